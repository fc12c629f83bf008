"""Folders of frames in the place of the survey's images."""

from __future__ import annotations

import shutil
from pathlib import Path

from ....algorithms.errors import ThermoError
from ....algorithms.translation import tr
from ....geodata.formats.card_reach import lies_away_from_card
from ....geodata.formats.kept_work import digest
from ....geodata.rasters.raster import Raster, RasterSource
from ....geodata.rasters.regrid import no_overlap, overlap
from ....geodata.rasters.stack import Stack
from ...about import version
from ...align.flight.algorithm import FlightMosaic
from ...run import Run
from .matching import fingerprint
from .steps import Steps

_PERCENT_EACH = 20


def make_mosaics(run: Run, steps: Steps) -> None:
    """Each then stands among the run's layers as if it had been given."""
    flights = {"DAY": tr("Day"), "NIGHT": tr("Night")}
    if not any(run.has_raster(key) or run.file(f"{key}_FOLDER") for key in flights):
        raise ThermoError(
            tr("DAY is needed, or else DAY_FOLDER, NIGHT, NIGHT_FOLDER or OTHERS. Choose one and run again.")
        )
    wanted = [key for key in flights if run.file(f"{key}_FOLDER")]
    for key in wanted:
        if run.has_raster(key):
            raise ThermoError(tr("Give either {image} or {folder}, not both.", image=key, folder=f"{key}_FOLDER"))
    sources = {(run.file(f"{key}_FOLDER"), run.optional_number(f"{key}_FLIGHT")) for key in wanted}
    if len(sources) < len(wanted):
        raise ThermoError(tr("DAY_FOLDER and NIGHT_FOLDER are the same. Set DAY_FLIGHT and NIGHT_FLIGHT."))
    if wanted:
        _refuse_images_elsewhere(run, wanted[0])
    for number, key in enumerate(wanted, 1):
        title = tr("Mosaic, {image}", image=flights[key])
        steps.advance(number * _PERCENT_EACH)
        path, count = _mosaic(run, steps, key, title)
        steps.done(title, tr("Frames placed and levelled: {count}.", count=count))
        run.layers.rasters[key] = RasterSource(path, title, title=title)
    steps.begin_again()


def _refuse_images_elsewhere(run: Run, first_card: str) -> None:
    """Before the mosaics, which take minutes. An image that only just misses the flight is refused after them."""
    sources = [source for key, source in run.layers.rasters.items() if key != "NIGHT" or not run.file("GCPS")]
    day = run.raster("DAY") if run.has_raster("DAY") else None
    folder = run.file(f"{first_card}_FOLDER")
    for source in (*sources, *run.layers.raster_lists.get("OTHERS", [])):
        raster = run.open(source)
        if day and day.grid.georeferenced and raster.grid.georeferenced:
            overlap(raster, day)
        elif not day and lies_away_from_card(raster.grid, folder, run.check_cancelled):
            raise no_overlap(raster.name, f"{first_card}_FOLDER")


def _mosaic(run: Run, steps: Steps, key: str, title: str) -> tuple[str, int]:
    """Its staged path, and its number of frames. The last run's is used again if it and the card are unchanged."""
    from ....reports.page import Page

    stem, settings = f"{key.lower()}_mosaic", [run.text(f"{key}_{own}") for own in ("FLIGHT", "UNIT")]
    path, name = (
        steps.stage(f"{stem}.tif"),
        digest(version(), title, settings, _listing(Path(run.file(f"{key}_FOLDER")))),
    )
    earlier = steps.kept.recall(name)
    if earlier and _copied(run, steps.folder / f"{stem}.tif", path, earlier["pixels"]):
        run.info(tr("{step}: The card has not changed, so its earlier mosaic is used.", step=title))
        steps.reports.append((title, Page.of(title, earlier["report"])))
        for warning in earlier["warnings"]:
            run.warn(warning)
        steps.kept.keep(name, earlier)
        return path, earlier["count"]
    keys, before = {own: f"{key}_{own}" for own in ("FOLDER", "FLIGHT", "UNIT")}, len(run.warnings)
    inputs = {own: run.given(ours) for own, ours in keys.items()}
    inputs.update(DEGREES=True, OUTPUT=path, REPORT=steps.scratch(f"{stem}.html"))
    count = steps.call_as(title, FlightMosaic, inputs, keys).results["FRAME_COUNT"]
    made = {"count": count, "report": steps.reports[-1][1].blocks, "warnings": run.warnings[before:]}
    steps.kept.keep(name, {**made, "pixels": _pixels(run, path)})
    return path, count


def _listing(card: Path) -> list[tuple[str, int, int]]:
    """Empty if it cannot be read, which making the mosaic will report."""
    try:
        files = {path: path.stat() for path in card.rglob("*") if path.is_file()}
    except OSError:
        return []
    return sorted((str(path.relative_to(card)), each.st_size, each.st_mtime_ns) for path, each in files.items())


def _copied(run: Run, earlier: Path, staged: str, pixels: str) -> bool:
    """Only if it still has those pixels."""
    try:
        if _pixels(run, str(earlier)) == pixels:
            return bool(shutil.copyfile(earlier, staged))
    except (OSError, ThermoError):
        run.check_cancelled()
    return False


def _pixels(run: Run, path: str) -> str:
    raster = Raster(RasterSource(path, Path(path).name))  # Not as an input, which the run could then not replace.
    try:
        return fingerprint(run, Stack.of(raster))
    finally:
        raster.close()
