"""Cameras' tags, laid out as in published dumps of their files."""

import numpy as np
import pytest
from helpers.cameras import exif_segment, jpeg, xmp_segment
from osgeo import gdal

from thermoprospect.geodata.formats.frame_tags import read_tags
from thermoprospect.geodata.formats.xmp import properties

MAKE, MODEL, FOCAL, ACROSS, DOWN, PLANE_UNIT, ZOOM, FOCAL_35 = 271, 272, 37386, 41486, 41487, 41488, 41988, 41989


def tags_of(xmp="", **exif):
    packet = f'<?xpacket begin=""?><x:xmpmeta><rdf:RDF>{xmp}</rdf:RDF></x:xmpmeta><?xpacket end="w"?>'
    path = jpeg("a.jpg", np.zeros((512, 640), np.uint8), [exif_segment(**exif), xmp_segment(packet)])
    return read_tags(gdal.Open(path), (640, 512))


def test_xmp_is_read_as_a_structure():
    found = properties(
        """<?xpacket begin=''?><x:xmpmeta x:xmptk='any'><rdf:RDF><!-- <a:Yaw>1</a:Yaw> -->
        <rdf:Description rdf:about='' xmlns:a="urn:a" a:Note="1 > 0 &amp; so">
          <a:Inner rdf:parseType="Resource"><a:Yaw>2</a:Yaw></a:Inner>
          <a:Short a:Yaw='3'/>
          <a:Long><rdf:Description a:Yaw="4"/></a:Long>
          <a:Yaw> 5 </a:Yaw>
          <a:List><rdf:Seq><rdf:li>LWIR</rdf:li><rdf:li>Red</rdf:li></rdf:Seq></a:List>
        </rdf:Description></rdf:RDF></x:xmpmeta>"""
    )
    assert found == {
        "note": "1 > 0 & so",
        "inner/yaw": "2",
        "short/yaw": "3",
        "long/yaw": "4",
        "yaw": "5",
        "list": "LWIR",
    }


@pytest.mark.parametrize(
    "form",
    [
        '<s:{0} s:Roll="{1}" s:Pitch="{2}" s:Yaw="{3}"/>',
        '<s:{0} rdf:parseType="Resource"><s:Roll>{1}</s:Roll><s:Pitch>{2}</s:Pitch><s:Yaw>{3}</s:Yaw></s:{0}>',
    ],
)
def test_skydio(form):
    frames = (
        ("VehicleOrientationNED", 3, 5, 20),
        ("CameraOrientationNED", 0, -90, 90),
        ("CameraOrientationFLU", 0, 90, -90),
    )
    inner = "".join(form.format(*each) for each in frames)
    tags = tags_of(f'<rdf:Description s:Latitude="-33.5" s:Longitude="18.25">{inner}</rdf:Description>')
    assert (tags.x, tags.y) == (18.25, -33.5)
    assert pytest.approx(np.array([(1, 0, 0), (0, 0, 1)])) == tags.rotation[:, 1:].T  # The top is east; it looks down.


def test_the_duo_pro_r():
    angles = (
        '<rdf:Description Camera:Yaw="16319/100" Camera:Pitch="-8759/100" Camera:Roll="-9509/100" FLIR:MAVYaw="0/100"/>'
    )
    tags = tags_of(angles, exif={FOCAL: [13], ACROSS: [10.88], DOWN: [8.7], PLANE_UNIT: 4})
    assert tags.focal_px == pytest.approx(13 / 0.017, rel=1e-3)
    east, north, _ = tags.rotation[:, 1]
    assert np.degrees(np.arccos(tags.rotation[2, 2])) == pytest.approx(2.41, abs=0.01)
    assert np.degrees(np.arctan2(east, north)) == pytest.approx(163.19 - 95.09, abs=0.1)


def test_real_xt2_tiffs(field_data):
    assert read_tags(gdal.Open(str(field_data / "frames/xt2_a.tiff")), (640, 512)).focal_px == pytest.approx(765, abs=1)


@pytest.mark.parametrize(
    "lens",
    [
        {FOCAL: [9.1], FOCAL_35: 40},
        {FOCAL: [9.1], FOCAL_35: 40, ZOOM: [2]},
        {FOCAL: [9.1], FOCAL_35: 80, ZOOM: [2]},
        {FOCAL: [9.1], FOCAL_35: 52, ZOOM: [1.3]},
        {FOCAL: [9.1], FOCAL_35: 80},
        {FOCAL_35: 160, ZOOM: [4]},
    ],
)
def test_digital_zoom_leaves_the_lens_as_it_is(lens):
    assert tags_of(main={MAKE: "DJI", MODEL: "M3T"}, exif=lens).focal_px == pytest.approx(758, abs=1)


@pytest.mark.parametrize(
    ("refs", "xmp", "expected", "known"),
    [
        ({1: "S", 3: "W"}, "", (-4.5, -51.25), True),
        ({}, 'd:GpsLatitude="-51.25" d:GpsLongitude="-4.5"', (-4.5, -51.25), True),
        ({}, 'd:GpsLatitude="+51.25" d:GpsLongtitude="-4.5"', (-4.5, 51.25), True),
        ({}, 'exif:GPSLatitude="51,15.0S" exif:GPSLongitude="4,30.0E"', (4.5, -51.25), True),
        ({}, "", (4.5, 51.25), False),
    ],
)
def test_hemispheres(refs, xmp, expected, known):
    tags = tags_of(f"<rdf:Description {xmp}/>", gps={2: [51, 15, 0], 4: [4, 30, 0], **refs})
    assert (tags.x, tags.y) == expected and tags.has_hemisphere == known
