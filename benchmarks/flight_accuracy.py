"""Prints the wheat figures of docs/flights.md. Run with /usr/bin/python3 and THERMOPROSPECT_FIELD_DATA."""

from __future__ import annotations

import os
import shutil
import sys
import tempfile
from pathlib import Path

import numpy as np
from scipy import ndimage

ROOT = Path(__file__).resolve().parent.parent
sys.path[:0] = [str(ROOT / "scripts"), str(ROOT / "tests")]

FIRST_OF_EACH_STRIP = (1, 15, 39, 63, 86, 109)


def blurred(values: np.ndarray, sigma: float) -> np.ndarray:
    known = ~np.isnan(values)
    return ndimage.gaussian_filter(np.where(known, values, 0), sigma) / (
        ndimage.gaussian_filter(1.0 * known, sigma) + 1e-9
    )


def main(data: Path) -> None:
    from headless import start_qgis

    start_qgis()
    from helpers.real_flights import metashape_detail, misplacement_m, unpacked
    from helpers.support import read, run
    from osgeo import gdal

    folder = unpacked(data, "wheat_flir", ".")
    whole = run("flightmosaic", FOLDER=folder, REPORT=Path("report.html"))
    median, most = np.percentile(misplacement_m("out.tif", *metashape_detail(data, folder)), [50, 90])
    print(f"Against Metashape: median {median:.3f} m, 90 % {most:.3f} m. Overlaps: {whole['OVERLAP_RMS']:.2f} K.")

    # Alternate strips share no frame, and were flown in opposite directions.
    for number, path in enumerate(sorted(folder.iterdir()), 1):
        half = Path(str(np.searchsorted(FIRST_OF_EACH_STRIP, number, "right") % 2))
        half.mkdir(exist_ok=True)
        shutil.copy(path, half)
    first = run("flightmosaic", FOLDER=Path("0"), PIXEL_SIZE=0.1, OUTPUT=Path("0.tif"))
    second = run("flightmosaic", FOLDER=Path("1"), PIXEL_SIZE=0.1, REFERENCE=Path("0.tif"), OUTPUT=Path("1.tif"))
    west, step, _, north, _, _ = gdal.Open("0.tif").GetGeoTransform()
    values = read("0.tif")
    bounds = (west, north - step * len(values), west + step * values.shape[1], north)
    apart = values - gdal.Warp("", "1.tif", format="MEM", outputBounds=bounds, xRes=step, yRes=step).ReadAsArray()
    band = (blurred(apart, 1 / step) - blurred(apart, 15 / step))[~np.isnan(apart)]
    spread = 1.4826 * np.median(np.abs(band - np.median(band)))
    print(
        f"Halves of {first['FRAME_COUNT']} and {second['FRAME_COUNT']} frames differ by {spread:.2f} K from 1 to 15 m."
    )


if __name__ == "__main__":
    DATA = Path(os.environ["THERMOPROSPECT_FIELD_DATA"]).resolve()
    with tempfile.TemporaryDirectory() as work:
        os.chdir(work)
        main(DATA)
