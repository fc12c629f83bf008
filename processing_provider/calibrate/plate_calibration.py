"""Calibration from a scanner's two reference plates."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...algorithms.radiometry.thermal import PLAUSIBLE_C, Plate, plate_calibration
from ...algorithms.translation import tr
from ...algorithms.units import Unit
from ...geodata.rasters.engine import sample
from .. import parameters as p
from ..base import Algorithm
from ..run import Run
from .thermal_options import band_limits, flat_band, temperature, write_temperature


class PlateCalibration(Algorithm):
    ID = "platecalibration"
    GROUP = "calibrate"

    def displayName(self) -> str:
        return tr("Reference plates to temperature")

    def help_paragraphs(self) -> list[str]:
        return [
            tr(
                "Converts a scanner's signal to °C, with the help of its cold and hot reference plates (Thomson "
                "1972). The signal is linear in radiance, and not in temperature. The radiance of a plate is ε "
                "B(plate) + (1 − ε) B(housing), where B is the Planck radiance over the scanner's band."
            ),
            tr(
                "The result is the apparent temperature at the scanner. It is not corrected for the air or for the "
                "ground's emissivity. The error grows for ground that is much colder or hotter than the plates."
            ),
        ]

    def declare(self) -> list[Any]:
        signal = tr("This is the value that the plate has in the image.")
        return [
            p.raster("INPUT", tr("Signal"), tr("The image holds the scanner's raw counts or signal levels.")),
            p.number("COLD_SIGNAL", tr("Signal of the cold plate"), signal, None, -1e9, 1e9, required=True),
            temperature("COLD_TEMPERATURE", tr("Temperature of the cold plate")),
            p.number("HOT_SIGNAL", tr("Signal of the hot plate"), signal, None, -1e9, 1e9, required=True),
            temperature("HOT_TEMPERATURE", tr("Temperature of the hot plate")),
            *p.advanced(
                p.number(
                    "PLATE_EMISSIVITY",
                    tr("Emissivity of the plates"),
                    tr("The plates of Thomson (1972) had an emissivity of 0.9."),
                    1,
                    0.1,
                    1,
                ),
                temperature("HOUSING_TEMPERATURE", tr("Temperature of the housing"), 20),
                p.choice(
                    "UNIT",
                    tr("Unit of these temperatures"),
                    tr("Automatic reads a value as °C, or as kelvin if it is above 150."),
                    Unit,
                ),
                *band_limits(),
                p.band("BAND", tr("Band"), "INPUT"),
                p.mask(),
            ),
            p.raster_output("OUTPUT", tr("Temperature"), tr("The result is the image in °C.")),
        ]

    def execute(self, run: Run) -> dict[str, Any]:
        raster, stack = run.thermal_band()
        unit = run.choice("UNIT", Unit)
        cold, hot = (
            Plate(run.number(f"{end}_SIGNAL"), run.temperature_c(f"{end}_TEMPERATURE", unit)) for end in ("COLD", "HOT")
        )
        housing = run.temperature_c("HOUSING_TEMPERATURE", unit) if run.number("PLATE_EMISSIVITY") < 1 else 20
        to_celsius = plate_calibration(cold, hot, run.number("PLATE_EMISSIVITY"), housing, flat_band(run))
        median = float(to_celsius(np.median(sample(run, stack, raster.name))))
        if not PLAUSIBLE_C[0] <= median <= PLAUSIBLE_C[1]:
            run.warn(
                tr("The median, {value:.0f} °C, is not a plausible ground temperature. Check the plates.", value=median)
            )
        write_temperature(run, stack, to_celsius)
        return {}
