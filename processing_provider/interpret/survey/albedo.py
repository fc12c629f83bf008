"""The survey's albedo for each pixel."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from ....algorithms.errors import ThermoError
from ....algorithms.translation import tr
from ....geodata.rasters.engine import sample, write
from ....geodata.rasters.raster import Band, Raster, RasterSource
from ....geodata.rasters.regrid import aligned
from ....geodata.rasters.stack import Stack
from ....geodata.rasters.valid_range import ALBEDO, bounded_image
from ....geodata.rasters.writer import RasterOutput
from ... import styles
from ...align.coregister import Coregister
from ...calibrate.albedo import Albedo
from ...calibrate.elc_reflectance import ElcReflectance
from ...run import Run
from .steps import POSITION_KEYS, Product, Steps, alignment_summary

_WORST_RMSE_PX = 2
"""Beyond this the match is likelier to spoil a multispectral image's own georeferencing than to mend it."""


def make_albedo(run: Run, steps: Steps, day: Raster) -> Product | None:
    """On the day image's grid; None if there is nothing to make it from."""
    title = tr("Albedo")
    single = tr("The albedo is taken as {value:g} everywhere.", value=run.number("ALBEDO"))
    given = run.layers.rasters.get("ALBEDO_RASTER") or run.layers.rasters.get("MULTISPECTRAL")
    if given is None:
        steps.skip(title, tr("There is no multispectral image.") + " " + single, expected=True)
        return None
    with steps.optional(title, single):
        if run.has_raster("ALBEDO_RASTER") or run.open(given).band_count == 1:
            source, text = given, tr("{name} is taken as the albedo.", name=given.name)
        else:
            source, text = _from_reflectance(run, steps, given), tr("From the bands of {name}.", name=given.name)
        raster = run.open(source, [1])
        output = RasterOutput(steps.scratch("albedo_bounded.tif"), [Band(title)])
        write(run, Stack.of(raster, bounded_image(run, raster, ALBEDO)), lambda tile: tile.values, [output])
        raster = run.open(_aligned(run, steps, day, RasterSource(output.path, given.name)))
        stack = Stack.of(day, aligned(run, raster, day), mask=run.mask(day))
        sample(run, stack, given.name)  # Raises if nothing is left.
        output = RasterOutput(steps.stage("albedo_aligned.tif"), [Band(title)])
        write(run, stack, lambda tile: tile.values, [output])
        steps.done(title, text)
        return Product("albedo", title, RasterSource(output.path, title), partial(styles.grey, output=output))
    return None


def _from_reflectance(run: Run, steps: Steps, source: RasterSource) -> RasterSource:
    wavelengths = steps.passed_on("SENSOR", "WAVELENGTHS")
    if run.file("SPECTRA") and "TARGETS" in run.layers.features:
        title = tr("Calibration, {image}", image=tr("Multispectral"))
        with steps.optional(title):
            outcome = steps.call(
                title,
                ElcReflectance,
                INPUT=source,
                TARGETS=run.layers.features["TARGETS"],
                OUTPUT=steps.scratch("reflectance.tif"),
                REPORT=steps.scratch("reflectance.html"),
                **wavelengths,
                **steps.passed_on("SPECTRA", "NAME_FIELD", "RADIUS", *POSITION_KEYS),
            )
            steps.done(title, tr("It was converted to reflectance with the spectra of the targets."))
            source = replace(source, path=outcome.results["OUTPUT"], nodata={})
    path = steps.scratch("albedo.tif")
    steps.call(tr("Albedo"), Albedo, INPUT=source, OUTPUT=path, **wavelengths)
    return RasterSource(path, source.name)


def _aligned(run: Run, steps: Steps, day: Raster, source: RasterSource) -> RasterSource:
    title = tr("Alignment of the albedo")
    if run.flag("ALIGN"):
        with steps.optional(title, tr("Its own georeferencing is used.")):
            pair = {"REFERENCE": day.source, "REFERENCE_BAND": day.numbers[0], "MOVING": source}
            results = steps.call(title, Coregister, OUTPUT=steps.scratch("albedo_moved.tif"), **pair).results
            if (results["RMSE"] or 0) > _WORST_RMSE_PX:
                raise ThermoError(alignment_summary(results))
            steps.done(title, alignment_summary(results))
            return RasterSource(results["OUTPUT"], source.name)
    return source
