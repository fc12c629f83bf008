"""The images in which a mark is shown, and pictures and profiles from them. No file is kept open."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from qgis.core import (
    Qgis,
    QgsMapLayer,
    QgsProject,
    QgsProviderRegistry,
    QgsRasterLayer,
    QgsRasterProjector,
)
from qgis.PyQt.QtGui import QImage

from ...algorithms.anomalies.merging.agreement import KEYS
from ...algorithms.errors import ThermoError
from ...algorithms.profiles import Series
from ...algorithms.translation import tr
from ...geodata.formats.survey_folder import DSM, PHOTO, read_manifest
from ...geodata.formats.survey_settings import Settings, read_settings
from ...geodata.rasters.raster import Raster, RasterSource
from ...geodata.vectors.transects import sample_raster
from ...processing_provider.inputs import raster_source
from ...processing_provider.loaded_results import layers_of
from ..layer_names import distinct_names, is_enhanced
from .view import View

_PICTURE_PX = 128
# The stretch is found from every so many pixels. It is odd, so that no column is missed.
_THINNING = 7
# Each picture is stretched between these percentiles of what it shows.
_STRETCH = (0.5, 99.5)
# How finely an image's edge is followed. It divides the picture's side.
_EDGE_STEP_PX = 4
_MOST_SAMPLES = 200


@dataclass(frozen=True)
class Source:
    """`layer_id` is empty for a file of the survey that the project lacks. `key` is as in the marks' `image`."""

    title: str
    path: str
    layer_id: str = ""
    key: str = ""
    usual: bool = True


def file_of(layer: QgsMapLayer) -> Path | None:
    path = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source()).get("path")
    return Path(path) if isinstance(path, str) and path else None


def _survey_images(folder: Path | None) -> dict[str, tuple[str, str]]:
    """Each one's file and title, by its key."""
    try:
        manifest = read_manifest(folder) if folder else None
    except ThermoError:  # The marks can be reviewed all the same.
        manifest = None
    further = [each for each in manifest.images if each.key not in KEYS] if manifest else []
    return {
        "day": ("day_corrected.tif", tr("Day")),
        "night": ("night_corrected.tif", tr("Night")),
        "difference": ("difference.tif", tr("Difference")),
        "ati": ("ati.tif", tr("ATI")),
        "albedo": ("albedo_aligned.tif", tr("Albedo")),
        "day_remainder": ("day_remainder.tif", tr("Less surface")),
        **{each.key: (each.file, each.title) for each in further},
    }


def survey_folder(marks: QgsMapLayer) -> Path | None:
    path = file_of(marks)
    if path and any((path.parent / name).is_file() for name, _ in _survey_images(path.parent).values()):
        return path.parent
    return None


def sources_for(marks: QgsMapLayer) -> list[Source]:
    """The survey's images and then the project's. Other results in the folder mostly repeat those, so are unusual."""
    project, folder, sources = QgsProject.instance(), survey_folder(marks), []
    listed = set()
    for key, (name, title) in _survey_images(folder).items():
        if folder and (folder / name).is_file():
            ids = [layer.id() for layer in layers_of(project, folder / name)]
            # One band of the photo would repeat the photo itself.
            sources.append(Source(title, str(folder / name), ids[0] if ids else "", key, usual=key != "photo"))
            listed.update(ids)
    layers = [node.layer() for node in project.layerTreeRoot().findLayers()]
    layers = [each for each in layers if isinstance(each, QgsRasterLayer) and each.providerType() == "gdal"]
    for source in _context(folder) if folder else ():
        sources.append(source)
        listed.add(source.layer_id)
    layers = [each for each in layers if each.id() not in listed]
    for layer, title in zip(layers, distinct_names(layers)):
        path = file_of(layer)
        is_result = path is not None and path.parent == folder and path.stem in ("cover", "night_remainder")
        repeats = is_result or (folder is not None and is_enhanced(layer))
        if all(source.path != layer.source() for source in sources):
            sources.append(Source(title, layer.source(), layer.id(), usual=not repeats))
    return sources


def _context(folder: Path) -> list[Source]:
    """The folder's copies of the photo and the surface model. They are unusual where the project has the original."""
    project, settings, sources = QgsProject.instance(), read_settings(folder) or Settings(), []
    for key, name, title in (("PHOTO", PHOTO, tr("Colour orthophoto")), ("DSM", DSM, tr("Surface model (m)"))):
        ids, given = [layer.id() for layer in layers_of(project, folder / name)], str(settings.files.get(key, ""))
        has_original = any(layer.id() not in ids for layer in (layers_of(project, given) if given else ()))
        if (folder / name).is_file():
            sources.append(Source(title, str(folder / name), ids[0] if ids else "", usual=not has_original))
    return sources


