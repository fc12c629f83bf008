"""Snapping one roughly placed point with the matchers."""

from __future__ import annotations

import numpy as np

from ..errors import ThermoError
from ..images import Image, PointMap, Window, shrunk
from ..resampling import Resampling, Warped, pixel_ratio
from ..translation import tr
from .correlation import match_edges
from .pair import Overlay
from .refinement import match_gradients


def match_point(reference: Image, moving: Image, mapping: PointMap, point: np.ndarray) -> np.ndarray:
    """The moving pixel that shows reference pixel `point`. `mapping` must be right there within some 30 pixels."""
    scale = max(round(1 / pixel_ratio(mapping, Window.about(point, 32))), 1)
    centre = point / scale

    def overlay(shift: np.ndarray) -> Overlay:
        placed = Warped(moving, lambda at: mapping((at + shift) * scale), Window.about(centre, 96), Resampling.CUBIC)
        return Overlay(shrunk(reference, scale), placed)

    shift = np.zeros(2)
    found = (match_edges(overlay(shift), window, [window]) for window in (Window.about(centre, r) for r in (32, 64)))
    peaks = next(filter(None, found), None)
    if peaks is None:
        raise ThermoError(tr("No clear match was found here. Place the point by hand, or choose a sharper feature."))
    shift = peaks[0].shift
    window = Window.about(centre, 32)
    for _ in range(2):
        for peak in match_gradients(overlay(shift), window, [window], window.width):
            shift = shift + peak.shift
    return mapping((centre + shift)[None] * scale)[0]
