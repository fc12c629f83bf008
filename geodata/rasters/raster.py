"""Reading rasters: every kind of nodata becomes NaN, and scale and offset are applied."""

from __future__ import annotations

import os
import threading
from dataclasses import dataclass, field

import numpy as np
from osgeo import gdal

from ...algorithms.errors import ThermoError
from ...algorithms.fill import only_between
from ...algorithms.images import Window, blank
from ...algorithms.translation import tr
from ..formats.radiometric_jpeg import holds_unknown_measurements, unknown_measurements
from ..gdal_errors import attempt, checked
from .grid import UNREFERENCED, Grid
from .open_datasets import Handle, open_raster
from .pictures import is_in_colour, measured
from .stored_values import Coding

MAX_BANDS = 2000
_EXACT_IN_FLOAT32 = (gdal.GDT_Byte, gdal.GDT_Int16, gdal.GDT_UInt16, gdal.GDT_Float32)
# Beyond this lie the infinities and the float32 limits, which serve as nodata even where the tag is rounded or lost.
_LARGEST = 1e37


@dataclass(frozen=True)
class RasterSource:
    """A raster to open. `name` is what messages call it, and `title` what legends do.

    `crs` overrides the file's, and `nodata` adds (low, high) ranges by band number, as QGIS layer properties do.
    """

    path: str
    name: str
    crs: str = ""
    nodata: dict[int, list[tuple[float, float]]] = field(default_factory=dict)
    title: str = ""


@dataclass(frozen=True)
class Band:
    """What describes a band. `colour` is a GDAL colour interpretation."""

    name: str
    unit: str = ""
    metadata: dict[str, str] = field(default_factory=dict)
    colour: int = gdal.GCI_Undefined


class Raster:
    """Some bands of a raster file, as an `Image`. Each thread reads through its own handle.

    `bands` are numbered from 1; None means all but alpha. A file that is placed only by embedded control points is
    seen warped, as QGIS draws it, unless `unwarped` is set. A radiometric JPEG is one band of its measurements,
    and `is_measured`, unless other bands than the first are asked for.
    """

    def __init__(self, source: RasterSource, bands: list[int] | None = None, *, unwarped: bool = False) -> None:
        self.source, self.name, self._unwarped = source, source.name, unwarped
        self._handles: dict[int, Handle] = {}
        self.is_measured = bands in (None, [1])
        dataset = self._handle().dataset
        every = range(1, dataset.RasterCount + 1)
        self._alpha = [n for n in every if dataset.GetRasterBand(n).GetColorInterpretation() == gdal.GCI_AlphaBand]
        self.numbers = bands or [n for n in every if n not in self._alpha]
        self._check(dataset)
        self.grid = _grid(dataset, source)
        self.extent, self.band_count = self.grid.extent, len(self.numbers)
        self.files: list[str] = [source.path, *_files(dataset, set())]
        self.metadata: dict[str, str] = {**dataset.GetMetadata(), **(dataset.GetMetadata("ENVI") or {})}
        self.bands = [_describe(dataset, number) for number in self.numbers]
        chosen = [dataset.GetRasterBand(number) for number in self.numbers]
        self._read_type: type = np.float32 if all(band.DataType in _EXACT_IN_FLOAT32 for band in chosen) else float
        self._read_together = len(chosen) > 1 and self.numbers == list(every)
        with checked(self._unreadable):
            self._codings = [
                Coding.of(band, source.nodata.get(number, []), self._read_type)
                for number, band in zip(self.numbers, chosen)
            ]
        first, coding = chosen[0], self._codings[0]
        self.is_picture = first.DataType == gdal.GDT_Byte and not (coding.scaled or coding.signed_bytes)
        self.is_paletted = first.GetColorTable() is not None
        self.is_striped = first.GetBlockSize()[0] >= self.grid.width
        compressed = dataset.GetMetadataItem("COMPRESSION", "IMAGE_STRUCTURE")
        self.is_plain = dataset.GetDriver().ShortName == "GTiff" and not compressed

    @property
    def value_unit(self) -> str:
        """The first band's unit. Once an 8-bit picture is Float32, only this keeps it from passing for °C."""
        return self.bands[0].unit or ("DN" if self.is_picture else "")

    def require_measurements(self) -> None:
        """Raise if it is a colour picture, whose channels do not rise with temperature."""
        if self.is_picture and holds_unknown_measurements(self.source.path) and self.numbers[0] == 1:
            raise unknown_measurements(self.name)
        if is_in_colour(self._handle().dataset):
            raise ThermoError(
                tr(
                    "{name} is a colour picture, not temperatures: it shows false colours or visible light. Use the "
                    "camera's radiometric JPEGs or TIFFs, or export temperatures from its software. If one band does "
                    "hold the thermal signal, save that band alone, without a palette.",
                    name=self.name,
                )
            )

    @property
    def band_titles(self) -> list[str]:
        """The file's name, and each band's name or number if there are several."""
        stem = os.path.splitext(os.path.basename(self.source.path))[0]
        if self._handle().dataset.RasterCount == 1:
            return [stem]
        return [f"{stem}, {band.name or number}" for number, band in zip(self.numbers, self.bands)]

    def _check(self, dataset: gdal.Dataset) -> None:
        if not self.numbers:
            raise ThermoError(tr("{name} has no bands of its own. Add one of its subdatasets instead.", name=self.name))
        if len(self.numbers) > MAX_BANDS:
            facts = {"name": self.name, "count": len(self.numbers), "most": MAX_BANDS}
            raise ThermoError(tr("{name} has {count} bands; at most {most} can be read at once.", **facts))
        for number in self.numbers:
            if not 1 <= number <= dataset.RasterCount:
                raise ThermoError(
                    tr(
                        "{name} has no band {band}; it has {count}.",
                        name=self.name,
                        band=number,
                        count=dataset.RasterCount,
                    )
                )
            if gdal.DataTypeIsComplex(dataset.GetRasterBand(number).DataType):
                raise ThermoError(tr("{name} holds complex numbers. Convert it to real values first.", name=self.name))
        if _is_cut_short(dataset):
            raise ThermoError(self._unreadable(tr("it is shorter than its header says")))

    def _unreadable(self, reason: str) -> str:
        return tr(
            "{name} cannot be read: {reason}. The file may be truncated or damaged; copy or export it again.",
            name=self.name,
            reason=reason.rstrip("."),
        )

    def _handle(self) -> Handle:
        thread = threading.get_ident()
        if thread not in self._handles:
            dataset = open_raster(self.source.path)
            if dataset is None:
                raise ThermoError(self._unreadable(gdal.GetLastErrorMsg() or tr("GDAL does not open it")))
            measurements = measured(dataset, self.name) if self.is_measured else None
            self.is_measured, dataset = measurements is not None, measurements or dataset
            handle = Handle(dataset)
            if dataset.GetGCPCount() and not dataset.GetGeoTransform(can_return_null=True) and not self._unwarped:
                with checked(self._unreadable):
                    handle = Handle(gdal.Warp("", dataset, format="VRT", dstAlpha=True), dataset)
            self._handles[thread] = handle
        return self._handles[thread]

    def close(self) -> None:
        self._handles.clear()

    def read(self, window: Window) -> np.ndarray:
        inside = window.intersection(self.extent)
        if inside != window or not inside.area:
            values = blank(self.band_count, window)
            if inside.area:
                values[inside.within(window)] = self.read(inside)
            return values
        handle = self._handle()
        box = (window.x, window.y, window.width, window.height)
        values = np.empty((self.band_count, window.height, window.width), self._read_type)
        with checked(self._unreadable), np.errstate(over="ignore", invalid="ignore"):
            handle.make_room(window)
            if self._read_together:
                got = [handle.dataset.ReadAsArray(*box, buf_obj=values)]
            else:
                got = [handle.band(n).ReadAsArray(*box, buf_obj=out) for n, out in zip(self.numbers, values)]
            if any(each is None for each in got):  # Direct reading fails without a message at the end of a cut file.
                raise RuntimeError(tr("it is shorter than its header says"))
            only_between(values, -_LARGEST, _LARGEST)
            for number, coding, raw in zip(self.numbers, self._codings, values):
                if coding.masked:
                    raw[handle.band(number).GetMaskBand().ReadAsArray(*box) == 0] = np.nan
                coding.decode(raw)
            values = values.astype(np.float32, copy=False)
            # GDAL itself takes alpha as a mask only for some types and band counts, and never beside a nodata value.
            for number in self._alpha:
                alpha = handle.band(number).ReadAsArray(*box)
                if alpha is not None:
                    values[:, ~(alpha > 0)] = np.nan
        return values


