"""Times spread over a logger's columns: a date and an hour, or year, month, day, hour and minute."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from datetime import date, timedelta

import numpy as np

from ...algorithms.errors import ThermoError
from ...algorithms.translation import tr
from ..text.delimited import SNIFFED_LINES
from ..text.numerals import readings
from ..text.tables import simplified
from ..text.timestamps import parse_clock, parse_stamp
from .logger_times import TimeColumns

_NAMES = {
    "year": "year|yr|yy|yyyy|jahr|ann[ée]e|an|a[ñn]o|anno|jaar|rok|år|год|年|년",
    "month": "month|mon?|mm|monat|mois|m[eê]s|mese|maand|měsíc|miesiąc|месяц|月|월",
    "day": "day|dd|dy|date|tag|jour|d[ií]a|giorno|dag|den|dzień|день|日|일|doy|dayofyear|jday|julianday",
    "hour": "hours?|hr|hh?|hhmm|hourminute|time|stunde|(?:uhr)?zeit|heure|h?ora|uur|hodina|godzina|час|時|时|시",
    "minute": "min(?:ut[eoay]?[sn]?|uut)?|mi|mn|mm|минута|分|분",
    "second": "sec(?:ond[eos]?)?|ss|sekund[ea]|segundo|秒|초",
}
_ZONE_AFTER_NAME = re.compile(r"[(\[].*|[ ,_](?:UTC|GMT|local|[A-Z]{2,3}T)\b.*")
_YEARS = (1950, 2100)
_EVEN_SHARE = 0.8
"""Of the steps, for unnamed columns to pass as a clock. Less takes records with more gaps, and risks a reading."""
_MOST_COLUMNS = 500


@dataclass(frozen=True)
class TimeParts(TimeColumns):
    """`parts` has the column of each part. `form` is how the hour is written, and `year` stands in for a column."""

    parts: dict[str, int] = field(default_factory=dict)
    form: str = "hours"
    year: int | None = None

    def text(self, row: list[str]) -> str:
        cells = {part: _cell(row, column) for part, column in self.parts.items()}
        day, seconds = self._date(cells), self.seconds(row)
        if not day or seconds is None:
            return ""
        return f"{day} {seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02} {cells.get('half', '')}".strip()

    def seconds(self, row: list[str]) -> int | None:
        """After midnight."""
        minutes = _minutes(_cell(row, self.parts["hour"]), self.form)
        minute, second = (_number(_cell(row, self.parts[p])) if p in self.parts else 0 for p in ("minute", "second"))
        if minutes is None or minute is None or second is None or not 0 <= minutes <= 1440:
            return None
        return round(60 * (minutes + minute) + second)

    def _date(self, cells: dict[str, str]) -> str:
        if "date" in cells:
            stamp = parse_stamp(cells["date"])
            return "-".join(stamp[0]) if stamp else ""
        if "either" in cells:
            return "-".join(cells[part] for part in ("either", "other", "year"))
        year, day = _number(cells.get("year", str(self.year))), _number(cells["day"])
        if year is None or day is None or not 0 <= year < 3000 or not 1 <= day <= 366:
            return ""
        year += 0 if year >= 100 else 2000 if year < 70 else 1900
        if "month" not in cells:
            return (date(int(year), 1, 1) + timedelta(day - 1)).isoformat()
        month = _number(cells["month"])
        return f"{year:.0f}-{cells['month'] if month is None else round(month)}-{day:.0f}"


def find_time_parts(rows: list[list[str]], name: str, year: int | None = None) -> TimeParts | None:
    """By the columns' names, else by values that run like a clock. None if the times are not in parts."""
    rows = [row[:_MOST_COLUMNS] for row in rows[:SNIFFED_LINES]]
    body = rows[len(rows) // 2 :] if len(rows) > 60 else rows[-8:]
    width = max(map(len, body), default=0)
    stamps = [[parse_stamp(_cell(row, column)) for row in body] for column in range(width)]
    dates = [column for column in range(width) if 2 * sum(map(bool, stamps[column])) > len(body)]
    clocks = [column for column in range(width) if _holds_clock(body, column)]
    timed = any(stamp and stamp[1].minutes for column in dates for stamp in stamps[column])
    # Eight digits alone may be a serial number, so those are tried last.
    dates.sort(key=lambda column: _cell(body[-1], column).isdigit())
    if timed or (dates and clocks):
        return None

    for parts in _named(rows, body, dates):
        if not {"date", "year"} & set(parts) and year is None:
            raise ThermoError(tr("{name} gives months and days but no year. Set YEAR.", name=name))
        if found := _started(_in_best_form(parts, body, year)[0], rows):
            return found
    for parts in _unnamed(body, dates, width):
        candidate, evenness = _in_best_form(parts, body, year)
        if evenness >= _EVEN_SHARE and (found := _started(candidate, rows)):
            return found
    return None


def _named(rows: list[list[str]], body: list[list[str]], dates: list[int]) -> Iterator[dict[str, int]]:
    for row in rows[: len(rows) - len(body) + 1]:
        parts = {"date": dates[0]} if dates else {}
        for column, cell in enumerate(row):
            title = simplified(_ZONE_AFTER_NAME.sub("", cell[:100]))
            # “min” is also a minimum, and “mm” a month, so these count only straight after the larger part.
            follows = {"minute": parts.get("hour"), "second": parts.get("minute")}
            for part in ("minute", "second", "hour", *(() if dates else ("year", "month", "day"))):
                placed = part not in follows or (follows[part] == column - 1 and _within(body, column, 0, 59))
                if part not in parts and column not in dates and placed and re.fullmatch(_NAMES[part], title):
                    parts[part] = column
                    break
        if "hour" in parts and (dates or ("day" in parts and {"year", "month"} & set(parts))):
            yield parts


def _unnamed(body: list[list[str]], dates: list[int], width: int) -> Iterator[dict[str, int]]:
    """The usual orders of columns that the values allow."""
    days = [{"date": column} for column in dates]
    for at in (column for column in range(width) if _within(body, column, *_YEARS)):
        if _within(body, at + 1, 1, 12) and _within(body, at + 2, 1, 31):
            days.append({"year": at, "month": at + 1, "day": at + 2})
        if at >= 2 and _within(body, at - 2, 1, 31) and _within(body, at - 1, 1, 31):
            days.append({"either": at - 2, "other": at - 1, "year": at})
        if _within(body, at + 1, 1, 366):
            days.append({"year": at, "day": at + 1})
    for day in days:
        hour = max(day.values()) + 1
        yield {**day, "hour": hour}
        if _within(body, hour + 1, 0, 59):
            yield {**day, "hour": hour, "minute": hour + 1}
    yield from ({"date": column, "hour": column - 1} for column in dates if column)


def _in_best_form(parts: dict[str, int], body: list[list[str]], year: int | None) -> tuple[TimeParts, float]:
    """With the way of writing hours in which the steps are most even: 13.5, 1330, 13.30, or a fraction of the day."""
    after = max(parts.values()) + 1
    if all(_cell(row, after).upper() in ("AM", "PM") for row in body):
        parts = {**parts, "half": after}
    forms = ["hours"] if "minute" in parts else ["hours", "hhmm", "hh.mm", "days"]
    options = [TimeParts(sorted(parts.values()), 0, parts=parts, form=form, year=year) for form in forms]
    return max(((option, _evenness(option, body)) for option in options), key=lambda item: item[1])


def _evenness(where: TimeParts, body: list[list[str]]) -> float:
    """The share of the steps that are the usual one, to a minute or a tenth of it."""
    seconds = np.array([where.seconds(row) for row in body], float)
    with np.errstate(invalid="ignore"):  # NaN, where a row has no time.
        steps = (np.diff(seconds) + 43_200) % 86_400 - 43_200
    if np.isnan(steps).all():
        return 0.0
    usual = np.nanmedian(steps)
    return float(np.mean(np.abs(steps - usual) < min(60, abs(usual) / 10)))


def _started(where: TimeParts, rows: list[list[str]]) -> TimeParts | None:
    start = next((index for index, row in enumerate(rows) if parse_stamp(where.text(row))), None)
    return None if start is None else replace(where, start=start)


def _minutes(cell: str, form: str) -> float | None:
    value = _number(cell)
    if value is None:
        clock = parse_clock(cell) or parse_clock(f"{cell.rstrip('h ')}:00")
        return clock.minutes if clock else None
    if form in ("hours", "days"):
        return round(value * (60 if form == "hours" else 1440))
    hours, minutes = divmod(round(value * (1 if form == "hhmm" else 100)), 100)
    return 60 * hours + minutes if minutes < 60 else None


def _holds_clock(body: list[list[str]], column: int) -> bool:
    cells = [_cell(row, column) for row in body]
    return 3 * sum(bool(parse_clock(cell)) and not readings(cell) for cell in cells) > len(cells)


def _within(body: list[list[str]], column: int, low: int, high: int) -> bool:
    """Whether most cells are whole numbers, and all of those lie in this range."""
    values = [value for row in body if (value := _number(_cell(row, column))) is not None]
    return 2 * len(values) > len(body) and all(value.is_integer() and low <= value <= high for value in values)


def _number(cell: str) -> float | None:
    if cell.isascii() and cell.isdigit() and len(cell) < 10:
        return float(cell)
    return min(readings(cell).values(), default=None)


def _cell(row: list[str], column: int) -> str:
    return row[column] if column < len(row) else ""
