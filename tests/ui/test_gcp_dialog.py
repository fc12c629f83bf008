import os
import re
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from helpers.gui import LEFT, PLAIN, add_layer, answer, click, drag, press, screen, settle
from helpers.scenes import Distortion, day_and_night
from helpers.support import UTM, box, on_map, points_file, raster, read, reproject, vector
from helpers.windows import refusing_open_files
from qgis.core import QgsPointXY, QgsProject, QgsRectangle
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QPoint, Qt
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QMessageBox, QPushButton

from thermoprospect.ui.gcp.dialog import GcpDialog
from thermoprospect.ui.gcp.session import Pair
from thermoprospect.ui.wording import without_keys

TRUTH = Distortion((260, 300), (9.4, -6.7), 4, 1.02)
DAY, NIGHT, _ = day_and_night(TRUTH, seed=1, patch=22)
SPOTS = np.array([(40.0, 50), (250, 60), (150, 210), (60, 200), (230, 190)])
BUTTONS = QMessageBox.StandardButton


@pytest.fixture
def dialog(qt_errors):
    """With a night image that has no georeferencing."""
    dialog = GcpDialog()
    dialog.show()
    settle()
    for side, layer in enumerate(
        (add_layer(raster("day.tif", DAY), "day"), add_layer(raster("night.tif", NIGHT, None), "night"))
    ):
        dialog.choose_layer(side, layer)
    dialog.left, dialog.right = (pane.canvas for pane in dialog.views.panes)
    settle()
    yield dialog
    dialog.session.mark_saved()
    copies = [pane.layer for pane in dialog.views.panes]
    dialog.shut_down()
    assert all(copy is None or sip.isdeleted(copy) for copy in copies)
    settle()


def place(dialog, spots):
    for spot in spots:
        click(dialog.right, spot * (1, -1))
        click(dialog.left, on_map(TRUTH(spot[None])[0]))


def errors(dialog):
    session = dialog.session
    return np.hypot(*(on_map(TRUTH(session.places(1) * (1, -1))) - session.places(0)).T)


@pytest.mark.slow
def test_adding_dragging_disabling_deleting_and_undoing(dialog):
    place(dialog, SPOTS)
    assert errors(dialog).max() < 1.2 and "5 pairs" in dialog.status.text()
    drag(dialog.right, SPOTS[2] * (1, -1), SPOTS[2] * (1, -1) + (14, 0))
    assert errors(dialog)[2] == pytest.approx(14, abs=1.6) and dialog.session.errors[2] == pytest.approx(14, abs=1.8)
    header = dialog.table.horizontalHeader()
    for _ in range(2):
        QTest.mouseClick(header.viewport(), LEFT, PLAIN, QPoint(header.sectionViewportPosition(7) + 30, 8))
    assert dialog.table.item(0, 0).text() == "3" and dialog.table.item(0, 7).text().startswith("▲")
    press(dialog.right, "D")
    assert dialog.session.enabled.tolist() == [1, 1, 0, 1, 1] and dialog.session.solution.fit.rmse < 1.5
    press(dialog.right, "Del")
    assert dialog.table.rowCount() == 4
    for _ in range(3):
        press(dialog.right, "Ctrl+Z")
    assert dialog.table.rowCount() == 5 and errors(dialog).max() < 1.2
    press(dialog.right, "Ctrl+Shift+Z")
    assert errors(dialog)[2] > 10
    dialog.table.item(0, 0).setCheckState(Qt.CheckState.Unchecked)
    settle()
    assert not dialog.session.enabled[2]


