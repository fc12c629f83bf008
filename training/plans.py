"""Generated plans of buried sites, with what the network should say of them. Lengths are in pixels.

The numbers here are ranges to draw from. They are wide on purpose, since pixel sizes and real sites vary widely.
"""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np
from numpy.random import Generator
from scipy import ndimage

from thermoprospect.algorithms.tracing.design import Area, Line

from . import drawing as d
from .drawing import between, chance, either

LEAST_TRACKWAY_M = 4
"""Between a trackway's ditches. Closer pairs are wheel tracks."""


@dataclass
class Layer:
    """Marks of one `size`, with a contrast of about 1."""

    signal: np.ndarray
    size: float
    compact: bool


@dataclass
class Plan:
    pixel_m: float
    layers: list[Layer] = field(default_factory=list)
    lines: np.ndarray = field(default_factory=lambda: np.zeros((len(Line), d.SIDE, d.SIDE), np.float32))
    areas: np.ndarray = field(default_factory=lambda: np.zeros((len(Area), d.SIDE, d.SIDE), np.float32))

    def add_lines(self, rng: Generator, paths: list[np.ndarray], width: float, sign: int, kind: Area | None) -> None:
        """Their strength and width vary along them, and they may fade out or have gaps."""
        fading, swelling = rng.choice([0, 0.15, 0.3, 0.5]), rng.choice([0, 0.1, 0.2, 0.35])
        grain = between(rng, 10, 70)
        strengths = [
            np.clip(1 + fading * (d.wave(rng, len(path), grain) + 0.6 * rng.normal()), 0, 1.8) for path in paths
        ]
        near = d.Nearest.to(paths)
        strength = near.spread(np.concatenate(strengths))
        widths = near.spread(width * np.exp(swelling * d.wave(rng, sum(map(len, paths)), between(rng, 6, 40))))
        distance = near.distance
        if chance(rng, 0.4):
            distance = np.abs(distance + np.float32(0.15 * width) * d.noise(rng, between(rng, 0.7, 2)))
        section = d.bell(distance, widths) if chance(rng, 0.5) else d.band(distance, widths, max(1, 0.3 * width))
        signal = section * strength
        if chance(rng, 0.3):  # Crop marks are made of tufts.
            signal *= np.maximum(1 + rng.uniform(0.2, 0.6) * d.noise(rng, between(rng, 0.5, 1.5)), 0)
        if chance(rng, 0.25 + 0.15 * (kind == Area.CORNERED)):  # Rubble or silt has spread from it here and there.
            spread = d.bell(near.distance, width * rng.uniform(3, 7)) * d.ramp(d.noise(rng, 2 + width), 0, 1.6)
            signal += rng.uniform(0.3, 0.95) * spread * np.maximum(1 - signal, 0)
        self.layers.append(Layer((sign * signal).astype(np.float32), width, compact=False))
        shown = d.ramp(strength, 0.15, 0.4)
        _raise(self.lines[Line.HIGH if sign > 0 else Line.LOW], d.band(near.distance, 1.8 + 0.25 * width) * shown)
        if kind is not None:
            _raise(self.areas[kind], d.band(near.distance, width + 4) * shown)

    def add_floor(self, rng: Generator, outline: np.ndarray, sign: int) -> None:
        """Within the latest lines: a floor, rubble or the foot of a mound, which is no mark of its own."""
        level = rng.uniform(0.1, 0.85) * (sign if chance(rng, 0.8) else -0.5 * sign)
        mottling = rng.uniform(0, 0.22) * d.noise(rng, between(rng, 1.5, 6))
        floor = ndimage.gaussian_filter(d.inside(outline), between(rng, 0.6, 4)) * (level + mottling)
        signal = self.layers[-1].signal
        signal += floor * (1 - np.minimum(np.abs(signal), 1))

    def add_patches(self, rng: Generator, centres: np.ndarray, size: float, sign: int, alike: bool = False) -> None:
        signal, label = d.blank(), self.areas[Area.HIGH if sign > 0 else Area.LOW]
        boxy, angle, edge = chance(rng, 0.25), rng.uniform(0, np.pi), between(rng, 0.06, 1.3)
        ragged, dip = rng.choice([0, 0.08, 0.2, 0.3]), chance(rng, 0.12) * rng.uniform(0.3, 1.1) * (size > 8)
        for centre in centres:
            own = max(size * np.exp(rng.normal() * (0.1 if alike else 0.3)), 2.6)
            aspect = between(rng, 1, 3) if chance(rng, 0.6 if boxy else 0.2) and not alike else between(rng, 1, 1.3)
            near, radii = d.blob(rng, centre, own, aspect, angle + 0.4 * rng.normal(), boxy, ragged)
            section = d.bell(radii, 2) if edge > 0.8 else d.band(radii, 2, max(2 * edge, 2 / own))
            section = (section - dip * d.bell(radii, 0.6)) * rng.uniform(0.7, 1.3)  # A robbed barrow has a dip.
            signal[near] = np.maximum(signal[near], section)
            _raise(label[near], d.band(radii, 2, 2 / own))
        if chance(rng, 0.4):
            signal *= np.maximum(1 + rng.uniform(0.1, 0.4) * d.noise(rng, between(rng, 0.5, 2.5)), 0)
        self.layers.append(Layer((sign * signal).astype(np.float32), size, compact=True))

    def ruin(self, rng: Generator, first: int, sign: int) -> None:
        """Makes one smeared and mottled mark of the layers from the `first` on, as collapse and ploughing do."""
        layers, self.layers = self.layers[first:], self.layers[:first]
        width = max(layer.size for layer in layers if not layer.compact)
        remains = np.max([sign * layer.signal * rng.uniform(0.65, 1.1) for layer in layers], axis=0)
        remains = ndimage.gaussian_filter(remains, width * rng.uniform(0.08, 0.33))
        remains *= np.exp(rng.uniform(0.1, 0.35) * d.noise(rng, width * between(rng, 0.4, 2)))
        debris = ndimage.gaussian_filter(np.maximum(remains, 0), width * between(rng, 1.5, 5))
        debris /= debris.max() + 1e-6
        heaps = d.ramp(d.noise(rng, width * between(rng, 1, 4)), -1, 1.5)
        rubble = d.noise(rng, max(width * between(rng, 0.15, 0.6), 0.5), 1, 0, rng.uniform(0.5, 1.3))
        remains += rng.uniform(0.1, 1.1) * debris * heaps + rng.uniform(0.06, 0.24) * np.sqrt(debris) * rubble
        steepness = between(rng, 0.3, 1.6)  # The crop can only fail so far.
        self.layers.append(
            Layer((1.3 * sign * np.tanh(steepness * remains) / np.tanh(steepness)).astype(np.float32), width, False)
        )


