"""Tags that the pictures belie: a compass that slips, a receiver that sticks or leaps, an altitude that steps.

The tags are held against the ground's motion between frames, over some frames at a time. What is mended is only
roughly right, and is left for the tie points to settle.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from .geometry import Rig, turned
from .motion import Motion, wrapped

_REACH_STEPS = 8
"""To either side of a frame. More averages out the receiver's noise, and follows a slipping compass less closely."""
_FEWEST_STEPS = 3
_SURE_ERRORS = 4
_LEAST_TURN_RAD = np.radians(8)
"""The adjustment takes up less by itself."""
_SHARP_TURN_RAD = np.radians(20)
_LEAP_WIDTHS, _STUCK_WIDTHS = 0.15, 0.03
"""How far a fix, and a repeated one, may be from where the pictures put it. Matching reaches a little further."""
_LEAST_JUMP, _JUMP_STEPS = 0.02, 6
"""A jump in altitude is over this share of the height, and over so many usual changes from frame to frame."""


@dataclass(frozen=True)
class Mended:
    """Which frames' tags were overruled."""

    headings: np.ndarray
    places: np.ndarray
    heights: np.ndarray

    @property
    def loose(self) -> np.ndarray:
        """For each frame's three shifts and three turns, whether its tag says little."""
        tilts = np.zeros_like(self.places)
        return np.column_stack([self.places, self.places, self.heights, tilts, tilts, self.headings])

    def only(self, kept: np.ndarray) -> Mended:
        return Mended(self.headings[kept], self.places[kept], self.heights[kept])

    def confirmed(self, tagged: Rig, placed: Rig) -> Mended:
        """Without the frames that the tie points have put back where their tags said."""
        turns = np.abs(wrapped(placed.headings_rad - tagged.headings_rad))
        shifts = np.hypot(*(placed.positions - tagged.positions)[:, :2].T)
        moved = shifts > _STUCK_WIDTHS * tagged.width_m
        return Mended(self.headings & (turns > _LEAST_TURN_RAD), self.places & moved, self.heights)


def mended(rig: Rig, motion: Motion) -> tuple[Rig, Mended]:
    turns = _turns(rig, motion)
    rig = replace(rig, rotations=turned(np.outer(turns, (0, 0, 1))) @ rig.rotations)
    rises = _rises(rig, motion)
    rig = replace(rig, positions=rig.positions + np.outer(rises, (0, 0, 1)))
    shifts = _shifts(rig, motion)
    rig = replace(rig, positions=rig.positions + np.column_stack([shifts.real, shifts.imag, np.zeros(len(rig))]))
    return rig, Mended(turns != 0, shifts != 0, rises != 0)


def _runs(rig: Rig, motion: Motion) -> list[np.ndarray]:
    """Frames that each match the next as they are, and so have nearly one heading."""
    angles = np.pad(motion.steps.imag, 1, constant_values=np.nan)
    with np.errstate(invalid="ignore"):
        alike = np.abs(wrapped(np.diff(angles))) < _SHARP_TURN_RAD
    # In a turn that the tags show, a match that is like neither of its neighbours is one of chance.
    false = (np.abs(wrapped(np.diff(rig.headings_rad))) > _SHARP_TURN_RAD) & ~alike[:-1] & ~alike[1:]
    return np.split(np.arange(len(rig)), np.flatnonzero(np.isnan(motion.shifts_px) | false) + 1)


def _surroundings(run: np.ndarray) -> Iterator[tuple[int, np.ndarray]]:
    """Each frame, with the frames round it."""
    for index, frame in enumerate(run.tolist()):
        yield frame, run[max(index - _REACH_STEPS, 0) : index + _REACH_STEPS + 1]


def _middle_angle(angles: np.ndarray) -> tuple[float, float]:
    """And its standard error, which is infinite if there are too few."""
    angles = angles[np.isfinite(angles)]
    if len(angles) < _FEWEST_STEPS:
        return 0.0, np.inf
    central = angles[np.abs(wrapped(angles - angles[:, None])).sum(axis=1).argmin()]
    middle = float(central + np.median(wrapped(angles - central)))
    return float(wrapped(middle)), 1.5 * float(np.median(np.abs(wrapped(angles - middle)))) / np.sqrt(len(angles))


