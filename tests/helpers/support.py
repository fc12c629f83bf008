"""Running algorithms in QGIS. The helpers for files are offered here too."""

import os
import re
from contextlib import contextmanager
from pathlib import Path

import processing
import pytest
from qgis.core import QgsApplication, QgsProcessingException, QgsProcessingFeedback

from helpers.files import (
    METRE_GRID as METRE_GRID,
    NORTH as NORTH,
    UTM as UTM,
    WEST as WEST,
    box as box,
    on_map as on_map,
    points_file as points_file,
    raster as raster,
    read as read,
    read_masked as read_masked,
    reproject as reproject,
    srs as srs,
    text_file as text_file,
    vector as vector,
)


class Log(QgsProcessingFeedback):
    def __init__(self, cancel_at=None):
        super().__init__()
        self.infos, self.warnings, self.errors = "", "", ""
        if cancel_at is not None:
            self.progressChanged.connect(lambda percent: percent >= cancel_at and self.cancel())

    def pushInfo(self, info):
        self.infos += info + "\n"

    def pushWarning(self, warning):
        self.warnings += warning + "\n"

    def reportError(self, error, fatal=False):
        self.errors += error + "\n"


class Result(dict):
    """An algorithm's outputs, with its `log`."""

    @property
    def values_out(self):
        return read(self["OUTPUT"])


def run(algorithm, log=None, **parameters):
    parameters = {"OUTPUT": os.path.abspath("out.tif"), **parameters}
    parameters = {key: str(value.absolute()) if isinstance(value, Path) else value for key, value in parameters.items()}
    log = log or Log()
    result = Result(processing.run(f"thermoprospect:{algorithm}", parameters, feedback=log))
    result.log = log
    return result


def by_keys(message):
    """With each "Label (KEY)" cut down to its key."""
    algorithms = QgsApplication.processingRegistry().providerById("thermoprospect").algorithms()
    named = {(each.description(), each.name()) for algorithm in algorithms for each in algorithm.parameterDefinitions()}
    for label, key in sorted(named, key=lambda pair: -len(pair[0])):
        message = message.replace(f"{label} ({key})", key)
    return message


@contextmanager
def refused(message):
    """The block must fail with this message and no traceback, and leave every file in the folder as it was."""

    def files():
        return {
            path: path.is_file() and path.read_bytes()
            for path in Path().rglob("*")
            if not path.name.endswith(("-wal", "-shm", ".aux.xml"))
        }

    before = files()
    with pytest.raises(QgsProcessingException) as caught:
        yield
    assert re.search(message, str(caught.value)) or re.search(message, by_keys(str(caught.value))), caught.value
    assert "Traceback" not in str(caught.value)
    assert files() == before
