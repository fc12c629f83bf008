"""Temperature units: reading a tag, telling them by the values, and converting to °C."""

from __future__ import annotations

import re
from enum import IntEnum

import numpy as np

from .translation import tr

ZERO_CELSIUS_K = 273.15
POSSIBLE_C = (-120.0, 380.0)
"""Values outside this range are fill or faults, not ground. The top lies just under 65535 centikelvin."""


class Unit(IntEnum):
    AUTOMATIC = 0
    CELSIUS = 1
    KELVIN = 2
    FAHRENHEIT = 3
    CENTIKELVIN = 4
    DECICELSIUS = 5
    LANDSAT = 6
    KELVIN_BY_25 = 7
    CENTICELSIUS_FROM_MINUS_100 = 8

    @property
    def label(self) -> str:
        return (
            tr("Automatic"),
            tr("Celsius"),
            tr("Kelvin"),
            tr("Fahrenheit"),
            tr("Centikelvin"),
            tr("Tenths of a degree Celsius"),
            tr("Landsat Collection 2 surface temperature"),
            "0.04 × DN - 273.15",
            "0.01 × DN - 100",
        )[self]


_TO_CELSIUS = {
    Unit.CELSIUS: (1.0, 0.0),
    Unit.KELVIN: (1.0, -ZERO_CELSIUS_K),
    Unit.FAHRENHEIT: (5 / 9, -160 / 9),
    Unit.CENTIKELVIN: (0.01, -ZERO_CELSIUS_K),
    Unit.DECICELSIUS: (0.1, 0.0),
    Unit.LANDSAT: (0.00341802, 149 - ZERO_CELSIUS_K),
    Unit.KELVIN_BY_25: (0.04, -ZERO_CELSIUS_K),
    Unit.CENTICELSIUS_FROM_MINUS_100: (0.01, -100.0),
}
_TAGS = {
    Unit.CELSIUS: r"c|℃|cel|celsius|celcius|centigrade",
    Unit.KELVIN: r"k|kelvins?",
    Unit.FAHRENHEIT: r"f|℉|fahrenheit",
    Unit.CENTIKELVIN: r"ck|centikelvins?|(k|kelvins?)[*x×]100|0\.01(k|kelvins?)",
    Unit.DECICELSIUS: r"decicelsius|(c|celsius)[*x×]10|0\.1(c|celsius)",
}


def to_celsius(values: np.ndarray, unit: Unit) -> np.ndarray:
    gain, offset = _TO_CELSIUS[unit]
    return values * gain + offset if gain != 1 else values + offset


def unit_of_tag(tag: str) -> Unit | None:
    """The unit that a tag such as `K`, `degC` or `degrees_Fahrenheit` names."""
    bare = re.sub(r"degrees?|deg|[°º˚\s_()\[\]]", "", tag.lower())
    return next((unit for unit, pattern in _TAGS.items() if re.fullmatch(pattern, bare)), None)


def unit_of_column(name: str) -> Unit | None:
    """The unit at the end of a column name such as `temp_f` or `Temperature (°C)`."""
    words = re.findall(r"[^\W_]+|[℃℉]", name)
    return unit_of_tag(words[-1]) if len(words) > 1 or (len(name) > 1 and words) else None


def difference_unit(tag: str) -> str:
    """The tag for a difference between values with this tag."""
    return "K" if unit_of_tag(tag) == Unit.CELSIUS else tag


def is_signal_tag(tag: str) -> bool:
    """Whether a tag says that the values are counts or radiance."""
    return bool(re.search(r"\b(dn|counts?|digital numbers?|radiance)\b|sr\b", tag.lower()))


def is_plausible(values: np.ndarray, unit: Unit) -> bool:
    """Whether most values, read in this unit, could be temperatures of the ground."""
    return bool(-100 <= np.median(to_celsius(values, unit)) <= 150)


def sensible_units(values: np.ndarray) -> list[Unit]:
    """The units in which these values look like a survey. One entry settles it; none means raw signal.

    Celsius and Fahrenheit overlap. A median of up to 55 is taken as Celsius, the unit of thermal cameras. Above
    that, hot ground in Celsius cannot be told from mild ground in Fahrenheit, so both are returned.
    """
    low, median, high = np.percentile(values, [2, 50, 98])
    for unit in (Unit.KELVIN, Unit.CENTIKELVIN):
        coldest, middle, hottest = to_celsius(np.array([low, median, high]), unit)
        if coldest >= -90 and -60 <= middle <= 80 and hottest <= 130:
            return [unit]
    if low >= -90 and median <= 55 and high <= 110:
        return [Unit.CELSIUS]
    return [Unit.CELSIUS, Unit.FAHRENHEIT] if low >= -60 and median <= 160 and high <= 190 else []
