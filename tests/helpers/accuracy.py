"""How far `coregister` is from the truth, measured on its output raster. For the tests and the benchmark."""

import numpy as np
from osgeo import gdal

from helpers.scenes import distort, pixel_centres
from helpers.support import METRE_GRID, UTM, raster, read_masked, run


def align(reference, night, transform=METRE_GRID, crs=UTM, **parameters):
    """Co-register `night` with two more bands that hold each pixel's coordinates, and so say where it came from."""
    coordinates = pixel_centres(night.shape).T.reshape(2, *night.shape)
    moving = raster("moving.tif", np.float32([night, *np.where(np.isnan(night), np.nan, coordinates)]), transform, crs)
    result = run("coregister", REFERENCE=reference, MOVING=moving, **parameters)
    result.came_from = result.values_out[1:].reshape(2, -1).T
    return result


def errors_against_truth(result, distortion, land=True):
    errors = np.hypot(*(distortion(result.came_from) - pixel_centres(result.values_out.shape[1:])).T)
    return errors[np.isfinite(errors) & np.ravel(land)]


class RealPair:
    """A real pair aligned once as it is, to compare with the same after a known warp is added to night."""

    def __init__(self, day, night, water=None):
        self.day, self.night = str(day), read_masked(night)
        dataset = gdal.Open(str(night))
        self.grid = dataset.GetGeoTransform(), dataset.GetProjection()
        self.land = np.isfinite(read_masked(day)) & (True if water is None else read_masked(water) == 0)
        self.plain = align(self.day, self.night, *self.grid)

    def changes(self, distortion):
        again = align(self.day, distort(self.night, distortion), *self.grid)
        changes = np.hypot(*(distortion(again.came_from) - self.plain.came_from).T)
        return changes[np.isfinite(changes) & self.land.ravel()]
