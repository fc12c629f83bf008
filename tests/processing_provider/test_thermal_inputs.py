"""What stands where a thermal raster is wanted: cameras' JPEGs, pictures, and values in doubtful units."""

import os
import re
import struct
import tarfile
from pathlib import Path

import numpy as np
import pytest
from helpers.cameras import dji_jpeg, false_colours, flir_jpeg, flir_signal, jpeg
from helpers.every_algorithm import DAY as SCENE, inputs
from helpers.support import raster, read, refused, run, text_file
from osgeo import gdal

from thermoprospect.algorithms.images import Window
from thermoprospect.geodata.rasters.raster import Raster, RasterSource

RNG = np.random.default_rng(0)
DAY, NIGHT = RNG.normal(23, 2.5, (120, 160)), RNG.normal(8, 1.5, (120, 160))
THERMAL = [
    "elctemperature",
    "survey",
    "ati",
    "thermalinertia",
    "thermallevels",
    "airpathcorrection",
    "platecalibration",
    "radiancetotemperature",
    "groundregression",
]


def as_celsius(path, **options):
    return run("airpathcorrection", INPUT=path, AIR_TEMPERATURE=20, TRANSMITTANCE=1, EMISSIVITY=1, **options)


@pytest.mark.parametrize("png", [False, True])
def test_a_flir_jpeg_gives_celsius(png):
    assert as_celsius(flir_jpeg("a.jpg", flir_signal(DAY), png=png)).values_out == pytest.approx(DAY, abs=0.02)


def test_the_cameras_settings_count_as_in_another_converter():
    raw = np.tile(np.array([2500, 3000, 3500, 4200], np.uint16), (16, 4))
    path = flir_jpeg("a.jpg", raw, settings=(0.9, 60, 263.15, 295.15, 303.15, 0.8, 0.8))
    assert as_celsius(path).values_out[0, :4] == pytest.approx([-5.201, 13.802, 29.581, 48.42], abs=0.02)  # By flyr.


def test_a_real_flir_frame(field_data):
    with tarfile.open(field_data / "flights/wheat_flir.tar.xz") as archive:
        first = next(member for member in archive if member.name.endswith("DJI_0001.jpg"))
        Path("a.jpg").write_bytes(archive.extractfile(first).read())
    found = as_celsius(Path("a.jpg")).values_out[[0, 100, 256, 511], [0, 200, 320, 639]]
    assert found == pytest.approx([18.120, 18.567, 18.856, 15.301], abs=0.02)  # By flyr, from what ExifTool reads.


@pytest.mark.parametrize("enlarged", [1, 2])
def test_a_dji_jpeg_is_signal_for_targets_placed_on_its_picture(enlarged):
    raw = np.round(17000 + 50 * DAY)
    path = dji_jpeg("a.jpg", raw, enlarged)
    with refused("raw signal.*Calibrate"):
        as_celsius(path)
    spots = [(10, 20), (50, 90), (100, 30), (150, 100)]
    rows = "".join(f"{(x + 0.5) * enlarged},{-(y + 0.5) * enlarged},{DAY[y, x]}\n" for x, y in spots)
    result = run("elctemperature", INPUT=path, TARGETS=text_file("t.csv", "x,y,t\n" + rows), VALUE_FIELD="t")
    assert result.values_out == pytest.approx(DAY, abs=0.05)


@pytest.mark.parametrize("name", ["h20t_summer", "h20t_winter", "m2ea"])
def test_real_dji_signal_rises_with_the_makers_temperature(field_data, name):
    signal = Raster(RasterSource(str(field_data / f"frames/{name}.jpg"), name)).read(Window(0, 0, 640, 512))
    truth = read(field_data / f"frames/{name}_sdk.tif")
    assert np.corrcoef(signal.ravel(), truth.ravel())[0, 1] > 0.99


def test_a_truncated_radiometric_jpeg():
    path = flir_jpeg("a.jpg", flir_signal(DAY))
    os.truncate(path, 20_000)
    with refused("truncated"):
        as_celsius(path)


@pytest.mark.slow
@pytest.mark.parametrize("algorithm", THERMAL)
def test_false_colours_are_refused(algorithm):
    parameters = inputs(algorithm)
    picture = raster("picture.tif", false_colours(SCENE))
    with refused("is a colour picture"):
        run(algorithm, **{**parameters, next(iter(parameters)): picture})


