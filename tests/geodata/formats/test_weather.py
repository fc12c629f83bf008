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
