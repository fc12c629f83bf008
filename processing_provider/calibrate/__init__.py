"""The Calibrate group."""
