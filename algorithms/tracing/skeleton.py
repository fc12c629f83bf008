"""Thinning a mask to lines of one pixel, and following those from each end or junction to the next."""

from __future__ import annotations

from functools import lru_cache

import numpy as np

_AROUND = ((-1, 0), (-1, 1), (0, 1), (1, 1), (1, 0), (1, -1), (0, -1), (-1, -1))
"""Steps down and across to the neighbours, clockwise from the one above."""


def chains(mask: np.ndarray) -> list[np.ndarray]:
    """The mask's middle lines, as x and y of pixel centres. Those that meet share a point; a loop ends at its start."""
    padded = np.pad(mask, 1).astype(np.uint8)
    flat, width = padded.ravel(), padded.shape[1]
    steps = np.array([down * width + across for down, across in _AROUND])
    pixels = _thin(flat, steps)
    beside = flat[pixels[:, None] + steps].astype(bool)
    # A diagonal step is none where two straight ones lead there too, or every bend would be a junction.
    beside[:, 1::2] &= ~(beside[:, ::2] | np.roll(beside[:, ::2], -1, axis=1))
    links: dict[int, list[int]] = {pixel: [] for pixel in pixels.tolist()}
    number, step = np.nonzero(beside)
    for pixel, other in zip(pixels[number].tolist(), (pixels[number] + steps[step]).tolist()):
        links[pixel].append(other)
    nodes = {pixel for pixel, others in links.items() if len(others) != 2}
    found = []
    for start in (*sorted(nodes), *links):
        while links[start]:
            rows, columns = np.divmod(_follow(start, links, nodes), width)
            found.append(np.column_stack([columns, rows]) - 0.5)
    return found


def _follow(start: int, links: dict[int, list[int]], nodes: set[int]) -> list[int]:
    """Uses up the links on its way."""
    chain = [start]
    while links[chain[-1]] and (len(chain) == 1 or chain[-1] not in nodes):
        following = links[chain[-1]].pop()
        links[following].remove(chain[-1])
        chain.append(following)
    return chain


def _thin(flat: np.ndarray, steps: np.ndarray) -> np.ndarray:
    """In place, by the method of Guo and Hall (1989). Gives the pixels that are left."""
    pixels, count = np.flatnonzero(flat), -1
    while count != len(pixels):
        count = len(pixels)
        for removable in _removable():
            gone = removable[np.packbits(flat[pixels[:, None] + steps], axis=1, bitorder="little")[:, 0]]
            flat[pixels[gone]] = 0
            pixels = pixels[~gone]
    return pixels


@lru_cache(maxsize=1)
def _removable() -> tuple[np.ndarray, np.ndarray]:
    """For each of the two passes, whether a pixel goes, by the bits of its neighbours."""
    bits = (np.arange(256)[:, None] >> np.arange(8) & 1).astype(bool)
    sides, corners = bits[:, ::2], bits[:, 1::2]
    next_sides = np.roll(sides, -1, axis=1)
    crossings = (~sides & (corners | next_sides)).sum(axis=1)
    neighbours = np.minimum((sides | corners).sum(axis=1), (corners | next_sides).sum(axis=1))
    simple = (crossings == 1) & (neighbours >= 2) & (neighbours <= 3)
    north, north_east, east, south_east, south, south_west, west, north_west = bits.T
    return simple & ~((south | south_west | ~north_west) & west), simple & ~((north | north_east | ~south_east) & east)
