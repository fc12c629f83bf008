"""Pictures of rasters, north up, with a scale bar and a north arrow."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from matplotlib.axes import Axes
from matplotlib.image import AxesImage
from matplotlib.patches import Rectangle
from matplotlib.patheffects import withStroke
from matplotlib.transforms import Affine2D

from ..algorithms.images import Image, MapFunction, Window, assemble, shrunk
from ..algorithms.translation import tr

NO_DATA = "#e3ecdc"
HALO = [withStroke(linewidth=2.5, foreground="white")]


def read_shrunk(
    image: Image, window: Window, map_function: MapFunction, side: int = 700
) -> tuple[np.ndarray, tuple[int, int, int, int]]:
    """The window, shrunk to fit a figure, and its extent for `imshow`."""
    k = -(-max(window.width, window.height) // side)
    small = Window(window.x // k, window.y // k, max(window.width // k, 1), max(window.height // k, 1))
    values = assemble(shrunk(image, k), small, small.tiles(small.width, max(256 // k, 1)), map_function)[0]
    return values, (small.x * k, (small.x + small.width) * k, (small.y + small.height) * k, small.y * k)


@dataclass(frozen=True)
class MapFrame:
    """`matrix` takes pixels to lengths in `unit`, east and north. `has_north` is false without a CRS."""

    matrix: np.ndarray
    unit: str
    has_north: bool

    @property
    def pixel_size(self) -> float:
        return float(np.sqrt(abs(np.linalg.det(self.matrix))))

    def place(self, pixels: np.ndarray) -> np.ndarray:
        return pixels @ self.matrix.T

    def aspect(self, window: Window) -> float:
        """Height over width."""
        width, height = np.ptp(self.place(window.lattice(2)), axis=0)
        return float(height / width)

    def show(
        self, axes: Axes, picture: tuple[np.ndarray, tuple[int, int, int, int]], colours: str, clip_percent: float = 2
    ) -> AxesImage:
        """Draw what `read_shrunk` gave."""
        values, extent = picture
        known = values[~np.isnan(values)]
        low, high = np.percentile(known, [clip_percent, 100 - clip_percent]) if known.size else (0, 1)
        turn = Affine2D.from_values(*self.matrix.T.ravel(), 0, 0) + axes.transData
        drawn = axes.imshow(
            values, cmap=colours, vmin=low, vmax=high, extent=extent, transform=turn, interpolation="nearest"
        )
        east, north = self.place(np.array([(x, y) for x in extent[:2] for y in extent[2:]], float)).T
        axes.set_facecolor(NO_DATA)
        axes.set(xlim=(east.min(), east.max()), ylim=(north.min(), north.max()), xticks=[], yticks=[])
        return drawn

    def furnish(self, axes: Axes, size: float = 9) -> None:
        """Add the scale bar and the north arrow."""
        (west, east), (south, north) = axes.get_xlim(), axes.get_ylim()
        span = max(east - west, 0.5 * (north - south))
        most, margin = 0.3 * (east - west), 0.03 * span
        power = 10 ** np.floor(np.log10(most))
        length = max(step * power for step in (1, 2, 5) if step * power <= most * 1.001)
        thickness = margin * 0.3 * (9 / size) ** 3
        for half, colour in enumerate(("black", "white")):
            corner = (west + margin + half * length / 2, south + margin)
            axes.add_patch(Rectangle(corner, length / 2, thickness, fc=colour, ec="black", lw=0.6, zorder=5))
        label = f"{length / 1000:g} km" if self.unit == "m" and length >= 1000 else f"{length:g} {self.unit}"
        axes.text(west + margin, south + margin + 1.4 * thickness, label, size=size, va="bottom", path_effects=HALO)
        if self.has_north:
            arrow = axes.annotate(
                tr("N"),
                (east - 1.6 * margin, north - margin),
                (0, -3.4 * size),
                textcoords="offset points",
                ha="center",
                va="center",
                size=size,
                weight="bold",
                arrowprops={
                    "arrowstyle": "simple",
                    "mutation_scale": 2 * size,
                    "fc": "black",
                    "ec": "white",
                    "lw": 0.7,
                },
            )
            arrow.set_path_effects(HALO)
