"""Starts the real QGIS desktop in a fresh profile, for one scene of desktop_scenes.py."""

import json
import os
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]

# The news feed and the check for plugin updates, under their keys in older and in newer releases.
_OFFLINE = r"""[core]
NewsFeed\httpsfeedqgisorg\disabled=true
httpsfeedqgisorg\disabled=true

[app]
news-feed\items\httpsfeedqgisorg\disabled=true
plugin_installer\checkOnStart=false

[plugins]
automatically-check-for-updates=false

[plugin-manager]
automatically-check-for-updates=false
"""


def offline_options():
    """The desktop's options for a profile in config/ that keeps it off the network."""
    folder = Path("config/profiles/default/QGIS")
    folder.mkdir(parents=True, exist_ok=True)
    for settings in (folder / "QGIS3.ini", folder / "QGIS4.ini"):
        if not settings.exists():
            settings.write_text(_OFFLINE)
    return ["--nologo", "--noversioncheck", "--profiles-path", os.path.abspath("config")]


def in_the_desktop(scene, scenes="desktop_scenes.py", **given):
    """What the scene returns. Fails if QGIS dies or shows a Python error. A second call finds the same profile."""
    plugin = Path("config/profiles/default/python/plugins/thermoprospect")
    if not plugin.exists():
        plugin.parent.mkdir(parents=True)
        plugin.symlink_to(ROOT)
    Path("scene.json").write_text(json.dumps([scene, given], default=os.path.abspath))
    Path("found.json").unlink(missing_ok=True)
    inherited = {key: value for key, value in os.environ.items() if not key.startswith(("QGIS_", "QT_", "PYTHON"))}
    # An embedded Python finds its library through the PATH, where another Python may come first.
    environment = {**inherited, "PATH": "/usr/bin:/bin", "PYTHONPATH": str(ROOT / "tests")}
    script = ROOT / "tests/helpers" / scenes
    qgis = ["timeout", "--signal=KILL", "600", "qgis"]  # Inside xvfb-run, which then stops its display.
    command = ["xvfb-run", "-a", "-s", "-screen 0 1400x900x24", *qgis, *offline_options(), "--code", script]
    done = subprocess.run(command, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, (done.stdout + done.stderr)[-3000:]
    found, errors = json.loads(Path("found.json").read_text())
    assert not errors, errors[0]
    return found
