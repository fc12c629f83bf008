"""Runs the chain on the synthetic sample survey, and leaves rasters, reports, a picture and a QGIS project."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Any

from headless import start_qgis
from qgis.core import (
    QgsFillSymbol,
    QgsLineSymbol,
    QgsMapRendererSequentialJob,
    QgsMapSettings,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProject,
    QgsReferencedRectangle,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QSize, Qt, QUrl
from qgis.PyQt.QtGui import QColor, QFont, QImage, QPainter

PANEL = QSize(640, 512)
CAPTION_HEIGHT = 30


class Printer(QgsProcessingFeedback):
    def pushInfo(self, info: str) -> None:
        if not info.startswith("Results"):
            print(f"  {info}")

    def pushWarning(self, warning: str) -> None:
        print(f"  Warning: {warning}")


def run_and_load(title: str, algorithm: str, parameters: dict[str, Any], names: dict[str, str]) -> dict[str, Any]:
    """Run as the toolbox does, and load the outputs in `names` with their styles. Returns the layers by key."""
    import processing
    from qgis.core import QgsProcessingOutputLayerDefinition, QgsProcessingUtils

    print(title)
    project, context, feedback = QgsProject.instance(), QgsProcessingContext(), Printer()
    context.setProject(project)
    wanted = {key: str(value) if isinstance(value, Path) else value for key, value in parameters.items()}
    wanted.update({key: QgsProcessingOutputLayerDefinition(wanted[key], project) for key in names})
    results = processing.run(
        f"thermoprospect:{algorithm}", wanted, context=context, feedback=feedback, is_child_algorithm=True
    )
    layers = {}
    for key, name in names.items():
        layer = context.temporaryLayerStore().takeMapLayer(QgsProcessingUtils.mapLayerFromString(results[key], context))
        context.layerToLoadOnCompletionDetails(results[key]).postProcessor().postProcessLayer(layer, context, feedback)
        layer.setName(name)
        layers[key] = layer
    return layers


def run_chain(survey: Path, out: Path) -> dict[str, Any]:
    def calibrate(time: str, image: Path) -> Any:
        parameters = {"INPUT": image, "TARGETS": survey / "targets.csv", "VALUE_FIELD": f"{time}_c", "RADIUS": 1}
        parameters.update(OUTPUT=out / f"{time}.tif", REPORT=out / f"{time}_calibration.html")
        return run_and_load(f"Calibrating {time}", "elctemperature", parameters, {"OUTPUT": time.title()})["OUTPUT"]

    pair = {"REFERENCE": survey / "day_raw.tif", "MOVING": survey / "night_raw.tif", "REPORT": out / "alignment.html"}
    pair.update(OUTPUT=out / "night_aligned.tif", TIE_POINTS=out / "tie_points.gpkg", GCPS_OUTPUT=out / "night.points")
    ties = run_and_load("Aligning night to day", "coregister", pair, {"TIE_POINTS": "Tie points"})["TIE_POINTS"]
    day, night = calibrate("day", pair["REFERENCE"]), calibrate("night", pair["OUTPUT"])
    inputs = {"DAY": out / "day.tif", "NIGHT": out / "night.tif"}
    whole = run_and_load(
        "Apparent thermal inertia",
        "ati",
        {**inputs, "OUTPUT": out / "ati.tif", "DIFFERENCE": out / "difference.tif"},
        {"OUTPUT": "Apparent thermal inertia", "DIFFERENCE": "Day-night difference"},
    )
    fields = run_and_load(
        "The same, inside the fields",
        "ati",
        {**inputs, "MASK": survey / "fields.gpkg", "OUTPUT": out / "ati_fields.tif"},
        {"OUTPUT": "Apparent thermal inertia in the fields"},
    )
    return {
        "ties": ties,
        "fields": fields["OUTPUT"],
        "ati": whole["OUTPUT"],
        "difference": whole["DIFFERENCE"],
        "night": night,
        "day": day,
    }


def survey_layers(survey: Path) -> dict[str, Any]:
    query = "?type=csv&xField=easting&yField=northing&crs=EPSG:32630"
    targets = QgsVectorLayer(
        QUrl.fromLocalFile(str(survey / "targets.csv")).toString() + query, "Targets", "delimitedtext"
    )
    truth = QgsVectorLayer(str(survey / "truth_features.gpkg"), "What is buried (synthetic truth)")
    truth.renderer().setSymbol(QgsLineSymbol.createSimple({"color": "#ff3030", "width": "0.3"}))
    boundaries = QgsVectorLayer(str(survey / "fields.gpkg"), "Field boundaries")
    boundaries.renderer().setSymbol(QgsFillSymbol.createSimple({"style": "no", "outline_color": "white"}))
    return {"truth": truth, "targets": targets, "boundaries": boundaries}


def save_project(layers: dict[str, Any], path: Path) -> None:
    project, day = QgsProject.instance(), layers["day"]
    project.setTitle("ThermoProspect synthetic sample survey")
    project.setCrs(day.crs())
    project.viewSettings().setDefaultViewExtent(QgsReferencedRectangle(day.extent(), day.crs()))
    for key, layer in layers.items():
        node = project.layerTreeRoot().addLayer(project.addMapLayer(layer, False))
        node.setItemVisibilityChecked(key == "fields")
        node.setExpanded(key == "fields")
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

    survey, out = folder / "synthetic_survey", folder / "results"
    for directory in (survey, out):
        directory.mkdir(parents=True, exist_ok=True)
    print("Simulating the synthetic survey")
    write_sample_survey(survey)
    layers = {**survey_layers(survey), **run_chain(survey, out)}
    save_project(layers, folder / "demo.qgz")
    panels = {
        "Synthetic survey: day temperature": [layers["day"]],
        "Night temperature, aligned": [layers["night"]],
        "Apparent thermal inertia in the fields": [layers["fields"]],
        "What is buried": [layers["truth"], layers["fields"]],
    }
    save_picture(panels, folder / "demo.png")
    QgsProject.instance().clear()
    print(f"\nPicture: {folder / 'demo.png'}\nRasters and reports: {out}\nOpen in QGIS: {folder / 'demo.qgz'}")


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
