"""Directional filters."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...algorithms.enhance.filters import directional, parse_bearings
from ...algorithms.enhance.windows import check_size
from ...algorithms.translation import tr
from ...geodata.rasters.engine import write
from ...geodata.rasters.raster import Band
from ...geodata.rasters.stack import Tile
from .. import parameters as p, styles
from ..base import Algorithm
from ..run import Run
from .filter import window_parameters


class DirectionalFilter(Algorithm):
    ID = "directionalfilter"
    GROUP = "enhance"

    def displayName(self) -> str:
        return tr("Directional filter")

    def help_paragraphs(self) -> list[str]:
        return [
            tr(
                "Brings out lines that run along a bearing, as a low light from the side would, and hides lines that "
                "run across it. For the bearing a, the pixel that lies x pixels east and y pixels south has the "
                "weight x cos a + y sin a. Bearings are measured on the ground, even if the grid is rotated. A wider "
                "window suits wider and fainter lines."
            ),
            tr(
                "The combined picture shows the strongest response of all the bearings, without its sign. A ditch "
                "appears in it as a pair of lines, one on each side."
            ),
            tr("At the edge of the data, fewer pixels are available, so the result is somewhat noisier there."),
        ]

    def declare(self) -> list[Any]:
        return [
            p.raster("INPUT", tr("Image"), tr("You can choose any raster.")),
            p.text(
                "ANGLES",
                tr("Bearings (°)"),
                tr("Give the bearings clockwise from north, with commas between them."),
                "0,45,90,135",
            ),
            *window_parameters(),
            p.raster_output(
                "OUTPUT", tr("Directional"), tr("The result has one band for each bearing. The map shows the first.")
            ),
            p.raster_output(
                "COMBINED",
                tr("All directions"),
                tr("Each pixel has the strongest response of all the bearings."),
                optional=True,
            ),
        ]

    def execute(self, run: Run) -> dict[str, Any]:
        bearings, size = parse_bearings(run.text("ANGLES")), check_size(run.number("SIZE"))
        raster, stack = run.single_band()
        output = run.outputs.raster("OUTPUT", [Band(f"{bearing:g}°") for bearing in bearings], styles.detail)
        combined = run.outputs.optional_raster("COMBINED", [Band(tr("All directions"))], styles.strength)
        frame = raster.grid.compass_frame()

        def compute(tile: Tile) -> list[np.ndarray]:
            responses = directional(tile.values[0][0], bearings, size, frame)
            return [responses, np.abs(responses).max(axis=0)] if combined else [responses]

        write(run, stack, compute, [output, combined], halo=size // 2)
        return {}
