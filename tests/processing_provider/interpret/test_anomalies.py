import re
from pathlib import Path

import numpy as np
import pytest
from helpers.planted import (
    GRID,
    Planted,
    bare_ground,
    features,
    marks_of,
    matches,
    metres,
    plant,
    plant_in_real,
    scatter,
    tramlines,
)
from helpers.support import NORTH, UTM, WEST, box, raster, read, read_masked, refused, reproject, run, vector
from osgeo import gdal
from qgis.core import QgsGeometry
from scipy import ndimage

from thermoprospect.processing_provider.interpret.survey.features import Sighting, merged

SHAPE = (720, 720)
"""13 hectares."""
FEW = [
    Planted("pit", 30, 35, 8, 0.8),
    Planted("ring", 90, 40, 18, -0.6),
    Planted("line", 60, 95, 40, 0.6, bearing=65),
]


def search(values, transform=GRID, crs=UTM, **options):
    path = values if isinstance(values, str) else raster("a.tif", values.astype(np.float32), transform, crs)
    result = run("anomalies", INPUT=path, OUTPUT=Path("found.gpkg"), **options)
    return features(result["OUTPUT"]), result


def small_scene(marks=FEW, shape=(260, 260)):
    return plant(bare_ground(np.random.default_rng(5), shape), marks)


@pytest.mark.parametrize(("grain", "soft"), [(1, True), (2, False), (4, False)])
def test_marks_are_found_and_measured(grain, soft):
    rng = np.random.default_rng(grain)
    marks = scatter(rng, SHAPE)
    found, result = search(plant(bare_ground(rng, SHAPE, grain), marks, soft))
    recall, precision, shapes = marks_of(marks, found)
    assert recall >= 0.9 and precision >= 0.9 and shapes >= 0.8
    assert [f["rank"] for f in found] == list(range(1, result["COUNT"] + 1))
    assert sorted((f["priority"] for f in found), reverse=True) == [f["priority"] for f in found]
    assert all(f["polygon"].IsValid() for f in found) and result["PATTERN_COUNT"] == 0
    for kind in ("pit", "ring", "line"):
        pairs = [(mark, hit) for mark, hit in zip(marks, matches(marks, found)) if hit and mark.shape == kind]
        assert np.median([hit["size_m"] / mark.size for mark, hit in pairs]) == pytest.approx(1, abs=0.12)
        assert np.median([hit["contrast"] / mark.contrast for mark, hit in pairs]) == pytest.approx(1, abs=0.2)
    assert np.median([abs((hit["bearing"] - mark.bearing + 90) % 180 - 90) for mark, hit in pairs]) < 1.5


@pytest.mark.slow
@pytest.mark.parametrize("seed", [1, 2, 3])
def test_empty_ground(seed):
    found, result = search(bare_ground(np.random.default_rng(seed), SHAPE, grain=seed))
    assert len(found) <= 2 and result["PATTERN_COUNT"] == 0


@pytest.mark.slow
@pytest.mark.parametrize(
    "lines",
    [
        {"spacing": 24, "bearing": 33, "gauge": 1.8, "width": 0.6},
        {"spacing": 12, "bearing": 100, "contrast": -0.5, "wobble": 0.5},
        {"spacing": 8, "bearing": 0, "width": 4},
    ],
    ids=["wheelings", "crooked", "ridge and furrow"],
)
def test_parallel_lines_are_a_pattern(lines):
    rng = np.random.default_rng(7)
    marks = scatter(rng, SHAPE)
    found, result = search(plant(bare_ground(rng) + tramlines(SHAPE, **lines), marks), PATTERNS=Path("p.gpkg"))
    assert min(marks_of(marks, found)) >= 0.8
    pattern = features("p.gpkg")[0]
    assert pattern["spacing_m"] == pytest.approx(lines["spacing"], rel=0.03)
    assert abs((pattern["bearing"] - lines["bearing"] + 90) % 180 - 90) < 1.5
    assert f"spacing of {pattern['spacing_m']:g} m" in result.log.infos


def test_a_ditch_between_tramlines_stays():
    ditch = Planted("line", 72, 80, 140, -0.5, bearing=0)
    found, _ = search(plant(small_scene([], (320, 320)) + tramlines((320, 320), 18, 0), [ditch]))
    assert [(f["shape"], round(f["x"])) for f in found] == [("line", 72)]


