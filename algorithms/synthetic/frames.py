"""The invented landscape as a drone's drifting camera records it, frame by frame."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy import ndimage

from .landscape import PIXEL_M

HEIGHT_M = 90
FOCAL_PX = HEIGHT_M / PIXEL_M
_WIDTH_PX, _HEIGHT_PX = 160, 128
"""A small sensor, so that the sample is quick to write and to mosaic."""
_ALONG_PX, _ACROSS_PX = 32, 53
"""Between frames and between strips: overlaps of three quarters and two thirds."""
_MARGIN_PX = 3
"""Keeps a frame that the wind has turned inside the landscape."""
_GPS_ERROR_M, _YAW_ERROR_DEG, _NOISE_K = 0.7, 0.6, 0.08
_DRIFT_K_A_FRAME, _FRAMES_TO_A_SHUTTER = 0.08, 37
"""The reading creeps up until the shutter corrects it, by 3 K in all."""
_WARMING_K, _CORNERS_K = 2.0, -2.0


@dataclass(frozen=True)
class Frame:
    """`tagged_m` is where the GPS put it, east and south of the landscape's corner."""

    counts: np.ndarray
    tagged_m: np.ndarray
    heading_deg: float


def fly(rng: np.random.Generator, ground_c: np.ndarray, camera: tuple[float, float]) -> Iterator[Frame]:
    """Strips to the east and back. `camera` is kelvin for each count, and °C at zero counts."""
    down, across = np.indices((_HEIGHT_PX, _WIDTH_PX)) - (np.array([_HEIGHT_PX, _WIDTH_PX])[:, None, None] - 1) / 2
    on_sensor = across + 1j * down
    pattern = _CORNERS_K * np.abs(on_sensor / on_sensor[0, 0]) ** 2
    spline, plan = ndimage.spline_filter(ground_c, mode="mirror"), _plan(ground_c.shape)
    for number, (centre, heading) in enumerate(plan):
        seen = centre + on_sensor * np.exp(1j * np.radians(heading + rng.normal(0, _YAW_ERROR_DEG)))
        values = ndimage.map_coordinates(spline, [seen.imag - 0.5, seen.real - 0.5], mode="mirror", prefilter=False)
        drift = _DRIFT_K_A_FRAME * (number % _FRAMES_TO_A_SHUTTER) + _WARMING_K * number / len(plan)
        values += drift + pattern + rng.normal(0, _NOISE_K, values.shape)
        tagged = PIXEL_M * np.array([centre.real, centre.imag]) + rng.normal(0, _GPS_ERROR_M, 2)
        yield Frame(np.round((values - camera[1]) / camera[0]).astype(np.uint16), tagged, heading)


def _plan(shape: tuple[int, ...]) -> list[tuple[complex, float]]:
    """Each frame's centre in pixels, as x + iy, and its heading."""

    def centres(side: int, frame_side: int, step: int) -> np.ndarray:
        first = frame_side / 2 + _MARGIN_PX
        return np.linspace(first, side - first, round((side - 2 * first) / step) + 1)

    eastwards, plan = centres(shape[1], _HEIGHT_PX, _ALONG_PX), list[tuple[complex, float]]()
    for strip, y in enumerate(centres(shape[0], _WIDTH_PX, _ACROSS_PX)):
        stations, heading = (eastwards[::-1], 270) if strip % 2 else (eastwards, 90)
        plan += [(complex(x, y), heading) for x in stations]
    return plan
