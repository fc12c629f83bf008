"""Marks for a GPS receiver."""

from __future__ import annotations

from collections import defaultdict
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCsException,
    QgsGeometry,
    QgsPointXY,
    QgsProcessing,
    QgsProcessingOutputNumber,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFileDestination,
)
from qgis.PyQt.QtCore import QDate, QDateTime, Qt, QTime

from ...algorithms.anomalies.names import ACCEPTED, REJECTED, UNSURE, names_of, verdict_of
from ...algorithms.anomalies.wording import cause_label, measure, shape_of, verdict_label
from ...algorithms.errors import ThermoError
from ...algorithms.mark_kinds import kind_label
from ...algorithms.translation import tr
from ...geodata.crs import is_on_earth
from ...geodata.formats.waypoints import FORMATS, Waypoint
from ...geodata.staging import write_text
from ...geodata.vectors.earlier_marks import plan_of
from ...geodata.vectors.plan import read_plan
from .. import parameters as p
from ..inputs import Features, needed, to_wkb
from ..outputs import from_wkb
from ..run import Run
from .mark_places import heart, joined, tracks, turn
from .saved_marks import ReadsSavedFiles

_VERDICTS = (ACCEPTED, REJECTED, UNSURE, "")
_ALL_BUT_REJECTED = [number for number, verdict in enumerate(_VERDICTS) if verdict != REJECTED]


class ExportMarks(ReadsSavedFiles):
    ID = "exportmarks"
    GROUP = "interpret"

    def displayName(self) -> str:
        return tr("Export marks for a GPS")

    def help_paragraphs(self) -> list[str]:
        return [
            tr(
                "Takes the marks into the field: a named waypoint for each, and a track along each wall and ditch of "
                "its plan, for a GPS receiver, a phone or Google Earth. Accepted marks come first."
            ),
            tr(
                "A waypoint is at the centre of a pit or a ring, and on the mark itself if that is bent. Its "
                "description gives the form, size, verdict or likely cause, and note. A CSV file has every field, "
                "with latitude and longitude. Positions are in WGS 84, and no better than the georeferencing of "
                "the images."
            ),
        ]

    def declare(self) -> list[Any]:
        labels = [verdict_label(verdict) for verdict in _VERDICTS]
        verdicts = QgsProcessingParameterEnum("VERDICTS", tr("Verdicts"), labels, True, _ALL_BUT_REJECTED, True)
        verdicts.setHelp(tr("The marks to export. If none is chosen, all but the rejected."))
        output = QgsProcessingParameterFileDestination(
            "OUTPUT", tr("Waypoints"), "GPX (*.gpx);;KML (*.kml);;CSV (*.csv)"
        )
        output.setHelp(tr("GPX, KML or CSV, by its ending."))
        polygons = QgsProcessing.SourceType.TypeVectorPolygon
        return [
            p.features("INPUT", tr("Marks"), tr("Of a survey or a search, reviewed or not."), polygons),
            verdicts,
            p.features(
                "PLAN",
                tr("Plan"),
                tr("Needed only if it is not the file that was written with the marks."),
                QgsProcessing.SourceType.TypeVectorLine,
                optional=True,
            ),
            output,
            QgsProcessingOutputNumber("COUNT", tr("Waypoints")),
            QgsProcessingOutputNumber("TRACK_COUNT", tr("Tracks")),
        ]

    def execute(self, run: Run) -> dict[str, Any]:
        marks, staged = run.layers.features["INPUT"], run.outputs.file("OUTPUT")
        if staged is None:
            raise needed("OUTPUT")
        as_text = FORMATS.get(Path(run.outputs.results["OUTPUT"]).suffix.lower())
        if as_text is None:
            raise ThermoError(
                tr("End the name of OUTPUT with .gpx, .kml or .csv, not “{name}”.", name=Path(staged).name)
            )
        if not is_on_earth(marks.crs):
            raise ThermoError(tr("{name} has no CRS, so its marks have no latitude and longitude.", name=marks.name))
        wanted = {_VERDICTS[number] for number in run.settings().get("VERDICTS", _ALL_BUT_REJECTED)}
        crs, wgs84 = QgsCoordinateReferenceSystem.fromWkt(marks.crs), QgsCoordinateReferenceSystem("EPSG:4326")
        transform = QgsCoordinateTransform(crs, wgs84, run.context.transformContext())
        chosen = [each for each in _named(run, marks) if verdict_of(each[1].get("verdict")) in wanted]
        waypoints, nowhere, plan = [], [], self._plan(run, marks)
        for number, (name, facts, shape) in enumerate(chosen):
            run.progress(number / len(chosen))
            if shape.isEmpty():
                nowhere.append(name)
                continue
            shape, kind = QgsGeometry(shape.constGet().segmentize()), shape_of(facts)
            along = joined(plan[name]) if name in plan else tracks(shape, kind, in_degrees=crs.isGeographic())
            lines = [heart(shape, kind)[None], *along]
            place, *paths = (_in_degrees(line, transform, marks.name) for line in lines)
            waypoints.append(Waypoint(name, _description(facts), place[0], paths, facts))
        if nowhere:
            run.warn(tr("These marks have no outline and are left out: {names}.", names=", ".join(nowhere)))
        if not waypoints:
            run.warn(tr("No mark has a verdict that is chosen in VERDICTS, so the file is empty."))
        write_text(staged, as_text(waypoints))
        run.progress(0.99)
        return {"COUNT": len(waypoints), "TRACK_COUNT": sum(bool(each.tracks) for each in waypoints)}

    def _plan(self, run: Run, marks: Features) -> dict[str, list[QgsGeometry]]:
        """Each mark's lines, in its CRS."""
        given = run.layers.features.get("PLAN")
        plan: dict[str, list[QgsGeometry]] = defaultdict(list)
        if given:
            if "name" not in map(str.lower, given.columns):
                raise ThermoError(tr("{name} has no field “name”. Choose the plan of these marks.", name=given.name))
            shapes = to_wkb(given.geometries, given.crs, marks.crs, run.context.transformContext())
            for name, wkb in zip(given.labels(), shapes):
                plan[name] += [from_wkb(wkb)] if wkb else []
        elif run.layers.files and (path := plan_of(Path(run.layers.files[0]))):
            self.warn_of_unsaved(run, path)
            for name, lines in read_plan(path, marks.crs).items():
                plan[name] = [from_wkb(bytes(line.shape.ExportToWkb())) for line in lines]
        return {name: lines for name, lines in plan.items() if lines}


