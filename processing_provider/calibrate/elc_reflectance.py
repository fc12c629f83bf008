"""Empirical line to reflectance."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...algorithms.errors import ThermoError
from ...algorithms.radiometry.reflectance import ReflectanceFit, fit_reflectance
from ...algorithms.translation import tr
from ...geodata.formats.coefficients import format_coefficients
from ...geodata.formats.spectra import Scale, gather_spectra, spectra_of
from ...geodata.rasters.engine import sample
from ...geodata.rasters.padding import without_padding
from ...geodata.rasters.raster import Raster
from ...geodata.rasters.stack import Stack
from ...geodata.staging import write_text
from ...geodata.text.numerals import DecimalMark
from .. import parameters as p
from ..base import Algorithm
from ..run import Run
from ..targets import position_parameters, radius_parameter, read_targets
from .spectral_options import band_list, read_passbands, wavelength_parameters, write_calibrated


class ElcReflectance(Algorithm):
    ID = "elcreflectance"
    GROUP = "calibrate"

    def displayName(self) -> str:
        return tr("Empirical line to reflectance")

    def help_paragraphs(self) -> list[str]:
        return [
            tr("Turns a multispectral image into reflectance, so that flights and sensors can be compared."),
            tr(
                "For each band, it fits reflectance = gain × value + offset to targets whose spectra were measured on "
                "the ground. With one target the line goes through zero, and haze is not removed. Use a dark and a "
                "bright target, and a third one to check them. Bands that the spectra do not cover, such as thermal "
                "bands, are copied unchanged."
            ),
            tr(
                "The spectra may be SVC .sig files, Spectral Evolution .sed files, ASD text files, an ENVI library or "
                "a table. Each target gets the spectrum whose file or column has the target's name. Numbered repeats, "
                "such as tarp_1 and tarp_2, are averaged."
            ),
            tr(
                "Saved coefficients suit another flight line only if the light and the camera's settings were the same."
            ),
        ]

    def declare(self) -> list[Any]:
        kinds = tr("Spectra") + " (*.sig *.sed *.sli *.txt *.csv)"
        return [
            p.raster("INPUT", tr("Multispectral image"), tr("The image may hold raw counts or radiance.")),
            p.features(
                "TARGETS", tr("Ground targets"), tr("Give points or polygons in any CRS, or a table with coordinates.")
            ),
            p.column(
                "NAME_FIELD", tr("Name field"), tr("This field gives the name of each target's spectrum."), "TARGETS"
            ),
            p.file(
                "SPECTRA",
                tr("Spectra"),
                tr("Choose a file of spectra. To use a whole folder of them, type or paste the folder's path."),
                kinds,
            ),
            *wavelength_parameters(),
            radius_parameter(),
            *p.advanced(
                p.choice(
                    "SPECTRA_SCALE",
                    tr("Scale of the spectra"),
                    tr("Automatic reads the spectra as per cent if most of their values are above 1.3."),
                    Scale,
                ),
                *position_parameters(),
                p.mask(
                    tr(
                        "Give polygons in any CRS. The result is nodata outside them, but targets that lie outside "
                        "are still used."
                    )
                ),
            ),
            p.raster_output("OUTPUT", tr("Reflectance"), tr("The values are fractions from 0 to 1.")),
            p.file_output(
                "COEFFICIENTS",
                tr("Coefficients"),
                tr("You can use this table in “Apply saved coefficients”."),
                "CSV (*.csv)",
            ),
            p.report(tr("The report shows the spectra, and the fitted line and errors of each band.")),
        ]

    def execute(self, run: Run) -> dict[str, Any]:
        raster = run.raster("INPUT")
        saved, report = run.outputs.file("COEFFICIENTS"), run.outputs.file("REPORT")
        bands, targets = read_passbands(run, raster), read_targets(run, raster, without_padding(run, raster), fewest=1)
        spectra = gather_spectra(
            run, run.file("SPECTRA"), run.choice("SPECTRA_SCALE", Scale), run.choice("DECIMAL_MARK", DecimalMark)
        )
        matched = [
            (name, reading.mean, spectra_of(name, spectra)) for name, reading in zip(targets.names, targets.readings)
        ]
        lacking = [name for name, _, own in matched if not own]
        if lacking:
            found = ", ".join(each.name for each in spectra[:30])
            raise ThermoError(
                tr(
                    "SPECTRA has nothing for these targets: {names}. It has: {found}.",
                    names=", ".join(lacking),
                    found=found,
                )
            )
        for name, _, own in matched:
            run.info(tr("{name} takes: {spectra}.", name=name, spectra=", ".join(each.name for each in own)))
        fit = fit_reflectance(np.array([mean for _, mean, _ in matched]), [own for _, _, own in matched], bands)
        _assess(run, raster, fit)
        write_calibrated(run, raster, fit.coefficients)
        if saved:
            write_text(saved, format_coefficients(fit.coefficients))
        if report:
            from ...reports.reflectance import reflectance_report

            run.save_report(report, reflectance_report(fit, targets.names, run.warnings))
        return {}


def _assess(run: Run, raster: Raster, fit: ReflectanceFit) -> None:
    if len(fit.signal) < 3:
        run.warn(tr("With fewer than three targets the error of the lines is unknown."))
    poor = (fit.r_squared < 0.9) | (fit.coefficients.gains < 0)
    if poor.any():
        run.warn(tr("The targets fit a rising line poorly in these bands: {bands}.", bands=band_list(poor)))
    narrow, usable = np.zeros(raster.band_count, bool), np.flatnonzero(np.isfinite(fit.coefficients.gains))
    for index in usable[:: len(usable) // 12 + 1] if len(fit.signal) > 1 else ():
        low, high = np.percentile(_band_sample(run, raster, index), [2, 98])
        narrow[index] = min(high, fit.signal[:, index].max()) - max(low, fit.signal[:, index].min()) < 0.5 * (
            high - low
        )
    if narrow.any():
        run.warn(tr("The targets span a narrow range of the scene in these bands: {bands}.", bands=band_list(narrow)))


def _band_sample(run: Run, raster: Raster, index: int) -> np.ndarray:
    band = run.open(raster.source, [raster.numbers[index]])
    return sample(run, Stack.of(band, without_padding(run, band)), raster.name)
