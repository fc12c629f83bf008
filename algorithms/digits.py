"""Numbers for people to read: with no exponent, and no more digits than were measured."""

from __future__ import annotations

import math

import numpy as np


def significant(value: float, digits: int, *, signed: bool = False) -> str:
    """243.7 to two digits is 240."""
    return str(np.format_float_positional(value, digits, unique=False, fractional=False, trim="-", sign=signed))


def to_step(value: float, step: float) -> str:
    """To the power of ten that is nearest to `step`."""
    places = -round(math.log10(step))
    return f"{round(value, places) + 0.0:.{max(places, 0)}f}"
