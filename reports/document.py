"""The words and tables of the printed report. What nobody has given or measured is left out."""

from __future__ import annotations

import textwrap
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from ..algorithms.anomalies.merging.sensors import THERMAL
from ..algorithms.anomalies.names import ACCEPTED, REJECTED, UNSURE, verdict_of
from ..algorithms.anomalies.wording import measure, verdict_label
from ..algorithms.digits import significant
from ..algorithms.headline import is_doubted
from ..algorithms.interpretations import INTERPRETATIONS, interpretation_label, interpretation_of
from ..algorithms.mark_kinds import kind_label
from ..algorithms.translation import tr
from .document_figures import Printed
from .survey import SurveyFacts, contrast_label
from .survey_figures import Candidate

TITLE, HEADING, SUBHEADING, TEXT, SMALL, HEADER, ROW, FIGURE = [
    "title",
    "heading",
    "subheading",
    "text",
    "small",
    "header",
    "row",
    "figure",
]
_MOST_CHARACTERS = 1200
"""Of one paragraph. A longer one is cut in two, so that it can run over a page's end."""
_SETTINGS = ("MIN_SIZE", "MAX_SIZE", "SHAPES", "SIGN", "THRESHOLD", "SEARCH")


@dataclass(frozen=True)
class Block:
    """A paragraph, a figure or a row of a table, whose `cells` share the page's width by `shares`.

    The `key` stays the same from run to run, so that a user's edits find their place. A block that `leads` is on
    the same page as the next.
    """

    key: str
    kind: str
    cells: Sequence[str] = ()
    shares: Sequence[float] = (1,)
    figure: Printed | None = None
    leads: bool = False


@dataclass(frozen=True)
class Entry:
    """A mark on the plan, with its `size` and `place` in the plan's CRS, and the `trenches` that cut it."""

    mark: Candidate
    size: str
    place: str
    trenches: str
    figure: Printed | None


@dataclass(frozen=True)
class DocumentFacts:
    """`given` has the user's texts by their parameters' keys. `rows` are the attributes of all marks.

    Each of the `trenches` is its name, marks, size, bearing and corners.
    """

    survey: SurveyFacts
    given: dict[str, str]
    rows: list[dict[str, Any]]
    entries: list[Entry]
    area: str
    grid: str
    version: str
    flights: dict[str, dict[str, Any]] = field(default_factory=dict)
    trenches: list[tuple[str, ...]] = field(default_factory=list)
    unsaved: list[str] = field(default_factory=list)

    @property
    def title(self) -> str:
        return self.given.get("TITLE") or (tr("Thermal survey") if self.is_thermal else tr("Survey report"))

    @property
    def is_thermal(self) -> bool:
        return any(sheet.sensor == THERMAL for sheet in self.survey.sheets)


def section_titles() -> dict[str, str]:
    titles = {
        "summary": tr("Summary"),
        "method": tr("Method"),
        "images": tr("Images"),
        "plan": tr("Interpretation plan"),
        "marks": tr("Marks"),
        "limits": tr("What the survey cannot show"),
    }
    return {key: f"{number}  {title}" for number, (key, title) in enumerate(titles.items(), 1)}


def _heading(key: str, text: str = "", kind: str = SUBHEADING) -> Block:
    return Block(f"{key}/heading", kind if text else HEADING, [text or section_titles()[key]], leads=True)


def _text(key: str, text: str, kind: str = TEXT) -> list[Block]:
    parts = [part for line in text.splitlines() for part in textwrap.wrap(line, _MOST_CHARACTERS)]
    return [Block(f"{key}/{number}" if number else key, kind, [part]) for number, part in enumerate(parts)]


def _table(key: str, shares: Sequence[float], rows: Sequence[Sequence[str]], header: Sequence[str] = ()) -> list[Block]:
    """Rows go by their first cells. One that has nothing else is left out, and a long cell runs on in further rows."""
    blocks, seen = [], Counter[str]()
    for first, *others, last in (row for row in rows if any(row[1:])):
        length = int(_MOST_CHARACTERS * shares[-1] / sum(shares))
        for number, part in enumerate(textwrap.wrap(last, length, replace_whitespace=False) or [""]):
            seen[first] += 1
            cells = [*[""] * (len(others) + 1), part] if number else [first, *others, part]
            blocks.append(Block(f"{key}/{first}/{seen[first]}", ROW, cells, shares))
    return [Block(f"{key}/header", HEADER, header, shares, leads=True), *blocks] if header and blocks else blocks


