"""One run of an algorithm: its threads, progress, messages, open files and staged outputs."""

from __future__ import annotations

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from types import TracebackType
from typing import Any, Protocol, TypeVar

from ..algorithms.errors import ThermoError
from ..algorithms.translation import tr
from .allocator import return_freed_memory, reuse_freed_memory
from .rasters.raster import Raster, RasterSource
from .staging import Staging

AnyJob = TypeVar("AnyJob", bound="Job")

_MAX_THREADS = 4


class Feedback(Protocol):
    """The part of `QgsProcessingFeedback` that a job uses. Only `isCanceled` is called from workers."""

    def isCanceled(self) -> bool: ...

    def setProgress(self, progress: float) -> None: ...

    def pushInfo(self, info: str) -> None: ...

    def pushWarning(self, warning: str) -> None: ...


class Job:
    """A context manager. Staged outputs are moved into place if the block succeeds, and dropped otherwise.

    `metadata` goes into every raster written.
    """

    def __init__(self, feedback: Feedback, metadata: dict[str, str] | None = None) -> None:
        self.metadata = metadata or {}
        self.staging = Staging()
        self.warnings: list[str] = []
        self._feedback = feedback
        self._threads = min(_cores(), _MAX_THREADS)
        self._pool = _pool_of(self._threads)
        self._smaller_pools: dict[int, ThreadPoolExecutor] = {}
        reuse_freed_memory()
        self._rasters: list[Raster] = []
        self._span = (0.0, 100.0)

    def __enter__(self: AnyJob) -> AnyJob:
        return self

    def __exit__(self, kind: type | None, error: BaseException | None, trace: TracebackType | None) -> None:
        for pool in (self._pool, *self._smaller_pools.values()):
            pool.shutdown(cancel_futures=True)
        self.close_files()
        try:
            if error is None:
                self.check_cancelled()
                self.staging.commit()
                self._feedback.setProgress(100)
        finally:
            self.staging.discard()
            return_freed_memory()

    def info(self, message: str) -> None:
        self._feedback.pushInfo(message)

    def warn(self, message: str) -> None:
        if message not in self.warnings:
            self.warnings.append(message)
            self._feedback.pushWarning(message)

    @property
    def cancelled(self) -> bool:
        return self._feedback.isCanceled()

    def check_cancelled(self) -> None:
        if self.cancelled:
            raise ThermoError(tr("Cancelled. No file was written or changed."))

    def phase(self, start_percent: float, end_percent: float) -> None:
        """Let `progress` run over this part of the bar from now on."""
        self._span = (start_percent, end_percent)

    def progress(self, share: float) -> None:
        start, end = self._span
        self._feedback.setProgress(start + share * (end - start))
        self.check_cancelled()

    def open(self, source: RasterSource, bands: list[int] | None = None, *, unwarped: bool = False) -> Raster:
        raster = Raster(source, bands, unwarped=unwarped)
        self._rasters.append(raster)
        self.staging.protect(raster.files)
        return raster

    def close_files(self) -> None:
        """Free GDAL's cache of them, while no worker runs. A raster opens again when it is next read."""
        for raster in self._rasters:
            raster.close()

    def map(self, function: Callable[[Any], Any], items: Iterable[Any], *, most_threads: int = 0) -> Iterator[Any]:
        """Like `map`, in order, on the worker threads. Only a few results wait at once. Not for use by a worker.

        `most_threads` is for work that takes much memory.
        """
        pool = self._pool
        if 0 < most_threads < self._threads:
            # Threads of their own, since each keeps the memory that it has used.
            pool = self._smaller_pools.setdefault(most_threads, _pool_of(most_threads))
        waiting: deque[Future[Any]] = deque()
        for item in items:
            self.check_cancelled()
            waiting.append(pool.submit(function, item))
            if len(waiting) > self._threads + 1:
                yield waiting.popleft().result()
        while waiting:
            self.check_cancelled()
            yield waiting.popleft().result()

    def interruptibly(self, work: Callable[[], None], interrupt: Callable[[], object]) -> None:
        """Run one long call that does not look for cancelling itself; `interrupt` makes it give up."""
        future = self._pool.submit(work)
        while wait([future], 0.05).not_done:
            if self.cancelled:
                interrupt()
        self.check_cancelled()
        future.result()

    def in_turn(self, function: Callable[[Any], Any], items: Iterable[Any]) -> Iterator[Any]:
        """Like `map`, on the calling thread: for a worker, and for steps so short that threads would slow them."""
        for item in items:
            self.check_cancelled()
            yield function(item)


def _pool_of(threads: int) -> ThreadPoolExecutor:
    return ThreadPoolExecutor(threads, thread_name_prefix="thermoprospect")


def _cores() -> int:
    """Those that this process may use, where the system says."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
