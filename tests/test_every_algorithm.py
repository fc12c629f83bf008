"""The rules that all algorithms share, tried on each that writes a raster."""

import os
import resource
import signal
import sys
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import (
    QgsApplication,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource,
    QgsRasterLayer,
)
from qgis.PyQt.QtCore import QEventLoop
from scenes import Distortion, day_and_night
from support import NORTH, WEST, Log, on_map, points_file, raster, read, refused, run, text_file

DAY, NIGHT, _ = day_and_night(Distortion((200, 220), (4, -3)), patch=20)
REGISTRY = QgsApplication.processingRegistry()


def inputs(algorithm):
    """Parameters that work. The first is a raster whose values are read."""
    day, night = raster("dày 1.tif", DAY), raster("night.tif", NIGHT)
    spots = np.array([(20.5, 30.5), (180.5, 40.5), (100.5, 170.5), (60.5, 90.5)])
    rows = "".join(f"{x},{y},{DAY[int(r), int(c)]},{n}\n" for (x, y), (c, r), n in zip(on_map(spots), spots, "aabb"))
    targets, spectra = text_file("t.csv", "x,y,t,n\n" + rows), text_file("s.csv", "nm,a,b\n590,0.1,0.3\n610,0.1,0.3")
    colours = raster("colours.tif", np.array([DAY, NIGHT]) / 100)
    return {
        "ati": {"DAY": day, "NIGHT": night},
        "composite": {"RED": day, "GREEN": night, "BLUE": day},
        "mosaic": {"INPUTS": [day, night]},
        "thermalinertia": {
            "DAY": day,
            "NIGHT": night,
            "DAY_TIME": "2024-06-19T12:00Z",
            "NIGHT_TIME": "2024-06-20T03:00Z",
        },
        "radiancetotemperature": {"INPUT": day, "GAIN": 0.1, "OFFSET": 6},
        "platecalibration": {
            "INPUT": day,
            "COLD_SIGNAL": 20,
            "HOT_SIGNAL": 40,
            "COLD_TEMPERATURE": 15,
            "HOT_TEMPERATURE": 35,
        },
        "airpathcorrection": {"INPUT": day, "AIR_TEMPERATURE": 20, "DISTANCE": 100},
        "projectframe": {"INPUT": day, "POSITION": f"{WEST},{NORTH} [EPSG:32630]", "HEIGHT": 40, "ANGLE_OF_VIEW": 65},
        "flatfield": {"INPUT": day, "TARGETS": targets},
        "elcreflectance": {
            "INPUT": day,
            "TARGETS": targets,
            "NAME_FIELD": "n",
            "SPECTRA": spectra,
            "WAVELENGTHS": "600",
        },
        "applycoefficients": {"INPUT": day, "COEFFICIENTS": text_file("c.csv", "band,gain,offset\n1,0.01,0")},
        **{name: {"INPUT": colours, "WAVELENGTHS": "660 840"} for name in ("albedo", "emissivity")},
        "reflectancefactor": {"INPUT": day, "IRRADIANCE": 1000, "SUN_ELEVATION": 50},
        "groundregression": {"INPUT": day, "SAMPLES": targets, "VALUE_FIELD": "t"},
        "wetsoil": {
            "BEFORE": colours,
            "AFTER": raster("later.tif", np.array([NIGHT, DAY]) / 100),
            "BEFORE_SUN_ELEVATION": 60,
            "AFTER_SUN_ELEVATION": 35,
        },
        "pca": {"INPUTS": [day, night]},
        **{name: {"INPUT": day} for name in ("stretch", "filter", "directionalfilter", "destripe", "thermallevels")},
        "coregister": {"MOVING": night, "REFERENCE": day},
        "elctemperature": {"INPUT": day, "TARGETS": targets, "VALUE_FIELD": "t"},
        "warpbygcps": {
            "MOVING": night,
            "REFERENCE": day,
            "GCPS": points_file("g.points", on_map(spots + 2), on_map(spots)),
        },
    }[algorithm]


