"""Ranking marks anew from the user's verdicts."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import QgsFields, QgsProcessing, QgsProcessingOutputNumber

from ...algorithms.anomalies.names import ACCEPTED, REJECTED, names_of, verdict_of
from ...algorithms.anomalies.ranking.learning import can_learn, learnt_ranks
from ...algorithms.errors import ThermoError
from ...algorithms.translation import tr
from ...geodata.vectors.earlier_marks import REVIEW, plan_of
from ...geodata.vectors.review import contents, point_to_plan
from .. import parameters as p
from ..base import Algorithm
from ..outputs import new_field
from ..run import Run
from . import mark_styles


class Rerank(Algorithm):
    ID = "rerank"
    GROUP = "interpret"

    def displayName(self) -> str:
        return tr("Rank marks by your verdicts")

    def help_paragraphs(self) -> list[str]:
        return [
            tr(
                "Moves marks up the list if they are similar to the marks that you accepted, so that the rest of a "
                "long list is quicker to review. Accepted marks come first and rejected marks come last. Only the "
                "ranks change."
            ),
            tr(
                "It learns from each mark's shape, form, sign, size, contrast, score, confidence and surroundings. "
                "The method is a logistic regression that starts from the present order of the list. About thirty "
                "verdicts, some accepted and some rejected, are a good start. If there are fewer than six, or if all "
                "are the same, the other marks keep their order. Marks with a likely surface cause stay at the end, "
                "unless you have accepted a mark with the same cause."
            ),
        ]

    def declare(self) -> list[Any]:
        polygons = QgsProcessing.SourceType.TypeVectorPolygon
        return [
            p.features(
                "INPUT", tr("Marks"), tr("You must have accepted some of these marks and rejected others."), polygons
            ),
            p.layer_output(
                "OUTPUT", tr("Ranked marks"), tr("The marks keep all their fields."), polygons, optional=False
            ),
            QgsProcessingOutputNumber("VERDICT_COUNT", tr("Verdicts learnt from")),
        ]

    def execute(self, run: Run) -> dict[str, Any]:
        marks, output = run.layers.features["INPUT"], run.outputs.required_layer("OUTPUT")
        titles = [title.lower() for title in marks.columns]
        if "score" not in titles:
            raise ThermoError(
                tr("{name} has no field “score”. Choose the marks of a survey or a search.", name=marks.name)
            )
        rows = [
            {key: cell for key, cell in zip(titles, row) if isinstance(cell, (int, float, str))}
            for row in marks.attributes
        ]
        _refuse_to_lose_a_review(Path(run.outputs.results.get("OUTPUT", "")), rows)
        verdicts = [verdict_of(row.get("verdict")) for row in rows]
        strange = {str(row["verdict"]) for row, verdict in zip(rows, verdicts) if row.get("verdict") and not verdict}
        if strange:
            listed = ", ".join(f"“{word}”" for word in sorted(strange)[:10])
            run.warn(
                tr(
                    "A verdict must be accepted, rejected or unsure. These words are read as no verdict: {words}.",
                    words=listed,
                )
            )
        counts = {"accepted": verdicts.count(ACCEPTED), "rejected": verdicts.count(REJECTED)}
        if can_learn(rows):
            run.info(tr("Learnt from {accepted} accepted and {rejected} rejected marks.", **counts))
        else:
            run.warn(
                tr(
                    "{accepted} accepted and {rejected} rejected marks are too few to learn from. The others keep "
                    "their order.",
                    **counts,
                )
            )
        run.progress(0.5)
        fields, ranks = QgsFields(marks.fields), learnt_ranks(rows)
        for title, kind in (("rank", int), ("name", str)):
            if title not in titles:
                fields.append(new_field(title, kind))
                titles.append(title)
        features = []
        for shape, values, rank, name in zip(marks.geometries, marks.attributes, ranks, names_of(rows)):
            cells = {**dict(zip(titles, values)), "rank": rank, "name": name}
            # A GeoPackage is read in the order of its ids, which should be that of the list.
            features.append((rank, shape, [rank if title == "fid" else cells[title] for title in titles]))
        features.sort(key=lambda each: each[0])
        run.progress(0.9)
        output.write_as(fields, marks.geometry_type, marks.crs, (each[1:] for each in features), mark_styles.anomalies)
        plan = plan_of(Path(run.layers.files[0])) if run.layers.files else None
        if plan and output.final and output.final.suffix.lower() == ".gpkg":
            point_to_plan(str(output.staged), output.final, plan)
        return {"VERDICT_COUNT": sum(counts.values()) * can_learn(rows)}


def _refuse_to_lose_a_review(destination: Path, rows: list[dict[str, Any]]) -> None:
    def reviews(marks: list[dict[str, Any]]) -> set[tuple[str, str, Any]]:
        return {(n, key, row[key]) for n, row in zip(names_of(marks), marks) for key in REVIEW if row.get(key)}

    if reviews([values for values, _ in contents(destination)]) - reviews(rows):
        raise ThermoError(
            tr("“{path}” holds verdicts or notes that INPUT lacks. Choose another name.", path=destination)
        )
