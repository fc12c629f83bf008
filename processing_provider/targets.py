"""Ground targets from any layer: points, polygons, or a table with coordinates."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np
from qgis.core import QgsGeometry, QgsPointXY, QgsWkbTypes

from ..algorithms.errors import ThermoError
from ..algorithms.images import Image
from ..algorithms.translation import tr
from ..geodata.crs import crs_name, parse_crs
from ..geodata.rasters.engine import sample
from ..geodata.rasters.raster import Raster
from ..geodata.rasters.stack import Stack
from ..geodata.text.numerals import DecimalMark
from ..geodata.text.tables import Table
from ..geodata.vectors.targets import Reading, read_target
from . import parameters as p
from .inputs import to_wkb
from .outputs import from_wkb
from .run import Run

MAX_TARGETS = 200_000
_MAP_COLUMNS = (
    ("x", "easting", "east", "x coord", "point x", "e"),
    ("y", "northing", "north", "y coord", "point y", "n"),
)
_DEGREE_COLUMNS = (("longitude", "lon", "long", "lng"), ("latitude", "lat"))
_NAME_COLUMNS = ("name", "target", "label", "id", "site", "sample", "point")


def radius_parameter() -> p.Parameter:
    help_text = tr(
        "The image is averaged within this distance of each point. With 0, only the pixel under the point is used."
    )
    return p.number("RADIUS", tr("Radius around points (m)"), help_text, 0, 0, 100_000)


def position_parameters(key: str = "TARGETS") -> list[p.Parameter]:
    """The companions of the layer `key` that place the rows of a table."""
    guessed = tr(
        "You need this only for a table without geometry. Columns with names such as x, easting and longitude are "
        "found automatically."
    )
    return [
        p.column("X_FIELD", tr("X field"), guessed, key, optional=True),
        p.column("Y_FIELD", tr("Y field"), guessed, key, optional=True),
        p.crs(
            f"{key}_CRS",
            tr("CRS of the coordinates"),
            tr(
                "Give this for a table that has no CRS. If you leave it empty, longitude and latitude are read as WGS "
                "84, and x and y are read in the CRS of the image."
            ),
        ),
        p.decimal_mark(),
    ]


@dataclass(frozen=True)
class Targets:
    """The targets that have image data, and a value if the algorithm has a VALUE_FIELD.

    `column` is the value field as the table spells it, with its unit, and `table` holds their rows.
    """

    names: list[str]
    values: np.ndarray
    readings: list[Reading]
    column: str
    table: Table = field(default_factory=lambda: Table("", [], [], [], []))


def read_targets(
    run: Run, raster: Raster, image: Image, *, fewest: int, key: str = "TARGETS", missing: tuple[float, ...] = ()
) -> Targets:
    """Sample an image of the raster at the layer `key`, and name in the log the rows that cannot be used.

    The values in `missing` stand for no value.
    """
    sample(run, Stack.of(raster, image), raster.name)  # Raises if it has no data at all.
    layer = run.layers.features[key]
    table = layer.table(run.choice("DECIMAL_MARK", DecimalMark))
    if len(table.rows) > MAX_TARGETS:
        raise ThermoError(tr("{name} has over {limit} rows. Thin it out first.", name=layer.name, limit=MAX_TARGETS))
    column = named_column(table, run.text("VALUE_FIELD"), "VALUE_FIELD") if run.text("VALUE_FIELD") else None
    values = np.zeros(len(table.rows)) if column is None else table.numbers(column, required=False)
    values[np.isin(values, missing)] = np.nan
    title, radius_m = "" if column is None else table.title(column), run.number("RADIUS")
    labels = (
        named_column(table, run.text("NAME_FIELD"), "NAME_FIELD")
        if run.text("NAME_FIELD")
        else table.find(*_NAME_COLUMNS)
    )
    names = [
        label or place for label, place in zip(table.places if labels is None else table.texts(labels), table.places)
    ]

    geometries, shapes = _placed(run, table, key, raster)
    readings = list(run.map(lambda wkb: wkb and read_target(image, raster.grid, wkb, radius_m), shapes))

    used = []
    problems: dict[str, list[str]] = {}
    for index, (geometry, value, reading) in enumerate(zip(geometries, values, readings)):
        if geometry.isEmpty():
            problem = tr("Rows without a position")
        elif not (reading and reading.on_image):
            problem = tr("Positions that fall off the image")
        elif not reading.pixels:
            problem = tr("Positions on nodata")
        elif not np.isfinite(value):
            problem = tr("Rows without a number in “{column}”", column=title)
        else:
            used.append(index)
            continue
        problems.setdefault(problem, []).append(names[index])
    notes = [
        tr("{problem}, left out: {names}.", problem=kind, names=", ".join(found[:50]))
        for kind, found in problems.items()
    ]
    for note in notes:
        run.warn(note)
    if len(used) < fewest:
        raise ThermoError(
            tr(
                "At least {needed} needed, and {name} has {count} that can be used. {notes} Check their "
                "coordinates and CRS ({key}_CRS for a table).",
                key=key,
                name=layer.name,
                needed=(tr("one target is"), tr("two targets are"), tr("three samples are"))[fewest - 1],
                count=len(used),
                notes=" ".join(notes),
            )
        )
    kept = table.subset(np.isin(np.arange(len(names)), used))
    return Targets([names[i] for i in used], values[used], [readings[i] for i in used], title, kept)


def target_places(run: Run, raster: Raster) -> np.ndarray:
    """The middle of each of TARGETS, in the raster's CRS."""
    table = run.layers.features["TARGETS"].table(run.choice("DECIMAL_MARK", DecimalMark))
    middles = [from_wkb(wkb).centroid().asPoint() for wkb in _placed(run, table, "TARGETS", raster)[1] if wkb]
    return np.array([(point.x(), point.y()) for point in middles]).reshape(-1, 2)


