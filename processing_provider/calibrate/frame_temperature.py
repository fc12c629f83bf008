"""One radiometric frame in °C."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from ...algorithms.errors import ThermoError
from ...algorithms.images import ArrayImage, Converted, Image
from ...algorithms.radiometry.conditions import Conditions, corrected_c
from ...algorithms.radiometry.flir import FlirConstants
from ...algorithms.translation import tr
from ...algorithms.units import Unit
from ...geodata.formats.frame_tags import kelvin_per_count
from ...geodata.formats.linear_counts import are_linear_counts, counts_to_celsius
from ...geodata.formats.radiometric_jpeg import Thermogram, read_thermogram
from ...geodata.rasters.engine import sample
from ...geodata.rasters.raster import Raster
from ...geodata.rasters.stack import Stack
from .. import parameters as p
from ..base import Algorithm
from ..run import Run
from .thermal_options import write_temperature

_SETTINGS = {
    "EMISSIVITY": "emissivity",
    "DISTANCE": "distance_m",
    "HUMIDITY": "humidity_percent",
    "AIR_TEMPERATURE": "air_c",
    "REFLECTED_TEMPERATURE": "reflected_c",
}


class FrameTemperature(Algorithm):
    ID = "frametemperature"
    GROUP = "calibrate"

    def displayName(self) -> str:
        return tr("Camera frame to temperature")

    def help_paragraphs(self) -> list[str]:
        return [
            tr(
                "Converts one radiometric JPEG or TIFF to °C, with the settings that the camera stored in it. A "
                "setting that you give replaces the stored one. In radiance, the formula is received = τ ε ground + τ "
                "(1 − ε) reflected + (1 − τ) air. The transmittance τ is computed from the distance and the humidity."
            ),
            tr(
                "It reads frames in FLIR's format. It also reads frames of DJI's H20T, for which it comes within 0.2 "
                "K of DJI's own export. For the Mavic 3T and similar cameras the temperatures are approximate, and "
                "the log gives the error. DJI's software corrects for distance in its own way, so its result can "
                "differ by several kelvin. Frames of other DJI cameras are refused. Export those with DJI's software."
            ),
        ]

    def declare(self) -> list[Any]:
        stored = tr("If you leave this empty, the camera's own setting is used.")
        return [
            p.raster("INPUT", tr("Radiometric frame"), tr("Choose the JPEG or TIFF as the camera wrote it.")),
            p.number("EMISSIVITY", tr("Emissivity"), stored, None, 0.1, 1),
            p.number("DISTANCE", tr("Distance (m)"), stored, None, 0, 10_000),
            *p.advanced(
                p.number("HUMIDITY", tr("Relative humidity (%)"), stored, None, 0, 100),
                p.number("AIR_TEMPERATURE", tr("Air temperature (°C)"), stored, None, -60, 60),
                p.number("REFLECTED_TEMPERATURE", tr("Reflected temperature (°C)"), stored, None, -100, 500),
                p.unit("UNIT", tr("Unit of TIFF frames")),
            ),
            p.raster_output("OUTPUT", tr("Temperature"), tr("The result is the image in °C.")),
        ]

    def execute(self, run: Run) -> dict[str, Any]:
        raster = run.open(run.layers.rasters["INPUT"], [1])
        given = {field: value for key, field in _SETTINGS.items() if (value := run.optional_number(key)) is not None}
        thermogram = read_thermogram(raster.source.path, raster.name) if raster.is_measured else None
        if thermogram:
            raster = run.open(raster.source, [1], unwarped=True)
            image = _from_jpeg(run, raster.name, thermogram, given)
            write_temperature(run, Stack.of(raster, image), np.asarray)
            return {}
        conditions = Conditions(**given)
        if given:
            run.info(
                tr(
                    "{name} stores no settings, so it is assumed that no correction has been applied to it.",
                    name=raster.name,
                )
            )
            _log(run, conditions)
        correct = partial(corrected_c, conditions=conditions) if given else np.asarray
        write_temperature(run, Stack.of(raster, _from_tiff(run, raster)), correct)
        return {}


def _from_jpeg(run: Run, name: str, thermogram: Thermogram, given: dict[str, float]) -> Image:
    conditions = replace(thermogram.conditions, **given)
    celsius = thermogram.celsius(conditions)
    if celsius is None:
        raise ThermoError(
            tr(
                "{name} holds a raw signal whose scale is not known. Export temperatures with the camera maker's "
                "software, or give it and ground temperatures to “Empirical line to temperature”.",
                name=name,
            )
        )
    _log(run, conditions)
    if thermogram.caveat:
        run.warn(thermogram.caveat)
    if conditions.distance_m != thermogram.conditions.distance_m and not isinstance(
        thermogram.calibration, FlirConstants
    ):
        run.warn(
            tr(
                "DJI's software corrects for DISTANCE in a way of its own. On one hot H20T frame at 25 m, its export "
                "was 5.6 K warmer than this result."
            )
        )
    return ArrayImage(celsius)


def _from_tiff(run: Run, raster: Raster) -> Image:
    gain = kelvin_per_count(raster.source.path)
    untold = not (run.choice("UNIT", Unit) or raster.value_unit)
    if untold and gain > 0 and are_linear_counts(sample(run, Stack.of(raster), raster.name), gain):
        run.info(
            tr(
                "{name} is read with a scale of {gain:g} K for each count, as its metadata say.",
                name=raster.name,
                gain=gain,
            )
        )
        return Converted(raster, partial(counts_to_celsius, kelvin_per_count=gain))
    return run.celsius(raster, "UNIT")


def _log(run: Run, conditions: Conditions) -> None:
    run.info(
        tr(
            "Emissivity {emissivity:.3g}, distance {distance_m:.4g} m, humidity {humidity_percent:.0f} %, air at "
            "{air_c:.1f} °C and surroundings at {reflected_c:.1f} °C.",
            **{field: getattr(conditions, field) for field in _SETTINGS.values()},
        )
    )
