"""A run that replaces a layer of marks keeps the user's review of it."""

from __future__ import annotations

import math
from pathlib import Path

from qgis.core import QgsWkbTypes

from ...algorithms.errors import ThermoError
from ...algorithms.translation import tr
from ...geodata.formats.mark_record import read_record, write_record
from ...geodata.vectors.review import Carried, carry_review, contents, copy_layers
from ..outputs import from_wkb
from ..run import Run

RECORD, DELETED_MARKS, COPY = "listed.json", "deleted.gpkg", "anomalies_before.gpkg"


def keep_review(run: Run, final: Path, staged: str, record_path: Path | None = None) -> Carried:
    """Once the new layer is written. Without a record, the edits known are reviews, fields and drawn marks."""
    before = contents(final)
    carried = carry_review(
        final, staged, read_record(record_path) if record_path else None, recoverable=bool(record_path)
    )

    def refuse_if_changed() -> None:
        if contents(final) != before:
            raise ThermoError(tr("“{path}” was edited during the run, and is left as it is. Run again.", path=final))

    run.staging.last_checks.append(refuse_if_changed)
    if carried.carried or carried.kept:
        run.info(
            tr(
                "The review was carried over to {carried} marks. Kept, though not found by this run: {kept}.",
                carried=carried.carried,
                kept=carried.kept,
            )
        )
    return carried


def keep_surveys_review(run: Run, final: Path, staged: str, columns: dict[str, type], crs: str) -> None:
    """A survey's folder has a record of what was listed, which shows changed values and deletions too."""
    folder = final.parent
    if final.is_file() and read_record(folder / RECORD) is None and not (folder / COPY).exists():
        copy_layers(final, run.staging.stage(str(folder / COPY)))
        run.info(tr("The earlier list is kept as it was in “{name}”.", name=COPY))
    carried = keep_review(run, final, staged, folder / RECORD)
    write_record(run.staging.stage(str(folder / RECORD)), carried.record, crs)
    if carried.deleted or (folder / DELETED_MARKS).exists():
        rows = [
            (
                from_wkb(bytes(each.shape.ExportToWkb())),
                [each.values.get(k, "" if kind is str else math.nan) for k, kind in columns.items()],
            )
            for each in carried.deleted
        ]
        run.outputs.layer_at("DELETED", str(folder / DELETED_MARKS)).write(columns, QgsWkbTypes.Type.Polygon, crs, rows)
        del run.outputs.results["DELETED"]
    if carried.deleted:
        run.info(
            tr(
                "Marks that you deleted stay out of the list: {count}. To have one back, copy it from “{name}”.",
                count=len(carried.deleted),
                name=DELETED_MARKS,
            )
        )
