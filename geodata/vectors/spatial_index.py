"""A GeoPackage's spatial index. Left to itself GDAL builds it on closing the file, which cannot be cancelled."""

from __future__ import annotations

from functools import partial
from pathlib import Path

from osgeo import gdal

from ..gdal_errors import attempt, checked
from ..job import Job
from ..staging import cannot_write


def add_spatial_index(job: Job, path: str) -> None:
    """For a closed file of one layer that has none."""
    failure = partial(cannot_write, Path(path).name)
    with checked(failure):
        store = gdal.OpenEx(path, gdal.OF_VECTOR | gdal.OF_UPDATE | gdal.OF_VERBOSE_ERROR)

    def build() -> None:
        with checked(failure):
            layer = store.GetLayer(0)
            table, column = (name.replace("'", "''") for name in (layer.GetName(), layer.GetGeometryColumn()))
            store.ReleaseResultSet(store.ExecuteSQL(f"SELECT CreateSpatialIndex('{table}', '{column}')"))

    try:
        job.interruptibly(build, lambda: store.AbortSQL())
    finally:
        # Closed, so that the file can be moved or deleted. With GDAL's exceptions on, a traceback may still hold it.
        if hasattr(store, "Close"):
            attempt(store.Close)
        store = None
