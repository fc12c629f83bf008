"""Low-pass, high-pass and median filters."""

from __future__ import annotations

from typing import Any

from ...algorithms.enhance.filters import Filter, apply_filter
from ...algorithms.enhance.windows import MAX_SIZE, check_size
from ...algorithms.translation import tr
from ...geodata.rasters.engine import write
from ...geodata.rasters.raster import Band
from .. import parameters as p, styles
from ..base import Algorithm
from ..run import Run


def window_parameters() -> list[p.Parameter]:
    return [
        p.number("SIZE", tr("Window size (pixels)"), tr("An odd number."), 3, 3, MAX_SIZE, whole=True),
        *p.mask_and_per_feature(tr("No window then reaches from one polygon into the next.")),
        *p.advanced(p.band("BAND", tr("Band"), "INPUT")),
    ]


class SpatialFilter(Algorithm):
    ID = "filter"
    GROUP = "enhance"

    def displayName(self) -> str:
        return tr("Filter")

    def help_paragraphs(self) -> list[str]:
        return [
            tr("Smooths away noise, or takes out broad trends so that small marks stand out."),
            tr(
                "Low pass is the mean of a square window, and median its middle value, which removes specks and keeps "
                "edges. High pass is size² × (pixel − mean): at 3 × 3, 8 in the centre and −1 around it. For buried "
                "features, make its window two or three times as wide as they are."
            ),
            tr(
                "Only pixels with data count, so nodata does not spread and the edge of a field or a survey draws no "
                "line. There, high pass measures the pixel against the plane through the rest of its window."
            ),
        ]

    def declare(self) -> list[Any]:
        return [
            p.raster("INPUT", tr("Image"), tr("Any raster.")),
            p.choice("METHOD", tr("Method"), tr("Low pass and median smooth; high pass keeps the detail."), Filter),
            *window_parameters(),
            p.raster_output("OUTPUT", tr("Filtered"), tr("On the scale of the image's own values.")),
        ]

    def execute(self, run: Run) -> dict[str, Any]:
        method, size = run.choice("METHOD", Filter), check_size(run.number("SIZE"))
        raster, stack = run.single_band()
        unit, style = ("", styles.detail) if method == Filter.HIGH_PASS else (raster.value_unit, styles.thermal)
        output = run.outputs.raster("OUTPUT", [Band(f"{method.label} {size} × {size}", unit)], style)
        write(run, stack, lambda tile: [apply_filter(tile.values[0][0], method, size)], [output], halo=size // 2)
        return {}
