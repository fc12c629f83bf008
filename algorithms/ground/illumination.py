"""Sunlight on sloping ground, and the reflectance factor. The Stronghold dissertation, chapter 5."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np


@dataclass(frozen=True)
class Sun:
    """Azimuth is clockwise from north."""

    elevation_deg: float
    azimuth_deg: float

    @property
    def zenith_cosine(self) -> float:
        return math.sin(math.radians(self.elevation_deg))

    def cosines(self, normals: np.ndarray | None) -> tuple[np.ndarray, np.ndarray]:
        """From the ground's normal to the sun, and to a sensor straight above.

        `normals` are the east and north parts of the unit normal, or None for level ground.
        """
        east, north = np.zeros((2, 1, 1), np.float32) if normals is None else normals
        up = np.sqrt(np.maximum(1 - east**2 - north**2, 1e-6))
        azimuth, reach = math.radians(self.azimuth_deg), math.cos(math.radians(self.elevation_deg))
        return reach * (east * math.sin(azimuth) + north * math.cos(azimuth)) + up * self.zenith_cosine, up


def reflectance_factor(
    radiance: np.ndarray, sun: Sun, normals: np.ndarray | None, *, irradiance: float, optical_depth: float
) -> np.ndarray:
    """π L / (μ0 E0 exp(-τ / cos z) exp(-τ / μ)), NaN on ground turned from the sun.

    `radiance` is without the path's, in the unit of `irradiance` per steradian.
    """
    to_sun, to_sensor = sun.cosines(normals)
    light = to_sun * irradiance * np.exp(-optical_depth / sun.zenith_cosine - optical_depth / to_sensor)
    return math.pi * radiance / np.where(light > 1e-9 * irradiance, light, np.float32(np.nan))


def mode(values: np.ndarray) -> float:
    """The commonest of counts. Of continuous values, what is left by taking the densest half again and again."""
    distinct, counts = np.unique(values, return_counts=True)
    if 4 * len(distinct) <= len(values):
        return float(distinct[counts.argmax()])
    values = np.sort(values)
    while len(values) > 2:
        half = (len(values) + 1) // 2
        start = int((values[half - 1 :] - values[: len(values) - half + 1]).argmin())
        values = values[start : start + half]
    return float(values.mean())