def test_other_colour_pictures_are_refused_and_grey_ones_are_signal():
    parameters = inputs("elctemperature")
    colours, grey = false_colours(SCENE), np.clip(SCENE * 4, 0, 255).astype(np.uint8)
    paletted = gdal.Open(raster("palette.tif", grey), gdal.GA_Update)
    table = gdal.ColorTable()
    table.CreateColorRamp(0, (0, 0, 255), 255, (255, 0, 0))
    paletted.GetRasterBand(1).SetColorTable(table)
    del paletted
    moved = {**inputs("warpbygcps"), "MOVING": raster("rgb.tif", colours), "OUTPUT": Path("warped.tif")}
    for path in (Path("palette.tif"), jpeg("photo.jpg", colours), run("warpbygcps", **moved)["OUTPUT"]):
        with refused("is a colour picture"):
            run("elctemperature", **{**parameters, "INPUT": path})
    result = run("elctemperature", **{**parameters, "INPUT": raster("grey.tif", np.array([grey] * 3))})
    assert result["GAIN"] == pytest.approx(0.25, rel=0.1)


SCALES = {
    5: lambda celsius: 10 * celsius,
    6: lambda celsius: (celsius + 273.15 - 149) / 0.00341802,
    7: lambda celsius: (celsius + 273.15) / 0.04,
    8: lambda celsius: (celsius + 100) / 0.01,
}


@pytest.mark.slow
@pytest.mark.parametrize("unit", SCALES)
def test_counts_are_read_when_set_and_never_guessed(unit):
    path = raster("a.tif", np.round(SCALES[unit](DAY)).astype(np.int32))
    assert as_celsius(path, UNIT=unit).values_out == pytest.approx(DAY, abs=0.051)
    with refused(r"(?s)(?=.*Unit \(UNIT\)).*23 °C as "):
        as_celsius(path)


@pytest.mark.parametrize(
    ("values", "right"),
    [
        (SCALES[5](DAY), "23 °C as Tenths"),
        (np.round(SCALES[5](DAY + 7)), "30 °C as Tenths"),
        (np.round(SCALES[5](DAY - 19)), "4 °C as Tenths"),
        (np.round(SCALES[6](DAY - 31)), "-8 °C as Landsat"),
    ],
)
def test_a_far_more_sensible_reading_is_asked_about(values, right):
    path = raster("a.tif", values)
    with refused(right):
        as_celsius(path)


def test_a_reading_that_is_as_sensible_draws_a_warning_and_others_none():
    assert "10 °C as Fahrenheit" in as_celsius(raster("a.tif", DAY + 27)).log.warnings
    for values in (DAY, NIGHT, DAY + 273.15, np.round(100 * (DAY + 273.15))):
        assert not as_celsius(raster("b.tif", values)).log.warnings


def test_day_and_night_must_fit_together():
    day, night = raster("d.tif", DAY + 300), raster("n.tif", NIGHT + 245)
    with refused(r"hardly fit one day.*Day unit \(DAY_UNIT\)"):
        run("ati", DAY=day, NIGHT=night)
    assert "hardly fit" in run("ati", DAY=day, NIGHT=night, DAY_UNIT=2, NIGHT_UNIT=2).log.warnings


@pytest.mark.slow
def test_messages_give_labels_and_reports_no_keys():
    Path("DAY_UNIT").mkdir()
    day = raster("DAY_UNIT/MASK.tif", SCENE * 1.8 + 32)
    result = run("survey", DAY=day, NIGHT=inputs("ati")["NIGHT"], ALIGN=False, OUTPUT_FOLDER=Path("out"))
    assert "Day image (DAY) “MASK”" in result.log.warnings and "Set Day unit (DAY_UNIT)" in result.log.warnings
    report = re.sub(r"<[^>]*>", " ", Path(result["REPORT"]).read_text(encoding="utf-8"))
    assert "Set Day unit." in report and "Day image “MASK”" in report
    assert set(re.findall(r"\b[A-Z_]{3,}\b", report)) <= {"ATI", "CRS", "MASK", "WGS", "UTM"}
    assert np.isfinite(read("out/day_corrected.tif")).all()


@pytest.mark.parametrize("big", ["NO", "YES"])
def test_a_tiff_with_its_bits_reversed(big):
    """As some converters of DJI's frames write it. Its tag of planar configuration becomes a fill order of 2."""
    values = DAY.astype("<f4")
    data = Path(raster("a.tif", values, None, options=[f"BIGTIFF={big}"])).read_bytes()
    tag = struct.Struct("<HHQH" if big == "YES" else "<HHIH")
    reversed_bits = np.packbits(np.unpackbits(values.view(np.uint8)), bitorder="little").tobytes()
    data = data.replace(tag.pack(284, 3, 1, 1), tag.pack(266, 3, 1, 2)).replace(values.tobytes(), reversed_bits)
    Path("a.tif").write_bytes(data)
    assert reversed_bits in data and as_celsius(Path("a.tif")).values_out == pytest.approx(DAY, abs=0.01)