def summary(facts: DocumentFacts, pages: dict[str, int]) -> list[Block]:
    """`pages` has the number of each section's first page."""
    verdicts = Counter(verdict_of(row.get("verdict")) for row in facts.rows)
    accepted = Counter(interpretation_of(each.mark.facts) for each in facts.entries if each.mark.verdict == ACCEPTED)
    doubted = sum(map(is_doubted, facts.rows))
    counts = [
        (tr("Marks that were accepted"), verdicts[ACCEPTED]),
        *((f"    {interpretation_label(word)}", accepted[word]) for word in (*INTERPRETATIONS, "")),
        (tr("Marks that are unsure"), verdicts[UNSURE]),
        (tr("Marks that were rejected"), verdicts[REJECTED]),
        (tr("Candidates that were not reviewed"), verdicts[""] - doubted),
        (tr("Marks with a likely surface cause, not reviewed"), doubted),
        (tr("Trial trenches proposed"), len(facts.trenches)),
    ]
    figures = [(label, str(count)) for number, (label, count) in enumerate(counts) if count or not number]
    names = {"SITE": tr("Site"), "CLIENT": tr("Client"), "AUTHOR": tr("Author")}
    return [
        *_text("title", facts.title, TITLE),
        *_table("given", (1, 5), [(label, facts.given.get(key, "")) for key, label in names.items()]),
        _heading("summary"),
        *(block for number, text in enumerate(facts.unsaved) for block in _text(f"unsaved/{number}", text)),
        *_text("summary/given", facts.given.get("SUMMARY", "")),
        *_table("summary", (3, 1), [(tr("Area surveyed"), facts.area), *figures]),
        *_text(
            "summary/caution",
            tr(
                "A mark is a place that differs from the ground around it. Only digging shows what it is. The plan and "
                "the table of marks have the accepted and the unsure ones."
            ),
        ),
        _heading("contents", tr("Contents")),
        *_table("contents", (3, 1), [(title, str(pages.get(key, 0))) for key, title in section_titles().items()]),
    ]


def _flight(note: dict[str, Any]) -> list[tuple[str, str]]:
    start, end = str(note.get("start", "")), str(note.get("end", ""))
    end = "" if end == start else end.removeprefix(start[:11])
    height, misfit = measure(note, "height_m"), measure(note, "misfit_m")
    return [
        (tr("Date and time, by the camera's clock"), " – ".join(filter(None, (start, end)))),
        (tr("Camera"), str(note.get("camera", ""))),
        (tr("Height above the ground (m)"), f"{height:.0f}" if height else ""),
        (tr("Frames used"), str(note.get("frames", ""))),
        (tr("Median error of the tie points (m)"), significant(misfit, 2) if misfit else ""),
    ]


def method(facts: DocumentFacts) -> list[Block]:
    survey, titles = facts.survey, {sheet.key: sheet.title for sheet in facts.survey.sheets}
    notes = [_flight(note) for note in facts.flights.values()]
    flights = [(row[0][0], *(value for _, value in row)) for row in zip(*notes)]
    header = (tr("Flight"), *(titles.get(key, key) for key in facts.flights))
    images = "; ".join(f"{each.title} ({each.unit})" if each.unit else each.title for each in survey.sheets)
    data = [
        (tr("Flights and equipment"), facts.given.get("FLIGHTS", "")),
        (tr("Weather and ground"), facts.given.get("WEATHER", "")),
        (tr("Images"), images),
        (tr("Pixel size"), f"{significant(survey.frame.pixel_size, 3)} {survey.frame.unit}"),
        (tr("CRS"), facts.grid),
        (tr("Software"), f"ThermoProspect {facts.version}"),
    ]
    warnings = [block for n, text in enumerate(survey.warnings) for block in _text(f"warning/{n}", text, SMALL)]
    principle = tr(
        "Buried walls, ditches and pits hold water and heat differently from the soil around them. At the right hour "
        "the surface above them is slightly warmer or cooler, and a thermal camera records that."
    )
    return [
        _heading("method"),
        *_text("method/principle", principle if facts.is_thermal else ""),
        *_table("flights", (1.6, *[2.4 / (len(notes) or 1)] * len(notes)), flights, header),
        *_table("data", (1.6, 2.4), data),
        _heading("placing", tr("How the images were placed")),
        *_text("placing", survey.placement),
        *([_heading("steps", tr("Processing"))] if survey.steps else []),
        *_table("steps", (1.6, 2.4), survey.steps, (tr("Step"), tr("Outcome"))),
        _heading("search", tr("The search")),
        *_text(
            "search",
            tr(
                "The images were searched automatically for marks that stand out from the ground around them. A mark's "
                "contrast is how much it differs from that ground, in the image's units. Its score is its strength in "
                "standard deviations of the noise. Verdicts and interpretations come from the review, not the search."
            ),
        ),
        *_table("search", (1.6, 2.4), [row[1:] for row in survey.parameters if row[0] in _SETTINGS]),
        *([_heading("warnings", tr("Warnings from the processing")), *warnings] if warnings else []),
    ]


