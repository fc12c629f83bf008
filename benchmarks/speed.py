"""Prints the tables of docs/benchmarks.md. Start it with benchmarks/run."""

from __future__ import annotations

import argparse
import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from statistics import median
from typing import Any

from cases import CASES
from inputs import LAYOUTS, NORTH, PIXEL, WEST, Inputs
from one_run import empty
from osgeo import gdal

HERE = Path(__file__).resolve().parent
REPEATS = 5
START = """
import sys, time
sys.path.insert(0, sys.argv[1])
import headless
headless.start_application()
start = time.perf_counter()
headless.load_plugin()
print(time.perf_counter() - start)
"""


class Bench:
    def __init__(self, folder: Path, side: int, only: list[str]) -> None:
        self._folder, self._side, self._out = folder, side, folder / "out"
        self._files = Inputs(folder, side)
        self._out.mkdir(exist_ok=True)
        self._names = [name for name in CASES if not only or name in only or name.partition(",")[0] in only]

    def _call(self, *command: object) -> tuple[float, str]:
        start = time.perf_counter()
        done = subprocess.run(list(map(str, command)), cwd=self._out, capture_output=True, text=True)
        if done.returncode:
            sys.exit(f"{command[:3]} failed:\n{done.stdout[-2000:]}{done.stderr[-2000:]}")
        return time.perf_counter() - start, done.stdout

    def peer(self, command: list[object]) -> float:
        empty(self._out)
        return self._call(*command)[0]

    def ours(self, name: str, files: Inputs, cancel_after: object = "", **more: Any) -> tuple[float, float]:
        """Seconds and megabytes."""
        output = {"OUTPUT": str(self._out / ("out.gpkg" if name == "anomalies" else "out.tif"))}
        parameters = json.dumps({**CASES[name](files), **output, "OUTPUT_FOLDER": str(self._out), **more})
        printed = self._call(sys.executable, HERE / "one_run.py", name.partition(",")[0], parameters, cancel_after)[1]
        seconds, megabytes = json.loads(printed.splitlines()[-1])
        return seconds, megabytes

    def _usual(self, name: str, files: Inputs) -> tuple[float, float]:
        """The median of three runs, or one if it takes over half a minute."""
        first = self.ours(name, files)
        return first if first[0] > 30 else sorted([first, self.ours(name, files), self.ours(name, files)])[1]

    def peers(self) -> None:
        files, size = self._files, self._side * PIXEL
        placed = str(files.folder / "night with points.vrt")
        gdal.Translate(placed, files.night, GCPs=[gdal.GCP(e, n, 0, x, y) for x, y, e, n in files.control_points()])
        grid = ["-te", WEST, NORTH - size, WEST + size, NORTH, "-ts", self._side, self._side]
        warp = ["gdalwarp", "-tps", "-multi", "-wo", "NUM_THREADS=2", "-r", "bilinear", *grid, placed, "out.tif"]
        calc = ["gdal_calc.py", "-A", files.day, "-B", files.night, "--calc=0.77/(A-B)", "--outfile=out.tif"]
        sobel = ["otbcli_EdgeExtraction", "-in", files.day, "-filter", "sobel", "-out", "out.tif"]
        pca = ["otbcli_DimensionalityReduction", "-in", files.cube, "-method", "pca", "-out", "out.tif"]
        rows = [
            ("ati", calc),
            ("ati", ["gdal_translate", files.day, "out.tif"]),
            ("directionalfilter", sobel),
            ("pca", pca),
            ("warpbygcps", warp),
            ("coregister", warp),
        ]
        table("Work", "Peer", "Ours (s)", "Peer (s)", "Times as fast")
        for name, command in rows:
            if name in self._names:
                turns = [(self.ours(name, files)[0], self.peer(command)) for _ in range(REPEATS)]
                own, other = (median(each) for each in zip(*turns))
                row(f"`{name}`", f"`{command[0]}`", f"{own:.2f}", f"{other:.2f}", f"{other / own:.2f}")

    def memory(self) -> None:
        table("Algorithm", "Seconds", "MB", "Longest wait after cancelling (s)")
        for name in self._names:
            seconds, megabytes = self.ours(name, self._files)
            wait = max(self.ours(name, self._files, share * seconds)[0] for share in (0.1, 0.35, 0.6))
            row(f"`{name}`", f"{seconds:.1f}", f"{megabytes:.0f}", f"{wait:.2f}")

    def growth(self) -> None:
        large = Inputs(self._folder, round(self._side * 10**0.5))
        table("Algorithm", "Seconds", "At ten times the pixels", "Ratio", "MB", "At ten times the pixels")
        for name in self._names:
            (small_s, small_mb), (large_s, large_mb) = (self._usual(name, files) for files in (self._files, large))
            figures = (
                f"{small_s:.1f}",
                f"{large_s:.1f}",
                f"{large_s / small_s:.1f}",
                f"{small_mb:.0f}",
                f"{large_mb:.0f}",
            )
            row(f"`{name}`", *figures)

    def layouts(self) -> None:
        table("Seconds / MB", *map(str.capitalize, LAYOUTS), "200 fields")
        by_field = ("stretch", "directionalfilter", "pca", "destripe", "destripe, stripes", "anomalies")
        for name in (name for name in self._names if name in ("ati", "warpbygcps", "coregister", *by_field)):
            runs = [self.ours(name, Inputs(self._folder, self._side, layout)) for layout in LAYOUTS]
            if name in by_field:
                fields = self._files.fields(self._side // 2 if name == "pca" else self._side)
                runs.append(self.ours(name, self._files, MASK=fields, PER_FEATURE=True))
            cells = [f"{seconds:.1f} / {megabytes:.0f}" for seconds, megabytes in runs]
            row(f"`{name}`", *cells, *([] if name in by_field else ["–"]))

    def start(self) -> None:
        """In a copy of the plugin, for Python to compile the first time and keep."""
        with tempfile.TemporaryDirectory() as copy:
            shutil.copytree(HERE.parent, f"{copy}/plugin", ignore=shutil.ignore_patterns(".*", "__pycache__", "demo"))
            command = ("env", "-u", "PYTHONDONTWRITEBYTECODE", sys.executable, "-c", START, f"{copy}/plugin/scripts")
            first, *later = (float(self._call(*command)[1]) for _ in range(6))
        print(f"\nLoading the plugin: {median(later):.2f} s, and {first:.2f} s the first time")


def row(*cells: str) -> None:
    print("|", " | ".join(cells), "|", flush=True)


def table(*titles: str) -> None:
    print()
    row(*titles)
    print("|---" * len(titles) + "|")


def main() -> None:
    parts: dict[str, Callable[[Bench], None]] = {
        part.__name__: part for part in (Bench.peers, Bench.start, Bench.memory, Bench.layouts, Bench.growth)
    }
    parser = argparse.ArgumentParser(description="Times ThermoProspect beside its peers, on two cores.")
    parser.add_argument(
        "parts", nargs="*", metavar="PART", help=f"any of {', '.join(parts)}; by default peers and start"
    )
    parser.add_argument("--only", nargs="+", default=[], metavar="ID", help="these algorithms alone")
    parser.add_argument("--side", type=int, default=8192, help="of the rasters, in pixels")
    parser.add_argument("--folder", type=Path, help="keeps the input files for another run")
    options = parser.parse_args()
    if set(options.parts) - set(parts):
        parser.error(f"the parts are {', '.join(parts)}")
    os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[:2])
    os.environ.update(ITK_GLOBAL_DEFAULT_NUMBER_OF_THREADS="2", PATH="/usr/bin:/bin")
    with tempfile.TemporaryDirectory() as temporary:
        bench = Bench((options.folder or Path(temporary)).resolve(), options.side, options.only)
        for part in options.parts or ("peers", "start"):
            parts[part](bench)


if __name__ == "__main__":
    main()
