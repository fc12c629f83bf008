"""Trial trenches across the accepted marks."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import QgsGeometry, QgsProcessing, QgsProcessingOutputNumber, QgsWkbTypes

from ...algorithms.anomalies.names import ACCEPTED, next_names
from ...algorithms.errors import ThermoError
from ...algorithms.profiles import values_at
from ...algorithms.translation import tr
from ...algorithms.trenches import Lines, Spots, is_served, propose
from ...geodata.crs import reprojection
from ...geodata.formats.survey_folder import MANIFEST, read_manifest
from ...geodata.rasters.raster import Raster, RasterSource
from ...geodata.vectors.trenches import TRENCH_COLUMNS, TRENCH_PREFIX, StoredTrench, read_trenches, seal_trenches
from .. import parameters as p
from ..outputs import Row, from_wkb
from ..run import Run
from . import mark_styles
from .handed_marks import HandedMark, beside_marks, handed_marks, plan_parameter, verdicts_parameter
from .mark_places import metric_crs, transformed
from .saved_marks import ReadsSavedFiles
from .trench_ground import Ground, bearing_of, outline_of, trench_of
from .trench_targets import Sampler, target_of

_LENGTH_M, _WIDTH_M = 30, 2


class Trenches(ReadsSavedFiles):
    ID = "trenches"
    GROUP = "interpret"

    def displayName(self) -> str:
        return tr("Propose trial trenches")

    def help_paragraphs(self) -> list[str]:
        return [
            tr(
                "Proposes trial trenches that cut each accepted mark at right angles where it is clearest, away from "
                "its corners and from gaps in it. A pit is cut through its centre. Where possible, one trench serves "
                "several marks. No trench enters the ground to avoid, leaves its field or touches another trench."
            ),
            tr(
                "If you save the trenches as trenches.gpkg in the survey's folder, they appear on its plan and in its "
                "export for a GPS. In a GeoPackage, a trench that you have moved or drawn is kept when you run this "
                "again."
            ),
            tr(
                "The result is only a proposal. It does not know of any cable, pipe or protected ground unless you "
                "give it. It does not test ground that has no marks. Its positions are only as accurate as those of "
                "the images."
            ),
        ]

    def declare(self) -> list[Any]:
        kinds = QgsProcessing.SourceType
        return [
            p.features(
                "INPUT",
                tr("Marks"),
                tr("Choose the marks of a survey or a search, after you have reviewed them."),
                kinds.TypeVectorPolygon,
            ),
            verdicts_parameter(
                tr("Only marks with these verdicts get a trench. If you choose none, the accepted marks get one."),
                (ACCEPTED,),
            ),
            p.number("LENGTH", tr("Length (m)"), tr("Every trench has this size."), _LENGTH_M, 1, 1000, decimals=1),
            p.number("WIDTH", tr("Width (m)"), tr("Every trench has this size."), _WIDTH_M, 0.1, 100, decimals=1),
            p.features(
                "AVOID",
                tr("Ground to avoid"),
                tr("Give polygons, lines or points in any CRS, such as cables, trees and protected areas."),
                kinds.TypeVectorAnyGeometry,
                optional=True,
            ),
            p.number(
                "CLEARANCE",
                tr("Distance to keep (m)"),
                tr("The trenches stay at least this far from the ground to avoid."),
                0,
                0,
                1000,
                decimals=1,
            ),
            p.mask(
                tr("Give the field boundaries, in any CRS. If you leave this empty, the fields of the survey are used.")
            ),
            *p.advanced(
                plan_parameter(),
                p.raster(
                    "IMAGE",
                    tr("Image"),
                    tr(
                        "This image is used to find where a line is clearest. If you leave it empty, the survey's "
                        "image in which the mark was found is used."
                    ),
                    optional=True,
                ),
            ),
            p.layer_output(
                "OUTPUT",
                tr("Trenches"),
                tr("Each trench has its own name, and the names of the marks that it cuts."),
                kinds.TypeVectorPolygon,
                optional=False,
            ),
            QgsProcessingOutputNumber("COUNT", tr("Trenches")),
            QgsProcessingOutputNumber("UNCUT_COUNT", tr("Marks without a trench")),
        ]

    def execute(self, run: Run) -> dict[str, Any]:
        layer, output = run.layers.features["INPUT"], run.outputs.required_layer("OUTPUT")
        length_m, width_m, crs = run.number("LENGTH"), run.number("WIDTH"), metric_crs(layer)
        if width_m > length_m:
            raise ThermoError(tr("WIDTH is more than LENGTH. Swap them."))
        if not crs:
            run.warn(tr("{name} has no CRS, so lengths are in its own units and not in metres.", name=layer.name))
        marks = handed_marks(run, self, crs, (ACCEPTED,))
        if not marks:
            raise ThermoError(
                tr("{name} has no mark with a verdict that is chosen in VERDICTS. Accept some first.", name=layer.name)
            )
        ground, images, targets = Ground(run, crs, [mark.shape for mark in marks]), _Images(run, crs), []
        for number, mark in enumerate(marks, 1):
            targets.append(target_of(mark, length_m, images.sampler(mark)))
            run.progress(0.4 * number / len(marks))
        own = [each for each in read_trenches(output.final, crs) if each.is_the_users]
        dug = _users_trenches(run, own, targets, ground)
        waiting = sorted(set(range(len(marks))).difference(*(served for _, _, served in dug)))
        proposed, poor = [], []
        rest = [targets[number] for number in waiting]
        for trench in propose(rest, length_m, width_m, ground.is_free, run.check_cancelled) if rest else ():
            ground.take(outline_of(trench))
            proposed.append((outline_of(trench), sorted(waiting[number] for number in trench.serves)))
            poor += [] if trench.is_good else proposed[-1][1]
            run.progress(0.4 + 0.5 * len(proposed) / len(rest))
        names = next_names((each.name for each in own), TRENCH_PREFIX)
        dug += [(next(names), *each) for each in sorted(proposed, key=lambda each: each[1])]
        uncut = sorted(set(waiting).difference(*(served for _, served in proposed)))
        run.progress(0.95)
        rows = [_row(run, name, outline, [marks[n].name for n in served], crs) for name, outline, served in dug]
        output.write(TRENCH_COLUMNS, QgsWkbTypes.Type.Polygon, layer.crs, rows, mark_styles.trenches)
        if output.final and output.final.suffix.lower() == ".gpkg":
            seal_trenches(str(output.staged), output.final, own)
        _tell(run, marks, len(rows), poor, uncut)
        return {"COUNT": len(rows), "UNCUT_COUNT": len(uncut)}


def _users_trenches(
    run: Run, own: list[StoredTrench], targets: list[Lines | Spots], ground: Ground
) -> list[tuple[str, QgsGeometry, list[int]]]:
    """Each one's name and outline, and the numbers of the targets that it cuts."""
    kept = []
    for each in own:
        outline = from_wkb(bytes(each.shape.ExportToWkb()))
        if not ground.allows(outline):
            run.warn(tr("Your trench {name} enters the ground to avoid, or leaves its field.", name=each.name))
        ground.take(outline)
        trench = trench_of(outline)
        kept.append((each.name, outline, [n for n, target in enumerate(targets) if is_served(target, trench)]))
    if own:
        run.info(
            tr("You have changed or drawn these trenches, so they stay: {names}.", names=", ".join(e.name for e in own))
        )
    return kept


