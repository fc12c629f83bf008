"""The marks that an algorithm hands on: those with the chosen verdicts, each with its name and its lines."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from qgis.core import QgsGeometry, QgsProcessing, QgsProcessingParameterEnum
from qgis.PyQt.QtCore import QDate, QDateTime, Qt, QTime

from ...algorithms.anomalies.names import ACCEPTED, REJECTED, UNSURE, names_of, next_names, verdict_of
from ...algorithms.anomalies.wording import verdict_label
from ...algorithms.errors import ThermoError
from ...algorithms.translation import tr
from ...geodata.formats.survey_folder import MARKS, TRENCHES
from ...geodata.vectors.earlier_marks import plan_of
from ...geodata.vectors.plan import read_plan
from ...geodata.vectors.trenches import TRENCH_PREFIX, read_trenches
from .. import parameters as p
from ..inputs import Features, to_wkb
from ..outputs import from_wkb
from ..run import Run
from .mark_places import transformed, turn
from .review import Drawing
from .saved_marks import ReadsSavedFiles

VERDICTS = (ACCEPTED, REJECTED, UNSURE, "")


@dataclass(frozen=True)
class HandedMark:
    """`facts` are its attributes that are not empty."""

    name: str
    facts: dict[str, Any]
    shape: QgsGeometry
    drawing: Drawing


def verdicts_parameter(help_text: str, default: tuple[str, ...]) -> p.Parameter:
    labels, chosen = [verdict_label(each) for each in VERDICTS], [VERDICTS.index(each) for each in default]
    verdicts = QgsProcessingParameterEnum("VERDICTS", tr("Verdicts"), labels, True, chosen, True)
    verdicts.setHelp(help_text)
    return verdicts


def plan_parameter() -> p.Parameter:
    help_text = tr("You need this only if the plan is not the file that was written with the marks.")
    return p.features("PLAN", tr("Plan"), help_text, QgsProcessing.SourceType.TypeVectorLine, optional=True)


def trenches_parameter() -> p.Parameter:
    help_text = tr("You need this only if the trenches are not in trenches.gpkg in the survey's folder.")
    return p.features("TRENCHES", tr("Trenches"), help_text, QgsProcessing.SourceType.TypeVectorPolygon, optional=True)


def beside_marks(run: Run, name: str) -> Path | None:
    """A file of the survey that INPUT comes from, if it has such a file."""
    marks = Path(run.layers.files[0]) if run.layers.files else None
    if marks and marks.name != MARKS:  # It may be a reranked copy, which knows its plan.
        marks = plan_of(marks)
    return marks.parent / name if marks and (marks.parent / name).is_file() else None


def shapes_in(run: Run, layer: Features, crs: str) -> list[QgsGeometry]:
    """Flat and without curves. Empty where there is none."""
    flat = to_wkb(layer.geometries, layer.crs, crs, run.context.transformContext())
    return [from_wkb(wkb) if wkb else QgsGeometry() for wkb in flat]


def handed_marks(run: Run, algorithm: ReadsSavedFiles, crs: str, default: tuple[str, ...]) -> list[HandedMark]:
    """Of INPUT, in this CRS, the accepted first. Names are given before any is left out, as in the report."""
    marks = run.layers.features["INPUT"]
    order = sorted(range(len(marks.ids)), key=lambda n: (marks.ids[n] < 0, abs(marks.ids[n])))  # Unsaved ones last.
    rows, shapes = [facts_of(marks.columns, marks.attributes[number]) for number in order], shapes_in(run, marks, crs)
    strange = {str(row["verdict"]).strip() for row in rows if row.get("verdict") and not verdict_of(row["verdict"])}
    if strange - {""}:
        listed = ", ".join(f"“{word}”" for word in sorted(strange - {""})[:10])
        run.warn(
            tr(
                "A verdict must be accepted, rejected or unsure. These words are read as no verdict: {words}.",
                words=listed,
            )
        )
    wanted = [VERDICTS[number] for number in run.settings().get("VERDICTS", ())] or default
    plan = _plan(run, algorithm, crs)
    chosen = [
        HandedMark(name, row, shapes[number], plan.get(name, []))
        for name, row, number in zip(names_of(rows), rows, order)
        if verdict_of(row.get("verdict")) in wanted
    ]
    chosen.sort(key=lambda mark: turn(mark.facts))
    if nowhere := [mark.name for mark in chosen if mark.shape.isEmpty()]:
        run.warn(tr("These marks have no outline and are left out: {names}.", names=", ".join(nowhere)))
    return [mark for mark in chosen if not mark.shape.isEmpty()]


def holds_trenches(layer: Features) -> bool:
    titles = {title.lower() for title in layer.columns}
    return "marks" in titles and not titles & {"score", "verdict"}


def handed_trenches(run: Run, algorithm: ReadsSavedFiles, crs: str) -> list[HandedMark]:
    """INPUT if that holds trenches; else TRENCHES, or those in the folder of INPUT's survey."""
    marks = run.layers.features["INPUT"]
    given = marks if holds_trenches(marks) else run.layers.features.get("TRENCHES")
    return trenches_from(run, algorithm, given or beside_marks(run, TRENCHES), crs)


def trenches_from(run: Run, algorithm: ReadsSavedFiles, source: Features | Path | None, crs: str) -> list[HandedMark]:
    if isinstance(source, Features):
        rows = [facts_of(source.columns, values) for values in source.attributes]
        free = next_names((str(row.get("name", "")) for row in rows), TRENCH_PREFIX)
        context = run.context.transformContext()
        return [
            HandedMark(str(row.get("name") or next(free)), row, transformed(shape, source.crs, crs, context), [])
            for row, shape in zip(rows, shapes_in(run, source, source.crs))
            if shape.area() > 0
        ]
    if source:
        run.staging.protect([str(source)])
        algorithm.warn_of_unsaved(run, source)
    stored = read_trenches(source, crs)
    return [HandedMark(each.name, each.values, from_wkb(bytes(each.shape.ExportToWkb())), []) for each in stored]


def _plan(run: Run, algorithm: ReadsSavedFiles, crs: str) -> dict[str, Drawing]:
    given = run.layers.features.get("PLAN")
    plan: dict[str, Drawing] = defaultdict(list)
    if given:
        if "name" not in map(str.lower, given.columns):
            raise ThermoError(tr("{name} has no field “name”. Choose the plan of these marks.", name=given.name))
        for name, shape, values in zip(given.labels(), shapes_in(run, given, crs), given.attributes):
            plan[name] += [] if shape.isEmpty() else [(shape, facts_of(given.columns, values))]
    elif run.layers.files and (path := plan_of(Path(run.layers.files[0]))):
        run.staging.protect([str(path)])
        algorithm.warn_of_unsaved(run, path)
        for name, lines in read_plan(path, crs).items():
            plan[name] = [(from_wkb(bytes(line.shape.ExportToWkb())), line.values) for line in lines]
    return plan


def facts_of(columns: list[str], values: list[Any]) -> dict[str, Any]:
    """Without the empty ones."""
    facts = {}
    for column, value in zip(columns, values):
        is_time = isinstance(value, (QDate, QDateTime, QTime))
        plain = value.toString(Qt.DateFormat.ISODate) if is_time else value
        if isinstance(plain, (int, float, str)) and plain != "" and column.lower() != "fid":
            facts[column.lower()] = plain
    return facts
