"""Python on the threads of QGIS's tasks."""

from __future__ import annotations

import threading
from contextlib import suppress


def keep_thread_state() -> None:
    """Call this on a task's thread before scipy or matplotlib is first imported there.

    Python's state for such a thread is freed when the task ends, and QGIS gives the thread to another task. pybind11,
    with which both packages are built, remembers that state and aborts QGIS when it uses it again. One claim that is
    never released keeps the state, a few hundred bytes, for as long as the thread lives.
    """
    if threading.current_thread() is not threading.main_thread():
        with suppress(ImportError, AttributeError):
            import ctypes

            ctypes.pythonapi.PyGILState_Ensure()
