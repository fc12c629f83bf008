"""Times, the sun's position, and how much of it a day brings."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from datetime import datetime, timedelta, timezone

from .errors import ThermoError
from .translation import tr

DAY_RATE_RAD_S = 2 * math.pi / 86400

_ISO_8601 = re.compile(
    r"(\d{4})-?(\d\d)-?(\d\d)[T ](\d\d)(?::?(\d\d)(?::?(\d\d)(?:[.,]\d+)?)?)?"
    r" ?(?:(Z|UTC)|(?:UTC)?([+\-−])(\d\d):?([0-5]\d)?)?",
    re.IGNORECASE,
)


def parse_time(text: str, name: str) -> datetime:
    """ISO 8601 text with a UTC offset as an aware time. `name` says in an error which input it is."""
    match = _ISO_8601.fullmatch(text.strip())
    if match and not (match[7] or match[8]):
        raise ThermoError(
            tr(
                "{name}: “{text}” has no UTC offset, so the position of the sun is unknown. "
                "Add one, as in 2022-06-16T11:21-06:00, or Z for UTC.",
                name=name,
                text=text,
            )
        )
    try:
        if match:
            offset = timedelta(hours=int(match[9] or 0), minutes=int(match[10] or 0))
            year, month, day, hour, minute, second = (int(part or 0) for part in match.groups()[:6])
            return datetime(year, month, day, hour, minute, second, 0, timezone(offset if match[8] == "+" else -offset))
    except ValueError:
        pass
    raise ThermoError(
        tr(
            "{name}: “{text}” is not a date and time with a UTC offset. Write it like 2022-06-16T11:21-06:00.",
            name=name,
            text=text,
        )
    )


@dataclass(frozen=True)
class SunPosition:
    """Azimuth is clockwise from north. Elevation is geometric, without refraction."""

    elevation_deg: float
    azimuth_deg: float
    declination_deg: float
    hour_angle_deg: float
    distance_au: float


def sun_position(time: datetime, latitude_deg: float, longitude_deg: float) -> SunPosition:
    """The Astronomical Almanac's low-precision sun, good to about 0.01° from 1950 to 2050. East is positive."""
    days = (time - datetime(2000, 1, 1, 12, tzinfo=timezone.utc)).total_seconds() / 86400
    anomaly = math.radians(357.528 + 0.9856003 * days)
    ecliptic = math.radians(280.460 + 0.9856474 * days + 1.915 * math.sin(anomaly) + 0.020 * math.sin(2 * anomaly))
    tilt = math.radians(23.439 - 4e-7 * days)
    declination = math.asin(math.sin(tilt) * math.sin(ecliptic))
    ascension = math.atan2(math.cos(tilt) * math.sin(ecliptic), math.cos(ecliptic))
    hour_angle = math.radians(280.46061837 + 360.98564736629 * days + longitude_deg) - ascension
    latitude = math.radians(latitude_deg)
    meridian = math.cos(declination) * math.cos(hour_angle)
    east = -math.cos(declination) * math.sin(hour_angle)
    north = math.sin(declination) * math.cos(latitude) - meridian * math.sin(latitude)
    up = math.sin(declination) * math.sin(latitude) + meridian * math.cos(latitude)
    return SunPosition(
        elevation_deg=math.degrees(math.atan2(up, math.hypot(east, north))),
        azimuth_deg=math.degrees(math.atan2(east, north)) % 360,
        declination_deg=math.degrees(declination),
        hour_angle_deg=(math.degrees(hour_angle) + 180) % 360 - 180,
        distance_au=1.00014 - 0.01671 * math.cos(anomaly) - 0.00014 * math.cos(2 * anomaly),
    )


@dataclass(frozen=True)
class SolarFactors:
    """The daily `mean` (C0) of the cosine of the sun's zenith angle, zero at night, and its `first_harmonic` (C1)."""

    mean: float
    first_harmonic: float


def solar_factors(latitude_deg: float, declination_deg: float) -> SolarFactors:
    """Valid in polar day and night too. McManus (2004) Eq. 2.24 misprints the sunset angle as arccos(1 - tan tan)."""
    latitude, declination = math.radians(latitude_deg), math.radians(declination_deg)
    sines, cosines = math.sin(declination) * math.sin(latitude), math.cos(declination) * math.cos(latitude)
    sunset = math.acos(min(max(-math.tan(declination) * math.tan(latitude), -1), 1))
    return SolarFactors(
        mean=(sunset * sines + cosines * math.sin(sunset)) / math.pi,
        first_harmonic=(sines * math.sin(sunset) + sunset * cosines) / math.pi,
    )
