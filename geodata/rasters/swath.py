"""A strip laid on a map grid. Its mesh is worked out once, block by block, and kept in a temporary file."""

from __future__ import annotations

import math
import threading
from collections.abc import Callable
from dataclasses import dataclass
from typing import IO

import numpy as np

from ...algorithms.errors import ThermoError
from ...algorithms.images import MAX_READ_VALUES, Image, Window, blank, shrunk
from ...algorithms.resampling import Resampling, interpolate
from ...algorithms.scanner.arrays import mapped, near_longitude
from ...algorithms.scanner.mesh import corners_of, covered, node_coordinates, step_lengths, whole_cells
from ...algorithms.translation import tr
from ..crs import is_on_earth, metric_place, parse_crs, reprojection, same_crs, spatial_reference, to_degrees
from ..job import Job
from ..staging import cannot_write
from .grid import Grid

_BLOCK_SIDE = 160
"""In cells. Larger blocks spare calls; smaller ones waste less where they straddle the tiles of the result."""
_PROBED_LINES = 48
"""Pairs of lines that tell the usual pixel. More find a place in a strip that has hardly any, and take longer."""
_PROBED_COLUMNS = 2048
_WIDEST_IN_UTM_DEG = 10
"""Of longitude. A wider swath stays in degrees, as one zone would stretch its sides by over half a per cent."""
_POLAR_DEG = 80
_SAME_SCALE = 0.005
"""A map whose metres are this near to true gets pixels of just the size asked for. UTM's and most nations' are."""
_BORDER = 3
"""Pixels round those wanted, for the widest kernel."""


@dataclass(frozen=True)
class Places:
    """`at(columns, rows)` gives x and y in `crs`, as (2, rows, columns), for rising pixel coordinates of the strip.

    `on_corners` says that they are known at the pixels' corners. Moving them to the centres would smooth them.
    """

    at: Callable[[np.ndarray, np.ndarray], np.ndarray]
    crs: str
    name: str
    on_corners: bool = False


def is_geographic(crs: str) -> bool:
    return bool(crs and spatial_reference(crs).IsGeographic())


def metric_crs(degrees: np.ndarray) -> str:
    """The UTM zone, or the polar stereographic map, of one longitude and latitude."""
    if abs(degrees[1]) > _POLAR_DEG:
        return parse_crs("EPSG:3413" if degrees[1] > 0 else "EPSG:3031")
    return metric_place(degrees, parse_crs("EPSG:4326"))[1]


@dataclass(frozen=True)
class _Block:
    """Cells, with where their record starts in the file and the least and greatest of their map coordinates."""

    cells: Window
    offset: int
    bounds: np.ndarray


