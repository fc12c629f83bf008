"""The algorithms' messages, reworded for windows that show none of their parameters."""

from __future__ import annotations

import re
from collections.abc import Mapping

from qgis.core import QgsApplication

# Those that our windows run, or whose readers they share.
_ALGORITHMS = ("coregister", "warpbygcps", "profile")
_QUOTED = r"“[^”]*”|„[^“]*“"
_HIDDEN = "\0"


def without_keys(text: str, labels: Mapping[str, str]) -> str:
    """Keys in `labels` become those. A later sentence that names any other is advice that cannot be followed, and goes.

    A key may come bare or as “Label (KEY)”. What is in quotes is the user's own, and stays.
    """
    known = _labels_by_key()
    for key, names in known.items():
        for name in names:
            text = text.replace(f"{name} ({key})", key)

    def reworded(match: re.Match[str]) -> str:
        word = match[0]
        if word not in known:
            return word
        return labels.get(word) or _HIDDEN + known[word][0]

    text = re.sub(rf"{_QUOTED}|(?<![\w/\\.])[A-Z][A-Z_]+(?![\w/\\]|\.\w)", reworded, text)
    first, *later = re.findall(rf"(?:{_QUOTED}|.)+?(?:\.\s+|$)", text, re.DOTALL) or [""]
    kept = [first.replace(_HIDDEN, ""), *(sentence for sentence in later if _HIDDEN not in sentence)]
    return "".join(kept).strip()


def _labels_by_key() -> dict[str, list[str]]:
    labels: dict[str, list[str]] = {}
    for name in _ALGORITHMS:
        algorithm = QgsApplication.processingRegistry().algorithmById(f"thermoprospect:{name}")
        for definition in algorithm.parameterDefinitions() if algorithm else []:
            labels.setdefault(definition.name(), []).append(definition.description())
    labels.pop("CRS", None)  # Also a plain word.
    return labels
