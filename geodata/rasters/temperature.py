"""Rasters and lists of temperatures in any unit, as °C."""

from __future__ import annotations

import numpy as np

from ...algorithms.errors import ThermoError
from ...algorithms.fill import fill_values, only_between, without
from ...algorithms.images import Converted, Image
from ...algorithms.translation import tr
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


def in_celsius(job: Job, raster: Raster, unit: Unit, parameter: str) -> Image:
    """The raster in °C, with padding and impossible values as nodata. `parameter` is the key that sets `unit`."""
    values = sample(job, Stack.of(raster), raster.name)
    tag = raster.bands[0].unit
    padding = fill_values(values)
    data = values[~np.isin(values, padding)]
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
    unit = _settle_unit(job, data, unit, tagged, name=raster.name, parameter=parameter, advice=advice)

    # Frost and ice are really at 0 °C.
    fill = [value for value in padding if value or unit != Unit.CELSIUS or np.percentile(data, 1) > 5]

    def convert(block: np.ndarray) -> np.ndarray:
        block = without(block, fill)
        return only_between(block if unit == Unit.CELSIUS else to_celsius(block, unit), *POSSIBLE_C)

    dropped = float(np.isnan(convert(values.copy())).mean())
    if dropped:
        job.warn(
            tr(
                "About {share:.2g} % of {name} is padding or impossible as a temperature, and is treated as nodata.",
                share=100 * dropped,
                name=raster.name,
            )
        )
    return Converted(raster, convert)


def is_difference(job: Job, raster: Raster) -> bool:
    """Whether the raster is marked as kelvin and yet far too small for temperatures, as a day-night difference is."""
    if unit_of_tag(raster.bands[0].unit) != Unit.KELVIN:
        return False
    return bool(abs(np.median(sample(job, Stack.of(raster), raster.name))) < 100)


def field_in_celsius(job: Job, values: np.ndarray, names: list[str], column: str, unit: Unit) -> np.ndarray:
    """Readings from a table, in °C. The end of the column's name serves as its unit tag."""
    name, advice = tr("The field “{column}”", column=column), tr("Check VALUE_FIELD and VALUE_UNIT.")
    unit = _settle_unit(job, values, unit, unit_of_column(column), name=name, parameter="VALUE_UNIT", advice=advice)
    celsius = to_celsius(values, unit)
    for target, value, reading in zip(names, values, celsius):
        if not POSSIBLE_C[0] <= reading <= POSSIBLE_C[1]:
            raise ThermoError(
                tr(
                    "“{name}” has {value:g}, which is no ground temperature. Correct or remove it.",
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
    low, median, high = np.percentile(values, [2, 50, 98])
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
                tr("{name} is marked as another unit, but is read as {unit} as you set.", unit=unit.label, **facts)
            )
        elif chosen == Unit.AUTOMATIC:
            job.info(tr("{name} is read as {unit}, as it is marked.", unit=unit.label, **facts))
        return unit
    candidates = sensible_units(values)
    if not candidates:
        raise ThermoError(
            tr(
                "{name} runs from {low:.6g} to {high:.6g}, which looks like raw counts, not temperatures. {advice}",
                **facts,
            )
        )
    if len(candidates) > 1:
        raise ThermoError(
            tr(
                "{name} has no unit and runs from {low:.6g} to {high:.6g}, which could be Celsius, Fahrenheit or "
                "values that need calibration. Set {parameter}.",
                **facts,
            )
        )
    job.info(
        tr(
            "{name} has no unit and is read as {unit}, which makes its median {median:.1f} °C. Set {parameter} if "
            "that is wrong.",
            unit=candidates[0].label,
            median=float(to_celsius(median, candidates[0])),
            **facts,
        )
    )
    return candidates[0]
