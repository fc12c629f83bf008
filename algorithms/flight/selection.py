"""Which of a card's frames make one flight: telling flights apart, and leaving out the climb and oblique views."""

from __future__ import annotations

from enum import Enum

import numpy as np
from scipy.spatial import cKDTree

from ..translation import tr

_PAUSE_S, _PAUSE_INTERVALS = 45, 8
"""A pause is longer than both these seconds and these usual intervals. Less would cut a flight at a slow turn."""
_LONGEST_STOP_S = 1200
"""For a change of battery. After longer the ground itself has changed, and no offset mends that."""
_REPEATED_SHARE = 0.5
"""A part that flies more than this of its track over the last one's is a flight of its own."""
_FARTHEST_SPACINGS = 30
"""A part that comes no nearer to the flight than so many spacings between frames shows another site."""
_CLIMB_SHARE, _LOW_SHARE = 0.08, 0.5
"""Off the usual height: at either end while climbing, and anywhere. Less would drop frames that follow a hill."""
_STEEP_CLIMB, _LEVEL_CLIMB = 0.25, 0.05
_MOST_TILT_DEG, _MOST_EXTRA_TILT_DEG = 40, 20
"""From straight down, and beyond the flight's usual. More gives frames too stretched to match."""
_STANDING_SHARE = 0.1
"""Of the usual spacing. A frame so near the last shows nothing new."""
_MOST_REPEATS = 2
"""Such frames that are kept, as at the end of a strip. A long hover would outvote all others there."""
_STANDING_TURN_DEG = 5
_LEAP_SPACINGS = 2.5
"""After a hover the aircraft goes on by a usual step. Less would take the way to the next strip for a leap."""
_PARTING_SHARE = 0.03
"""Of the height, from one frame to the next. Less would follow the noise of a receiver's altitudes."""


class Reason(Enum):
    NOT_AN_IMAGE = "not an image"
    VIDEO = "video"
    PICTURE = "picture"
    UNDECODED = "undecoded"
    DAMAGED = "damaged"
    OTHER_CAMERA = "other camera"
    NO_POSITION = "no position"
    STRAY = "stray"
    COPY = "copy"
    OTHER_FLIGHT = "other flight"
    CLIMB = "climb"
    OBLIQUE = "oblique"
    STANDING = "standing"
    TURN = "turn"
    UNTRUSTED = "untrusted"

    @property
    def label(self) -> str:
        return {
            Reason.NOT_AN_IMAGE: tr("not an image"),
            Reason.VIDEO: tr("a video"),
            Reason.PICTURE: tr("a photograph or colour picture, with no thermal measurements"),
            Reason.UNDECODED: tr("thermal data in a format that cannot be decoded; export TIFFs of temperatures"),
            Reason.DAMAGED: tr("truncated or damaged"),
            Reason.OTHER_CAMERA: tr("of another camera, size or format than most frames"),
            Reason.NO_POSITION: tr("without a position"),
            Reason.STRAY: tr("tagged far from all other frames"),
            Reason.COPY: tr("a copy of another frame"),
            Reason.OTHER_FLIGHT: tr("of another flight"),
            Reason.CLIMB: tr("taken while climbing or descending"),
            Reason.OBLIQUE: tr("not looking down, as in a banked turn"),
            Reason.STANDING: tr("taken while standing still"),
            Reason.TURN: tr("taken in a turn, and matching no other frame"),
            Reason.UNTRUSTED: tr("matching no other frame, on a card whose headings are wrong"),
        }[self]


def _spacing_m(places: np.ndarray) -> float:
    """The usual distance between frames while under way."""
    steps = np.hypot(*np.diff(places, axis=0).T)
    return float(np.median(steps[steps >= 0.25 * np.percentile(steps, 75)])) if len(steps) else 0.0


def split_flights(seconds: np.ndarray, places: np.ndarray) -> list[np.ndarray]:
    """The numbers of each flight's frames, which are in order of time. Parts that cover one site together are one."""
    intervals = np.diff(seconds)
    if not len(intervals) or np.isnan(intervals).all():
        return [np.arange(len(seconds))]
    pauses = np.nan_to_num(intervals) > max(_PAUSE_S, _PAUSE_INTERVALS * np.nanmedian(intervals))
    flights: list[np.ndarray] = []
    for part in np.split(np.arange(len(seconds)), np.flatnonzero(pauses) + 1):
        if flights and seconds[part[0]] - seconds[flights[-1][-1]] < _LONGEST_STOP_S:
            spacing = max(_spacing_m(places[flights[-1]]), _spacing_m(places[part]))
            apart, _ = cKDTree(places[flights[-1]]).query(places[part])
            repeats = np.mean(apart < 0.6 * spacing) > _REPEATED_SHARE
            if not repeats and apart.min() < _FARTHEST_SPACINGS * spacing:
                flights[-1] = np.append(flights[-1], part)
                continue
        flights.append(part)
    return flights


