"""An oblique frame projected onto level ground."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...algorithms.camera import Camera, orientation
from ...algorithms.errors import ThermoError
from ...algorithms.images import Window, grid_points
from ...algorithms.resampling import Resampling, Warped
from ...algorithms.translation import tr
from ...geodata.crs import metric_place
from ...geodata.rasters.engine import write
from ...geodata.rasters.grid import Grid
from ...geodata.rasters.padding import without_padding
from ...geodata.rasters.raster import Band
from ...geodata.rasters.stack import Stack, Tile
from .. import parameters as p, styles
from ..base import Algorithm
from ..run import Run
from . import common

_ANGLES = ("ROLL", "PITCH", "YAW", "PAN", "TILT")
_MOST_GROWTH = 400


class ProjectFrame(Algorithm):
    ID = "projectframe"
    GROUP = "align"

    def displayName(self) -> str:
        return tr("Project an oblique frame")

    def help_paragraphs(self) -> list[str]:
        return [
            tr(
                "Projects one camera frame onto level ground. It also writes each pixel's distance from the camera, "
                "which the air path correction needs (Sugiura et al. 2007). Lens distortion and relief are ignored, "
                "so co-register the result afterwards."
            ),
            tr(
                "When every angle is 0, the camera looks straight down, and the top of the frame points to the "
                "aircraft's nose and to the north. Tilt swings the view forward, and reaches the horizon at 90°. Pan "
                "turns the view clockwise from the nose. Roll is positive with the right side down, and pitch is "
                "positive with the nose up. Yaw is counted clockwise from true north."
            ),
            tr(
                "Many gimbals report a pitch of −90° when they look straight down. For those, set the tilt to the "
                "gimbal's pitch + 90° and the yaw to its heading, and leave the other angles at 0."
            ),
        ]

    def declare(self) -> list[Any]:
        return [
            p.raster("INPUT", tr("Frame"), tr("Any georeferencing that it has is ignored.")),
            p.point(
                "POSITION",
                tr("Position of the camera"),
                tr("The result is in the CRS of this point. If that CRS is in degrees, the result is in UTM."),
            ),
            p.number(
                "HEIGHT",
                tr("Height above the ground (m)"),
                tr("Give the height above the ground, and not the height above sea level."),
                None,
                0,
                20_000,
                required=True,
            ),
            p.number(
                "ANGLE_OF_VIEW",
                tr("Diagonal angle of view (°)"),
                tr("This is the angle from one corner of the frame to the opposite corner."),
                None,
                0,
                170,
                required=True,
            ),
            p.number(
                "YAW",
                tr("Yaw (°)"),
                tr("This is the direction of the aircraft's nose, clockwise from true north."),
                0,
                -360,
                360,
            ),
            p.number(
                "TILT",
                tr("Tilt (°)"),
                tr("This is how far the camera is swung forward from looking straight down."),
                0,
                -180,
                180,
            ),
            *p.advanced(
                p.number(
                    "PAN",
                    tr("Pan (°)"),
                    tr("This is how far the camera is turned clockwise from the aircraft's nose."),
                    0,
                    -360,
                    360,
                ),
                p.number("ROLL", tr("Roll (°)"), tr("Roll is positive when the right side is down."), 0, -90, 90),
                p.number("PITCH", tr("Pitch (°)"), tr("Pitch is positive when the nose is up."), 0, -90, 90),
                p.number(
                    "PIXEL_SIZE",
                    tr("Pixel size (m)"),
                    tr("If you leave this empty, the pixel size in the middle of the frame is used."),
                    None,
                    0,
                    1000,
                ),
                p.number(
                    "MAX_DISTANCE",
                    tr("Greatest distance (m)"),
                    tr("If you leave this empty, ten times the height is used."),
                    None,
                    0,
                    1e6,
                ),
                common.model_parameters()[1],
            ),
            p.raster_output(
                "OUTPUT", tr("Projected frame"), tr("The result has every band of the input, each in its own unit.")
            ),
            p.raster_output(
                "DISTANCE",
                tr("Distance"),
                tr("This raster gives each pixel's distance from the camera, in metres."),
                optional=True,
                by_default=True,
            ),
        ]

    def execute(self, run: Run) -> dict[str, Any]:
        frame = run.raster("INPUT", unwarped=True)
        output = common.warped_output(run, frame)
        distance = run.outputs.optional_raster("DISTANCE", [Band(tr("Distance"), "m")], styles.inertia)
        rotation = orientation(**{f"{key.lower()}_deg": run.number(key) for key in _ANGLES})
        camera = Camera(
            (frame.grid.width, frame.grid.height), run.number("ANGLE_OF_VIEW"), run.number("HEIGHT"), rotation
        )
        farthest = run.optional_number("MAX_DISTANCE") or 10 * camera.height_m
        seen = camera.to_ground(frame.extent.lattice(257))
        seen = seen[camera.distance_m(seen) <= farthest]
        if not len(seen):
            raise ThermoError(
                tr("The camera sees no ground within MAX_DISTANCE. Check TILT, which is 0 straight down.")
            )
        size = run.optional_number("PIXEL_SIZE") or float(np.median(camera.distance_m(seen))) / camera.focal_px

        (x, y), crs = metric_place(*run.point("POSITION"))
        step = size / Grid(0, 0, (x, 1, 0, y, 0, -1), crs).pixel_size_m
        below = Grid(0, 0, (x, step, 0, y, 0, -step), crs)
        to_metres = below.ground_frame().T
        window = Window.around(seen @ np.linalg.inv(to_metres))
        if window.area > _MOST_GROWTH * frame.extent.area:
            raise ThermoError(
                tr("The result would be {count} pixels. Raise PIXEL_SIZE or lower MAX_DISTANCE.", count=window.area)
            )
        grid = below.cropped(window)

        def ground(pixels: np.ndarray) -> np.ndarray:
            return (pixels + (window.x, window.y)) @ to_metres

        def compute(tile: Tile) -> list[np.ndarray]:
            part, values = tile.window, tile.values[0]
            centres = grid_points(part.x + np.arange(part.width), part.y + np.arange(part.height)) + 0.5
            metres = camera.distance_m(ground(centres)).reshape(part.height, part.width)
            values[:, metres > farthest] = np.nan
            return [values, np.where(np.isnan(values).all(axis=0), np.nan, metres)]

        source = frame if frame.is_picture else without_padding(run, frame)
        image = Warped(
            source, lambda pixels: camera.to_pixels(ground(pixels)), grid.extent, run.choice("RESAMPLING", Resampling)
        )
        write(run, Stack(grid, [image]), compute, [output, distance])
        if not output.has_data:
            raise ThermoError(tr("{name} has no data{where}: every pixel is nodata.", name=frame.name, where=""))
        return {}
