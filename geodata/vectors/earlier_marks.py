"""The layer of marks that a run is about to replace, and what the user has done to it."""

from __future__ import annotations

import os
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from osgeo import gdal, ogr

from ...algorithms.anomalies.marks import LINE, OTHER, PIT, RING
from ...algorithms.anomalies.names import name_by_rank, verdict_of
from ..formats.mark_record import LISTED, Record, Recorded, offers_path, read_record
from ..formats.survey_folder import MARKS, PLAN
from ..gdal_errors import attempt
from .layers import crs_of, field_names, filled, layers_in, moved, open_store, read_note, seal
from .plan import EarlierPlan

FOUND, EARLIER, USER = "found", "earlier", "user"
REVIEW = ("verdict", "note", "interpretation")
MERGED = "merged"
"""The field with the names of the marks that the user has merged into one."""
RENEWED = ("rank", "name", "origin")
"""A change to these is no edit to keep: ranks are given anew, and names are carried in any case."""
SEALS_NOTE, PLAN_NOTE = "SEALS", "PLAN"


def marks_layer(store: gdal.Dataset | None, path: Path) -> ogr.Layer | None:
    """The layer of marks in a file, if it has one."""
    layers = sorted(layers_in(store), key=lambda layer: layer.GetName() != path.stem)
    return next((each for each in layers if _is_marks(each)), None)


def _is_marks(layer: ogr.Layer) -> bool:
    telling = field_names(layer) & {"rank", "score", "contrast", "verdict"}
    return layer.GetGeomType() != ogr.wkbNone and len(telling) >= 2


def plan_of(marks: Path) -> Path | None:
    """The file of the plan that was written with a file of marks, if it is still there."""
    store = open_store(marks)
    noted = read_note(marks_layer(store, marks), PLAN_NOTE, str) or (PLAN if marks.name == MARKS else "")
    path = Path(os.path.normpath(marks.parent / noted))
    return path if path.is_file() else None


def measured(values: dict[str, Any], ours: set[str]) -> dict[str, Any]:
    """Those that a search gives."""
    return {key: value for key, value in filled(values).items() if key in ours and key not in (*REVIEW, *RENEWED)}


def same_outline(first: ogr.Geometry | None, second: ogr.Geometry) -> bool:
    """But for what a change of CRS may have moved."""
    apart = attempt(first.SymDifference, second) if first else None
    return apart is not None and (apart.IsEmpty() or apart.GetArea() < 1e-6 * second.GetArea())


@dataclass
class OldMark:
    """`listed` is its outline as a run wrote it, and `additions` are its review and the user's own fields.

    `is_changed` tells of its outline, its measured values and its lines. It is None where nothing can tell.
    """

    name: str
    feature: ogr.Feature
    values: dict[str, Any]
    shape: ogr.Geometry | None
    listed: ogr.Geometry | None
    additions: set[str]
    is_drawn: bool
    is_changed: bool | None = None

    @property
    def is_fixed(self) -> bool:
        """Whether it must stay just as it is."""
        return bool(self.is_changed or verdict_of(self.values.get("verdict")) or self.values.get("interpretation"))

    @property
    def is_the_users(self) -> bool:
        return bool(self.additions or self.is_drawn or self.is_changed)


class EarlierMarks:
    """With its `marks` and its `record` in the new run's CRS. `ours` are the fields that the run writes.

    Edits show against a survey's record, or else against the `seals` that a layer notes of its marks.
    """

    def __init__(self, path: Path, crs: str, ours: set[str], record: Record | None, plan: EarlierPlan) -> None:
        self.path, self.ours, self.plan, self.store = path, ours, plan, open_store(path)
        self.layer = marks_layer(self.store, path)
        self.fields = field_names(self.layer) if self.layer else set()
        self._compared = ours & self.fields
        self.has_record = bool(self.layer and record)
        self.record = _in_crs(record if self.layer else None, crs)
        self.seals: dict[str, str] = read_note(self.layer, SEALS_NOTE, dict) or {}
        self._offers = _in_crs(read_record(offers_path(path)), crs)
        self.marks = self._read(self.layer, crs) if self.layer else []
        present = {mark.name for mark in self.marks}
        absent = [name for name in (*self.record, *self.seals) if name not in present]
        for mark in (each for each in self.marks if not each.is_drawn):
            if mark.name not in self.record and mark.name not in self.seals:
                self._follow_renaming(mark, absent)
            mark.is_changed = self._is_changed(mark)

    @property
    def is_reviewed(self) -> bool:
        present = {mark.name for mark in self.marks}
        deleted = any(each.state == LISTED and name not in present for name, each in self.record.items())
        return deleted or any(mark.is_the_users for mark in self.marks)

    def _read(self, layer: ogr.Layer, crs: str) -> list[OldMark]:
        marks, names, source = [], set(), crs_of(layer)
        for feature in layer:
            values, shape = filled(feature.items()), moved(feature.geometry(), source, crs)
            # Release 0.2.0 gave no names, and its marks go by their ranks.
            by_rank = name_by_rank(values["rank"]) if isinstance(values.get("rank"), int) else ""
            name = str(values.get("name") or (by_rank if "score" in values else ""))
            is_copy = name in names
            is_drawn = "score" not in values or values.get("origin") == USER or is_copy
            additions = {key for key in values if key in REVIEW or key not in self.ours}
            marks.append(OldMark("" if is_copy else name, feature, values, shape, shape, additions, is_drawn))
            names.add(name)
        return marks

    def _seal(self, mark: OldMark) -> str:
        return seal(mark.feature.geometry(), measured(mark.values, self._compared))

    def _is_as(self, mark: OldMark, listed: Recorded) -> bool:
        same_values = measured(mark.values, self._compared) == measured(listed.values, self._compared)
        return same_values and same_outline(mark.shape, listed.shape)

    def _follow_renaming(self, mark: OldMark, absent: list[str]) -> None:
        for before in absent:
            recorded = self.record.get(before)
            if same_outline(mark.shape, recorded.shape) if recorded else self.seals[before] == self._seal(mark):
                by_name: list[dict[str, Any]] = [self.record, self.seals, self._offers]
                for known in by_name:
                    if before in known:
                        known[mark.name] = known.pop(before)
                self.plan.rename(before, mark.name)
                absent.remove(before)
                return

    def _is_changed(self, mark: OldMark) -> bool | None:
        name, offer = mark.name, self._offers.get(mark.name)
        if offer and self._is_as(mark, offer):  # The user has taken it.
            self.plan.allow(name, offer.lines)
            self.record.update({name: replace(offer, lines=[])} if self.has_record else {})
            self.seals.update({name: self._seal(mark)} if self.seals else {})
        if name in self.record:
            mark.listed = self.record[name].shape
            return not self._is_as(mark, self.record[name]) or self.plan.is_changed(name)
        if name in self.seals:
            return self.seals[name] != self._seal(mark) or self.plan.is_changed(name)
        is_own_word = mark.values.get("shape", PIT) not in (PIT, RING, LINE, OTHER)
        return is_own_word or self.plan.is_changed(name) or None


def _in_crs(record: Record | None, crs: str) -> dict[str, Recorded]:
    marks, source = record or ({}, "")
    return {name: replace(each, shape=moved(each.shape, source, crs)) for name, each in marks.items()}
