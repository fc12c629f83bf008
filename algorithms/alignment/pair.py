"""Two images seen in one frame, at any level of detail."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import ndimage

from ..images import ArrayImage, Image, MapFunction, PointMap, Pyramid, Window, shrunk
from ..resampling import Resampling, Warped, pixel_ratio
from .edges import MARGIN, edge_field, gradient

_COARSEST_SIDE = 512
_NARROWEST_SIDE = 96


@dataclass(frozen=True)
class Coverage:
    """Which cells of `cell` reference pixels, counted from the corner of `window`, have data."""

    cells: np.ndarray
    window: Window
    cell: int

    def at(self, points: np.ndarray) -> np.ndarray:
        index = np.floor(points / self.cell).astype(int)
        inside = self.window.contains(index)
        column, row = (index[inside] - (self.window.x, self.window.y)).T
        inside[inside] = self.cells[row, column]
        return inside

    def points(self) -> np.ndarray:
        """The centres of the cells with data, in reference pixels."""
        return (np.argwhere(self.cells)[:, ::-1] + (self.window.x + 0.5, self.window.y + 0.5)) * self.cell


@dataclass(frozen=True)
class Overlay:
    """Both images on one grid."""

    reference: Image
    moving: Image

    def reference_field(self, window: Window) -> np.ndarray:
        return _read(edge_field, self.reference, window)

    def moving_field(self, window: Window) -> np.ndarray:
        return _read(edge_field, self.moving, window)

    def reference_gradient(self, window: Window) -> np.ndarray:
        return _read(gradient, self.reference, window)

    def moving_gradient(self, window: Window) -> np.ndarray:
        return _read(gradient, self.moving, window)


@dataclass(frozen=True)
class Level(Overlay):
    """Both images on the reference's grid with pixels `scale` times as large."""

    moving: Warped
    scale: int
    bounds: Window
    coverage: Coverage

    @property
    def area(self) -> float:
        """How many of its pixels the reference has data for."""
        return float(self.coverage.cells.sum() * (self.coverage.cell / self.scale) ** 2)

    def montage(self, windows: list[Window]) -> Overlay:
        """Squares of one size from both images, side by side."""
        reference = np.hstack([self.reference.read(window)[0] for window in windows])
        return Overlay(
            ArrayImage(reference), ArrayImage(np.hstack(np.split(self.moving.patches(windows)[0], len(windows))))
        )

    def searchable(self, points: np.ndarray) -> np.ndarray:
        """Whether the reference has data at these level pixels."""
        return self.coverage.at(points * self.scale)


def _read(feature: Callable[[np.ndarray], np.ndarray], image: Image, window: Window) -> np.ndarray:
    padded = window.grown(MARGIN)
    return feature(image.read(padded)[0])[window.within(padded)]


def _scaled(window: Window, scale: int) -> Window:
    return Window.around(window.lattice(2) / scale)


class Pair:
    """Single-band `reference` and `moving` images, of which `region` (reference pixels) is to be matched.

    `start` takes reference pixels to moving pixels roughly. The finest level has the pixels of the coarser image,
    since detail that only one image holds cannot be matched.
    """

    def __init__(
        self, reference: Image, moving: Image, start: PointMap, region: Window, map_function: MapFunction
    ) -> None:
        ratio = pixel_ratio(start, region)
        self.region = region
        self.finest_scale = max(round(1 / ratio - 0.1), 1)
        self._moving_step = max(round(ratio * self.finest_scale - 0.1), 1)
        self._reference = Pyramid(shrunk(reference, self.finest_scale), map_function)
        self._moving = Pyramid(shrunk(moving, self._moving_step), map_function)

        self.factors = [1]
        """The levels, from coarse to fine."""
        short, long = sorted((region.width / self.finest_scale, region.height / self.finest_scale))
        while long > _COARSEST_SIDE * self.factors[0] and short >= 2 * _NARROWEST_SIDE * self.factors[0]:
            self.factors.insert(0, 2 * self.factors[0])
        self._overview = self.factors[0]
        while _scaled(region, self._overview * self.finest_scale).area > _COARSEST_SIDE**2:
            self._overview *= 2
        self.coverage = self._covered(self._reference.level(self._overview))

    def _covered(self, overview: Image) -> Coverage:
        scale = self._overview * self.finest_scale
        window = _scaled(self.region, scale)
        has_data = ~np.isnan(overview.read(window)[0])
        return Coverage(ndimage.uniform_filter(has_data.astype(np.float32), 5) > 0.3, window, scale)

    def level(self, factor: int, mapping: PointMap) -> Level:
        """One level, with the moving image placed by `mapping` from reference pixels to its own."""
        scale, moving_scale = factor * self.finest_scale, factor * self._moving_step
        reference = self._reference.level(factor)
        bounds = _scaled(self.region, scale)
        moving = Warped(
            self._moving.level(factor),
            lambda points: mapping(points * scale) / moving_scale,
            bounds.grown(256),
            Resampling.CUBIC,
        )
        return Level(reference, moving, scale, bounds, self.coverage)

    def overlap(self, mapping: PointMap) -> Coverage:
        """Where both images have data."""
        moving = self._covered(self.level(self._overview, mapping).moving)
        return Coverage(moving.cells & self.coverage.cells, moving.window, moving.cell)
