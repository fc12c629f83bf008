"""A damaged file gives a result or our own error, quickly, and nothing else."""

import time
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from helpers.logger_forms import FORMS

from thermoprospect.algorithms.errors import ThermoError
from thermoprospect.algorithms.ground.probes import parse_depths, without_faults
from thermoprospect.algorithms.ground.soil_column import SoilColumn, check_size
from thermoprospect.geodata.formats.calibration_curves import read_response, read_transmittance
from thermoprospect.geodata.formats.coefficients import read_coefficients
from thermoprospect.geodata.formats.frame_table import read_frame_table
from thermoprospect.geodata.formats.gcp_files import read_gcps
from thermoprospect.geodata.formats.loggers import read_logger
from thermoprospect.geodata.formats.navigation import read_navigation
from thermoprospect.geodata.formats.spectra import read_spectra
from thermoprospect.geodata.formats.traverses import Traverse
from thermoprospect.geodata.formats.weather import Options, read_weather
from thermoprospect.geodata.text.tables import read_table

pytestmark = [pytest.mark.slow, pytest.mark.filterwarnings("error::RuntimeWarning")]
ROUNDS = 100
PIECES = [*',;\t "\n\r#-.:/=(){}%0', "\x00", "\ufeff", "²", "٣", "°F", " PM", "1e99", "-1e-99", "NaN", "9" * 30, "-200"]


def logger(path):
    record = read_logger(path)
    check_size(record.series, record.name)
    if probes := without_faults([replace(probe, depth_m=n / 10) for n, probe in enumerate(record.series)])[0]:
        column = SoilColumn(probes, record.dated)
        column.warnings(column.plan(column.clear))
        column.months()


def traverse(path):
    found = Traverse(read_table(path))
    found.columns()
    found.table.metres(0, required=False)
    found.table.groups(1)


def library(path):
    np.float32([0.1, 0.2, 0.3, 0.5, 0.6, 0.7]).tofile("a.sli")
    read_spectra(path)


CASES = {
    "a.sig": (read_spectra, "/*** SIG ***/\nname= a\ndata= \n400.5 90 9 10.1\n500 90 18 20.5\n600 90 27 30\n"),
    "a.sed": (read_spectra, "Version: 2\nData:\nWvl\tDN\tReflect. %\n400\t1\t10.5\n500\t1\t20\n600\t1\t30\n"),
    "a.sli.hdr": (
        library,
        "ENVI\ndata type = 4\nheader offset = 0\nbyte order = 0\nreflectance scale factor = 1\n"
        "spectra names = {a, b}\nwavelength = {400, 500,\n600}\n",
    ),
    "spectra.csv": (read_spectra, "Wavelength,grey,black\nnm,%,%\n400,31.2,4.1\n550,33.5,4.3\n860,35,4.5\n"),
    "a.points": (
        read_gcps,
        "#CRS: EPSG:32630\nmapX,mapY,sourceX,sourceY,enable\n1.5,2,3,-4,1\n5,6,7,-8,0\n9,8,7,6,1\n",
    ),
    "a.pts": (read_gcps, "; ENVI\n; projection info = {UTM, 13, North, WGS-84}\n;\n1.5 2 3 4\n5 6 7 8\n9 8 7 6\n"),
    "links.txt": (read_gcps, "1.5\t2\t3\t4\n5\t6\t7\t8\n9\t8\t7\t6\n"),
    "response.csv": (read_response, "wavelength;response\n8;0,1\n10,5;1\n12;0,2\n"),
    "air.csv": (read_transmittance, "distance,transmittance\n0 m,1\n72 m,0.88\n188 m,0.83\n"),
    "gains.csv": (read_coefficients, "# coefficients format 1\nband,wavelength_um,gain,offset\n1,0.6,1e-3,0\n2,11,,\n"),
    "traverse.csv": (traverse, 'Distance (cm),ohm,note\n0,12.5,"a, b"\n50,-1.5,c\n100,13,d\n'),
    "nav.csv": (
        read_navigation,
        "time,lat,ns,lon,alt (ft),roll,pitch,heading\n"
        + "".join(f"{n},52.{n}234,N,1.23{n} W,700,1.5,0.5,9\n" for n in range(4)),
    ),
    "nav.txt": (
        read_navigation,
        "GPSTime Latitude Longitude H-Ell Roll Pitch Heading\n(sec) (+/-D M S) (+/-D M S) (m) (deg) (deg) (deg)\n"
        + "".join(f"{n} 52 7 2{n}.4 -1 14 4.4 700 1.5 0.5 9\n" for n in range(3)),
    ),
    "geo.txt": (read_frame_table, "EPSG:4326\n" + "".join(f"{n}.jpg -1.23{n} 52.12 140 10 0 0\n" for n in range(3))),
    "pix4d.csv": (read_frame_table, "".join(f"{n}.jpg,52.12,-1.23{n},140,1,2,-90\n" for n in range(3))),
    "exif.csv": (
        read_frame_table,
        "SourceFile,GPSLatitude,GPSLongitude,GPSAltitude,Date,Time\n"
        + "".join(f"{n}.jpg,52 deg 7' N,1.23{n} W,14 m Above Sea Level,1/2/2024,13:30:0{n}\n" for n in range(3)),
    ),
    "era5.csv": (
        lambda path: read_weather(path, Options()),
        "valid_time,u10,v10,t2m,ssrd\n" + "".join(f"2022-06-19 {n:02}:00,1,2,29{n % 9},{n}000\n" for n in range(14)),
    ),
    "minutes.txt": (logger, "".join(f"{144000 + 120 * n}\t{9 + n % 12}.5\t{9 + n % 12 / 4}\n" for n in range(26))),
    "depths.txt": (lambda path: parse_depths(Path(path).read_text("utf-8", "replace")), "-0.05, 0, 10 cm, 0.2"),
    **{
        f"{form}.csv": (logger, "".join(lines[:5] + lines[5:84:4]))
        for form in ("hobo", "hobo with tabs", "tomst", "tinytag", "toa5", "spaces", "day numbers")
        for lines in [FORMS[form].splitlines(True)]
    },
}


