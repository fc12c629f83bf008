"""The photo, the surface model and the fields, copied into the folder so that its project has them wherever it goes."""

from __future__ import annotations

import os
from functools import partial
from pathlib import Path

import numpy as np
from osgeo import ogr

from ....algorithms.translation import tr
from ....geodata.formats.survey_folder import DSM, FIELDS, PHOTO
from ....geodata.formats.survey_settings import SETTINGS, Settings, write_settings
from ....geodata.rasters.engine import sample_pixels, write
from ....geodata.rasters.raster import Raster, RasterSource
from ....geodata.rasters.regrid import aligned
from ....geodata.rasters.stack import Stack, Tile
from ....geodata.rasters.writer import RasterOutput
from ....geodata.vectors.new_layers import NewLayer, write_layers
from ... import styles
from ...inputs import to_wkb
from ...layer_group import Member
from ...run import Run
from .. import mark_styles
from .steps import Steps

COPIES = {"PHOTO": PHOTO, "DSM": DSM, "MASK": FIELDS}
_MOST_BANDS = 3


def is_an_input(run: Run, path: Path) -> bool:
    """As when the user chooses a layer of the survey's own project. It is then left as it is."""
    inputs = (*run.layers.files, *(source.path for source in run.layers.rasters.values()))
    return path.name in COPIES.values() and any(os.path.realpath(each) == os.path.realpath(path) for each in inputs)


def copy_context(run: Run, steps: Steps, onto: Raster, settings: Settings) -> None:
    for key, title in (("PHOTO", tr("Colour orthophoto")), ("DSM", tr("Surface model (m)"))):
        if run.has_raster(key) and not is_an_input(run, steps.folder / COPIES[key]):
            with steps.optional(tr("Copy of {image}", image=title)):
                raster = run.open(
                    run.layers.rasters[key], run.raster(key).numbers[: _MOST_BANDS if key == "PHOTO" else 1]
                )
                stack = Stack.of(onto, aligned(run, raster, onto))
                output = RasterOutput(steps.stage(COPIES[key]), raster.bands, byte=raster.is_picture and key == "PHOTO")
                write(run, stack, _as_bytes if output.byte else lambda tile: tile.values, [output])
    fields = run.layers.features.get("MASK")
    if fields and not is_an_input(run, steps.folder / FIELDS):
        shapes = to_wkb(fields.geometries, fields.crs, onto.grid.crs, run.context.transformContext())
        rows = [(wkb, {"name": name}) for wkb, name in zip(shapes, fields.labels()) if wkb]
        layer = NewLayer(Path(FIELDS).stem, ogr.wkbMultiPolygon, {"name": str}, rows)
        write_layers(steps.stage(FIELDS), onto.grid.crs, [layer])
    if "MASK" in settings.unsaved:
        settings.unsaved.remove("MASK")
        settings.files["MASK"] = str(steps.folder / FIELDS)
    write_settings(steps.stage(SETTINGS), steps.folder, settings)


def _as_bytes(tile: Tile) -> list[np.ndarray]:
    """From 1, since 0 is nodata."""
    return [np.rint(tile.values[0]).clip(1, 255)]


def context_members(run: Run, folder: Path) -> list[Member]:
    """Those that the folder has or is about to have, from the top."""
    members = []
    for name, title in (
        (FIELDS, tr("Field boundaries")),
        (PHOTO, tr("Colour orthophoto")),
        (DSM, tr("Surface model (m)")),
    ):
        path = run.staging.current(str(folder / name))
        if not Path(path).is_file():
            continue
        style: styles.Style = mark_styles.fields
        if name != FIELDS:
            raster = run.open(RasterSource(path, title))
            values = list(sample_pixels(run, Stack.of(raster), title, raster.band_count))
            output = RasterOutput("", raster.bands, raster.is_picture, sample=[each[each == each] for each in values])
            style = partial(styles.image if raster.band_count == _MOST_BANDS else styles.grey, output=output)
        members.append(Member(str(folder / name), title, style))
    return members
