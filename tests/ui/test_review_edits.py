"""Interpreting and correcting marks in the dock, with real keys and clicks, and what a second run makes of it."""

from pathlib import Path

import numpy as np
import pytest
from helpers.gui import RIGHT, add_layer, click, press, settle
from helpers.planted import GRID, Planted, bare_ground, features, plant
from helpers.reviewing import DITCH, MARKS, PIT, PLAN, RING, length, names, search, stored
from helpers.support import NORTH, UTM, WEST, raster, run
from osgeo import gdal, ogr
from qgis.core import QgsCoordinateReferenceSystem, QgsProject, QgsRectangle
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import Qt

from thermoprospect.algorithms.anomalies.wording import VERDICT_COLOURS
from thermoprospect.ui.review.dock import ReviewDock

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("undrawn_figures")]
either = pytest.mark.parametrize("algorithm", ["survey", "anomalies"])


class Desk:
    """Places are metres east and south of the site's corner."""

    def __init__(self):
        self.canvas = QgsMapCanvas()
        self.canvas.resize(900, 900)
        self.canvas.show()
        self.canvas.setDestinationCrs(QgsCoordinateReferenceSystem(UTM))
        self.dock = ReviewDock(self.canvas, lambda *asked: None)
        self.dock.resize(1300, 400)
        self.dock.show()

    def review(self, name, *, with_plan=False):
        if with_plan:
            add_layer(str(Path(PLAN).absolute()), "plan")
        self.dock.review(add_layer(str(Path(MARKS).absolute()), "marks"))
        settle()
        self.dock.go_to(next(mark for mark, row in self.dock.store.rows.items() if row["name"] == name))

    def press(self, *keys):
        for key in keys:
            press(self.dock.table, key)

    def draw(self, key, *places, finish=True):
        self.press(key)
        self.canvas.setExtent(QgsRectangle(WEST, NORTH - 100, WEST + 100, NORTH))
        for x, y in places:
            click(self.canvas, (WEST + x, NORTH - y))
        if finish:
            click(self.canvas, (WEST, NORTH), RIGHT)

    @property
    def shown(self):
        return self.dock.store.rows[self.dock.current]["name"]

    @property
    def message(self):
        return self.dock.messages.currentItem().text()


@pytest.fixture
def desk(qt_errors):
    desk = Desk()
    yield desk
    desk.dock.shut_down()
    settle()


def everything():
    """But for the order of rows, and for fields that are empty."""
    rows = [{**row, "polygon": row["polygon"].ExportToWkt()} for path in (MARKS, PLAN) for row in features(path)]
    return sorted(sorted((key, str(value)) for key, value in row.items() if value not in (None, "")) for row in rows)


@either
def test_a_number_interprets_the_mark_on_show_and_its_form_can_be_corrected(desk, algorithm):
    search(algorithm)
    ring, _, pit = names()
    desk.review(ring)
    desk.press("5", "0", "1")
    form = desk.dock.panel.classes.form
    form.activated.emit(form.findData("building"))
    assert desk.shown == ring and "Archaeology" in desk.dock.panel.classes.interpretation.currentText()
    desk.dock.go_to(next(mark for mark, row in desk.dock.store.rows.items() if row["name"] == pit))
    desk.press("2")
    before = stored(pit)
    search(algorithm, seed=1)
    assert [stored(ring)[0][key] for key in ("interpretation", "form", "shape")] == ["archaeology", "building", "other"]
    assert stored(pit) == before and before[0]["interpretation"] == "mining"


@pytest.mark.parametrize(("algorithm", "with_plan"), [("survey", True), ("anomalies", False)])
def test_merged_marks_stay_one(desk, algorithm, with_plan):
    search(algorithm)
    ring, ditch, pit = names()
    both, before = length(ring) + length(ditch), everything()
    desk.review(ditch, with_plan=with_plan)
    desk.draw("M", (90, 90), finish=False)
    assert "no other mark" in desk.message
    desk.draw("M", (RING.x + 9, RING.y), finish=False)
    desk.press("Ctrl+Z")
    assert everything() == before
    desk.draw("M", (RING.x + 9, RING.y), finish=False)
    for seed in (1, 2, None):
        assert {each["name"] for each in features(MARKS)} == {ditch, pit}
        assert length(ditch) == pytest.approx(both) and not length(ring)
        (whole,) = (each["polygon"] for each in features(MARKS) if each["name"] == ditch)
        assert whole.IsValid() and all(whole.Buffer(0.3).Contains(each["polygon"]) for each in features(PLAN))
        if seed:
            search(algorithm, seed=seed)


@either
def test_a_split_mark_stays_two(desk, algorithm):
    search(algorithm)
    ditch, before = names()[1], everything()
    whole = length(ditch)
    desk.review(ditch)
    desk.draw("S", (60, 50), (60, 60))
    assert "right across" in desk.message and everything() == before
    desk.draw("S", (60, 60), (60, 90))
    desk.press("Ctrl+Z")
    assert everything() == before
    desk.draw("S", (60, 60), (60, 90))
    search(algorithm, seed=1)
    assert len(features(MARKS)) == 4 and stored("U001")[0]["score"] is None
    assert length(ditch) + length("U001") == pytest.approx(whole, abs=0.2)
    assert length("U001") == pytest.approx(DITCH.size / 2 - 10, abs=3) == stored("U001")[0]["size_m"]


