"""A folder as commit ba391e6 left it, with its day image: reviewed in the dock, surveyed again, and printed.

It has the ring A002 and the drawn U001 accepted, A003 rejected, a field typed for A001, A005 deleted, and a layout.
"""

import zipfile
from pathlib import Path

import pytest
from helpers.planted import features
from helpers.printed import printed_names
from helpers.reviewing import MARKS, search, stored, text_of
from helpers.support import run

pytestmark = pytest.mark.slow


@pytest.fixture(autouse=True)
def folder(in_empty_folder):
    with zipfile.ZipFile(Path(__file__).parents[2] / "stored/survey_ba391e6.zip") as archive:
        archive.extractall()


def test_it_is_reported_printed_and_exported():
    result = run("surveyreport", FOLDER=Path("out"), PDF=Path("map.pdf"))
    text = text_of(result["REPORT"])
    assert all(words in text for words in ("Gräben", "A002. Ring", "Hügelgrab?", "Long Acre", "U001"))
    assert (result["COUNT"], result["ACCEPTED_COUNT"]) == (4, 2) and "“Mine”" in result.log.infos
    assert set(printed_names("map.pdf")) == {"A001", "A002", "A004", "U001"}
    assert run("surveyreport", FOLDER=Path("out"), DOCUMENT=Path("all.pdf")).log.warnings == ""
    assert set(printed_names("all.pdf")) == {"A002", "U001"}
    exported = run("exportmarks", INPUT=Path(MARKS), VERDICTS=[0, 1], OUTPUT=Path("out.gpx"))
    assert (exported["COUNT"], exported["TRACK_COUNT"]) == (3, 1)


def test_a_second_run_keeps_its_review():
    before = {name: stored(name)[0] for name in ("A001", "A002", "A003", "U001")}
    project = Path("out/survey.qgz").read_bytes()
    search("survey", image=Path("day.tif"), SEARCH=1)
    for name, mark in before.items():
        assert mark.items() <= stored(name)[0].items()
    assert not stored("A005") and [each["name"] for each in features("out/deleted.gpkg")] == ["A005"]
    assert stored("A002")[0]["form"] == "ring" and stored("A002", "out/plan.gpkg")
    assert Path("out/survey.qgz").read_bytes() == project
