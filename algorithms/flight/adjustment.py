"""Adjusting all poses and the lens together, so that tied pixels meet on the ground.

Each frame may leave its tags by a shift and a turn. What is common to all is found apart, since it is far larger: the
compass's error, the camera's delay, the ground's height, slope and swell, and the lens. The tags hold the whole in
place. The steps are Gauss-Newton's, with Cauchy's weights against false ties.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import cg

from ..statistics import robust_spread
from .geometry import Lens, Rig, Terrain, turned
from .ties import Ties

# How far each unknown is expected to be from what the tags say. Wider trusts the ties more, and lets weakly tied
# frames wander.
_POSITION_M, _HEIGHT_SHARE = 1.5, 0.01
_TILT_RAD, _YAW_RAD = np.radians(1.5), np.radians(3)
_COMMON = {
    "yaw": np.radians(15),
    "delay": 2.0,  # Metres along the track.
    "readout": 0.3,  # Metres flown from the first row to the last.
    "ground": 0.3,  # Of the flying height.
    "slope east": 0.03,
    "slope north": 0.03,
    "focal": 0.02,  # As a share.
    "centre x": 0.02,  # Of the focal length, as are the rest.
    "centre y": 0.02,
    "radial 1": 0.2,
    "radial 2": 0.3,
    "tangential x": 0.005,
    "tangential y": 0.005,
}
_SWELL_WIDTHS = 0.3
"""The ground may rise and fall between nodes this far apart, in frame widths. Forcing it flat would bend the mosaic."""
_SWELL_SHARE, _BEND_SHARE = 0.1, 0.006
"""The expected height of a node, and its expected second difference, as shares of the flying height."""
_INDEPENDENT_SHARE = 0.1
"""Of the ties, since those on one hedge share their error. More lets such errors outweigh the tags."""
_TRUSTED_RANGE = (0.03, 1)
"""Tags that prove better than expected are trusted more, down to this share of the expected error."""
_LOOSE = 10.0
"""Expected errors of a tag that the pictures have overruled."""
_NUDGE = 1e-5
"""Of each unknown's expected error, for its derivative."""
_MOST_NODES = 10_000
_TIES_AT_ONCE = 10_000
_OUTLIER = 4.0
"""A tie is false beyond this many of its errors. Less would drop those on bushes, which are still near right."""
_MOST_SOLVER_STEPS = 600
"""What these leave undone is the slow bending of a very large flight, which the next steps take up."""
_STEP_SHARES = (1, 0.4, 0.1)
"""Where few ties leave a long, curved valley, the whole step may overshoot."""


