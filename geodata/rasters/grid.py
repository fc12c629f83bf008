"""Where a raster's pixels lie, on the map and on the ground."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...algorithms.images import PointMap, Window
from ..crs import ground_steps, reprojection, same_crs, spatial_reference, to_degrees

UNREFERENCED = (0.0, 1.0, 0.0, 0.0, 0.0, -1.0)
"""Where QGIS draws an image without georeferencing: y is minus the row."""


@dataclass(frozen=True)
class Grid:
    """`transform` is a GDAL geotransform and `crs` is WKT, empty for none."""

    width: int
    height: int
    transform: tuple[float, ...] = UNREFERENCED
    crs: str = ""

    @property
    def extent(self) -> Window:
        return Window(0, 0, self.width, self.height)

    @property
    def georeferenced(self) -> bool:
        return self.transform != UNREFERENCED or bool(self.crs)

    @property
    def linear(self) -> np.ndarray:
        """Takes an offset in pixels to one in map units."""
        return np.reshape(self.transform, (2, 3))[:, 1:]

    def to_map(self, pixels: np.ndarray) -> np.ndarray:
        return pixels @ self.linear.T + self.transform[::3]

    def to_pixels(self, coordinates: np.ndarray) -> np.ndarray:
        return (coordinates - self.transform[::3]) @ np.linalg.inv(self.linear).T

    def cropped(self, window: Window) -> Grid:
        x, y = self.to_map(np.array([window.x, window.y], float)).tolist()
        _, a, b, _, c, d = self.transform
        return replace(self, width=window.width, height=window.height, transform=(x, a, b, y, c, d))

    def mapping_to(self, other: Grid) -> PointMap:
        """Takes this grid's pixel coordinates to the other's."""
        reproject = reprojection(self.crs, other.crs)
        return lambda pixels: other.to_pixels(reproject(self.to_map(pixels)))

    def shared_with(self, other: Grid) -> Window:
        """The part of this grid that the other covers by its georeferencing; empty if there is none."""
        return shared_window(self.extent, other.extent, self.mapping_to(other), other.mapping_to(self))

    def matches(self, other: Grid) -> bool:
        """Whether both have the same pixels, to a thousandth of one."""
        if self.extent != other.extent or not same_crs(self.crs, other.crs):
            return False
        corners = self.extent.lattice(2)
        return bool(np.abs(self.mapping_to(other)(corners) - corners).max() < 1e-3)

    def longitude_latitude(self, pixels: np.ndarray) -> np.ndarray | None:
        """Degrees for each point; None if the grid has no place on Earth."""
        return to_degrees(self.crs, self.to_map(pixels))

    @cached_property
    def pixel_size_m(self) -> float:
        return float(np.sqrt(abs(np.linalg.det(self.ground_frame()))))

    def upright_frame(self) -> np.ndarray:
        """Takes an offset in pixels to the map's axes, made equal in scale where they are degrees."""
        return self.ground_frame() if self.crs and spatial_reference(self.crs).IsGeographic() else self.linear

    def compass_frame(self) -> np.ndarray:
        """Takes an offset in pixels to east and north, for bearings.

        North is the top of the map, as users read it, wherever that is within 4° of true north. That holds
        throughout a UTM zone and most national grids. Elsewhere it is true north.
        """
        upright, ground = self.upright_frame(), self.ground_frame()
        east, north = ground @ np.linalg.solve(upright, [0, 1])
        return upright if abs(np.degrees(np.arctan2(east, north))) <= 4 else ground

    def ground_frame(self, pixel: np.ndarray | None = None) -> np.ndarray:
        """Takes an offset in pixels to metres east and north, at `pixel` or the centre; to map units with no CRS."""
        pixel = self.extent.centre if pixel is None else pixel
        if not self.crs:
            return self.linear
        return ground_steps(self.crs, self.to_map(pixel - np.eye(2) / 2), self.to_map(pixel + np.eye(2) / 2)).T


def shared_window(first: Window, second: Window, forward: PointMap, backward: PointMap) -> Window:
    """The part of `first` that `forward` takes into `second`, slightly generous; empty if there is none.

    Both directions are sampled, since either image may be far smaller than the other.
    """
    count = 65
    own = first.lattice(count)
    own = own[second.contains(forward(own))]
    theirs = backward(second.lattice(count))
    found = Window.around(np.vstack([own, theirs[first.contains(theirs)]]))
    return found.grown(max(found.width, found.height) // 32).intersection(first) if found.area else found
