"""Points, lines and polygons, and their meeting with pixels."""
