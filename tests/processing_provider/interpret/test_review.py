"""A second run keeps the user's review, and `rerank` learns from it."""

from contextlib import contextmanager
from pathlib import Path

import numpy as np
import pytest
from helpers import labelled
from helpers.planted import GRID, Planted, bare_ground, features, matches, plant
from helpers.support import Log, box, raster, refused, run, vector
from osgeo import gdal, ogr
from qgis.core import QgsProcessingException

pytestmark = pytest.mark.usefixtures("undrawn_figures")

MARKS = [
    Planted("pit", x, y, 8, contrast) for x, y, contrast in ((25, 25, 1.6), (70, 25, 1.2), (25, 70, 0.9), (70, 70, 0.7))
]
NEW = Planted("ring", 48, 48, 12, -1.5)
LAYER = "out/anomalies.gpkg"


def image(marks=MARKS, seed=0):
    return raster("day.tif", plant(bare_ground(np.random.default_rng(seed), (200, 200)), marks), GRID)


def survey(marks=MARKS, seed=0, **options):
    return run("survey", DAY=image(marks, seed), OUTPUT_FOLDER=Path("out"), **options)


@contextmanager
def editing(path=LAYER):
    store = ogr.Open(path, 1)
    yield store[0]
    store.FlushCache()


def change(layer, mark, **values):
    rank = matches([mark], features(LAYER))[0]["rank"]
    (feature,) = (each for each in layer if each["rank"] == rank)
    for key, value in values.items():
        feature[key] = value
    layer.SetFeature(feature)
    return feature


def draw(layer, **values):
    feature = ogr.Feature(layer.GetLayerDefn())
    feature.SetGeometry(ogr.CreateGeometryFromWkt(box(85, 85, 90, 90)))
    for key, value in values.items():
        feature[key] = value
    layer.CreateFeature(feature)


@pytest.mark.slow
def test_a_review_survives_further_runs():
    survey()
    names = [each["name"] for each in matches(MARKS, features(LAYER))]
    with editing() as layer:
        layer.CreateField(ogr.FieldDefn("Dug on", ogr.OFTDate))
        change(layer, MARKS[0], verdict="accepted", note="=Brunnen <b>?", shape="ring", **{"Dug on": "2024-07-01"})
        change(layer, MARKS[1], verdict="rejected")
        layer.DeleteFeature(change(layer, MARKS[2]).GetFID())
        draw(layer, note="seen on foot")
    del layer
    for seed in (1, 2):
        result = survey([NEW, MARKS[0], *MARKS[2:]], seed)
        found = features(LAYER)
        first, lost, deleted, plain, new = matches([*MARKS, NEW], found)
        assert (first["verdict"], first["note"], first["shape"], first["Dug on"]) == (
            "accepted",
            "=Brunnen <b>?",
            "ring",
            "2024/07/01",
        )
        assert (lost["verdict"], lost["origin"], deleted, plain["verdict"]) == ("rejected", "earlier", None, "")
        assert [each["name"] for each in (first, lost, plain)] == [names[0], names[1], names[3]]
        assert new["name"] not in names and [each["name"] for each in features("out/deleted.gpkg")] == [names[2]]
        assert [(each["name"], each["note"]) for each in found if each["origin"] == "user"] == [
            ("U001", "seen on foot")
        ]
        assert sorted(each["rank"] for each in found) == list(range(1, result["COUNT"] + 1))
        assert "Brunnen &lt;b&gt;" in Path(result["REPORT"]).read_text(encoding="utf-8")


@pytest.mark.slow
def test_a_deleted_mark_can_be_had_back_and_an_outline_stays_as_redrawn():
    survey()
    with editing() as layer:
        layer.DeleteFeature(change(layer, MARKS[2]).GetFID())
        feature = change(layer, MARKS[0])
        feature.SetGeometry(ogr.CreateGeometryFromWkt(box(20, 20, 30, 30)))
        layer.SetFeature(feature)
    del layer
    survey()
    gdal.VectorTranslate(LAYER, "out/deleted.gpkg", accessMode="append", layerName="anomalies")
    survey(seed=1)
    found = matches(MARKS, features(LAYER))
    assert all(found) and found[0]["polygon"].GetArea() == pytest.approx(100) and not features("out/deleted.gpkg")


@pytest.mark.slow
def test_a_folder_of_the_first_format():
    """As release 0.2.0 left it: by score, with none of the later fields and no record. Its user added a verdict."""
    survey(ORDER=1)
    columns = (
        "geom, rank, shape, contrast, score, size_m, length_m, width_m, area_m2, bearing, field, images, image, unit"
    )
    gdal.VectorTranslate("old.gpkg", LAYER, SQLStatement=f"SELECT {columns} FROM anomalies", layerName="anomalies")
    for path in Path("out").iterdir():
        if path.suffix != ".tif":
            path.unlink()
    Path("old.gpkg").rename(LAYER)
    ranks = [each["rank"] for each in matches(MARKS, features(LAYER))]
    with editing() as layer:
        layer.CreateField(ogr.FieldDefn("Verdict", ogr.OFTString))
        change(layer, MARKS[3], Verdict="accepted")
        layer.DeleteFeature(change(layer, MARKS[1]).GetFID())
        draw(layer)
    del layer
    before = len(features(LAYER))
    survey()
    first, deleted, _, judged = matches(MARKS, features(LAYER))
    assert (first["name"], deleted, judged["verdict"]) == (f"A{ranks[0]:03}", None, "accepted")
    assert len(features(LAYER)) == len(features("out/anomalies_before.gpkg")) == before