class Mesh:
    """The places of a strip in `crs`, or in one that suits them if that is empty. `file` is empty and unbuffered."""

    def __init__(self, job: Job, places: Places, strip: Image, crs: str, file: IO[bytes]) -> None:
        self._job, self._places, self._file, self._lock = job, places, file, threading.Lock()
        self._side = min(_BLOCK_SIDE, math.isqrt(MAX_READ_VALUES // strip.band_count))
        self.on_corners, size = places.on_corners, (strip.extent.width, strip.extent.height)
        self.columns, self.rows = (np.arange(n + 1.0) if self.on_corners else node_coordinates(n) for n in size)
        self.blocks: list[_Block] = []
        self.cell_count = self.unplaced_count = self.torn_count = 0
        probes = self._probes()
        points = np.hstack([probe.reshape(2, -1) for probe in probes]).T
        points = points[np.isfinite(points).all(axis=1)]
        if not len(points):
            raise self._nowhere()
        points = points[:: len(points) // 2000 + 1]
        self.crs = crs or _suitable_crs(points, places.crs)
        self._reproject = reprojection(places.crs, self.crs)
        self._middle = self._reproject(points[[len(points) // 2]])[0]
        if not np.isfinite(self._middle).all():
            raise self._nowhere()
        self._in_degrees, self._same_crs = is_geographic(self.crs), same_crs(places.crs, self.crs)
        self._metres = self._frame()
        lengths = zip(*(step_lengths(self._on_map(probe), self._metres) for probe in probes))
        steps = [np.concatenate([each.ravel() for each in axis]) for axis in lengths]
        if not all((each > 0).any() for each in steps):
            raise self._nowhere()
        self.across_m, self.along_m = (float(np.median(each[each > 0])) for each in steps)

    def _nowhere(self) -> ThermoError:
        return ThermoError(
            tr(
                "{name} puts no part of the strip on the ground. Check its values and CRS, and that the aircraft is "
                "above the ground.",
                name=self._places.name,
            )
        )

    def _probes(self) -> list[np.ndarray]:
        whole_steps = slice(None) if self.on_corners else slice(1, -1)
        columns, rows = self.columns[whole_steps], self.rows[whole_steps]
        if min(len(columns), len(rows)) < 2:
            raise ThermoError(tr("A strip needs at least two lines of two pixels. Check that INPUT is the raw image."))
        columns = columns[max(len(columns) - _PROBED_COLUMNS, 0) // 2 :][:_PROBED_COLUMNS]
        firsts = np.unique(np.linspace(0, len(rows) - 2, _PROBED_LINES).astype(int))
        return list(self._job.in_turn(lambda first: self._places.at(columns, rows[first : first + 2]), firsts))

    def _frame(self) -> np.ndarray:
        """Takes map units to metres, in the middle of the strip."""
        unit = 1e-5 if self._in_degrees else 1.0
        x, y = self._middle.tolist()
        return Grid(0, 0, (x, unit, 0, y, 0, unit), self.crs).ground_frame() / unit

    def _on_map(self, nodes: np.ndarray) -> np.ndarray:
        nodes = nodes if self._same_crs else mapped(nodes, self._reproject)
        if self._in_degrees:
            nodes[0] = near_longitude(nodes[0], self._middle[0])
        return nodes

    def survey(self, widest_gap: float, output_name: str) -> None:
        """Work out every block. A gap of more than `widest_gap` pixels tears the mesh."""

        def compute(cells: Window) -> tuple[Window, np.ndarray, np.ndarray, int]:
            columns = self.columns[cells.x : cells.x + cells.width + 1]
            nodes = self._on_map(self._places.at(columns, self.rows[cells.y : cells.y + cells.height + 1]))
            across, along = step_lengths(nodes, self._metres)
            whole = whole_cells(across, along, max(self.across_m, self.along_m), widest_gap)
            if not whole.all():
                nodes[:, ~corners_of(whole)] = np.nan
            return cells, nodes, whole, int(np.isnan(across[:-1] + across[1:]).sum())

        extent = Window(0, 0, len(self.columns) - 1, len(self.rows) - 1)
        for cells, nodes, whole, unplaced in self._job.map(compute, extent.tiles(self._side, self._side)):
            self.cell_count += cells.area
            self.unplaced_count += unplaced
            self.torn_count += cells.area - unplaced - int(whole.sum())
            if whole.any():
                self._keep(cells, nodes, whole, output_name)
            self._job.progress(self.cell_count / extent.area)
        if not self.blocks:
            raise self._nowhere()

    def _keep(self, cells: Window, nodes: np.ndarray, whole: np.ndarray, output_name: str) -> None:
        bounds = np.array([np.nanmin(nodes, axis=(1, 2)), np.nanmax(nodes, axis=(1, 2))])
        self.blocks.append(_Block(cells, self._file.tell(), bounds))
        # Measured from the block's corner, float32 is exact to far less than a pixel.
        data = (nodes - bounds[0][:, None, None]).astype(np.float32).tobytes() + whole.tobytes()
        try:
            while data:
                data = data[self._file.write(data) :]
        except OSError as error:
            raise ThermoError(cannot_write(output_name, error.strerror)) from error

    def load(self, block: _Block) -> tuple[np.ndarray, np.ndarray]:
        """Its nodes, from its least corner, and which of its cells are whole."""
        height, width = block.cells.height, block.cells.width
        count = 2 * (height + 1) * (width + 1)
        with self._lock:
            self._file.seek(block.offset)
            data = self._file.read(4 * count + block.cells.area)
        nodes = np.frombuffer(data, np.float32, count).reshape(2, height + 1, width + 1)
        return nodes, np.frombuffer(data, bool, offset=4 * count).reshape(height, width)

    def grid(self, pixel_m: float) -> Grid:
        """North up and round the whole mesh, with edges on multiples of its pixels, so that strips share a grid."""
        size = pixel_m / np.hypot(*self._metres)
        if np.allclose(size, pixel_m, rtol=_SAME_SCALE):
            size[:] = pixel_m
        elif not self._in_degrees:
            size[:] = float(f"{np.sqrt(size.prod()):.3g}")
        bounds = np.array([block.bounds for block in self.blocks]) / size
        # A hair's breadth of overhang must not add a row of nodata.
        low, high = np.floor(bounds[:, 0].min(axis=0) + 0.01), np.ceil(bounds[:, 1].max(axis=0) - 0.01)
        width, height = (max(int(count), 1) for count in high - low)
        x, y = size.tolist()
        return Grid(width, height, (float(low[0]) * x, x, 0.0, float(high[1]) * y, 0.0, -y), self.crs)


def _suitable_crs(points: np.ndarray, crs: str) -> str:
    degrees = to_degrees(crs, points) if is_on_earth(crs) and is_geographic(crs) else None
    if degrees is None:
        return crs
    middle = degrees[len(degrees) // 2]
    is_wide = np.ptp(near_longitude(degrees[:, 0], middle[0])) > _WIDEST_IN_UTM_DEG
    return crs if is_wide and abs(middle[1]) <= _POLAR_DEG else metric_crs(middle)


class Draped:
    """A strip on a north-up grid, as an `Image`. Where it folds, the last line with data shows.

    Pixels half the size of the grid's or less are first averaged, unless the method is nearest.
    """

    def __init__(self, strip: Image, mesh: Mesh, grid: Grid, method: Resampling) -> None:
        self.extent, self.band_count = grid.extent, strip.band_count
        self._mesh, self._grid, self._method = mesh, grid, method
        ratio = grid.pixel_size_m / max(mesh.across_m, mesh.along_m)
        self._factor = 1 if method == Resampling.NEAREST else max(int(ratio + 0.05), 1)
        self._strip = shrunk(strip, self._factor)
        corners = grid.to_pixels(np.array([block.bounds for block in mesh.blocks]))
        self._origins, self._lows, self._highs = corners[:, 0], corners.min(axis=1), corners.max(axis=1)

    def read(self, window: Window) -> np.ndarray:
        values = blank(self.band_count, window)
        corner = np.array([window.x, window.y])
        touching = (self._highs >= corner) & (self._lows <= corner + (window.width, window.height))
        scale = (1 / np.diag(self._grid.linear)).astype(np.float32)[:, None, None]
        for number in np.flatnonzero(touching.all(axis=1)):
            block = self._mesh.blocks[number]
            nodes, whole = self._mesh.load(block)
            nodes = nodes * scale + (self._origins[number] - corner - 0.5).astype(np.float32)[:, None, None]
            chunks = list(covered(nodes, whole, window))
            if chunks:
                pixels, columns, rows = map(np.concatenate, zip(*chunks))
                found = self._sample(columns + block.cells.x, rows + block.cells.y)
                for band, own in zip(values.reshape(self.band_count, -1), found):
                    known = ~np.isnan(own)
                    band[pixels[known]] = own[known]
        return values

    def _sample(self, columns: np.ndarray, rows: np.ndarray) -> np.ndarray:
        """At fractional numbers of the mesh's nodes. The outer half pixels take the value at their centres."""
        extent, shift = self._strip.extent, 0 if self._mesh.on_corners else 0.5
        x = ((columns - shift) / self._factor - 0.5).clip(0, extent.width - 1)
        y = ((rows - shift) / self._factor - 0.5).clip(0, extent.height - 1)
        needed = Window.around(np.array([(x.min(), y.min()), (x.max(), y.max())])).grown(_BORDER)
        x, y = (x - needed.x).astype(np.float32), (y - needed.y).astype(np.float32)
        return interpolate(self._strip.read(needed), x, y, self._method)
