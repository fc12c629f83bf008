"""One self-contained HTML page. Everything handed in is text and is escaped here."""

from __future__ import annotations

import base64
import io
import math
from collections.abc import Iterable, Sequence
from html import escape

from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from ..algorithms.translation import tr

_STYLE = """
body { font: 15px/1.5 sans-serif; color: #222; background: #fff; max-width: 62em; margin: 2em auto; padding: 0 1em }
h1 { border-bottom: 3px solid #bc3754; padding-bottom: .2em; font-size: 1.7em }
h2 { margin-top: 1.6em; font-size: 1.2em } h3 { margin: 1.4em 0 .2em; font-size: 1em }
h2, h3 { break-after: avoid } figure, tr { break-inside: avoid }
table { border-collapse: collapse }
th, td { padding: .2em 1.4em .2em 0; border-bottom: 1px solid #ddd; text-align: left }
td { overflow-wrap: break-word; max-width: 40em }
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


def _paragraph(text: str, warning: bool) -> str:
    return f'<p class="warning">{escape(text)}</p>' if warning else f"<p>{escape(text)}</p>"


class Page:
    def __init__(self, title: str, warnings: Iterable[str] = ()) -> None:
        self._title, self._warnings = title, list(warnings)
        self._parts: list[str] = []

    def heading(self, text: str) -> None:
        self._parts.append(f"<h2>{escape(text)}</h2>")

    def subheading(self, text: str) -> None:
        self._parts.append(f"<h3>{escape(text)}</h3>")

    def paragraph(self, text: str, *, warning: bool = False) -> None:
        self._parts.append(_paragraph(text, warning))

    def include(self, other: Page) -> None:
        """The body of another page, without its title and warnings, and with its headings a step down."""
        self._parts += [part.replace("h2>", "h3>") if part.startswith("<h2>") else part for part in other._parts]

    def table(self, rows: Iterable[Sequence[object]], header: Sequence[str] = ()) -> None:
        def line(cells: Sequence[object], tag: str) -> str:
            return "<tr>" + "".join(f"<{tag}>{escape(str(cell))}</{tag}>" for cell in cells) + "</tr>"

        lines = [line(header, "th")] if header else []
        self._parts.append("\n".join(["<table>", *lines, *(line(row, "td") for row in rows), "</table>"]))

    def figure(self, figure: Figure, caption: str) -> None:
        picture = io.BytesIO()
        figure.savefig(picture, format="png", metadata={"Software": None})
        data, caption = base64.b64encode(picture.getvalue()).decode(), escape(caption)
        self._parts.append(
            f'<figure><img alt="{caption}" src="data:image/png;base64,{data}">'
            f"<figcaption>{caption}</figcaption></figure>"
        )

    def html(self, version: str) -> str:
        footer = escape(tr("Made with ThermoProspect {version}.", version=version))
        head = f'<meta charset="utf-8"><title>{escape(self._title)}</title><style>{_STYLE}</style>'
        warnings = [_paragraph(text, warning=True) for text in self._warnings]
        body = "\n".join([f"<h1>{escape(self._title)}</h1>", *warnings, *self._parts])
        return f"<!DOCTYPE html>\n<html><head>{head}</head>\n<body>\n{body}\n<footer>{footer}</footer></body></html>\n"
