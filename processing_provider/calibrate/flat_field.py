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
                "Divides each band by its mean over a reference area. This removes the colour of the sunlight and the "
                "different gains of the bands, and needs no measured spectra. Choose an area that is bright, even and "
                "grey, such as concrete."
            ),
            tr(
                "The result is relative to the reference area, which gets the value 1. It is not true reflectance, so "
                "you cannot compute an albedo from it. Haze is not removed. A band whose mean is not positive is "
                "copied unchanged."
            ),
        ]

    def declare(self) -> list[Any]:
        return [
            p.raster("INPUT", tr("Multispectral image"), tr("The image may hold raw counts or radiance.")),
            p.features(
                "TARGETS",
                tr("Reference area"),
                tr("Give polygons or points in any CRS. All their pixels together are the reference area."),
            ),
            *p.advanced(radius_parameter(), *position_parameters(), p.mask()),
            p.raster_output(
                "OUTPUT",
                tr("Flat-fielded"),
                tr("A value of 1 means that the pixel is as bright as the reference area."),
            ),
        ]

    def execute(self, run: Run) -> dict[str, Any]:
        raster = run.raster("INPUT")
        readings = read_targets(run, raster, without_padding(run, raster), fewest=1).readings
        means = np.average([each.mean for each in readings], axis=0, weights=[each.pixels for each in readings])
        gains = 1 / np.where(means > 0, means, np.nan)
        write_calibrated(run, raster, Coefficients(gains * np.nan, gains, gains * 0), "ratio")
        return {}
