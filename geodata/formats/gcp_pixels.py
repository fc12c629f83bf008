"""What the coordinates in a GCP file mean for a given pair of rasters."""

from __future__ import annotations

from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from ...algorithms.errors import ThermoError
from ...algorithms.translation import tr
from ..crs import crs_name, reprojection
from ..job import Job
from ..rasters.raster import Raster
from ..text.numerals import readings
from .gcp_files import ControlPoints, Origin


class SourceUnits(IntEnum):
    AUTOMATIC = 0
    MAP = 1
    PIXELS = 2

    @property
    def label(self) -> str:
        return (tr("Automatic"), tr("Map units of the moving image"), tr("Pixels from the top left corner"))[self]


@dataclass(frozen=True)
class Links:
    """Pixels of the moving image, and the map coordinates in `crs` where they belong."""

    pixels: np.ndarray
    coordinates: np.ndarray
    crs: str
    places: list[str]


def resolve(
    job: Job,
    points: ControlPoints,
    moving: Raster,
    reference: Raster | None,
    *,
    units: SourceUnits = SourceUnits.AUTOMATIC,
    crs: str = "",
) -> Links:
    """Links in the reference's CRS, or without one in the file's. `crs` overrides what the file says."""
    job.info(
        tr(
            "{name} ({origin}) has {count} points, and {disabled} disabled.",
            name=points.name,
            origin=points.origin.value,
            count=len(points.source),
            disabled=points.disabled,
        )
    )
    pixels = _source_pixels(job, points, moving, units)
    if points.image_to_image:
        if reference is None:
            raise ThermoError(tr("{name} ties two images together, so REFERENCE is needed.", name=points.name))
        coordinates = reference.grid.to_map(points.destination - _envi_start(reference))
        return Links(pixels, coordinates, reference.grid.crs, points.places)
    if points.crs is None and not crs:
        raise ThermoError(tr("The CRS named in {name} is not understood. Set GCP_CRS.", name=points.name))
    crs = crs or points.crs or ""
    if not crs:
        crs = (reference or moving).grid.crs
        tell = job.info if crs else job.warn
        tell(
            tr("{name} names no CRS; using: {crs}. Set GCP_CRS if that is wrong.", name=points.name, crs=crs_name(crs))
        )
    if reference is None:
        return Links(pixels, points.destination, crs, points.places)
    coordinates = reprojection(crs, reference.grid.crs)(points.destination)
    if not np.isfinite(coordinates).all():
        raise ThermoError(
            tr("The points in {name} are not valid in “{crs}”. Set GCP_CRS.", name=points.name, crs=crs_name(crs))
        )
    return Links(pixels, coordinates, reference.grid.crs, points.places)


def _number(raster: Raster, key: str) -> float | None:
    return next(iter(readings(raster.metadata.get(key, "")).values()), None)


def _envi_start(raster: Raster) -> np.ndarray:
    """ENVI calls the top left corner (1, 1), or where a subset began in the image it was cut from."""
    starts = (_number(raster, key) for key in ("x_start", "y_start"))
    return np.array([1.0 if start is None else start for start in starts])


def _readings(points: ControlPoints, moving: Raster, units: SourceUnits) -> dict[str, np.ndarray]:
    """The ways in which the file's program may have meant the source columns, likeliest first."""
    source, grid = points.source, moving.grid
    as_map = {tr("map units"): grid.to_pixels(source)}
    if units == SourceUnits.MAP:
        return as_map
    if points.origin == Origin.ENVI:
        return {tr("pixels"): source - _envi_start(moving)}
    if units == SourceUnits.PIXELS:
        return {tr("pixels"): source * (1, -1 if np.median(source[:, 1]) < 0 else 1)}
    found = as_map if grid.georeferenced else {}
    if points.origin == Origin.QGIS:
        return {**found, tr("pixels"): source * (1, -1)}
    # ArcGIS measures an unreferenced scan in inches from its bottom left corner, and any other unreferenced image
    # in pixels from the centre of the top left one.
    dpi_x, dpi_y = (_number(moving, f"TIFFTAG_{axis}RESOLUTION") for axis in "XY")
    if dpi_x and dpi_y and "inch" in moving.metadata.get("TIFFTAG_RESOLUTIONUNIT", ""):
        found[tr("inches")] = source * (dpi_x, -dpi_y) + (0, grid.height)
    if np.median(source[:, 1]) <= 0:
        found[tr("pixels")] = source * (1, -1) + 0.5
    return found


def _source_pixels(job: Job, points: ControlPoints, moving: Raster, units: SourceUnits) -> np.ndarray:
    """The reading that puts most points on the image."""
    near = moving.extent.grown(max(moving.grid.width, moving.grid.height) // 50 + 1)
    options = _readings(points, moving, units)
    best = max(options, key=lambda reading: near.contains(options[reading]).sum(), default=None)
    if best is None or near.contains(options[best]).mean() <= 0.5:
        raise ThermoError(
            tr(
                "The source points in {name}, such as ({x:.8g}, {y:.8g}), do not fall on {image}, which is {width} × "
                "{height} pixels. Check that the file belongs to this image. If they are columns and rows counted "
                "from the top, set GCP_SOURCE to pixels.",
                name=points.name,
                x=points.source[0, 0],
                y=points.source[0, 1],
                image=moving.name,
                width=moving.grid.width,
                height=moving.grid.height,
            )
        )
    job.info(tr("Its source coordinates are read as {units}.", units=best))
    outside = [place for place, inside in zip(points.places, near.contains(options[best])) if not inside]
    if outside:
        job.warn(tr("These points lie off {image}: {places}.", image=moving.name, places=", ".join(outside[:20])))
    return options[best]
