"""Each frame's offset and the sensor's pattern, from where frames overlap.

    reading(frame, pixel) = ground(place) + offset(frame) + pattern(pixel)

The ground is taken in cells and drops out with each cell's mean, which leaves sparse linear least squares. Weights fall
for what moved, and on sharp edges, where a small error of place is a large one of value.

Overlaps cannot tell a trend across the site from a tilt of every frame towards one point of the compass. The sun makes
such a tilt, and so does the sensor's pattern if the heading never changes. That alone is settled by taking the offset
to change little from most frames to the next, with jumps free, and the ground to have little trend.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cached_property, partial

import numpy as np
from numpy.polynomial import legendre
from scipy import ndimage, sparse
from scipy.sparse.linalg import spsolve

from ..images import MapFunction
from ..pyramid import filled
from ..statistics import robust_spread
from .frames import Frames, sample
from .geometry import Rig, lattice_keys

_CELLS_ACROSS = 32
"""Along a frame's longer side: about a metre from 40 m. Smaller cells feel the errors of placing more."""
_DETAIL_CELLS = 4
"""A reading's surroundings. Wider ones would let frames agree that lie several cells apart."""
_DEGREE = 6
"""Of the pattern's polynomial. Higher follows the sensor's corners better, and needs more overlap."""
_TERMS = np.array([(x, y) for x in range(_DEGREE + 1) for y in range(_DEGREE + 1 - x)][1:])
_ROUNDS, _TILT_ROUNDS = 4, 12
_OUTLIER = 3.0
"""A reading counts half at this many spreads from its cell's mean."""
_SLIP_CELLS = 0.15
"""How far a reading may be misplaced, which times the slope there adds to its error."""
_LEAST_SLIP_CELLS = 0.025
"""The same for the least spread of the misfits. More lets the fit add false offsets to frames that have none."""
_INDEPENDENT_SHARE = 0.05
"""Of the readings, since neighbouring cells share their gusts. It sets how much they outweigh what is expected."""
_PATTERN_SPREADS, _STEP_SPREADS = 10.0, 30.0
"""The expected size of the pattern's first terms, and of an offset's step, in spreads of the readings. The second
matters only for frames that overlap no other."""
_TILT_TERMS = [_TERMS.tolist().index(term) for term in ([1, 0], [0, 1])]
_STEADY_HEADING = 0.9
"""The length of the mean heading beyond which overlaps say too little of the pattern's tilt."""
_TREND_SPREADS = 3.0
"""The expected trend of the ground, as a root mean square over the site. More trusts the offsets' steadiness more."""
_INDEPENDENT_STEPS = 0.1
"""Of the offsets' steps. Those after a turn all err one way, as the wind cools another side of the camera."""
_UNMATCHED_WEIGHT = 0.1
_READINGS_AT_ONCE = 30_000
_SEAM_CELLS = 2.5
"""What a frame still differs by is smoothed over this before it is taken off. Less would take off parallax too."""


@dataclass(frozen=True)
class Readings:
    """What each frame shows in each cell, in order of `cells`. `places` are those of the cells, in `cell_m`.

    `details` are the values less their surroundings in their own frames.
    """

    frames: np.ndarray
    cells: np.ndarray
    pixels: np.ndarray
    values: np.ndarray
    slopes: np.ndarray
    places: np.ndarray
    cell_m: float
    details: np.ndarray = field(default_factory=lambda: np.empty(0))

    @cached_property
    def counts(self) -> np.ndarray:
        return np.bincount(self.cells)

    def less_means(self, values: np.ndarray, weights: np.ndarray | None = None) -> np.ndarray:
        totals = self.counts if weights is None else np.bincount(self.cells, weights)
        return np.asarray(
            values - (np.bincount(self.cells, values if weights is None else values * weights) / totals)[self.cells]
        )

    def spreads(self, values: np.ndarray) -> np.ndarray:
        """Each cell's standard deviation; NaN where one frame alone sees it."""
        freedom = np.where(self.counts > 1, self.counts - 1, np.nan)
        return np.asarray(np.sqrt(np.bincount(self.cells, self.less_means(values) ** 2) / freedom))

    def disagreement(self, values: np.ndarray) -> float:
        """The root mean square of the readings about their cells' means, where frames overlap."""
        shared = self.counts[self.cells] > 1
        return float(np.sqrt(np.mean(self.less_means(values)[shared] ** 2))) if shared.any() else np.nan

    def parts(self) -> Iterator[slice]:
        """Of whole cells."""
        ends = np.searchsorted(self.cells, self.cells[::_READINGS_AT_ONCE]).tolist() + [len(self.cells)]
        return (slice(start, stop) for start, stop in zip(ends, ends[1:]) if stop > start)


