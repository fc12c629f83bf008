"""Having the main thread, which alone may touch layers, do something for a task."""

from __future__ import annotations

import time
from collections.abc import Callable
from concurrent.futures import Future, wait

from qgis.PyQt.QtCore import QCoreApplication, QEvent, QEventLoop, QObject, Qt, QThread, pyqtSignal, pyqtSlot

_POLL_S = 0.02


class _Courier(QObject):
    sent = pyqtSignal(object, object)

    def __init__(self) -> None:
        super().__init__()
        self.sent.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    @pyqtSlot(object, object)
    def _deliver(self, work: Callable[[], None], outcome: Future[None]) -> None:
        if outcome.set_running_or_notify_cancel():
            try:
                work()
            except Exception as error:
                outcome.set_exception(error)
            else:
                outcome.set_result(None)


_courier = _Courier()  # It lives on the thread that loads the plugin.


def is_main_thread() -> bool:
    return bool(QThread.currentThread() == _courier.thread())


def on_main_thread(work: Callable[[], None], patience_s: float, cancelled: Callable[[], bool]) -> bool:
    """Wait for the work, and raise what it raises. False if it never began: the main thread may be waiting for us."""
    if is_main_thread():
        work()
        return True
    outcome: Future[None] = Future()
    deadline = time.monotonic() + patience_s
    _courier.sent.emit(work, outcome)
    while wait([outcome], _POLL_S).not_done:
        if (cancelled() or time.monotonic() > deadline) and outcome.cancel():
            return False
    outcome.result()
    return True


def later_on_main_thread(work: Callable[[], None]) -> None:
    _courier.sent.emit(work, Future())


def pass_time_until(done: Callable[[], bool], most_s: float) -> None:
    """On the main thread, let tasks and drawing come to their end. The user's clicks wait."""
    deadline = time.monotonic() + most_s
    while not done() and time.monotonic() < deadline:
        time.sleep(_POLL_S)
        QCoreApplication.processEvents(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
        QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
