"""Places and altitudes in a table, however their angles, hemispheres and units are written."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

import numpy as np

from ...algorithms.errors import ThermoError
from ...algorithms.translation import tr
from .numerals import WRITTEN_ANGLE
from .quantities import (
    ANGLE,
    LENGTH,
    cell_error,
    factor_in,
    find_column,
    stated_factor,
    strict_numbers,
    with_cells,
    words,
)
from .tables import Table

_DEGREES = (
    ("longitude", "lon", "long", "lng", "gpslongitude", "gpslon", "x/longitude", "länge"),
    ("latitude", "lat", "gpslatitude", "gpslat", "y/latitude", "breite"),
)
_MAP = (("x", "easting", "east", "x/easting", "x/east"), ("y", "northing", "north", "y/northing", "y/north"))
_SIDES = ({"e": 1, "east": 1, "w": -1, "west": -1}, {"n": 1, "north": 1, "s": -1, "south": -1})
_A_BEARING = re.compile(r"\b(dir\w*|heading|course|wind|line|strip|run|leg|side)\b")
_LIMITS_DEG = (360, 90)
_OPEN_SEA_DEG = (np.pi, np.pi / 2)
"""All that radians could be mistaken for lies in the Gulf of Guinea."""
_METRES_A_DEGREE = 111_000
_SEA_LEVEL = re.compile(r" (above|below) sea level$", re.IGNORECASE)


@dataclass(frozen=True)
class Coordinates:
    """`places` are (rows, 2), with NaN for none. `unit_m` is that of x and y on a map, if their columns state it."""

    places: np.ndarray
    in_degrees: bool
    unit_m: float | None = None
    warnings: list[str] = field(default_factory=list)


def read_coordinates(table: Table, shortest_m: float) -> Coordinates | None:
    """None without such columns. A track is expected to be longer than `shortest_m`."""
    _check_widths(table)
    x, y = (find_column(table, *names) for names in _DEGREES)
    if x is not None and y is not None:
        places = _in_degrees(table, x, y)
        if stated_factor(table, x, ANGLE) or not _are_radians(places, shortest_m):
            return Coordinates(places, in_degrees=True)
        note = tr("The positions in {name} have no unit, and are read as radians.", name=table.name)
        return Coordinates(np.degrees(places), in_degrees=True, warnings=[note])
    x, y = (find_column(table, *names) for names in _MAP)
    if x is None or y is None:
        return None
    is_written = any(WRITTEN_ANGLE.fullmatch(cell) for cell in table.texts(x)[:100])
    if is_written or re.search(r"\b(deg\w*|rad\w*|lon\w*)\b|°", words(table.title(x))):
        return Coordinates(_in_degrees(table, x, y), in_degrees=True)
    places = np.column_stack([strict_numbers(table, x), strict_numbers(table, y)])
    return Coordinates(places, in_degrees=False, unit_m=stated_factor(table, x, LENGTH))


def _check_widths(table: Table) -> None:
    """Between spaces, a name or a value in two words moves all columns after it."""
    widest = max(map(len, table.rows))
    if table.is_spaced and table.header and widest != len(table.header):
        raise ThermoError(
            tr(
                "{name} has {names} column names and {values} values in a row. Spaces seem to stand both between and "
                "inside them. Save it with commas or tabs between the columns.",
                name=table.name,
                names=len(table.header),
                values=widest,
            )
        )


def _are_radians(places: np.ndarray, shortest_m: float) -> bool:
    known = places[np.isfinite(places).all(axis=1) & places.any(axis=1)]
    at_sea = len(known) > 1 and (np.abs(known) <= _OPEN_SEA_DEG).all()
    return bool(at_sea and np.hypot(*np.ptp(known, axis=0)) * _METRES_A_DEGREE < shortest_m)


def _in_degrees(table: Table, x: int, y: int) -> np.ndarray:
    """Letters right after both coordinates are their hemispheres, whatever those columns are called."""
    both_follow = _holds_sides(table, x + 1, 0) and _holds_sides(table, y + 1, 1)
    places = []
    for axis, column in enumerate((x, y)):
        letters = column + 1 if both_follow else _column_of_sides(table, axis)
        if letters is None:
            sides = np.full(len(table.rows), _side_in_title(table.title(column), axis))
        else:
            sides = np.array([_SIDES[axis].get(cell.lower(), 0) for cell in table.texts(letters)])
        places.append(_degrees(table, column, axis, sides))
    return np.column_stack(places)


def _side_in_title(title: str, axis: int) -> int:
    """-1 for a name like `Longitude (°W)`. “Degrees east” may well be negative, and `+E/-W` only explains the sign."""
    named = {_SIDES[axis][word] for word in words(title).split() if word in _SIDES[axis]}
    explains = re.search(r"neg|[-−] ?[ws]\b|[-−] ?(west|south)|d\W?m\W?s", title, re.IGNORECASE)
    return -1 if named == {-1} and not explains else 0


def _degrees(table: Table, column: int, axis: int, sides: np.ndarray) -> np.ndarray:
    """Longitudes for axis 0, and latitudes for axis 1. `sides` are the signs that stand elsewhere, or 0."""
    cells, sides = table.texts(column), sides.copy()
    written = np.array([bool(WRITTEN_ANGLE.fullmatch(cell)) for cell in cells])
    plain = (
        with_cells(table, column, lambda cell: "" if WRITTEN_ANGLE.fullmatch(cell) else cell)
        if written.any()
        else table
    )
    factor = stated_factor(table, column, ANGLE)
    values = strict_numbers(plain, column) * (factor or 1)
    for row in np.flatnonzero(written).tolist():
        values[row], own = _written_degrees(table, row, cells[row], axis)
        sides[row] = own or sides[row]
    known = values[np.isfinite(values) & (values != 0) & ~np.isin(values, (-999, -9999, -99999))]
    if known.size and np.median(np.abs(known)) > _LIMITS_DEG[axis]:
        raise ThermoError(
            tr(
                "{name}: “{column}” holds values like {value:.9g}, which are not degrees. Give decimal degrees, or "
                "call the columns x and y if they are on a map.",
                name=table.name,
                column=table.header[column],
                value=known[0],
            )
        )
    for row in np.flatnonzero((values < 0) & (sides > 0) & (values >= -_LIMITS_DEG[axis])).tolist():
        problem = tr("“{cell}” is negative, and yet marked as north or east. Remove one of the two.", cell=cells[row])
        raise cell_error(table, row, problem)
    return np.where(sides < 0, -np.abs(values), values)


def _written_degrees(table: Table, row: int, cell: str, axis: int) -> tuple[float, int]:
    """Of text like `1.42 W` or `52° 7' 24.4"`; and the sign that its letter gives, or 0."""
    parts = [float(part.replace(",", ".")) for part in re.findall(r"\d+(?:[.,]\d+)?", cell)]
    letter = "".join(re.findall(r"[NSEWO]", cell)).lower()
    if (letter and letter not in _SIDES[axis]) or max(parts[1:], default=0) > 60:
        name = (tr("longitude"), tr("latitude"))[axis]
        raise cell_error(table, row, tr("“{cell}” is not a {axis}. Correct it.", cell=cell, axis=name))
    size = sum(part / 60**place for place, part in enumerate(parts))
    return -size if re.match("[-−]", cell) else size, _SIDES[axis].get(letter, 0)


def _holds_sides(table: Table, column: int, axis: int) -> bool:
    first = {"".join(row[column : column + 1]).lower() for row in table.rows[:100]} - {""}
    return bool(first) and first <= _SIDES[axis].keys()


def _column_of_sides(table: Table, axis: int) -> int | None:
    """One of E and W, or of N and S, unless it is named like the direction of flight."""
    found = []
    for column in range(max(len(table.header), len(table.rows[0]))):
        if _holds_sides(table, column, axis):
            title = words("".join(table.header[column : column + 1]))
            is_named = bool(re.search(r"lon|lat|hem", title))
            if is_named or not _A_BEARING.search(title):
                found.append((not is_named, column))
    return min(found)[1] if found else None


def is_above_ground(table: Table, column: int) -> bool:
    return bool(re.search(r"\b(m?agl|rel|relative)\b|above (ground|take)", words(table.title(column))))


def _factors_beside(table: Table) -> np.ndarray | float:
    """To metres, from a column like `altitude_unit`."""
    for column, title in enumerate(table.header):
        if re.fullmatch(r"((alt|altitude|height|z|elevation) ?)?units?", words(title)):
            return np.array([factor_in(cell, LENGTH) or 1 for cell in table.texts(column)])
    return 1


def altitudes_m(table: Table, column: int) -> np.ndarray:
    """ExifTool says in words, or in a column of its own, which are below the sea."""
    cells = table.texts(column)
    below = np.array(["below" in cell.lower() for cell in cells])
    if (reference := find_column(table, f"{table.header[column]}Ref")) is not None:
        below |= [cell == "1" or "below" in cell.lower() for cell in table.texts(reference)]
    if any(map(_SEA_LEVEL.search, cells[:100])):
        table = with_cells(table, column, lambda cell: _SEA_LEVEL.sub("", cell))
    values = strict_numbers(table, column) * (stated_factor(table, column, LENGTH) or _factors_beside(table))
    return np.where(below, -np.abs(values), values)
