"""The inputs of `removesurface`, brought onto the grid on which it works."""

from __future__ import annotations

import math
from dataclasses import replace
from datetime import datetime, timedelta

import numpy as np
from osgeo import gdal

from ...algorithms.errors import ThermoError
from ...algorithms.images import ArrayImage, Converted, Image, assemble, shrunk
from ...algorithms.radiometry.bands import Preset, colour_of
from ...algorithms.resampling import Resampling, Warped
from ...algorithms.sun import sun_position
from ...algorithms.surface.colours import Channels
from ...algorithms.surface.heights import Light
from ...algorithms.translation import tr
from ...geodata.rasters.engine import sample_pixels
from ...geodata.rasters.grid import Grid
from ...geodata.rasters.padding import heights_without_padding, without_padding
from ...geodata.rasters.raster import Raster
from ...geodata.rasters.regrid import aligned
from ...geodata.rasters.stack import Stack
from ...geodata.rasters.wavelengths import passbands
from ..run import Run

_WORKING_PIXEL_M = 0.4
"""Finer images are averaged to about this. Less follows small stones, and takes time."""
_MOST_HELD = 1_500_000
"""A working grid of up to so many pixels is read once and kept."""
_EARLIER_HOURS = (0, 0.75, 2)
"""The ground is still cool where the shade lay so long ago. Each one more takes time."""
_LOWEST_SUN_DEG = 3
_RANGES_UM = {"red": (0.62, 0.69), "green": (0.52, 0.59), "blue": (0.44, 0.51), "infrared": (0.76, 0.95)}
_NAMES = {"red": "red", "green": "green", "blue": "blue", "infrared": "near infrared"}
_TAGS = {"red": gdal.GCI_RedBand, "green": gdal.GCI_GreenBand, "blue": gdal.GCI_BlueBand}


class WorkingGrid:
    """The thermal image's grid, with `factor` x `factor` pixels as one."""

    def __init__(self, run: Run, raster: Raster) -> None:
        self._run, self._raster = run, raster
        own = raster.grid
        self.factor = max(min(round(_WORKING_PIXEL_M / own.pixel_size_m), own.width, own.height), 1)
        x, a, b, y, c, d = own.transform
        k = self.factor
        self.grid: Grid = replace(
            own, width=-(-own.width // k), height=-(-own.height // k), transform=(x, a * k, b * k, y, c * k, d * k)
        )
        # Rounded, so that the scale factor of a projection does not change the sizes of filters.
        self.pixel_m = float(f"{self.grid.pixel_size_m:.2g}")

    def held(self, image: Image) -> Image:
        extent = self.grid.extent
        if extent.area > _MOST_HELD:
            return image
        side = max(1024 // self.factor, 16)
        return ArrayImage(assemble(image, extent, extent.tiles(side, side // 2), self._run.map))

    def _onto(self, other: Raster, image: Image) -> Image:
        if aligned(self._run, other, self._raster, image) is image:
            return shrunk(image, self.factor)
        return Warped(image, self.grid.mapping_to(other.grid), self.grid.extent, Resampling.BILINEAR)

    def heights(self) -> Image | None:
        if not self._run.has_raster("DSM"):
            return None
        dsm = self._run.open(self._run.layers.rasters["DSM"], [1])
        if dsm.is_picture:
            self._run.warn(tr("{name} is an 8-bit picture. Its values are taken as metres.", name=dsm.name))
        return self.held(self._onto(dsm, heights_without_padding(self._run, dsm)))

    def colours(self) -> tuple[Image | None, Channels]:
        """The three indices of the photo, and how they were made."""
        run = self._run
        if not run.has_raster("PHOTO"):
            return None, Channels(1)
        photo = run.raster("PHOTO")
        if photo.is_paletted:
            raise ThermoError(tr("{name} has a palette. Convert it to RGB first.", name=photo.name))
        numbers = colour_bands(photo)
        if not {"red", "green"} <= numbers.keys() and not {"red", "infrared"} <= numbers.keys():
            run.warn(tr("The colours of {name} are not named, so only its brightness is used.", name=photo.name))
            numbers = {}
        if numbers and sorted(numbers.values()) != photo.numbers:
            photo = run.open(photo.source, sorted(numbers.values()))
        usual = float(np.nanmedian(sample_pixels(run, Stack.of(photo), photo.name, photo.band_count)))
        places = {colour: photo.numbers.index(number) for colour, number in numbers.items()}
        channels = Channels(usual if usual > 0 else 1, **places)
        indices = Converted(self._onto(photo, without_padding(run, photo)), channels.indices)
        indices.band_count = 3
        return self.held(indices), channels

    def lights(self, time: datetime) -> tuple[Light, ...] | None:
        """The sun then and before, as far as it was up. None if the image has no place on Earth."""
        place = self.grid.longitude_latitude(self.grid.extent.centre[None])
        if place is None:
            return None
        lights = []
        for hours in _EARLIER_HOURS:
            sun = sun_position(time - timedelta(hours=hours), place[0, 1], place[0, 0])
            if sun.elevation_deg < _LOWEST_SUN_DEG:
                break
            azimuth = math.radians(sun.azimuth_deg)
            across, down = np.linalg.solve(self.grid.ground_frame(), [math.sin(azimuth), math.cos(azimuth)])
            turn_deg = math.degrees(math.atan2(across, -down))
            lights.append(Light(turn_deg, _steepened(sun.elevation_deg, self._stretch(turn_deg))))
        return tuple(lights)

    def _stretch(self, turn_deg: float) -> float:
        """A step's length on the ground over the one that shadows are cast with. Pixels in degrees are not square."""
        turn = math.radians(turn_deg)
        return math.hypot(*self.grid.ground_frame() @ [math.sin(turn), -math.cos(turn)]) / self.pixel_m

    def elevation_deg(self, light: Light) -> float:
        return _steepened(light.elevation_deg, 1 / self._stretch(light.turn_deg))

    def azimuth_deg(self, light: Light) -> float:
        turn = math.radians(light.turn_deg)
        east, north = self.grid.ground_frame() @ [math.sin(turn), -math.cos(turn)]
        return math.degrees(math.atan2(east, north)) % 360


def _steepened(elevation_deg: float, factor: float) -> float:
    return math.degrees(math.atan(factor * math.tan(math.radians(elevation_deg))))


def colour_bands(photo: Raster) -> dict[str, int]:
    """Band numbers by colour: from names, else wavelengths, else colour tags, else the order of three bands."""
    bands = dict(zip(photo.numbers, photo.bands))
    named = {colour: n for colour, name in _NAMES.items() for n, band in bands.items() if colour_of(band.name) == name}
    if len(named) > 1:
        return named
    try:
        centres = dict(zip(bands, (band.centre_um for band in passbands(photo, "", Preset.METADATA))))
    except ThermoError:
        tagged = {colour: n for colour, tag in _TAGS.items() for n, band in bands.items() if band.colour == tag}
        return tagged or (dict(zip(_TAGS, bands)) if len(bands) == 3 else {})
    return {colour: n for colour, (low, high) in _RANGES_UM.items() for n, um in centres.items() if low <= um <= high}
