"""The slope of the ground."""

from __future__ import annotations

import numpy as np

from .enhance.windows import fit_planes
from .images import Image, Window


class Normals:
    """Two bands from an elevation model in metres: the east and north parts of the ground's unit normal.

    `frame` takes an offset in pixels to metres east and north.
    """

    band_count = 2

    def __init__(self, elevation: Image, frame: np.ndarray) -> None:
        self.extent, self._elevation, self._to_ground = elevation.extent, elevation, np.linalg.inv(frame).T

    def read(self, window: Window) -> np.ndarray:
        padded = window.grown(1)
        planes = fit_planes(self._elevation.read(padded)[0], 3)
        rise = np.array([planes.across * x + planes.down * y for x, y in self._to_ground.tolist()])[
            window.within(padded)
        ]
        return -rise / np.sqrt(1 + (rise**2).sum(axis=0))
