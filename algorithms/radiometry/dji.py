"""The raw signal of DJI's cameras as temperature, from what each frame stores beside it.

DJI publishes no formula. This was found from the files' bytes, and checked on public pairs of a frame and its export.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..units import ZERO_CELSIUS_K
from .conditions import Conditions, corrected_c

_SPOT_WITHIN_K = 0.3
"""A spot reading this near a line agrees with it. They are rounded to 0.1 K; more would let stale ones in."""
_FEWEST_SPOTS = 6
_USUAL_GAIN, _GAIN_WITHIN = 0.254, 0.003
"""Steps of the H20T's curve for each count, on all frames seen. It steadies the line where the spots hardly differ."""
_SPOT_ERROR_STEPS = 2.5
_COUNTS_A_KELVIN = 64


@dataclass(frozen=True)
class Response:
    """A camera's `signals` for black bodies at rising `kelvin`. They are linear in radiance."""

    kelvin: np.ndarray
    signals: np.ndarray

    @classmethod
    def of_table(cls, kelvin: np.ndarray) -> Response | None:
        """From the temperature of each signal in turn, which may be rounded and cut off at both ends."""
        levels, first, counts = np.unique(kelvin, return_index=True, return_counts=True)
        if len(levels) < 100 or (np.diff(kelvin) < 0).any() or not 100 < levels[1] < ZERO_CELSIUS_K + 20 < levels[-2]:
            return None
        return cls(levels[1:-1], (first + (counts - 1) / 2)[1:-1])

    def signal(self, kelvin: np.ndarray | float) -> np.ndarray:
        return _continued(kelvin, self.kelvin, self.signals)

    def celsius(self, signal: np.ndarray) -> np.ndarray:
        return _continued(signal, self.signals, self.kelvin) - ZERO_CELSIUS_K


def _continued(at: np.ndarray | float, known: np.ndarray, values: np.ndarray) -> np.ndarray:
    """Straight on beyond the table, so that the sky and a fire stay colder and warmer than all else."""
    reach = max(len(known) // 50, 1)
    below = (values[reach] - values[0]) / (known[reach] - known[0]) * np.minimum(at - known[0], 0)
    above = (values[-1] - values[-reach - 1]) / (known[-1] - known[-reach - 1]) * np.maximum(at - known[-1], 0)
    return np.asarray(np.interp(at, known, values) + below + above)


@dataclass(frozen=True)
class SpotCalibration:
    """The H20T's: `gain × raw + offset` is the ground's signal under the camera's own `conditions`."""

    response: Response
    gain: float
    offset: float
    conditions: Conditions

    @classmethod
    def fitted(
        cls, response: Response, raw: np.ndarray, celsius: np.ndarray, conditions: Conditions
    ) -> SpotCalibration | None:
        """To the camera's own spot readings. None unless most of them lie on one line."""
        raw, celsius = raw[raw > 0].astype(float), celsius[raw > 0]
        if len(raw) < _FEWEST_SPOTS:
            return None
        signals = response.signal(celsius + ZERO_CELSIUS_K)
        first, second = np.nonzero((raw[:, None] > raw) & (signals[:, None] > signals))
        gains = np.append(
            np.full(len(raw), _USUAL_GAIN), (signals[first] - signals[second]) / (raw[first] - raw[second])
        )
        through = np.append(np.arange(len(raw)), first)[:, None]
        lines = signals[through] + gains[:, None] * (raw - raw[through])
        misses = np.abs(response.celsius(lines) - celsius)
        good = misses[np.minimum(misses, _SPOT_WITHIN_K).sum(axis=1).argmin()] < _SPOT_WITHIN_K
        if good.sum() < max(_FEWEST_SPOTS, len(raw) / 2):
            return None
        across, up = raw[good] - raw[good].mean(), signals[good] - signals[good].mean()
        gain = _steadied(float(across @ up), float(across @ across))
        return cls(response, gain, float(signals[good].mean() - gain * raw[good].mean()), conditions)

    def celsius(self, raw: np.ndarray, conditions: Conditions) -> np.ndarray:
        received = self.conditions.received(self.gain * raw + self.offset, self.response.signal)
        return self.response.celsius(conditions.emitted(received, self.response.signal))


def _steadied(products: float, squares: float) -> float:
    """The least-squares gain, drawn towards the usual one unless the spots contradict that."""
    weight = (_SPOT_ERROR_STEPS / _GAIN_WITHIN) ** 2
    if abs(products - _USUAL_GAIN * squares) > 3 * np.sqrt(
        squares * (_SPOT_ERROR_STEPS**2 + squares * _GAIN_WITHIN**2)
    ):
        return products / squares
    return (products + weight * _USUAL_GAIN) / (squares + weight)


@dataclass(frozen=True)
class KelvinCalibration:
    """That of the Mavic 3T and its kin, whose raw signal is uncorrected kelvin in steps of 1/64."""

    conditions: Conditions

    def celsius(self, raw: np.ndarray, conditions: Conditions) -> np.ndarray:
        return corrected_c(raw / _COUNTS_A_KELVIN - ZERO_CELSIUS_K, conditions)


def with_stored_loss(conditions: Conditions, transmittance: float, distance_m: float) -> Conditions:
    """What a camera loses at that distance, beyond what the air explains, is put down to its optics."""
    air = replace(conditions, distance_m=distance_m, optics=1).transmittance
    return replace(conditions, optics=min(transmittance / air, 1))
