"""Removal of what slopes, shade and vegetation explain."""

from __future__ import annotations

import math
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from qgis.core import QgsProcessingOutputNumber

from ...algorithms.errors import ThermoError
from ...algorithms.images import Image, shrunk
from ...algorithms.surface.cover import Cover
from ...algorithms.translation import tr
from ...algorithms.units import difference_unit
from ...geodata.rasters.engine import write
from ...geodata.rasters.raster import Band, Raster, RasterSource
from ...geodata.rasters.stack import Stack, Tile, ZoneImage
from ...geodata.rasters.writer import RasterOutput
from .. import parameters as p, styles
from ..base import Algorithm
from ..run import Run

if TYPE_CHECKING:
    from ...algorithms.surface.model import Surface
    from .surface_inputs import WorkingGrid


class RemoveSurface(Algorithm):
    ID = "removesurface"
    GROUP = "enhance"

    def displayName(self) -> str:
        return tr("Remove the surface")

    def help_paragraphs(self) -> list[str]:
        return [
            tr(
                "Brings out buried marks by removing the temperature differences that are caused by slopes, shade, "
                "bushes and buildings. It needs a surface model, an orthophoto or both. They may be up to 2.5 m out "
                "of alignment with the thermal image."
            ),
            tr(
                "The broad trend of the image is set aside first. The rest is predicted from slope, curvature, the "
                "height of standing things, cast shadow, brightness and greenness. The result is the image minus that "
                "prediction, so it keeps its level and its broad trend. Where something hides the ground, the result "
                "is filled in from the surroundings."
            ),
            tr(
                "Slight differences of colour are ignored, and the effect of relief is fitted only on ordinary "
                "ground. A thermal mark therefore stays even if a crop mark or a shallow hollow lies on it. A mark "
                "under bushes or in a strongly coloured patch is lost, so search the original image too."
            ),
        ]

    def declare(self) -> list[Any]:
        return [
            p.raster("INPUT", tr("Thermal image"), tr("The image may be from the day or the night, and in any unit.")),
            p.raster(
                "DSM",
                tr("Surface model (m)"),
                tr("Give a digital surface model, whose heights include bushes and buildings."),
                optional=True,
            ),
            p.raster(
                "PHOTO",
                tr("Photo"),
                tr("Give a colour orthophoto, or a multispectral image whose bands have names."),
                optional=True,
            ),
            p.text(
                "TIME",
                tr("Time of the thermal image"),
                tr(
                    "Write the time in ISO 8601 with a UTC offset. If you leave it empty, the position of the sun is "
                    "estimated from the shadows."
                ),
            ),
            p.mask(),
            *p.advanced(p.band("BAND", tr("Band"), "INPUT")),
            p.raster_output("OUTPUT", tr("Without the surface"), tr("The result is in the same unit as the image.")),
            p.raster_output(
                "EXPLAINED", tr("What the surface explains"), tr("This is the image minus the result."), optional=True
            ),
            p.raster_output(
                "COVER",
                tr("Cover"),
                tr(
                    "In this map, 1 is open ground, 2 is low vegetation, 3 is a standing object, 4 is shade and 5 is "
                    "water."
                ),
                optional=True,
            ),
            QgsProcessingOutputNumber("R2", tr("Share of the detail explained")),
        ]

    def execute(self, run: Run) -> dict[str, Any]:
        from ...algorithms.surface.refining import explained_and_cover
        from .surface_inputs import WorkingGrid

        if not run.has_raster("DSM") and not run.has_raster("PHOTO"):
            raise ThermoError(tr("Choose DSM, PHOTO or both. They are needed to know what lies on the surface."))
        raster, stack = run.thermal_band()
        outputs = _outputs(run, raster)
        working = WorkingGrid(run, raster)
        run.phase(0, 25)
        surface = _fit(run, raster, stack, working)
        fitted: Image = surface
        if working.factor > 1:
            run.phase(25, 60)
            fitted = _stored(run, surface, working, outputs[0].path)

        def compute(tile: Tile) -> list[np.ndarray]:
            values = tile.values[0][0]
            explained, cover = explained_and_cover(fitted, working.factor, tile.window, values)
            return [values - explained, explained, cover]

        run.phase(60 if working.factor > 1 else 25, 100)
        # Square tiles need the least halo.
        write(run, Stack(stack.grid, stack.images, stack.mask, stack.striped and working.factor > 1), compute, outputs)
        return {"R2": surface.r2}


