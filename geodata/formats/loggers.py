"""Exports of temperature loggers: HOBO, TOMST, iButton, Tinytag, Campbell TOA5 and plain tables."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from ...algorithms.errors import ThermoError
from ...algorithms.ground.probes import Series
from ...algorithms.translation import tr
from ...algorithms.units import Unit, to_celsius, unit_of_tag
from ..text.comma_decimals import paired_width, rejoined
from ..text.delimited import SNIFFED_LINES, Rows, split_rows
from ..text.numerals import DecimalMark
from ..text.quantities import TEMPERATURE, refuse_unknown_unit
from ..text.tables import LinePlaces, Table, too_many_values, usual_mark
from ..text.text_files import read_text
from ..text.timestamps import DateOrder
from .logger_columns import (
    chosen_columns,
    column_doubts,
    column_name,
    is_tomst,
    temperature_columns,
    unit_of_title,
    unit_of_values,
)
from .logger_time_parts import TimeParts, find_time_parts
from .logger_times import TIME_NAME, TimeColumns, find_times, numeric_times, written_times

_ZONE = re.compile(r"\b(?:GMT|UTC)(?: ?[+-]\d\d?(?::?\d\d)?)?|(?<=\()(?:[A-Z]{2,4}T/?){1,2}(?=\))")
_LETTER = re.compile(r"(?<!deg)[ _-][cfk]$", re.IGNORECASE)
_NO_COMMENT = "(?!)"
_MOST_UNSETTLED_SHARE = 0.25
"""Of the rows with commas that can be read two ways. More would leave gaps wide enough to move the extremes."""


@dataclass(frozen=True)
class Record:
    """`clock` names the logger's time zone, if the file does. Unless `dated`, day 1 starts an unknown year."""

    name: str
    series: list[Series]
    dated: bool
    clock: str
    notes: list[str]
    warnings: list[str]


def read_logger(
    path: str,
    count: int | None = None,
    *,
    columns: str = "",
    order: DateOrder = DateOrder.AUTOMATIC,
    unit: Unit = Unit.AUTOMATIC,
    mark: DecimalMark = DecimalMark.AUTOMATIC,
    year: int | None = None,
    check: Callable[[], None] = lambda: None,
) -> Record:
    """The `count` temperature columns, or those that `columns` lists. `check` is called now and then, and may raise."""
    name = f"“{Path(path).name}”"
    split = split_rows(read_text(path), name, _NO_COMMENT, check)
    where = find_time_parts(split.cells, name, year) or find_times(split.cells, name)
    table, notes, warnings = _with_decimal_commas(_table(split, where, name, mark), split, where, check)
    if isinstance(where, TimeParts):
        listed = ", ".join(column_name(table, column) for column in where.columns)
        notes.append(tr("The times are put together from {columns}.", columns=listed))
    tomst = is_tomst(table, where.columns)
    wanted = chosen_columns(table, columns) if columns else temperature_columns(table, where.columns, count)
    if not wanted or count not in (None, len(wanted)):
        raise ThermoError(
            tr("COLUMNS gives {given} columns and DEPTHS {count} depths.", given=len(wanted), count=count)
        )

    warnings += column_doubts(table, wanted, where.columns, chosen=bool(columns))
    values = []
    for column in wanted:
        check()
        values.append(table.numbers(column, required=False))
        warnings += _unreadable(table, column, values[-1], where)
    # Events, such as a button being pressed, have a time and no reading.
    read = ~np.isnan(values).all(axis=0)
    if not read.any():
        raise ThermoError(tr("{name} has no readings in its columns of temperatures.", name=name))
    _refuse_second_header(table, np.flatnonzero(~read), wanted)
    lines = np.array(split.lines[where.start :])[read]
    table = replace(table, rows=[row for row, keep in zip(table.rows, read) if keep], places=LinePlaces(lines))
    values = [column[read] for column in values]
    times = numeric_times(table, where.columns, year) if where.numeric else written_times(table, where, order, check)
    units, assumed, doubts = _units(table, dict(zip(wanted, values)), unit, tomst=tomst)
    warnings += [*times.warnings, *_untimed(table, times.minutes), *doubts]

    series = []
    for column, readings, own in zip(wanted, values, units):
        check()
        each, clashes = Series.of(column_name(table, column), times.minutes, to_celsius(readings, own))
        warnings += _clashing(table, clashes, len(each.minutes))
        series.append(each)
    zone = _ZONE.search(" ".join(title for column, title in enumerate(table.header) if column in where.columns))
    clock = zone[0] if zone else "UTC" if tomst else ""
    if times.offset is not None:
        clock = f"UTC{'-' if times.offset < 0 else '+'}{abs(times.offset) // 60:02}:{abs(times.offset) % 60:02}"
    return Record(name, series, times.dated, clock, notes + assumed, list(dict.fromkeys(warnings)))


