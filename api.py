"""The main jobs as plain functions from files to files. They need numpy, scipy and GDAL, but not QGIS.

Each gives the same pixels as the Processing algorithm that it names. An argument has the name of that algorithm's
parameter, in small letters and with its unit, and messages call it by the parameter's key.

Results are Float32 GeoTIFFs with NaN for nodata. They appear only if the job succeeds. Bad input raises `ThermoError`.
Notes and warnings go to the logger `thermoprospect`, and the warnings are also part of each result.

The examples use the synthetic sample survey, which `write_sample("sample")` writes.
"""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from .algorithms.alignment.models import Model
from .algorithms.apparent_inertia import AtiModel
from .algorithms.errors import ThermoError
from .algorithms.resampling import Resampling
from .algorithms.sun import parse_time
from .algorithms.translation import tr
from .algorithms.units import Unit
from .api_search import SearchResult, find_anomalies
from .geodata.formats.gcp_files import read_gcps
from .geodata.formats.gcp_pixels import resolve
from .geodata.sample_cards import write_sample_cards
from .geodata.sample_survey import write_sample_survey
from .geodata.scripting import FilePath, Script
from .geodata.staging import Staging
from .geodata.workflows.alignment import coregister
from .geodata.workflows.ati import AtiSettings, write_ati
from .geodata.workflows.day_and_night import Pair
from .geodata.workflows.flight.flight import FlightSettings
from .geodata.workflows.flight.pipeline import make_mosaic
from .geodata.workflows.warping import warped_bands

__all__ = [
    "AlignmentResult",
    "AtiResult",
    "MosaicResult",
    "SearchResult",
    "ThermoError",
    "align",
    "apparent_thermal_inertia",
    "find_anomalies",
    "mosaic_flight",
    "write_sample",
]


def write_sample(folder: FilePath) -> None:
    """Write a synthetic survey to try things on: images, two cards of frames, and the truth in files named `truth_*`.

    The folder must be new or empty, so that no real survey is overwritten.
    """
    if Path(folder).exists() and (not Path(folder).is_dir() or any(Path(folder).iterdir())):
        raise ThermoError(tr("“{path}” is not an empty folder. Choose a new one for the sample.", path=folder))
    write_sample_survey(Staging().make_folder(str(folder)))
    write_sample_cards(Path(folder))


@dataclass(frozen=True)
class MosaicResult:
    """`unit` is °C, or DN for a raw signal. `overlap_rms` is in K or DN, and None if no frames overlap."""

    unit: str
    frame_count: int
    unmatched_count: int
    overlap_rms: float | None
    disagreeing_share: float
    warnings: list[str]


