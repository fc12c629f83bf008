"""Short ways to declare parameters. Each takes its key, its label and its help."""

from __future__ import annotations

from enum import IntEnum
from typing import Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingParameterBand,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterCrs,
    QgsProcessingParameterDefinition as Parameter,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterFile,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterFolderDestination,
    QgsProcessingParameterMultipleLayers,
    QgsProcessingParameterNumber,
    QgsProcessingParameterPoint,
    QgsProcessingParameterRasterDestination,
    QgsProcessingParameterRasterLayer,
    QgsProcessingParameterString,
)

from ..algorithms.translation import tr
from ..algorithms.units import Unit
from ..geodata.text.numerals import DecimalMark


def _helped(parameter: Parameter, help_text: str) -> Parameter:
    parameter.setHelp(help_text)
    return parameter


def advanced(*parameters: Parameter) -> tuple[Parameter, ...]:
    for parameter in parameters:
        parameter.setFlags(parameter.flags() | Parameter.Flag.FlagAdvanced)
    return parameters


def raster(key: str, label: str, help_text: str, *, optional: bool = False) -> Parameter:
    return _helped(QgsProcessingParameterRasterLayer(key, label, optional=optional), help_text)


def rasters(key: str, label: str, help_text: str, *, optional: bool = False) -> Parameter:
    kind = QgsProcessing.SourceType.TypeRaster
    return _helped(QgsProcessingParameterMultipleLayers(key, label, kind, optional=optional), help_text)


def band(key: str, label: str, parent: str) -> Parameter:
    # Optional, because QGIS 3.22 rejects a call that leaves out a required band even though it has a default.
    return _helped(
        QgsProcessingParameterBand(key, label, 1, parent, True), tr("Give the number of the band, counted from 1.")
    )


def choice(key: str, label: str, help_text: str, options: type[IntEnum], default: int = 0) -> Parameter:
    """The options are the members of an enumeration that gives each a `label`."""
    members: list[Any] = list(options)
    labels = [member.label for member in members]
    return _helped(QgsProcessingParameterEnum(key, label, labels, defaultValue=int(default)), help_text)


def choices(key: str, label: str, help_text: str, options: type[IntEnum]) -> Parameter:
    """Any of the members, and all by default."""
    members: list[Any] = list(options)
    labels, every = [member.label for member in members], [int(member) for member in members]
    return _helped(QgsProcessingParameterEnum(key, label, labels, True, every, optional=True), help_text)


def unit(key: str, label: str) -> Parameter:
    help_text = tr(
        "Automatic reads the unit from the file's metadata. If there is none, it judges by the range of the "
        "values. The log says which unit it chose."
    )
    return choice(key, label, help_text, Unit)


def number(
    key: str,
    label: str,
    help_text: str,
    default: float | None,
    low: float,
    high: float,
    *,
    whole: bool = False,
    required: bool = False,
    decimals: int = 3,
) -> Parameter:
    """Optional if it has no default and is not `required`."""
    kind = QgsProcessingParameterNumber.Type.Integer if whole else QgsProcessingParameterNumber.Type.Double
    parameter = QgsProcessingParameterNumber(key, label, kind, default, default is None and not required, low, high)
    if not whole:
        parameter.setMetadata({"widget_wrapper": {"decimals": decimals}})
    if required and default is None:
        # A dialog cannot show a required number as empty, and 0 °C looks real. `Run.number` takes `low` as unset.
        parameter.setGuiDefaultValueOverride(low)
    return _helped(parameter, help_text)


def text(key: str, label: str, help_text: str, default: str | None = None, *, required: bool = False) -> Parameter:
    """Optional if it has no default and is not `required`."""
    return _helped(
        QgsProcessingParameterString(key, label, default, optional=default is None and not required), help_text
    )


def paragraphs(key: str, label: str, help_text: str) -> Parameter:
    """Optional text of several lines."""
    return _helped(QgsProcessingParameterString(key, label, None, True, True), help_text)


def flag(key: str, label: str, help_text: str, *, default: bool = False) -> Parameter:
    return _helped(QgsProcessingParameterBoolean(key, label, default), help_text)


def point(key: str, label: str, help_text: str) -> Parameter:
    return _helped(QgsProcessingParameterPoint(key, label), help_text)


def crs(key: str, label: str, help_text: str) -> Parameter:
    return _helped(QgsProcessingParameterCrs(key, label, optional=True), help_text)


def file(key: str, label: str, help_text: str, file_filter: str, *, optional: bool = False) -> Parameter:
    # Without the second filter QGIS refuses any other ending, and folders.
    kinds = f"{file_filter};;{tr('All files')} (*)"
    return _helped(QgsProcessingParameterFile(key, label, optional=optional, fileFilter=kinds), help_text)


def folder(key: str, label: str, help_text: str, *, optional: bool = False) -> Parameter:
    kind = QgsProcessingParameterFile.Behavior.Folder
    return _helped(QgsProcessingParameterFile(key, label, kind, optional=optional), help_text)


def features(key: str, label: str, help_text: str, *kinds: Any, optional: bool = False) -> Parameter:
    """A layer of these `QgsProcessing.SourceType` kinds, or else any, one without geometry included."""
    return _helped(
        QgsProcessingParameterFeatureSource(
            key, label, list(kinds or [QgsProcessing.SourceType.TypeVector]), optional=optional
        ),
        help_text,
    )


def column(key: str, label: str, help_text: str, parent: str, *, optional: bool = False) -> Parameter:
    return _helped(QgsProcessingParameterField(key, label, None, parent, optional=optional), help_text)


def mask(help_text: str | None = None) -> Parameter:
    types = [QgsProcessing.SourceType.TypeVectorPolygon]
    return _helped(
        QgsProcessingParameterFeatureSource("MASK", tr("Mask"), types, optional=True),
        help_text
        or tr("Give polygons in any CRS. Pixels outside them become nodata, and are left out of all statistics."),
    )


def mask_and_per_feature(help_text: str | None = None, *, default: bool = False) -> list[Parameter]:
    help_text = help_text or tr("Each polygon then gets its own statistics, which brings out faint marks in a field.")
    return [mask(), flag("PER_FEATURE", tr("Treat each polygon of the mask on its own"), help_text, default=default)]


def decimal_mark() -> Parameter:
    help_text = tr(
        "You need this only if a table does not show whether a number such as 1,234 is above or below a thousand."
    )
    return choice("DECIMAL_MARK", tr("Decimal mark"), help_text, DecimalMark)


def raster_output(
    key: str, label: str, help_text: str, *, optional: bool = False, by_default: bool = False
) -> Parameter:
    return _helped(
        QgsProcessingParameterRasterDestination(key, label, None, optional, by_default or not optional), help_text
    )


def layer_output(key: str, label: str, help_text: str, kind: Any, *, optional: bool = True) -> Parameter:
    """`kind` is a `QgsProcessing.SourceType`."""
    return _helped(QgsProcessingParameterFeatureSink(key, label, kind, None, optional, not optional), help_text)


def file_output(key: str, label: str, help_text: str, file_filter: str) -> Parameter:
    return _helped(QgsProcessingParameterFileDestination(key, label, file_filter, None, True, False), help_text)


def folder_output(key: str, label: str, help_text: str, *, optional: bool = False) -> Parameter:
    return _helped(QgsProcessingParameterFolderDestination(key, label, None, optional, not optional), help_text)


def report(help_text: str) -> Parameter:
    return file_output("REPORT", tr("Report"), help_text, tr("HTML files") + " (*.html)")
