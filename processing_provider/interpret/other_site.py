"""A review belongs to its site. A run on another one must not take its place."""

from __future__ import annotations

from itertools import count
from pathlib import Path

import numpy as np

from ...algorithms.errors import ThermoError
from ...algorithms.images import Window
from ...algorithms.translation import tr
from ...geodata.crs import is_on_earth, reprojection
from ...geodata.formats.mark_record import read_record
from ...geodata.formats.survey_folder import MARKS, PLAN
from ...geodata.rasters.raster import Raster, RasterSource
from ...geodata.vectors.earlier_marks import EarlierMarks, marks_layer
from ...geodata.vectors.layers import crs_of, open_store
from ...geodata.vectors.plan import EarlierPlan
from .review import RECORD

_LEAST_SHARED = 0.5
"""Of the smaller image. Less would take the next field for the same site, where two flights overlap at a hedge."""
_LEAST_LIKENESS = 0.3
"""The correlation of two images without georeferencing. Only the same frame has its marks in the same pixels."""
_COMPARED_PX = 512
_LATTICE = 33


def refuse_other_survey(folder: Path, image: Raster, columns: set[str]) -> None:
    earlier = [folder / f"{key}_corrected.tif" for key in ("day", "night")]
    rasters = [raster for raster in (_opened(path) for path in earlier) if raster]
    try:
        is_same = (
            any(_same_ground(each, image) for each in rasters) if rasters else _covers_marks(image, folder / MARKS)
        )
    finally:
        for raster in rasters:
            raster.close()
    if not is_same and _is_reviewed(folder / MARKS, columns, folder / RECORD, folder / PLAN):
        raise ThermoError(
            tr(
                "The folder “{path}” holds a reviewed survey of another site, whose images and report would be "
                "replaced. Set OUTPUT_FOLDER to a new folder, such as “{free}”.",
                path=folder,
                free=_free(folder, ""),
            )
        )


def refuse_other_marks(path: Path, image: Raster, columns: set[str]) -> None:
    if not _covers_marks(image, path) and _is_reviewed(path, columns, None, None):
        raise ThermoError(
            tr(
                "“{path}” holds reviewed marks of another site. Set OUTPUT to a new file, such as “{free}”.",
                path=path,
                free=_free(path.with_suffix(""), path.suffix),
            )
        )


def _free(stem: Path, ending: str) -> Path:
    paths = (stem.with_name(f"{stem.name}_{number}{ending}") for number in count(2))
    return next(path for path in paths if not path.exists())


def _opened(path: Path) -> Raster | None:
    """Not as an input of the run, which could then not replace it."""
    try:
        return Raster(RasterSource(str(path), path.name)) if path.is_file() else None
    except ThermoError:
        return None


def _is_reviewed(path: Path, columns: set[str], record: Path | None, plan: Path | None) -> bool:
    store = open_store(path)
    layer = marks_layer(store, path)
    if layer is None:
        return False
    return EarlierMarks(
        path, crs_of(layer), columns, read_record(record) if record else None, EarlierPlan(plan)
    ).is_reviewed


def _same_ground(first: Raster, second: Raster) -> bool:
    if bool(first.grid.crs) != bool(second.grid.crs):
        return False
    if not (first.grid.georeferenced or second.grid.georeferenced):
        return first.extent == second.extent and abs(_likeness(first, second)) > _LEAST_LIKENESS
    return max(_share(first, second), _share(second, first)) >= _LEAST_SHARED


def _share(image: Raster, other: Raster) -> float:
    """Of the image, that the other covers."""
    return float(other.extent.contains(image.grid.mapping_to(other.grid)(image.extent.lattice(_LATTICE))).mean())


def _likeness(first: Raster, second: Raster) -> float:
    """Of the steps between pixels, which calibration and the removal of drift leave alike."""
    window = Window.about(first.extent.centre, _COMPARED_PX // 2).intersection(first.extent)
    one, other = (np.diff(each.read(window)[0]).astype(float) for each in (first, second))
    known = np.isfinite(one + other)
    spread = np.sqrt((one[known] ** 2).sum() * (other[known] ** 2).sum())
    return float(one[known] @ other[known] / spread) if spread else 1.0


def _covers_marks(image: Raster, path: Path) -> bool:
    """Whether any of the file's marks lies in the image, or it has none."""
    store = open_store(path)
    layer = marks_layer(store, path)
    boxes = [row.geometry().GetEnvelope() for row in layer or () if row.geometry()]
    if layer is None or not boxes:
        return True
    if bool(crs_of(layer)) != is_on_earth(image.grid.crs):
        return False
    centres = reprojection(crs_of(layer), image.grid.crs)(np.reshape(boxes, (-1, 2, 2)).mean(axis=2))
    return bool(image.extent.contains(image.grid.to_pixels(centres)).any())
