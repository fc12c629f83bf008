"""What a survey listed, kept beside its layer of marks. Against it a later run sees what the user changed or deleted.

It is JSON: `crs`, and under `marks` each name's `wkb`, `values` and `state`. It belongs to format 2 of the folder.
"""

from __future__ import annotations

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from osgeo import ogr

from ..staging import write_text

LISTED, DELETED, GONE = "listed", "deleted", "gone"
"""A mark is gone if a run no longer found it. Its name waits for it."""


@dataclass(frozen=True)
class Recorded:
    shape: ogr.Geometry
    values: dict[str, Any]
    state: str = LISTED


Record = tuple[dict[str, Recorded], str]
"""The marks by name, and their CRS."""


def read_record(path: Path) -> Record | None:
    """None if there is no record that can be read."""
    try:
        stored = json.loads(path.read_text(encoding="utf-8"))
        marks = {
            name: Recorded(ogr.CreateGeometryFromWkb(bytes.fromhex(each["wkb"])), dict(each["values"]), each["state"])
            for name, each in stored["marks"].items()
        }
        return (marks, str(stored["crs"])) if all(each.shape is not None for each in marks.values()) else None
    except (OSError, ValueError, KeyError, TypeError, AttributeError, RuntimeError):
        return None


def write_record(staged: str, marks: dict[str, Recorded], crs: str) -> None:
    stored = {
        name: {"wkb": bytes(each.shape.ExportToWkb()).hex(), "values": each.values, "state": each.state}
        for name, each in marks.items()
    }
    write_text(staged, json.dumps({"crs": crs, "marks": stored}, ensure_ascii=False))
