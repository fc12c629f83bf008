"""What lies on the ground."""

from __future__ import annotations

from enum import IntEnum

from ..translation import tr


class Cover(IntEnum):
    """The values of a cover map, in which 0 is nodata."""

    OPEN = 1
    GREEN = 2
    STANDING = 3
    SHADE = 4
    WATER = 5

    @property
    def label(self) -> str:
        return (tr("Open ground"), tr("Low vegetation"), tr("Standing object"), tr("Shade"), tr("Water"))[self - 1]

    @property
    def colour(self) -> tuple[int, int, int]:
        return ((232, 220, 190), (166, 206, 120), (27, 94, 50), (70, 70, 90), (49, 130, 189))[self - 1]
