"""Training scenes: a plan laid into a piece of ground, as a camera or an instrument would record it.

Plans and ground are slow to make and quick to combine, so each is used several times, in other pairs and turned. A
batch follows from the seed and its step's number alone, so a run that is resumed goes on as it would have.
"""

from __future__ import annotations

import io
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

import numpy as np
from numpy.random import Generator
from PIL import Image
from scipy import fft, ndimage

from thermoprospect.algorithms.tracing.design import Area, Line
from thermoprospect.algorithms.tracing.inputs import planes

from . import drawing as d
from .drawing import between, chance
from .ground import Ground, ground
from .plans import Plan, plan
from .real_ground import RealGround

_PIXELS_M = (0.2, 0.3, 0.45, 0.6, 0.9, 1.6)
_POOL = 60
"""Plans and pieces of ground in use for each pixel size. More mixes them better, and is slower to start."""
_REAL_SHARE, _MINE_SHARE, _EMPTY_SHARE = 0.17, 0.04, 0.12
_SIGMAS = (0.7, 1.6, 3.6, 8.0)
"""The sizes at which the ground's clutter is measured, so that a mark's contrast can be set against it."""
_LINE_CONTRAST, _PATCH_CONTRAST = (2.9, 26.0), (6.0, 40.0)
"""In units of that clutter. Fainter marks teach the network to look closely, and also to guess."""


@dataclass(frozen=True)
class Scene:
    values: np.ndarray
    pixel_m: float
    lines: np.ndarray
    areas: np.ndarray


