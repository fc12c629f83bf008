"""Whether a flight's mosaic is in °C or in the camera's signal."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np

from ....algorithms.errors import ThermoError
from ....algorithms.translation import tr
from ....algorithms.units import to_celsius
from ...formats.card import Card
from ...formats.frame_degrees import in_degrees
from ...formats.frame_files import FrameFile
from ...formats.linear_counts import are_linear_counts, counts_to_celsius
from ...job import Job
from ...rasters.raster import RasterSource
from ...rasters.temperature import in_celsius
from .flight import FlightSettings


def settle_unit(job: Job, card: Card, settings: FlightSettings) -> tuple[str, Callable[[np.ndarray], np.ndarray]]:
    """°C or DN, and what takes the values that the card's frames then give to that."""
    chosen = settings.unit
    if card.frames[0].is_dji:
        card.frames = in_degrees(job, card.frames, card.exports, chosen, wanted=settings.degrees)
    frame = card.frames[len(card.frames) // 2]
    if frame.is_jpeg and frame.unit == "°C":
        return "°C", np.asarray
    if frame.has_degrees:
        hint = tr("Or turn on DEGREES.")
    elif frame.is_jpeg:
        hint = tr(
            "Or export TIFFs with the camera maker's software and put them beside the JPEGs, because the scale of "
            "this camera is not known."
        )
    elif not (chosen or frame.unit) and are_linear_counts(frame.read(), frame.tags.kelvin_per_count):
        # A camera that changes its gain in flight says so in each frame.
        card.frames = [_in_celsius(each, frame.tags.kelvin_per_count) for each in card.frames]
        return "°C", np.asarray
    else:
        try:
            raster = job.open(RasterSource(frame.path, f"“{frame.name}”"), [1], unwarped=True)
            return "°C", partial(to_celsius, unit=in_celsius(job, raster, chosen, "UNIT").unit)
        except ThermoError as error:
            if chosen or job.cancelled:
                raise
            hint = str(error)
    message = tr(
        "The mosaic is the camera's uncalibrated signal, not °C. Give it and ground temperatures to “Empirical "
        "line to temperature”."
    )
    say = job.info if settings.calibrated_later else job.warn
    say(f"{message} {hint}")
    return "DN", np.asarray


def _in_celsius(frame: FrameFile, usual_gain: float) -> FrameFile:
    gain = frame.tags.kelvin_per_count if frame.tags.kelvin_per_count > 0 else usual_gain
    return replace(frame, reader=lambda: counts_to_celsius(frame.read(), gain))
