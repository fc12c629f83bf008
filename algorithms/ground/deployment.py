"""The hours that a logger spent indoors or in a car, before it was buried and after it was dug up."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ..errors import ThermoError
from ..translation import tr
from .probes import DAY_MIN, POSSIBLE_C, Series

_MOVE_MIN = 60
"""A move shows as a change over this span. Longer suits heavy loggers, and looks more like weather."""
_LEAST_STEP_K = 2.5
_STEP_RATIO = 2.5
"""A move changes the reading by this many times the probe's usual fastest. Less finds more moves, and more storms."""
_SETTLED_RATIO = 1.2
"""Of the usual fastest change. Less drops more of the time that a logger takes to reach the soil's temperature."""
_ABRUPT_SHARE = 0.6
"""Of the range in the three hours on either side. Sun and shade take longer than a move; so does a car that warms."""
_SUNLIT_M = 0.06
"""Deeper than this no weather is sudden, so a change need not be abrupt."""
_LEAST_DEPARTURE_K = 2.0
_FOREIGN_SHARE = 0.6
"""Of the hours away, this much must be unlike the ground. Less finds a night in a car, and takes sunny days."""
_ROOM_C = (14, 30)
_ROOM_SWING_K = 4.0
"""The range of most readings in a room. More allows for heating, and takes overcast days for indoors."""
_LONGEST_TRIP_MIN = 3 * DAY_MIN
"""Only a room is believed for longer, since a change of season also sets one stretch apart from the next."""
_COMPARED_DAYS = 7
_CAR_C = (-25, 80)
_TOGETHER_K = 2.0
"""Probes that agree this well were carried together."""
_AIR_M = -0.025
_MOST_MOVES = 60
"""The sharpest changes that are tried, which bounds the time that a long record takes."""


def in_ground(
    probes: list[Series],
    skip_start_h: float | None = None,
    skip_end_h: float | None = None,
    check: Callable[[], None] = lambda: None,
) -> tuple[list[Series], list[str]]:
    """The probes without the hours away at either end, and a message for each cut. None finds the hours."""
    read = [probe.minutes for probe in probes if probe.minutes.size]
    if not read:
        return probes, []
    first, last = min(minutes[0] for minutes in read), max(minutes[-1] for minutes in read)
    start, end = first + 60 * (skip_start_h or 0), last - 60 * (skip_end_h or 0)
    if start > end:
        raise ThermoError(
            tr("SKIP_START and SKIP_END leave nothing of a record of {hours:.4g} hours.", hours=(last - first) / 60)
        )
    kept = [probe.only((probe.minutes >= start) & (probe.minutes <= end)) for probe in probes]
    # Twice, since in a short record the hours at one end can hide those at the other.
    for sign, given in 2 * ((1, skip_start_h), (-1, skip_end_h)):
        if given is None:
            kept = _without_lead(kept, sign, check)

    messages = []
    for sign, given in ((1, skip_start_h), (-1, skip_end_h)):
        lost: dict[float, list[str]] = {}
        for whole, part in zip(probes, kept):
            if part.minutes.size and (minutes := abs(part.minutes[::sign][0] - whole.minutes[::sign][0])):
                lost.setdefault(minutes / 60, []).append(f"{whole.depth_m:g}")
        messages += [_message(sign, hours, depths) for hours, depths in lost.items() if given is None]
    return kept, messages


def _message(sign: int, hours: float, depths: list[str]) -> str:
    facts = {"hours": round(hours, 2), "depths": ", ".join(depths)}
    if sign > 0:
        return tr(
            "The first {hours:g} hours at {depths} m look like time indoors or in a car, and are left out. If that is "
            "wrong, set SKIP_START; 0 keeps them.",
            **facts,
        )
    return tr(
        "The last {hours:g} hours at {depths} m look like time indoors or in a car, and are left out. If that is "
        "wrong, set SKIP_END; 0 keeps them.",
        **facts,
    )


def _without_lead(probes: list[Series], sign: int, check: Callable[[], None]) -> list[Series]:
    """Cut at the start, or with a `sign` of -1 at the end, which is the start of the record run backwards."""
    sound = [probe.only((probe.celsius > POSSIBLE_C[0]) & (probe.celsius < POSSIBLE_C[1])) for probe in probes]
    # Air changes as fast as a move does, so it is asked only where there is nothing else.
    judges = [probe for probe in sound if probe.depth_m >= _AIR_M] or sound
    cuts = np.full(len(probes), -np.inf)
    for judge in judges:
        check()
        arrival = _arrival(sign * judge.minutes[::sign], judge.celsius[::sign], judge.depth_m, judge.interval_min)
        if arrival is None:
            continue
        away = judge.only(sign * judge.minutes < arrival)
        for index, other in enumerate(sound):
            if _together(away, other):
                cuts[index] = max(cuts[index], arrival)
    return [probe.only(sign * probe.minutes >= cut) for probe, cut in zip(probes, cuts)]


