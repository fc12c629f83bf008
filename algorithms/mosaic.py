"""Joining overlapping images without a step at the seams."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .enhance.windows import box_sums
from .images import Image, Window, blank


@dataclass(frozen=True)
class Piece:
    """An image on the mosaic's grid, with data only within `bounds`."""

    image: Image
    bounds: Window


@dataclass(frozen=True)
class Overlap:
    """The median of `first` less `second` for each band, over `pixels` that both have."""

    first: int
    second: int
    step: np.ndarray
    pixels: int


def level_offsets(count: int, band_count: int, overlaps: list[Overlap]) -> tuple[np.ndarray, list[int]]:
    """What to add to each piece and band, by least squares, and the pieces that keep their level.

    Those are the first piece, and the first of each group that does not overlap its group.
    """
    group = np.arange(count)
    normal, right = np.zeros((count, count)), np.zeros((count, band_count))
    for overlap in overlaps:
        pair, weight = [overlap.first, overlap.second], np.sqrt(overlap.pixels)
        group[np.isin(group, group[pair])] = group[pair].min()
        normal[np.ix_(pair, pair)] += weight * np.array([[1, -1], [-1, 1]])
        right[pair] += weight * np.outer([-1, 1], overlap.step)
    anchors = np.unique(group)
    normal[anchors, anchors] += 1
    return np.linalg.solve(normal, right), anchors.tolist()


@dataclass(frozen=True)
class Feathered:
    """The weighted mean of the pieces. A weight rises from 0 at its piece's edge to 1 at `feather` pixels inside."""

    pieces: list[Piece]
    offsets: np.ndarray
    extent: Window
    feather: int

    @property
    def band_count(self) -> int:
        return self.pieces[0].image.band_count

    def levelled(self, index: int, window: Window) -> np.ndarray:
        return self.pieces[index].image.read(window) + self.offsets[index].astype(np.float32)[:, None, None]

    def read(self, window: Window) -> np.ndarray:
        padded, size = window.grown(self.feather), 2 * self.feather + 1
        present = [index for index, piece in enumerate(self.pieces) if piece.bounds.intersection(window).area]
        if len(present) < 2:
            return self.levelled(present[0], window) if present else blank(self.band_count, window)
        inner = window.within(padded)
        layers = [self.levelled(index, padded) for index in present]
        masks = [~np.isnan(layer).any(axis=0) for layer in layers]
        # Measured against all the data, so that the mosaic's own outline is no seam.
        anything = np.maximum(box_sums(np.any(masks, axis=0).astype(np.float32), size)[inner], 1)
        total, weights = np.zeros((self.band_count, window.height, window.width)), np.zeros(anything.shape)
        for layer, mask in zip(layers, masks):
            depth = np.clip(2 * box_sums(mask.astype(np.float32), size)[inner] / anything - 1, 1e-3, 1)
            weight = depth * mask[inner]
            total += np.where(mask[inner], layer[inner], 0) * weight
            weights += weight
        return (total / np.where(weights > 0, weights, np.nan)).astype(np.float32)
