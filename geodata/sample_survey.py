"""The synthetic sample survey as files."""

from __future__ import annotations

from pathlib import Path

import numpy as np
from osgeo import gdal, gdal_array, ogr

from ..algorithms.images import Window
from ..algorithms.synthetic import landscape, later_visits
from ..algorithms.synthetic.survey import DAY_TIME, NIGHT_TIME, WAVELENGTHS_UM, Survey, simulate_survey
from .crs import parse_crs, spatial_reference
from .gdal_errors import checked
from .rasters.grid import Grid
from .staging import cannot_write, write_text

_ORIGIN = (607000.0, 5829000.0)
_NOTE = "Synthetic ThermoProspect sample survey. It shows no real place."


def write_sample_survey(folder: Path) -> None:
    """Write the survey into an existing folder: the crew's files, and the truth in those named `truth_*`."""
    survey = simulate_survey()
    size = landscape.PIXEL_M
    grid = Grid(*landscape.SHAPE[::-1], (_ORIGIN[0], size, 0, _ORIGIN[1], 0, -size), parse_crs("EPSG:32630"))
    colours = [
        (name, {"wavelength": str(wavelength), "wavelength_units": "Micrometers"})
        for name, wavelength in zip(("Blue", "Green", "Red", "Near infrared"), WAVELENGTHS_UM)
    ]
    truths = ("Day temperature, °C", "Night temperature, °C", "Thermal inertia, J m⁻² K⁻¹ s^-½", "Albedo")
    truth = np.array([survey.day_c, survey.night_c, survey.inertia, survey.albedo], np.float32)
    with checked(lambda reason: cannot_write(folder, reason)):
        _raster(folder / "day_raw.tif", grid, survey.day_counts, [("Day counts", {"time": DAY_TIME})])
        _raster(folder / "night_raw.tif", grid, survey.night_counts, [("Night counts", {"time": NIGHT_TIME})])
        _raster(folder / "multispectral.tif", grid, survey.reflectance.astype(np.float32), colours)
        _raster(folder / "dsm.tif", grid, survey.dsm_m, [("Surface height, m", {})])
        _raster(folder / "photo.tif", grid, survey.photo, [(name, {}) for name in ("Red", "Green", "Blue")])
        _raster(folder / "truth_ground.tif", grid, truth, [(name, {}) for name in truths])
        _later_visits(folder, grid, survey)
        _vector(folder / "fields.gpkg", grid, ogr.wkbPolygon, _fields(grid))
        _vector(folder / "truth_features.gpkg", grid, ogr.wkbLineString, _features())
    rows = [
        f"{name},{_ORIGIN[0] + x:.2f},{_ORIGIN[1] - y:.2f},{day:.1f},{night:.1f}"
        for name, (x, y, day, night) in survey.targets.items()
    ]
    write_text(str(folder / "targets.csv"), "\n".join(["name,easting,northing,day_c,night_c", *rows, ""]))
    _spectra(folder / "target_spectra.csv", survey)


def _later_visits(folder: Path, grid: Grid, survey: Survey) -> None:
    def placed(values: np.ndarray, east: float, south: float, size: float) -> Grid:
        return Grid(values.shape[1], len(values), (_ORIGIN[0] + east, size, 0, _ORIGIN[1] - south, 0, -size), grid.crs)

    august, (east, south) = later_visits.august_c(survey), later_visits.AUGUST_OFF_M
    flown = placed(august, later_visits.AUGUST_WEST_M + east, south, landscape.PIXEL_M)
    _raster(folder / "august.tif", flown, august, [("Temperature", {"time": later_visits.AUGUST_TIME, "units": "°C"})])
    readings = later_visits.resistance_ohm()
    walked = placed(readings, *later_visits.RESISTANCE_BOX_M[:2], 1)
    _raster(folder / "resistance.tif", walked, readings, [("Earth resistance", {"units": "ohm"})])
    deep = [
        ("deep wall", ogr.CreateGeometryFromWkt(f"LINESTRING ({_line(np.array(w))})")) for w in landscape.DEEP_WALLS
    ]
    _vector(folder / "truth_deep_features.gpkg", grid, ogr.wkbLineString, deep)


