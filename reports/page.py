"""One self-contained HTML page. Everything handed in is text and is escaped here."""

from __future__ import annotations

import base64
import io
import math
from collections.abc import Iterable, Sequence
from html import escape
from itertools import zip_longest
from typing import Any

from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from ..algorithms.translation import tr

_PNG_LEVEL = 3
"""The default, 6, takes twice as long, and makes noisy maps no smaller."""
_STYLE = """
body { font: 15px/1.5 sans-serif; color: #222; background: #fff; max-width: 62em; margin: 2em auto; padding: 0 1em }
h1 { border-bottom: 3px solid #bc3754; padding-bottom: .2em; font-size: 1.7em }
h2 { margin-top: 1.6em; font-size: 1.2em } h3 { margin: 1.4em 0 .2em; font-size: 1em }
h2, h3 { break-after: avoid } figure, tr { break-inside: avoid }
table { border-collapse: collapse }
th, td { padding: .2em 1.4em .2em 0; border-bottom: 1px solid #ddd; text-align: left }
td { overflow-wrap: break-word; max-width: 40em }
tr.remarked td { border-bottom: none; white-space: nowrap } tr.remarked { break-after: avoid }
td.remark { color: #555; font-size: .87em; max-width: none; padding-top: 0 } td.remark, p { white-space: pre-line }
figure { margin: 1em 0 } img { max-width: 100% } figcaption, footer { color: #555 }
footer { margin-top: 2em } .warning { background: #fff4e0; border-left: 4px solid #f98e09; padding: .5em .8em }
"""


def new_figure(width_in: float, height_in: float, *, laid_out: bool = True) -> Figure:
    """A figure that pyplot never hears of, so that it can be drawn in a background task."""
    figure = Figure(figsize=(width_in, height_in), dpi=100, constrained_layout=laid_out)
    FigureCanvasAgg(figure)
    return figure


def plain(text: str) -> str:
    """Users' text for a figure, where a dollar sign would start a formula."""
    return text.replace("$", r"\$")


def number(value: float | None, digits: int = 2) -> str:
    return "–" if value is None or not math.isfinite(value) else f"{round(value, digits) + 0.0:.{digits}f}"


def _table(rows: list[list[str]], header: list[str], remarks: list[str]) -> str:
    def cells(texts: list[str], tag: str) -> str:
        return "".join(f"<{tag}>{escape(text)}</{tag}>" for text in texts)

    lines = [f"<tr>{cells(header, 'th')}</tr>"] if header else []
    for row, remark in zip_longest(rows, remarks):
        if remark:
            lines.append(f'<tr class="remarked">{cells(row, "td")}</tr>')
            lines.append(f'<tr><td></td><td class="remark" colspan="{len(row) - 1}">{escape(remark)}</td></tr>')
        else:
            lines.append(f"<tr>{cells(row, 'td')}</tr>")
    return "\n".join(["<table>", *lines, "</table>"])


def _html(kind: str, *content: Any) -> str:
    if kind == "table":
        return _table(*content)
    if kind == "figure":
        data, caption = map(escape, content)
        picture = f'<img alt="{caption}" src="data:image/png;base64,{data}">'
        return f"<figure>{picture}<figcaption>{caption}</figcaption></figure>"
    form = {"h2": "<h2>{}</h2>", "h3": "<h3>{}</h3>", "p": "<p>{}</p>", "warning": '<p class="warning">{}</p>'}[kind]
    return form.format(escape(content[0]))


class Page:
    """`blocks` are its body as plain lists, each a kind and its texts, which a survey's manifest can keep."""

    def __init__(self, title: str, warnings: Iterable[str] = ()) -> None:
        self._title, self._warnings = title, list(warnings)
        self.blocks: list[list[Any]] = []

    @classmethod
    def of(cls, title: str, blocks: list[list[Any]]) -> Page:
        """Raises ValueError unless they are the blocks of a page."""
        page = cls(title)
        page.blocks = blocks
        try:
            page.html("")
        except (AttributeError, LookupError, TypeError) as error:
            raise ValueError(title) from error
        return page

    def heading(self, text: str) -> None:
        self.blocks.append(["h2", text])

    def subheading(self, text: str) -> None:
        self.blocks.append(["h3", text])

    def paragraph(self, text: str, *, warning: bool = False) -> None:
        self.blocks.append(["warning" if warning else "p", text])

    def include(self, other: Page) -> None:
        """The body of another page, without its title and warnings, and with its headings a step down."""
        self.blocks += [["h3", *block[1:]] if block[0] == "h2" else block for block in other.blocks]

    def table(self, rows: Iterable[Sequence[object]], header: Sequence[str] = (), remarks: Sequence[str] = ()) -> None:
        """Each of the `remarks` goes under its row, for text that is too long for a column."""
        self.blocks.append(["table", [[str(cell) for cell in row] for row in rows], [*map(str, header)], [*remarks]])

    def figure(self, figure: Figure, caption: str) -> None:
        picture = io.BytesIO()
        figure.savefig(picture, format="png", metadata={"Software": None}, pil_kwargs={"compress_level": _PNG_LEVEL})
        self.blocks.append(["figure", base64.b64encode(picture.getvalue()).decode(), caption])

    def html(self, version: str) -> str:
        footer = escape(tr("Made with ThermoProspect {version}.", version=version))
        head = f'<meta charset="utf-8"><title>{escape(self._title)}</title><style>{_STYLE}</style>'
        blocks = [*(["warning", text] for text in self._warnings), *self.blocks]
        body = "\n".join([f"<h1>{escape(self._title)}</h1>", *(_html(*block) for block in blocks)])
        return f"<!DOCTYPE html>\n<html><head>{head}</head>\n<body>\n{body}\n<footer>{footer}</footer></body></html>\n"
