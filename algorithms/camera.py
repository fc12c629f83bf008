"""A pinhole camera over level ground. Sugiura et al. (2007), Eq. 12-15."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np


def _turn(axis: int, degrees: float) -> np.ndarray:
    """Right-handed, about x (right), y (forward) or z (up)."""
    cos, sin = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    return np.roll([[1, 0, 0], [0, cos, -sin], [0, sin, cos]], (axis, axis), (0, 1))


def orientation(*, roll_deg: float, pitch_deg: float, yaw_deg: float, pan_deg: float, tilt_deg: float) -> np.ndarray:
    """Takes the camera's axes to east, north and up. At zero it looks straight down with north at the top.

    Tilt swings the view forward and pan turns it clockwise, seen from above. Then roll lowers the right side, pitch
    raises the nose, and yaw turns the nose clockwise from north.
    """
    return _turn(2, -yaw_deg) @ _turn(0, pitch_deg) @ _turn(1, roll_deg) @ _turn(2, -pan_deg) @ _turn(0, tilt_deg)


@dataclass(frozen=True)
class Camera:
    """`size` is the frame's width and height. Ground points are metres east and north of the spot below it."""

    size: tuple[int, int]
    diagonal_view_deg: float
    height_m: float
    rotation: np.ndarray

    @property
    def focal_px(self) -> float:
        return float(np.hypot(*self.size) / 2 / np.tan(np.radians(self.diagonal_view_deg) / 2))

    def to_ground(self, pixels: np.ndarray) -> np.ndarray:
        """NaN for a ray at or above the horizon."""
        x, y = (pixels - np.divide(self.size, 2)).T
        rays = np.column_stack([x, -y, np.full(len(x), -self.focal_px)]) @ self.rotation.T
        return rays[:, :2] * self.height_m / np.where(rays[:, 2:] < 0, -rays[:, 2:], np.nan)

    def to_pixels(self, ground: np.ndarray) -> np.ndarray:
        """NaN for ground behind the camera."""
        x, y, z = (np.column_stack([ground, np.full(len(ground), -self.height_m)]) @ self.rotation).T
        return np.column_stack([x, -y]) * (self.focal_px / np.where(z < 0, -z, np.nan))[:, None] + np.divide(
            self.size, 2
        )

    def distance_m(self, ground: np.ndarray) -> np.ndarray:
        return np.sqrt((ground**2).sum(axis=1) + self.height_m**2)
