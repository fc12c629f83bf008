"""What a mark is called where it is shown, from its form and its shape, either of which a user may have changed."""

from __future__ import annotations

from typing import Any

from .anomalies.marks import BUILDING, ENCLOSURE, LINE, LINEAR, OTHER, PATCH, PIT, PIT_GROUP, RING, TRACKWAY
from .anomalies.wording import VERDICT_COLOURS, form_label, measure, shape_label, shape_of
from .digits import significant
from .translation import tr

SHAPES_OF_FORMS = {
    BUILDING: (OTHER,),
    ENCLOSURE: (OTHER,),
    RING: (RING,),
    TRACKWAY: (LINE, OTHER),
    LINEAR: (LINE, OTHER),
    PIT: (PIT,),
    PIT_GROUP: (PIT, OTHER),
    PATCH: (PIT, OTHER),
}
WIDE_FORMS = (BUILDING, ENCLOSURE, PIT_GROUP)
"""Those that are only understood when they are seen whole."""
_REJECTED_COLOUR = "#c8c8c8"


def verdict_colour(verdict: str) -> str:
    """The same on every map, in the list and on the buttons."""
    return VERDICT_COLOURS.get(verdict, _REJECTED_COLOUR)


def is_furrowed(facts: dict[str, Any]) -> bool:
    """Whether it is a pattern that the user has taken into the list as ridge and furrow."""
    return (measure(facts, "spacing_m") or 0) > 0 and measure(facts, "bearing") is not None


def size_label(facts: dict[str, Any], unit: str = "m") -> str:
    """Empty if it has none. That of a traced building is the length of all its walls, and must not pass for its own."""
    if is_furrowed(facts):
        return tr("{size} apart", size=f"{significant(facts['spacing_m'], 2)} {unit}")
    size = measure(facts, "size_m")
    text = f"{significant(size, 3 if size >= 100 else 2)} {unit}" if size else ""
    is_traced = facts.get("form") in (BUILDING, ENCLOSURE) and size == measure(facts, "length_m")
    return tr("{size} of lines", size=text) if text and is_traced else text


def kind_label(facts: dict[str, Any]) -> str:
    """Its form, and its shape too if that says something else."""
    if is_furrowed(facts):
        return tr("Ridge and furrow")
    form, shape = form_label(facts), shape_label(facts)
    agrees = shape in ("", form) or shape_of(facts) in SHAPES_OF_FORMS.get(facts.get("form") or "", (OTHER,))
    return form if agrees else f"{form} ({shape})"
