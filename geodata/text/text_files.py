"""Text files in whatever encoding they were saved."""

from __future__ import annotations

import codecs
import re
import sys
import unicodedata
from pathlib import Path

from ...algorithms.errors import ThermoError
from ...algorithms.translation import tr

MAX_BYTES = 100_000_000
_HEADER_CHARS = 8192
"""How far into a file padding is passed over. Further would let more binary files through."""
_CONTROL = re.compile(r"[\x00-\x08]")
_NUMBERS = re.compile(r'[\s"]*[-+]?\d[^,;\t ]*[,;\t ]+[-+"]?\d')
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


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
    # UTF-16 has its zeros in every other byte, and padding has them in a row.
    odd, even = data[1:400:2].count(0), data[:400:2].count(0)
    if encoding == "utf-8" and abs(odd - even) > len(data[:400]) / 3:
        encoding = "utf-16-le" if odd > even else "utf-16-be"
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        text = data.decode(encoding, "replace")
        # UTF-8 with a stray byte is still UTF-8.
        if encoding == "utf-8" and 2 * text.count("\ufffd") > len(text) - len(text.encode("ascii", "ignore")):
            text = data.removeprefix(codecs.BOM_UTF8).decode("mbcs" if sys.platform == "win32" else "cp1252", "replace")
    text = unicodedata.normalize("NFC", text).replace("\ufeff", "").rstrip("\x00\x1a")
    text = text.replace("\u00a0", " ").replace("\u202f", " ")
    text = _without_padding(text)
    if _CONTROL.search(text):
        raise ThermoError(tr("“{name}” is not a text file. Save the table as CSV.", name=name))
    return text


def _without_padding(text: str) -> str:
    """Instruments such as ASD's copy fields of fixed length into the header, with their NULs and any litter after."""
    if "\x00" not in text[:_HEADER_CHARS]:
        return text
    lines = re.split(r"(?<=[\r\n])", text[:_HEADER_CHARS])
    last = max(index for index, line in enumerate(lines) if "\x00" in line)
    # Among the numbers a NUL is damage, and dropping it could join two of them.
    if last == len(lines) - 1 or sum(map(bool, map(_NUMBERS.match, lines[: last + 1]))) > 1:
        return text
    header = "".join(lines[: last + 1])
    return _CONTROL.sub("", header) + text[len(header) :]
