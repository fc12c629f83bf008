"""Drift and stripes together: what `destripe` takes away."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum
from typing import TYPE_CHECKING

import numpy as np

from ..images import Image, MapFunction, Window, blank
from ..translation import tr

if TYPE_CHECKING:
    from .drift import Drift
    from .stripes import Stripes

_STRIPES_ONLY_CUTOFF_PX = 400


class Removal(IntEnum):
    BOTH = 0
    STRIPES = 1
    DRIFT = 2

    @property
    def label(self) -> str:
        return (tr("Drift and stripes"), tr("Stripes only"), tr("Drift only"))[self]


@dataclass(frozen=True)
class Correction:
    """`bearing_deg` is that of the stripes, from 0 to 180; None if none were removed."""

    drift: Drift | None = None
    stripes: Stripes | None = None
    bearing_deg: float | None = None

    def over(self, part: Window) -> np.ndarray:
        pieces = (piece.over(part) for piece in (self.drift, self.stripes) if piece)
        return sum(pieces, np.zeros((part.height, part.width), np.float32))


@dataclass(frozen=True)
class _Less:
    image: Image
    correction: Correction
    extent: Window
    fitted: Window
    band_count: int = 1

    def read(self, window: Window) -> np.ndarray:
        values, inside = blank(1, window), window.intersection(self.fitted)
        if inside.area:
            values[inside.within(window)] = self.image.read(inside) - self.correction.over(inside)
        return values


def fit_correction(
    image: Image,
    window: Window,
    removal: Removal,
    *,
    bearing_deg: float | None = None,
    frame: np.ndarray | None = None,
    map_function: MapFunction = map,
    check: Callable[[], None] = lambda: None,
) -> Correction:
    """Fit to one window of a single band. `frame` takes pixel offsets to east and north.

    Without a bearing one is sought, and a given one is refined. `check` raises if the run is cancelled.
    """
    from .direction import find_direction
    from .drift import fit_drift
    from .stripes import fit_stripes

    frame = np.diag([1.0, -1.0]) if frame is None else frame
    drift = None if removal == Removal.STRIPES else fit_drift(image, window, map_function)
    if removal == Removal.DRIFT or min(window.width, window.height) < 3:
        return Correction(drift)
    if bearing_deg is None:
        direction = find_direction(image, window, map_function)
        if direction is None:
            return Correction(drift)
    else:
        x, y = np.linalg.solve(frame, [np.sin(np.radians(bearing_deg)), np.cos(np.radians(bearing_deg))])
        direction = find_direction(image, window, map_function, near=float(np.arctan2(y, x)))
        direction = float(np.arctan2(y, x)) if direction is None else direction
    cutoff = _STRIPES_ONLY_CUTOFF_PX if drift is None else 4 * max(window.width, window.height)
    stripes = fit_stripes(
        _Less(image, Correction(drift), image.extent, window), window, direction, cutoff, map_function, check
    )
    if drift:  # Again, now that the stripes do not disturb it.
        drift = fit_drift(_Less(image, Correction(None, stripes), image.extent, window), window, map_function)
    bearing = np.degrees(np.arctan2(*frame @ (np.cos(direction), np.sin(direction))))
    return Correction(drift, stripes, float(round(bearing, 6) % 180))
