"""The same three readings, as different stations write them."""

from datetime import datetime, timezone

import numpy as np
import pytest

from thermoprospect.algorithms.errors import ThermoError
from thermoprospect.algorithms.units import Unit
from thermoprospect.geodata.formats.weather import Options, read_weather
from thermoprospect.geodata.formats.weather_columns import Quantity, WindUnit

START_S = datetime(2022, 6, 19, 10, tzinfo=timezone.utc).timestamp()
STATIONS = {
    "plain": ("time,air_c,wind_m_s,shortwave_down_w_m2,shortwave_up_w_m2", "2022-06-19T{}:00+02:00,20,5,800,90"),
    "Campbell": (
        "TOA5,site,CR1000\nTIMESTAMP,RECORD,PTemp_C,AirTC_Avg,AirTC_Max,WS_ms_Avg,WindDir,SlrkW_Avg,SlrMJ_Tot\n"
        "TS,RN,Deg C,Deg C,Deg C,meters/second,degrees,kW/m^2,MJ/m^2\n,,Smp,Avg,Max,Avg,Smp,Avg,Tot",
        "2022-06-19 {}:00:00,7,31,20,22,5,270,0.8,2.88",
    ),
    "HOBO": (
        '#,"Date Time, GMT+02:00","Temp, °F (LGR S/N: 1)","DewPt, °F (LGR S/N: 1)","Wind Speed, mph (LGR S/N: 1)",'
        '"Gust Speed, mph (LGR S/N: 1)","Solar Radiation, W/m² (LGR S/N: 1)"',
        "1,06/19/2022 {}:00:00,68,50,11.185,20,800",
    ),
    "forecast": (
        "time,temperature_2m (°C),soil_temperature_0cm (°C),wind_speed_10m (km/h),shortwave_radiation (W/m²),"
        "direct_radiation (W/m²),surface_pressure (hPa)",
        "2022-06-19T{}:00+02:00,20,33,24,800,700,990",
    ),
    "German": (
        "Datum;Zeit;Lufttemperatur [K];Windgeschwindigkeit [kn];Windrichtung;Globalstrahlung [J/cm²]",
        "19.06.2022;{}:00;293,15;9,72;270;288",
    ),
    "units in the cells": ("time,air,wind,solar", "2022-06-19T{}:00+02:00,68 °F,11.185 mph,800 w/m²"),
    "flux tower": ("time,TA,WS,WD,SW_IN,SW_OUT,LW_OUT,RH", "2022-06-19T{}:00+02:00,20,5,270,800,90,500,40"),
}


def read(tmp_path, header, row, **options):
    path = tmp_path / "w.csv"
    path.write_text("\n".join([header, *(row.format(hour) for hour in (12, 13, 14))]), encoding="utf-8")
    return read_weather(str(path), Options(**options))


@pytest.mark.parametrize("station", STATIONS)
def test_names_and_units(tmp_path, station):
    offset = {"utc_offset_h": 2} if station in ("Campbell", "German") else {}
    record, _, _ = read(tmp_path, *STATIONS[station], **offset)
    np.testing.assert_array_equal(record.air_k.seconds, START_S + 3600 * np.arange(3))
    found = [each.values[1] for each in (record.sunshine_w_m2, record.air_k, record.wind_m_s)]
    assert found == pytest.approx([800, 293.15, 5], rel=1e-3)
    assert record.sky_w_m2 is None and record.surface_k is None


def test_doubt_is_settled_by_parameters(tmp_path):
    table = ("time,Temp A,Temp B,wind,GHI", "2022-06-19T{}:00Z,68,95,18,800")
    with pytest.raises(ThermoError, match=r"Temp A.*Temp B.*AIR_COLUMN"):
        read(tmp_path, *table)
    columns = {Quantity.AIR: "temp a", Quantity.SURFACE: "3"}
    with pytest.raises(ThermoError, match="WEATHER_UNIT"):
        read(tmp_path, *table, columns=columns)
    assert "WIND_UNIT" in read(tmp_path, *table, columns=columns, unit=Unit.FAHRENHEIT)[2][0]
    record, _, warnings = read(
        tmp_path, *table, columns=columns, unit=Unit.FAHRENHEIT, wind_unit=WindUnit.KILOMETRES_AN_HOUR
    )
    found = [each.values[0] for each in (record.air_k, record.surface_k, record.wind_m_s)]
    assert found == pytest.approx([293.15, 308.15, 5]) and not warnings


