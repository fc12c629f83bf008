"""Writing a GeoPackage of several small layers at once."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from osgeo import gdal, ogr

from ..crs import spatial_reference
from ..gdal_errors import checked
from ..staging import cannot_write

_FIELD_TYPES = {int: ogr.OFTInteger, float: ogr.OFTReal, str: ogr.OFTString}


@dataclass(frozen=True)
class NewLayer:
    """`kind` is an OGR type of geometry, and each of the `rows` is WKB and the values of some `columns`."""

    name: str
    kind: int
    columns: dict[str, type]
    rows: list[tuple[bytes, dict[str, Any]]]


def write_layers(staged: str, crs: str, layers: list[NewLayer]) -> None:
    with checked(partial(cannot_write, Path(staged).name)):
        store = gdal.GetDriverByName("GPKG").Create(staged, 0, 0, 0, gdal.GDT_Unknown)
        try:
            for each in layers if store else ():
                _write(store, crs, each)
        finally:
            store = None  # Closed, so that the file can be moved.


def _write(store: gdal.Dataset, crs: str, new: NewLayer) -> None:
    layer = store.CreateLayer(new.name, spatial_reference(crs) if crs else None, new.kind)
    if layer is None:
        return
    layer.CreateFields([ogr.FieldDefn(name, _FIELD_TYPES[kind]) for name, kind in new.columns.items()])
    layer.StartTransaction()
    for wkb, values in new.rows:
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetGeometry(ogr.ForceTo(ogr.CreateGeometryFromWkb(wkb), new.kind))
        for name, value in values.items():
            feature[name] = value
        layer.CreateFeature(feature)
    layer.CommitTransaction()
