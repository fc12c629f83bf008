"""What the two warping algorithms share."""

from __future__ import annotations

from dataclasses import replace

from ...algorithms.alignment.models import Model
from ...algorithms.errors import ThermoError
from ...algorithms.images import PointMap
from ...algorithms.resampling import Resampling, Warped, folds
from ...algorithms.translation import tr
from ...geodata.formats.gcp_files import read_gcps
from ...geodata.formats.gcp_pixels import Links, SourceUnits, resolve
from ...geodata.rasters.engine import write
from ...geodata.rasters.grid import Grid
from ...geodata.rasters.padding import without_padding
from ...geodata.rasters.raster import Raster
from ...geodata.rasters.stack import Stack
from ...geodata.rasters.writer import RasterOutput
from ...geodata.text.numerals import DecimalMark
from .. import parameters as p, styles
from ..run import Run


def gcp_file(label: str, help_text: str, *, optional: bool = False) -> p.Parameter:
    kinds = tr("Control points") + " (*.points *.pts *.txt *.csv)"
    return p.file("GCPS", label, help_text, kinds, optional=optional)


def model_parameters() -> list[p.Parameter]:
    return [
        p.choice(
            "MODEL", tr("Model"), tr("Automatic takes the simplest model that predicts left-out points best."), Model
        ),
        p.choice(
            "RESAMPLING",
            tr("Resampling"),
            tr("Bilinear suits temperatures. Nearest keeps classes. Cubic is sharper but overshoots at hard edges."),
            Resampling,
        ),
    ]


def gcp_parameters() -> list[p.Parameter]:
    return [
        p.crs(
            "GCP_CRS", tr("CRS of the points"), tr("Overrides the file's. With neither, that of the reference is used.")
        ),
        p.choice(
            "GCP_SOURCE",
            tr("Source coordinates of the points"),
            tr("Automatic takes the reading that puts the points on the moving image."),
            SourceUnits,
        ),
        p.decimal_mark(),
    ]


def read_links(run: Run, moving: Raster, reference: Raster | None) -> Links:
    points = read_gcps(run.file("GCPS"), run.choice("DECIMAL_MARK", DecimalMark))
    return resolve(run, points, moving, reference, units=run.choice("GCP_SOURCE", SourceUnits), crs=run.crs("GCP_CRS"))


def warped_output(run: Run, moving: Raster) -> RasterOutput:
    bands = [
        replace(
            band,
            name=band.name or tr("Band {number}", number=number),
            unit=band.unit or (moving.value_unit if moving.is_picture else ""),
        )
        for number, band in zip(moving.numbers, moving.bands)
    ]
    return run.outputs.raster("OUTPUT", bands, styles.image)


def warp(run: Run, moving: Raster, mapping: PointMap, grid: Grid, output: RasterOutput) -> None:
    """Resample every band once. `mapping` takes the grid's pixels to the moving image's."""
    method = run.choice("RESAMPLING", Resampling)
    if moving.is_paletted and method != Resampling.NEAREST:
        run.warn(tr("{name} holds palette numbers, so nearest resampling is used.", name=moving.name))
        method = Resampling.NEAREST
    if folds(mapping, grid.extent, moving.extent):
        run.warn(tr("The transform folds the image over on itself. Look for a wrong point, or choose a simpler model."))
    # Resampling would smear padding into values that look real. In pictures and classes, 0 is a value like any other.
    smeared = not moving.is_picture and method != Resampling.NEAREST
    image = Warped(without_padding(run, moving) if smeared else moving, mapping, grid.extent, method)
    write(run, Stack(grid, [image], striped=moving.is_striped), lambda tile: tile.values, [output])
    if not output.has_data:
        raise ThermoError(
            tr(
                "Once warped, {name} has no data that overlaps the reference. Check the points and their CRS.",
                name=moving.name,
            )
        )
