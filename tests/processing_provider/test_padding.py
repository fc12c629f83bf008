"""Undeclared padding is nodata in every algorithm, and level ground is not."""

import numpy as np
import pytest
from helpers.every_algorithm import WITH_RASTERS, inputs, outcome
from helpers.support import raster, run

pytestmark = pytest.mark.usefixtures("undrawn_figures")

RNG = np.random.default_rng(0)
GROUND = RNG.normal(20, 1, (80, 100)).astype(np.float32)
ROWS, COLUMNS = np.indices(GROUND.shape)
PLACES = {
    "side": COLUMNS < 10,
    "corner": ROWS + COLUMNS < 12,
    "all round": np.hypot(ROWS - 40, COLUMNS - 50) > 38,
    "hole": np.hypot(ROWS - 40, COLUMNS - 50) < 4,
}


def dropped(values, algorithm="filter"):
    result = run(algorithm, INPUT=raster("a.tif", values), METHOD=2)
    return np.isnan(result.values_out), result.log.warnings


@pytest.mark.slow
@pytest.mark.parametrize("place", PLACES)
@pytest.mark.parametrize("value", [-99999, 32767, 9.97e36, -1e6, 1.0, 0, -273.15, 255])
def test_padding_by_its_place_and_distance(value, place):
    missing, warnings = dropped(np.where(PLACES[place], np.float32(value), GROUND))
    is_padding = place != "hole" or abs(value) > 1000
    assert (missing == (PLACES[place] & is_padding)).all() and ("padded" in warnings) == is_padding


def test_padding_among_the_values_is_known_by_the_corners():
    winter = GROUND - 19.5
    assert (dropped(np.where(PLACES["all round"], np.float32(1), winter))[0] == PLACES["all round"]).all()
    assert not dropped(np.where(PLACES["side"], np.float32(0), winter))[0].any()


@pytest.mark.parametrize(
    "values",
    [
        np.where(PLACES["side"], np.float32(18.5), GROUND),
        np.minimum(GROUND + COLUMNS / 4, 40),
        np.where(PLACES["all round"], 0, 1 + COLUMNS // 20).astype(np.uint8),
        np.exp(-(np.hypot(ROWS - 40, COLUMNS - 50) ** 2) / 20).astype(np.float32),
    ],
    ids=["level water", "saturation", "classes", "a mark on flat ground"],
)
def test_what_is_no_padding(values):
    assert not dropped(values)[0].any()


@pytest.mark.parametrize("value", [-9999, 1.0])
@pytest.mark.parametrize("algorithm", WITH_RASTERS)
@pytest.mark.slow
def test_padding_gives_what_nodata_gives(algorithm, value):
    def result(nodata):
        def store(name, values):
            values = np.array(values, np.float32)
            values[..., :, :8] = value
            return raster(name, values, nodata=nodata)

        return outcome(run(algorithm, **inputs(algorithm, store)))

    with_a_tag = result(value)
    np.testing.assert_allclose(result(None), with_a_tag, 1e-4, 1e-4)


def test_a_zero_in_one_band_alone_is_data():
    bands = RNG.uniform(0, 0.5, (3, *GROUND.shape)).astype(np.float32)
    bands[:, PLACES["side"]] = 0
    bands[1, 40, 50] = 0
    missing = np.isnan(run("pca", INPUTS=[raster("a.tif", bands)]).values_out[0])
    assert (missing == PLACES["side"]).all()


def test_the_faulty_files(field_data):
    faults = field_data / "faults"
    variances = np.nanvar(run("pca", INPUTS=[str(faults / "pca_pad_9999.tif")]).values_out, axis=(1, 2))
    assert variances / variances.sum() == pytest.approx([0.568, 0.277, 0.155], abs=0.001)
    ati = run("ati", DAY=faults / "pad_99999.tif", NIGHT=faults / "night.tif").values_out
    assert np.isnan(ati[:, :10]).all() and np.median(ati[:, 10:]) == pytest.approx(0.077, abs=0.002)
    smooth = run("filter", INPUT=faults / "pad_99999.tif").values_out
    assert 17 <= np.nanmin(smooth) < np.nanmax(smooth) <= 24.2
