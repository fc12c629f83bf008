"""Running the survey in a folder again."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import QgsApplication, QgsProject

from ...algorithms.translation import tr
from ...geodata.formats.survey_folder import MARKS, PROJECTS
from ...geodata.formats.survey_settings import read_settings


def opened_survey() -> Path | None:
    """The folder of the survey whose project is open."""
    path = Path(QgsProject.instance().absoluteFilePath())
    return path.parent if path.name in PROJECTS and (path.parent / MARKS).is_file() else None


def parameters_again(folder: Path) -> tuple[dict[str, Any], str]:
    """Those of its last run, and a warning if some are lost."""
    settings, own = read_settings(folder), {"OUTPUT_FOLDER": str(folder)}
    if settings is None:
        return own, tr("This folder has no record of its settings. Choose its images again. Your review is kept.")
    survey = QgsApplication.processingRegistry().algorithmById("thermoprospect:survey")
    lost = [each.description() for each in survey.parameterDefinitions() if each.name() in settings.missing]
    warning = tr("These inputs are no longer where they were. Choose them again: {names}.", names=", ".join(lost))
    return {**settings.values, **settings.files, **own}, warning if lost else ""