def mosaic_flight(
    folder: FilePath,
    output: FilePath,
    *,
    degrees: bool = False,
    pixel_size_m: float | None = None,
    dem: FilePath | None = None,
    reference: FilePath | None = None,
    flight: int | None = None,
    positions: FilePath | None = None,
    positions_crs: str | None = None,
    height_m: float | None = None,
    angle_of_view_deg: float | None = None,
    unit: str = "automatic",
    spread: FilePath | None = None,
) -> MosaicResult:
    """Make one orthomosaic from a drone's thermal frames, without the camera's drift, as `flightmosaic` does.

    The frames are matched to each other and placed in one adjustment. Their overlaps then give each term of

        reading = ground + offset of the frame + pattern of the sensor

    The ground must be smooth, and must keep its temperature during the flight. The mean of all frames is kept, and a
    trend across the whole site cannot be told from drift. The method is the plugin's own; see `docs/flights.md`.

    Parameters
    ----------
    folder : The card, with radiometric JPEGs or TIFFs. Folders inside it are read too.
    output : The mosaic to write, in UTM or in the CRS of `positions`.
    degrees : Whether to give DJI's frames in °C and not as their raw signal.
    pixel_size_m : That of the mosaic. By default it is that of the frames.
    dem : Elevations in metres, for hilly ground.
    reference : An image whose first band the mosaic is aligned to. Without it, the mosaic lies where the GPS says.
    flight : Which of the card's flights to use, counted from 1 in order of time. By default it is the longest.
    positions, positions_crs : A table of the frames' positions, and the CRS of its x and y, such as "EPSG:27700".
    height_m, angle_of_view_deg : The height above the ground and the diagonal angle of view, if the tags lack them.
    unit : That of TIFF frames, such as "celsius", "kelvin" or "centikelvin".
    spread : A raster to write of the standard deviation of the levelled frames.

    Examples
    --------
    The sample's camera is not calibrated, so its mosaic holds the raw signal, and a warning says so.

    >>> result = mosaic_flight("sample/day_card", "mosaic.tif", pixel_size_m=1)
    >>> result.unit, result.unmatched_count, len(result.warnings)
    ('DN', 0, 1)
    """
    with Script("flightmosaic") as job:
        job.record("DEGREES", degrees)
        settings = FlightSettings(
            folder=job.file("FOLDER", folder),
            flight=None if flight is None else job.count("FLIGHT", flight),
            degrees=degrees,
            unit=job.choice("UNIT", unit, Unit),
            positions=job.file("POSITIONS", positions),
            positions_crs=job.crs("POSITIONS_CRS", positions_crs),
            height_m=job.optional_number("HEIGHT", height_m, 0, 20_000),
            angle_of_view_deg=job.optional_number("ANGLE_OF_VIEW", angle_of_view_deg, 0, 150),
            dem=job.optional_source("DEM", dem),
            reference=job.optional_source("REFERENCE", reference),
            pixel_size_m=job.optional_number("PIXEL_SIZE", pixel_size_m, 0, 1000),
        )
        made, _ = make_mosaic(
            job, settings, job.output("OUTPUT", output, []), job.optional_output("SPREAD", spread, [])
        )
    return MosaicResult(
        made.unit, len(made.rig), made.unmatched_count, made.overlap_rms, made.agreement.failed_share, job.warnings
    )


@dataclass(frozen=True)
class AlignmentResult:
    """`rmse_px` is the error of tie points that were left out of the fit, in the reference's pixels.

    `coverage` is the share of the overlap that lies near a tie point, from 0 to 1.
    """

    tie_count: int
    rmse_px: float | None
    coverage: float
    model_used: str
    warnings: list[str]


def align(
    reference: FilePath,
    moving: FilePath,
    output: FilePath,
    *,
    gcps: FilePath | None = None,
    model: str = "automatic",
    resampling: str = "bilinear",
    reference_band: int = 1,
    moving_band: int = 1,
) -> AlignmentResult:
    """Move one image onto another, such as night onto day, to a fraction of a pixel, as `coregister` does.

    Edges are matched whichever side of them is warmer, so the images may be in any units. They must show the same
    edges, and lie within about 100 pixels, 7° of rotation and 7 % of scale of each other unless `gcps` are given.
    Images that do not match are refused. The method compares normalised gradient fields; see `docs/aligning.md`.

    Parameters
    ----------
    reference : The image that stays where it is.
    moving : The image to move. It may have another pixel size and CRS.
    output : The raster to write, with every band of `moving` in its own unit, on the grid of `reference`.
    gcps : A file of three or more rough control points to start from.
    model : "automatic", "shift", "similarity", "affine", "second_order", "third_order" or "spline".
    resampling : "bilinear", "nearest" or "cubic".
    reference_band, moving_band : The bands to match, counted from 1.

    Examples
    --------
    >>> result = align("sample/day_raw.tif", "sample/night_raw.tif", "night_aligned.tif")
    >>> result.tie_count > 50, result.rmse_px < 0.5
    (True, True)
    """
    with Script("coregister") as job:
        fixed = job.open(job.source("REFERENCE", reference), [job.count("REFERENCE_BAND", reference_band)])
        source, seeds = job.source("MOVING", moving), job.file("GCPS", gcps)
        matched = job.open(source, [job.count("MOVING_BAND", moving_band)], unwarped=bool(seeds))
        whole = job.open(source, unwarped=bool(seeds))
        found = coregister(
            job,
            fixed,
            matched,
            whole,
            job.output("OUTPUT", output, warped_bands(whole)),
            seeds=resolve(job, read_gcps(seeds), whole, fixed) if seeds else None,
            model=job.choice("MODEL", model, Model),
            resampling=job.choice("RESAMPLING", resampling, Resampling),
        ).registration
    return AlignmentResult(len(found.points), found.fit.rmse, found.covered, found.fit.label, job.warnings)


