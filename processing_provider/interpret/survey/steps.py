"""Running other algorithms as the steps of one, and keeping a record of what was done and what was not."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ....algorithms.anomalies.merging.sensors import THERMAL
from ....algorithms.errors import ThermoError
from ....algorithms.translation import tr
from ....geodata.formats.kept_work import KeptWork
from ....geodata.formats.survey_folder import SEARCHES
from ....geodata.rasters.raster import RasterSource
from ....geodata.staging import WriteFailure
from ...base import Algorithm
from ...run import Run
from ...styles import Style

if TYPE_CHECKING:
    from ....reports.page import Page


POSITION_KEYS = ("X_FIELD", "Y_FIELD", "TARGETS_CRS", "DECIMAL_MARK")
_OPTIONAL_FILES = (
    *(
        "day_corrected.tif",
        "night_corrected.tif",
        "difference.tif",
        "ati.tif",
        "albedo_aligned.tif",
        "day_mosaic.tif",
        "night_mosaic.tif",
    ),
    *("day_remainder.tif", "night_remainder.tif", "cover.tif"),
    *(f"{key}_enhanced.tif" for key in ("day", "night", "difference", "ati", "day_remainder")),
)


@dataclass(frozen=True)
class Product:
    """An image of the survey. `key` names it in files and attributes, and is never translated.

    It may lie `apart_m` off the first image, if it could not be aligned to that.
    """

    key: str
    title: str
    source: RasterSource
    style: Style
    sensor: str = THERMAL
    apart_m: float = 0


@dataclass(frozen=True)
class Outcome:
    """An algorithm's outputs, and the style of each of its files, by key."""

    results: dict[str, Any]
    styles: dict[str, Style]

    def product(self, key: str, title: str, output: str = "OUTPUT") -> Product:
        return Product(key, title, RasterSource(self.results[output], title), self.styles[output])


class _Relay:
    """Hands a step's messages and progress to the whole run."""

    def __init__(self, run: Run, title: str, *, softly: bool = False) -> None:
        self._run, self._title, self._softly = run, title, softly

    def isCanceled(self) -> bool:
        return self._run.cancelled

    def setProgress(self, progress: float) -> None:
        self._run.progress(progress / 100)

    def pushInfo(self, info: str) -> None:
        self._run.info(self._titled(info))

    def pushWarning(self, warning: str) -> None:
        (self._run.info if self._softly else self._run.warn)(self._titled(warning))

    def _titled(self, message: str) -> str:
        return f"{self._title}: {message}"


class _Step(Run):
    """Its `labels` are those of parameters that the survey's dialog lacks, so that their keys would help nobody."""

    is_step, is_quiet = True, False

    def for_log(self, message: str) -> str:
        return self.for_report(message)

    def info(self, message: str) -> None:
        if not self.is_quiet:
            super().info(message)

    @contextmanager
    def quietly(self) -> Iterator[None]:
        """Only warnings reach the log."""
        self.is_quiet = True
        try:
            yield
        finally:
            self.is_quiet = False


