"""Removal of drift and stripes."""

from __future__ import annotations

from functools import partial
from typing import Any

import numpy as np
from qgis.core import QgsProcessingOutputNumber

from ...algorithms.destriping.correction import Correction, Removal, fit_correction
from ...algorithms.images import Held
from ...algorithms.translation import tr
from ...algorithms.units import difference_unit
from ...geodata.rasters.engine import write
from ...geodata.rasters.raster import Band
from ...geodata.rasters.stack import Stack, Tile, ZoneImage
from .. import parameters as p, styles
from ..base import Algorithm
from ..run import Run

_MOST_HELD = 2_000_000


class Destripe(Algorithm):
    ID = "destripe"
    GROUP = "enhance"

    def displayName(self) -> str:
        return tr("Remove drift and stripes")

    def help_paragraphs(self) -> list[str]:
        return [
            tr(
                "Removes the camera's drift from a mosaic by subtracting a smooth surface. It also removes one set of "
                "nearly straight stripes, such as scan lines, flight lines or tramlines. A stripe is what stays the "
                "same along the whole length of a line, so ditches and hedges that cross the stripes are kept. The "
                "mean of the image does not change."
            ),
            tr(
                "If you give no bearing, it looks for the clearest set of stripes. If it finds none, it removes only "
                "the drift. Tramlines differ from field to field. To remove them, give the fields as the mask and "
                "treat each polygon on its own."
            ),
            tr(
                "Any long feature that runs along the stripes is removed with them, and that includes ridge and "
                "furrow. A real trend across the whole site is removed too. Look at what was removed before you trust "
                "the result."
            ),
        ]

    def declare(self) -> list[Any]:
        return [
            p.raster("INPUT", tr("Image"), tr("You can choose any raster.")),
            p.number(
                "ANGLE",
                tr("Bearing of the stripes (°)"),
                tr(
                    "The bearing is counted clockwise from north. It is refined by up to 2°. If you leave it empty, "
                    "it is found automatically."
                ),
                None,
                -360,
                360,
            ),
            p.choice(
                "REMOVE",
                tr("Remove"),
                tr("If you remove only the stripes, changes that are wider than about 400 pixels are kept."),
                Removal,
            ),
            *p.mask_and_per_feature(tr("The drift and the stripes are then found separately in each polygon.")),
            *p.advanced(p.band("BAND", tr("Band"), "INPUT")),
            p.raster_output("OUTPUT", tr("Destriped"), tr("The result is in the same unit as the image.")),
            p.raster_output(
                "REMOVED", tr("What was removed"), tr("This is the image minus the result."), optional=True
            ),
            QgsProcessingOutputNumber("ANGLE_USED", tr("Bearing of the stripes (°)")),
        ]

    def execute(self, run: Run) -> dict[str, Any]:
        raster, stack = run.single_band()
        output = run.outputs.raster("OUTPUT", [Band(tr("Destriped"), raster.value_unit)], styles.thermal)
        removed = run.outputs.optional_raster(
            "REMOVED", [Band(tr("Removed"), difference_unit(raster.value_unit))], styles.grey
        )
        run.phase(0, 70)
        corrections = _fit(run, stack)

        def compute(tile: Tile) -> list[np.ndarray]:
            values = tile.values[0][0]
            part = tile.window.intersection(zones[tile.zone])
            taken = values * 0
            if part.area:
                taken[part.within(tile.window)] += corrections[tile.zone].over(part)
            return [values - taken, taken]

        zones = stack.zones
        run.phase(70, 100)
        write(run, stack, compute, [output, removed])
        return {"ANGLE_USED": corrections[0].bearing_deg if 0 in corrections else None}


def _fit(run: Run, stack: Stack) -> dict[int, Correction]:
    removal, zones = run.choice("REMOVE", Removal), stack.zones
    fit = partial(
        fit_correction, removal=removal, bearing_deg=run.optional_number("ANGLE"), frame=stack.grid.compass_frame()
    )

    # The threads share out the zones, or the tiles where there is only one zone.
    outer, inner = (run.map, run.in_turn) if len(zones) > 1 else (map, run.map)

    def fit_zone(zone: int) -> Correction:
        image, window = ZoneImage(stack, zone), zones[zone]
        small = window.area <= _MOST_HELD
        return fit(Held(image, window) if small else image, window, map_function=inner, check=run.check_cancelled)

    corrections = {}
    for zone, found in zip(zones, outer(fit_zone, zones)):
        corrections[zone] = found
        name = stack.zone_name(zone)
        if found.bearing_deg is not None:
            run.info(tr("In {name}, stripes run at {bearing:.2f}°.", name=name, bearing=found.bearing_deg))
        elif removal != Removal.DRIFT:
            (run.info if found.drift else run.warn)(
                tr("In {name}, no stripes were found. Set ANGLE if you see some.", name=name)
            )
        run.progress(len(corrections) / len(zones))
    return corrections
