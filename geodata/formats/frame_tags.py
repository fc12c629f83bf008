"""Where and how a frame was taken, from its EXIF and XMP tags."""

from __future__ import annotations

import math
import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime, timedelta, timezone
from typing import Any

import numpy as np
from osgeo import gdal

from ...algorithms.camera import orientation

_FULL_FRAME_DIAGONAL_MM = math.hypot(36, 24)
_MM_IN_UNIT: dict[float, float] = {2: 25.4, 3: 10.0, 4: 1.0, 5: 0.001}
_PIXEL_MM = {"FLIR": 0.017, "XT": 0.017, "XT2": 0.017}
"""For cameras that give a focal length and no size of their pixels."""
_FOCAL_WIDTHS = {"MAVIC2-ENTERPRISE-ADVANCED": 9 / 0.012 / 640}
"""For cameras that give no focal length."""
_BAND_NAME = re.compile(r"""BandName(?:\s*=\s*["']|>\s*(?:<rdf:Seq>\s*<rdf:li>)?)([^<"']+)""")
# A simple property, as an attribute or as an element, under any prefix.
_PROPERTY = re.compile(r"""[\w-]+:(\w+)\s*=\s*["']([^"']*)["']|<[\w-]+:(\w+)>([^<]*)</""")


@dataclass(frozen=True)
class FrameTags:
    """NaN for what is not tagged. `x` and `y` are longitude and latitude unless a table gave others.

    `height_m` is above the ground or the take-off, and `altitude_m` above any datum. `seconds` go by the camera's
    clock. The angles are those of `projectframe`, with `spin_deg` about the lens's own axis as its pan.
    """

    x: float = math.nan
    y: float = math.nan
    altitude_m: float = math.nan
    height_m: float = math.nan
    yaw_deg: float = math.nan
    pitch_deg: float = 0
    roll_deg: float = 0
    spin_deg: float = 0
    seconds: float = math.nan
    focal_px: float = math.nan
    focal_mm: float = math.nan
    kelvin_per_count: float = math.nan
    make: str = ""
    model: str = ""
    band: str = ""

    @property
    def rotation(self) -> np.ndarray:
        """Facing north if it has no heading."""
        angles = {"roll_deg": self.roll_deg, "pitch_deg": self.pitch_deg, "pan_deg": self.spin_deg}
        return orientation(yaw_deg=np.nan_to_num(self.yaw_deg), tilt_deg=0, **angles)

    @property
    def time(self) -> datetime | None:
        """Without a zone, as cameras give it."""
        if math.isnan(self.seconds):
            return None
        return datetime(1970, 1, 1) + timedelta(seconds=self.seconds)


def xmp_packet(dataset: gdal.Dataset) -> str:
    with suppress(RuntimeError, UnicodeError):
        return "".join(dataset.GetMetadata_List("xml:XMP") or [])
    return ""


def read_tags(dataset: gdal.Dataset, size: tuple[int, int]) -> FrameTags:
    """`size` is that of the measurements, which the picture may exceed."""
    exif: dict[str, str] = {}
    for domain in ("", "EXIF"):
        with suppress(RuntimeError, UnicodeError):
            exif.update({re.sub("^(EXIF|TIFFTAG)_", "", k).lower(): v for k, v in dataset.GetMetadata(domain).items()})
    xmp = {(a or b).lower(): x or y for a, x, b, y in _PROPERTY.findall(xmp_packet(dataset))}

    def number(*names: str) -> float:
        values = (_numbers(tags.get(name, "")) for name in names for tags in (xmp, exif))
        return next((each[0] for each in values if each), math.nan)

    longitude, latitude = (_degrees(exif, xmp, name) for name in ("gpslongitude", "gpslatitude"))
    if not (abs(latitude) <= 90 and abs(longitude) <= 180) or longitude == latitude == 0:  # No fix.
        longitude = latitude = math.nan
    below_sea = exif.get("gpsaltituderef", "").endswith("1") and "absolutealtitude" not in xmp
    model = str(exif.get("model") or xmp.get("model") or xmp.get("cameramodel", "")).strip()
    return FrameTags(
        x=longitude,
        y=latitude,
        altitude_m=number("absolutealtitude", "gpsaltitude") * (-1 if below_sea else 1),
        height_m=number("relativealtitude", "abovegroundaltitude", "mavrelativealtitude"),
        seconds=_seconds(exif),
        focal_px=_focal_px(number, model, size, dataset.RasterXSize),
        focal_mm=number("focallength"),
        kelvin_per_count=number("tlineargain") or math.nan,
        make=str(exif.get("make", "")).strip(),
        model=model,
        band="".join(_BAND_NAME.findall(xmp_packet(dataset))[:1]),
        **_attitude(number),
    )


