"""Runs the one-step survey on the synthetic sample, and leaves its results, a picture and a QGIS project."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Any

from headless import start_qgis
from qgis.core import (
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


def save_project(day: Any, path: Path) -> None:
    project = QgsProject.instance()
    project.setTitle("ThermoProspect synthetic sample survey")
    project.setCrs(day.crs())
    project.viewSettings().setDefaultViewExtent(QgsReferencedRectangle(day.extent(), day.crs()))
    if not project.write(str(path)):
        sys.exit(f"Cannot write {path}: {project.error()}")


def save_picture(panels: dict[str, list[Any]], path: Path) -> None:
    height = PANEL.height() + CAPTION_HEIGHT
    picture = QImage(2 * PANEL.width(), 2 * height, QImage.Format.Format_RGB32)
    picture.fill(QColor("white"))
    painter = QPainter(picture)
    painter.setFont(QFont("Sans", 12))
    for index, (caption, layers) in enumerate(panels.items()):
        settings = QgsMapSettings()
        settings.setLayers(layers)
        settings.setOutputSize(PANEL)
        settings.setExtent(layers[-1].extent())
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
    panels = {
        "Synthetic survey: the day image as flown": [inputs["day_raw"]],
        "Apparent thermal inertia, enhanced field by field": [layers["ati_enhanced"]],
        "Anomalies, ranked": [layers["plan"], layers["anomalies"], layers["day_enhanced"]],
        "What is buried": [inputs["truth_features"], layers["day_enhanced"]],
    }
    save_picture(panels, folder / "demo.png")
    QgsProject.instance().clear()
    print(f"\nPicture: {folder / 'demo.png'}\nReport: {out / 'report.html'}\nOpen in QGIS: {folder / 'demo.qgz'}")


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
