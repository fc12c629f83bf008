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
    MICASENSE = 5
    MICASENSE_M = 6
    DJI_P4 = 7
    DJI_MAVIC_3 = 8

    @property
    def label(self) -> str:
        return (
            tr("From the image's metadata"),
            tr("Daedalus ATM, bands 1 to 10 or 11"),
            tr("Landsat 7, bands 1 to 5 and 7"),
            tr("Landsat 8 or 9, bands 1 to 7"),
            tr("Parrot Sequoia: green, red, red edge, near infrared"),
            tr("MicaSense RedEdge-MX, RedEdge-P or Altum: blue, green, red, red edge, near infrared"),
            tr("MicaSense RedEdge-M: blue, green, red, red edge, near infrared"),
            tr("DJI P4 Multispectral: blue, green, red, red edge, near infrared"),
            tr("DJI Mavic 3 Multispectral: green, red, red edge, near infrared"),
        )[self]

    @property
    def is_drone(self) -> bool:
        """Such a camera's bands are stacked by other programs, each in an order of its own."""
        return self >= Preset.SEQUOIA

    def named(self, name: str) -> Passband | None:
        """The sensor's band of this name, such as `Red edge` or `NIR`. None if the name tells nothing."""
        colour = colour_of(name)
        if colour is None or self == Preset.METADATA:
            return None
        _, low, best, high = _COLOURS[colour]
        own = [band for band in parse_wavelengths(_PRESETS[self]) if low <= band.centre_um <= high]
        if own:
            return min(own, key=lambda band: abs(band.centre_um - best))
        if colour in ("thermal", "panchromatic"):
            return _BESIDE_THE_COLOURS[colour]
        raise ThermoError(tr("A band is called “{name}”, but SENSOR has no such band.", name=name))

    def passbands(self, count: int) -> list[Passband]:
        bands = parse_wavelengths(_PRESETS[self])
        return bands[:count] if self == Preset.ATM and count == 10 else bands


_PRESETS = {
    # McManus (2004), Table 3.1.
    Preset.ATM: "424-448 469-518 522-601 594-635 627-694 691-761 754-924 879-1027 1600-1785 2097-2391 8400-11500",
    Preset.LANDSAT_7: "450-520 520-600 630-690 770-900 1550-1750 2090-2350",
    Preset.LANDSAT_8: "430-450 450-510 530-590 640-670 850-880 1570-1650 2110-2290",
    Preset.SEQUOIA: "530-570 640-680 730-740 770-810",
    # The makers give centres and widths.
    Preset.MICASENSE: "459-491 546.5-573.5 661-675 711-723 813.5-870.5",
    Preset.MICASENSE_M: "465-485 550-570 663-673 712-722 820-860",
    Preset.DJI_P4: "434-466 544-576 634-666 714-746 814-866",
    Preset.DJI_MAVIC_3: "544-576 634-666 714-746 834-886",
}
# What each is called, and where it lies in µm: the least, the best and the most. The first that fits a name holds.
_COLOURS = {
    "red edge": ("red ?edge|reg?|rote kante", 0.7, 0.72, 0.76),
    "short-wave 2": ("swir ?22?", 2.0, 2.2, 2.4),
    "short-wave 1": ("swir ?16?", 1.5, 1.6, 1.8),
    "near infrared": ("nir|near ?(ir|infra ?red)|nahes infrarot", *NEAR_INFRARED_UM),
    "thermal": ("lwir|tir|thermal( ?ir)?", 8, 10, 14),
    "panchromatic": ("pan(chro(matic)?)?", 0, 0, 0),
    "coastal": ("coastal( aerosol| blue)?", 0.42, 0.44, 0.449),
    "blue": ("blue?|blau", 0.445, 0.48, 0.5),
    "green": ("green|gre|grün", 0.52, 0.56, 0.58),
    "red": ("red|rot", *RED_UM),
}
_BESIDE_THE_COLOURS = {"thermal": Passband(11, 6, True), "panchromatic": Passband(0.6345, 0.463, True)}
"""The further bands of an Altum or a RedEdge-P."""
_INITIALS = {"b": "blue", "g": "green", "r": "red", "n": "near infrared"}


def colour_of(name: str) -> str | None:
    """The part of the spectrum that a band's name stands for."""
    words = " ".join(re.findall(r"[^\W_]+", name.lower()))
    found = (colour for colour, (pattern, *_) in _COLOURS.items() if re.search(rf"\b({pattern})\b", words))
    return next(found, _INITIALS.get(words))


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