def _numbers(text: object) -> list[float]:
    """GDAL writes EXIF's fractions as `(46) (23) (50.5)`, and XMP holds them as `4000/100`."""
    found = re.findall(r"([+-]?\d+\.?\d*(?:[eE][+-]?\d+)?)(?:/(\d+))?", str(text))
    values = [float(value) / (float(under or 1) or math.nan) for value, under in found]
    return values if all(map(math.isfinite, values)) else []


def _degrees(exif: dict[str, str], xmp: dict[str, str], name: str) -> float:
    text = exif.get(name) or xmp.get(name) or xmp.get(name.replace("longi", "longti"), "")  # As DJI once spelt it.
    parts = _numbers(text)[:3]
    if not parts:
        return math.nan
    negative = parts[0] < 0 or bool(re.search("[SW]", f"{exif.get(name + 'ref', '')}{text}".upper()))
    return sum(abs(part) / 60**place for place, part in enumerate(parts)) * (-1 if negative else 1)


def _seconds(exif: dict[str, str]) -> float:
    text = exif.get("datetimeoriginal") or exif.get("datetime", "")
    fraction = str(exif.get("subsectime_original") or exif.get("subsectimeoriginal", "")).strip()
    try:
        whole = datetime.strptime(str(text)[:19], "%Y:%m:%d %H:%M:%S").replace(tzinfo=timezone.utc).timestamp()
    except ValueError:
        return math.nan
    return whole + (float(f"0.{fraction}") if fraction.isdecimal() else 0)


def _attitude(number: Callable[..., float]) -> dict[str, Any]:
    pitch = number("gimbalpitchdegree")
    if math.isfinite(pitch):
        # A gimbal's pitch is -90° straight down, and its roll turns the picture. Some flip roll and yaw by 180° there.
        yaw = number("gimbalyawdegree", "flightyawdegree")
        return {"yaw_deg": yaw, "pitch_deg": pitch + 90, "spin_deg": np.nan_to_num(number("gimbalrolldegree"))}
    pitch, roll = np.nan_to_num([number("pitch", "mavpitch"), number("roll", "mavroll")]).tolist()
    yaw = number("yaw", "mavyaw", "flightyawdegree", "gpsimgdirection")
    return {"yaw_deg": yaw, "pitch_deg": pitch + 90 * (pitch < -45), "roll_deg": roll}


def _focal_px(number: Callable[..., float], model: str, size: tuple[int, int], picture_width: int) -> float:
    millimetres = number("focallength")
    unit = _MM_IN_UNIT.get(number("focalplaneresolutionunit"), _MM_IN_UNIT[2])
    readings = (
        number("calibratedfocallength") * size[0] / picture_width,
        millimetres * number("focalplanexresolution") / unit * size[0] / picture_width,
        number("focallengthin35mmfilm") * math.hypot(*size) / _FULL_FRAME_DIAGONAL_MM,
        millimetres / _PIXEL_MM.get(model, math.nan),
        _FOCAL_WIDTHS.get(model, math.nan) * size[0],
    )
    return next((each for each in readings if 0.4 < each / max(size) < 6), math.nan)
