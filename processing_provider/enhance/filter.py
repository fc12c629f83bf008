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
        p.number("SIZE", tr("Window size (pixels)"), tr("Give an odd number."), 3, 3, MAX_SIZE, whole=True),
        *p.mask_and_per_feature(tr("The window then never mixes pixels from two polygons.")),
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
                "The low-pass filter gives the mean of a square window. The median filter gives the middle value of "
                "the window, which removes specks and keeps edges. The high-pass filter gives size² × (pixel − mean). "
                "At 3 × 3, its weights are 8 in the centre and −1 around it. To find buried features with it, make "
                "the window two or three times as wide as they are."
            ),
            tr(
                "Only pixels with data are used. Nodata therefore does not spread, and no false line appears at the "
                "edge of a field or of the survey. At such an edge, the high-pass filter compares the pixel with a "
                "plane fitted to the rest of its window."
            ),
        ]

    def declare(self) -> list[Any]:
        return [
            p.raster("INPUT", tr("Image"), tr("You can choose any raster.")),
            p.choice(
                "METHOD",
                tr("Method"),
                tr("The low-pass and median filters smooth the image. The high-pass filter keeps only its detail."),
                Filter,
            ),
            *window_parameters(),
            p.raster_output(
                "OUTPUT", tr("Filtered"), tr("The result is on the same scale as the values of the image.")
            ),
        ]

    def execute(self, run: Run) -> dict[str, Any]:
        method, size = run.choice("METHOD", Filter), check_size(run.number("SIZE"))
        raster, stack = run.single_band()
        unit, style = ("", styles.detail) if method == Filter.HIGH_PASS else (raster.value_unit, styles.thermal)
        output = run.outputs.raster("OUTPUT", [Band(f"{method.label} {size} × {size}", unit)], style)
        write(run, stack, lambda tile: [apply_filter(tile.values[0][0], method, size)], [output], halo=size // 2)
        return {}
