"""Making and reading inputs, without QGIS. Relative paths are in the test's own empty folder."""

import os
from pathlib import Path

import numpy as np
from osgeo import gdal, gdal_array, ogr, osr

UTM = "EPSG:32630"
WEST, NORTH = 607000.0, 5829000.0
METRE_GRID = (WEST, 1, 0, NORTH, 0, -1)


def srs(crs):
    reference = osr.SpatialReference()
    reference.SetFromUserInput(crs)
    reference.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return reference


def reproject(points, source, target):
    moved = osr.CoordinateTransformation(srs(source), srs(target)).TransformPoints(np.asarray(points, float).tolist())
    return np.array(moved)[:, :2]


def on_map(pixels, size=1):
    return np.asarray(pixels, float) * (size, -size) + (WEST, NORTH)


def raster(
    name,
    values,
    transform=METRE_GRID,
    crs=UTM,
    *,
    nodata=None,
    unit=None,
    scale=None,
    offset=None,
    alpha=False,
    driver="GTiff",
    options=(),
):
    """`transform=None` leaves it without georeferencing; `alpha` marks the last band."""
    values = np.asarray(values)
    source = gdal.GetDriverByName("MEM").CreateCopy("", gdal_array.OpenArray(np.ascontiguousarray(values)))
    if transform:
        source.SetGeoTransform(transform)
        if crs:
            source.SetSpatialRef(srs(crs))
    for number in range(1, source.RasterCount + 1):
        band = source.GetRasterBand(number)
        for setter, value in (
            (band.SetNoDataValue, nodata),
            (band.SetUnitType, unit),
            (band.SetScale, scale),
            (band.SetOffset, offset),
        ):
            if value is not None:
                setter(value)
    if alpha:
        band.SetColorInterpretation(gdal.GCI_AlphaBand)
    gdal.GetDriverByName(driver).CreateCopy(os.path.abspath(name), source, options=list(options))
    return os.path.abspath(name)


def read(path):
    return gdal.Open(str(path)).ReadAsArray()


def read_masked(path):
    """The first band with its scale applied and NaN for nodata."""
    dataset = gdal.Open(str(path))
    band = dataset.GetRasterBand(1)
    return np.where(band.GetMaskBand().ReadAsArray(), band.ReadAsArray() * float(band.GetScale() or 1), np.nan)


def vector(name, rows, crs=UTM):
    """A GeoPackage from (WKT, attributes) pairs."""
    store = ogr.GetDriverByName("GPKG").CreateDataSource(os.path.abspath(name))
    layer = store.CreateLayer("layer", srs(crs), ogr.CreateGeometryFromWkt(rows[0][0]).GetGeometryType())
    for key, value in rows[0][1].items():
        layer.CreateField(ogr.FieldDefn(key, ogr.OFTString if isinstance(value, str) else ogr.OFTReal))
    for wkt, attributes in rows:
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetGeometry(ogr.CreateGeometryFromWkt(wkt))
        for key, value in attributes.items():
            feature.SetField(key, value)
        layer.CreateFeature(feature)
    return os.path.abspath(name)


def box(left, top, right, bottom, crs=UTM):
    """WKT for a rectangle given in pixels of the metre grid."""
    corners = on_map([(left, top), (right, top), (right, bottom), (left, bottom), (left, top)])
    return f"POLYGON (({', '.join(f'{x} {y}' for x, y in reproject(corners, UTM, crs))}))"


def text_file(name, text, encoding="utf-8"):
    Path(name).write_bytes(text.encode(encoding))
    return os.path.abspath(name)


def points_file(name, destination, source, crs=None):
    head = f"#CRS: {srs(crs).ExportToWkt()}\n" if crs else ""
    rows = "".join(f"{a},{b},{c},{d},1,0,0,0\n" for a, b, c, d in np.hstack([destination, source]).tolist())
    return text_file(name, f"{head}mapX,mapY,sourceX,sourceY,enable,dX,dY,residual\n{rows}")


class Silence:
    """The feedback of a job that nobody watches."""

    def isCanceled(self):
        return False

    def setProgress(self, message):
        pass

    pushInfo = pushWarning = setProgress
