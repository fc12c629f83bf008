"""A fitted surface, and taking it out of a window."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..images import Window
from .cover import Cover
from .predictors import Kind, Setting
from .site import Site
from .smoothing import LARGEST_BLOCK_PX, blur, inpainted, ramp, zeroed

_HALO_M, _HALO_PX = 24.0, (16, 80)
"""What a window needs around it. Less shows seams in long shadows and on large roofs; more takes time."""
_DOUBT_SPREADS = 2.0
"""Where things explain so many spreads of the remainder, half of what is left is taken for misfit. Fewer wipe marks
between bushes; more leave the bushes' ghosts."""
_MISFIT_SPREADS = 0.6
"""The same where the misfit is expected to exceed the usual by so many spreads."""
_DOUBT_BLUR_M, _FILL_M = 0.6, 2.0
"""How far doubt reaches beyond a thing, and the blur that fills it. Wider ones leave fewer rims, and break marks."""


def halo_px(pixel_m: float) -> int:
    return LARGEST_BLOCK_PX * math.ceil(float(np.clip(_HALO_M / pixel_m, *_HALO_PX)) / LARGEST_BLOCK_PX)


@dataclass(frozen=True)
class Surface:
    """An image of four bands: the thermal image, what the surface explains, the share of detail kept, and `Cover`.

    `level` is the usual temperature and `usual_effect` the usual prediction, which is left in so as to keep that level.
    `noise` is the spread of the remainder. `r2` is the share of the variance of the detail that the fit explains.
    """

    site: Site
    setting: Setting
    coefficients: np.ndarray
    doubts: np.ndarray
    level: float
    usual_effect: float
    usual_doubt: float
    noise: float
    r2: float
    band_count: int = 4

    @property
    def extent(self) -> Window:
        return self.site.thermal.extent

    def read(self, window: Window) -> np.ndarray:
        pixel_m = self.setting.pixel_m
        padded = window.grown(halo_px(pixel_m))
        inner = window.within(padded)
        thermal = self.site.thermal.read(padded)[0]
        known = ~np.isnan(thermal)
        if not known[inner].any():
            return np.array([thermal[inner]] * self.band_count)
        scene = self.site.scene(padded, self.setting)
        ground, things = np.zeros_like(thermal), np.zeros_like(thermal)
        misfit = np.full_like(thermal, -self.usual_doubt)
        for coefficient, doubt, (kind, predictor) in zip(self.coefficients, self.doubts, scene.predictors()):
            misfit += doubt * predictor
            total = things if kind == Kind.THING else ground
            total += coefficient * predictor
        cover = scene.cover()
        kept = self._trust(things, misfit, cover)
        centred = zeroed(thermal - np.float32(self.level))
        remainder = centred - (ground + things - np.float32(self.usual_effect))
        around = inpainted(remainder, kept * kept * known, max(_FILL_M / pixel_m, 1))
        remainder = around + kept * (remainder - around)
        cover[~known] = np.nan
        return np.array([each[inner] for each in (thermal, centred - remainder, kept, cover)])

    def _trust(self, things: np.ndarray, misfit: np.ndarray, cover: np.ndarray) -> np.ndarray:
        """From 1 where the remainder is the ground's to 0 where it is misfit. No fit gets each bush right."""
        sigma_px = _DOUBT_BLUR_M / self.setting.pixel_m
        doubt = blur(np.abs(things), sigma_px) / np.float32(_DOUBT_SPREADS * self.noise)
        doubt = np.maximum(doubt, blur(misfit, sigma_px) / np.float32(_MISFIT_SPREADS))
        hidden = blur(((cover == Cover.STANDING) | (cover == Cover.WATER)).astype(np.float32), sigma_px)
        return (1 - ramp(hidden, 0.1, 0.5)) / (1 + np.minimum(doubt, 100) ** 4)
