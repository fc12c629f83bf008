"""Enhancing and searching each image of the survey, and writing what all of them show."""

from __future__ import annotations

import math
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import QgsGeometry, QgsWkbTypes

from ....algorithms.anomalies.marks import Pattern
from ....algorithms.anomalies.merging.agreement import (
    KEYS,
    Observation,
    leeway_px,
    merged_marks,
    same_pattern,
    with_whole_plan,
)
from ....algorithms.anomalies.merging.repeats import not_fillings
from ....algorithms.anomalies.ranking.priority import judge
from ....algorithms.apparent_inertia import straightened, unstraightened
from ....algorithms.enhance.stretches import Stretch
from ....algorithms.translation import tr
from ....algorithms.units import difference_unit
from ....geodata.formats.evidence_table import EVIDENCE_COLUMNS, EvidenceTable
from ....geodata.formats.survey_folder import EVIDENCE, MARKS, PATTERNS, PLAN
from ....geodata.rasters.engine import sample, write
from ....geodata.rasters.grid import Grid
from ....geodata.rasters.raster import RasterSource
from ....geodata.rasters.stack import Stack
from ....geodata.rasters.writer import RasterOutput
from ....geodata.vectors.plan import Plan, read_plan
from ...enhance.stretch import ContrastStretch
from ...run import Run
from ..anomalies import COLUMNS, MAX_SIZE_M, MIN_SIZE_M, PATTERN_COLUMNS
from ..mark_search import MarkSearch, in_order, judged, rounded, sought
from ..review import Listing, keep_surveys_review
from .features import Sighting, read_sightings
from .searching import on_pixels_of, searched
from .steps import Product, Steps
from .tabulating import tabulate
from .weighing import gather_evidence

SURVEY_COLUMNS = {
    **COLUMNS,
    "images": str,
    "image": str,
    "unit": str,
    **{f"score_{key}": float for key in KEYS},
    "sensors": str,
}


