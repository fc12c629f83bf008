"""One place, 52.123456 N and 1.234567 W, as tables of navigation and of cameras' positions write it."""

from datetime import datetime, timezone

import numpy as np
import pytest
from helpers.files import text_file
from scipy.spatial.transform import Rotation

from thermoprospect.algorithms.errors import ThermoError
from thermoprospect.algorithms.scanner.attitude import are_radians
from thermoprospect.geodata.formats.frame_table import read_frame_table
from thermoprospect.geodata.formats.frame_tags import FrameTags
from thermoprospect.geodata.formats.loggers import read_logger
from thermoprospect.geodata.formats.navigation import line_numbers, read_navigation

PLACE = pytest.approx([-1.234567, 52.123456], abs=2e-7)
PLACES = {
    "lon_rad,lat_rad": "-0.021547259,0.909725925",
    "LongitudeDeg;LatitudeDeg": "-1,234567;52,123456",
    "lon,lat": "1.234567 W,52.123456 N",
    "lon;lat": "W1,234567°;N52,123456°",
    "x,y": "1°14'04.441\"W,52°07'24.442\"N",
    "Longitude,Latitude": '"1 deg 14\' 4.441"" W","52 deg 7\' 24.442"" N"',
    "long\tlat": "-1 14 04.441\t52 07 24.442",
    "lng,lat": "1°14.07402' W,52°07.40736' N",
    "lat,ns,lon,ew": "52.123456,N,1.234567,W",
    "GPSLongitudeRef,GPSLatitude,GPSLongitude": "West,52.123456,1.234567",
    "EXIF:GPSLatitude,EXIF:GPSLongitude,direction": "52.123456,-1.234567,S",
    "Latitude (WGS-84),Longitude (decimal degrees)": "52.123456,-1.234567",
    "Longitude (°W),Latitude (°N)": "1.234567,52.123456",
    "Longitude (+E/-W),Latitude (degrees north)": "-1.234567,52.123456",
    "lat,dir,lon,direction": "52.123456,N,1.234567,W",
    "lat (degE7),lon (degE7)": "521234560,-12345670",
}


def rows(header, row, count=4):
    return text_file("t.csv", "\n".join([header, *(row.replace("{n}", str(n)) for n in range(count))]))


def beside(names, values, more_names, more_values):
    mark = next(each for each in ";\t," if each in names)
    return rows(mark.join([*more_names, names]), mark.join([*more_values, values]))


def first_frame(path):
    return read_frame_table(path).tags("DCIM/DJI_0.JPG", FrameTags())


@pytest.mark.parametrize("names", PLACES)
def test_places(names):
    track = beside(names, PLACES[names], ["alt", "roll", "pitch", "heading"], ["700", "1", "2", "90"])
    assert read_navigation(track).places[0].tolist() == PLACE
    tags = first_frame(beside(names, PLACES[names], ["file"], ["DJI_{n}.JPG"]))
    assert [tags.x, tags.y] == PLACE


@pytest.mark.parametrize(
    ("name", "cell", "metres"),
    [
        ("Altitude (ft MSL)", "1000", 304.8),
        ("alt_ft_msl", "1000", 304.8),
        ("AltitudeFeet", "1000", 304.8),
        ("Z [US survey feet]", "1000", 304.8006),
        ("Altitude (ft, WGS84)", "1000", 304.8),
        ("altitude_above_seaLevel(feet)", "1000", 304.8),
        ("alt,alt_unit", "1000,ft", 304.8),
        ("altitude (km)", "0.7", 700),
        ("Altitude (GPS)", "700", 700),
        ("altitude (above sea level)", "700", 700),
        ("GPSAltitude", "20.5 m Below Sea Level", -20.5),
    ],
)
def test_altitudes(name, cell, metres):
    path = rows(f"file,x,y,{name},roll,pitch,yaw", f"DJI_{{n}}.JPG,50{{n}}0,900,{cell},1,2,90")
    assert [read_navigation(path).altitudes_m[0], first_frame(path).altitude_m] == pytest.approx([metres] * 2, abs=1e-4)