@dataclass(frozen=True)
class Adjustment:
    """How far a flight is from its tags, in expected errors: `own` by frame, `common`, and the `swell` by node.

    `trust` scales the expected errors of the six that are each frame's own. Those that are `loose` are hardly held.
    """

    tagged: Rig
    own: np.ndarray
    common: np.ndarray
    swell: Terrain
    trust: np.ndarray
    loose: np.ndarray | bool = False

    @classmethod
    def none(cls, tagged: Rig) -> Adjustment:
        low, high = tagged.outlines.min(axis=(0, 1)), tagged.outlines.max(axis=(0, 1))
        step = max(_SWELL_WIDTHS * tagged.width_m, float(np.sqrt(np.prod(high - low) / _MOST_NODES)))
        nodes = np.zeros(((high - low) / step).astype(int)[::-1] + 4)
        swell = Terrain(nodes, tuple(low - step), step)
        return cls(tagged, np.zeros((len(tagged), 6)), np.zeros(len(_COMMON)), swell, np.ones(6))

    @property
    def unknowns(self) -> np.ndarray:
        return np.concatenate([self.own.ravel(), self.common, self.swell.heights.ravel()])

    def moved(self, step: np.ndarray) -> Adjustment:
        own, common, nodes = np.split(self.unknowns + step, [self.own.size, self.own.size + len(_COMMON)])
        swell = replace(self.swell, heights=nodes.reshape(self.swell.heights.shape))
        return replace(self, own=own.reshape(-1, 6), common=common, swell=swell)

    def stiffness(self) -> sparse.csr_matrix:
        """Of the springs that pull the unknowns back to 0, and the swell flat."""
        rows, columns = self.swell.heights.shape
        down, across = (sparse.diags([1.0, -2.0, 1.0], [0, 1, 2], (n - 2, n)) for n in (rows, columns))
        bends = sparse.vstack([sparse.kron(down, sparse.identity(columns)), sparse.kron(sparse.identity(rows), across)])
        swell = bends.T @ bends * (_SWELL_SHARE / _BEND_SHARE) ** 2 + sparse.identity(rows * columns)
        others = np.append(np.where(self.loose, _LOOSE, self.trust + 0 * self.own) ** -2.0, np.ones(len(_COMMON)))
        return sparse.block_diag([sparse.diags(others), swell]).tocsr()

    def rig(self) -> Rig:
        tagged, lens = self.tagged, self.tagged.lens
        height = tagged.pixel_m * lens.focal_px
        own = self.own * (_POSITION_M, _POSITION_M, _HEIGHT_SHARE * height, _TILT_RAD, _TILT_RAD, _YAW_RAD)
        yaw, delay, readout, ground, east, north, focal, x, y, *distortion = (
            self.common * list(_COMMON.values())
        ).tolist()
        pace = _pace(tagged.positions)
        positions = tagged.positions + own[:, :3] + delay * pace
        rotations = turned(own[:, 3:]) @ turned(np.array([[0, 0, yaw]])) @ tagged.rotations
        centre = (x * lens.focal_px, y * lens.focal_px)
        lens = Lens(lens.size, lens.focal_px * np.exp(focal), centre, tuple(distortion[:2]), tuple(distortion[2:]))
        # A longer lens goes with a greater height, since that alone leaves the pictures as they are.
        plane = (tagged.plane[0] - height * np.expm1(ground + focal), east, north)
        swell = replace(self.swell, heights=self.swell.heights * _SWELL_SHARE * height)
        return Rig(lens, positions, rotations, tagged.terrain, plane, swell, readout * pace)

    def with_trust_learnt(self, frames: np.ndarray) -> Adjustment:
        """From how far these frames have had to move."""
        held = frames[:, None] & ~np.broadcast_to(self.loose, self.own.shape)
        moved = 2 * np.sqrt((self.own**2 * held).sum(axis=0) / np.maximum(held.sum(axis=0), 1))
        return replace(self, trust=np.clip(moved, *_TRUSTED_RANGE))


def _pace(positions: np.ndarray) -> np.ndarray:
    """Level vectors along the track, of length 1 at the usual speed or more."""
    track = np.gradient(positions, axis=0) * (1, 1, 0) if len(positions) > 1 else np.zeros_like(positions)
    speeds = np.linalg.norm(track, axis=1, keepdims=True)
    return np.asarray(track / np.maximum(speeds, np.median(speeds) + 1e-9))


def misfits_px(rig: Rig, ties: Ties) -> np.ndarray:
    """How far apart each tie's two ends lie on the ground, in pixels of its frames."""
    ends = rig.to_ground(ties.frames, ties.pixels.astype(float))
    return np.asarray((ends[:, 1] - ends[:, 0]) * rig.lens.focal_px / rig.heights_m[ties.frames].mean(axis=1)[:, None])


def sound(rig: Rig, ties: Ties) -> np.ndarray:
    """Which ties agree with the rest."""
    errors = np.hypot(*misfits_px(rig, ties).T) / ties.errors_px
    return np.asarray(errors < _OUTLIER * np.clip(robust_spread(errors), 1, 2))


def adjusted(start: Adjustment, ties: Ties, leniencies: tuple[float, ...], check: Callable[[], None]) -> Adjustment:
    """One step for each leniency: the misfit, in a tie's errors, at which it counts half. They should fall."""
    result, stiffness = start, start.stiffness()
    for leniency in leniencies if len(ties) else ():
        normal, pull, rigs = stiffness, -stiffness @ result.unknowns, _nudged(result)
        for first in range(0, len(ties), _TIES_AT_ONCE):
            check()
            slopes, misfits = _linearised(rigs, ties[first : first + _TIES_AT_ONCE], leniency)
            normal = normal + slopes.T @ slopes
            pull -= slopes.T @ misfits
        step = _solved(normal.tocsr(), pull, len(start.own), check)
        before = _cost(result, stiffness, ties, leniency)
        trials = (result.moved(share * step) for share in _STEP_SHARES)
        result = next((trial for trial in trials if _cost(trial, stiffness, ties, leniency) < before), result)
    return result


