"""The settings of a survey's last run, kept in its folder so that it can be run again.

JSON: plain `values` by key; `files` by key, each with its whole path and with that from the folder, since either the
folder or all of them may move; and the keys of inputs that were `unsaved`, such as scratch layers.
"""

from __future__ import annotations

import json
import os
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ..staging import write_text

SETTINGS = "run_again.json"


@dataclass
class Settings:
    """Each of the `files` is a path, which may end in a layer's name after a bar, or a list of such paths."""

    values: dict[str, Any] = field(default_factory=dict)
    files: dict[str, str | list[str]] = field(default_factory=dict)
    unsaved: list[str] = field(default_factory=list)

    @property
    def missing(self) -> list[str]:
        """The keys of inputs that cannot be had."""
        lists = {key: value if isinstance(value, list) else [value] for key, value in self.files.items()}
        return [*self.unsaved, *(key for key, paths in lists.items() if not all(map(_exists, paths)))]


def _exists(source: str) -> bool:
    return os.path.exists(source.partition("|")[0])


def write_settings(staged: str, folder: Path, settings: Settings) -> None:
    def both(source: str | list[str]) -> Any:
        if isinstance(source, list):
            return [both(each) for each in source]
        path, bar, layer = source.partition("|")
        relative = path
        with suppress(ValueError):  # They are on different drives.
            relative = Path(os.path.relpath(path, folder)).as_posix()
        return {"path": source, "relative": relative + bar + layer}

    files = {key: both(source) for key, source in settings.files.items()}
    stored = {"values": settings.values, "files": files, "unsaved": settings.unsaved}
    write_text(staged, json.dumps(stored, ensure_ascii=False, indent=1))


def read_settings(folder: Path) -> Settings | None:
    """None if the folder has none that can be read, as those of earlier releases."""

    def found(entry: Any) -> Any:
        if isinstance(entry, list):
            return [found(each) for each in entry]
        path, bar, layer = entry["relative"].partition("|")
        beside = os.path.normpath(folder / path) + bar + layer
        is_own = not path.startswith("..")  # That of a copied folder is the copy's.
        return beside if _exists(beside) and (is_own or not _exists(entry["path"])) else entry["path"]

    try:
        stored = json.loads((folder / SETTINGS).read_text(encoding="utf-8-sig"))
        files = {key: found(entry) for key, entry in stored["files"].items()}
        return Settings(dict(stored["values"]), files, list(stored["unsaved"]))
    except (OSError, ValueError, LookupError, TypeError, AttributeError):
        return None
