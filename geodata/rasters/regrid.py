"""Bringing one raster onto another's grid by their georeferencing."""

from __future__ import annotations

from ...algorithms.errors import ThermoError
from ...algorithms.images import Image, Window
from ...algorithms.resampling import Resampling, Warped
from ...algorithms.translation import tr
from ..crs import crs_name
from ..job import Job
from .raster import Raster


def aligned(job: Job, raster: Raster, onto: Raster, image: Image | None = None) -> Image:
    """`raster`, or an `image` made from it, on the grid of `onto`. Says so in the log if that takes resampling."""
    image = image or raster
    own, grid = raster.grid, onto.grid
    check_comparable(job, raster, onto)
    if own.matches(grid):
        return image
    if not own.georeferenced:
        raise ThermoError(
            tr(
                "{name} and {other} differ in size and have no georeferencing. Co-register them first.",
                name=raster.name,
                other=onto.name,
            )
        )
    overlap(raster, onto)
    job.info(
        tr(
            "{name} is on another grid ({crs}) and was aligned to {other} by bilinear resampling.",
            name=raster.name,
            crs=crs_name(own.crs),
            other=onto.name,
        )
    )
    return Warped(image, grid.mapping_to(own), grid.extent, Resampling.BILINEAR)


def check_comparable(job: Job, first: Raster, second: Raster) -> None:
    """Raise if only one of them is georeferenced, and warn if only one has a CRS."""
    for lacking, other in ((first, second), (second, first)):
        if other.grid.georeferenced and not lacking.grid.georeferenced:
            raise ThermoError(
                tr(
                    "{name} has no georeferencing, so its place beside {other} is unknown. Co-register it with three "
                    "or more seed points in a GCP file.",
                    name=lacking.name,
                    other=other.name,
                )
            )
        if other.grid.crs and not lacking.grid.crs:
            job.warn(
                tr("{name} has no CRS and is taken to share that of {other}.", name=lacking.name, other=other.name)
            )


def overlap(raster: Raster, onto: Raster) -> Window:
    """The part of `onto` that `raster` covers by its georeferencing. Raises if there is none."""
    window = onto.grid.shared_with(raster.grid)
    if not window.area:
        raise no_overlap(raster.name, onto.name)
    return window


def no_overlap(name: str, other: str) -> ThermoError:
    text = tr(
        "{name} and {other} do not overlap. Check that they show the same site and that each has the right CRS.",
        name=name,
        other=other,
    )
    return ThermoError(text)
