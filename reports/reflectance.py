"""The report of an empirical line to reflectance."""

from __future__ import annotations

import numpy as np

from ..algorithms.radiometry.reflectance import ReflectanceFit
from ..algorithms.translation import tr
from .page import Page, new_figure, number, plain


def _rms(values: np.ndarray) -> float | None:
    known = values[np.isfinite(values)]
    return float(np.sqrt(np.mean(known**2))) if known.size else None


def reflectance_report(fit: ReflectanceFit, names: list[str], warnings: list[str]) -> Page:
    page, lines = Page(tr("Reflectance calibration"), warnings), fit.coefficients
    figure = new_figure(10, 4.5)
    axes, order = figure.subplots(), np.argsort(lines.wavelengths_um)
    curves = []
    for ground, signal in zip(fit.ground, fit.signal):
        curves += axes.plot(lines.wavelengths_um[order], ground[order], linewidth=1)
        axes.plot(
            lines.wavelengths_um,
            lines.gains * signal + lines.offsets,
            ".",
            color=curves[-1].get_color(),
            markersize=8 if len(order) < 30 else 2,
        )
    axes.legend(
        curves[:15],
        [" " + plain(name[:30]) for name in names[:15]],
        loc="upper left",
        bbox_to_anchor=(1, 1),
        frameon=False,
    )
    axes.set(xlabel=tr("Wavelength (µm)"), ylabel=tr("Reflectance"))
    page.figure(
        figure,
        tr(
            "The lines are the field spectra, averaged over each band. The dots are the values of the calibrated image."
        ),
    )
    errors = (tr("Residual, RMS"), tr("Left out, RMS"))
    page.heading(tr("Targets"))
    page.table(
        [(name, number(_rms(a), 4), number(_rms(b), 4)) for name, a, b in zip(names, fit.residuals, fit.left_out)],
        (tr("Target"), *errors),
    )
    page.heading(tr("Bands"))
    columns = zip(lines.wavelengths_um, lines.gains, lines.offsets, fit.r_squared, fit.residuals.T, fit.left_out.T)
    rows = [
        (
            index,
            number(at, 3),
            f"{gain:.5g}" if np.isfinite(gain) else tr("passed through"),
            *(number(value, 4) for value in (offset, r2, _rms(a), _rms(b))),
        )
        for index, (at, gain, offset, r2, a, b) in enumerate(columns, 1)
    ]
    page.table(rows, (tr("Band"), "µm", tr("Gain"), tr("Offset"), tr("R²"), *errors))
    return page
