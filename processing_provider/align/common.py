"""What the two warping algorithms share."""

from __future__ import annotations

from ...algorithms.alignment.models import Model
from ...algorithms.images import PointMap
from ...algorithms.resampling import Resampling
from ...algorithms.translation import tr
from ...geodata.formats.gcp_files import read_gcps
from ...geodata.formats.gcp_pixels import Links, SourceUnits, resolve
from ...geodata.rasters.grid import Grid
from ...geodata.rasters.raster import Raster
from ...geodata.rasters.writer import RasterOutput
from ...geodata.text.numerals import DecimalMark
from ...geodata.workflows.warping import warped_bands, write_warped
from .. import parameters as p, styles
from ..run import Run


def gcp_file(label: str, help_text: str, *, optional: bool = False) -> p.Parameter:
    kinds = tr("Control points") + " (*.points *.pts *.txt *.csv)"
    return p.file("GCPS", label, help_text, kinds, optional=optional)


def model_parameters() -> list[p.Parameter]:
    return [
        p.choice(
            "MODEL",
            tr("Model"),
            tr(
                "Automatic chooses the simplest model that does best in cross-validation, where each point is "
                "predicted from the others."
            ),
            Model,
        ),
        p.choice(
            "RESAMPLING",
            tr("Resampling"),
            tr(
                "Use bilinear for temperatures, and nearest for classes. Cubic is sharper, but it overshoots at hard "
                "edges."
            ),
            Resampling,
        ),
    ]


def gcp_parameters() -> list[p.Parameter]:
    return [
        p.crs(
            "GCP_CRS",
            tr("CRS of the points"),
            tr(
                "This replaces the CRS that the file names. If neither gives one, the CRS of the reference image "
                "is used."
            ),
        ),
        p.choice(
            "GCP_SOURCE",
            tr("Source coordinates of the points"),
            tr("Automatic chooses the kind of coordinates with which the points fall on the image that is moved."),
            SourceUnits,
        ),
        p.decimal_mark(),
    ]


def read_links(run: Run, moving: Raster, reference: Raster | None) -> Links:
    points = read_gcps(run.file("GCPS"), run.choice("DECIMAL_MARK", DecimalMark))
    return resolve(run, points, moving, reference, units=run.choice("GCP_SOURCE", SourceUnits), crs=run.crs("GCP_CRS"))


def warped_output(run: Run, moving: Raster) -> RasterOutput:
    return run.outputs.raster("OUTPUT", warped_bands(moving), styles.image)


def warp(run: Run, moving: Raster, mapping: PointMap, grid: Grid, output: RasterOutput) -> None:
    write_warped(run, moving, mapping, grid, output, run.choice("RESAMPLING", Resampling))
