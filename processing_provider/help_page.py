"""The page that an algorithm's Help button opens.

QGIS hands its address to a browser, and Windows drops the anchor of a file's address, so each has a file of its own.
"""

from __future__ import annotations

from html import escape
from pathlib import Path
from typing import Any

from qgis.core import QgsApplication

from ..algorithms.translation import tr

_STYLE = "body{font:16px/1.5 sans-serif;max-width:46em;margin:2em auto;padding:0 1em}dt{font-weight:bold}"


def help_url(algorithm: Any) -> str:
    """Writes the page into the user's profile, in the user's language. If that fails, the manual's reference."""
    path = Path(QgsApplication.qgisSettingsDirPath(), "thermoprospect", "help", f"{algorithm.name()}.html").absolute()
    page = _page(algorithm).encode()
    try:
        if not path.is_file() or path.read_bytes() != page:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(page)
    except OSError:
        path = Path(__file__).absolute().parent.parent / "docs" / "reference.md"
    return path.as_uri()


def _page(algorithm: Any) -> str:
    title = escape(algorithm.displayName())
    parts = [f'<!DOCTYPE html><meta charset="utf-8"><title>{title}</title><style>{_STYLE}</style><h1>{title}</h1>']
    parts += [f"<p>{escape(paragraph)}</p>" for paragraph in algorithm.help_paragraphs()]
    parts.append(f"<h2>{escape(tr('Parameters'))}</h2><dl>")
    for definition in algorithm.parameterDefinitions():
        parts.append(f"<dt>{escape(definition.description())} (<code>{definition.name()}</code>)</dt>")
        parts.append(f"<dd>{escape(definition.help())}</dd>")
        if definition.type() == "enum":
            parts.append(f"<dd><i>{escape('; '.join(definition.options()))}</i></dd>")
    manual = tr("The whole manual, with a tutorial, is in QGIS under Raster > ThermoProspect > Help.")
    parts.append(f"</dl><hr><p>{escape(manual)}</p>")
    return "\n".join(parts)
