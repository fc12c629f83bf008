"""Searching one image of the survey, or recalling what an earlier run found in the very same pixels."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np

from ....algorithms.anomalies.marks import Mark, Pattern
from ....algorithms.translation import tr
from ....geodata.formats.kept_work import digest
from ..anomalies import Anomalies
from ..mark_search import MarkSearch
from .matching import fingerprint
from .steps import Steps


def searched(steps: Steps, title: str, inputs: dict[str, Any]) -> MarkSearch:
    with steps.start(title, Anomalies().create(), inputs) as step:
        search = MarkSearch(step)
        fields = search.stack.mask.polygons if search.stack.mask else []
        name = digest(fingerprint(step, search.stack), fields, search.plan, search.tracing, search.with_network)
        earlier = steps.kept.recall(name)
        if earlier:
            search.marks, search.patterns, warnings = map(list, earlier)
            step.info(tr("The image and the settings have not changed, so its earlier marks are used."))
            for warning in warnings:
                step.warn(warning)
        else:
            with step.quietly():  # Every image has the same patterns, and the summary counts them.
                search.find()
        steps.kept.keep(name, (search.marks, search.patterns, step.warnings))
    steps.done(title, tr("Marks: {a}. Patterns: {b}.", a=len(search.marks), b=len(search.patterns)))
    return search


def on_pixels_of(main: MarkSearch, search: MarkSearch) -> tuple[list[tuple[int, Mark]], list[tuple[int, Pattern]]]:
    """The search's marks and patterns on the main one's pixels. Their grids have the same axes."""
    if search.raster.grid == main.raster.grid:
        return search.marks, search.patterns
    steps = np.array([(0, 0), (1, 1)]) * search.plan.scale
    origin, further = search.raster.grid.mapping_to(main.raster.grid)(steps) / main.plan.scale
    factor = float(np.mean(further - origin))
    marks = [(zone, mark.scaled(factor).moved(origin)) for zone, mark in search.marks]
    patterns = [
        (zone, replace(each, spacing=each.spacing * factor, boxes=each.boxes * factor + np.tile(origin, 2)))
        for zone, each in search.patterns
    ]
    return marks, patterns
