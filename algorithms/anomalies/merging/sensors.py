"""What kind of image a survey has been given, and which of its images are independent evidence."""

from __future__ import annotations

import re
from typing import Any

import numpy as np

from ...translation import tr
from ...units import Unit, sensible_units, unit_of_tag

THERMAL, COLOUR, RELIEF, GEOPHYSICS = "thermal", "colour", "relief", "geophysics"
SHOWS, DOES_NOT_SHOW, OUTSIDE = "shows", "does not show", "outside"
"""The values of `state` in the table of evidence, in every language."""
EvidenceTable = dict[str, dict[str, dict[str, Any]]]
"""That table's rows, by the mark's name and then by the image's."""

_WORDS = {
    GEOPHYSICS: r"mag|magnet\w*|grad|gradiomet\w*|res|resist\w*|widerstand|gpr|radar|ert|emi|conduct\w*|geophys\w*",
    RELIEF: r"dem|dtm|dsm|dgm|dom|lidar|als|lrm|relief|terrain|elevation|heights?",
    THERMAL: r"therm\w*|tir|lwir|temp\w*|day|night|dawn|dusk|tag|nacht",
}
_UNITS = {GEOPHYSICS: r"nt(/m)?|(ohms?|ω)\W?m?|ms/m", RELIEF: r"c?m|met(re|er)s?|ft|f(oo|ee)t"}
_TERRAIN_SMOOTHNESS = 150
"""Heights spread so many times as widely as they bend from pixel to pixel. Lower takes smooth thermal mosaics for
terrain; higher leaves flat land's lidar unflattened, which the search bears well."""
_SAME_FLIGHT = 0.8
"""Two images whose finest detail correlates so well share their noise. Lower also joins two dates of stony ground."""


def sensor_label(sensor: str) -> str:
    labels = {THERMAL: tr("Thermal"), COLOUR: tr("Colour"), RELIEF: tr("Relief"), GEOPHYSICS: tr("Geophysics")}
    return labels.get(sensor, sensor)


def sensor_of(name: str, unit: str, values: np.ndarray) -> str:
    """Of a single band: by its unit, else by the words in its name, else by a window of its values."""
    if unit_of_tag(unit):
        return THERMAL
    words = re.findall(r"[^\W\d_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name).lower())
    for patterns, texts in ((_UNITS, [unit.lower().strip()]), (_WORDS, words)):
        for sensor, pattern in patterns.items():
            if any(re.fullmatch(pattern, text) for text in texts):
                return sensor
    known, bends = values[np.isfinite(values)], np.abs(np.diff(values, 2))
    if not np.isfinite(bends).any():
        return GEOPHYSICS
    low, middle, high = np.percentile(known, [2, 50, 98])
    if high - low > _TERRAIN_SMOOTHNESS * np.nanmean(bends):
        return RELIEF
    is_about_zero = abs(middle) < (high - low) / 4  # As a gradiometer's readings are.
    return THERMAL if sensible_units(known) in ([Unit.CELSIUS], [Unit.KELVIN]) and not is_about_zero else GEOPHYSICS


def share_their_noise(pairs: list[tuple[np.ndarray, np.ndarray]]) -> bool:
    """From windows of two images on one grid: whether both were made from the same recording."""
    one, other = (np.concatenate([np.diff(pair[n], 2).ravel() for pair in pairs]).astype(float) for n in (0, 1))
    known = np.isfinite(one + other)
    if not known.any():
        return False
    # Clipped, or a few stones and edges that any two images share would decide it.
    one, other = (np.clip(each[known], *np.percentile(each[known], [10, 90])) for each in (one, other))
    return bool(abs(one @ other) > _SAME_FLIGHT * np.sqrt((one @ one) * (other @ other)))
