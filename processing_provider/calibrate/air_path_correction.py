"""Correction for the air between camera and ground."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from ...algorithms.errors import ThermoError
from ...algorithms.images import Image
from ...algorithms.radiometry.thermal import correct_air_path, fitted_transmittance, tabled_transmittance
from ...algorithms.translation import tr
from ...geodata.formats.calibration_curves import read_transmittance
from ...geodata.rasters.raster import Raster
from ...geodata.rasters.stack import Stack
from ...geodata.rasters.valid_range import FRACTION, Limits
from ...geodata.text.numerals import DecimalMark
from .. import parameters as p
from ..base import Algorithm
from ..run import Run
from .thermal_options import band_limits, flat_band, temperature, warn_if_corrected, write_temperature

_DISTANCE = Limits(0, 50_000)


class AirPathCorrection(Algorithm):
    ID = "airpathcorrection"
    GROUP = "calibrate"

    def displayName(self) -> str:
        return tr("Air path correction")

    def help_paragraphs(self) -> list[str]:
        return [
            tr(
                "The air between the camera and the ground pulls each reading towards the air's own temperature, and "
                "a longer path has a greater effect. This algorithm corrects each pixel for that. The formula is f(t) "
                "= (f(raw) − f(air)) / (ε τ) + f(air), where f is the Planck radiance over the camera's band (Sugiura "
                "et al. 2007)."
            ),
            tr(
                "Give the transmittance τ, or a distance. If you give a distance, τ is read from your camera's "
                "transmittance table. Without a table, it comes from a formula in humidity and temperature that "
                "camera makers use. That formula fails over kilometres of humid air."
            ),
            tr(
                "The air is assumed to be uniform, and the sky to be as warm as the air. Do not use this correction "
                "after an empirical line calibration, or if the camera has already made it."
            ),
        ]

    def declare(self) -> list[Any]:
        return [
            p.raster(
                "INPUT", tr("Temperature as the camera read it"), tr("The image may be in any unit of temperature.")
            ),
            temperature("AIR_TEMPERATURE", tr("Air temperature")),
            p.number(
                "EMISSIVITY",
                tr("Emissivity"),
                tr("With an emissivity of 1, only the effect of the air is corrected."),
                1,
                0.01,
                1,
            ),
            p.number(
                "DISTANCE",
                tr("Distance (m)"),
                tr("This is the distance from the camera to the ground."),
                None,
                0,
                _DISTANCE.high,
            ),
            p.raster(
                "DISTANCE_RASTER",
                tr("Distance raster"),
                tr("Give the raster of distances that “Project an oblique frame” writes."),
                optional=True,
            ),
            p.number(
                "HUMIDITY",
                tr("Relative humidity (%)"),
                tr("This is used when you give a distance and no transmittance table."),
                50,
                0,
                100,
            ),
            *p.advanced(
                p.number(
                    "TRANSMITTANCE",
                    tr("Transmittance τ"),
                    tr("You can give this instead of a distance."),
                    None,
                    0.01,
                    1,
                ),
                p.raster(
                    "TRANSMITTANCE_RASTER",
                    tr("Transmittance raster"),
                    tr("You can give this instead of a distance."),
                    optional=True,
                ),
                p.file(
                    "TRANSMITTANCE_TABLE",
                    tr("Transmittance table"),
                    tr("The table has two columns: the distance in metres, and the transmittance τ."),
                    "CSV (*.csv *.txt)",
                    optional=True,
                ),
                p.raster(
                    "EMISSIVITY_RASTER",
                    tr("Emissivity raster"),
                    tr("If you give this raster, it is used instead of the single value."),
                    optional=True,
                ),
                *band_limits(),
                p.band("BAND", tr("Band"), "INPUT"),
                p.unit("UNIT", tr("Unit")),
                p.decimal_mark(),
                p.mask(),
            ),
            p.raster_output("OUTPUT", tr("Temperature"), tr("The result is the image in °C.")),
        ]

    def execute(self, run: Run) -> dict[str, Any]:
        raster, air, band = run.raster("INPUT", "BAND"), run.temperature_c("AIR_TEMPERATURE"), flat_band(run)
        if not -60 <= air <= 60:
            raise ThermoError(tr("AIR_TEMPERATURE is {value:g} °C; it must be from -60 to 60 °C.", value=air))
        warn_if_corrected(run, raster)
        path, to_transmittance = _path(run, raster, air)
        images = run.celsius(raster, "UNIT"), run.number_or_raster("EMISSIVITY", raster, FRACTION), path
        write_temperature(
            run,
            Stack.of(raster, *images, mask=run.mask(raster)),
            lambda raw, emissivity, way: correct_air_path(raw, air, emissivity, to_transmittance(way), band),
        )
        return {}


def _path(run: Run, raster: Raster, air_c: float) -> tuple[Image, Callable[[np.ndarray], np.ndarray]]:
    """An image of transmittance or of distance, and how to get transmittance from it."""
    direct, far = (
        run.optional_number(key) is not None or run.has_raster(f"{key}_RASTER") for key in ("TRANSMITTANCE", "DISTANCE")
    )
    table = run.file("TRANSMITTANCE_TABLE")
    if direct == far or (direct and table):
        raise ThermoError(
            tr("Give either TRANSMITTANCE, or DISTANCE with or without a table. Each may be a number or a raster.")
        )
    if direct:
        return run.number_or_raster("TRANSMITTANCE", raster, FRACTION), np.asarray
    distance = run.number_or_raster("DISTANCE", raster, _DISTANCE)
    if table:
        distances, values = read_transmittance(table, run.choice("DECIMAL_MARK", DecimalMark))
        return distance, partial(tabled_transmittance, distances_m=distances, values=values)
    return distance, partial(fitted_transmittance, air_c=air_c, humidity_percent=run.number("HUMIDITY"))
