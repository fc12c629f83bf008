"""The plugin's version and icons."""

from __future__ import annotations

import configparser
from functools import lru_cache
from pathlib import Path

_ROOT = Path(__file__).parent.parent


@lru_cache(maxsize=1)
def version() -> str:
    metadata = configparser.ConfigParser(interpolation=None)
    metadata.read(_ROOT / "metadata.txt", encoding="utf-8")
    return metadata["general"]["version"]


def icon_path(name: str) -> str:
    return str(_ROOT / "icons" / f"{name}.svg")
