"""Against scipy's regression, and refits without each sample."""

from pathlib import Path

import numpy as np
import pytest
from helpers.support import UTM, on_map, raster, read, refused, reproject, run, text_file, vector
from osgeo import gdal, ogr
from scipy import stats

RAMP = np.tile(np.linspace(5, 25, 101, dtype=np.float32), (40, 1))
COLUMNS = np.arange(20, 80, 5)
SPOTS, SIGNAL = on_map(np.column_stack([COLUMNS + 0.5, COLUMNS / 2])), RAMP[0, COLUMNS].astype(float)
WATER = np.round(45 - 1.5 * SIGNAL + np.random.default_rng(0).normal(0, 1, len(SIGNAL)), 2)


def regress(values=WATER, **options):
    rows = "".join(f"p{n},{x},{y},{value}\n" for n, ((x, y), value) in enumerate(zip(SPOTS, values)))
    options.setdefault("SAMPLES", text_file("samples.csv", "name,x,y,Water (%)\n" + rows))
    return run("groundregression", INPUT=raster("dt.tif", RAMP), VALUE_FIELD="water", **options)


def test_the_line_its_errors_and_the_maps():
    files = {"EXTRAPOLATION": Path("e.tif"), "UNCERTAINTY": Path("u.tif"), "STATISTICS": Path("s.gpkg")}
    result, truth = regress(**files), stats.linregress(SIGNAL, WATER)
    misses = [
        WATER[n] - np.polyval(np.polyfit(np.delete(SIGNAL, n), np.delete(WATER, n), 1), SIGNAL[n]) for n in range(12)
    ]
    residuals = WATER - truth.slope * SIGNAL - truth.intercept
    assert [result[key] for key in ("SLOPE", "INTERCEPT", "R2", "RMSE", "LOO_RMSE", "SAMPLE_COUNT")] == pytest.approx(
        [truth.slope, truth.intercept, truth.rvalue**2, residuals.std(), np.sqrt(np.mean(np.square(misses))), 12]
    )
    store = ogr.Open("s.gpkg")
    row, t = store.GetLayer().GetNextFeature(), 2.228139  # Student's t for 10 degrees of freedom, from tables.
    assert [row["slope_low"], row["slope_high"], row["p"]] == pytest.approx(
        [truth.slope - t * truth.stderr, truth.slope + t * truth.stderr, truth.pvalue]
    )
    np.testing.assert_allclose(result.values_out, truth.slope * RAMP + truth.intercept, atol=1e-4)
    assert np.flatnonzero(read("e.tif")[0] == 0).tolist() == list(range(20, 76)) and row["beyond"] == 45 / 101
    design, at = np.vander(SIGNAL, 2), np.vander(RAMP[0], 2)
    variance = residuals @ residuals / 10 * (1 + np.diag(at @ np.linalg.inv(design.T @ design) @ at.T))
    np.testing.assert_allclose(read("u.tif")[0], t * np.sqrt(variance), rtol=1e-5)
    dataset = gdal.Open(result["OUTPUT"])
    assert dataset.GetRasterBand(1).GetUnitType() == "%" and "too few" not in result.log.warnings


def test_each_depth_has_its_own_line():
    points = [f"POINT ({x} {y})" for x, y in reproject(SPOTS, UTM, "EPSG:4326")]
    depths = {0.3: WATER[::-1] + 100, 0.1: WATER, 0.5: WATER[:2]}
    rows = [(wkt, {"water": v, "depth": z}) for z, values in depths.items() for wkt, v in zip(points, values.tolist())]
    result = regress(SAMPLES=vector("s.gpkg", rows, "EPSG:4326"), GROUP_FIELD="depth", REPORT=Path("r.html"))
    lines = [stats.linregress(SIGNAL, depths[z]) for z in (0.1, 0.3)]
    np.testing.assert_allclose(result.values_out, [line.slope * RAMP + line.intercept for line in lines], atol=1e-4)
    dataset = gdal.Open(result["OUTPUT"])
    assert [dataset.GetRasterBand(n).GetDescription() for n in (1, 2)] == ["water, depth 0.1", "water, depth 0.3"]
    # The 100 between the depths is not the image's doing, and does not count.
    assert result["R2"] == pytest.approx(lines[0].rvalue ** 2) and result["SLOPE"] is None
    assert "depth 0.5: too few samples (2)" in result.log.warnings
    assert Path("r.html").read_text(encoding="utf-8").count("<img") == 2


@pytest.mark.parametrize(
    ("values", "warning"),
    [
        ([30, 28.1, 26], "3 samples are too few"),
        ([20, 25, 25, 20] * 3, "slope may be zero"),
        ([*WATER[:5], 10 * WATER[5], *WATER[6:]], "check them: p5."),
        ([-9999, "n/a", *WATER[2:]], "left out: p0, p1."),
    ],
)
def test_warnings(values, warning):
    assert warning in regress(values).log.warnings


def test_users_text_stays_text():
    rows = "".join(f"<b>{n},{x},{y},{value},=$\\x$\n" for n, ((x, y), value) in enumerate(zip(SPOTS, WATER)))
    samples = text_file("odd.csv", "name,x,y,=water ($\\q$),g\n" + rows)
    regress(SAMPLES=samples, GROUP_FIELD="g", REPORT=Path("r.html"), STATISTICS=Path("s.csv"))
    assert "<b>" not in Path("r.html").read_text(encoding="utf-8") and "'=water" in Path("s.csv").read_text()


@pytest.mark.parametrize(
    ("values", "options", "message"),
    [
        (WATER[:2], {}, "three samples"),
        ([20] * 12, {}, "same value"),
        (WATER, {"GROUP_FIELD": "name"}, "too few samples"),
        (WATER, {"GROUP_FIELD": "depth"}, "GROUP_FIELD.*no column"),
    ],
)
def test_refusals(values, options, message):
    regress()
    samples = text_file(
        "few.csv", "name,x,y,water\n" + "".join(f"{x},{x},{y},{v}\n" for (x, y), v in zip(SPOTS, values))
    )
    with refused(message):
        regress(SAMPLES=samples, **options)