def _placed(run: Run, table: Table, key: str, raster: Raster) -> tuple[list[QgsGeometry], list[bytes | None]]:
    """Each row's geometry as given, and as WKB in the raster's CRS."""
    layer = run.layers.features[key]
    if any(not geometry.isEmpty() for geometry in layer.geometries):
        geometries, crs = layer.geometries, layer.crs
    else:
        geometries, crs = _from_columns(run, table, f"{key}_CRS")
    if any(geometry.type() == QgsWkbTypes.GeometryType.LineGeometry for geometry in geometries):
        raise ThermoError(tr("{name} holds lines. It must hold points or polygons.", name=layer.name))
    crs = layer.crs or run.crs(f"{key}_CRS") or crs
    if not crs and raster.grid.crs:
        run.info(
            tr(
                "{name} has no CRS and is taken to be in the image's, {crs}.",
                name=layer.name,
                crs=crs_name(raster.grid.crs),
            )
        )
    return geometries, to_wkb(geometries, crs, raster.grid.crs, run.context.transformContext())


def named_column(table: Table, name: str, key: str) -> int:
    column = table.find(name)
    if column is None:
        raise ThermoError(
            tr(
                "{key}: {name} has no column “{column}”. Its columns are: {columns}.",
                key=key,
                name=table.name,
                column=name,
                columns=", ".join(table.header) or tr("unnamed; add a row of names"),
            )
        )
    return column


def _from_columns(run: Run, table: Table, crs_key: str) -> tuple[list[QgsGeometry], str]:
    """Geometries from a table's columns, and the CRS that the columns' names imply."""
    chosen = [named_column(table, run.text(key), key) if run.text(key) else None for key in ("X_FIELD", "Y_FIELD")]
    degrees = [table.find(*names) for names in _DEGREE_COLUMNS]
    plane = [table.find(*names) for names in _MAP_COLUMNS]
    # Given both, degrees are the safer: they say what CRS they are in.
    guessed = degrees if None not in degrees and (None in plane or not run.crs(crs_key)) else plane
    x, y = (guess if own is None else own for own, guess in zip(chosen, guessed))
    if x is not None and y is not None:
        points = np.column_stack([table.numbers(column, required=False) for column in (x, y)])
        shapes = [QgsGeometry.fromPointXY(QgsPointXY(*xy)) if np.isfinite(xy).all() else QgsGeometry() for xy in points]
        return shapes, parse_crs("EPSG:4326") if [x, y] == degrees else ""
    wkt = table.find("wkt", "geometry", "geom")
    if wkt is not None:
        return [QgsGeometry.fromWkt(text) for text in table.texts(wkt)], ""
    raise ThermoError(
        tr(
            "{name} has no geometry, and no coordinates were found among its columns: {columns}. Set X_FIELD and "
            "Y_FIELD.",
            name=table.name,
            columns=", ".join(table.header),
        )
    )
