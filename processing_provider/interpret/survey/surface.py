"""The survey's images with the surface taken out."""

from __future__ import annotations

from ....algorithms.translation import tr
from ...enhance.remove_surface import RemoveSurface
from ...run import Run
from .steps import Product, Steps


def without_surface(run: Run, steps: Steps, products: list[Product]) -> tuple[list[Product], Product | None]:
    """The remainders of day and night, and the map of cover."""
    inputs = {key: run.layers.rasters.get(key) for key in ("DSM", "PHOTO")}
    if not any(inputs.values()):
        run.info(tr("There is no surface model or photo."))  # Most surveys have none, so the report does not say it.
        return [], None
    remainders, cover = [], None
    for product in (each for each in products if each.key in ("day", "night")):
        title, key = tr("Surface, {image}", image=product.title), f"{product.key}_remainder"
        with steps.optional(title):
            outcome = steps.call(
                title,
                RemoveSurface,
                INPUT=product.source,
                OUTPUT=steps.stage(f"{key}.tif"),
                COVER=steps.stage("cover.tif") if product is products[0] else None,
                **inputs,
            )
            share = 100 * max(outcome.results["R2"] or 0, 0)
            steps.done(title, tr("The surface explains {share:.0f} % of the image's detail.", share=share))
            remainders.append(outcome.product(key, tr("{image}, less surface", image=product.title)))
            cover = outcome.product("cover", tr("Cover"), "COVER") if product is products[0] else cover
    return remainders, cover
