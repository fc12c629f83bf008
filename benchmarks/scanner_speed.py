"""Times geocorrect beside `gdalwarp -geoloc`, on one strip and one grid. Prints a table of docs/benchmarks.md."""

from __future__ import annotations

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal, osr

WIDTH, VIEW_DEG, HEIGHT_M, COURSE = 1000, 60, 1000, np.radians(20)
WEST, SOUTH, CRS = 500_000, 5_800_000, "EPSG:32630"


def save(path: Path, bands: Any, kind: int, transform: tuple[float, ...] | None = None) -> gdal.Dataset:
    dataset = gdal.GetDriverByName("GTiff").Create(str(path), *bands[0].shape[::-1], len(bands), kind)
    for number, band in enumerate(bands, 1):
        dataset.GetRasterBand(number).WriteArray(band)
    if transform:
        dataset.SetGeoTransform(transform)
        dataset.SetProjection(osr.GetUserInputAsWKT(CRS))
    return dataset


def make(folder: Path, lines: int, bands: int) -> None:
    """A rolling flight, as a table and as positions over level ground, and hills to fly it over."""
    line = np.arange(lines)
    x, y, roll = WEST + line * np.sin(COURSE), SOUTH + line * np.cos(COURSE), 3 * np.sin(line / 90)
    rows = np.column_stack([x, y, 0 * x + HEIGHT_M, roll, 0 * x, 0 * x + np.degrees(COURSE)])
    np.savetxt(folder / "nav.csv", rows, "%.4f", ",", header="x,y,altitude,roll,pitch,heading", comments="")
    right = HEIGHT_M * np.tan(np.radians(np.linspace(-0.5, 0.5, WIDTH) * VIEW_DEG - roll[:, None]))
    places = [x[:, None] + right * np.cos(COURSE), y[:, None] - right * np.sin(COURSE)]
    save(folder / "igm.tif", places, gdal.GDT_Float64)
    north, east = np.mgrid[0 : lines + 2000 : 10, 0 : lines + 2000 : 10]
    hills = 50 * np.sin(east / 200) * np.cos(north / 300)
    save(folder / "dem.tif", [hills], gdal.GDT_Float32, (WEST - 1000, 10, 0, SOUTH + lines + 1000, 0, -10))
    values = np.random.default_rng(0).normal(20, 1, (lines, WIDTH))
    strip = save(folder / "strip.tif", [values] * bands, gdal.GDT_Float32)
    tags = {
        "SRS": osr.GetUserInputAsWKT(CRS),
        "X_BAND": "1",
        "Y_BAND": "2",
        "GEOREFERENCING_CONVENTION": "PIXEL_CENTER",
    }
    tags.update(X_DATASET=str(folder / "igm.tif"), Y_DATASET=str(folder / "igm.tif"))
    strip.SetMetadata(dict(tags, PIXEL_OFFSET="0", LINE_OFFSET="0", PIXEL_STEP="1", LINE_STEP="1"), "GEOLOCATION")


def ours(parameters: str) -> None:
    """In a process of its own, leaving out the start of QGIS."""
    from one_run import megabytes

    from headless import start_qgis  # isort: skip

    start_qgis()
    import processing

    loaded, start, cpu = megabytes("VmRSS"), time.perf_counter(), time.process_time()
    Path("/proc/self/clear_refs").write_text("5")  # Forgets the peak so far.
    processing.run("thermoprospect:geocorrect", json.loads(parameters))
    print(json.dumps([time.perf_counter() - start, time.process_time() - cpu, megabytes("VmHWM") - loaded]))


def peer(folder: Path) -> list[float]:
    result = gdal.Open(str(folder / "out.tif"))
    (x, size, _, y, _, _), width, height = result.GetGeoTransform(), result.RasterXSize, result.RasterYSize
    grid = ["-te", x, y - height * size, x + width * size, y, "-ts", width, height]
    options = ["-q", "-geoloc", "-r", "bilinear", "-multi", "-wo", "NUM_THREADS=2", "-co", "TILED=YES", *grid]
    start = time.perf_counter()
    process = subprocess.Popen(["gdalwarp", *map(str, options), "strip.tif", "peer.tif"], cwd=folder)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit("gdalwarp failed")
    return [time.perf_counter() - start, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--lines", type=int, default=8000)
    parser.add_argument("--bands", type=int, default=1)
    parser.add_argument("--ours", help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.ours:
        return ours(options.ours)
    with tempfile.TemporaryDirectory() as name:
        make(Path(name), options.lines, options.bands)
        flown = {"NAVIGATION": f"{name}/nav.csv", "FIELD_OF_VIEW": VIEW_DEG, "CRS": CRS}
        cases = {
            "Navigation, DEM": {**flown, "DEM": f"{name}/dem.tif"},
            "Navigation, level ground": {**flown, "GROUND_ELEVATION": 0},
            "Geolocation arrays": {},
        }
        print("| Work | Seconds | CPU seconds | MB |\n|---|---|---|---|")
        row = "| {} | {:.1f} | {:.1f} | {:.0f} |"
        for title, case in cases.items():
            parameters = json.dumps({"INPUT": f"{name}/strip.tif", "OUTPUT": f"{name}/out.tif", **case})
            printed = subprocess.check_output([sys.executable, __file__, "--ours", parameters], text=True)
            print(row.format(title, *json.loads(printed.splitlines()[-1])), flush=True)
        print(row.format("`gdalwarp -geoloc`", *peer(Path(name))))
    return None


if __name__ == "__main__":
    main()
