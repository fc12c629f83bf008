"""The translations that ship, the script that maintains them, and the plugin in a German QGIS."""

import json
import os
import re
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree as ET

import numpy as np
import pytest
import translate
from helpers.planted import GRID, Planted, bare_ground, features, matches, plant
from helpers.support import raster, read
from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QTranslator

ROOT = Path(__file__).resolve().parents[2]
LANGUAGES = sorted({"de", *(path.stem.partition("_")[2] for path in ROOT.glob("i18n/*.ts"))})
every_language = pytest.mark.parametrize("language", LANGUAGES)


def written(language, root=ROOT):
    messages = ET.parse(root / f"i18n/thermoprospect_{language}.ts").iter("message")
    return {message.findtext("source"): message.findtext("translation") for message in messages}


def compiled(language, texts, root=ROOT):
    """What Qt finds for each text, which is empty if it finds nothing."""
    translator = QTranslator()
    assert translator.load(str(root / f"i18n/thermoprospect_{language}.qm"))
    return {text: translator.translate("ThermoProspect", text.encode()) for text in texts}


@pytest.fixture(scope="module")
def texts():
    found = translate.source_texts(ROOT)
    assert len(found) > 1000
    return found


@pytest.mark.slow
@every_language
def test_no_text_is_missing(language, texts):
    assert [text for text, found in compiled(language, texts).items() if not found] == [], "Run scripts/translate"


@every_language
def test_the_compiled_file_is_up_to_date(language, texts):
    assert compiled(language, texts) == written(language), "Run scripts/translate"


@every_language
def test_fields_and_their_formats_are_kept(language):
    def braces(text):
        return set(re.findall(r"\{[^{}]*\}|[{}]", text))

    assert [pair for pair in written(language).items() if braces(pair[0]) != braces(pair[1])] == []


@every_language
def test_parameter_keys_are_kept(language):
    provider = QgsApplication.processingRegistry().providerById("thermoprospect")
    keys = {each.name() for algorithm in provider.algorithms() for each in algorithm.parameterDefinitions()}
    keys -= {"DEM", "CRS", "ATI"}  # Words as well as keys.

    def named(text):
        return keys & set(re.findall("[A-Z][A-Z_]+", text))

    assert "MASK" in keys
    assert [pair for pair in written(language).items() if named(pair[0]) - named(pair[1])] == []


def test_german_is_marked_as_machine_translated():
    assert "Machine-translated" in ET.parse(ROOT / "i18n/thermoprospect_de.ts").findtext("extra-note")


class TestScript:
    @pytest.fixture
    def root(self, tmp_path):
        for folder in ("i18n", "ui", "tests"):
            (tmp_path / folder).mkdir()
        (tmp_path / "tests/other.py").write_text("tr('Not shipped')")
        self.source(tmp_path, "tr('Old')\ntr('{t:.1f} °C ' '<&>', t=1)\ntr('Band')\ntr('Band')")
        translate.update(tmp_path, "fr")
        return tmp_path

    def source(self, root, code):
        (root / "ui/dialog.py").write_text(code, encoding="utf-8")

    def fill(self, root, translations):
        path = root / "i18n/thermoprospect_fr.ts"
        tree = ET.parse(path)
        for message in tree.iter("message"):
            if message.findtext("source") in translations:
                message.find("translation").clear()
                message.find("translation").text = translations[message.findtext("source")]
                ET.SubElement(message, "translatorcomment").text = "A remark"
        tree.write(path, encoding="utf-8")

    def test_starts_a_language(self, root):
        assert list(written("fr", root).items()) == [("Band", ""), ("Old", ""), ("{t:.1f} °C <&>", "")]

    def test_keeps_drops_and_adds(self, root, capsys):
        self.fill(root, {"Old": "Vieux", "{t:.1f} °C <&>": "à {t:.1f} °C"})
        self.source(root, "tr('New')\ntr('{t:.1f} °C <&>', t=1)")
        capsys.readouterr()
        translate.update(root)
        expected = {"New": "", "{t:.1f} °C <&>": "à {t:.1f} °C"}
        assert written("fr", root) == expected == compiled("fr", expected, root)
        assert (root / "i18n/thermoprospect_fr.ts").read_bytes().count(b"A remark") == 1
        printed = capsys.readouterr().out
        assert "Unfinished: 'New'" in printed and "was: 'Vieux'" in printed and "1 of 2" in printed

    def test_moving_code_changes_nothing(self, root):
        self.fill(root, {"Band": "Bande"})
        translate.update(root)
        before = {path: path.read_bytes() for path in (root / "i18n").iterdir()}
        self.source(root, "\n\ntr('Band')\ntr('{t:.1f} °C <&>', t=1)")
        (root / "plugin.py").write_text("tr('Old')")
        translate.update(root)
        assert {path: path.read_bytes() for path in (root / "i18n").iterdir()} == before

    @pytest.mark.parametrize("wrong", ["{temp:.1f} °C", "{t:.2f} °C", "{t:.1f °C", "°C"])
    def test_wrong_fields_are_not_compiled(self, root, capsys, wrong):
        self.fill(root, {"Band": "Bande", "{t:.1f} °C <&>": wrong})
        translate.update(root)
        assert list(compiled("fr", ["Band", "{t:.1f} °C <&>"], root).values()) == ["Bande", ""]
        assert wrong in written("fr", root).values() and "Wrong fields" in capsys.readouterr().out

    def test_refusals(self, root):
        with pytest.raises(translate.TranslationError, match="not a language code"):
            translate.update(root, "French")
        (root / "i18n/thermoprospect_fr.ts").write_text("<TS>")
        with pytest.raises(translate.TranslationError, match="not well-formed"):
            translate.update(root)
        assert (root / "i18n/thermoprospect_fr.ts").read_text() == "<TS>"
        self.source(root, "\ntr(f'{x}')")
        with pytest.raises(translate.TranslationError, match="line 2"):
            translate.update(root)


