"""The names of marks on a figure's map."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes
from matplotlib.transforms import Affine2D

from ..algorithms.label_places import Named, place_labels
from .maps import HALO
from .page import plain

_SIZE_PT = 7.5
_MM_PER_INCH = 25.4


def write_names(axes: Axes, names: list[str], outlines: list[list[np.ndarray]], required: list[bool]) -> None:
    """For a figure that is otherwise finished. A mark with an empty name only keeps other names away."""
    figure = axes.figure
    _settle(axes)
    renderer, mm_per_dot = figure.canvas.get_renderer(), _MM_PER_INCH / figure.dpi
    to_page = axes.transData + Affine2D().translate(*-axes.bbox.min).scale(mm_per_dot)
    texts = [axes.text(0, 0, plain(name), size=_SIZE_PT, ha="center", va="center") if name else None for name in names]
    marks = [
        Named(
            [to_page.transform(ring) for ring in rings],
            text and tuple(text.get_window_extent(renderer).size * mm_per_dot),
            must,
        )
        for text, rings, must in zip(texts, outlines, required)
    ]
    # The scale bar and the north arrow.
    boxes = [each.get_window_extent(renderer) for each in (*axes.patches, *axes.texts) if each not in texts]
    marks += [Named([(box.corners()[[0, 1, 3, 2, 0]] - axes.bbox.min) * mm_per_dot]) for box in boxes]
    to_map = to_page.inverted()
    for text, place in zip(texts, place_labels(marks, tuple(axes.bbox.size * mm_per_dot))):
        if text and place:
            text.set(position=to_map.transform(place.centre), path_effects=HALO, zorder=7, in_layout=False)
            if place.leader is not None:
                line = to_map.transform(place.leader).T
                axes.plot(*line, color="black", lw=0.6, path_effects=HALO, scalex=False, scaley=False, zorder=6)
        elif text:
            text.remove()


def _settle(axes: Axes) -> None:
    """Only drawing tells where the axes are on the page. The pictures take most of its time, and are not needed."""
    for image in axes.images:
        image.set_visible(False)
    axes.figure.canvas.draw()
    for image in axes.images:
        image.set_visible(True)
