"""The default search on whole sites, synthetic and real."""

from pathlib import Path

import numpy as np
import pytest
from helpers import real_sites as real, site_plans as plans
from helpers.planted import bare_ground, metres, section
from helpers.support import read, run
from scipy import ndimage


def search(values, **options):
    return real.searched(real.on_the_map(values.astype(np.float32), 0.5), **options)


def nine_sites():
    rng = np.random.default_rng(3)
    sites = plans.one_of_each(rng, 55, 0.7)
    return sites, plans.build(bare_ground(rng, (330, 330)), sites)


def test_each_kind_of_site_is_one_mark_with_its_plan():
    sites, values = nine_sites()
    marks, plan = search(values, LIKELIHOOD=Path("likelihood.tif"))
    assert {site.kind: (plans.whole(site, marks) or {}).get("form") for site in sites} == {
        s.kind: s.form for s in sites
    }
    assert len(marks) <= len(sites) + 1 and not any(plans.whole(site, marks)["cause"] for site in sites)
    lines = [line for site in sites if site.form != "pit group" for line in site.lines]
    assert plans.wall_f1(lines, plans.seen_lines(marks, plan), within=0.5) > 0.93
    for site in sites:
        assert plans.whole(site, marks)["contrast"] == pytest.approx(site.contrast, rel=0.35)
    likelihood, on_walls = read("likelihood.tif"), (plans.along(lines) * 2).astype(int)
    assert 0 <= likelihood.min() <= np.median(likelihood) < 0.05 and likelihood.max() <= 1
    assert np.median(likelihood[on_walls[:, 1], on_walls[:, 0]]) > 0.6


def test_a_higher_threshold_gives_fewer_marks():
    values = nine_sites()[1][:220, :220]
    lists = [search(values, THRESHOLD=threshold)[0] for threshold in (3, 20, 100)]
    assert len(lists[0]) > len(lists[1]) > len(lists[2]) and min(mark["score"] for mark in lists[1]) >= 20


def test_the_filters_alone_know_no_buildings():
    villa = plans.Built("villa", 40, 40, 0.7)
    marks, _ = search(plans.build(bare_ground(np.random.default_rng(0), (160, 160)), [villa]), SEARCH=1)
    assert marks and all(mark["form"] != "building" and mark["confidence"] is None for mark in marks)


def test_a_single_pair_of_wheel_tracks_sinks_and_leaves_the_ring_whole():
    ring, (x, y) = plans.Built("ring", 45, 48, -0.5), metres((200, 200))
    ruts = section(np.abs(np.abs(0.96 * y - 0.28 * x - 30) - 1), 0.7, soft=False)
    first, *rest = search(plans.build(bare_ground(np.random.default_rng(1), x.shape), [ring]) - 1.2 * ruts)[0]
    assert (first["form"], first["cause"], first["size_m"]) == ("ring", "", pytest.approx(16, abs=1))
    assert rest and {mark["cause"] for mark in rest} == {"track"}


@pytest.mark.parametrize("seed", range(4))
def test_an_oblong_patch_is_listed_once(seed):
    rng, (x, y) = np.random.default_rng(seed), metres((140, 140)) - 35
    cos, sin = np.cos(seed * 0.7), np.sin(seed * 0.7)
    patch = (np.abs(x * cos + y * sin) < 6) & (np.abs(y * cos - x * sin) < 2.5)
    (mark,) = search(bare_ground(rng, x.shape) + ndimage.gaussian_filter(0.8 * patch, 0.7))[0]
    assert (mark["form"], mark["length_m"]) == ("patch", pytest.approx(12, abs=2))


def test_a_building_larger_than_max_size_is_still_one_mark():
    villa = plans.Built("villa", 40, 40, -0.7)
    marks, _ = search(plans.build(bare_ground(np.random.default_rng(2), (160, 160)), [villa]), MAX_SIZE=10)
    assert marks == [plans.whole(villa, marks)] and marks[0]["form"] == "building"


def test_ground_of_one_value_has_no_likelihood():
    path = real.on_the_map(np.full((90, 90), 7, np.float32), 0.5)
    result = run("anomalies", INPUT=path, OUTPUT=Path("m.gpkg"), LIKELIHOOD=Path("l.tif"))
    assert result["COUNT"] == 0 and read("l.tif").max() < 1e-9


@pytest.mark.slow
@pytest.mark.parametrize(("site", "least_f1"), [(real.HALL, 0.78), (real.VILLA, 0.72)], ids=["hall", "villa"])
def test_real_buildings_against_model_labelled_tracings(field_data, site, least_f1):
    f1, mark = real.walls_found(site, field_data)
    assert f1 > least_f1 and mark["form"] == "building" and mark["rank"] <= 5


@pytest.mark.slow
@pytest.mark.parametrize("tile", [60, 90, 136])
def test_real_ring_ditches_and_enclosures_come_before_the_tramlines(field_data, tile):
    assert real.ring_found(field_data, tile)["rank"] == 1
