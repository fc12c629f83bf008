"""What a user seeks, in their own words, and the sizes and shapes that find it."""

from __future__ import annotations

from typing import Any

from ...algorithms.anomalies.choices import Shape
from ...algorithms.translation import tr

KEYS = ("MIN_SIZE", "MAX_SIZE", "SHAPES")


def choices() -> dict[str, dict[str, Any]]:
    """By label. Sizes are diameters of pits and rings in metres: a smaller least size is slower and lists more."""

    def choice(smallest: float | None, largest: float | None, *shapes: Shape) -> dict[str, Any]:
        return dict(zip(KEYS, (smallest, largest, sorted(map(int, shapes)))))

    return {
        tr("Anything"): choice(None, None, *Shape),
        tr("Buildings and walls"): choice(2, 30, Shape.LINE, Shape.OTHER),
        tr("Ditches and enclosures"): choice(2, 60, Shape.RING, Shape.LINE, Shape.OTHER),
        tr("Shafts and pits"): choice(1, 25, Shape.PIT, Shape.RING),
    }


def sought_in(parameters: dict[str, Any]) -> dict[str, Any]:
    """In the form of a choice."""
    shapes = parameters.get("SHAPES")
    listed = sorted(shapes) if isinstance(shapes, list) else [shapes] if isinstance(shapes, int) else []
    return {**{key: parameters.get(key) or None for key in KEYS}, "SHAPES": listed or [*map(int, Shape)]}
