"""Brightness, greenness and water from a photo or a multispectral image."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import ndimage

from .smoothing import block_side, blocks, enlarged, ramp, zeroed

_DARKEST = 0.02
"""A share of the usual brightness that is added to every band, so that black has a logarithm and no wild colour."""
_INFRARED_SCALE = 0.5
"""Brings NDVI to about the range of the greenness of a colour photo."""
_BACKGROUND_CELL_M, _BACKGROUND_CELLS = 4.0, 7
"""The background is the median of so many cells each way. Fewer take large crop marks into it."""


@dataclass(frozen=True)
class Channels:
    """The places of the colours among the bands, and the usual value of a band."""

    usual: float
    red: int | None = None
    green: int | None = None
    blue: int | None = None
    infrared: int | None = None

    def indices(self, bands: np.ndarray) -> np.ndarray:
        """The logarithm of relative brightness, greenness, and NDWI. The last two are 0 if bands for them lack."""
        bands = np.maximum(bands, 0) / np.float32(self.usual) + np.float32(_DARKEST)
        brightness = np.log(bands.mean(axis=0))
        greenness = wetness = brightness * 0
        if self.red is not None and self.infrared is not None:
            greenness = _INFRARED_SCALE * _contrast(bands[self.infrared], bands[self.red])
        elif self.red is not None and self.green is not None:
            others = bands[self.red] if self.blue is None else (bands[self.red] + bands[self.blue]) / 2
            greenness = _contrast(bands[self.green], others)
        if self.green is not None and self.infrared is not None:
            wetness = _contrast(bands[self.green], bands[self.infrared])
        return np.array([brightness, greenness, wetness], np.float32)

    @property
    def green_from(self) -> float:
        """The greenness of thin vegetation: an NDVI of 0.35, or green a seventh above red and blue."""
        return 0.35 * _INFRARED_SCALE if self.red is not None and self.infrared is not None else 0.07


def _contrast(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    return (first - second) / (first + second)


def background(values: np.ndarray, pixel_m: float) -> np.ndarray:
    """The level of the field around each pixel, with its edges kept. Nodata counts as 0."""
    factor = block_side(_BACKGROUND_CELL_M / pixel_m)
    cells = blocks(zeroed(values), factor, np.add) / np.float32(factor**2)
    for size in ((1, _BACKGROUND_CELLS), (_BACKGROUND_CELLS, 1)):
        cells = ndimage.median_filter(cells, size, mode="nearest")
    return enlarged(cells, factor, values.shape)


def beyond(difference: np.ndarray, slight: float) -> np.ndarray:
    """0 for differences up to `slight`, and the whole of those from twice that."""
    return zeroed(difference) * ramp(np.abs(difference), slight, 2 * slight)
