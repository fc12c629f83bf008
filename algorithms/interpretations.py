"""What a user takes a mark to be. The words are stored as they are, in every language."""

from __future__ import annotations

from typing import Any

from .translation import tr

ARCHAEOLOGY, MINING, AGRICULTURE, MODERN, NATURAL, UNCERTAIN = INTERPRETATIONS = (
    "archaeology",
    "mining",
    "agriculture",
    "modern",
    "natural",
    "uncertain",
)
"""In the order of the keys 1 to 6."""


def interpretation_of(facts: dict[str, Any]) -> str:
    """One of the six, however it was typed, or else empty."""
    word = str(facts.get("interpretation") or "").strip().lower()
    return word if word in INTERPRETATIONS else ""


def interpretation_label(interpretation: str) -> str:
    return {
        ARCHAEOLOGY: tr("Archaeology"),
        MINING: tr("Mining"),
        AGRICULTURE: tr("Agriculture"),
        MODERN: tr("Modern"),
        NATURAL: tr("Natural"),
        UNCERTAIN: tr("Uncertain origin"),
        "": tr("Not interpreted"),
    }[interpretation]


def unknown_interpretations(rows: list[dict[str, Any]]) -> str:
    """A warning if any has a word that is none of the six, or else empty."""
    words = {str(row.get("interpretation") or "").strip() for row in rows if not interpretation_of(row)} - {""}
    if not words:
        return ""
    return tr(
        "An interpretation must be one of {known}. These words are read as no interpretation: {words}.",
        known=", ".join(INTERPRETATIONS),
        words=", ".join(f"“{word}”" for word in sorted(words)[:10]),
    )
