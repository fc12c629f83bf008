"""Wet soil from two dates."""

from __future__ import annotations

from collections import Counter
from contextlib import closing
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import QgsGeometry, QgsProcessing, QgsProcessingOutputNumber, QgsWkbTypes

from ...algorithms.errors import ThermoError
from ...algorithms.ground.wet_soil import MAX_WINDOW, Dates, Finding, Scattering, too_dark_for_water
from ...algorithms.translation import tr
from ...geodata.rasters.engine import write
from ...geodata.rasters.grid import Grid
from ...geodata.rasters.raster import Band
from ...geodata.rasters.stack import Tile
from ...geodata.rasters.writer import RasterOutput
from ...geodata.vectors.class_polygons import class_polygons
from .. import parameters as p, styles
from ..base import Algorithm
from ..outputs import LayerOutput, from_wkb
from ..run import Run
from ..sunlight import dem_parameter, read_slopes, read_sun, sun_parameters
from . import styles as ground_styles
from .two_dates import SmallTiles, change_test, read_bands


class WetSoil(Algorithm):
    ID = "wetsoil"
    GROUP = "ground"

    def displayName(self) -> str:
        return tr("Wet soil from two dates")

    def help_paragraphs(self) -> list[str]:
        return [
            tr(
                "Finds bare ground that has darkened more than the rest of the scene, as wet soil does. It needs red "
                "and near-infrared reflectance factors from a dry date and from a later date. Hapke's model converts "
                "them to the single-scattering albedo w, which does not depend on the position of the sun. Greenness "
                "is measured by the perpendicular vegetation index, PVI = (near infrared − red) / √2."
            ),
            tr(
                "In a moving window, a one-tailed t-test compares the fall of each value with its mean fall in the "
                "scene. Ground counts as wet if three things are true: w fell significantly, PVI did not, and the "
                "plant cover is at most 0.3. The cover is PVI divided by its maximum."
            ),
            tr(
                "Some bare ground is marked by chance alone. Its share is about equal to the significance level, and "
                "is larger in resampled images. So trust patches, and not single specks. Shadow, ploughing and "
                "burning also darken the soil. Use the mask to leave out clouds."
            ),
        ]

    def declare(self) -> list[Any]:
        pair, apart = (
            tr("The image holds red and near-infrared reflectance factors."),
            tr("You need this only if the near-infrared band is in a separate file."),
        )
        found, dates = (
            tr(
                "If you leave this empty, an image with two bands is read as red and then near infrared. In other "
                "images, the band is found by its wavelength."
            ),
            tr("The raster has one band for the earlier date and one for the later date."),
        )
        return [
            p.raster("BEFORE", tr("Before"), pair),
            p.raster("AFTER", tr("After"), pair),
            p.raster("BEFORE_NIR", tr("Near infrared before"), apart, optional=True),
            p.raster("AFTER_NIR", tr("Near infrared after"), apart, optional=True),
            *sun_parameters(
                "BEFORE_",
                tr("Sun elevation before (°)"),
                tr("Sun azimuth before (°)"),
                tr("Time before"),
            ),
            *sun_parameters(
                "AFTER_",
                tr("Sun elevation after (°)"),
                tr("Sun azimuth after (°)"),
                tr("Time after"),
            ),
            dem_parameter(),
            p.mask(),
            *p.advanced(
                p.number("RED_BAND", tr("Red band"), found, None, 1, 100_000, whole=True),
                p.number("NIR_BAND", tr("Near-infrared band"), found, None, 1, 100_000, whole=True),
                p.number("SIZE", tr("Window (pixels)"), tr("Give an odd number."), 3, 3, MAX_WINDOW, whole=True),
                p.number(
                    "SIGNIFICANCE",
                    tr("Significance level"),
                    tr("A lower level gives fewer false alarms."),
                    0.05,
                    1e-6,
                    0.5,
                    decimals=6,
                ),
                p.flag(
                    "BARE_BASELINE",
                    tr("Compare with bare ground alone"),
                    tr(
                        "Each pixel is then compared with the ground that is bare on both dates, and not with the "
                        "whole scene."
                    ),
                ),
                p.choice(
                    "PHASE_FUNCTION",
                    tr("Phase function"),
                    tr("This describes how the grains of soil scatter light."),
                    Scattering,
                ),
                p.number(
                    "MAX_COVER",
                    tr("Greatest cover"),
                    tr("Ground with more plant cover than this counts as vegetated."),
                    0.3,
                    0,
                    10,
                ),
                p.number(
                    "CANOPY_PVI",
                    tr("PVI of full cover"),
                    tr("If you leave this empty, the highest PVI of the scene is used."),
                    None,
                    0.001,
                    1,
                ),
                p.flag(
                    "COVER_AFTER",
                    tr("Screen out cover after too"),
                    tr("Turn this on if some ground became green between the two dates."),
                ),
                p.number(
                    "PVI_TOLERANCE",
                    tr("Tolerated fall in PVI"),
                    tr("Raise this for red soils, whose PVI falls when they get wet."),
                    0,
                    0,
                    1,
                ),
            ),
            p.raster_output("OUTPUT", tr("Wet soil"), tr("The value is 1 for wet soil, and 0 for other ground.")),
            p.layer_output(
                "POLYGONS",
                tr("Wet patches"),
                tr("Each patch of wet soil is a polygon with its area."),
                QgsProcessing.SourceType.TypeVectorPolygon,
            ),
            p.raster_output(
                "FLAGS",
                tr("Findings"),
                tr("The value is a sum: 1 if the ground darkened, 2 if its PVI fell, and 4 if it is vegetated."),
                optional=True,
            ),
            p.raster_output("SCATTERING_ALBEDO", tr("Single-scattering albedo"), dates, optional=True),
            p.raster_output("PVI", tr("Perpendicular vegetation index"), dates, optional=True),
            p.raster_output(
                "T_VALUES",
                tr("t values"),
                tr("These are the t values of the fall in w and of the fall in PVI."),
                optional=True,
            ),
            QgsProcessingOutputNumber("WET_COUNT", tr("Wet pixels")),
            QgsProcessingOutputNumber("BARE_COUNT", tr("Pixels that pass both screens")),
            QgsProcessingOutputNumber("MEAN_FALL", tr("Mean fall in single-scattering albedo")),
            QgsProcessingOutputNumber("CANOPY_PVI_USED", tr("PVI of full cover")),
        ]

    def execute(self, run: Run) -> dict[str, Any]:
        first, bands = read_bands(run)
        dated = [Band(tr("Before")), Band(tr("After"))]
        output = run.outputs.raster("OUTPUT", [Band(tr("Wet soil"))], ground_styles.wet)
        steps = [
            run.outputs.optional_raster("FLAGS", [Band(tr("Findings"))], ground_styles.findings),
            run.outputs.optional_raster("SCATTERING_ALBEDO", dated, styles.grey),
            run.outputs.optional_raster("PVI", dated, styles.inertia),
            run.outputs.optional_raster("T_VALUES", [Band("t (w)"), Band("t (PVI)")], styles.detail),
        ]
        polygons = run.outputs.layer("POLYGONS")
        suns = [read_sun(run, first, prefix) for prefix in ("BEFORE_", "AFTER_")]
        scattering = run.choice("PHASE_FUNCTION", Scattering)
        stack = SmallTiles.of(first, *bands, *read_slopes(run, first), mask=run.mask(first))

        def dates_of(tile: Tile) -> Dates:
            normals = tile.values[-1] if len(tile.values) > len(bands) else None
            return Dates.of(np.concatenate(tile.values[: len(bands)]), suns, normals, scattering)

        run.phase(0, 30)
        test, canopy = change_test(run, stack, dates_of)

        def compute(tile: Tile) -> list[np.ndarray]:
            dates = dates_of(tile)
            findings, t_values = test(dates)
            inner = tile.window.grown(-(test.size // 2)).within(tile.window)
            own, reds = findings[inner], [layer[inner] for each in tile.values[: len(bands)] for layer in each][::2]
            tile.count("doubtful", (own == Finding.DARKER) & too_dark_for_water(*reds))
            for finding in range(4):
                tile.count(str(finding), own == finding)
            wet = np.where(np.isnan(findings), findings, findings == Finding.DARKER)
            return [wet, findings, dates.albedo, dates.index, t_values, wet]

        # As bytes, dry ground is nodata, and does not become one polygon with a hole for every speck.
        patches = RasterOutput(
            str(run.staging.scratch_folder(Path(output.path).parent.parent) / "wet.tif"), [Band("")], byte=True
        )
        run.phase(30, 75 if polygons else 100)
        counts = write(run, stack, compute, [output, *steps, patches if polygons else None], halo=test.size // 2)
        if not output.has_data:
            raise ThermoError(tr("No window holds two pixels with data, so nothing can be tested."))
        if polygons:
            run.phase(75, 100)
            _write_polygons(run, polygons, patches.path, first.grid)
        return {**_summary(run, counts), "MEAN_FALL": test.offsets[0], "CANOPY_PVI_USED": canopy}


def _summary(run: Run, counts: Counter[str]) -> dict[str, int]:
    """`counts` are by sum of findings."""
    wet, bare, screened = counts["1"], counts["0"] + counts["1"], counts["3"]
    run.info(
        tr(
            "{wet} of {bare} bare pixels are marked wet. Chance alone would mark about {chance:.0f}.",
            wet=wet,
            bare=bare,
            chance=bare * run.number("SIGNIFICANCE"),
        )
    )
    if counts["doubtful"] > 0.05 * wet:
        run.warn(
            tr(
                "{count} of the wet pixels lost over two thirds of their red reflectance, more than wetting explains. "
                "Look for cloud or snow before, and shadow or open water after, and mask them out.",
                count=counts["doubtful"],
            )
        )
    if screened > wet:
        run.warn(
            tr(
                "{count} darker pixels without plant cover were screened out because their PVI fell too. If they are "
                "bare soil, raise PVI_TOLERANCE.",
                count=screened,
            )
        )
    elif not bare:
        run.warn(tr("All the ground counts as vegetated. Check the bands, MAX_COVER and CANOPY_PVI."))
    return {"WET_COUNT": wet, "BARE_COUNT": bare}


def _write_polygons(run: Run, layer: LayerOutput, path: str, grid: Grid) -> None:
    pixel_area = abs(np.linalg.det(grid.linear))

    def row(wkb: bytes) -> tuple[QgsGeometry, list[float]]:
        shape = from_wkb(wkb)
        pixels = round(shape.area() / pixel_area)
        return shape, [pixels, pixels * grid.pixel_size_m**2]

    with closing(class_polygons(run, path, grid)) as patches:
        rows = (row(wkb) for _, wkb in patches)
        layer.write(
            {"pixels": int, "area_m2": float}, QgsWkbTypes.Type.Polygon, grid.crs, rows, ground_styles.wet_polygons
        )
