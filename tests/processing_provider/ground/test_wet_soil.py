"""Reflectance factors and wet soil: reference values, synthetic scenes, and patches planted in a real pair."""

from pathlib import Path

import numpy as np
import pytest
from helpers.support import NORTH, WEST, Log, box, raster, read, refused, run, vector
from osgeo import gdal, ogr
from qgis.core import (
    QgsApplication,
    QgsProcessingContext,
    QgsProcessingOutputLayerDefinition,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
)
from scipy import ndimage, stats

from thermoprospect.algorithms.ground.wet_soil import single_scattering_albedo

BAND_4 = {"GAIN": 0.814399, "OFFSET": -1.5, "IRRADIANCE": 1042.8}
SUNS = {"BEFORE_SUN_ELEVATION": 62, "AFTER_SUN_ELEVATION": 34}
AZIMUTHS = {"BEFORE_SUN_AZIMUTH": 110, "AFTER_SUN_AZIMUTH": 160}
Y, X = np.mgrid[:120, :150]
HILLS = (6 * np.sin(X / 15) * np.cos(Y / 18)).astype(np.float32)


def hapke(w, mu0, mu, p=1):
    h0, h = ((1 + 2 * x) / (1 + 2 * x * np.sqrt(1 - w)) for x in (mu0, mu))
    return w * (p - 1 + h0 * h) / (4 * (mu0 + mu))


def cosines(dem, elevation, azimuth):
    """By the textbook formula, from the slope and aspect of gdaldem."""
    slope, aspect = (
        np.radians(gdal.DEMProcessing("", dem, kind, format="MEM", computeEdges=True).ReadAsArray())
        for kind in ("slope", "aspect")
    )
    # Here the map's north lies 1.26° east of true north.
    zenith, turn = np.radians(90 - elevation), np.radians(azimuth - 1.26) - aspect
    return np.cos(zenith) * np.cos(slope) + np.sin(zenith) * np.sin(slope) * np.cos(turn), np.cos(slope)


def pair(before, after, **options):
    files = {"BEFORE": raster("before.tif", np.float32(before)), "AFTER": raster("after.tif", np.float32(after))}
    return run("wetsoil", **{**files, **SUNS, **options})


def noise(shape, seed):
    return np.random.default_rng(seed).normal(np.reshape([0.24, 0.27], (2, 1, 1)), 0.005, (2, *shape))


@pytest.mark.parametrize(
    ("radiance", "path_count", "depth", "zenith", "expected"),
    [(74.07, 10, 0.1339, 28, (0.3061, 0.8441, 0.7485)), (40.40, 9, 0.0428, 56, (0.2099, 0.6980, 0.5962))],
)
def test_the_stronghold_scene_means(radiance, path_count, depth, zenith, expected):
    counts = raster("a.tif", np.full((8, 8), (radiance + 1.5) / 0.814399, np.float32))
    air = {"OPTICAL_DEPTH": depth, "PATH_RADIANCE": 0.814399 * path_count - 1.5, "SUN_ELEVATION": 90 - zenith}
    factor = run("reflectancefactor", INPUT=counts, **BAND_4, **air).values_out
    found = [factor[3, 3]]
    for phase in (0, 1):
        bands = [factor, factor]
        pair(bands, bands, BEFORE_SUN_ELEVATION=90 - zenith, PHASE_FUNCTION=phase, SCATTERING_ALBEDO=Path("w.tif"))
        found.append(read("w.tif")[0, 3, 3])
    assert found == pytest.approx(expected, abs=6e-5)


@pytest.mark.parametrize("p", [1, 1.1, 2])
def test_hapke_is_inverted_everywhere(p):
    w, mu0, mu = np.random.default_rng(0).uniform([0.001, 0.01, 0.2], 1, (20_000, 3)).T
    reflectance = hapke(w, mu0, mu, p)
    found = single_scattering_albedo(*np.float32([reflectance, mu0, mu]), p)
    np.testing.assert_allclose(found, np.where(reflectance > 1, np.nan, w), atol=2e-6)
    assert np.isnan(single_scattering_albedo(*np.float32([[0.3, 0, 1.01], [-0.1, 1, 1], [1, 1, 1]]), p)).all()


