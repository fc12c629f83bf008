"""Files: grids, tiled reading and writing, warping, tables and GCP files. GDAL, but no QGIS."""
