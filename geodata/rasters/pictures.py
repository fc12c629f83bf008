"""Pictures that stand where a thermal image is wanted: radiometric JPEGs, and false colours that measure nothing."""

from __future__ import annotations

import numpy as np
from osgeo import gdal

from ..formats.radiometric_jpeg import read_measurement
from ..gdal_errors import attempt

_COLOURS = {gdal.GCI_RedBand, gdal.GCI_GreenBand, gdal.GCI_BlueBand}
_GLANCE_PX = 64
_GREY_WITHIN = 0.02
"""Of the brightest value. JPEG tints grey by a little; more would pass a faint palette as grey."""
_MOST_COLOURED = 0.1
"""A grey picture may have this share of coloured pixels, such as a logo or a marker."""


def measured(picture: gdal.Dataset, name: str) -> gdal.Dataset | None:
    """A radiometric JPEG's measurements, in the place where QGIS draws its picture. None for any other raster."""
    found = read_measurement(picture.GetDescription(), name) if picture.GetDriver().ShortName == "JPEG" else None
    if found is None:
        return None
    height, width = found.values.shape
    dataset = gdal.GetDriverByName("MEM").Create("", width, height, 1, gdal.GDT_Float32)
    dataset.GetRasterBand(1).WriteArray(found.values)
    dataset.GetRasterBand(1).SetUnitType("°C" if found.calibrated else "DN")
    across, down = picture.RasterXSize / width, picture.RasterYSize / height
    transform = picture.GetGeoTransform(can_return_null=True)
    if picture.GetGCPCount() and not transform:
        points = [gdal.GCP(p.GCPX, p.GCPY, p.GCPZ, p.GCPPixel / across, p.GCPLine / down) for p in picture.GetGCPs()]
        dataset.SetGCPs(points, picture.GetGCPProjection())
    elif transform or (across, down) != (1, 1):
        dataset.SetGeoTransform(np.multiply(transform or (0, 1, 0, 0, 0, -1), (1, across, down) * 2).tolist())
        dataset.SetProjection(picture.GetProjection())
    return dataset


def is_in_colour(dataset: gdal.Dataset) -> bool:
    """Whether it holds red, green and blue that differ, or numbers into a palette of colours with no unit."""
    bands = [dataset.GetRasterBand(number + 1) for number in range(dataset.RasterCount)]
    bands = [band for band in bands if band.GetColorInterpretation() != gdal.GCI_AlphaBand]
    first, palette = bands[0], bands[0].GetColorTable()
    if first.GetUnitType() not in ("", "DN") or first.GetScale() not in (None, 1):
        return False
    was_bytes = first.DataType == gdal.GDT_Byte or first.GetUnitType() == "DN"  # As our warping marks them.
    if palette is not None:
        entries = np.array([palette.GetColorEntry(index)[:3] for index in range(palette.GetCount())], float)
        colours = entries.take(_glance(first).astype(int), axis=0, mode="clip").T
    elif len(bands) == 3 and (was_bytes or {band.GetColorInterpretation() for band in bands} == _COLOURS):
        colours = np.array([_glance(band) for band in bands])
    else:
        return False
    # Black, white and nodata are what surrounds a mosaic.
    colours = colours[:, (colours.max(axis=0) > 0) & (colours.min(axis=0) != 255)]
    return bool(colours.size and np.mean(np.ptp(colours, axis=0) > _GREY_WITHIN * colours.max()) > _MOST_COLOURED)


def _glance(band: gdal.Band) -> np.ndarray:
    """Zeros if the file is damaged, which reading it properly will report."""
    values = attempt(band.ReadAsArray, buf_xsize=_GLANCE_PX, buf_ysize=_GLANCE_PX)
    return np.zeros(_GLANCE_PX**2) if values is None else np.nan_to_num(values.astype(float)).ravel()
