"""The report of a whole survey, for a client to read."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from ..algorithms.anomalies.merging.sensors import EvidenceTable
from ..algorithms.anomalies.names import ACCEPTED
from ..algorithms.anomalies.wording import measure, verdict_label
from ..algorithms.digits import significant
from ..algorithms.headline import headline
from ..algorithms.images import MapFunction
from ..algorithms.mark_kinds import WIDE_FORMS, kind_label, size_label
from ..algorithms.translation import tr
from .maps import MapFrame
from .page import Page
from .survey_evidence import compare_images
from .survey_figures import Candidate, Sheet, Stroke, anomaly_map, close_up, image_maps, plan_pair

_MOST_SHOWN = 12
_MOST_LISTED = 50
_MAPS_TOGETHER = 4
"""In one figure. More need more memory, and do not fit on a printed page."""


@dataclass(frozen=True)
class SurveyFacts:
    """`candidates` are the best of `count`. `appendices` are the reports of single steps, each with a heading.

    The `rejected` marks are neither among the candidates nor in their count. `placement` says how the images got
    their place on the map. The `evidence` compares the images, by the marks that are `counted`.
    So many of `count` are `doubted` for a likely surface cause.
    """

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
    rejected: int = 0
    placement: str = ""
    loose_strokes: list[Stroke] = field(default_factory=list)
    evidence: EvidenceTable = field(default_factory=dict)
    counted: list[str] = field(default_factory=list)
    doubted: int = 0


def survey_report(facts: SurveyFacts, map_function: MapFunction, progress: Callable[[float], None]) -> Page:
    page, frame = Page(facts.title), facts.frame
    page.paragraph(headline(facts.count - facts.doubted, facts.doubted))
    page.paragraph(
        tr(
            "Candidates are places that differ from the ground around them. They are not finds. Bushes, shadows, "
            "animals, tracks, drains and flattened crop make such marks too. Ground without a mark may still be "
            "disturbed."
        )
    )
    accepted = [each for each in facts.candidates if each.verdict == ACCEPTED]
    if facts.rejected or any(each.verdict for each in facts.candidates):
        page.paragraph(
            tr(
                "Accepted in the review: {accepted}. Rejected, and left out of this report: {rejected}.",
                accepted=len(accepted),
                rejected=facts.rejected,
            )
        )
    if facts.warnings:
        page.paragraph(tr("Warnings: {count}. They are listed under Quality.", count=len(facts.warnings)), warning=True)
    page.figure(
        anomaly_map(facts.backdrop, frame, facts.candidates, map_function, facts.loose_strokes),
        tr(
            "Marks drawn: {count} of {total}. Background: {image}.",
            count=len(facts.candidates),
            total=facts.count,
            image=facts.backdrop.title,
        ),
    )
    if facts.placement:
        page.paragraph(facts.placement)
    progress(0.2)
    if facts.candidates:
        _close_ups(page, facts, len(accepted), progress)
        _list(page, facts)
    if facts.evidence:
        compare_images(page, facts.sheets, facts.evidence, facts.counted, [each.name for each in _listed(facts)])
    if facts.patterns:
        page.heading(tr("Patterns"))
        page.paragraph(
            tr("These are regular parallel lines, such as tramlines or ridge and furrow. They are not in the list.")
        )
        rows = [
            (each.get("field") or "–", _number(each, "spacing_m"), _number(each, "bearing", ".0f"))
            for each in facts.patterns
        ]
        page.table(rows[:_MOST_LISTED], (tr("Field"), tr("Spacing ({unit})", unit=frame.unit), tr("Bearing (°)")))
    page.heading(tr("Images"))
    for first in range(0, len(facts.sheets), _MAPS_TOGETHER):
        maps = image_maps(facts.sheets[first : first + _MAPS_TOGETHER], frame, map_function)
        page.figure(maps, tr("The colours span the middle 96 % of each image."))
        progress(0.8 + 0.2 * first / len(facts.sheets))
    page.heading(tr("Quality"))
    for warning in facts.warnings:
        page.paragraph(warning, warning=True)
    if facts.steps:
        page.table(facts.steps, (tr("Step"), tr("Outcome")))
    for title, appendix in facts.appendices:
        page.heading(title)
        page.include(appendix)
    page.heading(tr("Parameters"))
    pixel = f"{significant(frame.pixel_size, 3)} {frame.unit}"
    page.table([(tr("CRS"), facts.crs or "–"), (tr("Pixel size"), pixel), *(row[1:] for row in facts.parameters)])
    return page


def _number(facts: dict[str, Any], key: str, form: str = "") -> str:
    value = measure(facts, key)
    if value is None:
        return "–"
    return format(value, form) if form else significant(value, 3)


def contrast_label(candidate: Candidate) -> str:
    """Empty for a mark that was not measured."""
    contrast = measure(candidate.facts, "contrast")
    return (
        ""
        if contrast is None
        else f"{significant(contrast, 2, signed=True)} {candidate.facts.get('unit') or ''}".strip()
    )


def _note(candidate: Candidate) -> str:
    return tr("Note: {note}", note=candidate.facts["note"]) if candidate.facts.get("note") else ""


def _close_ups(page: Page, facts: SurveyFacts, accepted: int, progress: Callable[[float], None]) -> None:
    """Every accepted mark, and others only while there are few."""
    shown = facts.candidates[: max(accepted, _MOST_SHOWN)]
    page.heading(tr("Accepted marks") if accepted else tr("The first marks"))
    page.paragraph(
        tr(
            "The score is the mark's strength in standard deviations of the noise around it. The difference and the "
            "ATI are computed from the day and night images, so they are not independent evidence. The profile "
            "follows the dashed line."
        )
    )
    for turn, each in enumerate(shown):
        if accepted and turn == accepted:
            page.heading(tr("Other candidates"))
        _close_up(page, facts, each)
        progress(0.2 + 0.6 * (turn + 1) / len(shown))


def _close_up(page: Page, facts: SurveyFacts, each: Candidate) -> None:
    size, field = size_label(each.facts, facts.frame.unit), str(each.facts.get("field") or "")
    verdict = verdict_label(each.verdict) if each.verdict not in ("", ACCEPTED) else ""
    words = ", ".join(filter(None, (kind_label(each.facts), size, field, each.interpretation, verdict)))
    page.subheading(". ".join(filter(None, (each.name, words))))
    if _note(each):
        page.paragraph(_note(each))
    if not each.rings:
        return
    if contrast_label(each):
        caption = tr("Contrast {contrast} at {place}.", contrast=contrast_label(each), place=each.coordinates)
    else:
        caption = tr("At {place}.", place=each.coordinates)
    page.figure(close_up(each, facts.sheets, facts.frame), f"{caption} {each.facts.get('reasons') or ''}".strip())
    if each.strokes and each.facts.get("form") in WIDE_FORMS:
        sheet = next((sheet for sheet in facts.sheets if sheet.key == each.image), facts.backdrop)
        caption = tr(
            "{name} without and with its plan. A dashed line bridges a gap, where nothing was seen. Image: {image}.",
            name=each.name,
            image=sheet.title,
        )
        page.figure(plan_pair(each, sheet, facts.frame), caption)


def _listed(facts: SurveyFacts) -> list[Candidate]:
    return [each for turn, each in enumerate(facts.candidates) if turn < _MOST_LISTED or each.verdict or _note(each)]


def _list(page: Page, facts: SurveyFacts) -> None:
    listed = _listed(facts)
    page.heading(tr("List"))
    page.paragraph(tr("These are the first {count}. The file anomalies.gpkg holds them all.", count=len(listed)))
    short = {
        "day": tr("Day"),
        "night": tr("Night"),
        "difference": tr("Difference"),
        "ati": "ATI",
        "albedo": tr("Albedo"),
        "day_remainder": tr("{image}, less surface", image=tr("Day")),
        "night_remainder": tr("{image}, less surface", image=tr("Night")),
    }
    short.update({each.key: each.title for each in facts.sheets if each.key not in short})
    reviewed, rows, remarks = any(each.verdict for each in listed), [], []
    for each in listed:
        rows.append(
            (
                each.name,
                *([verdict_label(each.verdict)] if reviewed else []),
                kind_label(each.facts) or "–",
                size_label(each.facts, facts.frame.unit) or "–",
                _number(each.facts, "bearing", ".0f"),
                f"{contrast_label(each)} ({short.get(each.image, each.image)})" if contrast_label(each) else "–",
                _number(each.facts, "score", ".1f"),
                each.coordinates,
            )
        )
        images = "; ".join(name for key, name in short.items() if key in each.scores)
        shown_by = tr("Shown by: {images}.", images=images) if images else ""
        remarks.append(
            "\n".join(filter(None, (each.interpretation, _note(each), str(each.facts.get("reasons") or ""), shown_by)))
        )
    size, verdict = tr("Size"), [tr("Verdict")] if reviewed else []
    header = (tr("Name"), *verdict, tr("Form"), size, tr("Bearing (°)"), tr("Contrast"), tr("Score"), "X, Y")
    page.table(rows, header, remarks)
