"""The survey's further images: other dates, photos, relief and geophysics.

Each is written into the folder as the one band that is searched. It keeps its own pixel size and cover, and takes the
CRS and the axes of the survey's grid.
"""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

import numpy as np

from ....algorithms.anomalies.merging.agreement import KEYS
from ....algorithms.anomalies.merging.sensors import COLOUR, GEOPHYSICS, RELIEF, THERMAL, sensor_of
from ....algorithms.enhance.windows import fit_planes
from ....algorithms.errors import ThermoError
from ....algorithms.images import Image, PointMap, Window
from ....algorithms.resampling import Resampling, Warped, pixel_ratio
from ....algorithms.translation import tr
from ....algorithms.units import Unit
from ....geodata.rasters.engine import sample, write
from ....geodata.rasters.grid import Grid, shared_window
from ....geodata.rasters.padding import heights_without_padding, without_padding
from ....geodata.rasters.raster import Band, Raster, RasterSource
from ....geodata.rasters.regrid import check_comparable, overlap
from ....geodata.rasters.stack import Stack, Tile
from ....geodata.rasters.temperature import in_celsius, kelvin_per_unit
from ....geodata.rasters.writer import RasterOutput
from ... import styles
from ...enhance.surface_inputs import colour_bands
from ...run import Run
from .matching import correction
from .steps import Product, Steps

PHOTOS = ("photo", "multispectral")
"""The keys of PHOTO and MULTISPECTRAL."""
_GLANCE_PX = 256
_MOST_ACROSS_MARK = 20
"""A finer image is averaged to about so many pixels across the smallest mark. More is slower, and shows no more."""
_BEYOND = 0.5
"""An image is searched so far beyond the survey's, in sides of that. Further would search a whole county's lidar."""
_RELIEF_SIZES, _RELIEF_RANGE_PX = 0.8, (9, 201)
"""The window in which relief is local, in largest marks. Smaller flattens broad mounds; larger leaves hills in."""
_APART_M = 2
"""What is allowed between two images that were not matched to each other."""
_LONGEST_STEM = 60


@dataclass(frozen=True)
class Other:
    """`key` names it in the marks' `images`, and `stem` its files. `reading` says how it is searched."""

    key: str
    stem: str
    source: RasterSource
    sensor: str
    band: int
    reading: str

    def raster(self, run: Run) -> Raster:
        return run.open(self.source, [self.band])


def given_others(run: Run) -> list[Other]:
    """Raises for one that cannot be read."""
    named = [(key, run.layers.rasters.get(key.upper())) for key in PHOTOS]
    # A single band is the albedo, which is searched as that.
    sources = {key: each for key, each in named if each and (key == "photo" or run.open(each).band_count > 1)}
    for source in run.layers.raster_lists.get("OTHERS", []):
        name = Path(source.path).stem if Path(source.path).is_file() else source.title
        sources[_unused(name, {*KEYS, *PHOTOS, "cover", *sources}, "{} ({})")] = source
    others: list[Other] = []
    for key, source in sources.items():
        stem = "other_" + re.sub(r"[^\w-]+", "_", key)[:_LONGEST_STEM]
        taken = {each.stem + ending for each in others for ending in ("", "_enhanced")}
        others.append(Other(key, _unused(stem, taken, "{}_{}"), source, *_reading(run, key, source)))
    return others


def _unused(name: str, taken: set[str], form: str) -> str:
    """Whatever the case of its letters, since file names may not tell them apart."""
    names = (name if number == 1 else form.format(name, number) for number in range(1, len(taken) + 2))
    return next(each for each in names if each.lower() not in {other.lower() for other in taken})


def _reading(run: Run, key: str, source: RasterSource) -> tuple[str, int, str]:
    """Its sensor, the band that is searched, and a sentence on that."""
    raster = run.open(source)
    if raster.is_paletted and raster.band_count == 1 and key not in PHOTOS:
        raster.require_measurements()
    colours = colour_bands(raster) if raster.band_count > 1 else {}
    if "infrared" in colours:
        return (
            COLOUR,
            colours["infrared"],
            tr("This is a colour image. Its near-infrared band is searched for crop marks."),
        )
    if "red" in colours:
        return COLOUR, colours["red"], tr("This is a colour image. Its red band is searched for crop marks.")
    band = raster.numbers[0]
    raster = run.open(source, [band])
    sample(run, Stack.of(raster), raster.name)
    glance = raster.read(Window.about(raster.extent.centre, _GLANCE_PX).intersection(raster.extent))[0]
    sensor = sensor_of(f"{key} {raster.bands[0].name}", raster.bands[0].unit, glance)
    if key in PHOTOS or (run.open(source).band_count > 2 and sensor != GEOPHYSICS):
        return (
            COLOUR,
            band,
            tr("This is a picture whose colours are not named. Its first band is searched for crop marks."),
        )
    readings = {
        THERMAL: tr("This is a thermal image. It is searched as it is."),
        RELIEF: tr("This is a terrain model. It is searched as local relief, with the slope of the land removed."),
        GEOPHYSICS: tr("This is a geophysical grid, or another measurement. Its first band is searched as it is."),
    }
    return sensor, band, readings[sensor]


def leading(run: Run, others: list[Other]) -> Raster:
    """Where there is no day or night image: the first of those that overlap the most others."""
    rasters = [each.raster(run) for each in others]
    return max(rasters, key=lambda one: sum(one.grid.shared_with(other.grid).area > 0 for other in rasters))


