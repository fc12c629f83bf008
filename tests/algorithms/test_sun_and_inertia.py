import numpy as np
import pytest

from thermoprospect.algorithms.apparent_inertia import AtiModel, apparent_thermal_inertia, model_factor
from thermoprospect.algorithms.errors import ThermoError
from thermoprospect.algorithms.sun import parse_time, solar_factors, sun_position


@pytest.mark.parametrize(
    ("time", "latitude", "longitude", "expected"),
    [  # McManus (2004): elevation, azimuth, declination.
        ("1998-06-19T11:40Z", 52.59, -1.41, (60.39, 167.44, 23.42)),
        ("1998-08-05T09:08Z", 52.59, -1.41, (39.51, 117.07, 16.98)),
        ("1998-08-06T03:21Z", 52.59, -1.41, (-9.48, 45.57, 16.78)),
        ("1997-05-03T11:10Z", 53.83, -1.82, (50.48, 159.27, 15.76)),
        ("2001-08-22T14:30Z", 54.76, -2.17, (39.03, 225.75, 11.63)),
    ],
)
def test_published_sun_positions(time, latitude, longitude, expected):
    sun = sun_position(parse_time(time, "T"), latitude, longitude)
    assert (sun.elevation_deg, sun.azimuth_deg, sun.declination_deg) == pytest.approx(expected, abs=0.03)


@pytest.mark.parametrize(("declination", "expected"), [(23.42, (0.36461, 0.46839)), (16.99, (0.31595, 0.43423))])
def test_reference_solar_factors(declination, expected):
    factors = solar_factors(52.59, declination)
    assert (factors.mean, factors.first_harmonic) == pytest.approx(expected, abs=1e-5)


@pytest.mark.parametrize("latitude", [-90, -75, -33, 0, 52, 75, 90])
def test_solar_factors_equal_the_integrals_even_in_polar_day_and_night(latitude):
    hour = (np.arange(20000) + 0.5) / 20000 * 2 * np.pi
    a, b = np.radians([latitude, 20])
    cosine = np.maximum(np.sin(a) * np.sin(b) + np.cos(a) * np.cos(b) * np.cos(hour), 0)
    factors = solar_factors(latitude, 20)
    assert factors.mean == pytest.approx(cosine.mean(), abs=1e-6)
    assert factors.first_harmonic == pytest.approx(2 * (cosine * np.cos(hour)).mean(), abs=1e-6)


@pytest.mark.parametrize(("model", "expected"), list(zip(AtiModel, (0.064167, 15361, 5601, 94.42))))
def test_reference_ati(model, expected):
    factor = model_factor(model, solar_factors(52.59, 23.42))
    assert apparent_thermal_inertia(np.array([12.0]), 0.23, factor=factor)[0] == pytest.approx(expected, rel=1e-4)


def test_flux_ratio_divides_price_by_the_root_of_two_plus_root_two():
    assert model_factor(AtiModel.PRICE_1977) / model_factor(AtiModel.PRICE_1977, flux_ratio=1) == pytest.approx(
        1.847759
    )


def test_polar_night_is_refused():
    with pytest.raises(ThermoError, match="sun rises"):
        model_factor(AtiModel.PRICE_1985, solar_factors(80, -23))


@pytest.mark.parametrize(
    "text",
    [
        "2022-06-16T11:21-06:00",
        "2022-06-16 17:21Z",
        "2022-06-16T22:51:00.25+0530",
        "20220616T1921+02",
        " 2022-06-16 17:21 UTC",
    ],
)
def test_times(text):
    assert parse_time(text, "T").timestamp() == 1655400060


@pytest.mark.parametrize(
    "text", ["2022-06-16T11:21", "2022-06-16", "16/06/2022 11:21Z", "2022-02-30T11:21Z", "2022-06-16T11:21+25"]
)
def test_times_without_an_offset_or_sense_are_refused(text):
    with pytest.raises(ThermoError, match=r"DAY_TIME.*UTC offset"):
        parse_time(text, "DAY_TIME")
