import numpy as np
import pytest

from thermoprospect.algorithms.anomalies.marks import LINE, LINEAR, RING, Mark, Stroke, directions, path_length
from thermoprospect.algorithms.anomalies.merging.sensors import sensor_of, share_their_noise
from thermoprospect.algorithms.tracing.completion import completed

NOISE = np.random.default_rng(0).normal(size=(3, 100, 100))
SLOPE = np.linspace(0, 12, 100)


@pytest.mark.parametrize(
    ("name", "unit", "values", "sensor"),
    [
        ("dem", "K", NOISE[0], "thermal"),
        ("grid", "nT", 20 + NOISE[0], "geophysics"),
        ("siteDTM_2020", "", NOISE[0], "relief"),
        ("res-east", "", 20 + NOISE[0], "geophysics"),
        ("results", "", 20 + NOISE[0], "thermal"),
        ("a", "", 290 + NOISE[0], "thermal"),
        ("a", "", 30 + SLOPE + 0.01 * NOISE[0], "relief"),
        ("a", "", 3 * NOISE[0], "geophysics"),
        ("a", "", np.full((9, 9), np.nan), "geophysics"),
    ],
)
def test_the_sensor_goes_by_unit_then_name_then_values(name, unit, values, sensor):
    assert sensor_of(name, unit, values) == sensor


def test_two_dates_share_their_stones_and_a_copy_its_noise():
    stones = 30 * (NOISE[2] > 2.6) + SLOPE
    assert not share_their_noise([(stones + NOISE[0], stones + NOISE[1])])
    stones[:20] = np.nan
    assert share_their_noise([(stones + NOISE[0], 280 - 0.1 * (stones + NOISE[0]))])


def line(*corners):
    points = np.array(corners, float)
    path = np.vstack([np.linspace(a, b, 30) for a, b in zip(points, points[1:])])
    strokes = (Stroke(points, 2, 0.8),)
    return Mark(LINE, 1, 9, path_length(points), 2, paths=(path,), known_form=LINEAR, strokes=strokes, confidence=0.8)


def drawn_length(mark, seen=True):
    return sum(path_length(stroke.points) for stroke in mark.strokes if stroke.seen == seen)


def test_two_halves_make_an_enclosure_although_one_lies_off():
    other = line((0, 40), (0, 0), (60, 0), (60, 50), (10, 50)).moved(np.array([2, -1.5]))
    whole = completed(line((0, 50), (0, 0), (60, 0)), other, 4, 0.5)
    assert (whole.form, drawn_length(whole)) == ("enclosure", pytest.approx(210, abs=6))
    assert whole.outline.max(axis=0) == pytest.approx((61.5, 51.5), abs=1)


def test_a_gap_that_another_image_shows_is_no_longer_dashed():
    circle = 20 * directions(48)
    ring = Mark(
        RING,
        1,
        9,
        40,
        2,
        outline=circle,
        strokes=(Stroke(circle[:37], 2, 0.8), Stroke(circle[np.r_[36:48, 0]], 2, 0, False)),
    )
    half = Mark(LINE, 1, 9, 16, 2, paths=(circle[30:43],), confidence=0.7)
    assert drawn_length(completed(ring, half, 2, 0.5), seen=False) == pytest.approx(20 * np.pi / 4, abs=3)
    assert completed(ring, Mark(LINE, 1, 9, 16, 2, paths=(circle[30:43],), confidence=0.1), 2, 0.5) is ring
