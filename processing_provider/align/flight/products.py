"""A flight's footprints, and the facts for its report."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsFillSymbol,
    QgsGeometry,
    QgsPointXY,
    QgsRendererCategory,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ....algorithms.translation import tr
from ....geodata.rasters.raster import RasterSource
from ....geodata.rasters.writer import RasterOutput
from ....geodata.workflows.flight.flight import Flight
from ....geodata.workflows.flight.map_grid import MapView
from ....geodata.workflows.flight.writing import from_cells
from ...outputs import LayerOutput
from ...run import Run

if TYPE_CHECKING:
    from ....reports.flight import FlightFacts

_COLUMNS: dict[str, type] = {
    "name": str,
    "time": str,
    "matched": int,
    "ties": int,
    "offset": float,
    "moved_m": float,
    "disagrees": float,
}


def write_footprints(flight: Flight, view: MapView, layer: LayerOutput) -> None:
    rig, placing = flight.rig, flight.placing
    outlines = view.to_map(rig.outlines.reshape(-1, 2)).reshape(rig.outlines.shape)
    moved = np.hypot(*(rig.centres - placing.tagged.centres).T)
    failed = flight.agreement.by_frame(flight.levelling.readings, len(rig))
    rows = []
    for frame, file in enumerate(flight.card.frames):
        shape = QgsGeometry.fromPolygonXY([[QgsPointXY(*point) for point in outlines[frame, [*range(8), 0]].tolist()]])
        time = file.tags.time.isoformat(timespec="milliseconds") if file.tags.time else ""
        facts = [placing.matched[frame], placing.tie_counts[frame], round(flight.levelling.offsets[frame], 3)]
        rows.append((shape, [file.name, time, *facts, round(moved[frame], 2), round(failed[frame], 2)]))
    layer.write(_COLUMNS, QgsWkbTypes.Type.Polygon, view.grid.crs, rows, _footprint_style)


def _footprint_style(layer: QgsVectorLayer) -> None:
    classes = ((1, "46,197,255,130", tr("Matched")), (0, "255,40,40,255", tr("Placed by its tags alone")))
    categories = [
        QgsRendererCategory(value, QgsFillSymbol.createSimple({"style": "no", "outline_color": colour}), label)
        for value, colour, label in classes
    ]
    layer.setRenderer(QgsCategorizedSymbolRenderer("matched", categories))


def report_facts(run: Run, flight: Flight, view: MapView, output: RasterOutput) -> FlightFacts:
    from ....reports.flight import FlightFacts
    from ....reports.maps import MapFrame

    grid, rig, readings = view.grid, flight.rig, flight.levelling.readings
    # Before levelling, each place as the frame that looks most squarely at it shows it.
    order = np.lexsort((rig.centrality(readings.pixels), readings.cells))
    before = readings.values[order[np.cumsum(readings.counts) - 1]]
    return FlightFacts(
        frame=MapFrame(grid.ground_frame(), "m", bool(grid.crs)),
        unit=flight.unit,
        mosaic=run.open(RasterSource(output.path, tr("The mosaic"))),
        before=from_cells(flight, view, before),
        cover=from_cells(flight, view, readings.counts),
        spread=from_cells(flight, view, flight.spreads),
        track=grid.to_pixels(view.to_map(rig.centres)),
        matched=flight.placing.matched,
        seconds=flight.card.values("seconds"),
        offsets=flight.levelling.offsets,
        pattern=flight.levelling.pattern,
        height_m=float(np.median(rig.heights_m)),
        misfit_m=flight.placing.misfit_px(50) * rig.pixel_m,
        disagreement=(flight.raw_rms, flight.overlap_rms),
        left_out=[(name, reason.label) for name, reason in sorted(flight.card.left_out.items())],
        warnings=run.warnings,
        failed=from_cells(flight, view, flight.agreement.failed) if flight.agreement.failed.any() else None,
    )
