"""Surface temperature from radiance, from reference plates, and through a path of air."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum
from typing import Union

import numpy as np

from ..errors import ThermoError
from ..translation import tr
from ..units import ZERO_CELSIUS_K
from .planck import ThermalBand

Values = Union[np.ndarray, float]
PLAUSIBLE_C = (-50, 90)
_LEAST_FITTED_TRANSMITTANCE = 0.1


class RadianceUnit(IntEnum):
    W_M2_UM = 0
    UW_CM2_NM = 1
    MW_CM2_UM = 2
    W_M2_NM = 3
    UW_CM2_UM = 4
    W_CM2_UM = 5
    EXITANCE = 6

    @property
    def label(self) -> str:
        return (
            "W m⁻² sr⁻¹ µm⁻¹",
            "µW cm⁻² sr⁻¹ nm⁻¹",
            "mW cm⁻² sr⁻¹ µm⁻¹",
            "W m⁻² sr⁻¹ nm⁻¹",
            "µW cm⁻² sr⁻¹ µm⁻¹",
            "W cm⁻² sr⁻¹ µm⁻¹",
            tr("W m⁻² µm⁻¹ (exitance)"),
        )[self]

    @property
    def factor(self) -> float:
        """To W m⁻² sr⁻¹ µm⁻¹."""
        return (1, 10, 10, 1000, 0.01, 10_000, 1 / np.pi)[self]


@dataclass(frozen=True)
class Atmosphere:
    """`path` and `sky` are radiances, in the image's unit."""

    transmittance: float = 1.0
    path: float = 0.0
    sky: float = 0.0


def surface_temperature_c(
    radiance: Values, unit: RadianceUnit, band: ThermalBand, emissivity: Values, air: Atmosphere
) -> np.ndarray:
    """Solves L = L_path + τ ε B(T) + τ (1 - ε) L_sky. Kuenzer and Dech, §1.2 and §1.4."""
    emitted = ((radiance - air.path) / air.transmittance - (1 - emissivity) * air.sky) / emissivity
    return band.temperature_k(emitted * unit.factor) - ZERO_CELSIUS_K


def check_radiance_unit(
    typical: float, unit: RadianceUnit, band: ThermalBand, emissivity: float, air: Atmosphere
) -> None:
    """Raise, naming the units that would do, unless the `typical` radiance gives a plausible ground temperature."""
    results = {each: float(surface_temperature_c(typical, each, band, emissivity, air)) for each in RadianceUnit}
    plausible = {each: value for each, value in results.items() if PLAUSIBLE_C[0] <= value <= PLAUSIBLE_C[1]}
    if unit in plausible:
        return
    likeliest = sorted(plausible, key=lambda each: abs(plausible[each] - 20))
    options = "; ".join(f"{each.label} ({plausible[each]:.0f} °C)" for each in likeliest)
    raise ThermoError(
        tr(
            "The median radiance, {value:.4g} {unit}, does not give a plausible ground temperature. {advice}",
            value=typical,
            unit=unit.label,
            advice=tr("Set RADIANCE_UNIT to a unit that does: {options}.", options=options)
            if options
            else tr("No unit gives one. If the image holds counts, give GAIN and OFFSET. Check the sensor too."),
        )
    )


@dataclass(frozen=True)
class Plate:
    signal: float
    temperature_c: float


def plate_calibration(
    cold: Plate, hot: Plate, emissivity: float, housing_c: float, band: ThermalBand
) -> Callable[[np.ndarray], np.ndarray]:
    """The function from signal to apparent °C. Signal is linear in radiance, and a plate reflects the housing."""
    if cold.signal == hot.signal:
        raise ThermoError(tr("COLD_SIGNAL and HOT_SIGNAL are equal, so no scale can be computed from them."))
    if cold.temperature_c >= hot.temperature_c:
        raise ThermoError(tr("HOT_TEMPERATURE must be above COLD_TEMPERATURE."))
    *plates, housing = band.radiance(np.array([cold.temperature_c, hot.temperature_c, housing_c]) + ZERO_CELSIUS_K)
    low, high = (emissivity * plate + (1 - emissivity) * housing for plate in plates)
    slope = (high - low) / (hot.signal - cold.signal)
    return lambda signal: band.temperature_k(low + slope * (np.asarray(signal, float) - cold.signal)) - ZERO_CELSIUS_K


def correct_air_path(
    raw_c: np.ndarray, air_c: float, emissivity: Values, transmittance: Values, band: ThermalBand
) -> np.ndarray:
    """Sugiura et al. (2007), §4: the air, and the surroundings that the ground reflects, are at one temperature."""
    air = band.radiance(air_c + ZERO_CELSIUS_K)
    raw = band.radiance(raw_c.astype(float) + ZERO_CELSIUS_K)
    return band.temperature_k((raw - air) / (emissivity * transmittance) + air) - ZERO_CELSIUS_K


def fitted_transmittance(distance_m: Values, air_c: float, humidity_percent: float) -> np.ndarray:
    """The fit that makers of 8-14 µm cameras use. It collapses over kilometres of humid air, and is refused there."""
    water = humidity_percent / 100 * np.exp(np.polyval([6.8455e-7, -0.00027816, 0.06939, 1.5587], air_c))
    root, wet = np.sqrt(distance_m), np.sqrt(water)
    result = np.asarray(
        1.9 * np.exp(-root * (0.006569 - 0.002276 * wet)) - 0.9 * np.exp(-root * (0.01262 - 0.00667 * wet))
    )
    if (result < _LEAST_FITTED_TRANSMITTANCE).any():
        raise ThermoError(
            tr(
                "DISTANCE is {distance:.0f} m. With HUMIDITY and AIR_TEMPERATURE as set, that is beyond the formula "
                "for transmittance. Give TRANSMITTANCE or a table.",
                distance=np.nanmax(distance_m),
            )
        )
    return result


def tabled_transmittance(distance_m: np.ndarray, distances_m: np.ndarray, values: np.ndarray) -> np.ndarray:
    """Linear between the rows of a table, which must span every distance."""
    if ((distance_m < distances_m[0] - 1e-3) | (distance_m > distances_m[-1] + 1e-3)).any():
        raise ThermoError(
            tr(
                "TRANSMITTANCE_TABLE covers {low:g} to {high:g} m, but DISTANCE is {near:.1f} to {far:.1f} m. Add "
                "rows.",
                low=distances_m[0],
                high=distances_m[-1],
                near=np.nanmin(distance_m),
                far=np.nanmax(distance_m),
            )
        )
    return np.interp(distance_m, distances_m, values)
