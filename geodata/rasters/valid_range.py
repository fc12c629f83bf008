"""Rasters of a quantity with a valid range, such as albedo or emissivity."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...algorithms.errors import ThermoError
from ...algorithms.fill import without
from ...algorithms.images import Converted, Image
from ...algorithms.padding import find_padding, rim
from ...algorithms.translation import tr
from ..job import Job
from .engine import sample
from .raster import Raster
from .stack import Stack


@dataclass(frozen=True)
class Limits:
    """Valid values are above `low`, and up to `high`. 0 is the usual padding, and so never valid."""

    low: float
    high: float

    def only(self, values: np.ndarray) -> np.ndarray:
        values[(values <= self.low) | (values > self.high)] = np.nan
        return values


ALBEDO = Limits(0, 0.99999)
FRACTION = Limits(0, 1)


def bounded_image(job: Job, raster: Raster, limits: Limits) -> Image:
    """The raster with invalid values as nodata. Raises if most are too high, as on another scale."""
    values = sample(job, Stack.of(raster), raster.name)
    # An emissivity of 1 is possible, and still padding where it fills the corners.
    padding = [each.value for each in find_padding(values[None], rim(raster, job.in_turn))]
    data = values[~np.isin(values, padding)]
    usable = ~np.isnan(limits.only(without(values.copy(), padding)))
    facts = {"name": raster.name, "low": limits.low, "high": round(limits.high, 3)}
    if usable.sum() <= (data > limits.high).sum():
        raise ThermoError(
            tr(
                "{name} runs from {least:.4g} to {most:.4g}, but must lie between {low:g} and {high:g}. If it is in "
                "per cent or scaled, divide it first.",
                least=data.min(),
                most=data.max(),
                **facts,
            )
        )
    if not usable.all():
        job.warn(
            tr(
                "About {share:.2g} % of {name} is padding or not between {low:g} and {high:g}, and is treated "
                "as nodata.",
                share=100 * np.mean(~usable),
                **facts,
            )
        )
    return Converted(raster, lambda block: limits.only(without(block, padding)))
