"""What a trench has to cut of each mark, and how clear that is in the image."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

import numpy as np
from qgis.core import QgsGeometry

from ...algorithms.anomalies.marks import BUILDING, ENCLOSURE, PIT_GROUP, RING, main_axis
from ...algorithms.anomalies.wording import measure, shape_of
from ...algorithms.trenches import Lines, Spots
from .handed_marks import HandedMark
from .mark_places import furrows, heart, rings_of, tracks

Sampler = Callable[[np.ndarray], np.ndarray]
"""Gives an image's values at places."""

_STEP_M, _MOST_STEPS = 1.0, 400
"""A mark's lines are tried in steps of this length, or in longer ones where that would make more."""
_USUAL_WIDTH_M = 1.5
_BRIDGED = 0.1
"""How clear a gap counts as, where nothing was seen."""
_OBLONG = 1.5
_AVERAGED_M = np.linspace(-3, 3, 7)
"""Along a line. A longer stretch is less noisy, and blurs where the line is clearest."""
_FULL_PERCENTILE = 90
"""What is stronger than this is no clearer. It is more often a bush or a puddle on the line."""


def as_complex(points: np.ndarray) -> np.ndarray:
    return np.asarray(points @ (1, 1j))


def target_of(mark: HandedMark, length_m: float, image: Sampler | None) -> Lines | Spots:
    """The mark is in a CRS of metres."""
    form, kind = str(mark.facts.get("form", "")).lower(), shape_of(mark.facts)
    if form == PIT_GROUP and mark.drawing:
        pits = [shape.boundingBox() for shape, _ in mark.drawing]
        radius = float(np.median([min(pit.width(), pit.height()) for pit in pits])) / 2
        return Spots(np.array([complex(*pit.center()) for pit in pits]), max(radius, _STEP_M / 2))
    paths = [
        (path, _BRIDGED if facts.get("seen") == 0 else measure(facts, "confidence") or 1)
        for shape, facts in mark.drawing
        for path in rings_of(shape)
    ]
    widths = [width for _, facts in mark.drawing if (width := measure(facts, "width_m"))]
    outline = rings_of(mark.shape.convexHull())[0]
    angle, long, broad = main_axis(outline) if mark.shape.area() > 0 else (0.0, 0.0, 0.0)
    if not paths:
        found = furrows(mark.shape, mark.facts) or tracks(mark.shape, "" if kind == RING else kind, in_degrees=False)
        if not found and (form in (BUILDING, ENCLOSURE) or broad > 0.8 * length_m):
            found = rings_of(QgsGeometry(mark.shape).removeInteriorRings())
        paths = [(path, 1.0) for path in found]
    lines = _in_steps(paths, float(np.median(widths)) if widths else _USUAL_WIDTH_M)
    if lines:
        return _measured(lines, image) if image else lines
    across = 1j * np.exp(1j * angle) if long > _OBLONG * broad else 0
    return Spots(as_complex(heart(mark.shape, kind))[None], max(broad, _STEP_M) / 2, across)


def _in_steps(paths: list[tuple[np.ndarray, float]], width_m: float) -> Lines | None:
    """Corners stay where they are."""
    sides = [(start, end, worth) for path, worth in paths for start, end in zip(as_complex(path), as_complex(path)[1:])]
    sides = [side for side in sides if side[0] != side[1]]
    if not sides:
        return None
    step_m = max(sum(abs(end - start) for start, end, _ in sides) / _MOST_STEPS, _STEP_M)
    points = [np.linspace(start, end, int(abs(end - start) / step_m) + 2) for start, end, _ in sides]
    strength = np.repeat([worth for _, _, worth in sides], [len(each) - 1 for each in points])
    starts, ends = (np.concatenate([each[part] for each in points]) for part in np.s_[:-1, 1:])
    return Lines(starts, ends, strength, width_m)


def _measured(lines: Lines, image: Sampler) -> Lines:
    """A line is as clear as it differs from the ground on its less telling side."""
    across = 1.5 * max(lines.width_m, _STEP_M) * np.array([0, -1, 1])
    places = lines.places[:, None, None] + lines.normals[:, None, None] * (across[:, None] + 1j * _AVERAGED_M)
    values = image(places.ravel()).reshape(places.shape)
    contrasts = np.nan_to_num(values[:, :1] - values[:, 1:]).mean(axis=2)
    clear = (contrasts * np.sign(contrasts.sum())).min(axis=1).clip(0)
    full = np.percentile(clear, _FULL_PERCENTILE)
    is_seen = lines.strength > _BRIDGED
    return replace(lines, strength=np.minimum(clear / full, 1) * np.where(is_seen, 1, _BRIDGED)) if full else lines
