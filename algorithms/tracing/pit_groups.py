"""Rows and grids of like pits, each as one mark. Lengths are in pixels."""

from __future__ import annotations

import numpy as np
from scipy.spatial import cKDTree

from ..anomalies.marks import PIT, PIT_GROUP, Mark, Stroke, Traits, main_axis
from .forms import Hull
from .grouping import components

_LEAST_PITS = 5
"""Fewer would take barrows or bushes that stand in line by chance for a row."""
_LEAST_CONFIDENCE = 0.2
_MOST_SPACING = 5
"""In diameters. Further joins sparse rows, and more chance ones."""
_CHANCE = 1.4
"""A group's score is divided by this, since its pits were picked from many."""
_NEIGHBOURS = 6
_LIKE_SIZES = 1.7
_FURTHER = 1.8
"""A pit's neighbours in a row are at most so much further than its nearest. More finds rows in any crowd."""
_OFF_MIDDLE = 0.16
"""How far a pit may lie from the middle between its two neighbours in a row, as a share of their spacing."""


def with_pit_groups(marks: list[Mark], faint: list[Mark], least_score: float) -> list[Mark]:
    """`faint` are pits that are too faint or too small to be listed, unless they stand in a row."""
    numbers = [n for n, m in enumerate(marks) if m.form == PIT and m.confidence > _LEAST_CONFIDENCE and not m.cause]
    pits = [marks[number] for number in numbers] + faint
    groups, taken = [], set[int]()
    for members in components(len(pits), _rows(pits)):
        if len(members) >= _LEAST_PITS:
            group = _group([pits[member] for member in members])
            if group.score >= least_score:
                groups.append(group)
                taken.update(numbers[member] for member in members if member < len(numbers))
    return [mark for number, mark in enumerate(marks) if number not in taken] + groups


def _rows(pits: list[Mark]) -> np.ndarray:
    """Pairs of neighbours, from every three like pits that stand evenly in line."""
    if len(pits) < _LEAST_PITS:
        return np.empty((0, 2), int)
    centres, sizes = np.array([pit.centre for pit in pits]), np.array([pit.size for pit in pits])
    signs = np.sign([pit.contrast for pit in pits])
    distances, near = (each[:, 1:] for each in cKDTree(centres).query(centres, min(_NEIGHBOURS + 1, len(pits))))
    alike = (np.abs(np.log(sizes[near] / sizes[:, None])) < np.log(_LIKE_SIZES)) & (signs[near] == signs[:, None])
    alike &= distances < _MOST_SPACING * (sizes[near] + sizes[:, None]) / 2
    alike &= distances < _FURTHER * distances[:, :1]
    offsets = centres[near] - centres[:, None]
    off_middle = np.linalg.norm(offsets[:, :, None] + offsets[:, None], axis=-1) / 2
    in_line = (off_middle < _OFF_MIDDLE * distances[..., None]) & alike[:, :, None] & alike[:, None]
    pit, neighbour = np.nonzero(in_line.any(axis=2))
    return np.column_stack([pit, near[pit, neighbour]])


def _group(pits: list[Mark]) -> Mark:
    """The plan shows the outline of each pit."""
    outline = Hull(np.vstack([pit.points for pit in pits]), 0.5).corners
    angle, length, width = main_axis(outline)
    contrast, size, confidence = np.mean([(pit.contrast, pit.size, pit.confidence) for pit in pits], axis=0).tolist()
    doubt, nearby = np.mean([(pit.traits.doubt, pit.traits.nearby) for pit in pits], axis=0).tolist()
    scores = [pit.score for pit in pits]
    return Mark(
        PIT,
        contrast,
        max(float(np.linalg.norm(scores)) / _CHANCE, *scores),
        length,
        width,
        angle,
        outline,
        traits=Traits(doubt=doubt, nearby=nearby),
        known_form=PIT_GROUP,
        strokes=tuple(Stroke(np.vstack([pit.points, pit.points[:1]]), size, pit.confidence) for pit in pits),
        confidence=confidence,
    )
