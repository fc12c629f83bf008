"""What is asked of a flight's mosaic, and the flight once its frames are placed and levelled."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np

from ....algorithms.flight.agreement import Agreement
from ....algorithms.flight.blending import Blend
from ....algorithms.flight.frames import Frames
from ....algorithms.flight.geometry import Rig
from ....algorithms.flight.levelling import Levelling
from ....algorithms.flight.placing import Placing, Tags
from ....algorithms.images import PointMap, Window
from ....algorithms.units import Unit, difference_unit
from ...formats.card import Card, Site
from ...rasters.raster import RasterSource
from ...text.numerals import DecimalMark

_ROUGH_PX = 5
"""Where a tenth of the ties miss by more, things stand too tall for a smooth ground."""
_DEPTH, _ROUGH_DEPTH = 5, 2
"""Frames blended at a place. Five outvote a walker and halve the noise; over trees they would smear."""
_AGREEMENT_SPREADS = 3


@dataclass(frozen=True)
class FlightSettings:
    """The parameters of `flightmosaic`. With `calibrated_later`, a mosaic of raw signal is no cause for a warning."""

    folder: str
    flight: int | None = None
    degrees: bool = False
    unit: Unit = Unit.AUTOMATIC
    positions: str = ""
    positions_crs: str = ""
    decimal_mark: DecimalMark = DecimalMark.AUTOMATIC
    height_m: float | None = None
    angle_of_view_deg: float | None = None
    dem: RasterSource | None = None
    reference: RasterSource | None = None
    reference_band: int = 1
    pixel_size_m: float | None = None
    corrected_folder: Path | None = None
    calibrated_later: bool = False


@dataclass(frozen=True)
class Flight:
    """`card` has the frames that are used, and `unit` is °C or DN. `tags` are those of the frames before placing."""

    card: Card
    unit: str
    site: Site
    tags: Tags
    frames: Frames
    placing: Placing
    levelling: Levelling
    agreement: Agreement

    @property
    def rig(self) -> Rig:
        return self.placing.rig

    @property
    def difference_unit(self) -> str:
        return difference_unit(self.unit)

    @property
    def is_rough(self) -> bool:
        return self.placing.misfit_px(90) > _ROUGH_PX

    @property
    def unmatched_count(self) -> int:
        return int((~self.placing.matched).sum())

    @cached_property
    def spreads(self) -> np.ndarray:
        """The standard deviation of the levelled frames in each of the levelling's cells."""
        return self.levelling.readings.spreads(self.levelling.levelled)

    @cached_property
    def raw_rms(self) -> float | None:
        """How far overlapping frames disagree before levelling. None if none overlap."""
        return self._disagreement(self.levelling.readings.values)

    @cached_property
    def overlap_rms(self) -> float | None:
        """The same after levelling."""
        return self._disagreement(self.levelling.levelled)

    def _disagreement(self, values: np.ndarray) -> float | None:
        rms = self.levelling.readings.disagreement(values)
        return None if math.isnan(rms) else rms

    def levelled(self, frame: int) -> np.ndarray:
        return self.levelling.corrected(frame, self.frames.read(frame))

    def blend(self, to_ground: PointMap, extent: Window) -> Blend:
        known = self.spreads[self.spreads > 0]
        tolerance = _AGREEMENT_SPREADS * float(np.median(known)) if len(known) else 1.0
        depth = _ROUGH_DEPTH if self.is_rough else _DEPTH
        return Blend(self.rig, self.levelled, self.placing.matched, to_ground, extent, depth=depth, tolerance=tolerance)
