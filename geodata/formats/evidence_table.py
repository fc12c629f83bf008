"""`evidence.gpkg` in a survey's folder: a row for each mark and image, which says what that image shows of it."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from ..vectors.layers import open_store

SHOWS, DOES_NOT_SHOW, OUTSIDE = "shows", "does not show", "outside"
"""The values of `state`, in every language."""
EVIDENCE_COLUMNS: dict[str, type] = {
    **dict.fromkeys(("name", "image", "state"), str),
    "contrast": float,
    "unit": str,
    "score": float,
}

Evidence = dict[str, dict[str, dict[str, Any]]]
"""The rows, by the mark's name and then by the image's."""


def read_evidence(path: Path) -> Evidence:
    """Empty if there is no such table."""
    store, table = open_store(path), Evidence()
    for row in (store and store.GetLayer(0)) or ():
        facts = row.items()
        table.setdefault(str(facts.get("name")), {})[str(facts.get("image"))] = facts
    return table
