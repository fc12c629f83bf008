"""The files on a camera's card: which are thermal frames, and their values."""

from __future__ import annotations

import os
import zlib
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from osgeo import gdal

from ...algorithms.errors import ThermoError
from ...algorithms.flight.selection import Reason
from ...algorithms.radiometry.bands import colour_of
from ...algorithms.translation import tr
from ..gdal_errors import attempt
from ..rasters.pictures import is_in_colour
from ..rasters.raster import Raster, RasterSource
from .frame_tags import FrameTags, read_tags, xmp_packet
from .radiometric_jpeg import Thermogram, holds_unknown_measurements, read_thermogram

_JPEGS, _TIFFS = (".jpg", ".jpeg", ".rjpg", ".rjpeg"), (".tif", ".tiff")
_VIDEOS = (".mp4", ".mov", ".avi", ".mkv", ".lrf", ".seq", ".csq", ".ts")
_PICTURES = (".dng", ".png", ".raw", ".bmp", ".heic")
_SIDES_PX = (32, 2600)
"""A larger image is a photograph or a mosaic."""
# Without this GDAL lists the whole folder for every frame that it opens.
_NO_SIBLINGS = {"sibling_files": [""]}


@dataclass(frozen=True)
class FrameFile:
    """`name` is its path within the card. `unit` is its tag. It `is_ours` if this plugin wrote it.

    One that `is_dji` is read as raw signal. It `has_degrees` too if its layout is understood, with a `caveat` if they
    are approximate. A `reader` gives its values in the place of the file.
    """

    path: str
    name: str
    size: tuple[int, int]
    unit: str
    is_jpeg: bool
    is_ours: bool
    tags: FrameTags
    checksum: int = 0
    is_dji: bool = False
    has_degrees: bool = False
    caveat: str = ""
    reader: Callable[[], np.ndarray] | None = None

    @property
    def kind(self) -> tuple[object, ...]:
        """What frames must share to be blended."""
        return self.size, self.unit, self.is_jpeg, self.is_ours, self.tags.model

    def read(self, *, degrees: bool = False) -> np.ndarray:
        if self.reader:
            return self.reader()
        name = f"“{self.name}”"
        if self.is_jpeg:
            thermogram = read_thermogram(self.path, name)
            if thermogram is None:
                raise ThermoError(tr("{name} can no longer be read. Was the card taken out?", name=name))
            return thermogram.measurement(degrees=degrees).values
        raster = Raster(RasterSource(self.path, name), [1], unwarped=True)
        return raster.read(raster.extent)[0]

    def xmp(self) -> str:
        dataset = attempt(gdal.OpenEx, self.path, gdal.OF_RASTER, **_NO_SIBLINGS)
        return xmp_packet(dataset) if dataset else ""


def card_files(folder: str) -> list[Path]:
    """In all its folders, but for hidden ones, where cameras and computers keep thumbnails."""
    found = []
    for parent, folders, names in os.walk(folder):
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        found += [Path(parent, name) for name in sorted(names) if not name.startswith(".")]
    return found


def inspect_file(path: Path, folder: str) -> FrameFile | Reason:
    """The frame, or why it is none."""
    ending = path.suffix.lower()
    if ending not in _JPEGS + _TIFFS or not path.is_file():
        return Reason.VIDEO if ending in _VIDEOS else Reason.PICTURE if ending in _PICTURES else Reason.NOT_AN_IMAGE
    dataset = attempt(gdal.OpenEx, str(path), gdal.OF_RASTER, ["JPEG", "GTiff"], **_NO_SIBLINGS)
    if dataset is None:
        return Reason.DAMAGED
    is_jpeg = dataset.GetDriver().ShortName == "JPEG"
    try:
        found = _from_jpeg(path) if is_jpeg else _from_tiff(path, dataset)
    except ThermoError:
        return Reason.DAMAGED
    if isinstance(found, Reason):
        return found
    values, unit, thermogram = found
    if np.isnan(values).mean() > 0.5:
        return Reason.DAMAGED
    size = (values.shape[1], len(values))
    if min(size) < _SIDES_PX[0]:
        return Reason.OTHER_CAMERA
    is_ours = bool(dataset.GetMetadataItem("THERMOPROSPECT_ALGORITHM"))
    tags = attempt(read_tags, dataset, size) or FrameTags()
    if colour_of(tags.band) not in (None, "thermal"):  # Another band of a multispectral camera.
        return Reason.PICTURE
    name, checksum = path.relative_to(folder).as_posix(), zlib.crc32(values[::8].tobytes())
    frame = FrameFile(str(path), name, size, unit, is_jpeg, is_ours, tags, checksum)
    if thermogram and unit == "DN":
        return replace(frame, is_dji=True, has_degrees=bool(thermogram.calibration), caveat=thermogram.caveat)
    return frame


def _from_jpeg(path: Path) -> tuple[np.ndarray, str, Thermogram] | Reason:
    thermogram = read_thermogram(str(path), path.name)
    if thermogram is None:
        return Reason.UNDECODED if holds_unknown_measurements(str(path)) else Reason.PICTURE
    measurement = thermogram.measurement()
    return measurement.values, "°C" if measurement.calibrated else "DN", thermogram


def _from_tiff(path: Path, dataset: gdal.Dataset) -> tuple[np.ndarray, str, None] | Reason:
    if max(dataset.RasterXSize, dataset.RasterYSize) > _SIDES_PX[1]:
        return Reason.OTHER_CAMERA
    if is_in_colour(dataset):
        return Reason.PICTURE
    raster = Raster(RasterSource(str(path), path.name), [1], unwarped=True)
    return raster.read(raster.extent)[0], raster.value_unit, None
