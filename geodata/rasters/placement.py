"""Where the moving image is believed to lie before any fit, and the grid to warp it onto.

A fitted transform works in reference pixels, and the placement then takes those to moving pixels. So a shift or a
similarity means the same whatever the pixel sizes and CRSs of the two images.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...algorithms.alignment.fitting import collinear, fit_transform, in_source_pixels
from ...algorithms.alignment.models import Fit, Model
from ...algorithms.errors import ThermoError
from ...algorithms.images import PointMap, Window
from ...algorithms.resampling import jacobian
from ...algorithms.translation import tr
from ..formats.gcp_pixels import Links
from ..job import Job
from .grid import Grid, shared_window
from .raster import Raster
from .regrid import check_comparable, overlap


@dataclass(frozen=True)
class Placement:
    """`forward` takes reference pixels to moving pixels, and `backward` returns."""

    forward: PointMap
    backward: PointMap

    @classmethod
    def by_georeferencing(cls, reference: Grid, moving: Grid) -> Placement:
        return cls(reference.mapping_to(moving), moving.mapping_to(reference))

    def after(self, transform: PointMap, near: Window) -> Placement:
        """This placement applied to the result of `transform`, which is inverted by its slope in `near`."""
        undo = np.linalg.pinv(jacobian(transform, near)).T

        def backward(pixels: np.ndarray) -> np.ndarray:
            wanted = self.backward(pixels)
            points = np.broadcast_to(near.centre, wanted.shape)
            first = points = points + (wanted - transform(points)) @ undo
            with np.errstate(over="ignore", invalid="ignore"):
                for _ in range(12):
                    points = points + (wanted - transform(np.nan_to_num(points).clip(-1e9, 1e9))) @ undo
                settled = np.abs(wanted - transform(np.nan_to_num(points).clip(-1e9, 1e9))).max(axis=1) < 1
            return np.where(settled[:, None], points, first)

        return Placement(lambda points: self.forward(transform(points)), backward)


def place_for_links(reference: Grid, moving: Grid, links: Links) -> Placement:
    """By the georeferencing where it is of any use; else north up, a moving pixel as large as a reference pixel."""
    if moving.georeferenced and reference.georeferenced:
        placement = Placement.by_georeferencing(reference, moving)
        offsets = placement.backward(links.pixels) - reference.to_pixels(links.coordinates)
        if np.abs(offsets).max() < 20 * max(reference.width, reference.height, moving.width, moving.height):
            return placement
    frame = reference.upright_frame() * [[1], [-1]]
    frame /= np.sqrt(abs(np.linalg.det(frame)))
    return Placement(lambda points: points @ frame.T, lambda pixels: pixels @ np.linalg.inv(frame).T)


def fit_links(reference: Grid, moving: Grid, links: Links, model: Model) -> tuple[Fit, Placement]:
    """The fit, with residuals in reference pixels, and where it puts the moving image."""
    placement, points = place_for_links(reference, moving, links), reference.to_pixels(links.coordinates)
    fit = fit_transform(
        points, placement.backward(links.pixels), model, region=reference.extent, frame=reference.upright_frame()
    )
    return in_source_pixels(fit, points), placement.after(fit.transform, Window.around(points))


def rough_fit(source: np.ndarray, target: np.ndarray, region: Window, frame: np.ndarray | None = None) -> PointMap:
    """A first guess from a few careless points: a similarity, unless they plainly call for more."""
    if len(source) == 1:
        return fit_transform(source, target, Model.SHIFT, region=region).transform
    similarity = fit_transform(source, target, Model.SIMILARITY, region=region, frame=frame).transform
    misfit = np.hypot(*(similarity(source) - target).T).mean()
    if collinear(source) or collinear(target) or misfit <= 3 + 0.04 * np.hypot(*target.std(axis=0)):
        return similarity
    return fit_transform(source, target, Model.AUTOMATIC, region=region, frame=frame).transform


@dataclass(frozen=True)
class Start:
    """What `register` starts from: the moving image is at `placement.forward(guess(p))`, within `region`."""

    placement: Placement
    guess: PointMap
    region: Window


def georeferenced_start(job: Job, reference: Raster, moving: Raster) -> Start:
    check_comparable(job, reference, moving)
    region = _widened(overlap(moving, reference), reference.grid)
    return Start(Placement.by_georeferencing(reference.grid, moving.grid), np.asarray, region)


def _widened(window: Window, reference: Grid) -> Window:
    """The true overlap may lie some way off the believed one."""
    return window.grown(max(window.width, window.height) // 5).intersection(reference.extent)


def seeded_start(reference: Grid, moving: Grid, links: Links) -> Start:
    seeds, frame = reference.to_pixels(links.coordinates), reference.upright_frame()
    near = Window.around(seeds)
    placement = place_for_links(reference, moving, links)
    if not moving.georeferenced and len(seeds) > 1:
        # Only the seeds say how large its pixels are and which way up it is.
        targets = placement.backward(links.pixels)
        similarity = fit_transform(seeds, targets, Model.SIMILARITY, region=near, frame=frame).transform
        if np.linalg.det(jacobian(similarity, near)) > 1e-6:
            placement = placement.after(similarity, near)
    guess = rough_fit(seeds, placement.backward(links.pixels), reference.extent, frame)
    whole = placement.after(guess, near)
    region = shared_window(reference.extent, moving.extent, whole.forward, whole.backward)
    if not region.area:
        raise ThermoError(tr("By the seed points, the images do not overlap. Check the points and GCP_CRS."))
    return Start(placement, guess, _widened(region, reference))


def north_up_grid(moving: Grid, links: Links) -> Grid:
    """A grid in the links' CRS with pixels as large as the moving image's, and one corner on that image's corner."""
    pixels, coordinates = links.pixels, links.coordinates
    centre = pixels.mean(axis=0)
    if not collinear(pixels):
        linear = np.linalg.lstsq(pixels - centre, coordinates - coordinates.mean(axis=0), rcond=None)[0].T
        size = np.sqrt(abs(np.linalg.det(linear)))
    elif np.ptp(pixels, axis=0).any():
        size = np.hypot(*coordinates.std(axis=0)) / np.hypot(*pixels.std(axis=0))
    elif moving.georeferenced:
        size = np.sqrt(abs(np.linalg.det(jacobian(moving.mapping_to(Grid(1, 1, crs=links.crs)), moving.extent))))
    else:
        raise ThermoError(
            tr("Too few points: the pixel size cannot be computed from one point. Add another, or give REFERENCE.")
        )
    size = float(size) or 1.0
    x, y = (coordinates.mean(axis=0) - centre * (size, -size)).tolist()
    return Grid(moving.width, moving.height, (x, size, 0.0, y, 0.0, -size), links.crs)


def footprint(placement: Placement, moving: Grid) -> Window:
    """The reference pixels that the moving image covers, as far as is sane."""
    outline = placement.backward(moving.extent.lattice(33))
    reach = 4 * max(moving.width, moving.height)
    middle = np.nanmedian(outline, axis=0)
    outline = outline.clip(middle - reach, middle + reach)
    # A hair's breadth of overhang must not add a row of nodata.
    return Window.around(np.array([np.nanmin(outline, axis=0) + 0.01, np.nanmax(outline, axis=0) - 0.01]))
