"""Empirical line from image values to ground temperature."""

from __future__ import annotations

from typing import Any

import numpy as np
from qgis.core import QgsProcessingOutputNumber

from ...algorithms.empirical_line import fit_line, line_warnings
from ...algorithms.translation import tr
from ...algorithms.units import Unit
from ...geodata.rasters.engine import sample, write
from ...geodata.rasters.raster import Band
from ...geodata.rasters.temperature import field_in_celsius
from .. import parameters as p, styles
from ..base import Algorithm
from ..run import Run
from ..targets import position_parameters, radius_parameter, read_targets
from .thermal_options import warn_if_corrected


class ElcTemperature(Algorithm):
    ID = "elctemperature"
    GROUP = "calibrate"

    def displayName(self) -> str:
        return tr("Empirical line to temperature")

    def help_paragraphs(self) -> list[str]:
        return [
            tr(
                "Turns raw thermal values into °C with a straight line, temperature = gain × value + offset, fitted to "
                "ground temperatures measured during the flight."
            ),
            tr(
                "The targets may be points, polygons, or a CSV file with coordinates. Two targets define the line, "
                "and a third checks it. With four or more, the log names any outlier. Each target should be several "
                "pixels wide. Together they should run from the coolest ground to the warmest, because errors grow "
                "quickly outside their range."
            ),
            tr(
                "The line already includes the effect of the atmosphere and of the targets' emissivity, so do not "
                "apply another correction. It does not remove drift or vignetting. If the night image is not in the "
                "right place, co-register it first and calibrate it afterwards."
            ),
        ]

    def declare(self) -> list[Any]:
        return [
            p.raster(
                "INPUT",
                tr("Thermal image"),
                tr("The image may hold raw counts, radiance, or temperatures that need correcting."),
            ),
            p.features(
                "TARGETS", tr("Ground targets"), tr("Give points or polygons in any CRS, or a table with coordinates.")
            ),
            p.column(
                "VALUE_FIELD",
                tr("Temperature field"),
                tr("This field holds the temperature that was measured on the ground."),
                "TARGETS",
            ),
            radius_parameter(),
            *p.advanced(
                p.band("BAND", tr("Band"), "INPUT"),
                p.unit("VALUE_UNIT", tr("Unit of the temperature field")),
                p.column(
                    "NAME_FIELD",
                    tr("Name field"),
                    tr("This field gives the targets' names for the log and the report."),
                    "TARGETS",
                    optional=True,
                ),
                *position_parameters(),
                p.mask(
                    tr(
                        "Give polygons in any CRS. The result is nodata outside them, but targets that lie outside "
                        "are still used."
                    )
                ),
            ),
            p.raster_output("OUTPUT", tr("Temperature"), tr("The result is the image in °C.")),
            p.report(tr("The report shows the fitted line, and the residual and leave-one-out error of each target.")),
            QgsProcessingOutputNumber("GAIN", tr("Gain (K per image unit)")),
            QgsProcessingOutputNumber("OFFSET", tr("Offset (°C)")),
            QgsProcessingOutputNumber("RMSE", tr("RMSE of the fit (K)")),
            QgsProcessingOutputNumber("LOO_RMSE", tr("Leave-one-out error (K)")),
            QgsProcessingOutputNumber("TARGET_COUNT", tr("Targets used")),
        ]

    def execute(self, run: Run) -> dict[str, Any]:
        raster, stack = run.thermal_band()
        output = run.outputs.raster("OUTPUT", [Band(tr("Temperature"), "°C")], styles.thermal)
        report = run.outputs.file("REPORT")
        warn_if_corrected(run, raster, only="airpathcorrection")
        scene = sample(run, stack, raster.name)

        targets = read_targets(run, raster, stack.images[0], fewest=2)
        ground = field_in_celsius(run, targets.values, targets.names, targets.column, run.choice("VALUE_UNIT", Unit))
        line = fit_line(np.array([reading.mean[0] for reading in targets.readings]), ground)
        run.info(tr("°C = {gain:.8g} × value {offset:+.8g}", gain=line.gain, offset=line.offset))
        for name, residual, left_out in zip(targets.names, line.residuals, line.left_out):
            if np.isfinite(left_out):
                run.info(
                    tr("{name}: residual {a:+.2f} K, leave-one-out error {b:+.2f} K", name=name, a=residual, b=left_out)
                )
        for warning in line_warnings(line, targets.names, scene):
            run.warn(warning)

        if report:
            from ...reports.calibration import calibration_report

            pixels = [reading.pixels for reading in targets.readings]
            run.save_report(report, calibration_report(line, targets.names, pixels, scene, raster.name, run.warnings))
        write(run, stack, lambda tile: [line(tile.values[0])], [output])
        return {
            "GAIN": line.gain,
            "OFFSET": line.offset,
            "RMSE": line.rmse,
            "LOO_RMSE": line.left_out_rmse,
            "TARGET_COUNT": len(ground),
        }
