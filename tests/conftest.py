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
    gc.freeze()  # The imported modules stay, so the collection before each test need not look at them.


def pytest_runtest_setup():
    """Free what earlier tests left behind now, on this thread, and deliver what they left in Qt's queue.

    Otherwise one of an algorithm's threads may free it. PyQt then learns of that late, and takes a layer of this test
    that lies at the same address for deleted.
    """
    if "qgis.core" in sys.modules:
        from qgis.PyQt.QtCore import QCoreApplication, QEvent

        gc.collect()
        QCoreApplication.sendPostedEvents(None, QEvent.Type.MetaCall)


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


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

    errors = []
    monkeypatch.setattr(sys, "excepthook", lambda *error: errors.append("".join(traceback.format_exception(*error))))
    yield
    QgsProject.instance().clear()
    assert not errors, errors[0]
