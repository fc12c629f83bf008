"""Finding the times in a logger's rows, and the order of day, month and year from the whole record."""

from __future__ import annotations

import calendar
import re
from array import array
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date

import numpy as np

from ...algorithms.errors import ThermoError
from ...algorithms.translation import tr
from ..text.delimited import SNIFFED_LINES, numeric_cells
from ..text.numerals import readings, split_unit
from ..text.tables import Table
from ..text.timestamps import DateOrder, day_number, parse_clock, parse_stamp

TIME_NAME = re.compile(
    r"dat[eauo]|time|zeit|fecha|heure|hora|tijd|čas|minut|\bmin\b|дата|время|日|時|时|날짜", re.IGNORECASE
)
_NOT_OF_THE_YEAR = re.compile(r"elapsed|since(?!.*(year|jan))|second|hour|day|doy|\b(s|sec|h|hrs?)\b", re.IGNORECASE)
_SPREADSHEET_EPOCH, _UNIX_EPOCH = date(1899, 12, 30).toordinal(), date(1970, 1, 1).toordinal()
_MOST_COLUMNS = 500


@dataclass(frozen=True)
class TimeColumns:
    """`columns` hold the date and then any time of day apart from it, or one number. Data begin at row `start`."""

    columns: list[int]
    start: int
    numeric: bool = False

    def text(self, row: list[str]) -> str:
        return " ".join([row[column] for column in self.columns if column < len(row)]).strip()


@dataclass(frozen=True)
class Times:
    """`minutes` are on the logger's clock, 1440 for each ordinal day, and NaN where a row has no time.

    If not `dated`, day 1 is the first of an unknown year. `offset` is the minutes ahead of UTC, where the rows say.
    """

    minutes: np.ndarray
    dated: bool = True
    offset: int | None = None
    warnings: list[str] = field(default_factory=list)


