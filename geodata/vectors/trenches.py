"""A file of trenches. It notes a seal of each as it was proposed, and so shows which are the user's own."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from osgeo import gdal, ogr

from ...algorithms.anomalies.names import next_names
from .layers import crs_of, field_names, filled, layers_in, moved, open_store, read_note, seal, updating, write_note

TRENCH_COLUMNS: dict[str, type] = {"name": str, "marks": str, "length_m": float, "width_m": float, "bearing": float}
TRENCH_PREFIX = "T"
_SEALS = "SEALS"


@dataclass(frozen=True)
class StoredTrench:
    name: str
    shape: ogr.Geometry
    values: dict[str, Any]
    is_the_users: bool


def _trench_layer(store: gdal.Dataset | None) -> ogr.Layer | None:
    return next((layer for layer in layers_in(store) if {"name", "marks"} <= field_names(layer)), None)


def _seal(feature: ogr.Feature) -> str:
    return seal(feature.geometry(), filled(feature.items()))


def read_trenches(path: Path | None, crs: str) -> list[StoredTrench]:
    """In this CRS. One that the user drew and did not name gets the next free name."""
    store = open_store(path)
    layer = _trench_layer(store)
    rows = [row for row in layer or () if row.geometry() and not row.geometry().IsEmpty()]
    seals, trenches = read_note(layer, _SEALS, list) or [], list[StoredTrench]()
    can_tell = path is not None and path.suffix.lower() == ".gpkg"
    free = next_names((str(filled(row.items()).get("name", "")) for row in rows), TRENCH_PREFIX)
    for row in rows:
        values = filled(row.items())
        name = str(values.get("name", ""))
        name = next(free) if name in ("", *(each.name for each in trenches)) else name
        shape = moved(row.geometry().GetLinearGeometry(), crs_of(layer), crs)
        trenches.append(StoredTrench(name, shape, values, can_tell and _seal(row) not in seals))
    return trenches


def seal_trenches(staged: str, final: Path, own: list[StoredTrench]) -> None:
    """Seal the proposed ones in a staged GeoPackage, and give the user's `own` the fields that the user added."""
    store = open_store(final)
    with updating(staged, final, store, _trench_layer(store)) as layer:
        theirs, seals = {each.name: each.values for each in own}, []
        for feature in list(layer):
            if feature["name"] in theirs:
                for key in theirs[feature["name"]].keys() - TRENCH_COLUMNS.keys():
                    feature[feature.GetFieldIndex(key)] = theirs[feature["name"]][key]
                layer.SetFeature(feature)
            else:
                seals.append(_seal(feature))
        write_note(layer, _SEALS, seals)
