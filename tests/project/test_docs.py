import os
import re
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest
from helpers.planted import GRID, Planted, bare_ground, features, plant
from helpers.support import raster
from reference import PAGE, reference

ROOT = Path(__file__).resolve().parents[2]


def test_the_reference_is_current():
    assert PAGE.read_text(encoding="utf-8") == reference(), "Run /usr/bin/python3 scripts/reference.py"


def test_links_lead_somewhere_and_every_page_is_in_the_readme():
    pages = [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]
    for page in pages:
        for path, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
            target = page.parent / path if path else page
            assert target.exists(), (page.name, path)
            if anchor:
                headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE)
                assert anchor in [re.sub(r"[^\w -]", "", text.lower()).replace(" ", "-") for text in headings]
    assert [page.name for page in pages[1:] if f"docs/{page.name}" not in pages[0].read_text(encoding="utf-8")] == []


@pytest.mark.slow
def test_the_loop_over_sites():
    plugins = Path("config/profiles/default/python/plugins")
    plugins.mkdir(parents=True)
    (plugins / "thermoprospect").symlink_to(ROOT)
    for site in ("Long Acre", "broken"):
        Path("sites", site).mkdir(parents=True)
    ground = bare_ground(np.random.default_rng(0), (160, 160))
    raster("sites/Long Acre/day.tif", plant(ground, [Planted("ring", 40, 40, 16, 0.8)]), GRID)
    Path("sites/broken/day.tif").write_text("not an image")
    script = "".join(re.findall(r"```sh\n(.*?)```", (ROOT / "docs/batch.md").read_text(), re.DOTALL)[::2])
    environment = {"PATH": "/usr/bin:/bin", "HOME": os.getcwd(), "QGIS_CUSTOM_CONFIG_PATH": os.path.abspath("config")}
    done = subprocess.run([shutil.which("bash"), "-c", script], env=environment, capture_output=True, text=True)
    assert [found["shape"] for found in features("results/Long Acre/anomalies.gpkg")] == ["ring"]
    assert "broken failed" in done.stdout and "DAY" in Path("results/broken.log").read_text()
