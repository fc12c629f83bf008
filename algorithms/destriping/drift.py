"""Drift: a smooth surface fitted to the image's slopes.

Fitted to the values, a surface would tilt to meet warm and cool fields. Among slopes their boundaries are a few
outliers, and are left out.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.polynomial import polynomial

from ..images import Image, MapFunction, Window, assemble, shrunk
from ..statistics import robust_spread

_BLOCKS = 128
_LEAST_FOR_CUBIC = 200


@dataclass(frozen=True)
class Drift:
    """A polynomial in y and x, which run from -1 to 1 over `window`."""

    window: Window
    coefficients: np.ndarray

    def over(self, part: Window) -> np.ndarray:
        x = (part.x + np.arange(part.width) + 0.5 - self.window.centre[0]) * 2 / self.window.width
        y = (part.y + np.arange(part.height) + 0.5 - self.window.centre[1]) * 2 / self.window.height
        surface = np.zeros((part.height, part.width), np.float32)
        for row in polynomial.polyval(y, self.coefficients)[::-1].astype(np.float32):
            surface *= x.astype(np.float32)
            surface += row[:, None]
        return surface


def overview(image: Image, window: Window, side: int, map_function: MapFunction) -> tuple[np.ndarray, Window, int]:
    """The window shrunk to about `side` pixels a side, where that lies in the shrunken image, and the factor."""
    k = max(min(-(-max(window.width, window.height) // side), min(window.width, window.height) // 8), 1)
    small = Window(window.x // k, window.y // k, -(-window.width // k), -(-window.height // k))
    return assemble(shrunk(image, k), small, small.tiles(4096 // k + 1, 256 // k + 1), map_function)[0], small, k


def fit_drift(image: Image, window: Window, map_function: MapFunction = map) -> Drift:
    """A cubic surface, or a quadratic one in a small window, with a mean of zero over the data."""
    blocks, small, k = overview(image, window, _BLOCKS, map_function)
    rows, columns = np.indices(blocks.shape)
    x = ((small.x + columns + 0.5) * k - window.centre[0]) * 2 / window.width
    y = ((small.y + rows + 0.5) * k - window.centre[1]) * 2 / window.height
    order = 3 if min(window.width, window.height) >= _LEAST_FOR_CUBIC else 2
    powers = [(i, j) for i in range(order + 1) for j in range(order + 1 - i) if i + j]
    layers = np.stack([*(y[:, :1] ** i * x[:1] ** j for i, j in powers), blocks], axis=-1)
    # Over a few blocks a slope stands clear of the noise, and still few pairs straddle a boundary.
    steps = np.vstack(
        [
            (layers[3:] - layers[:-3]).reshape(-1, len(powers) + 1),
            (layers[:, 3:] - layers[:, :-3]).reshape(-1, len(powers) + 1),
        ]
    )
    steps = steps[~np.isnan(steps[:, -1])]
    coefficients = np.zeros((order + 1, order + 1))
    if len(steps) < 10 * len(powers):
        return Drift(window, coefficients)
    terms, rises, fitted = steps[:, :-1], steps[:, -1], np.zeros(len(powers))
    for _ in range(6):
        misfit = rises - np.einsum("nj,j->n", terms, fitted)  # BLAS would start threads, which fight ours.
        kept = np.abs(misfit) <= 4 * robust_spread(misfit)
        used = steps.compress(kept, axis=0)
        products = used.T @ used
        fitted = np.linalg.lstsq(products[:-1, :-1], products[:-1, -1], rcond=1e-9)[0]
    coefficients[tuple(np.transpose(powers))] = fitted
    coefficients[0, 0] = -layers[~np.isnan(blocks)].mean(axis=0)[:-1] @ fitted
    return Drift(window, coefficients)
