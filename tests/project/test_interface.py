"""Ids, keys and option orders that users' models and scripts rely on. Entries may be added, never changed."""

import pytest
from qgis.core import QgsApplication

UNITS = ["Automatic", "Celsius", "Kelvin", "Fahrenheit", "Centikelvin", "Tenths", "Landsat", "0.04", "0.01"]
DECIMALS = {"DECIMAL_MARK": ["Automatic", "Point", "Comma"]}
RESAMPLING = {"RESAMPLING": ["Bilinear", "Nearest", "Cubic"]}
DATES = {"DATE_ORDER": ["Automatic", "Day", "Month", "Year"]}
WARPING = {
    "MODEL": ["Automatic", "Shift", "Similarity", "Affine", "Second order", "Third order", "Thin-plate spline"],
    **RESAMPLING,
    "GCP_SOURCE": ["Automatic", "Map units", "Pixels"],
    **DECIMALS,
}
STRETCHES = {"METHOD": ["Linear", "Percent", "Gaussian", "Equalise", "Local"]}
SENSORS = {
    "SENSOR": ["From the image", "Daedalus", "Landsat 7", "Landsat 8", "Parrot", "Mica", "Mica", "DJI P4", "DJI M"]
}
SOUGHT = {
    "SHAPES": ["Pit", "Ring", "Line", "Other"],
    "SIGN": ["Either", "Warmer", "Cooler"],
    "ORDER": ["Priority", "Score"],
    "SEARCH": ["Best", "Filters alone"],
}
RELEASED = {
    "elctemperature": (
        "INPUT TARGETS VALUE_FIELD RADIUS BAND NAME_FIELD X_FIELD Y_FIELD TARGETS_CRS DECIMAL_MARK MASK",
        {"VALUE_UNIT": UNITS, **DECIMALS},
        "OUTPUT REPORT GAIN OFFSET RMSE LOO_RMSE TARGET_COUNT",
    ),
    "coregister": (
        "REFERENCE MOVING GCPS REFERENCE_BAND MOVING_BAND GCP_CRS",
        WARPING,
        "OUTPUT TIE_POINTS GCPS_OUTPUT REPORT TIE_COUNT RMSE COVERAGE MODEL_USED",
    ),
    "warpbygcps": ("MOVING GCPS REFERENCE GCP_CRS", WARPING, "OUTPUT RMSE MODEL_USED"),
    "stretch": ("INPUT BAND PERCENT WINDOW MIN_VALUE MAX_VALUE MASK PER_FEATURE", STRETCHES, "OUTPUT"),
    "composite": ("RED GREEN BLUE RED_BAND GREEN_BAND BLUE_BAND PERCENT WINDOW MASK PER_FEATURE", STRETCHES, "OUTPUT"),
    "filter": ("INPUT BAND SIZE MASK PER_FEATURE", {"METHOD": ["Low pass", "High pass", "Median"]}, "OUTPUT"),
    "directionalfilter": ("INPUT BAND ANGLES SIZE MASK PER_FEATURE", {}, "OUTPUT COMBINED"),
    "pca": (
        "INPUTS EXCLUDE COMPONENTS MASK PER_FEATURE",
        {"MATRIX": ["Covariance", "Correlation"]},
        "OUTPUT LOADINGS REPORT COMPONENT_COUNT",
    ),
    "destripe": (
        "INPUT BAND ANGLE MASK PER_FEATURE",
        {"REMOVE": ["Drift and stripes", "Stripes only", "Drift only"]},
        "OUTPUT REMOVED ANGLE_USED",
    ),
    "removesurface": ("INPUT BAND DSM PHOTO TIME MASK", {}, "OUTPUT EXPLAINED COVER R2"),
    "thermallevels": (
        "INPUT BAND INTERVAL BASE MASK PER_FEATURE",
        {"UNIT": UNITS},
        "OUTPUT POLYGONS NOISE INTERVAL_USED LOWEST LEVEL_COUNT",
    ),
    "anomalies": (
        "INPUT MIN_SIZE MAX_SIZE MASK PER_FEATURE THRESHOLD BAND",
        SOUGHT,
        "OUTPUT PLAN LIKELIHOOD SCORE PATTERNS COUNT PATTERN_COUNT",
    ),
    "survey": (
        "DAY NIGHT MULTISPECTRAL TARGETS MASK MIN_SIZE MAX_SIZE TITLE THRESHOLD ALIGN GCPS DAY_BAND NIGHT_BAND "
        "DAY_FIELD NIGHT_FIELD NAME_FIELD RADIUS X_FIELD Y_FIELD TARGETS_CRS ALBEDO ALBEDO_RASTER "
        "WAVELENGTHS SPECTRA LOAD DAY_FOLDER NIGHT_FOLDER DAY_FLIGHT NIGHT_FLIGHT DSM PHOTO COMPRESS",
        {**SOUGHT, "DAY_UNIT": UNITS, "NIGHT_UNIT": UNITS, "VALUE_UNIT": UNITS, **SENSORS, **DECIMALS},
        "OUTPUT_FOLDER REPORT ANOMALIES PLAN PATTERNS COUNT CANDIDATE_COUNT",
    ),
    "exportmarks": (
        "INPUT PLAN TRENCHES",
        {"VERDICTS": ["Accepted", "Rejected", "Unsure", "Not reviewed"]},
        "OUTPUT COUNT TRACK_COUNT",
    ),
    "trenches": (
        "INPUT LENGTH WIDTH AVOID CLEARANCE MASK PLAN IMAGE",
        {"VERDICTS": ["Accepted", "Rejected", "Unsure", "Not reviewed"]},
        "OUTPUT COUNT UNCUT_COUNT",
    ),
    "surveyreport": (
        "FOLDER TITLE SITE CLIENT AUTHOR WEATHER FLIGHTS SUMMARY SCALE TRENCHES",
        {},
        "REPORT PDF DOCUMENT COUNT ACCEPTED_COUNT",
    ),
    "profile": ("INPUTS LINES STEP WIDTH CROSS_LENGTH BAND", {}, "OUTPUT REPORT"),
    "radiancetotemperature": (
        "INPUT EMISSIVITY EMISSIVITY_RASTER BAND GAIN OFFSET WAVELENGTH WAVELENGTH_MIN WAVELENGTH_MAX RESPONSE "
        "TRANSMITTANCE PATH_RADIANCE SKY_RADIANCE DECIMAL_MARK MASK",
        {
            "RADIANCE_UNIT": [
                "W m⁻² sr⁻¹ µm",
                "µW cm⁻² sr⁻¹ nm",
                "mW",
                "W m⁻² sr⁻¹ nm",
                "µW cm⁻² sr⁻¹ µm",
                "W cm",
                "W m⁻² µm",
            ],
            "SENSOR": ["Single", "Flat", "Response", "Daedalus", *(f"Landsat {number}" for number in "578899")],
            **DECIMALS,
        },
        "OUTPUT",
    ),
    "platecalibration": (
        "INPUT COLD_SIGNAL HOT_SIGNAL COLD_TEMPERATURE HOT_TEMPERATURE PLATE_EMISSIVITY HOUSING_TEMPERATURE "
        "WAVELENGTH_MIN WAVELENGTH_MAX BAND MASK",
        {"UNIT": UNITS},
        "OUTPUT",
    ),
    "frametemperature": (
        "INPUT EMISSIVITY DISTANCE HUMIDITY AIR_TEMPERATURE REFLECTED_TEMPERATURE",
        {"UNIT": UNITS},
        "OUTPUT",
    ),
    "airpathcorrection": (
        "INPUT AIR_TEMPERATURE EMISSIVITY EMISSIVITY_RASTER DISTANCE DISTANCE_RASTER HUMIDITY TRANSMITTANCE "
        "TRANSMITTANCE_RASTER TRANSMITTANCE_TABLE WAVELENGTH_MIN WAVELENGTH_MAX BAND MASK",
        {"UNIT": UNITS, **DECIMALS},
        "OUTPUT",
    ),
    "elcreflectance": (
        "INPUT TARGETS NAME_FIELD SPECTRA WAVELENGTHS RADIUS MASK X_FIELD Y_FIELD TARGETS_CRS",
        {**SENSORS, "SPECTRA_SCALE": ["Automatic", "Fraction", "Per cent"], **DECIMALS},
        "OUTPUT COEFFICIENTS REPORT",
    ),
    "applycoefficients": ("INPUT COEFFICIENTS MASK", DECIMALS, "OUTPUT"),
    "flatfield": ("INPUT TARGETS RADIUS MASK X_FIELD Y_FIELD TARGETS_CRS", DECIMALS, "OUTPUT"),
    "albedo": ("INPUT WAVELENGTHS MASK", {**SENSORS, "METHOD": ["Share", "Liang"]}, "OUTPUT"),
    "emissivity": (
        "INPUT WAVELENGTHS RED_BAND NIR_BAND SOIL_NDVI VEGETATION_NDVI SOIL_EMISSIVITY VEGETATION_EMISSIVITY MASK",
        SENSORS,
        "OUTPUT",
    ),
    "projectframe": (
        "INPUT POSITION HEIGHT ANGLE_OF_VIEW YAW TILT PAN ROLL PITCH PIXEL_SIZE MAX_DISTANCE",
        RESAMPLING,
        "OUTPUT DISTANCE",
    ),
    "geocorrect": (
        "INPUT GEOLOCATION NAVIGATION FIELD_OF_VIEW DEM GROUND_ELEVATION CRS BORESIGHT_ROLL BORESIGHT_PITCH "
        "BORESIGHT_YAW LINE_RATE START_TIME PIXEL_SIZE MAX_GAP MAX_DROPOUT",
        {"SPACING": ["Equal angles", "Flat array"], "FIRST_PIXEL": ["Left", "Right"], **RESAMPLING, **DECIMALS},
        "OUTPUT",
    ),
    "flightmosaic": (
        "FOLDER PIXEL_SIZE DEM REFERENCE FLIGHT POSITIONS POSITIONS_CRS HEIGHT ANGLE_OF_VIEW REFERENCE_BAND DEGREES",
        {"UNIT": UNITS, **DECIMALS},
        "OUTPUT SPREAD FOOTPRINTS CORRECTED_FOLDER REPORT FRAME_COUNT UNMATCHED_COUNT OVERLAP_RMS DISAGREEING_SHARE",
    ),
    "rerank": ("INPUT", {}, "OUTPUT VERDICT_COUNT"),
    "mosaic": ("INPUTS CUTLINES LEVEL FEATHER", {}, "OUTPUT"),
    "thermalinertia": (
        "DAY NIGHT DAY_TIME NIGHT_TIME ALBEDO ALBEDO_RASTER DEM TRANSMITTANCE EXCHANGE AIR_RANGE EXCHANGE_UNCERTAINTY "
        "KNOWN_GROUND KNOWN_INERTIA EMISSIVITY DIFFUSE LATITUDE LONGITUDE MIN_DIFFERENCE MASK WEATHER "
        "WEATHER_UTC_OFFSET SUNSHINE_COLUMN AIR_COLUMN WIND_COLUMN SKY_COLUMN SURFACE_COLUMN DATE_ORDER DECIMAL_MARK "
        "STATION_ALBEDO IMAGE_UNCERTAINTY DAY_BAND NIGHT_BAND ALBEDO_BAND",
        {
            "DAY_UNIT": UNITS,
            "NIGHT_UNIT": UNITS,
            "WEATHER_UNIT": UNITS,
            "WEATHER_STAMPS": ["Automatic", "The moment", "The end", "The start"],
            "WIND_UNIT": ["Automatic", "m/s", "km/h", "mph", "Knots"],
            **DATES,
            **DECIMALS,
        },
        "OUTPUT RANGE FLAGS EXCHANGE_USED",
    ),
    "reflectancefactor": (
        "INPUT BAND GAIN OFFSET IRRADIANCE OPTICAL_DEPTH PATH_RADIANCE SHADOWS SUN_ELEVATION SUN_AZIMUTH TIME DEM "
        "DEM_SHADOWS SUN_DISTANCE SATURATION MASK",
        {},
        "OUTPUT PATH_RADIANCE_USED",
    ),
    "soillogger": (
        "INPUT DEPTHS COLUMNS YEAR SENSITIVITY DECIMAL_MARK SKIP_START SKIP_END",
        {**DATES, "UNIT": UNITS, **DECIMALS},
        "OUTPUT REPORT DAY_FLIGHT NIGHT_FLIGHT DAMPING_DEPTH DIFFUSIVITY VISIBLE_DEPTH DAY_COUNT MUTED_COUNT",
    ),
    "groundregression": (
        "INPUT SAMPLES VALUE_FIELD GROUP_FIELD RADIUS BAND NAME_FIELD X_FIELD Y_FIELD SAMPLES_CRS MASK",
        DECIMALS,
        "OUTPUT EXTRAPOLATION UNCERTAINTY STATISTICS REPORT R2 RMSE LOO_RMSE SAMPLE_COUNT SLOPE INTERCEPT",
    ),
    "wetsoil": (
        "BEFORE AFTER BEFORE_NIR AFTER_NIR BEFORE_SUN_ELEVATION BEFORE_SUN_AZIMUTH BEFORE_TIME AFTER_SUN_ELEVATION "
        "AFTER_SUN_AZIMUTH AFTER_TIME DEM MASK RED_BAND NIR_BAND SIZE SIGNIFICANCE MAX_COVER CANOPY_PVI COVER_AFTER "
        "PVI_TOLERANCE BARE_BASELINE",
        {"PHASE_FUNCTION": ["Isotropic", "Backward"]},
        "OUTPUT POLYGONS FLAGS SCATTERING_ALBEDO PVI T_VALUES WET_COUNT BARE_COUNT MEAN_FALL CANOPY_PVI_USED",
    ),
    "ati": (
        "DAY NIGHT ALBEDO ALBEDO_RASTER DAY_TIME MASK DAY_BAND NIGHT_BAND ALBEDO_BAND MIN_DIFFERENCE LATITUDE "
        "SOLAR_CONSTANT TRANSMITTANCE FLUX_RATIO",
        {"MODEL": ["Simple", "Price 1977", "Kahle and Alley", "Price 1985"], "DAY_UNIT": UNITS, "NIGHT_UNIT": UNITS},
        "OUTPUT DIFFERENCE VALID_COUNT BELOW_FLOOR_COUNT",
    ),
    "Day-night ATI": ("DAY NIGHT GCPS TARGETS DAY_FIELD NIGHT_FIELD RADIUS ALBEDO", {}, "ati:ATI ati:Difference"),
    "Multispectral assessment": (
        "INPUT REFERENCE GCPS TARGETS NAME_FIELD SPECTRA WAVELENGTHS RADIUS MASK PER_FEATURE",
        {},
        "calibrate:Reflectance pca:Components",
    ),
}


@pytest.mark.parametrize("name", RELEASED)
def test_released_interface(name):
    keys, choices, outputs = RELEASED[name]
    algorithm = QgsApplication.processingRegistry().algorithmById(f"thermoprospect:{name}")
    assert set(keys.split()) <= {parameter.name() for parameter in algorithm.parameterDefinitions()}
    assert set(outputs.split()) <= {output.name() for output in algorithm.outputDefinitions()}
    for key, options in choices.items():
        offered = algorithm.parameterDefinition(key).options()
        assert [label[: len(start)] for label, start in zip(offered, options)] == options
