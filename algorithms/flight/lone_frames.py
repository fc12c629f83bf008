"""Frames that match nothing as they are tagged, and the heading under which they do."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

import numpy as np
from scipy.spatial import cKDTree

from ..images import MapFunction
from .frames import Frames
from .geometry import Rig, turned
from .ties import whole_frame_ties

FEWEST_PARTNERS = 2
_LIKELY_TURNS_DEG = (7, -7, 14, -14, 25, -25, 180)
"""In a turn the compass lags the picture."""
_OTHER_TURNS_DEG = tuple(side * angle for angle in range(35, 180, 10) for side in (1, -1))
_MOST_SEARCHED = 40
"""Frames that are tried all round. More than these are over bare ground or water, where it would only cost time."""


def best_turns(
    rig: Rig, frames: Frames, counts: np.ndarray, map_function: MapFunction, check: Callable[[], None]
) -> np.ndarray:
    """In radians, anticlockwise, and 0 for most. `counts` are each frame's partners so far."""
    lone, turns = counts < FEWEST_PARTNERS, np.zeros(len(rig))
    if not lone.any() or lone.mean() > 0.5:
        return turns
    near = np.flatnonzero(cKDTree(rig.centres[lone]).query(rig.centres)[0] < rig.width_m)
    rig, frames, lone = rig.only(near), frames.only(near), lone[near]
    best, sought = np.maximum(counts[near], FEWEST_PARTNERS - 1), lone
    for angles in (_LIKELY_TURNS_DEG, _OTHER_TURNS_DEG):
        for angle in np.radians(angles):
            check()
            trial = replace(rig, rotations=turned(np.outer(angle * sought, (0, 0, 1))) @ rig.rotations)
            found = whole_frame_ties(trial, frames, map_function, sought)
            found_counts = found[~lone[found.frames].all(axis=1)].counts(len(near)) * sought
            turns[near[found_counts > best]] = angle
            best = np.maximum(best, found_counts)
        sought = lone & (turns[near] == 0)
        if not 0 < sought.sum() <= _MOST_SEARCHED:
            break
    return turns
