"""What the algorithms for reflectance share."""

from __future__ import annotations

import numpy as np

from ...algorithms.errors import ThermoError
from ...algorithms.radiometry.bands import Passband, Preset
from ...algorithms.radiometry.reflectance import Coefficients
from ...algorithms.translation import tr
from ...geodata.rasters.engine import sample, write
from ...geodata.rasters.raster import Band, Raster
from ...geodata.rasters.stack import Stack
from ...geodata.rasters.wavelengths import passbands, tagged
from .. import parameters as p, styles
from ..run import Run

REFLECTANCE = "reflectance"


def wavelength_parameters() -> list[p.Parameter]:
    return [
        p.choice("SENSOR", tr("Wavelengths of the bands"), tr("The bands must be in the sensor's order."), Preset),
        p.text(
            "WAVELENGTHS", tr("Or the wavelengths, such as 475, 560, 630-690"), tr("One for each band, in nm or µm.")
        ),
    ]


def read_passbands(run: Run, raster: Raster) -> list[Passband]:
    return passbands(raster, run.text("WAVELENGTHS"), run.choice("SENSOR", Preset))


def reflectance_bands(run: Run, raster: Raster, indices: list[int]) -> Stack:
    """Some bands of INPUT inside the mask, after a check that they hold fractions."""
    part, mask = run.open(raster.source, [raster.numbers[index] for index in indices]), run.mask(raster)
    for number in dict.fromkeys(part.numbers[:: max(len(indices) // 6, 1)]):
        values = sample(run, Stack.of(run.open(raster.source, [number]), mask=mask), raster.name)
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
    return Stack.of(part, mask=mask)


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
    write(run, Stack.of(raster, mask=run.mask(raster)), lambda tile: [coefficients.apply(tile.values[0])], [output])
    if not output.has_data:
        raise ThermoError(tr("{name} has no data{where}: every pixel is nodata.", name=raster.name, where=""))
