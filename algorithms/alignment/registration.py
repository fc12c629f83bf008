"""Automatic alignment of two images that share edges but not contrast.

A wide search proposes a shift, rotation and scale. Windows must confirm it each on their own, or the images are
refused. The fit is then refined from coarse to fine, always against the original pixels.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from scipy.spatial import cKDTree

from ..errors import ThermoError
from ..images import Image, MapFunction, PointMap, Window
from ..translation import tr
from .fitting import collinear, fit_transform, in_source_pixels
from .models import Fit, Model
from .pair import Coverage, Level, Pair
from .search import search
from .smoothing_spline import FEWEST_POINTS, fit_robustly
from .tie_points import Matches, agree_with_neighbours, coarse_matches, fine_matches

_FEWEST_TIE_POINTS = 6
_LEAST_SHARE = 0.12
_MAX_MISFIT_PX = 2.0
_MAX_REPEATS = 3
_SETTLED_PX = 0.3
_CLOSE_PX = 0.2
_LEVELS_OF_LARGE = 4
_SMALLEST_SIDE = 48
_TRUST = 2.0
_LONGEST_CUTOFF_PX = 170


@dataclass(frozen=True)
class Registration:
    """The detail at reference pixel `points[i]` is at moving pixel `placement(targets[i])`.

    `fit` takes points to targets, with residuals in reference pixels. `covered` is the share of the overlap that
    lies near a match, and `best_rmse` the left-out error of the automatic model, to hold against a chosen one.
    `scale` is the size, in reference pixels, of the finest detail that matched.
    """

    fit: Fit
    points: np.ndarray
    targets: np.ndarray
    significance: np.ndarray
    covered: float
    best_rmse: float
    scale: int

    @property
    def corrections(self) -> np.ndarray:
        """How far the alignment moves the detail at each tie point, in reference pixels."""
        return self.points - self.targets


@dataclass(frozen=True)
class _Pass:
    """One round of matching and fitting at level `factor`.

    `change` is how far it moved the image, and `misfit` what it usually leaves at a point, both in level pixels.
    """

    transform: PointMap
    matches: Matches
    targets: np.ndarray
    factor: int
    change: float
    misfit: float


def register(
    reference: Image,
    moving: Image,
    *,
    placement: PointMap = np.asarray,
    start: PointMap = np.asarray,
    region: Window | None = None,
    model: Model = Model.AUTOMATIC,
    frame: np.ndarray | None = None,
    map_function: MapFunction = map,
    progress: Callable[[float], object] = float,
) -> Registration:
    """Find the transform T for which reference pixel p shows the same ground as moving pixel `placement(T(p))`.

    `placement` is what the georeferencing says, `start` a first guess at T, `region` the part of the reference
    to match, and `frame` a reference pixel's shape on the ground. Images that do not match raise an error.
    """
    region = region or reference.extent
    pair = Pair(reference, moving, lambda points: placement(start(points)), region, map_function)
    if min(region.width, region.height) < _SMALLEST_SIDE * pair.finest_scale:
        raise ThermoError(
            tr(
                "The images overlap by less than {size} pixels of the coarser one, too little to match. "
                "Use “Warp by ground control points” instead.",
                size=_SMALLEST_SIDE,
            )
        )
    aligner = _Aligner(pair, placement, frame, map_function, progress)
    for factor in pair.factors:
        first = aligner.establish(factor, start)
        if first is not None:
            return aligner.finish(aligner.refine(first), model)
    raise ThermoError(
        tr(
            "The images do not match: too few reliable tie points agree, so nothing was warped. Check that both "
            "show the same ground and that the chosen bands show detail. If they are far apart, or turned or scaled "
            "by more than a few degrees or per cent, give three or more seed points in a GCP file."
        )
    )


@dataclass(frozen=True)
class _Aligner:
    pair: Pair
    placement: PointMap
    frame: np.ndarray | None
    map_function: MapFunction
    progress: Callable[[float], object]

    def _view(self, factor: int, transform: PointMap) -> tuple[Level, Coverage]:
        def mapping(points: np.ndarray) -> np.ndarray:
            return self.placement(transform(points))

        return self.pair.level(factor, mapping), self.pair.overlap(mapping)

    def _cutoff(self, scale: int) -> float:
        return min(_LONGEST_CUTOFF_PX * scale, np.sqrt(self.pair.region.area) / 3)

    def _fit(self, points: np.ndarray, targets: np.ndarray, precision: np.ndarray | None, model: Model) -> Fit:
        cutoff, region = self._cutoff(self.pair.finest_scale), self.pair.region
        return fit_transform(
            points, targets, model, region=region, precision=precision, frame=self.frame, longest_cutoff=cutoff
        )

    def establish(self, factor: int, start: PointMap) -> _Pass | None:
        level = self._view(factor, start)[0]
        # A window of a large image spans so much ground that it mostly reaches its match without the wide search.
        direct = self._confirmed(factor, start) if factor >= 2 ** (_LEVELS_OF_LARGE - 1) else None
        if direct is not None and direct.matches.share > 3 * _LEAST_SHARE:
            return direct
        found = search(level, self.map_function)
        if found is None:
            return None
        similarity = self._fit(found[0] * level.scale, found[1] * level.scale, None, Model.AFFINE).transform

        def guess(points: np.ndarray) -> np.ndarray:
            return start(similarity(points))

        return self._confirmed(factor, guess)

    def _confirmed(self, factor: int, guess: PointMap) -> _Pass | None:
        level, overlap = self._view(factor, guess)
        matches = coarse_matches(level, overlap, self.map_function)
        return self._fitted(matches.subset(agree_with_neighbours(matches, level.scale)), guess, factor)

    def refine(self, best: _Pass) -> _Pass:
        """Go down level by level for as long as finer detail still matches, then repeat until the fit settles."""
        large, factor = len(self.pair.factors) >= _LEVELS_OF_LARGE, best.factor
        while factor:
            self.progress(0.2 + 0.4 / factor)
            finer = self._refined(best, factor, final=factor == 1, thorough=not large)
            if finer is not None and finer.matches.share >= 0.5 * best.matches.share:
                # Where the points agree closely enough to start two levels down, the one between adds only time.
                best, factor = finer, factor // (4 if large and factor > 2 and finer.misfit < _CLOSE_PX else 2)
            elif best.factor > 2 * factor:
                factor, large = 2 * factor, False
            else:
                break
        for done in range(_MAX_REPEATS):
            if best.change < _SETTLED_PX * (2 if large else 1) and (done or best.factor == 1):
                break
            self.progress(0.6 + 0.3 * (done + 1) / _MAX_REPEATS)
            again = self._refined(best, best.factor, final=True, thorough=True)
            if again is None:
                break
            best = again
        return best

    def _refined(self, last: _Pass, factor: int, *, final: bool, thorough: bool) -> _Pass | None:
        matches = fine_matches(*self._view(factor, last.transform), self.map_function, final=final, thorough=thorough)
        return self._fitted(matches, last.transform, factor)

    def _fitted(self, matches: Matches, before: PointMap, factor: int) -> _Pass | None:
        """The fit to matches made under the transform `before`; None if the evidence is too thin."""
        if not _suffices(matches):
            return None
        scale = factor * self.pair.finest_scale
        points, targets = matches.points, before(matches.points + matches.shifts)
        # Real ground has relief and mosaic seams, so no window deserves unbounded trust.
        ceiling = _TRUST * np.median(np.linalg.eigvalsh(matches.precision)[:, 1])
        precision = np.linalg.solve(np.eye(2) + matches.precision / ceiling, matches.precision)
        transform: PointMap
        if len(matches) >= FEWEST_POINTS:
            transform, weights = fit_robustly(
                points, targets, precision, longest_cutoff=self._cutoff(scale), tolerance=0.5 * scale
            )
        else:
            transform, weights = self._fit(points, targets, precision, Model.AUTOMATIC).transform, np.ones(len(points))
        kept = replace(matches, precision=precision * weights[:, None, None]).subset(weights > 0)
        misfit = np.hypot(*(targets - transform(points)).T)[matches.pinned]
        change = np.percentile(np.hypot(*(transform(points) - before(points)).T), 90)
        if not _suffices(kept) or np.median(misfit) > _MAX_MISFIT_PX * scale:
            return None
        return _Pass(
            transform, kept, targets[weights > 0], factor, float(change / scale), float(np.median(misfit) / scale)
        )

    def finish(self, result: _Pass, model: Model) -> Registration:
        matches, pinned = result.matches, result.matches.pinned

        def fit(kind: Model) -> Fit:
            fitted = self._fit(matches.points, result.targets, matches.precision, kind)
            return in_source_pixels(replace(fitted, residuals=fitted.residuals[pinned]), matches.points)

        best = fit(Model.AUTOMATIC)
        overlap = self._view(result.factor, best.transform)[1].points()[::7]
        near = cKDTree(matches.points).query(overlap)[0] <= max(2 * np.median(matches.spacings), 128)
        return Registration(
            fit=best if model in (Model.AUTOMATIC, best.model) else fit(model),
            points=matches.points[pinned],
            targets=result.targets[pinned],
            significance=matches.significance[pinned],
            covered=float(near.mean()),
            best_rmse=best.rmse or 0.0,
            scale=result.factor * self.pair.finest_scale,
        )


def _suffices(matches: Matches) -> bool:
    points = matches.points[matches.pinned]
    return len(points) >= _FEWEST_TIE_POINTS and matches.share >= _LEAST_SHARE and not collinear(points)
