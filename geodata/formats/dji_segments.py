"""What DJI's cameras store in a JPEG's APP3, APP4 and APP5 segments. The layout goes by APP4, not by the model.

| APP4 | Raw image | APP5 |
|---|---|---|
| Starts AA 55, and holds the settings and 16 spot readings | APP3 | Tenths of °C for each step of the signal |
| “iirp” at byte 4 and the settings at byte 32, or the settings alone | APP3 | Transmittances, then a curve |
| “girp” or “hirp” | APP3 | Not understood |
| Is the raw image itself, on the Zenmuse XT S | APP4 | |
"""

from __future__ import annotations

import math
import struct
from functools import lru_cache

import numpy as np

from ...algorithms.radiometry.conditions import Conditions
from ...algorithms.radiometry.dji import KelvinCalibration, Response, SpotCalibration, with_stored_loss
from ...algorithms.units import ZERO_CELSIUS_K

_SIZES = {width * height: (height, width) for width, height in ((640, 512), (1280, 1024), (160, 120), (336, 256))}
LEAST_RAW_BYTES = 2 * min(_SIZES)

_SPOTS = slice(684, 812)
_SPOT_SETTINGS_AT = 56
_SPOT_DEFAULTS = Conditions(1, 5, 70, 23, 23)

_TABLES_BYTES = 23_818
_LOSSES_AT = 256
"""Rows of 64 transmittances, from near to far. The first four rows are equal, and serve for the ground."""
_LOSS_COLUMN, _LOSS_DISTANCE_M = 39, 5
"""The transmittance at the cameras' default distance. The Mavic 2 Enterprise Advanced's table ends in this column."""


def raw_image(app3: bytes, app4: bytes, picture: tuple[int, ...]) -> np.ndarray | None:
    """None for a photograph. The picture, whose rows and columns are given, may have been enlarged."""
    data = app4 if len(app3) < LEAST_RAW_BYTES and len(app4) / 2 in _SIZES else app3
    if len(data) < LEAST_RAW_BYTES:
        return None
    count = len(data) // 2
    scale = math.sqrt(count / max(math.prod(picture), 1))
    shape = _SIZES.get(count) or tuple(round(side * scale) for side in picture)
    return np.frombuffer(data, "<u2").reshape(shape)


def calibration(app4: bytes, app5: bytes) -> SpotCalibration | KelvinCalibration | None:
    """None for a layout that is not understood, or whose numbers make no sense."""
    if len(app4) >= LEAST_RAW_BYTES:
        return None
    if app4.startswith(b"\xaa\x55"):
        return _from_spots(app4, app5)
    if app4[5:8] == b"irp" and app4[4:5] != b"i":
        return None
    settings = app4[32:52] if app4[4:8] == b"iirp" else app4[:20]
    if len(settings) < 20:
        return None
    air, distance, emissivity, humidity, reflected = (round(value, 4) for value in struct.unpack("<5f", settings))
    conditions = Conditions(emissivity, distance, humidity * 100 if humidity <= 1 else humidity, air, reflected)
    if not _can_be_set(conditions):
        return None
    transmittance = _stored_transmittance(app5)
    return KelvinCalibration(with_stored_loss(conditions, transmittance, _LOSS_DISTANCE_M))


def _can_be_set(conditions: Conditions) -> bool:
    near = 0 <= conditions.distance_m <= 1000 and 0 <= conditions.humidity_percent <= 100
    return (
        near
        and 0.1 <= conditions.emissivity <= 1
        and -60 <= conditions.air_c <= 80
        and abs(conditions.reflected_c) <= 500
    )


def _from_spots(app4: bytes, app5: bytes) -> SpotCalibration | None:
    response = _spot_curve(app5)
    if response is None or len(app4) < _SPOTS.stop:
        return None
    distance, humidity, percent, reflected = struct.unpack_from("<3Hh", app4, _SPOT_SETTINGS_AT)
    conditions = Conditions(percent / 100, distance, humidity, reflected / 10, reflected / 10)
    if not _can_be_set(conditions):
        conditions = _SPOT_DEFAULTS
    raw, tenths = np.frombuffer(app4[_SPOTS], "<u2")[::4], np.frombuffer(app4[_SPOTS], "<i2")[3::4]
    return SpotCalibration.fitted(response, raw, tenths / 10, conditions)


@lru_cache(maxsize=2)
def _spot_curve(app5: bytes) -> Response | None:
    return Response.of_table(np.frombuffer(app5, "<i2", len(app5) // 2) / 10 + ZERO_CELSIUS_K)


def _stored_transmittance(app5: bytes) -> float:
    """1 if the table is not there."""
    if len(app5) != _TABLES_BYTES:
        return 1.0
    shares = np.frombuffer(app5, "<u2", _LOSS_COLUMN + 1, _LOSSES_AT) / 2**14
    return float(shares[-1]) if shares[0] == 1 and 0.5 < shares[-1] <= 1 else 1.0
