import re
from pathlib import Path

import numpy as np
import pytest
from helpers.support import box, raster, read, refused, run, text_file, vector
from osgeo import gdal

from thermoprospect.algorithms.errors import ThermoError
from thermoprospect.algorithms.radiometry.bands import Preset
from thermoprospect.geodata.formats.spectra import read_spectra
from thermoprospect.geodata.rasters.raster import Raster, RasterSource
from thermoprospect.geodata.rasters.wavelengths import passbands

NM = np.arange(400, 1001, 5)
LEVELS = {"dark": 0.04, "grey": 0.2, "bright": 0.5}
CENTRES = np.array([480, 660, 840])


def curve(level, nm):
    return level * (1 + (nm - 400) / 1000)


def scene():
    """Three targets side by side in three reflective bands and a thermal one. Returns the truth too."""
    truth = np.array([[np.repeat([curve(level, nm) for level in LEVELS.values()], 4)] * 4 for nm in CENTRES])
    counts = np.concatenate([truth * np.reshape([900, 700, 500], (3, 1, 1)) + 30, np.full((1, 4, 12), 77)])
    targets = vector("t.gpkg", [(box(4 * i, 0, 4 * i + 4, 4), {"n": name}) for i, name in enumerate(LEVELS)])
    return {
        "INPUT": raster("a.tif", counts),
        "TARGETS": targets,
        "NAME_FIELD": "n",
        "WAVELENGTHS": "450-510, 660, 0.84, 10",
    }, truth


def one_table():
    rows = "".join(f"{nm / 1000}\t" + "\t".join(str(100 * curve(v, nm)) for v in LEVELS.values()) + "\n" for nm in NM)
    return text_file("s.txt", "Wavelength\tDark\tGrey\tBright\n" + rows)


def a_folder():
    Path("s").mkdir()
    text_file(
        "s/dark.sig",
        "/*** Spectra Vista SIG Data ***/\nfactors= 1,1, 1,0\ndata=\n"
        + "".join(f"{nm},0  9,1  3,2  {100 * curve(0.04, nm):.4f}\n".replace(".", ",") for nm in NM),
    )
    text_file(
        "s/grey.sed",
        "Version: 2.2\nData:\nWvl\tRad. (Ref.)\tReflect. %\n"
        + "".join(f"{nm}\t5\t{100 * curve(0.2, nm)}\n" for nm in NM[::-1]),
    )
    for repeat, level in enumerate((0.48, 0.52)):
        text_file(
            f"s/bright_{repeat}.asd.txt", "Wavelength;x.asd\n" + "".join(f"{nm}; {curve(level, nm)}\n" for nm in NM)
        )
    text_file("s/notes.txt", "Sunny all day")
    return Path("s")


@pytest.mark.parametrize("spectra", [one_table, a_folder])
def test_reflectance_is_recovered_and_saved_coefficients_repeat_it(spectra):
    parameters, truth = scene()
    result = run("elcreflectance", SPECTRA=spectra(), COEFFICIENTS=Path("c.csv"), REPORT=Path("r.html"), **parameters)
    assert result.values_out[:3] == pytest.approx(truth, abs=1e-5) and (result.values_out[3] == 77).all()
    assert "passed through unchanged: 4." in result.log.warnings and "data:image/png" in Path("r.html").read_text()
    again = run("applycoefficients", INPUT=parameters["INPUT"], COEFFICIENTS=Path("c.csv"), OUTPUT=Path("again.tif"))
    np.testing.assert_array_equal(again.values_out, result.values_out)
    albedo = run("albedo", INPUT=again["OUTPUT"], OUTPUT=Path("albedo.tif")).values_out
    assert (truth[0] < albedo).all() and (albedo < truth[2]).all()


def test_coefficient_format_1_stays_readable():
    saved = text_file(
        "c.csv",
        "# ThermoProspect coefficients format "
        "1\nband,wavelength_um,gain,offset\n1,4.8e-01,2.0e-03,-1.0e-01\n2,1.0e+01,,\n",
    )
    assert run(
        "applycoefficients", INPUT=raster("a.tif", np.full((2, 1, 1), 200.0)), COEFFICIENTS=saved
    ).values_out.ravel() == pytest.approx([0.3, 200])


def test_one_target_gives_a_line_through_zero_and_flat_field_a_ratio():
    parameters, truth = scene()
    counts, grey = read(parameters["INPUT"]), vector("g.gpkg", [(box(4, 0, 8, 4), {"n": "grey"})])
    result = run("elcreflectance", SPECTRA=one_table(), **{**parameters, "TARGETS": grey})
    assert result.values_out[:3] == pytest.approx((counts / counts[:, :1, 5:6])[:3] * truth[:, :1, 5:6], abs=1e-5)
    assert run("flatfield", INPUT=parameters["INPUT"], TARGETS=grey).values_out == pytest.approx(
        counts / counts[:, :1, 5:6]
    )


def test_refusals():
    parameters, table, lone = scene()[0], one_table(), text_file("dark.csv", "400,0.1\n900,0.1")
    for message, changes in {
        "nothing for these targets: grey, bright": {"SPECTRA": lone},
        "4 bands, but WAVELENGTHS gives 2": {"WAVELENGTHS": "500 600"},
        "no wavelength": {"WAVELENGTHS": ""},
    }.items():
        with refused(message):
            run("elcreflectance", **{**parameters, "SPECTRA": table, **changes})
    with refused("not reflectance"):
        run("albedo", INPUT=parameters["INPUT"], WAVELENGTHS=parameters["WAVELENGTHS"])


