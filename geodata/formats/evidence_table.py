"""`evidence.gpkg` in a survey's folder: a row for each mark and image, which says what that image shows of it."""

from __future__ import annotations

from pathlib import Path

from ...algorithms.anomalies.merging.sensors import EvidenceTable
from ..vectors.layers import open_store

EVIDENCE_COLUMNS: dict[str, type] = {
    **dict.fromkeys(("name", "image", "state"), str),
    "contrast": float,
    "unit": str,
    "score": float,
}


def read_evidence(path: Path) -> EvidenceTable:
    """Empty if there is no such table."""
    store, table = open_store(path), EvidenceTable()
    for row in (store and store.GetLayer(0)) or ():
        facts = row.items()
        table.setdefault(str(facts.get("name")), {})[str(facts.get("image"))] = facts
    return table
