"""Paths, strokes and noise on a square canvas, for generated plans and ground. Lengths are in pixels."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator
from PIL import Image, ImageDraw
from scipy import fft, ndimage

SIDE = 160
Y, X = np.indices((SIDE, SIDE), np.float32)
_STEP = 0.6
_DOWN, _ACROSS = fft.fftfreq(SIDE).astype(np.float32)[:, None], fft.rfftfreq(SIDE).astype(np.float32)


def between(rng: Generator, low: float, high: float) -> float:
    """Evenly on a logarithmic scale."""
    return float(np.exp(rng.uniform(np.log(low), np.log(high))))


def chance(rng: Generator, share: float) -> bool:
    return bool(rng.random() < share)


def either(rng: Generator) -> int:
    return 1 if chance(rng, 0.5) else -1


def ramp(values: np.ndarray, low: float, high: float) -> np.ndarray:
    """0 at `low` and 1 at `high`."""
    return np.asarray(np.clip((values - low) / (high - low), 0, 1))


def blank() -> np.ndarray:
    return np.zeros((SIDE, SIDE), np.float32)


def noise(rng: Generator, grain: float, stretch: float = 1, angle: float = 0, slope: float = 0) -> np.ndarray:
    """Of unit spread, blurred over `grain`, and `stretch` times as far along `angle`. `slope` adds larger forms."""
    along = _ACROSS * np.float32(np.cos(angle)) + _DOWN * np.float32(np.sin(angle))
    squares = _ACROSS**2 + _DOWN**2 + np.float32(stretch**2 - 1) * along**2
    gain = np.exp(np.maximum(np.float32(-2 * np.pi**2 * grain**2) * squares, -25))
    if slope:
        gain *= (squares + np.float32(1e-4)) ** np.float32(-slope / 2)
    gain[0, 0] = 0
    spectrum = rng.standard_normal((*gain.shape, 2), np.float32).view(np.complex64)[..., 0]
    field = fft.irfft2(spectrum * gain, (SIDE, SIDE))
    return np.asarray(field / (field.std() + 1e-20))


def wave(rng: Generator, count: int, grain: float) -> np.ndarray:
    """Noise along a path, of unit spread."""
    knots = rng.standard_normal(int(count / grain) + 4)
    return np.asarray(1.2 * ndimage.map_coordinates(knots, [1 + np.arange(count) / grain], order=3, prefilter=False))


def heading(angle: float | np.ndarray) -> np.ndarray:
    return np.stack([np.cos(angle), np.sin(angle)], axis=-1)


def anywhere(rng: Generator, margin: float = 15) -> np.ndarray:
    return rng.uniform(margin, SIDE - margin, 2)


def placed(points: np.ndarray, centre: np.ndarray, angle: float) -> np.ndarray:
    return np.asarray(points @ np.array([heading(angle), heading(angle + np.pi / 2)]) + centre)


def dense(corners: np.ndarray) -> np.ndarray:
    """Points close together along a path."""
    along = np.append(0, np.cumsum(np.hypot(*np.diff(corners, axis=0).T)))
    stations = np.linspace(0, along[-1], int(along[-1] / _STEP) + 3)
    return np.column_stack([np.interp(stations, along, axis) for axis in corners.T])


def curve(
    rng: Generator, centre: np.ndarray, angle: float, length: float, bend: float, grain: float = 60
) -> np.ndarray:
    """Through `centre` at `angle`, with a heading that wanders by `bend` radians."""
    count = int(length / _STEP) + 3
    turning = bend * wave(rng, count, grain / _STEP)
    return walked(angle + turning - turning[count // 2], centre)


def walked(angles: np.ndarray, centre: np.ndarray) -> np.ndarray:
    """The path that has these headings, and its middle at `centre`."""
    points = np.cumsum(_STEP * heading(angles), axis=0)
    return np.asarray(points - points[len(points) // 2] + centre)


def tangents(path: np.ndarray) -> np.ndarray:
    steps = np.gradient(path, axis=0)
    return np.asarray(steps / np.maximum(np.hypot(*steps.T), 1e-9)[:, None])


def beside(path: np.ndarray, offset: float | np.ndarray) -> np.ndarray:
    return np.asarray(path + tangents(path)[:, ::-1] * (-1, 1) * np.reshape(offset, (-1, 1)))


@dataclass(frozen=True)
class Nearest:
    """Each pixel's distance from some paths, and the number of their nearest point."""

    distance: np.ndarray
    index: np.ndarray

    @classmethod
    def to(cls, paths: list[np.ndarray]) -> Nearest:
        points = np.vstack(paths).astype(np.float32)
        ahead = np.vstack([tangents(path) for path in paths]).astype(np.float32)
        cells = np.rint(points).astype(int)
        inside = np.flatnonzero(((cells >= 0) & (cells < SIDE)).all(axis=1))
        if not len(inside):
            return cls(blank() + 999, np.zeros((SIDE, SIDE), int))
        numbers = np.full((SIDE, SIDE), -1)
        numbers[cells[inside, 1], cells[inside, 0]] = inside
        rows, columns = ndimage.distance_transform_edt(numbers < 0, return_distances=False, return_indices=True)
        index = numbers[rows, columns]
        x, y = X - points[:, 0][index], Y - points[:, 1][index]
        across = np.abs(x * ahead[:, 1][index] - y * ahead[:, 0][index])
        return cls(np.maximum(across, np.sqrt(x * x + y * y) - 0.8), index)

    def spread(self, values: np.ndarray) -> np.ndarray:
        """One value for each point of the paths, as an image."""
        return np.asarray(values.astype(np.float32)[self.index])


def inside(outline: np.ndarray) -> np.ndarray:
    picture = Image.new("L", (SIDE, SIDE))
    ImageDraw.Draw(picture).polygon(outline.ravel().tolist(), 1)
    return np.asarray(picture, np.float32)


def band(distance: np.ndarray, width: float | np.ndarray, edge: float = 1) -> np.ndarray:
    """1 in the middle and a half at half the `width`, falling over `edge`."""
    return np.asarray(np.clip((width / 2 - distance) / edge + 0.5, 0, 1), np.float32)


def bell(distance: np.ndarray, width: float | np.ndarray) -> np.ndarray:
    return np.asarray(np.exp(np.maximum(-2.77 * (distance / width) ** 2, -20)), np.float32)


def blob(
    rng: Generator, centre: np.ndarray, size: float, aspect: float, angle: float, boxy: bool, ragged: float
) -> tuple:
    """The slices of the canvas round it, and there the distance from its centre in its own radii."""
    reach = size * aspect**0.5 * 1.3 + 3
    near = tuple(slice(max(int(at - reach), 0), max(int(at + reach) + 1, 0)) for at in centre[::-1])
    x, y = X[near] - centre[0], Y[near] - centre[1]
    along = (x * np.cos(angle) + y * np.sin(angle)) / aspect**0.5
    across = (y * np.cos(angle) - x * np.sin(angle)) * aspect**0.5
    power = 6 if boxy else 2
    radii = (np.abs(along) ** power + np.abs(across) ** power) ** (1 / power) / (size / 2)
    turn = np.arctan2(across, along)
    lobes = sum(rng.normal() / k * np.cos(k * turn + rng.uniform(0, 7)) for k in (2, 3, 4, 6))
    return near, (radii * np.exp(ragged * lobes)).astype(np.float32)
