"""Tables of sunshine, air temperature and wind, from loggers and weather stations."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from datetime import date, timedelta, timezone
from pathlib import Path

import numpy as np

from ...algorithms.errors import ThermoError
from ...algorithms.translation import tr
from ...algorithms.units import ZERO_CELSIUS_K, Unit, to_celsius, unit_of_tag
from ...algorithms.weather.record import Readings, Record
from ...algorithms.weather.stamps import Stamps, period_sums
from ..text.delimited import split_rows
from ..text.numerals import DecimalMark
from ..text.quantities import IRRADIANCE, SPEED, TEMPERATURE, factor_in, refuse_unknown_unit, words
from ..text.tables import Table
from ..text.text_files import read_text
from ..text.timestamps import DateOrder
from .logger_columns import column_name, unit_of_title
from .logger_time_parts import find_time_parts
from .logger_times import find_times, numeric_times, written_times
from .loggers import _NO_COMMENT, _clashing, _table, _unreadable, _untimed, _with_decimal_commas
from .weather_columns import Quantity, WindUnit, find_column, is_a_sum, is_at_ten_metres, radiation_factor, wind_unit
from .weather_services import Service, find_service, is_missing, offset_minutes, with_units, without_preamble

_UNIX_EPOCH_MINUTES = 1440 * date(1970, 1, 1).toordinal()
_ZONE = re.compile(r"(?<![A-Za-z])(?:GMT|UTC)(?![A-Za-z])(?: ?([+\-−])(\d\d?)(?::?(\d\d))?)?", re.IGNORECASE)
_LIMITS = {
    Quantity.SUNSHINE: (-50, 1800),
    Quantity.AIR: (200, 335),
    Quantity.WIND: (0, 60),
    Quantity.SKY: (80, 650),
    Quantity.SURFACE: (200, 370),
}
"""In W m⁻², K and m/s. Beyond them a reading is a logger's code for none, such as -9999."""
_DURATION = r"\b(tsun|sd 10|sd so)\b|sun.*\b(dur\w*|minutes|hours|min|h)\b|scheindauer"
_FEWEST_TOO_HIGH = 5
"""So many different values above the limit are readings in another unit, and no codes."""
_WIND_AT_2_OVER_10_M = 0.75
_WARMEST_USUAL_AIR_C = 40
"""A higher median without a unit may be Fahrenheit. Lower would question records from deserts."""


@dataclass(frozen=True)
class Options:
    """What settles doubt about a table. `year` is for times that give none, and `longitude_deg` for solar time."""

    columns: Mapping[Quantity, str] = field(default_factory=dict)
    utc_offset_h: float | None = None
    unit: Unit = Unit.AUTOMATIC
    wind_unit: WindUnit = WindUnit.AUTOMATIC
    order: DateOrder = DateOrder.AUTOMATIC
    mark: DecimalMark = DecimalMark.AUTOMATIC
    year: int | None = None
    longitude_deg: float | None = None


def read_weather(
    path: str, options: Options, check: Callable[[], None] = lambda: None
) -> tuple[Record, list[str], list[str]]:
    """The record, then notes and warnings. `check` is called now and then, and may raise."""
    name = f"“{Path(path).name}”"
    text, preamble = without_preamble(read_text(path))
    split = split_rows(text, name, _NO_COMMENT, check)
    where = find_time_parts(split.cells, name, options.year) or find_times(split.cells, name)
    table, notes, warnings = _with_decimal_commas(_table(split, where, name, options.mark), split, where, check)
    service = find_service(table)
    if service:
        table = with_units(table, service, preamble)
        notes.append(tr("{name} is read as a table of {service}.", name=name, service=service.name))
    columns = _columns(table, options, where.columns, service)
    if where.numeric:
        times = numeric_times(table, where.columns, options.year)
    else:
        times = written_times(table, where, options.order, check)
    usual = offset_minutes(service, preamble, options.longitude_deg) if service else None
    offset = _offset_minutes(table, where.columns, (times.offset, usual), options.utc_offset_h, warnings)
    seconds = np.round(60 * (times.minutes - _UNIX_EPOCH_MINUTES - offset))
    numbers = {quantity: table.numbers(column, required=False) for quantity, column in columns.items()}
    read = ~np.isnan(list(numbers.values())).all(axis=0)
    warnings += [*times.warnings, *_untimed(table.subset(read), seconds[read])]

    found = {}
    for quantity, column in columns.items():
        check()
        warnings += _unreadable(table, column, numbers[quantity], where)
        values, unit = _converted(table, columns, numbers, quantity, seconds, options, warnings)
        facts = {"quantity": quantity.label, "column": column_name(table, column), "name": name, "unit": unit}
        if readings := _readings(table, quantity, seconds, values, facts, warnings):
            found[quantity] = readings
            notes.append(tr("The {quantity} is read from {column}, as {unit}.", **facts))
    zone = timezone(timedelta(minutes=offset))
    wind, sky, surface = map(found.get, (Quantity.WIND, Quantity.SKY, Quantity.SURFACE))
    record = Record(name, zone, found[Quantity.SUNSHINE], found[Quantity.AIR], wind, sky, surface)
    record = replace(record, unit_is_guessed=not (options.unit or _marked_unit(table, columns[Quantity.AIR])))
    if service and service.stamps:
        record = replace(record, usual_stamps=service.stamps, all_means=service.all_means)
    elif is_a_sum(title := table.title(columns[Quantity.SUNSHINE])) or re.search(r"\b(avg|mean)\b", words(title)):
        record = replace(record, usual_stamps=Stamps.END)
    return record, notes, list(dict.fromkeys(warnings))


