"""Carrying a user's review from a layer of marks over to the one that is to replace it."""

from __future__ import annotations

import sqlite3
from contextlib import closing
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import Any

from osgeo import gdal, ogr, osr

from ...algorithms.anomalies.names import DRAWN_PREFIX, FOUND_PREFIX, next_names
from ...algorithms.errors import ThermoError
from ...algorithms.translation import tr
from ..crs import same_crs, spatial_reference
from ..formats.mark_record import DELETED, GONE, LISTED, Record, Recorded
from ..gdal_errors import attempt, checked
from ..staging import cannot_write
from .mark_matching import match_marks

FOUND, EARLIER, USER = "found", "earlier", "user"
_REVIEW = ("verdict", "note")
_RENEWED = ("rank", "name", "origin")
"""A change to these is no edit to keep: ranks are given anew, and names are carried in any case."""
_STYLES = "layer_styles"


@dataclass
class OldMark:
    """`edits` are the values that are the user's, by their field's name in small letters."""

    name: str
    feature: ogr.Feature
    shape: ogr.Geometry | None
    listed: ogr.Geometry | None
    edits: set[str]
    is_drawn: bool
    is_reshaped: bool = False

    @property
    def is_the_users(self) -> bool:
        return bool(self.edits or self.is_drawn or self.is_reshaped)


@dataclass
class Carried:
    """How many marks had their review `carried`, were `kept` though not found, and were left out as `deleted`."""

    record: dict[str, Recorded] = field(default_factory=dict)
    carried: int = 0
    kept: int = 0
    deleted: list[Recorded] = field(default_factory=list)


def marks_layer(store: gdal.Dataset | None, path: Path) -> ogr.Layer | None:
    """The layer of marks in a file, if it has one."""
    layers = sorted(_layers(store), key=lambda layer: layer.GetName() != path.stem)
    return next((each for each in layers if _is_marks(each)), None)


def _layers(store: gdal.Dataset | None) -> list[ogr.Layer]:
    return [store.GetLayer(index) for index in range(store.GetLayerCount())] if store else []


def _is_marks(layer: ogr.Layer) -> bool:
    names = {each.name.lower() for each in layer.schema}
    return layer.GetGeomType() != ogr.wkbNone and len(names & {"rank", "score", "contrast", "verdict"}) >= 2


def contents(path: Path) -> list[tuple[Any, ...]]:
    """All that a file's layer of marks holds, for telling whether it has changed."""
    store = attempt(gdal.OpenEx, str(path), gdal.OF_VECTOR) if path.is_file() else None
    return [(row.items(), row.geometry() and row.geometry().ExportToWkt()) for row in marks_layer(store, path) or ()]


def copy_layers(path: Path, staged: str) -> None:
    """With the edits that still wait in its journal, which a copy of the file would lack."""
    try:
        with closing(sqlite3.connect(path)) as source, closing(sqlite3.connect(staged)) as target:
            source.backup(target)
    except sqlite3.Error as error:
        raise ThermoError(
            tr("“{path}” cannot be read: {reason}. Move it out of the folder.", path=path, reason=error)
        ) from error


def carry_review(old_path: Path, staged: str, record: Record | None, *, recoverable: bool) -> Carried:
    """Edit the staged layer, whose marks have no names or reviews of their own yet. Raises rather than lose any.

    Only where marks that are left out are `recoverable` is any left out on a guess.
    """
    source = attempt(gdal.OpenEx, str(old_path), gdal.OF_VECTOR) if old_path.is_file() else None
    old = marks_layer(source, old_path)
    with checked(partial(cannot_write, old_path)):
        store = gdal.OpenEx(staged, gdal.OF_VECTOR | gdal.OF_UPDATE | gdal.OF_VERBOSE_ERROR)
        try:
            layer = store.GetLayer(0)
            result = _Carrier(old, layer, record if old else None, recoverable).carry()
            for other in _layers(source):
                if old and other.GetName() not in (old.GetName(), _STYLES):
                    store.CopyLayer(other, other.GetName())
            store.FlushCache()
        finally:
            layer = store = None  # Closed, so that the file can be moved.
    return result


def _wkt(layer: ogr.Layer) -> str:
    reference = layer.GetSpatialRef()
    return str(reference.ExportToWkt()) if reference and (reference.IsProjected() or reference.IsGeographic()) else ""


def _moved(shape: ogr.Geometry | None, source: str, target: str) -> ogr.Geometry | None:
    shape = shape.Clone() if shape else None
    if shape and not same_crs(source, target):
        way = attempt(osr.CreateCoordinateTransformation, spatial_reference(source), spatial_reference(target))
        if way is None or attempt(shape.Transform, way) != 0:
            raise ThermoError(
                tr("The marks that are there already are of another site. Choose another name or folder.")
            )
    return shape


def _values(feature: ogr.Feature) -> dict[str, Any]:
    """Without the empty ones."""
    return {name.lower(): value for name, value in feature.items().items() if value not in (None, "")}


