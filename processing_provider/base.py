"""What all algorithms share: their place in the toolbox, and the one place where errors become QGIS's."""

from __future__ import annotations

from html import escape
from typing import Any

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingOutputDefinition,
    QgsProcessingParameterDefinition,
    QgsRasterLayer,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QIcon

from ..algorithms.errors import ThermoError
from ..algorithms.parameter_names import with_labels
from ..algorithms.translation import tr
from . import active_runs
from .about import icon_path
from .help_page import help_url
from .in_view import in_view
from .inputs import Layers, is_text_table, is_unloaded_tiff
from .loaded_results import LoadedResults, load_nothing_twice
from .run import Run, parameter_labels
from .styles import style_on_loading
from .threads import keep_thread_state


def _group_name(group: str) -> str:
    return {
        "calibrate": tr("Calibrate"),
        "align": tr("Align"),
        "enhance": tr("Enhance"),
        "ground": tr("Ground"),
        "interpret": tr("Interpret"),
        "thermal_inertia": tr("Thermal inertia"),
    }[group]


def missing_package(error: ImportError) -> str:
    """What to install. Any other failure to import is a bug, and is raised again."""
    package = (error.name or "").partition(".")[0]
    if package not in ("scipy", "matplotlib"):
        raise error
    return tr(
        "This needs the Python package {package}, which this QGIS lacks. Install python3-{package} with your package "
        "manager or the OSGeo4W installer, then restart QGIS.",
        package=package,
    )


class Algorithm(QgsProcessingAlgorithm):
    """A subclass sets `ID` and `GROUP`, and writes `displayName`, `help_paragraphs`, `declare` and `execute`."""

    ID = ""
    GROUP = ""

    def help_paragraphs(self) -> list[str]:
        raise NotImplementedError

    def declare(self) -> list[QgsProcessingParameterDefinition | QgsProcessingOutputDefinition]:
        """The parameters, and the outputs that are not files."""
        raise NotImplementedError

    def execute(self, run: Run) -> dict[str, Any]:
        """Do the work, possibly off the main thread, and return the outputs that are not files."""
        raise NotImplementedError

    def name(self) -> str:
        return self.ID

    def groupId(self) -> str:
        return self.GROUP.replace("_", "")

    def group(self) -> str:
        return _group_name(self.GROUP)

    def icon(self) -> QIcon:
        return QIcon(self.svgIconPath())

    def svgIconPath(self) -> str:
        return icon_path(self.GROUP)

    def shortHelpString(self) -> str:
        return "\n".join(escape(paragraph, quote=False) for paragraph in self.help_paragraphs())

    def helpUrl(self) -> str:
        return help_url(self)

    def createInstance(self) -> Algorithm:
        return type(self)()

    def initAlgorithm(self, configuration: dict[str, Any] | None = None) -> None:
        for definition in self.declare():
            is_output = isinstance(definition, QgsProcessingOutputDefinition)
            (self.addOutput if is_output else self.addParameter)(definition)
        # The Results Viewer goes by the output's label, and the parameter's may speak of a copy.
        if report := self.outputDefinition("REPORT"):
            report.setDescription(tr("Report"))

    def checkParameterValues(self, parameters: dict[str, Any], context: QgsProcessingContext) -> tuple[bool, str]:
        # We open text tables and GeoTIFFs ourselves, so QGIS checks an empty layer in their place.
        def raster(value: Any) -> Any:
            return QgsRasterLayer() if is_unloaded_tiff(value, context) else value

        stand_ins = {}
        for definition in self.parameterDefinitions():
            key, kind, value = definition.name(), definition.type(), parameters.get(definition.name())
            if kind == "source" and is_text_table(value):
                stand_ins[key] = QgsVectorLayer("None", key, "memory")
            elif kind in ("raster", "multilayer") and key in parameters:
                stand_ins[key] = [raster(item) for item in value] if isinstance(value, list) else raster(value)
        valid, message = super().checkParameterValues({**parameters, **stand_ins}, context)
        return valid, with_labels(message, parameter_labels(self))

    def prepareAlgorithm(
        self, parameters: dict[str, Any], context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> bool:
        # An error raised here would reach scripts as "There were errors", without its text. So it waits.
        self._layers: Layers | ThermoError
        self._loaded = LoadedResults(context.project())
        try:
            self._layers = Layers(self, parameters, context)
        except ThermoError as error:
            self._layers = error
        return True

    def processAlgorithm(
        self, parameters: dict[str, Any], context: QgsProcessingContext, feedback: QgsProcessingFeedback | None
    ) -> dict[str, Any]:
        keep_thread_state()
        try:
            if isinstance(self._layers, ThermoError):
                raise self._layers
            feedback = feedback or QgsProcessingFeedback()
            with active_runs.tracked(feedback), Run(self, parameters, context, feedback, self._layers) as run:
                self._loaded.attend(run, run.outputs.styles)
                run.outputs.check_destinations()
                numbers = self.execute(run)
            self._destinations = list(run.outputs.results.values())
            self._styles, self._group = run.outputs.styles, run.outputs.group
            return {**numbers, **run.outputs.results}
        except ThermoError as error:
            message = with_labels(str(error), parameter_labels(self))
        except MemoryError:
            message = tr("There is not enough free memory. Close other programs and try again.")
        except ImportError as error:
            message = missing_package(error)
        raise QgsProcessingException(message)

    def postProcessAlgorithm(self, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> dict[str, Any]:
        load_nothing_twice(context, self._destinations)
        for destination, style in self._styles.items():
            style_on_loading(context, destination, in_view(style))
        if self._group:
            self._group.load_on_completion(context)
        return {}
