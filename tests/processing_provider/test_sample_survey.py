from pathlib import Path

import numpy as np
import pytest
from helpers.accuracy import align, errors_against_truth
from helpers.support import NORTH, WEST, read, read_masked, run

from thermoprospect.algorithms.synthetic.conduction import surface_temperature_k
from thermoprospect.algorithms.synthetic.survey import DAY_CAMERA, night_shows, simulate_survey

pytestmark = pytest.mark.slow


def test_conduction_matches_the_half_space_under_a_sinusoid():
    inertia, loss, rate, hours = np.array([400.0, 1200, 4000]), 20, 2 * np.pi / 86400, [3.0, 9.0, 13.5, 20.0]
    result = surface_temperature_k(inertia, lambda hour, t: 300 * np.cos(hour * np.pi / 12) - loss * (t - 285), hours)
    wave = 300 / (loss + inertia * np.sqrt(1j * rate)) * np.exp(1j * np.array(hours)[:, None] * np.pi / 12)
    assert result == pytest.approx(285 + wave.real, abs=0.12)


def test_the_survey_is_seeded(survey):
    np.testing.assert_array_equal(simulate_survey().night_counts, read(survey / "night_raw.tif"))


def test_the_chain_recovers_the_truth(survey):
    day, night, _, albedo = read(survey / "truth_ground.tif")
    moved = align(survey / "day_raw.tif", read_masked(survey / "night_raw.tif"), (WEST, 0.5, 0, NORTH, 0, -0.5))
    errors = errors_against_truth(moved, night_shows)
    assert np.median(errors) <= 0.25 and np.percentile(errors, 95) <= 0.8

    targets = {"TARGETS": survey / "targets.csv", "RADIUS": 1}
    warm = run("elctemperature", INPUT=survey / "day_raw.tif", VALUE_FIELD="day_c", OUTPUT=Path("d.tif"), **targets)
    cool = run("elctemperature", INPUT=moved["OUTPUT"], VALUE_FIELD="night_c", OUTPUT=Path("n.tif"), **targets)
    assert warm["GAIN"] == pytest.approx(DAY_CAMERA[0], rel=0.02)
    assert np.nanmedian(np.abs(cool.values_out - night)) < 0.15
    ati = run("ati", DAY=warm["OUTPUT"], NIGHT=cool["OUTPUT"], ALBEDO_RASTER=survey / "truth_ground.tif", ALBEDO_BAND=4)
    assert np.nanpercentile(np.abs(ati.values_out * (day - night) / (1 - albedo) - 1), 95) < 0.02