def _columns(table: Table, options: Options, time_columns: list[int], service: Service | None) -> dict[Quantity, int]:
    found: dict[Quantity, int] = {}
    own = rf"{service.others}|{'|'.join(service.columns)}" if service else "(?!)"
    taken = [*time_columns, *(n for n, title in enumerate(table.header) if re.fullmatch(own, title.lower()))]
    for quantity in sorted(Quantity, key=lambda each: not options.columns.get(each)):
        chosen = options.columns.get(quantity, "")
        column = service.column(table, quantity) if service and not chosen else None
        if column is None or is_missing(table, column):
            column = find_column(table, quantity, chosen, [*taken, *found.values()])
        if quantity == Quantity.SUNSHINE:
            _refuse_duration(table, column)
        if column is not None:
            found[quantity] = column
        elif quantity in (Quantity.SUNSHINE, Quantity.AIR):
            raise ThermoError(
                tr(
                    "{name} has no column named as {quantity}. Choose one with {key}.",
                    name=table.name,
                    quantity=quantity.label,
                    key=quantity.value,
                )
            )
    return found


def _refuse_duration(table: Table, column: int | None) -> None:
    """If that is the column that was found, or if none was and the table has one."""
    for each in range(len(table.header)) if column is None else [column]:
        title = table.title(each)
        if re.search(_DURATION, words(title)) and not (is_a_sum(title) or factor_in(title, IRRADIANCE)):
            raise ThermoError(
                tr(
                    "{name}: {column} says how long the sun shone, and not how strongly. The model needs global "
                    "radiation, as in W/m². Add it from another source, such as ERA5 or NASA POWER.",
                    name=table.name,
                    column=column_name(table, each),
                )
            )


def _offset_minutes(
    table: Table,
    time_columns: list[int],
    known: tuple[int | None, int | None],
    chosen_h: float | None,
    warnings: list[str],
) -> int:
    """The user's, else that of the times, else that in the name of their column, else that of their service."""
    written, usual = known
    zone = _ZONE.search(" ".join(table.header[column] for column in time_columns if column < len(table.header)))
    if written is None and zone:
        written = (60 * int(zone[2] or 0) + int(zone[3] or 0)) * (1 if zone[1] == "+" else -1)
    if chosen_h is not None:
        if written not in (None, round(60 * chosen_h)):
            warnings.append(
                tr("{name} gives another UTC offset, but the offset that you set is used.", name=table.name)
            )
        return round(60 * chosen_h)
    written = usual if written is None else written
    if written is None or abs(written) > 14 * 60:
        raise ThermoError(
            tr(
                "The times in {name} have no UTC offset. Set WEATHER_UTC_OFFSET to that of the station's clock, which "
                "may not follow summer time.",
                name=table.name,
            )
        )
    return written


