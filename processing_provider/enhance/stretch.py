"""Contrast stretch."""

from __future__ import annotations

import math
from typing import Any

from ...algorithms.enhance.stretches import ValueRange
from ...algorithms.errors import ThermoError
from ...algorithms.translation import tr
from ...geodata.rasters.raster import Band
from .. import parameters as p, styles
from ..base import Algorithm
from ..run import Run
from .stretching import method_options, method_parameter, write_stretched


class ContrastStretch(Algorithm):
    ID = "stretch"
    GROUP = "enhance"

    def displayName(self) -> str:
        return tr("Stretch contrast")

    def help_paragraphs(self) -> list[str]:
        return [
            tr("Raises an image's contrast, so that faint marks can be seen."),
            tr(
                "Spreads the values of an image over the grey levels 1 to 255. The value 0 is nodata. Faint marks "
                "show best if you give the field boundaries as the mask and treat each polygon on its own."
            ),
            tr(
                "The linear stretch runs from the lowest value to the highest. The percent stretch first cuts off a "
                "share of the values at each end. The Gaussian stretch gives the histogram the shape of a normal "
                "curve of ±3 standard deviations, and equalising makes the histogram flat. The local stretch shows "
                "how much each pixel differs from its surroundings, compared with the differences that are usual "
                "there."
            ),
            tr(
                "The result is a picture, and no longer holds temperatures. The same grey in two polygons may stand "
                "for different temperatures. The local stretch hides features that are wider than its window, and "
                "leaves a halo beside hedges and roofs."
            ),
        ]

    def declare(self) -> list[Any]:
        limit = tr(
            "Give it in the unit of the image. Values beyond it are left out of the statistics, and are shown as "
            "black or white."
        )
        return [
            p.raster("INPUT", tr("Image"), tr("You can choose any raster.")),
            method_parameter(),
            *p.mask_and_per_feature(),
            *p.advanced(
                p.band("BAND", tr("Band"), "INPUT"),
                *method_options(),
                p.number("MIN_VALUE", tr("Least value that counts"), limit, None, -1e15, 1e15),
                p.number("MAX_VALUE", tr("Greatest value that counts"), limit, None, -1e15, 1e15),
            ),
            p.raster_output(
                "OUTPUT",
                tr("Stretched"),
                tr("The result is an 8-bit picture with values from 1 to 255. The value 0 is nodata."),
            ),
        ]

    def execute(self, run: Run) -> dict[str, Any]:
        low, high = run.optional_number("MIN_VALUE"), run.optional_number("MAX_VALUE")
        counted = ValueRange(-math.inf if low is None else low, math.inf if high is None else high)
        if counted.low >= counted.high:
            raise ThermoError(tr("MIN_VALUE must be less than MAX_VALUE."))
        _, stack = run.single_band()
        write_stretched(
            run, stack, run.outputs.raster("OUTPUT", [Band(tr("Stretched"), "DN")], styles.grey, byte=True), counted
        )
        return {}
