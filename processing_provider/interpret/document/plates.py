"""The report's main images, each with the values between which it is drawn."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, replace

import numpy as np

from ....algorithms.anomalies.merging.agreement import KEYS
from ....algorithms.digits import significant
from ....algorithms.enhance.windows import fit_planes
from ....algorithms.images import shrunk
from ....algorithms.statistics import robust_spread
from ....algorithms.translation import tr
from ....algorithms.units import difference_unit
from ....geodata.formats.survey_folder import ImageFile, fields_of
from ....geodata.rasters.engine import sample, write
from ....geodata.rasters.raster import Band
from ....geodata.rasters.stack import Stack
from ....geodata.rasters.writer import RasterOutput
from ....geodata.vectors.areas import Areas
from ....geodata.vectors.layers import shapes_of
from ...run import Run
from ..survey.reopened import Reopened

DETAIL = "detail/"
_CLIP_PERCENT = 1
"""Of an image's values are black, and as many white. More shows fainter marks, and turns the noise into static."""
_DETAIL_SPREADS = 4
"""The same for the local detail, in standard deviations of its ordinary ground."""
_WINDOW_MM, _LEAST_WINDOW_PX = 25, 31
"""On paper, the square whose slope is taken out. Smaller flattens broad marks; larger leaves the fields uneven."""
_FINEST_MM = 0.08
"""A finer pixel on paper is averaged with its neighbours."""


@dataclass(frozen=True)
class Plate:
    """To be drawn from black to white between its `limits`."""

    key: str
    title: str
    path: str
    unit: str
    limits: tuple[float, float]
    remark: str = ""


def plates(
    run: Run, survey: Reopened, measured_in: list[str], scale: float, detail_path: str, unit: str
) -> list[Plate]:
    """Day and night; the local detail of the image that most marks were `measured_in`; and others that add marks."""
    images, counts = survey.manifest.images, Counter(measured_in)
    own = [each for each in images if each.key in KEYS] or images[:1]
    best = max(own, key=lambda each: (counts[each.key], each.key == survey.manifest.backdrop))
    best = next((each for each in own if each.key == f"{best.key}_remainder"), best)  # Without trees and shade.
    main = [_plate(run, survey, each) for each in own if each.key in ("day", "night", images[0].key)]
    further = [_plate(run, survey, each) for each in images if each not in own and counts[each.key]]
    return [*main, _detail(run, survey, best, scale, detail_path, unit), *further]


def _rounded(low: float, high: float) -> tuple[float, float]:
    digits = 1 - int(np.floor(np.log10(high - low or 1)))
    return round(low, digits), round(high if high > low else low + 1, digits)


def _plate(run: Run, survey: Reopened, image: ImageFile) -> Plate:
    raster = run.open(survey.source(image), [1])
    values = sample(run, Stack.of(raster), raster.name)
    limits = _rounded(*np.percentile(values, [_CLIP_PERCENT, 100 - _CLIP_PERCENT]).tolist())
    return Plate(image.key, image.title, raster.source.path, raster.bands[0].unit, limits)


def _detail(run: Run, survey: Reopened, image: ImageFile, scale: float, path: str, length_unit: str) -> Plate:
    """Fields and crops differ far more than buried things do, so one stretch of the image itself hides those."""
    raster = run.open(survey.source(image), [1])
    grid, pixel = raster.grid, raster.grid.pixel_size_m
    step = int(np.clip(_FINEST_MM * scale / 1000 / pixel, 1, min(grid.width, grid.height)))
    scaled = np.multiply(grid.transform, (1, step, step) * 2)
    grid = replace(grid, width=grid.width // step, height=grid.height // step, transform=tuple(scaled.tolist()))
    side = max(int(_WINDOW_MM * scale / 1000 / (pixel * step)), _LEAST_WINDOW_PX) | 1
    path_of_fields = fields_of(survey.folder)
    fields = [bytes(each.ExportToWkb()) for each in shapes_of(path_of_fields, grid.crs)] if path_of_fields else []
    mask = Areas(fields, grid, [""] * len(fields), separate=True) if fields else None
    unit = difference_unit(raster.bands[0].unit)
    output = RasterOutput(path, [Band(image.title, unit)])
    stack = Stack(grid, [shrunk(raster, step)], mask)
    write(run, stack, lambda tile: [fit_planes(tile.values[0][0], side).above], [output], halo=side // 2)
    values = output.sample[0]
    limit = float(f"{_DETAIL_SPREADS * robust_spread(values) or np.abs(values).max(initial=0) or 1:.2g}")
    remark = tr(
        "Each pixel is shown minus the even trend of the ground in a square of {side} around it. Strong marks get a "
        "halo.",
        side=f"{significant(side * pixel * step, 2)} {length_unit}",
    )
    return Plate(
        DETAIL + image.key, tr("{image}, local detail", image=image.title), path, unit, (-limit, limit), remark
    )
