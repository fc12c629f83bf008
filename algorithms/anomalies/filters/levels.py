"""One tile at halving sizes, ready for filtering, with each filter's response measured against the local noise.

Filters are applied as transfer functions to the spectrum of the mirrored tile. A response is divided by the roughness
of the ground around each pixel and then by its own robust spread, which makes it a score in standard deviations.

Lengths are in the pixels of the level at hand, and frequencies in radians per such pixel.
"""

from __future__ import annotations

import math
from functools import cached_property

import numpy as np
from scipy import fft, ndimage

from ...images import Window, grid_points
from ...pyramid import filled as filled, halved  # `filled` was released under this module's name.
from ...resampling import Resampling, enlarged, interpolate
from ...statistics import middle_of, robust_spread
from .claims import value_at

LEAST_SIDE_PX = 8
"""Anything narrower is not searched, since the filters would see more of its mirror images than of itself."""
LEAST_EXPONENT = -20
"""Gaussians are cut off here, since arithmetic on numbers near the least of float32 is very slow."""

_MARGIN_PX = 20
"""Mirrored round the tile. More keeps wide filters from wrapping to the far side, and makes every transform slower."""
_SURROUNDED_MARGIN_PX = 8
"""The same where the rim is only the surroundings of what is kept. It need spare just the finest filters."""
_SURROUNDINGS_PX = 32
"""Filters run this far beyond what is kept. Further follows more of a faint line across a seam, and takes time."""
_LEAST_GAIN = 0.003
"""Of a Gaussian's greatest. Columns of the spectrum beyond are left out: higher is faster, and rings beside steps."""
_LEAST_PIXELS = 200
"""With data, in a level that is searched. Fewer reaches smaller plots, on a poorer measure of their noise."""
_LEAST_DATA_SHARE = 0.5
"""Of the four pixels under a coarser one. Less searches nearer the edge of the data, on more filled-in values."""
_MOST_PEAKS = 4000
"""Bounds the time spent on one filter, at the cost of the weakest peaks of a crowded tile."""

# The image that candidates are checked against.
_SOFT_SIGMA_PX = 0.8
"""More blur steadies outlines against noise, and flattens narrow marks."""
_BLUR_WIDTH_SQUARED_PX2 = 4.4
"""What that blur and the sampling add to the square of a width at half height. Change the two together."""
_LATTICE_SIDE = 9
"""Points each way from which the slope round a mark is taken. More are steadier and slower."""
_LATTICE = grid_points(*[np.linspace(-1, 1, _LATTICE_SIDE)] * 2)

# The roughness round each pixel.
_NOISE_SIGMA_PX = 1.4
"""Of the band-pass that measures it. Finer follows the sensor's noise; coarser follows the marks themselves."""
_NOISE_WINDOW_PX = 64
"""Wider measures it more surely; narrower follows a change of crop or ground more closely."""
_NOISE_STEP_PX = 4
"""Between its samples. Longer is faster, and leaves fewer in a window."""
_CLIP_VARIANCES, _CLIP_ROUNDS = 3, 4
"""Squares are clipped at so many variances, so many times over. A lower clip keeps marks out of the noise better, and
needs more rounds to rise to rough ground."""
_CLIPPED_VARIANCE_SHARE = 0.85
"""About what that clip leaves of the variance of Gaussian noise. Change the two together."""
_LEAST_VARIANCE_SHARE = 0.01
"""Of the tile's usual variance. Lower finds fainter marks on very calm ground, and specks on water or flat fill."""
_CAUTION, _CAUTION_UP_TO = 1.25, 1.05
"""Roughness is raised by this factor, but to no more than this multiple of the usual. More caution trusts fewer windows
that are calm by chance, and loses faint marks where the calm is real."""

# The spread of a filter's response.
_SPREAD_SAMPLES = 12_000
"""About so many pixels are sampled. More are steadier, and slow every filter."""
_SPREAD_ALLOWANCE = 5
"""Over the root of the pixel count, the share by which it is raised. More guards small plots against chance marks, and
costs them faint ones."""


