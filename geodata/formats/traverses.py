"""Ground traverses: resistivity, conductivity or soil samples, by position or by distance."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...algorithms.errors import ThermoError
from ...algorithms.profiles import Series
from ...algorithms.translation import tr
from ..crs import reprojection
from ..text.tables import Table
from ..vectors.transects import Transect

_DISTANCE_COLUMNS = (
    "distance_m",
    "distance",
    "dist",
    "distance_cm",
    "distance_km",
    "distance_ft",
    "chainage",
    "station",
    "position",
    "m",
    "x",
)


@dataclass(frozen=True)
class Traverse:
    """Rows with `points` in `crs`, or else with a column of metres from the start of the line."""

    table: Table
    points: np.ndarray | None = None
    crs: str = ""

    def _distance_column(self) -> int:
        found = self.table.find(*_DISTANCE_COLUMNS)
        if found is None and len(self.table.header) > 2:
            raise ThermoError(
                tr("{name} needs a column called “distance”, in metres along the line.", name=self.table.name)
            )
        return found or 0

    @cached_property
    def _distances_m(self) -> np.ndarray:
        distances = self.table.metres(self._distance_column(), required=False)
        if np.isnan(distances).all():
            raise ThermoError(tr("{name} has no numbers in its column of distances.", name=self.table.name))
        return distances

    def columns(self) -> dict[str, np.ndarray]:
        """The columns that hold numbers to plot, by name."""
        titles = self.table.header or [tr("Column {number}", number=n + 1) for n in range(len(self.table.rows[0]))]
        distance = self._distance_column() if self.points is None else None
        wanted = ((title, index) for index, title in enumerate(titles) if index != distance and title != "fid")
        columns = {title: self.table.numbers(index, required=False) for title, index in wanted}
        columns = {title: values for title, values in columns.items() if np.isfinite(values).any()}
        if not columns:
            raise ThermoError(tr("{name} has no column of numbers to plot.", name=self.table.name))
        return columns

    def along(self, line: Transect, column: str, values: np.ndarray, reach_m: float) -> Series:
        """A column's `values` against distance. Points count if they are within `reach_m` of the line."""
        if self.points is None:
            distances = self._distances_m
        else:
            distances, away = line.locate(reprojection(self.crs, line.crs)(self.points))
            # A point beyond an end is nearest to that end, but was not measured there.
            beyond = ((distances <= 0) | (distances >= line.length_m)) & (away > min(reach_m, 0.01 * line.length_m))
            distances[(away > reach_m) | beyond] = np.nan
        order = np.argsort(distances)[: np.isfinite(distances).sum()]
        return Series(column, "", line.name, distances[order], values[order], traverse=True)