def test_a_failed_sensor_is_left_out(tmp_path):
    record, _, warnings = read(tmp_path, "time,air,wind (m/s),GHI,LW_IN", "2022-06-19T{}:00Z,20,5,800,-9999")
    assert record.sky_w_m2 is None and "SKY_COLUMN" in warnings[0]


def test_a_missing_column_is_named(tmp_path):
    with pytest.raises(ThermoError, match=r"sunshine.*SUNSHINE_COLUMN"):
        read(tmp_path, "time,air,wind", "2022-06-19T{}:00Z,20,5")


HOURS = range(48)
SUNSHINE = [max(0, 800 * np.sin((hour - 6.5) * np.pi / 12)) for hour in HOURS]


def since_midnight(values):
    """The total at 00:00 is the whole of the day before."""
    return [sum(values[(hour - 1) // 24 * 24 + 1 : hour + 1]) if hour else 0 for hour in HOURS]


MIDAS = "Conventions,G,BADC-CSV,1\n" + "long_name,ob_time,Time of observation,1\n" * 280 + "data\n"
POWER = (
    "-BEGIN HEADER-\nDates (month/day/year): 06/19/2022 through 06/20/2022 in {}\n"
    "Location: Latitude  35.5   Longitude -111.3\n"
)
SERVICES = {
    "ERA5": ("valid_time,u10,v10,t2m,skt,ssrd", "2022-06-{day} {hour:02}:00:00,-3.2,2.4,293.15,300,{j}", 0),
    "ERA5-Land": ("valid_time,u10,v10,t2m,ssrd", "2022-06-{day} {hour:02}:00:00,-3.2,2.4,293.15,{total}", 0),
    "DWD": (
        "STATIONS_ID;MESS_DATUM;  QN;TT_10;TM5_10;FF_10;GS_10;LS_10;eor",
        "   2667;202206{day}{hour:02}00;    3;  20.0;  25.0;  4.0;  {j_cm2};-999;eor",
        0,
    ),
    "ERA5 over a row of dashes": (
        "valid_time,u10,v10,t2m,ssrd\n,-,-,-,-",
        "2022-06-{day} {hour:02}:00:00,-3.2,2.4,293.15,{j}",
        0,
    ),
    "DWD without its first time": (
        "STATIONS_ID;MESS_DATUM;TT_10;FF_10;GS_10;eor\n2667;;19.5;4.0;0.0;eor",
        "2667;202206{day}{hour:02}00;20.0;4.0;{j_cm2};eor",
        0,
    ),
    "DWD by the hour": (
        "STATIONS_ID;MESS_DATUM;TT_TU;F;FG_LBERG;eor",
        "1;202206{day}{hour:02};20.0;4.0;{j_cm2};eor",
        0,
    ),
    "DWD's radiation": (
        "STATIONS_ID;MESS_DATUM;TT_TU;F;FD_LBERG;FG_LBERG;SD_LBERG;MESS_DATUM_WOZ;eor",
        "1;202206{day}{hour:02}:00;20.0;4.0;1.0;{j_cm2};60;202206{day}{hour:02}:41;eor",
        0,
    ),
    "MIDAS": (
        f"{MIDAS}ob_time,ob_hour_count,wind_speed_unit_id,wind_speed,wind_speed_q,air_temperature,glbl_irad_amt,"
        "meto_stmp_time",
        "2022-06-{day} {hour:02}:00:00,1,4,7.775,6,20,{kj},2022-07-01 00:00:00\n"
        "2022-06-{day} 23:59:00,24,NA,NA,NA,NA,21000,NA",
        0,
    ),
    "MIDAS in m/s": (
        "ob_time,wind_speed_unit_id,wind_speed,air_temperature,glbl_irad_amt",
        "2022-06-{day} {hour:02}:00:00,1,4,20,{kj}",
        0,
    ),
    "NASA POWER": (
        POWER.format("LST") + "-END HEADER-\nYEAR,MO,DY,HR,ALLSKY_SFC_SW_DWN,CLRSKY_SFC_SW_DWN,T2M,TS,WS10M",
        "2022,6,{day},{hour},{w},900,20,30,4",
        -7,
    ),
    "NASA POWER for farming": (
        POWER.format("UTC")
        + "ALLSKY_SFC_SW_DWN     CERES SYN1deg All Sky Surface Shortwave Downward Irradiance (MJ/hr)\n"
        "-END HEADER-\nYEAR,MO,DY,HR,T2M,WS2M,ALLSKY_SFC_SW_DWN",
        "2022,6,{day},{hour},20,3,{mj}",
        0,
    ),
    "Meteostat and a pyranometer": (
        "time,temp,dwpt,wspd,wpgt,tsun,ghi",
        "2022-06-{day} {hour:02}:00:00,20,3,14.4,30,60,{w}",
        0,
    ),
}


def two_days(tmp_path, header, row, **options):
    rows = [
        row.format(
            day=19 + hour // 24,
            hour=hour % 24,
            w=w,
            j=3600 * w,
            kj=3.6 * w,
            mj=0.0036 * w,
            j_cm2=0.36 * w,
            total=3600 * total,
        )
        for hour, w, total in zip(HOURS, SUNSHINE, since_midnight(SUNSHINE))
    ]
    path = tmp_path / "w.csv"
    path.write_text("\n".join([header, *rows, "end data" * ("BADC" in header)]), encoding="utf-8")
    return read_weather(str(path), Options(**options))


@pytest.mark.parametrize("service", SERVICES)
def test_weather_services(tmp_path, service):
    header, row, offset_h = SERVICES[service]
    record, _, warnings = two_days(tmp_path, header, row)
    times = START_S + 3600 * (np.arange(1, 48) - 10 - offset_h)
    assert record.sunshine_w_m2.at(times) == pytest.approx(SUNSHINE[1:], abs=0.01)
    assert [record.air_k.values[5], record.wind_m_s.values[5]] == pytest.approx([293.15, 3], rel=1e-4)
    assert (record.sky_w_m2, record.surface_k, warnings) == (None, None, [])


@pytest.mark.parametrize("title", ["GHI (kJ/m²)", "solar_kJm-2", "Global [kJ m-2 h-1]", "radiation kJ/m^2"])
def test_ways_to_write_a_unit(tmp_path, title):
    record, _, _ = two_days(tmp_path, f"time,air_c,light (lux),{title}", "2022-06-{day}T{hour:02}:00Z,20,5,{kj}")
    assert record.sunshine_w_m2.values == pytest.approx(SUNSHINE)


@pytest.mark.parametrize(
    ("names", "message"),
    [
        ("air_c,wind_m_s,solar", "more than the sun gives.*kJ/m²"),
        ("air_c,wind_m_s,Solar (lux)", "is in “lux”"),
        ("air_c,wind_m_s,solar_klx", "is in “klx”"),
        ("air_c,wind_m_s,Solar (BTU/h ft2)", "is in “(btu|BTU)"),
        ("air_c,wind_m_s,Solar (zorks)", "is in “zorks”"),
        ("air_c,Wind (Bft),solar (kJ/m2)", "is in “bft”"),
        ("air (mV),wind_m_s,solar (kJ/m2)", "is in “mv”"),
        ("temp,wspd,tsun", "how long the sun shone"),
        ("air_c,wind_m_s,Sunshine duration", "how long the sun shone"),
    ],
)
def test_refusals_name_the_cause(tmp_path, names, message):
    with pytest.raises(ThermoError, match=message):
        two_days(tmp_path, f"time,{names}", "2022-06-{day}T{hour:02}:00Z,20,5,{kj}")


def test_dates_that_a_spreadsheet_turned_into_numbers_are_named(tmp_path):
    with pytest.raises(ThermoError, match=r"2.02206E\+11.*spreadsheet"):
        two_days(tmp_path, "STATIONS_ID;MESS_DATUM;TT_10;GS_10", "1;2.02206E+11;20.0;{j_cm2}")
