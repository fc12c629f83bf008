"""The report of a soil logger: when to fly, and the curves by depth."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator

from ..algorithms.ground.daily import CYCLE_MIN
from ..algorithms.ground.probes import DAY_MIN, Series
from ..algorithms.ground.soil_column import Plan, SoilColumn, clock_time, diffusivity_m2_s
from ..algorithms.translation import tr
from .page import Page, new_figure, number

_SOIL = LinearSegmentedColormap.from_list("soil", ["#f98e09", "#bc3754", "#57106e", "#000004"])
_AIR = LinearSegmentedColormap.from_list("air", ["#2c7bb6", "#abd9e9"])
_MOST_POINTS = 6000


def logger_report(
    column: SoilColumn,
    plan: Plan | None,
    name: str,
    clock: str,
    sensitivity_k: float,
    warnings: list[str],
    check: Callable[[], None],
) -> Page:
    """`clock` says what the logger's clock is. `check` raises if the run is cancelled."""
    page = Page(tr("Soil temperatures"), warnings)
    numbers = sorted({number for days in column.days for number in days})
    muted = [column.label(number) for number, is_muted in column.muted.items() if is_muted]
    page.table(
        [
            (tr("File"), name),
            (tr("Record"), f"{column.label(numbers[0])} – {column.label(numbers[-1])}"),
            (tr("Clock"), clock),
            *((tr("{depth:g} m", depth=probe.depth_m), probe.name) for probe in column.probes),
            (tr("Whole days"), len(column.muted)),
            (tr("Muted days"), len(muted)),
            (tr("Clear days"), len(column.clear)),
        ]
    )
    if plan:
        page.heading(tr("When to fly, and how deep it sees"))
        page.table(_advice(plan, sensitivity_k))
        page.figure(
            _mean_day(column, plan),
            tr(
                "The curves show the mean of the clear days. Fly during the shaded hours, when the surface is near "
                "its highest or lowest temperature. Do not fly on the day after rain. The contrast is lowest where "
                "the curves cross."
            ),
        )
        months = {month: column.plan(days) for month, days in column.months().items()}
        if len(months) > 1:
            page.table(
                [
                    (
                        month,
                        own.days,
                        _stretch(own.warmest),
                        _stretch(own.coolest),
                        number(own.range_k, 1),
                        number(own.damping.depth_m if own.damping else None, 3),
                    )
                    for month, own in months.items()
                    if own
                ],
                (
                    tr("Month"),
                    tr("Clear days"),
                    tr("Day flight"),
                    tr("Night flight"),
                    tr("Range (K)"),
                    tr("Damping depth (m)"),
                ),
            )
    check()
    page.heading(tr("The record"))
    page.figure(_record(column), tr("Days with a weak daily cycle, for example after rain or under snow, are grey."))
    check()
    page.table(
        [_probe_row(column, index) for index in _by_depth(column)],
        (
            tr("Depth (m)"),
            tr("Range (K)"),
            tr("Warmest"),
            tr("Coolest"),
            tr("Surface warmer from"),
            tr("Until"),
        ),
    )
    if muted:
        page.heading(tr("Muted days"))
        page.table([[", ".join(muted)]])
    return page


def _stretch(times: tuple[float, float, float]) -> str:
    start, best, end = map(clock_time, times)
    return f"{best} ({start}–{end})"


def _advice(plan: Plan, sensitivity_k: float) -> list[tuple[str, str]]:
    rows = [
        (tr("Day flight"), _stretch(plan.warmest)),
        (tr("Night flight"), _stretch(plan.coolest)),
        (tr("Daily range of the surface (K)"), number(plan.range_k, 1)),
    ]
    reach = plan.reach_m(sensitivity_k)
    if plan.damping and reach is not None:
        checks = (plan.damping.by_lag_m, plan.damping.by_range_m)
        rows += [
            (tr("Damping depth (m)"), number(plan.damping.depth_m, 3)),
            (tr("The same by the lag, and by the ranges (m)"), ", ".join(number(depth, 3) for depth in checks)),
            (tr("Diffusivity (mm²/s)"), number(1e6 * diffusivity_m2_s(plan.damping.depth_m), 3)),
            (tr("The daily range falls to {value:g} K at (m)", value=sensitivity_k), number(reach)),
            (tr("A strong contrast shows from at most (m)"), number(reach / 2)),
        ]
    return rows


