import json
from pathlib import Path

import numpy as np
import pytest
from helpers.support import NORTH, UTM, WEST, box, raster, read, refused, reproject, run, vector
from osgeo import gdal

RAMP = np.linspace(0, 4, 40 * 50, dtype="float32").reshape(40, 50)
DAY, NIGHT = 24 + 2 * RAMP, 10 + RAMP
EXPECTED = 0.77 / (14 + RAMP)


def ati(day=DAY, night=NIGHT, **parameters):
    day, night = (
        raster(f"{name}.tif", v) if isinstance(v, np.ndarray) else v for name, v in (("day", day), ("night", night))
    )
    return run("ati", DAY=day, NIGHT=night, **parameters)


@pytest.mark.parametrize(("model", "expected"), list(enumerate((0.064167, 15361, 5601, 94.42))))
@pytest.mark.parametrize("crs", ["EPSG:4326", "EPSG:3857", UTM])
def test_reference_values_with_latitude_from_the_raster(model, expected, crs):
    x, y = reproject([(-1.41, 52.59)], "EPSG:4326", crs)[0]
    day, night = (raster(f"{t}.tif", np.full((4, 4), float(t)), (x, 1e-5, 0, y, 0, -1e-5), crs) for t in (27, 15))
    result = ati(day, night, MODEL=model, DAY_TIME="1998-06-19T12:40+01:00", DIFFERENCE=Path("delta.tif"))
    assert result.values_out == pytest.approx(expected, rel=2e-4)
    assert read(result["DIFFERENCE"]) == pytest.approx(12)


def test_output_describes_itself():
    dataset = gdal.Open(ati(ALBEDO=0.3)["OUTPUT"])
    band = dataset.GetRasterBand(1)
    assert (band.DataType, band.GetUnitType(), band.GetBlockSize()[0] % 16) == (gdal.GDT_Float32, "K⁻¹", 0)
    assert np.isnan(band.GetNoDataValue()) and "ATI" in band.GetDescription()
    assert dataset.GetMetadataItem("THERMOPROSPECT_ALGORITHM") == "thermoprospect:ati"
    settings = json.loads(dataset.GetMetadataItem("THERMOPROSPECT_PARAMETERS"))
    assert (settings["ALBEDO"], settings["DAY"], settings["MODEL"]) == (0.3, "day.tif", 0)


@pytest.mark.parametrize(
    ("values", "options", "parameters", "said"),
    [
        (DAY + 273.15, {}, {}, "Kelvin"),
        (np.round((DAY + 273.15) * 100).astype("uint16"), {}, {}, "Centikelvin"),
        (np.round((DAY + 273.15) / 0.02).astype("uint16"), {"scale": 0.02}, {}, "Kelvin"),
        (np.round((DAY - 20) * 20).astype("uint8"), {"scale": 0.05, "offset": 20}, {}, "Celsius"),
        (DAY * 1.8 + 32, {"unit": "degF"}, {}, "Fahrenheit"),
        (DAY * 1.8 + 32, {}, {"DAY_UNIT": 3}, ""),
    ],
)
def test_units(values, options, parameters, said):
    result = ati(raster("d.tif", values, **options), **parameters)
    assert result.values_out == pytest.approx(EXPECTED, rel=2e-3)
    assert said in result.log.infos


@pytest.mark.parametrize(
    ("values", "options", "message"),
    [
        (DAY.astype("uint8"), {}, "8-bit picture.*Calibrate"),
        (7000 + DAY, {}, "raw counts.*Calibrate"),
        (DAY / 3, {"unit": "W m-2 sr-1 um-1"}, "raw signal.*Calibrate"),
        (DAY * 1.8 + 32, {}, "Celsius, Fahrenheit.*DAY_UNIT"),
        (DAY * 1000, {"unit": "K"}, "cannot be ground temperatures"),
    ],
)
def test_what_is_not_plainly_a_temperature_is_refused(values, options, message):
    day, night = raster("d.tif", values, **options), raster("n.tif", NIGHT)
    with refused(message):
        ati(day, night)