@pytest.mark.slow
def test_marks_on_tile_joins_are_one_feature_each():
    # The tiles meet at 375 m each way.
    marks = [
        Planted("line", 380, 200, 560, -0.5, bearing=80),
        Planted("line", 375, 520, 150, 0.5, bearing=0),
        Planted("ring", 375, 375, 20, 0.5),
        Planted("pit", 150, 375, 8, 0.7),
    ]
    found, _ = search(small_scene(marks, (1500, 1500)), THRESHOLD=6)
    assert marks_of(marks, found) == (1, 1, 1)
    assert [hit["size_m"] for hit in matches(marks, found)] == pytest.approx([m.size for m in marks], rel=0.1)


def mottled(seed, shape=(300, 300)):
    """Blotches of 0.35 K that are as wide as a pit, and have no edges."""
    blotches = ndimage.gaussian_filter(np.random.default_rng(seed).normal(size=shape), 6)
    return small_scene([], shape) + 0.35 * blotches / blotches.std()


@pytest.mark.parametrize("seed", [1, 2])
def test_a_sharp_pit_shows_among_blotches_as_strong(seed):
    marks = [Planted("pit", 40, 40, 8, 0.9), Planted("pit", 105, 50, 11, -0.9), Planted("pit", 70, 110, 6, -0.9)]
    found, result = search(plant(mottled(seed), marks), SCORE=Path("score.tif"))
    assert marks_of(marks, found) == (1, 1, 1)
    pairs = list(zip(marks, matches(marks, found)))
    assert np.median([hit["size_m"] / mark.size for mark, hit in pairs]) == pytest.approx(1, abs=0.05)
    assert np.median([hit["contrast"] / mark.contrast for mark, hit in pairs]) == pytest.approx(1, abs=0.2)
    assert all(read(result["SCORE"])[2 * mark.y, 2 * mark.x] > 5 for mark in marks)
    assert search(mottled(seed))[0] == []


def test_the_ground_within_a_broken_ring_is_no_pit():
    x, y = metres((200, 200))
    radius = np.hypot(x - 50, y - 50)
    depth = 0.8 + 0.5 * (x - 50) / 6  # From 0.3 K in the west to 1.3 K in the east.
    found, _ = search(small_scene([], (200, 200)) - depth * (np.abs(radius - 6.5) < 1.1))
    assert found and all(f["contrast"] < 0 for f in found)


def test_a_pit_that_fills_much_of_a_small_image():
    # On pixels of a quarter of MIN_SIZE, the image would be too small to search.
    pit = Planted("pit", 24, 26, 20, 1.5)
    found, result = search(small_scene([pit], (104, 104)), MIN_SIZE=16, MAX_SIZE=30, THRESHOLD=3)
    assert matches([pit], found)[0]["size_m"] == pytest.approx(20, rel=0.1) and not result.log.warnings


@pytest.mark.slow
def test_a_small_plot_of_ridges_in_a_large_image_is_a_pattern():
    x, y = metres(SHAPE)
    plot = (np.abs(x - 130) < 35) & (np.abs(y - 215) < 35)
    search(small_scene([], SHAPE) + plot * tramlines(SHAPE, 6, 20, width=3), PATTERNS=Path("p.gpkg"))
    assert features("p.gpkg")[0]["spacing_m"] == pytest.approx(6, rel=0.03)


def test_an_enclosure_and_a_bend_are_one_feature_each():
    sides = [Planted("line", x, y, 50, -0.5, b) for x, y, b in ((25, 50, 0), (75, 50, 0), (50, 25, 90), (50, 75, 90))]
    x, y = metres((400, 400))
    arc = 0.5 * (np.abs(np.hypot(x - 100, y - 100) - 70) < 0.75) * (x > 100) * (y > 100)
    found, _ = search(small_scene(sides, (400, 400)) + arc)
    assert sorted((f["shape"], f["length_m"]) for f in found) == [
        ("line", pytest.approx(110, rel=0.1)),
        ("other", pytest.approx(200, rel=0.1)),
    ]


def test_steps_corners_holes_and_edges_are_no_marks():
    values = small_scene([], (400, 400))
    values[130:, 170:] += 2
    values[40:60, 50:75] = values[300:, :90] = np.nan
    values[np.random.default_rng(0).random(values.shape) < 0.05] = np.nan
    assert search(values, THRESHOLD=5.5)[0] == []


def test_sizes_limit_the_list():
    assert {f["shape"] for f in search(small_scene(), MAX_SIZE=11)[0]} == {"pit", "line"}
    assert "pit" not in {f["shape"] for f in search(small_scene(), MIN_SIZE=12)[0]}
    with refused("less than MAX_SIZE"):
        search(str(Path("a.tif").absolute()), MIN_SIZE=40)