def find_times(rows: list[list[str]], name: str) -> TimeColumns:
    rows = rows[:SNIFFED_LINES]
    body = rows[len(rows) // 2 :] if len(rows) > 60 else rows[-8:]
    width = min(max(map(len, body), default=0), _MOST_COLUMNS)

    def first_column(fits: Callable[[str], object]) -> int | None:
        shares = ((c, sum(c < len(row) and bool(fits(row[c])) for row in body)) for c in range(width))
        return next((column for column, count in shares if 3 * count > len(body)), None)

    clock = first_column(lambda cell: ":" in cell and parse_clock(cell))
    # Eight digits alone may be a serial number.
    day = first_column(lambda cell: not cell.isdigit() and parse_stamp(cell))
    day = first_column(parse_stamp) if day is None and clock is not None else day
    day = first_column(lambda cell: len(cell) > 8 and parse_stamp(cell)) if day is None else day
    if day is None:
        return _numeric_times(rows, body, name, clock)
    if clock is None:
        clock = first_column(lambda cell: not readings(cell) and parse_clock(cell))
    whole = any((stamp := parse_stamp("".join(row[day : day + 1]))) and stamp[1].minutes for row in body)
    columns = [day] if clock is None or whole else [day, clock]
    half = first_column(lambda cell: cell.upper() in ("AM", "PM"))
    columns += [half] if half == columns[-1] + 1 else []
    timed = [bool(parse_stamp(TimeColumns(columns, 0).text(row))) for row in rows]
    # A title may give a date too, but has no readings, and is not followed by more dates.
    starts = (
        index
        for index, row in enumerate(rows)
        if timed[index] and (all(timed[index : index + 3]) or numeric_cells([split_unit(cell)[0] for cell in row]))
    )
    return TimeColumns(columns, next(starts, len(rows)))


def _numeric_times(rows: list[list[str]], body: list[list[str]], name: str, clock: int | None) -> TimeColumns:
    """The column named as time, or else the first; with a day number, the `clock` may have a column too."""
    named = (
        (index + 1, column)
        for index, row in reversed(list(enumerate(rows)))
        for column, cell in enumerate(row)
        if len(row) > 1
        and TIME_NAME.search(cell)
        and any(readings("".join(data[column : column + 1])) for data in body)
    )
    after, column = next(named, (0, 0))
    for index, row in enumerate(rows[after:], after):
        if len(row) > 1 and readings("".join(row[column : column + 1])):
            return TimeColumns([column] if clock is None else [column, clock], index, numeric=True)
    raise _no_times(name)


def _no_times(name: str) -> ThermoError:
    return ThermoError(
        tr(
            "{name} has no rows with a date, a time and a temperature. Give dates and times like 2024-06-19 14:30, or "
            "minutes of the year in the first column.",
            name=name,
        )
    )


def numeric_times(table: Table, columns: list[int], year: int | None) -> Times:
    """Spreadsheet day numbers, Unix time, or minutes since the start of the year."""
    values, title = table.numbers(columns[0], required=False), table.title(columns[0])
    if len(columns) > 1 and ((values > 20_000) & (values < 80_000)).any() and "min" not in title.lower():
        values = np.floor(values) + [
            clock.minutes / 1440 if clock else np.nan for clock in map(parse_clock, table.texts(columns[1]))
        ]
    known = values[~np.isnan(values)]
    if len(known) < 2:
        raise _no_times(table.name)
    low, high, step = known.min(), known.max(), np.median(np.abs(np.diff(known)))
    if low > 20_000 and high < 80_000 and 0 < step < 1 and "min" not in title.lower():
        # Day numbers are often cut to a few decimals, which would put midnight in the day before.
        return Times(np.round(values * 1440, 0 if step > 0.001 else 2) + 1440 * _SPREADSHEET_EPOCH)
    for per_minute in (60, 60_000):
        if 1e7 < low / per_minute <= high / per_minute < 7e7:
            return Times(values / per_minute + 1440 * _UNIX_EPOCH, offset=0)
    if any(1900 * 10**digits < low <= high < 2100 * 10**digits for digits in (8, 10)):
        raise ThermoError(
            tr(
                "{name} has times like “{cell}”. A spreadsheet seems to have turned dates like 202406191430 into "
                "numbers, which can lose their last digits. Use the file as it was downloaded.",
                name=table.name,
                cell=table.texts(columns[0])[int(np.nanargmin(values))][:40],
            )
        )
    counter = step <= 1 and low <= 1 and "min" not in title.lower()
    unnamed = title and not TIME_NAME.search(title) and "min" not in title.lower()
    if low < 0 or high > 2 * 527_040 or step < 1 or counter or unnamed or _NOT_OF_THE_YEAR.search(title):
        raise _no_times(table.name)
    new_years = np.cumsum(np.diff(known, prepend=known[0]) < -400_000)
    values[~np.isnan(values)] += 1440 * (365 + calendar.isleap(year or 1)) * new_years
    if year:
        return Times(values + 1440 * date(year, 1, 1).toordinal())
    note = tr("The times are read as minutes of the year, so days are numbered. Set YEAR to get dates.")
    return Times(values + 1440, dated=False, warnings=[note])


def written_times(table: Table, where: TimeColumns, chosen: DateOrder, check: Callable[[], None]) -> Times:
    dates: dict[tuple[str, ...], int] = {}
    which, clocks = array("l"), array("d")
    offset = None
    for index, row in enumerate(table.rows):
        if index % 5000 == 0:
            check()
        text = where.text(row)
        stamp = parse_stamp(text)
        # Where the time has a column of its own, an empty cell is not midnight.
        if stamp is None or (len(where.columns) > 1 and " " not in text):
            which.append(-1)
            clocks.append(np.nan)
            continue
        parts, clock = stamp
        offset = clock.offset if offset is None else offset
        which.append(dates.setdefault(parts, len(dates)))
        # A clock that changes to summer time is kept as it began.
        clocks.append(clock.minutes + (0 if clock.offset is None or offset is None else offset - clock.offset))
    if not dates:
        raise _no_times(table.name)

    indices, minutes = np.array(which), np.array(clocks)
    options = {}
    for order in list(DateOrder)[1:]:
        check()
        options[order] = (
            1440 * np.array([*(day_number(parts, order) for parts in dates), None], float)[indices] + minutes
        )
    timed = np.flatnonzero(indices >= 0)
    impossible = {order: timed[np.isnan(times[timed])] for order, times in options.items()}
    breaks = {order: _breaks(times[timed]) for order, times in options.items() if not impossible[order].size}
    # One mistyped date must not hand the record to an order in which every date exists but none follows another.
    faults = {
        order: _breaks(times[~np.isnan(times)]) + len(np.unique(indices[impossible[order]]))
        for order, times in options.items()
    }
    likeliest = chosen or min(faults, key=lambda order: (faults[order], impossible[order].size))

    def quoted(row: int) -> dict[str, str]:
        return {"name": table.name, "place": table.places[row], "text": where.text(table.rows[row])}

    if likeliest not in breaks:
        raise ThermoError(
            tr(
                "{name}, {place}: “{text}” is not a date in the order “{order}”. Correct it, or check DATE_ORDER.",
                order=likeliest.label,
                **quoted(impossible[likeliest][0]),
            )
        )
    best, *equals = (order for order in breaks if breaks[order] == min(breaks.values()))
    if chosen:
        note = tr("The record has fewer gaps in the order “{order}”. Check DATE_ORDER.", order=best.label)
        return Times(options[chosen], offset=offset, warnings=[note] if breaks[chosen] > breaks[best] else [])
    if not all(np.array_equal(options[best][timed], options[other][timed]) for other in equals):
        raise ThermoError(
            tr(
                "{name}, {place}: “{text}” can be read in more than one order, and the other rows do not settle which. "
                "Set DATE_ORDER.",
                **quoted(timed[0]),
            )
        )
    return Times(options[best], offset=offset)


def _breaks(minutes: np.ndarray) -> int:
    """A logger runs through midnight. In the wrong order its record jumps there by a month or a year."""
    return int(np.count_nonzero(np.abs(np.diff(minutes)) > 12 * 60))
