import html
import re
from pathlib import Path

import numpy as np
import pytest
from helpers.planted import GRID, Planted, bare_ground, buried_things_come_first, features, matches, plant
from helpers.scenes import Distortion, day_and_night
from helpers.support import NORTH, WEST, Log, raster, read, refused, run, text_file
from qgis.core import QgsApplication, QgsProcessingContext, QgsProject

from thermoprospect.algorithms.errors import ThermoError
from thermoprospect.processing_provider.interpret.survey.columns import temperature_column

pytestmark = pytest.mark.slow

BY_DAY, BY_NIGHT = Planted("ring", 35, 40, 16, 0.7), Planted("line", 80, 95, 36, -0.6, bearing=120)
IN_BOTH = Planted("pit", 95, 30, 8, 0.9)


def pair():
    """Aligned, with nothing in common to align them by."""
    day, night = (bare_ground(np.random.default_rng(seed), (260, 260)) for seed in (1, 2))
    day, night = plant(day + 12, [BY_DAY, IN_BOTH]), plant(night - 5, [BY_NIGHT, IN_BOTH])
    return {"DAY": raster("day.tif", day, GRID), "NIGHT": raster("night.tif", night + 273.15, GRID)}


def survey_of(**parameters):
    result = run("survey", OUTPUT_FOLDER=Path("out"), **parameters)
    result.text = html.unescape(re.sub("<[^>]*>", " ", Path(result["REPORT"]).read_text(encoding="utf-8")))
    return result


def test_the_samples_day_alone_with_spectra_and_a_title_of_markup(survey):
    """The demo's test surveys the whole sample."""
    result = survey_of(
        DAY=survey / "day_raw.tif",
        MULTISPECTRAL=survey / "multispectral.tif",
        SPECTRA=survey / "target_spectra.csv",
        TARGETS=survey / "targets.csv",
        MASK=survey / "fields.gpkg",
        RADIUS=1,
        TITLE="<b>Farm</b> $1$",
    )
    assert np.nanmedian(np.abs(read("out/albedo_aligned.tif") / read(survey / "truth_ground.tif")[3] - 1)) < 0.2
    assert buried_things_come_first(features(result["ANOMALIES"]), survey) and result["COUNT"] < 45
    assert "<b>Farm</b> $1$" in result.text and all(
        words in result.text for words in ("spectra of the targets", "The first marks")
    )
    assert "<b>" not in Path("out/report.html").read_text(encoding="utf-8")


def test_each_mark_says_which_images_show_it():
    result = survey_of(ALIGN=False, **pair())
    day, night, both = matches(
        [BY_DAY, BY_NIGHT, IN_BOTH],
        [
            {**f, "contrast": f["contrast"] * (-1 if f["image"] == "difference" and f["shape"] == "line" else 1)}
            for f in features(result["ANOMALIES"])
        ],
    )
    assert (day["images"], night["images"]) == ("day, difference, ati", "night, difference, ati")
    assert both["images"] == "day, night" and both["score_difference"] is None
    assert (both["unit"], both["contrast"]) == ("K", pytest.approx(0.9, rel=0.25))
    assert np.median(read("out/ati.tif")) == pytest.approx(0.77 / 17, rel=0.05)


def test_a_speck_of_shade_does_not_soar_in_ati(undrawn_figures):
    inputs, speck = pair(), Planted("pit", 30, 100, 4, -16)
    raster("day.tif", plant(read(inputs["DAY"]), [speck]), GRID)
    albedo = raster("albedo.tif", np.full((260, 260), 0.2), GRID)
    (best,) = matches([speck], features(survey_of(ALIGN=False, ALBEDO_RASTER=albedo, **inputs)["ANOMALIES"]))
    assert best["score_ati"] == pytest.approx(best["score_difference"], rel=0.05)


def test_a_mark_in_ati_alone_has_its_contrast_in_ati(undrawn_figures):
    pale, in_ati = (Planted("pit", 30, 100, 8, contrast) for contrast in (0.4, -0.4 / 17))
    albedo = raster("albedo.tif", plant(np.full((260, 260), 0.2), [pale]), GRID)
    (best,) = matches([in_ati], features(survey_of(ALIGN=False, ALBEDO_RASTER=albedo, **pair())["ANOMALIES"]))
    assert (best["images"], best["unit"]) == ("ati, albedo", "K⁻¹")
    assert best["contrast"] == pytest.approx(in_ati.contrast, rel=0.15)


def test_images_that_do_not_match_give_no_difference():
    inputs = pair()
    Path("out").mkdir()
    text_file("out/ati.tif", "an earlier result")
    result = survey_of(**inputs)
    assert "Alignment was skipped" in result.log.warnings and "night image is not aligned" in result.text
    assert "earlier run: ati.tif" in result.text and not Path("out/difference.tif").exists()
    assert all(matches([BY_DAY, BY_NIGHT, IN_BOTH], features(result["ANOMALIES"])))


def test_one_image_of_raw_counts_is_enough():
    counts = raster("counts.tif", np.rint(read(pair()["DAY"]) * 25 + 6000).astype(np.uint16), GRID)
    result = survey_of(DAY=counts, REPORT=Path("elsewhere.html"))
    ring, pit = matches([BY_DAY, IN_BOTH], features(result["ANOMALIES"]))
    assert (ring["images"], pit["unit"], pit["contrast"]) == ("day", "DN", pytest.approx(22.5, rel=0.25))
    for reason in ("There is no night image", "There are no ground targets", "raw counts"):
        assert reason in result.text
    assert Path("out/report.html").read_bytes() == Path("elsewhere.html").read_bytes()


