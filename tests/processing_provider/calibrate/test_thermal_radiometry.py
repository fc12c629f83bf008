from pathlib import Path

import numpy as np
import pytest
from helpers.support import on_map, raster, read, refused, run, text_file
from qgis.core import QgsApplication
from scipy import constants, integrate

from thermoprospect.algorithms.radiometry.planck import ThermalBand, planck
from thermoprospect.algorithms.radiometry.thermal import fitted_transmittance
from thermoprospect.processing_provider.calibrate.radiance_to_temperature import LANDSAT


def band_radiance(celsius, low=8, high=14):
    """By quadrature from the physical constants."""
    h, c, k = constants.h, constants.c, constants.k

    def spectral(um):
        return 2 * h * c**2 / (um * 1e-6) ** 5 / np.expm1(h * c / (um * 1e-6 * k * (celsius + 273.15))) * 1e-6

    return integrate.quad(spectral, low, high)[0] / (high - low)


def row(*values, name="a.tif", **options):
    return raster(name, np.array([values], float), **options)


@pytest.mark.parametrize(("sensor", "expected"), [(3, (295.57, 290.44, 299.77)), (0, (293.15, 288.22, 297.18))])
def test_the_atm_values_of_mcmanus(sensor, expected):
    result = run("radiancetotemperature", INPUT=row(0.86, 0.79, 0.92), RADIANCE_UNIT=1, SENSOR=sensor)
    assert result.values_out[0] + 273.15 == pytest.approx(expected, abs=0.015)
    assert "±0.01 in emissivity changes it by ∓0.6" in result.log.infos


def test_published_exitances_and_radiant_temperatures():
    assert 0.97 * np.pi * planck(9.95, np.array([296, 288, 299])) == pytest.approx([28.3, 24.7, 29.7], abs=0.1)
    wavelengths = np.geomspace(2, 2000, 4000)
    total = integrate.simpson(planck(wavelengths, 288.0), x=wavelengths) * np.pi
    assert (np.array([0.97, 0.70, 0.05]) * total / constants.sigma) ** 0.25 == pytest.approx(
        [285.82, 263.43, 136.19], abs=0.01
    )


def test_counts_through_an_atmosphere_with_an_emissivity_raster():
    truth, emissivity = np.array([-30, 0, 21.37, 75]), np.array([0.99, 0.9, 0.95, 0.8])
    radiance = 1.2 + 0.8 * (emissivity * [band_radiance(t) for t in truth] + (1 - emissivity) * 3)
    options = {"GAIN": 0.002, "OFFSET": 0.5, "TRANSMITTANCE": 0.8, "PATH_RADIANCE": 1.2, "SKY_RADIANCE": 3}
    options.update(INPUT=row(*(radiance - 0.5) / 0.002), EMISSIVITY_RASTER=row(*emissivity, name="e.tif"))
    assert run("radiancetotemperature", **options).values_out[0] == pytest.approx(truth, abs=0.002)
    response = text_file("r.csv", "Antwort;Wavelength (nm)\n0,5;14000\n0,5;8000\n")
    assert run("radiancetotemperature", SENSOR=2, RESPONSE=response, **options).values_out[0] == pytest.approx(
        truth, abs=0.002
    )


def test_landsat_constants_describe_one_wavelength_each():
    for k1, k2 in LANDSAT.values():
        assert ThermalBand.of_constants(k1, k2).radiance(300) == pytest.approx(planck(14387.77 / k2, 300), rel=0.02)


def test_real_landsat_counts(field_data):
    path = field_data / "landsat_2002" / "july61.tif"
    result = run("radiancetotemperature", INPUT=path, SENSOR=5, EMISSIVITY=1, GAIN=0.067087, OFFSET=-0.07)
    np.testing.assert_allclose(
        result.values_out, 1282.71 / np.log(666.09 / (0.067087 * read(path) - 0.07) + 1) - 273.15, atol=0.002
    )


def test_an_implausible_result_names_the_unit():
    low, counts = row(0.86, 0.79), row(3e7, 3.1e7, name="c.tif")
    with refused(r"RADIANCE_UNIT.*: µW cm⁻² sr⁻¹ nm⁻¹ \(2\d °C\)"):
        run("radiancetotemperature", INPUT=low)
    with refused("GAIN and OFFSET"):
        run("radiancetotemperature", INPUT=counts)


