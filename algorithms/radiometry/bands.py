"""The wavelengths of an image's bands, and field spectra as those bands see them."""

from __future__ import annotations

import re
from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from ..errors import ThermoError
from ..translation import tr

_UNKNOWN_WIDTH_UM = 0.01
_WIDEST_GAP_UM = 0.12
RED_UM, NEAR_INFRARED_UM = (0.6, 0.66, 0.7), (0.75, 0.84, 1.0)
"""For `band_near`."""


@dataclass(frozen=True)
class Passband:
    """`width_um` is the whole width of a `flat` band, and else that of a Gaussian at half its height."""

    centre_um: float
    width_um: float = _UNKNOWN_WIDTH_UM
    flat: bool = False


@dataclass(frozen=True)
class Spectrum:
    """Reflectance as a fraction, at rising wavelengths."""

    name: str
    wavelengths_um: np.ndarray
    reflectance: np.ndarray

    def through(self, band: Passband) -> float:
        """NaN unless the spectrum covers the band."""
        known, half = self.wavelengths_um, band.width_um / 2
        if (
            band.centre_um - half < known[0] - _UNKNOWN_WIDTH_UM / 2
            or band.centre_um + half > known[-1] + _UNKNOWN_WIDTH_UM / 2
        ):
            return np.nan
        if np.abs(known - band.centre_um).min() > max(half, _WIDEST_GAP_UM / 2):
            return np.nan
        offsets = (np.arange(200) - 99.5) / 100 * (1 if band.flat else 3)
        weights = None if band.flat else 0.5 ** (offsets**2)
        return float(np.average(np.interp(band.centre_um + half * offsets, known, self.reflectance), weights=weights))


class Preset(IntEnum):
    METADATA = 0
    ATM = 1
    LANDSAT_7 = 2
    LANDSAT_8 = 3
    SEQUOIA = 4

    @property
    def label(self) -> str:
        return (
            tr("From the image's metadata"),
            tr("Daedalus ATM, bands 1 to 10 or 11"),
            tr("Landsat 7, bands 1 to 5 and 7"),
            tr("Landsat 8 or 9, bands 1 to 7"),
            tr("Parrot Sequoia: green, red, red edge, near infrared"),
        )[self]

    def passbands(self, count: int) -> list[Passband]:
        bands = parse_wavelengths(_PRESETS[self])
        return bands[:count] if self == Preset.ATM and count == 10 else bands


_PRESETS = {
    # McManus (2004), Table 3.1.
    Preset.ATM: "424-448 469-518 522-601 594-635 627-694 691-761 754-924 879-1027 1600-1785 2097-2391 8400-11500",
    Preset.LANDSAT_7: "450-520 520-600 630-690 770-900 1550-1750 2090-2350",
    Preset.LANDSAT_8: "430-450 450-510 530-590 640-670 850-880 1570-1650 2110-2290",
    Preset.SEQUOIA: "530-570 640-680 730-740 770-810",
}


def in_micrometres(wavelength: float) -> float:
    """No band lies between 100 µm and 100 nm, so the size tells the unit."""
    return wavelength / 1000 if wavelength > 100 else wavelength


def parse_wavelengths(text: str) -> list[Passband]:
    """Centres or ranges in nm or µm, such as `475, 560, 630-690`. With semicolons, commas are decimal marks."""
    plain = re.sub(r"\s*[-–]\s*", "-", re.sub(r"[nµμu]m", "", text.replace(",", ".") if ";" in text else text))
    bands = []
    for cell in re.split(r"[;,\s]+", plain.strip(" ;,")):
        ends = (
            [in_micrometres(float(end)) for end in cell.split("-")]
            if re.fullmatch(r"\d*\.?\d+(-\d*\.?\d+)?", cell)
            else [0.0]
        )
        if not 0.2 <= ends[0] <= ends[-1] <= 20:
            raise ThermoError(tr("WAVELENGTHS has “{cell}”; give nm or µm, like 475, 560, 630-690.", cell=cell))
        bands.append(Passband(sum(ends) / 2, ends[1] - ends[0], True) if ends[-1] > ends[0] else Passband(ends[0]))
    return bands


def band_near(bands: list[Passband], low_um: float, best_um: float, high_um: float) -> int:
    """The index of the band nearest `best_um` within the limits."""
    index = int(np.argmin([abs(band.centre_um - best_um) for band in bands]))
    if not low_um <= bands[index].centre_um <= high_um:
        raise ThermoError(
            tr("INPUT has no band between {low:g} and {high:g} µm, which this needs.", low=low_um, high=high_um)
        )
    return index
