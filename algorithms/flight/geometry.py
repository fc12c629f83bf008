"""Where each frame's pixels lie on the ground. Places are metres east, north and up from a point near the flight."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
from scipy import ndimage

_ROUNDS = 5
"""Of inverting the distortion, and of following a ray onto the DEM. Each cuts the error some tenfold."""
_MOST_RADIUS_SQUARED = 1.5
"""Of the corner's. Beyond the frame the polynomial would fold distant ground back into view."""
_LEAST_DESCENT = 0.1
"""A ray that falls less steeply is taken to fall so, which keeps ground near the horizon finite."""


@dataclass(frozen=True)
class Lens:
    """A pinhole with Brown's distortion, written from pixel to ray. `centre_px` is measured from the frame's middle."""

    size: tuple[int, int]
    focal_px: float
    centre_px: tuple[float, float] = (0, 0)
    radial: tuple[float, float] = (0, 0)
    tangential: tuple[float, float] = (0, 0)

    @property
    def _centre(self) -> complex:
        return complex(*self.size) / 2 + complex(*self.centre_px)

    def _distortion(self, seen: np.ndarray) -> np.ndarray:
        """Complex, in focal lengths."""
        corner = abs(complex(*self.size) / 2 / self.focal_px) ** 2
        true_squared = seen.real**2 + seen.imag**2
        squared = np.minimum(true_squared, _MOST_RADIUS_SQUARED * corner)
        seen = seen * np.sqrt((squared + 1e-12) / (true_squared + 1e-12))
        tangential = complex(*self.tangential)
        radial = (self.radial[0] + self.radial[1] * squared) * squared
        return np.asarray(seen * radial + 2 * tangential * squared + tangential.conjugate() * seen * seen)

    def rays(self, pixels: np.ndarray) -> np.ndarray:
        """In the axes of `camera.orientation`: right, up the picture, and backwards."""
        seen = (pixels[..., 0] + 1j * pixels[..., 1] - self._centre) / self.focal_px
        ideal = seen + self._distortion(seen)
        return np.stack([ideal.real, -ideal.imag, np.full(ideal.shape, -1.0)], axis=-1)

    def pixels(self, rays: np.ndarray) -> np.ndarray:
        """Far outside the frame for a ray that points backwards."""
        ideal = (rays[..., 0] - 1j * rays[..., 1]) / np.maximum(-rays[..., 2], 1e-6)
        seen = ideal
        for _ in range(_ROUNDS if any(self.radial + self.tangential) else 0):
            seen = ideal - self._distortion(seen)
        seen = seen * self.focal_px + self._centre
        return np.stack([seen.real, seen.imag], axis=-1)


