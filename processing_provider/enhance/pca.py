"""Principal components of several rasters."""

from __future__ import annotations

import re
from typing import Any

import numpy as np
from qgis.core import QgsGeometry, QgsProcessing, QgsProcessingOutputNumber, QgsWkbTypes

from ...algorithms.enhance.pca import Components, Matrix, principal_components, swamping_band
from ...algorithms.errors import ThermoError
from ...algorithms.translation import tr
from ...geodata.rasters.band_stack import BandStack, band_moments, stack_bands
from ...geodata.rasters.engine import write
from ...geodata.rasters.raster import Band
from ...geodata.rasters.stack import Stack, Tile
from .. import parameters as p, styles
from ..base import Algorithm
from ..outputs import LayerOutput
from ..run import Run


class Pca(Algorithm):
    ID = "pca"
    GROUP = "enhance"

    def displayName(self) -> str:
        return tr("Principal components")

    def help_paragraphs(self) -> list[str]:
        return [
            tr("Gathers what many bands show into a few images, in which faint marks are often clearer."),
            tr(
                "Computes the principal components of the bands of one or more rasters. The components are "
                "uncorrelated, and are sorted by their variance. They are the eigenvectors of the covariance or "
                "correlation matrix, with the largest loading of each made positive. The result is on the grid of the "
                "first raster, and has data where every band has data."
            ),
            tr(
                "Use the correlation matrix if the bands have different units, as thermal and multispectral bands do. "
                "The method helps most if you treat each field on its own, include the thermal bands and leave out "
                "noisy bands. Note that a component then means something different in each field."
            ),
            tr(
                "The bands are numbered through all the rasters in order, and the log lists these numbers. A band "
                "that has the same value everywhere is left out."
            ),
        ]

    def declare(self) -> list[Any]:
        table = QgsProcessing.SourceType.TypeVector
        return [
            p.rasters(
                "INPUTS",
                tr("Rasters"),
                tr("All the bands of these rasters are used. The rasters may be on different grids."),
            ),
            p.text(
                "EXCLUDE",
                tr("Bands to leave out"),
                tr("Give band numbers, counted through all the rasters. An example is 1, 6, 8-10."),
            ),
            p.choice("MATRIX", tr("Matrix"), tr("Correlation gives every band the same weight."), Matrix),
            p.number(
                "COMPONENTS",
                tr("Components to write"),
                tr("If you leave this empty, all the components are written."),
                None,
                0,
                1000,
                whole=True,
            ),
            *p.mask_and_per_feature(),
            p.raster_output(
                "OUTPUT", tr("Components"), tr("The map shows the first three components as red, green and blue.")
            ),
            p.layer_output(
                "LOADINGS",
                tr("Loadings"),
                tr("The table has one row for each component, with its variance and its loadings."),
                table,
            ),
            p.report(tr("The report shows a scree plot and the loadings.")),
            QgsProcessingOutputNumber("COMPONENT_COUNT", tr("Components written")),
        ]

    def execute(self, run: Run) -> dict[str, Any]:
        matrix, bands = (
            run.choice("MATRIX", Matrix),
            stack_bands(run, run.layers.raster_lists["INPUTS"], run.text("EXCLUDE")),
        )
        output = run.outputs.raster("OUTPUT", [], styles.image)
        table, report = run.outputs.layer("LOADINGS"), run.outputs.file("REPORT")
        stack = Stack.of(bands.first, *bands.images, mask=run.mask(bands.first))
        run.phase(0, 45)
        results = {
            zone: principal_components(moments, matrix) for zone, moments in band_moments(run, stack, bands).items()
        }
        results = {zone: result for zone, result in results.items() if len(result.variances)}
        if not results:
            raise ThermoError(
                tr("Every band is constant, so there are no components: {bands}.", bands=_listed(bands.titles))
            )
        run.name_empty_zones(stack, results)
        _assess(run, list(results.values()), bands, matrix)

        available = max(len(result.variances) for result in results.values())
        count = int(run.optional_number("COMPONENTS") or available)
        if count > available:
            run.warn(tr("Only {count} bands vary, so there are that many components.", count=available))
            count = available
        output.bands = [Band(f"PC{number}") for number in range(1, count + 1)]

        def project(tile: Tile) -> list[np.ndarray]:
            return [results[tile.zone].project(tile.bands, count)] if tile.zone in results else []

        run.phase(45, 100)
        write(run, stack, project, [output])
        named = [(stack.zone_name(zone), result) for zone, result in results.items()]
        if report:
            from ...reports.components import components_report

            run.save_report(report, components_report(named, bands.titles, matrix.label, run.warnings))
        if table:
            _write_loadings(table, named, bands.titles)
        return {"COMPONENT_COUNT": count}


def _listed(titles: list[str]) -> str:
    return "; ".join(titles[:20]) + (" …" if len(titles) > 20 else "")


def _assess(run: Run, results: list[Components], bands: BandStack, matrix: Matrix) -> None:
    constant = [title for index, title in enumerate(bands.titles) if any(not r.deviations[index] for r in results)]
    if constant:
        run.warn(tr("These bands are constant and take no part: {bands}.", bands=_listed(constant)))
    if min(result.pixels for result in results) <= len(bands.titles):
        run.warn(tr("There are no more pixels than bands, so the last components are empty."))
    for result in results if matrix == Matrix.COVARIANCE else ():
        index = swamping_band(result.deviations, bands.kinds)
        if index is not None:
            run.warn(
                tr(
                    "Band {band} varies so much more than the others that it swamps them. If the bands are in "
                    "different units, set MATRIX to correlation.",
                    band=bands.titles[index],
                )
            )


def _write_loadings(table: LayerOutput, results: list[tuple[str, Components]], titles: list[str]) -> None:
    columns: dict[str, type] = {"area": str, "component": int, "variance": float, "percent": float, "cumulative": float}
    columns.update(("b" + re.sub(r"\W+", "_", title).strip("_")[:50], float) for title in titles)
    rows = (
        (QgsGeometry(), [name, index + 1, variance, 100 * share, 100 * total, *loadings])
        for name, result in results
        for index, (variance, share, total, loadings) in enumerate(
            zip(result.variances, result.shares, result.shares.cumsum(), result.loadings)
        )
    )
    table.write(columns, QgsWkbTypes.Type.NoGeometry, "", rows)
