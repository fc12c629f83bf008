"""Reading, placing and levelling one flight."""

from __future__ import annotations

import math
from dataclasses import replace
from pathlib import Path

import numpy as np

from ....algorithms.errors import ThermoError
from ....algorithms.flight.agreement import judge
from ....algorithms.flight.blending import Blend
from ....algorithms.flight.frames import Frames
from ....algorithms.flight.geometry import Terrain
from ....algorithms.flight.levelling import level_frames, read_cells
from ....algorithms.flight.placing import Tags, place_frames
from ....algorithms.flight.selection import Reason, in_turns
from ....algorithms.images import PointMap, Window, assemble
from ....algorithms.pyramid import filled
from ....algorithms.resampling import Resampling, Warped
from ....algorithms.translation import tr
from ....algorithms.units import difference_unit
from ....geodata.allocator import return_freed_memory
from ....geodata.crs import reprojection
from ....geodata.formats.card import choose_flight, read_card
from ....geodata.formats.frame_table import read_frame_table
from ....geodata.rasters.padding import heights_without_padding
from ....geodata.text.numerals import DecimalMark
from ...run import Run
from .frame_units import settle_unit

_DEM_SIDE_PX, _DEM_MARGIN_M = 1000, 150
_LEAST_DEM_COVER = 0.5
_ROUGH_PX = 5
"""Where a tenth of the ties miss by more, things stand too tall for a smooth ground."""
_DEPTH, _ROUGH_DEPTH = 5, 2
"""Frames blended at a place. Five outvote a walker and halve the noise; over trees they would smear."""
_AGREEMENT_SPREADS = 3
_UNTRUSTED_SHARE = 0.25
"""With more of the headings wrong than this, a frame that matches nothing has no known heading."""


class Flight:
    """Made in one go. Then `card` has the frames that are used, `unit` is °C or DN, and `rig` is where they lie."""

    def __init__(self, run: Run, corrected: Path | None) -> None:
        self._run = run
        run.phase(0, 8)
        path = run.file("POSITIONS")
        table = read_frame_table(path, run.choice("DECIMAL_MARK", DecimalMark)) if path else None
        self.card = read_card(run, run.file("FOLDER"), table, run.crs("POSITIONS_CRS"))
        if corrected in {Path(frame.path).resolve().parent for frame in self.card.frames}:
            raise ThermoError(tr("CORRECTED_FOLDER holds the frames themselves. Choose another."))
        choose_flight(run, self.card, int(run.optional_number("FLIGHT") or 0) or None)
        self.unit, self._convert = settle_unit(run, self.card)
        self._place()
        self.rig = self.placing.rig
        run.phase(55, 62)
        return_freed_memory()
        readings = read_cells(self.rig, self.frames, run.map)
        self.frames.thumbnails.clear()
        return_freed_memory()
        self.levelling = level_frames(self.rig, readings, self.placing.matched, run.progress)
        self.spreads = readings.spreads(self.levelling.levelled)
        self.agreement = judge(readings, self.levelling.levelled, readings.details)
        self.raw_rms, self.overlap_rms = (
            None if math.isnan(rms) else rms
            for rms in map(readings.disagreement, (readings.values, self.levelling.levelled))
        )
        return_freed_memory()

    @property
    def difference_unit(self) -> str:
        return difference_unit(self.unit)

    @property
    def is_rough(self) -> bool:
        return self.placing.misfit_px(90) > _ROUGH_PX

    def levelled(self, frame: int) -> np.ndarray:
        return self.levelling.corrected(frame, self.frames.read(frame))

    def blend(self, to_ground: PointMap, extent: Window) -> Blend:
        known = self.spreads[self.spreads > 0]
        tolerance = _AGREEMENT_SPREADS * float(np.median(known)) if len(known) else 1.0
        depth = _ROUGH_DEPTH if self.is_rough else _DEPTH
        return Blend(self.rig, self.levelled, self.placing.matched, to_ground, extent, depth=depth, tolerance=tolerance)

    def _place(self) -> None:
        """Frames of a turn that match nothing are left out, since their tags are too far off to stand alone."""
        run, files = self._run, self.card.frames
        self.site, places = self.card.located()
        self.tags = self._with_settings(self.card.tags(places))
        terrain = self._terrain(places)
        run.phase(8, 14)
        self.frames = Frames(lambda frame: self._convert(files[frame].read()), len(files), files[0].size, run.map)
        run.phase(14, 55)
        self.placing = place_frames(self.frames, self.tags, terrain, run.map, run.progress)
        turning, faults = in_turns(self.placing.tagged.rotations), self.placing.mended
        lost = (turning | bool(faults and faults.headings.mean() > _UNTRUSTED_SHARE)) & ~self.placing.matched
        if not any(file.tags.has_attitude for file in files) and self.placing.matched.mean() <= 0.5:
            raise ThermoError(
                tr(
                    "The gimbal's angles are all 0, and too few frames match to show that they look down. If they "
                    "do, give yaw and pitch as columns of POSITIONS."
                )
            )
        if lost.any() and self.placing.matched.mean() > 0.5:
            self.card.leave_out(
                {n: Reason.TURN if turning[n] else Reason.UNTRUSTED for n in np.flatnonzero(lost).tolist()}
            )
            self.frames, self.placing = self.frames.only(np.flatnonzero(~lost)), self.placing.only(~lost)

    def _with_settings(self, tags: Tags) -> Tags:
        view, diagonal = self._run.optional_number("ANGLE_OF_VIEW"), math.hypot(*self.card.frames[0].size)
        focal = diagonal / 2 / math.tan(math.radians(view) / 2) if view else tags.focal_px
        return replace(tags, focal_px=focal, height_m=self._run.optional_number("HEIGHT") or tags.height_m)

    def _terrain(self, places: np.ndarray) -> Terrain:
        run = self._run
        if not run.has_raster("DEM"):
            return Terrain()
        dem = run.open(run.layers.rasters["DEM"], [1])
        low, high = places.min(axis=0) - _DEM_MARGIN_M, places.max(axis=0) + _DEM_MARGIN_M
        step = float(max(high - low)) / _DEM_SIDE_PX
        extent = Window(0, 0, *(((high - low) / step).astype(int) + 1).tolist())
        to_dem = reprojection(self.site.crs, dem.grid.crs)

        def mapping(pixels: np.ndarray) -> np.ndarray:
            return dem.grid.to_pixels(to_dem(self.site.on_map(low + (pixels - 0.5) * step)))

        view = Warped(heights_without_padding(run, dem), mapping, extent, Resampling.BILINEAR)
        heights = assemble(view, extent, extent.tiles(256, 256), run.map)[0]
        known = ~np.isnan(heights[tuple(((places - low) / step).astype(int).T[::-1])])
        if known.mean() < _LEAST_DEM_COVER:
            raise ThermoError(tr("{name} does not overlap most of the flight. Check its CRS.", name=dem.name))
        if not known.all():
            run.warn(tr("{name} covers only part of the flight. Beyond it the ground is taken as flat.", name=dem.name))
        return Terrain(filled(heights).astype(float), tuple(low), step)
