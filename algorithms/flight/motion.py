"""The size of a pixel and the camera's heading, from how the ground moves between one frame and the next.

Tags may lack the lens, the height or the heading, and a camera may be mounted any way round. The track is still known.
"""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np
from scipy import fft

from ..images import MapFunction
from .correlation import detail, find_shifts, spectra
from .frames import Frames

_LEAST_SHIFT_PX = 3
"""In thumbnail pixels. The sensor's own grain matches at no shift."""
_MOST_SHIFT = 0.7
"""Of the longer side."""
_FEWEST_STEPS = 3
_AGREEMENT = 0.5
"""Steps agree within this in the logarithm of their scale and the radians of their turn. GPS noise needs so much."""


@dataclass(frozen=True)
class Motion:
    """What takes a step in the picture to one on the ground, as complex logarithms: of metres a pixel, and the turn.

    `steps` has one for each frame and the next, NaN where they did not match. `shifts_px` are how far the camera
    moved by the pictures alone, to their right and towards their top.
    """

    steps: np.ndarray
    shifts_px: np.ndarray = field(default_factory=lambda: np.empty(0, complex))

    def usual(self, headings_rad: np.ndarray) -> tuple[complex, float] | None:
        """With the turn less that of these headings; and its standard error. None if too few steps agree."""
        known = self.steps + 1j * headings_rad[:-1]
        known = known[np.isfinite(known)]
        if len(known) < _FEWEST_STEPS:
            return None
        trials = known[:: len(known) // 200 + 1]
        apart = known - trials[:, None]
        apart = apart.real + 1j * wrapped(apart.imag)
        best = int(np.minimum(np.abs(apart), _AGREEMENT).sum(axis=1).argmin())
        near = apart[best][np.abs(apart[best]) < _AGREEMENT]
        if len(near) < max(_FEWEST_STEPS, len(known) / 3):
            return None
        middle = complex(np.median(near.real), np.median(near.imag))
        return complex(trials[best]) + middle, float(1.5 * np.median(np.abs(near - middle)) / np.sqrt(len(near)))

    def headings_rad(self) -> np.ndarray | None:
        """Clockwise from north. A frame without a step of its own takes the nearest."""
        scales = self.steps.real[np.isfinite(self.steps)]
        if len(scales) < _FEWEST_STEPS:
            return None
        with np.errstate(invalid="ignore"):
            known = np.flatnonzero(np.abs(self.steps.real - np.median(scales)) < _AGREEMENT)
        if not len(known):
            return None
        nearest = np.abs(np.arange(len(self.steps) + 1)[:, None] - 0.5 - known + 0.01).argmin(axis=1)
        return np.asarray(-self.steps.imag[known[nearest]])


def wrapped(radians: np.ndarray | float) -> np.ndarray:
    """From -π to π."""
    return np.asarray((radians + np.pi) % (2 * np.pi) - np.pi)


def measure_motion(frames: Frames, places: np.ndarray, map_function: MapFunction) -> Motion:
    longest = max(frames.thumbnails[0].shape)
    side = 2 * fft.next_fast_len(longest)
    some = frames.thumbnails[:: frames.count // 50 + 1]
    grain = np.median([detail(each) for each in some], axis=0) if len(some) >= 8 else 0

    def spectrum(frame: int) -> np.ndarray:
        values = detail(frames.thumbnails[frame]) - grain
        return spectra(np.pad(values, [(0, side - length) for length in values.shape]))[None]

    def shift(frame: int) -> complex:
        shifts = find_shifts(spectrum(frame), spectrum(frame + 1), int(_MOST_SHIFT * longest))
        right, down = shifts.offsets[0]
        if not shifts.found[0] or np.hypot(right, down) < _LEAST_SHIFT_PX:
            return complex(np.nan, np.nan)
        return complex(-right, down) * frames.thumbnail_factor  # The ground moves against the camera.

    shifts_px = np.array(list(map_function(shift, range(frames.count - 1))), complex)
    flown = np.diff(places[:, 0] + 1j * places[:, 1])
    with np.errstate(invalid="ignore"):
        return Motion(np.log(np.where(flown == 0, complex(np.nan, np.nan), flown) / shifts_px), shifts_px)
