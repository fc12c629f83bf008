"""Emissivity from the vegetation index."""

from __future__ import annotations

from typing import Any

from ...algorithms.errors import ThermoError
from ...algorithms.radiometry.bands import NEAR_INFRARED_UM, RED_UM, band_near
from ...algorithms.radiometry.surface import emissivity_from_ndvi
from ...algorithms.translation import tr
from ...geodata.rasters.engine import write
from ...geodata.rasters.raster import Band
from .. import parameters as p, styles
from ..base import Algorithm
from ..run import Run
from .spectral_options import read_passbands, reflectance_bands, wavelength_parameters


class Emissivity(Algorithm):
    ID = "emissivity"
    GROUP = "calibrate"

    def displayName(self) -> str:
        return tr("Emissivity from reflectance")

    def help_paragraphs(self) -> list[str]:
        return [
            tr(
                "Maps the emissivity, which says how well the ground radiates heat. With this map, a change in plant "
                "cover is not mistaken for a change in temperature."
            ),
            tr(
                "It mixes the emissivities of bare soil and of full plant cover in proportion to the cover. The cover "
                "is ((NDVI − bare) / (full − bare))², with NDVI from the red and near-infrared bands. The result "
                "changes smoothly. The usual threshold method has a jump worth about one kelvin, which draws false "
                "outlines."
            ),
            tr(
                "Water, roofs and roads get the value of bare soil, which may be wrong for them. That value may also "
                "be wrong for dry sand and dead crops."
            ),
        ]

    def declare(self) -> list[Any]:
        usual, found = (
            tr("The default is the usual value in NDVI methods."),
            tr("If you leave this empty, the band is found by its wavelength."),
        )
        return [
            p.raster("INPUT", tr("Reflectance"), tr("The values are fractions from 0 to 1.")),
            *wavelength_parameters(),
            *p.advanced(
                p.number("RED_BAND", tr("Red band"), found, None, 1, 100_000, whole=True),
                p.number("NIR_BAND", tr("Near-infrared band"), found, None, 1, 100_000, whole=True),
                p.number("SOIL_NDVI", tr("NDVI of bare soil"), usual, 0.2, -1, 1),
                p.number("VEGETATION_NDVI", tr("NDVI of full cover"), usual, 0.5, -1, 1),
                p.number("SOIL_EMISSIVITY", tr("Emissivity of bare soil"), usual, 0.97, 0.5, 1),
                p.number("VEGETATION_EMISSIVITY", tr("Emissivity of full cover"), usual, 0.99, 0.5, 1),
                p.mask(),
            ),
            p.raster_output("OUTPUT", tr("Emissivity"), tr("The value is a fraction from 0 to 1.")),
        ]

    def execute(self, run: Run) -> dict[str, Any]:
        raster = run.raster("INPUT")
        ndvi, limits = ((run.number(f"SOIL_{key}"), run.number(f"VEGETATION_{key}")) for key in ("NDVI", "EMISSIVITY"))
        if ndvi[0] >= ndvi[1]:
            raise ThermoError(tr("SOIL_NDVI must be less than VEGETATION_NDVI."))
        indices = []
        for key, where in (("RED_BAND", RED_UM), ("NIR_BAND", NEAR_INFRARED_UM)):
            number = run.optional_number(key)
            if number is not None and number not in raster.numbers:
                raise ThermoError(
                    tr(
                        "{name} has no band {band}; it has {count}.",
                        name=raster.name,
                        band=int(number),
                        count=raster.band_count,
                    )
                )
            indices.append(
                band_near(read_passbands(run, raster), *where) if number is None else raster.numbers.index(int(number))
            )
        stack, output = (
            reflectance_bands(run, raster, indices),
            run.outputs.raster("OUTPUT", [Band(tr("Emissivity"))], styles.grey),
        )
        write(
            run,
            stack,
            lambda tile: [emissivity_from_ndvi(tile.values[0][0], tile.values[0][1], ndvi=ndvi, emissivity=limits)],
            [output],
        )
        return {}
