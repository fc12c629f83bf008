"""QGIS's batch dialog lists an HTML result without the time that its own list demands (3.22 to 3.40 at least). That
ends any batch with a report in a Python error, so we fill the time in while the plugin is loaded."""

from __future__ import annotations

import time
from collections.abc import Callable
from inspect import Parameter, signature
from typing import Any


def mend_list_of_results() -> Callable[[], None]:
    """Returns what undoes it."""
    try:
        from processing.core.ProcessingResults import resultsList
    except ImportError:
        return lambda: None
    original = resultsList.addResult
    expected = signature(original).parameters.get("timestamp")
    if expected is None or expected.default is not Parameter.empty:
        return lambda: None

    def add_result(*arguments: Any, **named: Any) -> Any:
        if "timestamp" not in signature(original).bind_partial(*arguments, **named).arguments:
            named["timestamp"] = time.localtime()
        return original(*arguments, **named)

    def undo() -> None:
        if resultsList.addResult is add_result:
            resultsList.addResult = original

    resultsList.addResult = add_result
    return undo
