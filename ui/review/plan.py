"""The plan that belongs to a layer of marks, and the new versions that a later run offers of them."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from qgis.core import (
    QgsCoordinateTransform,
    QgsExpression,
    QgsFeature,
    QgsGeometry,
    QgsProject,
    QgsVectorLayer,
    QgsVectorLayerUtils,
)

from ...geodata.crs import same_crs
from ...geodata.formats.mark_record import Line, Recorded, offers_path, read_record
from ...geodata.vectors.earlier_marks import plan_of
from ...geodata.vectors.plan import Plan, read_plan
from ...processing_provider.inputs import wkt_of
from ...processing_provider.interpret.plan_styles import linked_plan
from ...processing_provider.loaded_results import layers_of
from ...processing_provider.outputs import from_wkb
from .editing import check, editing
from .images import file_of

Piece = tuple[QgsGeometry, dict[str, Any]]
"""A line and its attributes."""


@dataclass(frozen=True)
class Version:
    """Of one mark, in its layer's CRS."""

    outline: QgsGeometry
    values: dict[str, Any]
    lines: list[Piece]


def _piece(line: Line | Recorded) -> Piece:
    return from_wkb(bytes(line.shape.ExportToWkb())), line.values


def offers_for(marks: QgsVectorLayer) -> dict[str, Version]:
    path = file_of(marks)
    offers, crs = (read_record(offers_path(path)) if path else None) or ({}, "")
    if not same_crs(crs, wkt_of(marks.crs())):
        return {}
    return {name: Version(*_piece(each), [_piece(line) for line in each.lines]) for name, each in offers.items()}


class PlanLines:
    """From the project's layer, with its unsaved edits, or else from the file, which is not kept open."""

    def __init__(self, marks: QgsVectorLayer) -> None:
        self._marks, path = marks, file_of(marks)
        self._path = plan_of(path) if path else None
        self._stored: Plan | None = None

    def _loaded(self) -> QgsVectorLayer | None:
        by_file = layers_of(QgsProject.instance(), self._path) if self._path else []
        layers = [each for each in (linked_plan(self._marks), *by_file) if each is not None]
        return next((each for each in layers if each.fields().indexOf("seen") >= 0), None)

    @property
    def exists(self) -> bool:
        return self._path is not None or self._loaded() is not None

    @staticmethod
    def _features(layer: QgsVectorLayer, name: str) -> list[QgsFeature]:
        return list(layer.getFeatures(QgsExpression.createFieldEqualityExpression("name", name)))

    def of(self, name: str) -> list[Piece]:
        layer = self._loaded()
        if layer is None:
            if self._stored is None:
                self._stored = read_plan(self._path, wkt_of(self._marks.crs()))
            return [_piece(line) for line in self._stored.get(name, ())]
        own = [key for key in layer.dataProvider().fields().names() if key != "fid"]
        features = [each for each in self._features(layer, name) if each.hasGeometry()]
        return [(in_crs_of(each.geometry(), layer, self._marks), {key: each[key] for key in own}) for each in features]

    def replace(self, plan: dict[str, list[Piece]]) -> None:
        """The lines of the marks with these names."""
        layer, self._stored = self._loaded(), None
        if layer is None and self._path:
            layer = QgsVectorLayer(str(self._path), self._path.stem)
        if layer is None:
            return
        fields = layer.fields()
        with editing(layer):
            for name, lines in plan.items():
                for feature in self._features(layer, name):
                    check(layer, layer.deleteFeature(feature.id()))
                for shape, facts in lines:
                    named = {**facts, "name": name}
                    values = {fields.indexOf(key): value for key, value in named.items() if fields.indexOf(key) >= 0}
                    feature = QgsVectorLayerUtils.createFeature(layer, in_crs_of(shape, self._marks, layer), values)
                    check(layer, layer.addFeature(feature))


def in_crs_of(shape: QgsGeometry, source: QgsVectorLayer, target: QgsVectorLayer) -> QgsGeometry:
    shape = QgsGeometry(shape)
    shape.transform(QgsCoordinateTransform(source.crs(), target.crs(), QgsProject.instance()))
    return shape
