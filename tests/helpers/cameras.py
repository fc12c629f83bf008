"""Synthetic radiometric JPEGs, laid out as ExifTool's tag tables describe them. Shares no code with the plugin."""

import os
import re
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


def dji_jpeg(name, raw, enlarged=1, segments=(), raw_in=0xE3):
    xmp = b"http://ns.adobe.com/xap/1.0/\0<rdf:Description rdf:about='DJI Meta Data'/>"
    picture = false_colours(np.kron(raw, np.ones((enlarged, enlarged))))
    tags = [] if any(marker == 0xE1 for marker, _ in segments) else [(0xE1, xmp)]
    return jpeg(name, picture, [*tags, *segments, *((raw_in, part) for part in _pieces(raw.astype("<u2").tobytes()))])


def radiance(celsius):
    """Planck's law at 11 µm, on any scale."""
    return 1 / np.expm1(14388 / 11 / (np.asarray(celsius, float) + 273.15))


def from_radiance(value):
    return 14388 / 11 / np.log1p(1 / value) - 273.15


def h20t_jpeg(name, celsius, bad_spots=0, segments=()):
    """With the layout that starts AA 55: a curve, and 16 spot readings."""
    steps = (radiance(celsius) - radiance(-45)) / (radiance(180) - radiance(-45)) * 16383
    raw = np.round((steps + 3000) / 0.256)
    curve = from_radiance(np.linspace(radiance(-45), radiance(180), 16384))
    own = bytearray(b"\xaa\x55" + bytes(2558))
    struct.pack_into("<4H", own, 56, 5, 70, 100, 230)
    for spot, at in enumerate(np.argsort(raw, axis=None)[np.linspace(0, raw.size - 1, 16).astype(int)]):
        reading = (
            round(10 * celsius.flat[at])
            + 70 * (spot + 1) * (spot % 2 and spot < 2 * bad_spots)
            + 150 * spot**2 * (bad_spots > 8)
        )
        struct.pack_into("<3Hh", own, 684 + 8 * spot, int(raw.flat[at]), 0, 0, min(reading, 30000))
    return dji_jpeg(
        name, raw, segments=[*segments, (0xE4, bytes(own)), (0xE5, np.round(10 * curve).astype("<i2").tobytes())]
    )


def m3t_jpeg(name, celsius, mark=b"iirp", segments=()):
    """Of ground with an emissivity of 0.95 among surroundings at 25 °C, through a stored transmittance of 0.8."""
    apparent = from_radiance(0.76 * radiance(celsius) + 0.24 * radiance(25))
    own = (b"\xff\xd2\xd1\xff" + mark).ljust(32, b"\xff") + struct.pack("<5f", 25, 5, 0.95, 0.5, 25) + bytes(204)
    table = b"\xff" * 256 + np.round(2**14 * (1 - 0.2 / 39 * np.arange(64))).astype("<u2").tobytes()
    own = [(0xE4, own), (0xE5, table.ljust(23818, b"\0"))]
    return dji_jpeg(name, np.round(64 * (apparent + 273.15)), segments=[*segments, *own])


def segments_of(path):
    """A JPEG's segments as markers and bodies, and the rest of the file."""
    data, at, found = Path(path).read_bytes(), 2, []
    while data[at + 1] != 0xDA:
        end = at + 2 + int.from_bytes(data[at + 2 : at + 4], "big")
        found.append((data[at + 1], data[at + 4 : end]))
        at = end
    return found, data[at:]


def retag(source, target, change):
    """Copy a JPEG. `change` alters a dict of its `drone-dji` properties, which has its EXIF bytes under "exif"."""
    found, rest = segments_of(source)
    exif, xmp = (n for n, (marker, _) in enumerate(found) if marker == 0xE1)
    tags = {key.decode(): value.decode() for key, value in re.findall(rb'drone-dji:(\w+)="([^"]*)"', found[xmp][1])}
    tags["exif"] = bytearray(found[exif][1])
    change(tags)
    found[exif] = (0xE1, bytes(tags["exif"]))
    packet = re.sub(rb'(drone-dji:(\w+))="[^"]*"', lambda m: m[1] + f'="{tags[m[2].decode()]}"'.encode(), found[xmp][1])
    found[xmp] = (0xE1, packet)
    head = b"".join(struct.pack(">BBH", 255, marker, len(body) + 2) + body for marker, body in found)
    Path(target).write_bytes(b"\xff\xd8" + head + rest)


def exif_segment(main=(), exif=(), gps=()):
    """Of dicts from tag numbers to text, a short integer, or a list of fractions."""

    def directory(entries, start):
        table, values = struct.pack("<H", len(entries)), b""
        for tag, value in sorted(entries.items()):
            if isinstance(value, str):
                kind, count, data = 2, len(value) + 1, value.encode() + b"\0"
            elif isinstance(value, int):
                kind, count, data = (
                    (4, 1, struct.pack("<I", value)) if tag in (0x8769, 0x8825) else (3, 1, struct.pack("<H", value))
                )
            else:
                kind, count, data = 5, len(value), b"".join(struct.pack("<II", round(v * 1e5), 10**5) for v in value)
            place = struct.pack("<I", start + 6 + 12 * len(entries) + len(values))
            table += struct.pack("<HHI4s", tag, kind, count, data if len(data) <= 4 else place)
            values += data * (len(data) > 4)
        return (table + bytes(4) + values).ljust(500, b"\0")

    pointers = {tag: at for tag, at, entries in ((0x8769, 508, exif), (0x8825, 1008, gps)) if entries}
    parts = (directory(dict(each), 8 + 500 * n) for n, each in enumerate(({**dict(main), **pointers}, exif, gps)))
    return 0xE1, b"Exif\0\0II*\0\x08\0\0\0" + b"".join(parts)


def xmp_segment(packet):
    return 0xE1, b"http://ns.adobe.com/xap/1.0/\0" + packet.encode()
