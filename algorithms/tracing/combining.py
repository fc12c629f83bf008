"""One list from what the network drew and what the filters found, with each thing in it once.

The network's drawing of walls and ditches goes first. For a pit that both found, the filters' outline is the truer.
Lengths are in the network's pixels.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ..anomalies.marks import BUILDING, LINE, LINEAR, OTHER, PIT, RING, Mark, Pattern, headings
from ..anomalies.merging.footprints import Footprint
from ..anomalies.merging.repeats import Neighbours, listed_once
from ..anomalies.ranking.evidence import probes
from ..anomalies.wording import TRACK

_ON_LINE_PX, _ON_LINE_WIDTHS = 1.5, 0.5
"""Beyond a line's edge. What lies there is that line, or its echo. Further swallows close neighbours."""
_SAME_SHARE = 0.5
"""Of a mark, lying on drawn lines, that makes it a part of those."""
_LONGER = 1.4
"""A line that the filters follow this much further than the network is listed as they have it."""
_SURE = 0.6
"""A pit of which the network is this confident stays, even on a ditch or in a room."""
_SURE_ALONE = 0.78
"""The confidence in a patch that the filters did not find. Lower lists more faint pits, and blotches of noise."""
_FILLING = 0.5
"""A mark that spans this share of a ring or building is its inside, and no pit within it."""
_SAME_OUTLINE = 1.4
"""A patch up to this many times the length of the filters' is the same outline. A longer one is the whole of which they
found a part."""
_ALONG_PATTERN_SINE, _PATTERN_SHARE = 0.3, 0.7
"""A line is one of a pattern's if this share of it runs so nearly parallel. Wider also drops more ditches."""
_LONGEST_ACROSS_PX = 110
"""A longer line across a pattern may well be the track along its headland."""


def without_patterns(drawn: list[Mark], patterns: list[Pattern], filtered: list[Mark]) -> list[Mark]:
    """Less the lines of regular patterns. One that the filters still see with the pattern taken out is a ditch."""
    lines = [mark for mark in filtered if mark.paths]
    near = Neighbours(lines)

    def confirmed(mark: Mark) -> bool:
        points = np.vstack(mark.paths)
        others = [lines[number] for number in near.of(mark) if lines[number].contrast * mark.contrast > 0]
        return any(Footprint(other).reaches(points, _ON_LINE_PX).mean() > _SAME_SHARE / 2 for other in others)

    return [m for m in drawn if m.shape != LINE or _shares(m, patterns)[0] <= _PATTERN_SHARE or confirmed(m)]


def cleared(mark: Mark, patterns: list[Pattern]) -> Mark:
    """A short line of the filters across a pattern is no wheel track, though the network sees tracks all along it."""
    if mark.cause != TRACK or not mark.paths or mark.length > _LONGEST_ACROSS_PX:
        return mark
    along, among = _shares(mark, patterns)
    return replace(mark, cause="") if among > _PATTERN_SHARE and along < 1 - _PATTERN_SHARE else mark


def _shares(mark: Mark, patterns: list[Pattern]) -> tuple[float, float]:
    """Of its length: that which runs along a pattern, and that which lies among one in any direction."""
    points, ahead = np.vstack(mark.paths)[::4, None], np.vstack([headings(path) for path in mark.paths])[::4]
    along, among = np.zeros((2, len(points)), bool)
    for pattern in patterns:
        inside = ((points >= pattern.boxes[:, :2]) & (points <= pattern.boxes[:, 2:])).all(axis=2).any(axis=1)
        along |= inside & (np.abs(ahead @ (np.sin(pattern.angle), -np.cos(pattern.angle))) < _ALONG_PATTERN_SINE)
        among |= inside
    return float(along.mean()), float(among.mean())


def combined(drawn: list[Mark], patches: list[Mark], filtered: list[Mark], check: Callable[[], None]) -> list[Mark]:
    compact = _compact(patches, [mark for mark in filtered if not mark.paths and mark.shape != RING], check)
    others = [mark for mark in filtered if mark.paths or mark.shape == RING] + compact
    near, outdone, kept = Neighbours(drawn), set(), []
    bands = [Footprint(replace(mark, outline=None)) for mark in drawn]
    for mark, points in zip(others, probes(others)[:, 0]):
        check()
        numbers = near.of(mark, _ON_LINE_PX + 4)
        lesser = [number for number in numbers if _outdoes(mark, drawn[number])]
        rivals = [(drawn[number], bands[number]) for number in numbers if number not in lesser]
        if not _is_part(mark, points, rivals):
            kept.append(replace(mark, confidence=max([mark.confidence, *(drawn[n].confidence for n in lesser)])))
            outdone.update(lesser)
    listed = [mark for number, mark in enumerate(drawn) if number not in outdone]
    return _without_inner_lines(listed) + listed_once(kept, check)


