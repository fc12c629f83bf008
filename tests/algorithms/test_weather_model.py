"""The half-space and a station's record, against formulae and synthetic weather at 45° N on the meridian."""

from dataclasses import replace
from datetime import datetime, timezone

import numpy as np
import pytest

from thermoprospect.algorithms.errors import ThermoError
from thermoprospect.algorithms.weather.fitting import BARE_GROUND, Scene, fit_scene, fit_station
from thermoprospect.algorithms.weather.half_space import Exchange, Ground, HalfSpace
from thermoprospect.algorithms.weather.record import (
    Readings,
    Record,
    about_flights,
    check_air_unit,
    check_clock,
    sun_vectors,
)
from thermoprospect.algorithms.weather.sharpening import sharpened
from thermoprospect.algorithms.weather.stamps import Stamps, centred, likeliest_stamps, period_sums

SIGMA, OMEGA, PLACE = 5.670374e-8, 2 * np.pi / 86400, (45.0, 0.0)
START = datetime(2021, 6, 12, tzinfo=timezone.utc).timestamp()
"""Solar noon is at 12:00 on these days."""
TIMES = START + 600.0 * np.arange(3 * 144 + 1)
FLIGHTS = (START + 37 * 3600, START + 52 * 3600)
DECLINATION = np.radians(23.2)
CLEAR = 0.75 * 1320 * np.sqrt(0.5) * np.maximum(np.sin(DECLINATION) - np.cos(DECLINATION) * np.cos(OMEGA * TIMES), 0)
DAILY_AIR = 290 - 5 * np.cos(OMEGA * (TIMES - 3 * 3600))


def record(sunshine=CLEAR, air=DAILY_AIR, wind=2.0, sky=320.0):
    columns = (None if each is None else Readings(TIMES, each + 0 * TIMES) for each in (sunshine, air, wind, sky))
    return Record("“w”", timezone.utc, *columns, span_s=(TIMES[0], TIMES[-1]))


def model(weather, emissivity=0.95):
    return HalfSpace(weather, FLIGHTS, PLACE, emissivity, 0.15)


def hourly(values, stamp):
    means = ((values[1:] + values[:-1]) / 2).reshape(-1, 6).mean(axis=1)
    return Readings(START + 3600 * (np.arange(72) + stamp), means)


def test_the_sun_stands_in_the_south_at_noon():
    east, north, up = sun_vectors(np.array([START + 12 * 3600]), *PLACE)[:, 0]
    assert (east, north, up) == pytest.approx((0, -1320 * np.sin(np.radians(21.8)), 1320 * 0.9285), abs=5)


@pytest.mark.parametrize("inertia", [300, 2000])
def test_a_daily_wave_of_the_air_reaches_the_ground_as_theory_says(inertia):
    """Without radiation the surface follows the air by h / (h + P √(iω))."""
    half_space = model(record(sunshine=0), emissivity=0)
    found = half_space.temperatures_k(Ground(inertia, 0.2), Exchange(4, 3, 0), half_space.flights)[:, 0]
    wave = 10 / (10 + inertia * np.sqrt(1j * OMEGA)) * np.exp(1j * OMEGA * (np.array(FLIGHTS) - 3 * 3600))
    assert found == pytest.approx(290 - 5 * wave.real, abs=0.03)


@pytest.mark.parametrize("north", [0, -0.37])
def test_ground_without_inertia_is_in_balance(north):
    """At 13:00, on level ground and on a slope of 22° to the south."""
    half_space = model(record(air=290))
    exchange = Exchange(1, 2, 1.5, sky_w_m2=10)
    (kelvin,) = half_space.temperatures_k(Ground(1, 0.2, 0, north), exchange, half_space.flights[:1])[0]
    latitudes = np.radians(45) + np.arcsin([0, north])
    level, tilted = np.sin(latitudes) * np.sin(DECLINATION) + np.cos(latitudes) * np.cos(DECLINATION) * 0.9659
    sunshine = 0.75 * 1320 * (0.85 * tilted + 0.15 * level * (1 + np.sqrt(1 - north**2)) / 2)
    lost = 0.95 * (SIGMA * kelvin**4 - 330) + (5 + 1.5 * np.cbrt(kelvin - 290)) * (kelvin - 290)
    assert lost == pytest.approx(0.8 * sunshine, rel=0.005)


@pytest.mark.parametrize(("share", "cloud"), [(1, 0), (0.35 / 0.75, 0.5), (0, 1)])
def test_the_estimated_sky_rises_with_cloud(share, cloud):
    """Dilley and O'Brien's formula gives 322 W m⁻² for air at 290 K with a dew point of 15 °C."""
    sky = model(record(sunshine=share * CLEAR, air=290, sky=None)).steps.sky_w_m2
    assert np.median(sky) == pytest.approx(cloud * SIGMA * 290**4 + (1 - cloud) * 322, abs=2)


def test_cloud_at_the_flight_is_measured_against_other_days():
    assert model(record()).shortfall == pytest.approx(0, abs=0.01)
    assert model(record(CLEAR * np.where(abs(TIMES - FLIGHTS[0]) < 3600, 0.6, 1))).shortfall == pytest.approx(
        0.4, abs=0.01
    )


