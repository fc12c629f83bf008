"""A place for each pixel of a strip, from a second raster or from the geolocation arrays that GDAL finds."""

from __future__ import annotations

import os
import re
import threading
from dataclasses import dataclass

import numpy as np
from osgeo import gdal

from ...algorithms.errors import ThermoError
from ...algorithms.images import Window
from ...algorithms.scanner.arrays import between, bridged, near_longitude
from ...algorithms.translation import tr
from ..crs import parse_crs
from ..gdal_errors import attempt, checked
from ..job import Job
from ..rasters.raster import Raster, RasterSource
from ..rasters.swath import Places, is_geographic

_FILLS = (-999, -9999, -99999)
_LARGEST = 1e9
_BAND_NAMES = (r"\b(lon|long|longitude|easting|x)\b", r"\b(lat|latitude|northing|y)\b")


class _Array:
    """One band in float64, since float32 holds a northing only to half a metre."""

    def __init__(self, raster: Raster, number: int) -> None:
        self.extent, self._name, self._lock = raster.extent, raster.name, threading.Lock()
        self._path, self._number = raster.source.path, number
        self._dataset: gdal.Dataset | None = None
        self._top = 0

    def read(self, window: Window) -> np.ndarray:
        with self._lock, checked(lambda reason: f"{self._name}: {reason}"):
            self._dataset = self._dataset or gdal.Open(self._path)
            if window.y > self._top:  # The lines above are done with.
                self._dataset.FlushCache()
            self._top = window.y
            band = self._dataset.GetRasterBand(self._number)
            values = band.ReadAsArray(window.x, window.y, window.width, window.height)
            if values is None:
                raise RuntimeError(tr("it is shorter than its header says"))
            nodata, scale, offset = band.GetNoDataValue(), band.GetScale() or 1, band.GetOffset() or 0
        with np.errstate(over="ignore"):
            missing = ~(np.abs(values) < _LARGEST) if values.dtype.kind == "f" else np.zeros(values.shape, bool)
            if nodata is not None:
                missing |= values == nodata
        values = values.astype(float) * scale + offset
        values[missing] = np.nan
        return np.asarray(values)

    def close(self) -> None:
        with self._lock:
            self._dataset = None


