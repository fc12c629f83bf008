"""A plan's file: lines along walls and ditches, each with the name of its mark."""

from __future__ import annotations

from collections import defaultdict
from pathlib import Path

import numpy as np
from osgeo import gdal, ogr

from ..formats.mark_record import Line
from .layers import (
    crs_of,
    field_names,
    filled,
    layers_in,
    moved,
    open_store,
    read_note,
    rows_of,
    seal,
    updating,
    write_note,
)

PLAN_COLUMNS: dict[str, type] = {"name": str, "width_m": float, "confidence": float, "seen": int}
Plan = dict[str, list[Line]]
"""By the name of their mark. Lines that the user drew may have an empty one."""

_SEALS = "SEALS"


def plan_layer(store: gdal.Dataset | None) -> ogr.Layer | None:
    return next((layer for layer in layers_in(store) if {"name", "seen"} <= field_names(layer)), None)


def plan_contents(path: Path) -> list[tuple[object, ...]]:
    store = open_store(path)
    return rows_of(plan_layer(store))


def _name(feature: ogr.Feature) -> str:
    return str(filled(feature.items()).get("name", "")).strip()


def _line(feature: ogr.Feature, shape: ogr.Geometry | None) -> Line:
    return Line(shape, {key: value for key, value in filled(feature.items()).items() if key != "name"})


def read_plan(path: Path | None, crs: str) -> Plan:
    """In this CRS, without curves. Empty if there is no such plan."""
    store, plan = open_store(path), defaultdict(list)
    layer = plan_layer(store)
    source = crs_of(layer) if layer else ""
    for feature in layer or ():
        if feature.geometry() and not feature.geometry().IsEmpty():
            plan[_name(feature)].append(_line(feature, moved(feature.geometry().GetLinearGeometry(), source, crs)))
    return dict(plan)


def paths_of(shape: ogr.Geometry) -> list[np.ndarray]:
    """The points of a line, or of each of its parts."""
    if shape.GetGeometryCount():
        return [path for part in shape for path in paths_of(part)]
    return [np.array(shape.GetPoints())[:, :2]] if shape.GetPointCount() > 1 else []


def _seal(lines: list[Line]) -> str:
    return seal(None, {"lines": sorted(seal(line.shape, line.values) for line in lines)}) if lines else ""


class EarlierPlan:
    """The file that a run is about to replace, which may not be there.

    A plan notes a seal of each mark's lines as they were written, and so shows which the user has changed since.
    """

    def __init__(self, path: Path | None) -> None:
        self._path, self._store = path, open_store(path)
        self._layer = plan_layer(self._store)
        self._features: dict[str, list[ogr.Feature]] = defaultdict(list)
        for feature in self._layer or ():
            self._features[_name(feature)].append(feature)
        self._seals: dict[str, str] | None = read_note(self._layer, _SEALS, dict)

    @property
    def hides_edits(self) -> bool:
        return bool(self._features) and self._seals is None

    @property
    def names(self) -> list[str]:
        return list(self._features)

    def lines(self, name: str) -> list[Line]:
        """In the file's own CRS."""
        return [_line(feature, feature.geometry()) for feature in self._features.get(name, ())]

    def is_changed(self, name: str) -> bool:
        lines = self.lines(name)
        if self._seals is None:
            return bool(lines) and (not name or any(line.values.keys() - PLAN_COLUMNS.keys() for line in lines))
        return _seal(lines) != self._seals.get(name, "")

    def allow(self, name: str, offered: list[Line]) -> None:
        """If the mark's lines are those that were offered, that is no change of the user's own."""
        if self._seals is not None and _seal(self.lines(name)) == _seal(offered):
            self._seals[name] = _seal(offered)

    def rename(self, before: str, after: str) -> None:
        if before in self._features and after not in self._features:
            self._features[after] = self._features.pop(before)
        if self._seals and before in self._seals:
            self._seals[after] = self._seals.pop(before)

    def carry_into(self, staged: str, fresh: Plan, kept: set[str], reused: set[str]) -> None:
        """Add to a file that holds the `fresh` lines those of the `kept` marks, and all that the user has changed.

        Of those, lines whose name is now `reused` for another mark lose it.
        """
        seals = {name: _seal(lines) for name, lines in fresh.items()}
        changed = {name for name in (*self._features, *kept) if self.is_changed(name)}
        with updating(staged, self._path or Path(staged), self._store, self._layer) as layer:
            for name in sorted(kept | changed):
                if name not in reused and name not in fresh:
                    seals[name] = (self._seals or {}).get(name, "") if name in changed else _seal(self.lines(name))
                for old in self._features.get(name, ()):
                    feature = ogr.Feature(layer.GetLayerDefn())
                    feature.SetFrom(old)
                    feature.SetGeometry(moved(old.geometry(), crs_of(self._layer), crs_of(layer)))
                    feature["name"] = None if name in reused or not name else name
                    layer.CreateFeature(feature)
            write_note(layer, _SEALS, {name: each for name, each in seals.items() if each})
