"""A column of probes over the whole record: muted days, damping depth, and when to fly. McManus (2004), chapter 7."""

from __future__ import annotations

import math
from collections.abc import Callable, Collection
from dataclasses import dataclass
from datetime import date
from functools import cached_property

import numpy as np

from ..errors import ThermoError
from ..sun import DAY_RATE_RAD_S
from ..translation import tr
from .daily import CYCLE_MIN, Day, describe_day, peak
from .odd_days import odd_end_days
from .probes import DAY_MIN, Series

MAX_PROBE_DAYS = 100_000
_NEAR_SURFACE_M = 0.025
_TYPICAL_DAMPING_M = 0.12
_WARMEST_MIN = (9 * 60, 20 * 60)
"""When a sunlit surface can be warmest by a local clock. Narrower would doubt slopes that face east or west."""
_WAVE = 2 * np.exp(-2j * np.pi * CYCLE_MIN / DAY_MIN) / len(CYCLE_MIN)


def damping_depth_m(depths_m: np.ndarray, amplitudes: np.ndarray) -> float | None:
    """D of the best fit of amplitude ∝ exp(-z / D); None unless the amplitudes fall with depth."""
    offsets = depths_m - depths_m.mean()
    fall = -float(offsets @ np.log(amplitudes))
    return float(offsets @ offsets) / fall if fall > 1e-9 else None


def diffusivity_m2_s(damping_m: float) -> float:
    return DAY_RATE_RAD_S * damping_m**2 / 2


@dataclass(frozen=True)
class Damping:
    """The damping depth by the fall of the 24-hour wave; as checks, by its lag and by the daily ranges."""

    depth_m: float
    by_lag_m: float | None
    by_range_m: float | None


@dataclass(frozen=True)
class Plan:
    """`warmest` and `coolest` are the start, best and end minutes of when the surface is near its extreme."""

    days: int
    warmest: tuple[float, float, float]
    coolest: tuple[float, float, float]
    range_k: float
    damping: Damping | None

    def reach_m(self, sensitivity_k: float) -> float | None:
        """Where the daily range falls to the sensitivity. A feature shows from half that, as heat must return."""
        return self.damping.depth_m * max(math.log(self.range_k / sensitivity_k), 0) if self.damping else None


