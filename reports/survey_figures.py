"""The maps, picture chips and profiles of a survey's report."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patheffects import withStroke

from ..algorithms.anomalies.marks import COOL_COLOUR, LINE, PIT, RING, WARM_COLOUR, main_axis
from ..algorithms.anomalies.merging.sensors import THERMAL
from ..algorithms.anomalies.names import ACCEPTED, UNSURE, verdict_of
from ..algorithms.anomalies.wording import VERDICT_COLOURS, measure, shape_of, verdict_label
from ..algorithms.headline import is_doubted
from ..algorithms.images import Image, MapFunction, Window
from ..algorithms.interpretations import interpretation_label, interpretation_of
from ..algorithms.mark_kinds import WIDE_FORMS, is_furrowed
from ..algorithms.profiles import across_swath, values_at
from ..algorithms.translation import tr
from .map_names import write_names
from .maps import MapFrame, read_shrunk
from .page import new_figure, plain

_MOST_LABELS = 40
_FAINT_COLOUR = "#707070"
_CASING = [withStroke(linewidth=2, foreground="#00000080")]
_PALER = (0.7, 0.3)
"""How far the greys reach below and above the backdrop's range. More sets the outlines off, and hides the ground."""
_SPECK = 0.006
"""Of the map's width. A smaller mark is drawn as a dot of that size, or its name would seem to stand alone."""
_DASHES = (0, (2.0, 2.0))
_PLAN_COLOUR = "#ffe14d"
_MOST_CHIPS = 5
_SPARE = ("night_remainder", "albedo", "ati")
"""These are the first to be left out where there are more images than chips."""
_MOST_COMPACT = 2
"""Length over width, up to which a mark of no stated shape is cut from west to east as a pit is."""
_COLOURS = {"ati": "viridis", "albedo": "gray"}


@dataclass(frozen=True)
class Sheet:
    key: str
    title: str
    unit: str
    image: Image
    sensor: str = THERMAL

    @property
    def label(self) -> str:
        return plain(f"{self.title} ({self.unit})" if self.unit else self.title)


@dataclass(frozen=True)
class Stroke:
    """A line of the plan. One that was not `seen` bridges a gap."""

    points: np.ndarray
    seen: bool


@dataclass(frozen=True)
class Candidate:
    """`facts` are its attributes, as measured in `image`. Its `rings`, `heart` and `strokes` are in pixels."""

    facts: dict[str, Any]
    image: str
    scores: dict[str, float]
    rings: list[np.ndarray]
    heart: np.ndarray
    coordinates: str
    strokes: list[Stroke] = field(default_factory=list)

    @property
    def name(self) -> str:
        return str(self.facts.get("name") or "")

    @property
    def verdict(self) -> str:
        return verdict_of(self.facts.get("verdict"))

    @property
    def interpretation(self) -> str:
        """As users read it; empty if it has none."""
        word = interpretation_of(self.facts)
        return interpretation_label(word) if word else ""

    @property
    def colour(self) -> str:
        """Over its own image, the only one in which the sign of its contrast is known. A verdict keeps its colour."""
        contrast = measure(self.facts, "contrast")
        if contrast is None or self.is_doubted or self.verdict:
            return self.map_colour
        return WARM_COLOUR if contrast > 0 else COOL_COLOUR

    @property
    def map_colour(self) -> str:
        """Over any image."""
        return _FAINT_COLOUR if self.is_doubted else VERDICT_COLOURS.get(self.verdict, _FAINT_COLOUR)

    @property
    def is_doubted(self) -> bool:
        return is_doubted(self.facts)

    @property
    def is_the_users(self) -> bool:
        """Judged, or drawn by hand."""
        return bool(self.verdict) or measure(self.facts, "score") is None


def draw_outline(axes: Axes, frame: MapFrame, candidate: Candidate, colour: str, width: float) -> LineCollection:
    lines = LineCollection([frame.place(ring) for ring in candidate.rings], colors=colour, linewidths=width)
    axes.add_collection(lines, autolim=False)
    return lines


def draw_plan(axes: Axes, frame: MapFrame, strokes: list[Stroke], colour: str, casing: str, width: float) -> None:
    for ink, breadth, shown, dashes in (
        (casing, 2 * width, strokes, "solid"),
        (colour, width, [each for each in strokes if each.seen], "solid"),
        (colour, width, [each for each in strokes if not each.seen], _DASHES),
    ):
        paths = [frame.place(each.points) for each in shown]
        lines = LineCollection(paths, colors=ink, linewidths=breadth, linestyles=[dashes], zorder=3)
        axes.add_collection(lines, autolim=False)


