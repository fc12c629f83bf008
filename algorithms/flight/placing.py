"""From the tags to the frames' true places: a first guess, then rounds of matching and adjusting, coarse to fine."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ..errors import ThermoError
from ..images import MapFunction
from ..translation import tr
from .adjustment import Adjustment, adjusted, misfits_px, sound
from .frames import Frames
from .geometry import Lens, Rig, Terrain, headings_rad, turned
from .lone_frames import FEWEST_PARTNERS, best_turns
from .mending import Mended, mended
from .motion import Motion, measure_motion, wrapped
from .ties import Ties, patch_ties, whole_frame_ties

_USUAL_FOCAL = 1.15
"""In frame widths, for a camera that says nothing. Over level ground only its ratio to the height matters."""
_POSSIBLE_FOCAL = (0.5, 4)
_SURE_ERRORS = 3
"""The ground's motion overrules the tags where it differs from them by this many of its standard errors."""
_PATCH_SIDES_PX = (160, 160, 320)
"""The frame's size in each round of patches. A finer last round is hardly more exact, and four times as slow."""
_FAR_STEPS, _NEAR_STEPS = (30, 10, 4, 2, 1.5), (8, 3, 2)
_CREEP = 0.0005
_FEWEST_TIES = 5


@dataclass(frozen=True)
class Tags:
    """Each frame's `positions`, with heights from any datum, and `rotations`.

    `height_m` is the usual height above the ground and `focal_px` the lens's, where known. `altitude_m` may be such a
    height too, or one above the sea. Without `has_heading` all frames are tagged as facing north.
    """

    positions: np.ndarray
    rotations: np.ndarray
    has_heading: bool = True
    height_m: float | None = None
    altitude_m: float | None = None
    focal_px: float | None = None


@dataclass(frozen=True)
class Placing:
    """`tie_counts` is 0 for a frame that kept its tags' place. `misfits_px` are of all ties found, false ones too."""

    rig: Rig
    tagged: Rig
    tie_counts: np.ndarray
    misfits_px: np.ndarray
    mended: Mended | None = None

    @property
    def matched(self) -> np.ndarray:
        return self.tie_counts > 0

    def only(self, kept: np.ndarray) -> Placing:
        faults = self.mended and self.mended.only(kept)
        return Placing(self.rig.only(kept), self.tagged.only(kept), self.tie_counts[kept], self.misfits_px, faults)

    def misfit_px(self, percentile: float) -> float:
        return float(np.percentile(self.misfits_px, percentile)) if len(self.misfits_px) else np.nan


def place_frames(
    frames: Frames, tags: Tags, terrain: Terrain, map_function: MapFunction, progress: Callable[[float], None]
) -> Placing:
    """`progress` is called often, and may raise to cancel."""
    done = goal = 0.0

    def check() -> None:
        """The solver's steps are not known beforehand, so the bar creeps towards the end of the round."""
        nonlocal done
        done += _CREEP * (goal - done)
        progress(done)

    motion = measure_motion(frames, tags.positions[:, :2], map_function)
    guess = _as_tagged(frames, tags, terrain, motion)
    tagged, faults = mended(guess, motion)
    state = replace(Adjustment.none(tagged), loose=faults.loose)
    for goal in (0.12, 0.25):  # noqa: B007 (`check` uses it)
        whole = whole_frame_ties(state.rig(), frames, map_function)
        state = adjusted(state, whole, _FAR_STEPS, check)
    whole = whole[sound(state.rig(), whole)]
    state, whole = _with_turned_frames(state, whole, frames, map_function, check)

    fine = coarse = Ties.joined([])
    span = 0.75 / len(_PATCH_SIDES_PX)
    for number, side in enumerate(_PATCH_SIDES_PX):
        start = 0.25 + number * span
        done, goal = start + 0.8 * span, start + span
        factor = frames.factor_for(side)
        coarse = fine[sound(state.rig(), fine)] if side != _PATCH_SIDES_PX[0] else coarse
        fine = patch_ties(state.rig(), frames, factor, map_function, lambda share: progress(start + 0.8 * span * share))  # noqa: B023
        # Coarser ties serve where the ground is too soft for finer ones.
        lacking = fine.counts(len(tagged)) < 4 * _FEWEST_TIES
        ties = Ties.joined([fine, *(each[lacking[each.frames].any(axis=1)] for each in (coarse, whole))])
        state = adjusted(state, ties, _NEAR_STEPS, check)

    ties = ties[sound(state.rig(), ties)]
    matched = (ties.counts(len(tagged)) >= _FEWEST_TIES) | (whole.counts(len(tagged)) >= FEWEST_PARTNERS)
    ties = ties[matched[ties.frames].all(axis=1)]
    counts = ties.counts(len(tagged))
    if counts.any():
        state = adjusted(state.with_trust_learnt(counts > 0), ties, _NEAR_STEPS[-1:] * 2, check)
        rig = replace(state, own=state.own * (counts > 0)[:, None]).rig()
    else:
        rig = tagged
    faults = faults.confirmed(replace(guess, rotations=tags.rotations), rig)
    return Placing(rig, tagged, counts, np.hypot(*misfits_px(rig, fine).T), faults)


