"""Thermal levels."""

from __future__ import annotations

from contextlib import closing
from functools import partial
from typing import Any

import numpy as np
from qgis.core import QgsGeometry, QgsProcessing, QgsProcessingOutputNumber, QgsWkbTypes

from ...algorithms.enhance.levels import MAX_LEVELS, Levels, bulk, choose_levels, default_interval, noise_residuals
from ...algorithms.errors import ThermoError
from ...algorithms.statistics import robust_spread
from ...algorithms.translation import tr
from ...algorithms.units import Unit
from ...geodata.rasters.engine import distributions, write
from ...geodata.rasters.grid import Grid
from ...geodata.rasters.padding import without_padding
from ...geodata.rasters.raster import Band
from ...geodata.rasters.stack import Stack, Tile
from ...geodata.rasters.temperature import is_difference
from ...geodata.rasters.writer import RasterOutput
from ...geodata.vectors.class_polygons import class_polygons
from .. import parameters as p, styles
from ..base import Algorithm
from ..outputs import LayerOutput, from_wkb
from ..run import Run

_MOST_AUTOMATIC_LEVELS = 24


class ThermalLevels(Algorithm):
    ID = "thermallevels"
    GROUP = "enhance"

    def displayName(self) -> str:
        return tr("Thermal levels")

    def help_paragraphs(self) -> list[str]:
        return [
            tr(
                "Sorts temperatures, or day-night differences, into levels of equal width. Level n starts at base + n "
                "× interval. The result is a coloured raster and a layer of polygons. If you treat each polygon of "
                "the mask on its own, the levels are in kelvin above or below the median of that polygon. One legend "
                "then serves every field."
            ),
            tr(
                "Levels that are narrower than the noise show only speckle. The noise is estimated from the image, "
                "and includes the fine texture of the ground. The automatic interval is at least twice the noise. You "
                "get a warning if your own interval is narrower than the noise. To use narrower levels, apply a "
                "median filter first."
            ),
        ]

    def declare(self) -> list[Any]:
        polygons = QgsProcessing.SourceType.TypeVectorPolygon
        return [
            p.raster("INPUT", tr("Temperature"), tr("The image may be in any unit of temperature.")),
            p.number(
                "INTERVAL",
                tr("Interval (K)"),
                tr("If you leave this empty, the interval is chosen automatically."),
                None,
                0,
                500,
            ),
            p.number(
                "BASE",
                tr("Base (°C)"),
                tr("One of the levels starts at this value. If you leave it empty, 0 is used."),
                None,
                -500,
                500,
            ),
            *p.mask_and_per_feature(tr("The levels are then counted from the median of each polygon.")),
            *p.advanced(p.band("BAND", tr("Band"), "INPUT"), p.unit("UNIT", tr("Unit"))),
            p.raster_output(
                "OUTPUT",
                tr("Thermal levels"),
                tr(
                    "The raster holds the number of each level, counted from 1, and has a colour table. The value 0 "
                    "is nodata."
                ),
            ),
            p.layer_output(
                "POLYGONS", tr("Level polygons"), tr("The layer has one polygon for each patch of one level."), polygons
            ),
            QgsProcessingOutputNumber("NOISE", tr("Estimated noise (K)")),
            QgsProcessingOutputNumber("INTERVAL_USED", tr("Interval (K)")),
            QgsProcessingOutputNumber("LOWEST", tr("Where level 1 starts")),
            QgsProcessingOutputNumber("LEVEL_COUNT", tr("Levels")),
        ]

    def execute(self, run: Run) -> dict[str, Any]:
        raster = run.raster("INPUT", "BAND")
        output = run.outputs.raster("OUTPUT", [Band(tr("Thermal level"))], styles.levels, byte=True)
        polygons = run.outputs.layer("POLYGONS")
        difference = run.choice("UNIT", Unit) == Unit.AUTOMATIC and is_difference(run, raster)
        stack = Stack.of(
            raster, without_padding(run, raster) if difference else run.celsius(raster, "UNIT"), mask=run.mask(raster)
        )
        run.phase(0, 35)
        found = distributions(run, stack, lambda tile: [tile.values[0], noise_residuals(tile.values[0][0])])
        if not found:
            raise ThermoError(tr("{name} has no data inside the mask.", name=raster.name))
        run.name_empty_zones(stack, found)

        origins = {zone: float(np.median(values.sample)) if zone else 0.0 for zone, (values, _) in found.items()}
        sample = np.concatenate([values.sample - origins[zone] for zone, (values, _) in found.items()])
        ends = [end - origins[zone] for zone, (values, _) in found.items() for end in (values.minimum, values.maximum)]
        noise = robust_spread(np.concatenate([residuals.sample for _, residuals in found.values()]))
        chosen = run.optional_number("INTERVAL")
        interval, most = (chosen, MAX_LEVELS) if chosen else (default_interval(sample, noise), _MOST_AUTOMATIC_LEVELS)
        levels = choose_levels(sample, (min(ends), max(ends)), interval, run.optional_number("BASE") or 0.0, most)
        run.info(
            tr(
                "The noise is about {noise:.2g} K. There are {count} levels of {interval:g} K.",
                noise=noise,
                count=levels.count,
                interval=interval,
            )
        )
        if interval < noise:
            run.warn(
                tr(
                    "INTERVAL is below the noise of {noise:.2g} K, so the levels will be speckle. Widen it.",
                    noise=noise,
                )
            )

        unit = "K" if difference or 0 not in found else "°C"
        colours = styles.level_colours(levels.count, *levels.classify(bulk(sample)))
        output.classes = [(levels.label(level, unit), colour) for level, colour in enumerate(colours, 1)]

        def classify(tile: Tile) -> list[np.ndarray]:
            return [levels.classify(tile.values[0] - origins[tile.zone])] if tile.zone in origins else []

        run.phase(35, 70 if polygons else 100)
        write(run, stack, classify, [output])
        if polygons:
            run.phase(70, 100)
            _write_polygons(run, polygons, output, raster.grid, levels)
        lowest = levels.base + levels.first * interval
        return {"NOISE": noise, "INTERVAL_USED": interval, "LOWEST": lowest, "LEVEL_COUNT": levels.count}


def _write_polygons(run: Run, layer: LayerOutput, output: RasterOutput, grid: Grid, levels: Levels) -> None:
    square_metres = abs(np.linalg.det(grid.ground_frame()) / np.linalg.det(grid.linear))

    def row(level: int, wkb: bytes) -> tuple[QgsGeometry, list[Any]]:
        shape = from_wkb(wkb)
        return shape, [level, *levels.limits(level), output.classes[level - 1][0], shape.area() * square_metres]

    columns = {"level": int, "lower": float, "upper": float, "label": str, "area_m2": float}
    with closing(class_polygons(run, output.path, grid)) as patches:
        rows = (row(*patch) for patch in patches)
        layer.write(columns, QgsWkbTypes.Type.Polygon, grid.crs, rows, partial(styles.level_polygons, output=output))
