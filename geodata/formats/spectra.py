"""Field spectra as instruments save them: SVC `.sig`, Spectral Evolution `.sed`, ENVI libraries and tables."""

from __future__ import annotations

import re
from enum import IntEnum
from pathlib import Path

import numpy as np

from ...algorithms.errors import ThermoError
from ...algorithms.radiometry.bands import Spectrum
from ...algorithms.translation import tr
from ..job import Job
from ..text.numerals import DecimalMark
from ..text.tables import read_table, simplified
from ..text.text_files import read_text

_ENDINGS = (".sig", ".sed", ".sli", ".txt", ".csv", ".tsv", ".dat", ".asc")
_ASD_TITLE = "Text conversion of header file"
# Any line but the names of the columns and a row that starts with a wavelength and a value.
_ASD_HEADER_LINE = r'(?!"?wavelength|"?[\d.,]+"?[\s,;]+"?[-+.,]?\d)'
_ENVI_TYPES = {"2": "i2", "3": "i4", "4": "f4", "5": "f8", "12": "u2"}


class Scale(IntEnum):
    AUTOMATIC = 0
    FRACTION = 1
    PERCENT = 2

    @property
    def label(self) -> str:
        return (tr("Automatic"), tr("Fraction"), tr("Per cent"))[self]


def read_spectra(
    path: str, scale: Scale = Scale.AUTOMATIC, mark: DecimalMark = DecimalMark.AUTOMATIC
) -> list[Spectrum]:
    """One spectrum takes the file's name; several take their columns'."""
    file = Path(path)
    ending, stem = file.suffix.lower(), re.sub(r"(\.asd)?\.\w+$", "", file.name, flags=re.IGNORECASE)
    divisor = {Scale.FRACTION: 1.0, Scale.PERCENT: 100.0}.get(scale)
    if ending in (".sli", ".hdr"):
        wavelengths, columns, declared = _envi_library(file)
    else:
        wavelengths, columns, declared = _text_columns(path, ending, mark)
        columns = [(stem, columns[0][1])] if len(columns) == 1 else columns
        # A column without a single number holds remarks.
        columns = [each for each in columns if np.isfinite(each[1]).any()] or columns
    values = np.array([column for _, column in columns])
    known = values[np.isfinite(values) & (np.abs(values) < 1e20)]
    wavelengths = wavelengths / (1000 if np.median(wavelengths) > 100 else 1)
    if known.size < 2 or not 0.1 <= wavelengths.min() <= wavelengths.max() <= 25:
        raise ThermoError(tr("“{name}” should hold wavelengths in nm or µm, then reflectances.", name=file.name))
    # Water bands hold wild values, so the bulk decides.
    divisor = divisor or declared or (100 if np.percentile(known, 75) > 1.3 else 1)
    if np.median(known) / divisor > 1.3:
        raise ThermoError(tr("“{name}” has values too large for reflectance. Check SPECTRA_SCALE.", name=file.name))
    return [_tidy(name, wavelengths, column / divisor) for (name, _), column in zip(columns, values)]


def _tidy(name: str, wavelengths: np.ndarray, values: np.ndarray) -> Spectrum:
    """Sorted, since wavelengths step back where detectors join, and without impossible values."""
    good = (values > -0.05) & (values < 1.5)
    if good.sum() < 2:
        raise ThermoError(tr("The spectrum “{name}” has no usable reflectance.", name=name))
    unique, group = np.unique(wavelengths[good], return_inverse=True)
    return Spectrum(name, unique, np.bincount(group, values[good]) / np.bincount(group))


