"""What the spectra of a stack of blocks say of patterns: in which directions to look, and where it is no use.

Frequencies are in cycles across the square that is transformed, and angles in radians.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache

import numpy as np
from scipy import fft

from .periods import BINS_PER_PIXEL, TREND_SIGMA_LENGTHS

# Directions.
_STRONG = 30
"""Times the usual power at its wavelength. Noise gets to about half of this; higher misses faint patterns."""
_POWER_FLOOR_SHARE = 1e-5
"""Of the mean power, added to all. Lower lets rounding stand out in a smooth image; higher hides fine patterns."""
_LEAST_CYCLES = 3
"""Longer waves have too few bins in their ring to give a usual power or a direction."""
_MOST_STRONG_BINS = 200
"""They are compared in pairs, so more cost time by the square. Fewer may leave out a second, fainter direction."""
_RAY_REACH_CYCLES = 1.5
"""Bins this near a ray from the origin share its direction. Wider gathers a blurred peak, and merges close ones."""

# The quick check.
_LEAST_CORRELATION = 0.2
"""Well below what the full check asks. Higher spares more of those beside edges, and loses blocks of faint patterns."""
_LONGEST_SECTION_SIDES = 1.15
"""A slanted section is up to so much longer than the block, and so may hold longer periods."""


@lru_cache(8)
def taper(shape: tuple[int, ...]) -> np.ndarray:
    return np.outer(*(np.hanning(length + 2)[1:-1] for length in shape)).astype(np.float32)


class BlockSpectra:
    """The power of each block, tapered and padded to a square of `size`."""

    def __init__(self, blocks: np.ndarray) -> None:
        self.size = fft.next_fast_len(max(blocks.shape[1:]), real=True)
        spectra = fft.rfft2(blocks * taper(blocks.shape[1:]), (self.size, self.size))
        self._power = np.square(spectra.real) + np.square(spectra.imag)
        self._power += _POWER_FLOOR_SHARE * self._power.mean(axis=(1, 2), keepdims=True) + 1e-30

    def directions(self) -> Iterator[Iterator[float]]:
        """For each block, the angles of the lines that stand out in it, the strongest first.

        The usual power is the geometric mean of a ring, which a few peaks hardly raise.
        """
        power = self._power.reshape(len(self._power), -1)
        cycles, ring, by_ring, edges = _frequencies(self.size)
        usual = np.exp(np.add.reduceat(np.log(power).take(by_ring, 1), edges[:-1], axis=1) / np.diff(edges))
        usual[:, :_LEAST_CYCLES] = np.inf
        ratios = power / usual.astype(np.float32).take(ring, 1)
        blocks, bins = np.divmod(np.flatnonzero(ratios > _STRONG), ratios.shape[1])
        for ratio, strong in zip(ratios, np.split(bins, np.searchsorted(blocks, np.arange(1, len(ratios))))):
            if len(strong) > _MOST_STRONG_BINS:
                strong = strong[np.argsort(-ratio[strong])[:_MOST_STRONG_BINS]]
            yield _angles(cycles[strong], ratio[strong].astype(float))

    def may_repeat(self, numbers: np.ndarray, angles: np.ndarray, least_repeats: float) -> np.ndarray:
        """A quick first check of these blocks, most of which stand out by one edge. They must be square and all data.

        The ray across the lines is the spectrum of their section, so its transform is the section's autocorrelation.
        """
        cycles = np.arange(self.size // 2)
        half_turn = (angles % np.pi)[:, None]  # The ray then lies in the half of the spectrum that is kept.
        rows, columns = (np.rint(cycles * each).astype(np.intp) for each in (-np.cos(half_turn), np.sin(half_turn)))
        weights, overlap = _section_filter(self.size)
        likeness = fft.irfft(self._power[numbers[:, None], rows, columns] * weights, len(overlap))
        longest = int(len(overlap) * _LONGEST_SECTION_SIDES / least_repeats)
        likeness = likeness[:, : longest + 2] / overlap[: longest + 2]
        before, here, after = likeness[:, :-2], likeness[:, 1:-1], likeness[:, 2:]
        return np.asarray(((here > before) & (here >= after) & (here > _LEAST_CORRELATION * likeness[:, :1])).any(1))


@lru_cache(8)
def _section_filter(size: int) -> tuple[np.ndarray, np.ndarray]:
    """The power that a section keeps when it is smoothed and loses its trend, and the taper's own autocorrelation."""
    cycles, window = np.arange(size // 2), np.hanning(BINS_PER_PIXEL * size)
    trend = np.exp(-2 * (np.pi * cycles * TREND_SIGMA_LENGTHS) ** 2)
    smoothing = np.exp(-2 * (np.pi * cycles / len(window)) ** 2)
    return ((1 - trend) * smoothing) ** 2, np.correlate(window, window, "full")[len(window) - 1 :]


@lru_cache(8)
def _frequencies(size: int) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
    """For each bin of a square spectrum, its cycles in x and y as a complex number, and the ring that it lies in.

    Then the bins in the order of their rings, and the edges between the rings in that order.
    """
    cycles = (fft.rfftfreq(size, 1 / size) + 1j * fft.fftfreq(size, 1 / size)[:, None]).ravel()
    _, ring, counts = np.unique(np.rint(np.abs(cycles)), return_inverse=True, return_counts=True)
    return cycles, ring, np.argsort(ring, kind="stable"), np.append(0, counts.cumsum())


def _angles(cycles: np.ndarray, weights: np.ndarray) -> Iterator[float]:
    """The directions across which the strong bins of a spectrum stand out most, the strongest first."""
    while len(cycles):
        # A row for the ray through each bin, with the distance of every bin from it.
        aside = np.abs((cycles * np.conj(cycles / np.abs(cycles))[:, None]).imag)
        near = aside < _RAY_REACH_CYCLES
        ray = near[np.einsum("rb,b->r", near, np.sqrt(weights)).argmax()]  # BLAS would start threads for this.
        # Squaring doubles the angles, so that opposite bins add up, and gives the surer far ones more weight.
        across = np.angle((cycles[ray] ** 2) @ weights[ray]) / 2
        yield float(across + np.pi / 2)
        cycles, weights = cycles[~ray], weights[~ray]
