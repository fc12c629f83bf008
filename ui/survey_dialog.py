"""The survey's full dialog, with a lasting folder at its top, and the settings that are kept from its last run."""

from __future__ import annotations

import json
from itertools import count
from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingContext, QgsProcessingOutputLayerDefinition, QgsProject, QgsSettings
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QDir, QObject, QStandardPaths
from qgis.PyQt.QtWidgets import QBoxLayout

from ..algorithms.translation import tr

_FOLDER = "OUTPUT_FOLDER"
_IMAGES = ("DAY", "DAY_FOLDER", "NIGHT", "NIGHT_FOLDER")
# What suits the next site too. The rest, such as targets and field boundaries, is kept with the project.
_HABITS = ("MIN_SIZE", "MAX_SIZE", "SHAPES", "SIGN", "ORDER", "THRESHOLD", "SEARCH")
_HABITS_SETTING, _PROJECT_ENTRY = "thermoprospect/survey", ("thermoprospect", "survey")


def survey_dialog(parameters: dict[str, Any] | None = None, *, remember: bool = False) -> Any:
    """Without `parameters` it has those of the last run. The sample survey's are nothing to `remember`."""
    import processing

    if parameters is None:
        parameters, remember = recalled_parameters(), True
    dialog = processing.createAlgorithmDialog("thermoprospect:survey", parameters)
    _raise_folder(dialog)
    if remember:
        _Memory(dialog, parameters)
    return dialog


def _wrappers(dialog: Any) -> dict[str, Any]:
    """By key. Empty if QGIS builds its dialogs in another way."""
    wrappers = getattr(dialog.mainWidget(), "wrappers", {})
    if callable(wrappers):  # From QGIS 4.4.
        return {wrapper.parameterDefinition().name(): wrapper for wrapper in wrappers()}
    return dict(wrappers)


def _raise_folder(dialog: Any) -> None:
    wrapper = _wrappers(dialog).get(_FOLDER)
    layout = wrapper.wrappedWidget().parentWidget().layout() if wrapper else None
    if wrapper and isinstance(layout, QBoxLayout):
        for widget in filter(None, (wrapper.wrappedWidget(), wrapper.wrappedLabel())):
            layout.removeWidget(widget)
            layout.insertWidget(0, widget)
            sip.transferto(widget, None)  # Or it would go with Python's handle on the layout.


def _settings(text: Any) -> dict[str, Any]:
    try:
        settings = json.loads(text)
    except (TypeError, ValueError):
        return {}
    return settings if isinstance(settings, dict) else {}


def recalled_parameters() -> dict[str, Any]:
    habits = _settings(QgsSettings().value(_HABITS_SETTING, ""))
    return {**habits, **_settings(QgsProject.instance().readEntry(*_PROJECT_ENTRY)[0])}


def _plain(value: Any) -> Any:
    """As JSON can hold it, or None."""
    if isinstance(value, QgsProcessingOutputLayerDefinition):
        value = value.sink.staticValue()
    if isinstance(value, list):
        return [_plain(item) for item in value]
    return value if isinstance(value, (str, int, float)) else None


def first_image(parameters: dict[str, Any]) -> Path | None:
    """The first of the images or cards."""
    for key in _IMAGES:
        value = parameters.get(key)
        if isinstance(value, str) and value:
            layer = QgsProject.instance().mapLayer(value)
            path = Path(layer.source() if layer else value)
            if path.is_absolute():
                return path
    return None


def proposed_folder(image: Path | None) -> str:
    """One that is not there yet, so that another site's results are never replaced."""
    project, temporary = QgsProject.instance(), Path(QDir.tempPath())
    if project.homePath():
        parent = Path(project.homePath())
    elif image and image.parent.is_dir() and not _is_fleeting(image, temporary):
        parent = image.parent
    else:
        documents = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation)
        parent = Path(documents) if Path(documents).is_dir() else Path.home()
    name = tr("{name}_results", name=image.stem if image else "survey")
    folders = (parent / (name if number == 1 else f"{name}_{number}") for number in count(1))
    return str(next(folder for folder in folders if not folder.exists()))


def _is_fleeting(image: Path, temporary: Path) -> bool:
    """On a camera's card, or among Processing's temporary results."""
    is_temporary = temporary in image.parents and any(part.startswith("processing_") for part in image.parts)
    return is_temporary or "DCIM" in image.parts


class _Memory(QObject):
    """The folder follows the image until the user types one. The dialog owns this, and calls it no more once gone."""

    def __init__(self, dialog: Any, recalled: dict[str, Any]) -> None:
        super().__init__(dialog)
        self._last = first_image(recalled), recalled.get(_FOLDER)
        self._proposal = self._values().get(_FOLDER)
        wrappers = _wrappers(dialog)
        for key in wrappers.keys() & _IMAGES:
            wrappers[key].widgetValueHasChanged.connect(self._propose)
        dialog.runButton().clicked.connect(self._remember)
        self._propose()

    def _values(self) -> dict[str, Any]:
        return {key: _plain(wrapper.parameterValue()) for key, wrapper in _wrappers(self.parent()).items()}

    def _propose(self, *_: Any) -> None:
        values = self._values()
        if _FOLDER in values and values[_FOLDER] == self._proposal:
            image, (last_image, last_folder) = first_image(values), self._last
            again = last_image in (None, image) and last_folder and last_folder != "TEMPORARY_OUTPUT"
            folder = last_folder if again else proposed_folder(image)
            context = QgsProcessingContext()
            _wrappers(self.parent())[_FOLDER].setParameterValue(folder, context)
            self._proposal = self._values()[_FOLDER]

    def _remember(self, *_: Any) -> None:
        values = {key: value for key, value in self._values().items() if key != "REPORT"}
        if any(values.get(key) for key in _IMAGES):
            self._last = first_image(values), values.get(_FOLDER)
            QgsSettings().setValue(_HABITS_SETTING, json.dumps({key: values[key] for key in _HABITS if key in values}))
            QgsProject.instance().writeEntry(*_PROJECT_ENTRY, json.dumps(values))
