"""A pinhole camera over level ground. Sugiura et al. (2007), Eq. 12-15."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Union

import numpy as np

Angle = Union[float, np.ndarray]


def _turn(axis: int, degrees: Angle) -> np.ndarray:
    """Right-handed, about x (right), y (forward) or z (up)."""
    cos, sin = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    first, second = (axis + 1) % 3, (axis + 2) % 3
    matrix = np.zeros((*np.shape(degrees), 3, 3))
    matrix[..., axis, axis] = 1
    matrix[..., first, first] = matrix[..., second, second] = cos
    matrix[..., first, second], matrix[..., second, first] = -sin, sin
    return matrix


def orientation(*, roll_deg: Angle, pitch_deg: Angle, yaw_deg: Angle, pan_deg: float, tilt_deg: float) -> np.ndarray:
    """Takes the camera's axes to east, north and up. At zero it looks straight down with north at the top.

    Tilt swings the view forward and pan turns it clockwise, seen from above. Then roll lowers the right side, pitch
    raises the nose, and yaw turns the nose clockwise from north. Arrays of angles give a matrix for each.
    """
    return _turn(2, -yaw_deg) @ _turn(0, pitch_deg) @ _turn(1, roll_deg) @ _turn(2, -pan_deg) @ _turn(0, tilt_deg)


def from_omega_phi_kappa(degrees: np.ndarray) -> np.ndarray:
    """Photogrammetry's turns about east, north and up, in rows, as the yaw, pitch and roll of `orientation`."""
    turned = _turn(0, degrees[:, 0]) @ _turn(1, degrees[:, 1]) @ _turn(2, degrees[:, 2])
    yaw, roll = np.arctan2(turned[:, 0, 1], turned[:, 1, 1]), np.arctan2(-turned[:, 2, 0], turned[:, 2, 2])
    return np.asarray(np.degrees(np.column_stack([yaw, np.arcsin(turned[:, 2, 1].clip(-1, 1)), roll])))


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
