"""Finding how far a surface model or a photo lies from the thermal image, and where the sun stood."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence

import numpy as np
from scipy import fft

from .cover import Cover
from .heights import Light
from .predictors import Scene
from .regression import spread
from .smoothing import blur, slopes, zeroed

_FARTHEST_M = 2.5
"""The largest shift. More lets the next row of a crop or an orchard pass for this one."""
_LEAST_MATCH, _LEAST_SHIFT_GAIN = 0.1, 1.05
"""A shift must explain this share of the fine detail, and this many times what none does. Less follows noise."""
_FINE_PX = 4.0
"""Detail is what a blur of this width takes away. Wider detail places things less sharply."""
_TAME_SPREADS = 5.0
"""Detail saturates at about so many spreads. Fewer give noise the weight of bushes."""
_TURN_STEP_DEG, _FIRST_ELEVATION_DEG, _ELEVATIONS_DEG = 30, 40, (18, 25, 32, 40, 48, 56, 64, 72)
_LEAST_SHADE_SHARE, _LEAST_SHADE_LEAD = 0.003, 3.0
"""Shade must explain this share of what is left, and this many times what the opposite sun does. Less finds a sun
by night; more misses a high one."""


def fine_detail(values: np.ndarray, known: np.ndarray) -> np.ndarray:
    weights = known.astype(np.float32)
    values = zeroed(values) * weights
    return (values - blur(values, _FINE_PX) / (blur(weights, _FINE_PX) + np.float32(1e-9))) * weights


def tamed(detail: np.ndarray) -> np.ndarray:
    """With its extremes drawn in, so that one hot roof does not outvote all the hedges."""
    seen = detail[detail != 0]
    if not seen.size:
        return detail
    scale = np.float32(_TAME_SPREADS * spread(seen))
    return np.tanh(detail / scale)


def find_shift(pairs: Sequence[tuple[np.ndarray, np.ndarray]], pixel_m: float) -> tuple[int, int]:
    """The pixels across and down from a thing in the thermal image to the same thing in the other.

    Each pair is the fine detail of a thermal patch, and that of some images (count, rows, columns) of the other.
    The best shift is the one at which a linear mix of those explains most.
    """
    reach = math.ceil(_FARTHEST_M / pixel_m) if pixel_m <= _FARTHEST_M else 0
    lags, count = np.arange(-reach, reach + 1), len(pairs[0][1])
    products, normal, total = np.zeros((count, len(lags), len(lags))), np.zeros((count, count)), 0.0
    for thermal, others in pairs:
        shape = [fft.next_fast_len(side + 2 * reach, real=True) for side in thermal.shape]
        spectra = fft.rfft2(others, shape) * fft.rfft2(thermal, shape).conj()
        products += fft.irfft2(spectra, shape)[:, lags[:, None], lags]
        normal += np.einsum("iyx,jyx->ij", others, others, dtype=float)
        total += float(np.square(thermal, dtype=float).sum())
    explained = np.einsum("iyx,ij,jyx->yx", products, np.linalg.pinv(normal, 1e-8), products)
    if explained.max() <= max(_LEAST_MATCH * total, _LEAST_SHIFT_GAIN * explained[reach, reach]):
        return 0, 0
    row, column = np.unravel_index(explained.argmax(), explained.shape)
    return int(lags[column]), int(lags[row])


class Sunlit:
    """The open ground of a patch, less what slopes and the nearness of things explain whatever the sun."""

    def __init__(self, thermal: np.ndarray, scene: Scene) -> None:
        self._scene, cover = scene, scene.cover()
        self._ground = (cover == Cover.OPEN) & ~np.isnan(thermal)
        standing = (cover == Cover.STANDING).astype(np.float32)
        others = [blur(standing, 1), blur(standing, _FINE_PX / 2)]
        if scene.relief is not None:
            others += [*slopes(scene.relief.ground), scene.relief.tangle]
        self._others = np.array([fine_detail(each, self._ground)[self._ground] for each in others])
        self._inverse = np.linalg.pinv(np.einsum("in,jn->ij", self._others, self._others, dtype=float), 1e-8)
        self.detail = self._unexplained(tamed(fine_detail(thermal, self._ground)))

    def _unexplained(self, detail: np.ndarray) -> np.ndarray:
        detail = detail[self._ground]
        mix = self._inverse @ np.einsum("in,n->i", self._others, detail)
        return detail - np.einsum("i,in->n", mix, self._others)

    def shade(self, light: Light) -> np.ndarray:
        if self._scene.relief is None:
            return np.zeros_like(self.detail)
        return self._unexplained(fine_detail(self._scene.relief.shadow(light), self._ground))


def find_light(patches: Sequence[Sunlit], check: Callable[[], None]) -> Light | None:
    """The sun whose cast shadows best explain cool ground, or None if none does."""
    detail = np.concatenate([patch.detail for patch in patches])
    scores: dict[Light, float] = {}

    def score(light: Light) -> float:
        if light not in scores:
            check()
            shade = np.concatenate([patch.shade(light) for patch in patches])
            scores[light] = min((shade * detail).sum(), 0) ** 2 / ((shade**2).sum() * (detail**2).sum() + 1e-30)
        return scores[light]

    best = max((Light(turn, _FIRST_ELEVATION_DEG) for turn in range(0, 360, _TURN_STEP_DEG)), key=score)
    for step in (_TURN_STEP_DEG / 3, _TURN_STEP_DEG / 6):
        best = max((Light((best.turn_deg + side * step) % 360, best.elevation_deg) for side in (0, -1, 1)), key=score)
        best = max((Light(best.turn_deg, elevation) for elevation in _ELEVATIONS_DEG), key=score)
    opposite = Light((best.turn_deg + 180) % 360, best.elevation_deg)
    return best if score(best) > max(_LEAST_SHADE_SHARE, _LEAST_SHADE_LEAD * score(opposite)) else None