def _with_turned_frames(
    state: Adjustment, ties: Ties, frames: Frames, map_function: MapFunction, check: Callable[[], None]
) -> tuple[Adjustment, Ties]:
    """Try other headings for the frames that matched little, and keep for each the one that matches most."""
    turns = best_turns(state.rig(), frames, ties.counts(frames.count), map_function, check)
    if not turns.any():
        return state, ties
    rotations = turned(np.outer(turns, (0, 0, 1))) @ state.tagged.rotations
    loose = state.loose | np.outer(turns != 0, np.arange(6) == 5)
    state = replace(state, tagged=replace(state.tagged, rotations=rotations), loose=loose)
    ties = Ties.joined([ties, whole_frame_ties(state.rig(), frames, map_function, turns != 0)])
    state = adjusted(state, ties, _FAR_STEPS, check)
    return state, ties[sound(state.rig(), ties)]


def first_guess(frames: Frames, tags: Tags, terrain: Terrain, map_function: MapFunction) -> Rig:
    """As the tags say, but with the scale and heading that the ground's motion shows where they lack or belie them."""
    return _as_tagged(frames, tags, terrain, measure_motion(frames, tags.positions[:, :2], map_function))


def _as_tagged(frames: Frames, tags: Tags, terrain: Terrain, motion: Motion) -> Rig:
    rotations = tags.rotations
    if not tags.has_heading:
        headings = motion.headings_rad()
        if headings is None:
            raise ThermoError(
                tr(
                    "The frames have no heading, and too few of them match each other to work it out. Give it as a "
                    "column of POSITIONS."
                )
            )
        rotations = turned(np.outer(-headings, (0, 0, 1))) @ rotations
    usual = motion.usual(headings_rad(rotations))
    height, focal = tags.height_m, tags.focal_px
    if usual is not None:
        step, error = usual
        if abs(wrapped(step.imag)) > _SURE_ERRORS * error:
            rotations = turned(np.array([[0, 0, step.imag]])) @ rotations
        pixel_m, width = float(np.exp(step.real)), max(frames.size)
        if focal is None:
            focal = (height or tags.altitude_m or 0) / pixel_m
            focal = focal if _POSSIBLE_FOCAL[0] < focal / width < _POSSIBLE_FOCAL[1] else _USUAL_FOCAL * width
        if height is None or abs(np.log(height / focal / pixel_m)) > _SURE_ERRORS * error:
            height = focal * pixel_m
    height = height or tags.altitude_m
    if focal is None or height is None or height <= 0:
        raise ThermoError(
            tr(
                "The size of a frame on the ground is unknown, and too few frames match each other to work it out. "
                "Set HEIGHT and ANGLE_OF_VIEW."
            )
        )
    above = float(np.median(tags.positions[:, 2] - terrain.at(tags.positions[:, :2])))
    rig = Rig(Lens(frames.size, focal), tags.positions, rotations, terrain, (above - height, 0, 0))
    if rig.heights_m.min() < 0.2 * height:
        raise ThermoError(tr("Some frames would have been taken on or under the ground. Check DEM and the altitudes."))
    return rig
