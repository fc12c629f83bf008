"""What the algorithms for thermal radiometry share."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ...algorithms.errors import ThermoError
from ...algorithms.radiometry.planck import ThermalBand
from ...algorithms.translation import tr
from ...geodata.rasters.engine import write
from ...geodata.rasters.raster import Band, Raster
from ...geodata.rasters.stack import Stack, Tile
from .. import parameters as p, styles
from ..run import Run

_CORRECTIONS = ("elctemperature", "airpathcorrection")


def band_limits(high_um: float = 14) -> list[p.Parameter]:
    help_text = tr(
        "The sensor is assumed to respond equally to all wavelengths between the shortest and the longest. Most "
        "uncooled cameras cover 8 to 14 µm."
    )
    return [
        p.number("WAVELENGTH_MIN", tr("Shortest wavelength (µm)"), help_text, 8, 2, 25),
        p.number("WAVELENGTH_MAX", tr("Longest wavelength (µm)"), help_text, high_um, 2, 25),
    ]


def flat_band(run: Run) -> ThermalBand:
    return ThermalBand.flat(run.number("WAVELENGTH_MIN"), run.number("WAVELENGTH_MAX"))


def temperature(key: str, label: str, default: float | None = None) -> p.Parameter:
    help_text = tr("Give it in °C. A value above 150 is read as kelvin.")
    return p.number(key, label, help_text, default, -150, 700, required=True)


def warn_if_corrected(run: Run, raster: Raster, *, only: str = "") -> None:
    """An empirical line already absorbs the air, so it must not be combined with a correction for it."""
    made_by = raster.metadata.get("THERMOPROSPECT_ALGORITHM", "").rpartition(":")[2]
    if made_by in ([only] if only else _CORRECTIONS):
        run.warn(
            tr(
                "{name} was corrected for the air already, by {step}. An empirical line includes the effect of the "
                "air, so use one correction and not both.",
                name=raster.name,
                step=made_by,
            )
        )


def write_temperature(run: Run, stack: Stack, function: Callable[..., np.ndarray]) -> None:
    """Write OUTPUT from a function of the stack's images, and count the pixels for which it has no answer."""
    output = run.outputs.raster("OUTPUT", [Band(tr("Temperature"), "°C")], styles.thermal)

    def compute(tile: Tile) -> list[np.ndarray]:
        result = function(*tile.values).astype(np.float32)
        tile.count("lost", np.isnan(result) & ~np.isnan(sum(tile.values)))
        return [result]

    lost = write(run, stack, compute, [output])["lost"]
    if not output.has_data:
        raise ThermoError(
            tr("No pixel has a temperature: the inputs do not overlap, or the values given do not suit them.")
        )
    if lost:
        run.warn(tr("{count} pixels have no temperature between 100 and 1200 K, and are nodata.", count=lost))