def test_the_third_partner_is_predicted_and_refine_snaps_it(dialog):
    place(dialog, SPOTS[:1])
    click(dialog.right, SPOTS[1] * (1, -1))
    assert dialog.views.prediction() is None
    click(dialog.left, on_map(TRUTH(SPOTS[1:2])[0] + (0, 5)))
    click(dialog.left, on_map([150, 190]))
    assert [mark.kind for mark in dialog.views.panes[1].overlay.marks].count("guess") == 1 and len(
        dialog.session.pairs
    ) == 2
    press(dialog.left, "Return")
    assert 2 < errors(dialog)[2] < 7
    press(dialog.left, "R")
    assert errors(dialog)[2] < 0.5
    click(dialog.left, on_map([80, 130]))
    press(dialog.left, "R")
    assert errors(dialog)[3] < 0.5
    click(dialog.left, on_map([200, 130]))
    press(dialog.left, "Escape")
    assert dialog.views.pending is None and dialog.isVisible()


@pytest.mark.slow
def test_views_are_linked_and_stretched_to_what_they_show(dialog):
    place(dialog, SPOTS[:3])
    dialog.left.setExtent(QgsRectangle(*on_map([100, 130]), *on_map([140, 100])))
    drag(dialog.left, on_map([120, 115]), on_map([110, 112]))
    settle(ms=300)
    here, there = dialog.left.center(), dialog.right.center()
    assert (here.x(), here.y()) == pytest.approx(on_map([130, 118]), abs=0.5) and len(dialog.session.pairs) == 3
    assert on_map(TRUTH(np.array([[there.x(), -there.y()]])))[0] == pytest.approx((here.x(), here.y()), abs=1)
    assert dialog.right.mapUnitsPerPixel() == pytest.approx(dialog.left.mapUnitsPerPixel() / 1.02, rel=0.02)
    pane = dialog.views.panes[1]
    stretch, shown = (
        pane.layer.renderer().contrastEnhancement(),
        NIGHT[pane.visible_window().within(pane.raster.extent)],
    )
    assert shown.size < NIGHT.size / 10
    assert (stretch.minimumValue(), stretch.maximumValue()) == pytest.approx(np.percentile(shown, [2, 98]), abs=0.01)


@pytest.mark.slow
def test_previews_cover_half_the_reference_or_blink(dialog):
    place(dialog, SPOTS[:3])

    def picture():
        image = dialog.left.grab().toImage()
        spots = [screen(dialog.left, on_map([x, y])) for x in range(30, 270, 7) for y in range(30, 230, 7)]
        return np.array([image.pixel(spot) for spot in spots])

    settle(lambda: not dialog.left.isDrawing(), 500)
    plain = picture()
    dialog.preview.setCurrentIndex(1)
    assert 0.4 < np.mean(picture() != plain) < 0.6
    dialog.preview.setCurrentIndex(2)
    assert np.mean(picture() != plain) > 0.9
    settle(lambda: (picture() == plain).all())


@pytest.mark.slow
def test_find_points_from_seeds_then_apply(dialog):
    press(dialog.left, "Ctrl+F")
    settle(lambda: not dialog.runner.busy)
    assert "no georeferencing" in dialog.messages.currentItem().text()
    place(dialog, SPOTS[:2])
    press(dialog.left, "Ctrl+F")
    assert dialog.runner.busy
    settle(lambda: not dialog.runner.busy)
    assert 50 < len(dialog.session.pairs) <= 202 and np.median(errors(dialog)) < 0.4
    QTest.mouseClick(dialog.footer.apply, LEFT)
    settle(lambda: not dialog.runner.busy)
    (layer,) = QgsProject.instance().mapLayersByName("night aligned")
    in_place = day_and_night(Distortion(TRUTH.shape), seed=1, patch=22)[1]
    assert layer.renderer().type() == "singlebandpseudocolor"
    assert np.nanstd(read(layer.source()) - in_place) < 0.25


