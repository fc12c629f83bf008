"""How Windows treats files, on Linux."""

import errno
import os
from contextlib import suppress
from pathlib import Path


def open_files():
    """Of this process and of those that it started."""
    children = " ".join(path.read_text() for path in Path("/proc/self/task").glob("*/children") if path.exists())
    found = set()
    for process in ("self", *children.split()):
        for descriptor in Path(f"/proc/{process}/fd").glob("*"):
            with suppress(OSError):
                found.add(os.readlink(descriptor))
    return found


def refusing_open_files(replace):
    """A stand-in for `os.replace`."""

    def replace_unless_open(source, target):
        if {os.path.realpath(source), os.path.realpath(target)} & open_files():
            reason = "The process cannot access the file because it is being used by another process"
            raise PermissionError(errno.EACCES, reason, str(source))
        replace(source, target)

    return replace_unless_open
