"""Filling in the blocks of an empty, tiled, uncompressed, little-endian TIFF that GDAL has made.

GDAL copies each block several times on its way to the file, which takes longer than most of our arithmetic. Here the
blocks are appended as they are, and the two tags that list them are then pointed at new lists.
"""

from __future__ import annotations

import math
import os
import struct
from contextlib import suppress

import numpy as np

_TILE_OFFSETS, _TILE_BYTE_COUNTS = 324, 325
_LONG, _LONG8 = 4, 16
_CACHED_BYTES = 2**30
_RELEASE_BYTES = 2**26
_WRITE_BYTES = 2**20
"""Larger writes measured slower, as the system then looks for large runs of free memory."""


class BlockFile:
    """`count` blocks of `block_bytes` each, to be appended in any order. Failures are OSError, or EOFError if the
    file's directory is incomplete."""

    def __init__(self, path: str, count: int, block_bytes: int) -> None:
        self._file = open(path, "r+b")  # noqa: SIM115
        self._offsets, self._block_bytes = np.zeros(count, np.uint64), block_bytes
        self._end = -(-self._file.seek(0, os.SEEK_END) // 16) * 16
        self._released = 0 if count * block_bytes > _CACHED_BYTES else math.inf

    def append(self, numbers: np.ndarray, blocks: np.ndarray) -> None:
        """Blocks are numbered along the rows, band after band."""
        self._offsets[numbers] = self._put(blocks) + self._block_bytes * np.arange(len(numbers), dtype=np.uint64)
        if self._end > self._released + _RELEASE_BYTES and hasattr(os, "posix_fadvise"):
            # Sends a huge file to the disk as we go. It would otherwise crowd the inputs out of the
            # system's cache, and then stall.
            with suppress(OSError):
                os.posix_fadvise(self._file.fileno(), 0, 0, os.POSIX_FADV_DONTNEED)
            self._released = self._end

    def finish(self) -> None:
        self._file.seek(2)
        big = self._take("H") == 43
        word = "Q" if big else "I"
        self._file.seek(8 if big else 4)
        self._file.seek(self._take(word))
        count, first = self._take("Q" if big else "H"), self._file.tell()
        entry = struct.Struct(f"<HH{word}{word}")
        lists = {_TILE_OFFSETS: self._offsets, _TILE_BYTE_COUNTS: np.full_like(self._offsets, self._block_bytes)}
        for place in range(first, first + count * entry.size, entry.size):
            self._file.seek(place)
            tag = self._take("H")
            if tag in lists:
                values = lists.pop(tag).astype(f"<{word}")
                # A list of one stands in the entry itself.
                value = self._put(values) if len(values) > 1 else int(values[0])
                self._file.seek(place)
                self._file.write(entry.pack(tag, _LONG8 if big else _LONG, len(values), value))
        if lists:
            raise EOFError
        self._file.close()

    def abandon(self) -> None:
        with suppress(OSError):
            self._file.close()

    def _put(self, values: np.ndarray) -> int:
        start = self._file.seek(self._end)
        data = np.ascontiguousarray(values).data.cast("B")
        for offset in range(0, len(data), _WRITE_BYTES):
            self._end += self._file.write(data[offset : offset + _WRITE_BYTES])
        return start

    def _take(self, code: str) -> int:
        data = self._file.read(struct.calcsize(f"<{code}"))
        if len(data) < struct.calcsize(f"<{code}"):
            raise EOFError
        return int.from_bytes(data, "little")