class Steps:
    """`record` has a title and an outcome for each step, and `reports` the pages that steps made."""

    def __init__(self, run: Run, folder: Path) -> None:
        self.folder = folder
        self.record: list[tuple[str, str]] = []
        self.reports: list[tuple[str, Page]] = []
        self._run, self._percent, self._spent = run, 0.0, 0.0
        self.softly = False  # While it is set, the warnings of steps are only notes.
        self._staged: dict[str, str] = {}
        self._work = run.staging.scratch_folder(folder)

    @cached_property
    def kept(self) -> KeptWork:
        return KeptWork(self.folder / SEARCHES, self.stage(SEARCHES))

    def stage(self, name: str) -> str:
        """Where to write the result that is to have this name in the folder."""
        self._staged[name] = self._run.staging.stage(str(self.folder / name))
        return self._staged[name]

    def rasters(self) -> list[str]:
        """The staged paths of those that were written."""
        return [path for name, path in self._staged.items() if name.endswith(".tif") and Path(path).exists()]

    def warn_of_leftovers(self) -> None:
        """They would pass for results of this run, yet are not ours to delete."""
        fresh = {name for name, path in self._staged.items() if Path(path).exists()}
        names = (*_OPTIONAL_FILES, *sorted(path.name for path in self.folder.glob("other_*.tif")))
        old = [name for name in names if name not in fresh and (self.folder / name).exists()]
        if old:
            self._run.warn(tr("These files in the folder are from an earlier run: {names}.", names=", ".join(old)))

    def scratch(self, name: str) -> str:
        return str(self._work / name)

    def passed_on(self, *keys: str) -> dict[str, Any]:
        """Parameters that a step takes under the same keys."""
        return {key: self._run.given(key) for key in keys}

    def advance(self, to_percent: float) -> None:
        """Give the next piece of work the progress bar up to here."""
        start, end = (self._spent + (100 - self._spent) * each / 100 for each in (self._percent, to_percent))
        self._run.phase(start, end)
        self._percent = to_percent

    def begin_again(self) -> None:
        """From here on, 0 to 100 % is what is left of the progress bar."""
        self._spent, self._percent = self._spent + (100 - self._spent) * self._percent / 100, 0

    @contextmanager
    def start(
        self, title: str, algorithm: Algorithm, inputs: dict[str, Any], keys: dict[str, str] | None = None
    ) -> Iterator[_Step]:
        """A step's own run. Layers are given as the copies that `Layers` holds, and inputs of None are left unset."""
        run = self._run
        run.close_files()
        layers = run.layers.others(inputs)
        plain = {k: v for k, v in inputs.items() if v is not None and k not in {*layers.rasters, *layers.features}}
        step = _Step(algorithm, plain, run.context, _Relay(run, title, softly=self.softly), layers)
        step.labels = {key: label for key, label in step.labels.items() if key not in run.labels}
        step.labels.update(keys or {})
        try:
            with step:
                yield step
        except ThermoError as error:
            if not isinstance(error.args[0], WriteFailure):
                error.args = (step.for_log(str(error)),)
            raise

    def call(self, title: str, kind: type[Algorithm], **inputs: Any) -> Outcome:
        """Run a whole algorithm as a step."""
        return self.call_as(title, kind, inputs, {})

    def call_as(self, title: str, kind: type[Algorithm], inputs: dict[str, Any], keys: dict[str, str]) -> Outcome:
        """`keys` gives the survey's key for those of its own that differ, for messages."""
        algorithm = kind().create()
        with self.start(title, algorithm, inputs, keys) as step:
            results = algorithm.execute(step)
        if step.report:
            self.reports.append((title, step.report))
        made = step.outputs
        styles = {key: made.styles[path] for key, path in made.results.items() if path in made.styles}
        return Outcome({**results, **made.results}, styles)

    def done(self, title: str, outcome: str) -> None:
        self.record.append((title, outcome))

    def skip(self, title: str, reason: str, *, expected: bool = False) -> None:
        """It is `expected` if the user gave no input for it."""
        self.record.append((title, tr("Skipped. {reason}", reason=self._run.for_report(reason))))
        message = tr("{step} was skipped. {reason}", step=title, reason=reason)
        (self._run.info if expected else self._run.warn)(message)

    @contextmanager
    def optional(self, title: str, consequence: str = "") -> Iterator[None]:
        """If the block is refused, say why and go on."""
        try:
            yield
        except ThermoError as error:
            if self._run.cancelled or isinstance(error.args[0], WriteFailure):
                raise
            self.skip(title, f"{error} {consequence}".strip())


def alignment_summary(results: dict[str, Any]) -> str:
    return tr(
        "{count} tie points. Model: {model}. Cross-validation error {rmse:.2f} px.",
        count=results["TIE_COUNT"],
        model=results["MODEL_USED"],
        rmse=results["RMSE"] or 0,
    )
