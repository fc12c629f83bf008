import numpy as np
import pytest
from helpers.gui import RIGHT, add_layer, click, press, settle
from helpers.support import UTM, on_map, raster
from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsGeometry,
    QgsPointXY,
    QgsProject,
    QgsVectorFileWriter,
    QgsVectorLayer,
)
from qgis.gui import QgsMapCanvas, QgsRubberBand
from qgis.PyQt.QtTest import QTest

from thermoprospect.ui.review.dock import ReviewDock

COUNT = 14


def centre(rank):
    return 20 + 25 * rank, 100


def old_marks(path):
    """With the fields of release 0.2.0, and the last rank first. Odd ranks are small warm pits."""
    fields = "field=rank:integer&field=shape:string&field=contrast:double&field=score:double&field=size_m:double"
    layer = QgsVectorLayer(f"Polygon?crs={UTM}&{fields}", "", "memory")
    for rank in range(COUNT, 0, -1):
        mark = QgsFeature(layer.fields())
        mark.setAttributes([rank, *(("pit", 1.0, 30.0 - rank, 6.0) if rank % 2 else ("ring", -1.0, 30.0 - rank, 9.0))])
        mark.setGeometry(QgsGeometry.fromPointXY(QgsPointXY(*on_map(centre(rank)))).buffer(4, 6))
        layer.dataProvider().addFeature(mark)
    options, context = QgsVectorFileWriter.SaveVectorOptions(), QgsProject.instance().transformContext()
    QgsVectorFileWriter.writeAsVectorFormatV3(layer, path, context, options)
    return path


class Desk:
    def __init__(self, folder):
        rows, columns = np.indices((200, 400)) + 0.5
        raster("day_corrected.tif", 20.0 + 3 * (np.hypot(columns - centre(1)[0], rows - 100) < 4), unit="°C")
        self.path = old_marks(str(folder / "anomalies.gpkg"))
        self.layer = add_layer(self.path, "marks")
        self.canvas, self.opened = QgsMapCanvas(), []
        self.canvas.resize(800, 600)
        self.canvas.show()
        self.canvas.setDestinationCrs(QgsCoordinateReferenceSystem(UTM))
        self.dock = ReviewDock(self.canvas, lambda *asked: self.opened.append(asked))
        self.dock.resize(1300, 280)
        self.dock.show()
        settle()
        self.dock.review(self.layer)

    def press(self, *keys):
        for key in keys:
            press(self.dock.table, key)

    def saved(self, field):
        """What is in the file, by name."""
        return {mark["name"]: mark[field] for mark in QgsVectorLayer(self.path).getFeatures() if mark[field]}

    def ranks(self):
        return [self.dock.store.rows[mark]["rank"] for mark in self.dock.list.marks]

    def titles(self):
        return [source.title for source, _ in self.dock.panel.gallery.pictures]


@pytest.fixture
def desk(qt_errors, tmp_path):
    desk = Desk(tmp_path)
    yield desk
    desk.dock.shut_down()
    settle()
    assert not [item for item in desk.canvas.scene().items() if isinstance(item, QgsRubberBand)]


@pytest.mark.slow
def test_keys_save_verdicts_and_notes_into_an_old_layer_and_undo_them(desk):
    assert "verdict" not in desk.layer.fields().names()  # Looking changes nothing.
    desk.press("A", "N")
    QTest.keyClicks(desk.dock.panel.note, "a <b>rut")
    desk.dock.buttons["reject"].trigger()
    desk.press("U", "Right", "R")
    assert desk.saved("verdict") == {"A001": "accepted", "A002": "rejected", "A003": "unsure", "A005": "rejected"}
    assert desk.saved("note") == {"A002": "a <b>rut"} and not desk.layer.isEditable()
    assert list(desk.canvas.center()) == pytest.approx(on_map(centre(6)), abs=0.1)
    desk.press("Ctrl+Z", "Left", "Left", "Del")
    assert desk.saved("verdict") == {"A001": "accepted", "A002": "rejected"}
    desk.press(*["Ctrl+Z"] * 6)
    assert desk.saved("verdict") == desk.saved("note") == {}


def test_marks_of_an_old_layer_are_named_by_their_ranks_across_a_gap(desk):
    desk.layer.startEditing()
    desk.layer.deleteFeature(desk.dock.list.marks[4])
    desk.layer.commitChanges()
    settle()
    desk.press("A")
    assert desk.saved("rank") == {f"A{rank:03}": rank for rank in range(1, COUNT + 1) if rank != 5}


