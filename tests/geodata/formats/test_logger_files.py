"""Reading the exports of loggers."""

from datetime import datetime

import numpy as np
import pytest
from helpers.files import text_file
from helpers.logger_forms import FORMS, MINUTES, PLAIN, TIMES, VALUES, rows

from thermoprospect.algorithms.errors import ThermoError
from thermoprospect.algorithms.ground.probes import parse_depths
from thermoprospect.algorithms.units import Unit
from thermoprospect.geodata.formats.loggers import read_logger
from thermoprospect.geodata.text.timestamps import DateOrder


def read(text, count=2, **options):
    return read_logger(text_file("logger.csv", text), count, **options)


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_record(form):
    record = read(FORMS[form])
    assert [series.minutes.tolist() for series in record.series] == [MINUTES, MINUTES] and not record.warnings
    np.testing.assert_allclose([series.celsius for series in record.series], VALUES, atol=1e-9)


def test_the_clock_is_named():
    clocks = [read(FORMS[form]).clock for form in ("hobo", "tomst", "depths as names", "plain")]
    assert clocks == ["GMT+02:00", "UTC", "UTC+01:00", ""]


def test_an_ibutton_in_fahrenheit_with_decimal_commas():
    head = "1-Wire/iButton Part Number: DS1922L\nSample Rate:  Every 1800 second(s)\n\nDate/Time,Unit,Value\n"
    text = head + rows("{t:%d/%m/%y %H:%M:%S},F,{a:.4f}", VALUES * 1.8 + 32).replace(".", ",")
    np.testing.assert_allclose(read(text, 1).series[0].celsius, VALUES[0], atol=1e-4)


def test_minutes_of_the_year_run_on_into_the_next():
    record = read("525580\t1.5\t2\n525590\t1.6\t2\n0\t1.7\t2\n10\t1.8\t2\n", year=2001)
    assert (record.series[0].minutes - 1440 * datetime(2002, 1, 1).toordinal()).tolist() == [-20, -10, 0, 10]


