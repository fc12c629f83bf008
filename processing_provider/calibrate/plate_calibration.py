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
                "Turns a scanner's signal into °C from its cold and hot reference plates (Thomson 1972). The signal is "
                "linear in radiance, not in temperature. A plate's radiance is ε B(plate) + (1 − ε) B(housing), with B "
                "the Planck radiance over the band."
            ),
            tr(
                "The result is the apparent temperature at the scanner: neither the air nor the ground's emissivity is "
                "allowed for. Errors grow for ground far colder or hotter than the plates."
            ),
        ]

    def declare(self) -> list[Any]:
        signal = tr("The value that the plate gives in the image.")
        return [
            p.raster("INPUT", tr("Signal"), tr("Raw counts or levels.")),
            p.number("COLD_SIGNAL", tr("Signal of the cold plate"), signal, None, -1e9, 1e9, required=True),
            temperature("COLD_TEMPERATURE", tr("Temperature of the cold plate")),
            p.number("HOT_SIGNAL", tr("Signal of the hot plate"), signal, None, -1e9, 1e9, required=True),
            temperature("HOT_TEMPERATURE", tr("Temperature of the hot plate")),
            *p.advanced(
                p.number("PLATE_EMISSIVITY", tr("Emissivity of the plates"), tr("Thomson's had 0.9."), 1, 0.1, 1),
                temperature("HOUSING_TEMPERATURE", tr("Temperature of the housing"), 20),
                p.choice("UNIT", tr("Unit of these temperatures"), tr("Automatic is °C, or kelvin over 150."), Unit),
                *band_limits(),
                p.band("BAND", tr("Band"), "INPUT"),
                p.mask(),
            ),
            p.raster_output("OUTPUT", tr("Temperature"), tr("The image in °C.")),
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
                tr("The median, {value:.0f} °C, is no plausible ground temperature. Check the plates.", value=median)
            )
        write_temperature(run, stack, to_celsius)
        return {}
