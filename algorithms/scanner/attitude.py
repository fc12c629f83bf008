"""Whether an aircraft's angles fit its track."""

from __future__ import annotations

import numpy as np

_PIECES = 12
"""The track is cut into so many straight pieces. More follow its bends, and feel the receiver's noise."""
_CLEARLY_DEG = 15
"""A heading fits the track better in one unit than in another if by this much. Wind alone turns it by less."""
_LARGEST_TILT_RAD = 0.8


def crab_deg(places: np.ndarray, headings_deg: np.ndarray) -> float:
    """How far the heading usually is from the direction of travel, from 0 to 180. NaN if the aircraft stands still.

    `places` are east and north on one scale, in the order in which they were flown.
    """
    known = np.isfinite(places).all(axis=1) & np.isfinite(headings_deg)
    points, facing = places[known, 0] + 1j * places[known, 1], 1j * np.exp(-1j * np.radians(headings_deg[known]))
    ends = np.unique(np.linspace(0, max(len(points) - 1, 0), _PIECES + 1).astype(int))
    turns = [
        np.angle((points[last] - points[first]) * facing[first : last + 1].sum().conjugate())
        for first, last in zip(ends, ends[1:])
        if points[last] != points[first]
    ]
    return float(np.degrees(np.median(np.abs(turns)))) if turns else np.nan


def are_radians(places: np.ndarray, angles: np.ndarray) -> bool | None:
    """For roll, pitch and heading without a unit. None if they may be, on a track so near north that it cannot tell."""
    tilts, headings = np.abs(np.nan_to_num(angles[:, :2])), angles[:, 2]
    if np.abs(np.nan_to_num(headings)).max() > 2 * np.pi + 0.01 or tilts.max() > _LARGEST_TILT_RAD:
        return False
    gain = crab_deg(places, headings) - crab_deg(places, np.degrees(headings))
    if abs(gain) > _CLEARLY_DEG:
        return bool(gain > 0)
    passes_north = bool((np.abs(np.nan_to_num(np.diff(headings))) > 6).any())
    return passes_north or (None if np.nan_to_num(angles).any() else False)
