"""The wavelengths of a raster's bands."""

from __future__ import annotations

import re

from ...algorithms.errors import ThermoError
from ...algorithms.radiometry.bands import Passband, Preset, in_micrometres, parse_wavelengths
from ...algorithms.translation import tr
from .raster import Band, Raster

_NUMBER = r"\d+\.?\d*(?:[eE][+-]?\d+)?"


def named_passbands(raster: Raster, preset: Preset) -> list[Passband] | None:
    """The preset's bands in the order that the raster's own names or wavelengths give; None if it has neither.

    One unnamed band is the one that is left over.
    """
    found = [preset.named(band.name) for band in raster.bands]
    if not any(found):
        try:
            return passbands(raster, "", Preset.METADATA) if preset.is_drone else None
        except ThermoError:
            return None
    usual = preset.passbands(raster.band_count)
    if len(found) == len(usual) and all(band in (None, expected) for band, expected in zip(found, usual)):
        return usual
    left = [band for band in usual if band not in found]
    if found.count(None) == len(left) == 1:
        found[found.index(None)] = left[0]
    known = [band for band in found if band]
    if len(set(known)) < len(found):
        names = ", ".join(f"“{band.name}”" for band in raster.bands)
        raise ThermoError(
            tr("The band names of {name} do not fit SENSOR: {names}. Set WAVELENGTHS.", name=raster.name, names=names)
        )
    return known


def passbands(raster: Raster, text: str, preset: Preset) -> list[Passband]:
    """From the user's `text`, else from the preset by name or in its order, else from the metadata or the names."""
    named = None if text or preset == Preset.METADATA else named_passbands(raster, preset)
    if named:
        return named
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
