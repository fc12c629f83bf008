"""Flying the invented landscape by day and by night."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np
from scipy import ndimage
from scipy.interpolate import RegularGridInterpolator

from ..images import grid_points
from ..units import ZERO_CELSIUS_K
from .conduction import summer_day, surface_temperature_k
from .landscape import MARGIN, PIXEL_M, SHAPE, TARGETS, Landscape, draw_landscape, texture, to_ground
from .photogrammetry import colour_photo, surface_model_m

LATITUDE_DEG, DECLINATION_DEG = 52.6, 23.4
DAY_TIME, NIGHT_TIME = "2024-06-19T13:30Z", "2024-06-20T03:15Z"
_SOLAR_HOURS = [13.4, 3.15]
WAVELENGTHS_UM = (0.475, 0.560, 0.668, 0.842)
_ALBEDO_WEIGHTS = np.array([0.2, 0.17, 0.2, 0.43])
DAY_CAMERA, NIGHT_CAMERA = (0.04, -268.0), (0.025, -151.0)
"""Kelvin for each count, and °C at zero counts."""


@dataclass(frozen=True)
class Survey:
    """What the crew brings home, and the truth behind it. Counts of 0 are nodata.

    `targets` gives each one's place in metres, and the thermometer's day and night readings.
    """

    day_counts: np.ndarray
    night_counts: np.ndarray
    reflectance: np.ndarray
    targets: dict[str, tuple[float, float, float, float]]
    day_c: np.ndarray
    night_c: np.ndarray
    inertia: np.ndarray
    albedo: np.ndarray
    dsm_m: np.ndarray = field(default_factory=lambda: np.empty(0))
    photo: np.ndarray = field(default_factory=lambda: np.empty(0))


def night_shows(pixels: np.ndarray) -> np.ndarray:
    """The true place of each night pixel: a shift of 11 m, a turn of 1.2°, 1 % of scale and a wobble of a metre."""
    x, y = (pixels - np.array(SHAPE[::-1]) / 2).T
    turned = (x + 1j * y) * (1.01 * np.exp(1j * np.radians(1.2)) - 1)
    return pixels + np.column_stack([turned.real + 18.4 + 2 * np.sin(y / 95), turned.imag - 12.7 + 2 * np.cos(x / 120)])


def simulate_survey(seed: int = 2004) -> Survey:
    rng = np.random.default_rng(seed)
    land = draw_landscape(rng)
    albedo = np.tensordot(_ALBEDO_WEIGHTS, land.reflectance, 1)
    day, night = (ndimage.gaussian_filter(image, 0.7) for image in _temperatures_c(land, albedo))
    inner = np.s_[..., MARGIN:-MARGIN, MARGIN:-MARGIN]
    pixels = grid_points(np.arange(SHAPE[1]), np.arange(SHAPE[0])) + 0.5

    def at(image: np.ndarray, points: np.ndarray) -> np.ndarray:
        return np.asarray(ndimage.map_coordinates(image, (points + MARGIN - 0.5).T[::-1]))

    places = to_ground(np.array(list(TARGETS.values())))
    readings = [
        at(ndimage.uniform_filter(image, 3), places / PIXEL_M) + rng.normal(0, 0.1, len(places))
        for image in (day, night)
    ]
    reflectance = (land.reflectance * land.sunlight)[inner]
    return Survey(
        day_counts=_photograph(rng, day[inner], DAY_CAMERA),
        night_counts=_photograph(rng, at(night, night_shows(pixels)).reshape(SHAPE), NIGHT_CAMERA),
        reflectance=reflectance * (1 + rng.normal(0, 0.015, reflectance.shape)),
        targets={name: tuple(row) for name, row in zip(TARGETS, np.column_stack([places, *readings]).tolist())},
        day_c=day[inner],
        night_c=night[inner],
        inertia=land.inertia[inner],
        albedo=albedo[inner],
        dsm_m=surface_model_m(rng, land),
        photo=colour_photo(rng, land),
    )


def _temperatures_c(land: Landscape, albedo: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Run the model for a table of ground types, and look each pixel up in it."""
    axes = (np.linspace(np.log(300), np.log(12000), 14), np.linspace(0, 1.1, 4), np.geomspace(14, 37, 5))
    log_inertia, absorbed, exchange = (values.ravel() for values in np.meshgrid(*axes, indexing="ij"))
    weather = summer_day(absorbed, exchange, LATITUDE_DEG, DECLINATION_DEG)
    tables = surface_temperature_k(np.exp(log_inertia), weather, _SOLAR_HOURS) - ZERO_CELSIUS_K
    heating = (1 - albedo) * land.sensible
    # Shadows move with the sun, so by night they have left nothing.
    day, night = (
        RegularGridInterpolator(axes, table.reshape([len(axis) for axis in axes]))(
            (np.log(land.inertia), share, land.exchange)
        )
        for table, share in zip(tables, (heating * land.sunlight, heating))
    )
    return day, night


def _photograph(rng: np.random.Generator, temperature_c: np.ndarray, camera: tuple[float, float]) -> np.ndarray:
    """Counts with sensor noise, faint flight lines and the stepped outline of a mosaic."""
    rows, columns = np.indices(SHAPE)
    flight_lines = 0.04 * np.sin(2 * np.pi * rows / 130 + rng.uniform(0, 6))
    noise = rng.normal(0, 0.05, SHAPE) + 0.025 * texture(rng, SHAPE, 1.0)
    counts = np.round((temperature_c + flight_lines + noise - camera[1]) / camera[0]).astype(np.uint16)
    west, east, north, south = rng.integers(2, 16, (4, 16))
    along, down = columns // 70, rows // 65
    outside = (columns < west[down]) | (columns >= SHAPE[1] - east[down])
    outside |= (rows < north[along]) | (rows >= SHAPE[0] - south[along])
    counts[outside] = 0
    return counts