@pytest.fixture(
    params=[
        a.name()
        for a in REGISTRY.providerById("thermoprospect").algorithms()
        if a.parameterDefinition("OUTPUT").type() != "sink"
    ]
)
def case(request):
    parameters = inputs(request.param)
    Path("out.tif").write_text("an earlier result")
    return request.param, parameters, next(iter(parameters))


def swapped(parameters, key, value):
    """The parameters with another raster in the place of the first."""
    value = str(value.absolute()) if isinstance(value, Path) else value
    return {**parameters, key: [value, *parameters[key][1:]] if key == "INPUTS" else value}


def path_of(value):
    return value[0] if isinstance(value, list) else value


def test_a_background_task_gives_the_same(case):
    algorithm, parameters, _ = case
    context, log, loop, outcome = QgsProcessingContext(), Log(), QEventLoop(), []
    wanted = {
        **parameters,
        "OUTPUT": os.path.abspath("tâsk 1.tif"),
        "REPORT": os.path.abspath("r.html"),
        "TIE_POINTS": "memory:",
    }
    task = QgsProcessingAlgRunnerTask(REGISTRY.algorithmById(f"thermoprospect:{algorithm}"), wanted, context, log)
    task.executed.connect(lambda success, results: (outcome.append(success), loop.quit()))
    QgsApplication.taskManager().addTask(task)
    loop.exec()
    assert outcome == [True], log.errors
    assert log.progress() == 100
    np.testing.assert_array_equal(read("tâsk 1.tif"), run(algorithm, **parameters).values_out)


def test_help_on_everything(case):
    algorithm = REGISTRY.algorithmById(f"thermoprospect:{case[0]}")
    assert len(algorithm.shortHelpString()) > 300 and not algorithm.icon().pixmap(24).isNull()
    assert [p.name() for p in algorithm.parameterDefinitions() if not p.help()] == []


