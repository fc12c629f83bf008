"""The synthetic sample survey as two cameras' cards."""

from __future__ import annotations

from datetime import datetime, timedelta
from pathlib import Path

import numpy as np
from osgeo import gdal, gdal_array

from ..algorithms.sun import parse_time
from ..algorithms.synthetic.frames import FOCAL_PX, HEIGHT_M, Frame, fly
from ..algorithms.synthetic.survey import DAY_CAMERA, DAY_TIME, NIGHT_CAMERA, NIGHT_TIME
from .crs import parse_crs, reprojection
from .gdal_errors import checked
from .staging import cannot_write

_SECONDS_A_FRAME = 2
_NIGHT_GPS_OFFSET_M = (3.0, -2.0)
"""A receiver's error changes from flight to flight, which leaves the survey something to align."""
_NOTE = "Synthetic ThermoProspect sample frame. It shows no real place."


def write_sample_cards(folder: Path) -> None:
    """Fly over the truth of the sample survey in `folder`, and add the folders `day_card` and `night_card`."""
    rng = np.random.default_rng(2004)
    flights = (
        ("day_card", DAY_CAMERA, DAY_TIME, (0.0, 0.0)),
        ("night_card", NIGHT_CAMERA, NIGHT_TIME, _NIGHT_GPS_OFFSET_M),
    )
    with checked(lambda reason: cannot_write(folder, reason)):
        truth = gdal.Open(str(folder / "truth_ground.tif"))
        west, _, _, north, _, _ = truth.GetGeoTransform()
        to_degrees = reprojection(truth.GetProjection(), parse_crs("EPSG:4326"))
        for ground_c, (name, camera, start, offset) in zip(truth.ReadAsArray(), flights):
            (folder / name).mkdir(exist_ok=True)
            for number, frame in enumerate(fly(rng, ground_c, camera)):
                place = np.array([west, north]) + frame.tagged_m * (1, -1) + offset
                time = parse_time(start, name) + timedelta(seconds=_SECONDS_A_FRAME * number)
                _write(folder / name / f"frame_{number + 1:04}.tif", frame, to_degrees(place[None])[0], time)


def _write(path: Path, frame: Frame, degrees: np.ndarray, time: datetime) -> None:
    properties = {
        "GpsLongitude": f"{degrees[0]:.8f}",
        "GpsLatitude": f"{degrees[1]:.8f}",
        "RelativeAltitude": HEIGHT_M,
        "GimbalYawDegree": frame.heading_deg,
        "GimbalPitchDegree": -90,
        "CalibratedFocalLength": FOCAL_PX,
    }
    attributes = " ".join(f'sample:{key}="{value}"' for key, value in properties.items())
    xmp = (
        '<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">'
        f'<rdf:Description xmlns:sample="thermoprospect:sample" {attributes}/></rdf:RDF></x:xmpmeta>'
    )
    source = gdal_array.OpenArray(frame.counts)
    source.SetMetadata({"TIFFTAG_IMAGEDESCRIPTION": _NOTE, "TIFFTAG_DATETIME": f"{time:%Y:%m:%d %H:%M:%S}"})
    written = gdal.GetDriverByName("GTiff").CreateCopy(str(path), source)
    if written is not None:
        written.SetMetadata([xmp], "xml:XMP")
