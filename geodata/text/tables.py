"""The one reader of users' text tables."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import compress
from pathlib import Path
from typing import Any

import numpy as np

from ...algorithms.errors import ThermoError
from ...algorithms.translation import tr
from ...algorithms.units import unit_of_tag
from .delimited import SNIFFED_LINES, numeric_cells, split_rows
from .numerals import IS_A_PLACE, UNITS, DecimalMark, column_values, evident_mark, readings, split_unit
from .text_files import read_text

_METRES = {"mm": 0.001, "cm": 0.01, "km": 1000, "ft": 0.3048, "feet": 0.3048}
_ACCOUNTANTS_MINUS = re.compile(r"\([\d.,]+\)|[\d.,]*\d-")
_A_UNIT = re.compile(rf"{UNITS}|°|(?i:deg(rees?)?|rad(ians?)?|feet|met(er|re)s?)")
_OPEN_BRACKET, _CLOSED_BRACKET = re.compile(r"[(\[][^()\[\]]{0,40}$"), re.compile(r"[^(\[]{0,40}[)\]]")
_A_DATE = re.compile(r"\d{1,4}([-./:])\d\d?\1\d{1,4}")
_SUMMARY = re.compile(r"(grand )?totals?:?|(sum|mean|average):?", re.IGNORECASE)


def inert(cell: object) -> object:
    """For a CSV cell: text that a spreadsheet would run as a formula is marked as text."""
    return f"'{cell}" if isinstance(cell, str) and cell.startswith(("=", "+", "-", "@", "\t", "\r")) else cell


def simplified(name: str) -> str:
    """A column name without case, spaces or punctuation."""
    return re.sub(r"[\W_]+", "", name.casefold())


@dataclass(frozen=True)
class Table:
    """Rows of text. `places` names each row in messages, and `notes` are the comment and title lines."""

    name: str
    header: list[str]
    rows: list[list[str]]
    places: Sequence[str]
    notes: list[str]
    chosen_mark: DecimalMark = DecimalMark.AUTOMATIC
    usual_mark: DecimalMark = DecimalMark.AUTOMATIC
    units: list[str] = field(default_factory=list)
    is_spaced: bool = False

    def find(self, *names: str) -> int | None:
        """The column with the first of these names that one has. An exact match wins over one in another case."""
        for name in names:
            for same in (str, simplified, lambda title: simplified(re.sub(r"[(\[].*", "", title))):
                columns = [index for index, title in enumerate(self.header) if same(title) == same(name) != ""]
                if len(columns) > 1:
                    raise ThermoError(
                        tr("{name} has several columns called “{column}”. Rename one.", name=self.name, column=name)
                    )
                if columns:
                    return columns[0]
        return None

    def subset(self, keep: np.ndarray) -> Table:
        return replace(self, rows=list(compress(self.rows, keep)), places=list(compress(self.places, keep)))

    def texts(self, column: int) -> list[str]:
        return [row[column] if column < len(row) else "" for row in self.rows]

    def unit(self, column: int) -> str:
        """What follows the column's numbers, else its cell in a row of units, else the end of its name."""
        written = _common_unit(self.texts(column))
        listed = self.units[column].strip("()[] ") if column < len(self.units) else ""
        return written or listed or (unit_in_title(self.header[column]) if column < len(self.header) else "")

    def title(self, column: int) -> str:
        """The column's name, with its unit if that stands elsewhere."""
        title, unit = self.header[column] if column < len(self.header) else "", self.unit(column)
        return title if unit in ("", unit_in_title(title)) else f"{title} ({unit})".strip()

    def numbers(self, column: int, *, required: bool = True) -> np.ndarray:
        """A column as floats. A cell that is no number is an error if `required`, and NaN otherwise."""
        cells = self.texts(column)
        found = column_values(_without_unit(cells), self.chosen_mark, self.usual_mark)
        values = np.array([value if isinstance(value, float) else np.nan for value in found])
        lacking = np.flatnonzero(np.isnan(values)).tolist()
        for index in lacking:
            cell = cells[index]
            if isinstance(found[index], str):
                problem = tr(
                    "in “{cell}” the mark could be a decimal mark or separate thousands. Set DECIMAL_MARK.", cell=cell
                )
            elif cell and 2 * len(lacking) <= len(cells) and _ACCOUNTANTS_MINUS.fullmatch(cell):
                problem = tr("“{cell}” may or may not be negative. Write it as a plain number.", cell=cell)
            elif required:
                problem = tr(
                    "column {column} should hold a number and has “{cell}”. Correct or remove it.",
                    column=column + 1,
                    cell=cell[:40],
                )
            else:
                continue
            raise ThermoError(
                tr("{name}, {place}: {problem}", name=self.name, place=self.places[index], problem=problem)
            )
        return values

    def metres(self, column: int, *, required: bool = True) -> np.ndarray:
        """A column of lengths, converted if it says that it is in another unit."""
        return self.numbers(column, required=required) * _METRES.get(self.unit(column).lower(), 1)

    def groups(self, column: int) -> dict[str, list[int]]:
        """The rows that share each value, numbers first and in order. 0.1 is 0.10, and case does not count."""
        cells = self.texts(column)
        values = column_values(_without_unit(cells), self.chosen_mark, self.usual_mark)
        found: dict[tuple[float, str], list[int]] = {}
        for index, (cell, value) in enumerate(zip(cells, values)):
            found.setdefault((value, "") if isinstance(value, float) else (np.inf, cell.casefold()), []).append(index)
        unit = _common_unit(cells)
        return {
            cells[rows[0]] if value == np.inf else f"{value:.15g} {unit}".strip(): rows
            for (value, _), rows in sorted(found.items())
        }


