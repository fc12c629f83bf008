"""Two later visits to the invented landscape: a flight in a drought, and a survey of earth resistance.

Both are drawn directly, with no model of the ground's physics. Places are metres from the survey's north-west corner.
"""

from __future__ import annotations

import numpy as np
from scipy import ndimage

from .landscape import DEEP_WALLS, PIXEL_M, SHAPE, WALLS, distance_to, texture, to_plan
from .survey import Survey

AUGUST_TIME = "2024-08-12T13:00Z"
AUGUST_WEST_M, AUGUST_OFF_M = 140, (2.5, -1.5)
"""The second flight covers what lies east of the first number, and its GPS puts it so far east and south."""
RESISTANCE_BOX_M = (160, 40, 240, 100)
"""West, north, east and south. The readings are a metre apart."""


def august_c(survey: Survey, seed: int = 2005) -> np.ndarray:
    """By day. The grass over all the walls is parched, and so warm."""
    rng = np.random.default_rng(seed)
    y, x = (np.indices(SHAPE) + 0.5) * PIXEL_M
    parched = np.exp(-((distance_to(*to_plan(x, y), (*WALLS, *DEEP_WALLS)) / 0.7) ** 2))
    ground = 0.7 * ndimage.gaussian_filter(survey.day_c, 0.6) + 14 + 0.6 * parched + 0.25 * texture(rng, SHAPE, 6)
    celsius = ground + 0.06 * texture(rng, SHAPE, 0.8) + rng.normal(0, 0.08, SHAPE)
    return np.asarray(celsius[:, int(AUGUST_WEST_M / PIXEL_M) :], np.float32)


def resistance_ohm(seed: int = 2006) -> np.ndarray:
    """Stone holds less water than the soil round it, and so resists the current more."""
    rng, (west, north, east, south) = np.random.default_rng(seed), RESISTANCE_BOX_M
    y, x = np.mgrid[north:south, west:east] + 0.5
    stone = np.exp(-((distance_to(*to_plan(x, y), DEEP_WALLS) / 1.0) ** 2))
    return np.asarray(62 + 18 * stone + 3 * texture(rng, x.shape, 3) + rng.normal(0, 1.2, x.shape), np.float32)
