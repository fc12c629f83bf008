"""The survey's results as a report and as a group of layers."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import QgsProcessingAlgorithm

from ....algorithms.anomalies.merging.agreement import KEYS
from ....algorithms.anomalies.names import REJECTED, names_of, verdict_of
from ....algorithms.anomalies.wording import measure, shape_of
from ....algorithms.headline import by_form, candidates, headline_of, is_doubted
from ....algorithms.images import Image, Window
from ....algorithms.parameter_names import with_labels
from ....algorithms.resampling import Resampling, Warped
from ....algorithms.translation import tr
from ....geodata.allocator import return_freed_memory
from ....geodata.crs import crs_name
from ....geodata.formats.evidence_table import EvidenceTable, read_evidence
from ....geodata.formats.survey_folder import EVIDENCE, MANIFEST, ImageFile, Manifest, damaged, write_manifest
from ....geodata.rasters.grid import Grid
from ....geodata.rasters.raster import Raster, RasterSource
from ....geodata.vectors.plan import Plan, paths_of
from ....reports.maps import MapFrame
from ....reports.page import Page
from ....reports.survey import SurveyFacts, survey_report
from ....reports.survey_figures import Candidate, Sheet, Stroke
from ...layer_group import LayerGroup, Member
from ...run import Run
from ..mark_places import heart, rings_of, turn
from .features import Sighting
from .findings import Findings
from .members import vector_members
from .positions import coordinates, flights_of, is_placed_by_camera, placement
from .steps import Product, Steps

_MOST_DRAWN = 200


def layer_group(steps: Steps, findings: Findings, title: str) -> LayerGroup:
    def member(product: Product, *, visible: bool = False) -> Member:
        return Member(str(steps.folder / Path(product.source.path).name), product.title, product.style, visible)

    members = vector_members(steps.folder, has_plan=bool(findings.plan), has_patterns=bool(findings.patterns))
    backdrop = _backdrop(findings)
    members += [member(product, visible=key == backdrop) for key, product in findings.enhanced.items()]
    return LayerGroup(title, members + [member(product) for product in (*findings.products, findings.cover) if product])


def _backdrop(findings: Findings) -> str:
    """The image that shows most of the marks. A thermal one goes first, since another may cover only a part."""
    keys = [key for key in findings.enhanced if key in KEYS] or list(findings.enhanced)[:1]
    return max(keys, key=lambda key: sum(key in m.scores for m in findings.marks if not m.facts["cause"]))


def write_report(
    run: Run, steps: Steps, findings: Findings, title: str, staged: str, algorithm: QgsProcessingAlgorithm
) -> None:
    """And the manifest, from which it can be made again."""

    def file(product: Product) -> ImageFile:
        return ImageFile(product.key, product.title, Path(product.source.path).name, product.sensor)

    manifest = Manifest(
        title=title,
        images=[file(product) for product in findings.products],
        enhanced=[file(product) for product in findings.enhanced.values()],
        backdrop=_backdrop(findings),
        cover=[file(findings.cover)] if findings.cover else [],
        steps=steps.record,
        parameters=_parameters(run, algorithm, findings),
        warnings=run.warnings,
        appendices=[(heading, page.blocks) for heading, page in steps.reports],
        placed_by_camera=is_placed_by_camera(run),
        flights=flights_of(run),
    )
    sources = {file(product): product.source for product in (*findings.products, *findings.enhanced.values())}
    patterns = [pattern.facts for pattern in findings.patterns]
    facts = survey_facts(
        run, steps.folder, manifest, sources.__getitem__, findings.marks, patterns, findings.plan, findings.evidence
    )

    def progress(share: float) -> None:
        if findings.evidence:  # There may be any number of images, of which each would keep what was read of it.
            run.close_files()
            return_freed_memory()
        run.progress(share)

    run.save_report(staged, survey_report(facts, run.map, progress))
    write_manifest(steps.stage(MANIFEST), manifest)


def summarise(run: Run, steps: Steps, findings: Findings) -> int:
    """End the log with what a user needs of it. Returns the number of candidates."""
    rows = [mark.facts for mark in findings.marks]
    likely = candidates(rows)
    run.info(headline_of(rows))
    if likely:
        run.info(tr("The candidates by form: {forms}.", forms=by_form(likely)))
    if findings.patterns:
        text = tr(
            "Patterns of parallel lines, such as tramlines or ridge and furrow, kept out of the list: {count}.",
            count=len(findings.patterns),
        )
        run.info(text)
    if run.warnings:
        run.info(tr("Warnings: {count}. They are above, and in the report under Quality.", count=len(run.warnings)))
    run.info(tr("The results are in “{path}”. Go on with Raster > ThermoProspect > Review Marks.", path=steps.folder))
    return len(likely)


def survey_facts(
    run: Run,
    folder: Path,
    manifest: Manifest,
    source: Callable[[ImageFile], RasterSource],
    marks: list[Sighting],
    patterns: list[dict[str, Any]],
    plan: Plan,
    evidence: EvidenceTable | None = None,
) -> SurveyFacts:
    evidence = read_evidence(folder / EVIDENCE) if evidence is None else evidence
    grid = run.open(source(manifest.images[0])).grid
    unit, compass = "m" if grid.crs else tr("map units") if grid.georeferenced else "px", grid.compass_frame()
    frame = MapFrame(compass * grid.pixel_size_m / np.sqrt(abs(np.linalg.det(compass))), unit, bool(grid.crs))

    def sheet(image: ImageFile) -> Sheet:
        raster = run.open(source(image))
        return Sheet(image.key, image.title, raster.bands[0].unit, _seen_on(grid, raster), image.sensor)

    try:
        appendices = [(heading, Page.of(heading, blocks)) for heading, blocks in manifest.appendices]
    except ValueError as error:
        raise damaged(folder) from error
    labels = {key: label for key, label, _ in manifest.parameters if key}
    named = sorted(zip(marks, names_of([mark.facts for mark in marks])), key=lambda each: turn(each[0].facts))
    named = [(_with_scores(mark, evidence.get(name, {})), name) for mark, name in named]
    kept = [(mark, name) for mark, name in named if verdict_of(mark.facts.get("verdict")) != REJECTED]
    drawn = [each for number, each in enumerate(kept) if number < _MOST_DRAWN or _is_the_users(each[0])]
    return SurveyFacts(
        title=manifest.title,
        frame=frame,
        crs=crs_name(grid.crs) if grid.crs else "",
        sheets=[sheet(image) for image in manifest.images],
        backdrop=sheet(manifest.backdrop_file),
        count=len(kept),
        candidates=[
            replace(_candidate(mark, name, grid, manifest), strokes=_strokes(plan, name, grid)) for mark, name in drawn
        ],
        patterns=patterns,
        steps=[(title, with_labels(outcome, labels, keys=False)) for title, outcome in manifest.steps],
        appendices=appendices,
        parameters=manifest.parameters,
        warnings=manifest.warnings,
        rejected=len(named) - len(kept),
        loose_strokes=_strokes(plan, "", grid),
        placement=placement(grid, manifest),
        evidence=evidence,
        counted=[name for mark, name in kept if not is_doubted(mark.facts)],
        doubted=sum(is_doubted(mark.facts) for mark in marks),
    )


def _seen_on(grid: Grid, raster: Raster) -> Image:
    """A further image has pixels of its own, and may reach beyond the grid."""
    if raster.grid.matches(grid):
        return raster
    extent = Window.around(raster.grid.mapping_to(grid)(raster.extent.lattice(2)))
    return Warped(raster, grid.mapping_to(raster.grid), extent, Resampling.BILINEAR)


def _with_scores(mark: Sighting, row: dict[str, dict[str, Any]]) -> Sighting:
    """With those in the further images, which have no fields of their own. A mark drawn by hand stays without."""
    further = {key: cell["score"] for key, cell in row.items() if key not in KEYS and measure(cell, "score")}
    return replace(mark, scores={**mark.scores, **further}) if measure(mark.facts, "score") else mark


def _is_the_users(mark: Sighting) -> bool:
    return (
        bool(mark.facts.get("verdict") or mark.facts.get("note") or mark.facts.get("interpretation")) or not mark.scores
    )


def _strokes(plan: Plan, name: str, grid: Grid) -> list[Stroke]:
    lines = plan.get(name, [])
    return [
        Stroke(grid.to_pixels(path), line.values.get("seen") != 0) for line in lines for path in paths_of(line.shape)
    ]


def _candidate(mark: Sighting, name: str, grid: Grid, manifest: Manifest) -> Candidate:
    facts, keys = {**mark.facts, "name": name}, [image.key for image in manifest.images]
    image = mark.image if mark.image in keys else keys[0]
    if image != mark.image and mark.image:  # Its contrast is that in an image which is no longer there.
        facts["contrast"] = None
    if mark.shape.isEmpty():
        return Candidate(facts, image, mark.scores, [], np.full(2, np.nan), "–")
    rings, place = [grid.to_pixels(ring) for ring in rings_of(mark.shape)], heart(mark.shape, shape_of(facts))
    return Candidate(facts, image, mark.scores, rings, grid.to_pixels(place), coordinates(place, grid, manifest))


def _parameters(run: Run, algorithm: QgsProcessingAlgorithm, findings: Findings) -> list[tuple[str, str, str]]:
    """The key, label and value of each that is set."""
    settings = {**run.settings(), "MIN_SIZE": f"{findings.sizes[0]:.4g}", "MAX_SIZE": f"{findings.sizes[1]:.4g}"}
    rows = []
    for definition in algorithm.parameterDefinitions():
        key = definition.name()
        if key in settings and key not in ("LOAD", "COMPRESS"):
            value = settings[key]
            if definition.type() == "enum":
                value = ", ".join(definition.options()[number] for number in np.atleast_1d(value))
            if definition.type() == "boolean":
                value = tr("Yes") if run.flag(key) else tr("No")
            rows.append((key, definition.description(), str(value)))
    return rows
