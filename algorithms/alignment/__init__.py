"""Finding and describing the geometric transform between two images."""