def test_a_misplaced_night_is_aligned_before_the_difference(undrawn_figures):
    day, night, _ = day_and_night(Distortion((200, 220), (4, -3)), patch=20)
    _, placed, _ = day_and_night(Distortion((200, 220)), patch=20)
    survey_of(DAY=raster("d.tif", day), NIGHT=raster("n.tif", night))
    assert np.nanpercentile(np.abs(np.diff(read("out/night_corrected.tif") - placed)), 97) < 0.7
    assert np.nanpercentile(np.abs(np.diff(night - placed)), 97) > 0.9


def test_inputs_that_are_wrong_are_errors_and_leave_no_folder():
    inputs = pair()
    far = raster("far.tif", read(inputs["NIGHT"]), (WEST + 5000, 0.5, 0, NORTH, 0, -0.5))
    with refused("do not overlap"):
        run("survey", OUTPUT_FOLDER=Path("new/out"), DAY=inputs["DAY"], NIGHT=far)
    with refused("Cancelled"):
        run("survey", Log(cancel_at=60), OUTPUT_FOLDER=Path("new/out"), **inputs)
    with refused("Cannot write"):
        run("survey", OUTPUT_FOLDER=Path("day.tif/out"), **inputs)


def test_a_script_that_loads_results_gets_one_group(qt_errors):
    import processing

    context = QgsProcessingContext()
    context.setProject(QgsProject.instance())
    parameters = {"DAY": pair()["DAY"], "OUTPUT_FOLDER": "TEMPORARY_OUTPUT", "TITLE": "Site"}
    processing.runAndLoadResults("thermoprospect:survey", parameters, context=context, feedback=Log())
    (group,) = QgsProject.instance().layerTreeRoot().children()
    assert group.name() == "Site" and [node.name() for node in group.children()] == [
        "Plan",
        "Anomalies",
        "Day, enhanced",
        "Day",
    ]


@pytest.mark.parametrize(
    ("header", "day", "night"),
    [
        ("name x y day_c night_c", "day_c", "night_c"),
        ("id tDay tNight day_time", "tDay", "tNight"),
        ("Nr T_Tag T_Nacht", "T_Tag", "T_Nacht"),
        ("name day night air_temp_day", "day", "night"),
        ("name day temperature", None, None),
        ("day1 day2 monday", None, None),
    ],
)
def test_fields_of_temperatures(header, day, night):
    for flight, expected in (("day", day), ("night", night)):
        if expected:
            assert temperature_column(header.split(), flight, alone=False) == expected
        else:
            with pytest.raises(ThermoError, match=f"{flight.upper()}_FIELD"):
                temperature_column(header.split(), flight, alone=False)


def test_a_lone_flight_takes_the_only_temperature():
    assert temperature_column(["name", "day", "temperature", "air_temp"], "day", alone=True) == "temperature"


def test_the_lava_field(field_data):
    folder = field_data / "lava_field"
    result = survey_of(DAY=folder / "day.tif", NIGHT=folder / "night.tif", ALBEDO_RASTER=folder / "albedo.tif")
    assert 0.025 < np.nanmedian(read("out/ati.tif")) < 0.045
    assert result["COUNT"] > 10 and "Difference and ATI was skipped" not in result.log.warnings


@pytest.mark.parametrize("name", ["Day-night ATI", "Multispectral assessment"])
def test_the_models_are_in_the_toolbox_and_valid(name):
    model = QgsApplication.processingRegistry().algorithmById(f"thermoprospect:{name}")
    assert (
        model.validate() == (True, []) and len(model.outputDefinitions()) == 2 and "McManus" in model.shortHelpString()
    )


def test_the_day_night_model(survey):
    images = {"DAY": survey / "day_raw.tif", "NIGHT": survey / "night_raw.tif", "TARGETS": survey / "targets.csv"}
    outputs = {"ati:ATI": Path("ati.tif"), "ati:Difference": Path("difference.tif")}
    run("Day-night ATI", DAY_FIELD="day_c", NIGHT_FIELD="night_c", RADIUS=1, **images, **outputs)
    day, night, _, _ = read(survey / "truth_ground.tif")
    assert np.nanmedian(np.abs(read("ati.tif") * (day - night) / 0.77 - 1)) < 0.02


def test_the_multispectral_model(survey):
    truth = read(survey / "multispectral.tif")
    counts = raster("counts.tif", np.roll(truth, (3, -4), (1, 2)) * 4000 + 150, GRID)
    inputs = {"INPUT": counts, "REFERENCE": survey / "day_raw.tif", "TARGETS": survey / "targets.csv", "RADIUS": 1}
    outputs = {"calibrate:Reflectance": Path("r.tif"), "pca:Components": Path("c.tif")}
    spectra = {"SPECTRA": survey / "target_spectra.csv", "WAVELENGTHS": "475 560 668 842", "NAME_FIELD": "name"}
    run("Multispectral assessment", **inputs, **spectra, **outputs)
    assert np.nanmedian(np.abs(read("r.tif") - truth)) < 0.005
    variances = np.nanvar(read("c.tif"), axis=(1, 2))
    assert variances.sum() == pytest.approx(np.nanvar(read("r.tif"), axis=(1, 2)).sum(), rel=0.01)
