"""The image's mean value over ground targets."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from osgeo import ogr

from ...algorithms.images import Image, Window, grid_points
from ..rasters.grid import Grid
from .areas import Areas


@dataclass(frozen=True)
class Reading:
    """The mean of each band over the `pixels` that have data in all of them. `on_image` is False for a miss."""

    mean: np.ndarray
    pixels: int
    on_image: bool


def read_target(image: Image, grid: Grid, wkb: bytes, radius_m: float) -> Reading:
    """Average the pixels whose centres lie in a polygon, or within `radius_m` of a point, given in the grid's CRS.

    A target too small to hold a centre takes the pixel under it.
    """
    geometry = ogr.CreateGeometryFromWkb(wkb)
    total, count, covered = np.zeros(image.band_count), 0, 0

    def add(window: Window, inside: np.ndarray) -> None:
        nonlocal count, covered
        values = image.read(window)[:, inside]
        valid = ~np.isnan(values).any(axis=0)
        total[:] += values[:, valid].sum(axis=1, dtype=float)
        count, covered = count + int(valid.sum()), covered + int(inside.sum())

    def tiles(bounds: Window) -> list[Window]:
        return list(bounds.intersection(grid.extent).tiles(512, max(512 // image.band_count, 1)))

    if geometry.GetDimension() == 2:
        area = Areas([wkb], grid)
        for window in tiles(area.bounds[0]):
            add(window, area.labels(window) > 0)
        points = [] if covered else [np.mean(np.reshape(geometry.GetEnvelope(), (2, 2)), axis=1)]
        radius_m = 0
    else:
        parts = [geometry.GetGeometryRef(n) for n in range(geometry.GetGeometryCount())] or [geometry]
        points = [part.GetPoint_2D() for part in parts]

    for point in grid.to_pixels(np.reshape(points, (-1, 2))):
        if not grid.extent.contains(point[None])[0]:
            continue
        before = covered
        if radius_m > 0:
            frame = grid.ground_frame(point)
            reach = radius_m / np.linalg.svd(frame, compute_uv=False)[-1]
            for window in tiles(Window.around(np.array([point - reach, point + reach]))):
                centres = grid_points(window.x + np.arange(window.width), window.y + np.arange(window.height)) + 0.5
                add(window, (np.hypot(*(frame @ (centres - point).T)) <= radius_m).reshape(window.height, -1))
        if covered == before:
            add(Window.around(point[None]), np.ones((1, 1), bool))
    return Reading(total / count if count else total * np.nan, count, covered > 0)
