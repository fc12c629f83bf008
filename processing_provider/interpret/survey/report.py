"""The report of a survey that has been reviewed."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingOutputNumber

from ....algorithms.anomalies.names import ACCEPTED, REJECTED, verdict_of
from ....algorithms.translation import tr
from ....geodata.formats.survey_folder import MANIFEST, MARKS, PLAN, REPORT, write_manifest
from ... import parameters as p
from ...run import Run
from ..saved_marks import ReadsSavedFiles


class SurveyReport(ReadsSavedFiles):
    ID = "surveyreport"
    GROUP = "interpret"

    def displayName(self) -> str:
        return tr("Report on a reviewed survey")

    def help_paragraphs(self) -> list[str]:
        return [
            tr(
                "Makes the report for a client once you have reviewed the marks, without searching again. Accepted "
                "marks come first, each with its pictures and your note. Rejected marks are only counted. Save your "
                "edits to the marks first."
            ),
            tr(
                "The PDF is a map to scale, with a legend, a north arrow and a grid. Its print layout is put into the "
                "project survey.qgz in the folder. Change the layout and save the project, and the next PDF follows "
                "it. A project that you have saved is never replaced; if it has no layout, the map's goes into "
                "map.qgz."
            ),
        ]

    def declare(self) -> list[Any]:
        elsewhere = tr("If this is skipped, the report replaces report.html in the survey's folder.")
        return [
            p.folder(
                "FOLDER", tr("Folder of the survey"), tr("The results of the survey, of this or any earlier release.")
            ),
            p.file_output(
                "REPORT", tr("Report, if not in the survey's folder"), elsewhere, tr("HTML files") + " (*.html)"
            ),
            p.file_output("PDF", tr("Map"), tr("On A4, unless you change the layout."), "PDF (*.pdf)"),
            QgsProcessingOutputNumber("COUNT", tr("Marks that are not rejected")),
            QgsProcessingOutputNumber("ACCEPTED_COUNT", tr("Accepted marks")),
        ]

    def execute(self, run: Run) -> dict[str, Any]:
        from .presentation import report_page
        from .printing import write_pdf
        from .reopened import Reopened

        survey = Reopened(run, Path(run.file("FOLDER")).resolve())
        own = survey.folder / REPORT
        run.staging.protect([str(survey.folder / MANIFEST)])
        report = run.outputs.file("REPORT") or run.outputs.file_at("REPORT", str(own))
        pdf = run.outputs.file("PDF")
        if survey.is_old and Path(run.outputs.results["REPORT"]).resolve() == own:
            # The report that is being replaced was the only record of the steps.
            write_manifest(run.staging.stage(str(survey.folder / MANIFEST)), survey.manifest)
        run.phase(0, 80 if pdf else 99)
        unsaved = self.warn_of_unsaved(run, survey.folder / MARKS, survey.folder / PLAN)
        page = report_page(
            run, survey.folder, survey.manifest, survey.source, survey.marks, survey.patterns, survey.plan
        )
        page.blocks[:0] = [["warning", text] for text in unsaved]
        run.save_report(report, page)
        run.progress(1)
        if pdf:
            write_pdf(run, survey, pdf)
        verdicts = [verdict_of(mark.facts.get("verdict")) for mark in survey.marks]
        return {"COUNT": len(verdicts) - verdicts.count(REJECTED), "ACCEPTED_COUNT": verdicts.count(ACCEPTED)}
