"""An image kept in a temporary file, for results that arrive in pieces of any shape."""

from __future__ import annotations

import threading
from typing import IO

import numpy as np

from ...algorithms.errors import ThermoError
from ...algorithms.images import Window, blank
from ..staging import cannot_write


class ScratchImage:
    """One band of values that are not negative, in an open, empty, unbuffered file. What is never added is nodata."""

    def __init__(self, file: IO[bytes], extent: Window, name: str) -> None:
        self.extent, self.band_count = extent, 1
        self._file, self._name, self._lock = file, name, threading.Lock()

    def _seek(self, x: int, y: int) -> None:
        self._file.seek(4 * (y * self.extent.width + x))

    def read(self, window: Window) -> np.ndarray:
        values, inside = blank(1, window), window.intersection(self.extent)
        with self._lock:
            for y, row in enumerate(values[0][inside.within(window)] if inside.area else [], inside.y):
                self._seek(inside.x, y)
                stored = np.frombuffer(self._file.read(row.nbytes), np.float32)
                row[: len(stored)] = stored
        values[values == 0] = np.nan
        return values

    def add(self, window: Window, values: np.ndarray) -> None:
        """Keep the greater value where there is one already. From one thread."""
        stored = np.nan_to_num(np.fmax(self.read(window)[0], np.maximum(values, np.float32(1e-30))))
        try:
            with self._lock:
                for y, row in enumerate(stored, window.y):
                    self._seek(window.x, y)
                    data = row.tobytes()
                    while data:
                        data = data[self._file.write(data) :]
        except OSError as error:
            raise ThermoError(cannot_write(self._name, error.strerror)) from error
