"""The report of a survey that has been reviewed."""

from __future__ import annotations

import json
import os
from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingOutputNumber

from ....algorithms.anomalies.names import ACCEPTED, REJECTED, verdict_of
from ....algorithms.translation import tr
from ....geodata.formats.survey_folder import DOCUMENT_TEXTS, MANIFEST, MARKS, PLAN, REPORT, write_manifest
from ....geodata.staging import write_text
from ... import parameters as p
from ...run import Run
from ..handed_marks import trenches_parameter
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
                "The document is the whole report as one PDF: a summary, the method, the main images, the "
                "interpretation plan with the trenches, each accepted or unsure mark, and the survey's limits. A text "
                "that you do not give is left out. Its print layouts are put into report.qgz in the folder. Edit them "
                "and save the project, and the next document has your changes with the facts of that day."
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
        optional = tr("For the document. Left out if unset.")
        scale = tr("Of the document. If unset, a round scale that suits the site and its pixels.")
        return [
            p.folder(
                "FOLDER", tr("Folder of the survey"), tr("The results of the survey, of this or any earlier release.")
            ),
            p.text("TITLE", tr("Title"), optional),
            p.text("SITE", tr("Site"), tr("For the document. If unset, the name that the survey was given.")),
            p.text("CLIENT", tr("Client"), optional),
            p.text("AUTHOR", tr("Author"), optional),
            p.text(
                "WEATHER", tr("Weather and ground"), tr("During the flights and the days before, in your own words.")
            ),
            *p.advanced(
                p.text("FLIGHTS", tr("Flights and equipment"), tr("Dates, camera and height, if no card tells them.")),
                p.paragraphs("SUMMARY", tr("Summary"), tr("Your own words, which go before the figures.")),
                p.number("SCALE", tr("Scale of the maps, 1 to"), scale, None, 10, 1e8, whole=True),
                trenches_parameter(),
            ),
            p.file_output("DOCUMENT", tr("Document"), tr("The whole report."), "PDF (*.pdf)"),
            p.file_output(
                "REPORT", tr("Report, if not in the survey's folder"), elsewhere, tr("HTML files") + " (*.html)"
            ),
            p.file_output("PDF", tr("Map"), tr("On A4, unless you change the layout."), "PDF (*.pdf)"),
            QgsProcessingOutputNumber("COUNT", tr("Marks that are not rejected")),
            QgsProcessingOutputNumber("ACCEPTED_COUNT", tr("Accepted marks")),
        ]

    def execute(self, run: Run) -> dict[str, Any]:
        from ....reports.survey import survey_report
        from ..document.book import write_document
        from ..document.content import TEXTS, gather
        from .presentation import survey_facts
        from .printing import write_pdf
        from .reopened import Reopened

        survey = Reopened(run, Path(run.file("FOLDER")).resolve())
        own = survey.folder / REPORT
        run.staging.protect([str(survey.folder / MANIFEST)])
        report = run.outputs.file("REPORT") or run.outputs.file_at("REPORT", str(own))
        pdf, document = run.outputs.file("PDF"), run.outputs.file("DOCUMENT")
        if survey.is_old and Path(run.outputs.results["REPORT"]).resolve() == own:
            # The report that is being replaced was the only record of the steps.
            write_manifest(run.staging.stage(str(survey.folder / MANIFEST)), survey.manifest)
        run.phase(0, 25 if document else 80 if pdf else 99)
        unsaved = self.warn_of_unsaved(run, survey.folder / MARKS, survey.folder / PLAN)
        facts = survey_facts(
            run, survey.folder, survey.manifest, survey.source, survey.marks, survey.patterns, survey.plan
        )
        page = survey_report(facts, run.map, run.progress)
        page.blocks[:0] = [["warning", text] for text in unsaved]
        run.save_report(report, page)
        run.progress(1)
        if pdf:
            write_pdf(run, survey, pdf)
        if document:
            run.phase(30, 55)
            content = gather(run, self, survey, facts, unsaved)
            run.phase(55, 99)
            write_document(run, survey.folder, content, document)
            if os.access(survey.folder, os.W_OK):
                texts = json.dumps(
                    {key: run.text(key) for key in (*TEXTS, "SCALE") if run.text(key)}, ensure_ascii=False
                )
                write_text(run.staging.stage(str(survey.folder / DOCUMENT_TEXTS)), texts)
        verdicts = [verdict_of(mark.facts.get("verdict")) for mark in survey.marks]
        return {"COUNT": len(verdicts) - verdicts.count(REJECTED), "ACCEPTED_COUNT": verdicts.count(ACCEPTED)}
