"""The pairs of points being edited, with undo, and the transform that they give."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...algorithms.alignment.models import Fit, Model
from ...algorithms.alignment.single_point import match_point
from ...algorithms.errors import ThermoError
from ...algorithms.translation import tr
from ...geodata.crs import reprojection
from ...geodata.formats.gcp_files import format_points, read_gcps
from ...geodata.formats.gcp_pixels import Links, resolve
from ...geodata.job import Job
from ...geodata.rasters.grid import Grid
from ...geodata.rasters.placement import Placement, fit_links, north_up_grid
from ...geodata.rasters.raster import Raster

REFERENCE, MOVING = 0, 1
Place = tuple[float, float]


@dataclass(frozen=True)
class Pair:
    """Map coordinates on the reference and on the moving image, each in its own CRS."""

    places: tuple[Place, Place]
    enabled: bool = True

    def moved(self, side: int, place: Place) -> Pair:
        return replace(self, places=(place, self.places[1]) if side == REFERENCE else (self.places[0], place))


@dataclass(frozen=True)
class Solution:
    """Where the pairs put the moving image on `grid`. `fit` is None while that is only a rough guess."""

    grid: Grid
    placement: Placement
    fit: Fit | None


class _Warnings(list[str]):
    """Stands in for a Processing feedback."""

    def isCanceled(self) -> bool:
        return False

    def setProgress(self, progress: float) -> None:
        """There is no bar to move."""

    def pushInfo(self, info: str) -> None:
        """Only warnings are shown."""

    def pushWarning(self, warning: str) -> None:
        self.append(warning)


class Session(QObject):
    """`reference` is None for a vector base map, and `crs` is that of the reference in either case."""

    changed = pyqtSignal()

    def __init__(self, parent: Any = None) -> None:
        super().__init__(parent)
        self.reference: Raster | None = None
        self.moving: Raster | None = None
        self.crs, self.model, self.problem = "", Model.AUTOMATIC, ""
        self.solution: Solution | None = None
        self.residuals = np.empty((0, 2))
        self._history: list[tuple[Pair, ...]] = [()]
        self._position = 0
        self._saved: tuple[Pair, ...] = ()

    @property
    def pairs(self) -> tuple[Pair, ...]:
        return self._history[self._position]

    @property
    def unsaved(self) -> bool:
        return bool(self.pairs) and self.pairs != self._saved

    def mark_saved(self) -> None:
        self._saved = self.pairs

    def can_step(self, by: int) -> bool:
        return 0 <= self._position + by < len(self._history)

    def step(self, by: int) -> None:
        """Undo with -1, redo with 1."""
        if self.can_step(by):
            self._position += by
            self.refit()

    def edit(self, pairs: list[Pair]) -> None:
        self._history[self._position + 1 :] = [tuple(pairs)]
        self.step(1)

    def restart(self, pairs: list[Pair]) -> None:
        self._history, self._position = [tuple(pairs)], 0
        self.refit()

    def places(self, side: int) -> np.ndarray:
        return np.reshape([pair.places[side] for pair in self.pairs], (-1, 2))

    @property
    def enabled(self) -> np.ndarray:
        return np.array([pair.enabled for pair in self.pairs], bool)

    @property
    def errors(self) -> np.ndarray:
        return np.hypot(*self.residuals.T)

    @property
    def worst(self) -> int | None:
        errors = np.nan_to_num(self.errors * self.enabled)
        return int(errors.argmax()) if errors.any() else None

    def refit(self) -> None:
        """Residuals are left-out ones, in reference pixels. A disabled pair is always left out, and so has one too."""
        self.solution, self.problem, self.residuals = None, "", np.full((len(self.pairs), 2), np.nan)
        on = self.enabled
        if self.moving is not None and on.any():
            pixels = self.moving.grid.to_pixels(self.places(MOVING))
            self.solution = self._solve(self.moving.grid, Links(pixels[on], self.places(REFERENCE)[on], self.crs, []))
            if self.solution and self.solution.fit:
                self.residuals = self.solution.placement.backward(pixels) - self.solution.grid.to_pixels(
                    self.places(REFERENCE)
                )
                self.residuals[on] = self.solution.fit.residuals
        self.changed.emit()

    def _solve(self, moving: Grid, links: Links) -> Solution | None:
        """By the chosen model if the points suffice, else by a simpler one that will do for finding the next."""
        for model in (self.model, Model.AFFINE, Model.SIMILARITY, *([Model.SHIFT] if moving.georeferenced else [])):
            try:
                grid = self.reference.grid if self.reference else north_up_grid(moving, links)
                fit, placement = fit_links(grid, moving, links, model)
            except ThermoError as error:
                self.problem = self.problem or str(error)
            else:
                return Solution(grid, placement, None if self.problem else fit)
        return None

    def across(self, side: int, places: np.ndarray) -> np.ndarray | None:
        """Places on one side as places on the other, if there is a transform yet."""
        if self.solution is None or self.moving is None:
            return None
        grid, placement = self.solution.grid, self.solution.placement
        if side == REFERENCE:
            result = self.moving.grid.to_map(placement.forward(grid.to_pixels(places)))
        else:
            result = grid.to_map(placement.backward(self.moving.grid.to_pixels(places)))
        return result if np.isfinite(result).all() else None

    def refined(self, pair: Pair) -> Pair:
        """The pair with its moving place snapped to what the reference shows around its own."""
        if self.reference is None or self.moving is None:
            raise ThermoError(tr("Matching needs a raster as the reference."))
        grid, moving = self.reference.grid, self.moving.grid
        if self.solution is None and not (grid.georeferenced and moving.georeferenced):
            raise ThermoError(tr("Place two pairs by hand first, to show roughly how the images fit together."))
        rough = self.solution.placement.forward if self.solution else grid.mapping_to(moving)
        point = grid.to_pixels(np.array(pair.places[REFERENCE]))
        offset = moving.to_pixels(np.array(pair.places[MOVING])) - rough(point[None])[0]
        x, y = moving.to_map(match_point(self.reference, self.moving, lambda at: rough(at) + offset, point)).tolist()
        return pair.moved(MOVING, (x, y))

    def as_text(self) -> str:
        return format_points(self.places(MOVING), self.places(REFERENCE), self.residuals, self.crs, self.enabled)

    def read(self, path: str) -> tuple[list[Pair], list[str]]:
        """The pairs of any GCP file, the disabled ones included, and what to warn of."""
        if self.moving is None:
            raise ThermoError(tr("Choose the image to move first."))
        points, warnings = read_gcps(path, keep_disabled=True), _Warnings()
        with Job(warnings) as job:
            links = resolve(job, points, self.moving, self.reference, crs="" if points.crs != "" else self.crs)
        places = zip(
            reprojection(links.crs, self.crs)(links.coordinates).tolist(),
            self.moving.grid.to_map(links.pixels).tolist(),
        )
        return [Pair(((a, b), (c, d)), bool(on)) for ((a, b), (c, d)), on in zip(places, points.enabled)], warnings
