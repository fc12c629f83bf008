import gc
import os
import sys
import traceback
from pathlib import Path

import pytest

sys.path.insert(0, str(Path(__file__).parent.parent / "scripts"))

from headless import bind_package, start_qgis

if os.environ.get("THERMOPROSPECT_WITHOUT_QGIS"):
    bind_package()
else:
    start_qgis()


def pytest_collection_modifyitems(items):
    """The longest tests go first, so that no core waits for one of them at the end."""
    items.sort(key=lambda item: item.fspath.basename not in ("test_desktop.py", "test_installation.py"))


def pytest_collection_finish():
    gc.freeze()  # The imported modules stay, so no collection of garbage needs to look at them.


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def undrawn_figures(monkeypatch):
    """For tests that run many surveys and look at no picture. Drawing the report's figures is a third of their time."""
    monkeypatch.setattr("matplotlib.figure.Figure.savefig", lambda *_, **__: None)


@pytest.fixture(scope="session")
def field_data():
    folder = os.environ.get("THERMOPROSPECT_FIELD_DATA")
    if not folder:
        pytest.skip("THERMOPROSPECT_FIELD_DATA does not name the folder of real files")
    return Path(folder)


@pytest.fixture(scope="session")
def survey(tmp_path_factory):
    from thermoprospect.geodata.sample_survey import write_sample_survey

    folder = tmp_path_factory.mktemp("survey")
    write_sample_survey(folder)
    return folder


@pytest.fixture
def qt_errors(monkeypatch):
    """Fails the test if a slot raised, which Qt reports instead of passing on. Leaves the project empty."""
    from qgis.core import QgsProject
    from qgis.PyQt.QtCore import QCoreApplication, QEvent

    # What earlier tests left is freed now. If one of an algorithm's threads freed it, PyQt would learn of that late,
    # and take a layer of this test that lies at the same address for deleted.
    gc.collect()
    QCoreApplication.sendPostedEvents(None, QEvent.Type.MetaCall)
    errors = []
    monkeypatch.setattr(sys, "excepthook", lambda *error: errors.append("".join(traceback.format_exception(*error))))
    yield
    QgsProject.instance().clear()
    assert not errors, errors[0]
