"""Prints the station's figures in docs/inertia.md. Run with /usr/bin/python3 and THERMOPROSPECT_FIELD_DATA.

Arguments choose among the sets of hours: usual and other.
"""

from __future__ import annotations

import os
import sys
import tempfile
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parent.parent
sys.path[:0] = [str(ROOT / "scripts"), str(ROOT / "tests")]

HOURS = {
    "usual": (("10:00", "12:00", "14:00"), ("22:00", "05:00"), 1),
    "other": (("09:20", "13:10", "15:40"), ("20:30", "03:15"), 0),
}


def report(data: Path, name: str) -> None:
    from helpers import station

    times, surface = station.pairs(*HOURS[name]), station.surface_c(data)
    ati = np.array([1 / (surface[day] - surface[night]) for day, night in times])
    print(f"{name}: {len(times)} pairs; ATI has a deviation of {ati.std(ddof=1) / ati.mean():.0%}", flush=True)
    table = {"WEATHER": data / "station/basalt.csv"}
    cases: dict[str, dict] = {
        "no table": {},
        "no table, air and transmittance set": {"AIR_RANGE": 15, "TRANSMITTANCE": 0.8},
        "whole table": table,
        "no sky": {**table, "SKY_COLUMN": "0"},
        "no surface": {**table, "SURFACE_COLUMN": "0"},
        "no surface or sky": {**table, "SURFACE_COLUMN": "0", "SKY_COLUMN": "0"},
    }
    if name == "usual":
        cases["whole table, images 2 K too warm"] = {**table, "offset_k": 2}
        cases["no surface, images 2 K too warm"] = {**cases["no surface"], "offset_k": 2}
    for case, options in cases.items():
        inertia, least, greatest = station.results(data, times, **options)
        solved = inertia[~np.isnan(inertia)]
        line = f"  {case}: {len(solved)} solved"
        if len(solved) > 1:
            mean = solved.mean()
            held = np.sum(~np.isnan(inertia) & ~(least > mean) & ~(greatest < mean))
            line += f", {solved.min():.0f} to {solved.max():.0f}, mean {mean:.0f}"
            line += f", deviation {solved.std(ddof=1) / mean:.1%}; {held} ranges hold the mean"
            line += f", and are usually {np.nanmedian(least):.0f} to {np.nanmedian(greatest):.0f}"
        print(line, flush=True)
    for case, columns in {"whole table": slice(None), "sunshine, air and wind": slice(1, 4)}.items():
        fine = station.results(data, times, WEATHER=station.averaged(data, 2, 0.5, columns))[0]
        ratios = station.results(data, times, WEATHER=station.averaged(data, 60, 1, columns))[0] / fine
        line = f"  hourly over two-minute means, {case}: median {np.nanmedian(ratios):.2f}, {np.nanmin(ratios):.2f} to "
        print(f"{line}{np.nanmax(ratios):.2f}; {np.sum(np.abs(ratios - 1) <= 0.2)} within 20 %", flush=True)


if __name__ == "__main__":
    from headless import start_qgis

    start_qgis()
    DATA = Path(os.environ["THERMOPROSPECT_FIELD_DATA"]).resolve()
    with tempfile.TemporaryDirectory() as work:
        os.chdir(work)
        for hours in sys.argv[1:] or HOURS:
            report(DATA, hours)
