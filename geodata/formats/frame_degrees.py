"""Degrees for a card of DJI's JPEGs: from DJI's exports where they lie beside them, and else from the frames."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import PurePosixPath

import numpy as np

from ...algorithms.errors import ThermoError
from ...algorithms.translation import tr
from ...algorithms.unit_guess import unit_readings
from ...algorithms.units import Unit, is_plausible, to_celsius, unit_of_tag
from ..job import Job
from .frame_files import FrameFile

Reader = Callable[[], np.ndarray]

_SOME = np.s_[::5, ::5]
_LEAST_LIKENESS = 0.95
"""The rank correlation of an export with its frame. Rounding to 0.1 K lowers it; the next frame comes nowhere near."""
_NEAR_OWN_K, _NEAR_OWN_CONTRAST = 30, 1.7
"""How far other settings may take an export from the frame's own degrees. Fahrenheit has 1.8 times the contrast."""
_WRAPPED = 60_000
"""Frost, in tenths of a degree that were saved without a sign."""


def exports_by_name(frames: list[FrameFile]) -> dict[str, list[FrameFile]]:
    """For each of DJI's JPEGs, the TIFFs of its size whose names hold its own, as `DJI_0001_T_celsius.tif` does."""
    jpegs = defaultdict(list)
    found: dict[str, list[FrameFile]] = defaultdict(list)
    for frame in frames:
        if frame.is_dji:
            jpegs[tuple(_words(frame))].append(frame)
    tiffs = [frame for frame in frames if not (frame.is_jpeg or frame.is_ours or frame.unit == "DN")]
    if sum(np.isfinite(tiff.tags.x) for tiff in tiffs) > sum(map(len, jpegs.values())):  # They stand by themselves.
        return {}
    for tiff in tiffs:
        words = _words(tiff)
        for part in {tuple(words[start:stop]) for stop in range(len(words) + 1) for start in range(stop)}:
            for jpeg in jpegs.get(part, []):
                found[jpeg.name] += [tiff] * (tiff.size == jpeg.size)
    return dict(found)


def _words(frame: FrameFile) -> list[str]:
    return re.findall(r"[^\W_]+", PurePosixPath(frame.name).stem.lower())


def in_degrees(
    job: Job, frames: list[FrameFile], exports: dict[str, list[FrameFile]], unit: Unit, *, wanted: bool
) -> list[FrameFile]:
    """The frames in °C, or as they are. Unless degrees are `wanted`, only exports of most frames give them."""
    readers = _export_readers(job, frames, exports, unit)
    if readers and (wanted or 2 * len(readers) >= len(frames)):
        job.info(tr("Temperatures come from the exported TIFFs of {count} frames.", count=len(readers)))
        source: Callable[[FrameFile], np.ndarray] = partial(FrameFile.read, degrees=True)
        if not all(frame.has_degrees for frame in frames):
            source = FrameFile.read
    elif wanted and any(frame.has_degrees for frame in frames):
        readers = {n: partial(frame.read, degrees=True) for n, frame in enumerate(frames) if frame.has_degrees}
        source = FrameFile.read
        for caveat in {frame.caveat for frame in frames} - {""}:
            job.warn(caveat)
    else:
        return frames
    known, lacking = np.array(sorted(readers)), [n for n in range(len(frames)) if n not in readers]
    if lacking:
        job.warn(
            tr(
                "{count} of {total} frames have no temperatures of their own, and take the scale of the nearest frame "
                "that has. The first is “{name}”.",
                count=len(lacking),
                total=len(frames),
                name=frames[lacking[0]].name,
            )
        )
    nearest = {number: int(known[np.abs(known - number).argmin()]) for number in lacking}
    lenders = sorted(set(nearest.values()))
    scales = dict(zip(lenders, job.map(lambda n: _scale(source(frames[n]), readers[n]()), lenders)))
    for number, lender in nearest.items():
        readers[number] = partial(_scaled, partial(source, frames[number]), scales[lender])
    return [replace(frame, unit="°C", reader=readers[number]) for number, frame in enumerate(frames)]


