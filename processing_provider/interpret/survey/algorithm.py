"""The one-step survey."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Any

from qgis.core import (
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingOutputNumber,
    QgsProcessingOutputVectorLayer,
)

from ....algorithms.errors import ThermoError
from ....algorithms.translation import tr
from ....geodata.formats.survey_folder import (
    DSM,
    EVIDENCE,
    FIELDS,
    MANIFEST,
    PHOTO,
    PLAN,
    PROJECTS,
    REPORT,
    SEARCHES,
    refuse_newer,
)
from ....geodata.formats.survey_settings import SETTINGS
from ....geodata.staging import write_text
from ... import parameters as p
from ...align.common import gcp_file
from ...align.flight.algorithm import flight_parameter
from ...base import Algorithm
from ...batch import batch_declines_layers
from ...calibrate.spectral_options import wavelength_parameters
from ...run import Run
from ...targets import position_parameters, radius_parameter
from ...thermal_inertia.day_and_night import albedo_parameters
from ..anomalies import order_parameter, search_parameter, sought_parameters, threshold_parameter
from ..other_site import refuse_other_survey
from ..review import DELETED_MARKS, RECORD
from .settings import settings_of

if TYPE_CHECKING:
    from .steps import Steps

# What a survey may write into its folder. Most are staged only as their step comes, which is too late to refuse one.
_RASTERS = (
    *("difference", "ati", "albedo_aligned", "cover"),
    *(f"{key}_{stage}" for key in ("day", "night") for stage in ("mosaic", "corrected", "remainder")),
    *(f"{key}_enhanced" for key in ("day", "night", "difference", "ati", "day_remainder")),
)
RESULT_FILES = (
    *(
        "anomalies.gpkg",
        "patterns.gpkg",
        PLAN,
        EVIDENCE,
        SEARCHES,
        "anomalies_offered.json",
        RECORD,
        DELETED_MARKS,
        MANIFEST,
        REPORT,
        PROJECTS[0],
        *(SETTINGS, PHOTO, DSM, FIELDS),
    ),
    *(f"{stem}.{ending}" for stem in _RASTERS for ending in ("tif", "qml")),
)


class Survey(Algorithm):
    ID = "survey"
    GROUP = "interpret"

    def displayName(self) -> str:
        return tr("Survey in one step")

    def help_paragraphs(self) -> list[str]:
        return [
            tr(
                "Turns one or two thermal images, or the camera's memory cards, into a ranked list of places to check "
                "and a report. It makes an orthomosaic of each card, aligns the night to the day, calibrates both "
                "with the ground targets and removes the drift. It then computes the day-night difference and the "
                "apparent thermal inertia (ATI), enhances every image and searches it for anomalies. Each step is "
                "another algorithm of this toolbox, run with its default settings."
            ),
            tr(
                "One image is enough, from the day or from the night. If a step lacks an input, or cannot use it, the "
                "step is skipped, and the log and the report say why. The targets' temperatures are read from fields "
                "that have “day” and “night” in their names."
            ),
            tr(
                "If you give a surface model or an orthophoto, each thermal image is searched twice: as it is, and "
                "with the effects of the surface removed. The list is in order of priority. Marks caused by shade, "
                "standing objects, water, the targets and headlands go to its end."
            ),
            tr(
                "You can add further images of the site, from other dates or other sensors. Each is searched "
                "separately, and so are the orthophoto and the multispectral image. If independent images show the "
                "same mark, it moves up the list, and its plan is completed from all of them. The survey also runs "
                "without any thermal image."
            ),
            tr(
                "The anomalies are candidates to check on the ground. The difference and the ATI are computed from "
                "the day and night images, so they are not independent evidence. Removing the drift also removes real "
                "trends across the site."
            ),
        ]

    def declare(self) -> list[Any]:
        size = tr(
            "This is the diameter of a pit or a ring. If you leave it empty, the search covers 2 to 30 m. If the "
            "pixels are larger than a metre, it covers 2 to 30 pixels."
        )
        frames = tr("Instead of an image, you can give the camera's memory card or a copy of it.")
        column = tr("You need this only if the field cannot be recognised by its name.")
        return [
            p.raster(
                "DAY",
                tr("Day image"),
                tr("The image may hold temperatures or raw counts. The results are on its grid."),
                optional=True,
            ),
            p.raster("NIGHT", tr("Night image"), tr("The image may be on any grid."), optional=True),
            p.folder("DAY_FOLDER", tr("Folder of day frames"), frames, optional=True),
            p.folder("NIGHT_FOLDER", tr("Folder of night frames"), frames, optional=True),
            p.raster(
                "MULTISPECTRAL",
                tr("Multispectral image"),
                tr(
                    "The albedo of each pixel is computed from this image of reflectance. If it has only one band, "
                    "that band is taken to be the albedo."
                ),
                optional=True,
            ),
            p.raster(
                "DSM",
                tr("Surface model (m)"),
                tr("It is used to remove the effects of slopes, shade and bushes."),
                optional=True,
            ),
            p.raster(
                "PHOTO",
                tr("Colour orthophoto"),
                tr("It is used to remove the effects of plants and of pale or dark ground."),
                optional=True,
            ),
            p.rasters(
                "OTHERS",
                tr("Further images"),
                tr(
                    "You can add thermal images of other dates, orthophotos, lidar or geophysics. They may have any "
                    "CRS and pixel size."
                ),
                optional=True,
            ),
            p.features(
                "TARGETS",
                tr("Ground targets"),
                tr("Give points or polygons in any CRS, or a table with coordinates."),
                optional=True,
            ),
            p.mask(tr("Give the field boundaries, in any CRS. Each field is enhanced and searched separately.")),
            p.number("MIN_SIZE", tr("Smallest mark (m)"), size, None, 0, 1e7),
            p.number("MAX_SIZE", tr("Largest mark (m)"), size, None, 0, 1e7),
            *sought_parameters(
                tr(
                    "This is the sign of the mark in the day image. If the day image does not show the mark, it is "
                    "the sign in the image that does."
                )
            ),
            p.text("TITLE", tr("Name of the site"), tr("The name is used in the report and for the group of layers.")),
            *p.advanced(
                order_parameter(),
                threshold_parameter(),
                search_parameter(),
                p.flag(
                    "ALIGN",
                    tr("Align the images"),
                    tr("Turn this off if the images are already aligned."),
                    default=True,
                ),
                gcp_file(
                    tr("Seed points"),
                    tr("Give a GCP file with a few rough control points, from which the matching starts."),
                    optional=True,
                ),
                flight_parameter("DAY_FLIGHT", tr("Number of the day flight")),
                flight_parameter("NIGHT_FLIGHT", tr("Number of the night flight")),
                p.band("DAY_BAND", tr("Day band"), "DAY"),
                p.band("NIGHT_BAND", tr("Night band"), "NIGHT"),
                p.unit("DAY_UNIT", tr("Day unit")),
                p.unit("NIGHT_UNIT", tr("Night unit")),
                p.column("DAY_FIELD", tr("Field of day temperatures"), column, "TARGETS", optional=True),
                p.column("NIGHT_FIELD", tr("Field of night temperatures"), column, "TARGETS", optional=True),
                p.unit("VALUE_UNIT", tr("Unit of the temperature field")),
                p.column("NAME_FIELD", tr("Name field"), column, "TARGETS", optional=True),
                radius_parameter(),
                *position_parameters(),
                *albedo_parameters(),
                *wavelength_parameters(),
                p.file(
                    "SPECTRA",
                    tr("Field spectra"),
                    tr(
                        "Give the spectra of the targets if the multispectral image is not yet calibrated to "
                        "reflectance."
                    ),
                    tr("Spectra") + " (*.sig *.sed *.sli *.txt *.csv)",
                    optional=True,
                ),
                p.flag(
                    "COMPRESS",
                    tr("Compress the rasters"),
                    tr("The compression loses no data, but the survey takes longer."),
                ),
                p.flag(
                    "LOAD",
                    tr("Load the results"),
                    tr("The results are added to the project as one group of layers."),
                    default=True,
                ),
            ),
            p.folder_output(
                "OUTPUT_FOLDER",
                tr("Folder for the results"),
                tr(
                    "If the folder holds earlier results of the same site, they are replaced. Your review of them is "
                    "kept."
                ),
            ),
            p.file_output(
                "REPORT",
                tr("Extra copy of the report"),
                tr("The folder always gets the report, as report.html."),
                tr("HTML files") + " (*.html)",
            ),
            QgsProcessingOutputVectorLayer("ANOMALIES", tr("Anomalies")),
            QgsProcessingOutputVectorLayer("PLAN", tr("Plan")),
            QgsProcessingOutputVectorLayer("PATTERNS", tr("Patterns")),
            QgsProcessingOutputVectorLayer("EVIDENCE", tr("What each image shows")),
            QgsProcessingOutputNumber("COUNT", tr("Anomalies")),
            QgsProcessingOutputNumber("CANDIDATE_COUNT", tr("Anomalies without a likely surface cause")),
        ]

    def preprocessParameters(self, parameters: dict[str, Any]) -> dict[str, Any]:
        return {**parameters, "LOAD": False} if batch_declines_layers(self) else parameters

    def prepareAlgorithm(
        self, parameters: dict[str, Any], context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> bool:
        self._settings = settings_of(self, parameters, context)
        return super().prepareAlgorithm(parameters, context, feedback)

    def execute(self, run: Run) -> dict[str, Any]:
        from .cards import make_mosaics
        from .context import copy_context, is_an_input
        from .findings import SURVEY_COLUMNS, Findings
        from .images import Preparation
        from .others import check_others, given_others, leading, prepared
        from .packing import pack_rasters, write_styles_and_project
        from .presentation import layer_group, summarise, write_report
        from .steps import Steps
        from .surface import without_surface

        steps = Steps(run, run.outputs.folder("OUTPUT_FOLDER"))
        refuse_newer(steps.folder)
        for name in RESULT_FILES:
            if not is_an_input(run, steps.folder / name):
                run.staging.check_replaceable(steps.folder / name)
        report, *copies = _staged_reports(run, steps.folder / REPORT)
        others = given_others(run)
        has_thermal = any(run.has_raster(key) or run.file(f"{key}_FOLDER") for key in ("DAY", "NIGHT"))
        if has_thermal or not others:
            make_mosaics(run, steps)
        preparation = Preparation(run, steps) if has_thermal else None
        main = preparation.day if preparation else leading(run, others)
        refuse_other_survey(steps.folder, main, set(SURVEY_COLUMNS))
        findings = Findings(run, steps, main.grid)
        check_others(run, steps, others, main)
        if preparation:
            preparation.check_inputs()
            products = preparation.products()
            remainders, cover = without_surface(run, steps, products)
            products += remainders
        else:
            products, cover = [], None
            _skip_thermal_steps(run, steps)
        for other in sorted(others, key=lambda each: each.source != main.source):
            product = prepared(run, steps, other, main, products, findings.sizes)
            if product:
                products.append(product)
        if not products:
            raise ThermoError(tr("None of the images can be searched. The warnings say why."))
        findings.search(products, cover)
        steps.advance(92)
        copy_context(run, steps, main, self._settings)
        steps.warn_of_leftovers()
        steps.advance(96)
        title = run.text("TITLE") or tr("Thermal survey")
        write_report(run, steps, findings, title, report, self)
        for copy in copies:
            write_text(copy, Path(report).read_text(encoding="utf-8"))
        steps.advance(99)
        pack_rasters(run, steps)
        group = layer_group(steps, findings, title)
        write_styles_and_project(run, steps.folder, group)
        run.outputs.styles.update({member.path: member.style for member in group.members})
        if run.flag("LOAD"):
            run.outputs.group = group
        return {"COUNT": len(findings.marks), "CANDIDATE_COUNT": summarise(run, steps, findings)}


def _skip_thermal_steps(run: Run, steps: Steps) -> None:
    reason = tr("There is no day or night image.")
    for title in (tr("Alignment"), tr("Calibration and drift"), tr("Difference and ATI")):
        steps.skip(title, reason, expected=True)
    if run.has_raster("DSM"):
        steps.skip(tr("Surface model"), reason + " " + tr("To search it as relief, give it among OTHERS."))


def _staged_reports(run: Run, own: Path) -> list[str]:
    """The folder's own, and then the copy if one is wanted elsewhere."""
    asked = run.outputs.file("REPORT")
    if asked is None:
        return [run.outputs.file_at("REPORT", str(own))]
    if Path(run.outputs.results["REPORT"]).resolve() == own.resolve():
        return [asked]
    return [run.staging.stage(str(own)), asked]
