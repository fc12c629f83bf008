"""Albedo from reflectance."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...algorithms.radiometry.surface import AlbedoMethod, albedo_weights
from ...algorithms.translation import tr
from ...geodata.rasters.engine import write
from ...geodata.rasters.raster import Band
from .. import parameters as p, styles
from ..base import Algorithm
from ..run import Run
from .spectral_options import read_passbands, reflectance_bands, wavelength_parameters


class Albedo(Algorithm):
    ID = "albedo"
    GROUP = "calibrate"

    def displayName(self) -> str:
        return tr("Albedo from reflectance")

    def help_paragraphs(self) -> list[str]:
        return [
            tr(
                "Maps the albedo, which is the share of sunlight that the ground reflects. Thermal inertia needs it. "
                "Each band is weighted by the share of sunlight at the wavelengths nearest to it. Liang's formula for "
                "Landsat is 0.356 blue + 0.130 red + 0.373 near infrared + 0.085 and 0.072 of the two short-wave "
                "infrared bands − 0.0018."
            ),
            tr(
                "The ground is assumed to scatter light equally in all directions. Without short-wave infrared bands, "
                "the albedo of vegetation comes out too high. Without a near-infrared band, it comes out far too low. "
                "Shadows get a low albedo."
            ),
        ]

    def declare(self) -> list[Any]:
        return [
            p.raster("INPUT", tr("Reflectance"), tr("The values are fractions from 0 to 1.")),
            p.choice(
                "METHOD", tr("Weights"), tr("Liang's weights need five bands like those of Landsat."), AlbedoMethod
            ),
            *wavelength_parameters(),
            *p.advanced(p.mask()),
            p.raster_output("OUTPUT", tr("Albedo"), tr("The value is a fraction from 0 to 1.")),
        ]

    def execute(self, run: Run) -> dict[str, Any]:
        raster = run.raster("INPUT")
        bands = read_passbands(run, raster)
        weights, constant = albedo_weights(bands, run.choice("METHOD", AlbedoMethod))
        used = np.flatnonzero(weights).tolist()
        if len(used) <= 12:
            run.info(
                tr(
                    "Weights: {weights}.",
                    weights=", ".join(f"{bands[i].centre_um:.3f} µm {weights[i]:.3f}" for i in used),
                )
            )
        if max(bands[index].centre_um for index in used) < 0.75:
            run.warn(
                tr("There is no near-infrared band, and half of sunlight is infrared. Vegetation will be far too dark.")
            )
        stack, shares = reflectance_bands(run, raster, used), weights[used].astype(np.float32)
        output = run.outputs.raster("OUTPUT", [Band(tr("Albedo"))], styles.grey)
        write(run, stack, lambda tile: [np.einsum("b,byx->yx", shares, tile.values[0]) + constant], [output])
        return {}
