"""Generated ground, with all that the network is to ignore. Lengths are in pixels, and the soil's noise is about 1.

The numbers here are ranges to draw from. Whatever the network mistakes for a site in real images belongs in here.
"""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np
from numpy.random import Generator
from PIL import Image, ImageDraw, ImageFont
from scipy import ndimage
from scipy.spatial import cKDTree

from thermoprospect.algorithms.tracing.design import Area

from . import drawing as d
from .drawing import between, chance, either


@dataclass
class Ground:
    """Buried things add to `soil`. `surface` is added to both, and hides a share `cover` of them."""

    pixel_m: float
    soil: np.ndarray
    surface: np.ndarray = field(default_factory=d.blank)
    cover: np.ndarray = field(default_factory=d.blank)
    labels: dict[Area, np.ndarray] = field(default_factory=dict)

    def label(self, kind: Area, values: np.ndarray) -> None:
        self.labels[kind] = np.maximum(self.labels.get(kind, 0), values).astype(np.float32)

    def lay(self, share: np.ndarray, values: np.ndarray | float, kind: Area | None) -> None:
        """Something that hides the ground."""
        self.surface = (self.surface * (1 - share) + share * values).astype(np.float32)
        self.cover = np.maximum(self.cover, share)
        for label in self.labels.values():
            label *= 1 - share
        if kind is not None:
            self.label(kind, share)


def soil(rng: Generator, angle: float) -> np.ndarray:
    """Grain, mottling, and the streaks and rows that farming leaves along `angle`."""
    values = d.noise(rng, between(rng, 0.25, 1.3), between(rng, 1, 3) if chance(rng, 0.3) else 1, angle)
    if chance(rng, 0.2):
        values = np.sinh(values * rng.uniform(0.6, 1.2)) + rng.uniform(-0.4, 0.4) * values**2
        values /= values.std()
    if chance(rng, 0.25):
        values *= np.exp(rng.uniform(0.2, 0.6) * d.noise(rng, between(rng, 5, 25)))
    values += between(rng, 0.2, 4) * d.noise(rng, between(rng, 0.4, 3), 1, 0, rng.uniform(0.7, 2))
    if chance(rng, 0.3):
        values += between(rng, 0.3, 1.2) * d.noise(rng, between(rng, 1.5, 5))
    if chance(rng, 0.6):
        values += between(rng, 0.3, 2.5) * d.noise(
            rng, between(rng, 0.4, 2), between(rng, 6, 80), angle, rng.uniform(0, 0.8)
        )
    if chance(rng, 0.12):
        values += between(rng, 0.3, 1) * d.noise(
            rng, between(rng, 0.5, 1.5), between(rng, 10, 60), angle + rng.uniform(0.3, 2.8)
        )
    if chance(rng, 0.35):
        across = d.Y * np.cos(angle) - d.X * np.sin(angle) + rng.choice([0, 0.5, 3]) * d.noise(rng, 30)
        rows = np.cos(2 * np.pi * across / between(rng, 2.3, 24))
        rows = np.maximum(rows, 0) ** 3 * 2 * either(rng) if chance(rng, 0.4) else rows
        values += between(rng, 0.3, 3) * rows * (1 + 0.4 * d.noise(rng, between(rng, 2, 12), 4, angle))
    return values.astype(np.float32)


def _geology(rng: Generator, ground: Ground, angle: float) -> None:
    """Ragged changes of soil and growth."""
    forms = d.noise(
        rng,
        between(rng, 1, 5),
        between(rng, 1, 4),
        angle if chance(rng, 0.5) else rng.uniform(0, 3),
        rng.uniform(1.3, 2.2),
    )
    shape = np.tanh((forms - rng.uniform(-0.5, 1.2)) * between(rng, 1, 6))
    ground.soil += either(rng) * between(rng, 1, 5) * shape * (1 + rng.uniform(0, 0.3) * d.noise(rng, 0.8))


