"""What a user seeks, and in what order. The numbers are those of the options."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum
from typing import Any, TypeVar

from ..translation import tr
from .marks import Mark

Row = TypeVar("Row")


class Shape(IntEnum):
    PIT = 0
    RING = 1
    LINE = 2
    OTHER = 3

    @property
    def label(self) -> str:
        return (tr("Pit"), tr("Ring"), tr("Line"), tr("Other"))[self]


class Sign(IntEnum):
    EITHER = 0
    WARMER = 1
    COOLER = 2

    @property
    def label(self) -> str:
        return (tr("Either"), tr("Warmer or higher"), tr("Cooler or lower"))[self]

    def fits(self, contrast: float) -> bool:
        return self == Sign.EITHER or (contrast > 0) == (self == Sign.WARMER)


class Order(IntEnum):
    PRIORITY = 0
    SCORE = 1

    @property
    def label(self) -> str:
        return (tr("Priority"), tr("Score"))[self]

    def applied(self, rows: list[Row], facts_of: Callable[[Row], dict[str, Any]]) -> list[Row]:
        """The rows come by score, which settles ties."""
        return rows if self == Order.SCORE else sorted(rows, key=lambda row: -facts_of(row)["priority"])


class Search(IntEnum):
    BEST = 0
    FILTERS = 1

    @property
    def label(self) -> str:
        return (tr("Best: the network and the filters"), tr("Filters alone"))[self]


@dataclass(frozen=True)
class Sought:
    shapes: frozenset[Shape] = frozenset(Shape)
    sign: Sign = Sign.EITHER

    def admits(self, mark: Mark) -> bool:
        return Shape[mark.shape.upper()] in self.shapes and self.sign.fits(mark.contrast)
