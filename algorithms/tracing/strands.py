"""A traced line with what is known at each of its points. Lengths are in the network's pixels."""

from __future__ import annotations

from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property

import numpy as np

_TOLERANCE_PX, _TOLERANCE_WIDTHS = 1.0, 0.2
"""How far a drawn line may leave the traced one. More gives fewer corners, and is less true."""


class Fact(IntEnum):
    """`HEIGHT` and `NOISE` are measured in the image, in its units; a height is positive if it has the line's sign.

    `TRACED` is 0 in a gap that was bridged. From `TRACK` on they are the network's maps of those names.
    """

    TRACED = 0
    CONFIDENCE = 1
    HEIGHT = 2
    NOISE = 3
    WIDTH = 4
    TRACK = 5
    EDGE = 6
    OBJECT = 7
    ROUND = 8
    CORNERED = 9
    NEARBY = 10


@dataclass(frozen=True, eq=False)
class Strand:
    """`points` are about a pixel apart, and `facts` has a row for each. `sign` is 1 for a higher line, or -1."""

    points: np.ndarray
    facts: np.ndarray
    sign: int

    def __len__(self) -> int:
        return len(self.points)

    def __getitem__(self, part: slice | np.ndarray) -> Strand:
        return Strand(self.points[part], self.facts[part], self.sign)

    @cached_property
    def shares(self) -> np.ndarray:
        """The length that each point stands for; none in a gap."""
        steps = np.hypot(*np.diff(self.points, axis=0).T)
        return np.asarray((np.append(steps, 0) + np.append(0, steps)) / 2 * self.facts[:, Fact.TRACED])

    @cached_property
    def length(self) -> float:
        """Without its gaps."""
        return float(self.shares.sum())

    @cached_property
    def means(self) -> np.ndarray:
        """Of each `Fact`, without the gaps."""
        return np.asarray(self.shares @ self.facts / max(self.length, 1e-9))

    @property
    def width(self) -> float:
        return float(self.means[Fact.WIDTH])

    @property
    def tolerance(self) -> float:
        return _TOLERANCE_PX + _TOLERANCE_WIDTHS * self.width

    @property
    def closed(self) -> bool:
        return len(self) > 3 and bool((self.points[0] == self.points[-1]).all())

    def parts(self, wanted: np.ndarray) -> list[Strand]:
        """Its runs of wanted points, without a gap at either end."""
        found = []
        for run in runs(wanted):
            traced = run.start + np.flatnonzero(self.facts[run, Fact.TRACED])
            if len(traced) > 1:
                found.append(self[traced[0] : traced[-1] + 1])
        return found


def surface_traits(means: np.ndarray) -> dict[str, float]:
    """A mark's `doubt` and `nearby`, from the mean of each `Fact` on it."""
    return {"doubt": float(means[[Fact.TRACK, Fact.EDGE, Fact.OBJECT]].max()), "nearby": float(means[Fact.NEARBY])}


def runs(flags: np.ndarray) -> list[slice]:
    """Where the flags are true."""
    changes = np.flatnonzero(np.diff(flags, prepend=False, append=False)).tolist()
    return [slice(start, stop) for start, stop in zip(changes[::2], changes[1::2])]


def pooled(strands: list[Strand]) -> tuple[np.ndarray, float]:
    """The mean of each `Fact` along all of them, and their length."""
    lengths = np.array([each.length for each in strands]) + 1e-9
    return np.average([each.means for each in strands], 0, lengths), float(lengths.sum())
