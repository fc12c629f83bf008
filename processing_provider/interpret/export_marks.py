"""Marks and trenches for a GPS receiver or for CAD."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCsException,
    QgsPointXY,
    QgsProcessing,
    QgsProcessingOutputNumber,
    QgsProcessingParameterFileDestination,
)

from ...algorithms.anomalies.names import ACCEPTED, UNSURE, verdict_of
from ...algorithms.anomalies.wording import cause_label, shape_of, verdict_label
from ...algorithms.errors import ThermoError
from ...algorithms.interpretations import interpretation_label, interpretation_of
from ...algorithms.mark_kinds import kind_label, size_label
from ...algorithms.translation import tr
from ...geodata.crs import is_on_earth
from ...geodata.formats.waypoints import FORMATS, Waypoint
from ...geodata.staging import write_bytes, write_text
from .. import parameters as p
from ..inputs import Features, needed
from ..run import Run
from .cad_drawing import cad_crs, cad_drawing
from .handed_marks import (
    HandedMark,
    handed_marks,
    handed_trenches,
    holds_trenches,
    plan_parameter,
    trenches_parameter,
    verdicts_parameter,
)
from .mark_places import corners_of, heart, joined, tracks
from .saved_marks import ReadsSavedFiles

_ALL_BUT_REJECTED = (ACCEPTED, UNSURE, "")


class ExportMarks(ReadsSavedFiles):
    ID = "exportmarks"
    GROUP = "interpret"

    def displayName(self) -> str:
        return tr("Export marks for a GPS")

    def help_paragraphs(self) -> list[str]:
        return [
            tr(
                "Exports the marks for a GPS receiver, a phone or Google Earth, so that you can find them in the "
                "field. Each mark gets a waypoint with its name, and each wall and ditch of its plan gets a track. "
                "Accepted marks come first."
            ),
            tr(
                "The waypoint lies at the centre of a pit or a ring. For a bent mark, it lies on the mark itself. Its "
                "description gives the form, the size, the verdict or likely cause, and your note. A CSV file has all "
                "the fields, with latitude and longitude. The positions are in WGS 84, and are only as accurate as "
                "the georeferencing of the images."
            ),
            tr(
                "Each corner of a trench gets a waypoint too. For CAD, write a DXF file. It is in the site's own CRS, "
                "and has one layer for each interpretation and one for the trenches."
            ),
        ]

    def declare(self) -> list[Any]:
        kinds = "GPX (*.gpx);;KML (*.kml);;CSV (*.csv);;DXF (*.dxf)"
        output = QgsProcessingParameterFileDestination("OUTPUT", tr("Waypoints"), kinds)
        output.setHelp(tr("The ending of the file's name chooses the format: GPX, KML, CSV or DXF."))
        polygons = QgsProcessing.SourceType.TypeVectorPolygon
        return [
            p.features(
                "INPUT", tr("Marks"), tr("Choose the marks of a survey or a search, or a layer of trenches."), polygons
            ),
            verdicts_parameter(
                tr(
                    "Only marks with these verdicts are exported. If you choose none, all marks except the rejected "
                    "ones are exported."
                ),
                _ALL_BUT_REJECTED,
            ),
            plan_parameter(),
            trenches_parameter(),
            output,
            QgsProcessingOutputNumber("COUNT", tr("Waypoints")),
            QgsProcessingOutputNumber("TRACK_COUNT", tr("Tracks")),
        ]

    def execute(self, run: Run) -> dict[str, Any]:
        layer, staged = run.layers.features["INPUT"], run.outputs.file("OUTPUT")
        if staged is None:
            raise needed("OUTPUT")
        as_text = FORMATS.get(Path(staged).suffix.lower())
        if as_text is None and Path(staged).suffix.lower() != ".dxf":
            raise ThermoError(
                tr("End the name of OUTPUT with .gpx, .kml, .csv or .dxf, not “{name}”.", name=Path(staged).name)
            )
        if as_text and not is_on_earth(layer.crs):
            raise ThermoError(tr("{name} has no CRS, so its marks have no latitude and longitude.", name=layer.name))
        crs = layer.crs if as_text else cad_crs(run, layer)
        marks = [] if holds_trenches(layer) else handed_marks(run, self, crs, _ALL_BUT_REJECTED)
        trenches = handed_trenches(run, self, crs)
        if not (marks or trenches):
            run.warn(tr("No mark has a verdict that is chosen in VERDICTS, so the file is empty."))
        if as_text is None:
            write_bytes(staged, cad_drawing(run, marks, trenches, crs))
            return {"COUNT": len(marks) + len(trenches), "TRACK_COUNT": sum(bool(each.drawing) for each in marks)}
        waypoints = _waypoints(run, layer, marks, trenches)
        write_text(staged, as_text(waypoints))
        run.progress(0.99)
        return {"COUNT": len(waypoints), "TRACK_COUNT": sum(bool(each.tracks) for each in waypoints)}


def _waypoints(run: Run, layer: Features, marks: list[HandedMark], trenches: list[HandedMark]) -> list[Waypoint]:
    crs, wgs84 = QgsCoordinateReferenceSystem.fromWkt(layer.crs), QgsCoordinateReferenceSystem("EPSG:4326")
    transform, waypoints = QgsCoordinateTransform(crs, wgs84, run.context.transformContext()), []
    for number, mark in enumerate(marks):
        run.progress(number / len(marks))
        kind, plan = shape_of(mark.facts), [shape for shape, _ in mark.drawing]
        along = joined(plan) if plan else tracks(mark.shape, kind, in_degrees=crs.isGeographic())
        place, *paths = (_in_degrees(line, transform, layer.name) for line in (heart(mark.shape, kind)[None], *along))
        waypoints.append(Waypoint(mark.name, _description(mark.facts), place[0], paths, mark.facts))
    for trench in trenches:
        words = tr("Corner of trench {name}", name=trench.name)
        words += f": {trench.facts['marks']}" if trench.facts.get("marks") else ""
        for number, corner in enumerate(_in_degrees(corners_of(trench.shape), transform, layer.name), 1):
            waypoints.append(
                Waypoint(f"{trench.name}-{number}", words, corner, [], {"marks": trench.facts.get("marks", "")})
            )
    return waypoints


def _description(facts: dict[str, Any]) -> str:
    verdict, interpretation = verdict_of(facts.get("verdict")), interpretation_of(facts)
    judgement = verdict_label(verdict) if verdict else cause_label(str(facts.get("cause", "")))
    words = (kind_label(facts), size_label(facts), judgement, interpretation and interpretation_label(interpretation))
    return ". ".join(filter(None, (", ".join(filter(None, words)), str(facts.get("note", "")))))


def _in_degrees(points: np.ndarray, transform: QgsCoordinateTransform, name: str) -> np.ndarray:
    message = tr("{name} has marks whose coordinates lie nowhere on Earth. Check its CRS.", name=name)
    try:
        moved = [transform.transform(QgsPointXY(*point)) for point in points.tolist()]
    except QgsCsException as error:
        raise ThermoError(message) from error
    degrees = np.array([((point.x() + 180) % 360 - 180, point.y()) for point in moved])
    if not (np.isfinite(degrees).all() and np.abs(degrees[:, 1]).max() <= 90):
        raise ThermoError(message)
    return degrees
