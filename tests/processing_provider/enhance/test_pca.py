import csv
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest
from helpers.support import NORTH, WEST, box, raster, read, refused, run, vector

RNG = np.random.default_rng(0)
BANDS = (np.tensordot(RNG.normal(size=(4, 4)), RNG.normal(size=(4, 60, 80)), 1) + 300).astype("float32")


def by_svd(bands, standardise=False):
    """Scores, loadings and variances from numpy's SVD of the data, not from a covariance matrix."""
    data = bands.reshape(len(bands), -1).T.astype(float)
    valid = ~np.isnan(data).any(axis=1)
    data = (data - data[valid].mean(axis=0)) / (data[valid].std(axis=0, ddof=1) if standardise else 1)
    _, strengths, loadings = np.linalg.svd(data[valid], full_matrices=False)
    loadings *= np.sign([row[np.abs(row).argmax()] for row in loadings])[:, None]
    return (loadings @ data.T).reshape(-1, *bands.shape[1:]), loadings, strengths**2 / (valid.sum() - 1)


def table():
    with open("l.csv", encoding="utf-8") as file:
        return list(csv.reader(file))


@pytest.mark.slow
@pytest.mark.parametrize("matrix", [0, 1])
def test_against_numpy_across_tiles_with_holes(matrix):
    bands = (np.tensordot(RNG.normal(size=(5, 5)), RNG.normal(size=(5, 540, 600)), 1) + 30000).astype("float32")
    bands[0] += np.linspace(0, 9, 540)[:, None]
    bands[2, 5:40, 7] = np.nan
    inputs = [raster("a.tif", bands[:4], options=["TILED=YES"]), raster("b.tif", bands[4])]
    result = run("pca", INPUTS=inputs, MATRIX=matrix, LOADINGS=Path("l.csv"), REPORT=Path("r.html"))
    scores, loadings, variances = by_svd(bands, matrix)
    np.testing.assert_allclose(result.values_out, scores, atol=1e-4)
    header, *rows = table()
    numbers = np.array([row[2:] for row in rows], float)
    assert header[5:] == ["b1_a_1", "b2_a_2", "b3_a_3", "b4_a_4", "b5_b"]
    assert numbers[:, 3:] == pytest.approx(loadings, abs=1e-7) and numbers[:, 0] == pytest.approx(variances)
    assert numbers[-1, 2] == pytest.approx(100) and "data:image/png" in Path("r.html").read_text()


def test_bands_left_out_and_a_raster_on_a_finer_grid():
    fine = raster("f.tif", np.kron(BANDS[2:], np.ones((2, 2))), (WEST, 0.5, 0, NORTH, 0, -0.5))
    result = run("pca", INPUTS=[raster("a.tif", BANDS[:2]), fine], EXCLUDE="2", COMPONENTS=2)
    assert result.values_out == pytest.approx(by_svd(BANDS[[0, 2, 3]])[0][:2], abs=1e-3)


def test_field_by_field_with_names_that_stay_text():
    fields = vector("m.gpkg", [(box(0, 0, 30, 60), {"name": "=1+1"}), (box(30, 0, 80, 40), {"name": "<i>"})])
    outputs = {"LOADINGS": Path("l.csv"), "REPORT": Path("r.html")}
    scores = run("pca", INPUTS=[raster("a.tif", BANDS)], MASK=fields, PER_FEATURE=True, **outputs).values_out
    for field in (np.s_[:, :, :30], np.s_[:, :40, 30:]):
        assert scores[field] == pytest.approx(by_svd(BANDS[field])[0], abs=1e-3)
    assert np.isnan(scores[:, 40:, 30:]).all()
    assert {row[0] for row in table()[1:]} == {"'=1+1", "<i>"} and "<i>" not in Path("r.html").read_text()


@pytest.mark.parametrize("matrix", [0, 1])
def test_a_constant_band_is_named_and_changes_nothing(matrix):
    result = run("pca", INPUTS=[raster("a.tif", BANDS), raster("flat.tif", BANDS[0] * 0 + 0.1)], MATRIX=matrix)
    assert "constant" in result.log.warnings and "5: flat" in result.log.warnings
    assert result.values_out == pytest.approx(by_svd(BANDS, matrix)[0], abs=1e-3)


def test_swamping_is_warned_of_only_where_it_happens():
    thermal, reflectance = raster("thermal.tif", BANDS[:2]), raster("colour.tif", BANDS[2:] / 300)
    assert "thermal" in run("pca", INPUTS=[reflectance, thermal]).log.warnings
    assert not run("pca", INPUTS=[reflectance, thermal], MATRIX=1).log.warnings
    assert not run("pca", INPUTS=[raster("a.tif", BANDS)]).log.warnings


def test_refusals():
    path, empty = raster("a.tif", BANDS), raster("e.tif", [BANDS[0], BANDS[0] * np.nan])
    flat = raster("flat.tif", np.ones((2, 5, 5)))
    for message, parameters in {
        "EXCLUDE has “9”": {"INPUTS": [path], "EXCLUDE": "9"},
        "from 2 to": {"INPUTS": [path], "EXCLUDE": "1-3"},
        "no data.*6: e": {"INPUTS": [path, empty]},
        "Every band is constant": {"INPUTS": [flat]},
    }.items():
        with refused(message):
            run("pca", **parameters)


def landsat(field_data):
    return [str(field_data / "landsat_2002" / f"july{band}.tif") for band in (1, 2, 3, 4, 5, 7)]


def test_landsat_against_numpy(field_data):
    files = landsat(field_data)
    np.testing.assert_allclose(
        run("pca", INPUTS=files).values_out, by_svd(np.array([read(f) for f in files]))[0], atol=1e-3
    )


@pytest.mark.skipif(
    not shutil.which("otbcli_DimensionalityReduction"), reason="Orfeo ToolBox (otb-bin) is not installed"
)
def test_landsat_against_orfeo_toolbox(field_data):
    files = landsat(field_data)
    stack = raster("stack.tif", np.float32([read(f) for f in files]))
    command = f"otbcli_DimensionalityReduction -in {stack} -out otb.tif -method pca -method.pca.whiten false"
    subprocess.run(command.split(), check=True, capture_output=True)
    for ours, theirs in zip(run("pca", INPUTS=files).values_out, read("otb.tif")):
        theirs = theirs - theirs.mean(dtype=float)
        np.testing.assert_allclose(ours, theirs * np.sign((ours * theirs).sum()), atol=0.01)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["ang20160910t185702_2rdn_img", "ang20170323t202244_rdn_7000-7010"])
def test_cubes_of_425_bands(field_data, name):
    path = str(field_data / "envi" / name)
    cube = read(path)
    result = run("pca", INPUTS=[path], COMPONENTS=4, LOADINGS=Path("l.csv"), REPORT=Path("r.html"))
    np.testing.assert_allclose(result.values_out, by_svd(np.where(cube == -9999, np.nan, cube))[0][:4], atol=1e-3)
    assert len(table()[0]) == 430 and len(run("pca", INPUTS=[path], MATRIX=1).values_out) > 400
