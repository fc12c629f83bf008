"""An invented piece of lowland farmland, with things buried in it.

Places are metres from the north-west corner of the survey, x east and y south. The layout is drawn on a plan with
straight boundaries, which `to_plan` turns and bends so that nothing on the ground is ruled.
"""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np
from scipy import ndimage

PIXEL_M = 0.5
SHAPE = (640, 800)
MARGIN = 64
"""Pixels of ground drawn around the survey, for the misplaced night image to show."""


@dataclass(frozen=True)
class Cover:
    """`sensible` is the share of absorbed sunlight that does not go into evaporation."""

    inertia: float
    sensible: float
    exchange: float
    reflectance: tuple[float, float, float, float]


_WHEAT = Cover(1150, 0.58, 22, (0.03, 0.07, 0.04, 0.42))
_BARLEY = Cover(1050, 0.66, 21, (0.05, 0.10, 0.08, 0.36))
_PASTURE = Cover(1300, 0.64, 18, (0.04, 0.09, 0.06, 0.39))
_MOOR = Cover(950, 0.72, 18, (0.05, 0.08, 0.08, 0.28))
_SOIL = Cover(1000, 0.86, 16, (0.08, 0.12, 0.16, 0.24))
_LEAVES = Cover(1900, 0.42, 36, (0.02, 0.05, 0.03, 0.34))
_TARMAC = Cover(1750, 1.0, 15, (0.08, 0.09, 0.10, 0.12))
_CONCRETE = Cover(2000, 1.0, 16, (0.22, 0.26, 0.29, 0.33))
_ROOF = Cover(450, 1.0, 17, (0.12, 0.14, 0.17, 0.20))
_WATER = Cover(9000, 0.45, 20, (0.04, 0.05, 0.03, 0.02))
_BLACK_SHEET = Cover(400, 1.0, 19, (0.04, 0.04, 0.04, 0.05))
_WHITE_SHEET = Cover(400, 1.0, 16, (0.62, 0.65, 0.66, 0.66))

# Name, cover, and west, north, east and south on the plan.
FIELDS = (
    ("Wheat", _WHEAT, (-60, -60, 150, 144)),
    ("Old pasture", _PASTURE, (150, -60, 295, 144)),
    ("Paddock", _PASTURE, (295, -60, 460, 88)),
    ("Fallow", _SOIL, (-60, 156, 118, 380)),
    ("Rough grazing", _MOOR, (118, 156, 282, 380)),
    ("Barley", _BARLEY, (282, 156, 460, 380)),
)
TARGETS = {
    "Black sheet": (312, 74),
    "White sheet": (326, 74),
    "Pond": (243, 186),
    "Lane": (200, 150),
    "Yard": (338, 122),
    "Grass": (345, 60),
    "Bare soil": (85, 180),
}
DITCHES = (
    ((42, 38), (112, 30), (121, 92), (88, 97)),
    ((79, 98), (47, 102), (42, 38)),
    ((112, 30), (143, 12)),
    ((26, 280), (58, 238), (108, 214)),
)
_VILLA = (
    ((0, 0), (44, 0), (44, 24), (35, 24), (35, 14), (9, 14), (9, 24), (0, 24), (0, 0)),
    ((0, 9), (44, 9)),
    ((0, 16), (9, 16)),
    ((35, 16), (44, 16)),
    *(((across, 0), (across, 14)) for across in (9, 35)),
    *(((across, 0), (across, 9)) for across in (17, 27)),
)
"""A row of five rooms, a corridor and two wings, in metres along and across the house."""
WALLS = tuple(tuple((318 + 0.96 * a - 0.28 * b, 214 + 0.28 * a + 0.96 * b) for a, b in wall) for wall in _VILLA)
DEEP_WALLS = (((176, 62), (200, 67), (198, 77), (174, 72), (176, 62)), ((188, 64.5), (186, 74.5)))
"""A barn under the ridges of the old pasture. It lies too deep to show on the day and night of the survey."""
RING_DITCHES = ((76, 64, 8.0), (48, 196, 11.0))
SHAFTS = ((152, 204, 6), (178, 232, 8), (208, 250, 5), (236, 276, 9), (160, 278, 4.5), (254, 236, 5.5))
_BUILDINGS = ((308, 100, 322, 132), (330, 96, 368, 108), (356, 116, 370, 134))


@dataclass(frozen=True)
class Landscape:
    """Arrays over the survey and its margin. `sunlight` is 1 on open level ground; `reflectance` has four bands."""

    inertia: np.ndarray
    sensible: np.ndarray
    exchange: np.ndarray
    reflectance: np.ndarray
    sunlight: np.ndarray
    height_m: np.ndarray = field(default_factory=lambda: np.empty(0))


