"""What a mosaic's metadata say of its flight, for the method in a report."""

from __future__ import annotations

import json
from typing import Any

from .frame_tags import FrameTags

_KEY = "THERMOPROSPECT_FLIGHT"


def flight_note(tags: list[FrameTags], height_m: float, misfit_m: float) -> dict[str, str]:
    """The times are those of the camera's clock. What the frames do not say is left out."""
    times = sorted(each.time.isoformat(" ", "minutes") for each in tags if each.time)
    make, model = tags[0].make, tags[0].model
    facts = {
        "start": times and times[0],
        "end": times and times[-1],
        "camera": model if model.lower().startswith(make.lower()) else f"{make} {model}".strip(),
        "frames": len(tags),
        "height_m": round(height_m, 1),
        "misfit_m": round(misfit_m, 4),
    }
    return {_KEY: json.dumps({key: value for key, value in facts.items() if value and value == value})}


def read_flight_note(metadata: dict[str, str]) -> dict[str, Any]:
    try:
        note = json.loads(metadata.get(_KEY, "{}"))
    except ValueError:
        return {}
    return note if isinstance(note, dict) else {}
