"""A table of where frames were taken, for those without tags or with worse ones."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, field, replace
from datetime import date
from pathlib import PurePosixPath

import numpy as np

from ...algorithms.camera import from_omega_phi_kappa
from ...algorithms.errors import ThermoError
from ...algorithms.translation import tr
from ..crs import parse_crs, same_crs
from ..text.coordinates import altitudes_m, is_above_ground, read_coordinates
from ..text.numerals import DecimalMark
from ..text.quantities import angles_deg, find_column
from ..text.row_times import DAY_S, are_written, in_likeliest_order, seconds_a_unit
from ..text.tables import Table
from .frame_tags import FrameTags
from .position_formats import read_positions

_NAMES = (
    *("file", "filename", "sourcefile", "name", "label", "image", "imagename", "frame", "photo", "photoid"),
    *("datei", "id"),
)
_LENGTHS = {
    "altitude_m": (
        *("altitude", "alt", "z", "elevation", "z/altitude", "gpsaltitude", "absolutealtitude"),
        *("ellipsoid height", "ellipsoidal height"),
    ),
    "height_m": ("height", "agl", "relativealtitude", "heightaboveground"),
}
_ANGLES = {
    "yaw_deg": ("gimbalyawdegree", "yaw", "heading", "flightyawdegree"),
    "pitch_deg": ("gimbalpitchdegree", "pitch"),
    "roll_deg": ("gimbalrolldegree", "roll"),
}
_TIME = (
    "time",
    "datetime",
    "timestamp",
    "subsecdatetimeoriginal",
    "datetimeoriginal",
    "createdate",
    "gpstime",
    "seconds",
)
_SHORTEST_FLIGHT_M = 25
"""Radians, read as degrees, make a site of 1.4 km this small."""
_STEADY_RAD = 0.12
"""How closely a gimbal holds its angles. More would take some small angles in degrees for radians."""
_UNIX_EPOCH_S, _SPREADSHEET_EPOCH_S = (DAY_S * day.toordinal() for day in (date(1970, 1, 1), date(1899, 12, 30)))


@dataclass(frozen=True)
class FrameTable:
    """Each frame's values by the fields of `FrameTags`, under its path in small letters and without its ending.

    `crs` is the one that the file names, and `unit_m` the unit that x and y state.
    """

    name: str
    rows: dict[str, dict[str, float]]
    in_degrees: bool
    has_unread_times: bool = False
    crs: str = ""
    unit_m: float | None = None
    warnings: list[str] = field(default_factory=list)

    def key(self, frame_name: str) -> str | None:
        """A row may name a frame with or without its folders, and with those that the card lay in."""
        path = _plain(frame_name)
        key = next((key for key in (path, path.rpartition("/")[2]) if key in self.rows), None)
        longer = [] if key is not None else [key for key in self.rows if key.endswith(f"/{path}")]
        return longer[0] if len(longer) == 1 else key

    def tags(self, frame_name: str, own: FrameTags) -> FrameTags:
        """The table's values over the frame's own. A frame without a row has no place."""
        key = self.key(frame_name)
        row = self.rows[key] if key is not None else {"x": math.nan, "y": math.nan}
        if "altitude_m" in row or "height_m" in row:
            own = replace(own, altitude_m=math.nan, height_m=math.nan)
        if "yaw_deg" in row:
            own = replace(own, spin_deg=0, has_attitude=own.has_attitude or "pitch_deg" in row)
        return replace(own, **row)  # type: ignore[arg-type]


def _plain(name: str) -> str:
    path = PurePosixPath(name.strip().replace("\\", "/").lower())
    return str(path.with_suffix("") if re.fullmatch(r"\.(r?jpe?g|tiff?)", path.suffix) else path)


def read_frame_table(path: str, mark: DecimalMark = DecimalMark.AUTOMATIC) -> FrameTable:
    source = read_positions(path, mark)
    table = source.table
    names, found = find_column(table, *_NAMES), read_coordinates(table, _SHORTEST_FLIGHT_M)
    if names is None or found is None:
        raise ThermoError(
            tr(
                "{name} needs columns named like file, longitude and latitude, or file, x and y. It has: {columns}.",
                name=table.name,
                columns=", ".join(f"“{title}”" for title in table.header) or "–",
            )
        )
    columns, warnings = {"x": found.places[:, 0], "y": found.places[:, 1]}, [source.warning, *found.warnings]
    in_degrees = found.in_degrees or bool(source.crs and same_crs(source.crs, parse_crs("EPSG:4326")))
    if in_degrees:  # What receivers write when they have no fix.
        found.places[~found.places.any(axis=1) | (np.abs(found.places) > (360, 90)).any(axis=1)] = np.nan
    for key, titles in _LENGTHS.items():
        if (column := find_column(table, *titles)) is not None:
            columns["height_m" if is_above_ground(table, column) else key] = altitudes_m(table, column)
    columns.update(_attitude(table, warnings))
    time = find_column(table, *_TIME)
    if time is not None:
        columns["seconds"] = _seconds(table, time)
    unread = time is not None and bool(np.isnan(columns["seconds"]).any())
    rows = _by_name(table, names, columns)
    return FrameTable(table.name, rows, in_degrees, unread, source.crs, found.unit_m, list(filter(None, warnings)))


def _attitude(table: Table, warnings: list[str]) -> dict[str, np.ndarray]:
    found = {key: column for key, names in _ANGLES.items() if (column := find_column(table, *names)) is not None}
    turns = [column for name in ("omega", "phi", "kappa") if (column := find_column(table, name)) is not None]
    if "yaw_deg" not in found and len(turns) == 3:
        return dict(zip(_ANGLES, from_omega_phi_kappa(_in_degrees(table, turns, warnings)).T))
    angles = dict(zip(found, _in_degrees(table, list(found.values()), warnings).T)) if found else {}
    pitches = np.nan_to_num(angles.get("pitch_deg", np.zeros(1)))
    is_gimbal = "pitch_deg" in found and "gimbal" in table.header[found["pitch_deg"]].lower() and pitches.any()
    if is_gimbal or np.median(pitches) < -45:  # A gimbal's is -90° straight down.
        angles["pitch_deg"] = angles["pitch_deg"] + 90
        if "roll_deg" in angles:
            angles["spin_deg"] = angles.pop("roll_deg")
    return angles


def _in_degrees(table: Table, columns: list[int], warnings: list[str]) -> np.ndarray:
    """Radians without a unit show in a gimbal's pitch of -π/2, or in strips whose headings lie π apart.

    Others pass for a level camera that faces north, and the pictures then overrule that.
    """
    angles, has_units = angles_deg(table, columns)
    known = np.nan_to_num(angles)
    if has_units or np.abs(known).max() > 2 * np.pi + 0.01:
        return angles
    looks_down = (np.abs(known + np.pi / 2).max(axis=0) < _STEADY_RAD).any()
    along, across = (np.abs(np.exp(1j * turns * known).mean(axis=0)) for turns in (1, 2))
    if not (looks_down or ((along < 0.5) & (across > np.cos(4 * _STEADY_RAD))).any()):
        return angles
    warnings.append(tr("The angles in {name} have no unit, and are read as radians.", name=table.name))
    return np.asarray(np.degrees(angles))


def _seconds(table: Table, column: int) -> np.ndarray:
    """Since 1970, where there are dates. Times only tell the order and the pauses, so unknown forms are NaN."""
    cells = table.texts(column)
    if not are_written(cells):
        values = table.numbers(column, required=False)
        unit_s = seconds_a_unit(table, column, values)
        if unit_s != DAY_S:
            return np.asarray(values * unit_s)
        if not (values > 1).any():  # A spreadsheet's times of day.
            return _dated(table, values * DAY_S)
        return np.asarray(values * DAY_S + _SPREADSHEET_EPOCH_S - _UNIX_EPOCH_S)
    seconds = in_likeliest_order(cells)[0]
    if (seconds > 2 * DAY_S).any():
        return np.asarray(seconds - _UNIX_EPOCH_S)
    return _dated(table, seconds)


def _dated(table: Table, seconds: np.ndarray) -> np.ndarray:
    """Times of day on the dates of their rows. Without dates, a step back by over half a day is one into the next."""
    if (day := find_column(table, "date", "datum")) is not None:
        written = in_likeliest_order(table.texts(day))[0]
        days = (
            written if np.isfinite(written).any() else table.numbers(day, required=False) * DAY_S + _SPREADSHEET_EPOCH_S
        )
        if np.isfinite(days).any():
            return np.asarray(days // DAY_S * DAY_S + seconds - _UNIX_EPOCH_S)
    known = np.isfinite(seconds)
    seconds[known] += DAY_S * np.cumsum(np.diff(seconds[known], prepend=seconds[known][:1]) < -DAY_S / 2)
    return seconds


def _by_name(table: Table, names: int, columns: dict[str, np.ndarray]) -> dict[str, dict[str, float]]:
    paths = [_plain(name) for name in table.texts(names)]
    bare = [path.rpartition("/")[2] for path in paths]
    rows: dict[str, dict[str, float]] = {}
    for index, key in enumerate(bare if len(set(bare)) == len(set(paths)) else paths):
        row = {name: float(values[index]) for name, values in columns.items()}
        row = {name: value for name, value in row.items() if name in "xy" or math.isfinite(value)}
        if key in rows and rows[key] != row:
            raise ThermoError(
                tr("{name} has two rows for the frame “{frame}”. Remove one.", name=table.name, frame=key)
            )
        rows[key] = row
    return rows