def _frost_cracks(rng: Generator, ground: Ground, _: float) -> None:
    cell = between(rng, 13, 55)
    seeds = rng.uniform(-cell, d.SIDE + cell, (int((d.SIDE / cell + 2) ** 2), 2))
    warp = [rng.uniform(0.03, 0.08) * cell * d.noise(rng, cell / 6) for _ in range(2)]
    nearest, second = cKDTree(seeds).query(np.dstack([d.X + warp[0], d.Y + warp[1]]), 2)[0].transpose(2, 0, 1)
    cracks = d.bell((second - nearest) / 2, max(cell * between(rng, 0.04, 0.16), 1) * np.exp(0.3 * d.noise(rng, 6)))
    ground.soil += either(rng) * between(rng, 2, 9) * cracks * d.ramp(d.noise(rng, 18), -1.3, 0.6)


def _channels(rng: Generator, ground: Ground, _: float) -> None:
    """Old streams and gullies, which wander, swell and fade."""
    angle, width = rng.uniform(0, 7), between(rng, 3, 22)
    paths = [
        d.curve(
            rng, d.anywhere(rng), angle + 0.4 * rng.normal(), 300, rng.uniform(0.45, 0.9), width + between(rng, 6, 25)
        )
        for _ in range(rng.integers(1, 4))
    ]
    distance = np.abs(d.Nearest.to(paths).distance + 0.25 * width * d.noise(rng, width / 3, slope=0.8))
    ground.soil += either(rng) * between(rng, 1.5, 7) * d.bell(distance, width * np.exp(0.45 * d.noise(rng, 8)))


def _route(rng: Generator, centre: np.ndarray, angle: float, gauge: float) -> np.ndarray:
    """Of a tractor that turns off its line, or drives round a pole."""
    count, radius = 700, max(gauge * between(rng, 2, 9), 7)
    turn = rng.choice([np.pi / 2, np.pi / 2, np.pi, rng.uniform(0.3, 2), 2 * np.pi])
    angles = either(rng) * np.clip((np.arange(count) - count / 2) * 0.6 / radius, 0, turn)
    return d.walked(angle + rng.choice([0, np.pi]) + ndimage.gaussian_filter1d(angles, 8), centre)


def _wheel_tracks(rng: Generator, ground: Ground, angle: float) -> None:
    gauge = rng.uniform(1, 3.1) / ground.pixel_m
    repeated, routes = chance(rng, 0.65), []
    if chance(rng, 0.15 if repeated else 0.02):  # The pixel size that users give may be far off.
        gauge = between(rng, 3, 20)
    if repeated:
        spacing = max(gauge * between(rng, 4, 15), 12)
        if chance(rng, 0.15):  # Both ruts blur into one line, and only the even spacing tells it from a ditch.
            gauge, spacing = between(rng, 0.5, 2), between(rng, 12, 50)
        first = d.curve(rng, np.full(2, d.SIDE / 2), angle, 260, rng.choice([0, 0, 0.02, 0.12]), 90)
        across = d.heading(angle + np.pi / 2)
        for offset in np.arange(-115 + rng.uniform(0, spacing), 115, spacing):
            routes.append(d.beside(first + across * offset, rng.choice([0, 0.4]) * d.wave(rng, len(first), 60)))
            if chance(rng, 0.15):
                routes.append(first + across * (offset + gauge * rng.uniform(0.3, 2.5)))
    # A lone route must show both its ruts, or nothing would tell it from a ditch.
    lone = rng.choice([0, 0, 1, 2]) if repeated else rng.integers(1, 4)
    for _ in range(lone if gauge > 2 else 0):
        if chance(rng, 0.45):
            routes.append(_route(rng, d.anywhere(rng), angle, gauge))
        else:
            routes.append(
                d.curve(
                    rng,
                    d.anywhere(rng),
                    angle if chance(rng, 0.5) else rng.uniform(0, 7),
                    330,
                    rng.choice([0, 0.1, 0.35]),
                )
            )
    if not routes:
        return
    near = d.Nearest.to(routes)
    strength = near.spread(np.concatenate([rng.uniform(0.5, 1.2) + 0.2 * d.wave(rng, len(r), 50) for r in routes]))
    strength = np.maximum(strength * (1 + rng.uniform(0, 0.4) * d.noise(rng, between(rng, 0.6, 3))), 0)
    width, ruts = max(gauge * between(rng, 0.15, 0.42), 0.9), near.distance - gauge / 2
    if repeated and gauge < 2:
        width = between(rng, 0.9, 3)
    section = d.bell(ruts, width) if chance(rng, 0.6) else d.band(np.abs(ruts), width)
    shown = section.copy()
    if chance(rng, 0.35):  # The crop beside a rut grows better.
        shown -= rng.uniform(0.2, 0.6) * d.bell(ruts, 3 * width)
    if chance(rng, 0.3):  # One side of a rut is in shade.
        shown -= rng.uniform(0.4, 1) * np.roll(
            section, np.rint(width * d.heading(rng.uniform(0, 7))).astype(int), (0, 1)
        )
    ground.surface += either(rng) * between(rng, 2, 25) * shown * strength
    ground.cover = np.maximum(ground.cover, 0.45 * section)
    ground.label(Area.TRACK, d.band(near.distance, gauge + width + 3))


