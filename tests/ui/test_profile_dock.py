import csv
from pathlib import Path

import numpy as np
import pytest
from helpers.gui import RIGHT, add_layer, answer, click, drag, move, press, screen, settle
from helpers.support import UTM, on_map, raster, reproject, text_file, vector
from qgis.core import QgsCoordinateReferenceSystem, QgsProject, QgsRectangle
from qgis.gui import QgsMapCanvas, QgsRubberBand
from qgis.PyQt.QtCore import QPoint, Qt
from qgis.PyQt.QtGui import QImage, QWheelEvent
from qgis.PyQt.QtWidgets import QApplication

from thermoprospect.algorithms.profiles import by_axis
from thermoprospect.ui.profile.dock import ProfileDock

ROWS, COLUMNS = np.indices((300, 400)) + 0.5


class Desk:
    def __init__(self):
        self.east = add_layer(
            raster("east.tif", np.where(np.abs(COLUMNS - 200) < 10, np.nan, COLUMNS), unit="°C"), "east"
        )
        self.south = add_layer(raster("south.tif", ROWS, unit="K"), "=south")
        self.active, self.canvas = self.east, QgsMapCanvas()
        self.canvas.resize(802, 602)
        self.canvas.show()
        self.canvas.setDestinationCrs(QgsCoordinateReferenceSystem(UTM))
        self.canvas.setExtent(QgsRectangle(*on_map([0, 300]), *on_map([400, 0])))
        self.dock = ProfileDock(self.canvas, lambda: self.active if QgsProject.instance().count() else None)
        self.dock.resize(1000, 300)
        self.dock.show()
        self.dock.start_line()
        settle()

    def draw(self, *pixels):
        for pixel in pixels:
            click(self.canvas, on_map(pixel))
        click(self.canvas, on_map(pixels[-1]), RIGHT)

    def tick_all(self):
        for row in range(self.dock.rasters.count()):
            self.dock.rasters.item(row).setCheckState(Qt.CheckState.Checked)
        settle()

    def series(self, name="east", line=""):
        return next(each for each in self.dock.plot.series if (each.name, each.line) == (name, line))

    def marks(self):
        return [
            item for item in self.canvas.scene().items() if isinstance(item, QgsRubberBand) and item.numberOfVertices()
        ]


@pytest.fixture
def desk(qt_errors):
    desk = Desk()
    yield desk
    desk.dock.shut_down()
    settle()
    assert desk.canvas.mapTool() is None and not [
        i for i in desk.canvas.scene().items() if isinstance(i, QgsRubberBand)
    ]


def test_the_profile_follows_the_mouse_and_keys_end_or_cancel(desk):
    click(desk.canvas, on_map([20, 50]))
    for end in (100, 150):
        move(desk.canvas.viewport(), screen(desk.canvas, on_map([end, 50])))
        assert (desk.series().values[-1], desk.series().distance_m[-1]) == pytest.approx((end, end - 20), abs=0.6)
    click(desk.canvas, on_map([150, 50]))
    click(desk.canvas, on_map([150, 200]))
    press(desk.canvas, "Backspace")
    press(desk.canvas, "Return")
    assert desk.series().distance_m[-1] == pytest.approx(130, abs=0.6)
    press(desk.canvas, "Escape")
    assert not desk.dock.plot.series and not desk.marks()


def test_vertices_are_dragged_added_and_removed(desk):
    desk.draw((20, 50), (120, 50))
    drag(desk.canvas, on_map([120, 50]), on_map([180, 50]))
    assert desk.series().values[-1] == pytest.approx(180, abs=0.6)
    drag(desk.canvas, on_map([100, 50]), on_map([100, 110]))
    assert desk.series().distance_m[-1] == pytest.approx(200, abs=1.2)
    click(desk.canvas, on_map([100, 110]), RIGHT)
    assert desk.series().distance_m[-1] == pytest.approx(160, abs=1.2)


def test_a_cross_over_two_units_with_a_swath(desk):
    desk.tick_all()
    desk.dock.cross_length.setValue(40)
    desk.dock.width.setValue(10)
    desk.dock.cross_action.trigger()
    click(desk.canvas, on_map([100, 150]))
    assert sorted([each.unit for each in axis] for axis in by_axis(desk.dock.plot.series)) == [["K", "K"], ["°C", "°C"]]
    assert desk.series("east", "W–E").values[[0, -1]] == pytest.approx([80, 120], abs=0.6)
    assert desk.series("=south", "N–S").values[[0, -1]] == pytest.approx([130, 170], abs=0.6)
    assert desk.series("east", "N–S").spread == pytest.approx(10 / np.sqrt(12), rel=0.01)


def test_the_cursor_is_linked_both_ways(desk):
    desk.draw((20, 50), (120, 50))
    plot = desk.dock.plot
    move(plot, plot.area(plot.size()).center().toPoint())
    marker = desk.dock.marks.cursor.getPoint(0, 0)
    assert (marker.x(), marker.y()) == pytest.approx(on_map([70, 50]), abs=0.8)
    move(desk.canvas.viewport(), screen(desk.canvas, on_map([45, 52])))
    assert plot.cursor_m == pytest.approx(25, abs=0.8)
    move(plot, QPoint(1, 1))
    assert not desk.dock.marks.cursor.numberOfVertices()


