"""Rasters and lists of temperatures in any unit, as °C."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...algorithms.errors import ThermoError
from ...algorithms.fill import fill_values, only_between, without
from ...algorithms.images import Converted
from ...algorithms.padding import find_padding, rim
from ...algorithms.translation import tr
from ...algorithms.unit_guess import AS_SENSIBLE, UnitReading, unit_readings
from ...algorithms.units import (
    POSSIBLE_C,
    Unit,
    is_plausible,
    is_signal_tag,
    sensible_units,
    to_celsius,
    unit_of_column,
    unit_of_tag,
)
from ..job import Job
from .engine import sample
from .raster import Raster
from .stack import Stack

_MELTING_WITHIN_K = 5
"""Frost and ice are really at 0 °C, where the other ground is no warmer than this."""
_ODD_SWING_K, _ABSURD_SWING_K = 45, 65
"""Between the medians of day and night. Dry, dark desert comes near the first."""


class Celsius(Converted):
    """A raster in °C. It was read in `unit`, which was `guessed` if neither the user nor a tag gave it."""

    name: str
    parameter: str
    unit: Unit
    guessed: bool
    median_c: float


def in_celsius(job: Job, raster: Raster, unit: Unit, parameter: str) -> Celsius:
    """The raster in °C, with padding and impossible values as nodata. `parameter` is the key that sets `unit`."""
    raster.require_measurements()
    values = sample(job, Stack.of(raster), raster.name)
    tag = raster.bands[0].unit
    padding = find_padding(values[None], rim(raster, job.in_turn))
    zero = [0.0] if 0 in fill_values(values) else []  # However few the other values are, they are no classes.
    fill = sorted({*zero, *(each.value for each in padding)})
    data = values[~np.isin(values, fill)]
    advice = tr(
        "Calibrate it first with “Empirical line to temperature”, or set {parameter} if it does hold temperatures.",
        parameter=parameter,
    )
    tagged = unit_of_tag(tag)
    if unit == Unit.AUTOMATIC and tagged is None and (raster.is_picture or is_signal_tag(tag)):
        what = tr("an 8-bit picture") if raster.is_picture else tr("raw signal ({tag})", tag=tag)
        raise ThermoError(
            tr("{name} is {what}, not temperatures. {advice}", name=raster.name, what=what, advice=advice)
        )
    if raster.is_measured and tagged is not None:
        unit = Unit.AUTOMATIC  # The setting is for stored numbers, and these were converted already.
    guessed = unit == Unit.AUTOMATIC and tagged is None
    unit = _settle_unit(job, data, unit, tagged, name=raster.name, parameter=parameter, advice=advice)
    surrounded = any(each.value == 0 and each.surrounds for each in padding)
    if unit in (Unit.CELSIUS, Unit.DECICELSIUS) and not surrounded:
        frosty = to_celsius(np.percentile(data, 1), unit) <= _MELTING_WITHIN_K
        fill = [value for value in fill if value or not frosty]

    def convert(block: np.ndarray) -> np.ndarray:
        block = without(block, fill)
        return only_between(block if unit == Unit.CELSIUS else to_celsius(block, unit), *POSSIBLE_C)

    dropped = float(np.isnan(convert(values.copy())).mean())
    if dropped or fill:
        job.warn(
            tr(
                "About {share:.2g} % of {name} is padding or impossible as a temperature, and is treated as nodata.",
                share=100 * dropped,
                name=raster.name,
            )
        )
    image = Celsius(raster, convert)
    image.name, image.parameter, image.unit, image.guessed = raster.name, parameter, unit, guessed
    image.median_c = float(to_celsius(np.median(data), unit))
    return image


def check_together(job: Job, day: Celsius, night: Celsius) -> None:
    """Each may be sensible alone, and the two together not. That is an error if it rests on a guess."""
    swing = day.median_c - night.median_c
    at_odds = day.guessed and night.guessed and day.unit != night.unit and swing < 0
    if abs(swing) <= _ODD_SWING_K and not at_odds:
        return
    message = tr(
        "Read as {day_unit} and {night_unit}, the medians of {day} and {night} are {day_c:.0f} °C and {night_c:.0f} "
        "°C, which hardly fit one day. Check {day_key} and {night_key}.",
        day_unit=day.unit.label,
        night_unit=night.unit.label,
        day=day.name,
        night=night.name,
        day_c=day.median_c,
        night_c=night.median_c,
        day_key=day.parameter,
        night_key=night.parameter,
    )
    if at_odds or (abs(swing) > _ABSURD_SWING_K and (day.guessed or night.guessed)):
        raise ThermoError(message)
    job.warn(message)


def is_difference(job: Job, raster: Raster) -> bool:
    """Whether the raster is marked as kelvin and yet far too small for temperatures, as a day-night difference is."""
    if unit_of_tag(raster.bands[0].unit) != Unit.KELVIN:
        return False
    return bool(abs(np.median(sample(job, Stack.of(raster), raster.name))) < 100)


def kelvin_per_unit(job: Job, raster: Raster, stack: Stack) -> float:
    """For differences in an image of any kind: NaN unless it is tagged as temperatures, or plainly holds them."""
    tag = raster.value_unit
    units = [unit_of_tag(tag)] if tag else sensible_units(sample(job, stack, raster.name))
    if len(units) != 1 or units[0] is None:
        return np.nan
    return float(np.diff(to_celsius(np.array([0.0, 1.0]), units[0]))[0])


def field_in_celsius(job: Job, values: np.ndarray, names: list[str], column: str, unit: Unit) -> np.ndarray:
    """Readings from a table, in °C. The end of the column's name serves as its unit tag."""
    name, advice = tr("The field “{column}”", column=column), tr("Check VALUE_FIELD and VALUE_UNIT.")
    unit = _settle_unit(job, values, unit, unit_of_column(column), name=name, parameter="VALUE_UNIT", advice=advice)
    celsius = to_celsius(values, unit)
    for target, value, reading in zip(names, values, celsius):
        if not POSSIBLE_C[0] <= reading <= POSSIBLE_C[1]:
            raise ThermoError(
                tr(
                    "“{name}” has {value:g}, which is not a possible ground temperature. Correct or remove it.",
                    name=target,
                    value=value,
                )
            )
    return celsius


