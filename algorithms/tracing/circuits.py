"""Finding ring ditches among strands, however broken they are and whatever crosses them.

A curved stretch proposes a circle. That gathers the points which lie on it and run along it, and is fitted again, with
leave to be somewhat oval. Lengths are in the network's pixels.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np
from scipy.spatial import cKDTree

from ..anomalies.marks import headings
from .fitting import Circle
from .strands import Fact, Strand

_LEAST_RADIUS_PX, _MOST_RADIUS_PX = 3, 400
_SEED_POINTS = (24, 60, 150, 400)
"""Stretches of these lengths propose circles, and so does each whole strand."""
_SEED_RADIANS, _SEED_ROUNDNESS = 0.7, 0.12
"""The least turning of such a stretch, and the least that the network sees a ring there. Less tries more circles."""
_ON_PX, _ON_RADII = 1.2, 0.035
"""How far from the ring its points may lie. Further takes in lumpier rings, and then polygons."""
_WIDENINGS = (2.2, 1.7, 1.3, 1, 1)
"""Of that distance, in each round of fitting."""
_ALONG_COSINE = 0.85
_BAND_RADII, _MOST_SQUARENESS = 0.3, 0.45
"""Within so many radii of a ring, the lines must not favour two square directions: 0 is a circle, and 1 a square."""
_MOST_SLANT = {False: 0.15, True: 0.24}
"""The mean sine of the angle at which they cross it, by whether the network sees a ring there. A hexagon has 0.26."""
_SECTORS = 36
_LEAST_COVER, _OVAL_COVER = 0.45, 0.55
"""The share of its circuit that a ring must show, and that from which it may be oval. Less draws rings from arcs."""
_MOST_OVALNESS = 0.22
"""Of the radius, by which the ring may leave its circle."""
_SHORTEST_ARC_POINTS = 5
_CONCENTRIC_RADII, _CONCENTRIC_RATIO = 0.25, 2.2
"""Circuits are one monument if their centres are this near, and their radii within this ratio."""


@dataclass(frozen=True)
class Circuit:
    """`waves` add to the circle's radius, as weights of `_harmonics`. `arcs` are the parts that were traced."""

    circle: Circle
    waves: np.ndarray
    arcs: tuple[Strand, ...] = ()

    def radii(self, angles: np.ndarray) -> np.ndarray:
        return np.asarray(self.circle.radius + _harmonics(angles) @ self.waves)

    def at(self, angles: np.ndarray) -> np.ndarray:
        return self.circle.at(angles, self.radii(angles))

    @property
    def cover(self) -> float:
        return _cover(self.circle.polar(np.vstack([arc.points[arc.shares > 0] for arc in self.arcs]))[1], self.circle)


def rings_among(strands: list[Strand], check: Callable[[], None]) -> tuple[list[list[Circuit]], list[Strand]]:
    """The rings, each with its circuits from the outside in; and what is left of the strands. Of one sign only."""
    if not strands:
        return [], []
    cloud, proposals = _Cloud(strands), []
    explained = np.zeros(len(cloud.points), bool)
    for circle, seed in sorted(cloud.seeds(), key=lambda each: each[1].start - each[1].stop):
        check()
        found = None if explained[seed].mean() > 0.9 else cloud.grown(circle)
        if found:
            proposals.append(found)
            explained[found[1]] = True
    circuits = []
    for circuit, members in sorted(proposals, key=lambda each: -cloud.facts[each[1], Fact.CONFIDENCE].sum()):
        arcs = cloud.take(circuit, members)
        if arcs:
            circuits.append(Circuit(circuit.circle, circuit.waves, arcs))
    return _concentric(circuits), cloud.parts(cloud.free, np.arange(len(strands)))


