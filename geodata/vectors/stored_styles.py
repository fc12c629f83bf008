"""A layer's style inside its GeoPackage, in the table where QGIS looks for one."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import Any

from osgeo import gdal, ogr

from ..gdal_errors import attempt, checked
from ..staging import cannot_write

_TABLE, _OUR_NAME = "layer_styles", "ThermoProspect"
_TEXTS = (
    *("f_table_catalog", "f_table_schema", "f_table_name", "f_geometry_column"),
    *("styleName", "styleQML", "styleSLD", "description", "owner", "ui"),
)


def _users_styles(path: Path) -> list[dict[str, Any]]:
    store = attempt(gdal.OpenEx, str(path), gdal.OF_VECTOR) if path.is_file() else None
    saved = store.GetLayerByName(_TABLE) if store else None
    return [row for row in (each.items() for each in saved or ()) if row.get("styleName") != _OUR_NAME]


def has_users_default(path: Path) -> bool:
    return any(row.get("useAsDefault") for row in _users_styles(path))


def store_style(staged: str, qml: str, earlier: Path) -> None:
    """Styles that the user saved in the `earlier` file come along, and a default among them stays the default."""
    theirs = _users_styles(earlier)
    with checked(partial(cannot_write, earlier)):
        store = gdal.OpenEx(staged, gdal.OF_VECTOR | gdal.OF_UPDATE | gdal.OF_VERBOSE_ERROR)
        try:
            if store is not None:
                _write(store, qml, theirs)
        finally:
            store = None  # Closed, so that the file can be moved.


def _write(store: gdal.Dataset, qml: str, theirs: list[dict[str, Any]]) -> None:
    name, geometry = store.GetLayer(0).GetName(), store.GetLayer(0).GetGeometryColumn()
    ours = {**dict.fromkeys(_TEXTS, ""), "f_table_name": name, "f_geometry_column": geometry}
    chosen = any(row.get("useAsDefault") and row.get("f_table_name") == name for row in theirs)
    store.StartTransaction()
    table = store.CreateLayer(_TABLE, geom_type=ogr.wkbNone, options=["FID=id"])
    if table is None:
        return
    default = ogr.FieldDefn("useAsDefault", ogr.OFTInteger)
    default.SetSubType(ogr.OFSTBoolean)
    table.CreateFields([*map(ogr.FieldDefn, _TEXTS), default, ogr.FieldDefn("update_time", ogr.OFTDateTime)])
    for row in [{**ours, "styleName": _OUR_NAME, "styleQML": qml, "useAsDefault": int(not chosen)}, *theirs]:
        feature = ogr.Feature(table.GetLayerDefn())
        for key in (*_TEXTS, "useAsDefault"):
            feature[key] = row.get(key)
        table.CreateFeature(feature)
    store.CommitTransaction()
