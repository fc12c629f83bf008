"""Photogrammetry programs' tables of camera positions, given the column names and the CRS that they imply.

| Program | Known by | Columns |
|---|---|---|
| OpenDroneMap, `geo.txt` | A first line that names a CRS | file, x, y, z, yaw, pitch, roll; angles of 0 are unknown |
| Metashape | Names in a comment, and `# CoordinateSystem:` | Estimated values before measured ones |
| Pix4D | No names | file, latitude, longitude or x, y, z; then omega, phi, kappa, or yaw, pitch, roll |
"""

from __future__ import annotations

import re
from dataclasses import dataclass, replace

import numpy as np

from ...algorithms.errors import ThermoError
from ...algorithms.translation import tr
from ..crs import is_on_earth, parse_crs
from ..text.numerals import DecimalMark, readings
from ..text.tables import Table, read_table, simplified

_PROJECTION = r"EPSG:\d+|\+proj=|WGS ?84 UTM \d"
_ESTIMATED = {"xest": "x", "yest": "y", "zest": "z", "yawest": "yaw", "pitchest": "pitch", "rollest": "roll"}
_MEASURED = re.compile(r"[xyz](longitude|latitude|easting|northing|east|north|altitude)?|yaw|pitch|roll")


@dataclass(frozen=True)
class Positions:
    """`crs` is empty unless the file names one."""

    table: Table
    crs: str = ""
    warning: str = ""


def read_positions(path: str, mark: DecimalMark) -> Positions:
    table = read_table(path, decimal_mark=mark, comment=rf"#\s|{_PROJECTION}")
    notes = [note.strip('",;\t ').replace('""', '"') for note in table.notes]
    projection = next((note for note in notes if re.match(_PROJECTION, note, re.IGNORECASE)), "")
    if projection and not table.header:
        return Positions(_open_drone_map(table), _crs(table, projection))
    system = next((note.partition(":")[2] for note in notes if re.match(r"# ?CoordinateSystem:", note)), "")
    crs = parse_crs(system) if system else ""
    if not table.header:
        names = next((note for note in reversed(notes) if re.match(r"# *\w+ *[,;\t] *\w.*[,;\t]", note)), "")
        table = replace(
            table, header=[title.strip("# ") for title in re.split("[,;\t]", names) if names], is_spaced=False
        )
    is_named = table.header and "coordinate1" not in map(simplified, table.header)
    if is_named or len(table.rows[0]) < 3 or readings(table.rows[0][0]):
        return Positions(_estimated_first(table), crs if is_on_earth(crs) else "")
    return _pix4d(table)


def _crs(table: Table, text: str) -> str:
    zone = re.fullmatch(r"WGS ?84 UTM (\d\d?) ?([NS])", text, re.IGNORECASE)
    crs = parse_crs(f"EPSG:{(32600 if zone[2] in 'Nn' else 32700) + int(zone[1])}" if zone else text)
    if not crs:
        raise ThermoError(tr("{name} names the CRS “{crs}”, which is not known.", name=table.name, crs=text[:80]))
    return crs


def _open_drone_map(table: Table) -> Table:
    has_angles = any(np.nan_to_num(table.numbers(column, required=False)).any() for column in (4, 5, 6))
    names = ["file", "x", "y", "z", "yaw", "pitch", "roll"]
    return replace(table, header=names[: min(7 if has_angles else 4, max(map(len, table.rows)))], is_spaced=False)


def _estimated_first(table: Table) -> Table:
    """Metashape's adjusted values are the better ones, where it has found them."""
    names = [simplified(title) for title in table.header]
    estimated = {_ESTIMATED[name]: n for n, name in enumerate(names) if name in _ESTIMATED and any(table.texts(n))}
    header = list(table.header)
    for column, name in enumerate(names):
        if name in _ESTIMATED:
            header[column] = _ESTIMATED[name] if column in estimated.values() else ""
        elif _MEASURED.fullmatch(name) and (name if name in _ESTIMATED.values() else name[0]) in estimated:
            header[column] = ""
    return replace(table, header=header)


def _pix4d(table: Table) -> Positions:
    first, second, _, *angles = (np.abs(np.nan_to_num(table.numbers(n, required=False))) for n in range(1, 7))
    if max(first.max(), second.max()) > 180:
        names = ["file", "x", "y", "altitude"]
    else:
        names = ["file", *(("latitude", "longitude") if first.max() <= 90 else ("longitude", "latitude")), "altitude"]
    if min(map(len, table.rows)) >= 7:
        # PIX4Dmapper puts the turn about the vertical last, and PIX4Dmatic first. The other two are small.
        is_gimbal = np.median(angles[1]) > 45
        is_last = angles[2].mean() > angles[0].mean() and not is_gimbal
        names += table.header[4:7] or (["omega", "phi", "kappa"] if is_last else ["yaw", "pitch", "roll"])
    names = names[: max(map(len, table.rows))]
    warning = tr(
        "{name} has no column names, and is read in Pix4D's order: {columns}. If that is wrong, add a row of names.",
        name=table.name,
        columns=", ".join(names),
    )
    return Positions(replace(table, header=names, is_spaced=False), warning=warning)
