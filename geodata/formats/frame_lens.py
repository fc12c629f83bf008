"""A frame's focal length in pixels, from tags that cameras fill in in many ways."""

from __future__ import annotations

import math
from collections.abc import Callable

_FULL_FRAME_DIAGONAL_MM = math.hypot(36, 24)
_MM_IN_UNIT: dict[float, float] = {2: 25.4, 3: 10.0, 4: 1.0, 5: 0.001}
_POSSIBLE_WIDTHS = (0.4, 6)
_POSSIBLE_PIXEL_MM = (0.0075, 0.04)
"""Of thermal sensors. Digital zoom makes the tags imply half of the usual 0.012 or less."""
_LARGEST_NATIVE_PX = 640
"""A larger frame may have been enlarged, and then its pixels are finer than its sensor's."""
_FLIR_PIXEL_MM, _DJI_PIXEL_MM = 0.017, 0.012
_FINEST_DJI_PIXEL_MM = 0.011
"""What the tags imply without zoom, since the equivalent focal length is rounded."""
_WITH_FLIR_PIXELS = ("FLIR", "XT", "XT2", "XT S", "Duo Pro R", "Vue Pro R")
_FOCAL_WIDTHS = {"MAVIC2-ENTERPRISE-ADVANCED": 9 / _DJI_PIXEL_MM / 640}
"""For cameras that give no focal length."""


def focal_px(number: Callable[..., float], make: str, model: str, size: tuple[int, int], picture_width: int) -> float:
    """`number` gives the first of these tags that there is. NaN if none gives a possible lens."""
    millimetres, shrinking = number("focallength"), size[0] / picture_width
    equivalent = (
        number("focallengthin35mmfilm", "focallengthin35mmformat") * math.hypot(*size) / _FULL_FRAME_DIAGONAL_MM
    )
    zoom = max(1, number("digitalzoomratio"))

    def suits_sensor(focal: float) -> bool:
        return _POSSIBLE_PIXEL_MM[0] < millimetres / focal < _POSSIBLE_PIXEL_MM[1] if focal > 0 else False

    # Digital zoom crops the picture and leaves the measurements whole. Only some cameras count it into this tag.
    if make == "DJI" and equivalent > 0 and not millimetres / equivalent > _FINEST_DJI_PIXEL_MM:
        equivalent /= zoom
    calibrated = number("calibratedfocallength", "calibratedfocallength/x") * shrinking
    stated = [calibrated, millimetres * _pixels_a_mm(number, size, shrinking), equivalent]
    is_flir = model in _WITH_FLIR_PIXELS or math.isfinite(number("tlineargain"))
    pixel_mm = _FLIR_PIXEL_MM if is_flir else _DJI_PIXEL_MM if make == "DJI" else math.nan
    known = [millimetres / pixel_mm, _FOCAL_WIDTHS.get(model, math.nan) * size[0]]
    if max(size) <= _LARGEST_NATIVE_PX and millimetres > 0:
        readings = [*filter(suits_sensor, stated), *known, *stated]
    else:
        readings = [*stated, *known]
    return next((each for each in readings if _POSSIBLE_WIDTHS[0] < each / max(size) < _POSSIBLE_WIDTHS[1]), math.nan)


def _pixels_a_mm(number: Callable[..., float], size: tuple[int, int], shrinking: float) -> float:
    """FLIR's cameras give the sensor's sides in the place of its resolution, which their ratio gives away."""
    across, down = number("focalplanexresolution"), number("focalplaneyresolution")
    unit_mm = _MM_IN_UNIT.get(number("focalplaneresolutionunit"), _MM_IN_UNIT[2])
    are_sides = abs(across * size[1] - down * size[0]) < 0.02 * across * size[1] and size[0] != size[1]
    if are_sides or (unit_mm == 1 and 0 < across < 1 / _POSSIBLE_PIXEL_MM[1]):
        return size[0] / (across * unit_mm)
    return across / unit_mm * shrinking
