"""From the working grid back to the image's own pixels."""

from __future__ import annotations

import numpy as np

from ..images import Image, Window
from .smoothing import enlarged, repeated, zeroed


def explained_and_cover(
    surface: Image, factor: int, window: Window, thermal: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """For a window of the image, whose values are `thermal`. `surface` is a `Surface` on pixels `factor` times wider.

    Detail finer than those pixels counts as explained in so far as the ground is hidden.
    """
    if factor == 1:
        _, explained, _, cover = surface.read(window)
        return explained + thermal * 0, cover
    corners = window.lattice(2) / factor
    coarse = Window.around(corners).grown(1)
    fine = Window(coarse.x * factor, coarse.y * factor, coarse.width * factor, coarse.height * factor)
    inner, shape = window.within(fine), (fine.height, fine.width)
    averaged, explained, kept, cover = surface.read(coarse)
    known = ~np.isnan(averaged)

    def smooth(values: np.ndarray) -> np.ndarray:
        return enlarged(np.where(known, values, np.float32(0)), factor, shape)[inner]

    weights = np.float32(1) if known.all() else np.maximum(smooth(np.ones_like(kept)), np.float32(1e-6))
    detail = thermal - smooth(averaged) / weights
    explained = (smooth(explained) + smooth(1 - kept) * zeroed(detail)) / weights
    return explained + thermal * 0, repeated(cover, factor, shape)[inner] + thermal * 0
