"""Automatic co-registration."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from qgis.core import (
    QgsGeometry,
    QgsPointXY,
    QgsProcessing,
    QgsProcessingOutputNumber,
    QgsProcessingOutputString,
    QgsWkbTypes,
)

from ...algorithms.alignment.models import Model
from ...algorithms.resampling import Resampling, Warped
from ...algorithms.translation import tr
from ...geodata.formats.gcp_files import format_points
from ...geodata.rasters.grid import Grid
from ...geodata.staging import write_text
from .. import parameters as p, styles
from ..base import Algorithm
from ..outputs import LayerOutput
from ..run import Run
from . import common

if TYPE_CHECKING:
    from ...algorithms.alignment.registration import Registration


class Coregister(Algorithm):
    ID = "coregister"
    GROUP = "align"

    def displayName(self) -> str:
        return tr("Co-register automatically")

    def help_paragraphs(self) -> list[str]:
        return [
            tr(
                "Aligns night to day, thermal to visible, or one date to another, to a fraction of a pixel. It "
                "matches edges whichever side of them is warm, and carries every band onto the reference's grid in "
                "its own units."
            ),
            tr(
                "It finds offsets of up to about 100 pixels (more in large images), 7° of rotation, 7 % of scale and "
                "smooth local distortion. Pixel sizes and CRSs may differ. From further off, or for an image without "
                "georeferencing, give three or more rough seed points."
            ),
            tr(
                "Images that do not match are refused. Sea, cloud and featureless ground get no tie points and are "
                "placed by the ground around them. RMSE is in reference pixels, from tie points left out of the fit; "
                "it includes their own noise, so the alignment is usually better."
            ),
        ]

    def declare(self) -> list[Any]:
        return [
            p.raster("REFERENCE", tr("Reference image"), tr("It stays where it is. Usually the day image.")),
            p.raster("MOVING", tr("Image to move"), tr("Usually the night image. Raw counts will do.")),
            common.gcp_file(tr("Seed points"), tr("A GCP file with rough points to start from."), optional=True),
            *common.model_parameters(),
            *p.advanced(
                p.band("REFERENCE_BAND", tr("Reference band to match"), "REFERENCE"),
                p.band("MOVING_BAND", tr("Moving band to match"), "MOVING"),
                *common.gcp_parameters(),
            ),
            p.raster_output("OUTPUT", tr("Aligned"), tr("Every band of the moving image, on the reference's grid.")),
            p.layer_output(
                "TIE_POINTS",
                tr("Tie points"),
                tr("With the correction and left-out residual of each."),
                QgsProcessing.SourceType.TypeVectorPoint,
            ),
            p.file_output(
                "GCPS_OUTPUT",
                tr("Tie points as a GCP file"),
                tr("For the Georeferencer, or to warp another image from the same flight."),
                tr("QGIS control points") + " (*.points)",
            ),
            p.report(tr("Arrows of correction and residual, and checkerboards before and after.")),
            QgsProcessingOutputNumber("TIE_COUNT", tr("Tie points")),
            QgsProcessingOutputNumber("RMSE", tr("Left-out error (reference pixels)")),
            QgsProcessingOutputNumber("COVERAGE", tr("Share of the overlap near a match")),
            QgsProcessingOutputString("MODEL_USED", tr("Model used")),
        ]

    def execute(self, run: Run) -> dict[str, Any]:
        from ...geodata.workflows.alignment import coregister

        seeded = bool(run.file("GCPS"))
        reference = run.raster("REFERENCE", "REFERENCE_BAND")
        matched, moving = (run.raster("MOVING", band, unwarped=seeded) for band in ("MOVING_BAND", None))
        output, layer = common.warped_output(run, moving), run.outputs.layer("TIE_POINTS")
        gcps, report = run.outputs.file("GCPS_OUTPUT"), run.outputs.file("REPORT")
        if report:  # Before the work, in case matplotlib is missing.
            from ...reports.alignment import Views, alignment_report
        links = common.read_links(run, moving, reference) if seeded else None
        model, method = run.choice("MODEL", Model), run.choice("RESAMPLING", Resampling)
        found = coregister(run, reference, matched, moving, output, seeds=links, model=model, resampling=method)
        grid, result = reference.grid, found.registration
        if gcps:
            source = moving.grid.to_map(found.before(result.targets))
            write_text(gcps, format_points(source, grid.to_map(result.points), result.fit.residuals, grid.crs))
        if report:
            moved = (Warped(found.matched, to, grid.extent, Resampling.BILINEAR) for to in (found.before, found.after))
            facts = [(tr("Reference image"), reference.name), (tr("Image to move"), moving.name)]
            run.save_report(report, alignment_report(result, Views(found.fixed, *moved), facts, run.warnings, run.map))
        if layer:
            _write_tie_points(layer, result, grid)
        return {
            "TIE_COUNT": len(result.points),
            "RMSE": result.fit.rmse,
            "COVERAGE": result.covered,
            "MODEL_USED": result.fit.label,
        }


def _write_tie_points(layer: LayerOutput, result: Registration, grid: Grid) -> None:
    """`east_m` and `north_m` are the correction on the ground; the residual and its parts are reference pixels."""
    ground = result.corrections @ grid.ground_frame().T
    table = np.column_stack([ground, result.fit.errors, result.fit.residuals, result.significance])
    columns: dict[str, type] = dict.fromkeys(
        ("east_m", "north_m", "residual", "residual_x", "residual_y", "strength"), float
    )
    rows = ((QgsGeometry.fromPointXY(QgsPointXY(*at)), row) for at, row in zip(grid.to_map(result.points), table))
    layer.write(columns, QgsWkbTypes.Type.Point, grid.crs, rows, styles.tie_points)
