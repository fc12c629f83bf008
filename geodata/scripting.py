"""What the functions of `api.py` share: a job that reports to Python's logging, and the reading of arguments."""

from __future__ import annotations

import logging
import os
from enum import IntEnum
from pathlib import Path
from typing import Any, TypeVar, Union

from ..algorithms.errors import ThermoError
from ..algorithms.parameter_names import within
from ..algorithms.translation import tr
from .crs import parse_crs
from .job import Job
from .provenance import provenance
from .rasters.raster import Band, RasterSource
from .rasters.writer import RasterOutput, check_geotiff_name

FilePath = Union[str, Path]
Choice = TypeVar("Choice", bound=IntEnum)


class _Logging:
    """Python prints warnings by default, and notes only once logging is set up."""

    _log = logging.getLogger("thermoprospect")

    def isCanceled(self) -> bool:
        return False

    def setProgress(self, progress: float) -> None:
        self._log.debug("%.0f %%", progress)

    def pushInfo(self, info: str) -> None:
        self._log.info(info)

    def pushWarning(self, warning: str) -> None:
        self._log.warning(warning)


class Script(Job):
    """The counterpart of a Processing run. It checks each argument, and records it under its parameter's key."""

    def __init__(self, algorithm: str) -> None:
        super().__init__(_Logging(), provenance(algorithm, {}))
        self._algorithm = algorithm
        self._settings: dict[str, Any] = {}

    def record(self, key: str, value: object) -> None:
        self._settings[key] = value
        self.metadata = provenance(self._algorithm, self._settings)

    def file(self, key: str, path: FilePath | None) -> str:
        """Empty for none. Only its name is recorded, since results get passed on to others."""
        if path is None:
            return ""
        self.record(key, Path(path).name)
        self.staging.protect([os.fspath(path)])
        return os.fspath(path)

    def source(self, key: str, path: FilePath) -> RasterSource:
        return RasterSource(self.file(key, path), f"{key} “{Path(path).stem}”", title=Path(path).stem)

    def optional_source(self, key: str, path: FilePath | None) -> RasterSource | None:
        return None if path is None else self.source(key, path)

    def number(self, key: str, value: float, low: float, high: float) -> float:
        self.record(key, within(key, float(value), low, high))
        return float(value)

    def optional_number(self, key: str, value: float | None, low: float, high: float) -> float | None:
        return None if value is None else self.number(key, value, low, high)

    def count(self, key: str, value: int) -> int:
        """That of a band or a flight, which are counted from 1."""
        self.record(key, int(within(key, value, 1, 65_535)))
        return int(value)

    def choice(self, key: str, name: str, options: type[Choice]) -> Choice:
        """By the option's name in small letters, as in `second_order`."""
        named = {option.name.lower(): option for option in options}
        if name not in named:
            raise ThermoError(
                tr("{key} is “{name}”. It must be one of: {names}.", key=key, name=name, names=", ".join(named))
            )
        self.record(key, int(named[name]))
        return named[name]

    def crs(self, key: str, text: str | None) -> str:
        if not text:
            return ""
        if not (crs := parse_crs(text)):
            raise ThermoError(tr("{name} names the CRS “{crs}”, which is not known.", name=key, crs=text[:80]))
        self.record(key, text)
        return crs

    def output(self, key: str, path: FilePath, bands: list[Band]) -> RasterOutput:
        check_geotiff_name(key, os.fspath(path))
        return RasterOutput(self.staging.stage(os.fspath(path)), bands)

    def optional_output(self, key: str, path: FilePath | None, bands: list[Band]) -> RasterOutput | None:
        return None if path is None else self.output(key, path, bands)
