"""The steps from a card to its mosaic: read, place, level and blend."""

from __future__ import annotations

import math
from dataclasses import replace
from pathlib import Path

import numpy as np

from ....algorithms.errors import ThermoError
from ....algorithms.flight.agreement import judge
from ....algorithms.flight.frames import Frames
from ....algorithms.flight.geometry import Terrain
from ....algorithms.flight.levelling import level_frames, read_cells
from ....algorithms.flight.placing import Placing, Tags, place_frames
from ....algorithms.flight.selection import Reason, in_turns
from ....algorithms.images import Window, assemble
from ....algorithms.pyramid import filled
from ....algorithms.resampling import Resampling, Warped
from ....algorithms.translation import tr
from ...allocator import return_freed_memory
from ...crs import reprojection
from ...formats.card import Card, Site, choose_flight, read_card
from ...formats.flight_note import flight_note
from ...formats.frame_table import read_frame_table
from ...job import Job
from ...rasters.padding import heights_without_padding
from ...rasters.raster import RasterSource
from ...rasters.writer import RasterOutput
from .account import log_flight
from .flight import Flight, FlightSettings
from .frame_units import settle_unit
from .map_grid import MapView, mosaic_grid
from .writing import write_corrected, write_mosaic

_DEM_SIDE_PX, _DEM_MARGIN_M = 1000, 150
_LEAST_DEM_COVER = 0.5
_UNTRUSTED_SHARE = 0.25
"""With more of the headings wrong than this, a frame that matches nothing has no known heading."""


def make_mosaic(
    job: Job, settings: FlightSettings, output: RasterOutput, spread: RasterOutput | None = None
) -> tuple[Flight, MapView]:
    """Write the mosaic, whose band is added to `output` once its unit is known."""
    # Read: the frames of one flight, in one unit.
    job.phase(0, 8)
    card = _one_flight(job, settings)
    unit, convert = settle_unit(job, card, settings)
    site, places = card.located()
    tags = _with_settings(card.tags(places), card.frames[0].size, settings)
    terrain = _terrain(job, settings.dem, site, places) if settings.dem else Terrain()
    job.phase(8, 14)
    files = card.frames
    frames = Frames(lambda frame: convert(files[frame].read()), len(files), files[0].size, job.map)

    # Place: from where the tags say to where the pictures fit each other.
    job.phase(14, 55)
    placing = place_frames(frames, tags, terrain, job.map, job.progress)
    _check_attitude(card, placing)
    frames, placing = _without_lost_frames(card, frames, placing)

    # Level: take out the drift and the sensor's pattern, and see where the frames still disagree.
    job.phase(55, 62)
    return_freed_memory()
    readings = read_cells(placing.rig, frames, job.map)
    frames.thumbnails.clear()
    return_freed_memory()
    levelling = level_frames(placing.rig, readings, placing.matched, job.progress)
    agreement = judge(readings, levelling.levelled, readings.details)
    flight = Flight(card, unit, site, tags, frames, placing, levelling, agreement)
    log_flight(job, flight)
    return_freed_memory()

    # Blend: choose the map's grid, and draw the levelled frames on it.
    height_m, misfit_m = float(np.median(flight.rig.heights_m)), flight.placing.misfit_px(50) * flight.rig.pixel_m
    job.metadata.update(flight_note([frame.tags for frame in flight.card.frames], height_m, misfit_m))
    job.phase(62, 72)
    view = mosaic_grid(job, flight, settings, output)
    job.phase(72, 90 if settings.corrected_folder else 97)
    write_mosaic(job, flight, view, output, spread)
    if settings.corrected_folder:
        job.phase(90, 97)
        write_corrected(job, flight, settings.corrected_folder)
    return flight, view


def _one_flight(job: Job, settings: FlightSettings) -> Card:
    table = read_frame_table(settings.positions, settings.decimal_mark) if settings.positions else None
    card = read_card(job, settings.folder, table, settings.positions_crs)
    if settings.corrected_folder in {Path(frame.path).resolve().parent for frame in card.frames}:
        raise ThermoError(tr("CORRECTED_FOLDER holds the frames themselves. Choose another."))
    choose_flight(job, card, settings.flight)
    return card


def _with_settings(tags: Tags, size: tuple[int, int], settings: FlightSettings) -> Tags:
    view = settings.angle_of_view_deg
    focal = math.hypot(*size) / 2 / math.tan(math.radians(view) / 2) if view else tags.focal_px
    return replace(tags, focal_px=focal, height_m=settings.height_m or tags.height_m)


def _terrain(job: Job, source: RasterSource, site: Site, places: np.ndarray) -> Terrain:
    dem = job.open(source, [1])
    low, high = places.min(axis=0) - _DEM_MARGIN_M, places.max(axis=0) + _DEM_MARGIN_M
    step = float(max(high - low)) / _DEM_SIDE_PX
    extent = Window(0, 0, *(((high - low) / step).astype(int) + 1).tolist())
    to_dem = reprojection(site.crs, dem.grid.crs)

    def mapping(pixels: np.ndarray) -> np.ndarray:
        return dem.grid.to_pixels(to_dem(site.on_map(low + (pixels - 0.5) * step)))

    view = Warped(heights_without_padding(job, dem), mapping, extent, Resampling.BILINEAR)
    heights = assemble(view, extent, extent.tiles(256, 256), job.map)[0]
    known = ~np.isnan(heights[tuple(((places - low) / step).astype(int).T[::-1])])
    if known.mean() < _LEAST_DEM_COVER:
        raise ThermoError(tr("{name} does not overlap most of the flight. Check its CRS.", name=dem.name))
    if not known.all():
        job.warn(tr("{name} covers only part of the flight. Beyond it the ground is taken as flat.", name=dem.name))
    return Terrain(filled(heights).astype(float), tuple(low), step)


def _check_attitude(card: Card, placing: Placing) -> None:
    if not any(frame.tags.has_attitude for frame in card.frames) and placing.matched.mean() <= 0.5:
        raise ThermoError(
            tr(
                "The gimbal's angles are all 0, and too few frames match each other to show that they look down. If "
                "they do, give yaw and pitch as columns of POSITIONS."
            )
        )


def _without_lost_frames(card: Card, frames: Frames, placing: Placing) -> tuple[Frames, Placing]:
    """Frames of a turn that match nothing leave the card too, since their tags are too far off to stand alone."""
    turning, faults = in_turns(placing.tagged.rotations), placing.mended
    lost = (turning | bool(faults and faults.headings.mean() > _UNTRUSTED_SHARE)) & ~placing.matched
    if not lost.any() or placing.matched.mean() <= 0.5:
        return frames, placing
    card.leave_out({n: Reason.TURN if turning[n] else Reason.UNTRUSTED for n in np.flatnonzero(lost).tolist()})
    return frames.only(np.flatnonzero(~lost)), placing.only(~lost)
