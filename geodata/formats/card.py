"""From a camera's card to the frames of one flight, with their places in metres, and a list of what was left out."""

from __future__ import annotations

import os
from collections import Counter
from dataclasses import dataclass, field, replace

import numpy as np

from ...algorithms.errors import ThermoError
from ...algorithms.flight.placing import Tags
from ...algorithms.flight.selection import Reason, cruising_altitude, split_flights, steadiest_heights, unfit_frames
from ...algorithms.translation import tr
from ..crs import in_map_units, metric_place, parse_crs, reprojection
from ..job import Job
from ..rasters.grid import Grid
from .frame_degrees import exports_by_name
from .frame_files import FrameFile, card_files, inspect_file
from .frame_table import FrameTable

_MOST_FILES = 100_000
_MOST_SPAN_M = 50_000


@dataclass(frozen=True)
class Site:
    """Between the map and metres east and north of `origin`. `to_metres` takes an offset on the map to those."""

    crs: str
    origin: np.ndarray
    to_metres: np.ndarray

    def local(self, coordinates: np.ndarray) -> np.ndarray:
        return np.asarray((coordinates - self.origin) @ self.to_metres.T)

    def on_map(self, places: np.ndarray) -> np.ndarray:
        return np.asarray(places @ np.linalg.inv(self.to_metres).T + self.origin)