@dataclass(frozen=True)
class AtiResult:
    """The counts are of pixels with a result, and of those whose day is less than `min_difference_k` warmer."""

    unit: str
    valid_count: int
    below_floor_count: int
    warnings: list[str]


def apparent_thermal_inertia(
    day: FilePath,
    night: FilePath,
    output: FilePath,
    *,
    albedo: float = 0.23,
    albedo_raster: FilePath | None = None,
    model: str = "simple",
    day_time: str | None = None,
    day_unit: str = "automatic",
    night_unit: str = "automatic",
    day_band: int = 1,
    night_band: int = 1,
    min_difference_k: float = 0.5,
    latitude_deg: float | None = None,
    solar_constant_w_m2: float = 1361,
    transmittance: float = 0.75,
    flux_ratio: float = 0,
    difference: FilePath | None = None,
) -> AtiResult:
    """Map how strongly the ground resists warming and cooling, as `ati` does. The simple model, in K⁻¹, is

        ATI = (1 - albedo) / (day temperature - night temperature)

    The other models multiply this by a constant. The two images must be aligned temperatures from one spell of the
    same weather. Slopes, shade and evaporation are ignored, so the values compare only within one survey.

    Parameters
    ----------
    day, night : Temperatures. The night is resampled onto the day's grid if that is needed.
    output : The raster to write, on the day's grid.
    albedo, albedo_raster : The share of sunlight that is reflected, from 0 to 0.99. A raster replaces the number.
    model : "simple", "price_1977", "kahle_alley" or "price_1985".
    day_time : ISO 8601 text with a UTC offset, such as "2022-06-16T11:21-06:00". The last two models need it.
    day_unit, night_unit : Such as "celsius", "kelvin", "fahrenheit" or "centikelvin".
    day_band, night_band : Counted from 1.
    min_difference_k : Where the day is warmer by less than this, the result is nodata.
    latitude_deg : For the last two models, if the day image has no CRS.
    solar_constant_w_m2, transmittance, flux_ratio : S, V and α of "price_1977" and "kahle_alley".
    difference : A raster to write of day less night, in K.

    References
    ----------
    The models are those of Cracknell and Xue (1996), Price (1977, 1985) and Kahle and Alley (1985), as McManus (2004,
    §2.4.1) gives them. `docs/inertia.md` has their formulae.

    Examples
    --------
    Bands 1 and 2 of this file are the sample's true temperatures by day and by night.

    >>> truth = "sample/truth_ground.tif"
    >>> result = apparent_thermal_inertia(truth, truth, "ati.tif", night_band=2, albedo=0.2)
    >>> result.unit, result.valid_count > 0
    ('K⁻¹', True)
    """
    with Script("ati") as job:
        if day_time:
            job.record("DAY_TIME", day_time)
        settings = AtiSettings(
            model=job.choice("MODEL", model, AtiModel),
            albedo=job.number("ALBEDO", albedo, 0, 0.99),
            min_difference_k=job.number("MIN_DIFFERENCE", min_difference_k, 0.001, 100),
            day_time=parse_time(day_time, "DAY_TIME") if day_time else None,
            latitude_deg=job.optional_number("LATITUDE", latitude_deg, -90, 90),
            solar_constant_w_m2=job.number("SOLAR_CONSTANT", solar_constant_w_m2, 1, 2000),
            transmittance=job.number("TRANSMITTANCE", transmittance, 0.01, 1),
            flux_ratio=job.number("FLUX_RATIO", flux_ratio, 0, 100),
        )
        pair = Pair(
            night=job.source("NIGHT", night),
            night_band=job.count("NIGHT_BAND", night_band),
            day_unit=job.choice("DAY_UNIT", day_unit, Unit),
            night_unit=job.choice("NIGHT_UNIT", night_unit, Unit),
            albedo=job.optional_source("ALBEDO_RASTER", albedo_raster),
        )
        raster, bands = job.open(job.source("DAY", day), [job.count("DAY_BAND", day_band)]), settings.bands
        inertia, change = (
            job.output("OUTPUT", output, bands[:1]),
            job.optional_output("DIFFERENCE", difference, bands[1:]),
        )
        counts = write_ati(job, raster, pair, settings, inertia, change)
    return AtiResult(settings.model.unit, int(counts["valid"]), int(counts["low"]), job.warnings)
