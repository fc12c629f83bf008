"""The measurements that FLIR's and DJI's cameras keep inside a JPEG, beside the picture that other programs show.

FLIR's lie in APP1 segments that together make one file of numbered records. GDAL reads that too, but leaves out the
humidity and misreads the window. For DJI's see `dji_segments`.
"""

from __future__ import annotations

import struct
import uuid
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import BinaryIO

import numpy as np
from osgeo import gdal

from ...algorithms.errors import ThermoError
from ...algorithms.radiometry.conditions import Conditions
from ...algorithms.radiometry.dji import KelvinCalibration, SpotCalibration
from ...algorithms.radiometry.flir import FlirConstants
from ...algorithms.translation import tr
from ..gdal_errors import attempt
from . import dji_segments

_APP1, _APP2, _APP3, _APP4, _APP5, _APP15, _START_OF_SCAN = 0xE1, 0xE2, 0xE3, 0xE4, 0xE5, 0xEF, 0xDA
_FRAME_HEADERS = (0xC0, 0xC1, 0xC2)
_RAW_RECORD, _CAMERA_RECORD = 1, 32
_SENSORS_PX = (160 * 120, 256 * 192, 320 * 240, 320 * 256, 336 * 256, 384 * 288, 640 * 480, 640 * 512, 1280 * 1024)
_MOST_HEADER_BYTES = 512
"""Beside an unknown maker's raw image. More would take some photographs' previews for one."""
_GROUND_C = (-70, 150)
"""A frame's median outside this shows that its layout is not the one that it seemed."""


@dataclass(frozen=True)
class Measurement:
    """Rows and columns of float32: °C if `calibrated`, and else the sensor's signal, which rises with temperature."""

    values: np.ndarray
    calibrated: bool


@dataclass(frozen=True)
class Thermogram:
    """The sensor's counts, and the `calibration` that makes degrees of them if one is known."""

    raw: np.ndarray
    calibration: FlirConstants | SpotCalibration | KelvinCalibration | None = None

    @property
    def conditions(self) -> Conditions:
        """As they were set in the camera."""
        return self.calibration.conditions if self.calibration else Conditions()

    def celsius(self, conditions: Conditions | None = None) -> np.ndarray | None:
        """Under the camera's own conditions, unless others are given."""
        if self.calibration is None:
            return None
        if isinstance(self.calibration, FlirConstants):
            return (self.calibration.under(conditions) if conditions else self.calibration).celsius(self.raw)
        low, high = int(self.raw.min()), int(self.raw.max())
        table = self.calibration.celsius(np.arange(low, high + 1.0), conditions or self.conditions)
        return np.asarray(table.astype(np.float32)[self.raw - low])

    def measurement(self, *, degrees: bool = False) -> Measurement:
        """FLIR's frames are always given in °C. DJI's are if `degrees` are asked for."""
        celsius = self.celsius() if degrees or isinstance(self.calibration, FlirConstants) else None
        return Measurement(self.raw.astype(np.float32), False) if celsius is None else Measurement(celsius, True)

    @property
    def caveat(self) -> str:
        """What users must know of its degrees, if they are approximate."""
        if not isinstance(self.calibration, KelvinCalibration):
            return ""
        if self.conditions.optics < 1:
            return tr(
                "This camera's degrees are approximate. On the one frame that could be compared with DJI's own "
                "export, from a Mavic 2 Enterprise Advanced, they were 0.1 K too low on average and 0.5 K off at "
                "worst. Other models may be further off. Use ground targets where the true temperature matters."
            )
        return tr(
            "This camera's degrees are rough, because its frames lack the calibration tables that other frames hold. "
            "When a hot frame of a Mavic 2 Enterprise Advanced was read in this way, it was 5 K below DJI's own "
            "export, and its contrast was 14 % too small. Use ground targets where the true temperature matters."
        )


def read_measurement(path: str, name: str) -> Measurement | None:
    """None for any other file. `name` is what an error calls it."""
    thermogram = read_thermogram(path, name)
    return thermogram.measurement() if thermogram else None


def read_thermogram(path: str, name: str) -> Thermogram | None:
    """None for any other file. `name` is what an error calls it."""
    flir, shape, from_dji = [], (0, 0), False
    others: dict[int, list[bytes]] = defaultdict(list)
    try:
        with open(path, "rb") as file:
            for marker, body in _segments(file):
                if marker == _APP1 and body.startswith(b"FLIR\0"):
                    flir.append(body[8:])
                elif marker == _APP1:
                    from_dji |= b"DJI" in body
                elif marker in (_APP3, _APP4, _APP5):
                    others[marker].append(body)
                elif marker in _FRAME_HEADERS:
                    shape = struct.unpack_from(">HH", body, 1)
        if flir:
            return _flir(b"".join(flir))
        app3, app4, app5 = (b"".join(others[marker]) for marker in (_APP3, _APP4, _APP5))
        if from_dji or app4.startswith(b"\xaa\x55") or app4[5:8] == b"irp":
            return _dji(app3, app4, app5, shape)
    except OSError:
        return None  # Not a plain file, which GDAL may still open.
    except (EOFError, ValueError, struct.error) as error:
        if flir or others[_APP3]:
            message = tr("{name} is a radiometric JPEG whose measurements are truncated or damaged.", name=name)
            raise ThermoError(message) from error
    return None


def holds_unknown_measurements(path: str) -> bool:
    """Whether a JPEG that `read_thermogram` passes over has a segment of the size of a thermal sensor's image."""
    sizes: dict[int, int] = defaultdict(int)
    try:
        with open(path, "rb") as file:
            for marker, body in _segments(file):
                if marker == _APP2 and b"IJPEG" in body[:16]:  # InfiRay's mark.
                    return True
                if _APP3 <= marker <= _APP15:
                    sizes[marker] += len(body)
    except (OSError, EOFError, struct.error):
        return False
    images = [depth * pixels for pixels in _SENSORS_PX for depth in (2, 4, 6)]
    return any(0 <= size - image <= _MOST_HEADER_BYTES for size in sizes.values() for image in images)


def unknown_measurements(name: str) -> ThermoError:
    return ThermoError(
        tr(
            "{name} holds thermal data in a format that cannot be decoded, and its picture is not temperatures. "
            "Export a TIFF of temperatures with the camera maker's software.",
            name=name,
        )
    )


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


def _dji(app3: bytes, app4: bytes, app5: bytes, picture: tuple[int, ...]) -> Thermogram | None:
    raw = dji_segments.raw_image(app3, app4, picture)
    return None if raw is None else _checked(Thermogram(raw, dji_segments.calibration(app4, app5)), *_GROUND_C)


def _checked(thermogram: Thermogram, low_c: float, high_c: float) -> Thermogram:
    """Without its calibration, unless that gives most pixels such a temperature."""
    some = replace(thermogram, raw=np.median(thermogram.raw[::8, ::8]).astype(np.uint16).reshape(1, 1)).celsius()
    return thermogram if some is not None and low_c <= some.item() <= high_c else Thermogram(thermogram.raw)


def _flir(data: bytes) -> Thermogram | None:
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
    return _checked(Thermogram(raw, constants), -np.inf, np.inf)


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
