"""A line scanner's strip, or a satellite's swath, put on the map."""

from __future__ import annotations

import os
from contextlib import ExitStack
from typing import IO, Any

from ....algorithms.errors import ThermoError
from ....algorithms.resampling import Resampling
from ....algorithms.scanner.optics import FirstPixel, Spacing
from ....algorithms.translation import tr
from ....geodata.crs import crs_name, parse_crs
from ....geodata.formats.geolocation import from_metadata, from_raster
from ....geodata.formats.navigation import read_navigation
from ....geodata.rasters.engine import write
from ....geodata.rasters.padding import without_padding
from ....geodata.rasters.raster import Raster
from ....geodata.rasters.stack import Stack
from ....geodata.rasters.swath import Draped, Mesh, Places, is_geographic
from ....geodata.staging import cannot_write
from ....geodata.temporary import temporary_folder
from ....geodata.text.numerals import DecimalMark
from ... import parameters as p
from ...base import Algorithm
from ...run import Run
from .. import common

_MOST_GROWTH = 400
"""Pixels of the result to one of the strip. A long diagonal strip needs dozens; more is a false place or size."""


class Geocorrect(Algorithm):
    ID = "geocorrect"
    GROUP = "align"

    def displayName(self) -> str:
        return tr("Geocorrect a scanner strip")

    def help_paragraphs(self) -> list[str]:
        return [
            tr(
                "Puts a raw strip from a line scanner, or a satellite's swath, on the map. You can then co-register "
                "it and join it to other strips. Give GEOLOCATION or NAVIGATION. If you give neither, the strip's own "
                "geolocation arrays are used."
            ),
            tr(
                "With NAVIGATION, the line of sight of each pixel is followed to the ground. Roll is positive with "
                "the right side down, and pitch is positive with the nose up. Heading is counted clockwise from true "
                "north. The altitudes and the ground heights must have the same vertical datum."
            ),
            tr(
                "Where two scan lines cover the same ground, one of them is shown. Short gaps in the image and in the "
                "navigation are interpolated, and longer ones stay nodata. The method has been checked on synthetic "
                "strips and on a satellite swath, but not on a real airborne strip."
            ),
        ]

    def declare(self) -> list[Any]:
        tables = tr("Tables") + " (*.csv *.txt *.tsv)"
        mount = tr(
            "This is the angle between the scanner and the navigation unit. It has the same sign as the "
            "aircraft's own angle."
        )
        return [
            p.raster(
                "INPUT",
                tr("Raw strip"),
                tr("The image has one row for each scan line, and may have any number of bands."),
            ),
            p.raster(
                "GEOLOCATION",
                tr("Position of each pixel"),
                tr(
                    "Give an IGM or location file of the same size as the strip. Its first band is x or longitude, "
                    "and its second is y or latitude."
                ),
                optional=True,
            ),
            p.file(
                "NAVIGATION",
                tr("Navigation table"),
                tr(
                    "The table needs the columns x and y (or longitude and latitude), altitude, roll, pitch and "
                    "heading. It must have one row for each scan line, or else a column named line or time."
                ),
                tables,
                optional=True,
            ),
            p.number(
                "FIELD_OF_VIEW",
                tr("Field of view (°)"),
                tr("This is the angle from one end of a scan line to the other."),
                None,
                0,
                170,
            ),
            p.raster(
                "DEM",
                tr("Elevation model"),
                tr("The heights are in metres, with the same vertical datum as the aircraft's altitudes."),
                optional=True,
            ),
            p.number(
                "GROUND_ELEVATION",
                tr("Ground elevation (m)"),
                tr("This height is used for level ground, and wherever the elevation model has no data."),
                None,
                -500,
                9000,
            ),
            p.crs(
                "CRS",
                tr("Coordinate system"),
                tr(
                    "This is the CRS of x and y, and of the result. If you leave it empty, positions in degrees give "
                    "a result in UTM, unless the swath is too wide for UTM."
                ),
            ),
            p.choice(
                "SPACING",
                tr("Spacing of a line's pixels"),
                tr("Choose how the scanner spaces the pixels along a scan line."),
                Spacing,
            ),
            p.choice(
                "FIRST_PIXEL",
                tr("First pixel of a line"),
                tr("If you choose the wrong side, the strip is mirrored."),
                FirstPixel,
            ),
            *p.advanced(
                p.number("BORESIGHT_ROLL", tr("Boresight roll (°)"), mount, 0, -90, 90),
                p.number("BORESIGHT_PITCH", tr("Boresight pitch (°)"), mount, 0, -90, 90),
                p.number("BORESIGHT_YAW", tr("Boresight yaw (°)"), mount, 0, -180, 180),
                p.number(
                    "LINE_RATE",
                    tr("Lines a second"),
                    tr("This is used to match the scan lines to the times in the navigation table."),
                    None,
                    0,
                    1e6,
                ),
                p.text(
                    "START_TIME",
                    tr("Time of the first line"),
                    tr(
                        "Write it in the same way as the times in the table. If you leave it empty, the time of the "
                        "table's first row is used."
                    ),
                ),
                p.number(
                    "PIXEL_SIZE",
                    tr("Pixel size (m)"),
                    tr("If you leave this empty, the typical pixel size of the strip is used."),
                    None,
                    0,
                    1e6,
                ),
                p.number(
                    "MAX_GAP",
                    tr("Widest gap to bridge (pixels)"),
                    tr("If two neighbouring pixels lie further apart than this, the ground between them stays nodata."),
                    6,
                    1.5,
                    1000,
                ),
                p.number(
                    "MAX_DROPOUT",
                    tr("Longest dropout to bridge (lines)"),
                    tr("If more scan lines than this in a row have no position, they are left out."),
                    10,
                    0,
                    1000,
                    whole=True,
                ),
                common.model_parameters()[1],
                p.decimal_mark(),
            ),
            p.raster_output(
                "OUTPUT", tr("Geocorrected strip"), tr("The result has every band of the input, each in its own unit.")
            ),
        ]

    def execute(self, run: Run) -> dict[str, Any]:
        strip = run.raster("INPUT", unwarped=True)
        output = common.warped_output(run, strip)
        method = run.choice("RESAMPLING", Resampling)
        if strip.is_paletted and method != Resampling.NEAREST:
            run.warn(tr("{name} holds palette numbers, so nearest resampling is used.", name=strip.name))
            method = Resampling.NEAREST
        source = strip if strip.is_picture else without_padding(run, strip)
        with ExitStack() as open_files:
            places, crs = _navigated(run, strip) if run.file("NAVIGATION") else _located(run, strip, open_files)
            if not places.crs:
                run.warn(tr("The positions have no CRS, so the result has none. Set CRS."))
            mesh = Mesh(run, places, strip, crs, _scratch(open_files, output.path))
            run.phase(0, 40)
            mesh.survey(run.number("MAX_GAP"), os.path.basename(output.path))
            usual_m = float(f"{(mesh.across_m * mesh.along_m) ** 0.5:.2g}")
            grid = mesh.grid(run.optional_number("PIXEL_SIZE") or usual_m)
            if grid.extent.area > _MOST_GROWTH * strip.extent.area:
                raise ThermoError(
                    tr(
                        "The result would be {count} pixels. Raise PIXEL_SIZE, or look for false positions in {name}.",
                        count=grid.extent.area,
                        name=places.name,
                    )
                )
            _log(run, mesh, grid.pixel_size_m)
            run.phase(40, 100)
            write(run, Stack(grid, [Draped(source, mesh, grid, method)]), lambda tile: tile.values, [output])
        if not output.has_data:
            raise ThermoError(tr("{name} has no data{where}: every pixel is nodata.", name=strip.name, where=""))
        return {}


