"""The surface model and the colour photo of the invented landscape, with the faults of real ones."""

from __future__ import annotations

import numpy as np
from scipy import ndimage

from .landscape import MARGIN, PIXEL_M, SHAPE, Landscape, texture

_OFFSET_M = (0.7, -0.45)
"""How far east and south of their true places both show things."""
_DATUM_M, _WHITE_REFLECTANCE, _GAMMA = 42.0, 0.45, 2.2


def _misplaced(values: np.ndarray) -> np.ndarray:
    moved = ndimage.shift(values, np.array(_OFFSET_M[::-1]) / PIXEL_M, order=1, mode="nearest")
    return np.asarray(moved[MARGIN:-MARGIN, MARGIN:-MARGIN])


def surface_model_m(rng: np.random.Generator, land: Landscape) -> np.ndarray:
    """With rounded edges, rough crowns, centimetres of noise and a slight dome."""
    heights = _misplaced(ndimage.gaussian_filter(land.height_m, 0.6))
    rows, columns = np.indices(SHAPE)
    dome = -0.3 * ((rows / SHAPE[0] - 0.5) ** 2 + (columns / SHAPE[1] - 0.5) ** 2)
    noise = (0.012 + 0.02 * heights.clip(0)) * texture(rng, SHAPE, 0.5) + 0.015 * texture(rng, SHAPE, 8)
    return np.asarray(_DATUM_M + heights + dome + noise, np.float32)


def colour_photo(rng: np.random.Generator, land: Landscape) -> np.ndarray:
    """Red, green and blue bytes, with uneven exposure and grain."""
    light = np.array([_misplaced(band * land.sunlight) for band in land.reflectance[2::-1]])
    light *= 1 + 0.02 * texture(rng, SHAPE, 25)
    values = 255 * (light / _WHITE_REFLECTANCE) ** (1 / _GAMMA) + rng.normal(0, 1.5, light.shape)
    return np.asarray(values.round().clip(1, 255), np.uint8)
