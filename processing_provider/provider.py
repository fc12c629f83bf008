"""The Processing provider."""

from __future__ import annotations

from qgis.core import QgsApplication, QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from .about import icon_path, version
from .align.coregister import Coregister
from .align.flight.algorithm import FlightMosaic
from .align.geocorrect.algorithm import Geocorrect
from .align.mosaic import Mosaic
from .align.project_frame import ProjectFrame
from .align.warp_by_gcps import WarpByGcps
from .calibrate.air_path_correction import AirPathCorrection
from .calibrate.albedo import Albedo
from .calibrate.apply_coefficients import ApplyCoefficients
from .calibrate.elc_reflectance import ElcReflectance
from .calibrate.elc_temperature import ElcTemperature
from .calibrate.emissivity import Emissivity
from .calibrate.flat_field import FlatField
from .calibrate.frame_temperature import FrameTemperature
from .calibrate.plate_calibration import PlateCalibration
from .calibrate.radiance_to_temperature import RadianceToTemperature
from .calibrate.reflectance_factor import ReflectanceFactor
from .enhance.composite import Composite
from .enhance.destripe import Destripe
from .enhance.directional_filter import DirectionalFilter
from .enhance.filter import SpatialFilter
from .enhance.pca import Pca
from .enhance.remove_surface import RemoveSurface
from .enhance.stretch import ContrastStretch
from .enhance.thermal_levels import ThermalLevels
from .ground.ground_regression import GroundRegression
from .ground.soil_logger import SoilLogger
from .ground.wet_soil import WetSoil
from .interpret.anomalies import Anomalies
from .interpret.export_marks import ExportMarks
from .interpret.profile import Profile
from .interpret.rerank import Rerank
from .interpret.survey.algorithm import Survey
from .interpret.survey.report import SurveyReport
from .interpret.trenches import Trenches
from .models import model_names, read_model
from .thermal_inertia.ati import Ati
from .thermal_inertia.physical import ThermalInertia

ALGORITHMS = (
    ElcTemperature,
    Coregister,
    WarpByGcps,
    ContrastStretch,
    SpatialFilter,
    DirectionalFilter,
    Pca,
    Composite,
    Destripe,
    RemoveSurface,
    ThermalLevels,
    Ati,
    Profile,
    Anomalies,
    Survey,
    ElcReflectance,
    ApplyCoefficients,
    FlatField,
    RadianceToTemperature,
    PlateCalibration,
    AirPathCorrection,
    FrameTemperature,
    Albedo,
    Emissivity,
    ProjectFrame,
    Mosaic,
    ThermalInertia,
    ReflectanceFactor,
    SoilLogger,
    GroundRegression,
    WetSoil,
    FlightMosaic,
    Geocorrect,
    Rerank,
    ExportMarks,
    SurveyReport,
    Trenches,
)


class Provider(QgsProcessingProvider):
    def id(self) -> str:
        return "thermoprospect"

    def name(self) -> str:
        return "ThermoProspect"

    def versionInfo(self) -> str:
        return version()

    def icon(self) -> QIcon:
        return QIcon(self.svgIconPath())

    def svgIconPath(self) -> str:
        return icon_path("thermoprospect")

    def supportedOutputRasterLayerExtensions(self) -> list[str]:
        return ["tif", "tiff"]

    def supportedOutputRasterLayerFormatAndExtensions(self) -> list[tuple[str, str]]:
        """QGIS 4 asks this instead: GDAL's driver, with each ending."""
        return [("GTiff", ending) for ending in self.supportedOutputRasterLayerExtensions()]

    def defaultRasterFileExtension(self) -> str:
        return "tif"

    def loadAlgorithms(self) -> None:
        for algorithm in ALGORITHMS:
            self.addAlgorithm(algorithm())
        if QgsApplication.processingRegistry().providerById(self.id()) is not None:
            self.add_models()

    def add_models(self) -> None:
        """Only once the provider is registered, since a model looks its steps up as it loads."""
        for key in model_names():
            self.addAlgorithm(read_model(key))
        self.algorithmsLoaded.emit()
