"""The review dock on the results of real runs: their plan, a later run's offers, and a file replaced from outside."""

import subprocess
import sys
from pathlib import Path

import pytest
from helpers.gui import add_layer, press, settle
from helpers.planted import Planted, features
from helpers.reviewing import (
    DITCH,
    LONGER_DITCH,
    MARKS,
    PIT,
    PLAN,
    RING,
    SITE,
    length,
    names,
    search,
    site,
    stored,
)
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtTest import QTest

from thermoprospect.processing_provider.interpret import mark_styles
from thermoprospect.ui.review.dock import ReviewDock

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("undrawn_figures")]

SCRIPTS = Path(__file__).resolve().parents[2] / "scripts"
STRONGER = Planted("pit", 75, 48, 8, 4.0)


@pytest.fixture
def dock(qt_errors):
    canvas = QgsMapCanvas()
    dock = ReviewDock(canvas, lambda *asked: None)
    dock.resize(1300, 400)
    dock.show()
    yield dock
    dock.shut_down()
    settle()


def review(dock, name=None):
    dock.review(add_layer(str(Path(MARKS).absolute()), "marks"))
    settle()
    if name:
        turn_to(dock, name)


def turn_to(dock, name):
    dock.go_to(next(mark for mark, row in dock.store.rows.items() if row["name"] == name))


def shown(dock):
    return dock.store.rows[dock.current]["name"]


def verdicts():
    return {each["name"]: each["verdict"] for each in features(MARKS) if each["verdict"]}


def search_elsewhere(marks):
    """In another process, while this one handles no events."""
    parameters = {"INPUT": site(marks, 1), "OUTPUT": str(Path(MARKS).absolute()), "SEARCH": 1, "ORDER": 1}
    script = "import headless; headless.start_qgis(); import processing; "
    script += f"processing.run('thermoprospect:anomalies', {parameters})"
    subprocess.run([sys.executable, "-c", script], cwd=SCRIPTS, check=True, capture_output=True)


@pytest.mark.parametrize("when", ["open", "noticed", "opened later"])
def test_verdicts_reach_their_marks_in_a_file_that_was_replaced(dock, when):
    search("anomalies")
    review(dock)
    press(dock.table, "A")
    layer = dock.store.layer
    mark_styles.anomalies(layer)
    QTest.keyClicks(dock.panel.note, "half typed" if when == "noticed" else "")
    if when == "opened later":
        dock._use(None)
    search_elsewhere([STRONGER, *SITE])
    assert features(MARKS)[0]["name"] == "A004"  # So every id is now that of another mark.
    if when == "noticed":
        settle(lambda: len(dock.store.rows) == 4)
        assert "replaced" in dock.messages.currentItem().text() and layer.labelsEnabled()
    elif when == "opened later":
        dock.review(layer)
        turn_to(dock, "A002")
    dock.judge("rejected")
    following = shown(dock)
    dock.judge("unsure")
    assert verdicts() == {"A001": "accepted", "A002": "rejected", following: "unsure"}
    assert stored("A002")[0]["note"] == ("half typed" if when == "noticed" else "")


def test_no_verdict_is_saved_on_a_mark_that_is_gone_or_over_unsaved_edits(dock):
    search("anomalies", [RING])
    review(dock)
    search_elsewhere([PIT])  # Whose name is A001 too.
    dock.judge("accepted")
    assert verdicts() == {} and "A001 is no longer there" in dock.messages.currentItem().text()
    dock.store.layer.startEditing()
    dock.judge("unsure")
    search_elsewhere([STRONGER, PIT])
    dock.judge("rejected")
    assert "nothing was saved" in dock.messages.currentItem().text() and dock.store.layer.isModified()


@pytest.mark.parametrize(("algorithm", "plan_is_loaded"), [("survey", True), ("anomalies", False)])
def test_the_new_version_of_a_judged_mark_is_offered(dock, algorithm, plan_is_loaded):
    search(algorithm)
    ditch = names([DITCH])[0]
    if plan_is_loaded:
        add_layer(str(Path(PLAN).absolute()), "plan")
    review(dock, ditch)
    press(dock.table, "A")
    before = stored(ditch), stored(ditch, PLAN)
    search(algorithm, [RING, LONGER_DITCH, PIT])
    settle()
    turn_to(dock, names([PIT])[0])
    assert not dock.panel.renew.isVisible()
    turn_to(dock, ditch)
    assert dock.panel.renew.isVisible() and "The last run found the version" in dock.panel.facts.text()
    dock.panel.renew.click()
    assert length(ditch) == pytest.approx(80, abs=6) and not dock.panel.renew.isVisible()
    press(dock.table, "Ctrl+Z")
    assert (stored(ditch), stored(ditch, PLAN)) == before
    dock.panel.renew.click()
    assert (stored(ditch)[0]["verdict"], stored(ditch)[0]["size_m"]) == ("accepted", pytest.approx(80, abs=6))
    press(dock.table, "Del")
    search(algorithm)  # Taking the offer was no edit of the user's own, so nothing holds the mark now.
    assert length(ditch) == pytest.approx(44, abs=5)


def test_the_image_is_shown_with_and_without_the_plan(dock):
    def yellow(cell):
        image = gallery.grab(cell.toRect().adjusted(0, 20, 0, 0)).toImage()
        colours = (image.pixelColor(x, y) for x in range(image.width()) for y in range(0, image.height(), 3))
        return sum(colour.red() - colour.blue() > 140 for colour in colours)

    search("survey")
    ring, gallery = names([RING])[0], dock.panel.gallery
    review(dock, ring)
    assert yellow(gallery.drawing_cell()) > 50 and not yellow(gallery.cells()[0])
    assert sum(shape.length() for shape, _ in gallery.lines) == pytest.approx(length(ring))
    assert "Ring" in dock.panel.facts.text() and ring in dock.panel.note.placeholderText()
    press(dock.table, "O")
    assert not yellow(gallery.drawing_cell())
    dock.filters.form.setCurrentIndex(dock.filters.form.findData("linear"))
    assert {dock.store.rows[mark]["form"] for mark in dock.list.marks} == {"linear"}
