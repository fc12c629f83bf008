"""What QGIS loads and unloads."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import QgsApplication
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QCoreApplication, QLocale, QTranslator

from . import moved_modules
from .algorithms.translation import set_translator
from .processing_provider import active_runs
from .processing_provider.models import providers_of_users_models
from .processing_provider.provider import Provider

TRANSLATION_CONTEXT = "ThermoProspect"


class ThermoProspectPlugin:
    def __init__(self, iface: Any) -> None:
        moved_modules.install()  # Again, after an earlier `unload`.
        self.iface = iface
        self.tools: Any = None
        self._provider: Provider | None = None
        self._translator = QTranslator()
        if self._translator.load(
            QLocale(QgsApplication.locale()), "thermoprospect", "_", str(Path(__file__).parent / "i18n")
        ):
            QCoreApplication.installTranslator(self._translator)
        set_translator(_translate)

    def initProcessing(self) -> None:
        """Without a window, QGIS calls this and never `initGui`."""
        if self._provider is None:
            self._provider = Provider()
            QgsApplication.processingRegistry().addProvider(self._provider)
            self._provider.add_models()

    def initGui(self) -> None:
        from .ui.tools import Tools

        self.initProcessing()
        self.tools = Tools(self.iface)

    def unload(self) -> None:
        if self.tools is not None:
            self.tools.unload()
            self.tools = None
        # On exit the registry may have deleted the provider already.
        if self._provider is not None and not sip.isdeleted(self._provider):
            active_runs.stop_all()
            dependants = providers_of_users_models()
            QgsApplication.processingRegistry().removeProvider(self._provider)
            for provider in dependants:
                provider.refreshAlgorithms()
        self._provider = None
        QCoreApplication.removeTranslator(self._translator)
        moved_modules.uninstall()


def _translate(text: str) -> str:
    # As bytes, because PyQt takes a str only if it is ASCII.
    return str(QCoreApplication.translate(TRANSLATION_CONTEXT, text.encode()))
