"""The core of a flight's mosaic, on synthetic frames that are cut straight out of known ground."""

from dataclasses import replace

import numpy as np
import pytest
from scipy import ndimage
from scipy.spatial.transform import Rotation

from thermoprospect.algorithms.flight.agreement import judge
from thermoprospect.algorithms.flight.blending import Blend
from thermoprospect.algorithms.flight.frames import Frames
from thermoprospect.algorithms.flight.geometry import Lens, Rig, Terrain, turned
from thermoprospect.algorithms.flight.levelling import level_frames, read_cells
from thermoprospect.algorithms.flight.mending import mended
from thermoprospect.algorithms.flight.motion import measure_motion
from thermoprospect.algorithms.flight.placing import Tags, place_frames
from thermoprospect.algorithms.images import Window

SIZE = (96, 80)
LENS, HEIGHT_M = Lens(SIZE, 100), 100.0  # So a pixel is a metre.
GROUND = 20 + sum(
    gain * ndimage.gaussian_filter(np.random.default_rng(sigma).normal(size=(200, 300)), sigma)
    for gain, sigma in ((20, 8), (4, 2))
)
PLAN = np.array([(x, y, 180 * (n % 2)) for n, y in enumerate((70, 95, 120)) for x in range(70, 200, 18)[:: (-1) ** n]])
"""Columns and rows of the ground under each camera, and its heading."""
COUNT, ALL = len(PLAN), np.ones(len(PLAN), bool)
ROWS, COLUMNS = np.indices(SIZE[::-1]) + 0.5
OFFSETS = np.random.default_rng(0).normal(0, 1, COUNT)
PATTERN = -2 * ((COLUMNS / 48 - 1) ** 2 + (ROWS / 40 - 1) ** 2)


def rig_of(plan):
    positions = np.column_stack([plan[:, 0], -plan[:, 1], np.full(len(plan), HEIGHT_M)])
    return Rig(LENS, positions, Rotation.from_euler("z", -plan[:, 2:], degrees=True).as_matrix())


