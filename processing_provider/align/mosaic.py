"""A levelled mosaic of flight lines."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import QgsGeometry, QgsPointXY, QgsProcessing, QgsWkbTypes

from ...algorithms.errors import ThermoError
from ...algorithms.mosaic import Feathered, Piece, level_offsets
from ...algorithms.translation import tr
from ...geodata.rasters.engine import write
from ...geodata.rasters.grid import Grid
from ...geodata.rasters.mosaic import best_pieces, lay_out, measure_overlaps
from ...geodata.rasters.raster import Raster
from ...geodata.rasters.stack import Stack, Tile
from ...geodata.vectors.areas import Areas
from .. import parameters as p
from ..base import Algorithm
from ..inputs import to_wkb
from ..outputs import from_wkb
from ..run import Run
from . import common

_USUAL_FEATHER_PX = 40
_MOST_FEATHER_PX = 250


class Mosaic(Algorithm):
    ID = "mosaic"
    GROUP = "align"

    def displayName(self) -> str:
        return tr("Mosaic flight lines")

    def help_paragraphs(self) -> list[str]:
        return [
            tr(
                "Joins several rasters into one, on the grid of the first. A constant is added to each raster so that "
                "it matches the first one in level. The constants are fitted to the median differences in all the "
                "overlaps. Each raster is then feathered towards its edge, so that no seam looks like a ditch."
            ),
            tr(
                "Cut lines put a sharp seam where you want it, for example along a hedge. A line must cross the whole "
                "mosaic. You can also give polygons. Each polygon is filled from the raster that its “name” field "
                "names, or else from the raster that covers it best."
            ),
            tr(
                "Levelling does not remove drift within one flight line. If the rasters are not well aligned, "
                "feathering shows each feature twice."
            ),
        ]

    def declare(self) -> list[Any]:
        kinds = QgsProcessing.SourceType
        return [
            p.rasters("INPUTS", tr("Flight lines"), tr("All the rasters must have the same unit and the same bands.")),
            p.features(
                "CUTLINES",
                tr("Cut lines"),
                tr("Give lines or polygons."),
                kinds.TypeVectorLine,
                kinds.TypeVectorPolygon,
                optional=True,
            ),
            *p.advanced(
                p.flag(
                    "LEVEL",
                    tr("Level the lines"),
                    tr("Turn this off if the rasters are already calibrated to the same level."),
                    default=True,
                ),
                p.number(
                    "FEATHER",
                    tr("Width of the fade (m)"),
                    tr("If you leave this empty, the fade is 40 pixels wide. It can be at most 250 pixels wide."),
                    None,
                    0,
                    1e6,
                ),
            ),
            p.raster_output("OUTPUT", tr("Mosaic"), tr("The mosaic is in the unit of the first raster.")),
        ]

    def execute(self, run: Run) -> dict[str, Any]:
        rasters = [run.open(source) for source in run.layers.raster_lists["INPUTS"]]
        output = common.warped_output(run, rasters[0])
        grid, pieces = lay_out(run, rasters)
        run.phase(0, 30)
        offsets, anchors = level_offsets(
            len(pieces), rasters[0].band_count, measure_overlaps(run, pieces) if run.flag("LEVEL") else []
        )
        for index, raster in enumerate(rasters) if run.flag("LEVEL") else ():
            if index in anchors[1:]:
                run.warn(tr("{name} does not overlap those before it, and keeps its own level.", name=raster.name))
            run.info(
                tr("{name} is shifted by {offset:+.4g}.", name=raster.name, offset=round(offsets[index, 0], 9) + 0.0)
            )
        metres = run.optional_number("FEATHER")
        feather = _USUAL_FEATHER_PX if metres is None else round(metres / grid.pixel_size_m)
        if feather > _MOST_FEATHER_PX:
            raise ThermoError(
                tr("FEATHER may be {most:.4g} m at most here.", most=_MOST_FEATHER_PX * grid.pixel_size_m)
            )
        mosaic = Feathered(pieces, offsets, grid.extent, feather)
        cuts, owners = _cuts(run, grid, rasters, pieces)

        def compute(tile: Tile) -> list[np.ndarray]:
            values = tile.values[0]
            if cuts is not None:
                owner = np.array([-1, *owners])[cuts.labels(tile.window)]
                for index in np.unique(owner[owner >= 0]):
                    own = mosaic.levelled(index, tile.window)
                    np.copyto(values, own, where=(owner == index) & ~np.isnan(own))
            return [values]

        run.phase(30, 100)
        write(run, Stack(grid, [mosaic]), compute, [output])
        return {}


def _cuts(run: Run, grid: Grid, rasters: list[Raster], pieces: list[Piece]) -> tuple[Areas | None, list[int]]:
    """The polygons that the cut lines make, and the raster that each takes."""
    layer = run.layers.features.get("CUTLINES")
    if layer is None:
        return None, []
    shapes = to_wkb(layer.geometries, layer.crs, grid.crs, run.context.transformContext())
    polygons, names, lines = [], [], []
    for wkb, label, original in zip(shapes, layer.labels(), layer.geometries):
        if wkb and original.type() == QgsWkbTypes.GeometryType.PolygonGeometry:
            polygons.append(wkb)
            names.append(label)
        elif wkb:
            lines.append(from_wkb(wkb))
    if lines:
        # A little inside the edge, so that a line drawn to the edge does cut.
        corners = grid.to_map(
            (grid.extent.lattice(2) - grid.extent.centre)[[0, 1, 3, 2, 0]] * (1 - 1e-6) + grid.extent.centre
        )
        outline = QgsGeometry.fromPolylineXY([QgsPointXY(*corner) for corner in corners])
        parts = QgsGeometry.polygonize([QgsGeometry.unaryUnion([outline, *lines])]).asGeometryCollection()
        polygons, names = [bytes(part.asWkb()) for part in parts if len(parts) > 1], [""] * len(parts)
    areas = Areas(polygons, grid)
    if not areas.touching(grid.extent):
        raise ThermoError(tr("{name} does not cut the mosaic. Lines must cross it from side to side.", name=layer.name))
    known = {
        title: index
        for index, raster in enumerate(rasters)
        for title in (raster.source.title, Path(raster.source.path).name)
    }
    return areas, [known.get(name, best) for name, best in zip(names, best_pieces(run, pieces, areas))]
