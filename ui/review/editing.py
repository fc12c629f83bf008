"""Changes to a layer that are saved at once, unless the user is editing it."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from qgis.core import QgsVectorLayer

from ...algorithms.errors import ThermoError
from ...algorithms.translation import tr


def check(layer: QgsVectorLayer, done: bool, reasons: str = "") -> None:
    if not done:
        text = tr(
            "“{name}” could not be changed. Close other programs that use its file, or export it to a folder "
            "that you can write to.",
            name=layer.name(),
        )
        raise ThermoError(f"{text} {reasons}".strip())


@contextmanager
def editing(layer: QgsVectorLayer) -> Iterator[None]:
    ours = not layer.isEditable()
    try:
        check(layer, not ours or layer.startEditing())
        layer.beginEditCommand(tr("Review"))
        try:
            yield
        except ThermoError:
            layer.destroyEditCommand()
            raise
        layer.endEditCommand()
        if ours and not layer.commitChanges():
            check(layer, False, " ".join(layer.commitErrors()))
    finally:
        if ours and layer.isEditable():
            layer.rollBack()
    layer.triggerRepaint()
