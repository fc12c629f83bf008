"""What the algorithms for reflectance share."""

from __future__ import annotations

import numpy as np

from ...algorithms.errors import ThermoError
from ...algorithms.radiometry.bands import Passband, Preset
from ...algorithms.radiometry.reflectance import Coefficients
from ...algorithms.translation import tr
from ...geodata.rasters.engine import sample_pixels, write
from ...geodata.rasters.padding import without_padding
from ...geodata.rasters.raster import Band, Raster
from ...geodata.rasters.stack import Stack
from ...geodata.rasters.wavelengths import named_passbands, passbands, tagged
from .. import parameters as p, styles
from ..run import Run

REFLECTANCE = "reflectance"


def wavelength_parameters() -> list[p.Parameter]:
    return [
        p.choice(
            "SENSOR",
            tr("Wavelengths of the bands"),
            tr(
                "The bands are recognised by their names. If they have none, they are taken in the order that is "
                "listed here."
            ),
            Preset,
        ),
        p.text(
            "WAVELENGTHS",
            tr("List of wavelengths"),
            tr("Give one wavelength or range for each band, in nm or µm. An example is 475, 560, 630-690."),
        ),
    ]


def read_passbands(run: Run, raster: Raster) -> list[Passband]:
    text, preset = run.text("WAVELENGTHS"), run.choice("SENSOR", Preset)
    bands = passbands(raster, text, preset)
    if preset != Preset.METADATA and not text:
        centres = ", ".join(f"{1000 * band.centre_um:.0f}" for band in bands)
        if named_passbands(raster, preset):
            run.info(tr("By their names, the bands lie at {centres} nm.", centres=centres))
        else:
            (run.warn if preset.is_drone else run.info)(
                tr(
                    "The bands of {name} do not say what they are, and are taken to lie at {centres} nm. Programs "
                    "differ in their order; set WAVELENGTHS if that is wrong.",
                    name=raster.name,
                    centres=centres,
                )
            )
    return bands


def reflectance_bands(run: Run, raster: Raster, indices: list[int]) -> Stack:
    """Some bands of INPUT inside the mask, after a check that they hold fractions."""
    part, mask = run.open(raster.source, [raster.numbers[index] for index in indices]), run.mask(raster)
    stack = Stack.of(part, without_padding(run, part), mask=mask)
    pixels = sample_pixels(run, stack, raster.name, part.band_count)
    for number in dict.fromkeys(part.numbers[:: max(len(indices) // 6, 1)]):
        values = pixels[part.numbers.index(number)]
        values = values[~np.isnan(values)]
        if not values.size:
            raise ThermoError(tr("Band {band} of {name} has no data.", band=number, name=raster.name))
        if np.percentile(values, 90) > 1.3 or np.median(values) < -0.1:
            raise ThermoError(
                tr(
                    "Band {band} of {name} is not reflectance from 0 to 1: its median is {value:.4g}. Calibrate it, or "
                    "divide it if it is in per cent or scaled.",
                    band=number,
                    name=raster.name,
                    value=np.median(values),
                )
            )
    return stack


def band_list(chosen: np.ndarray) -> str:
    """The numbers of the chosen bands, with runs as ranges."""
    runs = np.flatnonzero(np.diff(chosen, prepend=False, append=False)).reshape(-1, 2).tolist()
    return ", ".join(f"{start + 1}-{stop}" if stop > start + 1 else str(stop) for start, stop in runs)


def write_calibrated(run: Run, raster: Raster, coefficients: Coefficients, unit: str = REFLECTANCE) -> None:
    passed = np.isnan(coefficients.gains)
    if passed.all():
        raise ThermoError(tr("No band can be calibrated. Check the wavelengths, and that the targets differ."))
    if passed.any():
        run.warn(
            tr("These bands cannot be calibrated and are passed through unchanged: {bands}.", bands=band_list(passed))
        )
    bands = [
        Band(
            band.name or tr("Band {number}", number=number),
            (band.unit or "DN") if kept else unit,
            tagged(band, at) if at > 0 else band.metadata,
            band.colour,
        )
        for number, band, kept, at in zip(raster.numbers, raster.bands, passed, coefficients.wavelengths_um)
    ]
    output = run.outputs.raster("OUTPUT", bands, styles.image)
    stack = Stack.of(raster, without_padding(run, raster), mask=run.mask(raster))
    write(run, stack, lambda tile: [coefficients.apply(tile.values[0])], [output])
    if not output.has_data:
        raise ThermoError(tr("{name} has no data{where}: every pixel is nodata.", name=raster.name, where=""))
