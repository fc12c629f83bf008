"""Sampled values mapped through their regression on an image."""

from __future__ import annotations

from typing import Any

import numpy as np
from qgis.core import QgsGeometry, QgsProcessing, QgsProcessingOutputNumber, QgsWkbTypes

from ...algorithms.errors import ThermoError
from ...algorithms.ground.regression import FEWEST_SAMPLES, MAX_GROUPS, NO_VALUE, Regression, pooled
from ...algorithms.translation import tr
from ...geodata.rasters.engine import sample, write
from ...geodata.rasters.raster import Band
from ...geodata.rasters.stack import Tile
from ...geodata.text.tables import unit_in_title
from .. import parameters as p, styles
from ..base import Algorithm
from ..outputs import LayerOutput
from ..run import Run
from ..targets import Targets, named_column, position_parameters, radius_parameter, read_targets
from . import styles as ground_styles


class GroundRegression(Algorithm):
    ID = "groundregression"
    GROUP = "ground"

    def displayName(self) -> str:
        return tr("Map ground samples by regression")

    def help_paragraphs(self) -> list[str]:
        return [
            tr("Turns an image into a map of something that was sampled on the ground, such as moisture."),
            tr(
                "It fits sampled value = slope × image value + intercept by least squares, and applies that line to "
                "every pixel. For example, it can map water content from a day-night difference. If you give a group "
                "field, such as depth, each group gets its own line and its own band."
            ),
            tr(
                "The leave-one-out error is the error that you should expect away from the samples. Take ten or more "
                "samples that lie far apart and cover the whole range of the image's values. Beyond the range of the "
                "samples the map is extrapolated, and a separate raster shows where. The line is valid only for this "
                "flight, and for ground like the ground that you sampled."
            ),
        ]

    def declare(self) -> list[Any]:
        named, table = (
            tr("This field gives the samples' names for the log and the report."),
            QgsProcessing.SourceType.TypeVector,
        )
        return [
            p.raster(
                "INPUT",
                tr("Image"),
                tr("The image may hold temperature, day-night difference, thermal inertia or any other value."),
            ),
            p.features(
                "SAMPLES", tr("Samples"), tr("Give points or polygons in any CRS, or a table with coordinates.")
            ),
            p.column(
                "VALUE_FIELD",
                tr("Value field"),
                tr("This field holds the value that was measured on the ground."),
                "SAMPLES",
            ),
            p.column(
                "GROUP_FIELD",
                tr("Group field"),
                tr("This field divides the samples into groups, for example by depth."),
                "SAMPLES",
                optional=True,
            ),
            radius_parameter(),
            *p.advanced(
                p.band("BAND", tr("Band"), "INPUT"),
                p.column("NAME_FIELD", tr("Name field"), named, "SAMPLES", optional=True),
                *position_parameters("SAMPLES"),
                p.mask(
                    tr(
                        "Give polygons in any CRS. The result is nodata outside them, but samples that lie outside "
                        "are still used."
                    )
                ),
            ),
            p.raster_output(
                "OUTPUT",
                tr("Mapped values"),
                tr("The map is in the unit of the samples, and has one band for each group."),
            ),
            p.raster_output(
                "EXTRAPOLATION",
                tr("Extrapolation"),
                tr("The value is 1 where the image lies outside the range of values that the samples cover."),
                optional=True,
                by_default=True,
            ),
            p.raster_output(
                "UNCERTAINTY",
                tr("Uncertainty"),
                tr("This is half the width of the 95 % prediction interval for a new sample."),
                optional=True,
            ),
            p.layer_output("STATISTICS", tr("Statistics"), tr("The table has one row for each group."), table),
            p.report(tr("The report shows each fitted line, with its statistics and its scatter plot.")),
            QgsProcessingOutputNumber("R2", tr("R², within the groups")),
            QgsProcessingOutputNumber("RMSE", tr("RMSE of the fit")),
            QgsProcessingOutputNumber("LOO_RMSE", tr("Leave-one-out error")),
            QgsProcessingOutputNumber("SAMPLE_COUNT", tr("Samples used")),
            QgsProcessingOutputNumber("SLOPE", tr("Slope, if there is one line")),
            QgsProcessingOutputNumber("INTERCEPT", tr("Intercept, if there is one line")),
        ]

    def execute(self, run: Run) -> dict[str, Any]:
        raster, stack = run.thermal_band()
        samples = read_targets(run, raster, stack.images[0], fewest=FEWEST_SAMPLES, key="SAMPLES", missing=NO_VALUE)
        fits = _fit_groups(run, samples)
        bands = [Band(fit.group, unit_in_title(samples.column)) for fit in fits]
        rasters = [
            run.outputs.raster("OUTPUT", bands, styles.inertia),
            run.outputs.optional_raster(
                "EXTRAPOLATION", [Band(fit.group) for fit in fits], ground_styles.extrapolation
            ),
            run.outputs.optional_raster("UNCERTAINTY", bands, styles.inertia),
        ]
        statistics, report = run.outputs.layer("STATISTICS"), run.outputs.file("REPORT")

        def compute(tile: Tile) -> list[np.ndarray]:
            values = tile.values[0][0]
            beyond = np.array([fit.extrapolated(values) for fit in fits])
            tile.count("data", ~np.isnan(values))
            for index, layer in enumerate(beyond):
                tile.count(str(index), layer == 1)
            margins = [np.array([fit.margin(values) for fit in fits])] if rasters[2] else []
            return [np.array([fit.line(values) for fit in fits]), beyond, *margins]

        run.phase(0, 90)
        counts = write(run, stack, compute, rasters)
        shares = [counts[str(index)] / counts["data"] for index in range(len(fits))]
        for fit, share in zip(fits, shares):
            _log(run, fit, share)
        if statistics:
            _write_statistics(statistics, fits, shares)
        if report:
            from ...reports.regression import regression_report

            scene, title = sample(run, stack, raster.name), raster.source.title
            page = regression_report(fits, shares, scene, title, samples.column, run.warnings, run.check_cancelled)
            run.save_report(report, page)
        only = fits[0].line if len(fits) == 1 else None
        return {
            **dict(zip(("R2", "RMSE", "LOO_RMSE"), pooled(fits))),
            "SAMPLE_COUNT": sum(fit.count for fit in fits),
            "SLOPE": only and only.gain,
            "INTERCEPT": only and only.offset,
        }


