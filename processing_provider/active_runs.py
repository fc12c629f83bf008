"""The runs in progress, whoever started them, so that unloading the plugin can stop them."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from qgis.core import QgsProcessingFeedback

from .main_thread import is_main_thread, pass_time_until

# A cancelled run ends within a second or two. This is for a disk that hangs.
_MOST_WAIT_S = 30

_in_tasks: list[QgsProcessingFeedback] = []
_on_main_thread: list[QgsProcessingFeedback] = []


@contextmanager
def tracked(feedback: QgsProcessingFeedback) -> Iterator[None]:
    runs = _on_main_thread if is_main_thread() else _in_tasks
    runs.append(feedback)
    try:
        yield
    finally:
        runs.remove(feedback)


def stop_all() -> None:
    """Cancel them and wait. One on the main thread has called us, in the end, and can stop only once we return."""

    def cancel() -> bool:
        for feedback in (*_in_tasks, *_on_main_thread):
            feedback.cancel()
        return not _in_tasks

    pass_time_until(cancel, _MOST_WAIT_S)
