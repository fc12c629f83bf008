"""Reading, placing and levelling one flight, and saying how that went."""

from __future__ import annotations

import math
from dataclasses import replace
from pathlib import Path

import numpy as np

from ....algorithms.anomalies.levels import filled
from ....algorithms.errors import ThermoError
from ....algorithms.flight.blending import Blend
from ....algorithms.flight.frames import Frames
from ....algorithms.flight.geometry import Terrain
from ....algorithms.flight.levelling import level_frames, read_cells
from ....algorithms.flight.placing import Tags, place_frames
from ....algorithms.flight.selection import Reason, in_turns
from ....algorithms.images import PointMap, Window, assemble
from ....algorithms.resampling import Resampling, Warped
from ....algorithms.translation import tr
from ....algorithms.units import Unit, difference_unit, to_celsius
from ....geodata.allocator import return_freed_memory
from ....geodata.crs import reprojection
from ....geodata.formats.card import choose_flight, read_card
from ....geodata.formats.frame_table import read_frame_table
from ....geodata.rasters.padding import heights_without_padding
from ....geodata.rasters.raster import RasterSource
from ....geodata.rasters.temperature import in_celsius
from ....geodata.text.numerals import DecimalMark
from ...run import Run

_MOST_NAMED = 12
_DEM_SIDE_PX, _DEM_MARGIN_M = 1000, 150
_LEAST_DEM_COVER = 0.5
_ROUGH_PX = 5
"""Where a tenth of the ties miss by more, things stand too tall for a smooth ground."""
_DEPTH, _ROUGH_DEPTH = 5, 2
"""Frames blended at a place. Five outvote a walker and halve the noise; over trees they would smear."""
_AGREEMENT_SPREADS = 3
_THIN_COVER = 0.4
"""With more of the ground than this in one frame alone, levelling has little to go by."""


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
        self.unit, self._stored_as = self._settle_unit()
        self._place()
        self.rig = self.placing.rig
        run.phase(55, 62)
        return_freed_memory()
        readings = read_cells(self.rig, self.frames, run.map)
        self.frames.thumbnails.clear()
        return_freed_memory()
        self.levelling = level_frames(self.rig, readings, self.placing.matched, run.progress)
        self.spreads = readings.spreads(self.levelling.levelled)
        self.raw_rms, self.overlap_rms = (
            None if math.isnan(rms) else rms
            for rms in map(readings.disagreement, (readings.values, self.levelling.levelled))
        )
        return_freed_memory()
        self._log()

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

    def _settle_unit(self) -> tuple[str, Unit]:
        """The mosaic's unit, and that of the frames' values. Signal passes through as Celsius does."""
        run, frame = self._run, self.card.frames[len(self.card.frames) // 2]
        chosen, reason = run.choice("UNIT", Unit), ""
        if frame.is_jpeg and frame.unit == "°C":
            return "°C", Unit.CELSIUS
        if not frame.is_jpeg:
            # FLIR's cameras say what a count is worth. Our corrected frames keep that tag, and are converted already.
            tagged = {0.04: Unit.KELVIN_BY_25, 0.01: Unit.CENTIKELVIN}.get(round(frame.tags.kelvin_per_count, 4))
            unit = chosen or (None if frame.unit else tagged) or Unit.AUTOMATIC
            try:
                raster = run.open(RasterSource(frame.path, f"“{frame.name}”"), [1], unwarped=True)
                return "°C", in_celsius(run, raster, unit, "UNIT").unit
            except ThermoError as error:
                if chosen or run.cancelled:
                    raise
                reason = str(error)
        message = tr(
            "The mosaic is the camera's uncalibrated signal, not °C. Give it and ground temperatures to “Empirical "
            "line to temperature”."
        )
        say = run.info if run.is_step else run.warn  # A survey calibrates next, or says that it cannot.
        say(f"{message} {reason}".strip())
        return "DN", Unit.CELSIUS

    def _place(self) -> None:
        """Frames of a turn that match nothing are left out, since their tags are too far off to stand alone."""
        run, files = self._run, self.card.frames
        self.site, places = self.card.located()
        tags = self._with_settings(self.card.tags(places))
        terrain = self._terrain(places)
        run.phase(8, 14)
        self.frames = Frames(
            lambda frame: to_celsius(files[frame].read(), self._stored_as), len(files), files[0].size, run.map
        )
        run.phase(14, 55)
        self.placing = place_frames(self.frames, tags, terrain, run.map, run.progress)
        lost = in_turns(self.placing.tagged.rotations) & ~self.placing.matched
        if lost.any() and self.placing.matched.mean() > 0.5:
            self.card.leave_out(dict.fromkeys(np.flatnonzero(lost).tolist(), Reason.TURN))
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

    def _log(self) -> None:
        run, rig, unmatched = self._run, self.rig, np.flatnonzero(~self.placing.matched)
        for reason in Reason:
            names = [name for name, own in self.card.left_out.items() if own == reason]
            if names:
                (run.warn if reason in (Reason.DAMAGED, Reason.NO_POSITION, Reason.STRAY) else run.info)(
                    tr(
                        "Left out, {reason}: {count} ({names}).",
                        reason=reason.label,
                        count=len(names),
                        names=_some(names),
                    )
                )
        run.info(
            tr(
                "Frames: {count}, from {height:.0f} m above the ground, with pixels of {pixel:.3g} m.",
                count=len(rig),
                height=np.median(rig.heights_m),
                pixel=rig.pixel_m,
            )
        )
        if self.frames.dead.any():
            run.info(tr("Dead pixels left out: {count}.", count=int(self.frames.dead.sum())))
        if len(unmatched):
            run.warn(
                tr(
                    "{count} of {total} frames match no other. They keep the place that their tags give, which may be "
                    "metres off: {names}.",
                    count=len(unmatched),
                    total=len(rig),
                    names=_some([self.card.frames[frame].name for frame in unmatched]),
                )
            )
        if self.is_rough:
            run.warn(
                tr(
                    "The ground has too much relief for one smooth surface, as over trees or buildings: a tenth of the "
                    "tie points miss by over {miss:.1f} m. Tall things may be cut or misplaced. For an exact map, take "
                    "the levelled frames of CORRECTED_FOLDER to a photogrammetry program.",
                    miss=self.placing.misfit_px(90) * rig.pixel_m,
                )
            )
        alone = float(np.mean(self.levelling.readings.counts == 1)) if len(self.spreads) else 1.0
        if alone > _THIN_COVER:
            run.warn(
                tr(
                    "{share:.0f} % of the ground lies in one frame alone, so drift may be left. Fly with more overlap.",
                    share=100 * alone,
                )
            )
        if self.overlap_rms is not None:
            run.info(
                tr(
                    "Overlapping frames disagree by {after:.3g} {unit}, and did by {before:.3g} before levelling.",
                    after=self.overlap_rms,
                    before=self.raw_rms,
                    unit=self.difference_unit,
                )
            )


def _some(names: list[str]) -> str:
    return ", ".join([*(f"“{name}”" for name in names[:_MOST_NAMED]), *["…"] * (len(names) > _MOST_NAMED)])
