"""Warp an image by a file of ground control points."""

from __future__ import annotations

from typing import Any

import numpy as np
from qgis.core import QgsProcessingOutputNumber, QgsProcessingOutputString

from ...algorithms.alignment.models import Fit, Model
from ...algorithms.translation import tr
from .. import parameters as p
from ..base import Algorithm
from ..run import Run
from . import common


class WarpByGcps(Algorithm):
    ID = "warpbygcps"
    GROUP = "align"

    def displayName(self) -> str:
        return tr("Warp by ground control points")

    def help_paragraphs(self) -> list[str]:
        return [
            tr("Aligns or georeferences an image with control points that you already have."),
            tr(
                "Resamples every band of the image onto the grid of the reference. Without a reference, it uses a "
                "north-up grid with the image's own pixel size. The points may come from a QGIS .points file, an ENVI "
                ".pts file or an ArcGIS link table."
            ),
            tr(
                "A shift needs 1 point and a similarity needs 2. The affine model, the spline and the automatic "
                "choice need 3. A second-order polynomial needs 6, and a third-order one needs 10. Spread the points "
                "out to the corners, because polynomials and the spline are unreliable outside them."
            ),
            tr(
                "RMSE is the cross-validation error, in pixels of the result. Each point is left out of the fit in "
                "turn and predicted from the others. The figure is therefore useful even for the spline, which passes "
                "through every point. It is empty if the model needs all the points."
            ),
        ]

    def declare(self) -> list[Any]:
        return [
            p.raster("MOVING", tr("Image to warp"), tr("The image does not have to be georeferenced.")),
            common.gcp_file(
                tr("Ground control points"), tr("Give a QGIS .points file, an ENVI .pts file or an ArcGIS link table.")
            ),
            p.raster(
                "REFERENCE", tr("Reference grid"), tr("The result takes this raster's grid and CRS."), optional=True
            ),
            *common.model_parameters(),
            *p.advanced(*common.gcp_parameters()),
            p.raster_output(
                "OUTPUT", tr("Warped"), tr("The result has every band of the input, each in its own unit.")
            ),
            QgsProcessingOutputNumber("RMSE", tr("Cross-validation error (pixels)")),
            QgsProcessingOutputString("MODEL_USED", tr("Model used")),
        ]

    def execute(self, run: Run) -> dict[str, Any]:
        from ...geodata.rasters.placement import fit_links, footprint, north_up_grid

        moving = run.raster("MOVING", unwarped=True)
        reference = run.raster("REFERENCE") if run.has_raster("REFERENCE") else None
        output = common.warped_output(run, moving)
        links = common.read_links(run, moving, reference)
        grid = reference.grid if reference else north_up_grid(moving.grid, links)
        fit, placement = fit_links(grid, moving.grid, links, run.choice("MODEL", Model))
        _assess(run, fit, links.places)
        window = grid.extent if reference else footprint(placement, moving.grid)
        corner = (window.x, window.y)
        common.warp(run, moving, lambda pixels: placement.forward(pixels + corner), grid.cropped(window), output)
        return {"RMSE": fit.rmse, "MODEL_USED": fit.label}


def _assess(run: Run, fit: Fit, places: list[str]) -> None:
    if fit.rmse is None:
        run.warn(
            tr(
                "The model “{model}” needs all of the points, so none is left to check it and its error is unknown. "
                "Add points.",
                model=fit.label,
            )
        )
        return
    worst = int(np.nanargmax(fit.errors))
    suspect = fit.errors[worst] > max(3, 4 * np.nanmedian(fit.errors)) or fit.rmse > 5
    (run.warn if suspect else run.info)(
        tr(
            "Model: {model}. The cross-validation error is {rmse:.2f} px. The worst point is {place}, at {error:.2f} "
            "px.",
            model=fit.label,
            rmse=fit.rmse,
            place=places[worst],
            error=fit.errors[worst],
        )
    )
