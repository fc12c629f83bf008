"""Rows in which commas are both the separator and the decimal mark."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from itertools import groupby

from .numerals import UNITS

_WHOLE = re.compile(r"[-+−]?[0-9]+").fullmatch
_FRACTION = re.compile(rf"[0-9]+(?: ?(?:{UNITS}))?").fullmatch
# “07” is a fraction, unless the program pads its numbers with zeros.
_PADDED = re.compile(r"0[0-9]+").fullmatch


def rejoined(
    rows: list[list[str]], widths: Sequence[int], columns: int, first: int, check: Callable[[], None] = lambda: None
) -> list[list[str] | None]:
    """Each row in `columns` cells, with its numbers from cell `first` on made whole; None where that is not settled.

    `widths` count the empty cells at the end of each row too.
    """
    shared = _shared_commas(rows, widths, columns, first)
    found: list[list[str] | None] = []
    for index, (row, width) in enumerate(zip(rows, widths)):
        if index % 5000 == 0:
            check()
        commas = shared or _decimal_commas([row], width, columns, first)
        found.append(None if commas is None else _joined(row, commas))
    return found


def paired_width(rows: list[list[str]], first: int) -> int | None:
    """The number of columns of a table without names, if its cells from `first` on are plainly halves of numbers."""
    width = max(map(len, rows))
    halves = [(row[at], row[at + 1]) for row in rows for at in range(first, len(row) - 1, 2)]
    if (width - first) % 2 or not all(_WHOLE(whole) and _FRACTION(fraction) for whole, fraction in halves):
        return None
    padded = any(_PADDED(fraction) for _, fraction in halves) and not any(_PADDED(whole) for whole, _ in halves)
    return (width + first) // 2 if padded else None


def _shared_commas(rows: list[list[str]], widths: Sequence[int], columns: int, first: int) -> list[int] | None:
    """Rows that are all of one length have their decimal commas in the same places, which any of them may show."""
    if len(set(map(len, rows))) > 1 or len(set(widths)) > 1:
        return None
    return _decimal_commas(rows, widths[0], columns, first)


def _decimal_commas(rows: list[list[str]], width: int, columns: int, first: int) -> list[int] | None:
    """The cells that a decimal comma follows, if only one choice leaves the right number of columns."""
    length = len(rows[0])
    possible = [
        at for at in range(first, length - 1) if all(_WHOLE(row[at]) and _FRACTION(row[at + 1]) for row in rows)
    ]
    likely = [at for at in possible if not any(_PADDED(row[at]) for row in rows)]
    # Empty cells at the end may be columns, or only padding.
    for extra in (width - columns, length - columns):
        if extra <= 0:
            return []
        for places in (likely, possible):
            runs = [[at for _, at in run] for _, run in groupby(enumerate(places), lambda item: item[1] - item[0])]
            most = [at for run in runs for at in run[::2]]
            if len(most) >= extra:
                # A run of two commas, as in 7,27,55, can be joined at either.
                settled = len(most) == extra and all(len(run) % 2 for run in runs)
                return most if settled else None
    return None


def _joined(row: list[str], commas: list[int]) -> list[str]:
    cells = row[:]
    for at in reversed(commas):
        cells[at : at + 2] = [f"{cells[at]},{cells[at + 1]}"]
    return cells
