"""Flat-field normalisation."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...algorithms.radiometry.reflectance import Coefficients
from ...algorithms.translation import tr
from ...geodata.rasters.padding import without_padding
from .. import parameters as p
from ..base import Algorithm
from ..run import Run
from ..targets import position_parameters, radius_parameter, read_targets
from .spectral_options import write_calibrated


class FlatField(Algorithm):
    ID = "flatfield"
    GROUP = "calibrate"

    def displayName(self) -> str:
        return tr("Flat field")

    def help_paragraphs(self) -> list[str]:
        return [
            tr("Makes an image's bands comparable with each other, as reflectance relative to one area."),
            tr(
                "Divides each band by its mean over a reference area. That takes out the colour of the sunlight and "
                "the bands' different gains when no spectra were measured. Choose something bright, even and grey, "
                "such as concrete."
            ),
            tr(
                "The result is relative to that area, which becomes 1: it is not reflectance, and gives no albedo. "
                "Haze stays in. A band whose mean is not positive passes through unchanged."
            ),
        ]

    def declare(self) -> list[Any]:
        return [
            p.raster("INPUT", tr("Multispectral image"), tr("Counts or radiance.")),
            p.features(
                "TARGETS", tr("Reference area"), tr("Polygons or points in any CRS; all their pixels are pooled.")
            ),
            *p.advanced(radius_parameter(), *position_parameters(), p.mask()),
            p.raster_output("OUTPUT", tr("Flat-fielded"), tr("1 is as bright as the reference area.")),
        ]

    def execute(self, run: Run) -> dict[str, Any]:
        raster = run.raster("INPUT")
        readings = read_targets(run, raster, without_padding(run, raster), fewest=1).readings
        means = np.average([each.mean for each in readings], axis=0, weights=[each.pixels for each in readings])
        gains = 1 / np.where(means > 0, means, np.nan)
        write_calibrated(run, raster, Coefficients(gains * np.nan, gains, gains * 0), "ratio")
        return {}