@pytest.mark.slow
def test_saving_loading_and_closing(dialog):
    place(dialog, SPOTS[:4])
    press(dialog.left, "D")
    pairs = dialog.session.pairs
    answer(BUTTONS.Cancel)
    dialog.close()
    assert dialog.isVisible() and dialog.session.pairs == pairs
    answer(BUTTONS.Save, "night")
    dialog.close()
    assert not dialog.isVisible()

    # The Georeferencer takes the CRS from the first line, skips the next, and reads the columns by position.
    crs, _, *rows = Path("night.points").read_text().splitlines()
    numbers = np.array([row.split(",") for row in rows], float)
    assert crs.startswith("#CRS: PROJCRS") and [row.split(",")[4] for row in rows] == ["1", "1", "1", "0"]
    assert numbers[:, 2:4] == pytest.approx(SPOTS[:4] * (1, -1), abs=0.6)
    assert numbers[:, :2] == pytest.approx(on_map(TRUTH(SPOTS[:4])), abs=0.6)

    dialog.show()
    dialog.session.restart([])
    answer("night.points")
    press(dialog.left, "Ctrl+O")
    assert dialog.session.pairs == pairs and not dialog.session.unsaved


def test_a_vector_reference_snaps(dialog):
    dialog.choose_layer(0, add_layer(vector("map.gpkg", [(box(20, 30, 280, 220), {})]), "map"))
    settle()
    corners = np.array([(20.0, 30), (280, 30), (280, 220)])
    for corner in corners:
        click(dialog.right, corner * (0.5, -0.5) + (30, -30))
        click(dialog.left, on_map(corner + np.sign(150 - corner) * 2))
    np.testing.assert_array_equal(dialog.session.places(0), on_map(corners))
    assert not dialog.commands["find"].isEnabled()
    QTest.mouseClick(dialog.footer.apply, LEFT)
    settle(lambda: not dialog.runner.busy)
    assert QgsProject.instance().mapLayersByName("night aligned")[0].rasterUnitsPerPixelX() == pytest.approx(
        2, rel=0.02
    )


@pytest.mark.slow
def test_losing_the_project_in_mid_search_loses_no_points(dialog):
    place(dialog, SPOTS[:3])
    press(dialog.left, "Ctrl+F")
    QgsProject.instance().clear()
    QTest.mouseClick(dialog.footer.stop, LEFT)
    settle(lambda: not dialog.runner.busy)
    place(dialog, SPOTS[3:])
    assert len(dialog.session.pairs) == 5 and errors(dialog).max() < 1.2


def apply(dialog):
    QTest.mouseClick(dialog.footer.apply, LEFT)
    settle(lambda: not dialog.runner.busy)
    return dialog.messages.currentItem().text()


def true_pairs(spots):
    return [Pair((tuple(on_map(TRUTH(spot[None])[0]).tolist()), tuple((spot * (1, -1)).tolist()))) for spot in spots]


def test_apply_tells_of_its_success_and_then_of_the_worst_pair_by_its_number(dialog):
    pairs = true_pairs([*SPOTS, *(SPOTS[:3] + 20)])
    pairs[1] = replace(pairs[1], enabled=False)
    pairs[4] = pairs[4].moved(1, (250, -190))
    dialog.session.edit(pairs)
    message = apply(dialog)
    assert message.startswith("Added the layer “night aligned”.") and "pair 5" in message and "line" not in message


@pytest.mark.slow
@pytest.mark.parametrize(
    ("typed", "written"), [("", ""), ("result", "result.tif"), ("v1.2", "v1.2.tif"), ("a.TIFF",) * 2]
)
def test_applying_again_updates_the_one_layer(dialog, typed, written, monkeypatch):
    monkeypatch.setattr(os, "replace", refusing_open_files(os.replace))
    dialog.footer.output.lineEdit().setText(typed)
    values = []
    for shift, verb in ((0, "Added"), (9, "Updated")):
        dialog.session.edit([p.moved(1, (p.places[1][0] + shift, p.places[1][1])) for p in true_pairs(SPOTS)])
        assert apply(dialog).startswith(verb)
        (layer,) = QgsProject.instance().mapLayersByName("night aligned")
        values.append(layer.dataProvider().sample(QgsPointXY(*on_map([100.5, 100.5])), 1)[0])
    assert values[0] != values[1] == read(layer.source())[100, 100]
    assert not written or layer.source() == os.path.abspath(written) == dialog.footer.output.filePath()