def _cost(state: Adjustment, stiffness: sparse.csr_matrix, ties: Ties, leniency: float) -> float:
    squares = np.square(misfits_px(state.rig(), ties)).sum(axis=1) / (ties.errors_px * leniency) ** 2
    from_tags = state.unknowns @ (stiffness @ state.unknowns)
    return float(_INDEPENDENT_SHARE * leniency**2 * np.log1p(squares).sum() + from_tags)


def _nudged(at: Adjustment) -> list[Rig]:
    """The rig as it is; then with each of a frame's own unknowns nudged in all frames; then with each common one."""
    own = [replace(at, own=at.own + _NUDGE * unit) for unit in np.eye(6)]
    common = [replace(at, common=at.common + _NUDGE * unit) for unit in np.eye(len(_COMMON))]
    return [each.rig() for each in (at, *own, *common)]


def _linearised(rigs: list[Rig], ties: Ties, leniency: float) -> tuple[sparse.csr_matrix, np.ndarray]:
    """The weighted derivatives and misfits, two rows for each tie."""
    rig, misfits = rigs[0], misfits_px(rigs[0], ties)
    # Taken where the two ends meet. Otherwise whatever shrinks the picture, and its noise with it, would seem a gain.
    middles = rig.to_ground(ties.frames, ties.pixels.astype(float)).mean(axis=1, keepdims=True)
    pixels, relief = rig.to_pixels(ties.frames, middles), rig.relief(middles)
    ends = rig.to_ground(ties.frames, pixels, relief)
    to_misfit = np.array([[-1], [1]]) * rig.lens.focal_px / rig.heights_m[ties.frames].mean(axis=1)[:, None, None]
    changes = np.stack([(each.to_ground(ties.frames, pixels, relief) - ends) * to_misfit for each in rigs[1:]], -1)
    own = changes[..., :6].transpose(0, 2, 1, 3).reshape(len(ties), 2, 12)
    common = changes[..., 6:].sum(axis=1)
    rise = _NUDGE * _SWELL_SHARE * rig.pixel_m * rig.lens.focal_px
    raised = ((rig.to_ground(ties.frames, pixels, relief + rise) - ends) * to_misfit).sum(axis=1)
    nodes, shares = rig.swell.nodes_round(middles[:, 0])
    weights = np.sqrt(_INDEPENDENT_SHARE / (ties.errors_px**2 + np.square(misfits).sum(axis=1) / leniency**2))
    values = (
        np.concatenate([own, common, raised[..., None] * shares[:, None]], axis=-1) * (weights / _NUDGE)[:, None, None]
    )

    first_node = 6 * len(rig) + len(_COMMON)
    own_columns = (6 * ties.frames[..., None] + np.arange(6)).reshape(-1, 12)
    common_columns = np.tile(6 * len(rig) + np.arange(len(_COMMON)), (len(ties), 1))
    columns = np.repeat(np.hstack([own_columns, common_columns, first_node + nodes]), 2, axis=0)
    starts = np.arange(0, values.size + 1, values.shape[-1])
    shape = (len(columns), first_node + rig.swell.heights.size)
    slopes = sparse.csr_matrix((values.ravel(), columns.ravel(), starts), shape)
    return slopes, (misfits * weights[:, None]).ravel()


def _solved(normal: sparse.csr_matrix, pull: np.ndarray, count: int, check: Callable[[], None]) -> np.ndarray:
    """By conjugate gradients, since factorising a large flight would take gigabytes."""
    index = 6 * np.arange(count)[:, None, None] + np.zeros((6, 6), int)
    rows, columns = (index + np.arange(6)[:, None]).ravel(), (index + np.arange(6)).ravel()
    blocks = np.linalg.inv(np.asarray(normal[rows, columns]).reshape(count, 6, 6))
    own = sparse.csr_matrix((blocks.ravel(), (rows, columns)))
    common = slice(6 * count, 6 * count + len(_COMMON))
    nodes = sparse.diags(1 / normal.diagonal()[common.stop :])
    guess = sparse.block_diag([own, np.linalg.inv(normal[common, common].toarray()), nodes]).tocsr()
    return np.asarray(cg(normal, pull, M=guess, atol=1e-3, maxiter=_MOST_SOLVER_STEPS, callback=lambda _: check())[0])
