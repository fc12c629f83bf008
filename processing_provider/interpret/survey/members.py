"""The vector layers of a survey's group."""

from __future__ import annotations

from pathlib import Path

from ....algorithms.translation import tr
from ....geodata.formats.survey_folder import MARKS, PATTERNS, PLAN, TRENCHES
from ...layer_group import Member
from .. import mark_styles, plan_styles


def trench_members(folder: Path) -> list[Member]:
    """None unless the folder has trenches."""
    path = folder / TRENCHES
    return [Member(str(path), tr("Trenches"), mark_styles.trenches, visible=True)] if path.is_file() else []


def with_context(members: list[Member], context: list[Member]) -> list[Member]:
    """The lines of either go above the images."""
    lines, images = ([e for e in context if e.path.endswith(".gpkg") == wanted] for wanted in (True, False))
    first = next(number for number, each in enumerate(members) if not each.path.endswith(".gpkg"))
    return [*members[:first], *lines, *members[first:], *images]


def vector_members(folder: Path, *, has_plan: bool, has_patterns: bool) -> list[Member]:
    """The plan is on top, where no outline hides it."""
    lines, marks = str(folder / PLAN), str(folder / MARKS)
    members = [Member(marks, tr("Anomalies"), plan_styles.linking(mark_styles.anomalies, lines, marks), visible=True)]
    if has_plan:
        members.insert(0, Member(lines, tr("Plan"), plan_styles.linking(plan_styles.plan, lines, marks), visible=True))
    if has_patterns:
        members.append(Member(str(folder / PATTERNS), tr("Patterns"), mark_styles.patterns))
    return members