def _settle_unit(
    job: Job, values: np.ndarray, chosen: Unit, tagged: Unit | None, *, name: str, parameter: str, advice: str
) -> Unit:
    """The user's choice, else the tag, else the only sensible reading of the values. Logs which."""
    values = values[:: values.size // 30_000 | 1]
    low, high = np.percentile(values, [2, 98])
    facts = {"name": name, "low": low, "high": high, "parameter": parameter, "advice": advice}
    unit = tagged if chosen == Unit.AUTOMATIC else chosen
    if unit is not None:
        if not is_plausible(values, unit):
            raise ThermoError(
                tr(
                    "{name} runs from {low:.6g} to {high:.6g}, which cannot be ground temperatures in {unit}. {advice}",
                    unit=unit.label,
                    **facts,
                )
            )
        if tagged not in (None, unit):
            job.warn(
                tr(
                    "{name} is marked with another unit, but it is read as {unit} because you chose that.",
                    unit=unit.label,
                    **facts,
                )
            )
        elif chosen == Unit.AUTOMATIC:
            job.info(tr("{name} is read as {unit}, as it is marked.", unit=unit.label, **facts))
        return unit
    return _guess_unit(job, values, facts)


def _guess_unit(job: Job, values: np.ndarray, facts: dict[str, Any]) -> Unit:
    """Only degrees and centikelvin are taken unasked, since raw counts can pass for any of the other scales."""
    candidates, readings = sensible_units(values), unit_readings(values)
    hint = tr("Its median would be {readings}.", readings=_listed(readings)) if readings else ""
    if not candidates:
        message = tr(
            "{name} runs from {low:.6g} to {high:.6g}, which looks like raw counts, not temperatures. {advice}", **facts
        )
        raise ThermoError(f"{message} {hint}".strip())
    unit = candidates[0]
    oddity = next((each.oddity for each in readings if each.unit == unit), np.inf)
    rivals = [each for each in readings if each.unit != unit and each.oddity < oddity + AS_SENSIBLE]
    if len(candidates) > 1:
        message = tr(
            "{name} has no unit and runs from {low:.6g} to {high:.6g}, which could be Celsius, Fahrenheit or "
            "values that need calibration. Set {parameter}.",
            **facts,
        )
        raise ThermoError(f"{message} {hint}".strip())
    if any(each.oddity < oddity - AS_SENSIBLE for each in rivals):
        raise ThermoError(
            tr(
                "{name} has no unit and runs from {low:.6g} to {high:.6g}. Its median would be {readings}. Set "
                "{parameter}, or calibrate it if it is raw signal.",
                readings=_listed(readings),
                **facts,
            )
        )
    median = float(to_celsius(np.median(values), unit))
    job.info(
        tr(
            "{name} has no unit and is read as {unit}, which makes its median {median:.1f} °C. Set {parameter} if "
            "that is wrong.",
            unit=unit.label,
            median=median,
            **facts,
        )
    )
    if rivals:
        job.warn(
            tr(
                "{name} has no unit. It is read as {unit}, with a median of {median:.0f} °C, but that could as well "
                "be {readings}. Set {parameter} to be sure.",
                unit=unit.label,
                median=median,
                readings=_listed(rivals),
                **facts,
            )
        )
    return unit


def _listed(readings: list[UnitReading]) -> str:
    return "; ".join(
        tr("{median:.0f} °C as {unit}", median=round(each.median_c), unit=each.unit.label) for each in readings
    )