def check_others(run: Run, steps: Steps, others: list[Other], main: Raster) -> None:
    """Before any work: each must have data, and lie on the site."""
    for other in others:
        raster = other.raster(run)
        sample(run, Stack.of(raster), raster.name)
        if other.key not in PHOTOS:  # The steps that use those say what is wrong with them.
            check_comparable(run, raster, main)
            overlap(raster, main)
        for ending in (".tif", ".qml", "_enhanced.tif", "_enhanced.qml"):
            run.staging.check_replaceable(steps.folder / (other.stem + ending))


def prepared(
    run: Run, steps: Steps, other: Other, main: Raster, earlier: list[Product], sizes: tuple[float, float]
) -> Product | None:
    """None, with a warning, if it cannot be searched. It is aligned to the first `earlier` image of its sensor."""
    from ....algorithms.anomalies.search import Plan

    raster, title = other.raster(run), {"photo": tr("Photo"), "multispectral": tr("Multispectral")}.get(other.key)
    title = title or other.key
    with steps.optional(title):
        check_comparable(run, raster, main)
        grid = _own_grid(main, raster, sizes[0])
        Plan.of(grid.ground_frame(), *sizes, run.number("THRESHOLD"))  # Refuses pixels that are too coarse.
        run.info(_titled(title, other.reading))
        image, unit = _measurements(run, other, raster)
        reference = next((each for each in earlier if each.sensor == other.sensor), None)
        mapping, outcome = _placed(run, steps, grid, raster, image, reference)
        stack = Stack(grid, [Warped(image, mapping or grid.mapping_to(raster.grid), grid.extent, Resampling.BILINEAR)])
        sample(run, stack, raster.name)
        output = RasterOutput(steps.stage(f"{other.stem}.tif"), [Band(title, unit)])
        if other.sensor == RELIEF:
            side = int(np.clip(_RELIEF_SIZES * sizes[1] / grid.pixel_size_m, *_RELIEF_RANGE_PX)) | 1
            write(run, stack, partial(_local_relief, side), [output], halo=side)
        else:
            write(run, stack, lambda tile: tile.values, [output])
        steps.done(title, f"{other.reading} {outcome}".strip())
        style = partial(styles.thermal if other.sensor == THERMAL else styles.grey, output=output)
        apart_m = reference.apart_m if mapping and reference else _APART_M * bool(earlier)
        return Product(other.key, title, RasterSource(output.path, title), style, other.sensor, apart_m)
    return None


def _titled(title: str, sentence: str) -> str:
    return f"{title}: {sentence}"


def _local_relief(side: int, tile: Tile) -> list[np.ndarray]:
    """The land's slope is smoothed a second time, or it would have a kink half a window from each edge."""
    above = fit_planes(tile.values[0][0], side).above
    return [above + fit_planes(tile.values[0][0] - above, side).above]


def _own_grid(main: Raster, raster: Raster, smallest_m: float) -> Grid:
    """On the main grid's axes. If the raster's own are the same, it keeps its pixels or whole blocks of them."""
    grid, to_main = main.grid, raster.grid.mapping_to(main.grid)
    around = grid.extent.grown(int(_BEYOND * max(grid.width, grid.height)))
    near = shared_window(raster.extent, around, to_main, grid.mapping_to(raster.grid))
    if not near.area:
        overlap(raster, main)
    ratio = pixel_ratio(to_main, near)
    ratio *= max(int(smallest_m / _MOST_ACROSS_MARK / (ratio * grid.pixel_size_m)), 1)
    corners = to_main(near.lattice(9))
    low, high = np.nanmin(corners, axis=0), np.nanmax(corners, axis=0)
    width, height = (max(math.ceil(side / ratio - 1e-3), 1) for side in (high - low).tolist())
    (x, y), ((a, b), (c, d)) = grid.to_map(low).tolist(), (grid.linear * ratio).tolist()
    return replace(grid, width=width, height=height, transform=(x, a, b, y, c, d))


def _measurements(run: Run, other: Other, raster: Raster) -> tuple[Image, str]:
    """Without any padding, and their unit."""
    if other.sensor == RELIEF and not raster.is_picture:
        return heights_without_padding(run, raster), "m"
    if other.sensor == THERMAL and math.isfinite(kelvin_per_unit(run, raster, Stack.of(raster))):
        return in_celsius(run, raster, Unit.AUTOMATIC, "OTHERS"), "°C"
    return without_padding(run, raster), raster.value_unit or "DN"


def _placed(
    run: Run, steps: Steps, grid: Grid, raster: Raster, image: Image, reference: Product | None
) -> tuple[PointMap | None, str]:
    """From the grid's pixels to the raster's, if it matches the reference; and a sentence on that."""
    if reference is None or not run.flag("ALIGN"):
        return None, ""
    fixed = run.open(reference.source)
    try:
        corrected, moved_m = correction(run, steps.kept, fixed, raster, image)
    except ThermoError:
        run.check_cancelled()
        outcome = tr("It does not match {image}, so its own georeferencing is used.", image=reference.title)
        corrected = None
    else:
        outcome = tr("It was aligned to {image}, and moved by {metres:.1f} m.", image=reference.title, metres=moved_m)
    run.info(_titled(raster.name, outcome))
    to_fixed = grid.mapping_to(fixed.grid)
    return (lambda pixels: corrected(to_fixed(pixels))) if corrected else None, outcome
