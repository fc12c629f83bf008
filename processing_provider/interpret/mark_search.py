"""The search that the parameters of `anomalies` ask for, with its findings as QGIS's geometries."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, TypeVar

from qgis.core import QgsGeometry

from ...algorithms.anomalies.choices import Order, Search, Shape, Sign, Sought
from ...algorithms.anomalies.marks import Mark, Pattern
from ...geodata.workflows.search import ImageSearch, SearchSettings, judged as judged, rounded as rounded
from ..outputs import from_wkb
from ..run import Run

Ranked = TypeVar("Ranked")


class MarkSearch(ImageSearch):
    def __init__(self, run: Run) -> None:
        raster, stack = run.single_band()
        smallest, largest, threshold = (run.number(key) for key in ("MIN_SIZE", "MAX_SIZE", "THRESHOLD"))
        super().__init__(run, raster, stack, SearchSettings(smallest, largest, threshold, run.choice("SEARCH", Search)))

    def mark_feature(self, zone: int, mark: Mark) -> tuple[QgsGeometry, dict[str, Any]]:
        wkb, facts = self.mark_row(zone, mark)
        return from_wkb(wkb), facts

    def plan_lines(self, mark: Mark) -> list[tuple[QgsGeometry, dict[str, Any]]]:
        return [(from_wkb(wkb), facts) for wkb, facts in self.plan_rows(mark)]

    def pattern_feature(self, zone: int, pattern: Pattern) -> tuple[QgsGeometry, dict[str, Any]]:
        wkb, facts = self.pattern_row(zone, pattern)
        return from_wkb(wkb), facts


def sought(run: Run) -> Sought:
    return Sought(run.choices("SHAPES", Shape), run.choice("SIGN", Sign))


def in_order(run: Run, rows: list[Ranked], facts_of: Callable[[Ranked], dict[str, Any]]) -> list[Ranked]:
    """By priority or by score, as ORDER says."""
    return run.choice("ORDER", Order).applied(rows, facts_of)
