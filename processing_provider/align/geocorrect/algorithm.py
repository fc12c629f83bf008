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
                "Puts a raw strip from a line scanner, or a satellite's swath, on the map, ready to co-register and "
                "mosaic. Give GEOLOCATION or NAVIGATION; with neither, the strip's own geolocation arrays are used."
            ),
            tr(
                "With NAVIGATION each pixel's ray is followed to the ground. Roll is positive with the right side "
                "down, pitch with the nose up, and heading clockwise from true north. Altitudes and ground heights "
                "must share one datum."
            ),
            tr(
                "Where lines fold over, one of them shows. Short gaps and dropouts are bridged, and longer ones stay "
                "nodata. The method has been checked on synthetic strips and a satellite swath, but on no real "
                "airborne strip."
            ),
        ]

    def declare(self) -> list[Any]:
        tables = tr("Tables") + " (*.csv *.txt *.tsv)"
        mount = tr("Of the scanner against the navigation unit, in the same sense as the aircraft's.")
        return [
            p.raster("INPUT", tr("Raw strip"), tr("A row for each scan line, in any number of bands.")),
            p.raster(
                "GEOLOCATION",
                tr("Position of each pixel"),
                tr("An IGM or location file as large as the strip: x or longitude, then y or latitude."),
                optional=True,
            ),
            p.file(
                "NAVIGATION",
                tr("Navigation table"),
                tr(
                    "Columns x and y, or longitude and latitude, and altitude, roll, pitch and heading. A row for each "
                    "line, or else a column named line or time."
                ),
                tables,
                optional=True,
            ),
            p.number("FIELD_OF_VIEW", tr("Field of view (°)"), tr("From edge to edge of a line."), None, 0, 170),
            p.raster("DEM", tr("Elevation model"), tr("Metres, on the datum of the altitudes."), optional=True),
            p.number(
                "GROUND_ELEVATION",
                tr("Ground elevation (m)"),
                tr("For level ground, and wherever the elevation model has no height."),
                None,
                -500,
                9000,
            ),
            p.crs(
                "CRS",
                tr("Coordinate system"),
                tr("Of x and y, and of the result. If unset, degrees give UTM, unless the swath is too wide for it."),
            ),
            p.choice("SPACING", tr("Spacing of a line's pixels"), tr("How the scanner spreads them."), Spacing),
            p.choice("FIRST_PIXEL", tr("First pixel of a line"), tr("The wrong side mirrors the strip."), FirstPixel),
            *p.advanced(
                p.number("BORESIGHT_ROLL", tr("Boresight roll (°)"), mount, 0, -90, 90),
                p.number("BORESIGHT_PITCH", tr("Boresight pitch (°)"), mount, 0, -90, 90),
                p.number("BORESIGHT_YAW", tr("Boresight yaw (°)"), mount, 0, -180, 180),
                p.number("LINE_RATE", tr("Lines a second"), tr("Ties the lines to the table's times."), None, 0, 1e6),
                p.text(
                    "START_TIME",
                    tr("Time of the first line"),
                    tr("Written like the table's times. That of its first row if unset."),
                ),
                p.number("PIXEL_SIZE", tr("Pixel size (m)"), tr("The strip's usual one if unset."), None, 0, 1e6),
                p.number(
                    "MAX_GAP",
                    tr("Widest gap to bridge (pixels)"),
                    tr("Ground between neighbouring pixels that lie further apart stays nodata."),
                    6,
                    1.5,
                    1000,
                ),
                p.number(
                    "MAX_DROPOUT",
                    tr("Longest dropout to bridge (lines)"),
                    tr("Lines that go without a position for longer are left out."),
                    10,
                    0,
                    1000,
                    whole=True,
                ),
                common.model_parameters()[1],
                p.decimal_mark(),
            ),
            p.raster_output("OUTPUT", tr("Geocorrected strip"), tr("Every band, in its own units.")),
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
        run.warn(tr("CRS is unset, so x and y are taken to be in that of DEM ({crs}).", crs=crs_name(crs)))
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
            "Pixels lie {across:.3g} m apart in a line, and lines {along:.3g} m. The result has pixels of {size:.3g} m "
            "({crs}).",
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