def _outputs(run: Run, raster: Raster) -> tuple[RasterOutput, RasterOutput | None, RasterOutput | None]:
    remainder = run.outputs.raster("OUTPUT", [Band(tr("Without the surface"), raster.value_unit)], styles.thermal)
    explained = run.outputs.optional_raster(
        "EXPLAINED", [Band(tr("Explained"), difference_unit(raster.value_unit))], styles.grey
    )
    cover = None
    if run.outputs.is_wanted("COVER"):
        cover = run.outputs.raster("COVER", [Band(tr("Cover"))], styles.levels, byte=True)
        cover.classes = [(kind.label, kind.colour) for kind in Cover]
    return remainder, explained, cover


def _fit(run: Run, raster: Raster, stack: Stack, working: WorkingGrid) -> Surface:
    from ...algorithms.surface.fitting import fit_surface
    from ...algorithms.surface.predictors import Setting
    from ...algorithms.surface.site import Site

    time = run.time("TIME")
    lights = None if time is None else working.lights(time)
    if time is not None and lights is None:
        run.warn(tr("{name} has no CRS, so the position of the sun cannot be computed from TIME.", name=raster.name))
    heights = working.heights()
    run.progress(0.2)
    colours, channels = working.colours()
    run.progress(0.4)
    site = Site(working.held(shrunk(ZoneImage(stack, 0), working.factor)), heights, colours)
    patches = site.patches(run.check_cancelled)
    if not patches:
        raise ThermoError(tr("Neither DSM nor PHOTO has data where {name} has.", name=raster.name))
    run.progress(0.6)
    setting = Setting(working.pixel_m, lights or (), channels.green_from)
    surface = fit_surface(
        site, patches, setting, seek_sun=lights is None, map_function=run.map, check=run.check_cancelled
    )
    _describe(run, surface, working)
    return surface


def _describe(run: Run, surface: Surface, working: WorkingGrid) -> None:
    for key, shift in (("DSM", surface.site.heights_shift), ("PHOTO", surface.site.colours_shift)):
        if any(shift):
            distance = math.hypot(*shift) * surface.setting.pixel_m
            run.info(tr("{key} was moved by {distance:.1f} m to fit the image.", key=key, distance=distance))
    if surface.site.heights is not None and surface.setting.lights:
        light = surface.setting.lights[0]
        angles = {"up": working.elevation_deg(light), "to": working.azimuth_deg(light)}
        run.info(tr("Shadows are cast by a sun {up:.0f}° high, at azimuth {to:.0f}°.", **angles))
    elif surface.site.heights is not None:
        run.info(tr("No shadows are cast: the sun is down, or the image shows none."))
    run.info(tr("The surface explains {share:.0f} % of the image's detail.", share=100 * surface.r2))


def _stored(run: Run, surface: Surface, working: WorkingGrid, staged: str) -> Image:
    """The surface worked out once, since each tile of a fine image is small beside its halo."""
    folder = Path(staged).parents[1]  # Whatever is in the staging folder itself would be published.
    path = str(run.staging.scratch_folder(folder) / "surface.tif")
    output = RasterOutput(path, [Band("")] * surface.band_count)
    write(run, Stack(working.grid, [surface]), lambda tile: tile.values, [output])
    return run.open(RasterSource(path, tr("The fitted surface")), list(range(1, surface.band_count + 1)))
