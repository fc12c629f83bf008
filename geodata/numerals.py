"""Numbers as people write them, with either decimal mark."""

from __future__ import annotations

import re
from collections.abc import Iterable
from enum import IntEnum

from ..algorithms.translation import tr


class DecimalMark(IntEnum):
    AUTOMATIC = 0
    POINT = 1
    COMMA = 2

    @property
    def label(self) -> str:
        return (tr("Automatic"), tr("Point (1.5)"), tr("Comma (1,5)"))[self]


def _pattern(decimal: str, group: str) -> re.Pattern[str]:
    whole = rf"(?:\d+|[1-9]\d{{0,2}}(?:[{group} '’]\d{{3}})+)"
    return re.compile(
        rf"[+-]?(?:{whole}(?:[{decimal}]\d*)?|[{decimal}]\d+)(?:[eE][+-]?\d{{1,2}}|[eE][+-]0\d\d)?", re.ASCII
    )


_MARKS = {DecimalMark.POINT: (".", ","), DecimalMark.COMMA: (",", ".")}
_PATTERNS = {mark: _pattern(*signs) for mark, signs in _MARKS.items()}
_TYPOGRAPHY = str.maketrans({"−": "-", "–": "-", "\u00a0": " ", "\u202f": " ", "\u2009": " "})
_TYPOGRAPHY.update({0xFEE0 + ord(sign): sign for sign in "0123456789.,+-"})  # The full-width forms.


def readings(text: str) -> dict[DecimalMark, float]:
    """The value of the text under each decimal mark that it fits; `1,234` has two different ones."""
    text = text.translate(_TYPOGRAPHY).strip()
    return {
        mark: float(re.sub(rf"[{group} '’]", "", text).replace(decimal, "."))
        for mark, (decimal, group) in _MARKS.items()
        if len(text) < 60 and _PATTERNS[mark].fullmatch(text)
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
    own = evident_mark(cells)
    grouped = any(len(re.findall(r"[.,]", cell)) > 1 and readings(cell) for cell in cells)

    def value(cell: str) -> float | str | None:
        found = readings(cell)
        if len(set(found.values())) < 2:
            return next(iter(found.values()), None)
        if chosen or (own and grouped):
            return found[chosen or own]
        written = DecimalMark.POINT if "." in cell else DecimalMark.COMMA
        return found[written] if (own or usual or DecimalMark.POINT) == written else cell

    return [value(cell) for cell in cells]