DESCRIBE = """
{
    algorithm.id(): {
        "name": algorithm.displayName(),
        "group": algorithm.groupId(),
        "options": {
            each.name(): len(set(each.options())) if each.type() == "enum" else 0
            for each in algorithm.parameterDefinitions()
        },
        "outputs": [each.name() for each in algorithm.outputDefinitions()],
    }
    for algorithm in QgsApplication.processingRegistry().providerById("thermoprospect").algorithms()
}
"""
IN_GERMAN = f"""
import json, os, sys
sys.path.insert(0, {str(ROOT / "scripts")!r})
from headless import start_qgis
start_qgis()
import processing
from qgis.core import QgsApplication, QgsProcessingException

found = dict(algorithms={DESCRIBE})
day, night, out = sys.argv[1:]
try:
    processing.run("thermoprospect:ati", dict(DAY=night, NIGHT=day, OUTPUT=out + ".tif"))
except QgsProcessingException as error:
    found["error"] = str(error)
processing.run("thermoprospect:survey", dict(DAY=day, NIGHT=night, ALIGN=False, OUTPUT_FOLDER=out))
with open(os.path.join(out, "found.json"), "w") as file:
    json.dump(found, file)
"""
RING = Planted("ring", 35, 40, 16, 0.7)


@pytest.fixture(scope="module")
def german(tmp_path_factory):
    """The folder of a survey that a QGIS on a German system made, and what else that QGIS showed."""
    folder = tmp_path_factory.mktemp("german")
    day, night = (bare_ground(np.random.default_rng(seed), (160, 160)) for seed in (1, 2))
    inputs = raster(folder / "day.tif", plant(day + 12, [RING]), GRID), raster(folder / "night.tif", night - 5, GRID)
    done = subprocess.run(
        [sys.executable, "-c", IN_GERMAN, *inputs, folder / "out"],
        env={**os.environ, "LC_ALL": "de_DE.UTF-8", "LANGUAGE": "de", "PYTHONUTF8": "1"},
        capture_output=True,
        encoding="utf-8",
        timeout=300,
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return folder / "out", json.loads((folder / "out/found.json").read_text())


@pytest.mark.slow
def test_german_changes_names_and_nothing_that_scripts_use(german):
    shown, english = german[1]["algorithms"], eval(DESCRIBE)
    assert shown["thermoprospect:survey"]["name"] == "Prospektion in einem Schritt"
    assert shown["thermoprospect:coregister"]["options"]["MODEL"] > 5
    names = written("de")
    assert shown == {key: {**each, "name": names.get(each["name"], each["name"])} for key, each in english.items()}


@pytest.mark.slow
def test_a_german_error(german):
    words = "Tagtemperatur (DAY) und Nachttemperatur (NIGHT) scheinen vertauscht: 100 % der Pixel sind nachts wärmer."
    assert words in german[1]["error"]


def test_a_german_survey(german):
    folder = german[0]
    assert np.median(read(folder / "ati.tif")) == pytest.approx(0.77 / 17, rel=0.05)
    (ring,) = matches([RING], features(str(folder / "anomalies.gpkg")))
    assert (ring["shape"], ring["images"], ring["unit"]) == ("ring", "day, difference, ati", "K")
    page = (folder / "report.html").read_text(encoding="utf-8")
    skipped = "Übersprungen. Bilder ausrichten ist ausgeschaltet."
    for words in ("Die ersten Merkmale", skipped, "maschinell übersetzt"):
        assert words in page
    assert not re.search(r"\b(the|and|of)\b", re.sub(r"<[^>]*>", " ", page).replace(str(folder.parent), ""))
