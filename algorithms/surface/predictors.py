"""The images from which temperature is predicted.

Each is divided by the least spread that it must have over a site to be believed: the fit shrinks those with less.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum
from functools import cached_property

import numpy as np

from .colours import background, beyond
from .cover import Cover
from .heights import Light, Relief
from .smoothing import blur, local_mean, ramp, slopes, zeroed

_GROUND_SCALES_M = (0.5, 1.2, 2.5, 5.0)
_THING_SCALES_M = (0.4, 1.0, 2.2)
"""Blurs, from which the fit makes up the camera's own and the spread of heat. Each one more takes time."""
_STEEPEST = 0.6
"""Steeper slopes count as this, or the flanks of things would set the effect of the ground's slope."""
_HEIGHT_STEPS_M = ((0.03, 0.15), (0.15, 0.5), (0.5, 2.0))
"""Stones, bushes and trees each have an effect of their own, which grows over these heights."""
_LEAST_SLOPE, _LEAST_RELIEF_M, _LEAST_SHARE, _LEAST_COLOUR = 0.004, 0.002, 0.004, 0.004
"""The least spreads. More leaves real effects in; less lets a few hollows explain the marks that lie in them."""
TANGLED, _LEAST_TANGLE = 0.7, 0.01
"""Scrub starts at twice the usual roughness, and its least spread. Less takes the noise of the model for scrub."""
_SLIGHT_BRIGHTNESS, _SLIGHT_GREENNESS = 0.15, 0.05
"""Differences from the field around that may be crop or soil marks, and explain nothing. More leaves tracks in."""
_SHADE_DARKNESS = (0.45, 0.75)
"""How far the logarithm of brightness falls in a photo's shade. Less takes damp soil for shade."""
_WATER_NDWI = (0.1, 0.2)
"""Roofs and concrete reach about 0."""
_STANDING_M = 0.3
"""The cover map's least standing height. Less takes in tussocks and the noise of the model."""


class Kind(Enum):
    SLOPE = 0
    RELIEF = 1
    THING = 2
    COLOUR = 3


@dataclass(frozen=True)
class Setting:
    """What holds for a whole site. `lights` are the present sun and then earlier ones."""

    pixel_m: float
    lights: tuple[Light, ...] = ()
    green_from: float = 1.0
    usual_greenness: float = 0.0
    usual_roughness_m: float = 0.0


