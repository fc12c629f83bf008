"""The report of a regression of ground samples on an image."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from matplotlib.figure import Figure

from ..algorithms.ground.regression import Regression
from ..algorithms.translation import tr
from .page import Page, new_figure, number, plain

_MOST_LISTED = 300


def regression_report(
    fits: list[Regression],
    beyond: list[float],
    scene: np.ndarray,
    image: str,
    column: str,
    warnings: list[str],
    check: Callable[[], None],
) -> Page:
    """`beyond` is each line's share of extrapolated pixels, and `scene` a sample of the image's values.

    `check` raises if the run is cancelled.
    """
    page = Page(tr("{column} against {image}", column=column, image=image), warnings)
    for fit, share in zip(fits, beyond):
        check()
        line, (low, high) = fit.line, fit.slope_interval
        page.heading(fit.group)
        page.table(
            [
                (tr("Line"), tr("{gain:.6g} × value {offset:+.6g}", gain=line.gain, offset=line.offset)),
                (tr("Samples, n"), fit.count),
                (tr("R²"), number(line.r_squared, 3)),
                (tr("95 % confidence interval of the slope"), tr("{low:.4g} to {high:.4g}", low=low, high=high)),
                (tr("p for a slope of zero"), _figure(fit.p_value, 2)),
                (tr("RMSE of the fit"), _figure(line.rmse)),
                (tr("Leave-one-out error"), _figure(line.left_out_rmse)),
                (tr("Extrapolated share of the map (%)"), number(100 * share, 1)),
            ]
        )
        page.figure(
            _plot(fit, scene, column),
            tr(
                "The dark band is the 95 % confidence interval of the line. The pale band is the 95 % prediction "
                "interval for a new sample. The axis covers the values of the scene, and the line is extrapolated "
                "where the axis is grey."
            ),
        )
        if fit.count <= _MOST_LISTED:
            columns = (line.signal, line.ground, line.residuals, line.left_out)
            page.table(
                [(name, f"{x:.6g}", f"{y:.6g}", *map(_figure, rest)) for name, x, y, *rest in zip(fit.names, *columns)],
                (tr("Sample"), tr("Image value"), column, tr("Residual"), tr("Left out")),
            )
    return page


def _figure(value: float | None, digits: int = 3) -> str:
    return "–" if value is None or not np.isfinite(value) else f"{value:.{digits}g}"


def _plot(fit: Regression, scene: np.ndarray, column: str) -> Figure:
    figure, line = new_figure(8, 4.2), fit.line
    axes = figure.subplots()
    low, high = np.percentile(np.concatenate([np.percentile(scene, [1, 99]), line.signal]), [0, 100])
    x = np.linspace(low - 0.03 * (high - low), high + 0.03 * (high - low), 100)
    for start, stop in ((x[0], line.signal.min()), (line.signal.max(), x[-1])):
        axes.axvspan(start, stop, color="0.92", zorder=0)
    for margin in (fit.margin(x), fit.margin(x, of_line=True)):
        axes.fill_between(x, line(x) - margin, line(x) + margin, color="#f98e09", alpha=0.18, linewidth=0)
    axes.plot(x, line(x), color="#f98e09")
    axes.scatter(line.signal, line.ground, s=28 if fit.count <= _MOST_LISTED else 4, color="#57106e", zorder=3)
    axes.set(xlim=(x[0], x[-1]), xlabel=tr("Image value"), ylabel=plain(column[:60]))
    return figure
