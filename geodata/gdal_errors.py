"""GDAL's failures as our error, whether its exceptions are on or off. That mode belongs to all of QGIS."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from osgeo import gdal

from ..algorithms.errors import ThermoError


@contextmanager
def checked(explain: Callable[[str], str]) -> Iterator[None]:
    """Raise `explain(GDAL's message)` if anything in the block fails. Affects this thread only."""
    failures: list[str] = []

    def collect(level: int, _number: int, message: str) -> None:
        # A cut-off JPEG is only a warning to GDAL, which fills the rest with grey.
        if level >= gdal.CE_Failure or "premature end" in message.lower():
            failures.append(message)

    gdal.PushErrorHandler(collect)
    try:
        yield
    except RuntimeError as error:
        failures.append(str(error))
    finally:
        gdal.PopErrorHandler()
    if failures:
        raise ThermoError(explain(failures[0].strip().partition("\n")[0]))


def attempt(function: Callable[..., Any], *arguments: Any, **options: Any) -> Any:
    """Call quietly, for calls that may grumble and still succeed. None if it raises."""
    gdal.PushErrorHandler("CPLQuietErrorHandler")
    try:
        return function(*arguments, **options)
    except RuntimeError:
        return None
    finally:
        gdal.PopErrorHandler()
