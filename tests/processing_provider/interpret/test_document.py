"""The whole report as a PDF, read back as text and as pictures."""

import re
import subprocess
import unicodedata
from pathlib import Path

import numpy as np
import pytest
from helpers.flights import Ground, fly, strips
from helpers.planted import GRID, Planted, bare_ground, features, plant
from helpers.reviewing import MARKS, PIT, RING, edit, names, search, sql
from helpers.support import NORTH, WEST, Log, raster, read, refused, run
from osgeo import gdal
from qgis.core import QgsLayoutItemLabel, QgsLayoutPoint, QgsLayoutSize, QgsProject
from qgis.PyQt import sip
from scipy import ndimage

pytestmark = pytest.mark.slow

AWKWARD = "<b>Gräben</b> & [% 1+1 %] $CURRENT_DATE $x$"


def document(**parameters):
    result = run("surveyreport", FOLDER=Path("out"), DOCUMENT=Path("report.pdf"), **parameters)
    text = subprocess.run(
        ["pdftotext", "-layout", "report.pdf", "-"], check=True, capture_output=True, text=True
    ).stdout
    result.pages = [" ".join(page.split()) for page in unicodedata.normalize("NFKC", text).split("\f")[:-1]]
    result.text = " ".join(result.pages)
    return result


def page_with(result, words):
    return next(number for number, page in enumerate(result.pages, 1) if page.startswith(words))


def printed(page, dpi=254):
    """In grey, with ten pixels to the millimetre."""
    options = ["-gray", "-r", str(dpi), "-f", str(page), "-l", str(page), "-singlefile"]
    subprocess.run(["pdftoppm", *options, "report.pdf", "page"], check=True, capture_output=True)
    return read("page.pgm")


def reviewed():
    search("survey")
    ring, ditch, pit = names()
    edit(ring, verdict="accepted", interpretation="archaeology", note=AWKWARD)
    edit(pit, verdict="unsure", interpretation="mining")
    edit(ditch, verdict="rejected", note="a drain")
    return ring, ditch, pit


def test_it_has_its_six_parts_with_what_was_given_and_nothing_else():
    ring, ditch, pit = reviewed()
    run("trenches", INPUT=Path(MARKS), OUTPUT=Path("out/trenches.gpkg"))
    result = document(TITLE=AWKWARD, CLIENT=AWKWARD)
    first = result.pages[0]
    assert first.startswith("<b>Gräben</b> & [% 1+1 %]") and f"Client {AWKWARD}" in first
    assert not re.search("Author|Site|Weather|Camera|a drain|" + ditch, result.text)
    assert "1 ha Marks that were accepted 1 Archaeology 1 Marks that are unsure 1 Marks that were rejected 1" in first
    for title in ("2 Method", "3 Images", "4 Interpretation plan", "5 Marks", "6 What the survey cannot show"):
        assert f"{title} {page_with(result, title)} " in first
    assert [page.split()[-1] for page in result.pages] == [str(n + 1) for n in range(len(result.pages))]
    image, plan, marks = (result.pages[page_with(result, f"{number} ") - 1] for number in (3, 4, 5))
    assert all(words in plan for words in (ring, f"{pit}?", "T001", "Archaeology: line", "Mining: area"))
    assert "Modern" not in plan and ring not in image and len(re.findall(r"\d °C", image)) == 2
    assert "Scale 1:600" in image and "Scale 1:600" in plan
    contrast, east = re.search(rf"{ring} Accepted Ring Archaeology 18 m (\S+) K (\d+),", marks).groups()
    assert (float(contrast), int(east)) == (pytest.approx(RING.contrast, abs=0.3), pytest.approx(WEST + RING.x, abs=1))
    assert result.text.count(AWKWARD) > len(result.pages)  # In every footer, and as the note.


@pytest.mark.parametrize("crs", [None, "EPSG:3857", "EPSG:4326"])
def test_a_ruler_on_the_plan_is_right(crs):
    path = raster("utm.tif", plant(bare_ground(np.random.default_rng(0), (200, 200)), [RING]), GRID, unit="°C")
    if crs:
        gdal.Warp("day.tif", path, dstSRS=crs, dstNodata=np.nan)
    search("survey", image=Path("day.tif" if crs else path))
    sql(MARKS, "UPDATE anomalies SET verdict = 'accepted', interpretation = 'archaeology' WHERE shape = 'ring'")
    result = document(SCALE=1000)
    black = ndimage.binary_opening(printed(page_with(result, "4 ")) < 60, iterations=3)
    parts = ndimage.label(black)[0]
    rows, columns = np.nonzero(parts == np.bincount(parts[black]).argmax())
    assert 2 * np.hypot(rows - rows.mean(), columns - columns.mean()).mean() / 10 == pytest.approx(RING.size, abs=0.5)