def _probe_row(column: SoilColumn, index: int) -> list[str]:
    """The means of the clear days."""
    probe = column.probes[index]
    days = [column.days[index][number] for number in column.cycles(index, column.clear)]
    times = np.reshape([(day.highest[1], day.lowest[1], *day.crossings) for day in days], (-1, 4))
    # Round the clock, so that 23:50 and 00:10 give midnight.
    turns = np.nansum(np.exp(2j * np.pi * times / DAY_MIN), axis=0)
    means = np.where(np.abs(turns) > 0.4 * len(days), np.angle(turns) / (2 * np.pi) * DAY_MIN, np.nan)
    range_k = float(np.mean([day.range_k for day in days])) if days else None
    return [f"{probe.depth_m:g}", number(range_k), *map(clock_time, means.tolist())]


def _by_depth(column: SoilColumn) -> list[int]:
    return sorted(range(len(column.probes)), key=lambda index: column.probes[index].depth_m)


def _pen(column: SoilColumn, probe: Series) -> dict[str, Any]:
    alike = sorted({each.depth_m for each in column.probes if (each.depth_m < 0) == (probe.depth_m < 0)}, key=abs)
    colour = (_AIR if probe.depth_m < 0 else _SOIL)(alike.index(probe.depth_m) / max(len(alike) - 1, 1))
    return {"color": colour, "label": tr("{depth:g} m", depth=probe.depth_m)}


def _finish(axes: Any, probes: int) -> None:
    axes.set_ylabel(tr("Temperature (°C)"))
    axes.legend(
        title=tr("Depth"), fontsize=8, loc="upper left", bbox_to_anchor=(1, 1), frameon=False, ncol=1 + probes // 17
    )


def _mean_day(column: SoilColumn, plan: Plan) -> Figure:
    figure = new_figure(9, 3.8)
    axes = figure.subplots()
    for index in _by_depth(column):
        if cycles := column.cycles(index, column.clear):
            axes.plot(CYCLE_MIN / 60, np.mean(list(cycles.values()), axis=0), **_pen(column, column.probes[index]))
    for (start, _, end), colour in ((plan.warmest, "#fff0d0"), (plan.coolest, "#e0ecf8")):
        for turn in (0, -24):
            axes.axvspan(start / 60 + turn, (start + (end - start) % DAY_MIN) / 60 + turn, color=colour, zorder=0)
    axes.set(xlim=(0, 24), xticks=range(0, 25, 3), xlabel=tr("Hour on the logger's clock"))
    _finish(axes, len(column.probes))
    return figure


def _record(column: SoilColumn) -> Figure:
    figure = new_figure(9, 3.8)
    axes = figure.subplots()
    for index in _by_depth(column):
        probe = column.probes[index]
        days, values = _thinned(probe)
        gaps = (
            np.flatnonzero(np.diff(days) > max(0.1, 4 * np.ptp(days) / len(days), 2 * probe.interval_min / DAY_MIN)) + 1
        )
        axes.plot(np.insert(days, gaps, np.nan), np.insert(values, gaps, np.nan), linewidth=0.8, **_pen(column, probe))
    spans = [(number, 1) for number, muted in column.muted.items() if muted]
    axes.broken_barh(spans, (0, 1), transform=axes.get_xaxis_transform(), color="0.9", linewidth=0, zorder=0)
    first, last = min(min(days) for days in column.days), max(max(days) for days in column.days)
    axes.set_xlim(first, last + 1)
    axes.xaxis.set_major_locator(MaxNLocator(6, integer=True))
    axes.xaxis.set_major_formatter(FuncFormatter(lambda day, _: column.label(max(int(day), 1))))
    _finish(axes, len(column.probes))
    return figure


def _thinned(probe: Series) -> tuple[np.ndarray, np.ndarray]:
    """Days and temperatures: all of a short record, and the extremes of each stretch of a long one."""
    size = len(probe.minutes) // _MOST_POINTS + 1
    stretches = probe.celsius[: len(probe.celsius) // size * size].reshape(-1, size)
    picks = np.unique(np.array([stretches.argmin(axis=1), stretches.argmax(axis=1)]) + size * np.arange(len(stretches)))
    return probe.minutes[picks] / DAY_MIN, probe.celsius[picks]
