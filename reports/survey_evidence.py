"""The part of a survey's report that compares its images."""

from __future__ import annotations

from collections import Counter
from typing import Any

from ..algorithms.anomalies.merging.agreement import DERIVED
from ..algorithms.anomalies.merging.sensors import OUTSIDE, SHOWS, EvidenceTable, sensor_label
from ..algorithms.anomalies.wording import measure
from ..algorithms.digits import significant
from ..algorithms.translation import tr
from .page import Page
from .survey_figures import Sheet

_MOST_COLUMNS = 5
"""Images side by side in one table. More are too narrow on paper."""


def compare_images(
    page: Page, sheets: list[Sheet], evidence: EvidenceTable, counted: list[str], listed: list[str]
) -> None:
    """The images are judged by the marks named in `counted`, and the table has a row for each of those `listed`."""
    rows = [evidence[name] for name in counted if name in evidence]
    # Users fly again by this, so an image without its surface counts for the flight that it came from.
    flown = [each for each in sheets if each.key not in DERIVED]
    showing = [_flights_showing(row) for row in rows]
    shown = Counter(key for keys in showing for key in keys)
    covered = Counter(key for row in rows for key, cell in row.items() if cell["state"] != OUTSIDE)
    alone = Counter(key for keys in showing if len(keys) == 1 for key in keys)
    page.heading(tr("Which image shows what"))
    if shown:
        most = max(shown.values())
        page.paragraph(
            tr(
                "The image that shows the most marks is {images}, with {count} of {total}. Marks that were rejected or "
                "have a likely surface cause are not counted.",
                images="; ".join(each.title for each in flown if shown[each.key] == most),
                count=most,
                total=len(rows),
            )
        )
    page.table(
        [(s.title, sensor_label(s.sensor), *(str(each[s.key]) for each in (covered, shown, alone))) for s in flown],
        (tr("Image"), tr("Sensor"), tr("Marks within it"), tr("Marks that it shows"), tr("Shown by no other")),
    )
    page.paragraph(
        tr(
            "The next table says for each mark whether the search found it in each image. The number is the mark's "
            "contrast in that image. A mark that does not show in one image may still be there."
        )
    )
    for first in range(0, len(sheets), _MOST_COLUMNS):
        part = sheets[first : first + _MOST_COLUMNS]
        cells = [(name, *(_cell(evidence.get(name, {}).get(each.key)) for each in part)) for name in listed]
        page.table(cells, (tr("Name"), *(each.title for each in part)))


def _flights_showing(row: dict[str, dict[str, Any]]) -> set[str]:
    keys = {key for key, cell in row.items() if cell["state"] == SHOWS}
    return {key.removesuffix("_remainder") if key in DERIVED else key for key in keys} - set(DERIVED)


def _cell(facts: dict[str, Any] | None) -> str:
    if facts is None:
        return "–"
    if facts["state"] == OUTSIDE:
        return tr("Outside")
    state, contrast = tr("Shows") if facts["state"] == SHOWS else tr("Does not show"), measure(facts, "contrast")
    if contrast is None:
        return state
    return f"{state}: {significant(contrast, 2, signed=True)}\N{NO-BREAK SPACE}{facts.get('unit') or ''}".strip()
