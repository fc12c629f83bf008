"""The report of a flight's mosaic."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass

import numpy as np
from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure

from ..algorithms.images import Image, MapFunction
from ..algorithms.translation import tr
from ..algorithms.units import difference_unit
from .maps import MapFrame, read_shrunk
from .page import Page, new_figure, number

_MOST_LISTED = 40
"""Files for each reason."""


@dataclass(frozen=True)
class FlightFacts:
    """The images and the `track` are in the mosaic's pixels. `disagreement` is that before and after levelling.

    `failed` is 1 where the frames do not agree.
    """

    frame: MapFrame
    unit: str
    mosaic: Image
    before: Image
    cover: Image
    spread: Image
    track: np.ndarray
    matched: np.ndarray
    seconds: np.ndarray
    offsets: np.ndarray
    pattern: np.ndarray
    height_m: float
    misfit_m: float
    disagreement: tuple[float | None, float | None]
    left_out: list[tuple[str, str]]
    warnings: list[str]
    failed: Image | None = None


def flight_report(facts: FlightFacts, map_function: MapFunction) -> Page:
    page, unit = Page(tr("Mosaic from a flight's frames"), facts.warnings), difference_unit(facts.unit)
    page.table(
        [
            (tr("Frames used"), len(facts.matched)),
            (tr("Frames placed by their tags alone"), int((~facts.matched).sum())),
            (tr("Files left out"), len(facts.left_out)),
            (tr("Height above the ground (m)"), number(facts.height_m, 1)),
            (tr("Pixel size (m)"), f"{facts.frame.pixel_size:.3g}"),
            (tr("Median error of the tie points (m)"), number(facts.misfit_m, 3)),
            (tr("Disagreement of overlapping frames before ({unit})", unit=unit), number(facts.disagreement[0])),
            (tr("Disagreement of overlapping frames after ({unit})", unit=unit), number(facts.disagreement[1])),
        ]
    )
    page.heading(tr("Before and after"))
    page.figure(
        _before_and_after(facts, map_function),
        tr(
            "The pictures have the same colour scale. A trend across the whole site cannot be told apart from drift, "
            "and may be false."
        ),
    )
    page.heading(tr("Track and cover"))
    page.figure(
        _track_and_spread(facts, map_function),
        tr(
            "Pale green is a gap in the coverage. Levelling needs several frames at each place. Where the frames "
            "disagree, marks are doubtful."
        )
        + (" " + tr("Where it is tinted red, the frames do not agree.") if facts.failed else ""),
    )
    page.heading(tr("Drift and pattern"))
    page.figure(
        _drift_and_pattern(facts),
        tr("Both were subtracted from the frames. The jumps are the camera's shutter corrections."),
    )
    if facts.left_out:
        page.heading(tr("Files left out"))
        rows = []
        for reason, count in Counter(reason for _, reason in facts.left_out).most_common():
            names = [name for name, own in facts.left_out if own == reason]
            rows.append((reason, count, ", ".join(names[:_MOST_LISTED]) + (", …" if count > _MOST_LISTED else "")))
        page.table(rows, (tr("Reason"), tr("Count"), tr("Files")))
    return page


def _two_maps(facts: FlightFacts) -> Figure:
    """Side by side, or one above the other if they are wide."""
    aspect = facts.frame.aspect(facts.mosaic.extent)
    wide = aspect < 0.5
    figure = new_figure(10, float(np.clip((17 if wide else 4.3) * aspect, 2.5, 9)) + 0.5)
    figure.subplots(*((2, 1) if wide else (1, 2)))
    return figure


def _before_and_after(facts: FlightFacts, map_function: MapFunction) -> Figure:
    figure, limits = _two_maps(facts), (np.inf, -np.inf)
    both = list(figure.axes)
    for axes, image, title in zip(both, (facts.before, facts.mosaic), (tr("As taken"), tr("Levelled"))):
        drawn = facts.frame.show(axes, read_shrunk(image, image.extent, map_function), "inferno", 1)
        limits = (min(limits[0], drawn.get_clim()[0]), max(limits[1], drawn.get_clim()[1]))
        facts.frame.furnish(axes, 8)
        axes.set_title(f"{title} ({facts.unit})", loc="left", size=10)
    for axes in both:
        axes.images[0].set_clim(*limits)
    figure.colorbar(drawn, ax=both, shrink=0.8, pad=0.02)
    return figure


def _track_and_spread(facts: FlightFacts, map_function: MapFunction) -> Figure:
    figure = _two_maps(facts)
    cover, spread = figure.axes
    panels = (
        (cover, facts.cover, "Blues", tr("Frames at each place")),
        (spread, facts.spread, "viridis", f"{tr('Spread')} ({difference_unit(facts.unit)})"),
    )
    for axes, image, colours, title in panels:
        drawn = facts.frame.show(axes, read_shrunk(image, image.extent, map_function), colours)
        drawn.set_clim(0, max(drawn.get_clim()[1], 1e-9))
        facts.frame.furnish(axes, 8)
        axes.set_title(title, loc="left", size=10)
        figure.colorbar(drawn, ax=axes, shrink=0.8, pad=0.02)
    if facts.failed:
        failed = facts.frame.show(spread, read_shrunk(facts.failed, facts.failed.extent, map_function), "viridis")
        failed.set_cmap(ListedColormap([(0, 0, 0, 0), (1, 0, 0, 0.6)]))
        failed.set_clim(0, 1)
    track = facts.frame.place(facts.track)
    cover.plot(*track.T, ".-", color="#f98e09", lw=0.8, ms=3, scalex=False, scaley=False, label=tr("Track"))
    if not facts.matched.all():
        label = tr("Placed by its tags alone")
        cover.plot(*track[~facts.matched].T, "x", color="red", scalex=False, scaley=False, label=label)
    cover.legend(loc="upper left", fontsize=8)
    return figure


def _drift_and_pattern(facts: FlightFacts) -> Figure:
    figure, unit = new_figure(10, 3.2), difference_unit(facts.unit)
    drift, sensor = figure.subplots(1, 2, gridspec_kw={"width_ratios": (3, 2)})
    timed = np.isfinite(facts.seconds).all()
    along = (facts.seconds - facts.seconds[0]) / 60 if timed else np.arange(len(facts.offsets)) + 1
    drift.plot(along, facts.offsets, ".-", color="#bc3754", lw=0.8, ms=3)
    drift.set_xlabel(tr("Minutes from the first frame") if timed else tr("Frame"))
    drift.set_title(tr("Each frame's offset ({unit})", unit=unit), loc="left", size=10)
    drift.grid(color="0.9")
    reach = max(float(np.abs(facts.pattern).max()), 1e-9)
    figure.colorbar(sensor.imshow(facts.pattern, cmap="RdBu_r", vmin=-reach, vmax=reach), ax=sensor, shrink=0.8)
    sensor.set_title(tr("The sensor's pattern ({unit})", unit=unit), loc="left", size=10)
    sensor.set(xticks=[], yticks=[])
    return figure
