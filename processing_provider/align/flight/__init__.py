"""The mosaic of a drone flight."""
