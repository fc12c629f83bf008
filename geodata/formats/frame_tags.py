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
from ..gdal_errors import attempt
from .frame_lens import focal_px
from .xmp import properties

_GIMBALS = (
    ("gimbalyawdegree", "gimbalpitchdegree", "gimbalrolldegree"),
    ("cameraorientationned/yaw", "cameraorientationned/pitch", "cameraorientationned/roll"),
    ("camerayawdegree", "camerapitchdegree", "camerarolldegree"),
)
"""DJI's, Skydio's and Parrot's names for yaw, pitch and roll."""
_AIRCRAFT_YAW = ("flightyawdegree", "vehicleorientationned/yaw", "mavyaw", "gpsimgdirection")


@dataclass(frozen=True)
class FrameTags:
    """NaN for what is not tagged. `x` and `y` are longitude and latitude unless a table gave others.

    `height_m` is above the ground or the take-off, and `altitude_m` above any datum. `seconds` go by the camera's
    clock. The angles are those of `projectframe`, with `spin_deg` about the lens's own axis as its pan.
    `has_attitude` is false where the gimbal's angles are all 0, and `has_hemisphere` where no tag gives a sign.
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
    has_attitude: bool = True
    has_hemisphere: bool = True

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


def kelvin_per_count(path: str) -> float:
    """NaN unless the file is tagged with it."""
    dataset = attempt(gdal.OpenEx, path, gdal.OF_RASTER, ["GTiff"])
    return read_tags(dataset, (dataset.RasterXSize, dataset.RasterYSize)).kelvin_per_count if dataset else math.nan


def read_tags(dataset: gdal.Dataset, size: tuple[int, int]) -> FrameTags:
    """`size` is that of the measurements, which the picture may exceed."""
    exif: dict[str, str] = {}
    for domain in ("", "EXIF"):
        with suppress(RuntimeError, UnicodeError):
            exif.update({re.sub("^(EXIF|TIFFTAG)_", "", k).lower(): v for k, v in dataset.GetMetadata(domain).items()})
    xmp = properties(xmp_packet(dataset))

    def number(*names: str) -> float:
        values = (_numbers(tags.get(name, "")) for name in names for tags in (xmp, exif))
        return next((each[0] for each in values if each), math.nan)

    (longitude, x_signed), (latitude, y_signed) = (_degrees(exif, xmp, name) for name in ("longitude", "latitude"))
    if not (abs(latitude) <= 90 and abs(longitude) <= 180) or longitude == latitude == 0:  # No fix.
        longitude = latitude = math.nan
    below_sea = exif.get("gpsaltituderef", "").endswith("1") and "absolutealtitude" not in xmp
    model = str(exif.get("model") or xmp.get("model") or xmp.get("cameramodel", "")).strip()
    make = str(exif.get("make") or xmp.get("make", "")).strip()
    return FrameTags(
        x=longitude,
        y=latitude,
        altitude_m=number("absolutealtitude", "gpsaltitude") * (-1 if below_sea else 1),
        height_m=number("relativealtitude", "abovegroundaltitude", "mavrelativealtitude"),
        seconds=_seconds(exif),
        focal_px=focal_px(number, make, model, size, dataset.RasterXSize),
        focal_mm=number("focallength"),
        kelvin_per_count=number("tlineargain") or math.nan,
        make=make,
        model=model,
        band=xmp.get("bandname", ""),
        has_hemisphere=x_signed and y_signed,
        **_attitude(number),
    )


def _numbers(text: object) -> list[float]:
    """GDAL writes EXIF's fractions as `(46) (23) (50.5)`, and XMP holds them as `4000/100`."""
    found = re.findall(r"([+-]?\d+\.?\d*(?:[eE][+-]?\d+)?)(?:/(\d+))?", str(text))
    values = [float(value) / (float(under or 1) or math.nan) for value, under in found]
    return values if all(map(math.isfinite, values)) else []


def _degrees(exif: dict[str, str], xmp: dict[str, str], axis: str) -> tuple[float, bool]:
    """And whether its sign is known. A tag may lose a minus, but gains none by mistake."""
    name = f"gps{axis}"
    in_xmp = xmp.get(name) or xmp.get(name.replace("longi", "longti")) or xmp.get(axis, "")  # As DJI once spelt it.
    parts = _numbers(exif.get(name, ""))[:3]
    parts = parts if any(parts) else _numbers(in_xmp)[:3]
    if not parts:
        return math.nan, True
    letters = "".join(tags.get(f"{name}ref", "").strip()[:1] for tags in (exif, xmp)) + in_xmp[:1] + in_xmp[-1:]
    negative = parts[0] < 0 or bool(re.search("[-SW]", letters.upper()))
    size = sum(abs(part) / 60**place for place, part in enumerate(parts))
    return -size if negative else size, negative or bool(letters)


def _seconds(exif: dict[str, str]) -> float:
    text = exif.get("datetimeoriginal") or exif.get("datetime", "")
    fraction = str(exif.get("subsectime_original") or exif.get("subsectimeoriginal", "")).strip()
    try:
        whole = datetime.strptime(str(text)[:19], "%Y:%m:%d %H:%M:%S").replace(tzinfo=timezone.utc).timestamp()
    except ValueError:
        return math.nan
    return whole + (float(f"0.{fraction}") if fraction.isdecimal() else 0)


def _attitude(number: Callable[..., float]) -> dict[str, Any]:
    """A gimbal's pitch is -90° straight down, and its roll turns the picture. Some flip roll and yaw by 180° there."""
    for names in _GIMBALS:
        pitch, roll = number(names[1]), np.nan_to_num(number(names[2]))
        if pitch == roll == np.nan_to_num(number(names[0])) == 0:  # The gimbal did not report.
            return {"yaw_deg": number(*_AIRCRAFT_YAW), "has_attitude": False}
        if math.isfinite(pitch):
            return {"yaw_deg": number(names[0], *_AIRCRAFT_YAW), "pitch_deg": pitch + 90, "spin_deg": roll}
    pitch, roll = np.nan_to_num([number("pitch", "mavpitch"), number("roll", "mavroll")]).tolist()
    yaw = number("yaw", *_AIRCRAFT_YAW)
    if pitch < -45:
        return {"yaw_deg": yaw, "pitch_deg": pitch + 90, "spin_deg": roll}
    return {"yaw_deg": yaw, "pitch_deg": pitch, "roll_deg": roll}
