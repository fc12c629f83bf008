"""Low-pass, high-pass, median and directional filters. McManus (2004), §5.2-5.5.

All use only the pixels that have data, and give a result exactly where the image has one.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from enum import IntEnum

import numpy as np

from ..errors import ThermoError
from ..translation import tr
from .median import moving_median
from .windows import box_sums, fit_planes, levelled, slope_sums, valid_sums

_MOST_ANGLES = 72


class Filter(IntEnum):
    LOW_PASS = 0
    HIGH_PASS = 1
    MEDIAN = 2

    @property
    def label(self) -> str:
        return (tr("Low pass"), tr("High pass"), tr("Median"))[self]


def low_pass(values: np.ndarray, size: int) -> np.ndarray:
    shifted, valid, level = levelled(values)
    count = np.where(valid, valid_sums(valid, size), np.nan)
    return box_sums(shifted, size) / count + level


def high_pass(values: np.ndarray, size: int) -> np.ndarray:
    """The kernel with size² - 1 in the centre and -1 around it."""
    return fit_planes(values, size).above * (size * size)


def apply_filter(values: np.ndarray, method: Filter, size: int) -> np.ndarray:
    return (low_pass, high_pass, moving_median)[method](values, size)


def directional(
    values: np.ndarray, bearings_deg: Sequence[float], size: int, frame: np.ndarray | None = None
) -> np.ndarray:
    """One layer for each bearing a: the correlation with x cos a + y sin a, for x east and y south in pixels.

    That is the slope across lines which run along a. `frame` takes pixel offsets to east and north, for grids that
    are turned or whose pixels are not square.
    """
    frame = np.diag([1.0, -1.0]) if frame is None else frame / np.sqrt(abs(np.linalg.det(frame)))
    angles = np.radians(bearings_deg)
    steps = np.linalg.solve(frame, np.array([np.cos(angles), -np.sin(angles)])).T
    across, down = slope_sums(values, size)
    responses = np.empty((len(steps), *values.shape), across.dtype)
    for response, (x, y) in zip(responses, steps.tolist()):
        np.multiply(across, x, out=response)
        response += down * y
    return responses


def parse_bearings(text: str) -> list[float]:
    """Degrees separated by commas or spaces; or by semicolons, and then with either decimal mark."""
    cells = re.split(r"[;,\s]+", (text.replace(",", ".") if ";" in text else text).replace("°", " ").strip(" ;,"))
    if len(cells) > _MOST_ANGLES or not all(re.fullmatch(r"[+-]?\d{1,3}(\.\d*)?", cell) for cell in cells):
        raise ThermoError(
            tr(
                "ANGLES is “{text}”; give up to {most} bearings in degrees, like 0,45,90,135.",
                text=text,
                most=_MOST_ANGLES,
            )
        )
    return [float(cell) for cell in cells]
