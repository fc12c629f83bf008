"""A mark's pictures and profile, to be printed across a page."""

from __future__ import annotations

import base64
import io
from dataclasses import dataclass

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ..algorithms.images import Image, Window
from ..algorithms.mark_kinds import WIDE_FORMS
from ..algorithms.profiles import across_swath, values_at
from ..algorithms.translation import tr
from .maps import MapFrame, read_shrunk
from .page import new_figure, plain
from .survey_figures import Candidate, Sheet, draw_outline, draw_plan, section

# In millimetres.
_WIDTH, _CHIP, _GAP, _TITLE, _FOOT = 178, 31, 1.5, 4, 7
_LARGE = (_WIDTH - _GAP) / 2
_LARGE_HEIGHTS = (40, 60)
"""With taller pictures, two buildings would not fit on one page."""
_MM_PER_INCH = 25.4
_POINTS = 6.5
_CLIP_PERCENT = 0.5
_CHIPS = 4
_INK = "#ffe14d"
"""Cased in black, it shows in grey too."""


@dataclass(frozen=True)
class Printed:
    """A PNG in base 64, and its size in millimetres."""

    png: str
    width: float
    height: float


def mark_figure(mark: Candidate, sheets: list[Sheet], photo: list[Image], frame: MapFrame, dpi: int) -> Printed:
    """Its own image without and with the drawing, then the other images and the `photo`'s three bands, if any."""
    own = next((sheet for sheet in sheets if sheet.key == mark.image), sheets[0])
    bounds, is_wide = Window.around(np.vstack(mark.rings)), mark.facts.get("form") in WIDE_FORMS
    side = max(bounds.width, bounds.height)
    window = Window.about(bounds.centre, max(int(0.6 * side) + 8, 20))
    wide = bounds.grown(side // 8 + 4)
    large = float(np.clip(_LARGE * frame.aspect(wide), *_LARGE_HEIGHTS)) if is_wide else 0
    height = _FOOT + _CHIP + _TITLE + (large + _TITLE + _GAP if is_wide else 0)
    figure = new_figure(_WIDTH / _MM_PER_INCH, height / _MM_PER_INCH, laid_out=False)
    chips = iter([(number * (_CHIP + _GAP), _FOOT, _CHIP, _CHIP) for number in range(_CHIPS)])
    pair = [(left, height - large - _TITLE, _LARGE, large) for left in (0, _LARGE + _GAP)]
    picture = read_shrunk(own.image, wide if is_wide else window, map, 700 if is_wide else 250)
    for title, box in zip((own.title, tr("With the drawing")), pair if is_wide else chips):
        axes = _axes(figure, box, title)
        frame.show(axes, picture, "gray", _CLIP_PERCENT)
        if title is own.title:
            frame.furnish(axes, _POINTS)
    distances, swath = section(mark, frame)
    if mark.strokes:
        draw_plan(axes, frame, mark.strokes, _INK, "black", 0.9 if is_wide else 0.6)
    else:
        draw_outline(axes, frame, mark, "black", 1.2)
        draw_outline(axes, frame, mark, _INK, 0.6)
    ends = frame.place(swath[[0, -1], swath.shape[1] // 2]).T
    axes.plot(*ends, color="white", lw=1.2, scalex=False, scaley=False)
    axes.plot(*ends, color="black", lw=0.7, ls=":", scalex=False, scaley=False)
    boxes = list(chips)
    others = sorted((each for each in sheets if each is not own), key=lambda each: each.key not in ("day", "night"))
    shown = others[: len(boxes) - bool(photo)]
    for sheet, box in zip(shown, boxes):
        frame.show(_axes(figure, box, sheet.title), read_shrunk(sheet.image, window, map, 250), "gray", _CLIP_PERCENT)
    if photo:
        bands = [read_shrunk(band, window, map, 250) for band in photo]
        colours = np.nan_to_num(np.dstack([values for values, _ in bands]) / 255, nan=1)
        frame.show(_axes(figure, boxes[len(shown)], tr("Colour orthophoto")), (colours, bands[0][1]), "gray")
    left = (_CHIPS - len(boxes) + len(shown) + bool(photo)) * (_CHIP + _GAP) + 11
    plot = _axes(figure, (left, _FOOT, min(_WIDTH - left - 2, _LARGE), _CHIP), own.label.replace(r"\$", "$"))
    plot.plot(
        distances, across_swath(values_at(own.image, swath.reshape(-1, 2)).reshape(swath.shape[:2]))[0], "k", lw=0.8
    )
    plot.set_xlabel(tr("Distance ({unit})", unit=frame.unit), size=_POINTS, labelpad=0.5)
    plot.tick_params(labelsize=_POINTS - 0.5, length=2, pad=1)
    plot.ticklabel_format(useOffset=False, style="plain")
    plot.grid(color="0.88", lw=0.5)
    stored = io.BytesIO()
    figure.savefig(stored, format="png", dpi=dpi, metadata={"Software": None})
    return Printed(base64.b64encode(stored.getvalue()).decode(), _WIDTH, height)


def _axes(figure: Figure, box: tuple[float, ...], title: str) -> Axes:
    """The box is in millimetres from the lower left corner."""
    inset = np.add(box, (0.2, 0, -0.4, 0))  # Or the frame would be cut at the figure's edge.
    axes = figure.add_axes((inset / np.tile(figure.get_size_inches() * _MM_PER_INCH, 2)).tolist())
    room = int(box[2] * 5.2 / _POINTS)
    axes.set_title(plain(title if len(title) <= room else title[: room - 1] + "…"), size=_POINTS, pad=2)
    for spine in axes.spines.values():
        spine.set_linewidth(0.5)
    return axes