@pytest.mark.parametrize("count", [0, 1, 2])
def test_georeferenced_views_are_linked_from_the_start(dialog, count):
    corner = reproject([on_map([0, 0])], UTM, "EPSG:3857")[0]
    dialog.choose_layer(
        1, add_layer(raster("web.tif", NIGHT, (corner[0], 1.6, 0, corner[1], 0, -1.6), "EPSG:3857"), "w")
    )
    spots = on_map(SPOTS[:count])
    dialog.session.edit([Pair((tuple(spot), tuple(reproject([spot], UTM, "EPSG:3857")[0]))) for spot in spots])
    dialog.left.setExtent(QgsRectangle(*on_map([100, 130]), *on_map([140, 100])))
    there = dialog.right.center()
    assert reproject([(there.x(), there.y())], "EPSG:3857", UTM)[0] == pytest.approx(on_map([120, 115]), abs=0.5)
    assert dialog.right.mapUnitsPerPixel() == pytest.approx(1.65 * dialog.left.mapUnitsPerPixel(), rel=0.03)


def test_an_image_whose_georeferencing_is_far_out_stays_in_view(dialog):
    dialog.choose_layer(1, add_layer(raster("far.tif", NIGHT, (500000, 1, 0, 5000000, 0, -1)), "far"))
    dialog.left.setExtent(QgsRectangle(*on_map([100, 130]), *on_map([140, 100])))
    assert dialog.right.extent().contains(QgsPointXY(500100, 4999900))


def test_messages_name_no_key(dialog):
    press(dialog.left, "Ctrl+F")
    settle(lambda: not dialog.runner.busy)
    messages = [dialog.messages.currentItem().text()]
    answer(points_file("other.points", on_map(SPOTS), SPOTS * 100))
    press(dialog.left, "Ctrl+O")
    messages.append(dialog.messages.currentItem().text())
    assert "Image to move “night”" in messages[0] and messages[1].endswith("belongs to this image.")
    assert not re.search(r"MOVING|REFERENCE|GCP_|GCPS", " ".join(messages))


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("Image to warp (MOVING) “MOVING. A” is empty. Set GCP_CRS. Go on.", "Left “MOVING. A” is empty. Go on."),
        ("See “/a/MODEL/b.tif” and MODEL.tif. Set Decimal mark (DECIMAL_MARK).", "See “/a/MODEL/b.tif” and MODEL.tif."),
        ("DECIMAL_MARK is needed for 1.5 in this CRS", "Decimal mark is needed for 1.5 in this CRS"),
    ],
)
def test_rewording(text, shown):
    assert without_keys(text, {"MOVING": "Left"}) == shown


def offer_button(dialog, text):
    return next(each for each in dialog.offer.currentItem().findChildren(QPushButton) if each.text() == text)


@pytest.mark.parametrize("layers_known", [True, False])
def test_rescued_points_are_offered_until_restored_or_discarded(dialog, layers_known):
    pairs = [*true_pairs(SPOTS[:3]), replace(true_pairs(SPOTS)[3], enabled=False)]
    for kept in (pairs[:1], pairs):
        earlier = GcpDialog()
        for side, name in enumerate(("day", "night")):
            earlier.choose_layer(side, QgsProject.instance().mapLayersByName(name)[0])
        earlier.session.edit(kept)
        path = Path(earlier.shut_down())
    QgsProject.instance().clear()
    later = GcpDialog()
    later.show()
    if not layers_known:
        path.with_suffix(".json").unlink()
        offer_button(later, "Restore").click()
        assert "Choose the reference" in later.messages.currentItem().text() and path.exists()
        for side, name in enumerate(("day", "night")):
            later.choose_layer(side, add_layer(os.path.abspath(f"{name}.tif"), name))
    offer_button(later, "Restore").click()
    assert list(later.session.pairs) == pairs and later.session.unsaved and len(QgsProject.instance().mapLayers()) == 2
    offer_button(later, "Discard").click()
    assert not later.offer.isVisible() and not list(path.parent.glob("thermoprospect-*"))
    later.session.mark_saved()
    later.shut_down()
