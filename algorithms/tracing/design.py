"""The shape of the network, which the numpy pass and the training both follow.

It is a U-Net that works at a half, a quarter, an eighth and a sixteenth of the image's size. Nothing is computed at
full size, which would be the slowest part; the lines come back to it by giving four values for each half-size pixel.
"""

from __future__ import annotations

from enum import IntEnum

WIDTHS = (24, 40, 64, 80)
"""Channels at each size. More see more, at the square in time."""
DOWN_LAYERS = (1, 1, 1, 3)
"""Residual 3 x 3 convolutions at each size on the way down."""
UP_LAYERS = (1, 2, 2)
"""The same on the way up, which starts above the smallest size."""
STEM_SIDE = 6
"""Of the first convolution, which takes steps of two pixels."""
MULTIPLE_PX = 2 ** len(WIDTHS)
"""The sides of what the network is given are multiples of this."""


class Line(IntEnum):
    """Outputs at full size: the middles of walls and ditches that are higher or lower than the ground beside them."""

    HIGH = 0
    LOW = 1


class Area(IntEnum):
    """Outputs at half size.

    Pits and patches are higher or lower. The next three are to be ignored: wheel tracks and roads, the edges of fields,
    and trees, roofs and lettering. The last two tell whether a line belongs to a ring, or to something with corners.
    """

    HIGH = 0
    LOW = 1
    TRACK = 2
    EDGE = 3
    OBJECT = 4
    ROUND = 5
    CORNERED = 6
