"""Two nudges to glibc's allocator. With any other they do nothing."""

from __future__ import annotations

import sys

import numpy as np


def reuse_freed_memory() -> None:
    """Once a block this large has been freed, smaller ones are reused and not mapped and zeroed for every tile."""
    np.empty(16_000_000, np.uint8)


def return_freed_memory() -> None:
    """Each thread's heap keeps what it has freed, so that step after step would otherwise add up."""
    if sys.platform == "linux":
        import ctypes

        getattr(ctypes.CDLL(None), "malloc_trim", int)(0)
