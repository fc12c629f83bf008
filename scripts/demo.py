"""Surveys and reviews the synthetic sample, and leaves its results, a report, a picture and a QGIS project."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Any

from headless import start_qgis
from qgis.core import (
    QgsExpressionContext,
    QgsExpressionContextUtils,
    QgsMapRendererSequentialJob,
    QgsMapSettings,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingUtils,
    QgsProject,
    QgsReferencedRectangle,
)
from qgis.PyQt.QtCore import QSize, Qt
from qgis.PyQt.QtGui import QColor, QFont, QImage, QPainter

PANEL = QSize(640, 512)
CAPTION_HEIGHT = 30
REACH_M, LEAST_COVERED = 3, 0.7
"""A mark is accepted if so much of a buried feature lies so near to it."""


class Printer(QgsProcessingFeedback):
    def pushInfo(self, info: str) -> None:
        if not info.startswith("Results"):
            print(f"  {info}")

    def pushWarning(self, warning: str) -> None:
        print(f"  Warning: {warning}")


def run_survey(parameters: dict[str, Any]) -> dict[str, Any]:
    """Run it and load its group of layers, as the toolbox does. Returns the layers by file name."""
    import processing

    project, context, feedback = QgsProject.instance(), QgsProcessingContext(), Printer()
    context.setProject(project)
    processing.run("thermoprospect:survey", parameters, context=context, feedback=feedback)
    layers = {}
    for path, details in context.layersToLoadOnCompletion().items():
        layer = context.temporaryLayerStore().takeMapLayer(QgsProcessingUtils.mapLayerFromString(path, context))
        details.postProcessor().postProcessLayer(project.addMapLayer(layer), context, feedback)
        layers[Path(path).stem] = layer
    return layers


def review_and_hand_on(marks: Any, truth: Any, folder: Path) -> dict[str, Any]:
    """The synthetic truth stands in for the user's eye. Returns the layers of the report's plan, from the top."""
    import processing

    from thermoprospect.processing_provider.interpret.document.layers import drawn_layers

    marks.startEditing()
    for mark in marks.getFeatures():
        near = mark.geometry().buffer(REACH_M, 4)
        covered = [
            e["name"]
            for e in truth.getFeatures()
            if e.geometry().intersection(near).length() > LEAST_COVERED * e.geometry().length()
        ]
        if covered:
            mark["verdict"], mark["interpretation"] = "accepted", "mining" if "shaft" in covered else "archaeology"
            marks.updateFeature(mark)
    marks.commitChanges()
    trenches = {"INPUT": marks, "OUTPUT": str(folder / "trenches.gpkg")}
    processing.run("thermoprospect:trenches", trenches, feedback=Printer())
    report = {"FOLDER": str(folder), "DOCUMENT": str(folder / "report.pdf")}
    processing.run("thermoprospect:surveyreport", report, feedback=Printer())
    layers = drawn_layers(QgsProject.instance(), str(folder / "report_layers.gpkg"))
    return {name: layers[name] for name in ("names", "leaders", "trenches", "spots", "lines", "areas", "limit")}


def save_project(day: Any, path: Path) -> None:
    project = QgsProject.instance()
    project.setTitle("ThermoProspect synthetic sample survey")
    project.setCrs(day.crs())
    project.viewSettings().setDefaultViewExtent(QgsReferencedRectangle(day.extent(), day.crs()))
    if not project.write(str(path)):
        sys.exit(f"Cannot write {path}: {project.error()}")


def save_picture(panels: dict[str, list[Any]], ground: Any, path: Path) -> None:
    height = PANEL.height() + CAPTION_HEIGHT
    picture = QImage(2 * PANEL.width(), 2 * height, QImage.Format.Format_RGB32)
    picture.fill(QColor("white"))
    painter = QPainter(picture)
    painter.setFont(QFont("Sans", 12))
    for index, (caption, layers) in enumerate(panels.items()):
        settings = QgsMapSettings()
        settings.setLayers(layers)
        settings.setOutputSize(PANEL)
        settings.setDestinationCrs(ground.crs())
        settings.setExtent(ground.extent())
        context = QgsExpressionContext()
        context.appendScope(QgsExpressionContextUtils.mapSettingsScope(settings))
        settings.setExpressionContext(context)
        job = QgsMapRendererSequentialJob(settings)
        job.start()
        job.waitForFinished()
        x, y = index % 2 * PANEL.width(), index // 2 * height
        painter.drawImage(x, y + CAPTION_HEIGHT, job.renderedImage())
        painter.drawText(x, y, PANEL.width(), CAPTION_HEIGHT, Qt.AlignmentFlag.AlignCenter, caption)
    painter.end()
    if not picture.save(str(path)):
        sys.exit(f"Cannot write {path}")


def main(folder: Path) -> None:
    start_qgis()
    from thermoprospect.geodata.sample_survey import write_sample_survey
    from thermoprospect.ui.sample import add_sample_layers, sample_parameters

    survey, out = folder / "synthetic_survey", folder / "results"
    for directory in (survey, out):
        directory.mkdir(parents=True, exist_ok=True)
    print("Simulating the synthetic survey")
    write_sample_survey(survey)
    inputs = add_sample_layers(survey)
    layers = run_survey({**sample_parameters(survey), "OUTPUT_FOLDER": str(out)})
    save_project(inputs["day_raw"], folder / "demo.qgz")
    plan = review_and_hand_on(layers["anomalies"], inputs["truth_features"], out)
    panels = {
        "Synthetic survey: the day image as flown": [inputs["day_raw"]],
        "What is buried": [inputs["truth_features"], layers["day_enhanced"]],
        "The marks that were found; green ones are accepted": [
            layers[n] for n in ("plan", "anomalies", "day_enhanced")
        ],
        "The interpretation plan, with trial trenches": list(plan.values()),
    }
    save_picture(panels, inputs["day_raw"], folder / "demo.png")
    QgsProject.instance().clear()
    print(f"\nPicture: {folder / 'demo.png'}\nReport: {out / 'report.pdf'}\nOpen in QGIS: {folder / 'demo.qgz'}")


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
