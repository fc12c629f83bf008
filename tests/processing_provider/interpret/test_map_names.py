"""Every accepted mark has its name on the map, and no name stands without a mark that can be seen."""

from itertools import combinations
from pathlib import Path

import numpy as np
import pytest
from helpers.printed import printed_names
from helpers.reviewing import MARKS, search, sql
from helpers.support import box, run
from osgeo import ogr

from thermoprospect.algorithms.label_places import Named, place_labels
from thermoprospect.reports import survey as report

CROWD = [(50 + 0.8 * (n % 4), 50 + 0.8 * (n // 4)) for n in range(12)]
CORNERS = [(0.2, 0.2), (99.3, 0.2), (99.3, 99.3)]


def overlap(first, second):
    return bool((np.minimum(first[2:], second[2:]) > np.maximum(first[:2], second[:2])).all())


@pytest.mark.slow
def test_the_pdf_and_the_reports_map(monkeypatch):
    search("survey", [])
    sql(MARKS, "DELETE FROM anomalies")
    store = ogr.Open(MARKS, 1)
    rows = [(at, {"verdict": "accepted", "cause": "shade"}) for at in CROWD + CORNERS]
    rows += [((49, 49), {"cause": "shade"}), ((20, 20), {"verdict": "rejected"}), ((20, 80), {})]
    for rank, ((x, y), values) in enumerate(rows, 1):
        mark = ogr.Feature(store[0].GetLayerDefn())
        mark.SetGeometry(ogr.CreateGeometryFromWkt(box(x, y, x + 0.5, y + 0.5)))
        for key, value in {"name": f"A{rank:03}", "rank": rank, "score": 9, "size_m": 0.5, **values}.items():
            mark[key] = value
        store[0].CreateFeature(mark)
    del mark, store
    figures, draw = [], report.anomaly_map
    monkeypatch.setattr(report, "anomaly_map", lambda *arguments: figures.append(draw(*arguments)) or figures[0])
    run("surveyreport", FOLDER=Path("out"), PDF=Path("map.pdf"))
    (axes,) = figures[0].axes
    in_report = {text.get_text(): text.get_window_extent().extents for text in axes.texts if text.get_text()[0] == "A"}
    assert all(axes.bbox.contains(*each[:2]) and axes.bbox.contains(*each[2:]) for each in in_report.values())
    for boxes in (in_report, printed_names("map.pdf")):
        assert set(boxes) == {f"A{rank:03}" for rank in (*range(1, 16), 18)}
        assert not [pair for pair in combinations(boxes.values(), 2) if overlap(*pair)]


def test_a_name_without_a_leader_is_nearest_to_its_own_mark():
    spots = np.random.default_rng(0).uniform(0, 100, (70, 2))
    places = place_labels([Named([spot + np.array([(0, 0), (0.1, 0)])], (8, 3), True) for spot in spots], (101, 101))
    for number, place in enumerate(places):
        distances = np.hypot(*(np.abs(spots - place.centre) - (4, 1.5)).clip(0).T)
        if place.leader is None:
            assert distances.argmin() == number
        else:
            assert place.leader[0] == pytest.approx(spots[number], abs=0.11)
    assert 10 < sum(place.leader is None for place in places) < 60