def test_a_station_gives_back_its_inertia_and_exchange():
    weather, true = record(wind=2 + 1.5 * np.sin(TIMES / 9000)), Exchange(1.0, 4.0, 1.5)
    half_space = model(weather)
    surface = half_space.temperatures_k(Ground(600, 0.2), true, list(range(len(half_space.ends_s))))[:, 0]
    found = fit_station(half_space, replace(weather, surface_k=Readings(half_space.ends_s, surface)), 0.2, BARE_GROUND)
    assert (found.inertia, found.exchange.windy) == pytest.approx((600, 4), rel=0.04) and found.rms_k < 0.1


@pytest.mark.parametrize("offset_k", [0, 3])
def test_a_scene_shows_how_much_too_warm_its_images_are(offset_k):
    half_space = model(record())
    day, night = half_space.temperatures_k(Ground(800, 0.2), BARE_GROUND, half_space.flights)[:, 0] + offset_k
    doubts = {"exchange_doubt": 0.01, "image_doubt_k": 10, "sky_measured": True}
    found = fit_scene(half_space, Scene(day, night, 0.2), BARE_GROUND, None, **doubts)
    assert found.offset_k == pytest.approx(offset_k, abs=0.1) and not found.steadied
    assert found.gains[0] == pytest.approx(1, abs=0.01) and found.gains[1] < 0.97 and found.gains[2] > 1.03


def test_means_between_times():
    peak = Readings(np.array([0.0, 10, 20]), np.array([0.0, 10, 0]))
    assert peak.means(np.array([0.0, 5, 15, 20])) == pytest.approx([2.5, 7.5, 2.5])


@pytest.mark.parametrize(("stamp", "stamps"), [(0, Stamps.START), (0.5, Stamps.MOMENT), (1, Stamps.END)])
def test_the_sun_tells_how_means_are_stamped(stamp, stamps):
    sunshine = hourly(CLEAR, stamp)
    assert {likeliest_stamps(sunshine, PLACE, usual) for usual in Stamps} == {stamps}
    moved = centred(replace(record(), sunshine_w_m2=sunshine, all_means=False), stamps)
    assert (moved.sunshine_w_m2.seconds[0], moved.air_k.seconds[0]) == (START + 1800, START)


def test_sharpening_restores_what_hourly_means_blunt():
    air = 290 + 5 * np.sin(4 * OMEGA * TIMES)
    found = sharpened(replace(record(), air_k=hourly(air, 0.5), sunshine_w_m2=hourly(CLEAR, 0.5)))
    assert found.air_k.at(TIMES[20:-20]) == pytest.approx(air[20:-20], abs=0.1)  # Straight lines miss by 0.8 K.
    assert found.sunshine_w_m2.values.min() >= 0


def test_running_totals_become_sums():
    sums = hourly(CLEAR, 1)
    totals = sums.values.reshape(3, 24).cumsum(axis=1).ravel()
    assert period_sums(sums.seconds, totals)[1:] == pytest.approx(sums.values[1:])
    assert period_sums(sums.seconds, sums.values) is None
    totals[12] = -9999  # Neither that hour nor the next has a sum.
    expected = np.where(np.isin(np.arange(72), (0, 12, 13)), np.nan, sums.values)
    assert period_sums(sums.seconds, totals) == pytest.approx(expected, nan_ok=True)


@pytest.mark.parametrize(("steps", "message"), [(6, "1.0 hours later"), (-12, "2.0 hours earlier")])
def test_a_wrong_clock(steps, message):
    assert check_clock(record(), *PLACE) == []
    with pytest.raises(ThermoError, match=message):
        check_clock(record(np.roll(CLEAR, steps)), *PLACE)


def with_gap(start_h, end_h):
    kept = (start_h * 3600 >= TIMES - START) | (end_h * 3600 <= TIMES - START)
    return about_flights(replace(record(), air_k=Readings(TIMES[kept], DAILY_AIR[kept])), FLIGHTS)


def test_gaps_are_bridged_left_behind_or_refused():
    assert "120 minutes" in with_gap(40, 42)[1][0] and with_gap(40, 40.4)[1] == []
    later, warnings = with_gap(10, 20)
    assert later.span_s == (START + 20 * 3600, TIMES[-1]) and "only 17 hours" in warnings[0]
    assert with_gap(60, 66)[0].span_s == (START, START + 60 * 3600)
    with pytest.raises(ThermoError, match="no air temperature from 2021-06-13T16:00"):
        with_gap(40, 44)


def test_air_without_a_unit_is_held_against_the_ground():
    """It reads 23, which is -5 °C if that is Fahrenheit."""
    guessed = replace(record(air=296.15), unit_is_guessed=True)
    with pytest.raises(ThermoError, match="As Fahrenheit that would be -5 °C"):
        check_air_unit(guessed, FLIGHTS[1], 266)
    assert check_air_unit(guessed, FLIGHTS[1], 290) is check_air_unit(record(air=296.15), FLIGHTS[1], 266) is None


def test_four_days_before_the_first_flight_and_two_after_the_last_are_used():
    days = np.arange(30.0)
    assert Readings(86400 * days, days).near((86400 * 12.5, 86400 * 10.5)).values.tolist() == [*range(7, 15)]
