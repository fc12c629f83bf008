"""How the survey's images stand to each other: where they match, and which come from one flight."""

from __future__ import annotations

import zlib

import numpy as np

from ....algorithms.alignment.models import Model
from ....algorithms.anomalies.merging.sensors import share_their_noise
from ....algorithms.errors import ThermoError
from ....algorithms.images import Image, PointMap, Window
from ....algorithms.resampling import Resampling, Warped
from ....algorithms.translation import tr
from ....geodata.formats.kept_work import KeptWork, digest
from ....geodata.rasters.engine import scan
from ....geodata.rasters.raster import Raster
from ....geodata.rasters.stack import Stack
from ...about import version
from ...run import Run
from .steps import Product

_WORST_ERROR_M = 1.0
"""A match that leaves more than this, or than two pixels, is likelier to spoil a georeferencing than to mend it."""
_COMPARED_PX = 48
_FLIGHTS = {
    **{key + ending: key for key in ("day", "night") for ending in ("", "_remainder")},
    **dict.fromkeys(("photo", "multispectral"), "photo"),
    **dict.fromkeys(("difference", "ati", "albedo"), ""),
}


def fingerprint(run: Run, stack: Stack) -> str:
    """It changes with any pixel, with their place, and with the plugin's version."""
    sums = list(scan(run, stack, lambda tile: zlib.crc32(np.ascontiguousarray(tile.values[0]).data)))
    return digest(version(), stack.grid, sums)


def correction(run: Run, kept: KeptWork, fixed: Raster, moving: Raster, image: Image) -> tuple[PointMap, float]:
    """From the fixed raster's pixels to the same ground in the moving one, and how many metres off that lay.

    It is affine, so that it also holds beyond the fixed image. Raises if the two do not match.
    """
    name = digest("match", fingerprint(run, Stack.of(fixed)), fingerprint(run, Stack.of(moving, image)))
    rows = kept.recall(name)
    if rows is None:
        rows = _affine(run, fixed, moving, image)
    kept.keep(name, rows)
    if not rows:
        raise ThermoError(tr("The images do not match."))
    matrix, place = np.array(rows), fixed.grid.mapping_to(moving.grid)

    def shifted(pixels: np.ndarray) -> np.ndarray:
        return np.asarray(pixels @ matrix[:2] + matrix[2])

    middle = fixed.grid.shared_with(moving.grid).centre
    return lambda pixels: place(shifted(pixels)), float(np.hypot(*shifted(middle) - middle)) * fixed.grid.pixel_size_m


def _affine(run: Run, fixed: Raster, moving: Raster, image: Image) -> list[list[float]]:
    """Its three rows, or none if the images do not match."""
    from ....algorithms.alignment.registration import register

    grid, region = fixed.grid, fixed.grid.shared_with(moving.grid)
    try:
        fit = register(
            fixed,
            image,
            placement=grid.mapping_to(moving.grid),
            region=region,
            model=Model.AFFINE,
            frame=grid.upright_frame(),
            map_function=run.map,
        ).fit
    except ThermoError:
        run.check_cancelled()
        return []
    if (fit.rmse or 0) > max(_WORST_ERROR_M / grid.pixel_size_m, 2):
        return []
    corners = region.lattice(2)
    return list(np.linalg.lstsq(np.column_stack([corners, np.ones(4)]), fit.transform(corners), None)[0].tolist())


def flight_keys(run: Run, products: list[Product]) -> dict[str, str]:
    """For each image's key, that of the first image from the same flight. Empty for what is derived from two."""
    flights = {each.key: _FLIGHTS[each.key] for each in products if each.key in _FLIGHTS}
    for product in (each for each in products if each.key not in _FLIGHTS):
        earlier = (each for each in products if each.key in flights and each.key != "albedo")
        twin = next((each for each in earlier if _from_one_flight(run, each, product)), None)
        run.close_files()
        flights[product.key] = flights[twin.key] if twin else product.key
        if twin:
            names = {"image": product.title, "other": twin.title}
            run.info(
                tr("{image} comes from the same flight as {other}, so it does not count as further evidence.", **names)
            )
    return flights


def _from_one_flight(run: Run, first: Product, second: Product) -> bool:
    fine, coarse = sorted((run.open(each.source) for each in (first, second)), key=lambda each: each.grid.pixel_size_m)
    shared = coarse.grid.shared_with(fine.grid)
    if not shared.area:
        return False
    view = Warped(fine, coarse.grid.mapping_to(fine.grid), coarse.extent, Resampling.BILINEAR)
    windows = [Window.about(at, _COMPARED_PX) for at in shared.lattice(5).reshape(5, 5, 2)[1:4, 1:4].reshape(-1, 2)]
    return share_their_noise([(coarse.read(window)[0], view.read(window)[0]) for window in windows])
