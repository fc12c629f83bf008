"""Numbers as people write them, with either decimal mark."""

from __future__ import annotations

import re
from collections.abc import Iterable
from enum import IntEnum

from ...algorithms.translation import tr


class DecimalMark(IntEnum):
    AUTOMATIC = 0
    POINT = 1
    COMMA = 2

    @property
    def label(self) -> str:
        return (tr("Automatic"), tr("Point (1.5)"), tr("Comma (1,5)"))[self]


def _pattern(decimal: str, group: str) -> re.Pattern[str]:
    # No bare mark after groups: “496.000,” is a number and a stray separator, not 496 thousand.
    grouped = rf"[1-9]\d{{0,2}}(?:[{group} '’]\d{{3}})+(?:[{decimal}]\d+)?"
    return re.compile(
        rf"[+-]?(?:\d+(?:[{decimal}]\d*)?|{grouped}|[{decimal}]\d+)(?:[eE][+-]?\d{{1,2}}|[eE][+-]0\d\d)?", re.ASCII
    )


_MARKS = {DecimalMark.POINT: (".", ","), DecimalMark.COMMA: (",", ".")}
_PATTERNS = {mark: _pattern(*signs) for mark, signs in _MARKS.items()}
_TO_PLAIN = {mark: str.maketrans(decimal, ".", f"{group} '’") for mark, (decimal, group) in _MARKS.items()}
_TYPOGRAPHY = str.maketrans({"−": "-", "–": "-", "\u00a0": " ", "\u202f": " ", "\u2009": " "})
_TYPOGRAPHY.update({0xFEE0 + ord(sign): sign for sign in "0123456789.,+-"})  # The full-width forms.

UNITS = (
    r"(?:Â?[°º˚]|deg ?) ?[CF]|[℃℉]|(?<= )[CFK]|% ?(?:RH|r[hHF]|HR|UR|RV)?|"
    r"m/s|km/h|mph|kn|kts?|k?[Ww]/m[²2]|[nµμumck]?m|ft|[Oo]hms?(?:[ .·-]?m)?|Ω[ .·]?m?|m?S/m|nT"
)
"""A regex for the units that people and loggers write after a number."""
_WITH_UNIT = re.compile(rf"(.{{0,40}}?\d) ?({UNITS})")

_PART = r"\d{1,3}(?:[.,]\d{1,15})?"
_MARKED_ANGLE = rf"{_PART} ?(?:deg|Â?[°º˚])(?: ?{_PART} ?['′’](?: ?{_PART} ?(?:\"\"?|''|[″”])?)?)?"
_SPACED_ANGLE = r"\d{1,3}[ :]\d\d?(?:[ :]\d\d?)?[.,]\d{1,15}"
_BARE_ANGLE = rf"(?:{_MARKED_ANGLE}|{_SPACED_ANGLE}|\d{{1,3}}[ :]\d\d?[ :]\d\d?|{_PART})"
LETTERED_ANGLE = rf"(?:[NSEWO] ?{_BARE_ANGLE}|[-−]?{_BARE_ANGLE} ?[NSEWO]|[-−+]?{_MARKED_ANGLE})"
"""A regex for a longitude or latitude with its hemisphere, or with signs for degrees, minutes and seconds."""
WRITTEN_ANGLE = re.compile(rf"{LETTERED_ANGLE}|[-−+]?(?:{_SPACED_ANGLE}|\d{{1,3}}[ :]\d\d?[ :]\d\d?)")
PLACE_ANGLE = rf"(?:{LETTERED_ANGLE}|[-−+]?\d{{1,3}} \d\d? \d\d?[.,]\d{{1,15}})"
"""A regex for those, and for degrees, minutes and seconds with spaces between them."""
IS_A_PLACE = re.compile(rf"(?=.*(?:[.,]\d{{3}}|['′’]| \d\d? )){PLACE_ANGLE}").fullmatch
"""Whether a cell is such an angle, and too exact to be a name like “N 5”."""


def split_unit(text: str) -> tuple[str, str]:
    """A number and the unit after it; or the text and nothing."""
    match = None if text[-1:].isdecimal() and not text.endswith("m2") else _WITH_UNIT.fullmatch(text)
    return (match[1], match[2]) if match and readings(match[1]) else (text, "")


def readings(text: str) -> dict[DecimalMark, float]:
    """The value of the text under each decimal mark that it fits; `1,234` has two different ones."""
    text = (text if text.isascii() else text.translate(_TYPOGRAPHY)).strip()
    return {
        mark: float(text.translate(_TO_PLAIN[mark]))
        for mark, pattern in _PATTERNS.items()
        if len(text) < 60 and pattern.fullmatch(text)
    }


def evident_mark(cells: Iterable[str]) -> DecimalMark:
    """The decimal mark that these cells prove; automatic if they prove neither, or both."""
    proven = {next(iter(found)) for found in map(readings, cells) if len(found) == 1}
    return proven.pop() if len(proven) == 1 else DecimalMark.AUTOMATIC


def column_values(cells: list[str], chosen: DecimalMark, usual: DecimalMark) -> list[float | str | None]:
    """Each cell as a number; None if it is no number, and its own text if it is ambiguous.

    A cell like `1,234` is read by the `chosen` mark, else by its neighbours, else by what is `usual` in the file.
    Its mark is taken to group thousands only on good evidence, since the error would be a thousandfold.
    """
    distinct = set(cells)
    own = evident_mark(distinct)
    grouped = any(cell.count(".") + cell.count(",") > 1 and readings(cell) for cell in distinct)

    def value(cell: str) -> float | str | None:
        found = readings(cell)
        if len(set(found.values())) < 2:
            return next(iter(found.values()), None)
        if chosen or (own and grouped):
            return found[chosen or own]
        written = DecimalMark.POINT if "." in cell.translate(_TYPOGRAPHY) else DecimalMark.COMMA
        return found[written] if (own or usual or DecimalMark.POINT) == written else cell

    values = {cell: value(cell) for cell in distinct}
    return [values[cell] for cell in cells]
