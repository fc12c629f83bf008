"""The plugin in QGIS's own programs, each time in a fresh profile."""

import json
import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import numpy as np
import pytest
from helpers.desktop import offline_options
from helpers.planted import buried_things_come_first, features
from helpers.scenes import Distortion, day_and_night
from helpers.support import raster, read
from qgis.core import QgsApplication, QgsProject
from qgis.PyQt.QtCore import QTranslator

pytestmark = pytest.mark.slow

ROOT = Path(__file__).resolve().parents[2]


def call(*command, **environment):
    inherited = {key: value for key, value in os.environ.items() if not key.startswith(("QGIS_", "QT_", "PYTHON"))}
    # An embedded Python finds its library through the PATH, where another Python may come first.
    environment = {
        **inherited,
        "PATH": "/usr/bin:/bin",
        "QGIS_CUSTOM_CONFIG_PATH": os.path.abspath("config"),
        **environment,
    }
    done = subprocess.run(command, env=environment, capture_output=True, text=True, timeout=600)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture
def plugins():
    folder = Path("config/profiles/default/python/plugins")
    folder.mkdir(parents=True)
    return folder


def run_in_qgis_process(plugin):
    def qgis_process(*arguments):
        # Debian 12's wrapper script passes an option that the program rejects.
        return call(shutil.which("qgis_process.bin") or "qgis_process", *arguments, QT_QPA_PLATFORM="offscreen")

    day, night = (raster(f"{t}.tif", np.full((5, 5), float(t))) for t in (27, 15))
    qgis_process("plugins", "enable", plugin)
    qgis_process("run", "thermoprospect:ati", "--", f"DAY={day}", f"NIGHT={night}", "OUTPUT=ati.tif")
    return read("ati.tif")


def test_a_clone_under_another_name(plugins):
    call("git", "clone", "--quiet", ROOT, plugins / "my_clone")
    assert run_in_qgis_process("my_clone") == pytest.approx(0.77 / 12)


def test_the_zip(plugins):
    call("git", "clone", "--quiet", ROOT, "check-out")
    with zipfile.ZipFile(call("check-out/scripts/package").strip()) as archive:
        archive.extractall(plugins)
    assert (plugins / "thermoprospect/LICENSE").exists() and not (plugins / "thermoprospect/tests").exists()
    assert (plugins / "thermoprospect/docs/images/review-dock.jpg").exists()
    assert run_in_qgis_process("thermoprospect") == pytest.approx(0.77 / 12)


def test_the_zip_names_its_publisher_only_if_told():
    def metadata(*options):
        with zipfile.ZipFile(call("check-out/scripts/package", *options).strip()) as archive:
            assert archive.testzip() is None and len(set(archive.namelist())) == len(archive.namelist()) > 100
            return set(archive.read("thermoprospect/metadata.txt").decode().strip().splitlines())

    call("git", "clone", "--quiet", ROOT, "check-out")
    given = {"email=me@example.org", "repository=https://example.org/a%20b", "tracker=https://example.org/issues"}
    plain = metadata()
    assert metadata(*(f"--{option}" for option in given)) == plain | given | {"homepage=https://example.org/a%20b"}
    given.add("homepage=https://example.org/home")
    assert metadata(*(f"--{option}" for option in given)) == plain | given
    assert not any(line.startswith(("email", "repository", "tracker", "homepage")) for line in plain)
    with pytest.raises(AssertionError, match="--tracker must be"):
        metadata("--tracker", "example")


def test_the_desktop_loads_styled_results_and_unloads(plugins):
    (plugins / "thermoprospect").symlink_to(ROOT)
    for name, values in zip(("day.tif", "night.tif"), day_and_night(Distortion((200, 220), (4, -3)), patch=20)):
        raster(name, values)
    call("xvfb-run", "-a", "qgis", *offline_options(), "--code", ROOT / "tests/helpers/desktop_session.py")
    assert json.loads(Path("found.json").read_text()) == {
        "started": True,
        "groups": [["Synthetic sample survey", 5], ["Inputs of the synthetic sample survey", 10]],
        "shown": ["categorizedSymbol", "categorizedSymbol", "singlebandgray"],
        "steps in the modeler": 4,
        "renderers": ["graduatedSymbol", "singlebandpseudocolor", "singlebandpseudocolor"],
        "in use": [1, 1, True],
        "left behind": [],
        "points kept": 1,
        "unloaded": True,
        "provider left": False,
    }


def test_loading_needs_neither_scipy_nor_matplotlib():
    script = f"""
import sys
sys.path.insert(0, {str(ROOT / "scripts")!r})
sys.modules.update(scipy=None, matplotlib=None)
from headless import start_qgis
print(start_qgis()[0].processingRegistry().algorithmById("thermoprospect:coregister").name())
"""
    assert call(sys.executable, "-c", script).strip() == "coregister"


def test_the_demo_surveys_the_whole_sample_rightly():
    call(ROOT / "scripts/demo", "my demo")
    project, sample, out = QgsProject(), Path("my demo/synthetic_survey"), Path("my demo/results")
    assert project.read("my demo/demo.qgz") and Path("my demo/demo.png").stat().st_size > 100_000
    assert len(project.mapLayers()) >= 8 and all(layer.isValid() for layer in project.mapLayers().values())
    assert not list(out.glob(".*"))

    day, night, _, albedo = read(sample / "truth_ground.tif")
    assert np.nanmedian(np.abs(read(out / "difference.tif") - (day - night))) < 0.4
    assert np.nanmedian(np.abs(read(out / "ati.tif") * (day - night) / (1 - albedo) - 1)) < 0.06

    found = features(out / "anomalies.gpkg")
    for truth in features(sample / "truth_features.gpkg"):
        covered = max(truth["polygon"].Intersection(mark["polygon"].Buffer(2)).Length() for mark in found)
        assert covered > 0.7 * truth["polygon"].Length(), truth["name"]
    assert buried_things_come_first(found, sample)
    assert {round(each["spacing_m"]) for each in features(out / "patterns.gpkg")} >= {18, 8}
    gaps = [each for each in features(out / "plan.gpkg", (607_000, 5_829_000)) if not each["seen"]]
    assert any(np.hypot(gap["x"] - 87, gap["y"] - 84) < 3 for gap in gaps)  # The enclosure's entrance stays open.

    page = (out / "report.html").read_text(encoding="utf-8")
    assert all(words in page for words in ("Leave-one-out error", "tie points", "A001")) and "Skipped" not in page
    assert page.count('src="data:image') == page.count("src=") >= 18


def test_texts_reach_qt_translators():
    class Shouting(QTranslator):
        def translate(self, context, text, *_):
            return text.upper() if context == "ThermoProspect" else None

        def isEmpty(self):
            return False

    algorithm, translator = (
        QgsApplication.processingRegistry().algorithmById("thermoprospect:elctemperature"),
        Shouting(),
    )
    QgsApplication.installTranslator(translator)
    name, help_text = algorithm.displayName(), algorithm.shortHelpString()
    QgsApplication.removeTranslator(translator)
    assert name == "EMPIRICAL LINE TO TEMPERATURE" and "INTO °C WITH" in help_text
