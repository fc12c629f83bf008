"""Making a finished GeoTIFF quick to draw, and small."""

from __future__ import annotations

import os
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
from osgeo import gdal

from ...algorithms.errors import ThermoError
from ..gdal_errors import checked
from ..staging import cannot_write

_FIRST_LEVEL = 4
"""Level 2 would take four times the room and the writing, to speed up views that are quick already."""
_SMALLEST_SIDE = 256
"""Levels are added until the longer side is no more than this."""
_ROWS_AT_ONCE = 256


def add_overviews(path: str, check: Callable[[], None]) -> None:
    """Inside a file of one band. They take the nearest pixel, as QGIS does when it draws without them."""
    with checked(partial(cannot_write, Path(path).name)):
        dataset = gdal.OpenEx(path, gdal.OF_RASTER | gdal.OF_UPDATE | gdal.OF_VERBOSE_ERROR)
        try:
            if dataset is not None:
                _fill_overviews(dataset, check)
        finally:
            dataset = None  # Closed, so that the file can be moved.


def _fill_overviews(dataset: gdal.Dataset, check: Callable[[], None]) -> None:
    """By hand, since GDAL's own way is slower and fills the cache that all of QGIS shares."""
    band, levels = dataset.GetRasterBand(1), [_FIRST_LEVEL]
    while max(band.XSize, band.YSize) / levels[-1] > _SMALLEST_SIDE:
        levels.append(2 * levels[-1])
    if dataset.BuildOverviews("NONE", levels) != gdal.CE_None:
        return
    overviews = [band.GetOverview(number) for number in range(band.GetOverviewCount())]
    rows, columns = _centres(band.YSize, overviews[0].YSize), _centres(band.XSize, overviews[0].XSize)
    strips = []
    for top in range(0, band.YSize, _ROWS_AT_ONCE):
        check()
        strip = band.ReadAsArray(0, top, band.XSize, min(_ROWS_AT_ONCE, band.YSize - top))
        if strip is None:
            return
        strips.append(strip[rows[(rows >= top) & (rows < top + len(strip))] - top][:, columns])
        band.FlushCache()
    first = np.vstack(strips)
    for each in overviews:
        each.WriteArray(first[_centres(len(rows), each.YSize)][:, _centres(len(columns), each.XSize)])
        each.FlushCache()


def _centres(size: int, count: int) -> np.ndarray:
    return ((np.arange(count) + 0.5) * size / count).astype(int)


def compress(path: str, spare: str, cancelled: Callable[[], bool]) -> None:
    """Without loss, overviews included. `spare` is a free path on the same disk."""
    with checked(partial(cannot_write, Path(path).name)):
        source = gdal.Open(path)
        predictor = 2 if source.GetRasterBand(1).DataType == gdal.GDT_Byte else 3
        options = ["COMPRESS=DEFLATE", "ZLEVEL=1", f"PREDICTOR={predictor}", "TILED=YES", "COPY_SRC_OVERVIEWS=YES"]
        try:
            gdal.GetDriverByName("GTiff").CreateCopy(
                spare, source, options=[*options, "BIGTIFF=IF_SAFER"], callback=lambda *_: int(not cancelled())
            )
        finally:
            source = None
    try:
        os.replace(spare, path)
    except OSError as error:
        raise ThermoError(cannot_write(Path(path).name, error.strerror)) from error
