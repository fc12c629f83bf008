"""A run that replaces a layer of marks and its plan keeps the user's review of them."""

from __future__ import annotations

import math
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from osgeo import ogr
from qgis.core import QgsGeometry, QgsWkbTypes

from ...algorithms.anomalies.names import name_by_rank
from ...algorithms.errors import ThermoError
from ...algorithms.translation import tr
from ...geodata.formats.mark_record import Line, offers_path, read_record, write_record
from ...geodata.vectors.earlier_marks import EarlierMarks
from ...geodata.vectors.layers import filled
from ...geodata.vectors.plan import PLAN_COLUMNS, EarlierPlan, plan_contents
from ...geodata.vectors.review import Carried, carry_review, contents, copy_layers
from ..outputs import LayerOutput, from_wkb
from ..run import Run

RECORD, DELETED_MARKS, COPY = "listed.json", "deleted.gpkg", "anomalies_before.gpkg"
_MOST_NAMED = 30

Drawing = list[tuple[QgsGeometry, dict[str, Any]]]
"""One mark's lines, each with its attributes."""


@dataclass(frozen=True)
class Listing:
    """The `marks` that a run has written, with their `columns`, and each one's drawing for the `plan`."""

    marks: LayerOutput
    columns: dict[str, type]
    crs: str
    drawings: list[Drawing]
    plan: LayerOutput | None = None


def keep_review(run: Run, listing: Listing, record_path: Path | None = None) -> Carried:
    """Carry the review over to the new marks, and write their plan."""
    final, plan_path = listing.marks.final, listing.plan.final if listing.plan else None
    _refuse_late_edits(run, final, plan_path)
    lines = {name_by_rank(rank): [_line(*each) for each in drawing] for rank, drawing in enumerate(listing.drawings, 1)}
    earlier_plan = EarlierPlan(plan_path)
    carried = Carried(lines=lines, new_names=set(lines))
    # Only a GeoPackage keeps the notes by which the next run tells what the user has changed.
    if final and listing.marks.staged and (final.suffix.lower() == ".gpkg" or contents(final)):
        record = read_record(record_path) if record_path else None
        earlier = EarlierMarks(final, listing.crs, set(listing.columns), record, earlier_plan)
        carried = carry_review(earlier, listing.marks.staged, [*lines.values()], plan_path, recorded=bool(record_path))
        if carried.offers or offers_path(final).exists():
            write_record(run.staging.stage(str(offers_path(final))), carried.offers, listing.crs)
        _tell(run, carried)
    if listing.plan:
        _write_plan(run, listing, listing.plan, carried, earlier_plan)
    return carried


def _refuse_late_edits(run: Run, marks: Path | None, plan: Path | None) -> None:
    files = [(path, read, read(path)) for path, read in ((marks, contents), (plan, plan_contents)) if path]

    def refuse_if_changed() -> None:
        for path, read, before in files:
            if read(path) != before:
                raise ThermoError(tr("“{path}” was edited during the run, and is left as it is. Run again.", path=path))

    run.staging.last_checks.append(refuse_if_changed)


def _line(shape: QgsGeometry, facts: dict[str, Any]) -> Line:
    values = {key: PLAN_COLUMNS[key](value) for key, value in filled(facts).items()}
    return Line(ogr.CreateGeometryFromWkb(bytes(shape.asWkb())), values)


def _row(shape: ogr.Geometry, values: dict[str, Any], columns: dict[str, type]) -> tuple[QgsGeometry, list[Any]]:
    cells = [values.get(key, "" if kind is str else math.nan) for key, kind in columns.items()]
    return from_wkb(bytes(shape.ExportToWkb())), cells


def _write_plan(run: Run, listing: Listing, plan: LayerOutput, carried: Carried, earlier: EarlierPlan) -> None:
    rows = (
        _row(line.shape, {**line.values, "name": name}, PLAN_COLUMNS)
        for name, lines in carried.lines.items()
        for line in lines
    )
    plan.write(PLAN_COLUMNS, QgsWkbTypes.Type.LineString, listing.crs, rows)
    if plan.staged and (plan.staged.lower().endswith(".gpkg") or earlier.names):
        earlier.carry_into(plan.staged, carried.lines, carried.keep_lines, carried.new_names)
    if earlier.hides_edits:
        run.warn(
            tr(
                "“{path}” has no record of your changes, so the lines of marks without a verdict were drawn again. "
                "Use a GeoPackage, which can keep such a record.",
                path=plan.final,
            )
        )


def _listed(names: list[str]) -> str:
    return ", ".join(sorted(names)[:_MOST_NAMED]) + (", …" if len(names) > _MOST_NAMED else "")


def _tell(run: Run, carried: Carried) -> None:
    if carried.carried or carried.kept:
        run.info(
            tr(
                "The review was carried over to {carried} marks. Marks that this run did not find, and that were "
                "kept: {kept}.",
                carried=carried.carried,
                kept=carried.kept,
            )
        )
    if carried.guessed:
        run.info(
            tr(
                "You may have changed the shape or the field of these marks, so they stay as they were: {names}.",
                names=_listed(carried.guessed),
            )
        )
    if carried.offers:
        run.info(
            tr(
                "This run sees these marks differently: {names}. They stay as you left them, and Review Marks offers "
                "the new version of each.",
                names=_listed(list(carried.offers)),
            )
        )


def keep_surveys_review(run: Run, listing: Listing, final: Path) -> None:
    """A survey's folder has a record of what was listed, which shows deletions too."""
    folder, columns, crs = final.parent, listing.columns, listing.crs
    if final.is_file() and read_record(folder / RECORD) is None and not (folder / COPY).exists():
        copy_layers(final, run.staging.stage(str(folder / COPY)))
        run.info(
            tr(
                "The earlier list has no record of your changes, so marks without a verdict are measured again. A "
                "copy of the earlier list is kept in “{name}”.",
                name=COPY,
            )
        )
    carried = keep_review(run, listing, folder / RECORD)
    write_record(run.staging.stage(str(folder / RECORD)), carried.record, crs)
    if carried.deleted or (folder / DELETED_MARKS).exists():
        rows = [_row(each.shape, each.values, columns) for each in carried.deleted]
        run.outputs.layer_at("DELETED", str(folder / DELETED_MARKS)).write(columns, QgsWkbTypes.Type.Polygon, crs, rows)
        del run.outputs.results["DELETED"]
    if carried.deleted:
        run.info(
            tr(
                "Marks that you deleted stay out of the list: {count}. To get one back, copy it from “{name}”.",
                count=len(carried.deleted),
                name=DELETED_MARKS,
            )
        )
