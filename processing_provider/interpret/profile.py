"""Profiles of rasters along lines."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from typing import Any

import numpy as np
from qgis.core import QgsGeometry, QgsPointXY, QgsProcessing, QgsWkbTypes

from ...algorithms.errors import ThermoError
from ...algorithms.profiles import Series, block_reader
from ...algorithms.translation import tr
from ...geodata.rasters.padding import without_padding
from ...geodata.vectors.transects import Transect, cross, sample_raster
from .. import parameters as p
from ..base import Algorithm
from ..inputs import Features, distinct, numbered, polylines
from ..outputs import Row
from ..run import Run

CROSS_PIXELS = 60
_MOST_PLOTS = 60
_COLUMNS = {"line": str, "distance_m": float, "layer": str, "value": float, "spread": float, "unit": str}


class Profile(Algorithm):
    ID = "profile"
    GROUP = "interpret"

    def displayName(self) -> str:
        return tr("Profiles along lines")

    def help_paragraphs(self) -> list[str]:
        return [
            tr("Shows how temperature or any other value changes across a mark, as a table and as graphs."),
            tr(
                "It samples each raster along each line, by bilinear interpolation and in the raster's own unit. For "
                "a point, it draws a west-east and a north-south line through that point. Distances are in metres on "
                "the ground, whatever the CRS is."
            ),
            tr(
                "If you give a swath width, each value is the mean across the line, and the spread is its standard "
                "deviation. The value is empty where the raster has no data, or where half of the swath has no data."
            ),
            tr("To draw lines by hand and see the profile at once, use Raster > ThermoProspect > Profiles."),
        ]

    def declare(self) -> list[Any]:
        kinds = QgsProcessing.SourceType
        return [
            p.rasters("INPUTS", tr("Rasters"), tr("The rasters may be on different grids and in any CRS.")),
            p.features(
                "LINES",
                tr("Lines, or points for crosses"),
                tr("The layer may be in any CRS."),
                kinds.TypeVectorLine,
                kinds.TypeVectorPoint,
            ),
            p.number(
                "STEP",
                tr("Step (m)"),
                tr("If you leave this empty, the smallest pixel size among the rasters is used."),
                None,
                0,
                1e7,
            ),
            p.number(
                "WIDTH", tr("Swath width (m)"), tr("With a width of 0, only the line itself is sampled."), 0, 0, 1e7
            ),
            p.number(
                "CROSS_LENGTH",
                tr("Length of each line of a cross (m)"),
                tr("If you leave this empty, each line is 60 pixels long."),
                None,
                0,
                1e7,
            ),
            *p.advanced(
                p.number(
                    "BAND", tr("Band"), tr("Give the number of the band, counted from 1."), 1, 1, 100_000, whole=True
                )
            ),
            p.layer_output(
                "OUTPUT",
                tr("Profiles"),
                tr("The layer has one point for each sample of each raster."),
                kinds.TypeVectorPoint,
                optional=False,
            ),
            p.report(tr("The report has a graph for each line.")),
        ]

    def execute(self, run: Run) -> dict[str, Any]:
        rasters = [
            run.open(source, [int(run.number("BAND"))]) for source in distinct(run.layers.raster_lists["INPUTS"])
        ]
        output, report = run.outputs.required_layer("OUTPUT"), run.outputs.file("REPORT")
        readers = [block_reader(without_padding(run, raster), 16) for raster in rasters]
        layer, pixel = run.layers.features["LINES"], min(raster.grid.pixel_size_m for raster in rasters)
        crs = layer.crs or rasters[0].grid.crs
        lines = _transects(run, layer, crs, run.optional_number("CROSS_LENGTH") or CROSS_PIXELS * pixel)
        step, width = run.optional_number("STEP") or pixel, run.number("WIDTH")
        plotted: list[list[Series]] = []
        with_data: Counter[str] = Counter()

        def profiles(line: Transect) -> list[Series]:
            return [
                sample_raster(raster, line, line.stations(step), width, read) for raster, read in zip(rasters, readers)
            ]

        def rows() -> Iterator[Row]:
            for done, (line, series) in enumerate(zip(lines, run.map(profiles, lines))):
                plotted.extend([series] if done < _MOST_PLOTS else [])
                for each in series:
                    with_data[each.name] += int(np.isfinite(each.values).sum())
                    spread = each.values * np.nan if each.spread is None else each.spread
                    for index, (at, distance) in enumerate(zip(line.at(each.distance_m), each.distance_m)):
                        if index % 5000 == 0:
                            run.progress(done / len(lines))
                        values = [line.name, distance, each.name, each.values[index], spread[index], each.unit]
                        yield QgsGeometry.fromPointXY(QgsPointXY(*at)), values
                run.progress((done + 1) / len(lines))

        run.phase(0, 95)
        output.write(_COLUMNS, QgsWkbTypes.Type.Point, crs, rows())
        if not any(with_data.values()):
            raise ThermoError(
                tr("{name} does not overlap the data of any raster. Check the CRS of each.", name=layer.name)
            )
        for name in (name for name, count in with_data.items() if not count):
            run.warn(tr("No line crosses the data of “{name}”.", name=name))
        if report:
            from ...reports.profiles import profiles_report

            run.save_report(report, profiles_report(plotted, len(lines), run.warnings))
        return {}


def _transects(run: Run, layer: Features, crs: str, cross_m: float) -> list[Transect]:
    if any(geometry.type() == QgsWkbTypes.GeometryType.PolygonGeometry for geometry in layer.geometries):
        raise ThermoError(tr("{name} holds polygons. Give lines or points.", name=layer.name))
    parts = [(label, part) for label, geometry in zip(layer.labels(), layer.geometries) for part in polylines(geometry)]
    lines = []
    for name, (_, part) in zip(numbered([label for label, _ in parts]), parts):
        found = cross(name, part[0], crs, cross_m) if len(part) == 1 else [Transect.through(name, part, crs)]
        if found[0].length_m > 0:
            lines += found
        else:
            run.warn(tr("Line “{name}” has no length and is left out.", name=name))
    if not lines:
        raise ThermoError(tr("{name} holds no line or point.", name=layer.name))
    return lines
