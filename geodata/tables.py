"""The one reader of users' text tables."""

from __future__ import annotations

import codecs
import csv
import re
import sys
from collections import Counter
from dataclasses import dataclass, replace
from itertools import compress
from pathlib import Path

import numpy as np

from ..algorithms.errors import ThermoError
from ..algorithms.translation import tr
from .numerals import DecimalMark, column_values, evident_mark, readings

MAX_BYTES = 100_000_000
_SNIFFED_LINES = 300
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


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
    places: list[str]
    notes: list[str]
    chosen_mark: DecimalMark = DecimalMark.AUTOMATIC
    usual_mark: DecimalMark = DecimalMark.AUTOMATIC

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

    def numbers(self, column: int, *, required: bool = True) -> np.ndarray:
        """A column as floats. A cell that is no number is an error if `required`, and NaN otherwise."""
        cells = self.texts(column)
        values = column_values(cells, self.chosen_mark, self.usual_mark)
        for place, cell, value in zip(self.places, cells, values):
            if isinstance(value, str):
                raise ThermoError(
                    tr(
                        "{name}, {place}: in “{cell}” the mark could be a decimal mark or separate thousands. "
                        "Set DECIMAL_MARK.",
                        name=self.name,
                        place=place,
                        cell=cell,
                    )
                )
            if value is None and required:
                raise ThermoError(
                    tr(
                        "{name}, {place}: column {column} should hold a number and has “{cell}”. Correct or remove it.",
                        name=self.name,
                        place=place,
                        column=column + 1,
                        cell=cell[:40],
                    )
                )
        return np.array(values, float)


def read_text(path: str) -> str:
    """A text file in UTF-8, UTF-16 or UTF-32, else in this computer's Windows code page or the Western one."""
    name = Path(path).name
    try:
        with open(path, "rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise ThermoError(tr("Cannot read “{path}”: {reason}.", path=path, reason=error.strerror)) from error
    if len(data) > MAX_BYTES:
        raise ThermoError(
            tr("“{name}” is over {limit} MB, too large for a table.", name=name, limit=MAX_BYTES // 10**6)
        )
    encoding = next((encoding for mark, encoding in _BYTE_ORDER_MARKS if data.startswith(mark)), "utf-8")
    if encoding == "utf-8" and data[:400].count(0) > len(data[:400]) / 3:
        encoding = "utf-16-le" if data[1:400:2].count(0) > data[:400:2].count(0) else "utf-16-be"
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        legacy = "mbcs" if sys.platform == "win32" else "cp1252"
        text = data.removeprefix(codecs.BOM_UTF8).decode(legacy if encoding == "utf-8" else encoding, "replace")
    text = text.replace("\ufeff", "").rstrip("\x00\x1a")
    if re.search(r"[\x00-\x08]", text):
        raise ThermoError(tr("“{name}” is not a text file. Save the table as CSV.", name=name))
    return text


def read_table(path: str, *, decimal_mark: DecimalMark = DecimalMark.AUTOMATIC, comment: str = r"#\s") -> Table:
    """Read a table split by tabs, semicolons, commas or spaces. Lines that start with `comment` (a regex) are notes."""
    name = f"“{Path(path).name}”"
    lines = list(enumerate(re.split(r"\r\n|\r|\n", read_text(path)), 1))
    is_note = re.compile(rf'\s*"?(?:{comment})|"?sep=.?"?$', re.IGNORECASE).match
    notes = [line.strip() for _, line in lines if is_note(line)]
    lines = [(number, line) for number, line in lines if not is_note(line) and re.search(r'[^\s,;"]', line)]
    delimiter = _delimiter([line for _, line in lines[:_SNIFFED_LINES]])
    numbers, rows = _records(lines, delimiter, name)
    titles, start = _layout(rows[:_SNIFFED_LINES], delimiter)
    if start is None:
        raise ThermoError(tr("{name} has no rows of numbers.", name=name))
    header = [] if titles is None else rows[titles]
    notes += [" ".join(row) for row in rows[:start]]
    places = [tr("line {number}", number=number) for number in numbers[start:]]
    rows = rows[start:]
    for place, row in zip(places, rows):
        if header and delimiter == "," and len(row) > len(header):
            raise ThermoError(
                tr(
                    "{name}, {place}: there are more values than column names. If commas are also the decimal mark, "
                    "save the table with semicolons between the columns.",
                    name=name,
                    place=place,
                )
            )
    usual = evident_mark(cell for row in rows[:_SNIFFED_LINES] for cell in row)
    if not usual and delimiter == ";" and not any("." in cell and readings(cell) for row in rows for cell in row):
        usual = DecimalMark.COMMA
    return Table(name, header, rows, places, notes, decimal_mark, usual)


def _records(lines: list[tuple[int, str]], delimiter: str, name: str) -> tuple[list[int], list[list[str]]]:
    """Each record's first line number and its cells, without empty ones at the end."""
    texts = [(" ".join(line.split()) if delimiter == " " else line) + "\n" for _, line in lines]
    reader = csv.reader(texts, delimiter=delimiter, skipinitialspace=True)
    numbers, rows, read = [], [], 0
    try:
        for record in reader:
            cells = [cell.strip() for cell in record]
            # A quote that is never closed swallows the rows after it.
            if reader.line_num > read + 1 and sum(text.count('"') for text in texts[read : reader.line_num]) % 2:
                raise csv.Error
            while cells and not cells[-1]:
                cells.pop()
            numbers.append(lines[read][0])
            rows.append(cells)
            read = reader.line_num
    except csv.Error as error:
        raise ThermoError(
            tr("{name}, line {number}: a quotation mark is never closed.", name=name, number=lines[read][0])
        ) from error
    return numbers, rows


def _numeric_cells(row: list[str]) -> int:
    return sum(bool(readings(cell)) for cell in row)


def _delimiter(lines: list[str]) -> str:
    """Tabs or semicolons if they split the rows, for commas and spaces also occur inside cells."""
    counts = {}
    for delimiter in "\t;, ":
        rows = [re.split(r"\s+" if delimiter == " " else delimiter, line.strip(" ")) for line in lines]
        counts[delimiter] = [_numeric_cells([cell.strip('" ') for cell in row]) for row in rows if len(row) > 1]
    most_rows = max(np.count_nonzero(found) for found in counts.values())
    for delimiter in "\t;":
        if np.count_nonzero(counts[delimiter]) > most_rows / 2:
            return delimiter
    loose_commas = sum(len(re.findall(r"\d\s*,\s+[-+\d]", line)) for line in lines)
    return " " if sum(counts[" "]) - loose_commas > sum(counts[","]) else ","


def _layout(rows: list[list[str]], delimiter: str) -> tuple[int | None, int | None]:
    """The indices of the row of column names and of the first row of data."""
    counts = [_numeric_cells(row) for row in rows]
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