def _text_columns(
    path: str, ending: str, mark: DecimalMark
) -> tuple[np.ndarray, list[tuple[str, np.ndarray]], float | None]:
    comment = {".sig": r"/\*|[^=]*=", ".sed": r"[^\t:]*:"}.get(ending, r"#(?!N/A|[A-Z/0]+[!?])")
    if _ASD_TITLE in read_text(path)[:1000]:
        comment = _ASD_HEADER_LINE
    table = read_table(path, decimal_mark=mark, comment=comment)
    titles = table.header
    first = next((index for index, title in enumerate(titles) if re.match(r"wav|wvl|lambda|λ", title.lower())), 0)
    if ending == ".sig":
        wanted, titles = [3], ["", "", "", "%"]
    elif ending == ".sed":
        wanted = [index for index, title in enumerate(titles) if re.search(r"reflect|tgt\.?/ref", title.lower())][:1]
    else:
        spread = re.compile(r"(.*[\W_])?(std|sd|stdev|sigma|error|deviation|uncertainty)([\W_].*)?", re.IGNORECASE)
        wanted = (
            [index for index, title in enumerate(titles) if index != first and not spread.fullmatch(title)]
            if titles
            else [1]
        )
    if not wanted or max(wanted) >= max(map(len, table.rows)):
        raise ThermoError(tr("{name} has no reflectance column. Export it again as reflectance.", name=table.name))
    columns = [(titles[index] if titles else "", table.numbers(index, required=False)) for index in wanted]
    per_cent = [
        "%" in title + table.unit(index) for index, (title, values) in zip(wanted, columns) if np.isfinite(values).any()
    ]
    return table.numbers(first), columns, 100 if all(per_cent) else None


def _envi_library(file: Path) -> tuple[np.ndarray, list[tuple[str, np.ndarray]], float | None]:
    """GDAL does not open spectral libraries."""
    data = file if file.suffix.lower() != ".hdr" else file.with_suffix("").with_suffix(".sli")
    header = next(
        (each for each in (Path(f"{data}.hdr"), data.with_suffix(".hdr")) if each.is_file()), data.with_suffix(".hdr")
    )
    # Bounded, so that a damaged header cannot stall the search.
    pairs = re.findall(r"^([^=\n]{1,200})=[ \t]*(?:\s{0,9}\{([^{}]*)\}|([^\n]*))", read_text(str(header)), re.MULTILINE)
    fields = {key.strip().lower(): (listed or single).strip() for key, listed, single in pairs}
    try:
        kind = (">" if fields.get("byte order") == "1" else "<") + _ENVI_TYPES[fields["data type"]]
        names, wavelengths = fields["spectra names"].split(","), np.array(fields["wavelength"].split(","), float)
        values = np.fromfile(data, kind, len(names) * len(wavelengths), offset=int(fields.get("header offset", 0)))
        rows = values.astype(float).reshape(len(names), len(wavelengths))
        rows[rows == float(fields.get("data ignore value", "nan"))] = np.nan
        factor = float(fields.get("reflectance scale factor", 0)) or None
    except (KeyError, ValueError, OverflowError, OSError) as error:
        raise ThermoError(
            tr("“{name}” is not a whole ENVI spectral library: {reason}", name=data.name, reason=error)
        ) from error
    return wavelengths, [(name.strip(), row) for name, row in zip(names, rows)], factor


def gather_spectra(job: Job, path: str, scale: Scale, mark: DecimalMark) -> list[Spectrum]:
    """From a file, or from every file of a folder, where one that cannot be read is named and passed over."""
    if not Path(path).is_dir():
        return read_spectra(path, scale, mark)
    spectra = []
    files = sorted(str(file) for file in Path(path).iterdir() if file.suffix.lower() in _ENDINGS)
    job.staging.protect(files)
    for file in files:
        job.check_cancelled()
        try:
            spectra += read_spectra(file, scale, mark)
        except ThermoError as error:
            job.warn(str(error))
    return spectra


def spectra_of(name: str, spectra: list[Spectrum]) -> list[Spectrum]:
    """Those with this name, or else its repeats: `tarp_01` and `tarp-trial2` for `tarp`, but not `tarp_dark`."""
    exact = [each for each in spectra if simplified(each.name) == simplified(name)]
    repeat = re.compile(rf"{re.escape(name)}[\W_]+(trial|rep|scan|run)?[\W_]*\d+", re.IGNORECASE)
    return exact or [each for each in spectra if repeat.fullmatch(each.name)]
