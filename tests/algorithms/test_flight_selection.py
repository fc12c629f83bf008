"""Which frames of a card make a flight, on tracks whose answer is plain."""

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from thermoprospect.algorithms.flight.selection import (
    Reason,
    cruising_altitude,
    in_turns,
    split_flights,
    steadiest_heights,
    unfit_frames,
)

STRIP = np.column_stack([10.0 * np.arange(12), np.zeros(12), np.full(12, 50.0)])


def level(count):
    return np.tile(np.eye(3), (count, 1, 1))


@pytest.mark.parametrize(
    ("pause_s", "north_m", "lengths"),
    [(40, 0, [24]), (60, 0, [12, 12]), (600, 20, [24]), (1300, 20, [12, 12]), (600, 400, [12, 12])],
    ids=["a slow turn", "the same ground again", "a new battery", "much later", "another site"],
)
def test_pauses(pause_s, north_m, lengths):
    seconds = np.r_[2.0 * np.arange(12), 22 + pause_s + 2 * np.arange(12)]
    flights = split_flights(seconds, np.vstack([STRIP, STRIP + (0, north_m, 0)])[:, :2])
    assert [len(each) for each in flights] == lengths and np.concatenate(flights).tolist() == list(range(24))


def test_the_climb_and_the_descent_are_left_out():
    track = np.vstack([[(-4, 0, 10), (-3, 0, 25), (-2, 0, 40)], STRIP, [(112, 0, 40), (113, 0, 20)]])
    assert cruising_altitude(track) == 50
    assert unfit_frames(track, level(17), 50) == dict.fromkeys([0, 1, 2, 15, 16], Reason.CLIMB)


def test_a_track_that_follows_a_hill_is_kept():
    assert unfit_frames(STRIP + np.outer(np.arange(12), (0, 0, 2)), level(12), 50) == {}


def test_a_stray_fix_and_an_oblique_view():
    track, rotations = STRIP.copy(), level(12)
    track[3, 1] = 5000
    rotations[[6, 8]] = Rotation.from_euler("x", [[25], [15]], degrees=True).as_matrix()
    assert unfit_frames(track, rotations, 50) == {3: Reason.STRAY, 6: Reason.OBLIQUE}


def test_a_hover_is_thinned_and_a_stuck_receiver_is_not():
    hover, stuck = STRIP[[0, 1, 2, 3, 3, 3, 3, 3, 4, 5, 6, 7]], STRIP[[0, 1, 2, 3, 3, 3, 3, 3, 8, 9, 10, 11]]
    assert unfit_frames(hover, level(12), 50) == dict.fromkeys([6, 7], Reason.STANDING)
    assert unfit_frames(stuck, level(12), 50) == {}


@pytest.mark.parametrize(
    ("height_step", "altitude_step", "pause_s", "rise"),
    [(0, 8, 2, 0), (8, 0, 2, 0), (8, 8, 2, 8), (0, 8, 300, 8)],
    ids=["RTK lost", "the barometer jumps", "a real rise", "a higher take-off"],
)
def test_heights_and_altitudes_that_part(height_step, altitude_step, pause_s, rise):
    later = np.arange(6) > 2
    found = steadiest_heights(50 + height_step * later, 300 + altitude_step * later, np.arange(6) + pause_s * later)
    assert found == pytest.approx(50 + rise * later)


def test_only_frames_between_two_headings_are_in_a_turn():
    rotations = Rotation.from_euler("z", np.c_[[0, 5, 60, 120, 180, 180, 0, 0]], degrees=True).as_matrix()
    assert np.flatnonzero(in_turns(rotations)).tolist() == [2, 3]
