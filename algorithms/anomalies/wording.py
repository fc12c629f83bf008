"""What users read for a mark's shape, likely cause and verdict, and the colour of each verdict."""

from __future__ import annotations

import math
from typing import Any

from ..translation import tr
from .marks import BUILDING, ENCLOSURE, LINE, LINEAR, OTHER, PATCH, PIT, PIT_GROUP, RING, TRACKWAY
from .names import ACCEPTED, REJECTED, UNSURE

SHADE, OBJECT, WATER, TARGET, EDGE, TRACK = "shade", "object", "water", "target", "edge", "track"
VERDICT_COLOURS = {ACCEPTED: "#19d95c", UNSURE: "#e75cff", "": "#ffc400"}
"""None of them says warm or cool: a mark that is warm in one of a survey's images is often cool in the next."""


def verdict_label(verdict: str) -> str:
    return {ACCEPTED: tr("Accepted"), REJECTED: tr("Rejected"), UNSURE: tr("Unsure"), "": tr("Not reviewed")}[verdict]


def cause_label(cause: str) -> str:
    return {
        SHADE: tr("probably shade"),
        OBJECT: tr("probably something standing on the ground"),
        WATER: tr("probably water"),
        TARGET: tr("one of the ground targets"),
        EDGE: tr("runs along a field's edge"),
        TRACK: tr("probably wheel tracks or a modern road"),
    }.get(cause, cause)


def shape_of(facts: dict[str, Any]) -> str:
    return str(facts.get("shape") or "").strip().lower()


def shape_label(facts: dict[str, Any]) -> str:
    """A user's own word stays as it is."""
    labels = {PIT: tr("Pit"), RING: tr("Ring"), LINE: tr("Line"), OTHER: tr("Other")}
    return labels.get(shape_of(facts), str(facts.get("shape") or ""))


def form_label(facts: dict[str, Any]) -> str:
    """A user's own word stays as it is, and a mark without a form goes by its shape."""
    labels = {
        BUILDING: tr("Building"),
        ENCLOSURE: tr("Enclosure"),
        RING: tr("Ring"),
        TRACKWAY: tr("Trackway"),
        LINEAR: tr("Line"),
        PIT: tr("Pit"),
        PIT_GROUP: tr("Pit group"),
        PATCH: tr("Patch"),
    }
    form = str(facts.get("form") or "")
    return labels.get(form.strip().lower(), form) or shape_label(facts)


def measure(facts: dict[str, Any], key: str) -> float | None:
    """None unless the attribute is a number. A mark drawn by hand may have none."""
    value = facts.get(key)
    return value if isinstance(value, (int, float)) and math.isfinite(value) else None
