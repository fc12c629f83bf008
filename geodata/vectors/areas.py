"""Polygons as pixels: a pixel belongs to the polygon that holds its centre."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from osgeo import gdal, ogr

from ...algorithms.images import Window, grid_points
from ...algorithms.translation import tr
from ..gdal_errors import checked
from ..rasters.grid import Grid


class Areas:
    """Polygons, as WKB in the grid's CRS, numbered from 1. Where they overlap the later one wins.

    With `separate`, each is treated as an image of its own, and `names` says what messages call it.
    """

    def __init__(self, polygons: list[bytes], grid: Grid, names: Sequence[str] = (), *, separate: bool = False) -> None:
        self.names, self.separate = names, separate
        self.polygons, self._grid = polygons, grid
        envelopes = [np.array(ogr.CreateGeometryFromWkb(polygon).GetEnvelope()) for polygon in polygons]
        self.bounds = [Window.around(grid.to_pixels(grid_points(box[:2], box[2:]))) for box in envelopes]
        self._boxes = np.array([(b.x, b.y, b.x + b.width, b.y + b.height) for b in self.bounds], float).reshape(-1, 4).T

    def touching(self, window: Window) -> list[int]:
        left, top, right, bottom = self._boxes
        wide = np.minimum(right, window.x + window.width) > np.maximum(left, window.x)
        high = np.minimum(bottom, window.y + window.height) > np.maximum(top, window.y)
        return [int(index) + 1 for index in np.flatnonzero(wide & high)]

    def labels(self, window: Window) -> np.ndarray:
        """Each pixel's polygon number, 0 outside them all. Safe in any thread."""
        numbers = self.touching(window)
        if not numbers:
            return np.zeros((window.height, window.width), np.int32)
        with checked(lambda reason: tr("The polygons cannot be laid over the raster: {reason}", reason=reason)):
            # The driver of vector layers in memory was merged into MEM in GDAL 3.11.
            driver = gdal.GetDriverByName("MEM" if int(gdal.VersionInfo()) >= 3110000 else "Memory")
            store = driver.Create("", 0, 0, 0, gdal.GDT_Unknown)
            layer = store.CreateLayer("areas")
            layer.CreateField(ogr.FieldDefn("number", ogr.OFTInteger))
            for number in numbers:
                feature = ogr.Feature(layer.GetLayerDefn())
                feature.SetField(0, number)
                feature.SetGeometry(ogr.CreateGeometryFromWkb(self.polygons[number - 1]))
                layer.CreateFeature(feature)
            canvas = gdal.GetDriverByName("MEM").Create("", window.width, window.height, 1, gdal.GDT_Int32)
            canvas.SetGeoTransform(self._grid.cropped(window).transform)
            gdal.RasterizeLayer(canvas, [1], layer, options=["ATTRIBUTE=number"])
            labels: np.ndarray = canvas.ReadAsArray()
        return labels
