"""The documented functions, without QGIS. These run on the oldest libraries too."""

import doctest
import inspect
import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from helpers.cameras import m3t_jpeg
from helpers.files import NORTH, WEST, raster, read
from helpers.flights import Ground, fly, strips
from helpers.scenes import smooth_noise

from thermoprospect import api

ROOT = Path(__file__).parents[2]
FUNCTIONS = [name for name in api.__all__ if inspect.isfunction(getattr(api, name)) and name != "write_sample"]


@pytest.fixture(scope="module")
def sample(tmp_path_factory):
    folder = tmp_path_factory.mktemp("api") / "new"
    api.write_sample(str(folder))
    return folder


@pytest.mark.slow
@pytest.mark.parametrize("name", FUNCTIONS)
def test_the_examples(name, sample):
    Path("sample").symlink_to(sample)
    (example,) = doctest.DocTestFinder().find(getattr(api, name), globs=dict(vars(api)))
    failed, attempted = doctest.DocTestRunner().run(example)
    assert attempted and not failed


@pytest.mark.parametrize("name", FUNCTIONS)
def test_every_argument_is_described(name):
    function = getattr(api, name)
    described = ", ".join(re.findall(r"^ *([\w, ]+) : ", function.__doc__, re.MULTILINE)).split(", ")
    assert sorted(described) == sorted(inspect.signature(function).parameters)


@pytest.mark.slow
def test_the_manuals_script_runs_where_qgis_cannot_be_imported():
    rng = np.random.default_rng(1)
    swing = 15 + smooth_noise(rng, (300, 400), 12) + 0.5 * smooth_noise(rng, (300, 400), 1.5)
    for name, celsius in (("day_card", 10 + 0.7 * swing), ("night_card", 10 - 0.3 * swing)):
        fly(name, Ground(celsius, 0.5, (WEST, NORTH)), strips((60, 60, 130, 90), 14, 21), jpeg=m3t_jpeg)
    Path("thermoprospect").symlink_to(ROOT)
    script = re.search(r"```python\n(.*?)```", (ROOT / "docs/batch.md").read_text(encoding="utf-8"), re.DOTALL)[1]
    subprocess.run([sys.executable, "-c", f"import sys; sys.modules['qgis'] = None\n{script}"], check=True)
    error = 0.77 / read("ati.tif") - Ground(swing, 0.5, (WEST, NORTH)).under("ati.tif")
    assert np.nanpercentile(np.abs(error), 95) < 0.3


def test_ati_of_known_temperatures(caplog):
    day, night = raster("day.tif", np.array([[30.0, 26, 10.2]])), raster("night.tif", np.full((1, 3), 283.15))
    result = api.apparent_thermal_inertia(day, Path(night), "ati.tif", albedo=0.2, difference="change.tif")
    assert read("ati.tif")[0] == pytest.approx([0.04, 0.05, np.nan], nan_ok=True, rel=1e-4)
    assert read("change.tif")[0] == pytest.approx([20, 16, 0.2], abs=1e-4)
    assert (result.valid_count, result.below_floor_count) == (2, 1)
    assert "33.3 %" in result.warnings[-1] and result.warnings[-1] in caplog.text


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"albedo": 23}, "ALBEDO is 23; it must be a number from 0 to 0.99"),
        ({"albedo": np.nan}, "ALBEDO is nan"),
        ({"model": "price"}, "one of: simple, price_1977"),
        ({"model": "price_1985", "day_time": "2024-06-19T13:00"}, "no UTC offset"),
        ({"night_band": 0}, "NIGHT_BAND is 0"),
        ({"night": "missing.tif"}, "NIGHT “missing”"),
        ({"output": "ati.png"}, "written as GeoTIFF"),
        ({"output": "night.tif"}, "also an input"),
        ({"day": "night.tif", "night": "day.tif"}, "swap"),
    ],
)
def test_bad_arguments_are_named_and_change_no_file(arguments, message):
    files = {key: raster(f"{key}.tif", np.full((4, 4), value)) for key, value in (("day", 30.0), ("night", 10.0))}
    before = {path: path.read_bytes() for path in Path().iterdir()}
    with pytest.raises(api.ThermoError, match=message):
        api.apparent_thermal_inertia(**{**files, "output": "ati.tif", **arguments})
    assert {path: path.read_bytes() for path in Path().iterdir()} == before


def test_the_sample_overwrites_nothing():
    Path("targets.csv").write_text("mine")
    with pytest.raises(api.ThermoError, match="not an empty folder"):
        api.write_sample(".")
    assert Path("targets.csv").read_text() == "mine"
