"""Marks and trenches as a drawing for CAD, with a layer for each interpretation."""

from __future__ import annotations

from ...algorithms.anomalies.names import UNSURE, verdict_of
from ...algorithms.anomalies.wording import shape_of
from ...algorithms.interpretations import INTERPRETATIONS, interpretation_of, unknown_interpretations
from ...algorithms.mark_kinds import is_furrowed
from ...algorithms.translation import tr
from ...geodata.crs import crs_name, is_on_earth, metric_place
from ...geodata.formats.dxf import Figure, dxf
from ..inputs import Features
from ..run import Run
from .handed_marks import HandedMark
from .mark_places import furrows, heart, line_through, metric_crs, middle_of, rings_of, transformed

_NONE, _TRENCHES = "uninterpreted", "trenches"
_COLOURS = dict(zip((*INTERPRETATIONS, _NONE, _TRENCHES), (7, 30, 3, 5, 4, 6, 8, 1)))
"""Black or white, orange, green, blue, cyan, magenta, grey and red."""


def cad_crs(run: Run, layer: Features) -> str:
    """The layer's own, unless that is in degrees. A DXF file cannot name it, so the log does."""
    middle = middle_of(layer)
    crs = metric_place(middle, layer.crs)[1] if is_on_earth(layer.crs) and middle is not None else layer.crs
    if crs != layer.crs:
        run.warn(tr("CAD cannot work in degrees, so the drawing is in {crs}.", crs=crs_name(crs)))
    elif is_on_earth(crs):
        run.info(tr("The drawing is in {crs}. A DXF file cannot record that, so pass it on.", crs=crs_name(crs)))
    return crs


def cad_drawing(run: Run, marks: list[HandedMark], trenches: list[HandedMark], crs: str) -> bytes:
    """A mark is its outline, its lines in the plan and its name, which has a question mark if it is unsure."""
    if warning := unknown_interpretations([mark.facts for mark in marks]):
        run.warn(warning)
    figures, metric, context = [], metric_crs(run.layers.features["INPUT"]), run.context.transformContext()
    for number, mark in enumerate(marks, 1):
        seen, gaps = (
            [path for shape, facts in mark.drawing if (facts.get("seen") == 0) == is_gap for path in rings_of(shape)]
            for is_gap in (False, True)
        )
        if is_furrowed(mark.facts):  # Dashed, since they show a direction and are not what was seen.
            lines = furrows(transformed(mark.shape, crs, metric, context), mark.facts)
            gaps += [rings_of(transformed(line_through(line), metric, crs, context))[0] for line in lines]
        name = mark.name + "?" * (verdict_of(mark.facts.get("verdict")) == UNSURE)
        place, layer = heart(mark.shape, shape_of(mark.facts)), interpretation_of(mark.facts) or _NONE
        figures.append(Figure(layer, name, place, rings_of(mark.shape) + seen, gaps))
        run.progress(number / len(marks))
    figures += [Figure(_TRENCHES, each.name, heart(each.shape, ""), rings_of(each.shape), []) for each in trenches]
    return dxf(figures, _COLOURS)