def mutated(text, rng):
    for _ in range(rng.integers(1, 4)):
        start, stop = sorted(rng.integers(len(text) + 1, size=2))
        piece, lines = PIECES[rng.integers(len(PIECES))], text.splitlines(True)
        text = (
            text[:start] + piece + text[start:],
            text[:start] + piece + text[start + 2 :],
            text[:start] + text[stop:],
            text[:stop] + text[start:],
            text.replace(text[start : start + 1] or ",", piece),
            "".join(lines[index] for index in rng.permutation(len(lines))),
        )[rng.integers(6)]
    data = text.encode(["utf-8", "utf-8", "utf-16", "cp1252"][rng.integers(4)], "replace")
    return data[: rng.integers(len(data) + 1)] if rng.random() < 0.1 else data


def attempt(name, data):
    """Whether the reader took the file, and the seconds that it needed to decide."""
    Path(name).write_bytes(data)
    start, taken = time.process_time(), True
    try:
        CASES[name][0](name)
    except ThermoError:
        taken = False
    return taken, time.process_time() - start


def is_read(name, data):
    taken, seconds = attempt(name, data)
    assert seconds < 3, data[:200]
    return taken


@pytest.mark.parametrize("name", CASES)
def test_mutated_files(name):
    rng, text = np.random.default_rng(7), CASES[name][1]
    assert is_read(name, text.encode())
    assert {is_read(name, mutated(text, rng)) for _ in range(ROUNDS)} == {True, False}


@pytest.mark.parametrize(
    ("name", "old", "new", "readable"),
    [("a.sli.hdr", "offset = 0", "offset = " + "9" * 30, False), ("a.points", "32630", "²6", True)],
)
def test_rare_damage(name, old, new, readable):
    assert is_read(name, CASES[name][1].replace(old, new).encode()) == readable


@pytest.mark.parametrize("name", CASES)
def test_long_runs_of_one_sign_do_not_stall_a_pattern(name):
    first, *rest = CASES[name][1].splitlines(True)
    for sign in (" ", "1", '"', "(", "a ", "\n", "= {", " 1", " -"):
        short, long = (
            attempt(name, "".join([first, "x", sign * count, "x\n", *rest]).encode())[1] for count in (3000, 30_000)
        )
        # A pattern that backtracks takes a hundred times as long on ten times the run.
        assert long < min(30 * short + 0.3, 3), sign
