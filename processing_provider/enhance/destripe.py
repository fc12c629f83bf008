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
                "Takes away camera drift across a mosaic, as a smooth surface, and one set of nearly straight "
                "stripes: scan lines, flight lines or tramlines. Stripes are what each line has in common along its "
                "length, so ditches and hedges that cross them stay. The mean is kept."
            ),
            tr(
                "Without a bearing it looks for the plainest set of stripes, and removes only drift if there is none. "
                "Tramlines differ from field to field, so treat each polygon on its own for those."
            ),
            tr(
                "Anything long that runs along the stripes goes with them, ridge and furrow included, and so does a "
                "real trend across the whole site. Look at what was removed before you trust the result."
            ),
        ]

    def declare(self) -> list[Any]:
        return [
            p.raster("INPUT", tr("Image"), tr("Any raster.")),
            p.number(
                "ANGLE",
                tr("Bearing of the stripes (°)"),
                tr("Clockwise from north; within 2° it is refined. Leave it unset to have it found."),
                None,
                -360,
                360,
            ),
            p.choice("REMOVE", tr("Remove"), tr("Stripes only keeps what is wider than some 400 pixels."), Removal),
            *p.mask_and_per_feature(tr("Each gets its own drift and stripes.")),
            *p.advanced(p.band("BAND", tr("Band"), "INPUT")),
            p.raster_output("OUTPUT", tr("Destriped"), tr("In the image's own units.")),
            p.raster_output("REMOVED", tr("What was removed"), tr("The image less the result."), optional=True),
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
