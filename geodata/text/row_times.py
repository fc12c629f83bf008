"""The times of a track's rows, in seconds. Only their differences count, so they need no date and no zone."""

from __future__ import annotations

import math
import re

import numpy as np

from .quantities import DURATION, factor_in, refuse_unknown_unit, words
from .tables import Table
from .timestamps import DateOrder, day_number, parse_clock, parse_stamp

DAY_S = 86_400
_EXIF_DATE = re.compile(r"^(\d{4}):(\d\d):(\d\d)")
_FRACTION = re.compile(r":\d\d:\d\d[.,](\d+)")
_SERIAL_DAYS = (20_000, 80_000)
_LONGEST_SERIAL_STEP = 0.0009
"""78 s as days. As seconds it would be over a thousand rows a second, which no receiver gives."""
_UNIX_S = (5e8, 5e9)


def are_written(cells: list[str]) -> bool:
    """Rather than numbers."""
    return any(":" in cell or (len(cell) == 14 and cell.isdigit() and parse_stamp(cell)) for cell in cells[:100])


def written_seconds(text: str, order: DateOrder = DateOrder.DAY_FIRST) -> float:
    """Of a date and time, or of a time of day; NaN for anything else. A time without an offset is taken as it is."""
    stamp = parse_stamp(_EXIF_DATE.sub(r"\1-\2-\3", text))
    day = day_number(stamp[0], order) if stamp else 0
    clock = stamp[1] if stamp else parse_clock(text) if ":" in text else None
    if clock is None or day is None:
        return math.nan
    fraction = _FRACTION.search(text)
    return (
        DAY_S * day + round(60 * (clock.minutes - (clock.offset or 0))) + (float(f"0.{fraction[1]}") if fraction else 0)
    )


def in_likeliest_order(cells: list[str]) -> tuple[np.ndarray, DateOrder]:
    """With day and month in the order in which most dates exist, and then in which they lie closest together."""
    options = []
    for order in (DateOrder.DAY_FIRST, DateOrder.MONTH_FIRST):
        seconds = np.array([written_seconds(cell, order) for cell in cells])
        known = seconds[~np.isnan(seconds)]
        options.append((-len(known), float(np.ptp(known)) if len(known) else 0.0, order, seconds))
        if len(known) == len(cells) and np.ptp(known) < DAY_S:
            break
    *_, order, seconds = min(options, key=lambda option: option[:3])
    return seconds, order


def seconds_a_unit(table: Table, column: int, values: np.ndarray) -> float:
    """For times as numbers: by their column's unit, or else as a spreadsheet's days, Unix time or seconds."""
    title = words(table.title(column))
    if stated := factor_in(title.partition(" ")[2], DURATION):
        return stated
    refuse_unknown_unit(table, column, DURATION)
    known = np.unique(values[~np.isnan(values)])
    if len(known) < 2:
        return 1
    are_days = _SERIAL_DAYS[0] < known[0] < known[-1] < _SERIAL_DAYS[1] or 0 <= known[0] < known[-1] < 1
    if are_days and np.median(np.diff(known)) < _LONGEST_SERIAL_STEP:
        return DAY_S
    return next((unit for unit in (1e-3, 1e-6, 1e-9) if _UNIX_S[0] < known[0] * unit < _UNIX_S[1]), 1)
