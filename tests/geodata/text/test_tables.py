from pathlib import Path

import numpy as np
import pytest
from helpers.files import text_file

from thermoprospect.algorithms.errors import ThermoError
from thermoprospect.geodata.formats.calibration_curves import read_transmittance
from thermoprospect.geodata.text.numerals import DecimalMark
from thermoprospect.geodata.text.tables import read_table

PLAIN = "name,x,t\nMüller's 1,607012.5,-1.25\nb,607020,18.771\n"


def numbers(text, column, **options):
    return read_table(text_file("t.csv", text), **options).numbers(column).tolist()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_encodings(encoding):
    table = read_table(text_file("t.csv", PLAIN, encoding))
    assert (table.header, table.texts(0)) == (["name", "x", "t"], ["Müller's 1", "b"])


@pytest.mark.parametrize(
    "text",
    [
        PLAIN.replace("\n", "\r"),
        PLAIN.replace("\n", "\r\n\r\n"),
        PLAIN.replace(",", "\t"),
        PLAIN.replace(",", ";").replace(".", ","),
        PLAIN.replace(",", " , ").upper(),
        PLAIN.replace("\n", ",,\n") + ",,,\n",
        "sep=;\n" + PLAIN.replace(",", ";"),
        "Survey of 2024, flight 2\nSite,Bosworth\n\n" + PLAIN,
        'name,x,t\n,m,°C\n"a, or\nb","607,012.5",−1.25\nb,6.0702e5,+18.771',
        "name;x;t\na;607.012,5;-1,25\nb;607.020;18,771",
        "name  x   t\na  607012,5  -1,25\nb  607020  18,771",
        "name x t,\na 607012.5 -1.250,\nb 607020 18.771,",
        "name,x,t\na,607012.5 m,-1.25 °C\nb,607020 m,18.771 °C",
        "day,x,t\n19 June 2024,607012.5,-1.25\n20 June 2024,607020,18.771",
        "".join(f'"{line}"\n' for line in PLAIN.splitlines()),
        PLAIN + "Total,1214032.5,17.521",
        PLAIN.replace(".", "．"),
    ],
)
def test_forms_of_one_table(text):
    table = read_table(text_file("t.csv", text))
    assert table.numbers(table.find("X")).tolist() == [607012.5, 607020]
    assert table.numbers(table.find("t")).tolist() == [-1.25, 18.771]


def test_a_stray_byte_does_not_garble_utf8():
    Path("t.csv").write_bytes((PLAIN + "Çà\u00a0et,1,2\n").encode() + b"\xe9,3,4")
    assert read_table("t.csv").texts(0)[:3] == ["Müller's 1", "b", "Çà et"]


@pytest.mark.parametrize(
    "text",
    [
        "distance (km),tau,note\n0,1,dry\n1.2,0.6,hazy",
        "No,Transmittance,Distance\n,,km\n1,1,0\n2,0.6,1.2",
        "0 km;100 %\n1,2 km;60 %",
    ],
)
def test_a_unit_is_honoured_wherever_it_stands_and_other_columns_are_passed_over(text):
    np.testing.assert_allclose(read_transmittance(text_file("t.csv", text)), [[0, 1200], [1, 0.6]])


def test_a_first_row_with_a_gap_is_still_data():
    table = read_table(text_file("t.csv", "name,x,t\na,1,\nb,2,20\nc,3,30"))
    np.testing.assert_array_equal(table.numbers(2, required=False), [np.nan, 20, 30])


@pytest.mark.parametrize("text", ["a\tb\n1,234\t5", "a;b\n1.234;1\n12,5;2"])
def test_an_ambiguous_mark_names_the_line_and_the_parameter(text):
    with pytest.raises(ThermoError, match=r"line 2.*DECIMAL_MARK"):
        numbers(text, 0)
    assert sorted(numbers(text, 0, decimal_mark=mark)[0] for mark in (DecimalMark.POINT, DecimalMark.COMMA)) == [
        1.234,
        1234,
    ]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "no rows"),
        ("x,t\n", "no rows"),
        ("x,t\n1,2\n3,4,5\n", "line 3.*more values"),
        ("x,t\n1,2\nabc,4\n", "line 3.*abc"),
        ("x,t\n1,2\n(3.5),4\n", "line 3.*negative"),
        ("x,t\n1 m,2\n2 m,2\n30 cm,4\n", "line 4.*30 cm"),
        ('x,t,note\n1,2,"oops\n3,4,b\n', "line 2.*quotation"),
        ("PK\x03\x04\x00\x00 some spreadsheet", "not a text file"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(ThermoError, match=message):
        numbers(text, 0)


def test_seeded_rubbish_gives_a_table_or_our_error():
    rng, outcomes = np.random.default_rng(0), set()
    for _ in range(300):
        try:
            outcomes.add(bool(numbers("".join(rng.choice(list('0123456789,;\t\n\n ."-e#a'), 30)), 0)))
        except ThermoError:
            outcomes.add(False)
    assert outcomes == {True, False}
