"""From all the strands of a field to marks, each one thing that a person would name.

Lengths are in the network's pixels.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from ..anomalies.marks import LINE, LINEAR, OTHER, RING, TRACKWAY, Mark, Stroke, Traits, main_axis
from .circuits import Circuit, rings_among
from .drawing import strokes_of_circuit, strokes_of_lines
from .forms import Hull
from .grouping import Group, cause_along, grouped, has_cause
from .linking import linked
from .measuring import contrast_and_score, trimmed
from .strands import Fact, Strand, pooled, surface_traits

_LEAST_STRAND_PX = 5
"""What is shorter after joining is dropped. Less keeps stubs of walls, and specks."""
_LEAST_LINE_PX, _LEAST_LINE_WIDTHS = 24, 5
"""A line on its own must be this long. Less lists more scraps of ditches, and oblong pits as lines."""
_LEAST_CONFIDENCE = {LINEAR: 0.5}
_LEAST_USUAL_CONFIDENCE = 0.42
"""A thing's mean confidence. Lower lists fainter ones, and more that are natural."""
_ARCS_BELOW = 0.5
"""Lines that the network takes for cornered more surely than this are drawn with straight runs alone."""
_CROSSING_PX = 30
"""A ditch may run so far under a tramline and stay one line. Further follows more tramlines as ditches."""
_OUTLINE_POINTS = 48


def things(strands: list[Strand], pixel_m: float, least_score: float, check: Callable[[], None]) -> Iterator[Mark]:
    for sign in (1, -1):
        rings, rest = rings_among(_lines([each for each in strands if each.sign == sign]), check)
        rest = _lines(rest, 0) if rings else rest  # A ring has cut the lines that cross it.
        found = [_ring(circuits) for circuits in rings]
        for group in grouped([each for each in rest if each.length >= _LEAST_STRAND_PX], pixel_m, check):
            check()
            if _worth_listing(group, least_score):
                found.append(_of_lines(group))
        yield from (mark for mark in found if mark.score >= least_score)


def _lines(strands: list[Strand], shortest_track: float = _CROSSING_PX) -> list[Strand]:
    """A ditch is not joined to the tramline that it runs into. Where it only crosses one, it is joined again."""
    on_surface = [each.length > shortest_track and has_cause(each) for each in strands]
    return [line for kind in (False, True) for line in linked([s for s, k in zip(strands, on_surface) if k == kind])]


def _worth_listing(group: Group, least_score: float) -> bool:
    means, length = pooled(group.strands)
    least_length = max(_LEAST_LINE_PX, _LEAST_LINE_WIDTHS * means[Fact.WIDTH])
    confident = means[Fact.CONFIDENCE] >= _LEAST_CONFIDENCE.get(group.form, _LEAST_USUAL_CONFIDENCE)
    return bool(confident and length >= least_length and contrast_and_score(group.strands)[1] >= least_score)


def _measured(strands: list[Strand], strokes: tuple[Stroke, ...], shape: str, form: str) -> Mark:
    means, length = pooled(strands)
    contrast, score = contrast_and_score(strands)
    return Mark(
        shape,
        contrast,
        score,
        length,
        float(means[Fact.WIDTH]),
        paths=tuple(each.points for each in strands),
        traits=Traits(
            likeness=float(means[Fact.ROUND if form == RING else Fact.CORNERED]), traced=length, **surface_traits(means)
        ),
        known_form=form,
        strokes=strokes,
        confidence=float(means[Fact.CONFIDENCE]),
    )


def _ring(circuits: list[Circuit]) -> Mark:
    arcs = [arc for each in circuits for arc in each.arcs]
    mark = _measured(arcs, tuple(stroke for each in circuits for stroke in strokes_of_circuit(each)), RING, RING)
    outer, angles = circuits[0], np.linspace(0, 2 * np.pi, _OUTLINE_POINTS, endpoint=False)
    radii = outer.radii(angles)
    return replace(
        mark,
        length=2 * float(radii.mean()),
        outline=outer.circle.at(angles, radii + mark.width / 2 + 0.5),
        traits=replace(mark.traits, closure=max(each.cover for each in circuits)),
        cause=cause_along(arcs),
    )


def _of_lines(group: Group) -> Mark:
    if group.form in (LINEAR, TRACKWAY):
        group = replace(group, strands=[trimmed(each) for each in group.strands])
    strokes = strokes_of_lines(group.strands, arcs=pooled(group.strands)[0][Fact.CORNERED] < _ARCS_BELOW)
    mark = _measured(group.strands, strokes, LINE if group.form in (LINEAR, TRACKWAY) else OTHER, group.form)
    angle, along, _ = main_axis(mark.points)
    mark = replace(mark, angle=angle, cause=group.cause, traits=replace(mark.traits, closure=group.closure))
    if mark.shape == LINE:
        return replace(mark, length=max(along, mark.length / (2 if group.form == TRACKWAY else 1)))
    return replace(mark, outline=Hull(np.vstack([each.points for each in strokes]), mark.width / 2 + 0.5).corners)
