"""The wheat flight drawn from its authors' Metashape poses, and how far another mosaic lies from that."""

import re
import tarfile
from pathlib import Path

import numpy as np
from osgeo import gdal
from scipy import ndimage
from scipy.spatial.transform import Rotation

from helpers.cameras import exif_segment, retag

PIXEL_M = 0.1


def unpacked(field_data, name, folder):
    with tarfile.open(field_data / f"flights/{name}.tar.xz") as archive:
        archive.extractall(folder)
    return Path(folder, name)


def detail(values):
    known = ~np.isnan(values)
    filled = np.where(known, values, 0)
    return np.where(
        known, filled - ndimage.gaussian_filter(filled, 8) / (ndimage.gaussian_filter(1.0 * known, 8) + 1e-9), 0
    )


def metashape_detail(field_data, folder):
    """On the plane through the surveyed points, with the middles of frames counting most; and its bounds."""
    flights = field_data / "flights"
    lens = {
        key: float(value) for key, value in re.findall(r"<(\w+)>([-\d.]+)<", (flights / "wheat_lens.xml").read_text())
    }
    poses = np.genfromtxt(flights / "wheat_poses.csv", delimiter=",", names=True, dtype=None, encoding="utf-8")
    points = np.genfromtxt(flights / "wheat_ground_points.csv", delimiter=";", skip_header=1)[:, 1:]
    west, north = np.floor(poses["X_est"].min() - 25), np.ceil(poses["Y_est"].max() + 25)
    shape = (int((north - poses["Y_est"].min() + 25) / PIXEL_M), int((poses["X_est"].max() + 25 - west) / PIXEL_M))
    plane = np.linalg.lstsq(
        np.column_stack([points[:, :2] - (west, north), np.ones(len(points))]), points[:, 2], rcond=None
    )[0]
    total, weights = np.zeros(shape), np.zeros(shape)
    for name, x, y, z, yaw, pitch, roll in poses.tolist():
        row, column = int((north - y) / PIXEL_M), int((x - west) / PIXEL_M)
        near = np.s_[row - 230 : row + 230, column - 230 : column + 230]
        south, east = (np.mgrid[near] + 0.5) * PIXEL_M
        away = np.stack([west + east - x, north - south - y, plane[0] * east - plane[1] * south + plane[2] - z], -1)
        right, up, back = np.moveaxis(
            away @ Rotation.from_euler("ZXY", [-yaw, pitch, roll], degrees=True).as_matrix(), -1, 0
        )
        a, b = -right / back, up / back
        r = a * a + b * b
        k = 1 + r * (lens["k1"] + r * (lens["k2"] + r * lens["k3"]))
        u = 320 + lens["cx"] + lens["f"] * (a * k + lens["p1"] * (r + 2 * a * a) + 2 * lens["p2"] * a * b)
        v = 256 + lens["cy"] + lens["f"] * (b * k + lens["p2"] * (r + 2 * b * b) + 2 * lens["p1"] * a * b)
        raw = gdal.Open(f'JPEG:"{folder / name}":FLIR_RAW_THERMAL_IMAGE').ReadAsArray().astype(float)
        weight = (np.maximum(1 - (u / 320 - 1) ** 2, 0) * np.maximum(1 - (v / 256 - 1) ** 2, 0)) ** 3
        total[near] += weight * ndimage.map_coordinates(
            raw - ndimage.gaussian_filter(raw, 16), [v - 0.5, u - 0.5], order=1
        )
        weights[near] += weight
    return total / np.where(weights > 1e-3, weights, np.nan), (
        west,
        north - shape[0] * PIXEL_M,
        west + shape[1] * PIXEL_M,
        north,
    )


