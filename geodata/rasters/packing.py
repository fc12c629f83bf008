"""Making a finished GeoTIFF quick to draw, and small."""

from __future__ import annotations

import os
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
from osgeo import gdal

from ...algorithms.errors import ThermoError
from ...algorithms.images import Window
from ..gdal_errors import checked
from ..staging import cannot_write

_FIRST_LEVEL = 4
"""Level 2 would take four times the room and the writing, to speed up views that are quick already."""
_SMALLEST_SIDE = 256
"""Levels are added until the longer side is no more than this."""
_TILE_SIDE = 256
"""Of an overview, filled at once. Larger needs more memory."""


def add_overviews(path: str, check: Callable[[], None]) -> None:
    """Inside the file. They take the nearest pixel, as QGIS does when it draws without them."""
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
    for band in map(dataset.GetRasterBand, range(1, dataset.RasterCount + 1)):
        finer = band
        for number in range(band.GetOverviewCount()):
            coarser = band.GetOverview(number)
            _thin(finer, coarser, check)
            finer = coarser


def _thin(finer: gdal.Band, coarser: gdal.Band, check: Callable[[], None]) -> None:
    all_rows, all_columns = _centres(finer.YSize, coarser.YSize), _centres(finer.XSize, coarser.XSize)
    for tile in Window(0, 0, coarser.XSize, coarser.YSize).tiles(_TILE_SIDE, _TILE_SIDE):
        check()
        rows, columns = all_rows[tile.y :][: tile.height], all_columns[tile.x :][: tile.width]
        left, top = int(columns[0]), int(rows[0])
        values = finer.ReadAsArray(left, top, int(columns[-1]) - left + 1, int(rows[-1]) - top + 1)
        if values is None:
            return
        coarser.WriteArray(values[rows - top][:, columns - left], tile.x, tile.y)
        finer.FlushCache()
        coarser.FlushCache()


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
