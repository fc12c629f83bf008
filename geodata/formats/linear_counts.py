"""TIFFs of FLIR's cores, whose tag `TlinearGain` says how many kelvin a count is worth."""

from __future__ import annotations

import numpy as np

from ...algorithms.units import ZERO_CELSIUS_K, Unit, is_plausible


def are_linear_counts(values: np.ndarray, kelvin_per_count: float) -> bool:
    """Programs that convert the counts keep the tag, so the values have to bear it out."""
    known = values[np.isfinite(values)]
    return bool(known.size and kelvin_per_count > 0 and is_plausible(known * kelvin_per_count, Unit.KELVIN))


def counts_to_celsius(values: np.ndarray, kelvin_per_count: float) -> np.ndarray:
    """A count of 0 is no reading."""
    return np.asarray(np.where(values > 0, values * kelvin_per_count - ZERO_CELSIUS_K, np.nan), np.float32)
