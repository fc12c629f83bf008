"""The properties of an XMP packet. Cameras write packets that no strict XML parser would take, so this is lenient."""

from __future__ import annotations

import re
from html import unescape

_NOT_CONTENT = re.compile(r"<!--.*?-->|<\?.*?\?>", re.DOTALL)
_TAG = re.compile(r"""<(/?)([\w.:-]+)((?:"[^"]*"|'[^']*'|[^<>"'])*)>([^<]*)""")
_ATTRIBUTE = re.compile(r"""([\w.:-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')""")
_SYNTAX = ("rdf", "x", "xml", "xmlns")
"""Prefixes of what only holds properties, such as descriptions and lists."""
_MOST_DEPTH = 32


def properties(packet: str) -> dict[str, str]:
    """Each by its name in small letters and without its prefix, whether it is an attribute or an element.

    A field of a structure is named `structure/field`. Of a list, and of a name that occurs twice, the first counts.
    """
    found: dict[str, str] = {}
    open_tags: list[str] = []

    def add(names: list[str], value: str) -> None:
        path = "/".join(name.rpartition(":")[2].lower() for name in names if name.partition(":")[0] not in _SYNTAX)
        if path and value.strip():
            found.setdefault(path, unescape(value.strip()))

    for closing, name, attributes, text in _TAG.findall(_NOT_CONTENT.sub("", packet)):
        if closing:
            while name in open_tags and open_tags.pop() != name:
                pass
            continue
        for key, double, single in _ATTRIBUTE.findall(attributes):
            if key.partition(":")[0] not in _SYNTAX:
                add([*open_tags, name, key], double or single)
        if not attributes.endswith("/") and len(open_tags) < _MOST_DEPTH:
            open_tags.append(name)
            add(open_tags, text)
    return found