@dataclass(frozen=True)
class Terrain:
    """Heights without NaN, whose first is at `corner` and whose rows run north. Beyond them the edge goes on."""

    heights: np.ndarray = field(default_factory=lambda: np.zeros((1, 1)))
    corner: tuple[float, float] = (0, 0)
    step_m: float = 1

    @property
    def is_level(self) -> bool:
        return self.heights.size == 1

    def at(self, places: np.ndarray) -> np.ndarray:
        if self.is_level:
            return np.full(places.shape[:-1], self.heights.item())
        indices = np.moveaxis((places - self.corner)[..., ::-1] / self.step_m, -1, 0)
        return np.asarray(ndimage.map_coordinates(self.heights, indices, order=1, mode="nearest"))

    def nodes_round(self, places: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """For each place, the flat numbers of the four heights that `at` mixes, and the share of each."""
        rows, columns = self.heights.shape
        at = np.clip((places - self.corner) / self.step_m, 0, (columns - 1.001, rows - 1.001))
        (column, row), (east, north) = at.astype(int).T, (at % 1).T
        shares = np.column_stack([(1 - east) * (1 - north), east * (1 - north), (1 - east) * north, east * north])
        return (row * columns + column)[:, None] + (0, 1, columns, columns + 1), shares


@dataclass(frozen=True)
class Rig:
    """The cameras of a flight over its ground, which is the `terrain`, a `plane` (a height and two slopes) and a
    gentle `swell`, all added up.

    `travel` is how far each camera moves while its rows are read, from the first to the last.
    `frames` in its methods are numbers that broadcast against the points.
    """

    lens: Lens
    positions: np.ndarray
    rotations: np.ndarray
    terrain: Terrain = field(default_factory=Terrain)
    plane: tuple[float, float, float] = (0, 0, 0)
    swell: Terrain = field(default_factory=Terrain)
    travel: np.ndarray | None = None

    def __len__(self) -> int:
        return len(self.positions)

    def only(self, kept: np.ndarray) -> Rig:
        travel = None if self.travel is None else self.travel[kept]
        return replace(self, positions=self.positions[kept], rotations=self.rotations[kept], travel=travel)

    def relief(self, places: np.ndarray) -> np.ndarray:
        return np.asarray(self.terrain.at(places) + self.swell.at(places))

    def ground_height(self, places: np.ndarray) -> np.ndarray:
        return np.asarray(self.relief(places) + self.plane[0] + places @ self.plane[1:])

    def to_ground(self, frames: np.ndarray | int, pixels: np.ndarray, relief: np.ndarray | None = None) -> np.ndarray:
        """`relief` is the ground's height over the plane there, if that is known already."""
        rays = np.einsum("...ij,...j->...i", self.rotations[frames], self.lens.rays(pixels))
        start = self._position(frames, pixels)
        descent = np.maximum(rays[..., :2] @ self.plane[1:] - rays[..., 2], _LEAST_DESCENT)
        above = start[..., 2] - self.plane[0] - start[..., :2] @ self.plane[1:]
        places = start[..., :2]
        for _ in range(1 if relief is not None else _ROUNDS):
            height = above - (self.relief(places[None])[0] if relief is None else relief)
            places = start[..., :2] + rays[..., :2] * (height / descent)[..., None]
        return np.asarray(places)

    def to_pixels(self, frames: np.ndarray | int, places: np.ndarray) -> np.ndarray:
        points = np.concatenate([places, self.ground_height(places)[..., None]], axis=-1)

        def rays(start: np.ndarray) -> np.ndarray:
            return np.asarray(np.einsum("...ji,...j->...i", self.rotations[frames], points - start))

        pinhole = Lens(self.lens.size, self.lens.focal_px, self.lens.centre_px)
        return self.lens.pixels(rays(self._position(frames, pinhole.pixels(rays(self.positions[frames])))))

    def _position(self, frames: np.ndarray | int, pixels: np.ndarray) -> np.ndarray:
        if self.travel is None:
            return np.asarray(self.positions[frames])
        return np.asarray(
            self.positions[frames] + self.travel[frames] * (pixels[..., 1:] / self.lens.size[1] - 0.5).clip(-1, 1)
        )

    def centrality(self, pixels: np.ndarray) -> np.ndarray:
        """1 in the middle of the frame, falling to 0 at its edge and beyond."""
        across = np.maximum(1 - (2 * pixels / self.lens.size - 1) ** 2, 0)
        return np.asarray(across[..., 0] * across[..., 1])

    @cached_property
    def heights_m(self) -> np.ndarray:
        """Of each camera above the ground."""
        return np.asarray(self.positions[:, 2] - self.ground_height(self.positions[:, :2]))

    @property
    def headings_rad(self) -> np.ndarray:
        return headings_rad(self.rotations)

    @cached_property
    def pixel_m(self) -> float:
        """The usual size of a pixel on the ground."""
        return float(np.median(self.heights_m)) / self.lens.focal_px

    @property
    def width_m(self) -> float:
        """The usual length of a frame's longer side on the ground."""
        return self.pixel_m * max(self.lens.size)

    @cached_property
    def centres(self) -> np.ndarray:
        return self.to_ground(np.arange(len(self)), np.divide(self.lens.size, 2)[None])

    @cached_property
    def outlines(self) -> np.ndarray:
        """Each frame's corners and the middles of its sides, in order, as (frames, 8, 2)."""
        shares = np.array([(0, 0), (0.5, 0), (1, 0), (1, 0.5), (1, 1), (0.5, 1), (0, 1), (0, 0.5)])
        return self.to_ground(np.arange(len(self))[:, None], (shares * self.lens.size)[None])

    def lattice_seen(self, frame: int, spacing_m: float) -> tuple[np.ndarray, np.ndarray]:
        """The points of a square lattice on the ground that lie in a frame: their whole numbers, and their pixels."""
        low, high = self.outlines[frame].min(axis=0) / spacing_m, self.outlines[frame].max(axis=0) / spacing_m
        numbers = np.mgrid[int(np.ceil(low[0])) : int(high[0] // 1) + 1, int(np.ceil(low[1])) : int(high[1] // 1) + 1]
        numbers = numbers.reshape(2, -1).T
        pixels = self.to_pixels(frame, numbers * spacing_m)
        inside = self.centrality(pixels) > 0
        return numbers[inside], pixels[inside]


def lattice_keys(numbers: np.ndarray) -> np.ndarray:
    """One integer for each pair of whole numbers."""
    return np.asarray(numbers[:, 0].astype(np.int64) * 2**32 + numbers[:, 1])


def headings_rad(rotations: np.ndarray) -> np.ndarray:
    """Of the pictures' tops, clockwise from north."""
    return np.asarray(np.arctan2(-rotations[:, 1, 0], rotations[:, 0, 0]))


def turned(vectors: np.ndarray) -> np.ndarray:
    """The rotation about each vector by its length in radians, as (n, 3, 3)."""
    angles = np.linalg.norm(vectors, axis=1)[:, None, None]
    cross = np.cross(np.eye(3), vectors[:, None])
    return np.asarray(
        np.eye(3) + np.sinc(angles / np.pi) * cross + np.sinc(angles / 2 / np.pi) ** 2 / 2 * cross @ cross
    )
