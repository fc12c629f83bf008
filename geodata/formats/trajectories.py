"""The text exports of Applanix's POSPac and NovAtel's Inertial Explorer, whose rows do not split as their names do.

Both give roll with the right side down, pitch with the nose up and the heading from true north, as `projectframe` does.
"""

from __future__ import annotations

import re

from ...algorithms.errors import ThermoError
from ...algorithms.translation import tr
from ..text.delimited import SNIFFED_LINES
from ..text.numerals import DecimalMark
from ..text.tables import LinePlaces, Table

_A_NUMBER_FIRST = re.compile(r"\s*[-+]?\d")
_A_UNIT = re.compile(r"\(([^()]{0,30})\)")
_IN_THREE_PARTS = re.compile(r"D M S", re.IGNORECASE)
_WITHOUT_UNIT = re.compile(r"Q|NS|SeqNum|Station|AmbStatus")
_POSPAC_UNITS = {
    "time": "TIME",
    "position": "EASTING|NORTHING|.* HEIGHT",
    "lat, long": "LATITUDE|LONGITUDE",
    "orientation angles and SD": "ROLL|PITCH|HEADING",
}


def read_trajectory(text: str, name: str) -> Table | None:
    """None for any other table."""
    lines = text.splitlines()
    filled = [number for number, line in enumerate(lines[:SNIFFED_LINES]) if line.strip()]
    for number, following in zip(filled, filled[1:]):
        line, below = lines[number], lines[following]
        if re.match(r"\s*TIME,", line) and below.lstrip().startswith("(time in"):
            header = [title.strip() for title in line.split(",")]
            return _table(name, lines, following, header, [_pospac_unit(title, below) for title in header])
        is_spaced = not re.search("[,;\t]", line + below)
        if is_spaced and re.search(r"\bH-(Ell|MSL)\b", line) and "(" in below and not _A_UNIT.sub("", below).strip():
            return _table(name, lines, following, line.split(), _units_under(line, below))
    return None


def _pospac_unit(title: str, sentence: str) -> str:
    """From a line like `(time in Sec, position in Meters, lat, long in Degrees, …)`."""
    for subject, titles in _POSPAC_UNITS.items():
        if re.fullmatch(titles, title) and (match := re.search(rf"{subject} in ([^,)]+)", sentence)):
            return match[1]
    return ""


def _units_under(names: str, units: str) -> list[str]:
    """Some columns have none. Names and units end in the same place, unless their spacing was lost."""
    ends = [match.end() for match in re.finditer(r"\S+", names)]
    found = {match.end(): match[1] for match in _A_UNIT.finditer(units)}
    if found.keys() <= set(ends):
        return [found.get(end, "") for end in ends]
    in_turn = iter(found.values())
    lacking = len(found) < len(ends)
    return ["" if lacking and _WITHOUT_UNIT.fullmatch(name) else next(in_turn, "") for name in names.split()]


def _table(name: str, lines: list[str], after: int, header: list[str], units: list[str]) -> Table:
    widths = [3 if _IN_THREE_PARTS.search(unit) else 1 for unit in units]
    starts = [sum(widths[:column]) for column in range(len(widths) + 1)]
    numbers = [number for number in range(after + 1, len(lines)) if _A_NUMBER_FIRST.match(lines[number])]
    rows = []
    for number in numbers:
        cells = (
            re.split(r",\s+|\s+", lines[number].strip()) if " " in lines[number].strip() else lines[number].split(",")
        )
        if len(cells) != starts[-1]:
            raise ThermoError(
                tr(
                    "{name}, line {number}: there are {count} values, where the column names need {needed}.",
                    name=name,
                    number=number + 1,
                    count=len(cells),
                    needed=starts[-1],
                )
            )
        rows.append(cells if max(widths) == 1 else [" ".join(cells[a:b]) for a, b in zip(starts, starts[1:])])
    if not rows:
        raise ThermoError(tr("{name} has no rows of numbers.", name=name))
    return Table(
        name, header, rows, LinePlaces([n + 1 for n in numbers]), [], usual_mark=DecimalMark.POINT, units=units
    )
