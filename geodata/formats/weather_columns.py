"""Which columns of a weather station's table hold what, and in which unit."""

from __future__ import annotations

import re
from enum import Enum, IntEnum

from ...algorithms.errors import ThermoError
from ...algorithms.translation import tr
from ..text.quantities import ENERGY, IRRADIANCE, SPEED, factor_in, words
from ..text.tables import Table
from .logger_columns import chosen_columns, column_name


class Quantity(Enum):
    """The values are the parameters that choose the columns."""

    SUNSHINE = "SUNSHINE_COLUMN"
    AIR = "AIR_COLUMN"
    WIND = "WIND_COLUMN"
    SKY = "SKY_COLUMN"
    SURFACE = "SURFACE_COLUMN"

    @property
    def label(self) -> str:
        labels = (tr("sunshine"), tr("air temperature"), tr("wind"), tr("sky radiation"), tr("surface temperature"))
        return labels[list(Quantity).index(self)]


class WindUnit(IntEnum):
    AUTOMATIC = 0
    METRES_A_SECOND = 1
    KILOMETRES_AN_HOUR = 2
    MILES_AN_HOUR = 3
    KNOTS = 4

    @property
    def label(self) -> str:
        return (tr("Automatic"), "m/s", "km/h", "mph", tr("Knots"))[self]

    @property
    def in_m_s(self) -> float:
        return (1, 1, 1 / 3.6, 0.44704, 0.51444)[self]


# Patterns are matched against `words`. For each quantity: names that say it, that may, and that rule it out.
_SPREAD = r"\b(max\w*|min|minimum|std\w*|sd|hi|high|low|flag|qc|qa|quality)\b"
_NOT_DOWN = r"\b(up\w*|out|outgoing|net|refl\w*|[sl]wu|r[sl]u|clear\w*|toa)\b"
_NOT_TEMPERATURE = r"\b(w ?m|rad\w*|hum\w*|rh|pressure|press|hpa|mbar|kpa|wind|speed|density|albedo|moist\w*|flux)\b|%"
_LONGWAVE = r"long ?wave|\blw(d|in|dn|down)?\b|\b(rld|rlds|dlr|dlw|strd|l ?down|l ?in|dw ir)\b|pyrgeo|gegenstrahl"
_SURFACE = r"surf|\b(skin|t ?skin|lst|irt|t ?sfc|sfc|targ\w*|radiometric)\b|oberfl|superfic"
_LIGHT = r"\bk?(lux|lx)\b|illumin"
_NAMES = {
    Quantity.SUNSHINE: (
        r"short ?wave|\bsw(d|in|dn|down)?\b|\b(ghi|rsds|ssrd|srad|slr|rg|rs|k ?down|k ?in)\b|global|solar|pyrano",
        r"sun|irradian|insolation|radia[tcz]|strahlung|rayonnement|\brad\b",
        _LIGHT,  # Found only to be refused by its unit.
        rf"{_NOT_DOWN}|{_LONGWAVE}|diff|direct|\b(dni|dhi|uv\w*|par|sky|duration|hours|time|energy)\b|zenith|azim|elev|"
        r"angle|mol|temp|volt",
    ),
    Quantity.AIR: (
        r"\b(air|aire|aria|t ?air|airt\w*|ta|at|t ?2 ?m?|ambient|temp out|outdoor|outside)\b|lufttemp|dry ?bulb",
        r"t[eé]mp|\bt\b|° ?[cf]\b",
        rf"{_NOT_TEMPERATURE}|{_SURFACE}|dew|taup|wet|soil|boden|ground|water|sky|panel|\bp ?temp|chill|index|feel|"
        r"apparent|inside|indoor|\bin temp|logger|batt|body|\bcm\b",
    ),
    Quantity.WIND: (
        r"wind ?(sp|vel|gesch)|\b(ws|wspd|wnd ?spd|ff|u ?2)\b",
        r"wind|\bv[ie]{1,2}nto?\b|speed",
        r"dir|richt|gust|böe|chill|\b(run|samp|tx|deg\w*|wd)\b|°",
    ),
    Quantity.SKY: (_LONGWAVE, r"\bsky\b|thermal rad|\bir (down|in)", rf"{_NOT_DOWN}|temp|°|cover|short|\bsw\b|solar"),
    Quantity.SURFACE: (_SURFACE, r"\bts\b|\bground temp|\bir temp", rf"{_NOT_TEMPERATURE}|\bair\b|{_LONGWAVE}|wave"),
}


def find_column(table: Table, quantity: Quantity, chosen: str, taken: list[int]) -> int | None:
    """`chosen` is the user's name or number for it, 0 for none, or empty."""
    if chosen:
        return None if chosen == "0" else _chosen(table, quantity, chosen)
    *patterns, excluded = _NAMES[quantity]
    titles = {column: words(table.title(column)) for column in range(len(table.header)) if column not in taken}
    titles = {column: title for column, title in titles.items() if not re.search(f"{excluded}|{_SPREAD}", title)}
    for pattern in patterns:
        found = [column for column, title in titles.items() if re.search(pattern, title)]
        # Loggers give the sum of the sunshine beside its mean, and the light beside the heat.
        found = [column for column in found if not is_a_sum(titles[column])] or found
        found = [column for column in found if not re.search(_LIGHT, titles[column])] or found
        if len(found) > 1:
            raise ThermoError(
                tr(
                    "{name} has several columns that could be {quantity}: {columns}. Choose one with {key}.",
                    name=table.name,
                    quantity=quantity.label,
                    columns="; ".join(column_name(table, column) for column in found[:8]),
                    key=quantity.value,
                )
            )
        if found:
            return found[0]
    return None


def _chosen(table: Table, quantity: Quantity, text: str) -> int:
    if table.header.count(text) == 1:
        return table.header.index(text)
    try:
        (column,) = chosen_columns(table, re.sub("[,;]", " ", text))
    except (ThermoError, ValueError):
        raise ThermoError(
            tr(
                "{key}: “{text}” is not one column of {name}. Give its name, or its number counted from 1.",
                key=quantity.value,
                text=text,
                name=table.name,
            )
        ) from None
    return column


def wind_unit(title: str) -> WindUnit:
    factor = factor_in(title, SPEED)
    return next((unit for unit in list(WindUnit)[1:] if unit.in_m_s == factor), WindUnit.AUTOMATIC)


def is_at_ten_metres(title: str) -> bool:
    return bool(re.search(r"(?<!\d)10 ?m\b(?! s\b)", words(title)))


def radiation_factor(title: str, step_s: float) -> float:
    """To W m⁻². An energy is the sum over one step."""
    if is_a_sum(title):
        return (factor_in(title, ENERGY) or 1) / step_s
    return factor_in(title, IRRADIANCE) or 1.0


def is_a_sum(title: str) -> bool:
    return factor_in(title, IRRADIANCE) is None and factor_in(title, ENERGY) is not None