def test_albedo():
    bands = np.reshape([0.1, 0.9, 0.2, 0.4, 0.3, 0.15], (6, 1, 1))
    liang = 0.356 * 0.1 + 0.130 * 0.2 + 0.373 * 0.4 + 0.085 * 0.3 + 0.072 * 0.15 - 0.0018
    assert run("albedo", INPUT=raster("a.tif", bands), SENSOR=2, METHOD=1).values_out == pytest.approx(liang)
    assert run("albedo", INPUT=raster("a.tif", bands * 0 + 0.3), SENSOR=2).values_out == pytest.approx(0.3)
    # A little under half of sunlight at the ground lies below 700 nm.
    assert (
        0.42
        < run("albedo", INPUT=raster("a.tif", np.reshape([1.0, 0], (2, 1, 1))), WAVELENGTHS="650 750").values_out
        < 0.52
    )


def test_emissivity_is_continuous():
    ndvi = np.linspace(-0.2, 0.9, 1101)
    bands = np.array([0.2 * (1 - ndvi), 0.2 * (1 + ndvi)])[:, None]
    values = run("emissivity", INPUT=raster("a.tif", bands), WAVELENGTHS="660 840").values_out[0]
    assert values[[0, 400, 550, 700, 1100]] == pytest.approx([0.97, 0.97, 0.975, 0.99, 0.99], abs=1e-6)
    assert np.abs(np.diff(values)).max() < 2e-4


def test_real_spectra(field_data):
    def only(name):
        (spectrum,) = read_spectra(str(field_data / "spectra" / name))
        assert (np.diff(spectrum.wavelengths_um) > 0).all()
        return spectrum

    firsts = {
        "1566060_09506_working.sed": (0.35, 0.233105),
        "wyken1_049.sig": (0.3396, 0.0265),
        "ribb00003.asd.txt": (0.35, 0.0116243),
    }
    for name, expected in firsts.items():
        assert (only(name).wavelengths_um[0], only(name).reflectance[0]) == pytest.approx(expected, rel=1e-5)
    np.testing.assert_array_equal(
        *(only(f"250527_0942_R001_T002-{language}.sig").reflectance for language in ("de", "en"))
    )
    library = read_spectra(str(field_data / "spectra" / "atsc15_targets_avg_all_envi.sli"))
    assert {each.name: np.median(each.reflectance) for each in library} == pytest.approx(
        {"Black": 0.052, "Grey": 0.101, "White": 0.627}, abs=0.002
    )
    with pytest.raises(ThermoError, match="no reflectance column"):
        only("1566060_15025_not_working.sed")


@pytest.mark.parametrize(
    ("name", "first"), [("ang20160910t185702_2rdn_img", 0.37644), ("ang20170323t202244_rdn_7000-7010", 0.37686)]
)
def test_wavelengths_of_real_cubes(field_data, name, first):
    bands = passbands(Raster(RasterSource(str(field_data / "envi" / name), "X")), "", Preset.METADATA)
    assert len(bands) == 425 and bands[0].centre_um == pytest.approx(first) and bands[0].width_um < 0.011


def test_pasadena(field_data):
    files = sorted((field_data / "elc_pasadena" / "remote").iterdir())
    names = [file.stem.rpartition("_")[2].replace("darklot", "DarkTarget") for file in files]
    radiance, nm = np.array([np.loadtxt(file)[:, 1] for file in files]), np.loadtxt(files[0])[:, 0]
    targets = vector("t.gpkg", [(box(i, 0, i + 1, 1), {"n": name}) for i, name in enumerate(names)])
    options = {
        "SPECTRA": field_data / "elc_pasadena" / "insitu",
        "WAVELENGTHS": " ".join(map(str, nm)),
        "REPORT": Path("r.html"),
    }
    result = run(
        "elcreflectance", INPUT=raster("a.tif", radiance.T[:, None]), TARGETS=targets, NAME_FIELD="n", **options
    )
    lawn = np.loadtxt(field_data / "elc_pasadena" / "insitu" / "BeckmanLawn.txt")
    for at, r_squared in ((550, 0.999), (860, 1.0), (1650, 0.990)):  # Measured.
        band = int(np.abs(nm - at).argmin())
        cells = re.search(rf"<tr><td>{band + 1}</td>(.*?)</tr>", Path("r.html").read_text())[1].split("</td><td>")
        assert float(cells[3]) == pytest.approx(r_squared, abs=0.002)
        assert result.values_out[band, 0, names.index("BeckmanLawn")] == pytest.approx(
            np.interp(at, *lawn.T[:2]), abs=0.02
        )
    assert gdal.Open(result["OUTPUT"]).RasterCount == 425


def test_a_remarks_column_is_not_a_spectrum(tmp_path):
    file = tmp_path / "field.csv"
    file.write_text("wavelength,tarp,soil,Remarks\n400,0.41,0.12,cloud\n650,0.45,0.21,\n900,0.47,0.33,clear\n")
    found = {each.name: each.reflectance.tolist() for each in read_spectra(str(file))}
    assert found == {"tarp": [0.41, 0.45, 0.47], "soil": [0.12, 0.21, 0.33]}
