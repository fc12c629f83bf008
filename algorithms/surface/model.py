"""A fitted surface, and taking it out of a window."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..images import Window
from .cover import Cover
from .predictors import Kind, Scene, Setting
from .site import Site
from .smoothing import LARGEST_BLOCK_PX, blur, enlarged, inpainted, ramp, zeroed

_HALO_M, _HALO_PX = 24.0, (16, 80)
"""What a window needs around it. Less shows seams in long shadows and on large roofs; more takes time."""
_DOUBT_SPREADS = 2.0
"""Where things explain so many spreads of the remainder, half of what is left is taken for misfit. Fewer wipe marks
between bushes; more leave the bushes' ghosts."""
_MISFIT_SPREADS = 0.6
"""The same where the misfit is expected to exceed the usual by so many spreads."""
_DOUBT_BLUR_M, _FILL_M = 0.6, 2.0
"""How far doubt reaches beyond a thing, and the blur that fills it. Wider ones leave fewer rims, and break marks."""
_HIDDEN_SHARE, _ISLAND_SHARE = (0.1, 0.5), (0.15, 0.45)
"""Ground is not trusted as more of what is near it stands, or as less of that is trusted. Stricter leaves fewer rims
and specks between bushes, and less of the ground there."""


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
        ground, things, misfit = self._predict(scene, thermal.shape)
        cover = scene.cover()
        del scene
        kept = self._trust(things, misfit, cover)
        centred = zeroed(thermal - np.float32(self.level))
        remainder = centred - (ground + things - np.float32(self.usual_effect))
        around = inpainted(remainder, kept * kept * known, max(_FILL_M / pixel_m, 1))
        remainder = around + kept * (remainder - around)
        cover[~known] = np.nan
        return np.array([each[inner] for each in (thermal, centred - remainder, kept, cover)])

    def _predict(self, scene: Scene, shape: tuple[int, ...]) -> np.ndarray:
        """The effect of the ground, that of things on it, and the expected misfit. Summed before they are enlarged."""
        sums = {1: np.zeros((3, *shape), np.float32)}
        for coefficient, doubt, (kind, factor, values, least) in zip(
            self.coefficients, self.doubts, scene.predictors()
        ):
            if factor not in sums:
                sums[factor] = np.zeros((3, *values.shape), np.float32)
            sums[factor][int(kind == Kind.THING)] += np.float32(coefficient / least) * values
            sums[factor][2] += np.float32(doubt / least) * values
        factors = sorted(sums, reverse=True)
        for coarse, fine in zip(factors, factors[1:]):
            for part, total in zip(sums[coarse], sums[fine]):
                total += enlarged(part, coarse // fine, total.shape)
        sums[1][2] -= self.usual_doubt
        return sums[1]

    def _trust(self, things: np.ndarray, misfit: np.ndarray, cover: np.ndarray) -> np.ndarray:
        """From 1 where the remainder is the ground's to 0 where it is misfit. No fit gets each bush right."""
        sigma_px = _DOUBT_BLUR_M / self.setting.pixel_m
        doubt = blur(np.maximum(np.abs(things) / (_DOUBT_SPREADS * self.noise), misfit / _MISFIT_SPREADS), sigma_px)
        hidden = blur(((cover == Cover.STANDING) | (cover == Cover.WATER)).astype(np.float32), sigma_px)
        trust = (1 - ramp(hidden, *_HIDDEN_SHARE)) / (1 + np.square(np.square(np.minimum(doubt, 100))))
        return trust * ramp(blur(trust, _FILL_M / self.setting.pixel_m), *_ISLAND_SHARE)