def unfit_frames(positions: np.ndarray, rotations: np.ndarray, height_m: float | None) -> dict[int, Reason]:
    """Of one flight. `height_m` is its usual height above the ground, if that is known."""
    reasons: dict[int, Reason] = {}
    places, spacing = positions[:, :2], _spacing_m(positions[:, :2])
    if len(positions) > 3 and spacing:
        apart = cKDTree(places).query(places, 3)[0][:, -1]
        reasons.update(dict.fromkeys(np.flatnonzero(apart > _FARTHEST_SPACINGS * spacing).tolist(), Reason.STRAY))
    tilts = np.degrees(np.arccos(rotations[:, 2, 2].clip(-1, 1)))
    oblique = tilts > min(_MOST_TILT_DEG, np.percentile(tilts, 25) + _MOST_EXTRA_TILT_DEG)
    reasons.update(dict.fromkeys(np.flatnonzero(oblique).tolist(), Reason.OBLIQUE))
    climbing = _climbing(positions, height_m or 5 * spacing, known=height_m is not None)
    reasons.update(dict.fromkeys(np.flatnonzero(climbing).tolist(), Reason.CLIMB))
    last, repeats, stuck = None, 0, _stuck(places, spacing)
    for frame in (each for each in range(len(positions)) if each not in reasons and not stuck[each]):
        moved = last is None or np.hypot(*(places[frame] - places[last])) >= _STANDING_SHARE * spacing
        if moved or rotations[frame, :, 0] @ rotations[last, :, 0] < np.cos(np.radians(_STANDING_TURN_DEG)):
            last, repeats = frame, 0
            continue
        repeats += 1
        if repeats > _MOST_REPEATS:
            reasons[frame] = Reason.STANDING
    return reasons


def _stuck(places: np.ndarray, spacing_m: float) -> np.ndarray:
    """Frames that repeat a fix while flying on, which the leap before or after them shows."""
    steps, stuck = np.hypot(*np.diff(places, axis=0).T), np.zeros(len(places), bool)
    for part in np.split(np.arange(len(places)), np.flatnonzero(steps) + 1):
        stuck[part[1:]] = steps[max(part[0] - 1, 0) : part[-1] + 1].max(initial=0) > _LEAP_SPACINGS * spacing_m
    return stuck


def steadiest_heights(heights: np.ndarray, altitudes: np.ndarray, seconds: np.ndarray) -> np.ndarray:
    """Heights over the take-off, which are the steadier, but with the altitudes' change where the two part abruptly.

    After a pause that is a new take-off. In flight it is a fault of the one that jumps, as when RTK is lost.
    """
    by_height, by_altitude = np.diff(heights), np.diff(altitudes)
    parted = np.abs(by_altitude - by_height) > _PARTING_SHARE * abs(np.median(heights))
    paused = np.nan_to_num(np.diff(seconds)) > _PAUSE_S
    steps = np.where(parted & (paused | (np.abs(by_altitude) < np.abs(by_height))), by_altitude, by_height)
    return np.asarray(heights[0] + np.append(0, np.cumsum(steps)))


def cruising_altitude(positions: np.ndarray) -> float:
    """The median over the distance flown, in which a long climb hardly counts."""
    flown = np.append(np.hypot(*np.diff(positions[:, :2], axis=0).T), 0)
    flown = np.minimum(flown, 2 * _spacing_m(positions[:, :2])) + 1e-9
    order = np.argsort(positions[:, 2])
    return float(positions[order[np.searchsorted(np.cumsum(flown[order]), flown.sum() / 2)], 2])


def _climbing(positions: np.ndarray, height_m: float, *, known: bool) -> np.ndarray:
    off = (positions[:, 2] - cruising_altitude(positions)) / max(height_m, 1e-9)
    steps = np.diff(positions, axis=0)
    steep = np.abs(steps[:, 2]) > _STEEP_CLIMB * np.hypot(*steps[:, :2].T)
    # Steep towards the cruise, and so not the last frame before a descent or the first after a climb.
    towards = np.abs(off[:-1]) > np.abs(off[1:])
    on_a_climb = np.append(steep & towards, False) | np.append(False, steep & ~towards)
    # One step with level flight beyond it is a jump of the tag, or a change of height, and no climb.
    level = np.abs(steps[:, 2]) < _LEVEL_CLIMB * np.hypot(*steps[:, :2].T)
    on_a_climb &= ~(np.append(level, False) | np.append(False, level))
    return np.asarray((on_a_climb & (np.abs(off) > _CLIMB_SHARE)) | (known & (off < -_LOW_SHARE) & _at_an_end(off)))


def _at_an_end(off: np.ndarray) -> np.ndarray:
    """Before the usual height is first reached, and after it is last left."""
    reached = np.abs(off) <= _CLIMB_SHARE
    return np.asarray(~(np.maximum.accumulate(reached) & np.maximum.accumulate(reached[::-1])[::-1]))


def in_turns(rotations: np.ndarray, least_deg: float = 20) -> np.ndarray:
    """Which frames face another way than both the one before and the one after."""
    turning = np.einsum("ni,ni->n", rotations[1:, :, 0], rotations[:-1, :, 0]) < np.cos(np.radians(least_deg))
    return np.asarray(np.append(turning, False) & np.append(False, turning))
