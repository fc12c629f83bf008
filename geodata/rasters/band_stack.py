"""The bands of several rasters as one stack, and their joint statistics."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...algorithms.enhance.pca import parse_band_numbers
from ...algorithms.errors import ThermoError
from ...algorithms.images import Image
from ...algorithms.statistics import Moments
from ...algorithms.translation import tr
from ..job import Job
from .engine import scan
from .padding import without_padding
from .raster import Raster, RasterSource
from .regrid import aligned
from .stack import Stack, Tile

MAX_BANDS = 1000
_MAX_PRODUCTS = 12_000_000


@dataclass(frozen=True)
class BandStack:
    """`images` are on the grid of `first`. Each band has a numbered title, and a kind that stands for its unit."""

    first: Raster
    images: list[Image]
    titles: list[str]
    kinds: list[object]


def stack_bands(job: Job, sources: list[RasterSource], excluded: str) -> BandStack:
    """Every band but those in `excluded`, whose numbers count through all the rasters."""
    rasters = [job.open(source) for source in sources]
    left_out = parse_band_numbers(excluded, sum(raster.band_count for raster in rasters))
    bands = BandStack(rasters[0], [], [], [])
    start = 1
    for raster in rasters:
        kept = [index for index in range(raster.band_count) if start + index not in left_out]
        if kept:
            part = job.open(raster.source, [raster.numbers[index] for index in kept])
            bands.images.append(aligned(job, part, rasters[0], without_padding(job, part)))
            titles = raster.band_titles
            bands.titles.extend(f"{start + index}: {titles[index]}" for index in kept)
            bands.kinds.extend(band.unit or raster.source.path for band in part.bands)
        start += raster.band_count
    if not 2 <= len(bands.titles) <= MAX_BANDS:
        raise ThermoError(
            tr("INPUTS must give from 2 to {most} bands, and gives {count}.", most=MAX_BANDS, count=len(bands.titles))
        )
    shown = bands.titles if len(bands.titles) <= 40 else [*bands.titles[:3], "…", bands.titles[-1]]
    job.info(tr("Bands: {bands}.", bands="; ".join(shown)))
    return bands


def band_moments(job: Job, stack: Stack, bands: BandStack) -> dict[int, Moments]:
    """By zone, over the pixels that have data in every band. Raises if there are none."""
    if len(stack.zones) * len(bands.titles) ** 2 > _MAX_PRODUCTS:
        raise ThermoError(
            tr(
                "With {bands} bands, at most {most} polygons can be treated on their own. Leave out bands or polygons.",
                bands=len(bands.titles),
                most=_MAX_PRODUCTS // len(bands.titles) ** 2,
            )
        )

    def measure(tile: Tile) -> tuple[Moments | None, np.ndarray]:
        values = tile.bands.reshape(len(bands.titles), -1)
        if not np.isnan(values.min()):
            return Moments.of(values), np.ones(len(values), bool)
        missing = np.isnan(values)
        complete = values.compress(~missing.any(axis=0), axis=1)
        return Moments.of(complete) if complete.size else None, ~missing.all(axis=1)

    found: dict[int, Moments] = {}
    seen = np.zeros(len(bands.titles), bool)
    for zone, (moments, has_data) in scan(job, stack, measure):
        seen |= has_data
        if moments:
            found[zone] = found[zone].merged(moments) if zone in found else moments
    if not seen.all():
        empty = "; ".join(title for title, any_data in zip(bands.titles, seen) if not any_data)
        raise ThermoError(
            tr("These bands of INPUTS have no data here; leave them out with EXCLUDE: {bands}.", bands=empty[:600])
        )
    if not found:
        raise ThermoError(tr("The bands of INPUTS do not overlap: no pixel has data in all of them."))
    return dict(sorted(found.items()))