class SoilColumn:
    """`days` has each probe's days by number. `surface` is the index of the probe that stands for the surface."""

    def __init__(
        self, probes: list[Series], dated: bool, progress: Callable[[float], None] = lambda share: None
    ) -> None:
        self.probes, self.dated = probes, dated
        depths = [probe.depth_m for probe in probes]
        self.surface = min(range(len(probes)), key=lambda i: (depths[i] < -_NEAR_SURFACE_M, abs(depths[i]), -depths[i]))
        self.days: list[dict[int, Day]] = []
        total = sum(len(probe.minutes) for probe in probes)
        for index, probe in enumerate(probes):
            above = probes[self.surface] if probe.depth_m > depths[self.surface] else None
            done = sum(len(each.minutes) for each in probes[:index])
            self.days.append({})
            for number, readings in probe.days():
                self.days[-1][number] = describe_day(probe, number, readings, above)
                progress((done + readings.stop) / total)

    def label(self, number: int) -> str:
        return date.fromordinal(number).isoformat() if self.dated else f"day {number:03}"

    def cycles(self, index: int, numbers: Collection[int] | None = None) -> dict[int, np.ndarray]:
        """A probe's whole days, or those among them with these numbers."""
        days = self.days[index]
        wanted = (days[number] for number in (days if numbers is None else numbers) if number in days)
        return {day.number: day.cycle for day in wanted if day.cycle is not None}

    @cached_property
    def odd(self) -> list[int]:
        """Whole days at either end that are unlike the rest. They give no advice, and mute no other day."""
        return odd_end_days(self.probes[self.surface], self.cycles(self.surface))

    @cached_property
    def muted(self) -> dict[int, bool]:
        """By whole day: whether the surface's cycle is under 1 K, or under half of a good day's within a week."""
        cycles = self.cycles(self.surface)
        numbers, ranges = np.array(list(cycles)), np.array([np.ptp(cycle) for cycle in cycles.values()])
        good = np.where(np.isin(numbers, self.odd), 0, ranges)
        least = math.exp(-max(self.probes[self.surface].depth_m, 0) / _TYPICAL_DAMPING_M)
        weeks = map(slice, np.searchsorted(numbers, numbers - 7), np.searchsorted(numbers, numbers + 8))
        return {
            number: bool(own < max(least, 0.5 * np.sort(good[week])[3 * len(ranges[week]) // 4]))
            for number, own, week in zip(cycles, ranges, weeks)
        }

    @cached_property
    def clear(self) -> list[int]:
        """Whole days that are not muted, and do not follow one that is: soil needs a dry day to recover."""
        lively = [number for number, muted in self.muted.items() if not muted and number not in self.odd]
        return [number for number in lively if not self.muted.get(number - 1)] or lively

    def damping(self, numbers: Collection[int]) -> Damping | None:
        """From each soil probe's wave against the topmost's on the same days, where it stands above the noise."""
        soil = sorted((probe.depth_m, index) for index, probe in enumerate(self.probes) if probe.depth_m >= 0)
        if len(soil) < 2:
            return None
        top = self.cycles(soil[0][1], numbers)
        found = [(soil[0][0], 1 + 0j, 1.0)]
        for depth, index in soil[1:]:
            own = self.cycles(index, top)
            if not own:
                continue
            upper, lower = np.array([top[number] for number in own]), np.array(list(own.values()))
            above, below = upper @ _WAVE, lower @ _WAVE
            power = float(np.mean(np.abs(above) ** 2))
            ratio = complex(np.mean(below * above.conj())) / max(power, 1e-12)
            # Far down, the weather of past days outweighs the daily wave.
            if abs(ratio) > 0.03 and abs(ratio) * math.sqrt(power) > max(0.03, self.probes[index].resolution_k / 2):
                ranges = [sum(self.days[each][number].range_k for number in own) for each in (index, soil[0][1])]
                found.append((depth, ratio, max(ranges[0], 1e-9) / max(ranges[1], 1e-9)))
        depths, ratios, shares = map(np.array, zip(*found))
        depth_m = damping_depth_m(depths, np.abs(ratios))
        if depth_m is None:
            return None
        expected = np.log(np.abs(ratios))
        lags = expected + np.angle(ratios * np.exp(-1j * expected))
        return Damping(depth_m, damping_depth_m(depths, np.exp(lags)), damping_depth_m(depths, shares))

    def plan(self, numbers: Collection[int]) -> Plan | None:
        """From the mean cycle of these days. A buried probe's is moved up to the surface, if the damping is known."""
        cycles = self.cycles(self.surface, numbers)
        if not cycles:
            return None
        mean, damping = np.mean(list(cycles.values()), axis=0), self.damping(numbers)
        below = min(max(self.probes[self.surface].depth_m, 0) / damping.depth_m, 10) if damping else 0
        lag = below / (2 * math.pi) * DAY_MIN
        if np.ptp(mean) < 1e-6:
            return None
        range_k = float(np.ptp(mean)) * math.exp(below)
        return Plan(len(cycles), _near_peak(mean, lag), _near_peak(-mean, lag), range_k, damping)

    def months(self) -> dict[str, list[int]]:
        """The clear days of each month, or of each 30 days if the year is unknown."""
        found: dict[str, list[int]] = {}
        for number in self.clear:
            key = self.label(number)[:7] if self.dated else self.label(number - (number - 1) % 30)
            found.setdefault(key, []).append(number)
        return found

    def warnings(self, plan: Plan | None) -> list[str]:
        if plan is None:
            return [tr("The record has no whole day with a daily cycle, so it gives no damping depth or flight times.")]
        found, depth, damping = [], self.probes[self.surface].depth_m, plan.damping
        if odd := [self.label(number) for number in self.odd if not self.muted[number]]:
            found.append(
                tr(
                    "The advice leaves out {days}, which differ from the other days. Either the weather changed, or "
                    "the logger was out of the ground. If it was out of the ground, give the hours in SKIP_START or "
                    "SKIP_END.",
                    days=", ".join(odd),
                )
            )
        if (depth <= _NEAR_SURFACE_M or damping) and not _WARMEST_MIN[0] <= plan.warmest[1] <= _WARMEST_MIN[1]:
            found.append(
                tr(
                    "The surface is warmest at {time}. Either the logger's clock is not local time, or the logger was "
                    "out of the ground. If it was out of the ground, give the hours in SKIP_START or SKIP_END.",
                    time=clock_time(plan.warmest[1]),
                )
            )
        if abs(depth) > _NEAR_SURFACE_M:
            found.append(
                tr("No probe is at the surface, so flight times are worked out from that at {depth:g} m.", depth=depth)
                if damping and depth > 0
                else tr(
                    "No probe is at the surface. The times are those at {depth:g} m, and the best times at the "
                    "surface are earlier.",
                    depth=depth,
                )
            )
        soil = sorted((probe.depth_m, index) for index, probe in enumerate(self.probes) if probe.depth_m >= 0)
        for (upper, above), (lower, below) in zip(soil, soil[1:]):
            shared = self.cycles(below, self.cycles(above, self.clear))
            ranges = [sum(self.days[index][number].range_k for number in shared) for index in (above, below)]
            if lower > upper and ranges[1] > 1.1 * ranges[0] + 0.5 * len(shared):
                found.append(
                    tr(
                        "The daily range is greater at {lower:g} m than at {upper:g} m. Check the order of DEPTHS.",
                        lower=lower,
                        upper=upper,
                    )
                )
        if damping is None:
            found.append(
                tr("The damping depth needs two probes in the soil, with a daily cycle that falls with depth.")
            )
        elif not 0.03 < damping.depth_m < 0.3 or not 0.6 < (damping.by_lag_m or 0) / damping.depth_m < 1 / 0.6:
            found.append(
                tr(
                    "The damping depth is doubtful. In soils it is 0.03 to 0.3 m, and the estimates from the "
                    "amplitude and from the time lag should agree. Check DEPTHS. Layers, frost and flowing water can "
                    "also disturb the estimate."
                )
            )
        return found


def _near_peak(cycle: np.ndarray, lag_min: float) -> tuple[float, float, float]:
    """The start, middle and end of the stretch within 5 % of the range of the peak, all earlier by the lag."""
    shift = int(cycle.argmin())
    minutes, cycle = CYCLE_MIN + CYCLE_MIN[shift] - lag_min, np.roll(cycle, -shift)
    top, best = peak(minutes, cycle)
    outside = minutes[cycle < top - 0.05 * np.ptp(cycle)]
    start, end = outside[outside < best].max() + 10, outside[outside > best].min(initial=minutes[-1] + 10) - 10
    return float(start % DAY_MIN), best % DAY_MIN, float(end % DAY_MIN)


def check_size(probes: list[Series], name: str) -> None:
    """Refuse a record that has no daily cycles to show, or too many."""
    if min(probe.interval_min for probe in probes) > DAY_MIN / 2:
        raise ThermoError(
            tr("{name} has fewer than two readings a day. Check that it gives times as well as dates.", name=name)
        )
    if sum(np.count_nonzero(np.diff(probe.minutes // DAY_MIN)) for probe in probes) > MAX_PROBE_DAYS:
        raise ThermoError(
            tr("{name} has over {most} days, counted for each probe. Split it.", name=name, most=MAX_PROBE_DAYS)
        )


def clock_time(minutes: float) -> str:
    whole = round(minutes) % DAY_MIN if math.isfinite(minutes) else None
    return "–" if whole is None else f"{whole // 60:02}:{whole % 60:02}"