def test_the_pictures_and_the_profile_show_the_mark_in_any_crs(desk):
    gdal.Warp("degrees.tif", "day_corrected.tif", dstSRS="EPSG:4326")
    gdal.Translate("half.tif", "day_corrected.tif", srcWin=[0, 0, centre(1)[0], 200], noData="none")
    gdal.Translate("elsewhere.tif", "day_corrected.tif", srcWin=[300, 0, 100, 100], noData="none")
    for name in ("degrees", "half", "elsewhere"):
        add_layer(f"{name}.tif", "other")
    settle()
    assert sorted(desk.titles()) == ["Day", "other (degrees.tif)", "other (half.tif)"]
    for source, image in desk.dock.panel.gallery.pictures:
        assert (image.pixelColor(55, 64).red(), image.pixelColor(10, 64).red()) == (255, 0)
        assert image.pixelColor(120, 64).alpha() == (0 if "half" in source.title else 255)
    (series,) = desk.dock.panel.plot.series
    assert (series.unit, series.values[0], series.values[len(series.values) // 2]) == ("°C", 20, 23)


def test_filters(desk):
    filters = desk.dock.filters
    filters.sign.setCurrentIndex(2)
    assert desk.ranks() == list(range(2, COUNT + 1, 2))
    filters.largest.setValue(7)
    desk.press("A")
    assert desk.ranks() == [] and not desk.dock.store.can_undo
    filters.clear()
    filters.shape.setCurrentIndex(1)
    filters.cause.setCurrentIndex(1)
    filters.verdict.setCurrentIndex(1)
    desk.press("A", "R")
    assert desk.saved("verdict") == {"A001": "accepted", "A003": "rejected"} and desk.ranks()[0] == 5


@pytest.mark.slow
def test_reranking_is_offered_lifts_the_like_and_is_undone(desk):
    assert not desk.dock.buttons["rerank"].isEnabled()
    desk.press(*"RA" * 5)
    assert "Rerank" in desk.dock.progress.text()
    before = desk.saved("rank")
    desk.dock.buttons["rerank"].trigger()
    ranks = desk.saved("rank")
    assert max(ranks["A012"], ranks["A014"]) < min(ranks["A011"], ranks["A013"])
    assert desk.dock.store.rows[desk.dock.current]["name"] == "A012"
    desk.press("Ctrl+Z")
    assert desk.saved("rank") == before


@pytest.mark.slow
def test_drawing_marks(desk):
    def draw(*pixels):
        desk.press("D")
        for pixel in pixels:
            click(desk.canvas, on_map(pixel))
        click(desk.canvas, on_map((45, 100)), RIGHT)

    draw((40, 95))
    draw((40, 95), (50, 95))
    draw((40, 95), (50, 95), (50, 105), (40, 105))
    draw((40, 95), (50, 105), (50, 95), (40, 105))
    assert "crosses itself" in desk.dock.messages.currentItem().text()
    assert [desk.saved("shape")[f"U00{number}"] for number in (1, 2, 3)] == ["pit", "line", "other"]
    assert desk.saved("size_m")["U002"] == pytest.approx(10, abs=0.3) and desk.saved("origin")["U003"] == "user"
    desk.press("A", "Ctrl+Z", "Ctrl+Z")
    assert len(desk.saved("name")) == COUNT + 2 and desk.canvas.mapTool() is None


def test_the_users_own_edits_are_followed_and_not_saved_for_them(desk):
    desk.press("A")
    desk.layer.startEditing()
    desk.layer.deleteFeature(desk.dock.current)
    settle()
    desk.press("R")
    assert 2 not in desk.ranks() and "edits" in desk.dock.progress.text()
    assert len(desk.saved("name")) == COUNT and desk.saved("verdict") == {"A001": "accepted"}
    desk.dock.buttons["report"].trigger()
    assert "unsaved edits" in desk.dock.messages.currentItem().text()
    desk.layer.commitChanges()
    settle()
    assert desk.saved("verdict") == {"A001": "accepted", "A003": "rejected"}


def test_a_layer_that_cannot_be_changed_or_is_removed(desk, tmp_path):
    desk.layer.setReadOnly(True)
    desk.press("A")
    assert "could not be changed" in desk.dock.messages.currentItem().text()
    for key in ("export", "report"):
        desk.dock.buttons[key].trigger()
    report = {"FOLDER": str(tmp_path), "DOCUMENT": str(tmp_path / "report.pdf")}
    assert desk.opened == [("exportmarks", {"INPUT": desk.layer}), ("surveyreport", report)]
    QgsProject.instance().clear()
    desk.press("A", "Right", "Ctrl+Z", "D", "N", "O")
    assert desk.dock.store is None and desk.titles() == []
