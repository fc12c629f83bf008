"""The report of a principal component analysis."""

from __future__ import annotations

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from ..algorithms.enhance.pca import Components
from ..algorithms.translation import tr
from .page import Page, new_figure, number, plain

_MOST_SHOWN = 12
_MOST_PLOTS = 20


def components_report(
    results: list[tuple[str, Components]], bands: list[str], matrix: str, warnings: list[str]
) -> Page:
    """`results` come with the name of the area that they describe."""
    page = Page(tr("Principal components"), warnings)
    page.table([(tr("Matrix"), matrix), (tr("Bands"), len(bands))])
    for index, (name, result) in enumerate(results):
        page.heading(tr("{name}: {count} pixels", name=name[:1].upper() + name[1:], count=result.pixels))
        if index < _MOST_PLOTS:
            caption = tr(
                "The left figure shows each component's share of the variance. The right figure shows how much each "
                "band contributes to the first components. Faint marks often show best in a later component."
            )
            page.figure(_plot(result, bands), caption)
        shown = slice(_MOST_SHOWN)
        rows = [
            (tr("Variance"), *(f"{variance:.4g}" for variance in result.variances[shown])),
            (tr("Share (%)"), *map(number, 100 * result.shares[shown])),
            (tr("Cumulative (%)"), *map(number, 100 * result.shares.cumsum()[shown])),
            *((band, *(number(value, 3) for value in column)) for band, column in zip(bands, result.loadings[shown].T)),
        ]
        page.table(rows, ("", *(f"PC{n}" for n in range(1, len(rows[0])))))
    return page


def _plot(result: Components, bands: list[str]) -> Figure:
    figure = new_figure(10, 3.6)
    scree, loadings = figure.subplots(1, 2)
    shares = 100 * result.shares[:30]
    numbers = np.arange(1, len(shares) + 1)
    scree.bar(numbers, shares, color="#57106e")
    scree.plot(numbers, shares.cumsum(), ".-", color="#f98e09", label=tr("Cumulative"))
    scree.set(xlabel=tr("Component"), ylabel=tr("Variance (%)"), ylim=(0, 104))
    scree.xaxis.set_major_locator(MaxNLocator(integer=True))
    scree.legend(loc="center right", frameon=False)
    few = len(bands) <= 16
    for index, row in enumerate(result.loadings[:3], 1):
        loadings.plot(row, "o-" if few else "-", label=f"PC{index}")
    if few:
        loadings.set_xticks(range(len(bands)))
        loadings.set_xticklabels(
            [plain(band if len(band) < 24 else f"{band[:8]}…{band[-14:]}") for band in bands],
            rotation=35,
            ha="right",
            fontsize=8,
        )
    loadings.axhline(0, color="0.7", zorder=0)
    loadings.set_ylabel(tr("Loading"))
    loadings.legend(frameon=False, fontsize=8)
    return figure
