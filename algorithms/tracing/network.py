"""The network's pass, on numpy alone. `design.py` gives its shape, and `training/` makes its weights.

Values are held as (rows, channels, columns). The three rows under a kernel are then one matrix in memory as they lie,
so a convolution is one product for each column of the kernel, and nothing is copied to prepare it.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import lru_cache
from pathlib import Path

import numpy as np
from numpy.lib.stride_tricks import as_strided

from .design import DOWN_LAYERS, MULTIPLE_PX, UP_LAYERS, Line
from .products import multiply

WEIGHTS = Path(__file__).with_name("weights.npz")

_STRIP_VALUES = 50_000
"""Outputs made at once. More need fewer calls; fewer stay in the processor's cache while they are added up."""
_PIECE_PRODUCTS = 2**18
"""Multiplications in one call of BLAS. Beyond this it starts threads of its own, which fight ours."""
_PIECE_CHANNELS = 40
"""The most outputs in one such call. Fewer leave room for more columns; BLAS is quickest where the two are alike."""


class _Convolution:
    def __init__(self, kernel: np.ndarray, bias: np.ndarray) -> None:
        self.outputs, inputs, self._side, _ = kernel.shape
        channels = max(n for n in range(1, _PIECE_CHANNELS + 1) if self.outputs % n == 0)
        by_column = np.ascontiguousarray(kernel.transpose(3, 0, 2, 1), np.float32)
        self._matrices = by_column.reshape(self._side, -1, 1, channels, self._side * inputs)
        self._columns = max(_PIECE_PRODUCTS // (channels * self._side * inputs) // 8 * 8, 8)
        self._bias = bias.astype(np.float32)[:, None]

    def __call__(self, values: np.ndarray, stride: int = 1, *, residual: bool = False, cut: bool = True) -> np.ndarray:
        """A `residual` layer adds its input, and overwrites it. With `cut`, what is negative becomes 0."""
        height, width = len(values) // stride, values.shape[2] // stride
        result = values if residual else np.empty((height, self.outputs, width), np.float32)
        rows, margin = min(max(_STRIP_VALUES // (self.outputs * width), 1), height), (self._side - 1) // 2
        # A strip of the input with zeros round it. Each strip starts with the last rows of the one before.
        overlap = self._side - stride
        strip = np.zeros((rows * stride + overlap, values.shape[1], values.shape[2] + 2 * margin), np.float32)
        inner = strip[..., margin : margin + values.shape[2]]
        inner[margin:overlap] = values[: overlap - margin]
        phases = strip[None] if stride == 1 else np.empty((stride, *strip[..., ::stride].shape), np.float32)
        total, part, zeros = np.zeros((3, rows, self.outputs, width), np.float32)
        bias = np.repeat(self._bias, width, axis=1)
        pieces = [
            self._pieces(phases[column % stride][..., column // stride :], stride, part if column else total)
            for column in range(self._side)
        ]
        for top in range(0, height, rows):
            fresh = values[top * stride + overlap - margin :][: rows * stride]
            inner[overlap : overlap + len(fresh)], inner[overlap + len(fresh) :] = fresh, 0
            for phase in range(stride) if stride > 1 else ():
                phases[phase] = strip[..., phase::stride]
            for column, matrix in enumerate(self._matrices):
                for under, out in pieces[column]:
                    multiply(matrix, under, out)
                total += part if column else bias
            target = result[top : top + rows]
            done = total[: len(target)]
            if residual:
                done += target
            if cut:
                np.maximum(done, zeros[: len(target)], out=target)  # Quicker than against a plain 0.
            else:
                target[:] = done
            strip[:overlap] = strip[rows * stride :]
        return result

    def _pieces(self, strip: np.ndarray, stride: int, out: np.ndarray) -> list[tuple[np.ndarray, np.ndarray]]:
        """Views of what lies under the kernel and of its result: in pieces of `_columns`, and the columns left."""
        _, groups, _, channels, depth = self._matrices.shape
        rows, _, width = out.shape
        whole, (row, channel, item), views = width // self._columns * self._columns, strip.strides, []
        for start, count, columns in ((0, whole // self._columns, self._columns), (whole, 1, width - whole)):
            if count and columns:
                steps = (stride * row, 0, columns * item, channel, item)
                under = as_strided(strip[..., start:], (rows, 1, count, depth, columns), steps)
                results = out[..., start : start + count * columns].reshape(rows, groups, channels, count, columns)
                views.append((under, results.swapaxes(2, 3)))
        return views


class Network:
    def __init__(self, arrays: Mapping[str, np.ndarray]) -> None:
        names = {key.rpartition(".")[0] for key in arrays}
        self._layers = {name: _Convolution(arrays[f"{name}.kernel"], arrays[f"{name}.bias"]) for name in names}

    def __call__(self, planes: np.ndarray, check: Callable[[], None] = lambda: None) -> tuple[np.ndarray, np.ndarray]:
        """From `inputs.planes`, the log odds of each `Line` at full size, and of each `Area` at half size.

        The sides must be multiples of `MULTIPLE_PX`. `check` is called often, and may raise to cancel.
        """
        if planes.shape[1] % MULTIPLE_PX or planes.shape[2] % MULTIPLE_PX:
            raise ValueError(f"The sides {planes.shape[1:]} are no multiples of {MULTIPLE_PX}.")

        def residuals(name: str, count: int, values: np.ndarray) -> np.ndarray:
            for number in range(count):
                check()
                values = self._layers[f"{name}_{number}"](values, residual=True)
            return values

        values, kept = planes.transpose(1, 0, 2), []
        for level, count in enumerate(DOWN_LAYERS):
            values = residuals(f"down{level}", count, self._layers[f"shrink{level}"](values, 2))
            kept.append(values)
        for level, count in reversed(list(enumerate(UP_LAYERS))):
            coarse = np.repeat(self._layers[f"grow{level}"](kept.pop(), cut=False), 2, axis=2)
            values = kept[-1]
            values[::2] += coarse
            values[1::2] += coarse
            residuals(f"up{level}", count, values)
        odds = self._layers["head"](values, cut=False).transpose(1, 0, 2)
        lines = np.empty((len(Line), *planes.shape[1:]), np.float32)
        for number, (line, row, column) in enumerate(np.ndindex(len(Line), 2, 2)):
            lines[line, row::2, column::2] = odds[number]
        return lines, np.ascontiguousarray(odds[4 * len(Line) :])


@lru_cache(maxsize=1)
def trained() -> Network:
    with np.load(WEIGHTS) as arrays:
        return Network(arrays)