@pytest.mark.parametrize(("zero", "fill"), [(273.15, 0), (0, -9999), (0, 0)])
def test_undeclared_padding_is_nodata(zero, fill):
    night = NIGHT + zero
    night[:, :12] = fill
    result = ati(night=night)
    assert np.isnan(result.values_out[:, :12]).all() and "padding" in result.log.warnings
    assert result.values_out[:, 12:] == pytest.approx(EXPECTED[:, 12:], rel=1e-4)


def test_small_differences_are_nodata_and_counted():
    night = NIGHT.copy()
    night[0, :7] = DAY[0, :7] - [0.49, 0.2, 0, 0, -0.1, -3, 0.51]
    result = ati(night=night, DIFFERENCE=Path("delta.tif"))
    assert np.isnan(result.values_out).sum() == result["BELOW_FLOOR_COUNT"] == 6
    assert "6 pixels" in result.log.infos
    assert read(result["DIFFERENCE"])[0, 5] == pytest.approx(-3)


def test_albedo_raster_on_a_coarser_grid_with_zero_padding():
    albedo = np.full((8, 10), 0.1)
    albedo[:, :2] = 0
    result = ati(ALBEDO_RASTER=raster("a.tif", albedo, (WEST, 5, 0, NORTH, 0, -5)))
    assert np.isnan(result.values_out[:, :10]).all()
    assert result.values_out[:, 10:] == pytest.approx(0.9 / (14 + RAMP[:, 10:]), rel=1e-5)
    assert "aligned" in result.log.infos


def test_night_in_another_crs_is_aligned():
    warped = gdal.Warp("n4326.tif", raster("n.tif", NIGHT), dstSRS="EPSG:4326", resampleAlg="bilinear", dstNodata=-1)
    del warped
    assert ati(night=Path("n4326.tif")).values_out[3:-3, 3:-3] == pytest.approx(EXPECTED[3:-3, 3:-3], rel=1e-3)


def test_bands_are_chosen():
    both = raster("both.tif", [NIGHT, DAY])
    assert ati(both, both, DAY_BAND=2).values_out == pytest.approx(EXPECTED, rel=1e-5)


def test_mask_in_another_crs_and_what_is_outside_counts_for_nothing():
    night = NIGHT.copy()
    night[:, 15:] = 45
    result = ati(night=night, MASK=vector("m.gpkg", [(box(5, 10, 15, 30, "EPSG:4326"), {})], "EPSG:4326"))
    assert np.isfinite(result.values_out[10:30, 5:15]).all()
    assert (np.isfinite(result.values_out).sum(), result["BELOW_FLOOR_COUNT"]) == (200, 0)


def test_latitude_can_be_given_where_there_is_no_crs():
    day, night = (raster(f"{t}.tif", np.full((4, 4), float(t)), None) for t in (27, 15))
    parameters = {"MODEL": 3, "DAY_TIME": "1998-06-19T11:40Z"}
    with refused("LATITUDE"):
        ati(day, night, **parameters)
    assert ati(day, night, LATITUDE=52.59, **parameters).values_out == pytest.approx(94.42, rel=2e-4)


def test_refusals():
    day, night, percent = raster("d.tif", DAY), raster("n.tif", NIGHT), raster("a.tif", 20 + RAMP)
    far_mask = vector("m.gpkg", [(box(500, 500, 600, 600), {})])
    for message, parameters in {
        "swapped": {"day": night, "night": day},
        "different images": {"night": day},
        "needs DAY_TIME": {"MODEL": 2},
        "no UTC offset": {"MODEL": 2, "DAY_TIME": "2022-06-16T11:21"},
        "per cent": {"ALBEDO_RASTER": percent},
        "ALBEDO": {"ALBEDO": float("nan")},
        "no band 3": {"DAY_BAND": 3},
        "MASK.*does not overlap": {"MASK": far_mask},
    }.items():
        with refused(message):
            ati(**{"day": day, "night": night, **parameters})