def _border(rng: Generator) -> tuple[np.ndarray, float]:
    """Each pixel's distance beyond a line across the canvas, which may bend or have a corner, and its direction."""
    centre, angle = d.anywhere(rng, 5), rng.uniform(0, 7)
    x, y = d.X - centre[0], d.Y - centre[1]
    along, beyond = x * np.cos(angle) + y * np.sin(angle), y * np.cos(angle) - x * np.sin(angle)
    beyond = beyond + chance(rng, 0.35) * rng.uniform(-0.003, 0.003) * along**2
    if chance(rng, 0.25):
        beyond = np.minimum(beyond, along + rng.uniform(-0.4, 0.4) * beyond)
    if beyond[d.SIDE // 2, d.SIDE // 2] > 25:
        beyond = -beyond
    return beyond.astype(np.float32), angle


def _foliage(rng: Generator, sun: np.ndarray) -> np.ndarray:
    crown = between(rng, 0.8, 5)
    heights = np.abs(d.noise(rng, crown)) + 0.12 * d.noise(rng, 0.7)
    lit = np.roll(heights, np.rint(sun * max(crown / 1.5, 1.4)).astype(int), (0, 1)) - heights
    return np.asarray(np.tanh(rng.uniform(0.5, 1.5) * lit + rng.uniform(0, 1.2) * (heights - 0.6)))


def _stand(
    rng: Generator, ground: Ground, share: np.ndarray, looks: np.ndarray, sun: np.ndarray, height: float
) -> None:
    """Something that stands, with its shadow."""
    shadow = share
    for step in np.linspace(0, height, 5)[1:]:
        shadow = np.maximum(shadow, ndimage.shift(share, np.rint(step * sun), order=0, mode="nearest"))
    darkness = between(rng, 8, 40)
    ground.lay(0.9 * shadow, -darkness, Area.OBJECT)
    ground.lay(share, darkness * (rng.uniform(-0.7, 0.2) + rng.uniform(0.25, 0.7) * looks), Area.OBJECT)


def _field_edge(rng: Generator, ground: Ground, _: float) -> None:
    beyond, angle = _border(rng)
    beyond = beyond + rng.choice([0, 0.3, 0.8]) * d.noise(rng, 2)
    other = between(rng, 0.5, 3) * soil(rng, angle + rng.choice([0, np.pi / 2])) + either(rng) * between(rng, 2, 30)
    share = d.ramp(beyond, -0.7, 0.7)
    if chance(rng, 0.3):  # A narrow strip of a field.
        beyond = np.minimum(beyond, between(rng, 14, 70) - beyond)
        share = d.ramp(beyond, -0.7, 0.7)
    if chance(rng, 0.6):
        ground.lay(share, other, None)
    else:  # The site runs on under the next crop.
        ground.surface += share * (other.mean() + 0.4 * (other - other.mean()) / other.std())
    width = between(rng, 1.2, 9)
    for offset in (0, *rng.normal(size=rng.integers(3)) * width) if chance(rng, 0.65) else ():
        verge = d.band(np.abs(beyond - offset), width * rng.uniform(0.4, 1))
        ground.surface += verge * between(rng, 4, 35) * (either(rng) + rng.uniform(0, 0.6) * d.noise(rng, 1))
    ground.label(Area.EDGE, d.band(np.abs(beyond), 2 * width + 4))


def _road(rng: Generator, ground: Ground, _: float) -> None:
    path = d.curve(rng, d.anywhere(rng, 5), rng.uniform(0, 7), 420, rng.choice([0, 0.1, 0.4]))
    near, width, level = (
        d.Nearest.to([path]),
        between(rng, 3 / ground.pixel_m, 9 / ground.pixel_m),
        either(rng) * between(rng, 14, 50),
    )
    distance = near.distance + rng.choice([0, 0.5]) * d.noise(rng, 2)
    ground.lay(d.band(distance, width * rng.uniform(1.1, 2.2), 2), rng.normal() * 6 + 4 * d.noise(rng, 1), Area.TRACK)
    marking = d.bell(distance - width * rng.choice([0, 0.25, 0.42]), max(0.1 * width, 1)) * rng.uniform(-0.7, 0.7)
    ground.lay(d.band(distance, width), level * (1 + marking) + 0.7 * d.noise(rng, 1), Area.TRACK)


def _trees(rng: Generator, ground: Ground, _: float) -> None:
    """A wood, a hedge, or lone trees and bushes."""
    sun, size, kind = d.heading(rng.uniform(0, 7)), between(rng, 3, 24), rng.integers(4)
    if kind < 2:
        beyond = _border(rng)[0] + 0.25 * size * d.noise(rng, size / 4)
        share = d.ramp(beyond if kind else size / 2 - np.abs(beyond), -0.7, 0.7)
    else:
        share = d.blank()
        for _ in range(rng.integers(1, 2 + int(90 / size))):
            near, radii = d.blob(rng, d.anywhere(rng, 0), size * between(rng, 0.5, 1.4), 1.2, 0, False, 0.25)
            share[near] = np.maximum(share[near], d.band(radii, 2, 2 / size))
    looks = _foliage(rng, sun) + (kind > 1) * rng.uniform(-0.5, 1.5)
    _stand(rng, ground, share, looks, sun, size * rng.uniform(0.25, 1))


def _houses(rng: Generator, ground: Ground, _: float) -> None:
    sun, size, angle, centre = d.heading(rng.uniform(0, 7)), between(rng, 6, 40), rng.uniform(0, 7), d.anywhere(rng, 0)
    share, looks = d.blank(), d.blank()
    for place in centre + 1.8 * size * rng.normal(size=(rng.integers(1, 2 + int(120 / size)), 2)):
        turn, half = angle + rng.choice([0, np.pi / 2]), size * rng.uniform(0.3, 0.6)
        x, y = d.X - place[0], d.Y - place[1]
        along, across = x * np.cos(turn) + y * np.sin(turn), y * np.cos(turn) - x * np.sin(turn)
        roof = d.band(np.abs(along), half * rng.uniform(2, 5)) * d.band(np.abs(across), 2 * half)
        looks = looks * (1 - roof) + roof * (rng.uniform(0, 4) + rng.uniform(0, 1) * np.sign(across))
        share = np.maximum(share, roof)
    if chance(rng, 0.6):  # Their gardens.
        near, radii = d.blob(rng, centre, 6 * size, 1.5, angle, True, 0.1)
        gardens = d.blank()
        gardens[near] = d.band(radii, 2, 0.03)
        ground.lay(gardens, between(rng, 4, 14) * (_foliage(rng, sun) + np.rint(d.noise(rng, size / 3))), Area.OBJECT)
    _stand(rng, ground, share, looks, sun, size * rng.uniform(0.1, 0.5))


def _fences(rng: Generator, ground: Ground, _: float) -> None:
    """Walls and fences that still stand, and so have a shadow beside them."""
    corners = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)]) * [between(rng, 8, 70) for _ in range(2)]
    path = d.dense(d.placed(corners[: rng.integers(3, 6)], d.anywhere(rng), rng.uniform(0, 7)))
    distance = d.Nearest.to([path]).distance
    top = d.band(distance, between(rng, 1, 3.5))
    _stand(rng, ground, top, d.blank() + rng.uniform(1.5, 4), d.heading(rng.uniform(0, 7)), between(rng, 2, 9))
    ground.label(Area.OBJECT, d.band(distance, 6))


