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
    if encoding == "utf-8" and data[:400].count(0) > len(data[:400]) / 3:
        encoding = "utf-16-le" if data[1:400:2].count(0) > data[:400:2].count(0) else "utf-16-be"
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        text = data.decode(encoding, "replace")
        # UTF-8 with a stray byte is still UTF-8.
        if encoding == "utf-8" and 2 * text.count("\ufffd") > len(text) - len(text.encode("ascii", "ignore")):
            text = data.removeprefix(codecs.BOM_UTF8).decode("mbcs" if sys.platform == "win32" else "cp1252", "replace")
    text = unicodedata.normalize("NFC", text).replace("\ufeff", "").rstrip("\x00\x1a")
    text = text.replace("\u00a0", " ").replace("\u202f", " ")
    if re.search(r"[\x00-\x08]", text):
        raise ThermoError(tr("“{name}” is not a text file. Save the table as CSV.", name=name))
    return text
