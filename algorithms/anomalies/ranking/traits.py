"""What an interpreter sees in a mark beside its strength: how regular it is, and how calm the ground round it.

A compact mark is sampled on rays of its own best ellipse, so that an oblong pit is as regular as a round one.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...statistics import middle_of
from ..marks import RING, Mark, Traits, directions

_RAYS = directions(24)
_RADII = np.arange(1.625, 3, 0.25)
"""The surroundings, in radii of the mark."""
_FOOTPRINT = np.array([(0, 0), (1, 0.3), (-1, -0.3), (-0.3, 1), (0.3, -1)]) * 0.16
"""Each sample is a mean over so much of a radius, so that grain far finer than the mark does not count."""
_MARKS_AT_ONCE = 100
_SCENE_STEP_PX, _SCENE_LAG = 3, 16
"""The scene's spread is that between pixels so many steps apart, which leaves drift out."""


def with_traits(marks: list[Mark], values: np.ndarray, origin: np.ndarray) -> list[Mark]:
    """`values` have their first pixel at `origin`, and NaN for nodata. Traced marks are left as they are."""
    compact, marks = [number for number, mark in enumerate(marks) if mark.outline is not None], list(marks)
    scene = _scene_spread(values) if compact else np.nan
    for start in range(0, len(compact), _MARKS_AT_ONCE):
        numbers = compact[start : start + _MARKS_AT_ONCE]
        for number, traits in zip(numbers, _measured([marks[number] for number in numbers], values, origin, scene)):
            known = marks[number].traits
            marks[number] = replace(marks[number], traits=replace(traits, doubt=known.doubt, nearby=known.nearby))
    return marks


def _ellipse(mark: Mark) -> np.ndarray:
    """Takes the unit circle to the mark's outline, or to a ring's crest."""
    if mark.shape == RING:
        return np.eye(2) * mark.length / 2
    spreads, axes = np.linalg.eigh(2 * np.cov(mark.points.T, bias=True))
    return np.asarray(axes * np.sqrt(np.maximum(spreads, 1)) @ axes.T)


def _polar_samples(values: np.ndarray, centres: np.ndarray, ellipses: np.ndarray) -> np.ndarray:
    """As (marks, rays, radii)."""
    unit = (_RAYS[:, None] * _RADII[:, None])[:, :, None] + _FOOTPRINT
    points = np.floor(centres[:, None, None, None] + np.einsum("nij,abcj->nabci", ellipses, unit)).astype(int)
    inside = ((points >= 0) & (points < values.shape[::-1])).all(axis=-1)
    samples = values[points[..., 1] * inside, points[..., 0] * inside]
    known = inside & ~np.isnan(samples)
    counts = known.sum(axis=-1)
    return np.asarray(np.where(known, samples, 0).sum(axis=-1, dtype=float) / np.where(counts, counts, np.nan))


def _scene_spread(values: np.ndarray) -> float:
    sparse = values[::_SCENE_STEP_PX, ::_SCENE_STEP_PX].astype(float)
    lag = max(min(_SCENE_LAG, min(sparse.shape) // 2), 1)
    steps = np.append(sparse[lag:] - sparse[:-lag], sparse[:, lag:] - sparse[:, :-lag])
    steps = steps[~np.isnan(steps)]
    return float(steps.std() / np.sqrt(2)) if steps.size and steps.std() else np.nan


def _measured(marks: list[Mark], values: np.ndarray, origin: np.ndarray, scene: float) -> list[Traits]:
    centres, ellipses = np.array([mark.centre for mark in marks]) - origin, np.array([_ellipse(m) for m in marks])
    samples = _polar_samples(values, centres, ellipses)
    misfits = samples - middle_of(samples, 1)[:, None]
    # The slope of the ground is no roughness.
    places = _RAYS[:, None] * _RADII[:, None]
    slopes = 2 * np.einsum("nab,abi->ni", np.nan_to_num(misfits), places) / np.square(places).sum()
    misfits -= np.einsum("ni,abi->nab", slopes, places)
    known = np.count_nonzero(~np.isnan(misfits), axis=(1, 2))
    spreads = np.sqrt(np.nansum(misfits**2, axis=(1, 2)) / np.where(known, known, np.nan))
    traits = []
    for mark, ellipse, spread in zip(marks, ellipses, spreads.tolist()):
        contrast = abs(mark.contrast) or np.nan
        # A ring's outline is a circle by construction, and says nothing.
        wobble = np.hypot(*np.linalg.solve(ellipse, (mark.points - mark.centre).T)).std()
        traits.append(Traits(np.nan if mark.shape == RING else float(wobble), spread / contrast, contrast / scene))
    return traits
