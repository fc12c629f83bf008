"""The report of an empirical line."""

from __future__ import annotations

import numpy as np
from matplotlib.figure import Figure

from ..algorithms.empirical_line import EmpiricalLine, outlying_targets
from ..algorithms.translation import tr
from .page import Page, new_figure, number, plain

_MOST_LABELS = 25


def calibration_report(
    line: EmpiricalLine, names: list[str], pixels: list[int], scene: np.ndarray, image: str, warnings: list[str]
) -> Page:
    """`pixels` is how many each target covers, and `scene` a sample of the image's values."""
    page = Page(tr("Temperature calibration"), warnings)
    page.table(
        [
            (tr("Image"), image),
            (tr("Line"), tr("°C = {gain:.8g} × value {offset:+.8g}", gain=line.gain, offset=line.offset)),
            (tr("Targets used"), len(names)),
            (tr("R²"), number(line.r_squared, 4)),
            (tr("RMSE of the fit (K)"), number(line.rmse)),
            (tr("Leave-one-out error (K)"), number(line.left_out_rmse)),
        ]
    )
    page.figure(
        _plot(line, names, scene),
        tr(
            "The grey band holds 96 % of the scene's values. You can trust the line where the targets cover this "
            "band. The leave-one-out error says how far a target lies from the line through the other targets. It is "
            "the error to expect elsewhere in the image."
        ),
    )
    page.heading(tr("Targets"))
    columns = (line.signal, line.ground, line.ground - line.residuals, line.residuals, line.left_out)
    page.table(
        [
            (name, count, f"{signal:.6g}", *map(number, rest))
            for name, count, signal, *rest in zip(names, pixels, *columns)
        ],
        (
            tr("Target"),
            tr("Pixels"),
            tr("Image value"),
            tr("Ground (°C)"),
            tr("Line (°C)"),
            tr("Residual (K)"),
            tr("Left out (K)"),
        ),
    )
    return page


def _plot(line: EmpiricalLine, names: list[str], scene: np.ndarray) -> Figure:
    figure = new_figure(9, 6)
    top, bottom = figure.subplots(2, 1, sharex=True, gridspec_kw={"height_ratios": [3, 1]})
    low, high = np.percentile(scene, [2, 98])
    ends = np.array([min(low, line.signal.min()), max(high, line.signal.max())])
    outliers = outlying_targets(line)
    colours = ["#d7191c" if index in outliers else "#57106e" for index in range(len(names))]
    top.plot(ends, line(ends), color="#f98e09")
    top.scatter(line.signal, line.ground, c=colours, zorder=3)
    for rank, index in enumerate(np.argsort(line.signal)):
        if len(names) <= _MOST_LABELS or index in outliers:
            side = 1 if rank % 2 else -1
            top.annotate(
                plain(names[index][:30]),
                (line.signal[index], line.ground[index]),
                xytext=(7 * side, -7 * side),
                textcoords="offset points",
                ha="left" if side > 0 else "right",
                va="center",
                fontsize=8,
            )
    top.margins(0.12)
    bottom.axhline(0, color="#f98e09")
    bottom.scatter(line.signal, line.residuals, c=colours, zorder=3, label=tr("Residual"))
    bottom.scatter(line.signal, line.left_out, facecolors="none", edgecolors=colours, zorder=3, label=tr("Left out"))
    bottom.margins(y=0.25)
    bottom.legend(fontsize=8, loc="upper left", bbox_to_anchor=(1, 1), frameon=False)
    for axes in (top, bottom):
        axes.axvspan(low, high, color="0.92", zorder=0)
    top.set_ylabel(tr("Ground temperature (°C)"))
    bottom.set(xlabel=tr("Image value"), ylabel=tr("Error (K)"))
    return figure