@pytest.mark.parametrize(
    ("names", "cells", "message"),
    [
        ("lon,lat,alt (fathoms),roll", "-1.2,52.1,700,1", "is in “fathoms”"),
        ("lon,lat,alt (Pieds),roll", "-1.2,52.1,700,1", "is in “Pieds”"),
        ("lon,lat,alt (100 ft),roll", "-1.2,52.1,7,1", "is in “100 ft”"),
        ("lon,lat,alt_yd,roll", "-1.2,52.1,700,1", "is in “yd”"),
        ("lon,lat,alt,roll (turns)", "-1.2,52.1,700,1", "is in “turns”"),
        ("lon,lat,alt,roll", "114.07402,5207.40736,700,1", "not degrees"),
        ("lon,lat,alt,roll", "52.1234 N,1.2345 W,700,1", "is not a longitude"),
        ("lon,lat,alt,roll", "1.2345 O,52.1234 N,700,1", "is not a longitude"),
        ("lon,ew,lat,alt,roll", "-1.2,E,52.1,700,1", "negative, and yet"),
    ],
)
def test_refusals(names, cells, message):
    path = rows(f"file,pitch,yaw,{names}", f"DJI_{{n}}.JPG,2,90,{cells}")
    for read in (read_navigation, read_frame_table):
        with pytest.raises(ThermoError, match=message):
            read(path)


@pytest.mark.parametrize(
    ("names", "cells"),
    [
        ("time lon lat Altitude (ft MSL) roll pitch heading q", "{n} -1.234567 52.123456 1000 1.5 0.5 90 1"),
        ("time lon lat alt_ft roll pitch heading", "2024-06-19 13:30:0{n} -1.234567 52.123456 1000 1.5° 0.5° 90°"),
        ("lon,lat,alt,roll,pitch,yaw\ndegrees,degrees,feet,,,", "-1.234567,52.123456,1000,1.5,0.5,90"),
    ],
)
def test_names_and_values_in_several_words_keep_their_columns(names, cells):
    found = read_navigation(rows(names, cells))
    assert found.places[0].tolist() == PLACE and [found.altitudes_m[0], *found.angles_deg[0]] == [304.8, 1.5, 0.5, 90]


def test_spaces_that_cannot_be_told_apart_are_refused():
    with pytest.raises(ThermoError, match="9 column names and 8 values"):
        read_navigation(rows("gps time lon lat alt roll pitch heading q", "{n} -1.2 52.1 700 1.5 0.5 90 1"))


def test_a_logger_in_an_unknown_unit_is_refused():
    with pytest.raises(ThermoError, match="is in “° r”"):
        read_logger(rows("time,Temp (°R)", "2024-06-19 1{n}:00,2{n}.5"))
    assert read_logger(rows("time,Temp (shade)", "20240619{n}000,2{n}.5", 3)).series[0].minutes[1] % 1440 == 600


def test_a_logger_takes_no_wind_or_sunshine_for_a_probe():
    (probe,) = read_logger(rows("time,A,B,C", "2024-06-19 1{n}:00,2{n}.5,1{n}.2 mph,3{n}.1 W/m²")).series
    assert probe.celsius.tolist() == [20.5, 21.5, 22.5, 23.5]


EXPORTS = {
    "POSPac": (
        " Mapping frame epoch: 2018.597260\n false easting = 500000.000000 m; false northing = 0.000000 m;\n"
        " TIME, DISTANCE, EASTING, NORTHING, ELLIPSOID HEIGHT, LATITUDE, LONGITUDE, ELLIPSOID HEIGHT, ROLL, PITCH, "
        "HEADING, ROLL SD\n\n  (time in Sec, distance in Meters, position in Meters, lat, long in Degrees, "
        "orientation angles and SD in Degrees, velocity in Meter/Sec, position SD in Meters)\n",
        " 30000{n}.0   1.0  440000.0  300000.0  700.0  52.123456  -1.234567  700.0  1.5  0.5  90.0  0.01",
    ),
    "Inertial Explorer": (
        "Project:     Line 4\nRemote:      Antenna height 0.000 m, to L1-PC (Generic)\n\n"
        "  GPSTime Q         Latitude        Longitude  H-Ell   Roll  Pitch Heading\n"
        "    (sec)         (+/-D M S)       (+/-D M S)    (m)  (deg)  (deg)   (deg)",
        " 30000{n}.0 2   52 07 24.44160   -1 14 04.44120  700.0    1.5    0.5    90.0",
    ),
    "Inertial Explorer, with its spacing lost": (
        "GPSTime Q Latitude Longitude H-Ell Roll Pitch Heading\n(sec) (+/-D M S) (+/-D M S) (m) (deg) (deg) (deg)",
        "30000{n}.0 2 52 07 24.44160 -1 14 04.44120 700.0 1.5 0.5 90.0",
    ),
}


@pytest.mark.parametrize("maker", EXPORTS)
def test_navigation_exports(maker):
    found = read_navigation(rows(*EXPORTS[maker]))
    assert found.places[0].tolist() == PLACE and [found.altitudes_m[0], *found.angles_deg[0]] == [700, 1.5, 0.5, 90]
    assert line_numbers(None, found.table, 100, 25, "").tolist() == [0, 25, 50, 75]


