"""Coordinate reference systems, held as WKT; the empty string is none. Axes are always east, then north."""

from __future__ import annotations

import threading
from functools import lru_cache

import numpy as np
from osgeo import osr

from ..algorithms.errors import ThermoError
from ..algorithms.images import PointMap
from ..algorithms.translation import tr
from .gdal_errors import attempt


def spatial_reference(wkt: str) -> osr.SpatialReference:
    reference = osr.SpatialReference()
    attempt(reference.ImportFromWkt, wkt)
    reference.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return reference


def parse_crs(text: str) -> str:
    """WKT for WKT, `EPSG:n` or a PROJ string; empty if it is none of them. Never opens a file or a URL."""
    reference = osr.SpatialReference()
    text = text.strip()
    if text.upper().startswith("EPSG:") and text[5:].isdigit():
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


def is_on_earth(wkt: str) -> bool:
    reference = spatial_reference(wkt)
    return bool(wkt and (reference.IsProjected() or reference.IsGeographic()))


def reprojection(source: str, target: str) -> PointMap:
    """Takes map coordinates from one CRS to another, from any thread. NaN where it cannot."""
    if same_crs(source, target):
        return np.asarray
    transformation = attempt(osr.CreateCoordinateTransformation, spatial_reference(source), spatial_reference(target))
    if transformation is None:
        raise ThermoError(
            tr(
                "There is no way from the CRS “{source}” to “{target}”. Check the CRS of each input.",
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
