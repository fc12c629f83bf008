"""A line scanner's navigation table, and which scan line each of its rows belongs to."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass

import numpy as np

from ...algorithms.errors import ThermoError
from ...algorithms.translation import tr
from ..job import Job
from ..text.numerals import DecimalMark
from ..text.tables import LinePlaces, Table, read_table
from ..text.timestamps import DateOrder, day_number, parse_clock, parse_stamp

_DEGREES = (("longitude", "lon", "long", "lng", "gpslongitude"), ("latitude", "lat", "gpslatitude"))
_MAP = (("x", "easting", "east"), ("y", "northing", "north"))
_ALTITUDE = ("altitude", "alt", "z", "gpsaltitude", "height", "elevation")
_ANGLES = (("roll",), ("pitch",), ("heading", "trueheading", "yaw", "hdg"))
_TIME = ("time", "gpstime", "timestamp", "datetime", "utc", "utctime", "seconds", "sow", "t")
_LINE = ("line", "scanline", "scan", "linenumber", "row")
_NO_VALUE = re.compile(r"|-+|nan|#?n/?a|null|none", re.IGNORECASE)
_FRACTION = re.compile(r":\d\d:\d\d[.,](\d+)")
_ALTITUDES_M = (-500, 2e6)
_SHORTEST_TRACK_M = 2
"""An x and y that span less are degrees. More would take a short track in local coordinates for degrees too."""
_DAY_S = 86_400


@dataclass(frozen=True)
class Navigation:
    """A value for each row, NaN where there is none. `angles_deg` holds roll, pitch and heading."""

    table: Table
    places: np.ndarray
    in_degrees: bool
    altitudes_m: np.ndarray
    angles_deg: np.ndarray


def read_navigation(path: str, mark: DecimalMark = DecimalMark.AUTOMATIC) -> Navigation:
    table = read_table(path, decimal_mark=mark)
    axes = [_find(table, names) for names in _DEGREES]
    in_degrees = None not in axes
    axes = axes if in_degrees else [_find(table, names) for names in _MAP]
    found = [*axes, _find(table, _ALTITUDE), *(_find(table, names) for names in _ANGLES)]
    columns = [column for column in found if column is not None]
    if len(columns) < len(found):
        raise ThermoError(
            tr(
                "{name} needs columns named like x and y, or longitude and latitude, and altitude, roll, pitch and "
                "heading. It has: {columns}.",
                name=table.name,
                columns=", ".join(f"“{title}”" for title in table.header) or "–",
            )
        )
    x, y, altitude, *angles = columns
    places = np.column_stack([_numbers(table, x), _numbers(table, y)])
    altitudes = _numbers(table, altitude, metres=True)
    angles_deg = np.column_stack([_degrees(table, column) for column in angles])
    # What loggers write when they have no fix.
    no_fix = (places[:, 0] == places[:, 1]) & np.isin(places[:, 0], (0, -999, -9999, -99999))
    no_fix[0] &= not _starts_at_origin(places)
    blank = no_fix & ~(altitudes > 0)
    places[no_fix], altitudes[blank], angles_deg[blank] = np.nan, np.nan, np.nan
    in_degrees = in_degrees or _looks_like_degrees(places)
    if in_degrees:
        places[(np.abs(places) > (360, 90)).any(axis=1)] = np.nan
    altitudes[(altitudes < _ALTITUDES_M[0]) | (altitudes > _ALTITUDES_M[1])] = np.nan
    angles_deg[np.abs(angles_deg) > 720] = np.nan
    return Navigation(table, places, in_degrees, altitudes, angles_deg)


def _looks_like_degrees(places: np.ndarray) -> bool:
    known = places[~np.isnan(places).any(axis=1)]
    return bool(len(known) and (np.abs(known) <= (360, 90)).all() and np.ptp(known, axis=0).max() < _SHORTEST_TRACK_M)


def _starts_at_origin(places: np.ndarray) -> bool:
    """As a track in local coordinates may."""
    return len(places) > 2 and bool(np.hypot(*places[1]) < 2 * np.hypot(*(places[2] - places[1])))


def _find(table: Table, names: tuple[str, ...]) -> int | None:
    return table.find(*(name + unit for name in names for unit in ("", "_deg", "_rad", "_m", "_ft", "_s")))


def _numbers(table: Table, column: int, *, metres: bool = False) -> np.ndarray:
    """Cells may be empty, but not hold words."""
    values = (table.metres if metres else table.numbers)(column, required=False)
    _check(table, column, values)
    if np.isnan(values).all():
        raise ThermoError(tr("{name} has no values under “{column}”.", name=table.name, column=table.header[column]))
    return values


def _check(table: Table, column: int, values: np.ndarray) -> None:
    cells = table.texts(column)
    for index in np.flatnonzero(np.isnan(values)).tolist():
        if not _NO_VALUE.fullmatch(cells[index]):
            problem = tr(
                "column {column} should hold a number and has “{cell}”. Correct or remove it.",
                column=column + 1,
                cell=cells[index][:40],
            )
            place = table.places[index]
            raise ThermoError(tr("{name}, {place}: {problem}", name=table.name, place=place, problem=problem))


def _degrees(table: Table, column: int) -> np.ndarray:
    values = _numbers(table, column)
    in_radians = re.search(r"(?<![a-z])rad(ians?)?\b", table.title(column).lower())
    return np.degrees(values) if in_radians else values


def _seconds(text: str) -> float:
    """Of a date and time, or of a time of day; NaN for anything else. A time without an offset is taken as it is."""
    stamp = parse_stamp(text)
    day = day_number(stamp[0], DateOrder.DAY_FIRST) or day_number(stamp[0], DateOrder.MONTH_FIRST) if stamp else 0
    clock = stamp[1] if stamp else parse_clock(text) if ":" in text else None
    if clock is None or day is None:
        return math.nan
    fraction = _FRACTION.search(text)
    return 60 * (clock.minutes - (clock.offset or 0)) % _DAY_S + (float(f"0.{fraction[1]}") if fraction else 0)


def _times(table: Table, column: int, start: str) -> np.ndarray:
    """Seconds after `start`, or after the first row. Clock times run on through midnight; no strip takes half a day."""
    cells = table.texts(column)
    is_clock = any(":" in cell for cell in cells[:100])
    times = np.array([_seconds(cell) for cell in cells]) if is_clock else table.numbers(column, required=False)
    _check(table, column, times)
    if np.isnan(times).all():
        raise ThermoError(tr("{name} has no times in its column of times.", name=table.name))
    first = times[~np.isnan(times)][0]
    if start:
        try:
            first = _seconds(start) if is_clock else float(start.replace(",", "."))
        except ValueError:
            first = math.nan
    if not math.isfinite(first):
        raise ThermoError(
            tr("Write START_TIME like the times in {name}, such as “{cell}”.", name=table.name, cell=cells[0][:40])
        )
    times = times - first
    return np.asarray((times + _DAY_S / 2) % _DAY_S - _DAY_S / 2 if is_clock else times)


def line_numbers(job: Job, table: Table, line_count: int, rate_hz: float | None, start: str) -> np.ndarray:
    """For each row, its fractional scan line, counted from 0; NaN if it does not say."""
    time, line = _find(table, _TIME), _find(table, _LINE)
    if start and not rate_hz:
        raise ThermoError(tr("START_TIME needs LINE_RATE too."))
    if rate_hz:
        if time is None:
            raise ThermoError(tr("LINE_RATE is set, but {name} has no column named like time.", name=table.name))
        return _times(table, time, start) * rate_hz
    if line is not None:
        lines = _numbers(table, line)
        if len(np.unique(lines[~np.isnan(lines)])) > 1:  # Else it names the flight line.
            first = np.nanmin(lines)
            is_counter = len(lines) == line_count or np.nanmax(lines) - first == line_count - 1
            base = first if is_counter else min(first, 1)
            job.info(tr("In {name}, the strip's first line is number {number:g}.", name=table.name, number=base))
            return np.asarray(lines - base)
    if len(table.rows) == line_count:
        return np.arange(line_count, dtype=float)
    if time is None and isinstance(table.places, LinePlaces):
        in_file = np.array(table.places.numbers, float)
        if in_file[-1] - in_file[0] == line_count - 1:  # The rows that are lacking were there, but empty.
            return np.asarray(in_file - in_file[0])
    times = None if time is None else _times(table, time, "")
    if times is None or not np.nanmax(times) > np.nanmin(times):
        raise ThermoError(
            tr(
                "{name} has {rows} rows and the strip has {lines} lines. Give a row for each line, or a column named "
                "line or time.",
                name=table.name,
                rows=len(table.rows),
                lines=line_count,
            )
        )
    times -= np.nanmin(times)
    rate_hz = (line_count - 1) / np.nanmax(times)
    job.warn(
        tr(
            "The strip is taken to run from the first time in {name} to the last, at {rate:.4g} lines a second. If "
            "it does not, set LINE_RATE and START_TIME.",
            name=table.name,
            rate=rate_hz,
        )
    )
    return np.asarray(times * rate_hz)