def _raise(label: np.ndarray, values: np.ndarray) -> None:
    label[:] = np.maximum(label, values)


def _with_gaps(rng: Generator, path: np.ndarray, count: int, longest: float) -> list[np.ndarray]:
    """`longest` is a share of the path."""
    kept = np.ones(len(path), bool)
    for _ in range(count):
        start = rng.integers(len(path))
        kept[start : start + int(rng.uniform(0.03, longest) * len(path))] = False
    runs = np.split(np.arange(len(path)), np.flatnonzero(np.diff(kept)) + 1)
    return [path[run] for run in runs if kept[run[0]] and len(run) > 6] or [path]


def _ring(rng: Generator, plan: Plan, sign: int) -> None:
    radius, centre = between(rng, 5, 70) if chance(rng, 0.6) else rng.uniform(20, 75), d.anywhere(rng, 25)
    width = min(between(rng, 1.1, 8), radius / 2.5)
    turn = np.linspace(0, 2 * np.pi, 120)
    lobes = rng.choice([0, 0.02, 0.06]) * sum(
        rng.normal() * np.cos(k * turn + rng.uniform(0, 7)) / k for k in (2, 3, 5)
    )
    unit = d.heading(turn) * np.exp(lobes)[:, None] * (1, rng.uniform(0.7, 1) if chance(rng, 0.3) else 1)
    radii = [radius] + [radius + max(2.2 * width, 3.5) * rng.uniform(1, 2.2)] * chance(rng, 0.22)
    angle, paths = rng.uniform(0, 7), []
    for each in radii:
        gaps, longest = [(0, 0.1), (0, 0.1), (1, 0.12), (2, 0.25), (1, 0.45), (6, 0.06)][rng.integers(6)]
        paths += _with_gaps(rng, d.dense(d.placed(each * unit, centre, angle)), gaps, longest)
    plan.add_lines(rng, paths, width, sign, Area.ROUND)
    if chance(rng, 0.25):
        plan.add_floor(rng, d.placed(radius * unit, centre, angle), sign)
    if chance(rng, 0.3):  # A grave, or a shaft in its rim of spoil.
        plan.add_patches(rng, centre[None], radius * rng.uniform(0.2, 0.8), either(rng), alike=True)