def test_a_curved_ditch_is_a_line_and_the_review_goes_on_from_where_it_was(desk):
    search("survey")
    second = features(MARKS)[1]["name"]
    desk.review(second, with_plan=True)
    turn = np.linspace(0, np.pi, 9)
    desk.draw("L", *zip(50 + 20 * np.cos(turn), 30 + 20 * np.sin(turn)))
    desk.press("A")
    assert desk.shown == second and sorted(each["rank"] for each in features(MARKS)) == [1, 2, 3, 4]
    search("survey", seed=1)
    (drawn,) = stored("U001")
    assert (drawn["form"], drawn["verdict"]) == ("linear", "accepted")
    assert length("U001") == pytest.approx(20 * np.pi, rel=0.02)
    assert ogr.CreateGeometryFromWkt(drawn["polygon"]).GetArea() == pytest.approx(1.5 * 20 * np.pi, rel=0.05)


def test_a_wrong_line_is_deleted_and_the_outline_follows(desk):
    search("survey")
    ditch = names()[1]
    own = length(ditch)
    desk.review(ditch, with_plan=True)
    desk.draw("L", (50, 74), (50, 95))
    desk.press("Right")
    desk.draw("M", (50, 90), finish=False)
    before = everything()
    desk.draw("X", (90, 90), finish=False)
    assert "no line of the plan" in desk.message and length(ditch) == pytest.approx(own + 21, abs=0.5)
    desk.draw("X", (50.3, 90), finish=False)
    desk.press("Ctrl+Z")
    assert everything() == before
    desk.draw("X", (50.3, 90), finish=False)
    search("survey", seed=1)
    outline = ogr.CreateGeometryFromWkt(stored(ditch)[0]["polygon"])
    assert length(ditch) == pytest.approx(own) and outline.GetEnvelope()[2] > NORTH - 80


def test_ridge_and_furrow_is_accepted_like_a_mark_and_cut_across(desk):
    ground = plant(bare_ground(np.random.default_rng(0), (300, 300)), [PIT])
    south, east = np.indices(ground.shape) / 2
    across = east * np.cos(np.radians(30)) + south * np.sin(np.radians(30))
    image = raster("furrows.tif", ground + 0.4 * np.sin(2 * np.pi * across / 8), GRID)
    search("survey", image=image)
    desk.review(names([PIT])[0])
    for _ in range(2):
        desk.dock.edits.patterns.aboutToShow.emit()
        desk.dock.edits.patterns.actions()[0].trigger()
    assert "Ridge and furrow, 8 m apart" in desk.dock.panel.facts.text()
    desk.press("A")
    search("survey", image=image)
    assert [each["interpretation"] for each in features(MARKS) if each["verdict"] == "accepted"] == ["agriculture"]
    (trench,) = features(run("trenches", INPUT=Path(MARKS), OUTPUT=Path("t.gpkg"))["OUTPUT"])
    assert trench["bearing"] == pytest.approx(120, abs=3)


def test_a_photo_keeps_its_colours_and_a_verdict_has_one(desk):
    search("anomalies", [Planted("pit", 50, 50, 8, 2)])
    colours = np.array([90, 130, 60])[:, None, None] + np.random.default_rng(0).integers(0, 3, (3, 200, 200))
    gdal.Translate("photo.tif", raster("bands.tif", colours.astype(np.uint8), GRID), options="-co PHOTOMETRIC=RGB")
    add_layer("photo.tif", "photo")
    desk.review("A001")
    desk.press("U")
    ((_, picture),) = desk.dock.panel.gallery.pictures
    assert picture.pixelColor(40, 40).getRgb()[:3] == pytest.approx((91, 131, 61), abs=1)
    in_list = desk.dock.list.index(0, 2).data(Qt.ItemDataRole.DecorationRole)
    on_button = desk.dock.buttons["unsure"].icon().pixmap(12).toImage().pixelColor(5, 5)
    drawn = desk.dock.highlight.band.strokeColor()
    assert {each.name() for each in (in_list, on_button, drawn)} == {VERDICT_COLOURS["unsure"]}


def test_one_key_steps_through_the_images_on_the_map(desk):
    images = [
        raster(f"{name}.tif", plant(bare_ground(np.random.default_rng(n), (160, 160)), [PIT]), GRID)
        for n, name in enumerate(("may", "june"))
    ]
    run("survey", OUTPUT_FOLDER=Path("out"), OTHERS=images, SEARCH=1)
    project = QgsProject.instance()
    assert project.read("out/survey.qgz")
    desk.dock.review(project.mapLayersByName("Anomalies")[0])
    settle()
    extent, shown = desk.canvas.extent(), []
    for _ in range(3):
        desk.press(Qt.Key.Key_I)
        layers = project.layerTreeRoot().checkedLayers()
        shown.append([layer.name() for layer in layers if layer.providerType() == "gdal"])
    assert shown == [["june, enhanced"], ["may, enhanced"], ["june, enhanced"]]
    assert desk.canvas.extent() == extent and "2 of 2" in desk.message and desk.dock.buttons["trenches"].isEnabled()
