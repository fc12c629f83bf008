"""The ground control point dialog."""
