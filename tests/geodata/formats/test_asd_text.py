"""Spectra as ASD's ViewSpec exports them, with the instrument's header."""

from pathlib import Path

import pytest

from thermoprospect.geodata.formats.spectra import read_spectra

HEADER = """
Text conversion of header file C:\\Data\\tarp00001.asd
-------------------------------
{comment}
The instrument number was  18020/2
New ASD spectrum file: Program version = 6.04 file version = 7.00
Spectrum saved: 06/10/2024 at 11:42:07
VNIR integration time : 34
VNIR channel 1 wavelength = 350 wavelength step = 1
xmin = 350 xmax= 2500
ymin= 0 ymax= 1.25
There was no foreoptic attached
GPS-Latitude is S0\0\0

"""


@pytest.mark.parametrize("comment", ["\0" * 157, '12" tarp, 2, 3'.ljust(157, "\0"), "7\0\x01\x04old".ljust(400, "\0")])
@pytest.mark.parametrize(("separator", "mark"), [("\t", "."), (",", "."), (";", ","), (" ", ".")])
@pytest.mark.parametrize("line_end", ["\r\n", "\n"])
def test_padding_in_the_header(comment, separator, mark, line_end):
    rows = [f"Wavelength{separator}tarp00001.asd"]
    rows += [f"{nm}{separator} {nm / 2000:.4f} ".replace(".", mark) for nm in range(400, 900, 50)]
    text = HEADER.format(comment=comment) + "\n".join(rows)
    Path("tarp.asd.txt").write_bytes(text.replace("\n", line_end).encode())
    (spectrum,) = read_spectra("tarp.asd.txt")
    assert spectrum.wavelengths_um == pytest.approx([nm / 1000 for nm in range(400, 900, 50)])
    assert spectrum.reflectance == pytest.approx(spectrum.wavelengths_um / 2) and spectrum.name == "tarp"