@pytest.mark.parametrize("shadows", ["drawn", "dem"])
def test_uniform_hills_come_out_uniform(shadows):
    dem = raster("dem.tif", HILLS * 2)
    mu0, mu = cosines(dem, 25, 120)
    radiance = 7 + 0.3 / np.pi * mu0.clip(0) * 1000 * np.exp(-0.1 / np.sin(np.radians(25)) - 0.1 / mu)
    radiance[:10, :10] = 7 + np.random.default_rng(0).exponential(3, (10, 10)) * (np.arange(10) < 4)
    source = {"SHADOWS": vector("s.gpkg", [(box(0, 0, 10, 10), {})])} if shadows == "drawn" else {"DEM_SHADOWS": True}
    sun = {"SUN_ELEVATION": 25, "SUN_AZIMUTH": 120, "IRRADIANCE": 1000, "OPTICAL_DEPTH": 0.1}
    result = run("reflectancefactor", INPUT=raster("l.tif", np.float32(radiance)), DEM=dem, **sun, **source)
    values, light = result.values_out[11:-1, 1:-1], mu0[11:-1, 1:-1]
    assert result["PATH_RADIANCE_USED"] == pytest.approx(7)
    np.testing.assert_allclose(values[light > 0.1], 0.3, rtol=0.005)
    assert (light < -0.01).sum() > 100 and np.isnan(values[light < -0.01]).all()


def test_the_sun_from_a_time_and_saturation():
    counts = raster("a.tif", np.uint8([[100, 255]] * 2), (-1.41, 1e-5, 0, 52.59, 0, -1e-5), "EPSG:4326")
    values = run("reflectancefactor", INPUT=counts, IRRADIANCE=1000, TIME="1998-06-19T11:40Z").values_out
    distance_au = 1.0161
    np.testing.assert_allclose(values[0], [0.1 * np.pi * distance_au**2 / np.sin(np.radians(60.39)), np.nan], rtol=3e-4)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({}, "SUN_ELEVATION or TIME"),
        ({"TIME": "1998-06-19T23:40Z"}, "below the horizon"),
        ({"SUN_ELEVATION": 40, "IRRADIANCE": 1.04}, "units agree"),
        ({"SUN_ELEVATION": 40, "DEM": Path("a.tif")}, "SUN_AZIMUTH"),
        ({"SUN_ELEVATION": 89, "SUN_AZIMUTH": 0, "DEM": Path("a.tif"), "DEM_SHADOWS": True}, "shadows hold 0"),
    ],
)
def test_reflectance_refusals(options, message):
    counts = raster("a.tif", HILLS + 70)
    with refused(message):
        run("reflectancefactor", INPUT=counts, **{**BAND_4, **options})


@pytest.mark.slow
@pytest.mark.parametrize(("size", "level"), [(3, 0.05), (5, 0.01)])
def test_false_alarms_over_pure_noise(size, level):
    before, after = noise((600, 700), 1), noise((600, 700), 2)
    before[:, np.random.default_rng(3).random((600, 700)) < 0.2] = np.nan
    result = pair(before, after, SIZE=size, SIGNIFICANCE=level, FLAGS=Path("f.tif"))
    flags = read("f.tif")
    flags = flags[~np.isnan(flags)].astype(int)
    assert [np.mean(flags & bit > 0) for bit in (1, 2)] == pytest.approx([level, level], rel=0.1)
    assert np.nansum(result.values_out) == result["WET_COUNT"] == np.sum(flags == 1)
    assert 0.5 * level < np.mean(flags == 1) < level


@pytest.mark.slow
def test_t_is_students_across_tiles_and_holes():
    before, after = noise((600, 700), 1), noise((600, 700), 2)
    before[1, 510, 511] = np.nan
    pair(before, after, SIZE=5, T_VALUES=Path("t.tif"), SCATTERING_ALBEDO=Path("w.tif"), PVI=Path("v.tif"))
    np.testing.assert_allclose(read("v.tif")[1, :9], (after[1] - after[0])[:9] / 2**0.5, atol=1e-7)
    for t, name in zip(read("t.tif"), ("w.tif", "v.tif")):
        fall = np.subtract(*read(name)).astype(float)
        for y, x in ((0, 0), (511, 512), (512, 511), (255, 256)):
            window = fall[max(y - 2, 0) : y + 3, max(x - 2, 0) : x + 3]
            truth = stats.ttest_1samp(window[~np.isnan(window)], np.nanmean(fall)).statistic
            assert t[y, x] == pytest.approx(truth, abs=1e-4)


