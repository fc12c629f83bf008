"""Synthetic scanner strips. They share nothing with the plugin: rays are traced in aviation's north, east and down
axes, on a transverse Mercator map about the site, to ground that is a formula."""

from dataclasses import dataclass
from functools import cache

import numpy as np
from osgeo import gdal, osr
from scipy.spatial.transform import Rotation

WIDTH, LINES, VIEW_DEG, ALTITUDE_M = 200, 300, 60, 700
PIXEL_M = 3


def hills(east, north):
    """100 m from the lowest to the highest."""
    return 150 + 50 * np.sin(east / 110) * np.cos(north / 140)


def level(east, north):
    return np.full(np.shape(east), 150.0)


def reference(text):
    crs = osr.SpatialReference()
    crs.SetFromUserInput(text)
    crs.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return crs


def moved(x, y, source, target):
    points = np.column_stack([np.ravel(x), np.ravel(y)]).tolist()
    result = np.array(osr.CoordinateTransformation(reference(source), reference(target)).TransformPoints(points))
    return result[:, 0].reshape(np.shape(x)), result[:, 1].reshape(np.shape(x))


def save(path, bands, transform=None, crs=None, names=()):
    bands = np.asarray(bands)
    dataset = gdal.GetDriverByName("GTiff").Create(str(path), *bands.shape[:0:-1], len(bands), gdal.GDT_Float64)
    for number, band in enumerate(bands, 1):
        dataset.GetRasterBand(number).WriteArray(band)
    for number, name in enumerate(names, 1):
        dataset.GetRasterBand(number).SetDescription(name)
    if transform:
        dataset.SetGeoTransform(transform)
        dataset.SetProjection(reference(crs).ExportToWkt())
    return path


@dataclass(frozen=True)
class Flight:
    """By default at the edge of a UTM zone, where the map's north is 2.5° from true north."""

    site: tuple = (-0.1, 56.0)
    course_deg: float = 35
    ground: object = hills
    flat_array: bool = False
    from_right: bool = False
    boresight: tuple = (0, 0, 0)
    pitch_period: float = 170

    @property
    def local(self):
        return f"+proj=tmerc +lon_0={self.site[0]} +lat_0={self.site[1]} +k=1 +datum=WGS84"

    def state(self, line):
        """East, north, altitude, roll, pitch and heading, with 3° of roll, pitch and crab."""
        along, course = (line - LINES / 2) * PIXEL_M, np.radians(self.course_deg)
        roll, pitch = 3 * np.sin(line * 2 * np.pi / 110), 3 * np.sin(line * 2 * np.pi / self.pitch_period + 1)
        heading = self.course_deg + 3 * np.cos(line * 2 * np.pi / 260)
        return along * np.sin(course), along * np.cos(course), ALTITUDE_M + 5 * np.sin(line / 50), roll, pitch, heading

    def seen(self):
        """East and north of the ground that each pixel sees first."""
        return tuple(each.copy() for each in self._seen())

    @cache  # noqa: B019 (few flights serve many tests)
    def _seen(self):
        east, north, altitude, roll, pitch, heading = self.state(np.arange(LINES))
        share = ((np.arange(WIDTH) + 0.5) / WIDTH - 0.5) * (-2 if self.from_right else 2)
        half = np.radians(VIEW_DEG / 2)
        angle = np.arctan(share * np.tan(half)) if self.flat_array else share * half
        looks = Rotation.from_euler("ZYX", self.boresight[::-1], degrees=True).apply(
            np.column_stack([0 * angle, np.sin(angle), np.cos(angle)])
        )
        body = Rotation.from_euler("ZYX", np.column_stack([heading, pitch, roll]), degrees=True).as_matrix()
        ahead, right, down = np.einsum("lij,pj->ilp", body, looks)

        def at(height):
            reach = (altitude[:, None] - height) / down
            return east[:, None] + reach * right, north[:, None] + reach * ahead

        height = np.full(down.shape, 300.0)
        for stride in (4, 0.2, 0.01):
            while (clear := self.ground(*at(height - stride)) < height - stride).any():
                height -= stride * clear
        return at(height)

    def strip(self, path):
        """Its two bands say where each pixel truly is."""
        return save(path, self.seen())

    def columns(self, lines=None, crs="EPSG:4326"):
        east, north, *rest = self.state(np.arange(LINES) if lines is None else lines)
        rest[-1] = rest[-1] % 360
        names = ("longitude", "latitude") if crs == "EPSG:4326" else ("x", "y")
        return dict(
            zip((*names, "altitude", "roll", "pitch", "heading"), (*moved(east, north, self.local, crs), *rest))
        )

    def dem(self, path, step=5, reach=1000):
        axis = np.arange(-reach, reach, step) + step / 2
        return save(path, [self.ground(*np.meshgrid(axis, -axis))], (-reach, step, 0, reach, 0, -step), self.local)

    def errors_px(self, path):
        """For each pixel of a result made from `strip`, how far it is from the ground that it shows."""
        dataset = gdal.Open(str(path))
        values, (x, width, _, y, _, height) = dataset.ReadAsArray(), dataset.GetGeoTransform()
        rows, columns = np.indices(values.shape[1:]) + 0.5
        east, north = moved(x + columns * width, y + rows * height, dataset.GetProjection(), self.local)
        return np.hypot(values[0] - east, values[1] - north) / PIXEL_M


def table(path, columns):
    rows = (",".join("" if cell != cell else str(cell) for cell in row) for row in zip(*columns.values()))
    path.write_text("\n".join([",".join(columns), *rows]) + "\n")
    return path
