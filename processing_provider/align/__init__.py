"""The Align group."""