class _Carrier:
    def __init__(self, old: ogr.Layer | None, layer: ogr.Layer, record: Record | None, recoverable: bool) -> None:
        self._layer, self._guess_deletions, crs = layer, recoverable and record is None, _wkt(layer)
        marks, recorded_crs = record or ({}, "")
        self._record = {
            name: replace(each, shape=_moved(each.shape, recorded_crs, crs)) for name, each in marks.items()
        }
        self._ours = {each.name.lower() for each in layer.schema}
        self._old = self._old_marks(old, crs) if old else []
        for definition in old.schema if old else ():
            if definition.name.lower() not in self._ours:
                # Without its constraints, which new marks would break.
                plain = ogr.FieldDefn(definition.name, definition.type)
                plain.SetSubType(definition.GetSubType())
                layer.CreateField(plain)

    def _old_marks(self, old: ogr.Layer, crs: str) -> list[OldMark]:
        marks, names = [], set()
        for feature in old:
            values, shape = _values(feature), _moved(feature.geometry(), _wkt(old), crs)
            # Release 0.2.0 gave no names, and its marks go by their ranks.
            by_rank = f"{FOUND_PREFIX}{values['rank']:03}" if isinstance(values.get("rank"), int) else ""
            name = str(values.get("name") or (by_rank if "score" in values else ""))
            is_copy, recorded = name in names, self._record.get(name)
            is_drawn = "score" not in values or values.get("origin") == USER or is_copy
            edits = {key for key in values if key in _REVIEW or key not in self._ours}
            mark = OldMark("" if is_copy else name, feature, shape, shape, edits, is_drawn)
            if recorded and not is_drawn:
                keys = {*values, *recorded.values} & {each.name.lower() for each in old.schema} - {*_RENEWED}
                mark.edits |= {key for key in keys if values.get(key) != recorded.values.get(key)}
                mark.listed, mark.is_reshaped = recorded.shape, not (shape and _same_outline(shape, recorded.shape))
            marks.append(mark)
            names.add(name)
        return marks

    def carry(self) -> Carried:
        layer, result = self._layer, Carried()
        new = list(layer)
        shapes = [feature.geometry() for feature in new]
        matched = match_marks([None if each.is_drawn else each.listed for each in self._old], shapes, set())
        present = {each.name for each in self._old}
        absent = {
            name: each if each.state == GONE else replace(each, state=DELETED)
            for name, each in self._record.items()
            if name not in present
        }
        returned = {
            n: list(absent)[old]
            for n, old in match_marks([e.shape for e in absent.values()], shapes, {*matched}).items()
        }
        deleted = {number for number, name in returned.items() if absent[name].state == DELETED}
        deleted |= self._missing_ranks(new, matched) if self._guess_deletions else set()
        lost = [each for number, each in enumerate(self._old) if number not in set(matched.values())]
        taken = [*present, *absent] if matched or absent or any(each.is_the_users for each in lost) else []
        found_names, drawn_names = next_names(taken, FOUND_PREFIX), next_names(taken, DRAWN_PREFIX)
        result.record.update(absent)

        layer.StartTransaction()
        rank = 0
        for number, feature in enumerate(new):
            old = self._old[matched[number]] if number in matched else None
            name = (old.name if old else returned.get(number)) or next(found_names)
            feature["name"], feature["origin"] = name, FOUND
            state = DELETED if number in deleted else LISTED
            result.record[name] = Recorded(feature.geometry().Clone(), _values(feature), state)
            if number in deleted:
                result.deleted.append(result.record[name])
                layer.DeleteFeature(feature.GetFID())
                continue
            rank += 1
            if old:
                _copy_edits(old, feature)
                result.carried += old.is_the_users
            feature["rank"] = rank
            layer.SetFeature(feature)
        for old in lost:
            if old.name in self._record:
                result.record[old.name] = replace(self._record[old.name], state=LISTED if old.is_the_users else GONE)
            if old.is_the_users:
                rank += 1
                result.kept += 1
                self._keep(old, old.name or next(drawn_names), rank)
        layer.CommitTransaction()
        return result

    def _keep(self, old: OldMark, name: str, rank: int) -> None:
        feature = ogr.Feature(self._layer.GetLayerDefn())
        feature.SetFrom(old.feature)
        feature.SetGeometry(old.shape)
        feature["name"], feature["rank"], feature["origin"] = name, rank, USER if old.is_drawn else EARLIER
        self._layer.CreateFeature(feature)

    def _missing_ranks(self, new: list[ogr.Feature], matched: dict[int, int]) -> set[int]:
        """Without a record, a gap in a list by score shows a deletion, and the scores beside it show which mark."""
        ranked = sorted(
            (v["rank"], v["score"]) for v in (_values(e.feature) for e in self._old) if {"rank", "score"} <= {*v}
        )
        unmatched = {number: feature["score"] for number, feature in enumerate(new) if number not in matched}
        by_score = all(first[1] >= second[1] for first, second in zip(ranked, ranked[1:]))
        deleted: set[int] = set()
        for (before, high), (after, low) in zip([(0, float("inf")), *ranked], ranked) if by_score and matched else ():
            between = {number for number, score in unmatched.items() if low <= score <= high}
            deleted |= between if len(between) == after - before - 1 else set()
        return deleted


def _same_outline(first: ogr.Geometry, second: ogr.Geometry) -> bool:
    """But for what a change of CRS may have moved."""
    apart = attempt(first.SymDifference, second)
    return apart is not None and (apart.IsEmpty() or apart.GetArea() < 1e-6 * second.GetArea())


def _copy_edits(old: OldMark, feature: ogr.Feature) -> None:
    names = [each.lower() for each in old.feature.keys()]  # noqa: SIM118 (a feature, not a dictionary)
    places = [feature.GetFieldIndex(name) if name in old.edits else -1 for name in names]
    shape, fid = (old.shape if old.is_reshaped else feature.geometry().Clone()), feature.GetFID()
    feature.SetFromWithMap(old.feature, True, places)
    feature.SetGeometry(shape)
    feature.SetFID(fid)
