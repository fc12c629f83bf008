"""Radiance to surface temperature."""

from __future__ import annotations

from enum import IntEnum
from typing import Any

import numpy as np

from ...algorithms.errors import ThermoError
from ...algorithms.radiometry.planck import ThermalBand
from ...algorithms.radiometry.thermal import Atmosphere, RadianceUnit, check_radiance_unit, surface_temperature_c
from ...algorithms.translation import tr
from ...geodata.formats.calibration_curves import ATM_RESPONSE, read_response
from ...geodata.rasters.engine import sample
from ...geodata.rasters.stack import Stack
from ...geodata.rasters.valid_range import FRACTION
from ...geodata.text.numerals import DecimalMark
from .. import parameters as p
from ..base import Algorithm
from ..run import Run
from .thermal_options import band_limits, flat_band, write_temperature

# K1 and K2, as the metadata of Landsat scenes give them.
LANDSAT = {
    "5 TM, 6": (607.76, 1260.56),
    "7 ETM+, 6": (666.09, 1282.71),
    "8 TIRS, 10": (774.8853, 1321.0789),
    "8 TIRS, 11": (480.8883, 1201.1442),
    "9 TIRS-2, 10": (799.0284, 1329.2405),
    "9 TIRS-2, 11": (475.6581, 1198.3494),
}


class Sensor(IntEnum):
    SINGLE = 0
    FLAT = 1
    FILE = 2
    ATM = 3
    LANDSAT_5 = 4
    LANDSAT_7 = 5
    LANDSAT_8_10 = 6
    LANDSAT_8_11 = 7
    LANDSAT_9_10 = 8
    LANDSAT_9_11 = 9

    @property
    def label(self) -> str:
        own = (tr("Single wavelength"), tr("Flat band"), tr("Response file"), "Daedalus ATM")
        return (*own, *(f"Landsat {name}" for name in LANDSAT))[self]


class RadianceToTemperature(Algorithm):
    ID = "radiancetotemperature"
    GROUP = "calibrate"

    def displayName(self) -> str:
        return tr("Radiance to temperature")

    def help_paragraphs(self) -> list[str]:
        return [
            tr("Turns a thermal sensor's radiance into the temperature of the ground, in °C."),
            tr(
                "It solves L = path + τ ε B(T) + τ (1 − ε) sky for the temperature T, to better than 0.01 K. B is the "
                "Planck radiance averaged over the sensor's band. The radiance L is gain × value + offset, in the "
                "unit that you choose."
            ),
            tr(
                "With the default settings, the atmosphere is ignored. That can cause an error of several kelvin. "
                "With an emissivity of 1, the result is the brightness temperature. The log says how much an error of "
                "0.01 in emissivity changes the result. If the result cannot be a ground temperature, it is refused, "
                "and the message names the unit that would fit."
            ),
        ]

    def declare(self) -> list[Any]:
        same_unit = tr("Give it in the unit of radiance that you chose.")
        return [
            p.raster(
                "INPUT",
                tr("Radiance"),
                tr("The image holds spectral radiance, or raw counts for which you give a gain and an offset."),
            ),
            p.choice(
                "RADIANCE_UNIT",
                tr("Unit"),
                tr("Ordinary ground has a radiance of about 9 W m⁻² sr⁻¹ µm⁻¹ at 10 µm."),
                RadianceUnit,
            ),
            p.choice(
                "SENSOR",
                tr("Sensor"),
                tr("You can set the wavelengths and the response file under Advanced."),
                Sensor,
                Sensor.FLAT,
            ),
            p.number(
                "EMISSIVITY",
                tr("Emissivity"),
                tr("An emissivity of 0.97 suits grass and crops (McManus 2004)."),
                0.97,
                0.01,
                1,
            ),
            *p.advanced(
                p.raster(
                    "EMISSIVITY_RASTER",
                    tr("Emissivity raster"),
                    tr("If you give this raster, it is used instead of the single value."),
                    optional=True,
                ),
                p.band("BAND", tr("Band"), "INPUT"),
                p.number(
                    "GAIN", tr("Gain"), tr("This is the radiance that one count stands for."), 1, -1e9, 1e9, decimals=8
                ),
                p.number("OFFSET", tr("Offset"), same_unit, 0, -1e9, 1e9, decimals=8),
                p.number(
                    "WAVELENGTH",
                    tr("Single wavelength (µm)"),
                    tr("This is used only if the sensor is set to a single wavelength."),
                    9.95,
                    2,
                    25,
                ),
                *band_limits(),
                p.file(
                    "RESPONSE",
                    tr("Response file"),
                    tr("The file has two columns: the wavelength in µm or nm, and the sensor's response."),
                    "CSV (*.csv *.txt)",
                    optional=True,
                ),
                p.number(
                    "TRANSMITTANCE",
                    tr("Transmittance τ"),
                    tr("This is the transmittance of the air between the ground and the sensor."),
                    1,
                    0.01,
                    1,
                ),
                p.number("PATH_RADIANCE", tr("Path radiance"), same_unit, 0, 0, 1e9, decimals=6),
                p.number("SKY_RADIANCE", tr("Sky radiance"), same_unit, 0, 0, 1e9, decimals=6),
                p.decimal_mark(),
                p.mask(),
            ),
            p.raster_output("OUTPUT", tr("Temperature"), tr("The result is the image in °C.")),
        ]

    def execute(self, run: Run) -> dict[str, Any]:
        raster, stack = run.thermal_band()
        band, unit, gain, offset = (
            _band(run),
            run.choice("RADIANCE_UNIT", RadianceUnit),
            run.number("GAIN"),
            run.number("OFFSET"),
        )
        air = Atmosphere(*map(run.number, ("TRANSMITTANCE", "PATH_RADIANCE", "SKY_RADIANCE")))
        emissivity = run.number_or_raster("EMISSIVITY", raster, FRACTION)
        typical = gain * float(np.median(sample(run, stack, raster.name))) + offset
        usual = float(np.median(sample(run, Stack.of(raster, emissivity), "EMISSIVITY_RASTER")))
        check_radiance_unit(typical, unit, band, usual, air)
        at, lower, higher = surface_temperature_c(typical, unit, band, usual + np.array([0, -0.005, 0.005]), air)
        run.info(
            tr(
                "The median is {at:.2f} °C. A change of ±0.01 in emissivity changes it by ∓{step:.2f} K.",
                at=at,
                step=lower - higher,
            )
        )
        write_temperature(
            run,
            Stack.of(raster, stack.images[0], emissivity, mask=stack.mask),
            lambda values, share: surface_temperature_c(gain * values.astype(float) + offset, unit, band, share, air),
        )
        return {}


def _band(run: Run) -> ThermalBand:
    sensor = run.choice("SENSOR", Sensor)
    if bool(run.file("RESPONSE")) != (sensor == Sensor.FILE):
        raise ThermoError(tr("RESPONSE and the SENSOR “Response file” go together. Set both or neither."))
    if sensor in (Sensor.FILE, Sensor.ATM):
        return (
            read_response(run.file("RESPONSE"), run.choice("DECIMAL_MARK", DecimalMark))
            if sensor == Sensor.FILE
            else read_response(ATM_RESPONSE)
        )
    if sensor >= Sensor.LANDSAT_5:
        return ThermalBand.of_constants(*list(LANDSAT.values())[sensor - Sensor.LANDSAT_5])
    return flat_band(run) if sensor == Sensor.FLAT else ThermalBand.single(run.number("WAVELENGTH"))
