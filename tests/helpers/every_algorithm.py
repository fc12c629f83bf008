"""Inputs that work, for every algorithm."""

from pathlib import Path

import numpy as np
from osgeo import ogr
from qgis.core import QgsApplication

from helpers.flights import Ground, fly, strips
from helpers.scenes import Distortion, day_and_night
from helpers.support import NORTH, UTM, WEST, box, on_map, points_file, raster, read, run, text_file, vector

# In steps of 1/64, which integers with a scale hold exactly; and with one strong pit.
DAY, NIGHT = np.round(64 * np.array(day_and_night(Distortion((200, 220), (4, -3)), patch=20)[:2], np.float32)) / 64
DAY[np.hypot(*np.indices(DAY.shape) - 120) < 4] += 30
LOGGER = "time,temp C\n" + "".join(
    f"2024-06-{1 + hour // 24:02} {hour % 24}:00,{15 + 5 * np.sin(hour * np.pi / 12):.2f}\n" for hour in range(720)
)
TRACK = "line,x,y,altitude,roll,pitch,heading\n" + "".join(
    f"{line},{WEST},{NORTH - line},300,{np.sin(line / 20):.3f},0,180\n" for line in range(len(DAY))
)
REGISTRY = QgsApplication.processingRegistry()


ALGORITHMS = sorted(a.name() for a in REGISTRY.providerById("thermoprospect").algorithms() if a.name().islower())
"""Without the models."""
WITH_RASTERS = [
    name
    for name in ALGORITHMS
    if name not in ("soillogger", "flightmosaic", "rerank", "exportmarks", "surveyreport", "trenches")
]


def inputs(algorithm, raster=raster, on_map=on_map, crs=UTM):
    """Parameters that work; the first is the input whose values are read.

    `raster(name, values)` stores each image, and `on_map` takes its pixels to coordinates in `crs`.
    """
    if algorithm == "flightmosaic":
        ground = Ground(DAY, 1, (WEST, NORTH))
        return {
            "FOLDER": fly(
                "cärd 1", ground, strips((60, 60, 160, 120), 20, 30), size=(96, 80), focal_px=100, height_m=100
            ).folder
        }
    if algorithm in ("rerank", "exportmarks"):
        rows = [
            (box(n, 0, n + 1, 1), {"score": n % 7 + 5, "verdict": "accepted" if n % 3 else "rejected"})
            for n in range(500)
        ]
        return {
            "INPUT": vector("märks 1.gpkg", rows),
            "OUTPUT": Path("out.gpkg" if algorithm == "rerank" else "out.gpx"),
        }
    if algorithm == "trenches":
        accepted = {"score": 9, "verdict": "accepted"}
        rows = [(box(x, y, x + 4, y + 4), accepted) for x in range(20, 600, 40) for y in range(20, 180, 40)]
        return {"INPUT": vector("märks 1.gpkg", rows), "OUTPUT": Path("out.gpkg")}
    day, night = raster("dày 1.tif", DAY), raster("night.tif", NIGHT)
    if algorithm == "surveyreport":
        return {"FOLDER": run("survey", DAY=day, OUTPUT_FOLDER=Path("sürvey 1"))["OUTPUT_FOLDER"]}
    spots = np.array([(20.5, 30.5), (180.5, 40.5), (100.5, 170.5), (60.5, 90.5)])
    rows = "".join(f"{x},{y},{DAY[int(r), int(c)]},{n}\n" for (x, y), (c, r), n in zip(on_map(spots), spots, "aabb"))
    targets, spectra = text_file("t.csv", "x,y,t,n\n" + rows), text_file("s.csv", "nm,a,b\n590,0.1,0.3\n610,0.1,0.3")
    colours = raster("colours.tif", np.array([DAY, NIGHT]) / 128)
    heights = raster("heights.tif", NIGHT + 200) if algorithm == "removesurface" else None
    track = text_file("track.csv", TRACK) if algorithm == "geocorrect" else None
    ends = ", ".join(f"{x} {y}" for x, y in on_map(spots[:2]))
    line = vector("line.gpkg", [(f"LINESTRING ({ends})", {})], crs) if algorithm == "profile" else None
    return {
        "anomalies": {"INPUT": day, "OUTPUT": Path("out.gpkg")},
        "survey": {"DAY": day, "OUTPUT_FOLDER": Path("out")},
        "profile": {"INPUTS": [day], "LINES": line, "OUTPUT": Path("out.gpkg")},
        "soillogger": {"INPUT": text_file("lögger 1.csv", LOGGER), "DEPTHS": "0", "OUTPUT": Path("out.gpkg")},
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
        "frametemperature": {"INPUT": day, "EMISSIVITY": 0.95, "DISTANCE": 100},
        "projectframe": {"INPUT": day, "POSITION": f"{WEST},{NORTH} [EPSG:32630]", "HEIGHT": 40, "ANGLE_OF_VIEW": 65},
        "geocorrect": {"INPUT": day, "NAVIGATION": track, "FIELD_OF_VIEW": 40, "GROUND_ELEVATION": 0, "CRS": UTM},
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
            "AFTER": raster("later.tif", np.array([NIGHT, DAY]) / 128),
            "BEFORE_SUN_ELEVATION": 60,
            "AFTER_SUN_ELEVATION": 35,
        },
        "removesurface": {"INPUT": day, "DSM": heights},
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


def swapped(parameters, key, value):
    """The parameters with another raster in the place of the first."""
    value = str(value.absolute()) if isinstance(value, Path) else value
    return {**parameters, key: [value, *parameters[key][1:]] if key == "INPUTS" else value}


def path_of(value):
    return value[0] if isinstance(value, list) else value


def outcome(results):
    """The main result as numbers: a raster's bands, or the numeric attributes of a layer."""
    if "ACCEPTED_COUNT" in results or _is_report(results):
        return np.frombuffer(Path(results["REPORT"]).read_bytes(), np.uint8)
    path = f"{results['OUTPUT_FOLDER']}/day_corrected.tif" if "OUTPUT_FOLDER" in results else results["OUTPUT"]
    if path.endswith(".tif"):
        values = read(path)
        return np.where(values, values, np.nan) if values.dtype == np.uint8 else values
    store = ogr.Open(path)
    return np.array([[v for v in row.items().values() if not isinstance(v, str)] for row in store[0]], float)


def output_to(parameters, path):
    """The parameters with the main output at this path, whose ending is changed to suit."""
    if "OUTPUT_FOLDER" in parameters:
        return {**parameters, "OUTPUT_FOLDER": path.with_suffix("").absolute()}
    if _is_report(parameters):
        return {**parameters, "PDF": path.with_suffix(".pdf").absolute()}
    ending = Path(parameters.get("OUTPUT", "out.tif")).suffix
    return {**parameters, "OUTPUT": path.with_suffix(ending).absolute()}


def _is_report(parameters):
    return str(parameters.get("FOLDER")).endswith("sürvey 1")