def test_on_hills_only_the_wet_patch_passes_the_screens():
    dem = raster("dem.tif", HILLS)
    wet, shrubs, wilted = (np.s_[40:60, x : x + 20] for x in (20, 60, 100))
    dates = []
    for seed, sun in enumerate(((62, 110), (34, 160))):
        w, green = np.full(X.shape, 0.75), np.full(X.shape, 0.02)
        w[wet] = w[shrubs] = w[wilted] = 0.6 if seed else 0.75
        green[shrubs], green[wilted] = 0.15, 0.01 if seed else 0.06
        infrared = hapke(w, *cosines(dem, *sun))
        dates.append([infrared - green, infrared] + np.random.default_rng(seed).normal(0, 0.002, (2, *X.shape)))
    result = pair(*dates, DEM=dem, **AZIMUTHS, FLAGS=Path("f.tif"), POLYGONS=Path("p.gpkg"))
    assert [np.median(read("f.tif")[patch]) for patch in (wet, shrubs, wilted)] == [1, 5, 3]
    assert result.values_out[wet].mean() > 0.9 and result.values_out[65:].mean() < 0.002
    store = ogr.Open("p.gpkg")
    areas = [feature["area_m2"] for feature in store.GetLayer()]
    assert sum(areas) == pytest.approx(result["WET_COUNT"], rel=0.002) and 360 < max(areas) < 484
    assert pair(*dates).values_out[65:].mean() > 0.1  # Without the DEM, slopes pass for wet soil.


def test_no_change_is_nothing_and_bands_may_be_files_of_their_own():
    red, infrared = raster("r.tif", np.full((9, 9), 0.2)), raster("n.tif", np.full((9, 9), 0.25))
    shifted = raster("m.tif", np.full((9, 9), 0.25), (WEST - 1, 2, 0, NORTH + 1, 0, -2))
    files = {"BEFORE": red, "AFTER": red, "BEFORE_NIR": infrared, "AFTER_NIR": shifted}
    result = run("wetsoil", **files, **SUNS, POLYGONS=Path("p.gpkg"))
    assert (result.values_out == 0).all() and result["BARE_COUNT"] == 81 and "aligned" in result.log.infos


@pytest.mark.parametrize(
    ("bands", "options", "message"),
    [
        (noise((9, 9), 0) * 100, {}, "between 0 and 1"),
        (noise((9, 9), 0)[0], {}, "BEFORE_NIR"),
        (noise((9, 9), 0)[[0, 0, 0, 1]], {}, "Set RED_BAND"),
        (noise((9, 9), 0), {"SIZE": 4}, "odd"),
        (noise((1, 1), 0), {}, "two pixels"),
    ],
)
def test_wet_soil_refusals(bands, options, message):
    path = raster("a.tif", bands)
    with refused(message):
        run("wetsoil", BEFORE=path, AFTER=path, **SUNS, **options)


def test_dates_that_do_not_overlap():
    here, far = raster("a.tif", noise((9, 9), 0)), raster("b.tif", noise((9, 9), 1), (WEST + 99, 1, 0, NORTH, 0, -1))
    with refused("do not overlap"):
        run("wetsoil", BEFORE=here, AFTER=far, **SUNS)


@pytest.mark.parametrize("cloud", [False, True])
def test_a_cloud_on_the_first_date_is_pointed_out(cloud):
    before, after, log = noise((200, 200), 1), noise((200, 200), 2), Log()
    after[:, 20:40, 20:40] *= 0.5
    if cloud:
        before[:, 100:115, 100:120] = 0.95
    files = {"BEFORE": raster("a.tif", np.float32(before)), "AFTER": raster("b.tif", np.float32(after))}
    run("wetsoil", log, **files, BEFORE_SUN_ELEVATION=60, AFTER_SUN_ELEVATION=60, PVI_TOLERANCE=0.05)
    assert ("300 of the wet pixels" in log.warnings, "cloud or snow" in log.warnings) == (cloud, cloud)