def _together(away: Series, other: Series) -> bool:
    _, own, others = np.intersect1d(away.minutes, other.minutes, return_indices=True)
    return bool(own.size and np.median(np.abs(away.celsius[own] - other.celsius[others])) < _TOGETHER_K)


def _arrival(minutes: np.ndarray, celsius: np.ndarray, depth_m: float, interval_min: float) -> float | None:
    """The time of the first reading in the ground, if a move comes before it."""
    if len(minutes) < 3 or interval_min > DAY_MIN / 4:
        return None
    span = max(_MOVE_MIN, interval_min)
    changes = np.abs(np.interp(minutes + span, minutes, celsius) - celsius)
    untried = np.where(minutes + span + DAY_MIN <= minutes[-1] + interval_min, changes, 0)
    # A long record has sharper changes in other seasons, so those near the end go first.
    weights = np.where(minutes - minutes[0] <= _LONGEST_TRIP_MIN, 10, 1)
    arrivals = []
    for _ in range(_MOST_MOVES):
        move = int(np.argmax(np.where(untried >= _LEAST_STEP_K, untried * weights, 0)))
        if untried[move] < _LEAST_STEP_K:
            break
        untried[np.abs(minutes - minutes[move]) <= span] = 0
        if (arrival := _after_move(minutes, celsius, changes, move, span, depth_m)) is not None:
            arrivals.append(arrival)
    return max(arrivals, default=None)


def _after_move(
    minutes: np.ndarray, celsius: np.ndarray, changes: np.ndarray, move: int, span: float, depth_m: float
) -> float | None:
    """When the probe has settled, if the change after reading `move` took it from elsewhere into the ground."""
    landed = minutes[move] + span
    days = min(max(int((minutes[-1] - landed) // DAY_MIN), 1), _COMPARED_DAYS)
    hours = landed + np.arange(0, DAY_MIN, 15)
    grid = hours + DAY_MIN * np.arange(days)[:, None]
    ground = np.interp(grid, minutes, celsius)
    # The second fastest day, since one may hold the other end's move. The first hours still settle.
    rates = np.interp(grid, minutes, changes)
    rates[0, hours < landed + 2 * span] = 0
    fastest = np.sort(rates.max(axis=1))[max(days - 2, 0)]
    if changes[move] < _STEP_RATIO * fastest:
        return None

    cycle = np.median(ground, axis=0)
    margin = max(_LEAST_DEPARTURE_K, 3 * float(np.median(np.abs(ground - cycle))))
    away = celsius[: move + 1]
    departures = np.abs(away - np.interp(minutes[: move + 1], hours, cycle, period=DAY_MIN))
    near = celsius[np.abs(minutes - minutes[move] - span / 2) <= 3.5 * span]
    # Between readings that are hours apart the sun is abrupt too, but it is never as steady as a room.
    abrupt = changes[move] >= _ABRUPT_SHARE * np.ptp(near) and (span < 2 * _MOVE_MIN or _is_room(away))
    if (depth_m <= _SUNLIT_M and not abrupt) or departures[-1] < margin:
        return None
    lasted = minutes[move] - minutes[0]
    trip = lasted <= min(_LONGEST_TRIP_MIN, minutes[-1] - landed) and np.mean(departures > margin) >= _FOREIGN_SHARE
    if not (trip or _is_room(away)) or not _is_way_in(away, lasted, cycle):
        return None
    settled = (minutes > minutes[move]) & ((changes <= _SETTLED_RATIO * fastest) | (minutes >= landed + 3 * span))
    return float(minutes[settled.argmax()])


def _is_way_in(away: np.ndarray, lasted_min: float, cycle: np.ndarray) -> bool:
    """Rather than the way out of the ground, seen from the other end, or a probe that breaks."""
    if np.ptp(cycle) == 0 or not all(_CAR_C[0] < np.median(side) < _CAR_C[1] for side in (away, cycle)):
        return False
    if lasted_min < DAY_MIN:
        return True
    if _is_room(cycle):
        return bool(np.ptp(cycle) > 2 * _swing(away))
    return _is_room(away) or bool(np.ptp(cycle) > _LEAST_DEPARTURE_K)


def _swing(celsius: np.ndarray) -> float:
    """The range without the extremes, which the journey may have set."""
    return float(np.ptp(np.percentile(celsius, [15, 85])))


def _is_room(celsius: np.ndarray) -> bool:
    return bool(_ROOM_C[0] <= np.median(celsius) <= _ROOM_C[1] and _swing(celsius) <= _ROOM_SWING_K)