@dataclass
class Card:
    """The `frames` that are still in use, in order of time. Their tags' `x` and `y` are in `crs`.

    `exports` are the TIFFs that are named like each JPEG.
    """

    frames: list[FrameFile]
    crs: str
    left_out: dict[str, Reason] = field(default_factory=dict)
    exports: dict[str, list[FrameFile]] = field(default_factory=dict)

    def leave_out(self, reasons: dict[int, Reason]) -> None:
        self.left_out.update({self.frames[number].name: reason for number, reason in reasons.items()})
        self.frames = [frame for number, frame in enumerate(self.frames) if number not in reasons]
        if not self.frames:
            counts = Counter(self.left_out.values()).most_common()
            raise ThermoError(
                tr(
                    "FOLDER holds no thermal frame that can be used. Files left out: {reasons}. It needs radiometric "
                    "JPEGs or TIFF frames that look down, with GPS tags or a table as POSITIONS.",
                    reasons="; ".join(f"{count} × {reason.label}" for reason, count in counts) or "–",
                )
            )

    def values(self, name: str) -> np.ndarray:
        return np.array([getattr(frame.tags, name) for frame in self.frames], float)

    def located(self) -> tuple[Site, np.ndarray]:
        """The site, in UTM if the tags are degrees; and each frame's place on it."""
        points = np.column_stack([self.values("x"), self.values("y")])
        (x, y), crs = metric_place(points[len(points) // 2], self.crs)
        site = Site(crs, np.array([x, y]), Grid(0, 0, (x, 1, 0, y, 0, 1), crs).ground_frame())
        # A tag that has no place in that CRS is far away, and is left out as a stray.
        return site, np.nan_to_num(site.local(reprojection(self.crs, crs)(points)), nan=1e7)

    def tags(self, places: np.ndarray) -> Tags:
        heights, altitudes, headings = self.values("height_m"), self.values("altitude_m"), self.values("yaw_deg")
        has_heights, has_altitudes = np.isfinite(heights).all() and heights.any(), np.isfinite(altitudes).all()
        if has_heights and has_altitudes:
            ups = steadiest_heights(heights, altitudes, self.values("seconds"))
        else:
            ups = heights if has_heights else altitudes if has_altitudes else np.zeros(len(places))
        positions = np.column_stack([places, ups])

        def usual(values: np.ndarray) -> float | None:
            value = cruising_altitude(np.column_stack([places, values])) if np.isfinite(values).all() else 0
            return value if value > 0 else None

        has_heading = bool(np.isfinite(headings).all())
        tags = [frame.tags if has_heading else replace(frame.tags, yaw_deg=0) for frame in self.frames]
        rotations = np.array([each.rotation for each in tags])
        return Tags(positions, rotations, has_heading, usual(heights), usual(altitudes), usual(self.values("focal_px")))


def read_card(job: Job, folder: str, table: FrameTable | None, table_crs: str) -> Card:
    """The frames of one camera that have a place, each once."""
    if not os.path.isdir(folder):
        raise ThermoError(tr("FOLDER: “{path}” is not a folder. Choose the one that holds the frames.", path=folder))
    paths, card = card_files(folder), Card([], parse_crs("EPSG:4326"))
    if len(paths) > _MOST_FILES:
        raise ThermoError(tr("FOLDER holds over {most} files. Choose the one that holds the frames.", most=_MOST_FILES))
    for done, (path, found) in enumerate(zip(paths, job.map(lambda path: inspect_file(path, folder), paths)), 1):
        if isinstance(found, Reason):
            card.left_out[path.relative_to(folder).as_posix()] = found
        else:
            card.frames.append(replace(found, tags=table.tags(found.name, found.tags)) if table else found)
        job.progress(done / len(paths))
    card.exports = exports_by_name(card.frames)
    exported = {tiff.path for tiffs in card.exports.values() for tiff in tiffs}
    job.staging.protect(sorted(exported))
    card.frames = [frame for frame in card.frames if frame.path not in exported]
    if table and card.frames and not any(table.key(frame.name) is not None for frame in card.frames):
        raise ThermoError(
            tr(
                "{name} names none of the frames. It has names like “{listed}”, and FOLDER has “{found}”.",
                name=table.name,
                listed=next(iter(table.rows)),
                found=card.frames[0].name,
            )
        )
    card.leave_out(
        dict.fromkeys(np.flatnonzero(np.isnan(card.values("x") + card.values("y"))).tolist(), Reason.NO_POSITION)
    )
    if not table and not all(frame.tags.has_hemisphere for frame in card.frames):
        job.warn(
            tr(
                "The frames' tags do not say north or south, or east or west. North and east are assumed. If the "
                "mosaic lies in the wrong part of the world, give POSITIONS."
            )
        )
    if table and table.has_unread_times:
        job.warn(tr("Times in {name} that are not written like 2024-06-19 13:30:05 are ignored.", name=table.name))
    for warning in table.warnings if table else ():
        job.warn(warning)
    if table and not table.in_degrees:
        card.crs = _crs_of_table(job, card, table, table_crs or table.crs)
        places = in_map_units(np.column_stack([card.values("x"), card.values("y")]), table.unit_m, card.crs)
        card.frames = [replace(f, tags=replace(f.tags, x=x, y=y)) for f, (x, y) in zip(card.frames, places.tolist())]
    kinds = Counter(frame.kind for frame in card.frames)
    # A camera's own frames before those corrected from them, and its exports before its uncalibrated signal.
    best = max(card.frames, key=lambda each: (not each.is_ours, kinds[each.kind], each.unit != "DN")).kind
    card.leave_out({number: Reason.OTHER_CAMERA for number, frame in enumerate(card.frames) if frame.kind != best})
    job.staging.protect([frame.path for frame in card.frames])
    _put_in_order(card, table)
    return card


def _crs_of_table(job: Job, card: Card, table: FrameTable, given: str) -> str:
    if given:
        return given
    if (np.abs(card.values("x")) <= 180).all() and np.ptp(card.values("x")) + np.ptp(card.values("y")) < 0.5:
        return parse_crs("EPSG:4326")
    job.warn(tr("{name} has x and y in no known CRS, so the mosaic has none. Set POSITIONS_CRS.", name=table.name))
    return ""


def _put_in_order(card: Card, table: FrameTable | None) -> None:
    """By time, since the counter in the names wraps round; without times, by the table's rows or else by name."""
    if np.isfinite(card.values("seconds")).all():
        card.frames.sort(key=lambda frame: frame.tags.seconds)
    elif table:
        rows = {key: number for number, key in enumerate(table.rows)}
        card.frames.sort(key=lambda frame: rows[table.key(frame.name) or ""])
    seen: dict[tuple[float, ...], int] = {}
    for number, frame in enumerate(card.frames):
        seen.setdefault((np.nan_to_num(frame.tags.seconds), frame.tags.x, frame.tags.y, frame.checksum), number)
    card.leave_out(dict.fromkeys(set(range(len(card.frames))) - set(seen.values()), Reason.COPY))


def choose_flight(job: Job, card: Card, number: int | None) -> None:
    """Keep that flight, counted from 1, or else the longest; and of it what is fit to map."""
    flights = split_flights(card.values("seconds"), card.located()[1])
    listed = "; ".join(
        tr(
            "{number}: {count} frames from {start}",
            number=index,
            count=len(frames),
            start=f"{card.frames[frames[0]].tags.time or ''}"[:16] or "–",
        )
        for index, frames in enumerate(flights, 1)
    )
    if number is not None and number > len(flights):
        raise ThermoError(
            tr("There is no flight {number}. The card's flights are {flights}.", number=number, flights=listed)
        )
    chosen = number or 1 + int(np.argmax([len(frames) for frames in flights]))
    if len(flights) > 1:
        (job.info if number else job.warn)(
            tr(
                "The card holds several flights. {flights}. Number {number} is used. To use another, set FLIGHT.",
                flights=listed,
                number=chosen,
            )
        )
    card.leave_out(dict.fromkeys(set(range(len(card.frames))) - set(flights[chosen - 1].tolist()), Reason.OTHER_FLIGHT))
    tags = card.tags(card.located()[1])
    card.leave_out(unfit_frames(tags.positions, tags.rotations, tags.height_m))
    if np.ptp(card.located()[1], axis=0).max() > _MOST_SPAN_M:
        raise ThermoError(tr("The frames lie over 50 km apart. Check their positions and POSITIONS_CRS."))