def band_pass(frequency_squared: np.ndarray, sigma: float, doublings: int = 1) -> np.ndarray:
    """The transfer function of a Gaussian less one that is twice as wide, or four times for two `doublings`."""
    exponent = frequency_squared * np.float32(-sigma * sigma / 2)
    narrow, wide = np.maximum(exponent, LEAST_EXPONENT), exponent
    wide *= 4**doublings
    np.maximum(wide, LEAST_EXPONENT, out=wide)
    return np.asarray(np.subtract(np.exp(narrow, out=narrow), np.exp(wide, out=wide), out=narrow))


def highest_frequency(sigma: float) -> float:
    """Beyond it a Gaussian passes next to nothing."""
    return math.sqrt(-2 * math.log(_LEAST_GAIN)) / sigma


def _blurred_down(values: np.ndarray) -> np.ndarray:
    """By `_SOFT_SIGMA_PX`, less two rows at each end."""
    weights = np.exp(-0.5 * (np.arange(-2, 3, dtype=np.float32) / _SOFT_SIGMA_PX) ** 2)
    far, near, own = weights[:3] / weights.sum()
    return np.asarray(own * values[2:-2] + near * (values[1:-3] + values[3:-1]) + far * (values[:-4] + values[4:]))


class Level:
    """`values` has no NaN; `valid` says where they are data. One pixel spans `factor` of the tile's.

    `resolution` is the smallest difference that the values can hold, below which nothing counts as noise.
    If only what lies in `kept` is wanted, the filters run on a `window` round that. `calm` and their responses cover
    the window; points are always in the pixels of the whole level.
    """

    def __init__(
        self, values: np.ndarray, valid: np.ndarray, resolution: float, factor: int = 1, *, kept: Window | None = None
    ) -> None:
        self.values, self.valid, self.factor, self._resolution = values, valid, factor, resolution
        self.extent = Window(0, 0, values.shape[1], values.shape[0])
        self._kept = kept or self.extent
        self.window = self._kept.grown(_SURROUNDINGS_PX).intersection(self.extent)
        self.origin = np.array([self.window.x, self.window.y])
        self._valid = valid[self.window.within(self.extent)]
        surrounded = self.window == self._kept.grown(_SURROUNDINGS_PX)
        self._margin = _SURROUNDED_MARGIN_PX if surrounded else _MARGIN_PX
        self._padded = [fft.next_fast_len(length + 2 * self._margin, real=True) for length in self._valid.shape]
        self.down = (2 * np.pi * fft.fftfreq(self._padded[0])).astype(np.float32)[:, None]
        self.across = (2 * np.pi * fft.rfftfreq(self._padded[1])).astype(np.float32)
        self._pixels = int(np.count_nonzero(self._valid))
        self.usable = self._pixels >= _LEAST_PIXELS and min(values.shape) >= LEAST_SIDE_PX

    def halved(self) -> Level:
        valid = halved(self.valid.astype(np.float32)) >= _LEAST_DATA_SHARE
        kept = Window.around(self._kept.lattice(2) / 2)
        return Level(halved(self.values), valid, self._resolution, 2 * self.factor, kept=kept)

    @property
    def frequency_squared(self) -> np.ndarray:
        return self.down**2 + self.across**2

    def band_pass(self, sigma: float, doublings: int = 1) -> np.ndarray:
        """`band_pass` at the frequencies that it passes. A Gaussian is a column times a row, which is far quicker."""
        across = self.across[self.across <= highest_frequency(sigma)]

        def gaussian(width: float) -> np.ndarray:
            column, row = (np.square(each * np.float32(width)) / -2 for each in (self.down, across))
            return np.asarray(np.exp(np.maximum(column, LEAST_EXPONENT)) * np.exp(np.maximum(row, LEAST_EXPONENT)))

        narrow = gaussian(sigma)
        narrow -= gaussian(sigma * 2**doublings)
        return narrow

    @cached_property
    def _spectrum(self) -> np.ndarray:
        padded = Window(*(self.origin - self._margin).tolist(), *self._padded[::-1])
        real = padded.intersection(self.extent)
        padding = [(part.start, size - part.stop) for part, size in zip(real.within(padded)[1:], self._padded)]
        return np.asarray(fft.rfft2(np.pad(self.values[real.within(self.extent)], padding, mode="symmetric")))

    def _filtered(self, transfer: np.ndarray) -> np.ndarray:
        """`transfer` may stop short of the last columns, which then pass nothing."""
        height, width = self._valid.shape
        # An axis at a time: the first in place, and the second without the rows of the margin.
        columns = fft.ifft(self._spectrum[:, : transfer.shape[1]] * transfer, axis=0, overwrite_x=True)
        rows = fft.irfft(columns[self._margin : self._margin + height], self._padded[1])
        return np.asarray(rows[:, self._margin : self._margin + width])

    @cached_property
    def soft(self) -> np.ndarray:
        """Slightly blurred, with NaN for nodata and in a border: what candidates are checked against."""
        blurred = _blurred_down(_blurred_down(np.pad(self.values, 2, mode="symmetric")).T).T
        blurred[~self.valid] = np.nan
        return np.pad(blurred, (2, 3), constant_values=np.nan)

    @cached_property
    def calm(self) -> np.ndarray:
        """The tile's usual roughness over that around each pixel; 0 for nodata."""
        sparse = np.s_[::_NOISE_STEP_PX, ::_NOISE_STEP_PX]
        detail = self._filtered(self.band_pass(_NOISE_SIGMA_PX))[sparse]
        valid = self._valid[sparse]
        usual = max(robust_spread(detail[valid]), self._resolution)
        roughness = _roughness(detail / usual, valid)
        return enlarged(1 / roughness, _NOISE_STEP_PX, self._valid.shape) * self._valid

    @cached_property
    def _sampled(self) -> tuple[tuple[slice, slice], np.ndarray, np.ndarray]:
        """A lattice of the window, the index of its pixels with data, and `calm` at them, the calmer half last."""
        step = max(round(np.sqrt(self._pixels / _SPREAD_SAMPLES)), 1)
        lattice = np.s_[::step, ::step]
        index = np.flatnonzero(self._valid[lattice])
        index = index[np.argpartition(self.calm[lattice].take(index), len(index) // 2)]
        return lattice, index, self.calm[lattice].take(index)

    def response(self, transfer: np.ndarray) -> tuple[np.ndarray, float]:
        """A filter's response, and the response that scores 1 where `calm` is 1."""
        response = self._filtered(transfer)
        lattice, index, calm = self._sampled
        sample = response[lattice].take(index) * calm
        # Marks make their surroundings pass for rough, which must not flatter the quiet half.
        spread = max(robust_spread(sample), robust_spread(sample[len(sample) // 2 :]))
        # The spread of few pixels may be too small by chance.
        return response, max(spread * (1 + _SPREAD_ALLOWANCE / self._pixels**0.5), self._resolution)

    def scores(self, transfer: np.ndarray) -> tuple[np.ndarray, float]:
        """The same, with the response in standard deviations of the local noise."""
        scores, spread = self.response(transfer)
        scores *= self.calm
        scores *= np.float32(1 / spread)
        return scores, spread

    def peaks(self, scores: np.ndarray, least: float, most: int, reach: float) -> tuple[np.ndarray, ...]:
        """The centres and signed scores of the `peaks` within `reach` of what is kept, and `calm` at them."""
        near = self._kept.grown(math.ceil(reach)).intersection(self.window)
        centres, values = peaks(scores[near.within(self.window)], least, most)
        centres += (near.x, near.y)
        return centres, values, value_at(self.calm, centres - self.origin)

    def at(self, points: np.ndarray) -> np.ndarray:
        """`soft` at points of shape (..., 2) in this level's pixels."""
        return self.beside(np.zeros((1, 2)), points)[0]

    def beside(self, centres: np.ndarray, offsets: np.ndarray) -> np.ndarray:
        """`soft` at the same offsets (..., 2) from each centre. Far quicker than `at` their sums."""

        def indices(axis: int) -> np.ndarray:
            # `soft` has a border of two pixels, and the centre of its first pixel is at 0.
            at = np.add.outer((centres[:, axis] + 1.5).astype(np.float32), offsets[..., axis].astype(np.float32))
            return np.asarray(np.minimum(np.maximum(at, 1, out=at), self.values.shape[1 - axis] + 2, out=at))

        return interpolate(self.soft[None], indices(0), indices(1), Resampling.BILINEAR)[0]

    def around(self, centres: np.ndarray, offsets: np.ndarray, reach: float) -> np.ndarray:
        """`soft` at offsets (rays, steps, 2) from each centre, less the usual slope within `reach` of it."""
        return self.levelled(centres, offsets, self.slopes(centres, reach))

    def slopes(self, centres: np.ndarray, reach: float) -> np.ndarray:
        """The usual rise for each pixel across and down within `reach` of each centre, as (2, centres).

        That is a median, so a step in the ground does not move it.
        """
        count, side = len(centres), _LATTICE_SIDE
        lattice = self.beside(centres, reach * _LATTICE).reshape(count, side, side)
        rises = [middle_of(np.diff(lattice, axis=axis).reshape(count, side * (side - 1)), 1) for axis in (2, 1)]
        steps_per_pixel = (side - 1) / 2 / reach
        return np.asarray(np.nan_to_num(rises) * np.float32(steps_per_pixel))

    def levelled(self, centres: np.ndarray, offsets: np.ndarray, slopes: np.ndarray) -> np.ndarray:
        """The same as `around`, with `slopes` that are known already."""
        across, down = slopes[..., None, None]
        values = self.beside(centres, offsets)
        values -= across * offsets[..., 0].astype(np.float32)
        values -= down * offsets[..., 1].astype(np.float32)
        return values


def _roughness(detail: np.ndarray, valid: np.ndarray) -> np.ndarray:
    """The spread round each sample of `detail`, which is given in units of its usual spread."""
    size = _NOISE_WINDOW_PX // _NOISE_STEP_PX + 1
    squares = np.square(detail, dtype=float) * valid
    weight = np.maximum(ndimage.uniform_filter(valid.astype(float), size), 1e-6)
    variance = np.ones(valid.shape)
    for _ in range(_CLIP_ROUNDS):  # Clipped, so that a mark does not count as its own noise.
        clipped = np.minimum(squares, _CLIP_VARIANCES * variance)
        variance = ndimage.uniform_filter(clipped, size) / weight / _CLIPPED_VARIANCE_SHARE
    # Errs towards rough: a window that reaches into calm ground would flatter the rough ground beside it.
    half_window, quarter_window = size // 2 + 1, size // 4 + 1
    variance = ndimage.uniform_filter(ndimage.maximum_filter(variance, half_window), quarter_window)
    roughness = np.sqrt(np.maximum(variance, _LEAST_VARIANCE_SHARE)).astype(np.float32)
    return np.maximum(roughness, np.minimum(_CAUTION * roughness, _CAUTION_UP_TO))


def middle(values: np.ndarray) -> float:
    """The median of a few values, some of them NaN."""
    ordered = np.sort(values[~np.isnan(values)])
    return float(ordered[(ordered.size - 1) // 2] + ordered[ordered.size // 2]) / 2 if ordered.size else np.nan


def peaks(scores: np.ndarray, least: float, most: int = _MOST_PEAKS) -> tuple[np.ndarray, np.ndarray]:
    """The centres and signed scores of the strongest pixels that reach `least` and outdo their neighbours."""
    # As one long row with a border, in which each neighbour lies a fixed step away.
    width = scores.shape[1] + 2
    bordered = np.full((len(scores) + 2, width), -1, scores.dtype)
    np.abs(scores, out=bordered[1:-1, 1:-1])
    sizes = bordered.ravel()
    inner = sizes[1:-1]
    index = np.flatnonzero((inner >= least) & (inner >= sizes[:-2]) & (inner >= sizes[2:])) + 1
    for step in (width, -width, width + 1, -width - 1, width - 1, 1 - width):
        index = index.compress(sizes.take(index) >= sizes.take(index + step))
    rows, columns = np.divmod(index[np.argsort(-sizes[index])[:most]] - width - 1, width)
    return np.column_stack([columns, rows]) + 0.5, scores[rows, columns]


def half_height(profiles: np.ndarray, half: float) -> np.ndarray:
    """For each row, the fractional index at which it first falls below `half`; NaN if it never does."""
    below = profiles[:, 1:] < half
    index, rows = below.argmax(axis=1), np.arange(len(profiles))
    before, after = profiles[rows, index], profiles[rows, index + 1]
    share = ((before - half) / np.maximum(before - after, 1e-30)).clip(0, 1)
    return np.where(below.any(axis=1), index + share, np.nan)


def unblurred(width: float) -> float:
    """A full width at half height in `soft`, less what blurring and sampling add."""
    return float(np.sqrt(max(width * width - _BLUR_WIDTH_SQUARED_PX2, 1)))
