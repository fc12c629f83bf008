"""Messages are written with parameter keys. This gives them the labels that users see in the dialog."""

from __future__ import annotations

import re
from collections.abc import Mapping

from .errors import ThermoError
from .translation import tr

# Quoted text is the user's own. A key is no part of a path or a file name, and one in brackets has its label already.
_QUOTED_OR_KEY = re.compile(r"„[^“]*“|“[^”]*”|\([A-Z0-9_]+\)|(?<![\w/\\.-])([A-Z][A-Z0-9_]+)(?![\w/\\]|\.\w)")


def with_labels(text: str, labels: Mapping[str, str], *, keys: bool = True) -> str:
    """Each key of `labels` as its label, followed by the key in brackets if `keys` is set."""

    def labelled(match: re.Match[str]) -> str:
        key = match[1]
        if key not in labels:
            return match[0]
        return f"{labels[key]} ({key})" if keys else labels[key]

    return _QUOTED_OR_KEY.sub(labelled, text)


def within(key: str, value: float, low: float, high: float) -> float:
    """The value of a parameter, unless it is out of range or NaN."""
    if not low <= value <= high:
        raise ThermoError(
            tr(
                "{key} is {value:g}; it must be a number from {low:g} to {high:g}.",
                key=key,
                value=value,
                low=low,
                high=high,
            )
        )
    return value
