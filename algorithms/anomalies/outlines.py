"""The outline of a compact mark, as its reach along rays from the centre."""

from __future__ import annotations

import numpy as np

from ..statistics import middle_of
from .marks import directions

RAYS = directions(24)
"""More give a finer outline, and are slower."""

_BESIDE = (np.arange(len(RAYS)) + np.array([[-1], [0], [1]])) % len(RAYS)
_WEIGHTS = 0.25, 0.5, 0.25
"""Of a ray between its two neighbours. Flatter weights give smoother outlines with blunter ends."""
_ROUND_ASPECT = 1.9
"""Length over width, below which a mark is a pit. Lower calls pits oblong where noise stretched their outline."""


def smoothed(radii: np.ndarray) -> np.ndarray:
    """Of (marks, rays), the median of each ray and its neighbours, which fills the open ones, and then their mean."""
    radii = middle_of(radii[:, _BESIDE], 1)
    return np.asarray(np.einsum("nbr,b->nr", radii[:, _BESIDE], _WEIGHTS))


def is_round(length: float, width: float) -> bool:
    return length < _ROUND_ASPECT * width
