import os
import subprocess
import sys
from ctypes.util import find_library
from pathlib import Path

import numpy as np
import pytest
from helpers.marks import never

from thermoprospect.algorithms.tracing import network, products
from thermoprospect.algorithms.tracing.design import Area, Line
from thermoprospect.algorithms.tracing.inputs import planes
from thermoprospect.algorithms.tracing.maps import maps_of


@pytest.mark.parametrize("strip_values", [network._STRIP_VALUES, 3000], ids=["whole", "in strips"])
@pytest.mark.parametrize("shadowed", [False, True], ids=["by numpy", "by scipy"])
def test_the_numpy_pass_gives_what_pytorch_gave(monkeypatch, strip_values, shadowed):
    monkeypatch.setattr(products, "is_blas_shadowed", lambda: shadowed)
    monkeypatch.setattr(network, "_STRIP_VALUES", strip_values)
    with np.load(Path(__file__).parents[1] / "stored/network_outputs.npz") as stored:
        lines, areas = network.trained()(stored["given"].astype(np.float32))
        assert np.abs(lines - stored["lines"]).max() < 0.005 < np.ptp(lines) / 1000
        assert np.abs(areas - stored["areas"]).max() < 0.005


@pytest.mark.skipif(not find_library("gslcblas"), reason="GSL, which comes with QGIS, is not installed")
def test_gsl_shadows_blas_only_where_it_is_loaded_first_and_for_all():
    def is_shadowed(first_line="", preloaded=""):
        script = f"{first_line}\nimport runpy\nprint(runpy.run_path({products.__file__!r})['is_blas_shadowed']())"
        answer = subprocess.check_output([sys.executable, "-c", script], env={**os.environ, "LD_PRELOAD": preloaded})
        return answer.strip() == b"True"

    assert is_shadowed(preloaded="libgslcblas.so.0")
    assert not is_shadowed(preloaded="libblas.so.3 libgslcblas.so.0")
    assert not is_shadowed("import ctypes; ctypes.CDLL('libgslcblas.so.0')")
    assert not is_shadowed()


def test_the_weights_are_small_plain_arrays():
    assert network.WEIGHTS.stat().st_size < 2e6
    with np.load(network.WEIGHTS, allow_pickle=False) as arrays:
        assert all(np.isfinite(arrays[name]).all() for name in arrays)


def test_a_pass_can_be_cancelled():
    def cancel():
        raise InterruptedError

    with pytest.raises(InterruptedError):
        network.trained()(np.zeros((3, 32, 32), np.float32), cancel)


def ring_and_pit():
    y, x = np.indices((101, 123)) + 0.5
    values = np.random.default_rng(1).normal(0, 0.15, x.shape) - (np.abs(np.hypot(x - 40, y - 50) - 20) < 1.5)
    return (values + (np.hypot(x - 96, y - 40) < 6)).astype(np.float32)


def test_the_input_does_not_depend_on_unit_or_offset():
    values = ring_and_pit()
    values[:10] = np.nan
    plain = planes(values, 0.5)
    assert np.abs(planes(300 + 40 * values, 0.5) - plain).max() < 0.01
    assert not plain[:, :10].any() and plain[:2].std() > 0.3


@pytest.mark.parametrize("views", [1, 2, 4])
def test_each_view_puts_marks_where_they_are(views):
    maps = maps_of(ring_and_pit(), 0.5, 2, views, never)
    y, x = np.indices(maps.lines.shape[1:]) + 0.5
    ring = maps.lines[Line.LOW] * (maps.lines[Line.LOW] > 0.5)
    ray = (x - 40 + 1j * (y - 50))[ring > 0]
    terms = np.column_stack([np.cos(np.angle(ray)), np.sin(np.angle(ray)), np.ones(len(ray))])
    assert np.linalg.lstsq(terms, np.abs(ray), None)[0] == pytest.approx([0, 0, 20], abs=0.3)  # Its offset and radius.
    y, x = 2 * np.indices(maps.areas.shape[1:]) + 1
    pit = maps.areas[Area.HIGH] * (np.hypot(x - 96, y - 40) < 12)
    assert [np.average(each, weights=pit) for each in (x, y)] == pytest.approx([96, 40], abs=0.7)
    assert maps.lines[Line.HIGH].max() < 0.3 and pit.max() > 0.7


def test_the_third_plane_rises_with_the_pixel_size_and_a_hole_draws_no_rim():
    values = ring_and_pit() + 300
    assert [planes(values, size)[2, 0, 0] for size in (0.1, 0.5, 1, 9)] == pytest.approx([0.4, 1, 1.4, 1.8])
    whole = planes(values, 0.5)
    values[75:, 70:] = np.nan
    assert np.abs(planes(values, 0.5) - whole)[:2, 72:75, 80:].mean() < 0.15


@pytest.mark.parametrize("views", [1, 4])
def test_the_views_are_averaged_as_log_odds_and_cover_an_odd_tile(monkeypatch, views):
    def network_of_one_mind(given, _):
        height, width = given.shape[1:]
        return np.full((2, height, width), np.log(3), np.float32), np.zeros((7, height // 2, width // 2), np.float32)

    monkeypatch.setattr("thermoprospect.algorithms.tracing.maps.trained", lambda: network_of_one_mind)
    maps = maps_of(ring_and_pit(), 0.5, 1, views, never)
    assert maps.lines == pytest.approx(0.75) and maps.areas == pytest.approx(0.5)
    assert (maps.lines.shape, maps.areas.shape) == ((2, 101, 123), (7, 51, 62))


def test_sides_that_the_network_cannot_halve_are_refused():
    with pytest.raises(ValueError, match="multiples"):
        network.trained()(np.zeros((3, 32, 40), np.float32))


def test_the_rounding_of_large_values_is_no_contrast():
    rounded = (3e4 + 0.001 * np.random.default_rng(0).normal(size=(64, 64))).astype(np.float32)
    assert np.ptp(rounded) > 0 and np.abs(planes(rounded, 0.5)[:2]).max() < 0.3
