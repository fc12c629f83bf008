"""The search as a plain function from a file to a list. `api.py` offers it beside the other jobs."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from osgeo import ogr

from .algorithms.anomalies.choices import Order, Search, Shape, Sign, Sought
from .algorithms.anomalies.names import name_by_rank
from .algorithms.errors import ThermoError
from .algorithms.translation import tr
from .geodata.rasters.padding import without_padding
from .geodata.rasters.stack import Stack
from .geodata.scripting import FilePath, Script
from .geodata.vectors.new_layers import NewLayer, write_layers
from .geodata.vectors.plan import PLAN_COLUMNS
from .geodata.workflows.search import MARK_COLUMNS, MAX_SIZE_M, MIN_SIZE_M, THRESHOLD, ImageSearch, SearchSettings


@dataclass(frozen=True)
class SearchResult:
    """Each of the `marks`, and each line of their `plan`, is a dictionary of its attributes.

    Its geometry is under `wkb`, in the image's CRS. A number that was not measured is NaN.
    """

    marks: list[dict[str, Any]]
    plan: list[dict[str, Any]]
    warnings: list[str]


def find_anomalies(
    image: FilePath,
    output: FilePath | None = None,
    *,
    min_size_m: float = MIN_SIZE_M,
    max_size_m: float = MAX_SIZE_M,
    shapes: Sequence[str] = ("pit", "ring", "line", "other"),
    sign: str = "either",
    threshold: float = THRESHOLD,
    search: str = "best",
    order: str = "priority",
    band: int = 1,
) -> SearchResult:
    """List the buildings, enclosures, rings, lines and pits in one image, and draw their plan, as `anomalies` does.

    A small neural network traces walls and ditches, and filters add lone pits. Each thing is listed once, and the list
    is ranked. A mark's `contrast` is in the image's unit, and its `score` is in standard deviations of the noise near
    it. The marks are places to check on the ground. The method is the plugin's own; see `docs/plans.md`.

    The image is taken to show level ground from above. Without a CRS, its map units are taken as metres.

    Parameters
    ----------
    image : Any raster, such as temperatures, relief or a photograph.
    output : A GeoPackage to write, with the layers `anomalies` and `plan`. It must be new, so that no review is lost.
    min_size_m, max_size_m : The diameters of pits and rings. Buildings, enclosures and lines may be of any size.
    shapes : Some of "pit", "ring", "line" and "other". Buildings and enclosures are "other".
    sign : "either", "warmer" or "cooler" than the ground around.
    threshold : The least score, from 3 to 100.
    search : "best", or "filters" for the quicker search without the network.
    order : "priority" puts first what is likeliest to be buried, and "score" what stands out most.
    band : Counted from 1.

    Examples
    --------
    The sample's grid of earth resistance shows one building, whose walls have a higher resistance than the soil.

    >>> first = find_anomalies("sample/resistance.tif").marks[0]
    >>> first["name"], first["form"], first["contrast"] > 0
    ('A001', 'building', True)
    """
    with Script("anomalies") as job:
        if output is not None and (Path(output).exists() or Path(output).suffix.lower() != ".gpkg"):
            raise ThermoError(tr("OUTPUT “{path}” must be a new file whose name ends in .gpkg.", path=output))
        staged = None if output is None else job.staging.stage(str(output))
        raster = job.open(job.source("INPUT", image), [job.count("BAND", band)])
        sizes = job.number("MIN_SIZE", min_size_m, 0, 1e7), job.number("MAX_SIZE", max_size_m, 0, 1e7)
        settings = SearchSettings(
            *sizes, job.number("THRESHOLD", threshold, 3, 100), job.choice("SEARCH", search, Search)
        )
        wanted = frozenset(job.choice("SHAPES", shape, Shape) for shape in shapes) or frozenset(Shape)
        sought, by = Sought(wanted, job.choice("SIGN", sign, Sign)), job.choice("ORDER", order, Order)
        searching = ImageSearch(job, raster, Stack.of(raster, without_padding(job, raster)), settings)
        searching.find()
        marks, plan = [], []
        for rank, (zone, mark, judgement) in enumerate(searching.ranked(sought, by), 1):
            (wkb, facts), name = searching.mark_row(zone, mark), name_by_rank(rank)
            marks.append({"name": name, "rank": rank, **facts, **judgement, "wkb": wkb})
            plan += [{"name": name, **facts, "wkb": wkb} for wkb, facts in searching.plan_rows(mark)]
        if staged:
            layers = ("anomalies", ogr.wkbPolygon, MARK_COLUMNS, marks), ("plan", ogr.wkbLineString, PLAN_COLUMNS, plan)
            write_layers(staged, raster.grid.crs, [_layer(*each) for each in layers])
    return SearchResult(marks, plan, job.warnings)


def _layer(name: str, kind: int, columns: dict[str, type], rows: list[dict[str, Any]]) -> NewLayer:
    def values(row: dict[str, Any]) -> dict[str, Any]:
        return {key: convert(row[key]) for key, convert in columns.items() if key in row and row[key] == row[key]}

    return NewLayer(name, kind, columns, [(row["wkb"], values(row)) for row in rows])
