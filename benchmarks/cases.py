"""Each raster algorithm's inputs. All else is left at its default."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from inputs import NORTH, WEST, Inputs

CASES: dict[str, Callable[[Inputs], dict[str, Any]]] = {
    "ati": lambda f: {"DAY": f.day, "NIGHT": f.night},
    "thermalinertia": lambda f: {
        "DAY": f.day,
        "NIGHT": f.night,
        "DAY_TIME": "2024-06-19T12:00Z",
        "NIGHT_TIME": "2024-06-20T03:00Z",
    },
    "coregister": lambda f: {"REFERENCE": f.day, "MOVING": f.night},
    "warpbygcps": lambda f: {"REFERENCE": f.day, "MOVING": f.night, "GCPS": f.gcps, "MODEL": 6},
    "mosaic": lambda f: {"INPUTS": [f.day, f.night]},
    "projectframe": lambda f: {
        "INPUT": f.day,
        "POSITION": f"{WEST},{NORTH} [EPSG:32630]",
        "HEIGHT": 400,
        "ANGLE_OF_VIEW": 65,
    },
    "geocorrect": lambda f: {
        "INPUT": f.day,
        "NAVIGATION": f.text(
            "track.csv",
            "x,y,altitude,roll,pitch,heading\n"
            + "".join(f"{WEST},{NORTH - line / 2},{f.side / 2},0,0,183\n" for line in range(f.side)),
        ),
        "FIELD_OF_VIEW": 55,
        "GROUND_ELEVATION": 0,
        "CRS": "EPSG:32630",
    },
    "elctemperature": lambda f: {"INPUT": f.day, "TARGETS": f.targets, "VALUE_FIELD": "value"},
    "elcreflectance": lambda f: {
        "INPUT": f.day,
        "TARGETS": f.targets,
        "NAME_FIELD": "name",
        "SPECTRA": f.text("spectra.csv", "nm,a,b\n590,0.1,0.3\n610,0.1,0.3"),
        "WAVELENGTHS": "600",
    },
    "applycoefficients": lambda f: {"INPUT": f.day, "COEFFICIENTS": f.text("c.csv", "band,gain,offset\n1,0.01,0")},
    "flatfield": lambda f: {"INPUT": f.cube, "TARGETS": f.targets},
    "radiancetotemperature": lambda f: {"INPUT": f.day, "GAIN": 0.1, "OFFSET": 6},
    "platecalibration": lambda f: {
        "INPUT": f.day,
        "COLD_SIGNAL": 20,
        "HOT_SIGNAL": 40,
        "COLD_TEMPERATURE": 15,
        "HOT_TEMPERATURE": 35,
    },
    "airpathcorrection": lambda f: {"INPUT": f.day, "AIR_TEMPERATURE": 20, "DISTANCE": 100},
    "frametemperature": lambda f: {"INPUT": f.day, "EMISSIVITY": 0.95, "DISTANCE": 100},
    "albedo": lambda f: {"INPUT": f.two_bands, "WAVELENGTHS": "660 840"},
    "emissivity": lambda f: {"INPUT": f.two_bands, "WAVELENGTHS": "660 840"},
    "stretch": lambda f: {"INPUT": f.day},
    "stretch, local": lambda f: {"INPUT": f.day, "METHOD": 4},
    "filter": lambda f: {"INPUT": f.day},
    "filter, median": lambda f: {"INPUT": f.day, "METHOD": 2},
    "directionalfilter": lambda f: {"INPUT": f.day, "ANGLES": "45"},
    "pca": lambda f: {"INPUTS": [f.cube]},
    "composite": lambda f: {"RED": f.day, "GREEN": f.night, "BLUE": f.day},
    "destripe": lambda f: {"INPUT": f.day},
    "destripe, stripes": lambda f: {"INPUT": f.with_stripes},
    "removesurface": lambda f: {"INPUT": f.day, "DSM": f.night},
    "thermallevels": lambda f: {"INPUT": f.day},
    "reflectancefactor": lambda f: {"INPUT": f.day, "IRRADIANCE": 1000, "SUN_ELEVATION": 50},
    "groundregression": lambda f: {"INPUT": f.day, "SAMPLES": f.targets, "VALUE_FIELD": "value"},
    "wetsoil": lambda f: {
        "BEFORE": f.two_bands,
        "AFTER": f.two_bands_later,
        "BEFORE_SUN_ELEVATION": 60,
        "AFTER_SUN_ELEVATION": 35,
    },
    "anomalies": lambda f: {"INPUT": f.day},
    "survey": lambda f: {"DAY": f.day, "NIGHT": f.night},
}
