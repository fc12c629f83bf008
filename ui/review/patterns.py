"""The patterns that a search kept out of the list, of which the user may want one on the plan."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsGeometry, QgsProject, QgsVectorLayer, QgsWkbTypes

from ...algorithms.anomalies.marks import OTHER, PATCH
from ...algorithms.interpretations import AGRICULTURE
from ...algorithms.mark_kinds import is_furrowed, size_label
from ...algorithms.translation import tr
from ...geodata.formats.survey_folder import PATTERNS, fields_of
from ...geodata.vectors.layers import shapes_of
from ...processing_provider.inputs import wkt_of
from ...processing_provider.interpret.handed_marks import facts_of
from ...processing_provider.outputs import from_wkb
from .images import survey_folder
from .plan import Piece, in_crs_of

_TAKEN = ("spacing_m", "bearing", "field", "image")


def _holds_patterns(layer: Any) -> bool:
    if not isinstance(layer, QgsVectorLayer) or layer.geometryType() != QgsWkbTypes.GeometryType.PolygonGeometry:
        return False
    return {"spacing_m", "bearing"} <= set(layer.fields().names()) and layer.fields().indexOf("rank") < 0


def patterns_for(marks: QgsVectorLayer) -> list[Piece]:
    """Those of the marks' survey, or else those in the project. Each has the values that it gets as a mark."""
    folder = survey_folder(marks)
    layers = [QgsVectorLayer(str(folder / PATTERNS))] if folder else QgsProject.instance().mapLayers().values()
    patterns = []
    for layer in filter(_holds_patterns, layers):
        for feature in layer.getFeatures():
            facts = facts_of(layer.fields().names(), feature.attributes())
            if is_furrowed(facts) and feature.geometry().area() > 0:
                values = {key: facts[key] for key in _TAKEN if key in facts}
                values.update(shape=OTHER, form=PATCH, interpretation=AGRICULTURE)
                patterns.append((in_crs_of(feature.geometry(), layer, marks), values))
    return patterns


def within_its_field(outline: QgsGeometry, marks: QgsVectorLayer) -> QgsGeometry:
    """A pattern's outline is rough, and may reach over a hedge."""
    folder = survey_folder(marks)
    path = fields_of(folder) if folder else None
    fields = shapes_of(path, wkt_of(marks.crs())) if path else []
    parts = [outline.intersection(from_wkb(bytes(field.ExportToWkb()))) for field in fields]
    return max((part for part in parts if part.area() > 0), key=QgsGeometry.area, default=outline)


def pattern_title(values: dict[str, Any]) -> str:
    words = (values.get("field"), size_label(values), tr("bearing {bearing:.0f}°", bearing=values["bearing"]))
    return ", ".join(map(str, filter(None, words)))