def test_pixels_too_coarse_are_named():
    path = raster("coarse.tif", small_scene(), (WEST, 70, 0, NORTH, 0, -70))
    with refused("70 m wide.*MAX_SIZE"):
        search(path)


def test_each_field_has_its_own_noise_and_the_hedge_is_left_out():
    values = small_scene([Planted("pit", 40, 60, 7, 0.6), Planted("pit", 115, 110, 8, 3)], (260, 400))
    values[:, 200:] += np.random.default_rng(1).normal(0, 0.6, (260, 200))
    values[:, 196:204] -= 4
    fields = [
        (box(0, 0, 96, 130, "EPSG:4326"), {"name": "West"}),
        (box(104, 0, 200, 130, "EPSG:4326"), {"name": "East"}),
    ]
    found, _ = search(values, MASK=vector("f.gpkg", fields, "EPSG:4326"), SCORE=Path("s.tif"))
    assert sorted((f["field"], f["shape"]) for f in found) == [("East", "pit"), ("West", "pit")]
    scores = read("s.tif")
    assert np.isnan(scores[:, 194:206]).all() and scores[120, 80] > 5
    assert np.median(scores[:, :190]) == pytest.approx(np.median(scores[:, 210:]), rel=0.2)


@pytest.mark.parametrize("crs", ["EPSG:4326", "EPSG:3857"])
def test_metres_and_bearings_in_any_crs(crs):
    corners = reproject([(WEST, NORTH), (WEST + 0.35, NORTH)], UTM, crs)
    step = np.hypot(*np.diff(corners, axis=0)[0])
    source = raster("utm.tif", small_scene().astype(np.float32), GRID, nodata=np.nan)
    gdal.Warp("other.tif", source, dstSRS=crs, xRes=step, yRes=step, resampleAlg="bilinear")
    found, _ = search(str(Path("other.tif").absolute()), THRESHOLD=5.5)
    for feature in found:
        ((x, y),) = reproject([feature["polygon"].Centroid().GetPoint_2D()], crs, UTM)
        feature.update(x=x - WEST, y=NORTH - y)
    hits = matches(FEW, found)
    assert marks_of(FEW, found) == (1, 1, 1)
    assert [hit["size_m"] for hit in hits] == pytest.approx([mark.size for mark in FEW], rel=0.15)
    assert hits[2]["bearing"] == pytest.approx(65 + 1.25, abs=1.5)  # Grid north is 1.25° east of true north there.


@pytest.mark.slow
@pytest.mark.parametrize("gain", [1e-4, -1, 3000])
def test_the_unit_does_not_matter(gain):
    plain = search(small_scene(), ORDER=1)[0]  # By score, since two of the priorities are almost equal.
    scaled = search(small_scene() * gain, ORDER=1)[0]
    assert [f["priority"] for f in scaled] == pytest.approx([f["priority"] for f in plain], abs=0.5)
    assert [f["contrast"] / gain for f in scaled] == pytest.approx([f["contrast"] for f in plain], rel=0.03)
    assert [f["score"] for f in scaled] == pytest.approx([f["score"] for f in plain], rel=0.03)


def test_without_noise_the_marks_are_still_the_only_ones():
    found, _ = search(plant(np.full((260, 260), 20.0), FEW))
    assert marks_of(FEW, found) == (1, 1, 1)


@pytest.mark.parametrize(("name", "contrast", "least"), [("desert/thermal", 2, 0.7), ("lava_field/night", 500, 0.7)])
@pytest.mark.slow
def test_marks_planted_in_real_images(field_data, name, contrast, least):
    path = str(field_data / f"{name}.tif")
    pixel = gdal.Open(path).GetGeoTransform()[1]
    values, marks = plant_in_real(read_masked(path), pixel, np.random.default_rng(0), contrast)
    found, result = search(values, (WEST, pixel, 0, NORTH, 0, -pixel))
    assert marks_of(marks, found)[0] >= least
    assert re.search(rf"check on the ground: {sum(not each['cause'] for each in found)}\b", result.log.infos)


def test_features_merge_and_a_hole_is_no_part_of_one():
    def disc(radius):
        return QgsGeometry.fromWkt("POINT (0 0)").buffer(radius, 6)

    def sighting(image, shape, score):
        return Sighting(image, shape, {"shape": "pit", "score": score, "size_m": 10})

    ring = disc(12).difference(disc(9))
    sightings = [sighting("day", ring, 9), sighting("night", ring, 7), sighting("night", disc(6), 8)]
    assert [each.scores for each in merged(sightings, 1, lambda: None)] == [{"day": 9, "night": 7}, {"night": 8}]
