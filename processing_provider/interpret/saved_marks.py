"""Algorithms that read a survey's files, and so cannot see what the user has not saved."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingContext, QgsProcessingFeedback

from ...algorithms.translation import tr
from ..base import Algorithm
from ..loaded_results import edited_layers
from ..run import Run


def unsaved_warning(name: str) -> str:
    return tr("The layer “{name}” has unsaved edits, which are left out. Save them and run again.", name=name)


class ReadsSavedFiles(Algorithm):
    def prepareAlgorithm(
        self, parameters: dict[str, Any], context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> bool:
        self._edited = edited_layers(context.project())
        return super().prepareAlgorithm(parameters, context, feedback)

    def warn_of_unsaved(self, run: Run, *paths: Path) -> list[str]:
        """Returns the warnings."""
        warnings = [unsaved_warning(self._edited[path.resolve()]) for path in paths if path.resolve() in self._edited]
        for warning in warnings:
            run.warn(warning)
        return warnings
