"""From the network's maps of one tile to measured strands and patches. Lengths are in the network's pixels."""

from __future__ import annotations

from collections.abc import Callable, Iterator

import numpy as np
from scipy import ndimage

from ..anomalies.filters.levels import half_height
from ..anomalies.marks import OTHER, PIT, Mark, Traits, main_axis
from ..anomalies.outlines import RAYS, is_round, smoothed
from .design import Area, Line
from .maps import Maps
from .measuring import Ground, measured_line, measured_patch
from .skeleton import chains
from .strands import Fact, Strand

_FOLLOWED, _STARTED = 0.25, 0.45
"""A line is followed while the network is this confident, if somewhere it is that confident. Lower values draw more of
a faint site, and more that is not there."""
_CREST_WINDOW_PX, _CREST_SHARE = 7, 1.0
"""A line's pixels stand above the mean of such a window. That parts close walls, which coarser sizes run together."""
_SPUR_PX = 4
"""A shorter branch with a free end is a bump of the mask. Longer loses stubs of walls."""
_SMOOTHING_PX = 1.3
"""Along a chain, against the steps of its pixels. More rounds off corners."""
_PATCH_CONFIDENCE = 0.3
"""Lower lists more faint pits, and more natural blotches."""
_PATCH_STEPS = np.linspace(0, 1, 25)
_EIGHT_WAYS = np.ones((3, 3))
_SIGNS = {Line.HIGH: 1, Line.LOW: -1}
_AREA_FACTS = [Area[fact.name] for fact in Fact if Fact.TRACK <= fact < Fact.NEARBY]


def strands_in(maps: Maps, ground: Ground, check: Callable[[], None]) -> Iterator[Strand]:
    for line, sign in _SIGNS.items():
        confidence = maps.lines[line]
        for chain in _without_spurs(chains(_mask(confidence, maps.crests[line]))):
            check()
            points = _smoothed(chain)
            facts = np.ones((len(points), len(Fact)), np.float32)
            columns, rows = chain.astype(int).T
            facts[:, Fact.CONFIDENCE] = confidence[rows, columns]
            facts[:, Fact.HEIGHT], facts[:, Fact.NOISE], facts[:, Fact.WIDTH] = measured_line(ground, points, sign)
            facts[:, Fact.TRACK : Fact.NEARBY] = maps.area_at(_AREA_FACTS, points).T
            facts[:, Fact.NEARBY] = maps.nearby_at(points)
            yield Strand(points, facts, sign)


def _mask(confidence: np.ndarray, crests: np.ndarray) -> np.ndarray:
    started = confidence > _STARTED
    if not started.any():
        return started
    mask = (confidence > _FOLLOWED) & (crests > _CREST_SHARE * ndimage.uniform_filter(crests, _CREST_WINDOW_PX))
    labels, count = ndimage.label(mask, _EIGHT_WAYS)
    kept = np.bincount(labels[started & mask], minlength=count + 1) > 0
    return np.asarray(kept[labels])


def _without_spurs(found: list[np.ndarray]) -> list[np.ndarray]:
    ends = [tuple(end) for chain in found for end in chain[[0, -1]].tolist()]
    meeting: dict[tuple[float, ...], int] = {}
    for end in ends:
        meeting[end] = meeting.get(end, 0) + 1
    free = [min(meeting[first], meeting[last]) == 1 for first, last in zip(ends[::2], ends[1::2])]
    # The shortest links between junctions go too. Joining carries the lines across them.
    return [chain for chain, is_free in zip(found, free) if len(chain) > (_SPUR_PX if is_free else 3)]


def _smoothed(chain: np.ndarray) -> np.ndarray:
    points = ndimage.gaussian_filter1d(chain, _SMOOTHING_PX, axis=0, mode="nearest")
    points[[0, -1]] = chain[[0, -1]]
    return np.asarray(points)


def patches_in(maps: Maps, ground: Ground, check: Callable[[], None]) -> Iterator[Mark]:
    for area, sign in ((Area.HIGH, 1), (Area.LOW, -1)):
        confidence = maps.areas[area]
        labels, _ = ndimage.label(confidence > _PATCH_CONFIDENCE)
        for number, box in enumerate(ndimage.find_objects(labels), 1):
            check()
            rows, columns = np.nonzero(labels[box] == number)
            rows, columns = rows + box[0].start, columns + box[1].start
            own = confidence[rows, columns]
            middle = np.average(np.column_stack([columns, rows]), 0, own)
            reach = float(np.hypot(columns - middle[0], rows - middle[1]).max()) + 2
            places = middle + RAYS[:, None] * (reach * _PATCH_STEPS)[:, None]
            rays = ndimage.map_coordinates(confidence, [places[..., 1], places[..., 0]], order=1)
            top = float(np.percentile(own, 75))
            if rays[0, 0] < top / 2:  # It curves round its own middle, as no pit does.
                continue
            radii = np.nan_to_num(half_height(rays, top / 2) * _PATCH_STEPS[1], nan=1) * reach
            centre = 2 * middle + 1
            outline = centre + 2 * RAYS * smoothed(radii[None])[0][:, None]
            angle, length, width = main_axis(outline)
            shape, angle = (PIT, np.nan) if is_round(length, width) else (OTHER, angle)
            contrast, score = measured_patch(ground, centre, outline, sign)
            standing = float(maps.areas[Area.OBJECT][rows, columns].mean())
            traits = Traits(doubt=standing, nearby=float(maps.nearby_at(centre[None])[0]))
            yield Mark(shape, contrast, score, length, width, angle, outline, traits=traits, confidence=top)
