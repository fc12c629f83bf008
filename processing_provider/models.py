"""The models that ship with the plugin."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsProcessingModelAlgorithm

from ..algorithms.translation import tr

_FOLDER = Path(__file__).parent.parent / "models"


def model_names() -> dict[str, str]:
    """By file name. A model's name is also its algorithm id, so it is never translated."""
    return {"day_night_ati": "Day-night ATI", "multispectral_assessment": "Multispectral assessment"}


def read_model(key: str) -> QgsProcessingModelAlgorithm:
    """Its steps are looked up as it loads, so the provider must be registered by then."""
    model = QgsProcessingModelAlgorithm()
    model.fromFile(str(_FOLDER / f"{key}.model3"))
    model.setGroup(tr("Workflows"))
    return model
