"""What `stretch` and `composite` share."""

from __future__ import annotations

from collections.abc import Callable, Collection

import numpy as np

from ...algorithms.enhance.stretches import Stretch, ValueRange, global_stretch, local_halo, local_stretch
from ...algorithms.errors import ThermoError
from ...algorithms.translation import tr
from ...geodata.rasters.engine import distributions, scan, write
from ...geodata.rasters.stack import Stack, Tile
from ...geodata.rasters.writer import RasterOutput
from .. import parameters as p
from ..run import Run

_USUAL_WINDOW_PX = 61
_MOST_WINDOW_PX = 301


def method_parameter() -> p.Parameter:
    help_text = tr(
        "The percent stretch suits most images. The local stretch evens out different fields and the camera's "
        "drift, and needs no mask."
    )
    return p.choice("METHOD", tr("Method"), help_text, Stretch, Stretch.PERCENT)


def method_options() -> list[p.Parameter]:
    return [
        p.number(
            "PERCENT", tr("Share clipped at each end (%)"), tr("This is used only by the percent stretch."), 2, 0, 49
        ),
        p.number(
            "WINDOW",
            tr("Window of the local stretch (m)"),
            tr(
                "Make the window a few times as wide as the marks that you seek. If you leave it empty, it is 61 "
                "pixels wide."
            ),
            None,
            0,
            1e7,
        ),
    ]


def write_stretched(run: Run, stack: Stack, output: RasterOutput, counted: ValueRange) -> None:
    """Stretch each single-band image of the stack into one band of the output. A pixel needs data in all."""
    method = run.choice("METHOD", Stretch)

    def layers(tile: Tile) -> np.ndarray:
        values = tile.bands
        if len(values) > 1:
            values[:, np.isnan(values).any(axis=0)] = np.nan
        return values

    if method == Stretch.LOCAL:
        run.phase(0, 10)
        zones = _zones_where(run, stack, lambda tile: not np.isnan(counted.only(layers(tile)[0])).all())
        _require_data(run, stack, zones)
        run.phase(10, 100)
        size = _window(run, stack)

        def local(tile: Tile) -> list[np.ndarray]:
            corner = tile.window.y, tile.window.x
            return (
                [np.stack([local_stretch(layer, size, counted, corner) for layer in layers(tile)])]
                if tile.zone in zones
                else []
            )

        write(run, stack, local, [output], halo=local_halo(size))
        return
    run.phase(0, 40)
    found = distributions(run, stack, lambda tile: list(counted.only(layers(tile))))
    _require_data(run, stack, found)
    run.phase(40, 100)
    percent = run.number("PERCENT")
    curves = {zone: [global_stretch(each, method, percent) for each in bands] for zone, bands in found.items()}

    def stretch(tile: Tile) -> list[np.ndarray]:
        return (
            [np.stack([curve(layer) for curve, layer in zip(curves[tile.zone], layers(tile))])]
            if tile.zone in curves
            else []
        )

    write(run, stack, stretch, [output])


def _zones_where(run: Run, stack: Stack, test: Callable[[Tile], bool]) -> set[int]:
    """Those with a tile that passes. It reads no further once it has them all."""
    zones = set()
    for zone, passes in scan(run, stack, test):
        if passes:
            zones.add(zone)
        if len(zones) == len(stack.zones):
            break
    return zones


def _require_data(run: Run, stack: Stack, zones: Collection[int]) -> None:
    if not zones:
        raise ThermoError(
            tr("There is no data to stretch: no pixel lies in every input, inside the mask and in the range of values.")
        )
    run.name_empty_zones(stack, zones)


def _window(run: Run, stack: Stack) -> int:
    metres, pixel = run.optional_number("WINDOW"), stack.grid.pixel_size_m
    size = int(metres / pixel) | 1 if metres else _USUAL_WINDOW_PX
    if not 3 <= size <= _MOST_WINDOW_PX:
        raise ThermoError(
            tr(
                "WINDOW must be from {low:.3g} to {high:.4g} m for this image.",
                low=3 * pixel,
                high=_MOST_WINDOW_PX * pixel,
            )
        )
    return size