def test_the_shared_examples(field_data):
    tracks, positions = (list((field_data / "faults/tables").glob(f"{kind}_*")) for kind in ("navigation", "positions"))
    assert tracks and positions
    for found in map(read_navigation, tracks):
        assert found.places[0].tolist() == PLACE
        assert [found.altitudes_m[0], *found.angles_deg[0]] == pytest.approx([700, 1.5, 0.5, 90], abs=0.01)
    for tags in (read_frame_table(path).tags("DJI_0000.JPG", FrameTags()) for path in positions):
        assert [tags.x, tags.y] == PLACE and tags.altitude_m == 140


@pytest.mark.parametrize(
    ("name", "cell"),
    [
        ("time_ms", "{n}000"),
        ("time", "171880380{n}000"),
        ("time", "2024:06:19 13:30:0{n}"),
        ("time", "2024061913300{n}"),
    ],
)
def test_times_of_navigation(name, cell):
    table = read_navigation(rows(f"{name},x,y,z,roll,pitch,yaw", f"{cell},50{{n}}0,900,700,1,2,90")).table
    assert line_numbers(None, table, 100, 25, "") == pytest.approx([0, 25, 50, 75])


@pytest.mark.parametrize(
    ("names", "cells"),
    [
        ("time", "45462.5625{n}"),
        ("date,time", "45462,0.5625{n}"),
        ("DateTimeOriginal", "2024:06:19 13:30:0{n}"),
        ("date,time", "6/19/2024,1:30:0{n} PM"),
        ("timestamp", "2024-06-19T15:30:0{n}+02:00"),
    ],
)
def test_times_of_frames(names, cells):
    tags = first_frame(rows(f"file,x,y,{names}", f"DJI_{{n}}.JPG,500,900,{cells}"))
    assert tags.seconds == pytest.approx(datetime(2024, 6, 19, 13, 30, tzinfo=timezone.utc).timestamp(), abs=0.01)


TURNED = Rotation.from_euler("XYZ", [3, -5, 120], degrees=True)
YAW, PITCH, ROLL = TURNED.as_euler("ZXY", degrees=True) * (-1, 1, 1)
PROGRAMS = {
    "PIX4Dmapper": ("", "DJI_{n}.JPG,52.123456,-1.234567,140,3,-5,120"),
    "PIX4Dmatic": (
        "#imagename,coordinate1,coordinate2,z,yaw,pitch,roll",
        f"DJI_{{n}}.JPG,52.123456,-1.234567,140,{YAW},{PITCH},{ROLL}",
    ),
    "Metashape": (
        "#Label,X/Longitude,Y/Latitude,Z/Altitude,Yaw,Pitch,Roll,X_est,Y_est,Z_est,Yaw_est,Pitch_est,Roll_est",
        f"DJI_{{n}}.JPG,-1.2,52.1,130,0,0,0,-1.234567,52.123456,140,{YAW},{PITCH},{ROLL}",
    ),
    "Metashape's angles": (
        "# Cameras (4)\n# PhotoID, X, Y, Z, Omega, Phi, Kappa, r11",
        "DJI_{n}\t-1.234567\t52.123456\t140\t3\t-5\t120\t0.5",
    ),
    "OpenDroneMap": (
        "+proj=longlat +datum=WGS84 +no_defs",
        f"DJI_{{n}}.JPG -1.234567 52.123456 140 {YAW} {PITCH} {ROLL} 0.1 0.2",
    ),
}


@pytest.mark.parametrize("program", PROGRAMS)
def test_photogrammetry_programs(program):
    tags = first_frame(rows(*PROGRAMS[program]))
    assert [tags.x, tags.y] == PLACE and tags.altitude_m == 140
    assert tags.rotation == pytest.approx(TURNED.as_matrix())


def test_a_gimbal_in_radians():
    tags = first_frame(rows("file,x,y,yaw,pitch,roll", "DJI_{n}.JPG,500,900,3.0,-1.5708,0"))
    assert [tags.yaw_deg, tags.pitch_deg] == pytest.approx([171.89, 0], abs=0.01)
    assert first_frame(rows("file,x,y,yaw,pitch,roll", "DJI_{n}.JPG,500,900,3.0,1.2,0.1")).pitch_deg == 1.2


@pytest.mark.parametrize(
    ("course_deg", "headings", "expected"),
    [(80, [1.5] * 20, True), (2, [1.5] * 20, False), (0, [6.27, 0.02] * 10, True), (0, [0.05] * 20, None)],
)
def test_the_track_tells_radians(course_deg, headings, expected):
    places = np.outer(np.arange(20), [np.sin(np.radians(course_deg)), np.cos(np.radians(course_deg))])
    assert are_radians(places, np.column_stack([np.full((20, 2), 0.02), headings])) is expected
