"""Synthetic radiometric JPEGs, laid out as ExifTool's tag tables describe them. Shares no code with the plugin."""

import os
import struct
from pathlib import Path

import numpy as np
from osgeo import gdal, gdal_array

R1, R2, B, F, OFFSET = 17096.453, 0.046642166, 1428, 1, -342


def _encoded(values, driver):
    gdal.GetDriverByName(driver).CreateCopy("/vsimem/camera", gdal_array.OpenArray(np.ascontiguousarray(values)))
    file = gdal.VSIFOpenL("/vsimem/camera", "rb")
    data = gdal.VSIFReadL(1, 10**8, file)
    gdal.VSIFCloseL(file)
    gdal.Unlink("/vsimem/camera")
    return bytes(data)


def false_colours(values):
    share = (values - values.min()) / max(np.ptp(values), 1e-9)
    return (255 * np.array([np.sqrt(share), share**3, np.abs(np.sin(6 * share))])).astype(np.uint8)


def jpeg(name, picture, segments=()):
    data = _encoded(picture, "JPEG")
    extra = b"".join(struct.pack(">BBH", 255, marker, len(body) + 2) + body for marker, body in segments)
    Path(name).write_bytes(data[:2] + extra + data[2:])
    return os.path.abspath(name)


def _pieces(data, size=65000):
    return [data[start : start + size] for start in range(0, len(data), size)]


def flir_signal(celsius):
    """Of a black body at no distance."""
    return np.round(R1 / (R2 * (np.exp(B / (celsius + 273.15)) - F)) - OFFSET).astype(np.uint16)


def flir_jpeg(name, raw, *, png=False, enlarged=1, segments=(), settings=(1, 0, 295.15, 295.15, 295.15, 1, 0.5)):
    """`settings`: emissivity, distance, the reflected, air and window kelvin, the window's transmittance, humidity."""
    camera = bytearray(b"\2" + bytes(1000))
    struct.pack_into("<6f4xf", camera, 0x20, *settings)
    struct.pack_into("<3f", camera, 0x58, R1, B, F)
    struct.pack_into("<5f", camera, 0x70, 0.006569, 0.01262, -0.002276, -0.00667, 1.9)
    struct.pack_into("<if", camera, 0x308, OFFSET, R2)
    image = struct.pack("<3H26x", 2, *raw.shape[::-1]) + (_encoded(raw.byteswap(), "PNG") if png else raw.tobytes())
    entries = ((1, 128, len(image)), (32, 128 + len(image), len(camera)))
    head = b"FFF\0" + bytes(16) + struct.pack(">3I32x", 100, 64, 2)
    parts = _pieces(head + b"".join(struct.pack(">H10x2I12x", *entry) for entry in entries) + image + bytes(camera))
    own = [(0xE1, b"FLIR\0\1" + bytes([number, len(parts) - 1]) + part) for number, part in enumerate(parts)]
    return jpeg(name, false_colours(np.kron(raw, np.ones((enlarged, enlarged)))), [*segments, *own])


def dji_jpeg(name, raw, enlarged=1):
    xmp = b"http://ns.adobe.com/xap/1.0/\0<rdf:Description rdf:about='DJI Meta Data'/>"
    picture = false_colours(np.kron(raw, np.ones((enlarged, enlarged))))
    return jpeg(name, picture, [(0xE1, xmp), *((0xE3, part) for part in _pieces(raw.astype("<u2").tobytes()))])
