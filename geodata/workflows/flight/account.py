"""Saying how a flight went: what was left out, which tags were overruled, and where its frames disagree."""

from __future__ import annotations

import numpy as np

from ....algorithms.flight.selection import Reason
from ....algorithms.translation import tr
from ...job import Job
from .flight import Flight

_MOST_NAMED = 12
_WARNED_OF = (Reason.UNDECODED, Reason.DAMAGED, Reason.NO_POSITION, Reason.STRAY)
_THIN_COVER = 0.4
"""With more of the ground than this in one frame alone, levelling has little to go by."""
_MOST_FAILED_SHARE = 0.05
"""Of the overlaps. Less would warn of every parked car and hedge."""
_FEW_FRAMES = 2
"""So many wrong tags are usual in the turns of a sound flight, and are only noted."""
_ODD_HEIGHT = 1.5
"""The factor between the height that the pictures show and the tagged one. Less would warn of every low hill."""


def log_flight(job: Job, flight: Flight) -> None:
    rig, unmatched = flight.rig, np.flatnonzero(~flight.placing.matched)
    _left_out(job, flight)
    job.info(
        tr(
            "Frames: {count}, from {height:.0f} m above the ground, with pixels of {pixel:.3g} m.",
            count=len(rig),
            height=np.median(rig.heights_m),
            pixel=rig.pixel_m,
        )
    )
    if flight.frames.dead.any():
        job.info(tr("Dead pixels left out: {count}.", count=int(flight.frames.dead.sum())))
    _overruled_tags(job, flight)
    _disagreement(job, flight)
    if len(unmatched):
        job.warn(
            tr(
                "{count} of {total} frames match no other frame. They stay at the position that their tags give, "
                "which may be metres off: {names}.",
                count=len(unmatched),
                total=len(rig),
                names=_some([flight.card.frames[frame].name for frame in unmatched]),
            )
        )
    if flight.is_rough:
        job.warn(
            tr(
                "The ground has too much relief for one smooth surface, as over trees or buildings: a tenth of the "
                "tie points miss by over {miss:.1f} m. Tall things may be cut or misplaced. For an exact map, take "
                "the levelled frames of CORRECTED_FOLDER to a photogrammetry program.",
                miss=flight.placing.misfit_px(90) * rig.pixel_m,
            )
        )
    alone = float(np.mean(flight.levelling.readings.counts == 1)) if len(flight.spreads) else 1.0
    if alone > _THIN_COVER:
        job.warn(
            tr(
                "{share:.0f} % of the ground lies in only one frame, so some drift may remain. Fly with more overlap.",
                share=100 * alone,
            )
        )
    if flight.overlap_rms is not None:
        job.info(
            tr(
                "Overlapping frames disagree by {after:.3g} {unit}. Before levelling, they disagreed by {before:.3g}.",
                after=flight.overlap_rms,
                before=flight.raw_rms,
                unit=flight.difference_unit,
            )
        )


def _left_out(job: Job, flight: Flight) -> None:
    for reason in Reason:
        names = [name for name, own in flight.card.left_out.items() if own == reason]
        if names:
            (job.warn if reason in _WARNED_OF else job.info)(
                tr(
                    "Left out, {reason}: {count} ({names}).",
                    reason=reason.label,
                    count=len(names),
                    names=_some(names),
                )
            )


def _overruled_tags(job: Job, flight: Flight) -> None:
    frames, faults = flight.card.frames, flight.placing.mended
    if silent := [frame.name for frame in frames if not frame.tags.has_attitude]:
        job.warn(
            tr(
                "The gimbal's angles are all 0 in {count} frames. They are taken to look straight down: {names}.",
                count=len(silent),
                names=_some(silent),
            )
        )
    if faults:
        # Without headings in the tags there is nothing to overrule.
        wrong = {tr("heading"): faults.headings & flight.tags.has_heading, tr("position"): faults.places}
        for tag, which in {**wrong, tr("altitude"): faults.heights}.items():
            if which.any():
                (job.warn if which.sum() > _FEW_FRAMES else job.info)(
                    tr(
                        "In {count} frames the tagged {tag} does not fit the pictures, so the pictures are trusted "
                        "instead: {names}.",
                        count=int(which.sum()),
                        tag=tag,
                        names=_some([frames[number].name for number in np.flatnonzero(which)]),
                    )
                )
    seen, tagged = float(np.median(flight.rig.heights_m)), flight.tags.height_m
    if tagged and not 1 / _ODD_HEIGHT < seen / tagged < _ODD_HEIGHT:
        job.warn(
            tr(
                "The pictures show a height of {seen:.0f} m above the ground, and not {tagged:.0f} m as given. Unless "
                "the take-off was that much higher or lower than the site, check the unit of the heights, or set "
                "ANGLE_OF_VIEW.",
                seen=seen,
                tagged=tagged,
            )
        )


def _disagreement(job: Job, flight: Flight) -> None:
    agreement = flight.agreement
    if agreement.failed_share <= _MOST_FAILED_SHARE:
        return
    shares = agreement.by_frame(flight.levelling.readings, len(flight.rig))
    worst = [flight.card.frames[number].name for number in np.argsort(-shares, kind="stable") if shares[number]]
    if 2 * agreement.misplaced.sum() > agreement.failed.sum():
        cause = tr(
            "The strips show different things there, so the mosaic may be torn. Check the positions and heights."
        )
    else:
        cause = tr(
            "They differ by more than the ground's own contrast, as happens under passing cloud or in gusts of wind."
        )
    job.warn(
        tr(
            "The frames do not agree on {share:.0f} % of the ground where they overlap. {cause} Do not trust marks "
            "there. REPORT, SPREAD and FOOTPRINTS show where it is. The worst frames are {names}.",
            share=100 * agreement.failed_share,
            cause=cause,
            names=_some(worst),
        )
    )


def _some(names: list[str]) -> str:
    return ", ".join([*(f"“{name}”" for name in names[:_MOST_NAMED]), *["…"] * (len(names) > _MOST_NAMED)])