def test_a_picture_without_a_crs_gets_trenches_in_pixels_and_no_scale():
    pit = plant(bare_ground(np.random.default_rng(0), (80, 80)), [Planted("pit", 20, 20, 5, 2)])
    search("survey", image=raster("day.tif", pit, None, unit="°C"))
    edit("A001", verdict="accepted")
    result = run("trenches", INPUT=Path(MARKS), OUTPUT=Path("out/trenches.gpkg"))
    assert features(result["OUTPUT"])[0]["polygon"].GetArea() == pytest.approx(60) and "no CRS" in result.log.warnings
    with refused("no CRS"):  # Its coordinates are small enough to pass for degrees.
        run("exportmarks", INPUT=Path(MARKS), OUTPUT=Path("out.gpx"))
    text = document().text
    assert "30 × 2 px" in text and "T001" in text and not re.search(r"Scale 1|\d ha|\d m ", text)


def test_a_large_site_is_split_into_sheets_that_name_every_mark():
    reviewed()
    result = document(SCALE=400)
    plans = [page for page in result.pages if page.startswith("4 Interpretation plan, sheet")]
    assert len(plans) == 4 and all("Scale 1:400" in page for page in plans) and page_with(result, "3 Images: Key map")
    assert names([RING])[0] in plans[0] and names([PIT])[0] in plans[1] and "A00" not in plans[2] + plans[3]
    with refused("SCALE.*sheets"):
        document(SCALE=10)


def test_the_users_layouts_are_kept_and_filled_with_the_facts_of_the_day():
    ring, ditch, pit = reviewed()
    document(AUTHOR="First")
    project = QgsProject()
    project.read(str(Path("out/report.qgz").absolute()))
    layouts = {layout.name()[0]: layout for layout in project.layoutManager().printLayouts()}
    layouts["6"].itemById("limits/0.").setText("My own caution")
    layouts["6"].removeLayoutItem(layouts["6"].itemById("limits/4."))
    layouts["1"].itemById("given/Author/1/1").setText("Rewritten")
    view = layouts["4"].itemById("plan/1/map")
    view.setScale(2000)
    heading, own = layouts["5"].itemById(f"{pit}/heading"), QgsLayoutItemLabel(layouts["5"])
    own.setText("Beside the pit")
    layouts["5"].addLayoutItem(own)
    own.attemptResize(QgsLayoutSize(40, 5))
    own.attemptMove(QgsLayoutPoint(150, heading.pagePos().y()), page=heading.page())
    project.write()
    del layouts, view, heading, own
    sip.delete(project)
    saved = Path("out/report.qgz").read_bytes()
    edit(ditch, verdict="accepted", interpretation="modern")
    edit(ring, note="A long note. " * 900 + "x" * 300 + " Its end.")
    result = document(AUTHOR="Second")
    assert Path("out/report.qgz").read_bytes() == saved and "“Rewritten”" in result.log.warnings
    assert (
        "My own caution" in result.pages[-1]
        and "cables" not in result.pages[-1]
        and "caution" not in result.log.warnings
    )
    plan = result.pages[page_with(result, "4 ") - 1]
    assert "Scale 1:2000" in plan and ditch in plan and "Modern: line" in plan and "were accepted 2" in result.pages[0]
    assert re.search(rf"{pit} Pit, \S+ m, Mining, Unsure Beside the pit", result.text)
    assert result.text.count("note") == 900 and result.text.count("x" * 10) >= 27 and "Its end." in result.text


def test_the_method_comes_from_the_card():
    ground = Ground(
        plant(20 + 3 * bare_ground(np.random.default_rng(0), (200, 220)), [Planted("pit", 50, 45, 5, 9)]),
        1,
        (WEST, NORTH),
    )
    card = fly("card", ground, strips((60, 60, 160, 120), 20, 30), size=(96, 80), focal_px=100, height_m=100).folder
    run("survey", DAY_FOLDER=card, SEARCH=1, TITLE="Long Acre", OUTPUT_FOLDER=Path("out"))
    result = document(WEATHER="Dry")
    method, count = result.pages[1], len(list(Path(card).glob("*.*")))
    assert re.search(r"camera's clock \d{4}-\d\d-\d\d \d\d:\d\d", method) and f"Frames used {count}" in method
    assert float(re.search(r"Height above the ground \(m\) (\d+)", method)[1]) == pytest.approx(100, abs=5)
    assert "Weather and ground Dry" in method and "positions that the camera recorded" in method
    assert "Site Long Acre" in result.pages[0] and "Review the marks first" in result.log.warnings


def test_a_trench_whose_mark_was_rejected_is_pointed_out():
    ring = reviewed()[0]
    (trench,) = features(run("trenches", INPUT=Path(MARKS), OUTPUT=Path("t.gpkg"))["OUTPUT"])
    edit(ring, verdict="rejected")
    result = document(TRENCHES=Path("t.gpkg"))
    assert (
        "no longer cut the marks that they were proposed for: T001" in result.log.warnings and ring not in result.text
    )
    assert all(f"{x:.1f}, {y:.1f}" in result.text for x, y in trench["polygon"].GetGeometryRef(0).GetPoints())


def test_cancelling_while_it_prints_leaves_nothing():
    reviewed()
    with refused("Cancelled"):
        run("surveyreport", Log(cancel_at=85), FOLDER=Path("out"), DOCUMENT=Path("report.pdf"))
