"""What the network is shown of an image. Training uses this too, so a change here needs new weights.

Lengths are in the pixels that the network sees. The result does not depend on the image's unit or offset.
"""

from __future__ import annotations

import math

import numpy as np
from scipy import ndimage

from ..pyramid import halved
from ..resampling import enlarged

PLANES = 3

_FINE = 2, 1.5, 3.0
"""The block, the blur in blocks that is taken off, and the blur in blocks of four over which the spread is taken. This
view keeps thin walls beside a strong edge."""
_BROAD = 4, 4.0, 6.0
"""The same for the view that keeps broad ditches and patches."""
_CLIP_SPREADS = 2.0
"""Departures are clipped here before the spread is taken again. Lower keeps dense remains out of their own noise."""
_LEAST_SPREAD = 0.1
"""Of the spread before clipping. Lower shows more of the ground beside a strong edge, and more of its rounding."""
_ROUNDING = 3e-7
"""Of the values' size: what float32 cannot hold is no contrast."""
_USUAL_PIXEL_M, _DOUBLINGS, _PER_DOUBLING = 0.5, (-1.5, 2.0), 0.4
"""The third plane tells the pixel size, by which the network knows a tractor's wheels from a road's ditches."""


def planes(values: np.ndarray, pixel_m: float) -> np.ndarray:
    """Fine detail, broad detail and the pixel size, as (3, rows, columns). NaN is nodata, and becomes 0 in all."""
    known = ~np.isnan(values)
    result = np.zeros((PLANES, *values.shape), np.float32)
    if not known.any():
        return result
    level = float(np.median(values[known][::17]))
    centred = np.where(known, values - np.float32(level), np.float32(0))
    means = _Means(known)
    floor = np.float32(_ROUNDING * abs(level) + np.finfo(np.float32).tiny)
    for plane, (block, blur, reach) in zip(result, (_FINE, _BROAD)):
        detail = (centred - means.of(centred, block, blur)) * known
        sizes = np.abs(detail)
        rough = means.of(sizes, 4, reach)
        spread = means.of(np.minimum(sizes, _CLIP_SPREADS * rough), 4, reach)
        spread = np.maximum(spread, _LEAST_SPREAD * rough) + floor + np.float32(10 * _ROUNDING) * np.abs(centred)
        np.arcsinh(detail / (2 * spread), out=plane)
    doublings = float(np.clip(math.log2(pixel_m / _USUAL_PIXEL_M), *_DOUBLINGS))
    result[2] = known * np.float32(1 + _PER_DOUBLING * doublings)
    return result


class _Means:
    """Gaussian means over the pixels with data. They are taken on blocks, which is many times quicker."""

    def __init__(self, known: np.ndarray) -> None:
        self._shape = known.shape
        self._shares = {2: halved(known.astype(np.float32))}
        self._shares[4] = halved(self._shares[2])

    def of(self, values: np.ndarray, block: int, sigma: float) -> np.ndarray:
        """`values` are 0 for nodata. `block` is 2 or 4, and `sigma` is in blocks."""
        blocks = halved(values) if block == 2 else halved(halved(values))
        total, weight = (
            ndimage.gaussian_filter(each, sigma, mode="constant", truncate=3) for each in (blocks, self._shares[block])
        )
        return enlarged(total / np.maximum(weight, np.float32(1e-6)), block, self._shape)
