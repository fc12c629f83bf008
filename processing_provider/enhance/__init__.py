"""The Enhance group."""