def _enclosure(rng: Generator, plan: Plan, sign: int) -> None:
    length = between(rng, 16, 170)
    corners = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) * (length / 2, length / 2 * rng.uniform(0.5, 1))
    corners += rng.choice([0, 0.03, 0.08]) * length * rng.normal(size=(4, 2))
    width = min(between(rng, 1.2, 10), length / 8)
    centre, angle, rounding, paths = d.anywhere(rng, 30), rng.uniform(0, 7), rng.choice([0, 0.03, 0.08]) * length, []
    for scale in [1] + [1 + max(5 * width, 8) / length * rng.uniform(1, 2)] * chance(rng, 0.18):
        path = d.dense(d.placed(scale * np.vstack([corners, corners[:1]]), centre, angle))
        if rounding:
            path = ndimage.gaussian_filter1d(path, rounding, axis=0, mode="wrap")
        paths += _with_gaps(rng, path, rng.integers(3), rng.choice([0.06, 0.25]))
    plan.add_lines(rng, paths, width, sign, Area.CORNERED)
    if chance(rng, 0.2):
        plan.add_floor(rng, d.placed(corners, centre, angle), sign)
    elif chance(rng, 0.2):
        plan.ruin(rng, len(plan.layers) - 1, sign)


def _rooms(rng: Generator, box: tuple[float, float, float, float], room: float) -> list[list[tuple[float, float]]]:
    """The inner walls of a box."""
    left, top, right, bottom = box
    if max(right - left, bottom - top) < room * rng.uniform(1.4, 2.6):
        return []
    share = rng.uniform(0.3, 0.7)
    if right - left > (bottom - top) * rng.uniform(0.7, 1.5):
        x = left + share * (right - left)
        wall, halves = [(x, top), (x, bottom)], [(left, top, x, bottom), (x, top, right, bottom)]
    else:
        y = top + share * (bottom - top)
        wall, halves = [(left, y), (right, y)], [(left, top, right, y), (left, y, right, bottom)]
    return [wall] + [each for half in halves for each in _rooms(rng, half, room)]


def _building(rng: Generator, plan: Plan, sign: int) -> None:
    """A range of rooms, perhaps with a corridor, wings, an apse, a yard, floors or rows of piers."""
    room, first = between(rng, 7, 36), len(plan.layers)
    width = min(between(rng, 1, 7), room / 4.2) if chance(rng, 0.55) else room / rng.uniform(3, 6)
    length, depth = room * rng.uniform(1.3, 7), room * rng.uniform(0.9, 2.9)
    boxes = [(0.0, 0.0, length, depth)]
    if chance(rng, 0.35):
        wing = room * rng.uniform(1, 3.5)
        boxes += [(x, depth, x + room, depth + wing) for x in (0, length - room)[: 1 + (length > 3 * room)]]
    aisled = chance(rng, 0.35) and depth > 6.5 * width
    walls = [] if aisled else [wall for box in boxes for wall in _rooms(rng, box, room)]
    if not aisled and chance(rng, 0.25):  # A row of narrow cells.
        walls = [
            [(x, 0), (x, depth)] for x in np.cumsum(room * rng.uniform(0.75, 1.2, 9)).tolist() if x < length - room / 2
        ]
    partitions: list[list[tuple[float, float]]] = []
    if chance(rng, 0.3):  # Inner walls are often slighter than outer ones.
        partitions, walls = walls, []
    if chance(rng, 0.35):
        boxes.append((0, -max(0.45 * room, 3 * width), length, 0))
    if chance(rng, 0.2):
        boxes.append((0, depth, length * rng.uniform(1, 1.5), depth + room * rng.uniform(2, 6)))
    for left, top, right, bottom in boxes:
        corners = [(left, top), (right, top), (right, bottom), (left, bottom), (left, top)]
        walls += [corners[side : side + 2] for side in range(4)]
    lost = rng.choice([0, 0.1, 0.3])
    standing = [np.array(wall) for wall in walls if not chance(rng, lost)] or [np.array(walls[0])]
    if chance(rng, 0.15):
        standing.append(d.heading(np.linspace(-np.pi / 2, np.pi / 2, 20)) * depth / 3 + (length, depth / 2))
    slant = np.array([[1, 0], [chance(rng, 0.3) * rng.uniform(-0.25, 0.25), 1]])  # As in an oblique photograph.
    centre, angle = d.anywhere(rng, 35), rng.uniform(0, 7) if chance(rng, 0.85) else 0

    def on_canvas(points: np.ndarray) -> np.ndarray:
        return d.placed((points - (length / 2, depth / 2)) @ slant, centre, angle)

    if partitions:
        slighter = max(width * rng.uniform(0.35, 0.8), 1)
        plan.add_lines(rng, [d.dense(on_canvas(np.array(wall))) for wall in partitions], slighter, sign, Area.CORNERED)
    plan.add_lines(rng, [d.dense(on_canvas(wall)) for wall in standing], width, sign, Area.CORNERED)
    if chance(rng, 0.4):
        plan.add_floor(rng, on_canvas(np.array([(0, 0), (length, 0), (length, depth), (0, depth)])), sign)
    if aisled:
        spacing = width * between(rng, 1.8, 3.6)
        piers = [(x, y * depth) for x in np.arange(2.5 * width, length - 2 * width, spacing) for y in (0.28, 0.72)]
        plan.add_patches(rng, on_canvas(np.reshape(piers, (-1, 2))), max(1.3 * width, 3), sign, alike=True)
    if chance(rng, 0.55):
        plan.ruin(rng, first, sign)