def _scratch(open_files: ExitStack, beside: str) -> IO[bytes]:
    try:
        folder = open_files.enter_context(temporary_folder(os.path.dirname(beside)))
        return open_files.enter_context((folder / "mesh").open("w+b", buffering=0))
    except OSError as error:
        raise ThermoError(cannot_write(os.path.basename(beside), error.strerror)) from error


def _degrees_crs(crs: str) -> str:
    return crs if is_geographic(crs) else parse_crs("EPSG:4326")


def _navigated(run: Run, strip: Raster) -> tuple[Places, str]:
    """The places, and the CRS of the result; empty for any that suits."""
    from .navigated import navigated

    if run.has_raster("GEOLOCATION"):
        raise ThermoError(tr("Give GEOLOCATION or NAVIGATION, not both."))
    navigation = read_navigation(run.file("NAVIGATION"), run.choice("DECIMAL_MARK", DecimalMark))
    crs = run.crs("CRS")
    if not (crs or navigation.in_degrees) and run.has_raster("DEM"):
        crs = run.open(run.layers.rasters["DEM"], [1]).grid.crs
        run.warn(tr("CRS is not set, so x and y are taken to be in the CRS of DEM ({crs}).", crs=crs_name(crs)))
    return navigated(run, navigation, strip.extent, _degrees_crs(crs) if navigation.in_degrees else crs), crs


def _located(run: Run, strip: Raster, open_files: ExitStack) -> tuple[Places, str]:
    """The same, from a place for each pixel."""
    is_given = run.has_raster("GEOLOCATION")
    arrays = from_raster(run.raster("GEOLOCATION", unwarped=True), strip) if is_given else from_metadata(run, strip)
    if arrays is None:
        raise ThermoError(tr("{name} has no geolocation arrays. Give GEOLOCATION or NAVIGATION.", name=strip.name))
    open_files.callback(arrays.close)
    if run.has_raster("DEM"):
        run.warn(tr("DEM has no effect without NAVIGATION."))
    crs = run.crs("CRS")
    own = (crs or arrays.crs) if is_given else (arrays.crs or crs)
    if (is_given or not arrays.crs) and arrays.looks_like_degrees():
        own = _degrees_crs(own)
        run.info(tr("The positions are taken as longitude and latitude."))
    return arrays.places(own, int(run.number("MAX_DROPOUT"))), crs


def _log(run: Run, mesh: Mesh, pixel_m: float) -> None:
    run.info(
        tr(
            "The pixels of a scan line lie {across:.3g} m apart, and the lines lie {along:.3g} m apart. The result "
            "has pixels of {size:.3g} m ({crs}).",
            across=mesh.across_m,
            along=mesh.along_m,
            size=pixel_m,
            crs=crs_name(mesh.crs),
        )
    )
    if mesh.unplaced_count:
        run.warn(
            tr(
                "{share:.2g} % of the strip has no position and is left out. Look for dropouts longer than "
                "MAX_DROPOUT, and for ground that DEM does not cover.",
                share=min(100 * mesh.unplaced_count / mesh.cell_count, 99),
            )
        )
    if mesh.torn_count:
        run.warn(tr("The strip has gaps wider than MAX_GAP. The ground in them was not seen, and stays nodata."))
