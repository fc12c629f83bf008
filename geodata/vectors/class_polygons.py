"""The classes of a byte raster as polygons."""

from __future__ import annotations

import os
from collections.abc import Generator

from osgeo import gdal, ogr

from ..gdal_errors import checked
from ..job import Job
from ..rasters.grid import Grid
from ..staging import cannot_write
from ..temporary import temporary_folder


def class_polygons(job: Job, path: str, grid: Grid) -> Generator[tuple[int, bytes], None, None]:
    """The value and WKB of each patch of equal pixels with data. They wait in a file, since speckle makes millions."""
    with temporary_folder(os.path.dirname(path)) as folder:
        store = None
        try:
            with checked(lambda reason: cannot_write(folder, reason)):
                raster = gdal.Translate("", path, format="VRT")
                raster.SetGeoTransform(grid.transform)
                store = ogr.GetDriverByName("GPKG").CreateDataSource(os.path.join(folder, "patches.gpkg"))
                layer = store.CreateLayer("patches", None, ogr.wkbPolygon, ["SPATIAL_INDEX=NO"])
                layer.CreateField(ogr.FieldDefn("value", ogr.OFTInteger))
                band = raster.GetRasterBand(1)
                layer.StartTransaction()
                try:
                    gdal.Polygonize(band, band.GetMaskBand(), layer, 0, callback=lambda *_: int(not job.cancelled))
                finally:
                    job.check_cancelled()
                layer.CommitTransaction()
            total = layer.GetFeatureCount()
            for done, feature in enumerate(layer):
                if done % 1000 == 0:
                    job.progress(done / total)
                yield feature.GetField(0), bytes(feature.GetGeometryRef().ExportToWkb())
        finally:
            raster = store = None  # Closed, so that the folder can go.
