"""What the report of release 0.2.0 says of its survey. Its folder has no other record of that."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from html import unescape
from typing import Any

_BLOCK = re.compile(r"<(h1|h2|h3|p|table|figure)( class=\"warning\")?>(.*?)</\1>", re.DOTALL)


@dataclass
class OldReport:
    title: str = ""
    steps: list[tuple[str, str]] = field(default_factory=list)
    parameters: list[tuple[str, str, str]] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    appendices: list[tuple[str, list[Any]]] = field(default_factory=list)


def read_old_report(html: str) -> OldReport:
    """Sections are told by their order and make-up, since their headings may be in any language."""
    report, sections = OldReport(), list[tuple[str, list[Any]]]()
    for tag, warning, inner in _BLOCK.findall(html):
        if tag == "h1":
            report.title = unescape(inner)
        elif tag == "h2":
            sections.append((unescape(inner), []))
        elif sections:
            sections[-1][1].append(_block("warning" if warning else tag, inner))
    for number, (_, blocks) in enumerate(sections[:-1]):
        # The steps and their warnings are the first section with nothing but these.
        if [block[0] for block in blocks if block[0] != "warning"] == ["table"]:
            report.warnings = [block[1] for block in blocks if block[0] == "warning"]
            report.steps, report.appendices = _pairs(blocks), sections[number + 1 : -1]
            # The CRS and the pixel size come first, and are not parameters.
            report.parameters = [("", label, value) for label, value in _pairs(sections[-1][1])[2:]]
            break
    return report


def _pairs(blocks: list[Any]) -> list[tuple[str, str]]:
    return [(row[0], row[-1]) for block in blocks if block[0] == "table" for row in block[1]]


def _block(kind: str, inner: str) -> list[Any]:
    def cells(tag: str, text: str) -> list[str]:
        return [unescape(cell) for cell in re.findall(f"<{tag}>(.*?)</{tag}>", text, re.DOTALL)]

    if kind == "table":
        rows = [cells("td", row) for row in inner.split("</tr>")]
        return [kind, [row for row in rows if row], cells("th", inner), []]
    if kind == "figure":
        return [kind, "".join(re.findall('base64,([^"]*)', inner)), "".join(cells("figcaption", inner))]
    return [kind, unescape(inner)]