def _lettering(rng: Generator, ground: Ground, _: float) -> None:
    picture, letters = Image.new("L", (d.SIDE, d.SIDE)), list("©©  aceimnopstzBCDGOST0012689.,")
    font = ImageFont.load_default(between(rng, 6, 30))
    text = "".join(rng.choice(letters, rng.integers(6, 22)))
    ImageDraw.Draw(picture).text(tuple(d.anywhere(rng) - (40, 0)), text, 255, font)
    ink = np.asarray(picture, np.float32) / 255
    ground.surface += either(rng) * between(rng, 3, 50) * ink
    ground.label(Area.OBJECT, ndimage.maximum_filter(d.ramp(ink, 0.1, 0.4), 4))


def _poles(rng: Generator, ground: Ground, _: float) -> None:
    """Poles and pylons, each with its long shadow and the weeds at its foot."""
    sun, size = d.heading(rng.uniform(0, 7)), between(rng, 2, 14)
    paths, share = [], d.blank()
    for foot in (d.anywhere(rng) for _ in range(rng.integers(1, 3))):
        near, radii = d.blob(rng, foot, size, between(rng, 1, 4), rng.uniform(0, 7), chance(rng, 0.4), 0.15)
        share[near] = np.maximum(share[near], d.band(radii, 2, 2 / size))
        top, arm = foot + sun * between(rng, 12, 70), sun[::-1] * (-1, 1) * between(rng, 2, 9)
        paths += [d.dense(np.array(ends)) for ends in ((foot, top), (top - arm, top + arm), (foot, foot + 4 * arm))]
    distance, darkness = d.Nearest.to(paths).distance, between(rng, 6, 30)
    ground.lay(share, darkness * (rng.uniform(-1, 0.5) + 0.4 * d.noise(rng, 0.8)), Area.OBJECT)
    ground.surface -= darkness * d.bell(distance, between(rng, 1, 3))
    ground.label(Area.OBJECT, d.band(distance, 6))


