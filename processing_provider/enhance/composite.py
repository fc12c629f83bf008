"""Colour composite of three bands from any rasters."""

from __future__ import annotations

from typing import Any

from osgeo import gdal

from ...algorithms.enhance.stretches import ValueRange
from ...algorithms.translation import tr
from ...geodata.rasters.padding import without_padding
from ...geodata.rasters.raster import Band
from ...geodata.rasters.regrid import aligned
from ...geodata.rasters.stack import Stack
from .. import parameters as p, styles
from ..base import Algorithm
from ..run import Run
from .stretching import method_options, method_parameter, write_stretched

_COLOURS = {"RED": gdal.GCI_RedBand, "GREEN": gdal.GCI_GreenBand, "BLUE": gdal.GCI_BlueBand}


class Composite(Algorithm):
    ID = "composite"
    GROUP = "enhance"

    def displayName(self) -> str:
        return tr("Colour composite")

    def help_paragraphs(self) -> list[str]:
        return [
            tr(
                "Shows three bands, from any rasters, as red, green and blue. Each band is stretched separately, as "
                "in “Stretch contrast”. A good start is night thermal, near infrared and red. A mark that shows both "
                "in the temperature and in the crop then has its own colour."
            ),
            tr(
                "The result is on the grid of the red raster, and has data where all three bands have data. "
                "Co-register the images first, or edges will get coloured fringes."
            ),
        ]

    def declare(self) -> list[Any]:
        labels = (
            (tr("Red"), tr("Band for red")),
            (tr("Green"), tr("Band for green")),
            (tr("Blue"), tr("Band for blue")),
        )
        inputs = [
            (p.raster(key, label, tr("You can choose any raster.")), p.band(f"{key}_BAND", band, key))
            for key, (label, band) in zip(_COLOURS, labels)
        ]
        return [
            *(parameter for pair in inputs for parameter in pair),
            method_parameter(),
            *p.mask_and_per_feature(),
            *p.advanced(*method_options()),
            p.raster_output(
                "OUTPUT",
                tr("Composite"),
                tr("The result has three 8-bit bands with values from 1 to 255. The value 0 is nodata."),
            ),
        ]

    def execute(self, run: Run) -> dict[str, Any]:
        rasters = [run.raster(key, f"{key}_BAND") for key in _COLOURS]
        bands = [Band(raster.band_titles[0], "DN", colour=colour) for raster, colour in zip(rasters, _COLOURS.values())]
        output = run.outputs.raster("OUTPUT", bands, styles.image, byte=True)
        images = [aligned(run, raster, rasters[0], without_padding(run, raster)) for raster in rasters]
        write_stretched(run, Stack.of(rasters[0], *images, mask=run.mask(rasters[0])), output, ValueRange())
        return {}
