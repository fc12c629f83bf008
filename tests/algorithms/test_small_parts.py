"""Small functions of the core, each against an answer that can be worked out by hand."""

import numpy as np
import pytest
from scipy import ndimage

from thermoprospect.algorithms.alignment.peaks import centroid, paraboloid
from thermoprospect.algorithms.alignment.single_point import match_point
from thermoprospect.algorithms.empirical_line import fit_line, line_warnings
from thermoprospect.algorithms.enhance.stretches import ValueRange, local_stretch
from thermoprospect.algorithms.enhance.windows import fit_planes
from thermoprospect.algorithms.ground.probes import Series as Probe, without_faults
from thermoprospect.algorithms.ground.wet_soil import single_scattering_albedo
from thermoprospect.algorithms.images import ArrayImage
from thermoprospect.algorithms.profiles import Series, across_swath, by_axis
from thermoprospect.algorithms.radiometry.dji import Response
from thermoprospect.algorithms.scanner.arrays import between, bridged, mapped, near_longitude
from thermoprospect.algorithms.scanner.track import at_lines
from thermoprospect.algorithms.statistics import middle_of, opposed, robust_spread, robust_spreads

NOISE = np.random.default_rng(0).normal(size=(200, 200))


def test_robust_spreads_ignore_outliers_and_gaps():
    rows = NOISE.reshape(2, -1) * [[0.2], [5]]
    rows[:, ::20], rows[:, 1::7] = 1000, np.nan
    assert robust_spreads(rows) == pytest.approx([0.2, 5], rel=0.02)
    assert [robust_spread(row) for row in rows] == pytest.approx([0.2, 5], rel=0.02)


def test_medians_and_opposition():
    assert middle_of(np.array([[4, 1, 9, 2], [4, np.nan, 9, 2]]), 1).tolist() == [3, 4]
    assert middle_of(np.array([[4.0, 1, 9, 2]]), 1).tolist() == [3]
    assert opposed(NOISE[0], NOISE[1] - NOISE[0]) and not opposed(NOISE[0], NOISE[1] + NOISE[0])


def test_a_cameras_curve_goes_straight_on_beyond_its_table():
    response = Response.of_table(np.round(250 + np.arange(2000) / 20, 1))
    kelvin = np.array([200.0, 300, 420])
    assert response.signal(kelvin) == pytest.approx(20 * (kelvin - 250), abs=15)
    assert response.celsius(20 * (kelvin - 250)) == pytest.approx(kelvin - 273.15, abs=0.7)


@pytest.mark.parametrize(
    ("errors_k", "said"),
    [([0] * 6, []), ([2, -2, 2, -2, 2, -2], ["poorly"]), ([0, 0, 6, 0, 0, 0], ["“c” is an outlier: it lies +6.0 K"])],
)
def test_warnings_about_an_empirical_line(errors_k, said):
    signal = 100.0 * np.arange(6)
    warnings = line_warnings(fit_line(signal, 10 + signal / 20 + errors_k), list("abcdef"), signal)
    assert len(warnings) == len(said) and all(part in warning for part, warning in zip(said, warnings))


def test_curves_share_an_axis_if_their_units_agree_and_their_values_overlap():
    curves = {"a": ("°C", 20, 25), "b": ("°C", 24, 30), "c": ("°C", 5, 8), "d": ("°C", 40, 50), "e": ("m", 20, 25)}
    series = [Series(name, unit, "", np.arange(2), np.array(ends, float)) for name, (unit, *ends) in curves.items()]
    assert ["".join(each.name for each in axis) for axis in by_axis(series)] == ["ab", "c", "d", "e"]


def test_a_swath_needs_data_in_over_half_its_width():
    mean, spread = across_swath(np.array([[1, 3, np.nan], [1, np.nan, np.nan]]))
    assert (mean[0], spread[0]) == (2, 1) and np.isnan(mean[1])


def test_the_top_of_a_paraboloid():
    y, x = np.mgrid[-1:2, -1:2] - np.reshape([-0.1, 0.3], (2, 1, 1))
    slope, curvature = paraboloid(5 - 2 * x * x - y * y - x * y)
    assert np.linalg.solve(curvature, slope) == pytest.approx([0.3, -0.1])
    assert centroid(np.array([[0, 0, 3], [0, 1, 0], [0, 0, 0]])) == pytest.approx([0.75, -0.75])