class Scenes:
    def __init__(self, seed: int, data: Path) -> None:
        self._seed, self._real = seed, RealGround(data)
        remembered = lru_cache(2 * _POOL * len(_PIXELS_M))
        self._ground, self._plan = remembered(self._new_ground), remembered(self._new_plan)

    def batch(self, step: int, count: int, side: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The network's inputs, and the lines and areas that it should give, all at full size."""
        rng = np.random.default_rng([self._seed, 0, step])
        scenes = [self.scene(rng, step, side) for _ in range(count)]
        inputs = np.array([planes(each.values, each.pixel_m * between(rng, 0.85, 1.18)) for each in scenes])
        return inputs, np.array([each.lines for each in scenes]), np.array([each.areas for each in scenes])

    def scene(self, rng: Generator, step: int, side: int) -> Scene:
        size = int(rng.integers(len(_PIXELS_M)))
        first = step // len(_PIXELS_M)
        land, clutter = self._ground(size, first + int(rng.integers(_POOL)))
        site = Plan(land.pixel_m) if chance(rng, _EMPTY_SHARE) else self._plan(size, first + int(rng.integers(_POOL)))
        of_land, of_site = _Cut(rng, side), _Cut(rng, side)
        cover, values = of_land(land.cover), of_land(land.soil)
        for layer in site.layers:
            level = np.interp(layer.size / (3.5 if layer.compact else 2.5), _SIGMAS, clutter)
            contrast = level * between(rng, *(_PATCH_CONTRAST if layer.compact else _LINE_CONTRAST))
            values += np.float32(contrast) * of_site(layer.signal)
        values = values * (1 - cover) + of_land(land.surface)
        shown = d.ramp(cover, 0.85, 0.5)
        lines, areas = of_site(site.lines) * shown, of_site(site.areas) * shown
        for kind, label in land.labels.items():
            areas[kind] = np.maximum(areas[kind], of_land(label))
        if chance(rng, 0.5):
            values = -values
            lines = lines[[Line.LOW, Line.HIGH]]
            areas[[Area.HIGH, Area.LOW]] = areas[[Area.LOW, Area.HIGH]]
        values, known = _with_edges(rng, _recorded(rng, values))
        return Scene(values, land.pixel_m, lines * known, areas * known)

    def _new_plan(self, size: int, number: int) -> Plan:
        return plan(np.random.default_rng([self._seed, 1, size, number]), _PIXELS_M[size])

    def _new_ground(self, size: int, number: int) -> tuple[Ground, list[float]]:
        rng = np.random.default_rng([self._seed, 2, size, number])
        if chance(rng, _MINE_SHARE):
            values, mine = self._real.mine(rng)
            land = Ground(_PIXELS_M[size], values, labels={Area.HIGH: mine})
        else:
            land = ground(rng, _PIXELS_M[size], self._real.piece(rng) if chance(rng, _REAL_SHARE) else None)
        return land, _clutter(land)


def _clutter(land: Ground) -> list[float]:
    """The spread at each of `_SIGMAS`: the soil's, or more where the surface adds to that all over."""
    lattice, spreads = np.s_[::3, ::3], []
    in_the_open = land.cover[lattice] <= max(land.cover[lattice].min(), 0.5)
    for values in (land.soil, land.soil + land.surface):
        spectrum = fft.dctn(values)
        blurred = [fft.idctn(spectrum * _gaussian(sigma))[lattice][in_the_open] for sigma in (*_SIGMAS, 18)]
        spreads.append(1.48 * np.median(np.abs(np.diff(blurred, axis=0)), axis=1))
    return np.clip(spreads[1], spreads[0], 2 * spreads[0]).tolist()


@lru_cache
def _gaussian(sigma: float) -> np.ndarray:
    gain = np.exp(np.maximum(-0.5 * (sigma * np.pi * np.arange(d.SIDE) / d.SIDE) ** 2, -15))
    return np.outer(gain, gain).astype(np.float32)


class _Cut:
    """A square of the canvas, turned and mirrored at random."""

    def __init__(self, rng: Generator, side: int) -> None:
        top, left = rng.integers(d.SIDE - side + 1, size=2)
        self._window = np.s_[..., top : top + side, left : left + side]
        self._down, self._across, self._swap = d.either(rng), d.either(rng), chance(rng, 0.5)

    def __call__(self, values: np.ndarray) -> np.ndarray:
        part = values[self._window][..., :: self._down, :: self._across]
        return np.array(part.swapaxes(-1, -2) if self._swap else part, np.float32, order="C")


def _recorded(rng: Generator, values: np.ndarray) -> np.ndarray:
    """Blurred, filtered, clipped and compressed, as real images come."""
    if chance(rng, 0.45):
        values = ndimage.gaussian_filter(values, between(rng, 0.4, 1.7))
        values += between(rng, 0.03, 0.4) * rng.standard_normal(values.shape, np.float32)
    if chance(rng, 0.1):  # Local relief, or sharpening: both put a halo round each mark.
        values = values - rng.uniform(0.6, 1) * ndimage.uniform_filter(values, int(between(rng, 7, 31)))
    if chance(rng, 0.15):  # A steep stretch, as geophysical plots are given.
        values = np.tanh(
            (values - np.median(values)) / (values.std() + 1e-9) * rng.uniform(0.4, 1.2) + rng.normal() / 2
        )
        values *= 20
    if chance(rng, 0.12):
        low, high = np.percentile(values[::3, ::3], [between(rng, 0.3, 10), 100 - between(rng, 0.3, 10)])
        values = np.clip(values, low, high).astype(np.float32)
    if chance(rng, 0.25):
        levels = (values - values.mean()) * min(between(rng, 1, 6), 250 / (np.ptp(values) + 1e-9))
        file = io.BytesIO()
        picture = Image.fromarray(np.clip(levels - levels.min(), 0, 255).astype(np.uint8))
        picture.save(file, "JPEG", quality=int(rng.integers(65, 96)))
        values = np.asarray(Image.open(file), np.float32)
    return values


def _with_edges(rng: Generator, values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """With holes or an edge of the data, beyond which lies nodata or a plain surround; and where the data are."""
    x, y = (each[: len(values), : len(values)] - rng.uniform(0, len(values)) for each in (d.X, d.Y))
    known = np.ones(values.shape, bool)
    if chance(rng, 0.18):
        angle = rng.uniform(0, 7)
        if chance(rng, 0.4):  # Geophysical surveys go by squares.
            square = between(rng, 10, 60)
            x, y = x // square * square, y // square * square
        known = x * np.cos(angle) + y * np.sin(angle) < 15
        known = known if known.mean() > 0.4 else ~known
        surround = np.nan if chance(rng, 0.6) else np.median(values) + d.either(rng) * between(rng, 2, 8) * values.std()
        values = np.where(known, values, surround).astype(np.float32)
    if chance(rng, 0.04):
        values = np.where(rng.random(values.shape) < between(rng, 0.002, 0.1), np.float32(np.nan), values)
    return values, known
