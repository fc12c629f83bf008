"""For each listed mark and each image: whether it shows there, does not, or lies outside it, and with what contrast."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from qgis.core import QgsGeometry, QgsSpatialIndex

from ....algorithms.anomalies.marks import LINE, PIT, Mark
from ....algorithms.anomalies.merging.agreement import Observation
from ....algorithms.anomalies.merging.sensors import DOES_NOT_SHOW, OUTSIDE, SHOWS, EvidenceTable
from ....algorithms.anomalies.ranking.evidence import levels_of, probes
from ....geodata.vectors.plan import Plan, paths_of
from ...run import Run
from ..mark_places import rings_of
from ..mark_search import MarkSearch, rounded
from .features import Sighting
from .steps import Product
from .weighing import values_in

_LEAST_OVERLAP = 0.3
"""A mark that the user has judged or drawn is one of this run's if they share so much of the ground that both cover."""
_LEAST_COVERED = 0.5
"""With less of a mark inside an image, that says nothing against it."""
_DRAWN_WIDTH_M = 1.5


def tabulate(
    run: Run,
    search: MarkSearch,
    listed: list[Sighting],
    plan: Plan,
    found: list[tuple[QgsGeometry, Observation]],
    products: list[Product],
    units: dict[str, str],
) -> EvidenceTable:
    """`listed` is the list after the review was carried over, and `found` what this run saw."""
    index = QgsSpatialIndex()
    for number, (shape, _) in enumerate(found):
        index.addFeature(number, shape.boundingBox())
    listed = [each for each in listed if not each.shape.isEmpty()]
    seen = [_match(each, index, found) or Observation("", _as_drawn(each, plan, search)) for each in listed]
    points, table = probes([each.mark for each in seen]), EvidenceTable()
    for product in products:
        key, values = product.key, values_in(run, search, product, points)
        run.close_files()
        covered, contrasts = np.isfinite(values[:, 0]).mean(axis=1), np.subtract(*levels_of(values))
        for mark, view, share, contrast in zip(listed, seen, covered.tolist(), contrasts.tolist()):
            state = SHOWS if key in view.scores else OUTSIDE if share < _LEAST_COVERED else DOES_NOT_SHOW
            if key != "ati":  # That is searched on another scale.
                contrast = view.mark.contrast if key == view.image else view.contrasts.get(key, contrast)
            contrast = math.nan if state == OUTSIDE else rounded(contrast)
            row: dict[str, Any] = {"name": mark.facts["name"], "image": key, "state": state, "contrast": contrast}
            table.setdefault(row["name"], {})[key] = {
                **row,
                "unit": units[key],
                "score": view.scores.get(key, math.nan),
            }
    return table


def _match(mark: Sighting, index: QgsSpatialIndex, found: list[tuple[QgsGeometry, Observation]]) -> Observation | None:
    shape, best, most = mark.shape.makeValid(), None, _LEAST_OVERLAP
    for number in index.intersects(shape.boundingBox()):
        other, observation = found[number]
        shared = shape.intersection(other).area()
        overlap = shared / (shape.area() + other.area() - shared or 1)
        if overlap > most:
            best, most = observation, overlap
    return best


def _as_drawn(mark: Sighting, plan: Plan, search: MarkSearch) -> Mark:
    """Enough of a mark that this run did not find, to measure it: its lines in the plan, or else its outline."""
    grid, scale = search.raster.grid, search.plan.scale
    lines = [line for line in plan.get(mark.facts["name"], []) if line.values.get("seen") != 0]
    paths = [grid.to_pixels(path) / scale for line in lines for path in paths_of(line.shape)]
    if not paths:
        return Mark(PIT, 0, 0, 0, 0, outline=grid.to_pixels(rings_of(mark.shape)[0]) / scale)
    width = (lines[0].values.get("width_m") or _DRAWN_WIDTH_M) / search.plan.pixel_m
    sides = [np.linspace(start, end, 8) for path in paths for start, end in zip(path, path[1:])]
    return Mark(LINE, 0, 0, 0, width, paths=tuple(sides))