def anomaly_map(
    backdrop: Sheet,
    frame: MapFrame,
    candidates: list[Candidate],
    map_function: MapFunction,
    loose_strokes: Sequence[Stroke] = (),
) -> Figure:
    """The `loose_strokes` belong to no mark."""
    extent = backdrop.image.extent
    figure = new_figure(10, float(np.clip(9.8 * frame.aspect(extent), 2.5, 11)) + 0.4)
    axes = figure.subplots()
    drawn = frame.show(axes, read_shrunk(backdrop.image, extent, map_function, 1100), "gray")
    low, high = drawn.get_clim()
    drawn.set_clim(low - _PALER[0] * (high - low), high + _PALER[1] * (high - low))
    placed = [each for each in candidates if each.rings]
    for each in reversed(placed):  # The accepted on top.
        lines = draw_outline(axes, frame, each, each.map_colour, 1.1)
        if not each.is_doubted:
            lines.set_path_effects(_CASING)
            if np.ptp(np.vstack(each.rings), axis=0).max() < _SPECK * extent.width:
                axes.plot(*frame.place(each.heart), "o", ms=4.5, mew=0.6, mec="#00000080", mfc=each.map_colour)
    strokes = [*loose_strokes, *(stroke for each in placed if not each.is_doubted for stroke in each.strokes)]
    draw_plan(axes, frame, strokes, "black", "#ffffffd0", 0.7)
    frame.furnish(axes)
    _add_legend(axes, candidates, strokes)
    # A faint outline is too easily overlooked to carry a name, which would then be read as its neighbour's.
    bold = [each for each in placed if not each.is_doubted]
    names = [each.name if turn < _MOST_LABELS or each.is_the_users else "" for turn, each in enumerate(bold)]
    outlines = [[frame.place(ring) for ring in each.rings] for each in bold]
    write_names(axes, names, outlines, [each.is_the_users for each in bold])
    return figure


def _add_legend(axes: Axes, candidates: list[Candidate], strokes: list[Stroke]) -> None:
    labels = {VERDICT_COLOURS[verdict]: verdict_label(verdict) for verdict in (ACCEPTED, UNSURE, "")}
    labels[_FAINT_COLOUR] = tr("With a likely surface cause")
    used = {each.map_colour for each in candidates}
    keys = [Line2D([], [], color=colour, label=label) for colour, label in labels.items() if colour in used]
    for seen, dashes, label in ((True, "solid", tr("Seen in the image")), (False, _DASHES, tr("Gap, bridged"))):
        if any(each.seen == seen for each in strokes):
            keys.append(Line2D([], [], color="black", lw=0.9, ls=dashes, label=label))
    if keys:
        columns = len(keys) if len(keys) <= 4 else 3
        axes.legend(handles=keys, loc="upper center", bbox_to_anchor=(0.5, 0), ncol=columns, frameon=False, fontsize=9)