@pytest.mark.slow
def test_an_edit_during_the_run_is_not_overwritten():
    survey()

    class Editing(Log):
        def pushInfo(self, info):
            if "carried over" in info:
                with editing() as layer:
                    change(layer, MARKS[1], verdict="unsure")

    with editing() as layer:
        change(layer, MARKS[0], verdict="accepted")
    del layer
    with pytest.raises(QgsProcessingException, match="edited during the run"):
        survey(log=Editing())
    assert [each["verdict"] for each in matches(MARKS[:2], features(LAYER))] == ["accepted", "unsure"]


def test_a_search_into_the_same_file_keeps_verdicts_and_other_layers():
    Path("out").mkdir()
    run("anomalies", INPUT=image(), OUTPUT=Path(LAYER))
    with editing() as layer:
        change(layer, MARKS[1], verdict="accepted")
    del layer
    gdal.VectorTranslate(LAYER, vector("t.gpkg", [(box(0, 0, 5, 5), {})]), accessMode="update", layerName="trenches")
    run("anomalies", INPUT=image([NEW, *MARKS], 1), OUTPUT=Path(LAYER))
    assert [each["verdict"] for each in matches(MARKS[:2], features(LAYER))] == ["", "accepted"]
    store = ogr.Open(LAYER)
    assert store.GetLayerByName("trenches").GetFeatureCount() == 1


def listed(verdicts, more=lambda n: {}):
    """Sixty marks by falling score, of which every third is a large raised pit and the others small sunken ones."""
    rng = np.random.default_rng(0)
    rows = [
        {
            "rank": n + 1,
            "score": 20 - n / 5,
            "shape": "pit",
            "contrast": rng.uniform(0.5, 1) * (-1 if n % 3 else 1),
            "size_m": rng.uniform(3, 6) * (1 if n % 3 else 2),
            "verdict": verdicts.get(n, ""),
            "mine": f"own {n}",
            **more(n),
        }
        for n in range(60)
    ]
    return vector(f"in{len(verdicts)}.gpkg", [(box(n, 0, n + 1, 1), row) for n, row in enumerate(rows)])


def order(verdicts, *more):
    result = run("rerank", INPUT=listed(verdicts, *more), OUTPUT=Path(f"out{len(verdicts)}.gpkg"))
    found = features(result["OUTPUT"])
    assert [each["rank"] for each in found] == list(range(1, 61)) and len({each["name"] for each in found}) == 60
    return [int(each["mine"].split()[1]) for each in found]


def test_rerank_lifts_what_is_like_the_accepted():
    ranked = order({n: "Rejected " if n % 3 else "accepted" for n in range(12)})
    assert set(ranked[:20]) == set(range(0, 60, 3)) and max(ranked[-8:]) < 12


@pytest.mark.parametrize(
    "telling", [lambda n: {"form": "patch" if n % 3 else "building"}, lambda n: {"confidence": 0.5 if n % 3 else 0.9}]
)
def test_rerank_learns_from_the_form_and_the_confidence(telling):
    verdicts = {n: "rejected" if n % 3 else "accepted" for n in range(18)}
    ranked = order(verdicts, lambda n: {"shape": "other", "contrast": 1.0, "size_m": 9.0, **telling(n)})
    assert sum(n % 3 == 0 for n in ranked[6:16]) >= 8


@pytest.mark.parametrize(("accepted_cause", "lifted"), [("", False), ("shade", False), ("water", True)])
def test_a_cause_outweighs_likeness_unless_it_was_accepted(accepted_cause, lifted):
    verdicts = {n: "rejected" if n % 3 else "accepted" for n in range(12)}
    ranked = order(verdicts, lambda n: {"cause": {0: accepted_cause, 12: "water"}.get(n, "")})
    assert ranked.index(12) < 20 if lifted else ranked.index(12) == 51


@pytest.mark.parametrize("verdicts", [{}, {0: "accepted", 1: "rejected"}, dict.fromkeys(range(0, 27, 3), "rejected")])
def test_too_few_verdicts_do_no_harm(verdicts):
    assert [n for n in order(verdicts) if n not in verdicts] == [n for n in range(60) if n not in verdicts]


def test_rerank_does_not_overwrite_a_review():
    path, other = listed({0: "accepted"}), listed({})
    with refused("holds verdicts"):
        run("rerank", INPUT=other, OUTPUT=path)


@pytest.mark.slow
def test_verdicts_on_some_real_barrows_find_the_others(field_data):
    marks, _ = labelled.barrows(field_data, SEARCH=1)  # The filters leave the most to learn.
    before, after = np.mean([labelled.after_verdicts(field_data, marks, seed) for seed in range(6)], axis=0)
    assert before < 0.4 and after > 0.72
