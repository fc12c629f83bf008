"""Lines on the map, measured in metres on the ground, and rasters sampled along them."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...algorithms.errors import ThermoError
from ...algorithms.profiles import BlockReader, Series, across_swath, values_at
from ...algorithms.translation import tr
from ..crs import ground_steps, reprojection
from ..rasters.grid import Grid
from ..rasters.raster import Raster

MAX_SAMPLES = 4_000_000
_PIECES = 64
_MOST_ACROSS = 51


@dataclass(frozen=True)
class Transect:
    """A line that is straight between its vertices in `crs`. `points` are dense enough for it to be flat between."""

    name: str
    crs: str
    vertices: np.ndarray
    points: np.ndarray
    distances_m: np.ndarray

    @classmethod
    def through(cls, name: str, vertices: np.ndarray, crs: str) -> Transect:
        vertices = vertices[np.append(True, np.diff(vertices, axis=0).any(axis=1))]
        steps = np.linspace(0, len(vertices) - 1, (len(vertices) - 1) * max(_PIECES // len(vertices), 1) + 1)
        points = np.column_stack([np.interp(steps, np.arange(len(vertices)), axis) for axis in vertices.T])
        lengths = np.hypot(*ground_steps(crs, points[:-1], points[1:]).T) if len(points) > 1 else []
        return cls(name, crs, vertices, points, np.append(0, np.cumsum(lengths)))

    @property
    def length_m(self) -> float:
        return float(self.distances_m[-1])

    def at(self, distances_m: np.ndarray) -> np.ndarray:
        return np.column_stack([np.interp(distances_m, self.distances_m, axis) for axis in self.points.T])

    def stations(self, step_m: float) -> np.ndarray:
        """Distances a step apart, and the end."""
        if self.length_m / step_m > MAX_SAMPLES:
            raise ThermoError(
                tr("Line “{name}” would have over {most} samples. Make STEP longer.", name=self.name, most=MAX_SAMPLES)
            )
        return np.append(np.arange(0, self.length_m - 0.02 * min(step_m, self.length_m), step_m), self.length_m)

    def _frames(self) -> np.ndarray:
        """For each piece, the matrix that takes a map offset to metres."""
        middles, nudge = (self.points[1:] + self.points[:-1]) / 2, np.ptp(self.points, axis=0).max() * 1e-3
        return np.stack(
            [ground_steps(self.crs, middles, middles + nudge * axis) / nudge for axis in np.eye(2)], axis=-1
        )

    def sideways(self, distances_m: np.ndarray) -> np.ndarray:
        """At each distance, the map offset of one metre at right angles on the ground."""
        frames = self._frames()
        ahead = frames @ np.diff(self.points, axis=0)[..., None]
        aside = np.array([[0, 1], [-1, 0]]) @ ahead / np.linalg.norm(ahead, axis=1, keepdims=True)
        piece = np.searchsorted(self.distances_m, distances_m, "right").clip(1, len(frames)) - 1
        return np.linalg.solve(frames, aside)[piece, :, 0]

    def locate(self, points: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """For each point in the line's CRS, the distance along it to the nearest place, and from there, in metres."""
        along, away = np.zeros(len(points)), np.full(len(points), np.inf)
        for frame, start, end, before, after in zip(
            self._frames(), self.points, self.points[1:], self.distances_m, self.distances_m[1:]
        ):
            ahead, offsets = frame @ (end - start), (points - start) @ frame.T
            share = np.clip(offsets @ ahead / (ahead @ ahead), 0, 1)
            distance = np.hypot(*(offsets - share[:, None] * ahead).T)
            along, away = np.where(distance < away, before + share * (after - before), along), np.fmin(distance, away)
        return along, away


def cross(name: str, centre: np.ndarray, crs: str, length_m: float) -> list[Transect]:
    """A west-east and a north-south line through a point."""
    unit = 1e-6 * max(float(np.abs(centre).max()), 1)
    local = Grid(0, 0, (float(centre[0]), unit, 0, float(centre[1]), 0, unit), crs)
    lines = []
    for label, heading in ((tr("W–E"), (1, 0)), (tr("N–S"), (0, -1))):
        arm = np.linalg.solve(local.compass_frame(), heading)
        arm *= length_m / 2 / np.hypot(*local.ground_frame() @ arm)
        lines.append(Transect.through(f"{name} {label}".strip(), local.to_map(np.array([-arm, arm])), crs))
    return lines


def sample_raster(
    raster: Raster, line: Transect, stations_m: np.ndarray, width_m: float = 0, read_block: BlockReader | None = None
) -> Series:
    """The raster at the stations; with a width, averaged across the line."""
    points = line.at(stations_m)[:, None]
    count = min(int(width_m / raster.grid.pixel_size_m + 2) | 1, _MOST_ACROSS) if width_m and line.length_m else 1
    if count * len(points) > MAX_SAMPLES:
        raise ThermoError(
            tr("Line “{name}” would have over {most} samples. Make STEP longer.", name=line.name, most=MAX_SAMPLES)
        )
    if count > 1:
        offsets = ((np.arange(count) + 0.5) / count - 0.5) * width_m
        points = points + offsets[:, None] * line.sideways(stations_m)[:, None]
    pixels = raster.grid.to_pixels(reprojection(line.crs, raster.grid.crs)(points.reshape(-1, 2)))
    mean, spread = across_swath(values_at(raster, pixels, read_block).reshape(-1, count))
    return Series(raster.source.title, raster.bands[0].unit, line.name, stations_m, mean, spread if count > 1 else None)