def image_maps(sheets: list[Sheet], frame: MapFrame, map_function: MapFunction) -> Figure:
    extent = sheets[0].image.extent
    columns = min(len(sheets), 2 if frame.aspect(extent) < 1.6 else 4)
    rows = -(-len(sheets) // columns)
    figure = new_figure(10, rows * (float(np.clip(8.4 / columns * frame.aspect(extent), 1.6, 7)) + 0.4))
    for number, sheet in enumerate(sheets, 1):
        axes = figure.add_subplot(rows, columns, number)
        colours = _COLOURS.get(sheet.key, "inferno") if sheet.sensor == THERMAL else "gray"
        drawn = frame.show(axes, read_shrunk(sheet.image, sheet.image.extent, map_function), colours)
        frame.furnish(axes, 8)
        axes.set_title(sheet.label, loc="left", size=10)
        figure.colorbar(drawn, ax=axes, shrink=0.8, pad=0.02).ax.tick_params(labelsize=8)
    return figure


def close_up(candidate: Candidate, sheets: list[Sheet], frame: MapFrame) -> Figure:
    """The mark in each image, and a profile across it in the image that it was measured in."""
    figure = new_figure(10, 2.15, laid_out=False)
    bounds = Window.around(np.vstack(candidate.rings))
    window = Window.about(bounds.centre, max(int(0.6 * max(bounds.width, bounds.height)) + 8, 20))
    distances, swath = section(candidate, frame)

    def turn(sheet: Sheet) -> tuple[bool, bool, bool]:
        return sheet.key != candidate.image, sheet.key in _SPARE, sheet.key not in candidate.scores

    chosen = {each.key for each in sorted(sheets, key=turn)[:_MOST_CHIPS]}
    sheets = [each for each in sheets if each.key in chosen]
    for number, sheet in enumerate(sheets):
        axes = figure.add_axes((0.002 + 0.1405 * number, 0.17, 0.137, 0.64))
        frame.show(axes, read_shrunk(sheet.image, window, map, 200), "gray", 1)
        score = candidate.scores.get(sheet.key)
        seen = tr("not found") if score is None else tr("score {score:.1f}", score=score)
        axes.set_title(plain(sheet.title), size=7.5)
        axes.set_xlabel(seen if candidate.scores else "", size=8, color="0.45" if score is None else "black")
        if number == 0:
            frame.furnish(axes, 6.5)
        if sheet.key == candidate.image:
            draw_outline(axes, frame, candidate, candidate.colour, 0.6)
            draw_plan(axes, frame, candidate.strokes, "black", "#ffffffb0", 0.45)
            axes.plot(*frame.place(swath[[0, -1], swath.shape[1] // 2]).T, color="#ffe14d", lw=0.8, ls="--")
            left = 0.1405 * len(sheets) + 0.065
            plot = figure.add_axes((left, 0.2, min(0.99 - left, 0.45), 0.66))
            values = across_swath(values_at(sheet.image, swath.reshape(-1, 2)).reshape(swath.shape[:2]))[0]
            plot.plot(distances, values, color=candidate.colour)
            plot.set_xlabel(tr("Distance ({unit})", unit=frame.unit), size=8, labelpad=1)
            plot.set_title(sheet.label, size=8)
            plot.tick_params(labelsize=7)
            plot.ticklabel_format(useOffset=False)
            plot.grid(color="0.9")
    return figure


def plan_pair(candidate: Candidate, sheet: Sheet, frame: MapFrame) -> Figure:
    """The image without the drawing and with it, so that a reader can judge the one by the other."""
    bounds = Window.around(np.vstack(candidate.rings))
    window = bounds.grown(max(bounds.width, bounds.height) // 6 + 4)
    figure = new_figure(10, float(np.clip(4.9 * frame.aspect(window), 2, 4.9)), laid_out=False)
    picture = read_shrunk(sheet.image, window, map, 490)
    for left in (0.002, 0.504):
        axes = figure.add_axes((left, 0.01, 0.494, 0.98))
        frame.show(axes, picture, "gray", 1)
        frame.furnish(axes, 8)
    draw_plan(axes, frame, candidate.strokes, _PLAN_COLOUR, "#000000a0", 1.2)
    return figure


def section(candidate: Candidate, frame: MapFrame) -> tuple[np.ndarray, np.ndarray]:
    """Distances from the heart, and pixels (stations, offsets): across a line, and otherwise from west to east."""
    facts, heart, outline = candidate.facts, frame.place(candidate.heart), frame.place(np.vstack(candidate.rings))
    pixel = frame.pixel_size
    # A mark drawn by hand has only its outline to go by.
    size, width, length = (measure(facts, key) for key in ("size_m", "width_m", "length_m"))
    if size is None or width is None or length is None:
        length, width = main_axis(outline)[1:]
        size = length
    kind, bearing = shape_of(facts) or (PIT if length < _MOST_COMPACT * width else ""), measure(facts, "bearing")
    reach, breadth, across = max(size, 6 * pixel) * 1.3, pixel, np.array([1.0, 0.0])
    if is_furrowed(facts):
        reach, breadth, angle = 3 * facts["spacing_m"], facts["spacing_m"], np.radians(facts["bearing"])
        across = np.array([np.cos(angle), -np.sin(angle)])
    elif kind == PIT:
        reach *= 1.5
    elif facts.get("form") in WIDE_FORMS:
        reach = 0.7 * float(np.ptp(outline[:, 0]))
    elif kind != RING:
        reach, breadth = max(4 * width, 10 * pixel), min(2 * width, length / 4)
        distance = np.hypot(*(outline - heart).T)
        near = outline[distance <= max(3 * reach, np.sort(distance)[min(len(distance) - 1, 5)])]
        angle = main_axis(near)[0] if kind != LINE or len(outline) > 24 or bearing is None else np.radians(90 - bearing)
        across = np.array([np.sin(angle), -np.cos(angle)]) * (np.sign(np.sin(angle)) or 1)
    distances, offsets = np.linspace(-reach, reach, 121), np.linspace(-breadth, breadth, 9)
    places = heart + distances[:, None, None] * across + offsets[:, None] * across[::-1] * (-1, 1)
    return distances, places @ np.linalg.inv(frame.matrix).T
