"""The measurements that FLIR's and DJI's cameras keep inside a JPEG, beside the picture that other programs show.

FLIR's lie in APP1 segments that together make one file of numbered records. GDAL reads that too, but leaves out the
humidity and misreads the window. DJI's are little-endian 16-bit values in the APP3 segments.
"""

from __future__ import annotations

import math
import struct
import uuid
from collections.abc import Iterator
from dataclasses import dataclass
from typing import BinaryIO

import numpy as np
from osgeo import gdal

from ...algorithms.errors import ThermoError
from ...algorithms.radiometry.flir import FlirConstants
from ...algorithms.translation import tr
from ..gdal_errors import attempt

_APP1, _APP3, _START_OF_SCAN = 0xE1, 0xE3, 0xDA
_FRAME_HEADERS = (0xC0, 0xC1, 0xC2)
_RAW_RECORD, _CAMERA_RECORD = 1, 32
_DJI_SIZES = {width * height: (height, width) for width, height in ((640, 512), (1280, 1024), (160, 120), (336, 256))}
_LEAST_DJI_BYTES = 2 * min(_DJI_SIZES)


@dataclass(frozen=True)
class Measurement:
    """Rows and columns of float32: °C if `calibrated`, and else the sensor's signal, which rises with temperature."""

    values: np.ndarray
    calibrated: bool


def read_measurement(path: str, name: str) -> Measurement | None:
    """None for any other file. `name` is what an error calls it."""
    flir, dji, shape, from_dji = [], [], (0, 0), False
    try:
        with open(path, "rb") as file:
            for marker, body in _segments(file):
                if marker == _APP1 and body.startswith(b"FLIR\0"):
                    flir.append(body[8:])
                elif marker == _APP1:
                    from_dji |= b"DJI" in body
                elif marker == _APP3:
                    dji.append(body)
                elif marker in _FRAME_HEADERS:
                    shape = struct.unpack_from(">HH", body, 1)
        if flir:
            return _flir(b"".join(flir))
        if from_dji and sum(map(len, dji)) >= _LEAST_DJI_BYTES:
            return _dji(b"".join(dji), shape)
    except OSError:
        return None  # Not a plain file, which GDAL may still open.
    except (EOFError, ValueError, struct.error) as error:
        if flir or dji:
            message = tr("{name} is a radiometric JPEG whose measurements are truncated or damaged.", name=name)
            raise ThermoError(message) from error
    return None


def _segments(file: BinaryIO) -> Iterator[tuple[int, bytes]]:
    if file.read(2) != b"\xff\xd8":
        return
    while True:
        lead, marker, length = struct.unpack(">BBH", file.read(4))
        if marker == _START_OF_SCAN or lead != 0xFF or length < 2:
            return
        body = file.read(length - 2)
        if len(body) < length - 2:
            raise EOFError
        yield marker, body


def _dji(data: bytes, picture: tuple[int, ...]) -> Measurement:
    """The picture may have been enlarged."""
    count = len(data) // 2
    scale = math.sqrt(count / max(math.prod(picture), 1))
    shape = _DJI_SIZES.get(count) or tuple(round(side * scale) for side in picture)
    return Measurement(np.frombuffer(data, "<u2").reshape(shape).astype(np.float32), calibrated=False)


def _flir(data: bytes) -> Measurement | None:
    order = ">" if 100 <= struct.unpack_from(">I", data, 20)[0] < 200 else "<"
    start, count = struct.unpack_from(order + "II", data, 24)
    records: dict[int, bytes] = {}
    for entry in range(count):
        kind, offset, length = struct.unpack_from(order + "H10xII", data, start + 32 * entry)
        if kind in (_RAW_RECORD, _CAMERA_RECORD):
            records.setdefault(kind, data[offset : offset + length])
    if _RAW_RECORD not in records:
        return None
    raw = _flir_raw(records[_RAW_RECORD])
    constants = _flir_constants(records[_CAMERA_RECORD]) if _CAMERA_RECORD in records else None
    if constants is not None:
        celsius = constants.celsius(raw)
        if np.isfinite(celsius).mean() > 0.5:
            return Measurement(celsius, calibrated=True)
    return Measurement(raw.astype(np.float32), calibrated=False)


def _byte_order(record: bytes) -> str:
    """Each record starts with a 2 in its own order."""
    return "<" if record[:1] == b"\2" else ">"


def _flir_raw(record: bytes) -> np.ndarray:
    order = _byte_order(record)
    width, height = struct.unpack_from(order + "HH", record, 2)
    if not record.startswith(b"\x89PNG", 32):
        return np.frombuffer(record, order + "u2", width * height, 32).reshape(height, width)
    path = f"/vsimem/thermoprospect-{uuid.uuid4().hex}.png"
    gdal.FileFromMemBuffer(path, record[32:])
    try:
        raw = attempt(lambda: (picture := gdal.Open(path)) and picture.ReadAsArray())
    finally:
        gdal.Unlink(path)
    if raw is None or raw.shape != (height, width):
        raise ValueError
    # Most cameras, but not all, put the bytes into the PNG the wrong way round. The right way is far smoother.
    return min(raw, raw.byteswap(), key=lambda each: np.abs(np.diff(each.astype(np.float32))).mean())


def _flir_constants(record: bytes) -> FlirConstants | None:
    """None from a camera that was never calibrated."""
    order = _byte_order(record)
    emissivity, distance, reflected, air, window, through, humidity = struct.unpack_from(order + "6f4xf", record, 32)
    r1, b, f = struct.unpack_from(order + "3f", record, 88)
    *terms, x = struct.unpack_from(order + "5f", record, 112)
    o, r2 = struct.unpack_from(order + "if", record, 776)
    if not (r1 > 0 and r2 > 0 and b > 0 and 0 < emissivity <= 1):
        return None
    return FlirConstants(
        planck=(r1, r2, b, f, o),
        air=(x, *terms),
        emissivity=emissivity,
        distance_m=distance,
        reflected_k=reflected,
        air_k=air,
        humidity=humidity / 100 if humidity > 2 else humidity,  # Some cameras store per cent.
        window_k=window,
        window_transmittance=through or 1,
    )