@pytest.mark.parametrize("shift", [(7.3, -4.4), (-0.6, 0.4)])
def test_one_point_snaps_to_its_partner_in_a_negative(shift):
    scene, point = np.tanh(30 * ndimage.gaussian_filter(NOISE, 3)).astype(np.float32), np.array([100.0, 90])
    moving = ArrayImage(-ndimage.shift(scene, shift[::-1]))
    assert match_point(ArrayImage(scene), moving, np.asarray, point) == pytest.approx(point + shift, abs=0.1)


def test_short_dropouts_are_bridged_and_long_ones_are_not():
    true = np.arange(10.0)[None, :, None] * [[[1]], [[2]]]
    nodes = true.copy()
    nodes[:, [1, 2, 5, 6, 7]] = np.nan
    true[:, 5:8] = np.nan
    np.testing.assert_allclose(bridged(nodes, 2), true)


def test_places_between_nodes_and_across_the_date_line():
    assert between(np.array([[0.0, 10, 30]]), np.array([-0.5, 1, 1.25, 2.5]), 1).tolist() == [[-5, 10, 15, 40]]
    assert near_longitude(np.array([-179.0, 170]), 175).tolist() == [181, 170]


@pytest.mark.parametrize("bend", [np.square, np.sin])
def test_nodes_follow_a_mapping_whether_or_not_a_quadratic_fits_it(bend):
    nodes = NOISE[:8].reshape(2, 40, 20)
    expected = bend(nodes) + nodes[::-1]
    assert mapped(nodes, lambda points: bend(points) + points[:, ::-1]) == pytest.approx(expected, abs=1e-6)


def test_a_track_runs_through_one_lost_record_and_not_through_a_long_dropout():
    """Records come every ten lines, and dropouts of up to eight lines more are bridged."""
    lines, wanted = np.array([0.0, 10, 20, 40, 50, 60, 100, 110, 120]), np.array([5.0, 30, 80, 105])
    assert at_lines(lines, 2 * lines, wanted, 8) == pytest.approx([10, 60, np.nan, 210], nan_ok=True)
    assert at_lines(lines, (350 + lines) % 360, wanted[:2], 8, is_angle=True) % 360 == pytest.approx([355, 20])


@pytest.mark.parametrize("size", [3, 7, 31])
@pytest.mark.parametrize("hole", [0, np.nan])
def test_a_ramp_is_its_own_plane_up_to_the_edge(size, hole):
    rows, columns = np.indices((40, 50), np.float32)
    ramp = 20 + 0.5 * columns - 0.25 * rows
    ramp[10, 10] += hole
    planes, known = fit_planes(ramp, size), ~np.isnan(ramp)
    for found, expected in ((planes.above, 0), (planes.across, 0.5), (planes.down, -0.25)):
        assert found[known] == pytest.approx(expected, abs=1e-3)


@pytest.mark.parametrize("phase", [1, 1.6])
def test_hapkes_albedo_there_and_back_and_none_for_what_is_too_bright(phase):
    albedo, sun, sensor = np.array([0.2, 0.7, 1]), np.full(3, 0.2), np.full(3, 1.0)
    h_sun, h_sensor = ((1 + 2 * cosine) / (1 + 2 * cosine * np.sqrt(1 - albedo)) for cosine in (sun, sensor))
    reflectance = albedo * (phase - 1 + h_sun * h_sensor) / (4 * (sun + sensor)) * [1, 1, 1.001]
    expected = pytest.approx([0.2, 0.7, np.nan], nan_ok=True, abs=1e-4)
    assert single_scattering_albedo(reflectance, sun, sensor, phase) == expected


@pytest.mark.parametrize(("night_k", "kept"), [(0, 24), (3, 0)])
def test_sun_and_cloud_are_told_from_a_noisy_probe_by_their_calm_night(night_k, kept):
    hours = np.arange(24)
    celsius = 15 + np.where((hours > 7) & (hours < 19), 4.5, night_k) * (-1) ** hours
    working, _ = without_faults([Probe("surface", 1440 + 60.0 * hours, celsius)])
    assert sum(len(probe.celsius) for probe in working) == kept


def test_a_local_stretch_shows_what_does_not_count_as_black_or_white():
    values = (20 + NOISE).astype(np.float32)
    grey = local_stretch(values, 15, ValueRange(19, 21))
    assert (grey[values < 19] == 1).all() and (grey[values > 21] == 255).all()
    assert np.median(grey) == pytest.approx(128, abs=3)
