"""Temporary folders beside the user's results.

`tempfile` will not do there. On Windows it tries name after name, for hours, in a folder that denies writing, and from
Python 3.12.4 it makes its folders private, which results that are moved out of them would stay.
"""

from __future__ import annotations

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

# Enough that names never meet, and few enough for the 260 characters of a Windows path.
_RANDOM_BYTES = 5


def new_folder(inside: Path | str) -> Path:
    """An empty folder with the permissions of any other made there. Raises `OSError`."""
    folder = Path(inside, f".thermoprospect-{os.urandom(_RANDOM_BYTES).hex()}")
    folder.mkdir()
    return folder


@contextmanager
def temporary_folder(inside: Path | str) -> Iterator[Path]:
    """A new folder that goes at the end of the block."""
    folder = new_folder(inside)
    try:
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)
