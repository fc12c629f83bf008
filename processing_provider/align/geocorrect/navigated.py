"""The places of a strip's pixels, from the parameters that describe its flight."""

from __future__ import annotations

import math

import numpy as np

from ....algorithms.camera import orientation
from ....algorithms.errors import ThermoError
from ....algorithms.images import Window
from ....algorithms.resampling import Resampling, Warped
from ....algorithms.scanner.attitude import crab_deg
from ....algorithms.scanner.ground import Relief, on_ground
from ....algorithms.scanner.mesh import node_coordinates
from ....algorithms.scanner.optics import FirstPixel, Scanner, Spacing
from ....algorithms.scanner.track import at_lines, fresh, without_false_fixes
from ....algorithms.translation import tr
from ....geodata.crs import ground_steps, in_map_units, is_on_earth, parse_crs, reprojection
from ....geodata.formats.navigation import Navigation, line_numbers
from ....geodata.rasters.engine import sample
from ....geodata.rasters.padding import heights_without_padding
from ....geodata.rasters.stack import Stack
from ....geodata.rasters.swath import Places, metric_crs
from ....geodata.text.tables import Table
from ...run import Run

_DEM_SUBDIVISION = 3
"""Steps of the terrain to a pixel of the DEM. More round its ridges less, and take longer to read."""
_HEIGHT_MARGIN = 0.1
"""Of the range of a sample of the DEM, for the peaks and pits that it missed. More reads more of the DEM."""
_MOST_SLANT = 10
"""Flying heights from the track, beyond which no ray gets a place."""
_MOST_CRAB_DEG = 30
"""Less would warn of a slow aircraft in a strong side wind."""
_FEET_SHAPE, _ODD_SHAPE = 2.8, 8
"""A pixel's width over the spacing of the lines. Less would question scanners whose lines overlap on purpose."""
_CHECKED_LINES = 30


