"""Files that are open somewhere, and so cannot be replaced on Windows."""

from __future__ import annotations

import os
from collections.abc import Callable
from pathlib import Path

from ..algorithms.errors import ThermoError
from ..algorithms.translation import tr

# Statistics, overviews, masks and indexes of a replaced file would be applied to the new one.
STALE_ENDINGS = (".aux.xml", ".ovr", ".msk", "-wal", "-shm")
_SHAPEFILE_PARTS = (".dbf", ".shx", ".prj", ".cpg")


class WriteFailure(str):
    """The message of an error in writing, which no caller should work around."""


def held_part(path: Path) -> Path | None:
    """The file, or one that belongs to it, if it cannot be moved just now."""
    parts = [path, *(path.with_name(path.name + ending) for ending in STALE_ENDINGS)]
    if path.suffix.lower() == ".shp":
        parts += [path.with_suffix(ending) for ending in _SHAPEFILE_PARTS]
    for part in parts:
        try:
            os.replace(part, part)  # Changes nothing, but needs what a real move needs.
        except FileNotFoundError:
            continue
        except OSError:
            return part
    return None


def refuse_if_held(path: Path) -> None:
    part = held_part(path)
    if part:
        message = tr(
            "“{path}” cannot be replaced: it is open in another program or window, or you may not change it. Close it "
            "there, or choose another name.",
            path=part,
        )
        raise ThermoError(WriteFailure(message))


class Holders:
    """Whoever has the files of earlier results open. Here that is nobody who could be asked to let go."""

    def check(self, path: Path) -> None:
        """Raise if this file, which exists, could not be replaced."""
        refuse_if_held(path)

    def replace(self, paths: list[Path], move: Callable[[], None]) -> None:
        """Call `move`, which replaces these files."""
        move()