class Scene:
    """One window of the surface model and of the photo's three indices. Either may be None."""

    def __init__(self, heights: np.ndarray | None, colours: np.ndarray | None, setting: Setting) -> None:
        self.colours, self.setting = colours, setting
        self.relief = None if heights is None else Relief(heights, setting.pixel_m, setting.usual_roughness_m)
        self._shadows = [] if self.relief is None else [self.relief.shadow(light) for light in setting.lights]

    def _blur(self, values: np.ndarray, sigma_m: float) -> np.ndarray:
        return blur(values, sigma_m / self.setting.pixel_m)

    def predictors(self) -> Iterator[tuple[Kind, np.ndarray]]:
        """One at a time, since together they would fill the memory."""
        if self.relief is not None:
            yield from self._of_ground(self.relief.ground)
            yield from self._of_things(self.relief)
        if self.colours is not None:
            yield from self._of_colours(self.colours)

    def _of_ground(self, ground: np.ndarray) -> Iterator[tuple[Kind, np.ndarray]]:
        """Slope each way gives the sun's effect wherever it is; curvature stands for sky view, shelter and damp."""
        pixel_m = self.setting.pixel_m
        rises = [np.clip(each / pixel_m, -_STEEPEST, _STEEPEST) for each in slopes(ground)]
        known = (~np.isnan(rises[0] + rises[1])).astype(np.float32)
        rises = [zeroed(each) for each in rises]
        for scale_m in _GROUND_SCALES_M:
            if known.all():
                across, down = (self._blur(each, scale_m) for each in rises)
            else:
                across, down = (local_mean(each, known, scale_m / pixel_m) for each in rises)
            fade = np.float32(1) if known.all() else ramp(self._blur(known, scale_m), 0.05, 0.3)
            yield Kind.SLOPE, across * (fade / _LEAST_SLOPE)
            yield Kind.SLOPE, down * (fade / _LEAST_SLOPE)
            yield Kind.RELIEF, np.hypot(across, down) * (fade / _LEAST_SLOPE)
            curvature = (slopes(across)[0] + slopes(down)[1]) / pixel_m
            depth = curvature * (fade * scale_m**2 / _LEAST_RELIEF_M)
            yield Kind.RELIEF, depth
            if scale_m > _GROUND_SCALES_M[0]:
                yield Kind.RELIEF, np.maximum(depth, 0)

    def _of_things(self, relief: Relief) -> Iterator[tuple[Kind, np.ndarray]]:
        for low, high in _HEIGHT_STEPS_M:
            share = ramp(relief.standing, low, high) / _LEAST_SHARE
            for scale_m in _THING_SCALES_M:
                blurred = self._blur(share, scale_m)
                yield Kind.THING, blurred
                if scale_m == _THING_SCALES_M[1]:  # Sunny and shady sides, and what is left of a shift.
                    yield from ((Kind.THING, each / self.setting.pixel_m) for each in slopes(blurred))
        for tangle in (relief.tangle, np.maximum(relief.tangle - TANGLED, 0)):
            for scale_m in _THING_SCALES_M:
                yield Kind.THING, self._blur(tangle, scale_m) / _LEAST_TANGLE
        for shadow in self._shadows:
            for scale_m in _THING_SCALES_M[:2]:
                yield Kind.THING, self._blur(shadow, scale_m) / _LEAST_SHARE

    @cached_property
    def _tones(self) -> list[tuple[np.ndarray, np.ndarray]]:
        """For brightness and greenness, the background and the marked differences from it."""
        if self.colours is None:
            return []
        tones = []
        centred = (self.colours[0], self.colours[1] - np.float32(self.setting.usual_greenness))
        for values, slight in zip(centred, (_SLIGHT_BRIGHTNESS, _SLIGHT_GREENNESS)):
            around = background(values, self.setting.pixel_m)
            tones.append((around, beyond(self._blur(zeroed(values - around), _THING_SCALES_M[0]), slight)))
        return tones

    def _of_colours(self, colours: np.ndarray) -> Iterator[tuple[Kind, np.ndarray]]:
        for around, marked in self._tones:
            yield Kind.COLOUR, (around + marked) / _LEAST_COLOUR
            for part in (np.maximum(marked, 0), np.minimum(marked, 0)):
                yield Kind.THING, part / _LEAST_COLOUR
                yield Kind.THING, self._blur(part, _THING_SCALES_M[1]) / _LEAST_COLOUR
        yield Kind.THING, ramp(colours[2], *_WATER_NDWI) / _LEAST_SHARE

    def cover(self) -> np.ndarray:
        """`Cover` values as floats, and NaN where neither input has data."""
        masks: list[tuple[Cover, np.ndarray]] = []
        if self.relief is not None:
            masks.append((Cover.OPEN, ~np.isnan(self.relief.heights)))
        if self.colours is not None:
            masks.append((Cover.OPEN, ~np.isnan(self.colours[0])))
            masks.append((Cover.GREEN, self.colours[1] > self.setting.green_from))
            if self.relief is None:
                masks.append((Cover.SHADE, self._tones[0][1] < -np.mean(_SHADE_DARKNESS)))
            masks.append((Cover.WATER, self.colours[2] > np.mean(_WATER_NDWI)))
        if self._shadows:
            masks.append((Cover.SHADE, self._shadows[0] > 0.5))
        if self.relief is not None:
            masks.append((Cover.STANDING, self.relief.standing > _STANDING_M))
        cover = np.full(masks[0][1].shape, np.nan, np.float32)
        for kind, mask in masks:
            cover[mask] = kind
        return cover