@pytest.mark.parametrize(("driver", "name"), [("GTiff", "cut.tif"), ("ENVI", "cut.img")])
def test_a_truncated_file(case, driver, name):
    algorithm, parameters, key = case
    gdal.Translate(name, path_of(parameters[key]), format=driver)
    os.truncate(name, os.path.getsize(name) * 2 // 3)
    with refused(f"{key}.*truncated"):
        run(algorithm, **swapped(parameters, key, Path(name)))


def test_all_nodata(case):
    algorithm, parameters, key = case
    empty = raster("empty.tif", read(path_of(parameters[key])) * 0, nodata=0)
    with refused(f"{key}.*no data"):
        run(algorithm, **swapped(parameters, key, empty))


@pytest.mark.parametrize(
    ("algorithm", "key"),
    [
        ("ati", "NIGHT"),
        ("coregister", "MOVING"),
        ("warpbygcps", "REFERENCE"),
        ("elctemperature", "INPUT"),
        ("composite", "BLUE"),
        ("groundregression", "INPUT"),
        ("pca", "INPUTS"),
    ],
)
def test_no_overlap(algorithm, key):
    parameters = swapped(inputs(algorithm), key, raster("far.tif", NIGHT, (WEST + 2000, 1, 0, NORTH, 0, -1)))
    with refused("overlap|off the image"):
        run(algorithm, **parameters)


@pytest.mark.parametrize("path", ["/proc/out.tif", "missing/out.tif", "night.tif/out.tif", "folder.tif"])
def test_an_unwritable_place(case, path):
    Path("folder.tif").mkdir()
    with refused("Cannot write"):
        run(case[0], OUTPUT=Path(path), **case[1])


def test_a_full_disk(case):
    limits, handler = resource.getrlimit(resource.RLIMIT_FSIZE), signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
    with refused("Cannot write"):
        resource.setrlimit(resource.RLIMIT_FSIZE, (30_000, limits[1]))
        try:
            run(case[0], **case[1])
        finally:
            resource.setrlimit(resource.RLIMIT_FSIZE, limits)
            signal.signal(signal.SIGXFSZ, handler)


def test_output_over_an_input_even_through_a_link_or_a_vrt(case):
    algorithm, parameters, key = case
    path = path_of(parameters[key])
    os.symlink(path, "link.tif")
    gdal.BuildVRT("inner.vrt", [path])
    gdal.BuildVRT("view.vrt", [os.path.abspath("inner.vrt")])
    for source, output in ((path, path), (path, Path("link.tif")), (Path("view.vrt"), path)):
        with refused("also an input"):
            run(algorithm, OUTPUT=output, **swapped(parameters, key, source))


@pytest.mark.parametrize("percent", [1, 90])
def test_cancelling(case, percent):
    with refused("Cancelled"):
        run(case[0], Log(cancel_at=percent), REPORT=Path("r.html"), TIE_POINTS=Path("t.shp"), **case[1])


def test_a_web_layer(case):
    algorithm, parameters, key = case
    tiles = QgsRasterLayer("type=xyz&url=file:///tiles/{z}/{x}/{y}.png", "tiles", "wms")
    with refused("web or virtual layer"):
        run(algorithm, **swapped(parameters, key, tiles))


def test_other_clashes_of_paths():
    parameters = inputs("elctemperature")
    with refused("also an input"):
        run("elctemperature", REPORT=parameters["TARGETS"], **parameters)
    with refused("Two outputs"):
        run("ati", DIFFERENCE=Path("out.tif"), **inputs("ati"))
    with refused("GeoTIFF"):
        run("ati", OUTPUT=Path("out.png"), **inputs("ati"))


def test_statistics_of_a_replaced_file_do_not_outlive_it():
    parameters = inputs("ati")
    gdal.Info(run("ati", **parameters)["OUTPUT"], stats=True)
    assert Path("out.tif.aux.xml").exists()
    run("ati", **parameters)
    assert not Path("out.tif.aux.xml").exists()


def test_a_missing_package_is_named(monkeypatch):
    parameters = inputs("elctemperature")
    for name in [name for name in sys.modules if name.startswith(("thermoprospect.reports.", "matplotlib"))]:
        monkeypatch.delitem(sys.modules, name)
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    with refused("python3-matplotlib"):
        run("elctemperature", REPORT=Path("r.html"), **parameters)


def test_the_chain_as_a_saved_model():
    source, pair = QgsProcessingModelChildParameterSource, inputs("ati")
    steps = {
        "coregister": {
            "REFERENCE": source.fromStaticValue(pair["DAY"]),
            "MOVING": source.fromStaticValue(pair["NIGHT"]),
        },
        "ati": {"DAY": source.fromStaticValue(pair["DAY"]), "NIGHT": source.fromChildOutput("coregister", "OUTPUT")},
    }
    model = QgsProcessingModelAlgorithm("chain")
    for name, sources in steps.items():
        child = QgsProcessingModelChildAlgorithm(f"thermoprospect:{name}")
        child.setChildId(name)
        for key, value in sources.items():
            child.addParameterSources(key, [value])
        model.addChildAlgorithm(child)
    assert model.toFile("chain.model3") and model.fromFile("chain.model3")
    results, success = model.run({}, QgsProcessingContext(), Log())
    aligned = run("coregister", REFERENCE=pair["DAY"], MOVING=pair["NIGHT"], OUTPUT=Path("n.tif"))["OUTPUT"]
    assert success
    np.testing.assert_array_equal(
        read(results["CHILD_RESULTS"]["ati"]["OUTPUT"]), run("ati", DAY=pair["DAY"], NIGHT=aligned).values_out
    )


@pytest.mark.parametrize("algorithm", ["stretch", "filter", "directionalfilter", "destripe", "thermallevels"])
@pytest.mark.parametrize(
    "values",
    [DAY[:1, :1], DAY[:1], DAY[:, :2], DAY[:5, :6], DAY * 0 + 20],
    ids=["pixel", "row", "two columns", "tiny", "constant"],
)
def test_enhancing_degenerate_images_gives_data_everywhere(algorithm, values):
    options = {"destripe": {"ANGLE": 30}, "stretch": {"METHOD": 4}}.get(algorithm, {})
    result = run(algorithm, INPUT=raster("a.tif", values), **options).values_out
    assert result.shape[-2:] == values.shape and (result > 0 if result.dtype == np.uint8 else np.isfinite(result)).all()