class LinePlaces(Sequence[str]):
    """Line numbers as places, put into words only when a message needs one."""

    def __init__(self, lines: Sequence[int]) -> None:
        self._lines = lines

    @property
    def numbers(self) -> Sequence[int]:
        return self._lines

    def __len__(self) -> int:
        return len(self._lines)

    def __getitem__(self, index: Any) -> Any:
        return tr("line {number}", number=self._lines[index])


def unit_in_title(title: str) -> str:
    """What stands in brackets at the end of a column's name, or a unit after its last comma, space or underscore."""
    match = re.search(r"[(\[]([^()\[\]]{1,30})[)\]]$", title) or re.search(rf"[,_ ]({UNITS})$", title)
    return match[1].strip() if match else ""


def _common_unit(cells: list[str]) -> str:
    """That of most of the numbers. One stray “70 °F” does not make the rest Fahrenheit."""
    parts = map(split_unit, cells[:: len(cells) // 1000 + 1])
    units = Counter(unit for number, unit in parts if unit or readings(number))
    return next((unit for unit, count in units.items() if unit and 2 * count > sum(units.values())), "")


def _without_unit(cells: list[str]) -> list[str]:
    """A cell in another unit than the column's keeps it, and so is no number."""
    common = _common_unit(cells)
    if not common:
        return cells
    bare = {cell: number for cell in set(cells) for number, unit in [split_unit(cell)] if unit == common}
    return [bare.get(cell, cell) for cell in cells]


def read_table(path: str, *, decimal_mark: DecimalMark = DecimalMark.AUTOMATIC, comment: str = r"#\s") -> Table:
    """Read a table split by tabs, semicolons, commas or spaces. Lines that start with `comment` (a regex) are notes."""
    name = f"“{Path(path).name}”"
    split = split_rows(read_text(path), name, comment)
    rows, delimiter = split.cells, split.delimiter
    titles, start = _layout(_sniffed(rows), delimiter)
    if start is None:
        raise ThermoError(tr("{name} has no rows of numbers.", name=name))
    header = [] if titles is None else rows[titles]
    if len(header) > max(map(len, rows[start : start + SNIFFED_LINES])):
        header = _whole_names(header, delimiter)
    units = rows[titles + 1] if titles is not None and titles + 1 < start and _is_units(rows[titles + 1]) else []
    notes = split.notes + [" ".join(row) for row in rows[:start]]
    stop = len(rows)
    while stop > start + 1 and _SUMMARY.fullmatch("".join(rows[stop - 1][:1])):
        stop -= 1
    rows, places = rows[start:stop], LinePlaces(split.lines[start:stop])
    if header and delimiter == " ":
        rows = [_whole_times(row) if len(row) > len(header) else row for row in rows]
    for index, row in enumerate(rows):
        if header and delimiter == "," and len(row) > len(header):
            raise too_many_values(name, places[index])
    return Table(name, header, rows, places, notes, decimal_mark, usual_mark(rows, delimiter), units, delimiter == " ")


def too_many_values(name: str, place: str) -> ThermoError:
    return ThermoError(
        tr(
            "{name}, {place}: there are more values than column names. If commas are also the decimal mark, "
            "save the table with semicolons between the columns.",
            name=name,
            place=place,
        )
    )


def usual_mark(rows: list[list[str]], delimiter: str) -> DecimalMark:
    """The decimal mark that the first rows prove. Failing that, semicolons go with commas."""
    usual = evident_mark(split_unit(cell)[0] for row in rows[:SNIFFED_LINES] for cell in row)
    if not usual and delimiter == ";":
        dotted = (cell for row in rows[: 100 * SNIFFED_LINES] for cell in row if "." in cell)
        return DecimalMark.AUTOMATIC if any(readings(split_unit(cell)[0]) for cell in dotted) else DecimalMark.COMMA
    return usual


def _is_units(row: list[str]) -> bool:
    """Rather than the second line of long names, or a row of data whose numbers are all missing."""
    return any(_A_UNIT.fullmatch(cell.strip("()[] ")) or unit_of_tag(cell) for cell in row)


def _whole_names(cells: list[str], delimiter: str) -> list[str]:
    """A bracket stays with its name, though it holds the delimiter or follows a space."""
    names: list[str] = []
    for index, cell in enumerate(cells):
        is_open = bool(names) and bool(_OPEN_BRACKET.search(names[-1]))
        is_closed_soon = any(_CLOSED_BRACKET.match(each) for each in cells[index : index + 3])
        if (is_open and is_closed_soon) or (names and delimiter == " " and cell.startswith(("(", "["))):
            names[-1] += f"{delimiter.strip()} {cell}"
        else:
            names.append(cell)
    return names


def _whole_times(row: list[str]) -> list[str]:
    """Between spaces, a date and its time of day are two cells."""
    for index, (day, clock) in enumerate(zip(row, row[1:])):
        if _A_DATE.fullmatch(day) and ":" in clock:
            return [*row[:index], f"{day} {clock}", *row[index + 2 :]]
    return row


def _sniffed(rows: list[list[str]]) -> list[list[str]]:
    """The first rows, without the units of the columns where most numbers have one. A name may be “5 cm”."""
    rows = [["0" if IS_A_PLACE(cell) else cell for cell in row] for row in rows[:SNIFFED_LINES]]
    parts = [[split_unit(cell) for cell in row] for row in rows]
    counts = Counter((index, unit) for row in parts for index, (_, unit) in enumerate(row) if unit)
    return [
        [number if counts[index, unit] > 1 else cell for index, (cell, (number, unit)) in enumerate(zip(row, split))]
        for row, split in zip(rows, parts)
    ]


def _layout(rows: list[list[str]], delimiter: str) -> tuple[int | None, int | None]:
    """The indices of the row of column names and of the first row of data."""
    counts = [numeric_cells(row) for row in rows]
    if not any(counts):
        return None, None
    usual = max(Counter(count for count in counts if count).items(), key=lambda item: item[::-1])[0]
    full = next(index for index, count in enumerate(counts) if count >= usual)
    filled = [sum(map(bool, row)) for row in rows]
    # Decimal commas between commas make rows wider than their names, and that has to come to light.
    fewest_names = 2 if delimiter == "," else max(usual, 2)
    worded = [index for index in range(full) if not counts[index] and filled[index] >= fewest_names]
    # The first of the fullest, since a row of units may follow the names.
    titles = max(worded, key=filled.__getitem__, default=None)
    if titles is not None:
        return titles, next(index for index in range(titles + 1, full + 1) if counts[index])
    return None, next(
        index for index in range(full + 1) if index == full or 2 * counts[index] > max(filled[index], usual)
    )
