"""From a camera's card to a level mosaic."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Any

from qgis.core import QgsProcessing, QgsProcessingOutputNumber

from ....algorithms.translation import tr
from ....algorithms.units import Unit
from ....geodata.text.numerals import DecimalMark
from ... import parameters as p, styles
from ...base import Algorithm
from ...run import Run

if TYPE_CHECKING:
    from ....geodata.workflows.flight.flight import FlightSettings


def flight_parameter(key: str, label: str) -> p.Parameter:
    help_text = tr(
        "If the card holds several flights, they are counted from 1 in order of time. If you give no number, the "
        "longest flight is used."
    )
    return p.number(key, label, help_text, None, 1, 1000, whole=True)


class FlightMosaic(Algorithm):
    ID = "flightmosaic"
    GROUP = "align"

    def displayName(self) -> str:
        return tr("Mosaic from a flight's frames")

    def help_paragraphs(self) -> list[str]:
        return [
            tr(
                "Makes a thermal orthomosaic from a drone's frames, and removes the camera's drift. Give it the "
                "folder of the memory card. It picks out the radiometric JPEGs or TIFF frames of one flight, and "
                "lists the files that it leaves out."
            ),
            tr(
                "Each frame is first placed by the position and angles in its metadata tags. The frames are then "
                "matched to each other, and all positions, angles and the lens are adjusted together. Last, the "
                "overlaps are used to solve reading = ground + the frame's offset + the sensor's pattern. Fly with 80 "
                "% overlap along the strips and 70 % between them."
            ),
            tr(
                "Frames in FLIR's format give °C. DJI's frames give the raw signal, unless you ask for degrees or put "
                "DJI's exported TIFFs beside them. Where the tags and the pictures disagree, the pictures are "
                "trusted. The log says where frames still do not fit together."
            ),
            tr(
                "Without a reference image, the position of the mosaic is only as good as the drone's GPS, which may "
                "be several metres off. A temperature trend across the whole site cannot be told apart from the "
                "camera's drift. The height of trees and buildings is not modelled. If you need that, take the "
                "levelled frames to a photogrammetry program."
            ),
        ]

    def declare(self) -> list[Any]:
        unknown = tr(
            "You need this only if the frames' metadata lack it and the ground has too little detail for the "
            "frames to be matched."
        )
        return [
            p.folder(
                "FOLDER",
                tr("Folder of frames"),
                tr("Choose the memory card, or a copy of it. The folders inside it are read too."),
            ),
            p.flag(
                "DEGREES",
                tr("Give DJI's frames in °C"),
                tr(
                    "This works where the camera's format is understood. For some cameras the temperatures are "
                    "approximate, and the log then says so."
                ),
            ),
            p.number(
                "PIXEL_SIZE",
                tr("Pixel size (m)"),
                tr("If you leave this empty, the pixel size of the frames is used."),
                None,
                0,
                1000,
            ),
            p.raster(
                "DEM",
                tr("Elevation (m)"),
                tr("Give an elevation model for hilly ground. Gentle slopes do not need one."),
                optional=True,
            ),
            p.raster(
                "REFERENCE",
                tr("Image to align to"),
                tr("Give an orthophoto, or the mosaic of another flight."),
                optional=True,
            ),
            *p.advanced(
                flight_parameter("FLIGHT", tr("Flight number")),
                p.file(
                    "POSITIONS",
                    tr("Table of positions"),
                    tr(
                        "Use this for frames that have no position in their metadata. The columns are the file name, "
                        "longitude and latitude (or x and y), height, yaw, pitch and roll."
                    ),
                    tr("Tables") + " (*.csv *.txt *.tsv)",
                    optional=True,
                ),
                p.crs(
                    "POSITIONS_CRS",
                    tr("CRS of the positions"),
                    tr("This is the CRS of x and y in the table of positions."),
                ),
                p.decimal_mark(),
                p.number("HEIGHT", tr("Height above the ground (m)"), unknown, None, 0, 20_000),
                p.number("ANGLE_OF_VIEW", tr("Diagonal angle of view (°)"), unknown, None, 0, 150),
                p.unit("UNIT", tr("Unit of TIFF frames")),
                p.band("REFERENCE_BAND", tr("Band of the image to align to"), "REFERENCE"),
            ),
            p.raster_output("OUTPUT", tr("Mosaic"), tr("The orthomosaic is in °C, or in the camera's raw signal.")),
            p.raster_output(
                "SPREAD",
                tr("Spread"),
                tr(
                    "This is the standard deviation of the levelled frames at each pixel. It is high where they "
                    "disagree."
                ),
                optional=True,
            ),
            p.layer_output(
                "FOOTPRINTS",
                tr("Footprints"),
                tr("This layer has the outline of each frame, with its offset and its number of tie points."),
                QgsProcessing.SourceType.TypeVectorPolygon,
            ),
            p.folder_output(
                "CORRECTED_FOLDER",
                tr("Folder for levelled frames"),
                tr("The folder gets a geotagged TIFF of each frame, for OpenDroneMap, Metashape or Pix4D."),
                optional=True,
            ),
            p.report(
                tr(
                    "The report shows the flight track, the coverage, the camera's drift, the sensor's pattern, and "
                    "the files that were left out."
                )
            ),
            QgsProcessingOutputNumber("FRAME_COUNT", tr("Frames used")),
            QgsProcessingOutputNumber("UNMATCHED_COUNT", tr("Frames placed by their tags alone")),
            QgsProcessingOutputNumber("OVERLAP_RMS", tr("Disagreement of overlapping frames")),
            QgsProcessingOutputNumber("DISAGREEING_SHARE", tr("Share of the overlaps where frames do not agree")),
        ]

    def execute(self, run: Run) -> dict[str, Any]:
        from ....geodata.workflows.flight.pipeline import make_mosaic
        from . import products

        output = run.outputs.raster("OUTPUT", [], styles.thermal)
        spread = run.outputs.optional_raster("SPREAD", [], styles.strength)
        footprints, report = run.outputs.layer("FOOTPRINTS"), run.outputs.file("REPORT")
        corrected = run.outputs.folder("CORRECTED_FOLDER") if run.outputs.is_wanted("CORRECTED_FOLDER") else None
        if report:  # Before the work, in case matplotlib is missing.
            from ....reports.flight import flight_report

        flight, view = make_mosaic(run, _settings(run, corrected), output, spread)
        if footprints:
            products.write_footprints(flight, view, footprints)
        if report:
            run.save_report(report, flight_report(products.report_facts(run, flight, view, output), run.map))
        return {
            "FRAME_COUNT": len(flight.rig),
            "UNMATCHED_COUNT": flight.unmatched_count,
            "OVERLAP_RMS": flight.overlap_rms,
            "DISAGREEING_SHARE": flight.agreement.failed_share,
        }


def _settings(run: Run, corrected: Path | None) -> FlightSettings:
    from ....geodata.workflows.flight.flight import FlightSettings

    return FlightSettings(
        folder=run.file("FOLDER"),
        flight=int(run.optional_number("FLIGHT") or 0) or None,
        degrees=run.flag("DEGREES"),
        unit=run.choice("UNIT", Unit),
        positions=run.file("POSITIONS"),
        positions_crs=run.crs("POSITIONS_CRS"),
        decimal_mark=run.choice("DECIMAL_MARK", DecimalMark),
        height_m=run.optional_number("HEIGHT"),
        angle_of_view_deg=run.optional_number("ANGLE_OF_VIEW"),
        dem=run.layers.rasters.get("DEM"),
        reference=run.layers.rasters.get("REFERENCE"),
        reference_band=run.band("REFERENCE_BAND"),
        pixel_size_m=run.optional_number("PIXEL_SIZE"),
        corrected_folder=corrected,
        calibrated_later=run.is_step,  # A survey calibrates next, or says that it cannot.
    )
