"""The Interpret group."""
