"""Which columns of a logger's table are temperatures, and in what unit."""

from __future__ import annotations

import re

import numpy as np

from ...algorithms.errors import ThermoError
from ...algorithms.ground.probes import MAX_PROBES
from ...algorithms.translation import tr
from ...algorithms.units import Unit, unit_of_column, unit_of_tag
from ..text.numerals import readings, split_unit
from ..text.tables import Table, simplified
from .logger_times import TIME_NAME

# What follows a serial number is the user's label, which says nothing of the quantity.
_SERIAL = re.compile(r"\([^()]*S/N.*")
# A degree sign comes through a wrong code page as one or two other signs.
_DEGREES = re.compile(
    r"(?:[^\x00-\x7f]|[*?]|deg(?:rees?)?[ ._]?|grad ?|[(\[,] ?)([CF])(?![^\W\d_])|([℃℉])", re.IGNORECASE
)
_TEMPERATURE = re.compile(r"t[eé]mp|teplot|темп|温度|溫度|온도|celsius|fahrenheit|kelvin", re.IGNORECASE)
_NOT_A_PROBE = re.compile(
    r"dew|tau(?:pkt|punkt)|roc[ií]o|ros[ée]e|rugiada|orvalho|dauw|露点|이슬|ptemp|panel|"
    r"(?<![a-z])(?:flags?|q[ac]|quality|status|alarm)(?![a-z])",
    re.IGNORECASE,
)
_HUMIDITY = (
    r"h[uú]m[ei]d\w*|\w{0,9}feucht\w*|umid\w*|vocht\w*|vlhk\w*|wilgot\w*|fukt\w*|kosteus|влажн\w*|[湿濕]度|습도|"
    r"(?<![a-z])(?:rh|(?<!\d)(?<!\d )hr|rf)(?![a-z])"
)
# The last row of a header says what was measured. Those above may name the model, as in “°C/%RH”.
_ENDS_IN_HUMIDITY = re.compile(rf"(?:{_HUMIDITY}|%)[\W\d]{{0,9}}$", re.IGNORECASE)
_MODEL = re.compile(rf"(?:temp\w{{0,9}}|[CF]) ?(?:/|&|\+|and) ?%? ?(?:relative )?(?:{_HUMIDITY})", re.IGNORECASE)
_OTHER_QUANTITY = re.compile(
    rf"%|{_HUMIDITY}|moist|vwc|batt|volt|lux|lum/|intensi|precip|serial|minut|"
    r"m³|m3|w/m|m/s|km/h|mph|\b(?:kn|kts?)$|^#|^anz|^n\W*[oº]?$|"
    r"(?<![a-z])(?:rain\w*|press\w*|record|index|id|depth(?!.*\d)|signal|year|day|doy|hour)(?![a-z])",
    re.IGNORECASE,
)
_NO_READING = re.compile(r"#?(?:na|nan|n/a|null|err\w*)|-+", re.IGNORECASE)
_SPREAD = re.compile(r"(?<![a-z])(?:min|max|std|sd)(?![a-z])", re.IGNORECASE)
_PICKED_ROWS = 2000
_MOST_FLAG_VALUES = 3
"""An unnamed column with this few whole numbers is a flag. More would take in deep probes that read whole degrees."""


def unit_of_title(title: str) -> Unit | None:
    match = _DEGREES.search(_SERIAL.sub("", title)) or _DEGREES.search(title)
    if match:
        return unit_of_tag(match[1] or match[2])
    return unit_of_column(title) if len(title) > 2 else None


