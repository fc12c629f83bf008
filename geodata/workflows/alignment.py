"""Aligning one raster to another by the edges that they share."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...algorithms.alignment.models import Model
from ...algorithms.alignment.registration import Registration, register
from ...algorithms.images import Image, PointMap
from ...algorithms.resampling import Resampling
from ...algorithms.translation import tr
from ..formats.gcp_pixels import Links
from ..job import Job
from ..rasters.padding import without_padding
from ..rasters.placement import georeferenced_start, seeded_start
from ..rasters.raster import Raster
from ..rasters.writer import RasterOutput
from .warping import write_warped


@dataclass(frozen=True)
class Alignment:
    """`fixed` and `matched` are the two bands that were compared, without their padding.

    `before` and `after` take the reference's pixels to those of the moving image.
    """

    registration: Registration
    fixed: Image
    matched: Image
    before: PointMap

    def after(self, pixels: np.ndarray) -> np.ndarray:
        return self.before(self.registration.fit.transform(pixels))


def coregister(
    job: Job,
    reference: Raster,
    matched: Raster,
    moving: Raster,
    output: RasterOutput,
    *,
    seeds: Links | None,
    model: Model,
    resampling: Resampling,
) -> Alignment:
    """Match one band of each raster, and write all bands of `moving` on the reference's grid."""
    grid, fixed, compared = reference.grid, without_padding(job, reference), without_padding(job, matched)
    start = georeferenced_start(job, reference, moving) if seeds is None else seeded_start(grid, moving.grid, seeds)
    job.phase(0, 75)
    registration = register(
        fixed,
        compared,
        placement=start.placement.forward,
        start=start.guess,
        region=start.region,
        model=model,
        frame=grid.upright_frame(),
        map_function=job.map,
        progress=job.progress,
    )
    _assess(job, registration)
    alignment = Alignment(registration, fixed, compared, start.placement.forward)
    job.close_files()
    job.phase(75, 95)
    write_warped(job, moving, alignment.after, grid, output, resampling)
    return alignment


def _assess(job: Job, result: Registration) -> None:
    rmse = result.fit.rmse or 0.0
    job.info(
        tr(
            "{count} tie points. Model: {model}. Median correction {move:.2f} px; cross-validation error {rmse:.2f} "
            "px.",
            count=len(result.points),
            model=result.fit.label,
            move=np.median(np.hypot(*result.corrections.T)),
            rmse=rmse,
        )
    )
    if rmse > 1.3 * result.best_rmse + 0.1:
        job.warn(
            tr(
                "The model “{model}” leaves an error of {rmse:.2f} px, and the automatic one would leave {best:.2f} "
                "px.",
                model=result.fit.label,
                rmse=rmse,
                best=result.best_rmse,
            )
        )
    elif rmse > 2:
        job.warn(tr("The tie points scatter by {rmse:.1f} px. Do not trust marks narrower than that.", rmse=rmse))
    if result.covered < 0.9:
        job.warn(
            tr(
                "{share:.0f} % of the overlap is far from any match (sea, cloud or featureless ground). The alignment "
                "there is extrapolated and unchecked.",
                share=100 * (1 - result.covered),
            )
        )
