"""Apparent thermal inertia (ATI) from the day-night difference. McManus (2004), §2.4.1 and §6.4."""

from __future__ import annotations

import math
from enum import IntEnum

import numpy as np

from .errors import ThermoError
from .sun import DAY_RATE_RAD_S, SolarFactors
from .translation import tr


class AtiModel(IntEnum):
    SIMPLE = 0
    PRICE_1977 = 1
    KAHLE_ALLEY = 2
    PRICE_1985 = 3

    @property
    def label(self) -> str:
        return (tr("Simple (Cracknell and Xue)"), tr("Price 1977"), tr("Kahle and Alley"), tr("Price 1985"))[self]

    @property
    def unit(self) -> str:
        return "J m⁻² K⁻¹ s^-½" if self in (AtiModel.PRICE_1977, AtiModel.KAHLE_ALLEY) else "K⁻¹"

    @property
    def needs_sun(self) -> bool:
        return self in (AtiModel.KAHLE_ALLEY, AtiModel.PRICE_1985)


def model_factor(
    model: AtiModel,
    sun: SolarFactors | None = None,
    *,
    solar_constant_w_m2: float = 1361.0,
    transmittance: float = 0.75,
    flux_ratio: float = 0.0,
) -> float:
    """The constant by which a model multiplies (1 - A) / ΔT. `flux_ratio` is heat to the air over heat to the soil."""
    losses = math.sqrt(DAY_RATE_RAD_S * (1 + flux_ratio**2 + math.sqrt(2) * flux_ratio))
    price_1977 = 2 * solar_constant_w_m2 * transmittance / losses
    if not model.needs_sun:
        return 1.0 if model == AtiModel.SIMPLE else price_1977
    if sun is None or sun.mean < 1e-6:
        raise ThermoError(
            tr(
                "The model “{model}” needs a day on which the sun rises. Check the date and the latitude.",
                model=model.label,
            )
        )
    return price_1977 * sun.mean if model == AtiModel.KAHLE_ALLEY else 1000 * math.pi * sun.first_harmonic


def apparent_thermal_inertia(
    difference_k: np.ndarray, albedo: np.ndarray | float, *, factor: float = 1.0, floor_k: float = 0.5
) -> np.ndarray:
    """`factor` (1 - A) / ΔT; NaN where ΔT is under `floor_k`, since noise would rule the quotient there."""
    with np.errstate(divide="ignore", invalid="ignore"):
        result = (1 - albedo) * factor / difference_k
    low = difference_k < max(floor_k, 1e-6)
    if low.any():
        np.copyto(result, np.nan, where=low)
    return result


def check_differences(*, warmer: int, low: int, cooler: int, floor_k: float) -> None:
    """Raise unless these counts of pixels can come from a day and a night image.

    `warmer` are at least `floor_k` warmer by day, `low` are all the others, and `cooler` are that much cooler.
    """
    if not warmer + low:
        raise ThermoError(tr("DAY and NIGHT do not overlap: no pixel (inside the mask, if any) has data in both."))
    if cooler > warmer:
        raise ThermoError(
            tr(
                "DAY and NIGHT look swapped: {share:.0f} % of the pixels are warmer at night. Exchange them, or check "
                "their units. If most of the scene is water, give a mask of the land.",
                share=100 * cooler / (warmer + low),
            )
        )
    if not warmer:
        raise ThermoError(
            tr(
                "No pixel is {floor:g} K warmer in DAY than in NIGHT. Check that they are different images.",
                floor=floor_k,
            )
        )


def straightened(ati: np.ndarray, usual: float) -> np.ndarray:
    """ATI on a scale that is linear in ΔT, and equal to ATI itself near its `usual` value.

    As a quotient, ATI soars wherever ΔT is small, and a speck of shade would outscore every real mark.
    """
    return usual * (2 - usual / ati)


def unstraightened(contrast: float, usual: float) -> float:
    """A contrast on that scale as one in ATI, on ground of the `usual` value."""
    return contrast / max(1 - contrast / usual, 0.1)