def marks(facts: DocumentFacts) -> list[Block]:
    if not facts.entries:
        return [_heading("marks"), *_text("marks/none", tr("No mark has been accepted, and none is unsure."))]
    header = (tr("Name"), tr("Verdict"), tr("Form"), tr("Interpretation"), tr("Size"), tr("Contrast"), "X, Y")
    rows = [
        (
            each.mark.name,
            verdict_label(each.mark.verdict),
            *(text or "–" for text in (kind_label(each.mark.facts), each.mark.interpretation, each.size)),
            contrast_label(each.mark) or "–",
            each.place,
        )
        for each in facts.entries
    ]
    blocks = [_heading("marks"), *_table("marks", (13, 21, 27, 28, 26, 23, 40), rows, header)]
    contrasts = tr("Each contrast is that in the image named under the mark's pictures. A plus means warmer or higher.")
    blocks += _text("marks/contrast", contrasts, SMALL)
    if facts.trenches:
        header_of_trenches = (tr("Name"), tr("Marks"), tr("Size"), tr("Bearing (°)"), tr("Corners (X, Y)"))
        blocks.append(_heading("trenches", tr("Proposed trial trenches")))
        blocks += _table("trenches", (13, 40, 22, 23, 80), facts.trenches, header_of_trenches)
    blocks.append(_heading("pictures", tr("Each mark in the images")))
    key = tr(
        "Bright is warmer or higher, and each picture has its own stretch. The profile follows the dotted line. A "
        "dashed line bridges a gap, where nothing was seen."
    )
    blocks.append(Block("pictures/key", SMALL, [key], leads=True))
    return blocks + [block for each in facts.entries for block in _entry(each, facts.survey)]


def _entry(entry: Entry, survey: SurveyFacts) -> list[Block]:
    mark, titles = entry.mark, {sheet.key: sheet.title for sheet in survey.sheets}
    unsure = verdict_label(UNSURE) if mark.verdict == UNSURE else ""
    words = (kind_label(mark.facts), entry.size, str(mark.facts.get("field") or ""), mark.interpretation, unsure)
    score, contrast = measure(mark.facts, "score"), contrast_label(mark)
    remarks = [tr("This mark was added in the review, and was not measured.")]
    if contrast and score:
        text = tr(
            "Contrast {contrast} and score {score:.1f} in: {image}.",
            contrast=contrast,
            score=score,
            image=titles[mark.image],
        )
        remarks = [
            text,
            tr("Shown by: {images}.", images="; ".join(titles[key] for key in titles if key in mark.scores)),
        ]
    elif score:
        remarks = []
    remarks += [tr("Trench: {names}.", names=entry.trenches)] if entry.trenches else []
    return [
        _heading(mark.name, f"{mark.name}  {', '.join(filter(None, words))}"),
        *([Block(f"{mark.name}/figure", FIGURE, figure=entry.figure, leads=True)] if entry.figure else []),
        Block(f"{mark.name}/facts", SMALL, [" ".join(remarks)], leads=bool(mark.facts.get("note"))),
        *_text(f"{mark.name}/note", str(mark.facts.get("note") or "")),
    ]


def limits(facts: DocumentFacts) -> list[Block]:
    frame = facts.survey.frame
    paragraphs = [
        tr(
            "Ground without a mark may still be disturbed. A buried feature shows only if it changes the surface at "
            "the hour of the flight. That depends on its depth, the moisture of the soil, the plants and the weather "
            "of the days before. Another flight may show other features."
        ),
        tr(
            "Nothing can be seen under trees, buildings, water or deep overburden. Graves and postholes are rarely "
            "seen. With pixels of {pixel}, nothing much narrower than {least} can be told from noise.",
            pixel=f"{significant(frame.pixel_size, 2)} {frame.unit}",
            least=f"{significant(2 * frame.pixel_size, 2)} {frame.unit}",
        ),
        tr(
            "The survey gives no depth and no date. An interpretation rests on a mark's shape and setting alone. "
            "Drains, wheel tracks, animals, shadows, geology and uneven growth make marks too."
        ),
        tr(
            "The lines of the plan are drawn along the middles of the marks. A mark is often wider than what lies "
            "beneath it. A ditch that runs along a tramline or a furrow may have been missed."
        ),
        tr("The survey is not a search for cables or pipes. Check for those before digging."),
    ]
    return [_heading("limits"), *(block for n, text in enumerate(paragraphs) for block in _text(f"limits/{n}.", text))]
