"""The models that ship with the plugin."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsApplication, QgsProcessingAlgorithm, QgsProcessingModelAlgorithm, QgsProcessingProvider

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


def uses_our_algorithms(algorithm: QgsProcessingAlgorithm) -> bool:
    """Whether it is ours, or a model with a step that is, at any depth."""
    if algorithm.id().startswith("thermoprospect:"):
        return True
    if not isinstance(algorithm, QgsProcessingModelAlgorithm):
        return False
    steps = algorithm.childAlgorithms()
    return any(step.algorithm() is not None and uses_our_algorithms(step.algorithm()) for step in steps.values())


def providers_of_users_models() -> list[QgsProcessingProvider]:
    """Those with a model that holds one of our algorithms, which must not be run once our provider is gone."""
    providers = map(QgsApplication.processingRegistry().providerById, ("model", "project"))
    return [each for each in providers if each is not None and any(map(uses_our_algorithms, each.algorithms()))]
