"""Which way each pixel of a scan line looks."""

from __future__ import annotations

from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from ..translation import tr


class Spacing(IntEnum):
    EQUAL_ANGLES = 0
    FLAT_ARRAY = 1

    @property
    def label(self) -> str:
        return (tr("Equal angles (rotating mirror)"), tr("Flat array (pushbroom)"))[self]


class FirstPixel(IntEnum):
    LEFT = 0
    RIGHT = 1

    @property
    def label(self) -> str:
        return (tr("Left of the aircraft"), tr("Right of the aircraft"))[self]


@dataclass(frozen=True)
class Scanner:
    """`view_deg` is from the outer edge of the first pixel to that of the last."""

    width: int
    view_deg: float
    spacing: Spacing = Spacing.EQUAL_ANGLES
    first_pixel: FirstPixel = FirstPixel.LEFT

    def tangents(self, columns: np.ndarray) -> np.ndarray:
        """Of the angle to the right of the scanner's axis."""
        shares = 2 * columns / self.width - 1
        if self.first_pixel == FirstPixel.RIGHT:
            shares = -shares
        half = np.radians(self.view_deg) / 2
        return np.asarray(shares * np.tan(half) if self.spacing == Spacing.FLAT_ARRAY else np.tan(shares * half))
