"""The Ground group."""
