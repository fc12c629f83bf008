"""Whether a flight's mosaic is in °C or in the camera's signal."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np

from ....algorithms.errors import ThermoError
from ....algorithms.translation import tr
from ....algorithms.units import Unit, to_celsius
from ....geodata.formats.card import Card
from ....geodata.formats.frame_degrees import in_degrees
from ....geodata.formats.frame_files import FrameFile
from ....geodata.formats.linear_counts import are_linear_counts, counts_to_celsius
from ....geodata.rasters.raster import RasterSource
from ....geodata.rasters.temperature import in_celsius
from ...run import Run


def settle_unit(run: Run, card: Card) -> tuple[str, Callable[[np.ndarray], np.ndarray]]:
    """°C or DN, and what takes the values that the card's frames then give to that."""
    chosen = run.choice("UNIT", Unit)
    if card.frames[0].is_dji:
        card.frames = in_degrees(run, card.frames, card.exports, chosen, wanted=run.flag("DEGREES"))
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
            raster = run.open(RasterSource(frame.path, f"“{frame.name}”"), [1], unwarped=True)
            return "°C", partial(to_celsius, unit=in_celsius(run, raster, chosen, "UNIT").unit)
        except ThermoError as error:
            if chosen or run.cancelled:
                raise
            hint = str(error)
    message = tr(
        "The mosaic is the camera's uncalibrated signal, not °C. Give it and ground temperatures to “Empirical "
        "line to temperature”."
    )
    say = run.info if run.is_step else run.warn  # A survey calibrates next, or says that it cannot.
    say(f"{message} {hint}")
    return "DN", np.asarray


def _in_celsius(frame: FrameFile, usual_gain: float) -> FrameFile:
    gain = frame.tags.kelvin_per_count if frame.tags.kelvin_per_count > 0 else usual_gain
    return replace(frame, reader=lambda: counts_to_celsius(frame.read(), gain))
