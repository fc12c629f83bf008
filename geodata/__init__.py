"""Files, through GDAL but without QGIS. The packages read and write them; the modules here serve all four."""
