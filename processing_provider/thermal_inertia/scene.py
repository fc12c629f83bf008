"""The ground that the model of `thermalinertia` is fitted to, and why pixels have no solution."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from ...algorithms.errors import ThermoError
from ...algorithms.translation import tr
from ...algorithms.units import ZERO_CELSIUS_K
from ...geodata.rasters.engine import scan
from ...geodata.rasters.raster import Raster
from ...geodata.rasters.stack import Stack, Tile
from ..run import Run

if TYPE_CHECKING:
    from ...algorithms.physical_inertia import InertiaTable, Model
    from ...algorithms.weather.fitting import Scene

_SAMPLED_PIXELS = 100_000
_USUAL_SHARE = 0.2
"""The pixels about the median difference that are averaged. More would mix unlike grounds, and fewer keep noise."""


def sampled(run: Run, stack: Stack) -> np.ndarray:
    """Pixels with data in every input, by (band, pixel): day, night, any albedo, any normal."""
    stride = stack.grid.extent.area // _SAMPLED_PIXELS | 1

    def pick(tile: Tile) -> np.ndarray:
        values = tile.bands.reshape(len(tile.bands), -1)
        return np.asarray(values[:, np.flatnonzero(~np.isnan(values).any(axis=0))[::stride]])

    pixels = np.hstack([part for _, part in scan(run, stack, pick)] or [np.empty((2, 0))])
    if not pixels.size:
        raise ThermoError(tr("No pixel has data in every input. Check that they all overlap."))
    return pixels


def usual_ground(run: Run, pixels: np.ndarray) -> Scene:
    order = np.argsort(pixels[0] - pixels[1])
    middle, reach = len(order) // 2, int(_USUAL_SHARE * len(order) / 2)
    return _scene(run, pixels[:, order[middle - reach : middle + reach + 1]].mean(axis=1, dtype=float))


def known_ground(run: Run, day: Raster, stack: Stack) -> Scene | None:
    ground, inertia = run.mask(day, "KNOWN_GROUND"), run.optional_number("KNOWN_INERTIA")
    if ground is None and inertia is None:
        return None
    if ground is None or inertia is None:
        raise ThermoError(tr("KNOWN_GROUND and KNOWN_INERTIA go together. Set both or neither."))

    def sums(tile: Tile) -> np.ndarray:
        values = tile.bands
        known = values[:, ~np.isnan(values).any(axis=0)]
        return np.append(known.sum(axis=1, dtype=float), known.shape[1])

    *totals, count = np.sum([part for _, part in scan(run, replace(stack, mask=ground), sums)], axis=0)
    if not count:
        raise ThermoError(tr("KNOWN_GROUND has no pixel with data in every input."))
    return _scene(run, np.divide(totals, count))


def _scene(run: Run, bands: np.ndarray) -> Scene:
    from ...algorithms.weather.fitting import Scene

    day, night, *rest = bands.tolist()
    albedo = rest[0] if run.has_raster("ALBEDO_RASTER") else run.number("ALBEDO")
    normal = (rest[-2], rest[-1]) if run.has_raster("DEM") else (0.0, 0.0)
    return Scene(day + ZERO_CELSIUS_K, night + ZERO_CELSIUS_K, albedo, normal)


def why_unsolved(run: Run, stack: Stack, weather: Model, table: InertiaTable) -> str:
    """Which way most of the pixels without a solution are out, and what would bring them in."""
    from ...algorithms.physical_inertia import INERTIA_LIMITS, STEEPEST_NORMAL

    pixels, sloping = sampled(run, stack), run.has_raster("DEM")
    albedo = pixels[2] if run.has_raster("ALBEDO_RASTER") else run.number("ALBEDO")
    inertia = table.invert(pixels[0] - pixels[1], albedo, pixels[-2:] if sloping else None)
    much, little = inertia == 0, inertia == np.inf
    steep = sloping and np.count_nonzero(np.hypot(*pixels[-2:]) > STEEPEST_NORMAL)
    if steep > max(much.sum(), little.sum()):
        return tr("The pixels are steeper than 44°. Check that the heights of DEM are in metres, or smooth it.")
    if not (much | little).any():
        return tr("The pixels lack data in an input, or change by less than MIN_DIFFERENCE.")
    too_much = bool(much.sum() > little.sum())
    ground = usual_ground(run, pixels[:, much if too_much else little])
    limit = np.array([INERTIA_LIMITS[not too_much]])
    allowed = table.gain * weather.differences(limit, ground.albedo, *np.array(ground.normal)[:, None])[0, 0]
    facts = {"seen": ground.day_k - ground.night_k, "allowed": allowed}
    if too_much:
        found = tr(
            "The pixels change too much: by {seen:.1f} K, where this weather allows at most {allowed:.1f}.", **facts
        )
    else:
        found = tr(
            "The pixels change too little: by {seen:.1f} K, where this weather gives at least {allowed:.1f}.", **facts
        )
    return f"{found} {_remedy(weather, ground, too_much=too_much)}"


def _remedy(weather: Model, ground: Scene, *, too_much: bool) -> str:
    from ...algorithms.physical_inertia import Weather, fit_exchange

    wet = tr("Water, wet ground, plants and shade can cause this. Leave them out with MASK.")
    if not isinstance(weather, Weather):
        if too_much:
            return tr("They may be darker than ALBEDO says, sheltered from the wind, or on slopes that face the sun.")
        return f"{wet} {tr('Or they are brighter than ALBEDO says.')}"
    if too_much:
        advice = tr("Give WEATHER, or lower EXCHANGE or ALBEDO, or raise TRANSMITTANCE or AIR_RANGE.")
    else:
        others = tr("Otherwise give WEATHER, or raise EXCHANGE or ALBEDO, or lower TRANSMITTANCE or AIR_RANGE.")
        advice = f"{wet} {others}"
    # The lightest and the densest of natural ground, rather than the model's limits.
    inertia = 300 if too_much else 3000
    try:
        exchange = fit_exchange(weather, inertia, ground.day_k - ground.night_k, ground.albedo, ground.normal)
    except ThermoError:
        return f"{advice} {tr('No value of EXCHANGE alone is enough, so check the times and units too.')}"
    example = tr("With EXCHANGE at {value:.1f} their inertia would be {inertia}.", value=exchange, inertia=inertia)
    return f"{advice} {example}"
