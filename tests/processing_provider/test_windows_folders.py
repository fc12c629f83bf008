"""Temporary files beside the results, under the rules of Windows."""

import errno
import os
import re
from pathlib import Path

import pytest
from helpers.every_algorithm import ALGORITHMS, REGISTRY, inputs, output_to
from helpers.support import refused, run

ROOT = Path(__file__).resolve().parents[2]
WITH_SCRATCH_FILES = {
    "anomalies": {"SCORE": Path("score.tif")},
    "thermallevels": {"POLYGONS": Path("polygons.gpkg")},
    "wetsoil": {"POLYGONS": Path("polygons.gpkg")},
    "survey": {},
}


@pytest.mark.slow
@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_a_folder_that_denies_writing_is_refused_at_once(algorithm, monkeypatch):
    """There `os.access` says yes, and so `tempfile` takes the refusal for a name in use and tries 2³¹ others."""
    parameters, attempts, mkdir = output_to(inputs(algorithm), Path("denied/out")), [], os.mkdir
    Path("denied/out").mkdir(parents=True)

    def deny(path, *arguments):
        if ".thermoprospect" not in str(path):
            return mkdir(path, *arguments)
        attempts.append(path)
        in_tempfile = arguments == (0o700,)
        raise FileExistsError if in_tempfile and len(attempts) < 100 else PermissionError(errno.EACCES, "Denied")

    monkeypatch.setattr(os, "mkdir", deny)
    with refused("Cannot write.*Denied"):
        run(algorithm, **parameters)
    assert len(attempts) == 1


@pytest.mark.slow
@pytest.mark.parametrize("algorithm", WITH_SCRATCH_FILES)
def test_no_result_is_made_in_a_private_folder(algorithm, monkeypatch):
    """From Python 3.12.4 the mode 0o700 sets an ACL, which files inherit and keep when they are moved."""
    parameters, modes, mkdir = {**inputs(algorithm), **WITH_SCRATCH_FILES[algorithm]}, [], os.mkdir
    monkeypatch.setattr(os, "mkdir", lambda path, mode=0o777: (modes.append(mode), mkdir(path, mode)))
    run(algorithm, **parameters)
    assert set(modes) == {0o777} and not list(Path().rglob(".thermoprospect*"))


def test_nothing_that_writes_results_uses_tempfile():
    sources = [path for layer in ("geodata", "reports", "processing_provider") for path in (ROOT / layer).rglob("*.py")]
    assert [path for path in sources if re.search(r"(import|from) tempfile", path.read_text(encoding="utf-8"))] == []


def test_qgis_4_is_offered_geotiff_alone():
    formats = REGISTRY.providerById("thermoprospect").supportedOutputRasterLayerFormatAndExtensions()
    assert formats == [("GTiff", "tif"), ("GTiff", "tiff")]
