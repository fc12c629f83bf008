"""A list of marks in a few words. Those with a likely surface cause are counted apart from the candidates."""

from __future__ import annotations

from collections import Counter
from typing import Any

from .anomalies.names import REJECTED, verdict_of
from .mark_kinds import kind_label
from .translation import tr

Rows = list[dict[str, Any]]


def is_doubted(facts: dict[str, Any]) -> bool:
    """A verdict outweighs the likely cause."""
    return bool(facts.get("cause")) and not verdict_of(facts.get("verdict"))


def candidates(rows: Rows) -> Rows:
    return [row for row in rows if verdict_of(row.get("verdict")) != REJECTED and not is_doubted(row)]


def headline(count: int, doubted: int) -> str:
    text = tr("Candidates to check on the ground: {count}.", count=count)
    apart = tr("Further marks with a likely surface cause, such as shade or wheel tracks: {count}.", count=doubted)
    return f"{text} {apart}" if doubted else text


def headline_of(rows: Rows) -> str:
    return headline(len(candidates(rows)), sum(map(is_doubted, rows)))


def by_form(rows: Rows) -> str:
    """The commonest first."""
    counts = Counter(kind_label(row) or tr("Other") for row in rows)
    return ", ".join(f"{label} {count}" for label, count in counts.most_common())
