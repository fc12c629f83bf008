"""Counts or radiance to the reflectance factor, on level or sloping ground."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace
from typing import Any

import numpy as np
from qgis.core import QgsProcessing, QgsProcessingOutputNumber

from ...algorithms.errors import ThermoError
from ...algorithms.ground.illumination import Sun, mode, reflectance_factor
from ...algorithms.images import Converted
from ...algorithms.sun import sun_position
from ...algorithms.translation import tr
from ...geodata.rasters.engine import distributions, write
from ...geodata.rasters.raster import Band, Raster
from ...geodata.rasters.stack import Stack, Tile
from .. import parameters as p, styles
from ..base import Algorithm
from ..run import Run
from ..sunlight import dem_parameter, read_slopes, read_sun, sun_parameters

_FEWEST_SHADOWED = 20
_SAME_DISTANCE_AU = 0.002
"""Less than this changes reflectance by under half a per cent."""


class ReflectanceFactor(Algorithm):
    ID = "reflectancefactor"
    GROUP = "calibrate"

    def displayName(self) -> str:
        return tr("Reflectance factor")

    def help_paragraphs(self) -> list[str]:
        return [
            tr(
                "Converts one band to reflectance without ground targets. The formula is R = π (L − path radiance) / "
                "(μ0 E0 exp(−τ / cos z) exp(−τ / μ)), where L = gain × value + offset. The angle z is the sun's "
                "zenith angle. μ0 is the cosine of the angle between the slope's normal and the sun, and μ is the "
                "same for a sensor straight above."
            ),
            tr(
                "The path radiance is the light that the air adds. You can give its value, or let it be taken from "
                "the most common radiance in shadows."
            ),
            tr(
                "Saturated pixels, slopes that face away from the sun, and results above 1 become nodata. Skylight "
                "and cast shadows are not modelled, so slopes that the sun only grazes come out too bright."
            ),
        ]

    def declare(self) -> list[Any]:
        radiance = tr("Give it in W m⁻² sr⁻¹ µm⁻¹, and not in counts.")
        return [
            p.raster("INPUT", tr("Image"), tr("The image may hold raw counts or radiance.")),
            p.band("BAND", tr("Band"), "INPUT"),
            p.number(
                "GAIN", tr("Gain"), tr("This is the radiance that one count stands for."), 1, -1e9, 1e9, decimals=8
            ),
            p.number("OFFSET", tr("Offset"), radiance, 0, -1e9, 1e9, decimals=8),
            p.number(
                "IRRADIANCE",
                tr("Irradiance E0 (W m⁻² µm⁻¹)"),
                tr("This is the sunlight in this band above the atmosphere."),
                None,
                0,
                1e9,
                required=True,
            ),
            p.number("OPTICAL_DEPTH", tr("Optical depth τ"), tr("It is about 0.1 in clear air."), 0, 0, 5, decimals=4),
            p.number("PATH_RADIANCE", tr("Path radiance"), radiance, None, -1e9, 1e9, decimals=6),
            p.features(
                "SHADOWS",
                tr("Shadows"),
                tr("Instead of a path radiance, you can give polygons that lie in full shadow."),
                QgsProcessing.SourceType.TypeVectorPolygon,
                optional=True,
            ),
            *sun_parameters("", tr("Sun elevation (°)"), tr("Sun azimuth (°)"), tr("Time of the image")),
            dem_parameter(),
            *p.advanced(
                p.flag(
                    "DEM_SHADOWS",
                    tr("Take shadows from the DEM"),
                    tr("Slopes that face away from the sun then count as shadows."),
                ),
                p.number(
                    "SUN_DISTANCE",
                    tr("Distance to the sun (AU)"),
                    tr(
                        "E0 is divided by the square of this distance. If you leave it empty, it is computed from the "
                        "time of the image. Without a time, it is 1."
                    ),
                    None,
                    0.9,
                    1.1,
                    decimals=5,
                ),
                p.number(
                    "SATURATION",
                    tr("Saturated from"),
                    tr("If you leave this empty, 255 counts as saturated in an 8-bit image."),
                    None,
                    0,
                    1e12,
                ),
                p.mask(
                    tr(
                        "Give polygons in any CRS. The result is nodata outside them, but shadows that lie outside "
                        "are still used."
                    )
                ),
            ),
            p.raster_output("OUTPUT", tr("Reflectance factor"), tr("The values are fractions from 0 to 1.")),
            QgsProcessingOutputNumber("PATH_RADIANCE_USED", tr("Path radiance")),
        ]

    def execute(self, run: Run) -> dict[str, Any]:
        raster, stack = run.single_band()
        band = Band(tr("Reflectance factor"), "", _spectral_tags(raster))
        output = run.outputs.raster("OUTPUT", [band], styles.grey)
        sun, gain, offset = read_sun(run, raster), run.number("GAIN"), run.number("OFFSET")
        irradiance, depth = run.number("IRRADIANCE") / _sun_distance_au(run) ** 2, run.number("OPTICAL_DEPTH")
        saturation = run.optional_number("SATURATION") or (255 if raster.is_picture else np.inf)
        radiance = Converted(stack.images[0], lambda v: np.where(v < saturation, gain * v + offset, np.float32(np.nan)))
        stack = replace(stack, images=[radiance, *read_slopes(run, raster)])
        run.phase(0, 30)
        path = _path_radiance(run, raster, stack, sun)

        def compute(tile: Tile) -> list[np.ndarray]:
            values, normals = tile.values[0][0], tile.values[1] if len(tile.values) > 1 else None
            result = reflectance_factor(values - path, sun, normals, irradiance=irradiance, optical_depth=depth)
            tile.count("data", ~np.isnan(values))
            tile.count("lit", ~np.isnan(result))
            tile.count("high", result > 1)
            tile.count("negative", result < 0)
            result[result > 1] = np.nan
            return [result]

        run.phase(30, 100)
        _check(run, write(run, stack, compute, [output]))
        return {"PATH_RADIANCE_USED": path}


def _sun_distance_au(run: Run) -> float:
    given, time = run.optional_number("SUN_DISTANCE"), run.time("TIME")
    if time is None:
        return given or 1.0
    true = sun_position(time, 0, 0).distance_au
    if given is None:
        run.info(tr("At TIME the sun is {distance:.4f} AU away.", distance=true))
    elif abs(given - true) > _SAME_DISTANCE_AU:
        run.warn(
            tr(
                "SUN_DISTANCE is {given:g}, but at TIME the sun is {distance:.4f} AU away. Leave it empty, unless "
                "IRRADIANCE is already the value for that day.",
                given=given,
                distance=true,
            )
        )
    return given or true


def _spectral_tags(raster: Raster) -> dict[str, str]:
    return {key: value for key, value in raster.bands[0].metadata.items() if key.lower().startswith("wavelength")}


def _path_radiance(run: Run, raster: Raster, stack: Stack, sun: Sun) -> float:
    given, drawn, from_dem = run.optional_number("PATH_RADIANCE"), run.mask(raster, "SHADOWS"), run.flag("DEM_SHADOWS")
    if drawn is None and not from_dem:
        if given is None:
            run.warn(
                tr(
                    "No path radiance is subtracted, so haze is counted as light from the ground. Set PATH_RADIANCE "
                    "or SHADOWS."
                )
            )
        return given or 0.0
    if given:
        raise ThermoError(tr("Set either PATH_RADIANCE or shadows to take it from."))
    if from_dem and not run.has_raster("DEM"):
        raise ThermoError(tr("DEM_SHADOWS needs DEM."))

    def shadowed(tile: Tile) -> list[np.ndarray]:
        values = tile.values[0][0]
        return [values[sun.cosines(tile.values[1])[0] <= 0] if from_dem else values]

    found = distributions(run, replace(stack, mask=drawn), shadowed)
    count = found[0][0].count if found else 0
    if count < _FEWEST_SHADOWED:
        raise ThermoError(
            tr(
                "The shadows hold {count} pixels, and {needed} are needed. Draw more SHADOWS, or set PATH_RADIANCE.",
                count=count,
                needed=_FEWEST_SHADOWED,
            )
        )
    path = mode(found[0][0].sample)
    run.info(tr("The path radiance is {value:.5g}, the mode of {count} shadowed pixels.", value=path, count=count))
    return path


def _check(run: Run, counts: Counter[str]) -> None:
    if not counts["lit"]:
        raise ThermoError(tr("No pixel is both sunlit and unsaturated. Check the sun, DEM and SATURATION."))
    if 2 * (counts["high"] + counts["negative"]) > counts["lit"]:
        raise ThermoError(
            tr(
                "Most reflectances come out below 0 or above 1. Check GAIN, OFFSET, IRRADIANCE and PATH_RADIANCE, and "
                "that their units agree."
            )
        )
    lost = counts["data"] - counts["lit"] + counts["high"]
    (run.warn if lost + counts["negative"] > 0.05 * counts["data"] else run.info)(
        tr(
            "{lost:.1f} % of the pixels are nodata, because they face away from the sun, have no height or come out "
            "above 1. {dark:.1f} % are darker than the path radiance, and so their reflectance is negative.",
            lost=100 * lost / counts["data"],
            dark=100 * counts["negative"] / counts["data"],
        )
    )