class Findings:
    """After `search`: the `products` searched, their `enhanced` pictures and `units` by key, and what they showed.

    That is the `marks`, their `plan`, and the `patterns`; with further images, also the `evidence` of each.
    """

    def __init__(self, run: Run, steps: Steps, grid: Grid) -> None:
        from ....algorithms.anomalies.search import Plan as SearchPlan

        self._run, self._steps, self.grid = run, steps, grid
        scale = max(grid.pixel_size_m, 1)
        smallest, largest = (run.optional_number(key) for key in ("MIN_SIZE", "MAX_SIZE"))
        largest = largest or max(MAX_SIZE_M * scale, 5 * (smallest or 0))
        self.sizes = (smallest or min(MIN_SIZE_M * scale, largest / 5), largest)
        SearchPlan.of(grid.ground_frame(), *self.sizes, run.number("THRESHOLD"))  # Refuses bad sizes before the work.
        self.products: list[Product] = []
        self.cover: Product | None = None
        self.enhanced: dict[str, Product] = {}
        self.units: dict[str, str] = {}
        self.marks: list[Sighting] = []
        self.plan: Plan = {}
        self.patterns: list[Sighting] = []
        self._listed_patterns: list[tuple[int, Pattern]] = []
        self.evidence: EvidenceTable = {}
        self._found: list[tuple[QgsGeometry, Observation]] = []
        self._search: MarkSearch  # That of the first image, on whose pixels the marks of all are gathered.

    def search(self, products: list[Product], cover: Product | None = None) -> None:
        run, steps, mask = self._run, self._steps, self._run.layers.features.get("MASK")
        self.products, self.cover, observations = products, cover, list[Observation]()
        for number, product in enumerate(products):
            key, inputs = product.key, {"INPUT": product.source, "MASK": mask, "PER_FEATURE": bool(mask)}
            self.units[key] = difference_unit(run.open(product.source).bands[0].unit)
            if key not in KEYS and number and not self._reaches_a_field(product):
                continue
            steps.softly = bool(mask and number) and key not in KEYS  # A further image need not cover every field.
            steps.advance(48 + 42 * (number + 0.25) / len(products))
            if key not in ("albedo", "night_remainder"):
                title = tr("{image}, enhanced", image=product.title)
                path = steps.stage(f"{key if key in KEYS else Path(product.source.path).stem}_enhanced.tif")
                outcome = steps.call(title, ContrastStretch, METHOD=int(Stretch.LOCAL), OUTPUT=path, **inputs)
                self.enhanced[key] = replace(outcome.product(key, title), sensor=product.sensor)
            steps.advance(48 + 42 * (number + 1) / len(products))
            if key != "ati":
                observations += self._marks_of(product, inputs)
            elif any(each.key == "albedo" for each in products):
                observations += self._marks_of_ati(product, inputs)
            else:  # With one albedo for all, it is the difference on another scale.
                observations += [replace(each, image=key) for each in observations if each.image == "difference"]
        steps.softly = False
        self._list(observations)
        self._write()

    def _reaches_a_field(self, product: Product) -> bool:
        """A further image may cover none of the mask."""
        with self._steps.optional(tr("Search, {image}", image=product.title)):
            raster = self._run.open(product.source)
            sample(self._run, Stack.of(raster, mask=self._run.mask(raster)), raster.name)
            return True
        return False

    def _list(self, observations: list[Observation]) -> None:
        run, search, wanted = self._run, self._search, sought(self._run)
        leeway = leeway_px(self.sizes[0] / search.raster.grid.pixel_size_m) / search.plan.scale.mean()
        marks = merged_marks(observations, leeway, run.check_cancelled, wanted)
        marks = [with_whole_plan(each, leeway, search.plan.pixel_m) for each in marks]
        images = {each.key: each for each in (*self.products, self.cover) if each}
        evidence = gather_evidence(run, search, marks, images, self.units)
        # The sign sought is that by day, wherever the day image shows the mark.
        kept = [n for n, e in enumerate(evidence) if not e.by_day or math.isnan(e.day_k) or wanted.sign.fits(e.day_k)]
        kept = [kept[n] for n in not_fillings([marks[n].mark for n in kept])]
        marks, evidence = [marks[n] for n in kept], [evidence[n] for n in kept]
        for each, judgement in zip(marks, judge([each.mark for each in marks], evidence, search.plan.limits)):
            run.check_cancelled()
            shape, facts = search.mark_feature(each.zone, each.mark)
            facts.update(judged(judgement))
            sensors = (image.sensor for image in self.products if image.key in each.scores and image.key != "albedo")
            facts["sensors"] = ", ".join(dict.fromkeys(sensors))
            self._found.append((shape, each))
            self.marks.append(Sighting(each.image, shape, facts, each.scores, search.plan_lines(each.mark)))
        self.marks = in_order(run, self.marks, lambda mark: mark.facts)

    def _marks_of(self, product: Product, inputs: dict[str, Any]) -> list[Observation]:
        steps, key, title = self._steps, product.key, tr("Search, {image}", image=product.title)
        inputs = {
            "MIN_SIZE": self.sizes[0],
            "MAX_SIZE": self.sizes[1],
            **steps.passed_on("THRESHOLD", "SEARCH"),
            **inputs,
        }
        own = searched(steps, title, inputs)
        if product is self.products[0]:
            self._search = own
        marks, patterns = on_pixels_of(self._search, own)
        for zone, pattern in patterns if key != "albedo" else ():
            if not any(zone == its_zone and same_pattern(pattern, other) for its_zone, other in self._listed_patterns):
                self._listed_patterns.append((zone, pattern))
                self.patterns.append(Sighting(key, *self._search.pattern_feature(zone, pattern)))
        return [
            Observation(key, mark, zone, leeway=product.apart_m / self._search.plan.pixel_m) for zone, mark in marks
        ]

    def _marks_of_ati(self, product: Product, inputs: dict[str, Any]) -> list[Observation]:
        raster = self._run.open(product.source)
        usual = float(np.median(sample(self._run, Stack.of(raster), raster.name)))
        output = RasterOutput(self._steps.scratch("ati_straightened.tif"), raster.bands)
        write(self._run, Stack.of(raster), lambda tile: [straightened(tile.values[0], usual)], [output])
        observations = self._marks_of(product, {**inputs, "INPUT": RasterSource(output.path, raster.name)})
        for each in observations:
            each.mark = replace(each.mark, contrast=unstraightened(rounded(each.mark.contrast), usual))
        return observations

    def _write(self) -> None:
        outputs, folder, crs = self._run.outputs, self._steps.folder, self.grid.crs
        rows = []
        for rank, mark in enumerate(self.marks, 1):
            facts = {**mark.facts, "rank": rank, "score": mark.score, "images": ", ".join(mark.images)}
            facts.update(verdict="", note="", interpretation="", name="", origin="")
            facts.update({f"score_{key}": score for key, score in mark.scores.items()})
            facts.update(image=mark.image, unit=self.units[mark.image])
            rows.append((mark.shape, [math.nan if facts.get(name) is None else facts[name] for name in SURVEY_COLUMNS]))
        layer = outputs.layer_at("ANOMALIES", str(folder / MARKS))
        layer.write(SURVEY_COLUMNS, QgsWkbTypes.Type.Polygon, crs, rows)
        plan, drawings = outputs.layer_at("PLAN", str(folder / PLAN)), [mark.drawing for mark in self.marks]
        keep_surveys_review(self._run, Listing(layer, SURVEY_COLUMNS, crs, drawings, plan), folder / MARKS)
        self.plan = read_plan(Path(str(plan.staged)), crs)
        self.marks = sorted(map(_as_listed, read_sightings(str(layer.staged), "")), key=lambda mark: mark.facts["rank"])
        rows = [(each.shape, [*(each.facts[name] for name in PATTERN_COLUMNS), each.image]) for each in self.patterns]
        outputs.layer_at("PATTERNS", str(folder / PATTERNS)).write(
            {**PATTERN_COLUMNS, "image": str}, QgsWkbTypes.Type.MultiPolygon, crs, rows
        )
        if any(each.key not in KEYS for each in self.products) or (folder / EVIDENCE).exists():
            self._write_evidence()

    def _write_evidence(self) -> None:
        run = self._run
        self.evidence = tabulate(run, self._search, self.marks, self.plan, self._found, self.products, self.units)
        cells = (cell for row in self.evidence.values() for cell in row.values())
        rows = ((QgsGeometry(), [cell[name] for name in EVIDENCE_COLUMNS]) for cell in cells)
        table = run.outputs.layer_at("EVIDENCE", str(self._steps.folder / EVIDENCE))
        table.write(EVIDENCE_COLUMNS, QgsWkbTypes.Type.NoGeometry, "", rows)


def _as_listed(mark: Sighting) -> Sighting:
    """With its image and scores from its attributes, of which a mark drawn by hand has none."""
    scores = {key: mark.facts[f"score_{key}"] for key in KEYS if mark.facts[f"score_{key}"] is not None}
    return replace(mark, image=mark.facts["image"] or "", scores=scores)
