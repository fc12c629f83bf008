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
                "Reads soil temperatures from a HOBO, TOMST, iButton, Tinytag or Campbell logger, or from a plain "
                "table. It tells you the best times to fly, and how deep a thermal survey can see."
            ),
            tr(
                "The resulting table has one row for each day and depth. Times are in minutes after midnight on the "
                "logger's clock. The rate is range / (time_max − time_min), in K/min. For an incomplete day, the "
                "extremes are only those that were recorded. Probes that failed are named and left out. Hours that "
                "the logger spent indoors or in a car, at the start or the end, are left out too."
            ),
            tr(
                "The daily temperature wave weakens with the depth z as exp(−z / D), where D is the damping depth. "
                "The diffusivity is ω D² / 2. This assumes uniform soil, and needs two probes in it. Days with a weak "
                "daily cycle, for example after rain, are not used, and neither are the days that follow them."
            ),
        ]

    def declare(self) -> list[Any]:
        asked, table = tr("You need this only if it cannot be told from the file."), QgsProcessing.SourceType.TypeVector
        skipped = tr(
            "This is the time that the logger was out of the ground. If you leave it empty, it is found from the "
            "readings. Give 0 to keep all the readings."
        )
        return [
            p.file(
                "INPUT",
                tr("Logger file"),
                tr("Choose the text file as the logger's software exported it."),
                tr("Tables") + " (*.csv *.txt *.tsv *.dat)",
            ),
            p.text(
                "DEPTHS",
                tr("Depths (m), such as 0, 0.1, 0.2"),
                tr(
                    "Give one depth for each column of temperatures, in the order of the columns. A negative depth is "
                    "above the ground."
                ),
                required=True,
            ),
            p.choice("DATE_ORDER", tr("Date order"), asked, DateOrder),
            *p.advanced(
                p.text(
                    "COLUMNS",
                    tr("Columns to use, such as 3, 4, 6"),
                    tr("Give the numbers of the columns, counted from 1, in the same order as the depths."),
                ),
                p.choice("UNIT", tr("Unit"), asked, Unit),
                p.number(
                    "YEAR",
                    tr("Year"),
                    tr("You need this only if the times in the file have no year."),
                    None,
                    1900,
                    2200,
                    whole=True,
                ),
                p.number(
                    "SENSITIVITY",
                    tr("Least visible contrast (K)"),
                    tr("This is used to estimate how deep a survey can see."),
                    0.1,
                    0.001,
                    10,
                ),
                p.decimal_mark(),
                p.number("SKIP_START", tr("Hours to leave out at the start"), skipped, None, 0, 100_000),
                p.number("SKIP_END", tr("Hours to leave out at the end"), skipped, None, 0, 100_000),
            ),
            p.layer_output(
                "OUTPUT",
                tr("Daily figures"),
                tr("The table has one row for each day and depth."),
                table,
                optional=False,
            ),
            p.report(tr("The report says when to fly, and shows the temperature curve at each depth.")),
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
                "The damping depth is {depth:.3f} m. A strong contrast can be seen at the surface if it lies at most "
                "{seen:.2f} m deep.",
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
