"""Starts QGIS without a window and loads this checkout as the plugin, for the demo, the tests and the benchmarks."""

from __future__ import annotations

import atexit
import gc
import importlib.util
import os
import shutil
import sys
import tempfile
from functools import lru_cache
from pathlib import Path
from types import ModuleType
from typing import Any

ROOT = Path(__file__).resolve().parent.parent


def bind_package() -> ModuleType:
    """Import the checkout as `thermoprospect`, whatever its folder is called."""
    if "thermoprospect" not in sys.modules:
        spec = importlib.util.spec_from_file_location("thermoprospect", ROOT / "__init__.py")
        if spec is None or spec.loader is None:
            raise ImportError(f"No plugin in {ROOT}")
        sys.modules["thermoprospect"] = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(sys.modules["thermoprospect"])
    return sys.modules["thermoprospect"]


@lru_cache(maxsize=1)
def start_qgis() -> tuple[Any, Any]:
    """The application and the loaded plugin."""
    return start_application(), load_plugin()


def load_plugin() -> Any:
    plugin = bind_package().classFactory(None)
    plugin.initProcessing()
    return plugin


def start_application() -> Any:
    """QGIS with Processing, in a throwaway profile."""
    profile = tempfile.mkdtemp(prefix="thermoprospect-profile-")
    atexit.register(shutil.rmtree, profile, ignore_errors=True)
    os.environ.update(QT_QPA_PLATFORM="offscreen", QGIS_CUSTOM_CONFIG_PATH=profile)
    os.environ.setdefault("XDG_RUNTIME_DIR", profile)
    from qgis.core import QgsApplication

    application = QgsApplication([], True, profile)
    application.initQgis()
    sys.path.append(os.path.join(application.pkgDataPath(), "python", "plugins"))
    from processing.core.Processing import Processing

    Processing.initialize()
    atexit.register(application.exitQgis)
    atexit.register(gc.collect)  # Runs first: a layer that is freed after its provider crashes the process.
    return application
