"""What is written of a flight: the mosaic and its spread, the levelled frames, the footprints and the report."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace
from pathlib import Path, PurePosixPath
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

from ....algorithms.errors import ThermoError
from ....algorithms.images import ArrayImage, Image
from ....algorithms.resampling import Resampling, Warped
from ....algorithms.translation import tr
from ....geodata.crs import to_degrees
from ....geodata.formats.tagged_tiff import write_frame
from ....geodata.rasters.engine import write
from ....geodata.rasters.raster import Band, RasterSource
from ....geodata.rasters.stack import Stack, Tile
from ....geodata.rasters.writer import RasterOutput
from ...outputs import LayerOutput
from ...run import Run
from .flight import Flight
from .map_grid import MapView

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


def write_mosaic(run: Run, flight: Flight, view: MapView, output: RasterOutput, spread: RasterOutput | None) -> None:
    images: list[Image] = [flight.blend(view.to_ground, view.grid.extent)]
    if spread:
        spread.bands.append(Band(tr("Spread"), flight.difference_unit))
        images.append(_from_cells(flight, view, flight.spreads))

    def compute(tile: Tile) -> list[np.ndarray]:
        return [tile.values[0], tile.values[-1] + 0 * tile.values[0]]

    write(run, Stack(view.grid, images), compute, [output, spread])
    if not output.has_data:
        raise ThermoError(tr("No pixel of the mosaic lies in a frame. Lower PIXEL_SIZE."))


def _from_cells(flight: Flight, view: MapView, values: np.ndarray) -> Image:
    """A value for each of the levelling's cells, on the mosaic's grid."""
    readings = flight.levelling.readings
    low, high = readings.places.min(axis=0), readings.places.max(axis=0)
    cells = np.full((high - low + 1)[::-1], np.nan, np.float32)
    cells[tuple((readings.places - low).T[::-1])] = values

    def mapping(pixels: np.ndarray) -> np.ndarray:
        return np.asarray(view.to_ground(pixels) / readings.cell_m - low + 0.5)

    return Warped(ArrayImage(cells), mapping, view.grid.extent, Resampling.BILINEAR)


def write_corrected(run: Run, flight: Flight, folder: Path) -> None:
    """Under their own names; with their folders' too where the counter has wrapped."""
    files = flight.card.frames
    paths = [PurePosixPath(file.name) for file in files]
    stems = Counter(path.stem.lower() for path in paths)
    names = [f"{path.stem if stems[path.stem.lower()] == 1 else '_'.join(path.parts)}.tif" for path in paths]
    staged = run.staging.stage_several(folder, names)
    degrees = to_degrees(flight.card.crs, np.column_stack([flight.card.values("x"), flight.card.values("y")]))

    def write_one(frame: int) -> None:
        x, y = (np.nan, np.nan) if degrees is None else degrees[frame].tolist()
        tags = replace(files[frame].tags, x=x, y=y)
        write_frame(staged / names[frame], flight.levelled(frame), tags, files[frame].xmp(), run.metadata, flight.unit)

    for done, _ in enumerate(run.map(write_one, range(len(files))), 1):
        run.progress(done / len(files))
    others = {path.name for path in folder.glob("*.tif")} - set(names)
    if others:
        run.warn(tr("CORRECTED_FOLDER also holds {count} TIFFs that are not of this run.", count=len(others)))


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
        before=_from_cells(flight, view, before),
        cover=_from_cells(flight, view, readings.counts),
        spread=_from_cells(flight, view, flight.spreads),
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
        failed=_from_cells(flight, view, flight.agreement.failed) if flight.agreement.failed.any() else None,
    )
