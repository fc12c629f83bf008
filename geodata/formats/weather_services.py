"""The tables of weather services, whose columns have fixed names and units that the files mostly do not state."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace

import numpy as np

from ...algorithms.weather.stamps import Stamps
from ..text.tables import Table
from .weather_columns import Quantity, WindUnit

_MIDAS_M_S = (0, 1)
"""Codes of `wind_speed_unit_id`. 3 and 4 are knots."""
_MISSING = -999
_NO_UNIT = re.compile(r"( (-+|-?\d[\d.,]*|nan|inf|n/a|#\S+|eor))+$", re.IGNORECASE)
"""What a row of dashes, or a first row without a time, adds to the names above it."""


@dataclass(frozen=True)
class Service:
    """It is known by a column named like its `mark`. `columns` has the quantity and the unit of each name.

    `stamps` is what the times mean for radiation, and for all else too if `all_means`. `others` are names that look
    like one of the quantities and are none.
    """

    name: str
    mark: str
    columns: dict[str, tuple[Quantity, str]]
    stamps: Stamps = Stamps.END
    all_means: bool = False
    is_utc: bool = True
    others: str = "(?!)"

    def column(self, table: Table, quantity: Quantity) -> int | None:
        names = [title.lower() for title in table.header]
        own = (name for name, (each, _) in self.columns.items() if each == quantity and name in names)
        return next(map(names.index, own), None)


_SUNSHINE, _AIR, _WIND, _SKY = Quantity.SUNSHINE, Quantity.AIR, Quantity.WIND, Quantity.SKY
_SERVICES = (
    Service(
        "ERA5",
        "ssrd",
        {"ssrd": (_SUNSHINE, "J/m²"), "strd": (_SKY, "J/m²"), "t2m": (_AIR, "K"), "si10": (_WIND, "m/s, 10 m")},
        others="[uv]100?|d2m|skt|stl[1-4]",
    ),
    Service(
        "DWD",
        "mess_datum",
        {
            **dict.fromkeys(("gs_10", "fg_lberg"), (_SUNSHINE, "J/cm²")),
            **dict.fromkeys(("ls_10", "atmo_lberg"), (_SKY, "J/cm²")),
            **dict.fromkeys(("tt_10", "tt_tu"), (_AIR, "°C")),
            **dict.fromkeys(("ff_10", "f", "ff"), (_WIND, "m/s, 10 m")),
        },
    ),
    Service(
        "MIDAS",
        "ob_time|ob_end_time",
        {
            "glbl_irad_amt": (_SUNSHINE, "kJ/m²"),
            "air_temperature": (_AIR, "°C"),
            **dict.fromkeys(("wind_speed", "mean_wind_speed"), (_WIND, "kn, 10 m")),
        },
        others=".*_(q|j|id)|.*sun_dur",
    ),
    Service(
        "NASA POWER",
        "allsky_sfc_sw_dwn",
        {
            "allsky_sfc_sw_dwn": (_SUNSHINE, "Wh/m²"),
            "allsky_sfc_lw_dwn": (_SKY, "Wh/m²"),
            "t2m": (_AIR, "°C"),
            "ws2m": (_WIND, "m/s"),
            "ws10m": (_WIND, "m/s, 10 m"),
        },
        Stamps.START,
        all_means=True,
        is_utc=False,
        others=".*_sfc_.*|ts|toa_.*",
    ),
    Service(
        "Meteostat", "tsun", {"temp": (_AIR, "°C"), "wspd": (_WIND, "km/h, 10 m")}, Stamps.AUTOMATIC, others="tsun"
    ),
)


def without_preamble(text: str) -> tuple[str, str]:
    """The table of a MIDAS or NASA POWER file, with its lines where they were; and what stood above it."""
    end = re.search(r'(?m)^"?(data|-END HEADER-)"?[,;\t]*\r?$', text[:100_000])
    if not end or not re.search("BADC-CSV|-BEGIN HEADER-", text[: end.start()]):
        return text, ""
    return "\n" * text.count("\n", 0, end.end()) + text[end.end() :], text[: end.start()]


def find_service(table: Table) -> Service | None:
    names = [_NO_UNIT.sub("", title).lower() for title in table.header]
    return next((service for service in _SERVICES if any(re.fullmatch(service.mark, name) for name in names)), None)


def with_units(table: Table, service: Service, preamble: str) -> Table:
    """With the service's units beside its columns, one column of wind speed, and only the rows of readings."""
    table = replace(table, header=[_NO_UNIT.sub("", title) for title in table.header])
    names = [title.lower() for title in table.header]

    def numbers(name: str) -> np.ndarray:
        return table.numbers(names.index(name), required=False)

    units = [service.columns[name][1] if name in service.columns else "" for name in names]
    for column, title in enumerate(table.header):
        stated = re.search(rf"(?m)^\W?{re.escape(title)} .*\((.*)\)[^()\n]*$", preamble)
        if stated and names[column] in service.columns and service.columns[names[column]][0] in (_SUNSHINE, _SKY):
            units[column] = stated[1]
    if "t2m" in names and units[names.index("t2m")] == "K" and not (numbers("t2m") > 150).any():
        units[names.index("t2m")] = ""  # Converted on the way, as scripts often do.
    table = replace(table, units=units)
    if {"u10", "v10"} <= set(names) and "si10" not in names:
        table = _with_column(table, len(names), "si10", np.hypot(numbers("u10"), numbers("v10")))
    if "wind_speed_unit_id" in names and (wind := service.column(table, _WIND)) is not None:
        in_m_s = np.isin(numbers("wind_speed_unit_id"), _MIDAS_M_S)
        table = _with_column(
            table, wind, table.header[wind], numbers(names[wind]) * np.where(in_m_s, 1, WindUnit.KNOTS.in_m_s)
        )
    # MIDAS adds each day's totals, and may keep a reading as it first came in.
    for name in ("ob_hour_count", "version_num"):
        if name in names and (numbers(name) == 1).any():
            table = table.subset(numbers(name) == 1)
    return table


def _with_column(table: Table, column: int, title: str, wind_m_s: np.ndarray) -> Table:
    def put(cells: list[str], cell: str) -> list[str]:
        return [*(cells + [""] * column)[:column], cell, *cells[column + 1 :]]

    rows = [put(row, "" if np.isnan(value) else f"{value:.4f}") for row, value in zip(table.rows, wind_m_s.tolist())]
    return replace(table, header=put(table.header, title), units=put(table.units, "m/s, 10 m"), rows=rows)


def is_missing(table: Table, column: int) -> bool:
    """Services keep the column of an instrument that the station lacks."""
    values = table.numbers(column, required=False)
    return bool((np.isnan(values) | (values == _MISSING)).all())


def offset_minutes(service: Service, preamble: str, longitude_deg: float | None) -> int | None:
    """NASA POWER's local solar time is that of the nearest meridian at a multiple of 15°."""
    if service.is_utc or re.search(r"\bUTC\b", preamble):
        return 0
    stated = re.search(r"Longitude +(-?\d+(?:\.\d+)?)", preamble, re.IGNORECASE)
    longitude_deg = float(stated[1]) if stated else longitude_deg
    return 60 * round(longitude_deg / 15) if longitude_deg is not None and re.search(r"\bLST\b", preamble) else None
