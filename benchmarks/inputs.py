"""Synthetic files for the benchmarks, written a strip at a time and kept for later runs."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path

import numpy as np
from osgeo import gdal, ogr, osr

WEST, NORTH, PIXEL = 607000.0, 5829000.0, 0.5
LAYOUTS = {
    "tiled": ["TILED=YES"],
    "striped": [],
    "compressed": ["TILED=YES", "COMPRESS=DEFLATE", "ZLEVEL=1", "PREDICTOR=3"],
    "striped and compressed": ["COMPRESS=LZW"],
}
_LEVELS = np.random.default_rng(0).normal(size=(12, 1024, 1024)).astype(np.float32)
_NOISE = np.random.default_rng(1).normal(0, 0.12, 2**24).astype(np.float32)


def _crs() -> osr.SpatialReference:
    reference = osr.SpatialReference()
    reference.ImportFromEPSG(32630)
    return reference


def ground(kind: int, x: np.ndarray, y: np.ndarray) -> np.ndarray:
    """Crooked patches of about 60 pixels, whose values in one kind of image say nothing of those in another."""
    u, v = x + 14 * np.sin(y / 37) + 23 * np.sin(y / 113), y + 12 * np.sin(x / 43) + 25 * np.sin(x / 131)
    values = _LEVELS[kind][(v / 60 + 5).astype(np.int32) % 1024, (u / 60 + 5).astype(np.int32) % 1024]
    start = np.random.default_rng([kind, int(y.min()) + 100]).integers(_NOISE.size - values.size)
    return values + _NOISE[start : start + values.size].reshape(values.shape)


def misplaced(x: np.ndarray, y: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The place that a night pixel shows."""
    return x + 21 + 3 * np.sin(y / 700), y - 14 + 3 * np.cos(x / 900)


class Inputs:
    """Square rasters of one `side` and `layout`. Each path is made when it is first asked for."""

    def __init__(self, folder: Path, side: int, layout: str = "tiled", pixel_m: float = PIXEL) -> None:
        name = f"{side} {layout}" if pixel_m == PIXEL else f"{side} {layout} {pixel_m:g} m"
        self.folder, self.side, self.layout, self.pixel_m = folder / name, side, layout, pixel_m
        self.folder.mkdir(parents=True, exist_ok=True)

    def _raster(self, name: str, bands: int, values: Callable[..., np.ndarray], side: int = 0) -> str:
        path, side = self.folder / f"{name}.tif", side or self.side
        if not path.exists():
            options = [*LAYOUTS[self.layout], "BIGTIFF=IF_SAFER"]
            dataset = gdal.GetDriverByName("GTiff").Create(f"{path}.part", side, side, bands, gdal.GDT_Float32, options)
            dataset.SetGeoTransform((WEST, self.pixel_m, 0, NORTH, 0, -self.pixel_m))
            dataset.SetSpatialRef(_crs())
            for top in range(0, side, 256):
                x, y = np.arange(side, dtype="f4"), np.arange(top, min(top + 256, side), dtype="f4")[:, None]
                for band in range(bands):
                    dataset.GetRasterBand(band + 1).WriteArray(values(band, x, y), 0, top)
                dataset.FlushCache()
            dataset = None
            Path(f"{path}.part").rename(path)
        return str(path)

    @property
    def day(self) -> str:
        return self._raster("day", 1, lambda _, x, y: 30 + 2 * ground(0, x, y))

    @property
    def with_stripes(self) -> str:
        """Tramlines of 0.5 K every 24 pixels, at a slant."""
        return self._raster(
            "stripes", 1, lambda _, x, y: 30 + 2 * ground(0, x, y) + 0.5 * (np.sin((x + 0.3 * y) * np.pi / 12) > 0.9)
        )

    @property
    def night(self) -> str:
        return self._raster("night", 1, lambda _, x, y: 12 + ground(1, *misplaced(x, y)))

    def later(self, number: int) -> str:
        """A thermal image of another date."""
        return self._raster(f"date {number}", 1, lambda _, x, y: 20 + ground(2 + number, *misplaced(x, y)))

    @property
    def cube(self) -> str:
        """Eleven bands of half the side."""
        return self._raster("cube", 11, lambda band, x, y: 0.3 + 0.04 * ground(band, x, y), self.side // 2)

    @property
    def two_bands(self) -> str:
        return self._raster("two", 2, lambda band, x, y: 0.2 + 0.02 * ground(2 + band, x, y))

    @property
    def two_bands_later(self) -> str:
        return self._raster("later", 2, lambda band, x, y: 0.2 + 0.02 * ground(4 + band, x, y))

    def text(self, name: str, content: str) -> str:
        (self.folder / name).write_text(content)
        return str(self.folder / name)

    def control_points(self) -> list[tuple[float, float, float, float]]:
        """A hundred: column and row in the night image, east and north."""
        x, y = np.random.default_rng(2).uniform(0.02, 0.98, (2, 100)) * self.side
        u, v = misplaced(x, y)
        return list(
            zip(x.tolist(), y.tolist(), (WEST + u * self.pixel_m).tolist(), (NORTH - v * self.pixel_m).tolist())
        )

    @property
    def gcps(self) -> str:
        rows = [
            f"{e},{n},{WEST + x * self.pixel_m},{NORTH - y * self.pixel_m},1" for x, y, e, n in self.control_points()
        ]
        return self.text("night.points", "\n".join(["mapX,mapY,sourceX,sourceY,enable", *rows]))

    @property
    def targets(self) -> str:
        dataset, rows = gdal.Open(self.day), ["x,y,value,name"]
        for x, y in np.random.default_rng(3).integers(0, self.side // 2, (12, 2)).tolist():
            value = dataset.ReadAsArray(x, y, 1, 1).item()
            rows.append(
                f"{WEST + (x + 0.5) * self.pixel_m},{NORTH - (y + 0.5) * self.pixel_m},{value},{'ab'[value > 30]}"
            )
        return self.text("targets.csv", "\n".join(rows))

    def fields(self, side: int = 0) -> str:
        """Two hundred, 20 by 10, slanted."""
        size = (side or self.side) * self.pixel_m
        path = self.folder / f"fields {side}.gpkg"
        if not path.exists():
            store = ogr.GetDriverByName("GPKG").CreateDataSource(str(path))
            layer = store.CreateLayer("fields", _crs(), ogr.wkbPolygon)
            for row, column in np.ndindex(10, 20):
                corners = np.array([(0.1, 0.02), (0.98, 0.04), (0.9, 0.98), (0.02, 0.96), (0.1, 0.02)]) + (column, row)
                ring = ", ".join(f"{WEST + x * size / 20} {NORTH - y * size / 10}" for x, y in corners)
                feature = ogr.Feature(layer.GetLayerDefn())
                feature.SetGeometry(ogr.CreateGeometryFromWkt(f"POLYGON (({ring}))"))
                layer.CreateFeature(feature)
        return str(path)