@dataclass(frozen=True)
class Levelling:
    """`terms` are the pattern's, and `tilt` is per metre east and north. `levelled` are the `readings` less all that.

    `seams` (frames, rows, columns) is what each frame then still differs from the others by, smoothly.
    """

    rig: Rig
    offsets: np.ndarray
    terms: np.ndarray
    tilt: np.ndarray
    readings: Readings
    levelled: np.ndarray
    seams: np.ndarray

    @cached_property
    def pattern(self) -> np.ndarray:
        """At every pixel of the sensor."""
        across, down = (
            legendre.legvander((np.arange(side) + 0.5) / side * 2 - 1, _DEGREE) for side in self.rig.lens.size
        )
        return ((down[:, _TERMS[:, 1]] * self.terms) @ across[:, _TERMS[:, 0]].T).astype(np.float32)

    def corrected(self, frame: int, values: np.ndarray) -> np.ndarray:
        """In place."""
        knots = _seam_knots(self.rig)
        tilt = (self.rig.to_ground(frame, knots) - self.rig.centres[frame]) @ self.tilt
        down, across = (_spreader(count, side) for count, side in zip(tilt.shape, values.shape))
        smooth = (self.offsets[frame] + tilt + self.seams[frame]).astype(np.float32)
        values -= self.pattern
        values -= np.einsum("yk,kx->yx", down, smooth @ across.T)
        return values


def _seam_knots(rig: Rig) -> np.ndarray:
    """Pixels (rows, columns, 2) from edge to edge, two cells apart."""
    step = 2 * max(rig.lens.size) / _CELLS_ACROSS
    return np.stack(np.meshgrid(*(np.linspace(0, side, max(round(side / step), 1) + 1) for side in rig.lens.size)), -1)


def _spreader(knots: int, side: int) -> np.ndarray:
    """Takes values at knots from edge to edge to those at each pixel."""
    at = (np.arange(side) + 0.5) / side * (knots - 1)
    return np.maximum(1 - np.abs(at[:, None] - np.arange(knots)), 0).astype(np.float32)


def read_cells(rig: Rig, frames: Frames, map_function: MapFunction) -> Readings:
    cell_m, factor = rig.width_m / _CELLS_ACROSS, frames.thumbnail_factor
    cell_px = cell_m / rig.pixel_m / factor

    def read(frame: int) -> tuple[np.ndarray, ...]:
        numbers, pixels = rig.lattice_seen(frame, cell_m)
        means = ndimage.gaussian_filter(frames.thumbnails[frame], cell_px / np.sqrt(12), truncate=2.5)
        at = pixels / factor
        values, slopes = sample(means, at), sample(np.hypot(*np.gradient(means)) * cell_px, at)
        details = values - sample(ndimage.uniform_filter(filled(means), int(_DETAIL_CELLS * cell_px) | 1), at)
        whole = ((at > cell_px / 2) & (at < np.array(means.shape[::-1]) - cell_px / 2)).all(axis=1)
        kept = whole & np.isfinite(values + slopes)
        own = np.full(len(at), frame, np.int32)
        found = own, numbers.astype(np.int32), pixels.astype(np.float32), values, slopes, details
        return tuple(each[kept] for each in found)

    own, numbers, pixels, values, slopes, details = map(np.concatenate, zip(*map_function(read, range(len(rig)))))
    keys = lattice_keys(numbers)
    order = np.argsort(keys, kind="stable")
    first = np.append(True, np.diff(keys[order]) != 0)[: len(keys)]
    cells = (np.cumsum(first) - 1).astype(np.int32)
    places = numbers[order[first]]
    return Readings(own[order], cells, pixels[order], values[order], slopes[order], places, cell_m, details[order])


