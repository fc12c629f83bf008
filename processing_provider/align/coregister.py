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
                "Aligns one image to another to a fraction of a pixel: night to day, thermal to visible, or one date "
                "to another. It matches edges, so it does not matter which side of an edge is the warm one. Every "
                "band is resampled onto the grid of the reference image and keeps its own unit."
            ),
            tr(
                "It can correct a shift of up to about 100 pixels (more in large images), a rotation of 7°, a "
                "difference in scale of 7 %, and smooth local distortion. The two images may have different pixel "
                "sizes and CRSs. If they are further apart, or if one has no georeferencing, give three or more rough "
                "control points as seed points."
            ),
            tr(
                "Images that do not match are refused. Sea, cloud and featureless ground get no tie points, so their "
                "position follows from the ground around them. RMSE is the cross-validation error in pixels of the "
                "reference image: it is measured at tie points that were left out of the fit. It includes the noise "
                "of those points, so the alignment is usually better than this figure."
            ),
        ]

    def declare(self) -> list[Any]:
        return [
            p.raster(
                "REFERENCE", tr("Reference image"), tr("This image stays where it is. It is usually the day image.")
            ),
            p.raster("MOVING", tr("Image to move"), tr("This is usually the night image. It may hold raw counts.")),
            common.gcp_file(
                tr("Seed points"),
                tr("Give a GCP file with a few rough control points, from which the matching starts."),
                optional=True,
            ),
            *common.model_parameters(),
            *p.advanced(
                p.band("REFERENCE_BAND", tr("Reference band to match"), "REFERENCE"),
                p.band("MOVING_BAND", tr("Moving band to match"), "MOVING"),
                *common.gcp_parameters(),
            ),
            p.raster_output(
                "OUTPUT",
                tr("Aligned"),
                tr("This holds every band of the moved image, on the grid of the reference image."),
            ),
            p.layer_output(
                "TIE_POINTS",
                tr("Tie points"),
                tr("Each point has the correction that was applied there, and its cross-validation residual."),
                QgsProcessing.SourceType.TypeVectorPoint,
            ),
            p.file_output(
                "GCPS_OUTPUT",
                tr("Tie points as a GCP file"),
                tr(
                    "You can open this file in the Georeferencer, or use it to warp another image from the same flight."
                ),
                tr("QGIS control points") + " (*.points)",
            ),
            p.report(
                tr(
                    "The report shows the corrections and residuals as arrows, and the two images as a checkerboard "
                    "before and after the alignment."
                )
            ),
            QgsProcessingOutputNumber("TIE_COUNT", tr("Tie points")),
            QgsProcessingOutputNumber("RMSE", tr("Cross-validation error (reference pixels)")),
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