def _table(split: Rows, where: TimeColumns, name: str, mark: DecimalMark) -> Table:
    """The rows of data. A column's name joins its cells in all the rows of the header: name, unit, kind."""
    above, rows = split.cells[max(where.start - 8, 0) : where.start], split.cells[where.start :]
    if not rows:
        raise ThermoError(tr("{name} has no readings in its columns of temperatures.", name=name))
    first = where.columns[0]
    above = [row for row in above if len(row) > 1]
    named = [index for index, row in enumerate(above) if TIME_NAME.search("".join(row[first : first + 1]))]
    block = above[named[-1] :] if named else above[-1:]
    header = [
        " ".join(row[column] for row in block if column < len(row)).strip()
        for column in range(min(max(map(len, block), default=0), 500))
    ]
    width = max(map(len, rows))
    if header and split.delimiter == " " and len(header) != width:
        # Spaces split the date from its time, and a name into words. Only the first can be put right.
        spread = 0 if isinstance(where, TimeParts) else len(where.columns) - 1
        header = [*header[: first + 1], *[""] * spread, *header[first + 1 :]] if len(header) + spread == width else []
    places = LinePlaces(split.lines[where.start :])
    return Table(name, header, rows, places, [], mark, usual_mark(rows, split.delimiter))


def _with_decimal_commas(
    table: Table, split: Rows, where: TimeColumns, check: Callable[[], None]
) -> tuple[Table, list[str], list[str]]:
    """The table with the numbers that its commas split made whole; then notes and warnings."""
    if split.delimiter != ",":
        return table, [], []
    first, widths = max(where.columns) + 1, split.widths[where.start :]
    columns = len(table.header) or paired_width(table.rows[:SNIFFED_LINES], first)
    if not columns or max(widths) <= columns:
        return table, [], []
    # Rows without a whole number, such as events, have nothing to join.
    split_up = [index for index, row in enumerate(table.rows) if any(map(str.isdigit, row[first:]))]
    too_long = [index for index, row in enumerate(table.rows) if len(row) > columns and any(map(str.isdigit, row))]
    pointed = DecimalMark.POINT in (table.chosen_mark, table.usual_mark)
    # One empty cell too many is a comma that ends each line, and a spreadsheet pads the names as far as the rows.
    named_width = split.widths[where.start - 1] if table.header else columns
    padded = max(widths) <= named_width or all(width - len(row) <= 1 for row, width in zip(table.rows, widths))
    if not too_long and (pointed or padded):
        return table, [], []
    if too_long and (pointed or not split_up):
        raise too_many_values(table.name, table.places[too_long[0]])

    indices = sorted({*split_up, *too_long})
    joined = rejoined([table.rows[i] for i in indices], [widths[i] for i in indices], columns, first, check)
    unsettled = [index for index, row in zip(indices, joined) if row is None]
    if len(unsettled) > _MOST_UNSETTLED_SHARE * len(indices):
        raise too_many_values(table.name, table.places[unsettled[0]])
    rows = table.rows[:]
    for index, row in zip(indices, joined):
        rows[index] = row or []
    if rows == table.rows:
        return table, [], []
    note = tr("{name} has commas both between its columns and as the decimal mark.", name=table.name)
    warnings = []
    if unsettled:
        facts = {"name": table.name, "count": len(unsettled), "place": table.places[unsettled[0]]}
        warnings.append(
            tr(
                "{name} has {count} rows whose commas can be read in two ways, from {place}. They are left out; to "
                "keep them, export with semicolons between the columns.",
                **facts,
            )
        )
    return replace(table, rows=rows, usual_mark=DecimalMark.COMMA), [note], warnings


