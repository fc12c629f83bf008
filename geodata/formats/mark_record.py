"""What a search listed, kept beside its layer of marks.

Against a survey's record a later run sees what the user changed or deleted. The offers are a second record, of marks
that the last run saw otherwise than the user has judged them. Each is JSON: `crs`, and under `marks` each name's `wkb`,
`values` and `state`, and in an offer its `lines`. They belong to format 2 of the folder.
"""

from __future__ import annotations

import json
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from osgeo import ogr

from ..staging import write_text

LISTED, DELETED, GONE = "listed", "deleted", "gone"
"""A mark is gone if a run no longer found it. Its name waits for it."""


@dataclass(frozen=True)
class Line:
    """Of a plan. Its `values` lack the name of its mark."""

    shape: ogr.Geometry
    values: dict[str, Any]


@dataclass(frozen=True)
class Recorded:
    shape: ogr.Geometry
    values: dict[str, Any]
    state: str = LISTED
    lines: list[Line] = field(default_factory=list)


Record = tuple[dict[str, Recorded], str]
"""The marks by name, and their CRS."""


def offers_path(marks: Path) -> Path:
    return marks.with_name(f"{marks.stem}_offered.json")


def _shape(stored: dict[str, Any]) -> ogr.Geometry:
    shape = ogr.CreateGeometryFromWkb(bytes.fromhex(stored["wkb"]))
    if shape is None:
        raise ValueError(stored["wkb"])
    return shape


def read_record(path: Path) -> Record | None:
    """None if there is no record that can be read."""
    try:
        stored = json.loads(path.read_text(encoding="utf-8"))
        marks = {}
        for name, each in stored["marks"].items():
            lines = [Line(_shape(line), dict(line["values"])) for line in each.get("lines", ())]
            marks[name] = Recorded(_shape(each), dict(each["values"]), each["state"], lines)
        return marks, str(stored["crs"])
    except (OSError, ValueError, KeyError, TypeError, AttributeError, RuntimeError):
        return None


def write_record(staged: str, marks: dict[str, Recorded], crs: str) -> None:
    def plain(each: Line | Recorded) -> dict[str, Any]:
        return {"wkb": bytes(each.shape.ExportToWkb()).hex(), "values": each.values}

    stored = {name: {**plain(each), "state": each.state} for name, each in marks.items()}
    for name, each in marks.items():
        if each.lines:
            stored[name]["lines"] = [plain(line) for line in each.lines]
    write_text(staged, json.dumps({"crs": crs, "marks": stored}, ensure_ascii=False))