@dataclass(frozen=True)
class Geolocation:
    """Arrays of x and y. Their first place is at the strip's pixel coordinates `origin`, and the rest `steps` apart."""

    x: _Array
    y: _Array
    name: str
    crs: str = ""
    origin: tuple[float, float] = (0.5, 0.5)
    steps: tuple[float, float] = (1, 1)

    @property
    def _is_axes(self) -> bool:
        """Whether it is one row of x for all lines, and one of y for all columns."""
        return self.x.extent.height == self.y.extent.height == 1

    @property
    def extent(self) -> Window:
        return Window(0, 0, self.x.extent.width, self.y.extent.width) if self._is_axes else self.x.extent

    def _read(self, window: Window) -> np.ndarray:
        if self._is_axes:
            x, y = self.x.read(Window(window.x, 0, window.width, 1)), self.y.read(Window(window.y, 0, window.height, 1))
            return np.array(np.meshgrid(x, y))
        x, y = nodes = np.array([self.x.read(window), self.y.read(window)])
        same = x == y
        if same.any():
            nodes[:, same & np.isin(x, (0, *_FILLS))] = np.nan
        return nodes

    def looks_like_degrees(self) -> bool:
        rows = np.linspace(0, self.extent.height - 1, 16).astype(int).tolist()
        x, y = np.hstack([self._read(Window(0, row, self.extent.width, 1))[:, 0] for row in rows])
        return bool(2 * np.sum((np.abs(x) <= 360) & (np.abs(y) <= 90)) > np.isfinite(x + y).sum())

    def places(self, crs: str, longest_dropout: int) -> Places:
        """Taking them to be in `crs`."""
        in_degrees, rows_bridged = is_geographic(crs), int(longest_dropout / self.steps[1])

        def at(columns: np.ndarray, rows: np.ndarray) -> np.ndarray:
            x, y = (columns - self.origin[0]) / self.steps[0], (rows - self.origin[1]) / self.steps[1]
            ends = np.array([(x[0], y[0]), (x[-1], y[-1])]).clip(0, (self.extent.width - 1, self.extent.height - 1))
            inner = Window.around(ends).grown(1)
            window = Window(inner.x, inner.y - rows_bridged, inner.width, inner.height + 2 * rows_bridged)
            window = window.intersection(self.extent)
            nodes = self._read(window)
            if in_degrees:
                nodes[:, ~((np.abs(nodes[0]) <= 360) & (np.abs(nodes[1]) <= 90))] = np.nan
                known = nodes[0][~np.isnan(nodes[0])]
                nodes[0] = near_longitude(nodes[0], known[len(known) // 2] if len(known) else 0)
            nodes = between(between(bridged(nodes, rows_bridged), y - window.y, 1), x - window.x, 2)
            # Arrays end up to two steps short of the strip's edge. Further out a place would be a guess.
            nodes[:, (y < -2) | (y > self.extent.height + 1)] = np.nan
            nodes[:, :, (x < -2) | (x > self.extent.width + 1)] = np.nan
            return nodes

        return Places(at, crs, self.name, on_corners=all(float(each).is_integer() for each in self.origin))

    def close(self) -> None:
        self.x.close()
        self.y.close()


def from_raster(raster: Raster, strip: Raster) -> Geolocation:
    """The bands named like x and y, or else the first two, which give the centre of each pixel."""
    if raster.band_count < 2 or raster.extent != strip.extent or min(strip.grid.width, strip.grid.height) < 2:
        raise ThermoError(
            tr(
                "{name} needs a band of x and one of y, each as large as {strip}, which is {width} × {height} pixels "
                "and must be at least 2 × 2. Choose the IGM or location file of this strip.",
                name=raster.name,
                strip=strip.name,
                width=strip.grid.width,
                height=strip.grid.height,
            )
        )
    names = [band.name.lower().replace("_", " ") for band in raster.bands]
    named = [[n for n, name in zip(raster.numbers, names) if re.search(pattern, name)] for pattern in _BAND_NAMES]
    x, y = (named[0][0], named[1][0]) if all(named) and named[0][0] != named[1][0] else raster.numbers[:2]
    return Geolocation(_Array(raster, x), _Array(raster, y), raster.name, raster.grid.crs)


def from_metadata(job: Job, strip: Raster) -> Geolocation | None:
    """None if the strip names no arrays."""
    dataset = attempt(gdal.Open, strip.source.path)
    tags = (dataset and dataset.GetMetadata("GEOLOCATION")) or {}
    if not (tags.get("X_DATASET") and tags.get("Y_DATASET")):
        return None
    broken = ThermoError(
        tr("The geolocation arrays of {name} do not fit it. Give GEOLOCATION instead.", name=strip.name)
    )

    def is_set(key: str) -> bool:
        return tags.get(key, "no").lower() not in ("no", "false", "off", "0")

    def array(axis: str) -> _Array:
        path, number = tags[f"{axis}_DATASET"], int(tags.get(f"{axis}_BAND", 1))
        beside = os.path.join(os.path.dirname(strip.source.path), path)
        if is_set(f"{axis}_DATASET_RELATIVE_TO_SOURCE") or os.path.isfile(beside):
            path = beside
        return _Array(job.open(RasterSource(path, f"“{os.path.basename(path)}”"), [number], unwarped=True), number)

    try:
        x, y = array("X"), array("Y")
        column, row = (float(tags.get(f"{axis}_OFFSET", 0)) for axis in ("PIXEL", "LINE"))
        across, down = (float(tags.get(f"{axis}_STEP", 1)) for axis in ("PIXEL", "LINE"))
    except ValueError as error:
        raise broken from error
    # As in GDAL, a place is that of a pixel's top left corner unless the file says otherwise.
    shift = 0.5 if tags.get("GEOREFERENCING_CONVENTION", "").upper() == "PIXEL_CENTER" else 0
    origin = (column + shift * across, row + shift * down)
    if is_set("SWAP_XY"):
        x, y = y, x
    found = Geolocation(x, y, strip.name, parse_crs(tags.get("SRS", "")), origin, (across, down))
    is_pair = x.extent == y.extent or x.extent.height == y.extent.height == 1
    if not (is_pair and across > 0 and down > 0 and min(found.extent.width, found.extent.height) > 1):
        raise broken
    return found