def _spectra(path: Path, survey: Survey) -> None:
    """As a field spectrometer would give them: straight lines through each target's reflectance in the four bands."""
    nanometres = np.arange(400, 910, 10)
    columns = [nanometres]
    for x, y, _, _ in survey.targets.values():
        spot = Window.about((x / landscape.PIXEL_M, y / landscape.PIXEL_M), 2).within(Window(0, 0, 0, 0))
        columns.append(np.interp(nanometres / 1000, WAVELENGTHS_UM, survey.reflectance[spot].mean(axis=(1, 2))))
    rows = [",".join(f"{value:.4g}" for value in row) for row in np.column_stack(columns)]
    write_text(str(path), "\n".join([",".join(["wavelength_nm", *survey.targets]), *rows, ""]))


def _raster(path: Path, grid: Grid, values: np.ndarray, bands: list[tuple[str, dict[str, str]]]) -> None:
    source = gdal_array.OpenArray(values)
    source.SetGeoTransform(grid.transform)
    source.SetProjection(grid.crs)
    source.SetMetadata({"TIFFTAG_IMAGEDESCRIPTION": _NOTE})
    for number, (name, metadata) in enumerate(bands, 1):
        band = source.GetRasterBand(number)
        band.SetDescription(name)
        band.SetMetadata(metadata)
        if values.dtype == np.uint16:
            band.SetNoDataValue(0)
    gdal.GetDriverByName("GTiff").CreateCopy(str(path), source, options=["TILED=YES", "COMPRESS=DEFLATE"])


def _vector(path: Path, grid: Grid, kind: int, shapes: list[tuple[str, ogr.Geometry]]) -> None:
    path.unlink(missing_ok=True)
    store = ogr.GetDriverByName("GPKG").CreateDataSource(str(path))
    layer = store.CreateLayer(path.stem, spatial_reference(grid.crs), kind, [f"DESCRIPTION={_NOTE}"])
    layer.CreateField(ogr.FieldDefn("name", ogr.OFTString))
    for name, shape in shapes:
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetField("name", name)
        feature.SetGeometry(shape)
        layer.CreateFeature(feature)


def _line(plan: np.ndarray) -> str:
    """WKT coordinates on the map for a line on the plan, with enough vertices to bend."""
    steps = np.linspace(0, len(plan) - 1, (len(plan) - 1) * max(100 // len(plan), 1) + 1)
    dense = np.column_stack([np.interp(steps, np.arange(len(plan)), axis) for axis in plan.T])
    return ", ".join(f"{_ORIGIN[0] + x:.2f} {_ORIGIN[1] - y:.2f}" for x, y in landscape.to_ground(dense))


def _fields(grid: Grid) -> list[tuple[str, ogr.Geometry]]:
    """Drawn 4 m inside the hedges, as a user would."""
    corners = grid.to_map(grid.extent.lattice(2)[[0, 1, 3, 2, 0]])
    frame = ogr.CreateGeometryFromWkt(f"POLYGON (({', '.join(f'{x} {y}' for x, y in corners)}))")
    fields = []
    for name, _, bounds in landscape.FIELDS:
        box = np.add(bounds, (4, 4, -4, -4))[[0, 1, 2, 1, 2, 3, 0, 3, 0, 1]].reshape(-1, 2)
        fields.append((name, ogr.CreateGeometryFromWkt(f"POLYGON (({_line(box)}))").Intersection(frame)))
    return fields


def _features() -> list[tuple[str, ogr.Geometry]]:
    turn = np.linspace(0, 2 * np.pi, 49)
    circle = np.column_stack([np.cos(turn), np.sin(turn)])
    plans = [("ditch", np.array(line)) for line in landscape.DITCHES]
    plans += [("wall", np.array(line)) for line in landscape.WALLS]
    plans += [("ring ditch", radius * circle + (u, v)) for u, v, radius in landscape.RING_DITCHES]
    plans += [("shaft", radius * circle + (u, v)) for u, v, radius in landscape.SHAFTS]
    return [(name, ogr.CreateGeometryFromWkt(f"LINESTRING ({_line(plan)})")) for name, plan in plans]
