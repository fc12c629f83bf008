"""Ground control point files: QGIS `.points`, ENVI `.pts` and ArcGIS link tables."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from enum import Enum

import numpy as np

from ...algorithms.errors import ThermoError
from ...algorithms.translation import tr
from ..crs import parse_crs, spatial_reference
from ..text.numerals import DecimalMark
from ..text.tables import Table, read_table, simplified

# Neither a spreadsheet's error value nor an empty cell before a semicolon starts a comment.
_COMMENT = r"#(?!N/A|[A-Z/0]+[!?]|#+[\t,;])|;(?![;\s]*[-+.,\d]+\s*;)"
_ENVI_DATUMS = {
    "wgs84": "+datum=WGS84",
    "northamerica1927": "+datum=NAD27",
    "northamerica1983": "+datum=NAD83",
}
_PAIR_COLUMN = "pair"
_SWITCH = {"1": True, "true": True, "yes": True, "": True, "0": False, "false": False, "no": False}


class Origin(Enum):
    """The program whose conventions the source coordinates follow."""

    QGIS = "QGIS"
    ENVI = "ENVI"
    ARCGIS = "ArcGIS"


@dataclass(frozen=True)
class ControlPoints:
    """The rows of a GCP file, as written there. `disabled` counts those switched off, whether or not they are here.

    `crs` is that of `destination`: empty if the file names none, and None if it names one that is not understood.
    With `image_to_image` the destinations are ENVI pixel coordinates of the reference.
    """

    name: str
    origin: Origin
    source: np.ndarray
    destination: np.ndarray
    enabled: np.ndarray
    places: list[str]
    disabled: int = 0
    crs: str | None = ""
    image_to_image: bool = False


def read_gcps(
    path: str, decimal_mark: DecimalMark = DecimalMark.AUTOMATIC, *, keep_disabled: bool = False
) -> ControlPoints:
    """Read any of the formats, told apart by content. Rows that repeat another exactly count once."""
    table = read_table(path, decimal_mark=decimal_mark, comment=_COMMENT)
    notes = "\n".join(table.notes)
    width = max(map(len, table.rows))
    named = [table.find(*names) for names in _COLUMN_NAMES]
    crs: str | None = ""
    switch, image_to_image = None, False
    if None not in named:
        origin = Origin.ARCGIS if table.find("xsource") is not None else Origin.QGIS
        columns, switch = [index for index in named if index is not None], table.find("enable", "enabled")
        crs = _qgis_crs(notes)
    elif re.search(r"\benvi\b|projection info|image ?\(x", notes, re.IGNORECASE) or path.lower().endswith(".pts"):
        image_to_image = bool(re.search(r"image to image|base (image|file)", notes, re.IGNORECASE))
        if width not in (4, 5) or re.search(r"image ?file ?#|left ?\(|right ?\(", notes, re.IGNORECASE):
            raise _unknown_format(table)
        # A fifth column is the elevation between map and image, or a score after a pair of image points.
        source = [3, 4] if width == 5 and not image_to_image else [2, 3]
        origin, columns, crs = Origin.ENVI, [*source, 0, 1], _envi_crs(notes)
    elif path.lower().endswith(".points") and width in (4, 5, 8):
        origin, columns, switch, crs = Origin.QGIS, [2, 3, 0, 1], 4, _qgis_crs(notes)
    elif width == 4:
        origin, columns = Origin.ARCGIS, [0, 1, 2, 3]
    else:
        raise _unknown_format(table)

    numbers = table.find(_PAIR_COLUMN)
    if numbers is not None:
        table = replace(table, places=[tr("pair {number}", number=cell) for cell in table.texts(numbers)])
    enabled = np.ones(len(table.rows), bool) if switch is None else _enabled(table, switch)
    disabled = int((~enabled).sum())
    if not keep_disabled:
        table, enabled = table.subset(enabled), enabled[enabled]
    values = np.column_stack([*(table.numbers(column) for column in columns), enabled])
    if not len(values):
        raise ThermoError(tr("Too few points: every point in {name} is disabled.", name=table.name))
    kept = np.sort(np.unique(values, axis=0, return_index=True)[1])
    values, places = values[kept], [table.places[index] for index in kept]
    return ControlPoints(
        table.name, origin, values[:, :2], values[:, 2:4], enabled[kept], places, disabled, crs, image_to_image
    )


_COLUMN_NAMES = (
    ("sourceX", "pixelX", "X Source"),
    ("sourceY", "pixelY", "Y Source"),
    ("mapX", "X Map"),
    ("mapY", "Y Map"),
)


def _unknown_format(table: Table) -> ThermoError:
    return ThermoError(
        tr(
            "{name} is not a GCP file that can be read. Use a QGIS .points file (mapX, mapY, sourceX, sourceY), an "
            "ENVI .pts file for one image, or an ArcGIS link table of four columns.",
            name=table.name,
        )
    )


def _enabled(table: Table, column: int) -> np.ndarray:
    cells = [re.sub(r"[.,]0*$", "", cell.lower()) for cell in table.texts(column)]
    for place, cell in zip(table.places, cells):
        if cell not in _SWITCH:
            raise ThermoError(
                tr(
                    "{name}, {place}: “enable” should be 1 or 0 and is “{cell}”.",
                    name=table.name,
                    place=place,
                    cell=cell,
                )
            )
    return np.array([_SWITCH[cell] for cell in cells])


def _qgis_crs(notes: str) -> str | None:
    match = re.search(r"#\s*CRS:[ \t]*(.*)", notes, re.IGNORECASE)
    text = match[1].rstrip(',;\t "') if match else ""
    return (parse_crs(text) or parse_crs(text.replace('""', '"')) or None) if text else ""


def _envi_crs(notes: str) -> str | None:
    match = re.search(r"projection info\s*=\s*\{([^{}]*)\}", notes, re.IGNORECASE)
    parts = [simplified(part) for part in re.split(r"[,;\t]", match[1])] if match else []
    if not parts or parts[0] in ("arbitrary", "pixelbased"):
        return ""
    datum = next((_ENVI_DATUMS[part] for part in parts if part in _ENVI_DATUMS), None)
    units = next((part[5:] for part in parts if part.startswith("units")), "")
    if datum and parts[0] == "geographiclatlon" and units in ("", "degrees"):
        return parse_crs(f"+proj=longlat {datum}") or None
    if datum and parts[0] == "utm" and re.fullmatch(r"[0-9]+", "".join(parts[1:2])) and units in ("", "meters"):
        return parse_crs(f"+proj=utm +zone={parts[1]} {'+south' if 'south' in parts else ''} {datum}") or None
    return None


def format_points(
    source: np.ndarray, destination: np.ndarray, residuals: np.ndarray, crs: str, enabled: np.ndarray | None = None
) -> str:
    """A `.points` file as the Georeferencer writes it. Both sides are map coordinates; residuals are pixels, y down."""
    lines = [f"#CRS: {spatial_reference(crs).ExportToWkt(['FORMAT=WKT2_2018', 'MULTILINE=NO'])}"] if crs else []
    lines.append("mapX,mapY,sourceX,sourceY,enable,dX,dY,residual")
    switches = np.ones(len(source), int) if enabled is None else enabled.astype(int)
    for point, switch, (dx, dy) in zip(np.hstack([destination, source]).tolist(), switches, np.nan_to_num(residuals)):
        lines.append(f"{','.join(map(repr, point))},{switch},{dx:.4f},{-dy:.4f},{np.hypot(dx, dy):.4f}")
    return "\n".join(lines) + "\n"


def numbered_pairs(points: str) -> str:
    """What `format_points` gave, with a column that makes messages name a point as “pair 5” and not by its line."""
    notes = [line for line in points.splitlines() if line.startswith("#")]
    header, *rows = points.splitlines()[len(notes) :]
    rows = [f"{row},{number}" for number, row in enumerate(rows, 1)]
    return "\n".join([*notes, f"{header},{_PAIR_COLUMN}", *rows]) + "\n"
