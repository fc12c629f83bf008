"""A table of where frames were taken, for those without tags or with worse ones."""

from __future__ import annotations

import math
import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import datetime, timezone
from pathlib import PurePosixPath

import numpy as np

from ...algorithms.errors import ThermoError
from ...algorithms.translation import tr
from ..text.numerals import DecimalMark
from ..text.tables import Table, read_table
from .frame_tags import FrameTags

_NAMES = ("file", "filename", "name", "label", "image", "imagename", "frame", "photo", "datei")
_PLACES = {
    True: (("longitude", "lon", "long", "lng", "gpslongitude"), ("latitude", "lat", "gpslatitude")),
    False: (("x", "easting", "east", "x_est", "x/easting"), ("y", "northing", "north", "y_est", "y/northing")),
}
_LENGTHS = {
    "altitude_m": ("altitude", "alt", "z", "elevation", "z_est", "z/altitude", "gpsaltitude", "absolutealtitude"),
    "height_m": ("height", "height_m", "agl", "relativealtitude", "heightaboveground"),
}
_ANGLES = {
    "yaw_deg": ("gimbalyawdegree", "yaw", "heading", "yaw_est", "yaw_deg", "heading_deg"),
    "pitch_deg": ("gimbalpitchdegree", "pitch", "pitch_est", "pitch_deg"),
    "roll_deg": ("gimbalrolldegree", "roll", "roll_est", "roll_deg"),
}
_TIME = re.compile(r"(\d{4})[-:/](\d\d)[-:/](\d\d)[T ](\d\d):(\d\d):(\d\d(?:\.\d+)?)")


@dataclass(frozen=True)
class FrameTable:
    """Each frame's values by the fields of `FrameTags`, under its path in small letters and without its ending."""

    name: str
    rows: dict[str, dict[str, float]]
    in_degrees: bool
    has_unread_times: bool = False

    def key(self, frame_name: str) -> str | None:
        """A row may name a frame with or without its folders."""
        path = _plain(frame_name)
        return next((key for key in (path, path.rpartition("/")[2]) if key in self.rows), None)

    def tags(self, frame_name: str, own: FrameTags) -> FrameTags:
        """The table's values over the frame's own. A frame without a row has no place."""
        key = self.key(frame_name)
        row = self.rows[key] if key is not None else {"x": math.nan, "y": math.nan}
        if "altitude_m" in row or "height_m" in row:
            own = replace(own, altitude_m=math.nan, height_m=math.nan)
        if "yaw_deg" in row:
            own = replace(own, spin_deg=0)
        return replace(own, **row)  # type: ignore[arg-type]


def _plain(name: str) -> str:
    path = PurePosixPath(name.strip().replace("\\", "/").lower())
    return str(path.with_suffix("") if re.fullmatch(r"\.(r?jpe?g|tiff?)", path.suffix) else path)


def read_frame_table(path: str, mark: DecimalMark = DecimalMark.AUTOMATIC) -> FrameTable:
    table = read_table(path, decimal_mark=mark)
    names = table.find(*_NAMES)
    places = {degrees: [table.find(*titles) for titles in axes] for degrees, axes in _PLACES.items()}
    in_degrees = None not in places[True]
    x, y = places[in_degrees]
    if names is None or x is None or y is None:
        raise ThermoError(
            tr(
                "{name} needs columns named like file, longitude and latitude, or file, x and y. It has: {columns}.",
                name=table.name,
                columns=", ".join(f"“{title}”" for title in table.header) or "–",
            )
        )
    columns = {"x": table.numbers(x, required=False), "y": table.numbers(y, required=False)}
    for fields, read in ((_LENGTHS, table.metres), (_ANGLES, table.numbers)):
        found = {field: table.find(*titles) for field, titles in fields.items()}
        columns.update({field: _whole(table, read, column) for field, column in found.items() if column is not None})
    if "pitch_deg" in columns and np.nanmedian(columns["pitch_deg"]) < -45:  # A gimbal's, which is -90° straight down.
        columns["pitch_deg"] += 90
        if "roll_deg" in columns:
            columns["spin_deg"] = columns.pop("roll_deg")
    time = table.find("time", "datetime", "timestamp", "datetimeoriginal", "seconds")
    if time is not None:
        columns["seconds"] = np.array([_seconds(cell) for cell in table.texts(time)])
    unread = time is not None and bool(np.isnan(columns["seconds"]).any())
    return FrameTable(table.name, _by_name(table, names, columns), in_degrees, unread)


def _whole(table: Table, read: Callable[..., np.ndarray], column: int) -> np.ndarray:
    """Cells may be empty, but not hold words."""
    values = read(column, required=False)
    for place, cell, value in zip(table.places, table.texts(column), values):
        if cell and math.isnan(value):
            problem = tr(
                "column {column} should hold a number and has “{cell}”. Correct or remove it.",
                column=column + 1,
                cell=cell[:40],
            )
            raise ThermoError(tr("{name}, {place}: {problem}", name=table.name, place=place, problem=problem))
    return values


def _seconds(cell: str) -> float:
    """Of an ISO time, or a plain number. Times only tell the order and the pauses, so any other form is passed over."""
    match = _TIME.match(cell)
    try:
        if match:
            year, month, day, hour, minute = map(int, match.groups()[:5])
            return datetime(year, month, day, hour, minute, tzinfo=timezone.utc).timestamp() + float(match[6])
        return float(cell.replace(",", "."))
    except ValueError:
        return math.nan


def _by_name(table: Table, names: int, columns: dict[str, np.ndarray]) -> dict[str, dict[str, float]]:
    paths = [_plain(name) for name in table.texts(names)]
    bare = [path.rpartition("/")[2] for path in paths]
    rows: dict[str, dict[str, float]] = {}
    for index, key in enumerate(bare if len(set(bare)) == len(set(paths)) else paths):
        row = {field: float(values[index]) for field, values in columns.items()}
        row = {field: value for field, value in row.items() if field in "xy" or math.isfinite(value)}
        if key in rows and rows[key] != row:
            raise ThermoError(
                tr("{name} has two rows for the frame “{frame}”. Remove one.", name=table.name, frame=key)
            )
        rows[key] = row
    return rows
