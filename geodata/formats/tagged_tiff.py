"""Writing a frame as a plain Float32 TIFF with EXIF, GPS and XMP tags, where photogrammetry programs look for them.

GDAL keeps EXIF in a tag of its own, which only GDAL reads.
"""

from __future__ import annotations

import math
import struct
from html import escape
from pathlib import Path

import numpy as np

from ...algorithms.errors import ThermoError
from ..staging import cannot_write
from .frame_tags import FrameTags

_BYTE, _TEXT, _SHORT, _LONG, _FRACTION, _UNDEFINED = 1, 2, 3, 4, 5, 7
_HEADER_BYTES = 8
_PER_MILLIMETRE = 4

Entry = tuple[int, int, bytes]
"""A tag's type, count and data."""


def write_frame(path: Path, values: np.ndarray, tags: FrameTags, xmp: str, metadata: dict[str, str], unit: str) -> None:
    """`tags` has its place in degrees, or NaN."""
    height, width = values.shape
    data = bytearray(b"II*\0" + bytes(4) + values.astype("<f4").tobytes())
    items = "".join(f'<Item name="{key}">{escape(escape(value))}</Item>' for key, value in metadata.items())
    items += f'<Item name="UNITTYPE" sample="0" role="unittype">{unit}</Item>'
    main = {
        256: _numbers(_LONG, width),
        257: _numbers(_LONG, height),
        258: _numbers(_SHORT, 32),  # Bits.
        259: _numbers(_SHORT, 1),  # No compression.
        262: _numbers(_SHORT, 1),  # Black is least.
        271: _text(tags.make),
        272: _text(tags.model),
        273: _numbers(_LONG, _HEADER_BYTES),
        277: _numbers(_SHORT, 1),  # Bands.
        278: _numbers(_LONG, height),
        279: _numbers(_LONG, 4 * values.size),
        339: _numbers(_SHORT, 3),  # Floating point.
        34665: _numbers(_LONG, _add_directory(data, _exif(tags, width, height))),
        42112: _text(f"<GDALMetadata>{items}</GDALMetadata>"),
    }
    if xmp:
        main[700] = (_BYTE, len(xmp.encode()), xmp.encode())
    if math.isfinite(tags.x + tags.y):
        main[34853] = _numbers(_LONG, _add_directory(data, _gps(tags)))
    struct.pack_into("<I", data, 4, _add_directory(data, main))
    try:
        path.write_bytes(data)
    except OSError as error:
        raise ThermoError(cannot_write(path.name, error.strerror)) from error


def _exif(tags: FrameTags, width: int, height: int) -> dict[int, Entry]:
    entries = {36864: (_UNDEFINED, 4, b"0230"), 40962: _numbers(_LONG, width), 40963: _numbers(_LONG, height)}
    if tags.time:
        entries[36867] = _text(f"{tags.time:%Y:%m:%d %H:%M:%S}")
        entries[37521] = _text(f"{tags.time.microsecond // 1000:03}")
    if tags.focal_mm > 0:
        entries[37386] = _fractions(1000, tags.focal_mm)
    if tags.focal_px > 0:
        entries[41989] = _numbers(_SHORT, round(tags.focal_px * math.hypot(36, 24) / math.hypot(width, height)))
    if tags.focal_mm > 0 and tags.focal_px > 0:
        entries[41486] = entries[41487] = _fractions(1000, tags.focal_px / tags.focal_mm)
        entries[41488] = _numbers(_SHORT, _PER_MILLIMETRE)
    return entries


def _gps(tags: FrameTags) -> dict[int, Entry]:
    def angle(degrees: float) -> Entry:
        minutes, seconds = divmod(abs(degrees) * 3600, 60)
        return _fractions(1_000_000, *divmod(minutes, 60), seconds)

    entries = {
        0: (_BYTE, 4, bytes([2, 3, 0, 0])),
        1: _text("S" if tags.y < 0 else "N"),
        2: angle(tags.y),
        3: _text("W" if tags.x < 0 else "E"),
        4: angle(tags.x),
    }
    altitude = tags.altitude_m if math.isfinite(tags.altitude_m) else tags.height_m
    if abs(altitude) < 100_000:
        entries.update({5: (_BYTE, 1, bytes([altitude < 0])), 6: _fractions(1000, abs(altitude))})
    if math.isfinite(tags.yaw_deg):
        entries.update({16: _text("T"), 17: _fractions(100, (tags.yaw_deg + tags.spin_deg) % 360)})
    return entries


def _numbers(kind: int, value: int) -> Entry:
    return kind, 1, struct.pack("<H" if kind == _SHORT else "<I", value)


def _fractions(denominator: int, *values: float) -> Entry:
    return _FRACTION, len(values), b"".join(struct.pack("<II", round(v * denominator), denominator) for v in values)


def _text(text: str) -> Entry:
    data = text.encode(errors="replace") + b"\0"
    return _TEXT, len(data), data


def _add_directory(data: bytearray, entries: dict[int, Entry]) -> int:
    """Append the values that do not fit in an entry, and then the entries. Returns where those start."""
    table = struct.pack("<H", len(entries))
    for tag, (kind, count, value) in sorted(entries.items()):
        table += struct.pack("<HHI4s", tag, kind, count, value if len(value) <= 4 else struct.pack("<I", len(data)))
        if len(value) > 4:
            data += value + bytes(len(value) % 2)
    start = len(data)
    data += table + bytes(4)
    return start
