"""Synthetic day/night pairs with exact truth. Shares no code with the plugin."""

from dataclasses import dataclass

import numpy as np
from scipy import ndimage
from scipy.spatial import cKDTree

PAD = 160


@dataclass(frozen=True)
class Distortion:
    """Takes a pixel of the night image to the place in the day image that it shows."""

    shape: tuple
    shift: tuple = (0.0, 0.0)
    rotation_deg: float = 0.0
    scale: float = 1.0
    bend: float = 0.0
    wavelength: float = 500.0

    def __call__(self, points):
        centre = np.array(self.shape[::-1]) / 2
        cos, sin = np.cos(np.radians(self.rotation_deg)), np.sin(np.radians(self.rotation_deg))
        x, y = points.T * 2 * np.pi / self.wavelength
        bend = self.bend * np.column_stack([np.sin(y + 0.6) * np.cos(0.7 * x), np.cos(x + 1.1) * np.sin(0.8 * y + 2)])
        return centre + self.scale * (points - centre) @ np.array([[cos, sin], [-sin, cos]]) + self.shift + bend


def pixel_centres(shape, step=1):
    rows, columns = np.mgrid[: shape[0] : step, : shape[1] : step]
    return np.column_stack([columns.ravel(), rows.ravel()]) + 0.5


def sample(values, points, order=3):
    """`values` at pixel coordinates; NaN outside and where the nearest pixel is NaN."""
    holes = np.isnan(values)
    if holes.any():
        values = values[tuple(ndimage.distance_transform_edt(holes, return_distances=False, return_indices=True))]
    at = (points - 0.5).T[::-1]
    result = ndimage.map_coordinates(values, at, order=order, mode="nearest")
    result[ndimage.map_coordinates(np.pad(holes, 1, constant_values=True), np.add(at, 1), order=0, mode="nearest")] = (
        np.nan
    )
    return result


def distort(values, distortion):
    return sample(values, distortion(pixel_centres(values.shape))).reshape(values.shape)


def smooth_noise(rng, shape, sigma):
    noise = ndimage.gaussian_filter(rng.normal(size=shape), sigma)
    return noise / noise.std()


def day_and_night(distortion, seed=0, patch=45, texture=0.0, noise=0.15, sea=False, holes=False, blocks=False):
    """Patches whose day and night temperatures are unrelated, with shadows by day only. Returns day, night, land."""
    rng = np.random.default_rng(seed)
    shape = distortion.shape
    world = (shape[0] + 2 * PAD, shape[1] + 2 * PAD)
    seeds = rng.uniform(0, world[::-1], (world[0] * world[1] // patch**2, 2))
    label = cKDTree(seeds).query(pixel_centres(world), p=np.inf if blocks else 2)[1].reshape(world)
    grain = texture * smooth_noise(rng, world, 2)
    day = rng.normal(30, 3, len(seeds))[label] + grain * rng.normal(size=len(seeds))[label]
    night = rng.normal(12, 1.2, len(seeds))[label] + 0.4 * grain * rng.normal(size=len(seeds))[label]
    day -= 4 * (smooth_noise(rng, world, 5) > 1.6)
    tall = (rng.random(len(seeds)) < 0.1)[label]
    day -= 4 * (np.roll(tall, (-4, -3), (0, 1)) & ~tall)
    day += 0.5 * smooth_noise(rng, world, 6)
    night += 0.2 * smooth_noise(rng, world, 6)
    land = np.ones(world, bool)
    if sea:
        land = np.arange(world[1]) > PAD + shape[1] / 4 + 25 * np.sin(np.arange(world[0]) / 60)[:, None]
        day = np.where(land, day, 17 + 0.2 * smooth_noise(rng, world, 3))
        night = np.where(land, night, 16 + 0.2 * smooth_noise(rng, world, 3))
    day, night = ndimage.gaussian_filter(day, 0.8), ndimage.gaussian_filter(night, 0.8)
    inner = np.s_[PAD:-PAD, PAD:-PAD]
    day = day[inner] + rng.normal(0, noise, shape)
    night = sample(night, distortion(pixel_centres(shape)) + PAD).reshape(shape) + rng.normal(0, noise, shape)
    if holes:
        for image in (day, night):
            image[(smooth_noise(rng, shape, 14) > 1.8) | (rng.random(shape) < 0.03)] = np.nan
    return day.astype("float32"), night.astype("float32"), land[inner]
