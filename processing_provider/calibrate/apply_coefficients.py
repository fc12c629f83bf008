"""Saved coefficients applied to another image."""

from __future__ import annotations

from typing import Any

from ...algorithms.errors import ThermoError
from ...algorithms.translation import tr
from ...geodata.formats.coefficients import read_coefficients
from ...geodata.text.numerals import DecimalMark
from .. import parameters as p
from ..base import Algorithm
from ..run import Run
from .spectral_options import write_calibrated


class ApplyCoefficients(Algorithm):
    ID = "applycoefficients"
    GROUP = "calibrate"

    def displayName(self) -> str:
        return tr("Apply saved coefficients")

    def help_paragraphs(self) -> list[str]:
        return [
            tr(
                "Calibrates a flight line that has no ground targets. It uses the coefficients that “Empirical line "
                "to reflectance” saved for another flight line. For each band, reflectance = gain × value + offset."
            ),
            tr(
                "The two images must have the same bands in the same order. The result is right only if the sun, the "
                "sky, the flying height and the camera's settings were also the same. Check it where the two flight "
                "lines overlap."
            ),
        ]

    def declare(self) -> list[Any]:
        return [
            p.raster("INPUT", tr("Multispectral image"), tr("The image may hold raw counts or radiance.")),
            p.file(
                "COEFFICIENTS",
                tr("Coefficients"),
                tr("Give a table with the columns band, gain and offset."),
                "CSV (*.csv *.txt)",
            ),
            *p.advanced(p.decimal_mark(), p.mask()),
            p.raster_output("OUTPUT", tr("Reflectance"), tr("The values are fractions from 0 to 1.")),
        ]

    def execute(self, run: Run) -> dict[str, Any]:
        raster, coefficients = (
            run.raster("INPUT"),
            read_coefficients(run.file("COEFFICIENTS"), run.choice("DECIMAL_MARK", DecimalMark)),
        )
        if len(coefficients.gains) != raster.band_count:
            raise ThermoError(
                tr(
                    "{name} has {count} bands, but {key} gives {given}.",
                    name=raster.name,
                    count=raster.band_count,
                    key="COEFFICIENTS",
                    given=len(coefficients.gains),
                )
            )
        write_calibrated(run, raster, coefficients)
        return {}