def level_frames(rig: Rig, readings: Readings, matched: np.ndarray, progress: Callable[[float], None]) -> Levelling:
    """The mean of all frames stays as it is."""
    offsets, terms, tilt = np.zeros(len(rig)), np.zeros(len(_TERMS)), np.zeros(2)
    levelled, weights = readings.values.copy(), np.ones(len(readings.values), np.float32)
    shared = readings.counts[readings.cells] > 1
    axes = rig.rotations[:, :2, :2].mean(axis=0)
    steady = np.hypot(*axes[:, 0]) > _STEADY_HEADING
    for number in range(_ROUNDS if shared.any() else 0):
        misfits = readings.less_means(levelled, weights).astype(np.float32)
        spread = max(robust_spread(misfits[shared]), _least_spread(levelled, readings.slopes))
        variances = spread**2 + (_SLIP_CELLS * readings.slopes) ** 2
        weights = _INDEPENDENT_SHARE / (variances + (misfits / _OUTLIER) ** 2 * (number > 0))
        weights *= np.where(matched, 1, _UNMATCHED_WEIGHT)[readings.frames]
        # Under one heading the tilt that was found last is the sensor's.
        held = terms[_TILT_TERMS] + tilt @ axes * (1, -1) * rig.lens.size * rig.pixel_m / 2 if steady else None
        offsets, terms = _solve(rig, readings, weights, held, spread, partial(progress, number / _ROUNDS))
        for part in readings.parts():
            levelled[part] = (
                readings.values[part] - offsets[readings.frames[part]] - _basis(rig, readings, part) @ terms
            )
        tilt = _likeliest_tilt(rig, readings, levelled, offsets, spread)
    offsets = offsets + rig.centres @ tilt
    levelled -= (readings.places * readings.cell_m @ tilt)[readings.cells]
    shift = float(np.mean(readings.values - levelled)) if len(levelled) else 0.0
    levelled += shift
    seams = _seams(rig, readings, levelled, weights)
    return Levelling(rig, offsets - shift, terms, tilt, readings, levelled, seams)


def _least_spread(values: np.ndarray, slopes: np.ndarray) -> float:
    """What is expected of offsets and pattern goes by the spread. Near 0, that would outweigh frames that agree."""
    return max(_LEAST_SLIP_CELLS * float(np.median(slopes)), 1e-6 * float(np.abs(values).max()), 1e-12)


def _likeliest_tilt(
    rig: Rig, readings: Readings, levelled: np.ndarray, offsets: np.ndarray, spread: float
) -> np.ndarray:
    """The tilt, per metre, that once taken out leaves the offsets steady and the ground without much of a trend."""
    places = (readings.places - readings.places.mean(axis=0)) * readings.cell_m
    ground = np.bincount(readings.cells, levelled) / readings.counts
    detail = ground - ground.mean() - places @ np.linalg.lstsq(places, ground, rcond=None)[0]
    trend_weight = 1 / len(places) / ((_TREND_SPREADS * spread) ** 2 + detail.var())
    tilt_weight = (rig.width_m / 2 / (_PATTERN_SPREADS * spread)) ** 2
    # A steady drift is a constant step, and is no tilt.
    columns, steps = np.column_stack([np.diff(rig.centres, axis=0), np.ones(len(rig) - 1)]), np.diff(offsets)
    normal, pull = np.diag([tilt_weight, tilt_weight, spread**-2]), np.append(trend_weight * places.T @ ground, 0)
    normal[:2, :2] += trend_weight * places.T @ places
    found = np.zeros(3)
    for _ in range(_TILT_ROUNDS):
        left = steps + columns @ found
        weighted = _INDEPENDENT_STEPS * columns.T / (max(robust_spread(left), spread / 100) ** 2 + (left / 2) ** 2)
        found = np.linalg.solve(normal + weighted @ columns, pull - weighted @ steps)
    return found[:2]


