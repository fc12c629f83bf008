"""Times `survey` on two day and night pairs, beside the release 0cf42dd. Run with /usr/bin/python3 in a git clone."""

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
RELEASE = "0cf42dd"
PAIRS = ((6632, 0.06), (8192, 0.5))
"""The side in pixels and the pixel in metres: 44 megapixels from a drone, and 67 from an aircraft."""


def checkout(commit: str, folder: Path) -> Path:
    """The plugin as it was, with what this checkout runs it by, which an archive leaves out."""
    for name in ("benchmarks/one_run.py", "scripts/headless.py"):
        (folder / name).parent.mkdir(parents=True)
        shutil.copy(ROOT / name, folder / name)
    archive = subprocess.run(["git", "archive", commit], cwd=ROOT, check=True, stdout=subprocess.PIPE).stdout
    subprocess.run(["tar", "x"], cwd=folder, input=archive, check=True)
    subprocess.run([sys.executable, "-m", "compileall", "-q", folder], check=True)  # As QGIS does on installing.
    return folder


def survey(root: Path, inputs: Inputs, output: Path) -> list[float]:
    """The seconds and the peak megabytes above the loaded plugin, in a fresh QGIS with the plugin at `root`."""
    output.mkdir(exist_ok=True)
    parameters = json.dumps({"DAY": inputs.day, "NIGHT": inputs.night, "OUTPUT_FOLDER": str(output)})
    command = [sys.executable, str(root / "benchmarks" / "one_run.py"), "survey", parameters]
    return json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout.splitlines()[-1])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--fraction", type=float, default=1, help="of the pixels; the whole needs about 4 GB of disk")
    parser.add_argument("--turns", type=int, default=1, help="alternating runs of each, whose median time is given")
    options = parser.parse_args()
    print(f"| Pair | {RELEASE} (s) | Now (s) | Times as fast | {RELEASE} (MB) | Now (MB) |\n{'|---' * 6}|")
    with tempfile.TemporaryDirectory() as name:
        work = Path(name)
        roots = checkout(RELEASE, work / "release"), ROOT
        for side, pixel_m in PAIRS:
            inputs = Inputs(work, round(side * math.sqrt(options.fraction)), pixel_m=pixel_m)
            turns = [[survey(root, inputs, work / "output") for root in roots] for _ in range(options.turns)]
            then, now = (statistics.median(seconds for seconds, _ in runs) for runs in zip(*turns))
            peaks = (f"{max(megabytes for _, megabytes in runs):.0f}" for runs in zip(*turns))
            pair = f"{inputs.side**2 / 1e6:.2g} megapixels at {pixel_m:g} m"
            print("|", " | ".join([pair, f"{then:.1f}", f"{now:.1f}", f"{then / now:.2f}", *peaks]), "|", flush=True)


if __name__ == "__main__":
    main()
