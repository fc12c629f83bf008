"""Carrying a user's review from a layer of marks over to the one that is to replace it."""

from __future__ import annotations

import os
import sqlite3
from contextlib import closing, suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from osgeo import ogr

from ...algorithms.anomalies.names import DRAWN_PREFIX, FOUND_PREFIX, next_names
from ...algorithms.errors import ThermoError
from ...algorithms.translation import tr
from ..formats.mark_record import DELETED, GONE, LISTED, Line, Recorded
from .earlier_marks import (
    EARLIER,
    FOUND,
    MERGED,
    PLAN_NOTE,
    RENEWED,
    REVIEW,
    SEALS_NOTE,
    USER,
    EarlierMarks,
    OldMark,
    marks_layer,
    measured,
)
from .layers import filled, open_store, rows_of, seal, updating, write_note
from .mark_matching import lies_in, look_alike, match_marks
from .plan import Plan

_WORDS = ("shape", "form", "field", "cause", "unit")
_MOST_CHANGE = {"size_m": 0.15, "contrast": 0.3}
_MOST_CHANGE_OF_LINES = 0.15
"""Shares of their length and of those values. Less would offer a new version of each mark after every run."""
_GUESSED = ("shape", "field")
_MOST_GUESSED = 4
"""Where a field differs on more marks than this, and on most of them, it is the run that has changed it."""


@dataclass
class Carried:
    """How many marks had their review `carried`, were `kept` though not found, and were left out as `deleted`.

    `offers` are this run's versions of marks that stay as they were. Some are only `guessed` to be the user's.
    Marks have this run's `lines` in the plan, or else they `keep_lines`. `new_names` were not in the earlier list.
    """

    record: dict[str, Recorded] = field(default_factory=dict)
    carried: int = 0
    kept: int = 0
    deleted: list[Recorded] = field(default_factory=list)
    offers: dict[str, Recorded] = field(default_factory=dict)
    guessed: list[str] = field(default_factory=list)
    lines: Plan = field(default_factory=dict)
    keep_lines: set[str] = field(default_factory=set)
    new_names: set[str] = field(default_factory=set)


def contents(path: Path) -> list[tuple[Any, ...]]:
    """All that a file's layer of marks holds, for telling whether it has changed."""
    store = open_store(path)
    return rows_of(marks_layer(store, path))


def copy_layers(path: Path, staged: str) -> None:
    """With the edits that still wait in its journal, which a copy of the file would lack."""
    try:
        with closing(sqlite3.connect(path)) as source, closing(sqlite3.connect(staged)) as target:
            source.backup(target)
    except sqlite3.Error as error:
        raise ThermoError(
            tr("“{path}” cannot be read: {reason}. Move it out of the folder.", path=path, reason=error)
        ) from error


def carry_review(
    earlier: EarlierMarks, staged: str, lines: list[list[Line]], plan: Path | None, *, recorded: bool
) -> Carried:
    """Edit the staged layer, whose marks have no reviews of their own yet. Raises rather than lose any.

    `lines` are those of each of its marks, which go into the file `plan`. Only where a list is `recorded`, and so can
    be had back, is anything decided on a guess.
    """
    with updating(staged, earlier.path, earlier.store, earlier.layer) as layer:
        carrier = _Carrier(earlier, layer, lines, may_guess=recorded and not earlier.has_record)
        result = carrier.carry()
        if not recorded:
            write_note(layer, SEALS_NOTE, carrier.seals)
        if plan:
            _note_plan(layer, earlier.path, plan)
    return result


def point_to_plan(staged: str, final: Path, plan: Path) -> None:
    """Note in a new GeoPackage of marks where their plan is."""
    with updating(staged, final, None, None) as layer:
        _note_plan(layer, final, plan)


def _note_plan(layer: ogr.Layer, marks: Path, plan: Path) -> None:
    with suppress(ValueError):  # They are on different drives.
        write_note(layer, PLAN_NOTE, Path(os.path.relpath(plan, marks.parent)).as_posix())


