"""Gathering what all the survey's images and layers say of each mark."""

from __future__ import annotations

import math

import numpy as np

from ....algorithms.anomalies.merging.agreement import Observation, thermal_score
from ....algorithms.anomalies.merging.sensors import THERMAL
from ....algorithms.anomalies.ranking.evidence import Evidence, levels_of, on_a_target, pixels_at, probes
from ....algorithms.errors import ThermoError
from ....algorithms.surface.cover import Cover
from ...run import Run
from ...targets import target_places
from ..mark_search import MarkSearch
from .matching import flight_keys
from .steps import Product


def values_in(run: Run, search: MarkSearch, product: Product, points: np.ndarray) -> np.ndarray:
    """At points (..., 2) on the search's pixels."""
    raster, places = run.open(product.source), points * search.plan.scale
    if raster.grid != search.raster.grid:
        places = search.raster.grid.mapping_to(raster.grid)(places.reshape(-1, 2)).reshape(points.shape)
    return pixels_at(raster, places, run.map)


def gather_evidence(
    run: Run, search: MarkSearch, marks: list[Observation], images: dict[str, Product], units: dict[str, str]
) -> list[Evidence]:
    """`images` and their `units` are by key."""
    points = probes([each.mark for each in marks])
    flights = flight_keys(run, [each for key, each in images.items() if key != "cover"])
    has_thermal = any(each.sensor == THERMAL for each in images.values())

    def sampled(key: str) -> np.ndarray:
        if key not in images:
            return np.full(points.shape[:-1], np.nan)
        return values_in(run, search, images[key], points)

    def kelvins(key: str) -> np.ndarray:
        return np.asarray(np.subtract(*levels_of(sampled(key))) * (1 if units.get(key) == "K" else np.nan))

    day, night, cover = kelvins("day"), kelvins("night"), sampled("cover")[:, 0]
    albedo, beside = levels_of(sampled("albedo"))
    shade, standing, water = (np.mean(cover == kind, axis=1) for kind in (Cover.SHADE, Cover.STANDING, Cover.WATER))
    targets, evidence = _targets(run, search), []
    for number, each in enumerate(marks):
        run.check_cancelled()
        seen = {key.removesuffix("_remainder") for key in each.scores}
        stays = any(key.endswith("_remainder") for key in each.scores)
        sources = {flights[key] for key in each.scores} - {""}
        own = len(seen & {"day", "night"}) or any(not flights[key] and key != "albedo" for key in each.scores)
        in_kelvin = units[each.image] == "K"
        evidence.append(
            Evidence(
                score=thermal_score(each.scores),
                kelvin=each.mark.contrast if in_kelvin else day[number],
                day_k=float(day[number]),
                night_k=float(night[number]),
                by_day="day" in seen,
                by_night="night" in seen,
                shade=float(shade[number]),
                standing=float(standing[number]),
                water=float(water[number]),
                darkness=float(albedo[number] / beside[number]) if beside[number] > 0 else math.nan,
                explained=not stays and any(f"{key}_remainder" in images for key in seen),
                unexplained=stays,
                on_target=on_a_target(each.mark, targets),
                along_edge=search.along_an_edge(each.mark),
                further=max(len(sources - seen.intersection(("day", "night"))) - (not own), 0),
                photo_only=has_thermal and not own and sources == {"photo"},
            )
        )
    return evidence


def _targets(run: Run, search: MarkSearch) -> np.ndarray:
    """In the search's pixels. Calibration has said already what is wrong with targets that cannot be read."""
    try:
        places = target_places(run, search.raster) if "TARGETS" in run.layers.features else np.empty((0, 2))
    except ThermoError:
        run.check_cancelled()
        return np.empty((0, 2))
    return np.asarray(search.raster.grid.to_pixels(places) / search.plan.scale)
