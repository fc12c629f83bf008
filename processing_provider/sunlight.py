"""The sun and the slopes that it shines on, for algorithms that model sunlight."""

from __future__ import annotations

from ..algorithms.errors import ThermoError
from ..algorithms.ground.illumination import Sun
from ..algorithms.images import Image
from ..algorithms.sun import sun_position
from ..algorithms.terrain import Normals
from ..algorithms.translation import tr
from ..geodata.rasters.padding import heights_without_padding
from ..geodata.rasters.raster import Raster
from ..geodata.rasters.regrid import aligned
from . import parameters as p
from .run import Run

_LOWEST_SUN_DEG = 1


def sun_parameters(prefix: str, elevation: str, azimuth: str, time: str) -> list[p.Parameter]:
    """The keys start with `prefix`; the other arguments are their labels."""
    return [
        p.number(
            f"{prefix}SUN_ELEVATION",
            elevation,
            tr("This is the sun's angle above the horizon, or 90° minus its zenith angle."),
            None,
            0,
            90,
        ),
        p.number(
            f"{prefix}SUN_AZIMUTH",
            azimuth,
            tr("The azimuth is counted clockwise from north. You need it if you give an elevation model."),
            None,
            -360,
            360,
        ),
        p.text(
            f"{prefix}TIME",
            time,
            tr("You can give the time instead of the sun's angles. Write it in ISO 8601 with a UTC offset."),
        ),
    ]


def dem_parameter() -> p.Parameter:
    return p.raster(
        "DEM",
        tr("Elevation (m)"),
        tr("The slope and aspect are computed from this model. Without it, the ground is assumed to be level."),
        optional=True,
    )


def read_sun(run: Run, raster: Raster, prefix: str = "") -> Sun:
    keys = {"elevation": f"{prefix}SUN_ELEVATION", "azimuth": f"{prefix}SUN_AZIMUTH", "time": f"{prefix}TIME"}
    elevation, azimuth = run.optional_number(keys["elevation"]), run.optional_number(keys["azimuth"])
    time = run.time(keys["time"])
    if (time is None) == (elevation is None):
        raise ThermoError(tr("Set either {elevation} or {time}.", **keys))
    if time is not None:
        place = raster.grid.longitude_latitude(raster.extent.centre[None])
        if place is None:
            raise ThermoError(tr("{name} has no CRS. Set {elevation} instead of {time}.", name=raster.name, **keys))
        position = sun_position(time, place[0, 1], place[0, 0])
        elevation, azimuth = position.elevation_deg, position.azimuth_deg
        run.info(tr("At {time} the sun is {up:.2f}° high, at azimuth {to:.2f}°.", up=elevation, to=azimuth, **keys))
    if elevation is None or elevation < _LOWEST_SUN_DEG:
        raise ThermoError(tr("The sun is at or below the horizon. Check {elevation} or {time}.", **keys))
    if azimuth is None and run.has_raster("DEM"):
        raise ThermoError(tr("{azimuth} is needed when DEM is given.", **keys))
    return Sun(elevation, azimuth or 0.0)


def read_slopes(run: Run, onto: Raster) -> list[Image]:
    """The normals of DEM on the raster's grid; nothing for level ground."""
    if not run.has_raster("DEM"):
        return []
    dem = run.open(run.layers.rasters["DEM"], [1])
    return [Normals(aligned(run, dem, onto, heights_without_padding(run, dem)), onto.grid.ground_frame())]
