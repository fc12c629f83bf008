"""What the layers of marks and of plans share: opening them, their values, and the notes that we keep in them."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any

from osgeo import gdal, ogr, osr

from ...algorithms.errors import ThermoError
from ...algorithms.translation import tr
from ..crs import is_on_earth, same_crs, spatial_reference
from ..gdal_errors import attempt, checked
from ..staging import cannot_write

_STYLES = "layer_styles"
_DOMAIN = "THERMOPROSPECT"


def open_store(path: Path | None) -> gdal.Dataset | None:
    """To read. Its layers live only as long as it does."""
    return attempt(gdal.OpenEx, str(path), gdal.OF_VECTOR) if path and path.is_file() else None


def layers_in(store: gdal.Dataset | None) -> list[ogr.Layer]:
    return [store.GetLayer(index) for index in range(store.GetLayerCount())] if store else []


@contextmanager
def updating(staged: str, final: Path, source: gdal.Dataset | None, replaced: ogr.Layer | None) -> Iterator[ogr.Layer]:
    """The staged file's layer, which takes the place of the `replaced` one of `source`.

    It gains the fields that the user has added to that, and its file gains the user's other layers.
    """
    with checked(partial(cannot_write, final)):
        store = gdal.OpenEx(staged, gdal.OF_VECTOR | gdal.OF_UPDATE | gdal.OF_VERBOSE_ERROR)
        try:
            layer = store.GetLayer(0)
            ours = field_names(layer)
            for definition in replaced.schema if replaced else ():
                if definition.name.lower() not in ours:
                    # Without its constraints, which new features would break.
                    plain = ogr.FieldDefn(definition.name, definition.type)
                    plain.SetSubType(definition.GetSubType())
                    layer.CreateField(plain)
            layer.StartTransaction()
            yield layer
            layer.CommitTransaction()
            for other in layers_in(source):
                if replaced and other.GetName() not in (replaced.GetName(), _STYLES):
                    store.CopyLayer(other, other.GetName())
            store.FlushCache()
        finally:
            layer = store = None  # Closed, so that the file can be moved.


def field_names(layer: ogr.Layer) -> set[str]:
    return {each.name.lower() for each in layer.schema}


def crs_of(layer: ogr.Layer) -> str:
    """Empty for none, which a GeoPackage may call an undefined geographic one."""
    reference = layer.GetSpatialRef()
    wkt = str(reference.ExportToWkt()) if reference and not str(reference.GetName()).startswith("Undefined") else ""
    return wkt if is_on_earth(wkt) else ""


def moved(shape: ogr.Geometry | None, source: str, target: str) -> ogr.Geometry | None:
    """A copy, in the target CRS."""
    shape = shape.Clone() if shape else None
    if shape and not same_crs(source, target):
        way = attempt(osr.CreateCoordinateTransformation, spatial_reference(source), spatial_reference(target))
        if way is None or attempt(shape.Transform, way) != 0:
            raise ThermoError(
                tr("The marks that are there already are of another site. Choose another name or folder.")
            )
    return shape


def shapes_of(path: Path, crs: str) -> list[ogr.Geometry]:
    """Of a file's first layer, in this CRS."""
    store = open_store(path)
    rows = [(row, crs_of(layer)) for layer in layers_in(store)[:1] for row in layer]
    return [moved(row.geometry(), source, crs) for row, source in rows if row.geometry()]


def filled(values: dict[str, Any]) -> dict[str, Any]:
    """Without the empty ones, and by their fields' names in small letters."""
    return {name.lower(): value for name, value in values.items() if value not in (None, "") and value == value}


def rows_of(layer: ogr.Layer | None) -> list[tuple[Any, ...]]:
    """All that it holds, for telling whether it has changed."""
    return [(row.items(), row.geometry() and row.geometry().ExportToWkt()) for row in layer or ()]


def seal(shape: ogr.Geometry | None, values: dict[str, Any]) -> str:
    """A few characters that change with any edit."""
    content = bytes(shape.ExportToWkb()) if shape else b""
    return hashlib.sha256(content + json.dumps(values, sort_keys=True, default=str).encode()).hexdigest()[:16]


def read_note(layer: ogr.Layer | None, key: str, kind: type) -> Any:
    """None unless there is one of this kind. Only a GeoPackage keeps notes."""
    try:
        note = json.loads((layer and layer.GetMetadataItem(key, _DOMAIN)) or "null")
    except ValueError:
        return None
    return note if isinstance(note, kind) else None


def write_note(layer: ogr.Layer, key: str, note: Any) -> None:
    layer.SetMetadataItem(key, json.dumps(note), _DOMAIN)