@pytest.mark.slow
def test_patches_planted_in_landsat(field_data):
    folder, inputs = field_data / "landsat_2002", {"DEM": field_data / "landsat_2002" / "dem.tif"}
    for key, month, sun, au in (("BEFORE", "july", (61.4, 125.8), 1.016), ("AFTER", "nov", (26.2, 159.5), 0.987)):
        angles = dict(zip(("SUN_ELEVATION", "SUN_AZIMUTH"), sun))
        inputs.update({f"{key}_{name}": value for name, value in angles.items()})
        for band, ending, *figures in ((3, "", 0.61922, -5.0, 1533, 8), (4, "_NIR", 0.63725, -5.1, 1039, 3)):
            inputs[key + ending] = run(
                "reflectancefactor",
                INPUT=folder / f"{month}{band}.tif",
                **dict(zip(("GAIN", "OFFSET", "IRRADIANCE", "PATH_RADIANCE"), figures)),
                **angles,
                OPTICAL_DEPTH=0.08,
                SUN_DISTANCE=au,
                DEM=inputs["DEM"],
                OUTPUT=Path(f"{month}{band}.tif"),
            )["OUTPUT"]
    baselines = ({}, {"BARE_BASELINE": True})
    untouched = [run("wetsoil", **inputs, **baseline).values_out == 1 for baseline in baselines]
    red, green, later = read("july3.tif"), read("july4.tif") - read("july3.tif"), read("nov4.tif") - read("nov3.tif")
    # Ground that is bare on both dates, and is not cloud or its shadow; and squares of forest.
    square = np.ones((3, 3))
    bare = ndimage.binary_opening((green < 0.1) & (later < 0.12) & (red > 0.08) & (red < 0.2), square)
    forest = ndimage.binary_opening((green > 0.2) & (np.indices(red.shape) % 40 < 5).all(axis=0), square)
    for name in ("nov3.tif", "nov4.tif"):
        dataset = gdal.Open(name, gdal.GA_Update)
        dataset.GetRasterBand(1).WriteArray(dataset.ReadAsArray() * np.where(bare | forest, 0.5, 1))
        dataset = None
    bare, forest = (ndimage.binary_erosion(patches, square) for patches in (bare, forest))
    assert min(bare.sum(), forest.sum()) > 50
    for baseline, before in zip(baselines, untouched):
        result = run("wetsoil", **inputs, **baseline, FLAGS=Path("f.tif"))
        wet, darker = result.values_out == 1, read("f.tif") % 2 == 1
        assert wet[bare].mean() > 0.85 and before[bare].mean() < (0.5 if baseline else 0.1) and before.mean() < 0.03
        assert darker[forest].mean() > 0.95 and not wet[forest].any()
        assert ("BARE_BASELINE" in result.log.warnings) == (not baseline)


def test_results_load_styled():
    project, context = QgsProject(), QgsProcessingContext()
    context.setProject(project)
    before, after = raster("a.tif", noise((30, 30), 0)), raster("b.tif", noise((30, 30), 1))
    files = {"OUTPUT": "wet.tif", "FLAGS": "flags.tif", "POLYGONS": "wet.gpkg"}
    outputs = {
        key: QgsProcessingOutputLayerDefinition(str(Path(name).absolute()), project) for key, name in files.items()
    }
    algorithm = QgsApplication.processingRegistry().algorithmById("thermoprospect:wetsoil")
    results, _ = algorithm.run({"BEFORE": before, "AFTER": after, **SUNS, **outputs}, context, Log())
    layers = [QgsRasterLayer(results["OUTPUT"]), QgsRasterLayer(results["FLAGS"]), QgsVectorLayer(results["POLYGONS"])]
    for layer in layers:
        context.layerToLoadOnCompletionDetails(layer.source()).postProcessor().postProcessLayer(layer, context, Log())
    wet, flags = (layer.renderer().classes() for layer in layers[:2])
    assert [(each.label, each.color.alpha()) for each in wet] == [("Not wet", 0), ("Wet soil", 255)]
    assert flags[5].label == "Darker, Vegetated" and layers[2].renderer().symbol().color().name() == "#2c7bb6"