def pictures():
    views = [GROUND[y - 40 : y + 40, x - 48 : x + 48] for x, y, _ in PLAN]
    return np.array([np.rot90(view, heading // 90) for view, heading in zip(views, PLAN[:, 2])], np.float32)


def frames_of(values):
    return Frames(lambda frame: values[frame].astype(np.float32), len(values), SIZE, map)


def levelled(values, rig=None):
    rig = rig or rig_of(PLAN)
    levelling = level_frames(rig, read_cells(rig, frames_of(values), map), ALL, lambda share: None)
    return levelling, np.array([levelling.corrected(frame, values[frame].copy()) for frame in range(COUNT)])


def blended(values, matched=ALL):
    extent = Window(0, 0, 300, 200)
    blend = Blend(rig_of(PLAN), values.__getitem__, matched, lambda at: at * (1, -1), extent, depth=5, tolerance=0.1)
    return blend.read(extent)[0]


def test_a_camera_that_faces_east_has_north_on_its_left():
    rig = rig_of(np.array([(10, -20, 90)]))
    assert rig.to_ground(0, np.array([(48.0, 0), (0, 40)])) == pytest.approx(np.array([(50, 20), (10, 68)]))
    assert (np.degrees(rig.headings_rad[0]), rig.pixel_m, rig.width_m) == pytest.approx((90, 1, 96))


def test_a_ray_stops_on_a_slope():
    """It falls 2.5 m for each metre east, and the ground rises 0.1 m."""
    plane = replace(rig_of(np.zeros((1, 3))), plane=(0, 0.1, 0))
    hill = replace(plane, plane=(0, 0, 0), terrain=Terrain(np.array([[0.0, 10], [0, 10]]), (0, -50), 100))
    for rig in (plane, hill):
        assert rig.to_ground(0, np.array([(88.0, 40)]))[0] == pytest.approx([100 / 2.6, 0], abs=1e-3)
        assert rig.to_pixels(0, np.array([(100 / 2.6, 0)]))[0] == pytest.approx([88, 40], abs=1e-3)


def test_a_place_mixes_the_four_heights_around_it():
    numbers, shares = Terrain(np.zeros((3, 4)), (100, 200), 10).nodes_round(np.array([(122.0, 217.5)]))
    assert numbers.tolist() == [[6, 7, 10, 11]] and shares[0] == pytest.approx([0.2, 0.05, 0.6, 0.15])


def test_distortion_follows_browns_formula():
    lens, (x, y) = Lens(SIZE, 100, (2, -1), (0.1, 0.05), (0.003, -0.002)), (0.3, 0.2)
    squared = x * x + y * y
    radial = 1 + 0.1 * squared + 0.05 * squared**2
    right = x * radial + 0.003 * (squared + 2 * x * x) - 0.004 * x * y
    down = y * radial - 0.002 * (squared + 2 * y * y) + 0.006 * x * y
    pixel = np.array([(50 + 100 * x, 39 + 100 * y)])
    assert lens.rays(pixel)[0] == pytest.approx([right, -down, -1])
    assert lens.pixels(np.array([(right, -down, -1)])) == pytest.approx(pixel, abs=1e-3)


def test_a_rolling_shutter_takes_the_last_row_later():
    rig = replace(rig_of(np.zeros((1, 3))), travel=np.array([(4.0, 0, 0)]))
    assert rig.to_ground(0, np.array([(48.0, 0), (48, 80)])) == pytest.approx(np.array([(-2, 40), (2, -40)]))


def test_turns_about_vectors():
    vectors = np.array([(0, 0, 0), (0.3, -0.2, 2.0)])
    assert turned(vectors) == pytest.approx(Rotation.from_rotvec(vectors).as_matrix())


def test_dead_pixels_take_their_neighbours_values():
    values = pictures()
    values[:, 10, 20], values[:, 50, 60] = 20, values[:, 50, 60] + 9
    frames = frames_of(values)
    assert np.argwhere(frames.dead).tolist() == [[10, 20], [50, 60]]
    assert frames.read(3) == pytest.approx(pictures()[3], abs=0.1)


def test_the_grounds_motion_gives_the_scale_and_the_heading():
    motion = measure_motion(frames_of(pictures()), 0.5 * rig_of(PLAN).positions[:, :2], map)
    scale_and_turn, _ = motion.usual(np.radians(PLAN[:, 2] + 10.0))
    assert (np.exp(scale_and_turn.real), np.degrees(scale_and_turn.imag)) == pytest.approx((0.5, 10), rel=0.02)
    assert np.cos(motion.headings_rad() - np.radians(PLAN[:, 2]))[:7] == pytest.approx(1, abs=1e-3)


@pytest.mark.parametrize(("axis", "by", "which"), [(2, 30, range(8, 16)), (1, 25, [11]), (0, 0, [])])
def test_wrong_headings_and_positions_are_mended(axis, by, which):
    plan, true = PLAN.copy(), rig_of(PLAN)
    plan[list(which), axis] += by
    rig, faults = mended(rig_of(plan), measure_motion(frames_of(pictures()), rig_of(plan).positions[:, :2], map))
    assert rig.outlines == pytest.approx(true.outlines, abs=1)
    assert np.flatnonzero(faults.headings if axis == 2 else faults.places).tolist() == list(which)
    assert faults.loose.any(axis=1).sum() == len(which)


def test_a_step_in_the_altitude_that_the_pictures_do_not_show_is_undone():
    rig = rig_of(PLAN)
    rig.positions[16:, 2] += 12
    rig, faults = mended(rig, measure_motion(frames_of(pictures()), rig.positions[:, :2], map))
    assert rig.positions[:, 2] == pytest.approx(HEIGHT_M) and np.flatnonzero(faults.heights).tolist() == [
        *range(16, 24)
    ]


@pytest.mark.slow
def test_frames_are_placed_far_better_than_their_tags():
    rough = rig_of(PLAN + np.random.default_rng(0).normal(0, (1.5, 1.5, 2), PLAN.shape))
    tags = Tags(rough.positions, rough.rotations, height_m=HEIGHT_M, focal_px=100)
    placing = place_frames(frames_of(pictures()), tags, Terrain(), map, lambda share: None)
    found, true = (rig.outlines.reshape(-1, 2) for rig in (placing.rig, rig_of(PLAN)))
    affine = np.column_stack([true, np.ones(len(true))])
    left = found - affine @ np.linalg.lstsq(affine, found, rcond=None)[0]
    assert placing.matched.all() and np.median(np.hypot(*left.T)) < 0.2 and np.median(np.hypot(*(found - true).T)) < 1.5


def test_levelling_finds_the_offsets_and_the_pattern():
    levelling, corrected = levelled(pictures() + OFFSETS[:, None, None] + PATTERN)
    assert np.std(levelling.offsets - OFFSETS) < 0.05 and np.std(levelling.pattern - PATTERN) < 0.01
    assert np.std(corrected - pictures()) < 0.05
    assert levelling.readings.disagreement(levelling.levelled) < 0.02


def test_levelling_keeps_the_mean_of_all_pixels():
    """Half of the frames are warmer and half empty, so this is not the same as offsets with a mean of 0."""
    values = pictures()
    values[::2] += 6
    values[::2, :40] = np.nan
    levelling, corrected = levelled(values)
    assert levelling.levelled.mean() == pytest.approx(levelling.readings.values.mean(), abs=1e-3)
    assert np.nanmean(corrected) == pytest.approx(np.nanmean(values), abs=0.15)


def test_a_gust_in_part_of_one_frame_is_taken_off():
    values = pictures() + np.random.default_rng(0).normal(0, 0.3, (COUNT, *SIZE[::-1]))
    calm = levelled(values)[1][11]
    values[11] += 0.5 * np.exp(-((COLUMNS - 30) ** 2 + (ROWS - 40) ** 2) / (2 * 20**2))
    left = levelled(values)[1][11] - calm
    assert abs(left[30:50, 20:40].mean() - left[:, 75:].mean()) < 0.2  # It was 0.45.


def test_spreads_are_sample_deviations():
    values = np.zeros((COUNT, *SIZE[::-1])) + OFFSETS[:, None, None]
    readings = read_cells(rig_of(PLAN), frames_of(values), map)
    cell = readings.counts.argmax()
    seen = [n for n, (x, y, _) in enumerate(PLAN) if (abs(3 * readings.places[cell] - (x, -y)) < (46.5, 38.5)).all()]
    spreads = readings.spreads(readings.values)
    assert spreads[cell] == pytest.approx(OFFSETS[seen].std(ddof=1), rel=1e-4)
    assert np.array_equal(np.isnan(spreads), readings.counts == 1)


@pytest.mark.parametrize("torn_m", [0, 15])
def test_a_misplaced_strip_is_noticed(torn_m):
    plan = PLAN.copy()
    plan[8:16, 0] += torn_m
    levelling, _ = levelled(pictures(), rig_of(plan))
    found = judge(levelling.readings, levelling.levelled, levelling.readings.details)
    assert found.failed_share > 0.3 if torn_m else found.failed_share == 0


def test_blending_gives_the_ground_and_drops_a_walker():
    values = pictures()
    values[11, 35:45, 40:50] += 10
    mosaic = blended(values)
    assert mosaic[33:157, 25:241] == pytest.approx(GROUND[33:157, 25:241], abs=0.01)
    assert np.isnan(mosaic[:29]).all() and np.isnan(mosaic[:, 245:]).all()


def test_an_unmatched_frame_only_fills_gaps():
    values = pictures()
    values[0] += 0.05
    error = blended(values, np.arange(COUNT) > 0) - GROUND
    assert error[35:50, 25:35] == pytest.approx(0.05, abs=1e-3) and np.abs(error[60:80, 60:80]).max() < 1e-3