def _fit_groups(run: Run, samples: Targets) -> list[Regression]:
    """A group that cannot be fitted is named and left out, unless none can be."""
    groups = {samples.column: list(range(len(samples.names)))}
    if run.text("GROUP_FIELD"):
        column = named_column(samples.table, run.text("GROUP_FIELD"), "GROUP_FIELD")
        found, title = samples.table.groups(column), samples.table.header[column]
        if lacking := found.pop("", None):
            names = ", ".join(samples.names[index] for index in lacking[:50])
            run.warn(tr("{problem}, left out: {names}.", problem=tr("Rows without a group"), names=names))
        if not 0 < len(found) <= MAX_GROUPS:
            raise ThermoError(
                tr("GROUP_FIELD gives {count} groups, and must give 1 to {most}.", count=len(found), most=MAX_GROUPS)
            )
        groups = {f"{samples.column}, {title} {label}": rows for label, rows in found.items()}
    signal = np.array([reading.mean[0] for reading in samples.readings])
    fits, problems = [], []
    for group, rows in groups.items():
        try:
            fits.append(Regression.of(group, [samples.names[row] for row in rows], signal[rows], samples.values[rows]))
        except ThermoError as error:
            problems.append(str(error))
    if not fits:
        raise ThermoError(" ".join(problems[:5]))
    for problem in problems:
        run.warn(tr("{problem} It gets no band.", problem=problem))
    return fits


def _log(run: Run, fit: Regression, share: float) -> None:
    run.info(
        tr(
            "{group} = {gain:.6g} × value {offset:+.6g}; n {count}, R² {r2:.3f}, 95 % confidence interval of the slope "
            "{low:.4g} to {high:.4g}, leave-one-out error {error:.3g}.",
            group=fit.group,
            gain=fit.line.gain,
            offset=fit.line.offset,
            count=fit.count,
            r2=fit.line.r_squared,
            low=fit.slope_interval[0],
            high=fit.slope_interval[1],
            error=np.nan if fit.line.left_out_rmse is None else fit.line.left_out_rmse,
        )
    )
    for warning in fit.warnings():
        run.warn(warning)
    (run.warn if share > 0.25 else run.info)(
        tr("{group}: {share:.1f} % of the map is extrapolated beyond the samples.", group=fit.group, share=100 * share)
    )


def _write_statistics(layer: LayerOutput, fits: list[Regression], shares: list[float]) -> None:
    def row(fit: Regression, share: float) -> list[Any]:
        line = fit.line
        error = np.nan if line.left_out_rmse is None else line.left_out_rmse
        fitted = [line.gain, line.offset, *fit.slope_interval, line.r_squared, fit.p_value, line.rmse, error]
        return [fit.group, fit.count, *fitted, share]

    numbers = ("slope", "intercept", "slope_low", "slope_high", "r2", "p", "rmse", "loo_rmse", "beyond")
    rows = ((QgsGeometry(), row(*each)) for each in zip(fits, shares))
    layer.write({"group": str, "n": int, **dict.fromkeys(numbers, float)}, QgsWkbTypes.Type.NoGeometry, "", rows)