def _files(dataset: gdal.Dataset | None, seen: set[str]) -> set[str]:
    """Add every file that the dataset reads, through any depth of virtual rasters."""
    for path in (dataset and dataset.GetFileList()) or []:
        if path not in seen:
            seen.add(path)
            if path.lower().endswith(".vrt"):
                _files(attempt(gdal.Open, path), seen)
    return seen


def _grid(dataset: gdal.Dataset, source: RasterSource) -> Grid:
    transform = dataset.GetGeoTransform()
    if transform == (0, 1, 0, 0, 0, 1):
        return Grid(dataset.RasterXSize, dataset.RasterYSize, UNREFERENCED)
    grid = Grid(dataset.RasterXSize, dataset.RasterYSize, transform, source.crs or dataset.GetProjection())
    if not (np.isfinite(transform).all() and np.linalg.det(grid.linear)):
        raise ThermoError(tr("{name} has a pixel size of zero. Georeference it again.", name=source.name))
    return grid


def _describe(dataset: gdal.Dataset, number: int) -> Band:
    band = dataset.GetRasterBand(number)
    metadata = {key: value for key, value in band.GetMetadata().items() if not key.startswith("STATISTICS_")}
    tags = {key.lower(): value for key, value in {**dataset.GetMetadata(), **metadata}.items()}
    unit = band.GetUnitType() or tags.get("units") or tags.get("unit") or ""
    # These describe the stored numbers, which are gone once the band has been read.
    stale = {"scale_factor", "add_offset", "_fillvalue", "missing_value", "valid_range", "valid_min", "valid_max"}
    kept = {key: value for key, value in metadata.items() if key.lower() not in stale}
    return Band(band.GetDescription(), unit, kept, band.GetColorInterpretation())


def _is_cut_short(dataset: gdal.Dataset) -> bool:
    """GDAL reads the missing end of an ENVI file as zeros, without a word."""
    header = dataset.GetMetadata("ENVI") if dataset.GetDriver().ShortName == "ENVI" else None
    if not header or header.get("file_compression", "0") != "0" or not os.path.isfile(dataset.GetDescription()):
        return False
    values = dataset.RasterXSize * dataset.RasterYSize * dataset.RasterCount
    return bool(
        os.path.getsize(dataset.GetDescription())
        < values * gdal.GetDataTypeSize(dataset.GetRasterBand(1).DataType) // 8
    )