def test_a_selected_line_in_another_crs_and_a_change_of_map_crs(desk):
    ends = reproject(on_map([(30, 30), (90, 110)]), UTM, "EPSG:4326")
    desk.active = add_layer(
        vector("l.gpkg", [("LINESTRING ({} {}, {} {})".format(*ends.ravel()), {})], "EPSG:4326"), "l"
    )
    desk.dock.selected_action.trigger()
    assert "Select one line" in desk.dock.messages.currentItem().text()
    desk.active.selectAll()
    desk.dock.selected_action.trigger()
    desk.canvas.setDestinationCrs(QgsCoordinateReferenceSystem("EPSG:3857"))
    settle()
    assert (*desk.series().values[[0, -1]], desk.series().distance_m[-1]) == pytest.approx((30, 90, 100), abs=0.05)


def test_traverses_from_points_and_from_a_table(desk):
    readings = [(30, 51, 5), (50, 49, 9), (80, 50, 7), (110, 50, 20), (60, 90, 999), (160, 50, 999)]
    add_layer(
        vector("t.gpkg", [("POINT ({} {})".format(*on_map([x, y])), {"ohms": v}) for x, y, v in readings]), "survey"
    )
    desk.draw((20, 50), (120, 50))
    press(desk.dock.traverse.source, "Down")
    assert desk.series("ohms").distance_m == pytest.approx([10, 30, 60, 90], abs=0.6)
    assert f"r = {np.corrcoef([30, 50, 80, 110], [5, 9, 7, 20])[0, 1]:+.2f} (n = 4)" in desk.dock.summary.text()
    answer(text_file("t.csv", "Leitwert;Distance (m)\n9,5;10\n7,5;20\n3,5;40\n1;500\n"))
    press(desk.dock.traverse.source, "Down")
    assert "r = -1.00 (n = 3)" in desk.dock.summary.text()


def test_exports(desk):
    desk.tick_all()
    desk.draw((150, 50), (250, 50))
    for action, ending in zip(desk.dock.export_menu.actions(), ("csv", "png", "svg", "pdf")):
        answer(f"p.{ending}")
        action.trigger()
    with open("p.csv", encoding="utf-8-sig") as file:
        rows = list(csv.DictReader(file))
    east = [row for row in rows if row["layer"] == "east"]
    assert {row["layer"] for row in rows} == {"east", "'=south"} and sum(not row["value"] for row in east) == 20
    assert float(east[5]["value"]) == pytest.approx(float(east[5]["x"]) - on_map([0, 0])[0], abs=1e-3)
    assert QImage("p.png").width() == 2000 and Path("p.pdf").read_bytes().startswith(b"%PDF")
    assert Path("p.svg").read_text().count('stroke="#') > 2 and "=south" in Path("p.svg").read_text()
    for _ in range(2):
        desk.dock.layer_action.trigger()
    (layer,) = QgsProject.instance().mapLayersByName("Transects")
    assert [feature.geometry().length() for feature in layer.getFeatures()] == pytest.approx([100, 100], abs=1)


def test_losing_a_layer_the_project_or_the_dock_leaves_no_marks(desk):
    desk.tick_all()
    desk.draw((20, 50), (120, 50))
    QgsProject.instance().removeMapLayer(desk.south.id())
    settle()
    assert [each.name for each in desk.dock.plot.series] == ["east"] and desk.marks()
    desk.dock.close()
    settle()
    assert not desk.marks() and desk.canvas.mapTool() is None
    desk.dock.show()
    desk.dock.start_line()
    click(desk.canvas, on_map([20, 50]))
    QgsProject.instance().clear()
    move(desk.canvas.viewport(), QPoint(300, 300))
    assert not desk.marks() and not desk.dock.plot.series and not desk.dock.rasters.count()


def test_the_wheel_zooms_about_the_mouse(desk):
    desk.draw([20, 50], [120, 50])
    plot = desk.dock.plot
    at = plot.area(plot.size()).center()
    buttons, keys, phase = Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier, Qt.ScrollPhase.NoScrollPhase
    for notches, span in ((3, (27.2, 72.8)), (100, (49.75, 50.25)), (-100, (0, 100))):
        QApplication.sendEvent(
            plot, QWheelEvent(at, at, QPoint(), QPoint(0, 120 * notches), buttons, keys, phase, False)
        )
        plot.repaint()
        assert plot.span_m == pytest.approx(span, abs=0.7)


def test_it_starts_on_degrees_and_tells_namesakes_apart(desk):
    QgsProject.instance().clear()
    settle()
    for name in ("day_corrected", "night_corrected", "day_enhanced"):
        desk.active = add_layer(raster(f"{name}.tif", ROWS), "Image")
    settle()
    desk.draw([20, 50], [120, 50])
    assert [each.name for each in desk.dock.plot.series] == ["Image (day_corrected.tif)"]
