"""How a survey's images got their place on the map, and so how many digits a position deserves."""

from __future__ import annotations

from typing import Any

import numpy as np

from ....algorithms.digits import to_step
from ....algorithms.translation import tr
from ....geodata.formats.flight_note import read_flight_note
from ....geodata.formats.survey_folder import Manifest
from ....geodata.rasters.grid import Grid
from ...run import Run

_BY_CAMERA_M, _FINEST_M = 1.0, 0.1
"""The last digit of a position. A drone's own GPS is metres off, and no mark's centre is known to a centimetre."""


def is_placed_by_camera(run: Run) -> bool:
    """Whether the image that gives the survey its grid is a mosaic of frames that was fitted to no reference."""
    metadata = next((run.raster(key).metadata for key in ("DAY", "NIGHT") if run.has_raster(key)), {})
    is_mosaic = metadata.get("THERMOPROSPECT_ALGORITHM") == "thermoprospect:flightmosaic"
    return is_mosaic and '"REFERENCE":' not in metadata.get("THERMOPROSPECT_PARAMETERS", "")


def flights_of(run: Run) -> dict[str, dict[str, Any]]:
    """By the image's key, what is known of the flight of each that is a mosaic of ours."""
    notes = {key.lower(): read_flight_note(run.raster(key).metadata) for key in ("DAY", "NIGHT") if run.has_raster(key)}
    return {key: note for key, note in notes.items() if note}


def placement(grid: Grid, manifest: Manifest) -> str:
    if not grid.crs:
        return tr("The images have no CRS, so the positions are image coordinates and not coordinates on the ground.")
    if manifest.placed_by_camera:
        return tr(
            "The images were placed by the positions that the camera recorded, with no ground control. Unless the "
            "drone had RTK, all positions may be several metres off. Check a known point before digging."
        )
    return tr(
        "The images were placed by their own georeferencing, which was not checked. The positions are only as "
        "accurate as that georeferencing. Check a known point before digging."
    )


def coordinates(place: np.ndarray, grid: Grid, manifest: Manifest) -> str:
    """To about a pixel, unless the images' place is less certain than that."""
    finest_m = _BY_CAMERA_M if manifest.placed_by_camera else _FINEST_M
    pixels = max(finest_m / grid.pixel_size_m, 1) if grid.crs else 1
    return ",\N{NO-BREAK SPACE}".join(to_step(value, pixels * abs(grid.linear).max()) for value in place.tolist())
