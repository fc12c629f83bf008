"""The rules that all algorithms share."""

import os
import resource
import sys
from pathlib import Path

import numpy as np
import pytest
from helpers.every_algorithm import (
    ALGORITHMS,
    DAY,
    NIGHT,
    REGISTRY,
    WITH_RASTERS,
    inputs,
    outcome,
    output_to,
    path_of,
    swapped,
)
from helpers.support import NORTH, WEST, Log, raster, read, refused, run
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

pytestmark = pytest.mark.slow


@pytest.fixture(params=ALGORITHMS)
def case(request):
    parameters = inputs(request.param)
    Path("out.tif").write_text("an earlier result")
    return request.param, parameters, next(iter(parameters))


with_a_raster = pytest.mark.parametrize("case", WITH_RASTERS, indirect=True)


def test_a_background_task_gives_the_same(case):
    algorithm, parameters, _ = case
    context, log, loop, ended = QgsProcessingContext(), Log(), QEventLoop(), []
    wanted = {**output_to(parameters, Path("tâsk 1")), "REPORT": Path("r.html").absolute(), "TIE_POINTS": "memory:"}
    wanted = {key: str(value) if isinstance(value, Path) else value for key, value in wanted.items()}
    task = QgsProcessingAlgRunnerTask(REGISTRY.algorithmById(f"thermoprospect:{algorithm}"), wanted, context, log)
    task.executed.connect(lambda success, results: (ended.append(success), loop.quit()))
    QgsApplication.taskManager().addTask(task)
    loop.exec()
    assert ended == [True], log.errors
    assert log.progress() == 100
    np.testing.assert_array_equal(outcome(wanted), outcome(run(algorithm, **parameters)))


def test_help_on_everything(case):
    algorithm = REGISTRY.algorithmById(f"thermoprospect:{case[0]}")
    assert len(algorithm.shortHelpString()) > 300 and not algorithm.icon().pixmap(24).isNull()
    assert [p.name() for p in algorithm.parameterDefinitions() if not p.help()] == []


@with_a_raster
@pytest.mark.parametrize(
    ("name", "options"), [("cut.tif", ""), ("tiled.tif", "-co TILED=YES"), ("cut.img", "-of ENVI")]
)
def test_a_truncated_file(case, name, options):
    algorithm, parameters, key = case
    gdal.Translate(name, path_of(parameters[key]), options=options)
    os.truncate(name, os.path.getsize(name) * 2 // 3)
    with refused(f"{key}.*truncated"):
        run(algorithm, **swapped(parameters, key, Path(name)))


@with_a_raster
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
    algorithm, parameters, _ = case
    for ending in (".tif", ".gpkg", ".gpx", ".pdf"):
        Path("folder" + ending).mkdir()
    # A survey makes its folder, so only a file in the way stops it.
    path = "night.tif/out" if algorithm == "survey" else path
    with refused("Cannot write"):
        run(algorithm, **output_to(parameters, Path(path)))


def test_a_full_disk(case):
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)  # Python itself ignores the signal that this limit sends.
    with refused("Cannot write"):
        resource.setrlimit(resource.RLIMIT_FSIZE, (30_000, limits[1]))
        try:
            run(case[0], **case[1])
        finally:
            resource.setrlimit(resource.RLIMIT_FSIZE, limits)


@with_a_raster
def test_output_over_an_input_even_through_a_link_or_a_vrt(case):
    algorithm, parameters, key = case
    path = path_of(parameters[key])
    os.symlink(path, "link.tif")
    gdal.BuildVRT("inner.vrt", [path])
    gdal.BuildVRT("view.vrt", [os.path.abspath("inner.vrt")])
    for source, output in ((path, path), (path, Path("link.tif")), (Path("view.vrt"), path)):
        with refused("also an input"):
            target = "REPORT" if algorithm == "survey" else "OUTPUT"
            run(algorithm, **{**swapped(parameters, key, source), target: output})


@pytest.mark.parametrize("percent", [1, 90])
def test_cancelling(case, percent):
    with refused("Cancelled"):
        run(case[0], Log(cancel_at=percent), REPORT=Path("r.html"), TIE_POINTS=Path("t.shp"), **case[1])


@with_a_raster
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
