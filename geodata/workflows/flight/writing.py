"""The rasters that are written of a flight: the mosaic, its spread and the levelled frames."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace
from pathlib import Path, PurePosixPath

import numpy as np

from ....algorithms.errors import ThermoError
from ....algorithms.images import ArrayImage, Image
from ....algorithms.resampling import Resampling, Warped
from ....algorithms.translation import tr
from ...crs import to_degrees
from ...formats.tagged_tiff import write_frame
from ...job import Job
from ...rasters.engine import write
from ...rasters.raster import Band
from ...rasters.stack import Stack, Tile
from ...rasters.writer import RasterOutput
from .flight import Flight
from .map_grid import MapView


def write_mosaic(job: Job, flight: Flight, view: MapView, output: RasterOutput, spread: RasterOutput | None) -> None:
    output.bands.append(Band(tr("Temperature") if flight.unit == "°C" else tr("Signal"), flight.unit))
    images: list[Image] = [flight.blend(view.to_ground, view.grid.extent)]
    if spread:
        spread.bands.append(Band(tr("Spread"), flight.difference_unit))
        images.append(from_cells(flight, view, flight.spreads))

    def compute(tile: Tile) -> list[np.ndarray]:
        return [tile.values[0], tile.values[-1] + 0 * tile.values[0]]

    write(job, Stack(view.grid, images), compute, [output, spread])
    if not output.has_data:
        raise ThermoError(tr("No pixel of the mosaic lies in a frame. Lower PIXEL_SIZE."))


def from_cells(flight: Flight, view: MapView, values: np.ndarray) -> Image:
    """A value for each of the levelling's cells, on the mosaic's grid."""
    readings = flight.levelling.readings
    low, high = readings.places.min(axis=0), readings.places.max(axis=0)
    cells = np.full((high - low + 1)[::-1], np.nan, np.float32)
    cells[tuple((readings.places - low).T[::-1])] = values

    def mapping(pixels: np.ndarray) -> np.ndarray:
        return np.asarray(view.to_ground(pixels) / readings.cell_m - low + 0.5)

    return Warped(ArrayImage(cells), mapping, view.grid.extent, Resampling.BILINEAR)


def write_corrected(job: Job, flight: Flight, folder: Path) -> None:
    """Under their own names; with their folders' too where the counter has wrapped."""
    files = flight.card.frames
    paths = [PurePosixPath(file.name) for file in files]
    stems = Counter(path.stem.lower() for path in paths)
    names = [f"{path.stem if stems[path.stem.lower()] == 1 else '_'.join(path.parts)}.tif" for path in paths]
    staged = job.staging.stage_several(folder, names)
    degrees = to_degrees(flight.card.crs, np.column_stack([flight.card.values("x"), flight.card.values("y")]))

    def write_one(frame: int) -> None:
        x, y = (np.nan, np.nan) if degrees is None else degrees[frame].tolist()
        tags = replace(files[frame].tags, x=x, y=y)
        write_frame(staged / names[frame], flight.levelled(frame), tags, files[frame].xmp(), job.metadata, flight.unit)

    for done, _ in enumerate(job.map(write_one, range(len(files))), 1):
        job.progress(done / len(files))
    others = {path.name for path in folder.glob("*.tif")} - set(names)
    if others:
        job.warn(tr("CORRECTED_FOLDER also holds {count} TIFFs that this run did not write.", count=len(others)))