def _named(run: Run, marks: Features) -> list[tuple[str, dict[str, Any], QgsGeometry]]:
    """Names are given before any mark is left out, so that they are those of the report."""
    order = sorted(range(len(marks.ids)), key=lambda n: (marks.ids[n] < 0, abs(marks.ids[n])))  # Unsaved ones last.
    rows = [_facts(marks.columns, marks.attributes[number]) for number in order]
    strange = {str(row["verdict"]).strip() for row in rows if row.get("verdict") and not verdict_of(row["verdict"])}
    if strange - {""}:
        listed = ", ".join(f"“{word}”" for word in sorted(strange - {""})[:10])
        run.warn(tr("A verdict is accepted, rejected or unsure. These count as none: {words}.", words=listed))
    named = zip(names_of(rows), rows, (marks.geometries[number] for number in order))
    return sorted(named, key=lambda each: turn(each[1]))


def _facts(columns: list[str], values: list[Any]) -> dict[str, Any]:
    """Without the empty ones."""
    facts = {}
    for column, value in zip(columns, values):
        is_time = isinstance(value, (QDate, QDateTime, QTime))
        plain = value.toString(Qt.DateFormat.ISODate) if is_time else value
        if isinstance(plain, (int, float, str)) and plain != "" and column.lower() != "fid":
            facts[column.lower()] = plain
    return facts


def _description(facts: dict[str, Any]) -> str:
    size, verdict = measure(facts, "size_m"), verdict_of(facts.get("verdict"))
    judgement = verdict_label(verdict) if verdict else cause_label(str(facts.get("cause", "")))
    words = (kind_label(facts), f"{size:g} m" if size else "", judgement)
    return ". ".join(filter(None, (", ".join(filter(None, words)), str(facts.get("note", "")))))


def _in_degrees(points: np.ndarray, transform: QgsCoordinateTransform, name: str) -> np.ndarray:
    message = tr("{name} has marks that lie nowhere on Earth. Check its CRS.", name=name)
    try:
        moved = [transform.transform(QgsPointXY(*point)) for point in points.tolist()]
    except QgsCsException as error:
        raise ThermoError(message) from error
    degrees = np.array([((point.x() + 180) % 360 - 180, point.y()) for point in moved])
    if not (np.isfinite(degrees).all() and np.abs(degrees[:, 1]).max() <= 90):
        raise ThermoError(message)
    return degrees