def _bands(layer: Any) -> list[int]:
    """The three that it is drawn with, or one."""
    drawn = layer.renderer().usesBands() if layer is not None and layer.renderer() else []
    return list(drawn[:3] if len(drawn) >= 3 else drawn[:1]) or [1]


def picture(source: Source, view: View) -> QImage | None:
    """None where the image has nothing to show."""
    project = QgsProject.instance()
    layer = project.mapLayer(source.layer_id)
    provider = layer.dataProvider() if layer else QgsProviderRegistry.instance().createProvider("gdal", source.path)
    if provider is None or not provider.isValid():
        return None
    projector = QgsRasterProjector()
    projector.setInput(provider)
    projector.setCrs(layer.crs() if layer else provider.crs(), view.crs, project.transformContext())
    bands = [1, 2, 3] if layer is None and provider.bandCount() == 3 else _bands(layer)
    values = np.dstack([_values(projector.block(band, view.extent, _PICTURE_PX, _PICTURE_PX)) for band in bands])
    known = np.isfinite(values).all(axis=2)
    if not known.any():
        return None
    pixels = np.empty((_PICTURE_PX, _PICTURE_PX, 4), np.uint8)
    are_bytes = provider.dataType(1) == Qgis.DataType.Byte
    is_photo = len(bands) == 3 and (are_bytes or provider.colorInterpretationName(bands[0]) == "Red")
    levels = _true_colours(values, known, are_bytes=are_bytes) if is_photo else _levels(values, known)
    pixels[..., :3] = np.rint(255 * np.nan_to_num(levels).clip(0, 1))
    pixels[..., 3] = 255 * known
    return QImage(pixels.tobytes(), _PICTURE_PX, _PICTURE_PX, QImage.Format.Format_RGBA8888).copy()


def _levels(values: np.ndarray, known: np.ndarray) -> np.ndarray:
    """From 0 to 1. What departs from each band's usual value is stretched."""
    sample = values[known][::_THINNING]
    usual = np.median(sample, axis=0)
    low, high = np.percentile(sample - usual, _STRETCH)
    return np.asarray((values - usual - low) / (high - low or 1))


def _true_colours(values: np.ndarray, known: np.ndarray, *, are_bytes: bool) -> np.ndarray:
    """A photo of more bits is only made brighter or darker."""
    return np.asarray(values / (255 if are_bytes else np.percentile(values[known][::_THINNING], _STRETCH[1]) or 1))


def _values(block: Any) -> np.ndarray:
    shape = (_PICTURE_PX, _PICTURE_PX)
    if block is None or not block.isValid() or block.isEmpty() or not block.convert(Qgis.DataType.Float64):
        return np.full(shape, np.nan)
    values = np.frombuffer(bytes(block.data()), np.float64).reshape(shape).copy()
    if block.hasNoDataValue():
        with np.errstate(over="ignore"):  # Tags often round the lowest float32.
            values[values.astype(np.float32) == np.float32(block.noDataValue())] = np.nan
    elif block.hasNoData():
        # Beyond the edge of an image without a nodata value. QGIS tells it one pixel at a time, so few are asked.
        step = _EDGE_STEP_PX
        lattice = range(step // 2, _PICTURE_PX, step)
        missing = np.array([[block.isNoData(row, column) for column in lattice] for row in lattice])
        values[_widened(missing).repeat(step, axis=0).repeat(step, axis=1)] = np.nan
    return values


def _widened(cells: np.ndarray) -> np.ndarray:
    """By one cell, since what lies between two of them may be missing too."""
    padded = np.pad(cells, 1)
    return np.asarray(sliding_window_view(padded, (3, 3)).any(axis=(2, 3)))


def profile(source: Source, view: View) -> Series:
    layer = QgsProject.instance().mapLayer(source.layer_id)
    stored = raster_source(layer, "", layer) if layer else RasterSource(source.path, source.title)
    raster, line = Raster(stored, _bands(layer)[:1]), view.line
    series = sample_raster(raster, line, line.stations(max(raster.grid.pixel_size_m, line.length_m / _MOST_SAMPLES)))
    return Series(source.title, series.unit, "", series.distance_m, series.values, None)
