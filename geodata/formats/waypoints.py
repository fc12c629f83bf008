"""Waypoints and tracks as the text of a GPX, KML or CSV file."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Callable
from dataclasses import dataclass
from html import escape
from typing import Any

import numpy as np

from ..text.tables import inert

_HEAD = '<?xml version="1.0" encoding="UTF-8"?>'
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


@dataclass(frozen=True)
class Waypoint:
    """`place` and the points of its `tracks` are longitude and latitude in WGS 84."""

    name: str
    description: str
    place: np.ndarray
    tracks: list[np.ndarray]
    attributes: dict[str, Any]


def _text(value: object) -> str:
    return escape(_NOT_IN_XML.sub(" ", str(value)))


def _degrees(value: float) -> str:
    """To a millimetre."""
    return f"{value:.8f}"


def gpx(waypoints: list[Waypoint]) -> str:
    def at(point: np.ndarray) -> str:
        return f'lat="{_degrees(point[1])}" lon="{_degrees(point[0])}"'

    lines = [_HEAD, '<gpx version="1.1" creator="ThermoProspect" xmlns="http://www.topografix.com/GPX/1/1">']
    for each in waypoints:
        # Some receivers show the comment and others the description.
        words = f"<cmt>{_text(each.description)}</cmt><desc>{_text(each.description)}</desc>"
        lines.append(f"<wpt {at(each.place)}><name>{_text(each.name)}</name>{words}</wpt>")
    for each in (each for each in waypoints if each.tracks):
        lines.append(f"<trk><name>{_text(each.name)}</name><desc>{_text(each.description)}</desc>")
        for track in each.tracks:
            lines += ["<trkseg>", *(f"<trkpt {at(point)}/>" for point in track), "</trkseg>"]
        lines.append("</trk>")
    return "\n".join([*lines, "</gpx>", ""])


def kml(waypoints: list[Waypoint]) -> str:
    def coordinates(points: np.ndarray) -> str:
        return "<coordinates>" + " ".join(f"{_degrees(x)},{_degrees(y)}" for x, y in points) + "</coordinates>"

    def placemark(each: Waypoint, geometry: str) -> str:
        description = _text(escape(each.description, quote=False))  # Viewers take it as HTML.
        data = "".join(
            f'<Data name="{_text(key)}"><value>{_text(value)}</value></Data>' for key, value in each.attributes.items()
        )
        words = f"<name>{_text(each.name)}</name><description>{description}</description>"
        return f"<Placemark>{words}<ExtendedData>{data}</ExtendedData>{geometry}</Placemark>"

    lines = [_HEAD, '<kml xmlns="http://www.opengis.net/kml/2.2"><Document>', "<Folder><name>waypoints</name>"]
    lines += [placemark(each, f"<Point>{coordinates(each.place[None])}</Point>") for each in waypoints]
    lines.append("</Folder><Folder><name>tracks</name>")
    for each in (each for each in waypoints if each.tracks):
        parts = "".join(f"<LineString>{coordinates(track)}</LineString>" for track in each.tracks)
        lines.append(placemark(each, f"<MultiGeometry>{parts}</MultiGeometry>" if len(each.tracks) > 1 else parts))
    return "\n".join([*lines, "</Folder></Document></kml>", ""])


def table(waypoints: list[Waypoint]) -> str:
    """A row for each waypoint, with its tracks as WKT in the last column."""
    ours = ("name", "latitude", "longitude", "track")
    keys = list(dict.fromkeys(key for each in waypoints for key in each.attributes if key not in ours))
    text = io.StringIO()
    text.write("\N{BYTE ORDER MARK}")  # Without it, spreadsheets take the text for a legacy code page.
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow([*ours[:3], *map(inert, keys), ours[3]])
    for each in waypoints:
        parts = [", ".join(f"{_degrees(x)} {_degrees(y)}" for x, y in track) for track in each.tracks]
        track = "MULTILINESTRING (" + ", ".join(f"({part})" for part in parts) + ")" if parts else ""
        cells = [inert(each.attributes.get(key)) for key in keys]
        writer.writerow([inert(each.name), _degrees(each.place[1]), _degrees(each.place[0]), *cells, track])
    return text.getvalue()


FORMATS: dict[str, Callable[[list[Waypoint]], str]] = {".gpx": gpx, ".kml": kml, ".csv": table}
