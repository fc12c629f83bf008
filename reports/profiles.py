"""The report of transect profiles."""

from __future__ import annotations

from matplotlib.figure import Figure

from ..algorithms.profiles import Series, by_axis
from ..algorithms.translation import tr
from .page import Page, new_figure, plain


def profiles_report(lines: list[list[Series]], total: int, warnings: list[str]) -> Page:
    """`lines` has the curves of the first lines, out of `total`."""
    page = Page(tr("Profiles"), warnings)
    if total > len(lines):
        page.table([(tr("Lines shown"), f"{len(lines)} / {total}")])
    for series in lines:
        page.heading(series[0].line)
        swath = any(each.spread is not None for each in series)
        caption = tr("The band is one standard deviation across the swath.") if swath else tr("Gaps have no data.")
        page.figure(_plot(series), caption)
    return page


def _plot(series: list[Series]) -> Figure:
    groups = by_axis(series)
    figure = new_figure(10, 0.6 + 1.7 * len(groups))
    for axes, group in zip(figure.subplots(len(groups), 1, sharex=True, squeeze=False)[:, 0], groups):
        curves = [
            axes.plot(each.distance_m, each.values, marker="." if len(each.values) < 40 else "")[0] for each in group
        ]
        for each, curve in zip(group, curves):
            if each.spread is not None:
                low, high = each.values - each.spread, each.values + each.spread
                axes.fill_between(each.distance_m, low, high, color=curve.get_color(), alpha=0.2, linewidth=0)
        # The space keeps a name that starts with an underscore from being left out.
        axes.legend(
            curves,
            [" " + plain(each.name[:40]) for each in group],
            fontsize=8,
            loc="upper left",
            bbox_to_anchor=(1, 1),
            frameon=False,
        )
        axes.set(ylabel=plain(group[0].unit), xlim=(0, series[0].distance_m[-1]))
        axes.ticklabel_format(useOffset=False)
        axes.grid(color="0.92")
    axes.set_xlabel(tr("Distance (m)"))
    return figure