def navigated(run: Run, navigation: Navigation, strip: Window, crs: str) -> Places:
    """`crs` is that of the table's coordinates. The work is done on a map that keeps angles, in metres."""
    view_deg = run.optional_number("FIELD_OF_VIEW")
    if not view_deg:
        raise ThermoError(tr("NAVIGATION needs FIELD_OF_VIEW, the angle from one edge of a line to the other."))
    scanner = Scanner(strip.width, view_deg, run.choice("SPACING", Spacing), run.choice("FIRST_PIXEL", FirstPixel))
    places, map_crs = _in_metres(navigation, crs)
    node_rows = node_coordinates(strip.height)
    track = _track(run, navigation, places, node_rows - 0.5, strip.height)
    known = ~np.isnan(track).any(axis=1)
    if not known.any():
        raise _no_track(navigation.table)
    starts, (roll, pitch, heading) = track[:, :3], track[:, 3:].T

    north, scale = _north_and_scale(map_crs, starts[known, :2])
    heading[known] += north
    for warning in (*navigation.warnings, *_against_track(navigation.table, starts[known, :2], heading[known])):
        run.warn(warning)
    mount = {f"{axis.lower()}_deg": run.number(f"BORESIGHT_{axis}") for axis in ("ROLL", "PITCH", "YAW")}
    rotations = orientation(roll_deg=roll, pitch_deg=pitch, yaw_deg=heading, pan_deg=0, tilt_deg=0)
    rotations = rotations @ orientation(**mount, pan_deg=0, tilt_deg=0)
    rotations[known, :2] *= scale[:, None, None]
    if navigation.above_ground and run.has_raster("DEM"):
        raise ThermoError(
            tr(
                "{name} gives heights above the ground. With DEM, it must give altitudes that have the same vertical "
                "datum as that model.",
                name=navigation.table.name,
            )
        )
    ground = 0.0 if navigation.above_ground else _ground(run, scanner, starts[known], map_crs)

    def at(columns: np.ndarray, rows: np.ndarray) -> np.ndarray:
        lines = np.searchsorted(node_rows, rows)
        nodes, placed = np.full((2, len(rows), len(columns)), np.nan), known[lines]
        if placed.any():
            found = on_ground(starts[lines[placed]], rotations[lines[placed]], scanner.tangents(columns), ground)
            nodes[:, placed] = np.moveaxis(found, -1, 0)
        return nodes

    some = np.flatnonzero(known)[:: known.sum() // _CHECKED_LINES + 1]
    edges = at(strip.width / 2 + np.array([-0.5, 0.5]), node_rows[some])
    spacings = np.hypot(*np.diff(starts[some, :2], axis=0).T) / np.diff(node_rows[some])
    _check_footprint(run, navigation, np.hypot(*np.diff(edges)).ravel(), spacings)
    return Places(at, map_crs, navigation.table.name)


def _check_footprint(run: Run, navigation: Navigation, widths_m: np.ndarray, spacings_m: np.ndarray) -> None:
    """Scanners are flown so that their lines about touch. Feet that are read as metres widen the pixels threefold."""
    widths_m, spacings_m = widths_m[np.isfinite(widths_m)], spacings_m[spacings_m > 0]
    if not (len(widths_m) and len(spacings_m)):
        return
    across, along = np.median(widths_m), np.median(spacings_m)
    widest = _ODD_SHAPE if navigation.altitude_has_unit else _FEET_SHAPE
    if not 1 / _ODD_SHAPE < across / along < widest:
        run.warn(
            tr(
                "The pixels are {across:.3g} m wide and the lines {along:.3g} m apart. If that does not agree with "
                "the flight, check FIELD_OF_VIEW, the ground's elevation, and the units in {name}. Altitudes without "
                "a unit are read as metres.",
                across=across,
                along=along,
                name=navigation.table.name,
            )
        )


def _against_track(table: Table, places: np.ndarray, headings_deg: np.ndarray) -> list[str]:
    crab = crab_deg(places, headings_deg)
    if not crab > _MOST_CRAB_DEG:
        return []
    return [
        tr(
            "The heading in {name} is {angle:.0f}° off the direction of travel. Unless the aircraft really flew at "
            "that angle, the strip is skewed or mirrored. The heading must count clockwise from north. Check its "
            "unit, and the order of x and y.",
            name=table.name,
            angle=crab,
        )
    ]


def _no_track(table: Table) -> ThermoError:
    return ThermoError(
        tr(
            "{name} gives no line of the strip both a position and an attitude. Check that the position changes "
            "during the flight, and check CRS, LINE_RATE and START_TIME.",
            name=table.name,
        )
    )


def _in_metres(navigation: Navigation, crs: str) -> tuple[np.ndarray, str]:
    places = in_map_units(navigation.places, navigation.unit_m, crs).copy()
    known = np.isfinite(places).all(axis=1)
    if not known.any():
        raise _no_track(navigation.table)
    if not is_on_earth(crs):
        return places, crs
    ordered = places[known][np.argsort(places[known, 1])]
    middle = reprojection(crs, parse_crs("EPSG:4326"))(ordered[[len(ordered) // 2]])[0]
    if not (np.isfinite(middle).all() and abs(middle[1]) <= 90):
        raise _no_track(navigation.table)
    map_crs = metric_crs(middle)
    places[known] = reprojection(crs, map_crs)(places[known])
    return places, map_crs


def _track(run: Run, navigation: Navigation, places: np.ndarray, wanted: np.ndarray, line_count: int) -> np.ndarray:
    """x, y, altitude, roll, pitch and heading at the wanted lines."""
    lines = line_numbers(run, navigation.table, line_count, run.optional_number("LINE_RATE"), run.text("START_TIME"))
    lines, order = np.unique(np.nan_to_num(lines, nan=np.inf), return_index=True)
    lines, order = lines[np.isfinite(lines)], order[np.isfinite(lines)]
    records = np.column_stack([places, navigation.altitudes_m, navigation.angles_deg])[order]
    records[~fresh(records)] = np.nan
    records[:, :2] = without_false_fixes(records[:, :2])
    longest = run.number("MAX_DROPOUT")
    return np.column_stack(
        [at_lines(lines, values, wanted, longest, is_angle=index >= 3) for index, values in enumerate(records.T)]
    )


def _north_and_scale(crs: str, places: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """At each place, true north in degrees clockwise from the top of the map, and the map's units to a metre."""
    some = np.unique(np.linspace(0, len(places) - 1, 200).astype(int))
    east, north = ground_steps(crs, places[some], places[some] + (0, 1)).T
    every = np.arange(len(places))
    turn = np.interp(every, some, np.unwrap(-np.arctan2(east, north)))
    return np.degrees(turn), np.interp(every, some, 1 / np.hypot(east, north))


def _ground(run: Run, scanner: Scanner, starts: np.ndarray, crs: str) -> Relief | float:
    level = run.optional_number("GROUND_ELEVATION")
    if not run.has_raster("DEM"):
        if level is None:
            run.warn(tr("With neither DEM nor GROUND_ELEVATION, altitudes are taken as heights above level ground."))
        return level or 0.0
    dem = run.open(run.layers.rasters["DEM"], [1])
    image = heights_without_padding(run, dem)
    heights = sample(run, Stack.of(dem, image), dem.name)
    margin = _HEIGHT_MARGIN * float(np.ptp(heights))
    low, high = float(heights.min()) - margin, float(heights.max()) + margin
    to_dem = reprojection(crs, dem.grid.crs)
    below = dem.grid.to_pixels(to_dem(starts[:: len(starts) // 200 + 1, :2]))
    flying_m = max(float(starts[:, 2].max()) - low, 1.0)
    if not Window.around(below).grown(int(flying_m / dem.grid.pixel_size_m)).intersection(dem.extent).area:
        raise ThermoError(tr("{name} does not overlap most of the flight. Check its CRS.", name=dem.name))

    least_flying_m = max(float(starts[:, 2].min()) - high, 0.1 * flying_m)
    pixel_m = least_flying_m * math.radians(scanner.view_deg) / scanner.width
    step = max(dem.grid.pixel_size_m / _DEM_SUBDIVISION, pixel_m / 2)
    corner = starts[:, :2].min(axis=0) - _MOST_SLANT * flying_m
    size = (starts[:, :2].max(axis=0) + _MOST_SLANT * flying_m - corner) / step

    def mapping(pixels: np.ndarray) -> np.ndarray:
        return dem.grid.to_pixels(to_dem(corner + pixels * step))

    view = Warped(image, mapping, Window(0, 0, int(size[0]) + 1, int(size[1]) + 1), Resampling.BILINEAR)
    return Relief(view, corner, step, (low, high), math.nan if level is None else level, pixel_m)