def unclaimed(patches: list[Mark], listed: list[Mark], check: Callable[[], None]) -> list[Mark]:
    """The pits whose middles lie on no listed pit or line, each once."""
    near, bands = Neighbours(listed), [Footprint(replace(m, outline=None) if m.paths else m) for m in listed]
    pits = (patch for patch in patches if patch.form == PIT)
    free = [pit for pit in pits if not any(bands[n].reaches(pit.centre[None], 1)[0] for n in near.of(pit))]
    return listed_once(free, check)


def _compact(patches: list[Mark], filtered: list[Mark], check: Callable[[], None]) -> list[Mark]:
    near, filtered, own, parts = Neighbours(filtered), list(filtered), [], set[int]()
    for patch in listed_once(sorted(patches, key=lambda each: -each.confidence), check):
        within = [
            number
            for number in near.of(patch)
            if patch.contrast * filtered[number].contrast > 0
            and filtered[number].size < _SAME_OUTLINE * patch.size
            and Footprint(patch).shares(Footprint(filtered[number]), 0, _SAME_SHARE)
        ]
        if len(within) == 1 and patch.length < _SAME_OUTLINE * filtered[within[0]].length:
            filtered[within[0]] = replace(filtered[within[0]], confidence=patch.confidence, cause="")
        elif within or patch.confidence > _SURE_ALONE:
            own.append(replace(patch, score=max([patch.score, *(filtered[number].score for number in within)])))
            parts.update(within)
    own += [mark for number, mark in enumerate(filtered) if number not in parts]
    return sorted(own, key=lambda each: -each.confidence * each.size**0.5)


def _outdoes(mark: Mark, drawn: Mark) -> bool:
    """Whether it is the better account of what the network drew."""
    if mark.contrast * drawn.contrast < 0:
        return False
    if mark.paths:
        better = drawn.form == LINEAR and mark.length > _LONGER * drawn.length
    elif mark.shape == RING:
        better = drawn.form == LINEAR and np.pi * mark.length > drawn.length
        band = np.abs(np.hypot(*(drawn.points - mark.centre).T) - mark.length / 2) < mark.width / 2 + _ON_LINE_PX + 1
        return bool(better and band.mean() > 0.8)
    else:
        better = mark.confidence > drawn.confidence or (drawn.form == LINEAR and drawn.length < 1.3 * mark.length)
    return bool(better and Footprint(mark).reaches(np.vstack(drawn.paths), _ON_LINE_PX + 1).mean() > 0.7)


def _is_part(mark: Mark, points: np.ndarray, rivals: list[tuple[Mark, Footprint]]) -> bool:
    """Whether it lies on the drawn lines, or is a room or the inside of what they enclose."""
    compact = mark.shape in (PIT, OTHER) and not mark.paths
    covered = np.zeros(len(points), bool)
    for drawn, band in rivals:
        sure = compact and mark.confidence > _SURE
        if not (drawn.cause and (compact or not mark.cause)) and not (sure and mark.size > 1.5 * drawn.width):
            covered |= band.reaches(points, _ON_LINE_PX + _ON_LINE_WIDTHS * drawn.width)
        if drawn.outline is not None and not (sure and mark.contrast * drawn.contrast < 0):
            whole = Footprint(drawn)
            fills = not mark.paths and _FILLING < mark.size / whole.area**0.5 < 1 / _FILLING
            if fills or (drawn.form == BUILDING and not sure):
                covered |= whole.reaches(points, 2 * _ON_LINE_PX)
    return bool(covered.mean() > _SAME_SHARE)


def _without_inner_lines(drawn: list[Mark]) -> list[Mark]:
    """The ground between close walls looks like a line of the other sign, and is no mark."""
    near, kept = Neighbours(drawn), []
    for mark in drawn:
        points, weight = np.vstack(mark.paths), mark.confidence * mark.traits.traced
        echoes = (
            Footprint(other if other.form == BUILDING else replace(other, outline=None)).reaches(points, mark.width + 2)
            for other in (drawn[number] for number in near.of(mark, mark.width))
            if other.contrast * mark.contrast < 0 and other.confidence * other.traits.traced > weight
        )
        if not any(each.mean() > 0.7 for each in echoes):
            kept.append(mark)
    return kept
