"""The vector layers of a survey's group."""

from __future__ import annotations

from pathlib import Path

from ....algorithms.translation import tr
from ....geodata.formats.survey_folder import MARKS, PATTERNS, PLAN
from ...layer_group import Member
from .. import mark_styles, plan_styles


def vector_members(folder: Path, *, has_plan: bool, has_patterns: bool) -> list[Member]:
    """The plan is on top, where no outline hides it."""
    lines, marks = str(folder / PLAN), str(folder / MARKS)
    members = [Member(marks, tr("Anomalies"), plan_styles.linking(mark_styles.anomalies, lines, marks), visible=True)]
    if has_plan:
        members.insert(0, Member(lines, tr("Plan"), plan_styles.linking(plan_styles.plan, lines, marks), visible=True))
    if has_patterns:
        members.append(Member(str(folder / PATTERNS), tr("Patterns"), mark_styles.patterns))
    return members
