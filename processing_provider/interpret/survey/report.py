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
                "Makes the report for your client after you have reviewed the marks. It does not search again. "
                "Accepted marks come first, each with its pictures and your note. Rejected marks are only counted. "
                "Save your edits to the marks before you run it."
            ),
            tr(
                "The document is the whole report as one PDF. It has a summary, the method, the main images, the "
                "interpretation plan with the trenches, each accepted or unsure mark, and the limits of the survey. "
                "Any text that you do not give is left out. The document's print layouts are saved in report.qgz in "
                "the survey's folder. If you edit them and save that project, the next document has your changes "
                "together with the current results."
            ),
            tr(
                "The map is a separate PDF, drawn to scale, with a legend, a north arrow and a grid. Its print layout "
                "is saved in the project survey.qgz in the survey's folder. If you change the layout and save the "
                "project, the next map uses your layout. A project that you have saved is never replaced. If it has "
                "no layout, the map's layout is saved in map.qgz instead."
            ),
        ]

    def declare(self) -> list[Any]:
        elsewhere = tr("If you skip this output, the report replaces report.html in the survey's folder.")
        optional = tr("This text goes on the document's first page. If you leave it empty, it is left out.")
        scale = tr(
            "This is the scale of the maps in the document. If you leave it empty, a round scale is chosen that "
            "suits the site and its pixel size."
        )
        return [
            p.folder(
                "FOLDER",
                tr("Folder of the survey"),
                tr("Choose the folder with the survey's results. It may come from any earlier version of the plugin."),
            ),
            p.text("TITLE", tr("Title"), optional),
            p.text(
                "SITE",
                tr("Site"),
                tr(
                    "This name is used in the document. If you leave it empty, the name that you gave the survey is "
                    "used."
                ),
            ),
            p.text("CLIENT", tr("Client"), optional),
            p.text("AUTHOR", tr("Author"), optional),
            p.text(
                "WEATHER",
                tr("Weather and ground"),
                tr("Describe the weather and the ground during the flights and in the days before them."),
            ),
            *p.advanced(
                p.text(
                    "FLIGHTS",
                    tr("Flights and equipment"),
                    tr(
                        "If the survey was not made from memory cards, describe the dates, the camera and the flying "
                        "height here."
                    ),
                ),
                p.paragraphs("SUMMARY", tr("Summary"), tr("Your own summary is printed before the figures.")),
                p.number("SCALE", tr("Scale of the maps, 1 to"), scale, None, 10, 1e8, whole=True),
                trenches_parameter(),
            ),
            p.file_output(
                "DOCUMENT", tr("Document"), tr("This is the whole report for your client, in one PDF."), "PDF (*.pdf)"
            ),
            p.file_output(
                "REPORT", tr("Report, if not in the survey's folder"), elsewhere, tr("HTML files") + " (*.html)"
            ),
            p.file_output("PDF", tr("Map"), tr("The map is on A4, unless you change the layout."), "PDF (*.pdf)"),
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
