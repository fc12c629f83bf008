"""A temperature probe's readings, its depth, and the faults that it may have."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..errors import ThermoError
from ..translation import tr

DAY_MIN = 1440
MAX_PROBES = 64
# 85 °C is what common digital sensors give when they fail to convert.
POSSIBLE_C = (-70, 85)
_BURIED_M = 0.02
_SPIKE_BURIED_K, _SPIKE_SUNLIT_K = 6, 18
"""How far a lone reading may stand from both neighbours. More lets faults through, and less loses bursts of sun."""
_SUN_REACH_M = 0.08
"""The depth by which an hour of sun has mostly faded. It is generous, since probes lie shallower than is written."""
_CALM_SHARE = 0.2
"""A quarter of a sunny day's steps, those of the night, are under this share of their RMS. Noise gives 0.32."""
_LEAST_DAMPING_M = 0.06
_DEPTH = re.compile(r"([-+]?(?:\d+(?:\.\d*)?|\.\d+))(mm|cm|m)?", re.ASCII)


@dataclass(frozen=True)
class Series:
    """Readings in order of time. `minutes` count 1440 for each ordinal day, on the logger's clock."""

    name: str
    minutes: np.ndarray
    celsius: np.ndarray
    depth_m: float = 0.0

    @classmethod
    def of(cls, name: str, minutes: np.ndarray, celsius: np.ndarray) -> tuple[Series, np.ndarray]:
        """Sorted, with the first reading at each time; and the indices of later ones that disagree with it."""
        known = np.flatnonzero(~np.isnan(minutes + celsius))
        times, first, group = np.unique(minutes[known], return_index=True, return_inverse=True)
        values = celsius[known][first]
        return cls(name, times, values), known[celsius[known] != values[group]]

    def only(self, keep: np.ndarray) -> Series:
        return replace(self, minutes=self.minutes[keep], celsius=self.celsius[keep])

    def days(self) -> Iterator[tuple[int, slice]]:
        """Each day's number and its readings."""
        numbers, starts = np.unique(self.minutes // DAY_MIN, return_index=True)
        return zip(map(int, numbers), map(slice, starts, [*starts[1:], len(self.minutes)]))

    @cached_property
    def interval_min(self) -> float:
        return float(np.median(np.diff(self.minutes))) if len(self.minutes) > 1 else np.inf

    @cached_property
    def resolution_k(self) -> float:
        steps = np.diff(np.unique(self.celsius))
        return float(np.median(steps)) if steps.size else 0.0


def parse_depths(text: str) -> list[float]:
    """Metres from a list such as `0, 0.1, 0.2`, `0; 0,1; 0,2` or `0 10cm 20cm`."""
    bare = re.sub(r" (?=[cm]?m\b)", "", " ".join(text.lower().replace("−", "-").strip("[]() ").split()))
    items = list(filter(None, re.split(r"[,; ]" if "." in bare else r",? |;", bare)))
    if len(items) == 1 and not re.fullmatch(r"[-+]?0,\d+m?", items[0]):
        items = items[0].split(",")
    depths = []
    for item in items:
        match = _DEPTH.fullmatch(item.replace(",", "."))
        if not match:
            raise ThermoError(tr("DEPTHS: “{item}” is not a depth. Write them like 0, 0.1, 0.2.", item=item[:40]))
        depths.append(float(match[1]) / {"mm": 1000, "cm": 100}.get(match[2], 1) + 0.0)
        if abs(depths[-1]) > (100 if match[2] else 3):
            raise ThermoError(
                tr("DEPTHS are in metres, and {item} looks like centimetres. Add cm or m after it.", item=item[:40])
            )
    if not 1 <= len(depths) <= MAX_PROBES:
        raise ThermoError(tr("DEPTHS must give from 1 to {most} depths, like 0, 0.1, 0.2.", most=MAX_PROBES))
    return depths


def without_faults(probes: list[Series], check: Callable[[], None] = lambda: None) -> tuple[list[Series], list[str]]:
    """The probes that work, without their faulty readings, and a message for each that had any.

    `check` is called now and then, and may raise.
    """
    possible = [each.only((each.celsius > POSSIBLE_C[0]) & (each.celsius < POSSIBLE_C[1])) for each in probes]
    smooth = [_without_wild(each, check) for each in possible]
    working, messages = [], []
    for probe, within, calm in zip(probes, possible, smooth):
        kept = calm.only(~_implausible(calm, [other for other in smooth if other is not calm], check))
        total, counts = len(probe.minutes), [len(each.minutes) for each in (probe, within, calm, kept)]
        worst = int(np.argmin(np.diff(counts)))
        if not total:
            reason = tr("no readings")
        elif worst == 0 and counts[1] < total:
            reason = tr("impossible values such as {value:g} °C", value=np.setdiff1d(probe.celsius, within.celsius)[0])
        else:
            reason = tr("wild values") if worst == 1 else tr("stuck, or far from the other probes")
        facts = {"name": probe.name, "depth": probe.depth_m, "reason": reason, "count": total - counts[3]}
        # What little is left of a probe that mostly raved is luck, but one that broke off was sound until then.
        if not counts[3] or (2 * counts[3] < total and np.ptp(kept.minutes) < DAY_MIN - 2 * probe.interval_min):
            messages.append(tr("The probe at {depth:g} m, {name}, failed ({reason}) and is left out.", **facts))
            continue
        if counts[3] < total:
            messages.append(
                tr(
                    "The probe at {depth:g} m, {name}, failed in part ({reason}); {count} readings are left out.",
                    **facts,
                )
            )
        working.append(kept)
    return working, messages


def _spike_k(probe: Series) -> float:
    """The sun can change a probe by many kelvin between readings: more if it is shallow and they are far apart."""
    sunlit = np.exp(-((probe.depth_m / _SUN_REACH_M) ** 2)) * min(probe.interval_min / 60, 1)
    share = 1 if probe.depth_m <= _BURIED_M else float(sunlit)
    return (_SPIKE_BURIED_K + share * (_SPIKE_SUNLIT_K - _SPIKE_BURIED_K)) * max(probe.interval_min / 90, 1)


def _without_wild(probe: Series, check: Callable[[], None]) -> Series:
    """Without lone spikes, and without the days on which it still jumps or is mere noise."""
    if len(probe.minutes) < 3:
        return probe
    spike = _spike_k(probe)
    rise, fall = probe.celsius[1:-1] - probe.celsius[:-2], probe.celsius[1:-1] - probe.celsius[2:]
    close = probe.minutes[2:] - probe.minutes[:-2] <= 4 * probe.interval_min
    spikes = np.pad(close & (rise * fall > 0) & (np.minimum(np.abs(rise), np.abs(fall)) > spike), 1)
    # An end has one neighbour to be judged by.
    spikes[[0, -1]] = np.abs(probe.celsius[[0, -1]] - probe.celsius[[1, -2]]) > 2 * spike
    keep = ~spikes
    for _, day in probe.days():
        check()
        values, minutes = probe.celsius[day][keep[day]], probe.minutes[day][keep[day]]
        steps = np.diff(values)[np.diff(minutes) <= 4 * probe.interval_min]
        noise = steps.size >= 8 and np.mean(steps**2) > max(values.var(), (spike / 4) ** 2)
        if noise and probe.depth_m < _SUN_REACH_M and probe.interval_min >= 30:
            # Read this seldom, sun and cloud look like noise, but they leave the night calm.
            noise = np.percentile(np.abs(steps), 25) > _CALM_SHARE * np.sqrt(np.mean(steps**2))
        if noise or spikes[day].sum() > max(0.1 * len(values), 2) or np.abs(steps).max(initial=0) > 1.7 * spike:
            keep[day] = False
    return probe.only(keep)


def _implausible(probe: Series, others: list[Series], check: Callable[[], None]) -> np.ndarray:
    """The readings of days on which it holds one value that it cannot, or lies far from all the rest of the soil."""
    bad = np.zeros(len(probe.minutes), bool)
    for number, day in probe.days():
        check()
        values, edges = probe.celsius[day], [number * DAY_MIN, (number + 1) * DAY_MIN]
        beside = [
            (other.depth_m, other.celsius[slice(*np.searchsorted(other.minutes, edges))])
            for other in others
            if other.depth_m >= 0
        ]
        beside = [(depth, readings) for depth, readings in beside if readings.size]
        constant = np.ptp(values) == 0 and np.ptp(probe.minutes[day]) >= DAY_MIN / 2
        level = float(values.mean())
        distances = [abs(float(readings.mean()) - level) for _, readings in beside]
        # With one other probe there is no telling which is wrong, unless this one stands still.
        apart = probe.depth_m >= 0 and len(beside) > (not constant) and min(distances) > (15 if constant else 25)
        # Even dry soil passes on this much of another probe's range. Only thawing soil stands still beside it.
        expected = [np.ptp(other) * np.exp(min(z - probe.depth_m, 0) / _LEAST_DAMPING_M) for z, other in beside]
        thawing = abs(level) < 1 and max(distances, default=0) < 10
        stuck = constant and (level < -35 or (max(expected, default=0) > 1.5 and not thawing))
        bad[day] = apart or stuck
    # A day that only begins or ends on the stuck value is stuck too.
    if bad.any():
        runs = np.cumsum(np.diff(probe.celsius, prepend=np.nan) != 0)
        bad = np.isin(runs, runs[bad])
    return bad
