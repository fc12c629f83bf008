"""Saved coefficients of an empirical line. Users keep these files, so every format must stay readable."""

from __future__ import annotations

import re

import numpy as np

from ...algorithms.errors import ThermoError
from ...algorithms.radiometry.reflectance import Coefficients
from ...algorithms.translation import tr
from ..text.numerals import DecimalMark
from ..text.tables import read_table

_FORMAT = 1


def format_coefficients(coefficients: Coefficients) -> str:
    """A band that passes through has no gain and no offset."""
    lines = [f"# ThermoProspect coefficients format {_FORMAT}", "band,wavelength_um,gain,offset"]
    for number, row in enumerate(zip(coefficients.wavelengths_um, coefficients.gains, coefficients.offsets), 1):
        # With an exponent, no number can be taken for one with a thousands mark.
        lines.append(",".join([str(number), *(f"{value:.12e}" if np.isfinite(value) else "" for value in row)]))
    return "\n".join(lines) + "\n"


def read_coefficients(path: str, mark: DecimalMark = DecimalMark.AUTOMATIC) -> Coefficients:
    table = read_table(path, decimal_mark=mark)
    version = re.search(r"coefficients format (\d+)", " ".join(table.notes))
    if version and int(version[1]) > _FORMAT:
        raise ThermoError(tr("{name} is from a newer ThermoProspect. Update the plugin.", name=table.name))
    band, gain, offset, wavelength = (table.find(name) for name in ("band", "gain", "offset", "wavelength_um"))
    if (
        band is None
        or gain is None
        or offset is None
        or sorted(table.numbers(band)) != list(range(1, len(table.rows) + 1))
    ):
        raise ThermoError(
            tr("{name} needs the columns band, gain and offset, and a row for each band.", name=table.name)
        )
    used = np.array([bool(first or second) for first, second in zip(table.texts(gain), table.texts(offset))])
    columns = np.full((3, len(used)), np.nan)
    columns[0] = np.nan if wavelength is None else table.numbers(wavelength, required=False)
    columns[1:, used] = [table.subset(used).numbers(column) for column in (gain, offset)]
    return Coefficients(*columns[:, np.argsort(table.numbers(band))])
