"""A line scanner's navigation table, and which scan line each of its rows belongs to."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from ...algorithms.errors import ThermoError
from ...algorithms.scanner.attitude import are_radians
from ...algorithms.translation import tr
from ..job import Job
from ..text.coordinates import altitudes_m, is_above_ground, read_coordinates
from ..text.numerals import DecimalMark
from ..text.quantities import LENGTH, angles_deg, check_cells, find_column, stated_factor, strict_numbers
from ..text.row_times import DAY_S, are_written, in_likeliest_order, seconds_a_unit, written_seconds
from ..text.tables import LinePlaces, Table, read_table
from ..text.text_files import read_text
from .trajectories import read_trajectory

_ALTITUDE = (
    *("altitude", "alt", "z", "gpsaltitude", "height", "elevation"),
    *("h-msl", "orthometric height", "h-ell", "ellipsoid height", "ellipsoidal height"),
)
_ANGLES = (("roll",), ("pitch",), ("heading", "trueheading", "yaw", "hdg", "azimuth"))
_TIME = ("time", "gpstime", "timestamp", "datetime", "utc", "utctime", "seconds", "sow", "t")
_LINE = ("line", "scanline", "scan", "linenumber", "row")
_ALTITUDES_M = (-500, 2e6)
_SHORTEST_TRACK_M = 2
"""An x and y that span less are degrees. More would take a short track in local coordinates for degrees too."""
_SHORTEST_STRIP_M = 150
"""Radians, read as degrees, make a strip of 8 km this short."""


@dataclass(frozen=True)
class Navigation:
    """A value for each row, NaN where there is none. `angles_deg` holds roll, pitch and heading.

    `unit_m` is that of x and y, if the table states it. The altitudes may be marked as `above_ground`.
    """

    table: Table
    places: np.ndarray
    in_degrees: bool
    altitudes_m: np.ndarray
    angles_deg: np.ndarray
    unit_m: float | None = None
    above_ground: bool = False
    altitude_has_unit: bool = True
    warnings: list[str] = field(default_factory=list)


def read_navigation(path: str, mark: DecimalMark = DecimalMark.AUTOMATIC) -> Navigation:
    table = read_trajectory(read_text(path), f"“{Path(path).name}”") or read_table(path, decimal_mark=mark)
    found = read_coordinates(table, _SHORTEST_STRIP_M)
    columns = [column for names in (_ALTITUDE, *_ANGLES) if (column := find_column(table, *names)) is not None]
    if found is None or len(columns) < 4:
        raise ThermoError(
            tr(
                "{name} needs columns named like x and y, or longitude and latitude, and altitude, roll, pitch and "
                "heading. It has: {columns}.",
                name=table.name,
                columns=", ".join(f"“{title}”" for title in table.header) or "–",
            )
        )
    altitude, *turns = columns
    places, altitudes = found.places, _filled(table, altitude, altitudes_m(table, altitude))
    angles, has_units = angles_deg(table, turns)
    for column, values in zip(turns, angles.T):
        _filled(table, column, values)
    # What loggers write when they have no fix.
    no_fix = (places[:, 0] == places[:, 1]) & np.isin(places[:, 0], (0, -999, -9999, -99999))
    no_fix[0] &= not _starts_at_origin(places)
    blank = no_fix & ~(altitudes > 0)
    places[no_fix], altitudes[blank], angles[blank] = np.nan, np.nan, np.nan
    in_degrees = found.in_degrees or _looks_like_degrees(places)
    if in_degrees:
        places[(np.abs(places) > (360, 90)).any(axis=1)] = np.nan
    altitudes[(altitudes < _ALTITUDES_M[0]) | (altitudes > _ALTITUDES_M[1])] = np.nan
    angles[np.abs(angles) > 720] = np.nan
    angles, doubts = (
        (angles, []) if has_units else _guessed(table, angles, _on_one_scale(places) if in_degrees else places)
    )
    above_ground = is_above_ground(table, altitude)
    has_unit, warnings = stated_factor(table, altitude, LENGTH) is not None, found.warnings + doubts
    return Navigation(table, places, in_degrees, altitudes, angles, found.unit_m, above_ground, has_unit, warnings)


def _on_one_scale(degrees: np.ndarray) -> np.ndarray:
    known = degrees[np.isfinite(degrees).all(axis=1)]
    if not len(known):
        return degrees
    longitude, latitude = known[len(known) // 2]
    with np.errstate(invalid="ignore"):  # Old numpy warns of NaN here.
        eastward = (degrees[:, 0] - longitude + 180) % 360
    return np.column_stack([eastward * np.cos(np.radians(latitude)), degrees[:, 1]])


def _guessed(table: Table, angles: np.ndarray, places: np.ndarray) -> tuple[np.ndarray, list[str]]:
    """Degrees from angles without a unit, by the one in which the heading fits the track; and warnings."""
    radians = are_radians(places, angles)
    if radians:
        note = tr("The angles in {name} have no unit. They are read as radians, which fit its track.", name=table.name)
        return np.degrees(angles), [note]
    note = tr(
        "The angles in {name} have no unit, and are read as degrees. They are so small that they may be radians: if "
        "so, end their columns' names in “rad”.",
        name=table.name,
    )
    return angles, [note] * (radians is None)


def _looks_like_degrees(places: np.ndarray) -> bool:
    known = places[~np.isnan(places).any(axis=1)]
    return bool(len(known) and (np.abs(known) <= (360, 90)).all() and np.ptp(known, axis=0).max() < _SHORTEST_TRACK_M)


def _starts_at_origin(places: np.ndarray) -> bool:
    """As a track in local coordinates may."""
    return len(places) > 2 and bool(np.hypot(*places[1]) < 2 * np.hypot(*(places[2] - places[1])))


def _filled(table: Table, column: int, values: np.ndarray) -> np.ndarray:
    if np.isnan(values).all():
        raise ThermoError(tr("{name} has no values under “{column}”.", name=table.name, column=table.header[column]))
    return values


def _times(table: Table, column: int, start: str) -> np.ndarray:
    """Seconds after `start`, or after the first row. Clock times run on through midnight; no strip takes half a day."""
    cells = table.texts(column)
    is_clock, unit_s = are_written(cells), 1.0
    if is_clock:
        times, order = in_likeliest_order(cells)
    else:
        times = table.numbers(column, required=False)
        unit_s = seconds_a_unit(table, column, times)
    check_cells(table, column, times)
    timed = np.flatnonzero(~np.isnan(times))
    if not len(timed):
        raise ThermoError(tr("{name} has no times in its column of times.", name=table.name))
    try:
        first = (
            (written_seconds(start, order) if is_clock else float(start.replace(",", ".")))
            if start
            else times[timed[0]]
        )
    except ValueError:
        first = math.nan
    if not math.isfinite(first):
        cell = cells[timed[0]][:40]
        raise ThermoError(
            tr("Write START_TIME like the times in {name}, such as “{cell}”.", name=table.name, cell=cell)
        )
    times = (times - first) * unit_s
    times = (times + DAY_S / 2) % DAY_S - DAY_S / 2 if is_clock else times
    if len(timed) > 1:  # Rows at either end that lack a time were taken all the same.
        step, rows = np.median(np.diff(times[timed]) / np.diff(timed)), np.arange(len(times))
        times = times[rows.clip(timed[0], timed[-1])] + step * (rows - rows.clip(timed[0], timed[-1]))
    return np.asarray(times if start else times - np.nan_to_num(times[0]))


def line_numbers(job: Job, table: Table, line_count: int, rate_hz: float | None, start: str) -> np.ndarray:
    """For each row, its fractional scan line, counted from 0; NaN if it does not say."""
    time, line = find_column(table, *_TIME), find_column(table, *_LINE)
    if start and not rate_hz:
        raise ThermoError(tr("START_TIME needs LINE_RATE too."))
    if rate_hz:
        if time is None:
            raise ThermoError(tr("LINE_RATE is set, but {name} has no column named like time.", name=table.name))
        return _times(table, time, start) * rate_hz
    if line is not None:
        lines = _filled(table, line, strict_numbers(table, line))
        if len(np.unique(lines[~np.isnan(lines)])) > 1:  # Else it names the flight line.
            first = np.nanmin(lines) - np.argmax(~np.isnan(lines)) * (len(lines) == line_count)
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
