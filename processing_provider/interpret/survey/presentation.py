"""The survey's results as a report and as a group of layers."""

from __future__ import annotations

from pathlib import Path

import numpy as np
from qgis.core import QgsGeometry, QgsProcessingAlgorithm

from ....algorithms.anomalies.marks import RING
from ....algorithms.translation import tr
from ....geodata.crs import crs_name
from ....geodata.rasters.grid import Grid
from ....reports.maps import MapFrame
from ....reports.survey import SurveyFacts, survey_report
from ....reports.survey_figures import Candidate, Sheet
from ...layer_group import LayerGroup, Member
from ...run import Run
from .. import mark_styles
from .features import Sighting
from .findings import Findings
from .steps import Product, Steps

_MOST_DRAWN = 200


def layer_group(steps: Steps, findings: Findings, title: str) -> LayerGroup:
    def member(product: Product, *, visible: bool = False) -> Member:
        return Member(str(steps.folder / Path(product.source.path).name), product.title, product.style, visible)

    members = [Member(str(steps.folder / "anomalies.gpkg"), tr("Anomalies"), mark_styles.anomalies, visible=True)]
    if findings.patterns:
        members.append(Member(str(steps.folder / "patterns.gpkg"), tr("Patterns"), mark_styles.patterns))
    backdrop = _backdrop(findings)
    members += [member(product, visible=key == backdrop) for key, product in findings.enhanced.items()]
    return LayerGroup(title, members + [member(product) for product in (*findings.products, findings.cover) if product])


def _backdrop(findings: Findings) -> str:
    """The image that shows most of the marks."""
    return max(findings.enhanced, key=lambda key: sum(key in m.scores for m in findings.marks if not m.facts["cause"]))


def write_report(
    run: Run, steps: Steps, findings: Findings, title: str, staged: str, algorithm: QgsProcessingAlgorithm
) -> None:
    grid, compass = findings.grid, findings.grid.compass_frame()
    unit = "m" if grid.crs else tr("map units") if grid.georeferenced else "px"
    frame = MapFrame(compass * grid.pixel_size_m / np.sqrt(abs(np.linalg.det(compass))), unit, bool(grid.crs))

    def sheet(product: Product) -> Sheet:
        raster = run.open(product.source)
        return Sheet(product.key, product.title, raster.bands[0].unit, raster)

    facts = SurveyFacts(
        title=title,
        frame=frame,
        crs=crs_name(grid.crs) if grid.crs else "",
        sheets=[sheet(product) for product in findings.products],
        backdrop=sheet(findings.enhanced[_backdrop(findings)]),
        count=len(findings.marks),
        candidates=[_candidate(mark, findings) for mark in findings.marks[:_MOST_DRAWN]],
        patterns=[pattern.facts for pattern in findings.patterns],
        steps=steps.record,
        appendices=steps.reports,
        parameters=_parameters(run, algorithm, findings),
        warnings=run.warnings,
    )
    run.save_report(staged, survey_report(facts, run.map, run.progress))


def _candidate(mark: Sighting, findings: Findings) -> Candidate:
    grid = findings.grid
    rings = [grid.to_pixels(np.array([(at.x(), at.y()) for at in ring])) for ring in mark.shape.asPolygon()]
    place = _heart(mark.shape, mark.facts["shape"])
    facts = {**mark.facts, "score": mark.score, "unit": findings.units[mark.image]}
    return Candidate(facts, mark.image, mark.scores, rings, grid.to_pixels(place), _coordinates(place, grid))


def _heart(shape: QgsGeometry, kind: str) -> np.ndarray:
    """The centre, or for a bent line the point on it that is nearest to that."""
    centre = shape.centroid()
    if kind != RING and not shape.contains(centre):
        edge = shape.nearestPoint(centre)
        centre = shape.intersection(edge.buffer(4 * shape.area() / shape.length(), 4)).centroid()
    return np.array([centre.asPoint().x(), centre.asPoint().y()])


def _coordinates(place: np.ndarray, grid: Grid) -> str:
    """To about a tenth of a pixel."""
    digits = max(int(np.ceil(-np.log10(abs(grid.linear).max() / 5))), 0)
    return f"{place[0]:.{digits}f},\N{NO-BREAK SPACE}{place[1]:.{digits}f}"


def _parameters(run: Run, algorithm: QgsProcessingAlgorithm, findings: Findings) -> list[tuple[str, str, str]]:
    """The key, label and value of each that is set."""
    settings = {**run.settings(), "MIN_SIZE": f"{findings.sizes[0]:.4g}", "MAX_SIZE": f"{findings.sizes[1]:.4g}"}
    rows = []
    for definition in algorithm.parameterDefinitions():
        key = definition.name()
        if key in settings and key != "LOAD":
            value = settings[key]
            if definition.type() == "enum":
                value = ", ".join(definition.options()[number] for number in np.atleast_1d(value))
            if definition.type() == "boolean":
                value = tr("Yes") if run.flag(key) else tr("No")
            rows.append((key, definition.description(), str(value)))
    return rows