def test_one_day_does_not_show_the_order():
    text = rows("{t:%d/%m/%Y %H:%M},{a},{b}", times=TIMES[:20])
    with pytest.raises(ThermoError, match=r"line 1.*DATE_ORDER"):
        read(text)
    days = [read(text, order=order).series[0].minutes[0] // 1440 for order in list(DateOrder)[1:3]]
    assert days == [datetime(2011, 6, 5).toordinal(), datetime(2011, 5, 6).toordinal()]


def test_an_order_that_tears_the_record_draws_a_warning():
    assert "DATE_ORDER" in read(FORMS["hobo"], order=DateOrder.DAY_FIRST).warnings[0]


def test_untagged_fahrenheit_is_asked_about():
    text = "time,a,b\n" + rows("{t},{a},{b}", (VALUES + 8) * 1.8 + 32)
    with pytest.raises(ThermoError, match="Set UNIT"):
        read(text)
    np.testing.assert_allclose(read(text, unit=Unit.FAHRENHEIT).series[1].celsius, VALUES[1] + 8)


@pytest.mark.parametrize(
    ("pattern", "empty"), [("{t};;{a};{b};;0", 0), ("{t};{a};NA;{b};1", 1), ("{t};{a};{b};;;0", 2)]
)
def test_an_empty_probe_keeps_its_place(pattern, empty):
    record = read(rows(pattern), 3)
    assert f"empty column {empty + 2} " in record.warnings[0] and "COLUMNS" in record.warnings[0]
    assert record.series.pop(empty).celsius.size == 0
    np.testing.assert_allclose([series.celsius for series in record.series], VALUES)


def test_a_doubtful_column_is_named():
    assert "column 3 “x” is not marked" in read("time,Temp,x\n" + rows("{t},{a},{b}")).warnings[0]
    assert "something other" in read(FORMS["tinytag"], columns="3, 5").warnings[0]


def test_hours_that_run_to_24_with_the_year_given():
    text = "Month,Day,Hour,T\n" + "".join(f"6,{d},{h},{h}.5\n" for d in (5, 6) for h in range(1, 25))
    record = read(text, 1, year=2011)
    assert (record.series[0].minutes - 1440 * datetime(2011, 6, 5).toordinal()).tolist() == list(range(60, 2881, 60))
    assert "column 3 “Hour”" in record.notes[0]


def test_commas_that_only_some_rows_settle():
    record = read("time,a,b\n" + rows("{t},{a:.2f},55").replace(".", ","))
    np.testing.assert_allclose([series.celsius for series in record.series], [VALUES[0], [55] * 100], atol=0.0051)
    record = read("time,a,b\n" + rows("{t},{a:g},{b:g}").replace(".", ",").replace(",3,2,317", ",3,12,317"))
    assert "two ways, from line 2" in record.warnings[0] and record.series[0].celsius[0] == VALUES[0, 1]


def test_a_comma_that_ends_each_line_joins_nothing():
    record = read("time,a,b\n" + rows("{t},{a:.0f},{b:.0f},"))
    assert [series.celsius.tolist() for series in record.series] == VALUES.round().tolist()


def test_a_stray_unit_changes_nothing_else():
    record = read(PLAIN.replace(",3.0,", ",70 °F,"))
    assert record.series[0].celsius.tolist() == VALUES[0, 1:].tolist() and "line 2: “70 °F”" in record.warnings[0]


@pytest.mark.parametrize("columns", ["3, 2", "b;a"])
def test_chosen_columns(columns):
    assert [series.celsius[0] for series in read(PLAIN, columns=columns).series] == VALUES[::-1, 0].tolist()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "no rows"),
        (rows("{n},{a},{b}"), "no rows with a date"),
        ("seconds,a,b\n" + rows("{n}0,{a},{b}"), "no rows with a date"),
        (rows("{t},{a},{b},{a}"), "DEPTHS gives 2.*has 3"),
        (rows("{t:%Y-%m-%d %I:%M},{a},{b}"), "repeats its times"),
        ("Date/Time,Unit,Value\n" + rows("{t},%RH,{a}"), "no column of temperatures"),
        ("time,a,b\n" + rows("{t},1{n},27,55"), "line 2.*more values.*semicolons"),
        ("Month,Day,Hour,Minute,a,b\n" + rows("{t:%m,%d,%H,%M},{a},{b}"), "no year. Set YEAR"),
        (rows("{t};{a};0"), "DEPTHS gives 2.*has 1.*COLUMNS"),
        (rows("{t};;;{a}"), "DEPTHS gives 2.*has 1.*COLUMNS"),
        ("time,Temp,Vlhkost\n" + rows("{t},{a},{b}"), "DEPTHS gives 2.*has 1"),
        (PLAIN.replace("3.0,", "3\0\0,").replace("11:00:00,", "11:00:00,\0"), "not a text file"),
        # Year first, 31/06/11 would be a date, and the other rows a year apart.
        (rows("{t:%d/%m/%y %H:%M},{a},{b}") + "31/06/11 10:00,1,2\n", "line 101.*31/06/11"),
        (FORMS["hobo"] + FORMS["hobo"].replace("°C", "°F"), "unit or the time zone changes"),
        ("time,a\n" + "\n" * 1_000_001, "over 1000000 lines"),
    ],
    ids=range(15),
)
def test_refusals(text, message):
    with pytest.raises(ThermoError, match=message):
        read(text)


@pytest.mark.parametrize("text", ["-0.05,0,0.1", "-0,05; 0; 0,1", "-0,05, 0, 0,1", "[−.05 0 .1]", "-5 cm, 0, 10cm"])
def test_depths(text):
    assert parse_depths(text) == [-0.05, 0, 0.1]


@pytest.mark.parametrize(("text", "message"), [("0,5,10", "centimetres"), ("0, top", "“top”"), ("", "from 1")])
def test_bad_depths(text, message):
    with pytest.raises(ThermoError, match=message):
        parse_depths(text)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "start", "first", "count"),
    [
        ("20024354_comma.csv", "2021-04-08 23:00", [18.771], 48),
        ("20024354_semicolon.txt", "2021-04-08 23:00", [18.771], 48),
        ("HOBO_RH_logger.csv", "2016-06-21 12:50", [26.256], 958),
        ("ITEX1U_7_CTL.csv", "2016-11-17 17:00", [22.011, 21.676, 15.724, 12.92], 4556),
        ("data_94184102_0.csv", "2020-10-06 09:00", [10.875, 10.5, 12.375], 17580),
        ("ibutton.csv", "2015-11-06 10:17", [28.157], 599),
    ],
)
def test_real_exports(field_data, name, start, first, count):
    record, time = read_logger(str(field_data / "loggers" / name)), datetime.fromisoformat(start)
    assert [series.celsius[0] for series in record.series] == first and not record.warnings
    minutes = record.series[0].minutes
    assert (int(minutes[0]), len(minutes)) == (1440 * time.toordinal() + 60 * time.hour + time.minute, count)
