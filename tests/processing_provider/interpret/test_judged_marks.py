"""What the user has judged or changed stays as it is, in the marks and in the plan."""

import json
from pathlib import Path

import pytest
from helpers.planted import GRID, Planted, features
from helpers.reviewing import (
    DITCH,
    LONGER_DITCH,
    MARKS,
    PIT,
    PLAN,
    RING,
    edit,
    length,
    names,
    search,
    site,
    sql,
    stored,
)
from helpers.support import NORTH, WEST, Log, refused
from osgeo import gdal, ogr
from qgis.core import QgsProcessingException

pytestmark = pytest.mark.usefixtures("undrawn_figures")

either = pytest.mark.parametrize("algorithm", ["anomalies", pytest.param("survey", marks=pytest.mark.slow)])


def offered():
    return set(json.loads(Path("out/anomalies_offered.json").read_text(encoding="utf-8"))["marks"])


@either
def test_a_judged_mark_keeps_its_outline_values_and_lines(algorithm):
    search(algorithm)
    ring, ditch, pit = names()
    edit(ditch, verdict="accepted")
    edit(ring, verdict="unsure")
    before = {name: (stored(name), stored(name, PLAN)) for name in (ring, ditch, pit)}
    for seed in (1, 2):
        log = search(algorithm, [RING, LONGER_DITCH, PIT], seed).log
        assert all((stored(name), stored(name, PLAN)) == before[name] for name in (ring, ditch))
        assert stored(pit) != before[pit][0] and length(ditch) == pytest.approx(44, abs=5)
        assert offered() == {ditch} and f"sees these marks differently: {ditch}." in log.infos
    edit(ditch, verdict="")
    search(algorithm, [RING, LONGER_DITCH, PIT])
    assert length(ditch) == pytest.approx(80, abs=6) and not offered()


@either
def test_lines_follow_their_marks(algorithm):
    search(algorithm, [RING, DITCH])
    ring, ditch = names([RING, DITCH])
    edit(ring, verdict="accepted")
    sql(MARKS, f"UPDATE anomalies SET name = 'Barrow' WHERE name = '{ring}'")
    edit(ditch, note="look again")
    ring_length = length(ring)
    strong = Planted("line", 80, 30, 36, 3.0, bearing=10)
    search(algorithm, [strong, RING])
    marks = {each["name"]: each["polygon"] for each in features(MARKS)}
    assert {each["name"] for each in features(PLAN)} == {"Barrow", ditch, *names([strong])} == set(marks)
    assert all(marks[each["name"]].Buffer(0.5).Contains(each["polygon"]) for each in features(PLAN))
    assert length("Barrow") == ring_length
    sql(MARKS, f"DELETE FROM anomalies WHERE name = '{ditch}'")
    search(algorithm, [strong, RING])
    assert not stored(ditch, PLAN)


@either
def test_the_users_edits_stay(algorithm):
    search(algorithm)
    ring, ditch, pit = names()
    sql(PLAN, "ALTER TABLE plan ADD COLUMN Phase TEXT", f"DELETE FROM plan WHERE name = '{ring}'")
    edit(ditch, PLAN, seen=0, Phase="Roman")
    edit(pit, size_m=12.5)
    store = ogr.Open(PLAN, 1)
    own = ogr.Feature(store[0].GetLayerDefn())
    own.SetGeometry(ogr.CreateGeometryFromWkt(f"LINESTRING ({WEST} {NORTH}, {WEST + 9} {NORTH})"))
    store[0].CreateFeature(own)
    del own, store
    before = [stored(name, PLAN) for name in (ring, ditch, None)], stored(pit)
    for seed in (1, 2):
        search(algorithm, seed=seed)
        assert ([stored(name, PLAN) for name in (ring, ditch, None)], stored(pit)) == before
    assert before[0][1][0]["Phase"] == "Roman" and not before[0][0]


def test_edited_lines_lose_a_name_that_now_means_another_mark():
    search("anomalies", [DITCH])
    edit("A001", PLAN, width_m=9)
    search("anomalies", [RING], OUTPUT=Path("other.gpkg"))
    assert {each["name"] for each in features(PLAN) if each["width_m"] == 9} == {None} and length("A001") > 50


def test_a_plan_in_a_shapefile_keeps_the_lines_of_judged_marks_and_warns_of_the_others():
    path = Path("out/lines.shp")
    search("anomalies", PLAN=path)
    ditch = names()[1]
    edit(ditch, verdict="accepted")
    before = stored(ditch, path)
    log = search("anomalies", [RING, LONGER_DITCH], PLAN=path).log
    assert stored(ditch, path) == before and before and "no record of your changes" in log.warnings


def test_an_edit_of_the_plan_during_the_run_is_not_overwritten():
    search("anomalies")
    ring, ditch, _ = names()
    edit(ring, verdict="accepted")

    class Editing(Log):
        def pushInfo(self, info):
            if "carried over" in info:
                edit(ditch, PLAN, width_m=9)

    with pytest.raises(QgsProcessingException, match=r"plan\.gpkg” was edited during the run"):
        search("anomalies", log=Editing())
    assert stored(ditch, PLAN)[0]["width_m"] == 9


@pytest.mark.slow
def test_words_edited_in_a_folder_of_the_first_format_stay():
    search("survey", ORDER=1)
    ring, ditch, pit = names()
    edit(pit, shape="ring")
    edit(ditch, field="Long Acre")
    old = "rank shape contrast score size_m length_m width_m area_m2 bearing field images image unit"
    gdal.VectorTranslate("old.gpkg", MARKS, layers=["anomalies"], selectFields=old.split())
    for path in Path("out").iterdir():
        if path.suffix != ".tif":
            path.unlink()
    Path("old.gpkg").rename(MARKS)
    log = search("survey").log
    assert f"stay as they were: {', '.join(sorted((ditch, pit)))}." in log.infos
    search("survey", seed=1)
    assert (stored(pit)[0]["shape"], stored(ditch)[0]["field"], stored(ring)[0]["form"]) == (
        "ring",
        "Long Acre",
        "ring",
    )
    assert offered() == {ditch, pit}


@either
def test_another_site_does_not_replace_a_review(algorithm):
    def next_field():
        return site(seed=1, grid=(WEST + 95, *GRID[1:]))

    search(algorithm, image=next_field())
    search(algorithm)  # Nothing was reviewed yet.
    edit(names()[0], verdict="accepted")
    image = next_field()
    with refused(r"another site.*(out|anomalies)_2"):
        search(algorithm, image=image)
    search(algorithm, image=site(seed=1, grid=(WEST + 6, *GRID[1:])))


@pytest.mark.slow
def test_sites_without_georeferencing_are_told_by_their_pictures():
    search("survey", image=site(grid=None))
    edit("A001", note="mine")
    for grid, marks in ((None, [PIT]), (GRID, [RING, DITCH, PIT])):
        image = site(marks, seed=1, grid=grid)
        with refused("another site"):
            search("survey", image=image)
    search("survey", image=site(grid=None), THRESHOLD=6)


def test_a_search_without_a_crs_keeps_its_review():
    search("anomalies", image=site(crs=None))
    edit("A001", verdict="accepted")
    before = stored("A001"), stored("A001", PLAN)
    search("anomalies", image=site(seed=1, crs=None))
    assert (stored("A001"), stored("A001", PLAN)) == before