def _ditch(rng: Generator, plan: Plan, sign: int) -> None:
    width = between(rng, 1.2, 10)
    length, angle = max(between(rng, 35, 220), 9 * width), rng.uniform(0, 7)
    path = d.curve(rng, d.anywhere(rng, 30), angle, length, rng.choice([0, 0, 0.05, 0.25]))
    paths = _with_gaps(rng, path, rng.choice([0, 0, 1, 2]), 0.1)
    for _ in range(rng.choice([0, 0, 0, 0, 1, 3])):  # The fields of an old field system.
        side = d.curve(
            rng, np.zeros(2), angle + either(rng) * np.pi / 2 + 0.15 * rng.normal(), between(rng, 30, 120), 0.04
        )
        paths.append(side - side[0] + path[rng.choice([0, -1, rng.integers(len(path))])])
    plan.add_lines(rng, paths, width, sign, None)


def _trackway(rng: Generator, plan: Plan, sign: int) -> None:
    gap = max(LEAST_TRACKWAY_M * between(rng, 1, 3.2) / plan.pixel_m, 4.5)
    length = max(between(rng, 50, 220), 4 * gap)
    path = d.curve(rng, d.anywhere(rng, 30), rng.uniform(0, 7), length, rng.choice([0, 0, 0.15]))
    stray = rng.choice([0, 0, 0.05, 0.1]) * gap
    sides = [d.beside(path, side * gap / 2 + stray * d.wave(rng, len(path), 70)) for side in (-1, 1)]
    paths = [part for side in sides for part in _with_gaps(rng, side, rng.integers(2), 0.15)]
    plan.add_lines(rng, paths, max(gap * between(rng, 0.12, 0.35), 1.2), sign, None)


def _pits(rng: Generator, plan: Plan, sign: int) -> None:
    size = between(rng, 4, 26) if chance(rng, 0.8) else between(rng, 12, 55)
    count = rng.integers(1, 2 + int(min(150 / size, 20))) if chance(rng, 0.7) else 1
    centres = d.anywhere(rng, 30) + rng.normal(size=(count, 2)) * size * between(rng, 1.5, 7) * (count > 1)
    plan.add_patches(rng, centres, size, sign)


def _pit_rows(rng: Generator, plan: Plan, sign: int) -> None:
    size, columns, rows = between(rng, 3, 13), rng.integers(4, 12), rng.choice([1, 1, 1, 2, 3, 4])
    grid = (np.indices((columns, rows)).reshape(2, -1).T - (columns / 2, rows / 2)) * size * rng.uniform(1.5, 4, 2)
    grid = grid[rng.random(len(grid)) > 0.08] + 0.1 * size * rng.normal(size=2)
    plan.add_patches(rng, d.placed(grid, d.anywhere(rng, 30), rng.uniform(0, 7)), size, sign, alike=True)


_KINDS = {_ring: 0.18, _enclosure: 0.11, _building: 0.21, _ditch: 0.14, _trackway: 0.07, _pits: 0.21, _pit_rows: 0.08}


def plan(rng: Generator, pixel_m: float) -> Plan:
    result, sign = Plan(pixel_m), either(rng)
    for _ in range(rng.choice([1, 2, 2, 3, 3, 4])):
        kind = list(_KINDS)[rng.choice(len(_KINDS), p=list(_KINDS.values()))]
        kind(rng, result, sign if chance(rng, 0.8) else -sign)
    return result