def misplacement_m(path, truth, bounds, side=96):
    """For each window of 9.6 m that both cover, after one affine transform."""
    own = gdal.Warp(
        "",
        str(path),
        format="MEM",
        dstSRS="EPSG:2056",
        outputBounds=bounds,
        width=truth.shape[1],
        height=len(truth),
        resampleAlg="average",
    ).ReadAsArray()
    first, second = np.nan_to_num(truth).clip(-15, 15), detail(own).clip(-0.5, 0.5)
    whole = np.fft.irfft2(np.fft.rfft2(second) * np.fft.rfft2(first).conj(), first.shape)
    rough = (np.array(np.unravel_index(whole.argmax(), whole.shape)) + 200) % whole.shape - 200
    second, covered = np.roll(second, -rough, (0, 1)), np.roll(~np.isnan(own), -rough, (0, 1)) & ~np.isnan(truth)
    taper, places, shifts = np.outer(*[np.hanning(side)] * 2), [], []
    for row in range(0, len(first) - side, side // 2):
        for column in range(0, first.shape[1] - side, side // 2):
            window = np.s_[row : row + side, column : column + side]
            if covered[window].all():
                cross = np.fft.fft2(second[window] * taper) * np.fft.fft2(first[window] * taper).conj()
                surface = np.fft.fftshift(np.fft.ifft2(cross / np.abs(cross) ** 0.5).real)[
                    side // 2 - 10 :, side // 2 - 10 :
                ]
                fine = ndimage.zoom(surface[:21, :21], 201 / 21)
                places.append((row, column, 1))
                shifts.append(np.array(np.unravel_index(fine.argmax(), fine.shape)) / 10 * PIXEL_M)
    places, shifts = np.array(places), np.array(shifts)
    return np.hypot(*(shifts - places @ np.linalg.lstsq(places, shifts, rcond=None)[0]).T)


def unsigned_angle(degrees):
    """As EXIF holds it."""
    minutes, seconds = divmod(3600 * abs(degrees), 60)
    return [*divmod(minutes, 60), seconds]


def spoilt_scrub(folder, fault):
    """A copy of the scrub flight's card with one fault in its tags."""
    paths, first_fix = sorted(Path(folder).iterdir()), {}
    Path(fault).mkdir()

    def change(tags):
        if fault == "yaw" and second_strip(tags):
            tags["GimbalYawDegree"] = float(tags["GimbalYawDegree"]) + 25
        if fault in ("altitude", "altitude alone") and second_strip(tags):
            tags["AbsoluteAltitude"] = float(tags["AbsoluteAltitude"]) + 8.5
        if fault == "altitude alone":
            tags["RelativeAltitude"] = ""
        if fault in ("no angles", "no yaws"):
            tags["GimbalYawDegree"] = tags["FlightYawDegree"] = "+0.00"
            tags["GimbalRollDegree"] = "+0.00"
        if fault == "no angles":
            tags["GimbalPitchDegree"] = "+0.00"
        if fault == "stuck" and 5 <= number <= 8:
            fix = first_fix.setdefault("", dict(tags))
            tags.update(GpsLatitude=fix["GpsLatitude"], GpsLongitude=fix["GpsLongitude"], exif=fix["exif"])
            times = (re.search(rb"2024:08:06 [\d:]{8}", each)[0] for each in (fix["exif"], path.read_bytes()))
            tags["exif"] = fix["exif"].replace(*times)
        if fault == "no hemispheres":  # Moved as a whole to the other side of the equator and of Greenwich.
            fix = first_fix.setdefault("", dict(tags))
            tags.update({key: float(tags[key]) - 2 * float(fix[key]) for key in ("GpsLatitude", "GpsLongitude")})
            time = re.search(rb"2024:08:06 [\d:]{8}", tags["exif"])[0].decode()
            unsigned = {2: unsigned_angle(tags["GpsLatitude"]), 4: unsigned_angle(tags["GpsLongitude"])}
            lens = {36867: time, 37386: [9.1], 41989: 40}
            tags["exif"] = exif_segment({271: "DJI", 272: "M3T"}, lens, unsigned)[1]
        if fault == "zoom":
            tags["exif"] = tags["exif"].replace(b"\x05\xa4\3\0\1\0\0\0\x28", b"\x05\xa4\3\0\1\0\0\0\x50")

    def second_strip(tags):
        return float(tags["FlightYawDegree"]) < 0

    for number, path in enumerate(paths):  # noqa: B007 (`change` uses it)
        retag(path, Path(fault, path.name), change)
    return Path(fault)


def apart(first, second):
    """How far two mosaics lie from each other in windows of 96 pixels, in metres; and the RMS of their difference."""
    dataset = gdal.Open(str(first))
    west, step, _, north, _, _ = dataset.GetGeoTransform()
    a = dataset.ReadAsArray()
    bounds = (west, north - step * len(a), west + step * a.shape[1], north)
    b = gdal.Warp("", str(second), format="MEM", outputBounds=bounds, width=a.shape[1], height=len(a)).ReadAsArray()
    taper, shifts = np.outer(*[np.hanning(96)] * 2), []
    for row in range(0, len(a) - 96, 96):
        for column in range(0, a.shape[1] - 96, 96):
            views = [each[row : row + 96, column : column + 96] for each in (a, b)]
            if np.isfinite(views).all():
                one, other = (np.fft.fft2((view - view.mean()) * taper) for view in views)
                surface = np.fft.ifft2(one * other.conj() / (np.abs(one * other) ** 0.5 + 1e-9)).real
                shifts.append(np.hypot(*(np.array(np.unravel_index(surface.argmax(), (96, 96))) + 48) % 96 - 48) * step)
    return np.array(shifts), float(np.sqrt(np.nanmean((a - b) ** 2)))