def _specks(rng: Generator, ground: Ground, _: float) -> None:
    """Stones, tufts and bad pixels."""
    specks = (rng.random((d.SIDE, d.SIDE)) < between(rng, 0.0003, 0.02)) * rng.exponential(size=(d.SIDE, d.SIDE))
    sigma = between(rng, 0.4, 1)
    ground.surface += either(rng) * between(rng, 12, 50) * sigma**2 * ndimage.gaussian_filter(specks, sigma)


def _geophysics(rng: Generator, pixel_m: float) -> Ground:
    """Smooth and cloudy, as earth resistance is, with the stripes of the lines that were walked."""
    clouds = d.noise(rng, between(rng, 0.8, 2.5), between(rng, 1, 2), rng.uniform(0, 3), rng.uniform(1, 1.8))
    stripes = rng.uniform(0, 0.6) * d.noise(rng, 0.7, 25, 0)
    result = Ground(pixel_m, (between(rng, 3, 12) * clouds + stripes + 0.5 * d.noise(rng, 0.6)).astype(np.float32))
    for kind in (_specks, _lettering):
        if chance(rng, 0.2):
            kind(rng, result, 0)
    return result


_GEOPHYSICS_SHARE = 0.1
_KINDS = {
    _geology: 0.3,
    _frost_cracks: 0.1,
    _channels: 0.09,
    _specks: 0.15,
    _wheel_tracks: 0.5,
    _field_edge: 0.22,
    _road: 0.12,
    _trees: 0.25,
    _poles: 0.04,
    _houses: 0.08,
    _fences: 0.04,
    _lettering: 0.05,
}
"""Each with its chance, from the bottom up."""


def ground(rng: Generator, pixel_m: float, real: np.ndarray | None = None) -> Ground:
    """`real` is a piece of real ground of unit noise, to serve as the soil. It has clutter of its own."""
    angle = rng.uniform(0, np.pi) if chance(rng, 0.9) else 0
    if real is None and chance(rng, _GEOPHYSICS_SHARE):
        return _geophysics(rng, pixel_m)
    result = Ground(pixel_m, soil(rng, angle) if real is None else real)
    for kind, share in _KINDS.items():
        if chance(rng, share if real is None else share / 4):
            kind(rng, result, angle)
    return result
