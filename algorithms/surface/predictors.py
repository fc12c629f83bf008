"""The images from which temperature is predicted."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum
from functools import cached_property
from typing import NamedTuple

import numpy as np

from .colours import background, beyond
from .cover import Cover
from .heights import Light, Relief
from .smoothing import blur, blur_factor, coarse_blur, extreme, local_mean, ramp, slopes, zeroed

_GROUND_SCALES_M = (0.5, 1.2, 2.5, 5.0)
_THING_SCALES_M = (0.4, 1.0, 2.2)
"""Blurs, from which the fit makes up the camera's own and the spread of heat. Each one more takes time."""
_BENT_SCALES_M = _GROUND_SCALES_M[1:3]
"""At these, the effect of a slope need not be in proportion to it. Each one more takes time."""
_STEEPEST = 0.6
"""Steeper slopes count as this, or the flanks of things would set the effect of the ground's slope."""
_CARRIED_PX = 5
"""Slopes are carried so far into nodata, which a shift leaves along the edge. Further invents ground."""
_FADING_SHARE = (0.05, 0.3)
"""Slopes fade out where so little of their blur has data. Less extrapolates from a few pixels."""
_HEIGHT_STEPS_M = ((0.03, 0.15), (0.15, 0.5), (0.5, 2.0))
"""Stones, bushes and trees each have an effect of their own, which grows over these heights."""
_LEAST_SLOPE, _LEAST_RELIEF_M, _LEAST_SHARE, _LEAST_COLOUR = 0.004, 0.004, 0.004, 0.004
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


class Predictor(NamedTuple):
    """`values` are on blocks of `factor` pixels each way, since smooth ones need no more.

    `least` is the spread that they must have over a site to be believed: the fit shrinks those with less.
    """

    kind: Kind
    factor: int
    values: np.ndarray
    least: float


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

    def _blurred(self, values: np.ndarray, scale_m: float, least: float) -> Predictor:
        sigma_px = scale_m / self.setting.pixel_m
        return Predictor(Kind.THING, blur_factor(sigma_px), coarse_blur(values, sigma_px), least)

    def predictors(self) -> Iterator[Predictor]:
        """One at a time, since together they would fill the memory."""
        if self.relief is not None:
            yield from self._of_ground(self.relief.ground)
            yield from self._of_things(self.relief)
        if self.colours is not None:
            yield from self._of_colours(self.colours)

    def _of_ground(self, ground: np.ndarray) -> Iterator[Predictor]:
        """Slope each way gives the sun's effect wherever it is; curvature stands for sky view, shelter and damp."""
        pixel_m = self.setting.pixel_m
        rises, known = _rises(ground, pixel_m)
        is_whole = known.all()
        for scale_m in _GROUND_SCALES_M:
            sigma_px = scale_m / pixel_m
            factor = blur_factor(sigma_px)
            across, down = (coarse_blur(each, sigma_px) for each in rises)
            fade: np.ndarray | float = 1.0
            if not is_whole:
                share = np.maximum(coarse_blur(known, sigma_px), np.float32(1e-6))
                across, down, fade = across / share, down / share, ramp(share, *_FADING_SHARE)
            depth = (slopes(across)[0] + slopes(down)[1]) * (fade * scale_m**2 / (factor * pixel_m))
            across *= fade
            down *= fade
            yield Predictor(Kind.SLOPE, factor, across, _LEAST_SLOPE)
            yield Predictor(Kind.SLOPE, factor, down, _LEAST_SLOPE)
            yield Predictor(Kind.RELIEF, factor, np.sqrt(across * across + down * down), _LEAST_SLOPE)
            yield Predictor(Kind.RELIEF, factor, depth, _LEAST_RELIEF_M)
            if scale_m > _GROUND_SCALES_M[0]:  # Gullies are not ridges upside down.
                yield Predictor(Kind.RELIEF, factor, np.maximum(depth, 0), _LEAST_RELIEF_M)
            if scale_m in _BENT_SCALES_M:
                yield from _bends(across, down, factor, scale_m / (factor * pixel_m))

    def _of_things(self, relief: Relief) -> Iterator[Predictor]:
        for low, high in _HEIGHT_STEPS_M:
            share = ramp(relief.standing, low, high)
            for scale_m in _THING_SCALES_M:
                blurred = self._blurred(share, scale_m, _LEAST_SHARE)
                yield blurred
                if scale_m == _THING_SCALES_M[1]:  # Sunny and shady sides, and what is left of a shift.
                    least = _LEAST_SHARE * blurred.factor * self.setting.pixel_m
                    yield from (blurred._replace(values=each, least=least) for each in slopes(blurred.values))
        for tangle in (relief.tangle, np.maximum(relief.tangle - TANGLED, 0)):
            yield Predictor(Kind.THING, 1, tangle, _LEAST_TANGLE)
            yield from (self._blurred(tangle, scale_m, _LEAST_TANGLE) for scale_m in _THING_SCALES_M[1:])
        if self._shadows:
            yield self._blurred(self._shadows[0], _THING_SCALES_M[0], _LEAST_SHARE)
        yield from (self._blurred(shadow, _THING_SCALES_M[1], _LEAST_SHARE) for shadow in self._shadows)

    @cached_property
    def _tones(self) -> list[tuple[np.ndarray, np.ndarray]]:
        """For brightness and greenness, the background and the marked differences from it."""
        if self.colours is None:
            return []
        tones, sigma_px = [], _THING_SCALES_M[0] / self.setting.pixel_m
        centred = (self.colours[0], self.colours[1] - np.float32(self.setting.usual_greenness))
        for values, slight in zip(centred, (_SLIGHT_BRIGHTNESS, _SLIGHT_GREENNESS)):
            around = background(values, self.setting.pixel_m)
            tones.append((around, beyond(blur(zeroed(values - around), sigma_px), slight)))
        return tones

    def _of_colours(self, colours: np.ndarray) -> Iterator[Predictor]:
        for around, marked in self._tones:
            yield Predictor(Kind.COLOUR, 1, around + marked, _LEAST_COLOUR)
            for part in (np.maximum(marked, 0), np.minimum(marked, 0)):
                yield Predictor(Kind.THING, 1, part, _LEAST_COLOUR)
                yield self._blurred(part, _THING_SCALES_M[1], _LEAST_COLOUR)
        yield Predictor(Kind.THING, 1, ramp(colours[2], *_WATER_NDWI), _LEAST_SHARE)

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


def _bends(across: np.ndarray, down: np.ndarray, factor: int, scale_blocks: float) -> Iterator[Predictor]:
    """Sunny and shady slopes do not mirror each other, and wind and sun favour gullies that run one way."""
    for rise in (across, down, across + down, across - down):
        yield Predictor(Kind.RELIEF, factor, np.abs(rise), _LEAST_SLOPE)
    along, twist = slopes(across)
    for change in (along, twist):
        yield Predictor(Kind.RELIEF, factor, change, _LEAST_SLOPE / scale_blocks)


def _rises(ground: np.ndarray, pixel_m: float) -> tuple[list[np.ndarray], np.ndarray]:
    """The slopes across and down, carried a little beyond the edge of the data, and 1 where they are known."""
    rises = [np.clip(each / pixel_m, -_STEEPEST, _STEEPEST) for each in slopes(ground)]
    missing = np.isnan(rises[0] + rises[1])
    known = (~missing).astype(np.float32)
    if not missing.any():
        return rises, known
    reached = extreme(known, 2 * _CARRIED_PX + 1, np.maximum)
    return [
        np.where(missing, local_mean(zeroed(each), known, _CARRIED_PX / 2), each) * reached for each in rises
    ], reached
