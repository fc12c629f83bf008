"""The names of marks, which stay when ranks change, and the verdicts that users give them."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import count
from typing import Any

ACCEPTED, REJECTED, UNSURE = "accepted", "rejected", "unsure"
FOUND_PREFIX, DRAWN_PREFIX = "A", "U"


def next_names(taken: Iterable[str], prefix: str) -> Iterator[str]:
    """After the highest of those with this prefix, so that no name ever means two places."""
    matches = (re.fullmatch(rf"{re.escape(prefix)}(\d{{1,9}})", name or "") for name in taken)
    highest = max((int(match[1]) for match in matches if match), default=0)
    return (f"{prefix}{number:03}" for number in count(highest + 1))


def name_by_rank(rank: int) -> str:
    return f"{FOUND_PREFIX}{rank:03}"


def names_of(rows: list[dict[str, Any]], taken: Iterable[str] = ()) -> list[str]:
    """Each mark's own. Without one, a mark that was found goes by its rank, and one drawn by hand by its turn.

    Marks that are not among the rows may have `taken` some.
    """
    names = [str(row.get("name") or "") for row in rows]
    used = {*names, *taken}
    for number, row in enumerate(rows):
        if not names[number] and isinstance(row.get("rank"), int) and row.get("score") is not None:
            by_rank = name_by_rank(row["rank"])
            names[number] = "" if by_rank in used else by_rank  # Then it is a copy that the user made.
            used.add(by_rank)
    drawn = next_names(used, DRAWN_PREFIX)
    return [name or next(drawn) for name in names]


def verdict_of(value: object) -> str:
    """One of the three, however it was typed, or else empty."""
    word = str(value or "").strip().lower()
    return word if word in (ACCEPTED, REJECTED, UNSURE) else ""
