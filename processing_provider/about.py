"""The plugin's version and icons."""

from __future__ import annotations

from pathlib import Path

from ..geodata.provenance import version as version

_ROOT = Path(__file__).parent.parent


def icon_path(name: str) -> str:
    return str(_ROOT / "icons" / f"{name}.svg")
