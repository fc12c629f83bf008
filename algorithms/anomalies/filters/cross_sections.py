"""What lines and rings share: both are narrow bands, checked in sections laid across them.

A section is a row of samples at `offsets` from the crest, in a level's pixels, with its sign turned so that the band is
high. The band's height is its top less the ground on each side.
"""

from __future__ import annotations

import numpy as np

BAND_SIGMA_PX = 1.2
"""Of the band-pass across a band. Finer suits narrower bands and lets in more noise; wide ones are left to the next
level."""
STEP_PX = 0.5
"""Between the samples of a section. Finer places the half height better, and is slower."""
GROUND_PX = 3
"""The ground begins this far from the crest. Nearer is still the band's own flank; further meets its neighbours."""

_TOP_PX = 0.5
"""The top reaches this far from the crest. Wider averages more noise away, and lowers a narrow band."""
_LESSER_SIDE_SHARE = 0.2
"""Of the drop on the steeper side. Higher spares more full checks, and loses bands that run along a step."""


def sample_offsets(reach_px: float) -> np.ndarray:
    """From this far on one side of the crest to as far on the other."""
    return np.arange(-reach_px, reach_px + STEP_PX / 2, STEP_PX)


def top_of(sections: np.ndarray, offsets: np.ndarray) -> np.ndarray:
    """The level of each section at the crest."""
    return np.asarray(sections[:, np.abs(offsets) <= _TOP_PX].mean(axis=1))


def crest_of(profile: np.ndarray, offsets: np.ndarray, reach_px: float) -> int:
    """The index of the highest sample within reach of where the crest was expected."""
    return int(np.where(np.abs(offsets) <= reach_px, profile, -np.inf).argmax())


def two_sided(one_drop: np.ndarray, other_drop: np.ndarray) -> np.ndarray:
    """Whether the ground falls away on both sides, which at a step it does not."""
    return np.asarray(np.minimum(one_drop, other_drop) > _LESSER_SIDE_SHARE * np.maximum(one_drop, other_drop))
