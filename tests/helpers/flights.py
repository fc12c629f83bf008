"""Synthetic drone flights with exact truth. Shares no code with the plugin."""

import os
from dataclasses import dataclass
from datetime import datetime, timedelta
from pathlib import Path

import numpy as np
from osgeo import gdal
from scipy import ndimage
from scipy.spatial.transform import Rotation

from helpers.cameras import flir_jpeg, flir_signal
from helpers.files import UTM, raster, reproject

START = datetime(2024, 6, 19, 13, 0)
CONVERGENCE_DEG = 1.255
"""True north lies this far anticlockwise of grid north at the tests' site."""


class Ground:
    """`values` with pixels of `pixel_m` from the map's `corner`. `heights` takes metres east and south of that."""

    def __init__(self, values, pixel_m, corner, heights=lambda east, south: 0 * east):
        self.pixel_m, self.corner, self.heights = pixel_m, corner, heights
        self._spline = ndimage.spline_filter(np.asarray(values, float), mode="mirror")

    def at(self, east, south):
        indices = [south / self.pixel_m - 0.5, east / self.pixel_m - 0.5]
        return ndimage.map_coordinates(self._spline, indices, mode="mirror", prefilter=False)

    def under(self, path):
        """At each pixel of a raster."""
        dataset = gdal.Open(str(path))
        x, step, _, y, _, _ = dataset.GetGeoTransform()
        rows, columns = (np.indices((dataset.RasterYSize, dataset.RasterXSize)) + 0.5) * step
        return self.at(x - self.corner[0] + columns, self.corner[1] - y + rows)


def strips(box, along_m, across_m, turning=True):
    """East, south and heading of each frame, to and fro over a box of west, north, east and south."""
    stations = np.arange(box[0], box[2] + 0.01, along_m)
    lines = enumerate(np.arange(box[1], box[3] + 0.01, across_m))
    return np.array([(x, y, 270 if n % 2 and turning else 90) for n, y in lines for x in stations[:: (-1) ** n]])


@dataclass
class Flown:
    folder: str
    names: list
    offsets: np.ndarray
    tags: np.ndarray


def fly(
    folder,
    ground,
    plan,
    *,
    size=(160, 128),
    focal_px=180,
    height_m=90,
    drift_k=0,
    pattern_k=0,
    gps_error_m=0,
    angle_error_deg=0,
    compass_error_deg=0,
    tagged=True,
    jpeg=False,
    start=START,
    first_number=1,
    spoil=lambda frame, values: None,
    mistag=lambda frame, properties: None,
):
    """Writes Float32 TIFFs in °C or JPEGs: FLIR's, unless `jpeg` is a function that writes others.

    The lens has some barrel distortion, and the sensor 0.04 K of noise.
    """
    rng, count = np.random.default_rng(len(plan)), len(plan)
    Path(folder).mkdir(parents=True, exist_ok=True)
    down, across = np.indices(size[::-1]) + 0.5 - np.array(size[::-1])[:, None, None] / 2
    u, v = 2 * across / size[0], 2 * down / size[1]
    pattern = -(u * u + v * v) + 0.4 * u - 0.25 * u * v + 0.3 * v**3
    pattern *= pattern_k / np.ptp(pattern)
    swell = 1 + 0.05 * (across**2 + down**2) / focal_px**2
    rays = np.stack([across * swell, -down * swell, np.full(u.shape, -focal_px)], -1)
    offsets = np.cumsum(rng.normal(0.05, 0.05, count) - rng.uniform(0.5, 2, count) * (np.arange(count) % 23 == 22))
    offsets *= drift_k / max(np.ptp(offsets), 1e-9)
    names, rows = [], []
    for frame, (east, south, heading) in enumerate(plan):
        roll, pitch, yaw = rng.normal(0, angle_error_deg, 3)
        turned = Rotation.from_euler("ZXY", [-heading - yaw, pitch, roll], degrees=True).apply(rays.reshape(-1, 3))
        x, y = np.full(len(turned), east, float), np.full(len(turned), south, float)
        for _ in range(6 if np.any(ground.heights(x[:1], y[:1])) else 1):
            reach = (height_m - ground.heights(x, y)) / -turned[:, 2]
            x, y = east + turned[:, 0] * reach, south - turned[:, 1] * reach
        values = ground.at(x, y).reshape(u.shape) + offsets[frame] + pattern + rng.normal(0, 0.04, u.shape)
        spoil(frame, values)
        place = np.array([ground.corner[0] + east, ground.corner[1] - south]) + rng.normal(0, gps_error_m, 2)
        rows.append([*place, heading + CONVERGENCE_DEG + compass_error_deg])
        longitude, latitude = reproject([place], UTM, "EPSG:4326")[0]
        properties = {
            "GpsLongitude": longitude,
            "GpsLatitude": latitude,
            "RelativeAltitude": height_m,
            "GimbalYawDegree": rows[-1][2],
            "GimbalPitchDegree": -90,
            "CalibratedFocalLength": focal_px,
        }
        mistag(frame, properties)
        names.append(f"DJI_{(first_number + frame) % 1000:04}.{'jpg' if jpeg else 'tif'}")
        time = start + timedelta(seconds=2 * frame)
        write_frame(Path(folder, names[-1]), values, properties if tagged else {}, time, jpeg)
    return Flown(os.path.abspath(folder), names, offsets, np.array(rows))


def write_frame(path, values, properties, time, camera=None):
    stamp = f"{time:%Y:%m:%d %H:%M:%S}"
    attributes = " ".join(f'drone-dji:{key}="{value}"' for key, value in properties.items())
    xmp = f'<?xpacket begin=""?><x:xmpmeta><rdf:Description {attributes}/></x:xmpmeta><?xpacket end="w"?>'
    if path.suffix == ".jpg":
        exif = b"Exif\0\0II*\0\x08\0\0\0\1\0\x32\1\2\0\x14\0\0\0\x1a\0\0\0\0\0\0\0" + stamp.encode() + b"\0"
        segments = [(0xE1, exif), (0xE1, b"http://ns.adobe.com/xap/1.0/\0" + xmp.encode())]
        if callable(camera):
            camera(path, values, segments=segments)
        else:
            flir_jpeg(path, flir_signal(values), segments=segments)
        return
    dataset = gdal.Open(raster(path, values.astype(np.float32), None), gdal.GA_Update)
    if properties:
        dataset.SetMetadataItem("TIFFTAG_DATETIME", stamp)
        dataset.SetMetadata([xmp], "xml:XMP")