def _turns(rig: Rig, motion: Motion) -> np.ndarray:
    """Anticlockwise, in radians."""
    headings, turns = rig.headings_rad, np.zeros(len(rig))
    for run in _runs(rig, motion):
        for frame, near in _surroundings(run):
            seen, error = _middle_angle(motion.steps.imag[near[:-1]])
            # Against the tags first, so that a slow bend is not taken for an error.
            slip, slip_error = _middle_angle(motion.steps.imag[near[:-1]] + headings[near[:-1]])
            if abs(slip) > max(_LEAST_TURN_RAD, _SURE_ERRORS * slip_error):
                turns[frame] = slip
            own = float(wrapped(seen + headings[frame]))
            if abs(wrapped(own - turns[frame])) > max(2 * _LEAST_TURN_RAD, 2 * _SURE_ERRORS * error):
                turns[frame] = own
    return turns


def _rises(rig: Rig, motion: Motion) -> np.ndarray:
    """What undoes the jumps in altitude that leave the pictures' scale as it was."""
    changes, rises = np.diff(rig.positions[:, 2]), np.zeros(len(rig))
    if not len(changes):
        return rises
    least = max(_LEAST_JUMP * float(np.median(rig.heights_m)), _JUMP_STEPS * float(np.median(np.abs(changes))))
    jumps = np.abs(changes) > least
    levels = [part for part in np.split(np.arange(len(rig)), np.flatnonzero(jumps) + 1) if len(part) > _FEWEST_STEPS]
    for before, after in zip(levels, levels[1:]):
        sides = before[-2 * _REACH_STEPS :], after[: 2 * _REACH_STEPS]
        scales = [each[np.isfinite(each)] for each in (motion.steps.real[side[:-1]] for side in sides)]
        if min(map(len, scales)) < _FEWEST_STEPS:
            continue
        seen = np.median(scales[1]) - np.median(scales[0])
        error = np.hypot(*(1.5 * np.median(np.abs(each - np.median(each))) / np.sqrt(len(each)) for each in scales))
        low, high = (float(np.median(rig.heights_m[side])) for side in sides)
        jump = rig.positions[after[0], 2] - rig.positions[before[-1], 2]
        as_tagged, without = abs(seen - np.log(high / low)), abs(seen - np.log(max(high - jump, 1e-9) / low))
        if as_tagged > max(without, _SURE_ERRORS / 2 * error):
            between = slice(before[-1] + 1, after[0])
            rises[between] -= rig.positions[between, 2] - rig.positions[before[-1], 2]
            rises[after[0] :] -= jump
    # The usual height was found from most frames, so those stay.
    return np.asarray(rises - np.sort(rises)[len(rises) // 2])


def _shifts(rig: Rig, motion: Motion) -> np.ndarray:
    """East and north as complex numbers, to where the pictures and the other frames' fixes put each frame."""
    places = rig.positions[:, 0] + 1j * rig.positions[:, 1]
    steps = motion.shifts_px * (rig.heights_m / rig.lens.focal_px * np.exp(-1j * rig.headings_rad))[:-1]
    apart = places - np.append(0, np.cumsum(np.nan_to_num(steps)))
    repeats = (np.diff(places) == 0) & ~(np.abs(steps) < _STUCK_WIDTHS * rig.width_m)
    stuck, shifts = np.append(repeats, False) | np.append(False, repeats), np.zeros(len(rig), complex)
    for run in _runs(rig, motion):
        fresh = run[~stuck[run]]
        for frame in run.tolist() if len(fresh) >= _FEWEST_STEPS else ():
            others = fresh[np.argsort(np.abs(fresh - frame), kind="stable")[: _REACH_STEPS + 1]]
            usual = complex(np.median(apart[others].real), np.median(apart[others].imag))
            scatter = _SURE_ERRORS * np.median(np.abs(apart[others] - usual))
            least = _STUCK_WIDTHS * rig.width_m if stuck[frame] else max(_LEAP_WIDTHS * rig.width_m, scatter)
            if abs(usual - apart[frame]) > least:
                shifts[frame] = usual - apart[frame]
    return shifts
