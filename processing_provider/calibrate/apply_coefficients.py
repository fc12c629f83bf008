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
                "Calibrates a flight line that has no targets with the coefficients that Empirical line to reflectance "
                "saved for another: reflectance = gain × value + offset, band by band."
            ),
            tr(
                "The bands must be the same and in the same order. The result is right only if the sun, the sky, the "
                "height and the camera's settings were the same too, so check it where the two lines overlap."
            ),
        ]

    def declare(self) -> list[Any]:
        return [
            p.raster("INPUT", tr("Multispectral image"), tr("Counts or radiance.")),
            p.file(
                "COEFFICIENTS",
                tr("Coefficients"),
                tr("A table with the columns band, gain and offset."),
                "CSV (*.csv *.txt)",
            ),
            *p.advanced(p.decimal_mark(), p.mask()),
            p.raster_output("OUTPUT", tr("Reflectance"), tr("Fractions from 0 to 1.")),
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
