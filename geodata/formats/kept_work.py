"""`searches.zip` in a survey's folder: results that a second run need not work out again.

Each entry is JSON, named by a digest of all that went into it. The file may be deleted, and one that is damaged is
passed over.
"""

from __future__ import annotations

import hashlib
import json
import zipfile
import zlib
from dataclasses import fields, is_dataclass
from pathlib import Path
from typing import Any

import numpy as np

from ...algorithms.anomalies.marks import Mark, Pattern, Stroke, Traits
from ...algorithms.errors import ThermoError
from ..staging import cannot_write

_KINDS = {kind.__name__: kind for kind in (Mark, Pattern, Stroke, Traits)}


def digest(*inputs: object) -> str:
    return hashlib.sha256(json.dumps(inputs, default=_plain).encode()).hexdigest()


class KeptWork:
    """Reads the `earlier` file, and writes to the `staged` one what this run is told to `keep`."""

    def __init__(self, earlier: Path, staged: str) -> None:
        self._earlier, self._staged, self._names = earlier, staged, set[str]()
        self._write("w", {})

    def recall(self, name: str) -> Any:
        """None if it is not there. Lists come back as tuples, except within a dictionary."""
        try:
            with zipfile.ZipFile(self._earlier) as archive:
                text = archive.read(name).decode()
            value = _tuples(json.loads(text, object_hook=_rebuilt))
        except (OSError, LookupError, ValueError, TypeError, EOFError, zipfile.BadZipFile, zlib.error):
            return None
        return value

    def keep(self, name: str, value: object) -> None:
        self._write("a", {name: json.dumps(value, default=_plain)})

    def _write(self, mode: Any, texts: dict[str, str]) -> None:
        try:
            with zipfile.ZipFile(self._staged, mode, zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
                for name in texts.keys() - self._names:
                    archive.writestr(name, texts[name])
        except OSError as error:
            raise ThermoError(cannot_write(self._earlier.name, error.strerror)) from error
        self._names.update(texts)


def _plain(value: Any) -> Any:
    if is_dataclass(value):
        return {
            "kind": type(value).__name__,
            "fields": {each.name: getattr(value, each.name) for each in fields(value)},
        }
    if isinstance(value, np.ndarray):
        return {"array": value.tolist(), "type": value.dtype.name}
    return value.hex() if isinstance(value, bytes) else value.item()


def _rebuilt(stored: dict[str, Any]) -> Any:
    if "array" in stored:
        return np.array(stored["array"], stored["type"])
    if "kind" in stored:
        return _KINDS[stored["kind"]](**{name: _tuples(value) for name, value in stored["fields"].items()})
    return stored


def _tuples(value: Any) -> Any:
    return tuple(map(_tuples, value)) if isinstance(value, list) else value