def _basis(rig: Rig, readings: Readings, part: slice) -> np.ndarray:
    across, down = (legendre.legvander(axis, _DEGREE) for axis in (readings.pixels[part] / rig.lens.size * 2 - 1).T)
    return np.asarray(across[:, _TERMS[:, 0]] * down[:, _TERMS[:, 1]])


def _solve(
    rig: Rig, readings: Readings, weights: np.ndarray, held: np.ndarray | None, spread: float, check: Callable[[], None]
) -> tuple[np.ndarray, np.ndarray]:
    """The offsets and the terms, of which the tilt's may be `held`."""
    # The last column of `own` and of `common` is the right-hand side.
    count, size = len(rig), len(_TERMS)
    steps = sparse.diags([-1.0, 1.0], [0, 1], (count - 1, count)) / (_STEP_SPREADS * spread)
    normal = (steps.T @ steps + sparse.identity(count) * (1e-4 / spread) ** 2).tocsr()
    own, common = np.zeros((count, size + 1)), np.zeros((size, size + 1))
    for part in readings.parts():
        check()
        cells, index = readings.cells[part] - readings.cells[part][0], np.arange(part.stop - part.start)
        by_cell = sparse.csr_matrix((weights[part], (cells, index)))
        by_frame = sparse.csr_matrix((weights[part], (readings.frames[part], index)), (count, len(index)))
        totals = np.bincount(cells, weights[part])
        columns = np.column_stack([_basis(rig, readings, part), readings.values[part]])
        columns -= (by_cell @ columns / totals[:, None])[cells]
        own += by_frame @ columns
        common += (columns[:, :-1] * weights[part, None]).T @ columns
        shares = sparse.csr_matrix(
            (weights[part] / np.sqrt(totals[cells]), (readings.frames[part], cells)), (count, len(totals))
        )
        normal += sparse.diags(np.bincount(readings.frames[part], weights[part], count)) - shares @ shares.T
    # Finer terms are expected to be smaller, so that a flight with little overlap gets a plain pattern.
    expected = _PATTERN_SPREADS * spread / np.maximum(_TERMS.sum(axis=1) / 2, 1) ** 3
    solved = spsolve(normal.tocsc(), own).reshape(own.shape)
    reduced = common - own[:, :-1].T @ solved
    reduced[:, :-1] += np.diag(expected**-2.0)
    if held is not None:
        reduced[_TILT_TERMS] = np.column_stack([np.eye(size)[_TILT_TERMS], held])
    terms = np.linalg.solve(reduced[:, :-1], reduced[:, -1])
    return solved[:, -1] - solved[:, :-1] @ terms, terms


def _seams(rig: Rig, readings: Readings, levelled: np.ndarray, weights: np.ndarray) -> np.ndarray:
    """Gusts and passing cloud warm or cool part of a frame. The ground is taken as the mean of all that saw it."""
    shape = (len(rig), *_seam_knots(rig).shape[:2])
    if not len(levelled):
        return np.zeros(shape, np.float32)
    misfits = readings.less_means(levelled, weights * (rig.centrality(readings.pixels) + 1e-3))
    column, row = np.rint(readings.pixels / rig.lens.size * (shape[2] - 1, shape[1] - 1)).astype(np.int32).T
    index = np.ravel_multi_index((readings.frames, row, column), shape)
    total, weight = (
        ndimage.gaussian_filter(
            np.bincount(index, each, np.prod(shape)).reshape(shape), (0, _SEAM_CELLS / 2, _SEAM_CELLS / 2)
        )
        for each in (weights * misfits, weights)
    )
    return (total / (weight + 0.05 * np.median(weights))).astype(np.float32)