def _scale(signal: np.ndarray, celsius: np.ndarray) -> Callable[[np.ndarray], np.ndarray]:
    """A parabola over the signal that was seen, which goes straight on beyond it."""
    known = np.isfinite(signal[_SOME] + celsius[_SOME])
    x, y = signal[_SOME][known].astype(float), celsius[_SOME][known]
    middle, reach = x.mean(), max(float(np.ptp(x)), 1e-9)
    terms = np.linalg.lstsq(np.vander((x - middle) / reach, 3), y, rcond=None)[0]

    def convert(values: np.ndarray) -> np.ndarray:
        inside, at = (np.clip(values, x.min(), x.max()) - middle) / reach, (values - middle) / reach
        return np.asarray(np.polyval(terms, inside) + terms[1] * (at - inside), np.float32)

    return convert


def _scaled(read: Reader, convert: Callable[[np.ndarray], np.ndarray]) -> np.ndarray:
    return convert(read())


def _export_readers(
    job: Job, frames: list[FrameFile], exports: dict[str, list[FrameFile]], chosen: Unit
) -> dict[int, Reader]:
    """By the frames' numbers. An export counts only if it shows its frame's picture."""
    named = [number for number, frame in enumerate(frames) if exports.get(frame.name)]
    checked = job.map(lambda number: _export_of(frames[number], exports[frames[number].name], chosen), named)
    found = dict(zip(named, checked))
    odd = [exports[frames[number].name][0].name for number, export in found.items() if export is None]
    if odd:
        job.warn(
            tr(
                "{count} TIFFs are named like frames, but do not hold those frames' temperatures, and are not used. "
                "The first is “{name}”.",
                count=len(odd),
                name=odd[0],
            )
        )
    pairs = {number: export for number, export in found.items() if export}
    if not pairs:
        return {}
    # Alone, a frame near 0 °C fits several units.
    common = [unit for unit in next(iter(pairs.values()))[1] if all(unit in units for _, units in pairs.values())]
    if not common:
        raise ThermoError(tr("The exported TIFFs in FOLDER are in different units. Export them all in one way."))
    job.info(tr("The exported TIFFs are read as {unit}. Set UNIT if that is wrong.", unit=common[0].label))
    return {number: partial(_read_export, tiff, common[0]) for number, (tiff, _) in pairs.items()}


def _stored(tiff: FrameFile) -> np.ndarray:
    values = tiff.read()
    return np.where(values > _WRAPPED, values - 2**16, values)


def _read_export(tiff: FrameFile, unit: Unit) -> np.ndarray:
    return to_celsius(_stored(tiff), unit)


def _export_of(frame: FrameFile, candidates: list[FrameFile], chosen: Unit) -> tuple[FrameFile, list[Unit]] | None:
    """With the units that it may be in, the likeliest first."""
    own = frame.read(degrees=True)[_SOME]
    for tiff in candidates:
        values = _stored(tiff)[_SOME]
        known = np.isfinite(values + own)
        if _rank_correlation(values[known], own[known]) < _LEAST_LIKENESS:
            continue
        given = chosen or unit_of_tag(tiff.unit)
        if given:
            units = [given] if is_plausible(values[known], given) else []
        else:
            units = _possible_units(values[known], own[known] if frame.has_degrees else None)
        if units and not np.array_equal(values, frame.read()[_SOME]):
            return tiff, units
    return None


def _rank_correlation(first: np.ndarray, second: np.ndarray) -> float:
    if not (len(first) and np.ptp(first) and np.ptp(second)):
        return 0.0
    ordered = np.sort(first), np.sort(second)
    ranks = [np.searchsorted(s, v) + np.searchsorted(s, v, "right") for s, v in zip(ordered, (first, second))]
    return float(np.corrcoef(ranks)[0, 1])


def _possible_units(values: np.ndarray, own_c: np.ndarray | None) -> list[Unit]:
    """DJI's software writes °C with decimals, or whole tenths of a degree."""
    units = [reading.unit for reading in unit_readings(values)]
    usual = Unit.DECICELSIUS if (values == np.round(values)).all() else Unit.CELSIUS
    units.sort(key=lambda unit: unit != usual)
    if own_c is None:
        return [unit for unit in units if unit in (usual, Unit.KELVIN, Unit.CENTIKELVIN)]

    def fits(celsius: np.ndarray) -> bool:
        like = abs(np.log(celsius.std() / own_c.std())) < np.log(_NEAR_OWN_CONTRAST)
        return bool(like and abs(np.median(celsius) - np.median(own_c)) < _NEAR_OWN_K)

    return [unit for unit in units if fits(to_celsius(values, unit))]
