"""Single rules of the filters and of the ranking, on synthetic pits whose answer is known."""

import numpy as np
import pytest

from thermoprospect.algorithms.anomalies.filters.tile import detect
from thermoprospect.algorithms.anomalies.marks import Limits
from thermoprospect.algorithms.anomalies.ranking.evidence import Evidence
from thermoprospect.algorithms.anomalies.ranking.priority import judge

LIMITS = Limits(smallest=3, largest=30, threshold=5)
NOISE = np.random.default_rng(0).normal(20, 0.02, (96, 96))


def pit(width_px):
    """A hollow of 1 K that is this wide at half its depth."""
    rows, columns = np.indices(NOISE.shape) - 47.5
    return (NOISE - 0.5 ** ((2 * np.hypot(rows, columns) / width_px) ** 2)).astype(np.float32)


def found(values):
    return detect(values, LIMITS, 300, lambda: None).marks


@pytest.mark.parametrize("width_px", [3.5, 4])
def test_a_pits_size_is_not_widened_by_the_blur(width_px):
    (mark,) = found(pit(width_px))
    assert mark.size == pytest.approx(width_px, abs=0.5)  # The blur alone would make it 0.8 px wider.


def test_a_pit_is_found_among_pinholes():
    values = pit(5)
    values[np.random.default_rng(1).random(values.shape) < 0.15] = np.nan
    (mark,) = found(values)
    assert (*mark.centre, mark.size) == pytest.approx((48, 48, 5), abs=1)


@pytest.mark.parametrize(
    ("day_k", "night_k", "darkness", "is_water"),
    [(-6, 3, 0.2, True), (-6, -3, 0.2, False), (6, 3, 0.2, False), (-6, 3, 0.9, False)],
)
def test_water_is_dark_cold_by_day_and_warm_by_night(day_k, night_k, darkness, is_water):
    facts = Evidence(10, day_k, day_k, night_k, by_day=True, by_night=True, darkness=darkness)
    (judgement,) = judge(found(pit(8)), [facts], LIMITS)
    assert (judgement.cause == "water") == is_water
