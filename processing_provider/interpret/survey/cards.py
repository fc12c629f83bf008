"""Folders of frames in the place of the survey's images."""

from __future__ import annotations

from ....algorithms.errors import ThermoError
from ....algorithms.translation import tr
from ....geodata.rasters.raster import RasterSource
from ...align.flight.algorithm import FlightMosaic
from ...run import Run
from .steps import Steps

_PERCENT_EACH = 20


def make_mosaics(run: Run, steps: Steps) -> None:
    """Each then stands among the run's layers as if it had been given."""
    flights = {"DAY": tr("Day"), "NIGHT": tr("Night")}
    if not any(run.has_raster(key) or run.file(f"{key}_FOLDER") for key in flights):
        raise ThermoError(
            tr("DAY is needed, or else DAY_FOLDER, NIGHT, NIGHT_FOLDER or OTHERS. Choose one and run again.")
        )
    wanted = [key for key in flights if run.file(f"{key}_FOLDER")]
    for key in wanted:
        if run.has_raster(key):
            raise ThermoError(tr("Give either {image} or {folder}, not both.", image=key, folder=f"{key}_FOLDER"))
    sources = {(run.file(f"{key}_FOLDER"), run.optional_number(f"{key}_FLIGHT")) for key in wanted}
    if len(sources) < len(wanted):
        raise ThermoError(tr("DAY_FOLDER and NIGHT_FOLDER are the same. Set DAY_FLIGHT and NIGHT_FLIGHT."))
    for number, key in enumerate(wanted, 1):
        title = tr("Mosaic, {image}", image=flights[key])
        steps.advance(number * _PERCENT_EACH)
        keys = {own: f"{key}_{own}" for own in ("FOLDER", "FLIGHT", "UNIT")}
        inputs = {own: run.given(ours) for own, ours in keys.items()}
        stem = f"{key.lower()}_mosaic"
        inputs.update(DEGREES=True, OUTPUT=steps.stage(f"{stem}.tif"), REPORT=steps.scratch(f"{stem}.html"))
        results = steps.call_as(title, FlightMosaic, inputs, keys).results
        steps.done(title, tr("Frames placed and levelled: {count}.", count=results["FRAME_COUNT"]))
        run.layers.rasters[key] = RasterSource(results["OUTPUT"], title, title=title)
    steps.begin_again()
