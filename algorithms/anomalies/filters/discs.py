"""Pits with a sharp edge, such as a filled shaft. On mottled ground the edge stands out where the whole patch does not.

1. The filter of `circles` peaks just inside such an edge.
2. Nearly every ray from the peak must drop there, from an inside that stands above the ground beyond.
3. The steepest place on each ray is the outline, and the usual drop the contrast.

Lengths are in a level's pixels, and marks in the tile's. Heights are in the tile's units or in multiples of the
filter's response (`_RESPONSES`).
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator

import numpy as np

from ...statistics import middle_of
from ..marks import PIT, Mark, main_axes
from ..outlines import RAYS, is_round, smoothed
from .circles import FREEDOM, Circles
from .cross_sections import STEP_PX

# The rays.
_OFFSETS_PX = np.arange(-2.5, 5.6, STEP_PX)
"""From the filter's circle. Longer rays follow a less regular edge, and meet the neighbours."""
_HALF_DROP_STEPS = 4
"""A drop is taken over so many steps each way. More measure a soft edge better, and let in more of the mottling."""
_INSIDE_RADII = np.array([0.25, 0.5])
"""Where the inside is sampled. Further out is the crest of a ring as well."""
_BEYOND_PX = 8.5
"""Where the ground is sampled, past a ring ditch whose inner edge this might be. Further meets the neighbours."""
_SLOPE_MARGIN_PX = 6
"""The ground's slope is taken to this far beyond the circle. Less is swayed by the edge; more misses curving ground."""

# The checks. Stricter values give fewer false discs, and lose faint or broken ones.
_LEAST_FALLING_SHARE = 0.85
"""Of the rays. Lower keeps a pit that touches something else, and the ends of broad lines."""
_FALLING_DROP_SHARE = 0.35
"""Of the usual drop, for a ray to count as falling."""
_LEAST_DROP_RESPONSES = 3.5
"""An edge drops several times as far as the filter answers. Below this the response comes from something it touches."""
_MOST_HOLLOW_SHARE = 0.4
"""The drop inwards over that outwards. More takes rings for discs."""
_LEAST_INSIDE_SHARE = 0.5
"""The inside's height above the ground, over the drop. Lower takes the ground in a ring ditch for a disc."""


def discs_among(circles: Iterable[Circles]) -> list[Mark]:
    """Several circles may give one disc."""
    return [mark for each in circles for mark in _examine(each, np.flatnonzero(_promising(each)))]


def _promising(circles: Circles) -> np.ndarray:
    """A quick first check of all the peaks, most of which are circles that touch a line or a step."""
    drops = circles.on - circles.outer
    passed = np.mean(drops > 0, axis=1) >= _LEAST_FALLING_SHARE
    inward, outward = middle_of((circles.on - circles.inner)[passed], 1), middle_of(drops[passed], 1)
    deep = outward > _LEAST_DROP_RESPONSES * circles.responses[passed]
    passed[passed] = deep & (inward < _MOST_HOLLOW_SHARE * outward)
    return np.asarray(passed)


def _examine(circles: Circles, chosen: np.ndarray) -> Iterator[Mark]:
    if not len(chosen):
        return
    level, radius, centres, scores = circles.level, circles.radius, circles.centres[chosen], circles.scores[chosen]
    radii = np.hstack([radius * _INSIDE_RADII, radius + _OFFSETS_PX, radius + _BEYOND_PX])
    rays = level.around(centres, RAYS[:, None] * radii[:, None], radius + _SLOPE_MARGIN_PX)
    inside, across, beyond = np.split(rays * np.sign(scores)[:, None, None], [len(_INSIDE_RADII), -1], axis=2)
    drops, edges = _steepest(across)
    heights = middle_of(drops, 1)
    closed = np.mean(drops > _FALLING_DROP_SHARE * heights[:, None], axis=1) >= _LEAST_FALLING_SHARE
    ground = np.fmax(middle_of(across[..., -1], 1), middle_of(beyond[..., 0], 1))
    raised = inside.mean(axis=(1, 2)) - ground > _LEAST_INSIDE_SHARE * heights
    kept = np.flatnonzero(closed & raised)
    outlines = (centres[kept, None] + RAYS * smoothed(radius + edges[kept])[..., None]) * level.factor
    for index, outline, (_, length, width) in zip(kept.tolist(), outlines, main_axes(outlines).tolist()):
        if is_round(length, width):
            contrast, score = float(np.sign(scores[index]) * heights[index]), abs(float(scores[index])) / FREEDOM
            yield Mark(PIT, contrast, score, length, width, outline=outline)


def _steepest(rays: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Each ray's greatest drop, and its offset from the circle. One that leaves the data does not drop there."""
    half = _HALF_DROP_STEPS
    drops = np.nan_to_num(rays[..., : -2 * half] - rays[..., 2 * half :])
    return drops.max(axis=2), _OFFSETS_PX[half:-half][drops.argmax(axis=2)]
