"""Times `survey` and `anomalies`, alone or beside an earlier commit. Run with /usr/bin/python3 in a git clone."""

from __future__ import annotations

import argparse
import json
import math
import shutil
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from inputs import Inputs

ROOT = Path(__file__).resolve().parent.parent
DRONE, AIRCRAFT, SMALL = (6632, 0.06), (8192, 0.5), (3000, 0.1)
"""The side in pixels and the pixel in metres."""
CASES = {
    "drone": ("survey", DRONE, 0, "A survey of a day and night pair from a drone"),
    "aircraft": ("survey", AIRCRAFT, 0, "A survey of a day and night pair from an aircraft"),
    "search": ("anomalies", AIRCRAFT, 0, "`anomalies` on one image"),
    "two": ("survey", SMALL, 1, "A survey of two dates"),
    "ten": ("survey", SMALL, 9, "A survey of ten dates"),
}
"""The algorithm, the images' size, the number of further images, and a title."""


def checkout(commit: str, folder: Path) -> Path:
    """The plugin as it was, with what this checkout runs it by, which an archive leaves out."""
    for name in ("benchmarks/one_run.py", "scripts/headless.py"):
        (folder / name).parent.mkdir(parents=True)
        shutil.copy(ROOT / name, folder / name)
    archive = subprocess.run(["git", "archive", commit], cwd=ROOT, check=True, stdout=subprocess.PIPE).stdout
    subprocess.run(["tar", "x"], cwd=folder, input=archive, check=True)
    subprocess.run([sys.executable, "-m", "compileall", "-q", folder], check=True)  # As QGIS does on installing.
    return folder


def timed(root: Path, algorithm: str, inputs: Inputs, further: int, output: Path) -> list[float]:
    """The seconds and the peak megabytes above the loaded plugin, in a fresh QGIS with the plugin at `root`."""
    output.mkdir(exist_ok=True)
    if algorithm == "anomalies":
        given = {"INPUT": inputs.day, "OUTPUT": str(output / "marks.gpkg")}
    elif further:
        given = {"DAY": inputs.day, "OTHERS": [inputs.later(number) for number in range(further)]}
    else:
        given = {"DAY": inputs.day, "NIGHT": inputs.night}
    parameters = json.dumps({**given, "OUTPUT_FOLDER": str(output)})
    command = [sys.executable, str(root / "benchmarks" / "one_run.py"), algorithm, parameters]
    return json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout.splitlines()[-1])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="*", default=list(CASES), help=f"some of {', '.join(CASES)}")
    parser.add_argument("--beside", help="a commit to run in turns with this checkout")
    parser.add_argument("--fraction", type=float, default=1, help="of the pixels; the whole needs about 4 GB of disk")
    parser.add_argument("--turns", type=int, default=1, help="runs of each, whose median time is given")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        work = Path(name)
        roots = {"This checkout": ROOT}
        if options.beside:
            roots[options.beside] = checkout(options.beside, work / "earlier")
        print("| Work | Images |", " | ".join(f"{title} (s) | MB" for title in roots), "|")
        for algorithm, (side, pixel_m), further, title in (CASES[case] for case in options.cases):
            inputs = Inputs(work, round(side * math.sqrt(options.fraction)), pixel_m=pixel_m)
            turns = [
                [timed(root, algorithm, inputs, further, work / "output") for root in roots.values()]
                for _ in range(options.turns)
            ]
            cells = [
                f"{statistics.median(s for s, _ in runs):.1f} | {max(mb for _, mb in runs):.0f}" for runs in zip(*turns)
            ]
            size = f"{inputs.side**2 / 1e6:.2g} megapixels at {pixel_m:g} m"
            print("|", " | ".join([title, size, *cells]), "|", flush=True)


if __name__ == "__main__":
    main()
