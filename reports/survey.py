"""The report of a whole survey, for a client to read."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from ..algorithms.anomalies.marks import LINE, OTHER, PIT, RING
from ..algorithms.images import MapFunction
from ..algorithms.translation import tr
from .maps import MapFrame
from .page import Page
from .survey_figures import Candidate, Sheet, anomaly_map, close_up, image_maps

_MOST_SHOWN = 12
_MOST_LISTED = 50


@dataclass(frozen=True)
class SurveyFacts:
    """`candidates` are the best of `count`. `appendices` are the reports of single steps, each with a heading."""

    title: str
    frame: MapFrame
    crs: str
    sheets: list[Sheet]
    backdrop: Sheet
    count: int
    candidates: list[Candidate]
    patterns: list[dict[str, Any]]
    steps: list[tuple[str, str]]
    appendices: list[tuple[str, Page]]
    parameters: list[tuple[str, str, str]]
    warnings: list[str]


def survey_report(facts: SurveyFacts, map_function: MapFunction, progress: Callable[[float], None]) -> Page:
    page, frame = Page(facts.title), facts.frame
    page.paragraph(
        tr(
            "Candidates to check on the ground: {count}. They are places that differ from the ground around them, not "
            "finds: bushes, shadows, animals, tracks, drains and flattened crop make such marks too. Ground with no "
            "mark is not shown to be undisturbed.",
            count=facts.count,
        )
    )
    if facts.warnings:
        page.paragraph(tr("Warnings: {count}. They are listed under Quality.", count=len(facts.warnings)), warning=True)
    page.figure(
        anomaly_map(facts.backdrop, frame, facts.candidates, map_function),
        tr(
            "Marks drawn: {count} of {total}, in the order of the list. Background: {image}.",
            count=len(facts.candidates),
            total=facts.count,
            image=facts.backdrop.title,
        ),
    )
    progress(0.2)
    if facts.candidates:
        _strongest(page, facts, progress)
        _list(page, facts)
    if facts.patterns:
        page.heading(tr("Patterns"))
        page.paragraph(tr("Regular parallel lines, such as tramlines or ridge and furrow. They are not in the list."))
        rows = [(each["field"] or "–", f"{each['spacing_m']:g}", f"{each['bearing']:.0f}") for each in facts.patterns]
        page.table(rows[:_MOST_LISTED], (tr("Field"), tr("Spacing ({unit})", unit=frame.unit), tr("Bearing (°)")))
    page.heading(tr("Images"))
    page.figure(image_maps(facts.sheets, frame, map_function), tr("The colours span the middle 96 % of each image."))
    page.heading(tr("Quality"))
    for warning in facts.warnings:
        page.paragraph(warning, warning=True)
    page.table(facts.steps, (tr("Step"), tr("Outcome")))
    for title, appendix in facts.appendices:
        page.heading(title)
        page.include(appendix)
    page.heading(tr("Parameters"))
    pixel = f"{frame.pixel_size:.3g} {frame.unit}"
    page.table([(tr("CRS"), facts.crs or "–"), (tr("Pixel size"), pixel), *(row[1:] for row in facts.parameters)])
    return page


def _shape(candidate: Candidate) -> str:
    return {PIT: tr("Pit"), RING: tr("Ring"), LINE: tr("Line"), OTHER: tr("Other")}[candidate.facts["shape"]]


def _contrast(candidate: Candidate) -> str:
    return f"{candidate.facts['contrast']:+.2g} {candidate.facts['unit']}".strip()


def _strongest(page: Page, facts: SurveyFacts, progress: Callable[[float], None]) -> None:
    page.heading(tr("The first marks"))
    page.paragraph(
        tr(
            "The score is the mark's strength in standard deviations of the noise around it. The difference and ATI "
            "are made from day and night, so they are no independent evidence. The profile follows the dashed line."
        )
    )
    for rank, each in enumerate(facts.candidates[:_MOST_SHOWN], 1):
        size = f"{each.facts['size_m']:g} {facts.frame.unit}"
        page.subheading(f"{rank}. " + ", ".join(filter(None, (_shape(each), size, each.facts["field"]))))
        caption = tr("Contrast {contrast} at {place}.", contrast=_contrast(each), place=each.coordinates)
        caption = f"{caption} {each.facts.get('reasons', '')}".strip()
        page.figure(close_up(each, facts.sheets, facts.frame), caption)
        progress(0.2 + 0.6 * rank / _MOST_SHOWN)


def _list(page: Page, facts: SurveyFacts) -> None:
    page.heading(tr("List"))
    page.paragraph(tr("The first {count}; anomalies.gpkg holds them all.", count=min(facts.count, _MOST_LISTED)))
    short = {
        "day": tr("Day"),
        "night": tr("Night"),
        "difference": tr("Difference"),
        "ati": "ATI",
        "albedo": tr("Albedo"),
        "day_remainder": tr("{image}, less surface", image=tr("Day")),
        "night_remainder": tr("{image}, less surface", image=tr("Night")),
    }
    rows = [
        (
            rank,
            _shape(each),
            f"{each.facts['size_m']:g}",
            "–" if each.facts["bearing"] is None else f"{each.facts['bearing']:.0f}",
            f"{_contrast(each)} ({short[each.image]})",
            f"{each.facts['score']:.1f}",
            ", ".join(name for key, name in short.items() if key in each.scores),
            each.coordinates,
            each.facts.get("reasons", ""),
        )
        for rank, each in enumerate(facts.candidates[:_MOST_LISTED], 1)
    ]
    size = tr("Size ({unit})", unit=facts.frame.unit)
    page.table(
        rows,
        ("", tr("Shape"), size, tr("Bearing (°)"), tr("Contrast"), tr("Score"), tr("Shown by"), "X, Y", tr("Why here")),
    )
