"""Outputs appear all together or not at all, and never on top of an input."""

from __future__ import annotations

import codecs
import os
import shutil
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path

from ..algorithms.errors import ThermoError
from ..algorithms.translation import tr
from .holders import STALE_ENDINGS, Holders, WriteFailure as WriteFailure
from .temporary import new_folder


def cannot_write(path: object, reason: object) -> str:
    text = tr(
        "Cannot write “{path}”: {reason}. Check that the folder exists, that you may write to it, that the disk "
        "has room and that no program holds the file open.",
        path=path,
        reason=str(reason).rstrip("."),
    )
    return WriteFailure(text)


def _same_file(first: Path, second: Path) -> bool:
    return first == second or (first.exists() and second.exists() and first.samefile(second))


class Staging:
    """Hands out temporary paths beside the final ones. Each has its own folder, for formats of several files.

    `holders` may have the files open that are to be replaced. Any of the `last_checks` may raise to keep them.
    """

    def __init__(self) -> None:
        self.holders = Holders()
        self.last_checks: list[Callable[[], None]] = []
        self._replaceable: set[Path] = set()
        self._inputs: list[Path] = []
        self._folders: dict[Path, Path] = {}
        self._made: list[Path] = []
        self._scratch: list[Path] = []

    def protect(self, inputs: Iterable[str]) -> None:
        """Refuse, now and later, any output at one of these paths."""
        self._inputs += [Path(os.path.realpath(path)) for path in inputs if os.path.isfile(path)]
        for output in self._folders:
            self.check(output)

    def check(self, output: Path) -> None:
        if any(_same_file(output, path) for path in self._inputs):
            raise ThermoError(
                tr("The output “{path}” is also an input and would be overwritten. Choose another name.", path=output)
            )

    def check_replaceable(self, path: Path | str) -> None:
        """Refuse now a file of an earlier run that could not be replaced at the end of this one."""
        final = Path(os.path.realpath(path))
        if final not in self._replaceable and os.path.isfile(final):
            self.check(final)
            self.holders.check(final)
            self._replaceable.add(final)

    def stage(self, path: str) -> str:
        """Where to write the file that is to become `path`. Fails at once if that cannot work."""
        final = Path(os.path.realpath(path))
        try:
            self.check(final)
            if any(_same_file(final, other) for other in self._folders):
                raise ThermoError(tr("Two outputs have the path “{path}”. Give each its own.", path=path))
            if final.exists() and not (final.is_file() and os.access(final, os.W_OK)):
                raise ThermoError(cannot_write(path, tr("it is a folder, a device or read-only")))
            self._folders[final] = new_folder(final.parent)
            self.check_replaceable(final)
        except OSError as error:
            raise ThermoError(cannot_write(path, error.strerror)) from error
        return str(self._folders[final] / final.name)

    def staged(self, path: str) -> str:
        """What `stage` gave for this path."""
        final = Path(os.path.realpath(path))
        return str(self._folders[final] / final.name)

    def current(self, path: str) -> str:
        """The staged file if one has been written for this path, or else the path itself."""
        is_new = Path(os.path.realpath(path)) in self._folders and os.path.exists(self.staged(path))
        return self.staged(path) if is_new else path

    def stage_several(self, folder: Path, names: list[str]) -> Path:
        """Where to write the files that are to have these names in a folder. Far quicker than staging each."""
        for name in names:
            self.check_replaceable(folder / name)
        return Path(self.stage(str(folder / names[0]))).parent

    def make_folder(self, path: str) -> Path:
        """A folder for outputs. If it is new, it goes again when the run fails."""
        folder = Path(os.path.realpath(path))
        try:
            self._made += [each for each in (folder, *folder.parents) if not each.exists()]
            folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise ThermoError(cannot_write(path, error.strerror)) from error
        return folder

    def scratch_folder(self, inside: Path) -> Path:
        """A folder that goes when the run ends. Beside the results, since the system's own may be held in memory."""
        try:
            self._scratch.append(new_folder(inside))
        except OSError as error:
            raise ThermoError(cannot_write(inside, error.strerror)) from error
        return self._scratch[-1]

    def commit(self) -> None:
        """Move everything into place. If one move fails, those before it are undone."""
        for check in self.last_checks:
            check()
        written = [final for final, folder in self._folders.items() if any(folder.glob("*"))]
        self.holders.replace(written, self._move_into_place)

    def _move_into_place(self) -> None:
        done: list[tuple[Path, Path]] = []

        def move(source: Path, target: Path) -> None:
            os.replace(source, target)
            done.append((source, target))

        for final, folder in self._folders.items():
            try:
                fresh = list(folder.iterdir())
                old = new_folder(folder)
                for name in {*(file.name for file in fresh), *(final.name + ending for ending in STALE_ENDINGS)}:
                    if fresh and (final.parent / name).is_file():
                        move(final.parent / name, old / name)
                for file in fresh:
                    move(file, final.parent / file.name)
            except OSError as error:
                for source, target in reversed(done):
                    os.replace(target, source)
                raise ThermoError(cannot_write(final, error.strerror)) from error

    def discard(self) -> None:
        for folder in (*self._folders.values(), *self._scratch):
            shutil.rmtree(folder, ignore_errors=True)
        self._folders.clear()
        for folder in self._made:
            with suppress(OSError):  # It holds results.
                folder.rmdir()


def write_text(staged: str, text: str) -> None:
    try:
        Path(staged).write_text(text, encoding="utf-8")
    except OSError as error:
        raise ThermoError(cannot_write(Path(staged).name, error.strerror)) from error


def write_bytes(staged: str, content: bytes) -> None:
    try:
        Path(staged).write_bytes(content)
    except OSError as error:
        raise ThermoError(cannot_write(Path(staged).name, error.strerror)) from error


def mark_as_utf8(staged: str) -> None:
    """Spreadsheets misread a table's accents without a byte-order mark. Plain ASCII stays bare, for scripts."""
    try:
        content = Path(staged).read_bytes()
        if not content.isascii() and not content.startswith(codecs.BOM_UTF8):
            Path(staged).write_bytes(codecs.BOM_UTF8 + content)
    except OSError as error:
        raise ThermoError(cannot_write(Path(staged).name, error.strerror)) from error
