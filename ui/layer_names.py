"""Telling a project's layers apart."""

from __future__ import annotations

from collections import Counter
from pathlib import Path
from typing import Any

from qgis.core import QgsProject


def is_enhanced(layer: Any) -> bool:
    """Whether it is one of the survey's pictures from 0 to 255, which are made to be looked at and not measured."""
    return Path(layer.source()).stem.endswith("_enhanced")


def _group(layer: Any) -> str:
    node = QgsProject.instance().layerTreeRoot().findLayer(layer.id())
    return str(node.parent().name()) if node else ""


def distinct_names(layers: list[Any]) -> list[str]:
    """Layers of one name get their group, file or folder after it, whichever differs first, or else a number."""
    names = [str(layer.name()) for layer in layers]
    for name in [name for name, count in Counter(names).items() if count > 1]:
        places = [index for index, layer in enumerate(layers) if layer.name() == name]
        paths = [Path(layers[index].source()) for index in places]
        candidates = (
            [_group(layers[index]) for index in places],
            [path.name for path in paths],
            [path.parent.name for path in paths],
            [str(count + 1) for count in range(len(places))],
        )
        tails = next(each for each in candidates if len(set(each)) == len(places))
        for index, tail in zip(places, tails):
            names[index] = f"{name} ({tail})" if tail else name
    return names
