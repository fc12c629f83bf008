"""The raster engine: grids, tiled reading and writing, and what a raster's values mean."""
