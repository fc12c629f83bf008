"""Coordinate reference systems, held as WKT; the empty string is none. Axes are always east, then north."""

from __future__ import annotations

import re
import threading
from functools import lru_cache

import numpy as np
from osgeo import osr

from ..algorithms.errors import ThermoError
from ..algorithms.images import PointMap
from ..algorithms.translation import tr
from .gdal_errors import attempt

_EQUATORIAL_RADIUS_M = 6378137.0
_ECCENTRICITY_SQUARED = 0.00669437999014
_MOST_DISTORTION = 0.005
"""A CRS whose metre is further from the ground's is not true to scale. Less would pass over some national grids."""


def spatial_reference(wkt: str) -> osr.SpatialReference:
    reference = osr.SpatialReference()
    attempt(reference.ImportFromWkt, wkt)
    reference.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return reference


@lru_cache(maxsize=16)
def parse_crs(text: str) -> str:
    """WKT for WKT, `EPSG:n` or a PROJ string; empty if it is none of them. Never opens a file or a URL."""
    reference = osr.SpatialReference()
    text = text.strip()
    if re.fullmatch(r"EPSG:[0-9]{1,8}", text, re.IGNORECASE):
        status = attempt(reference.ImportFromEPSG, int(text[5:]))
    else:
        status = attempt(reference.ImportFromProj4 if text.startswith("+") else reference.ImportFromWkt, text)
    return str(reference.ExportToWkt(["FORMAT=WKT2_2018"])) if status == 0 else ""


def crs_name(wkt: str) -> str:
    return str(spatial_reference(wkt).GetName()) if wkt else tr("no CRS")


@lru_cache(maxsize=64)
def same_crs(first: str, second: str) -> bool:
    """Whether coordinates pass unchanged. A missing CRS is taken to be the other one."""
    return not first or not second or bool(spatial_reference(first).IsSame(spatial_reference(second)))


@lru_cache(maxsize=64)
def is_on_earth(wkt: str) -> bool:
    reference = spatial_reference(wkt)
    return bool(wkt and (reference.IsProjected() or reference.IsGeographic()))


@lru_cache(maxsize=32)
def reprojection(source: str, target: str) -> PointMap:
    """Takes map coordinates from one CRS to another, from any thread. NaN where it cannot."""
    if same_crs(source, target):
        return np.asarray
    transformation = attempt(osr.CreateCoordinateTransformation, spatial_reference(source), spatial_reference(target))
    if transformation is None:
        raise ThermoError(
            tr(
                "Coordinates cannot be transformed from the CRS “{source}” to “{target}”. Check the CRS of each input.",
                source=crs_name(source),
                target=crs_name(target),
            )
        )
    lock = threading.Lock()

    def reproject(points: np.ndarray) -> np.ndarray:
        with lock:
            moved = attempt(transformation.TransformPoints, points.tolist())
            if moved is None:  # With exceptions on, one bad point fails them all.
                moved = [attempt(transformation.TransformPoint, *point) or (np.nan,) * 3 for point in points.tolist()]
        result = np.array(moved, float).reshape(-1, 3)[:, :2]
        return np.where(np.isfinite(result), result, np.nan)

    return reproject


def to_degrees(crs: str, points: np.ndarray) -> np.ndarray | None:
    """Longitude and latitude; None unless every point has a place on Earth."""
    if not is_on_earth(crs):
        return None
    degrees = reprojection(crs, parse_crs("EPSG:4326"))(points)
    return degrees if np.isfinite(degrees).all() and np.abs(degrees[:, 1]).max() <= 90 else None


def ground_steps(crs: str, starts: np.ndarray, ends: np.ndarray) -> np.ndarray:
    """Short steps on the map as metres east and north on the WGS 84 ellipsoid; as map units off the Earth."""
    degrees = to_degrees(crs, np.vstack([starts, ends]))
    if degrees is None:
        return ends - starts
    first, second = np.split(degrees, 2)
    latitude = np.radians(first[:, 1] + second[:, 1]) / 2
    flattening = 1 - _ECCENTRICITY_SQUARED * np.sin(latitude) ** 2
    radii = np.column_stack([np.cos(latitude), (1 - _ECCENTRICITY_SQUARED) / flattening]) / np.sqrt(flattening)[:, None]
    return np.radians((second - first + 180) % 360 - 180) * radii * _EQUATORIAL_RADIUS_M


def in_map_units(places: np.ndarray, unit_m: float | None, crs: str) -> np.ndarray:
    """From coordinates whose column states a unit. The two kinds of foot count as one, since few tables tell them."""
    if not (unit_m and crs and spatial_reference(crs).IsProjected()):
        return places
    factor = unit_m / spatial_reference(crs).GetLinearUnits()
    return places if abs(factor - 1) < 1e-4 else places * factor


def metric_place(point: np.ndarray, crs: str) -> tuple[list[float], str]:
    """The point and its CRS; in its UTM zone if that CRS is in degrees."""
    if not (crs and spatial_reference(crs).IsGeographic()):
        return point.tolist(), crs
    utm = _utm(point, crs)
    return reprojection(crs, utm)(point[None])[0].tolist(), utm


def _utm(point: np.ndarray, crs: str) -> str:
    degrees = to_degrees(crs, point[None])
    if degrees is None:
        raise ThermoError(tr("({x:g}, {y:g}) is not a longitude and latitude. Check its CRS.", x=point[0], y=point[1]))
    longitude, latitude = degrees[0]
    return parse_crs(f"EPSG:{(32601 if latitude >= 0 else 32701) + int((longitude + 180) % 360 // 6)}")


def true_to_scale(point: np.ndarray, crs: str) -> str:
    """The CRS if its unit is a metre on the ground at this point, or is off the Earth. Else the point's UTM zone."""
    if is_on_earth(crs) and spatial_reference(crs).IsGeographic():
        return _utm(point, crs)
    steps = ground_steps(crs, np.array([point, point]), point + np.eye(2))
    return crs if np.abs(np.hypot(*steps.T) - 1).max() < _MOST_DISTORTION else _utm(point, crs)