def _converted(
    table: Table,
    columns: dict[Quantity, int],
    numbers: dict[Quantity, np.ndarray],
    quantity: Quantity,
    seconds: np.ndarray,
    options: Options,
    warnings: list[str],
) -> tuple[np.ndarray, str]:
    """In W m⁻², K or m/s, with the unit that they were read in."""
    values, title = numbers[quantity], table.title(columns[quantity])
    if quantity in (Quantity.SUNSHINE, Quantity.SKY):
        if is_a_sum(title):
            sums = period_sums(seconds, values)
            values = values if sums is None else sums
        elif factor_in(title, IRRADIANCE) is None:
            refuse_unknown_unit(table, columns[quantity], IRRADIANCE)
        steps = np.diff(np.unique(seconds[~np.isnan(seconds + values)]))
        factor = radiation_factor(title, float(np.median(steps)) if steps.size else 1.0)
        return values * factor, "W m⁻²" if factor == 1 else f"{factor:.4g} W m⁻²"
    if quantity == Quantity.WIND:
        stated = options.wind_unit.in_m_s if options.wind_unit else factor_in(title, SPEED)
        if not stated:
            refuse_unknown_unit(table, columns[quantity], SPEED)
            warnings.append(tr("The wind in {name} has no unit. If it is not m/s, set WIND_UNIT.", name=table.name))
        speed, factor = options.wind_unit or wind_unit(title), stated or 1
        label = speed.label if speed else "m/s" if factor == 1 else f"{factor:.4g} m/s"
        if is_at_ten_metres(title):
            return values * factor * _WIND_AT_2_OVER_10_M, tr("{unit} at 10 m", unit=label)
        return values * factor, label
    if not (options.unit or _marked_unit(table, columns[quantity])):
        refuse_unknown_unit(table, columns[quantity], TEMPERATURE)
    marked = (_marked_unit(table, columns[each]) for each in (quantity, Quantity.AIR))
    unit = options.unit or next(filter(None, marked), None) or _unit_of_air(table.name, numbers[Quantity.AIR])
    return to_celsius(values, unit) + ZERO_CELSIUS_K, unit.label


def _marked_unit(table: Table, column: int) -> Unit | None:
    title = table.title(column)
    plain = re.sub(r" (avg|mean|smp)\b", "", words(title))
    return unit_of_tag(table.unit(column)) or unit_of_title(title) or unit_of_title(plain)


def _unit_of_air(name: str, values: np.ndarray) -> Unit:
    known = values[np.abs(values - 150) < 240]
    typical = float(np.median(known)) if known.size else 0.0
    if _WARMEST_USUAL_AIR_C < typical < 200:
        raise ThermoError(
            tr(
                "{name} gives no unit, and air temperatures near {value:.3g} may not be Celsius. Set WEATHER_UNIT.",
                name=name,
                value=typical,
            )
        )
    return Unit.KELVIN if typical >= 200 else Unit.CELSIUS


def _readings(
    table: Table,
    quantity: Quantity,
    seconds: np.ndarray,
    values: np.ndarray,
    facts: dict[str, str],
    warnings: list[str],
) -> Readings | None:
    """In order of time and without impossible values. None for a column that can be spared and has too few."""
    low, high = _LIMITS[quantity]
    given = ~np.isnan(seconds + values)
    rows = np.flatnonzero(given & (values >= low) & (values <= high))
    times, first, which = np.unique(seconds[rows], return_index=True, return_inverse=True)
    too_high = values[given & (values > high)]
    if (
        quantity == Quantity.SUNSHINE
        and len(np.unique(too_high)) >= _FEWEST_TOO_HIGH
        and len(too_high) > given.sum() / 100
    ):
        raise ThermoError(
            tr(
                "{name}: {column}, read as {unit}, reaches {most:.0f} W m⁻², which is more than the sun gives. Put its "
                "unit into its name, such as kJ/m² for the sum over each row's period.",
                most=too_high.max(),
                **facts,
            )
        )
    if len(times) < 2 or 2 * len(rows) < given.sum():
        problem = tr(
            "{name}: {column}, read as {unit}, has too few readings that can be {quantity}. Check {key} and the unit.",
            key=quantity.value,
            **facts,
        )
        if quantity in (Quantity.SUNSHINE, Quantity.AIR):
            raise ThermoError(problem)
        warnings.append(f"{problem} {tr('It is not used.')}")
        return None
    if impossible := int(given.sum()) - len(rows):
        warnings.append(
            tr("{name}: {column} has {count} impossible readings, which are left out.", count=impossible, **facts)
        )
    warnings += _clashing(table, rows[values[rows] != values[rows[first]][which]], len(times))
    return Readings(times, values[rows[first]])