def _unreadable(table: Table, column: int, values: np.ndarray, where: TimeColumns) -> list[str]:
    """Names the first cell beside a time that has digits and yet is no reading, such as one in another unit."""
    for index in np.flatnonzero(np.isnan(values))[:100_000].tolist():
        row = table.rows[index]
        cell = "".join(row[column : column + 1])
        if re.search(r"[1-9]", cell) and where.text(row)[:1].isdigit():
            facts = {"name": table.name, "place": table.places[index], "cell": cell[:40]}
            return [
                tr(
                    "{name}, {place}: “{cell}” is left out, and so is any other cell that is not a plain number.",
                    **facts,
                )
            ]
    return []


def _units(
    table: Table, columns: dict[int, np.ndarray], chosen: Unit, *, tomst: bool
) -> tuple[list[Unit], list[str], list[str]]:
    """Each column's unit, then notes and warnings. One without a mark takes the others', else what its values suit."""
    marked = [_marked_unit(table, column) for column in columns]
    found = set(filter(None, marked)) or ({Unit.CELSIUS} if tomst else set())
    if chosen:
        note = tr(
            "{name} is marked with another unit, but it is read as {unit} because you chose that.",
            name=table.name,
            unit=chosen.label,
        )
        return [chosen] * len(marked), [], [note] if found - {chosen} else []
    for column, unit in zip(columns, marked):
        if not unit:
            refuse_unknown_unit(table, column, TEMPERATURE, remarks=True)
    if len(found) == 1 or None not in marked:
        return [unit or min(found) for unit in marked], [], []
    usual, typical = unit_of_values(table.name, [values for values, unit in zip(columns.values(), marked) if not unit])
    note = tr(
        "{name} gives no unit and is read as {unit}. Set UNIT if that is wrong.", name=table.name, unit=usual.label
    )
    units = [unit or usual for unit in marked]
    return (units, [], [note]) if 30 < typical < 100 else (units, [note], [])


def _marked_unit(table: Table, column: int) -> Unit | None:
    """From a column of units beside it, its cells or its name."""
    beside = {"".join(row[column - 1 : column]) for row in table.rows[:: len(table.rows) // 5000 + 1]}
    if beside <= {"C", "F", "K", "°C", "°F"} and len(beside) > 1:
        raise ThermoError(tr("{name} changes its unit partway through. Split the file at that point.", name=table.name))
    title = table.title(column)
    listed = unit_of_tag(beside.pop()) if len(beside) == 1 else None
    # Beside probes A and B, the F of “Probe F” is no unit.
    if _LETTER.search(title) and any(re.search(r"(?<![^ _-])[abde]$", name.lower()) for name in table.header):
        return listed
    return listed or unit_of_tag(table.unit(column)) or unit_of_title(title)


def _refuse_second_header(table: Table, unread: np.ndarray, wanted: list[int]) -> None:
    """Downloads pasted one below another are one record only if unit and clock stay the same."""
    zones = set(_ZONE.findall(" ".join(table.header)))
    units = {column: unit_of_title(table.header[column]) for column in wanted if column < len(table.header)}
    for index in unread[:20_000].tolist():
        row = table.rows[index]
        titles = {column: unit_of_title(row[column]) for column in units if column < len(row) and row[column]}
        changed = any(unit not in (None, units[column]) for column, unit in titles.items())
        if any(titles.values()) and (changed or set(_ZONE.findall(" ".join(row))) - zones):
            raise ThermoError(
                tr(
                    "{name}, {place}: the unit or the time zone changes. Split the file there.",
                    name=table.name,
                    place=table.places[index],
                )
            )


def _untimed(table: Table, minutes: np.ndarray) -> list[str]:
    lacking = np.flatnonzero(np.isnan(minutes))
    if not lacking.size:
        return []
    facts = {"name": table.name, "count": lacking.size, "place": table.places[lacking[0]]}
    if lacking.size > max(0.1 * len(minutes), 3):
        raise ThermoError(
            tr("{name} has {count} rows whose date or time cannot be read, from {place}. Correct them.", **facts)
        )
    return [tr("{name} has {count} rows whose date or time cannot be read, from {place}. They are left out.", **facts)]


def _clashing(table: Table, clashes: np.ndarray, kept: int) -> list[str]:
    if not clashes.size:
        return []
    facts = {"name": table.name, "place": table.places[clashes.min()]}
    if clashes.size > 0.2 * kept:
        raise ThermoError(
            tr(
                "{name} repeats its times with other readings, from {place}. Give each probe its own column, and full "
                "times: 24-hour, or with AM and PM.",
                **facts,
            )
        )
    return [tr("{name} repeats a few times with other readings, from {place}. The first of each is used.", **facts)]
