"""A flight's frames, read when they are needed: without the sensor's dead pixels, and at several sizes."""

from __future__ import annotations

from collections.abc import Callable
from copy import copy

import numpy as np
from scipy import ndimage

from ..images import ArrayImage, MapFunction, Window, shrunk
from ..pyramid import filled
from ..statistics import robust_spread

_THUMBNAIL_PX = 80
"""The longer side of what is kept of every frame. More resolves finer detail for levelling, and costs memory."""
_INSPECTED_VALUES = 5_000_000
"""Of whole frames that are searched for dead pixels: 15 of the usual size."""
_FEWEST_INSPECTED, _MOST_INSPECTED = 5, 15
_DEAD_SPREADS = 5
"""A dead pixel stands this far from its neighbours in most frames. Less would take the sensor's grain for it."""


class Frames:
    """`read_file` gives a frame's values by its number, from any thread. `size` is the width and height."""

    def __init__(
        self, read_file: Callable[[int], np.ndarray], count: int, size: tuple[int, int], map_function: MapFunction
    ) -> None:
        self._read_file, self.count, self.size = read_file, count, size
        inspected = min(count, max(_INSPECTED_VALUES // (size[0] * size[1]), _FEWEST_INSPECTED), _MOST_INSPECTED)
        numbers = np.linspace(0, count - 1, inspected).astype(int).tolist()
        self.dead = dead_pixels(np.array(list(map_function(read_file, numbers))))
        self._dead_places = np.nonzero(self.dead)
        self.thumbnail_factor = self.factor_for(_THUMBNAIL_PX)
        self.thumbnails = list(map_function(lambda frame: self.shrunk(frame, self.thumbnail_factor), range(count)))

    def only(self, numbers: np.ndarray) -> Frames:
        part = copy(self)
        part.count, part.thumbnails = len(numbers), [self.thumbnails[number] for number in numbers]
        part._read_file = lambda frame: self._read_file(int(numbers[frame]))
        return part

    def factor_for(self, side_px: int) -> int:
        return max(round(max(self.size) / side_px), 1)

    def read(self, frame: int) -> np.ndarray:
        """With each dead pixel as the mean of its live neighbours."""
        values, (rows, columns) = self._read_file(frame), self._dead_places
        if len(rows):
            values[rows, columns] = np.nan
            down, across = np.mgrid[-1:2, -1:2].reshape(2, -1, 1)
            around = values[(rows + down).clip(0, self.size[1] - 1), (columns + across).clip(0, self.size[0] - 1)]
            live = np.count_nonzero(~np.isnan(around), axis=0)
            values[rows, columns] = np.nansum(around, axis=0) / np.where(live, live, np.nan)
        return values

    def shrunk(self, frame: int, factor: int) -> np.ndarray:
        return block_means(self.read(frame), factor)


def block_means(values: np.ndarray, factor: int) -> np.ndarray:
    """Of whole blocks only."""
    return shrunk(ArrayImage(values), factor).read(Window(0, 0, values.shape[1] // factor, len(values) // factor))[0]


def dead_pixels(frames: np.ndarray) -> np.ndarray:
    """Those that stand out from their neighbours, or never change, wherever the camera looks."""
    if len(frames) < _FEWEST_INSPECTED:
        return np.zeros(frames.shape[1:], bool)
    frames = np.array([filled(frame) for frame in frames])
    changes = np.ptp(frames, axis=0) > 0
    stuck = ~changes & (ndimage.uniform_filter(changes.astype(np.float32), 7) > 0.5)
    odd = frames - ndimage.uniform_filter(frames, (1, 5, 5))
    limit = _DEAD_SPREADS * robust_spread(odd[:, ::5, ::5])
    suspects = np.abs(np.median(odd, axis=0)) > limit / 2
    # The mean is quick, but a dead pixel drags its neighbours' along. The median tells them apart.
    rows, columns = np.nonzero(suspects)
    down, across = np.mgrid[-2:3, -2:3].reshape(2, -1, 1)
    if len(rows) < suspects.size / 100:
        around = frames[:, (rows + down).clip(0, len(stuck) - 1), (columns + across).clip(0, stuck.shape[1] - 1)]
        apart = np.median(frames[:, rows, columns] - np.median(around, axis=1), axis=0)
        stuck[rows, columns] |= np.abs(apart) > limit
    return np.asarray(stuck)


def sample(values: np.ndarray, pixels: np.ndarray, outside: float | None = None) -> np.ndarray:
    """Bilinear, at pixel coordinates (..., 2). Beyond the edge it gives `outside`, or else the edge's values."""
    indices = [pixels[..., 1] - 0.5, pixels[..., 0] - 0.5]
    mode = "nearest" if outside is None else "constant"
    return np.asarray(ndimage.map_coordinates(values, indices, order=1, mode=mode, cval=outside or 0.0))
