"""What a mark is called where it is shown, from its form and its shape, either of which a user may have changed."""

from __future__ import annotations

from typing import Any

from .anomalies.marks import BUILDING, ENCLOSURE, LINE, LINEAR, OTHER, PATCH, PIT, PIT_GROUP, RING, TRACKWAY
from .anomalies.wording import form_label, shape_label, shape_of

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


def kind_label(facts: dict[str, Any]) -> str:
    """Its form, and its shape too if that says something else."""
    form, shape = form_label(facts), shape_label(facts)
    agrees = shape in ("", form) or shape_of(facts) in SHAPES_OF_FORMS.get(facts.get("form") or "", (OTHER,))
    return form if agrees else f"{form} ({shape})"