class _Cloud:
    """The points of all the strands."""

    def __init__(self, strands: list[Strand]) -> None:
        self._strands = strands
        self._starts = np.cumsum([0] + [len(each) for each in strands])
        self.points, self.facts = np.vstack([s.points for s in strands]), np.vstack([s.facts for s in strands])
        self._ahead = np.vstack([headings(each.points) for each in strands])
        self._tree, self.free = cKDTree(self.points), np.ones(len(self.points), bool)

    def seeds(self) -> Iterator[tuple[Circle, slice]]:
        for start, stop in zip(self._starts.tolist(), self._starts[1:].tolist()):
            if stop - start < 10 or self.facts[start:stop, Fact.ROUND].max() < _SEED_ROUNDNESS:
                continue
            for count in {min(count, stop - start) for count in (*_SEED_POINTS, stop - start)}:
                for first in range(start, stop - count + 1, count // 2):
                    seed = slice(first, first + count)
                    if self.facts[seed, Fact.ROUND].mean() < _SEED_ROUNDNESS:
                        continue
                    circle = Circle.through(self.points[seed])
                    if _LEAST_RADIUS_PX < circle.radius < min(count / _SEED_RADIANS, _MOST_RADIUS_PX):
                        yield circle, seed

    def grown(self, circle: Circle) -> tuple[Circuit, np.ndarray] | None:
        """The circuit that a circle settles into and the numbers of its points, if that is a ring."""
        near = np.array(self._tree.query_ball_point(circle.centre, 1.8 * circle.radius + 4), int)
        near = near[self.facts[near, Fact.TRACED] > 0]
        circuit = Circuit(circle, np.zeros(7))
        for widening in _WIDENINGS:
            radii, angles = circuit.circle.polar(self.points[near])
            along = np.abs(np.cos(angles) * self._ahead[near, 1] - np.sin(angles) * self._ahead[near, 0])
            reach = widening * (_ON_PX + _ON_RADII * circuit.circle.radius)
            members = near[(np.abs(radii - circuit.radii(angles)) < reach) & (along > _ALONG_COSINE)]
            if len(members) < 10:
                return None
            circuit = _fitted(self.points[members])
        is_ring = self._covers(circuit, members) and self._is_round(circuit, members, near)
        return (circuit, members) if is_ring else None

    def _is_round(self, circuit: Circuit, members: np.ndarray, near: np.ndarray) -> bool:
        """Judged on the whole band, since a circle also fits the middles of a square's sides."""
        radii, angles = circuit.circle.polar(self.points[near])
        ahead = self._ahead[near] @ (1, 1j)
        tangents = np.diff([circuit.at(angles - 0.01), circuit.at(angles + 0.01)], axis=0)[0] @ (1, 1j)
        slants = np.abs(np.sin(np.angle(ahead / tangents)))
        owners = np.searchsorted(self._starts, near, "right")
        band = (np.abs(radii / circuit.radii(angles) - 1) < _BAND_RADII) & (slants < 0.8)
        band &= np.isin(owners, np.searchsorted(self._starts, members, "right"))
        if not band.any() or abs(np.mean(ahead[band] ** 4)) > _MOST_SQUARENESS:
            return False
        means = self.facts[members].mean(axis=0)
        return bool(slants[band].mean() < _MOST_SLANT[bool(means[Fact.ROUND] > means[Fact.CORNERED])])

    def _covers(self, circuit: Circuit, members: np.ndarray) -> bool:
        circle = circuit.circle
        return (
            circle.radius > _LEAST_RADIUS_PX and _cover(circle.polar(self.points[members])[1], circle) >= _LEAST_COVER
        )

    def take(self, circuit: Circuit, members: np.ndarray) -> tuple[Strand, ...]:
        """Its arcs, unless other rings have taken too much of it."""
        members = members[self.free[members]]
        if not self._covers(circuit, members):
            return ()
        own = np.zeros(len(self.points), bool)
        own[members] = True
        owners = np.unique(np.searchsorted(self._starts, members, "right") - 1)
        arcs = tuple(arc for arc in self.parts(own, owners) if len(arc) >= _SHORTEST_ARC_POINTS)
        near = np.array(self._tree.query_ball_point(circuit.circle.centre, 1.5 * circuit.circle.radius + 4), int)
        radii, angles = circuit.circle.polar(self.points[near])
        if arcs:  # With the kinks and stubs on its band, which would else be lines of their own.
            reach = _ON_PX + _ON_RADII * circuit.circle.radius + arcs[0].width / 4
            self.free[near[np.abs(radii - circuit.radii(angles)) < reach]] = self.free[members] = False
        return arcs

    def parts(self, wanted: np.ndarray, owners: np.ndarray) -> list[Strand]:
        found: list[Strand] = []
        for owner in owners.tolist():
            strand, own = self._strands[owner], wanted[self._starts[owner] : self._starts[owner + 1]]
            found += [strand] if own.all() else strand.parts(own)
        return found


def _harmonics(angles: np.ndarray) -> np.ndarray:
    turns = np.outer(angles, (1, 2, 3))
    return np.column_stack([np.ones(len(angles)), np.cos(turns), np.sin(turns)])


def _fitted(points: np.ndarray) -> Circuit:
    circle = Circle.through(points)
    radii, angles = circle.polar(points)
    if _cover(angles, circle) < _OVAL_COVER:
        return Circuit(circle, np.zeros(7))
    terms = _harmonics(angles)
    # Held back, the third wave most, so that the ring stays round where it was not seen.
    restraint = len(points) * np.diag([0.002, 0.01, 0.015, 0.15, 0.01, 0.015, 0.15])
    waves = np.linalg.solve(terms.T @ terms + restraint, terms.T @ (radii - circle.radius))
    return Circuit(circle, waves * min(1, _MOST_OVALNESS * circle.radius / max(np.abs(terms @ waves).max(), 1e-9)))


def _cover(angles: np.ndarray, circle: Circle) -> float:
    sectors = int(np.clip(np.pi * circle.radius, 1, _SECTORS))  # Each is at least two pixels long.
    return len(np.unique(np.floor(angles / (2 * np.pi) * sectors) % sectors)) / sectors


def _concentric(circuits: list[Circuit]) -> list[list[Circuit]]:
    circuits = sorted(circuits, key=lambda each: -each.circle.radius)
    centres, radii = np.array([c.circle.centre for c in circuits]), np.array([c.circle.radius for c in circuits])
    rings, left = [], np.ones(len(circuits), bool)
    for number in range(len(circuits)):
        if left[number]:
            near = np.hypot(*(centres - centres[number]).T) < _CONCENTRIC_RADII * radii[number]
            members = np.flatnonzero(left & near & (_CONCENTRIC_RATIO * radii > radii[number]))
            rings.append([circuits[each] for each in members])
            left[members] = False
    return rings
