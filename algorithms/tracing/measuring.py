"""Measuring in the image itself what the network has drawn, so that no contrast or score is the network's opinion.

Lengths are in the network's pixels, and heights in the image's units.
"""

from __future__ import annotations

import math

import numpy as np
from scipy import ndimage

from ..anomalies.filters.levels import half_height
from ..anomalies.marks import normals
from ..pyramid import filled
from ..statistics import robust_spread
from .strands import Fact, Strand, pooled

_REACH_PX = 20
_ASIDE_PX = np.arange(-_REACH_PX, _REACH_PX + 0.1, 0.5)
"""Where a line's section is sampled. Further measures broader ditches, and takes longer."""
_SECTION_POINTS = 40
"""Along a line, for its mean section. More give a steadier width, and take longer."""
_TRIAL_WIDTHS_PX = np.array([1.5, 2, 3, 4, 6, 8, 11, 15])
_BROAD_PENALTY = 0.3
"""A trial width's height is divided by the width to this power. Less takes a floor beside a wall for part of it."""
_SAMPLING_WIDTH_PX = 1.0
"""What sampling adds, as a square, to a width at half height."""
_TOP, _SIDES = np.array([-0.2, 0, 0.2]), np.array([-1.3, -1, 1, 1.3])
"""In widths from the middle; the sides lie a pixel further out still."""
_PARALLELS = np.array([-4.2, -3, -1.9, 1.9, 3, 4.2])
"""The noise is that of the same measure along lines so many side distances away, and so is greater along furrows."""
_CHANCE = 1.4
"""Scores of lines are divided by this, as the filters' are: a line that is free to bend finds more by chance."""
_END_SHARE = 0.45
"""A line ends where its height falls to this share of its mean. Lower follows a fading ditch further into the noise."""
_LEAST_NOISE_SHARE = 0.01
"""Of the height. It keeps a score finite in an image without noise."""
_TINY = float(np.finfo(np.float32).tiny)


class Ground:
    """A tile's values between the pixels, with nodata filled in from around it."""

    def __init__(self, values: np.ndarray) -> None:
        self._values = filled(values - np.float32(np.nanmedian(values[::7, ::7] if values.size > 1e4 else values)))

    def at(self, points: np.ndarray) -> np.ndarray:
        places = np.moveaxis(points[..., ::-1], -1, 0) - 0.5
        return np.asarray(ndimage.map_coordinates(self._values, places, np.float64, order=1, mode="mirror"))


def stretch_px(width: float) -> float:
    """Along a line, over which a height is averaged. Longer hides short gaps; shorter sees gaps in the noise."""
    return 2 * width + 4


def measured_line(ground: Ground, points: np.ndarray, sign: int) -> tuple[np.ndarray, float, float]:
    """The height at each point, its noise, and the line's width at half height."""
    across = normals(points)[:, None]
    few = slice(None, None, math.ceil(len(points) / _SECTION_POINTS))
    width = _width(sign * ground.at(points[few, None] + across[few] * _ASIDE_PX[:, None]).mean(axis=0))
    aside = np.append(_TOP * width, _SIDES * width + np.sign(_SIDES))
    aside = np.append(0, _PARALLELS * (width + 1))[:, None] + aside
    samples = sign * ground.at(points[:, None, None] + across[:, None] * aside[..., None])
    heights = samples[..., : len(_TOP)].mean(axis=2) - samples[..., len(_TOP) :].mean(axis=2)
    beside = ndimage.uniform_filter1d(heights[:, 1:], round(stretch_px(width)), axis=0)
    return heights[:, 0], robust_spread(beside), width


def _width(section: np.ndarray) -> float:
    folded = (section + section[::-1])[len(section) // 2 :] / 2
    aside = _ASIDE_PX[len(section) // 2 :]
    grounds = np.interp(_TRIAL_WIDTHS_PX + 1, aside, folded)
    heights = np.interp(_TRIAL_WIDTHS_PX / 5, aside, folded) - grounds
    best = int(np.argmax(heights / _TRIAL_WIDTHS_PX**_BROAD_PENALTY))
    width = half_height((folded - grounds[best])[None], heights[best] / 2)[0] if heights[best] > 0 else np.nan
    if np.isnan(width):
        return float(_TRIAL_WIDTHS_PX[0])
    return math.sqrt(max(width**2 - _SAMPLING_WIDTH_PX**2, 1))  # Half steps out to one side are whole pixels across.


def trimmed(strand: Strand) -> Strand:
    """Without what the network has drawn beyond the ends that the image shows."""
    heights = ndimage.uniform_filter1d(strand.facts[:, Fact.HEIGHT], round(stretch_px(strand.width)), mode="nearest")
    shown = np.flatnonzero((heights > _END_SHARE * strand.means[Fact.HEIGHT]) & (strand.facts[:, Fact.TRACED] > 0))
    return strand if strand.closed or len(shown) < len(strand) / 2 else strand[shown[0] : shown[-1] + 1]


def contrast_and_score(strands: list[Strand]) -> tuple[float, float]:
    """Of all of them together. The score is in standard errors of the mean height, and so grows with the length."""
    means, length = pooled(strands)
    height = max(float(means[Fact.HEIGHT]), 0)
    noise = max(float(means[Fact.NOISE]), _LEAST_NOISE_SHARE * height, _TINY)
    return strands[0].sign * height, height / noise * math.sqrt(length / stretch_px(means[Fact.WIDTH])) / _CHANCE


_INSIDE, _OUTSIDE = np.array([0.15, 0.35, 0.55, 0.7]), np.array([1.4, 1.7, 2.0, 2.3])
"""In radii of a patch."""
_PATCH_CELLS = 2.0
"""A patch's mean is taken to be this much surer than one sample of the ground round it. More lists fainter patches."""


def measured_patch(ground: Ground, centre: np.ndarray, outline: np.ndarray, sign: int) -> tuple[float, float]:
    """Its contrast and its score."""
    spokes = (outline - centre)[:, None]
    inside, outside = (ground.at(centre + spokes * radii[:, None]) for radii in (_INSIDE, _OUTSIDE))
    # Opposite sides together, so that a slope cancels.
    around = outside.reshape(2, -1, len(_OUTSIDE)).mean(axis=0)
    level = float(np.median(around))
    height = max(sign * (float(inside.mean()) - level), 0)
    noise = max(robust_spread(around - level), _LEAST_NOISE_SHARE * height, _TINY)
    return sign * height, _PATCH_CELLS * height / noise
