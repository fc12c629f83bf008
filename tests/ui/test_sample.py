import shutil
from pathlib import Path

import numpy as np
import pytest
from helpers.support import raster, read

from thermoprospect.ui.sample import SampleTask


@pytest.mark.slow
def test_the_sample_of_an_earlier_release_is_replaced_once(survey):
    task = SampleTask(None, print)
    task._folder = Path(shutil.copytree(survey, "sample"))
    raster("sample/day_raw.tif", np.zeros((4, 4)))
    assert task.run()
    np.testing.assert_array_equal(read("sample/day_raw.tif"), read(survey / "day_raw.tif"))
    written = Path("sample/day_raw.tif").stat().st_mtime_ns
    assert task.run() and Path("sample/day_raw.tif").stat().st_mtime_ns == written
