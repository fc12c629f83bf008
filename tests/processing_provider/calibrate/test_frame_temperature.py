"""Cameras' frames in °C, against their makers' exports and against frames made from known ground."""

from pathlib import Path

import numpy as np
import pytest
from helpers.cameras import dji_jpeg, flir_jpeg, flir_signal, from_radiance, h20t_jpeg, jpeg, m3t_jpeg, radiance
from helpers.support import raster, read, refused, run

GROUND = np.random.default_rng(0).uniform(-10, 55, (120, 160))


def celsius(path, **options):
    return run("frametemperature", INPUT=path, **options).values_out


@pytest.mark.parametrize(
    ("name", "scale", "within_k"), [("h20t_winter", 1, 0.2), ("h20t_third", 10, 0.2), ("m2ea", 1, 0.55)]
)
def test_against_the_makers_exports(field_data, name, scale, within_k):
    result = run("frametemperature", INPUT=field_data / f"frames/{name}.jpg")
    assert np.abs(result.values_out - read(field_data / f"frames/{name}_sdk.tif") / scale).max() < within_k
    assert ("approximate" in result.log.warnings) == (name == "m2ea")


def test_the_warning_about_distance_gives_the_true_difference(field_data):
    result = run("frametemperature", INPUT=field_data / "frames/h20t_summer.jpg", EMISSIVITY=0.98, DISTANCE=25)
    assert (
        f"{np.mean(read(field_data / 'frames/h20t_summer_sdk.tif') - result.values_out):.1f} K" in result.log.warnings
    )


def test_real_frames_of_other_makers(field_data):
    frame = field_data / "frames/xt2_a.tiff"
    assert celsius(frame) == pytest.approx(read(frame) * 0.04 - 273.15, abs=1e-3)
    with refused("cannot be decoded"):
        celsius(field_data / "frames/infiray_p2.jpg")


@pytest.mark.parametrize("bad_spots", [0, 3])
def test_an_h20t_frame(bad_spots):
    assert celsius(h20t_jpeg("a.jpg", GROUND, bad_spots)) == pytest.approx(GROUND, abs=0.1)


def test_an_h20t_frame_of_uniform_ground_keeps_its_contrast():
    assert celsius(h20t_jpeg("a.jpg", 10 + GROUND / 200)).std() == pytest.approx(GROUND.std() / 200, rel=0.15)


def test_a_mavic_frame():
    assert celsius(m3t_jpeg("a.jpg", GROUND)) == pytest.approx(GROUND, abs=0.3)


@pytest.mark.parametrize("camera", [h20t_jpeg, lambda name, c: flir_jpeg(name, flir_signal(c)), raster])
def test_emissivity_and_distance(camera):
    """At 100 m, 20 °C and 50 % the makers' formula passes 0.9375. The H20T has allowed for 5 m, which is 0.983."""
    received = 0.9375 * (0.9 * radiance(GROUND) + 0.1 * radiance(-20)) + 0.0625 * radiance(20)
    if camera is h20t_jpeg:
        received = (received - 0.017 * radiance(23)) / 0.983
    settings = {"EMISSIVITY": 0.9, "DISTANCE": 100, "HUMIDITY": 50, "AIR_TEMPERATURE": 20, "REFLECTED_TEMPERATURE": -20}
    path = camera("a.tif" if camera is raster else "a.jpg", from_radiance(received))
    # FLIR's converters take the path in two halves, which lose more.
    assert celsius(path, **settings) == pytest.approx(GROUND, abs=0.3 if camera in (raster, h20t_jpeg) else 1.3)


def test_frames_without_a_known_scale_are_refused():
    xt_s = np.kron(3000 + 10 * GROUND[:64, :80], np.ones((8, 8)))
    frames = (
        m3t_jpeg("a.jpg", GROUND, b"girp"),
        h20t_jpeg("b.jpg", GROUND, bad_spots=16),
        dji_jpeg("c.jpg", xt_s, segments=[(0xE3, bytes(32768))], raw_in=0xE4),
    )
    for path in frames:
        with refused("scale is not known"):
            celsius(path)
    signal = run("filter", INPUT=frames[-1], SIZE=3).values_out
    assert signal[4::8, 4::8] == pytest.approx(np.floor(xt_s[4::8, 4::8]), abs=0.01)


def test_thermal_data_of_an_unknown_maker_is_named():
    Path("card").mkdir()
    grey = np.clip(100 + GROUND, 0, 255).astype(np.uint8)
    path = jpeg("card/a.jpg", grey, [(0xE6, bytes(256 * 192))] * 2)
    for algorithm in ("frametemperature", "thermallevels"):
        with refused("cannot be decoded"):
            run(algorithm, INPUT=path)
    with refused("1 × thermal data in a format that cannot be decoded"):
        run("flightmosaic", FOLDER=Path("card"))