def to_plan(x: np.ndarray, y: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    return x + 0.11 * (y - 160) + 4 * np.sin(y / 47), y - 0.07 * (x - 200) + 6 * np.sin(x / 75 + 1)


def to_ground(plan: np.ndarray) -> np.ndarray:
    """The inverse of `to_plan`, for points."""
    points = np.array(plan, float)
    for _ in range(20):
        points += plan - np.column_stack(to_plan(*points.T))
    return points


def texture(rng: np.random.Generator, shape: tuple[int, ...], size_m: float) -> np.ndarray:
    """Smooth noise of unit spread."""
    spectrum = ndimage.fourier_gaussian(np.fft.rfft2(rng.normal(size=shape)), size_m / PIXEL_M, n=shape[1])
    noise = np.fft.irfft2(spectrum, shape)
    return noise / noise.std()


def distance_to(u: np.ndarray, v: np.ndarray, lines: tuple[tuple[tuple[float, float], ...], ...]) -> np.ndarray:
    """On the plan."""
    here, nearest = u + 1j * v, np.full(u.shape, np.inf)
    for line in lines:
        for start, end in zip(line, line[1:]):
            along = (here - complex(*start)) / (complex(*end) - complex(*start))
            nearest = np.minimum(nearest, np.abs(along - along.real.clip(0, 1)) * abs(complex(*end) - complex(*start)))
    return nearest


class _Canvas:
    """Distances on the plan, negative inside a shape, and painting by them."""

    def __init__(self, rng: np.random.Generator) -> None:
        self.rng = rng
        y, x = (np.indices((SHAPE[0] + 2 * MARGIN, SHAPE[1] + 2 * MARGIN)) - MARGIN + 0.5) * PIXEL_M
        self.u, self.v = to_plan(x, y)
        self.layers = np.zeros((7, *x.shape), np.float32)
        self.height = np.zeros(x.shape)

    def noise(self, size_m: float) -> np.ndarray:
        return texture(self.rng, self.u.shape, size_m)

    def box(self, west: float, north: float, east: float, south: float) -> np.ndarray:
        return np.max([west - self.u, north - self.v, self.u - east, self.v - south], axis=0)

    def point(self, u: float, v: float) -> np.ndarray:
        return np.hypot(self.u - u, self.v - v)

    def lines(self, lines: tuple[tuple[tuple[float, float], ...], ...]) -> np.ndarray:
        return distance_to(self.u, self.v, lines)

    def paint(self, distance: np.ndarray, cover: Cover, opacity: float = 1) -> None:
        values = np.array([np.log(cover.inertia), cover.sensible, cover.exchange, *cover.reflectance])
        near = distance < PIXEL_M / 2
        share = opacity * np.minimum(0.5 - distance[near] / PIXEL_M, 1)
        self.layers[:, near] += share * (values[:, None] - self.layers[:, near])

    def moisten(self, amount: np.ndarray) -> None:
        """Wetter ground holds more heat, evaporates more and grows more; 1 is a well-marked ditch."""
        self.layers[0] += 0.10 * amount
        self.layers[1] -= 0.014 * amount
        self.layers[5] *= 1 - 0.05 * amount
        self.layers[6] *= 1 + 0.025 * amount


def draw_landscape(rng: np.random.Generator) -> Landscape:
    canvas = _Canvas(rng)
    canvas.paint(np.full(canvas.u.shape, -1.0), _PASTURE)
    fields = {name: canvas.box(*bounds) for name, _, bounds in FIELDS}
    for name, cover, _ in FIELDS:
        canvas.paint(fields[name], cover)
    _farm_the_fields(canvas, fields)
    _bury_features(canvas, fields["Old pasture"])
    relief = canvas.height.copy()
    _build(canvas)
    _plant_hedges(canvas, fields)
    layers = canvas.layers
    sunlight = _sunlight(relief, canvas.height)
    height_m = np.where(canvas.height > 1, canvas.height, relief)  # Planting the hedges has levelled the hollows.
    return Landscape(np.exp(layers[0]), layers[1].clip(0, 1), layers[2], layers[3:], sunlight, height_m)


def _farm_the_fields(canvas: _Canvas, fields: dict[str, np.ndarray]) -> None:
    rough = 1 + (fields["Rough grazing"] < 0)
    canvas.moisten(
        0.6 * canvas.noise(18) + 0.22 * canvas.noise(5) + rough * (0.13 * canvas.noise(1.4) + 0.16 * canvas.noise(0.5))
    )
    canvas.moisten(0.3 * (fields["Fallow"] < -6) * np.sin(2 * np.pi * canvas.v / 2.4))
    for name, across in (("Wheat", canvas.u), ("Barley", canvas.v)):
        # Pairs of wheelings every 18 m, and one round the headland.
        centre = np.where(fields[name] < -10, np.abs(across % 18 - 9), np.abs(fields[name] + 9))
        canvas.paint(np.where(fields[name] < 0, np.abs(centre - 0.9) - 0.2, 1), _SOIL, 0.14)


def _bury_features(canvas: _Canvas, pasture: np.ndarray) -> None:
    def band(distance: np.ndarray, half_width: float) -> np.ndarray:
        return np.exp(-((distance / half_width) ** 2))

    preserved = 1.5 + 0.25 * canvas.noise(6)
    canvas.moisten(preserved * (band(canvas.lines(DITCHES), 1.3) - band(canvas.lines(WALLS), 0.7)))
    for u, v, radius in RING_DITCHES:
        canvas.moisten(preserved * band(canvas.point(u, v) - radius, 1.0))
    for u, v, radius in SHAFTS:
        distance = canvas.point(u, v)
        rim, hollow = band(distance - radius, 0.28 * radius), band(distance, 0.5 * radius)
        canvas.moisten(2.4 * hollow - 1.6 * rim)
        canvas.height += 0.08 * rim - 0.12 * hollow
    # Medieval strips curve in a reversed S, where the plough team began to turn.
    ridges = np.cos(2 * np.pi * (canvas.u + 3.5 * np.sin(canvas.v / 26)) / 8.5) * np.clip(-pasture / 8 - 0.6, 0, 1)
    canvas.moisten(-0.6 * ridges)
    canvas.height += 0.04 * ridges


def _build(canvas: _Canvas) -> None:
    canvas.paint(np.abs(canvas.v - 150) - 2.6, _TARMAC)
    canvas.paint(np.minimum(canvas.box(304, 94, 374, 137), canvas.box(335, 130, 341, 148)), _CONCRETE)
    canvas.layers[0] += 0.03 * canvas.noise(0.8)
    for bounds in _BUILDINGS:
        distance = canvas.box(*bounds)
        canvas.paint(distance, _ROOF)
        canvas.height[distance < 0] = 4.5
    canvas.paint(canvas.point(*TARGETS["Pond"]) - 11 + 1.6 * canvas.noise(5), _WATER)
    for name, cover in (("Black sheet", _BLACK_SHEET), ("White sheet", _WHITE_SHEET)):
        u, v = TARGETS[name]
        canvas.paint(canvas.box(u - 3, v - 3, u + 3, v + 3), cover)


def _plant_hedges(canvas: _Canvas, fields: dict[str, np.ndarray]) -> None:
    boundary = np.min([np.abs(distance) for distance in fields.values()], axis=0)
    ragged = 0.3 * canvas.noise(0.8)
    hedge = boundary - 1.2 + ragged + 4 * (canvas.noise(4) > 1.7)
    spots = np.argwhere(boundary < 0.5)
    wood = np.argwhere(canvas.box(352, -40, 460, 38) < 0)
    crowns = np.full(boundary.shape, np.inf)
    for row, column in (*canvas.rng.permutation(spots)[:42], *canvas.rng.permutation(wood)[:110]):
        near = np.s_[max(row - 20, 0) : row + 20, max(column - 20, 0) : column + 20]
        distance = np.hypot(canvas.u[near] - canvas.u[row, column], canvas.v[near] - canvas.v[row, column])
        crowns[near] = np.minimum(crowns[near], distance - canvas.rng.uniform(2.5, 6))
    crowns = np.minimum(crowns + 1.5 * ragged, 10)
    crowns[np.abs(canvas.v - 150) + np.abs(canvas.u - TARGETS["Lane"][0]) < 18] = (
        10  # The lane target stays in the sun.
    )
    leaves = np.minimum(hedge, crowns)
    canvas.paint(leaves, _LEAVES)
    canvas.moisten(1.6 * (leaves < 0) * canvas.noise(0.7))
    canvas.height = np.max([canvas.height, 2.0 * (hedge < 0), (crowns < 0) * (4 + 2 * np.sqrt(np.abs(crowns)))], axis=0)


def _sunlight(relief: np.ndarray, height: np.ndarray) -> np.ndarray:
    """Shading and cast shadows from an early afternoon sun, 55° high in the south-south-west."""
    towards_sun, rise = np.array([0.87, -0.5]), np.tan(np.radians(55))
    slope = np.tensordot(towards_sun, np.gradient(relief, PIXEL_M), 1)
    shadow = np.zeros(height.shape, bool)
    for step in range(1, 14):
        shadow |= np.roll(height, np.round(-step * towards_sun).astype(int), (0, 1)) > height + step * PIXEL_M * rise
    return (1 - slope / rise) * (1 - 0.62 * ndimage.gaussian_filter(shadow.astype(float), 0.8))
