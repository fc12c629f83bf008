"""Tables of one quantity against another: sensor responses and transmittance against distance."""

from __future__ import annotations

from pathlib import Path

import numpy as np

from ...algorithms.errors import ThermoError
from ...algorithms.radiometry.planck import ThermalBand
from ...algorithms.translation import tr
from ..text.numerals import DecimalMark, readings, split_unit
from ..text.tables import read_table

ATM_RESPONSE = str(Path(__file__).with_name("atm_band11_response.csv"))
"""The thermal band of the Daedalus ATM, from McManus (2004), Table A2."""


def _read_curve(
    path: str, mark: DecimalMark, x_words: tuple[str, ...], y_words: tuple[str, ...], *, lengths: bool = False
) -> tuple[str, np.ndarray, np.ndarray]:
    """The table's name, x and y, sorted. Each is the column named by one of its words, or else the next of two."""
    table = read_table(path, decimal_mark=mark, comment="#(?!N/A|[A-Z/0]+[!?])")
    # A column without a single number holds remarks.
    width = min(max(map(len, table.rows)), 100)
    numeric = [index for index in range(width) if any(readings(split_unit(cell)[0]) for cell in table.texts(index))]
    named_x, named_y = (
        [index for index in numeric if table.title(index).lower().startswith(words)] for words in (x_words, y_words)
    )
    columns = (
        [*named_x, *named_y] if len(named_x) == len(named_y) == 1 else sorted(numeric, key=lambda i: i not in named_x)
    )
    if len(columns) != 2 or len(table.rows) < 2:
        raise ThermoError(tr("{name} must have two columns and at least two rows of numbers.", name=table.name))
    x, y = (table.metres if lengths else table.numbers)(columns[0]), table.numbers(columns[1])
    order = np.argsort(x, kind="stable")
    return table.name, x[order], y[order]


def read_response(path: str, mark: DecimalMark = DecimalMark.AUTOMATIC) -> ThermalBand:
    """Wavelength in nm or µm, and response on any scale."""
    name, wavelengths, response = _read_curve(path, mark, ("wav", "wvl", "lambda", "λ"), ("resp", "sensit", "rel"))
    wavelengths = wavelengths / (1000 if wavelengths[0] >= 2000 else 1)
    if not (
        2 <= wavelengths[0] < wavelengths[-1] <= 25 and response.max() > 0 and response.min() > -0.02 * response.max()
    ):
        raise ThermoError(
            tr(
                "{name} should hold wavelengths from 2 to 25 µm (or in nm, not cm⁻¹), then a positive response.",
                name=name,
            )
        )
    return ThermalBand.of_response(wavelengths, response.clip(0))


def read_transmittance(path: str, mark: DecimalMark = DecimalMark.AUTOMATIC) -> tuple[np.ndarray, np.ndarray]:
    """Distance in metres, and transmittance as a fraction or in per cent."""
    name, distances, values = _read_curve(path, mark, ("dist", "range"), ("trans", "tau", "τ"), lengths=True)
    values = values / (100 if values.min() > 1 else 1)
    if distances[0] < 0 or values.min() <= 0 or values.max() > 1:
        raise ThermoError(
            tr("{name} should hold distances in metres, then transmittances above 0 and up to 1.", name=name)
        )
    return distances, values