@pytest.mark.parametrize(
    ("plates", "levels", "expected", "tolerance"),
    [  # Thomson (1972): computed values, then the middles of the ranges in Tables 2, 3 and 4.
        ((52.3, 56.2), (8, 11, 16, 23), (49.54, 51.69, 55.22, 60.04), 0.02),
        ((52.3, 56.2), (8, 11, 16, 23), (49.7, 51.75, 55.15, 59.95), 0.2),
        ((52.6, 56.2), (9, 11, 16, 18), (50.65, 51.95, 55.15, 56.4), 0.2),
        ((53.3, 56.6), (11, 16, 22), (52.6, 55.65, 59.3), 0.21),
    ],
)
def test_thomsons_plates(plates, levels, expected, tolerance):
    options = {"COLD_SIGNAL": 11, "HOT_SIGNAL": 16, "PLATE_EMISSIVITY": 0.9, "WAVELENGTH_MAX": 13.5, "UNIT": 3}
    result = run(
        "platecalibration",
        INPUT=row(*levels),
        COLD_TEMPERATURE=plates[0],
        HOT_TEMPERATURE=plates[1],
        HOUSING_TEMPERATURE=46.13,
        **options,
    )
    assert result.values_out[0] * 1.8 + 32 == pytest.approx(expected, abs=tolerance)


def test_sugiuras_correction():
    raw, shares = row(30, 30, 10, 21), row(0.6, 0.8, 0.8, 0.3, name="t.tif")
    assert run("airpathcorrection", INPUT=raw, AIR_TEMPERATURE=21, TRANSMITTANCE_RASTER=shares).values_out[
        0
    ] == pytest.approx([35.62, 32.14, 7.05, 21], abs=0.006)
    assert run("airpathcorrection", INPUT=raw, AIR_TEMPERATURE=294.15, TRANSMITTANCE=0.75, EMISSIVITY=0.8).values_out[
        0, 0
    ] == pytest.approx(35.62, abs=0.006)
    table = text_file("t.csv", "distance,tau %\n0,100\n200,60\n")
    distances = row(200, 100, 100, 50, name="d.tif")
    result = run(
        "airpathcorrection", INPUT=raw, AIR_TEMPERATURE=21, DISTANCE_RASTER=distances, TRANSMITTANCE_TABLE=table
    )
    assert result.values_out[0] == pytest.approx([35.62, 32.14, 7.05, 21], abs=0.006)


def test_the_makers_fit():
    assert fitted_transmittance(100, 20, 50) == pytest.approx(0.9375, abs=1e-4)
    corrected = run("airpathcorrection", INPUT=row(40), AIR_TEMPERATURE=20, DISTANCE=100).values_out[0, 0]
    assert 0.9375 * band_radiance(float(corrected)) + 0.0625 * band_radiance(20) == pytest.approx(
        band_radiance(40), rel=5e-5
    )


def test_values_outside_the_formulae_are_refused_by_name():
    raw, table = row(30, 25), text_file("t.csv", "72,0.88\n188,0.83\n")
    for message, options in {
        "DISTANCE is 9000 m": {"DISTANCE": 9000, "HUMIDITY": 95, "AIR_TEMPERATURE": 33},
        "covers 72 to 188": {"DISTANCE": 300, "TRANSMITTANCE_TABLE": table},
        "either TRANSMITTANCE": {},
        "AIR_TEMPERATURE": {"DISTANCE": 50, "AIR_TEMPERATURE": 85},
    }.items():
        with refused(message):
            run("airpathcorrection", **{"INPUT": raw, "AIR_TEMPERATURE": 20, **options})
    with refused("HOT_TEMPERATURE must"):
        run("platecalibration", INPUT=raw, COLD_SIGNAL=1, HOT_SIGNAL=2, COLD_TEMPERATURE=20, HOT_TEMPERATURE=10)


@pytest.mark.parametrize("key", ["COLD_SIGNAL", "COLD_TEMPERATURE", "HOT_SIGNAL", "HOT_TEMPERATURE"])
def test_a_required_number_left_as_the_dialog_opens_is_refused(key):
    algorithm = QgsApplication.processingRegistry().algorithmById("thermoprospect:platecalibration")
    plates = {"COLD_SIGNAL": 10, "HOT_SIGNAL": 200, "COLD_TEMPERATURE": 5, "HOT_TEMPERATURE": 30}
    image, untouched = row(50), algorithm.parameterDefinition(key).defaultValueForGui() or 0
    with refused(f"{key} is needed"):
        run("platecalibration", INPUT=image, **{**plates, key: untouched})


def test_correcting_after_an_empirical_line_is_warned_of():
    targets = text_file(
        "t.csv", "x,y,t\n" + "".join(f"{x},{y},{t}\n" for (x, y), t in zip(on_map([(0.5, 0.5), (1.5, 0.5)]), (15, 30)))
    )
    line = run("elctemperature", INPUT=row(100, 200), TARGETS=targets, VALUE_FIELD="t", OUTPUT=Path("line.tif"))
    assert "not both" in run("airpathcorrection", INPUT=line["OUTPUT"], AIR_TEMPERATURE=20, DISTANCE=50).log.warnings
