"""Splitting text into rows and cells, whatever separates them."""

from __future__ import annotations

import csv
import re
from array import array
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

import numpy as np

from ...algorithms.errors import ThermoError
from ...algorithms.translation import tr
from .numerals import IS_A_PLACE, PLACE_ANGLE, UNITS, readings
from .timestamps import NAMED_DATE

MAX_ROWS = 1_000_000
MAX_CELLS = 12_000_000
SNIFFED_LINES = 300
_UNIT_IN_LINE = re.compile(rf'(?<=\d) ?(?:{UNITS})(?=[" ]{{0,9}}(?:[,;\t]|$))')
_ANGLE_IN_LINE = re.compile(rf'(?<![^,;\t])[" ]{{0,2}}({PLACE_ANGLE})"?(?![^,;\t])')
_WHOLLY_QUOTED = re.compile(r'"((?:[^"]|"")*)"[,;\t]*')
_HAS_CONTENT = re.compile(r'[^\s,;"]').search
_MOST_SHARED_CELLS = 200_000


@dataclass(frozen=True)
class Rows:
    """The `cells` of each record, without empty ones at the end; the number of its first line; the comments.

    `widths` count each record's cells with the empty ones.
    """

    cells: list[list[str]]
    lines: Sequence[int]
    notes: list[str]
    delimiter: str
    widths: Sequence[int] = ()


def split_rows(text: str, name: str, comment: str, check: Callable[[], None] = lambda: None) -> Rows:
    """Lines that start with `comment`, a regex, are notes. `check` is called now and then, and may raise."""
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    if text.count("\n") > MAX_ROWS or max(map(text.count, "\t;,")) > MAX_CELLS:
        raise _too_large(name)
    is_note = re.compile(rf'"?(?:{comment})|"?sep=.?"?$|```', re.IGNORECASE).match

    def content(notes: list[str]) -> Iterator[tuple[int, str]]:
        for number, match in enumerate(re.finditer(r"(?m)^.*$", text), 1):
            if number % 5000 == 0:
                check()
            line = match[0]
            if _HAS_CONTENT(line) and is_note(line.lstrip()):
                notes.append(line.strip())
            elif _HAS_CONTENT(line):
                yield number, line

    first = [line[:20_000] for _, line in islice(content([]), SNIFFED_LINES)]
    # A spreadsheet that took each line for one cell saves it in quotes.
    wrapped = 2 * sum(bool(_WHOLLY_QUOTED.fullmatch(line)) for line in first) > len(first)
    delimiter = _delimiter([_unwrapped(line) for line in first] if wrapped else first)

    notes: list[str] = []
    pending: list[tuple[int, int]] = []

    def lines() -> Iterator[str]:
        for number, line in content(notes):
            line = _unwrapped(line) if wrapped else line
            pending.append((number, line.count('"')))
            line = " ".join(line.split()) if delimiter == " " else line
            yield (line.rstrip(",;") if delimiter in " \t" else line) + "\n"

    rows, numbers, widths, total = [], array("l"), array("l"), 0
    # Readings repeat, and a long record fits in memory if equal cells are one object.
    shared: dict[str, str] = {}
    try:
        for record in csv.reader(lines(), delimiter=delimiter, skipinitialspace=True):
            # A quote that is never closed swallows the rows after it.
            if len(pending) > 1 and sum(quotes for _, quotes in pending) % 2:
                raise csv.Error
            cells = [shared.setdefault(cell, cell) for cell in map(str.strip, record)]
            widths.append(len(cells))
            while cells and not cells[-1]:
                cells.pop()
            total += len(cells)
            if total > MAX_CELLS:
                raise _too_large(name)
            if len(shared) > _MOST_SHARED_CELLS:
                shared.clear()
            numbers.append(pending[0][0])
            rows.append(cells[:])
            pending.clear()
    except csv.Error as error:
        raise ThermoError(
            tr("{name}, line {number}: a quotation mark is never closed.", name=name, number=pending[0][0])
        ) from error
    return Rows(rows, numbers, notes, delimiter, widths)


def _too_large(name: str) -> ThermoError:
    return ThermoError(
        tr("{name} has over {rows} lines or {cells} cells. Split it.", name=name, rows=MAX_ROWS, cells=MAX_CELLS)
    )


def _unwrapped(line: str) -> str:
    match = _WHOLLY_QUOTED.fullmatch(line)
    return match[1].replace('""', '"') if match else line


def numeric_cells(row: list[str]) -> int:
    return sum(bool(readings(cell)) for cell in row)


def _as_a_number(cell: re.Match[str]) -> str:
    """A line that is nothing but three numbers with spaces between them has three cells."""
    return "0" if cell[0] != cell.string and IS_A_PLACE(cell[1]) else cell[0]


def _delimiter(lines: list[str]) -> str:
    """Tabs or semicolons if they split the rows, for commas and spaces also occur inside cells."""
    lines = [_ANGLE_IN_LINE.sub(_as_a_number, line.rstrip(",; \t")) for line in lines]
    lines = [_UNIT_IN_LINE.sub("", NAMED_DATE.sub("date", line)).rstrip(",; ") for line in lines]
    counts = {}
    for delimiter in "\t;, ":
        rows = [re.split(r"\s+" if delimiter == " " else delimiter, line.strip(" ")) for line in lines]
        counts[delimiter] = [numeric_cells([cell.strip('" ') for cell in row]) for row in rows if len(row) > 1]
    most_rows = max(np.count_nonzero(found) for found in counts.values())
    for delimiter in "\t;":
        if np.count_nonzero(counts[delimiter]) > most_rows / 2:
            return delimiter
    loose_commas = sum(len(re.findall(r",\s+[-+\d]", line)) for line in lines)
    return " " if sum(counts[" "]) - loose_commas > sum(counts[","]) else ","