class _Carrier:
    def __init__(self, earlier: EarlierMarks, layer: ogr.Layer, lines: list[list[Line]], *, may_guess: bool) -> None:
        self._earlier, self._layer, self._lines, self._may_guess = earlier, layer, lines, may_guess
        self._result = Carried()
        self.seals: dict[str, str] = {}

    def carry(self) -> Carried:
        layer, result, olds, record = self._layer, self._result, self._earlier.marks, self._earlier.record
        new = list(layer)
        shapes = [feature.geometry() for feature in new]
        matched = match_marks([None if each.is_drawn else each.listed for each in olds], shapes, set())
        present = {each.name for each in olds}
        absent = {
            name: each if each.state == GONE else replace(each, state=DELETED)
            for name, each in record.items()
            if name not in present
        }
        returned = {
            n: list(absent)[old]
            for n, old in match_marks([e.shape for e in absent.values()], shapes, {*matched}).items()
        }
        deleted = {number for number, name in returned.items() if absent[name].state == DELETED}
        if not self._earlier.has_record:
            deleted |= _merged_away(olds, shapes, {*matched})
        if self._may_guess:
            deleted |= self._missing_ranks(new, matched)
            self._guess_edits([(olds[old], filled(new[number].items())) for number, old in matched.items()])
        found_again = set(matched.values())
        lost = [each for number, each in enumerate(olds) if number not in found_again]
        taken = [*present, *absent] if matched or absent or any(each.is_the_users for each in lost) else []
        found_names, drawn_names = next_names(taken, FOUND_PREFIX), next_names(taken, DRAWN_PREFIX)
        result.record.update(absent)

        rank = 0
        for number, feature in enumerate(new):
            old = olds[matched[number]] if number in matched else None
            name = (old.name if old else returned.get(number)) or next(found_names)
            feature["name"], feature["origin"] = name, FOUND
            state = DELETED if number in deleted else LISTED
            result.record[name] = Recorded(feature.geometry().Clone(), filled(feature.items()), state)
            if number in deleted:
                result.deleted.append(result.record[name])
                layer.DeleteFeature(feature.GetFID())
                continue
            rank += 1
            feature["rank"] = rank
            if old is None and number not in returned:
                result.new_names.add(name)
            self._list(name, feature, self._lines[number], old)
        for old in lost:
            if old.name in record:
                result.record[old.name] = replace(record[old.name], state=LISTED if old.is_the_users else GONE)
            if old.is_the_users:
                rank += 1
                self._keep(old, old.name or next(drawn_names), rank)
        return result

    def _list(self, name: str, feature: ogr.Feature, lines: list[Line], old: OldMark | None) -> None:
        """A mark that this run found."""
        result, earlier = self._result, self._earlier
        result.carried += bool(old and old.is_the_users)
        if old and old.is_fixed:
            self._hold(old, feature, lines)
        else:
            if old:
                _copy(old, feature, old.additions)
            result.lines[name] = lines
        if not (old and old.is_changed):  # What is there now is not the user's work.
            values = filled(feature.items())
            result.record[name] = Recorded(feature.geometry().Clone(), measured(values, earlier.ours))
            self.seals[name] = seal(feature.geometry(), result.record[name].values)
        else:
            result.record[name] = replace(earlier.record.get(name, result.record[name]), state=LISTED)
            self.seals[name] = earlier.seals.get(name, "")
        self._layer.SetFeature(feature)

    def _hold(self, old: OldMark, feature: ogr.Feature, lines: list[Line]) -> None:
        """Make the new feature what the old mark is, and offer the new one if it differs."""
        result, earlier, name = self._result, self._earlier, old.name
        values = {key.lower(): value for key, value in feature.items().items()}
        values = {key: values[key] for key in values if key in earlier.ours and key not in (*RENEWED, *REVIEW)}
        version = Recorded(feature.geometry().Clone(), values, LISTED, lines)
        differs = _differs(old, earlier.plan.lines(name), version, earlier.fields)
        if differs:
            result.offers[name] = version
            for key in values.keys() - earlier.fields:  # They were measured on another outline.
                feature[key] = None
        if differs or earlier.plan.lines(name) or earlier.plan.is_changed(name):
            result.keep_lines.add(name)
        else:  # It is from before there was a plan.
            result.lines[name] = lines
        _copy(old, feature, earlier.fields - {*RENEWED})
        feature.SetGeometry(old.shape)

    def _keep(self, old: OldMark, name: str, rank: int) -> None:
        """A mark of the user's that this run did not find."""
        feature = ogr.Feature(self._layer.GetLayerDefn())
        feature.SetFrom(old.feature)
        feature.SetGeometry(old.shape)
        feature["name"], feature["rank"], feature["origin"] = name, rank, USER if old.is_drawn else EARLIER
        self._layer.CreateFeature(feature)
        self._result.kept += 1
        self._result.keep_lines.add(name)
        if name in self._earlier.seals:
            self.seals[name] = self._earlier.seals[name]

    def _guess_edits(self, pairs: list[tuple[OldMark, dict[str, Any]]]) -> None:
        """Without a record, a word that differs from this run's may be the user's."""
        for key in self._earlier.fields.intersection(_GUESSED):
            differing = [old for old, values in pairs if old.values.get(key) != values.get(key)]
            for old in differing if len(differing) <= max(_MOST_GUESSED, len(pairs) / 2) else ():
                self._result.guessed += [] if old.is_fixed else [old.name]
                old.is_changed = True

    def _missing_ranks(self, new: list[ogr.Feature], matched: dict[int, int]) -> set[int]:
        """Without a record, a gap in a list by score shows a deletion, and the scores beside it show which mark."""
        olds = (each.values for each in self._earlier.marks)
        ranked = sorted((values["rank"], values["score"]) for values in olds if {"rank", "score"} <= {*values})
        unmatched = {number: feature["score"] for number, feature in enumerate(new) if number not in matched}
        by_score = all(first[1] >= second[1] for first, second in zip(ranked, ranked[1:]))
        deleted: set[int] = set()
        for (before, high), (after, low) in zip([(0, float("inf")), *ranked], ranked) if by_score and matched else ():
            between = {number for number, score in unmatched.items() if low <= score <= high}
            deleted |= between if len(between) == after - before - 1 else set()
        return deleted


