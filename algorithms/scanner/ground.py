"""Where a scanner's rays meet the ground. Places are metres east, north and up on one map."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import ndimage

from ..flight.geometry import Lens, Rig, Terrain
from ..images import Image, Window, shrunk
from .arrays import between

_UNIT_LENS = Lens((0, 0), 1)
"""Its pixels are the tangents of angles."""
_LEAST_DESCENT = 0.1
"""Flatter rays get no place: they reach ten flying heights away, where a small error of attitude is a large one."""
_SETTLED_PX = 0.03
"""How far from the ground a ray may end. Less follows more rays the slow way."""
_TRACED_EVERY = 6
"""Of a line's rays; the rest start from the heights that these found. More leaves more of them unsettled."""
_HALVINGS = 10
"""Of the last stride of a ray that is followed down. Each halves its error and costs one look at the terrain."""
_MOST_SIDE = 1024
"""Of the terrain held for one block. More costs memory; less coarsens it under long, slanting rays."""
_VOID_STEPS = 16
"""How far a height is carried into a void. More closes larger voids, with heights that are more of a guess."""


@dataclass(frozen=True)
class Relief:
    """A DEM whose rows run north from `corner`, with no height outside `limits_m`.

    Where it has none, the ground is at `otherwise_m`, which may be NaN. `pixel_m` is the scanner's finest.
    """

    image: Image
    corner: np.ndarray
    step_m: float
    limits_m: tuple[float, float]
    otherwise_m: float
    pixel_m: float

    def under(self, starts: np.ndarray, slants: np.ndarray) -> tuple[Terrain, Terrain | None]:
        """The terrain that rays can meet, and, if any is unknown, a second one that is 1 there and 0 elsewhere."""
        low, high = self.limits_m
        for _ in range(3):  # Each look narrows the heights, and so the ground in reach.
            drops = [np.maximum(starts[..., 2:] - height, 0) for height in (low, high)]
            reach = np.vstack([(starts[..., :2] + slants * drop).reshape(-1, 2) for drop in drops])
            window = Window.around((reach - self.corner) / self.step_m)
            factor = max(window.width, window.height) // _MOST_SIDE + 1
            step = self.step_m * factor
            window = Window.around((reach - self.corner) / step).grown(_VOID_STEPS)
            heights = shrunk(self.image, factor).read(window)[0].astype(float)
            if factor == 1 or np.isnan(heights).any():
                break
            low, high = heights.min(), heights.max()
        corner = tuple(self.corner + (np.array([window.x, window.y]) + 0.5) * step)
        unknown = np.isnan(heights)
        if unknown.any() and not unknown.all():
            distances, nearest = ndimage.distance_transform_edt(unknown, return_indices=True)
            heights, unknown = heights[tuple(nearest)], distances > _VOID_STEPS
        if np.isfinite(self.otherwise_m):
            heights[unknown] = self.otherwise_m
        elif unknown.any():
            return Terrain(np.nan_to_num(heights), corner, step), Terrain(unknown.astype(float), corner, step)
        return Terrain(heights, corner, step), None


def on_ground(starts: np.ndarray, rotations: np.ndarray, tangents: np.ndarray, ground: Relief | float) -> np.ndarray:
    """The first ground that each pixel of each line sees, as (lines, pixels, 2); NaN where it sees none."""
    pixels = np.column_stack([tangents, np.zeros_like(tangents)])
    rays = _UNIT_LENS.rays(pixels) @ rotations.transpose(0, 2, 1)
    slants = rays[..., :2] / np.where(rays[..., 2:] < -_LEAST_DESCENT, -rays[..., 2:], np.nan)

    def at_height(heights: np.ndarray | float) -> np.ndarray:
        return np.asarray(starts[:, None, :2] + slants * (starts[:, 2:] - heights)[..., None])

    lost = np.isnan(slants[..., 0])
    if lost.all():
        return np.asarray(slants)
    if isinstance(ground, Relief):
        terrain, unknown = ground.under(starts[:, None], slants[:, :: 1 if lost.any() else max(len(pixels) - 1, 1)])
        traced = np.linspace(0, len(pixels) - 1, len(pixels) // _TRACED_EVERY + 2)
        rig = Rig(_UNIT_LENS, starts, rotations, terrain)
        hits = rig.to_ground(np.arange(len(starts))[:, None], between(pixels, traced, 0)[None])
        guesses = at_height(between(terrain.at(hits), np.linspace(0, len(traced) - 1, len(pixels)), 1))
        guesses[lost] = 0
        places = at_height(terrain.at(guesses))
        unsettled = np.hypot(*np.moveaxis(places - guesses, -1, 0)) > _SETTLED_PX * ground.pixel_m
        _mend(places, unsettled, np.broadcast_to(starts[:, None], rays.shape), slants, terrain)
        lost |= (terrain.at(starts[:, :2]) >= starts[:, 2])[:, None]
        if unknown is not None:
            lost |= unknown.at(np.nan_to_num(places)) > 0.5
    else:
        places = at_height(ground)
        lost |= starts[:, 2:] <= ground
    places[lost] = np.nan
    return places


def _mend(places: np.ndarray, unsettled: np.ndarray, starts: np.ndarray, slants: np.ndarray, terrain: Terrain) -> None:
    """On steep ground the rig's rounds may not settle, or settle behind a ridge. Follow those rays from above."""
    rises = [np.abs(np.diff(terrain.heights, axis=axis)).max() for axis in (0, 1)]
    steepest = float(np.hypot(*rises)) / terrain.step_m
    slant = np.hypot(slants[..., 0], slants[..., 1])
    doubtful = unsettled | (slant * steepest >= 1)
    if doubtful.any():
        places[doubtful] = _first_hits(starts[doubtful], slants[doubtful], terrain, steepest)


def _first_hits(starts: np.ndarray, slants: np.ndarray, terrain: Terrain, steepest: float) -> np.ndarray:
    """A stride is as long as the steepest slope allows without touching, and at least half a step of the terrain."""

    def clearance(rays: np.ndarray | slice, drops: np.ndarray) -> np.ndarray:
        return np.asarray(starts[rays, 2] - drops - terrain.at(starts[rays, :2] + slants[rays] * drops[:, None]))

    slant = np.hypot(*slants.T)
    least = terrain.step_m / 2 / np.maximum(slant, 0.1)
    above = np.maximum(starts[:, 2] - terrain.heights.max(), 0)
    below, falling = above.copy(), np.arange(len(starts))
    while len(falling):
        room = clearance(falling, below[falling])
        falling, room = falling[room > 0], room[room > 0]
        above[falling] = below[falling]
        below[falling] += np.maximum(room / (1 + steepest * slant[falling]), least[falling])
    for _ in range(_HALVINGS):
        middle = (above + below) / 2
        clear = clearance(slice(None), middle) > 0
        above, below = np.where(clear, middle, above), np.where(clear, below, middle)
    return np.asarray(starts[:, :2] + slants * ((above + below) / 2)[:, None])