def _row(run: Run, name: str, outline: QgsGeometry, marks: list[str], crs: str) -> Row:
    trench = trench_of(outline)
    shape = transformed(outline, crs, run.layers.features["INPUT"].crs, run.context.transformContext())
    return shape, [name, ", ".join(marks), round(trench.length_m, 2), round(trench.width_m, 2), bearing_of(trench)]


def _tell(run: Run, marks: list[HandedMark], count: int, poor: list[int], uncut: list[int]) -> None:
    run.info(tr("Trenches: {count}. Marks that they cut: {cut}.", count=count, cut=len(marks) - len(uncut)))
    if poor:
        names = ", ".join(marks[number].name for number in sorted(poor))
        run.warn(
            tr(
                "There is too little room, so these marks are cut at a slant or where they are faint: {names}.",
                names=names,
            )
        )
    if uncut:
        names = ", ".join(marks[number].name for number in uncut)
        run.warn(tr("There is no room for a trench across these marks: {names}. Try a shorter LENGTH.", names=names))


class _Images:
    """IMAGE, or else the survey's image in which each mark was measured."""

    def __init__(self, run: Run, crs: str) -> None:
        self._run, self._crs = run, crs
        path = beside_marks(run, MANIFEST)
        manifest = read_manifest(path.parent) if path else None
        self._files = {each.key: path.parent / each.file for each in manifest.images} if path and manifest else {}
        self._opened: dict[Path | None, Raster] = {}

    def sampler(self, mark: HandedMark) -> Sampler | None:
        given = self._run.layers.rasters.get("IMAGE")
        path = None if given else self._files.get(str(mark.facts.get("image")))
        source = given or (RasterSource(str(path), f"“{path.name}”") if path and path.is_file() else None)
        if source is None:
            return None
        if path not in self._opened:
            self._opened[path] = self._run.open(source, [1])
        raster = self._opened[path]
        to_image = reprojection(self._crs, raster.grid.crs)
        return lambda at: values_at(raster, raster.grid.to_pixels(to_image(np.column_stack([at.real, at.imag]))))
