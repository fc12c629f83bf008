"""Daily figures and flight times from a soil temperature logger."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from qgis.core import QgsGeometry, QgsProcessing, QgsProcessingOutputNumber, QgsProcessingOutputString, QgsWkbTypes

from ...algorithms.errors import ThermoError
from ...algorithms.translation import tr
from ...algorithms.units import Unit
from ...geodata.text.numerals import DecimalMark
from ...geodata.text.timestamps import DateOrder
from .. import parameters as p
from ..base import Algorithm
from ..outputs import Row
from ..run import Run

if TYPE_CHECKING:
    from ...algorithms.ground.soil_column import Plan, SoilColumn

_FIGURES = (
    "depth_m temp_max temp_min time_max time_min range rate heat_max time_heat cool_max time_cool cross_up cross_down"
)
_COLUMNS = {"date": str, **dict.fromkeys(_FIGURES.split(), float), "readings": int, "complete": int, "muted": int}


class SoilLogger(Algorithm):
    ID = "soillogger"
    GROUP = "ground"

    def displayName(self) -> str:
        return tr("Soil temperature logger")

    def help_paragraphs(self) -> list[str]:
        return [
            tr(
                "Reads an export of a HOBO, TOMST, iButton, Tinytag or Campbell logger, or a plain table, and says "
                "when to fly and how deep a survey can see."
            ),
            tr(
                "The table has a row for each day and depth. Times are minutes after midnight on the logger's clock, "
                "and rate = range / (time_max − time_min), in K/min. A partial day has only the extremes that were "
                "seen. Failed probes are named and left out, as are hours indoors or in a car at either end."
            ),
            tr(
                "The daily wave falls as exp(−z / D), and diffusivity is ω D² / 2. This takes uniform soil and two "
                "probes in it. Muted days, as after rain, and the days after them are not used."
            ),
        ]

    def declare(self) -> list[Any]:
        asked, table = tr("Needed only where the file does not show it."), QgsProcessing.SourceType.TypeVector
        skipped = tr("Time out of the ground. If empty it is found from the readings, and 0 keeps them all.")
        return [
            p.file(
                "INPUT", tr("Logger file"), tr("As exported, in text."), tr("Tables") + " (*.csv *.txt *.tsv *.dat)"
            ),
            p.text(
                "DEPTHS",
                tr("Depths (m), such as 0, 0.1, 0.2"),
                tr("One for each column of temperatures, in their order. Negative is above ground."),
                required=True,
            ),
            p.choice("DATE_ORDER", tr("Date order"), asked, DateOrder),
            *p.advanced(
                p.text(
                    "COLUMNS", tr("Columns to use, such as 3, 4, 6"), tr("Counted from 1, in the order of the depths.")
                ),
                p.choice("UNIT", tr("Unit"), asked, Unit),
                p.number("YEAR", tr("Year"), tr("For times that do not give it."), None, 1900, 2200, whole=True),
                p.number("SENSITIVITY", tr("Least visible contrast (K)"), tr("For the depth seen."), 0.1, 0.001, 10),
                p.decimal_mark(),
                p.number("SKIP_START", tr("Hours to leave out at the start"), skipped, None, 0, 100_000),
                p.number("SKIP_END", tr("Hours to leave out at the end"), skipped, None, 0, 100_000),
            ),
            p.layer_output("OUTPUT", tr("Daily figures"), tr("A row for each day and depth."), table, optional=False),
            p.report(tr("When to fly, and the curves by depth.")),
            QgsProcessingOutputString("DAY_FLIGHT", tr("Best time by day")),
            QgsProcessingOutputString("NIGHT_FLIGHT", tr("Best time by night")),
            QgsProcessingOutputNumber("DAMPING_DEPTH", tr("Damping depth (m)")),
            QgsProcessingOutputNumber("DIFFUSIVITY", tr("Diffusivity (m²/s)")),
            QgsProcessingOutputNumber("VISIBLE_DEPTH", tr("Greatest depth seen (m)")),
            QgsProcessingOutputNumber("DAY_COUNT", tr("Whole days")),
            QgsProcessingOutputNumber("MUTED_COUNT", tr("Muted days")),
        ]

    def execute(self, run: Run) -> dict[str, Any]:
        from ...algorithms.ground.deployment import in_ground
        from ...algorithms.ground.probes import parse_depths, without_faults
        from ...algorithms.ground.soil_column import SoilColumn, check_size
        from ...geodata.formats.loggers import read_logger

        output, report = run.outputs.required_layer("OUTPUT"), run.outputs.file("REPORT")
        depths, year = parse_depths(run.text("DEPTHS")), run.optional_number("YEAR")
        record = read_logger(
            run.file("INPUT"),
            len(depths),
            columns=run.text("COLUMNS"),
            order=run.choice("DATE_ORDER", DateOrder),
            unit=run.choice("UNIT", Unit),
            mark=run.choice("DECIMAL_MARK", DecimalMark),
            year=None if year is None else int(year),
            check=run.check_cancelled,
        )
        probes = [replace(series, depth_m=depth) for series, depth in zip(record.series, depths)]
        check_size(probes, record.name)
        for note in (
            *record.notes,
            *(tr("{depth:g} m is {name}.", depth=each.depth_m, name=each.name) for each in probes),
        ):
            run.info(note)
        skip_start, skip_end = run.optional_number("SKIP_START"), run.optional_number("SKIP_END")
        if skip_start or skip_end:
            hours = {"start": skip_start or 0, "end": skip_end or 0}
            run.info(tr("{start:g} hours at the start and {end:g} at the end are left out, as you set.", **hours))
        probes, moves = in_ground(probes, skip_start, skip_end, run.check_cancelled)
        probes, faults = without_faults(probes, run.check_cancelled)
        if not probes:
            raise ThermoError(tr("No probe of {name} works. {faults}", name=record.name, faults=" ".join(faults)))
        run.phase(40, 85)
        column = SoilColumn(probes, record.dated, run.progress)
        plan, sensitivity = column.plan(column.clear), run.number("SENSITIVITY")
        for warning in (*record.warnings, *moves, *faults, *column.warnings(plan)):
            run.warn(warning)

        clock = record.clock or tr("zone not stated")
        results = _advise(run, plan, clock, sensitivity)
        output.write(_COLUMNS, QgsWkbTypes.Type.NoGeometry, "", _rows(run, column))
        if report:
            from ...reports.soil_logger import logger_report

            page = logger_report(column, plan, record.name, clock, sensitivity, run.warnings, run.check_cancelled)
            run.save_report(report, page)
        run.phase(85, 99)
        run.progress(1)
        return {**results, "DAY_COUNT": len(column.muted), "MUTED_COUNT": sum(column.muted.values())}


def _advise(run: Run, plan: Plan | None, clock: str, sensitivity_k: float) -> dict[str, Any]:
    from ...algorithms.ground.soil_column import clock_time, diffusivity_m2_s

    results = dict.fromkeys(("DAY_FLIGHT", "NIGHT_FLIGHT", "DAMPING_DEPTH", "DIFFUSIVITY", "VISIBLE_DEPTH"))
    if plan is None:
        return results
    day, night, reach = clock_time(plan.warmest[1]), clock_time(plan.coolest[1]), plan.reach_m(sensitivity_k)
    run.info(tr("Fly at about {day} and {night} on the logger's clock ({clock}).", day=day, night=night, clock=clock))
    results.update(DAY_FLIGHT=day, NIGHT_FLIGHT=night)
    if plan.damping and reach is not None:
        depth = plan.damping.depth_m
        run.info(
            tr(
                "The damping depth is {depth:.3f} m. A strong contrast shows from at most {seen:.2f} m.",
                depth=depth,
                seen=reach / 2,
            )
        )
        results.update(DAMPING_DEPTH=depth, DIFFUSIVITY=diffusivity_m2_s(depth), VISIBLE_DEPTH=reach / 2)
    return results


def _rows(run: Run, column: SoilColumn) -> Iterator[Row]:
    for number in sorted({number for days in column.days for number in days}):
        run.check_cancelled()
        for probe, days in zip(column.probes, column.days):
            if day := days.get(number):
                extremes = (day.highest[0], day.lowest[0], day.highest[1], day.lowest[1], day.range_k, day.rate_k_min)
                figures = (round(value, 7) for value in (*extremes, *day.heating, *day.cooling, *day.crossings))
                marks = (day.count, day.cycle is not None, column.muted.get(number, math.nan))
                yield QgsGeometry(), [column.label(number), probe.depth_m, *figures, *marks]
