"""Pieces of real, openly licensed images, to serve as ground under generated plans.

The desert's west tile, the mine frames of zone 8 and everything under `sites/` are left out, so that they can test the
network. The lava field and the barrows state no licence, and so are left out too.
"""

from __future__ import annotations

import csv
from pathlib import Path

import numpy as np
import tifffile
from numpy.random import Generator
from PIL import Image
from scipy import ndimage

from thermoprospect.algorithms.pyramid import filled

from . import drawing as d

_MINE_ZONES = ("1", "4")
_DESERT_PIXEL_M = 0.15


class RealGround:
    def __init__(self, data: Path) -> None:
        self._desert, heights = (_read(data / "desert" / name) for name in ("thermal.tif", "dsm.tif"))
        lidar = _read(data / "labelled/hunting_pits/dem.tif")
        self._relief = [heights - ndimage.gaussian_filter(heights, 25), np.gradient(heights)[0], np.gradient(lidar)[1]]
        with open(data / "labelled/mines/boxes.csv", encoding="utf-8") as file:
            rows = [row for row in csv.DictReader(file) if row["zone"] in _MINE_ZONES]
        self._mines = [
            (
                np.asarray(Image.open(data / "labelled/mines" / row["file"]).convert("L")),
                np.array([float(row[key]) for key in ("x", "y", "width", "height")]),
            )
            for row in rows
        ]

    def piece(self, rng: Generator) -> np.ndarray:
        """Turned, stretched and scaled at random, with a fine noise of about 1."""
        image = self._desert if d.chance(rng, 0.7) else self._relief[rng.integers(len(self._relief))]
        scale = d.between(rng, 0.25, 1.1) / _DESERT_PIXEL_M * min(len(image) / len(self._desert), 1)
        return _unit(_resampled(rng, image, rng.uniform(0.15, 0.85, 2) * image.shape, max(scale, 0.8))[0])

    def mine(self, rng: Generator) -> tuple[np.ndarray, np.ndarray]:
        """A frame mirrored all round, and where its mine and the mirror images of that lie."""
        frame, (x, y, width, height) = self._mines[rng.integers(len(self._mines))]
        scale = (width * height) ** 0.5 / d.between(rng, 8, 24)
        values, places = _resampled(
            rng, frame.astype(np.float32), np.array([y, x]) + 30 * scale * rng.normal(size=2), scale
        )
        sides = np.array(frame.shape)[:, None, None]
        rows, columns = sides - np.abs(places % (2 * sides) - sides)
        return _unit(values), d.band(np.hypot((columns - x) / width, (rows - y) / height), 0.85, 0.15)


def _read(path: Path) -> np.ndarray:
    values = tifffile.imread(path).astype(np.float32)
    return filled(np.where(values > -9000, values, np.float32(np.nan)))


def _resampled(rng: Generator, image: np.ndarray, centre: np.ndarray, scale: float) -> tuple[np.ndarray, np.ndarray]:
    """The canvas's values, and each pixel's row and column in the image."""
    offsets = np.dstack([d.Y, d.X]) - d.SIDE / 2
    places = d.placed(offsets * scale * rng.uniform(0.88, 1.12, 2), centre, rng.uniform(0, 7)).transpose(2, 0, 1)
    block = max(int(scale), 1)
    means = np.asarray(Image.fromarray(image).reduce(block))
    return ndimage.map_coordinates(means, (places + 0.5) / block - 0.5, order=1, mode="reflect"), places


def _unit(values: np.ndarray) -> np.ndarray:
    fine = np.median(np.abs(values - ndimage.gaussian_filter(values, 2)))
    return np.asarray((values - values.mean()) / (1.5 * fine + 1e-9), np.float32)
