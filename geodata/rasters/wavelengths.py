"""The wavelengths of a raster's bands."""

from __future__ import annotations

import re

from ...algorithms.errors import ThermoError
from ...algorithms.radiometry.bands import Passband, Preset, in_micrometres, parse_wavelengths
from ...algorithms.translation import tr
from .raster import Band, Raster

_NUMBER = r"\d+\.?\d*(?:[eE][+-]?\d+)?"


def passbands(raster: Raster, text: str, preset: Preset) -> list[Passband]:
    """From the user's `text`, else from the preset, else from the metadata or the names of the bands."""
    if text or preset != Preset.METADATA:
        bands = parse_wavelengths(text) if text else preset.passbands(raster.band_count)
        if len(bands) != raster.band_count:
            raise ThermoError(
                tr(
                    "{name} has {count} bands, but {key} gives {given}.",
                    name=raster.name,
                    count=raster.band_count,
                    key="WAVELENGTHS" if text else "SENSOR",
                    given=len(bands),
                )
            )
        return bands
    widths = re.findall(_NUMBER, raster.metadata.get("fwhm", ""))
    bands = []
    for number, band in zip(raster.numbers, raster.bands):
        tags = {key.lower(): value for key, value in band.metadata.items()}
        centre = re.fullmatch(rf"\s*({_NUMBER})\D*", tags.get("wavelength", "")) or re.search(
            rf"({_NUMBER})\s*(nm|[µμu]m|nanom|microm)", band.name, re.IGNORECASE
        )
        if centre is None:
            raise ThermoError(
                tr("Band {band} of {name} has no wavelength. Set SENSOR or WAVELENGTHS.", band=number, name=raster.name)
            )
        value, width = float(centre[1]), re.findall(_NUMBER, tags.get("fwhm", "")) or widths[number - 1 : number]
        factor = in_micrometres(value) / (value or 1)
        bands.append(
            Passband(value * factor, float(width[0]) * factor)
            if width and float(width[0])
            else Passband(value * factor)
        )
    return bands


def tagged(band: Band, wavelength_um: float) -> dict[str, str]:
    """The band's metadata with its wavelength, so that later steps need not be told again."""
    if "wavelength" in band.metadata:
        return band.metadata
    return {**band.metadata, "wavelength": f"{wavelength_um:.6g}", "wavelength_units": "Micrometers"}
