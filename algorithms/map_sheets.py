"""One round scale for a site's maps, and the sheets that cover it. Paper is in millimetres, the ground in metres."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import takewhile

import numpy as np

_ROUND = (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 7.5)
_USUAL_SCALE = 1250
"""A site that does not fit on one page at this scale is split, unless its pixels are too coarse to gain by that."""
_PIXEL_MM = 0.18
"""A pixel that is smaller on paper cannot be seen."""
_MOST_SHEETS = 24
"""More would be a report that nobody reads, so the scale gives way."""
_MARGIN_MM = 2


@dataclass(frozen=True)
class Sheets:
    """`frame` is the number of the chosen frame. `boxes` are west, south, east and north, in reading order."""

    scale: float
    frame: int
    boxes: np.ndarray


def round_scales(least: float) -> Iterator[float]:
    """Upwards from the first that is no less."""
    power = math.floor(math.log10(least))
    while True:
        yield from (step * 10.0**power for step in _ROUND if step * 10.0**power >= least * (1 - 1e-9))
        power += 1


def fitting_scale(box: np.ndarray, frame_mm: Sequence[float]) -> float:
    """The largest round scale at which the box fits into the frame."""
    return next(round_scales(1000 * float(((box[2:] - box[:2]) / np.subtract(frame_mm, 2 * _MARGIN_MM)).max())))


def _counts(box: np.ndarray, frame_mm: Sequence[float], scale: float) -> np.ndarray:
    return np.asarray(np.ceil(((box[2:] - box[:2]) * 1000 / scale + _MARGIN_MM) / frame_mm))


def sheet_count(box: np.ndarray, frames: Sequence[Sequence[float]], scale: float) -> float:
    return min(float(_counts(box, frame, scale).prod()) for frame in frames)


def usual_scale(box: np.ndarray, frames: Sequence[Sequence[float]], pixel_m: float, *, in_metres: bool) -> float:
    coarsest = max(_USUAL_SCALE * in_metres, 1000 * pixel_m / _PIXEL_MM)
    whole = min(fitting_scale(box, frame) for frame in frames)
    if whole <= coarsest:
        return whole
    scale = max(takewhile(lambda each: each <= coarsest, round_scales(coarsest / 2)))
    return next(each for each in round_scales(scale) if sheet_count(box, frames, each) <= _MOST_SHEETS)


def sheets_at(box: np.ndarray, frames: Sequence[Sequence[float]], scale: float) -> Sheets:
    """In the frame that needs the fewest, centred on the box."""
    frame = min(range(len(frames)), key=lambda number: _counts(box, frames[number], scale).prod())
    counts, size = _counts(box, frames[frame], scale).astype(int), np.multiply(frames[frame], scale / 1000)
    origin = (box[:2] + box[2:] - counts * size) / 2
    corners = [origin + size * (column, row) for row in reversed(range(counts[1])) for column in range(counts[0])]
    return Sheets(scale, frame, np.array([(*corner, *(corner + size)) for corner in corners]))
