"""A drawing for CAD, as DXF of release 12, which every CAD program and total station reads."""

from __future__ import annotations

import re
from dataclasses import dataclass

import numpy as np

_CODE_PAGE = "cp1252"
_DASH = 0.5
"""In map units, as is the height of a name."""
_TEXT_HEIGHT = 1.5
_DECIMALS = 4

Pairs = list[tuple[int, object]]


@dataclass(frozen=True)
class Figure:
    """One named thing on a `layer`. Its `lines` are drawn whole, and its `gaps` dashed."""

    layer: str
    name: str
    place: np.ndarray
    lines: list[np.ndarray]
    gaps: list[np.ndarray]


def _text(value: str) -> str:
    """On one line, and with nothing that CAD would take for a code."""
    plain = re.sub(r"[\x00-\x1f\x7f]", " ", value)[:250].replace("^", "^ ")
    plain = re.sub(r"\\(?=[UM]\+)", "/", plain.replace("%", "%%%") if "%%" in plain else plain)
    return "".join(each if each.encode(_CODE_PAGE, "ignore") else f"\\U+{min(ord(each), 0xFFFD):04X}" for each in plain)


def _at(point: np.ndarray) -> Pairs:
    return [(10, f"{point[0]:.{_DECIMALS}f}"), (20, f"{point[1]:.{_DECIMALS}f}")]


def _polyline(points: np.ndarray, layer: str, line_type: str) -> Pairs:
    is_closed = len(points) > 3 and bool((points[0] == points[-1]).all())
    pairs: Pairs = [(0, "POLYLINE"), (8, layer), (6, line_type), (66, 1), *_at(np.zeros(2)), (70, int(is_closed))]
    for point in points[:-1] if is_closed else points:
        pairs += [(0, "VERTEX"), (8, layer), *_at(point)]
    return [*pairs, (0, "SEQEND"), (8, layer)]


def _section(name: str, content: Pairs) -> Pairs:
    return [(0, "SECTION"), (2, name), *content, (0, "ENDSEC")]


def _table(kind: str, rows: list[Pairs]) -> Pairs:
    entries = [pair for row in rows for pair in ((0, kind), *row)]
    return [(0, "TABLE"), (2, kind), (70, len(rows)), *entries, (0, "ENDTAB")]


def dxf(figures: list[Figure], colours: dict[str, int]) -> bytes:
    """`colours` has CAD's number of a colour for each layer. Only layers with a figure are written."""
    header: Pairs = [(9, "$ACADVER"), (1, "AC1009"), (9, "$DWGCODEPAGE"), (3, "ANSI_1252")]
    if figures:
        points = np.vstack([line for each in figures for line in (each.place, *each.lines, *each.gaps)])
        header += [(9, "$EXTMIN"), *_at(points.min(axis=0)), (9, "$EXTMAX"), *_at(points.max(axis=0))]
    line_types: list[Pairs] = [
        [(2, "CONTINUOUS"), (70, 0), (3, ""), (72, 65), (73, 0), (40, 0.0)],
        [(2, "DASHED"), (70, 0), (3, ""), (72, 65), (73, 2), (40, 2 * _DASH), (49, _DASH), (49, -_DASH)],
    ]
    used = [name for name in colours if any(each.layer == name for each in figures)]
    layers: list[Pairs] = [[(2, name), (70, 0), (62, colours[name]), (6, "CONTINUOUS")] for name in used]
    entities: Pairs = []
    for each in figures:
        for lines, line_type in ((each.lines, "CONTINUOUS"), (each.gaps, "DASHED")):
            entities += [pair for line in lines for pair in _polyline(line, each.layer, line_type)]
        entities += [(0, "TEXT"), (8, each.layer), *_at(each.place), (40, _TEXT_HEIGHT), (1, _text(each.name))]
    tables = _table("LTYPE", line_types) + _table("LAYER", layers)
    pairs = [*_section("HEADER", header), *_section("TABLES", tables), *_section("ENTITIES", entities), (0, "EOF")]
    return "".join(f"{code:3}\r\n{value}\r\n" for code, value in pairs).encode(_CODE_PAGE)
