"""The report of an automatic alignment."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from scipy import ndimage

from ..algorithms.alignment.registration import Registration
from ..algorithms.images import Image, MapFunction, Window
from ..algorithms.statistics import opposed
from ..algorithms.translation import tr
from .maps import read_shrunk
from .page import Page, new_figure, number

_CLOSE_UP_SIDE = 150


@dataclass(frozen=True)
class Views:
    """Single bands on the reference's grid: the moving image `before` and `after` alignment."""

    reference: Image
    before: Image
    after: Image


def alignment_report(
    result: Registration, views: Views, facts: list[tuple[str, str]], warnings: list[str], map_function: MapFunction
) -> Page:
    """`facts` open the table of figures."""
    page = Page(tr("Co-registration"), warnings)
    moves = np.hypot(*result.corrections.T)
    page.table(
        [
            *facts,
            (tr("Model"), result.fit.label),
            (tr("Tie points"), len(result.points)),
            (tr("Overlap near a match"), f"{100 * result.covered:.0f} %"),
            (tr("Correction, median and largest (px)"), f"{number(np.median(moves))}, {number(moves.max())}"),
            (tr("Cross-validation error, RMSE (px)"), number(result.fit.rmse)),
            (tr("Cross-validation error, median (px)"), number(np.nanmedian(result.fit.errors))),
        ]
    )
    bounds = Window.around(result.points).grown(64 * result.scale).intersection(views.reference.extent)
    page.heading(tr("Tie points"))
    page.figure(
        _arrows(result, *read_shrunk(views.reference, bounds, map_function)),
        tr(
            "The left figure shows how the image was moved. The right figure shows the residual at each point when "
            "that point is left out of the fit. The residuals should point in all directions. A patch in which they "
            "agree is distortion that the model missed. Ground far from any point is placed by extrapolation."
        ),
    )
    page.heading(tr("Before and after"))
    page.figure(
        _checkerboards(views, _close_ups(result, bounds), map_function),
        tr(
            "These checkerboards show the reference and the moved image in alternate squares, at three places. After "
            "the alignment, edges should continue from one square to the next. The moved image is shown as a negative "
            "where that makes the two more alike."
        ),
    )
    return page


def _stretched(values: np.ndarray) -> np.ndarray:
    if np.isnan(values).all():
        return values
    low, high = np.nanpercentile(values, [1, 99])
    return np.clip((values - low) / ((high - low) or 1), 0, 1)


def _detail(values: np.ndarray) -> np.ndarray:
    """Without broad differences of level, which would make the squares stand out more than what crosses them."""
    valid, sigma = ~np.isnan(values), len(values) / 20
    level = ndimage.gaussian_filter(np.where(valid, values, 0.0), sigma)
    return values - level / np.maximum(ndimage.gaussian_filter(valid * 1.0, sigma), 1e-9)


def _arrows(result: Registration, overview: np.ndarray, extent: tuple[int, int, int, int]) -> Figure:
    height, width = overview.shape
    figure = new_figure(10, float(np.clip(4.7 * height / width, 2, 7)) + 0.7)
    span = max(extent[1] - extent[0], extent[2] - extent[3])
    panels = (
        (tr("Correction"), result.corrections, "#0050c8", max(len(result.points) // 350, 1)),
        (tr("Cross-validation residual"), np.nan_to_num(result.fit.residuals), "#d7191c", 1),
    )
    for axes, (title, vectors, colour, step) in zip(figure.subplots(1, 2, sharey=True), panels):
        axes.imshow(_stretched(overview), cmap="gray", vmin=-0.9, vmax=1, extent=extent, interpolation="nearest")
        typical = float(f"{max(np.percentile(np.hypot(*vectors.T), 90), 0.01):.1g}")
        arrows = axes.quiver(
            *result.points[::step].T,
            *vectors[::step].T,
            color=colour,
            angles="xy",
            scale_units="xy",
            scale=35 * typical / span,
            width=0.003 * span,
            units="xy",
        )
        axes.quiverkey(arrows, 0.97, 1.03, typical, f"{typical:g} px", labelpos="W")
        axes.set_title(title, loc="left", fontsize=10)
    return figure


def _close_ups(result: Registration, bounds: Window) -> list[Window]:
    """Around the clearest tie point near the start, middle and end of the image's longer side."""
    side = min(_CLOSE_UP_SIDE * result.scale, bounds.width, bounds.height)
    along = result.points[:, int(bounds.height > bounds.width)]
    windows = []
    for part in np.array_split(np.argsort(along), 5)[::2]:
        x, y = result.points[part[result.significance[part].argmax()]] - side / 2
        x, y = (
            np.clip(x, bounds.x, bounds.x + bounds.width - side),
            np.clip(y, bounds.y, bounds.y + bounds.height - side),
        )
        windows.append(Window(int(x), int(y), side, side))
    return windows


def _checkerboards(views: Views, windows: list[Window], map_function: MapFunction) -> Figure:
    figure = new_figure(10, 7)
    for column, window in zip(figure.subplots(2, len(windows)).T, windows):
        reference, before, after = (
            _stretched(_detail(read_shrunk(image, window, map_function)[0]))
            for image in (views.reference, views.before, views.after)
        )
        negative = opposed(reference, after)
        rows, columns = np.indices(reference.shape) * 5 // len(reference)
        for axes, moving, title in zip(column, (before, after), (tr("Before"), tr("After"))):
            board = np.where((rows + columns) % 2, 1 - moving if negative else moving, reference)
            _show(axes, board, f"{title} ({window.centre[0]:.0f}, {window.centre[1]:.0f})")
    return figure


def _show(axes: Axes, board: np.ndarray, title: str) -> None:
    axes.imshow(board, cmap="gray", vmin=0, vmax=1, interpolation="nearest", extent=(0, 5, 5, 0))
    axes.set(xticks=range(6), yticks=range(6), xticklabels=[], yticklabels=[], facecolor="#cfe0f0")
    axes.set_title(title, fontsize=10)