def _merged_away(olds: list[OldMark], shapes: list[ogr.Geometry], matched: set[int]) -> set[int]:
    """Without a record: for each name that was merged into a mark, the largest new one that lies in that mark."""
    parts: set[int] = set()
    for old in (each for each in olds if each.shape and each.values.get(MERGED)):
        inside = [n for n, shape in enumerate(shapes) if n not in matched and lies_in(shape, old.shape)]
        parts.update(sorted(inside, key=lambda n: -shapes[n].GetArea())[: len(str(old.values[MERGED]).split(","))])
    return parts


def _differs(old: OldMark, old_lines: list[Line], new: Recorded, fields: set[str]) -> bool:
    """Enough for the user to look again. Only the old layer's `fields` are compared."""

    def apart(before: Any, after: Any, share: float) -> bool:
        are_numbers = isinstance(before, (int, float)) and isinstance(after, (int, float))
        return are_numbers and abs(after - before) > share * abs(before)

    values = filled(new.values)
    lengths = [sum(line.shape.Length() for line in lines if line.shape) for lines in (old_lines, new.lines)]
    return (
        not look_alike(old.shape, new.shape)
        or any(old.values.get(key) != values.get(key) for key in fields.intersection(_WORDS))
        or any(apart(old.values.get(key), values.get(key), share) for key, share in _MOST_CHANGE.items())
        or (bool(old_lines) and apart(lengths[0], lengths[1], _MOST_CHANGE_OF_LINES))
    )


def _copy(old: OldMark, feature: ogr.Feature, keys: set[str]) -> None:
    names = [each.lower() for each in old.feature.keys()]  # noqa: SIM118 (a feature, not a dictionary)
    places = [feature.GetFieldIndex(name) if name in keys else -1 for name in names]
    shape, fid = feature.geometry().Clone(), feature.GetFID()
    feature.SetFromWithMap(old.feature, True, places)
    feature.SetGeometry(shape)
    feature.SetFID(fid)