def temperature_columns(table: Table, taken: list[int], count: int | None) -> list[int]:
    """The columns, other than those `taken`, that are most plainly temperatures and are `count` in number.

    A probe that recorded nothing keeps its place, unless the count says that it was left out.
    """
    rows = table.rows[:: len(table.rows) // _PICKED_ROWS + 1]
    named, unnamed, blank, dead, flags = [], [], [], set(), set()
    for column in range(min(max(len(table.header), *map(len, rows)), 500)):
        title = table.header[column] if column < len(table.header) else ""
        cells = [split_unit(row[column]) for row in rows if column < len(row) and row[column]]
        values = np.array([min(read.values(), key=abs) for number, _ in cells if (read := readings(number))])
        is_temperature = _is_temperature(table, rows, column)
        if column in taken or is_temperature is False:
            continue
        if not (values > -90).any():
            dead.add(column)
        if is_temperature:
            named.append(column)
        elif not title and all(_NO_READING.fullmatch(cell) for cell, _ in cells):
            blank.append(column)
        elif _is_flag(cells, values):
            # With a name it may yet be a deep probe that reads whole degrees, if the count needs it.
            flags.add(column)
            unnamed += [column] if title else []
        elif (values.size and not _is_counter(values)) or (
            title and not _SERIAL.search(title) and all(_NO_READING.fullmatch(cell) for cell, _ in cells)
        ):
            unnamed.append(column)
    if is_tomst(table, taken):
        named, unnamed = [3, 4, 5], []
    means = [column for column in named if not _SPREAD.search(table.title(column))] if count else named
    options = [named, sorted(named + unnamed), means]
    options += [
        [column for column in option if column not in left_out]
        for left_out in (flags, dead, flags | dead)
        for option in options
    ]
    found = next((option for option in options if option and count in (None, len(option))), None)
    if found is None and count and unnamed and not named:
        found = _with_empty_probes(unnamed, [column for column in blank if column > max(taken, default=-1)], count)
    if not named and not unnamed:
        raise ThermoError(tr("{name} has no column of temperatures. Choose one with COLUMNS.", name=table.name))
    if found is None:
        listed = named or unnamed
        raise ThermoError(
            tr(
                "DEPTHS gives {count} depths, but {name} has {found} columns of temperatures: {columns}. Give a depth "
                "for each, or choose with COLUMNS.",
                count=count,
                name=table.name,
                found=len(listed),
                columns="; ".join(column_name(table, column) for column in listed[:MAX_PROBES]),
            )
        )
    return found


def _is_temperature(table: Table, rows: list[list[str]], column: int) -> bool | None:
    """By the unit beside its readings, else by its name. None if neither says."""
    title = table.header[column] if column < len(table.header) else ""
    unit = next((unit for row in rows if column < len(row) and (unit := split_unit(row[column])[1])), "")
    if not unit and simplified("".join(table.header[column - 1 : column])) == "unit":
        unit = "".join(rows[0][column - 1 : column])
    quantity = f"{_MODEL.sub('', _SERIAL.sub('', title))} {unit}".strip()
    if _NOT_A_PROBE.search(quantity) or _ENDS_IN_HUMIDITY.search(quantity) or _OTHER_QUANTITY.search(unit):
        return False
    if _DEGREES.search(quantity) or unit_of_tag(unit):
        return True
    if _OTHER_QUANTITY.search(quantity):
        return False
    return True if unit_of_title(quantity) or _TEMPERATURE.search(quantity) else None


def _with_empty_probes(filled: list[int], blank: list[int], count: int) -> list[int] | None:
    """Empty columns before the last readings are probes; then as many of those straight after as the count needs."""
    found = sorted(filled + [column for column in blank if column < filled[-1]])
    while len(found) < count and found[-1] + 1 in blank:
        found.append(found[-1] + 1)
    return found if len(found) == count else None


def column_doubts(table: Table, wanted: list[int], taken: list[int], *, chosen: bool) -> list[str]:
    """Warnings of columns that are read as temperatures against their names, or on little evidence."""
    rows = table.rows[:: len(table.rows) // _PICKED_ROWS + 1]
    marked = any(_DEGREES.search(title) or _TEMPERATURE.search(title) for title in map(table.title, wanted))
    doubts = []
    for column in wanted:
        name, is_temperature = column_name(table, column), _is_temperature(table, rows, column)
        empty = all(_NO_READING.fullmatch(row[column] or "-") for row in rows if column < len(row))
        if chosen and is_temperature is False:
            doubts.append(
                tr("COLUMNS gives {column}, which the file marks as something other than a probe.", column=name)
            )
        elif chosen or is_temperature or is_tomst(table, taken):
            continue
        elif empty and not table.title(column):
            doubts.append(
                tr("The empty {column} is taken for a probe. If it is not a probe, set COLUMNS.", column=name)
            )
        elif marked:
            doubts.append(
                tr(
                    "Unlike the others, {column} is not marked as a temperature. If it is not a temperature, set "
                    "COLUMNS.",
                    column=name,
                )
            )
    return doubts


def _is_flag(cells: list[tuple[str, str]], values: np.ndarray) -> bool:
    """A few whole numbers, none of them the code of a failed probe."""
    whole = all(number.lstrip("-").isdigit() for number, _ in cells)
    return bool(whole and len(values) > 5 and len(set(values)) <= _MOST_FLAG_VALUES and (values > -90).any())


def _is_counter(values: np.ndarray) -> bool:
    return bool(len(values) > 5 and (values % 1 == 0).all() and np.mean(np.diff(values) > 0) > 0.9)


def is_tomst(table: Table, time_columns: list[int]) -> bool:
    """It has no names: a row number, the time in UTC, a zone, three temperatures, moisture and flags."""
    row = table.rows[len(table.rows) // 2]
    unnamed = not TIME_NAME.search("".join(table.header[1:2]))
    if not (unnamed and time_columns == [1] and len(row) >= 8):
        return False
    return all(any(value.is_integer() for value in readings(row[column]).values()) for column in (0, 2, 6, 7))


def column_name(table: Table, column: int) -> str:
    title = table.header[column][:90] if column < len(table.header) else ""
    return tr("column {number}", number=column + 1) + (f" “{title}”" if title else "")


def chosen_columns(table: Table, text: str) -> list[int]:
    """From the user's list of column numbers, or of the starts of their names."""
    columns, width = [], max(len(table.header), *map(len, table.rows[:_PICKED_ROWS]))
    for item in filter(None, map(str.strip, re.split(r"[,;]|(?<=\d) +(?=\d+\b(?! ?[a-z]))", text))):
        names = [simplified(title) for title in table.header]
        found = [index for index, name in enumerate(names) if name == simplified(item)] or [
            index for index, name in enumerate(names) if name.startswith(simplified(item))
        ]
        if re.fullmatch(r"[0-9]{1,4}", item):
            found = [int(item) - 1] if 0 < int(item) <= width else []
        if len(found) != 1:
            raise ThermoError(
                tr(
                    "COLUMNS: “{item}” is not one column of {name}. Give numbers, counted from 1.",
                    item=item,
                    name=table.name,
                )
            )
        columns += found
    return columns


def unit_of_values(name: str, columns: list[np.ndarray]) -> tuple[Unit, float]:
    """For columns that do not say: the only unit that suits soil, and the typical value in it."""
    medians = [float(np.median(known)) for values in columns if (known := values[np.abs(values - 150) < 240]).size]
    typical = sorted(medians)[(len(medians) - 1) // 2] if medians else 0.0
    if typical <= 40 or 220 < typical < 340:
        return Unit.CELSIUS if typical <= 40 else Unit.KELVIN, typical
    raise ThermoError(
        tr(
            "{name} gives no unit, and its readings of about {value:.4g} may not be Celsius. Set UNIT.",
            name=name,
            value=typical,
        )
    )
