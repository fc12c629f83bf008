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
    help_text = tr("If the card holds several: counted from 1 in order of time. The longest if unset.")
    return p.number(key, label, help_text, None, 1, 1000, whole=True)


class FlightMosaic(Algorithm):
    ID = "flightmosaic"
    GROUP = "align"

    def displayName(self) -> str:
        return tr("Mosaic from a flight's frames")

    def help_paragraphs(self) -> list[str]:
        return [
            tr(
                "Makes one map from a drone's thermal frames, without the camera's drift. Give it the card's folder: "
                "it picks out the radiometric JPEGs or TIFF frames of one flight, and lists what it leaves out."
            ),
            tr(
                "The frames start where their tags say and are matched to each other, and all poses and the lens are "
                "adjusted together. Then reading = ground + the frame's offset + the sensor's pattern is solved from "
                "the overlaps. Fly with 80 % overlap along the strips and 70 % between them."
            ),
            tr(
                "FLIR-format frames give °C. DJI's give the raw signal, unless degrees are asked for or DJI's exported "
                "TIFFs lie beside them. Where the tags and the pictures disagree, the pictures count, and the log says "
                "where frames still do not fit together."
            ),
            tr(
                "The mosaic lies as well as the drone's GPS, some metres, unless a reference is given. A trend across "
                "the whole site cannot be told from drift. Trees and buildings are not modelled; for those, take the "
                "levelled frames to a photogrammetry program."
            ),
        ]

    def declare(self) -> list[Any]:
        unknown = tr("Needed only if the tags lack it and the ground is too bare to match.")
        return [
            p.folder(
                "FOLDER", tr("Folder of frames"), tr("The card, or a copy of it. Folders inside it are read too.")
            ),
            p.flag(
                "DEGREES",
                tr("Give DJI's frames in °C"),
                tr("Where their format is understood. For some cameras the degrees are approximate, as the log says."),
            ),
            p.number("PIXEL_SIZE", tr("Pixel size (m)"), tr("That of the frames if unset."), None, 0, 1000),
            p.raster("DEM", tr("Elevation (m)"), tr("For hilly ground. Gentle slopes need none."), optional=True),
            p.raster("REFERENCE", tr("Image to align to"), tr("An orthophoto, or the other flight."), optional=True),
            *p.advanced(
                flight_parameter("FLIGHT", tr("Flight number")),
                p.file(
                    "POSITIONS",
                    tr("Table of positions"),
                    tr("For frames without tags: file, longitude and latitude or x and y, height, yaw, pitch, roll."),
                    tr("Tables") + " (*.csv *.txt *.tsv)",
                    optional=True,
                ),
                p.crs("POSITIONS_CRS", tr("CRS of the positions"), tr("For x and y in the table.")),
                p.decimal_mark(),
                p.number("HEIGHT", tr("Height above the ground (m)"), unknown, None, 0, 20_000),
                p.number("ANGLE_OF_VIEW", tr("Diagonal angle of view (°)"), unknown, None, 0, 150),
                p.unit("UNIT", tr("Unit of TIFF frames")),
                p.band("REFERENCE_BAND", tr("Band of the image to align to"), "REFERENCE"),
            ),
            p.raster_output("OUTPUT", tr("Mosaic"), tr("In °C, or in the camera's signal.")),
            p.raster_output(
                "SPREAD", tr("Spread"), tr("The standard deviation of the levelled frames."), optional=True
            ),
            p.layer_output(
                "FOOTPRINTS",
                tr("Footprints"),
                tr("Each frame's outline, offset and ties."),
                QgsProcessing.SourceType.TypeVectorPolygon,
            ),
            p.folder_output(
                "CORRECTED_FOLDER",
                tr("Folder for levelled frames"),
                tr("TIFFs with their positions, for OpenDroneMap, Metashape or Pix4D."),
                optional=True,
            ),
            p.report(tr("The track, the cover, the drift, the pattern, and what was left out.")),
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
