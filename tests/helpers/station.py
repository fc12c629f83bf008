"""Pairs of hours from the station record on basalt, run as images of one ground."""

import csv
from datetime import datetime, timezone
from pathlib import Path

import numpy as np
from qgis.core import QgsProcessingException

from helpers.support import raster, read, run, text_file

GRID = (-111.3, 1e-5, 0, 35.5, 0, -1e-5)
GROUND = {"ALBEDO": 0.041, "EMISSIVITY": 0.966, "DAY_UNIT": 1, "NIGHT_UNIT": 1}


def pairs(day_clocks, night_clocks, nights_after=1):
    """The times of both flights, on each of the three whole days."""
    return [
        (f"2022-09-{day}T{noon}-07:00", f"2022-09-{day + nights_after * (night < '12')}T{night}-07:00")
        for day in (16, 17, 18)
        for noon in day_clocks
        for night in night_clocks
    ]


def surface_c(field_data):
    with (field_data / "station/basalt.csv").open() as file:
        return {row["time"]: float(row["surface_c"]) for row in csv.DictReader(file)}


def averaged(field_data, minutes, stamp, columns=slice(None)):
    """The record as means over so many minutes, stamped at this share of each period."""
    header, *lines = (field_data / "station/basalt.csv").read_text().split()
    times = np.array([datetime.fromisoformat(line.split(",")[0]).timestamp() for line in lines])
    values = np.genfromtxt(lines, delimiter=",")[:, 1:][:, columns]
    rows = [",".join(["time", *header.split(",")[1:][columns]])]
    for period in np.unique(times // (60 * minutes))[1:-1]:
        time = datetime.fromtimestamp(60 * minutes * (period + stamp), timezone.utc).isoformat()
        rows.append(
            ",".join([time, *(f"{each:.2f}" for each in values[times // (60 * minutes) == period].mean(axis=0))])
        )
    return text_file("means.csv", "\n".join(rows))


def results(field_data, times, offset_k=0.0, **options):
    """Rows of the inertia, the least and the greatest, with a column for each pair. NaN without a solution."""
    surface, found = surface_c(field_data), []
    for pair in times:
        day, night = (np.full((2, 2), surface[time] + offset_k) for time in pair)
        inputs = {"DAY": raster("d.tif", day, GRID, "EPSG:4326"), "NIGHT": raster("n.tif", night, GRID, "EPSG:4326")}
        inputs.update(DAY_TIME=pair[0], NIGHT_TIME=pair[1], RANGE=Path("range.tif"))
        try:
            inertia = run("thermalinertia", **inputs, **GROUND, **options).values_out[0, 0]
            found.append([inertia, *read("range.tif")[:, 0, 0]])
        except QgsProcessingException as error:
            if "No pixel has a solution" not in str(error):
                raise
            found.append([np.nan] * 3)
    return np.transpose(found)
