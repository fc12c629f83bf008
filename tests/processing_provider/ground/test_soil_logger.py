"""Against the exact solution for a synthetic half-space, and McManus's published day."""

import csv
from datetime import datetime, timedelta
from pathlib import Path

import numpy as np
import pytest
from helpers.support import Log, refused, run, text_file
from qgis.core import QgsApplication, QgsProcessingAlgRunnerTask, QgsProcessingContext
from qgis.PyQt.QtCore import QEventLoop

from thermoprospect.algorithms.ground.soil_column import damping_depth_m

D, DEPTHS, MINUTES = 0.11, [0, 0.05, 0.1, 0.2], np.arange(0, 12 * 1440, 10)
OMEGA = 2 * np.pi / 1440


def half_space(depths=DEPTHS, minutes=MINUTES, overtone=0.0):
    """A wave of 8 K that peaks at the surface at 14:00, with one of half its period."""
    z, phase = np.array(depths)[:, None] / D, OMEGA * (minutes - 840)
    return 15 + 8 * np.exp(-z) * np.cos(phase - z) + overtone * np.exp(-z * 2**0.5) * np.cos(2 * phase - z * 2**0.5)


def logger_file(values, minutes=MINUTES, name="a"):
    lines = [
        f"{datetime(2024, 6, 1) + timedelta(minutes=int(at))}," + ",".join(f"{value:.4f}" for value in row)
        for at, row in zip(minutes, values.T)
    ]
    return text_file("log.csv", "\n".join(["time" + f",{name} (°C)" * len(values), *lines]))


def analyse(path, depths=DEPTHS, **options):
    result = run("soillogger", INPUT=path, DEPTHS=", ".join(map(str, depths)), OUTPUT=Path("days.csv"), **options)
    with open("days.csv", encoding="utf-8") as file:
        rows = [{k: v if k == "date" else float(v or "nan") for k, v in row.items()} for row in csv.DictReader(file)]
    result.days = {(row["date"], row["depth_m"]): row for row in rows}
    return result


def test_the_half_space():
    result = analyse(logger_file(half_space()))
    assert len(result.days) == 48 and not result.log.warnings
    for z in DEPTHS:
        day, amplitude, top = result.days["2024-06-05", z], 8 * np.exp(-z / D), 840 + z / D / OMEGA
        assert [day["temp_max"], day["temp_min"]] == pytest.approx([15 + amplitude, 15 - amplitude], abs=0.003)
        times = [day[key] for key in ("time_min", "time_heat", "time_max", "time_cool")]
        assert times == pytest.approx(np.add(top, [-720, -360, 0, 360]) % 1440, abs=6)
        slopes = [day["rate"] * 360, day["heat_max"] / OMEGA, -day["cool_max"] / OMEGA, day["range"] / 2]
        assert slopes == pytest.approx([amplitude] * 4, rel=0.02)
        if z:
            lead = 840 - np.angle(1 - np.exp(-(1 + 1j) * z / D)) / OMEGA
            assert [day["cross_up"], day["cross_down"]] == pytest.approx([lead - 360, lead + 360], abs=0.5)
    assert (result["DAY_FLIGHT"], result["NIGHT_FLIGHT"]) == ("14:00", "02:00")
    assert result["DAMPING_DEPTH"] == pytest.approx(D, rel=1e-3)
    assert result["DIFFUSIVITY"] == pytest.approx(4.4e-7, rel=2e-3)
    assert result["VISIBLE_DEPTH"] == pytest.approx(D / 2 * np.log(160), rel=2e-3)


def test_the_published_day_in_minutes_of_the_year():
    """Table 7.1, early pasture, through a sensor with steps of 0.4 K."""
    minutes = np.arange(9, 3 * 1440, 10)

    def probe(high, low, at_high, at_low):
        phase = np.interp((minutes - at_low) % 1440, [0, at_high - at_low, 1440], [0, np.pi, 2 * np.pi])
        values = low + (high - low) * (1 - np.cos(phase)) / 2
        for at, extreme in ((at_high, high), (at_low, low)):
            values[np.abs(minutes % 1440 - at) <= 35] = extreme
        return np.where(np.isin(values, (high, low)), values, values.clip(low + 0.4, high - 0.4))

    columns = [probe(9.82, 4.15, 859, 464), probe(8.23, 5.81, 949, 629), probe(7.83, 6.62, 1039, 829)]
    lines = (f"{at + 74 * 1440}\t{a:.2f}\t{b:.2f}\t{c:.2f}\t7.03\n" for at, a, b, c in zip(minutes, *columns))
    path, depths = text_file("input.txt", "".join(lines)), [0, 0.1, 0.2, 0.5]
    days = analyse(path, depths, YEAR=2000).days
    keys = ("temp_max", "temp_min", "time_max", "time_min", "range", "rate")
    assert [round(days["2000-03-16", 0][key], 4) for key in keys] == [9.82, 4.15, 859, 464, 5.67, 0.0144]
    assert [round(days["2000-03-16", z]["rate"], 4) for z in (0.1, 0.2)] == [0.0076, 0.0058]
    assert days["2000-03-16", 0.5]["range"] == 0 and np.isnan(days["2000-03-16", 0.5]["time_max"])
    undated = analyse(path, depths)
    assert undated.days["day 076", 0]["range"] == 5.67 and "YEAR" in undated.log.warnings
    assert damping_depth_m(np.array([0, 0.2]), np.array([5.67, 1.21])) == pytest.approx(0.129, abs=5e-4)


def test_a_coarse_noisy_sensor_in_drifting_weather():
    depths = [*DEPTHS, 0.6]
    values = half_space(depths, overtone=2) + MINUTES / 1440 * 0.3
    values = np.round(2 * (values + np.random.default_rng(0).normal(0, 0.08, values.shape))) / 2
    result = analyse(logger_file(values), depths)
    assert result["DAMPING_DEPTH"] == pytest.approx(D, rel=0.02) and not result.log.warnings
    peaks = [day["time_max"] for (_, z), day in result.days.items() if z == 0]
    assert np.abs(np.subtract(peaks, 840)).max() <= 30


def test_gaps_partial_days_and_rain():
    values = half_space()
    rain = MINUTES // 1440 == 7
    values[:, rain] = 15 + 0.25 * (values[:, rain] - 15)
    kept = (MINUTES > 900) & (np.abs(MINUTES - 3 * 1440 - 840) > 180) & (np.abs(MINUTES - 5 * 1440 - 300) > 30)
    result = analyse(logger_file(values[:, kept], MINUTES[kept]))
    surface = {date[-2:]: day for (date, z), day in result.days.items() if z == 0}
    assert [date for date, day in surface.items() if not day["complete"]] == ["01", "04"]
    assert np.isnan([surface["04"]["range"], surface["01"]["rate"]]).all()
    assert [date for date, day in surface.items() if day["muted"] == 1] == ["08"]
    assert (result["DAY_COUNT"], result["MUTED_COUNT"]) == (10, 1)


@pytest.mark.parametrize("probe", [0, 2])
@pytest.mark.parametrize("fault", ["sentinel", "85", "wild", "noisy", "stuck", "empty"])
def test_a_failed_probe_is_named_and_left_out(fault, probe):
    values, rng = half_space(), np.random.default_rng(0)
    wild = {"wild": rng.uniform(-150, 150, len(MINUTES)), "noisy": rng.normal(15, 7, len(MINUTES))}
    values[probe] = {"sentinel": -200, "85": 85, "stuck": 17, "empty": np.nan, **wild}[fault]
    result = analyse(logger_file(values))
    assert f"{DEPTHS[probe]} m, column {probe + 2} “a (°C)”, failed (" in result.log.warnings
    assert {z for _, z in result.days} == set(DEPTHS) - {DEPTHS[probe]}
    # Without the surface, the lag down to the next probe is taken off.
    assert result["DAMPING_DEPTH"] == pytest.approx(D, rel=2e-3) and "13:55" <= result["DAY_FLIGHT"] <= "14:05"


def test_a_probe_that_comes_loose_keeps_its_good_days():
    values = half_space()
    values[1, 4 * 144 + 50 :], values[1, 200], values[2, 300] = -38.9, 45, -888.88
    result = analyse(logger_file(values))
    loose = [day for (_, z), day in result.days.items() if z == 0.05]
    assert [day["range"] for day in loose] == pytest.approx([16 * np.exp(-0.05 / D)] * 4, abs=0.01)
    assert result.log.warnings.count("failed in part") == 2
    assert result.days["2024-06-03", 0.1]["temp_min"] > 11


def test_depths_in_the_wrong_order():
    result = analyse(logger_file(half_space()), DEPTHS[::-1])
    assert "order of DEPTHS" in result.log.warnings and result["DAMPING_DEPTH"] is None


def test_a_background_task_writes_a_report_in_which_names_stay_text():
    algorithm = QgsApplication.processingRegistry().algorithmById("thermoprospect:soillogger")
    assert [p.name() for p in algorithm.parameterDefinitions() if not p.help()] == []
    parameters = {"INPUT": logger_file(half_space(), name="<script>$x^$"), "DEPTHS": "0 5cm 10cm 20cm"}
    parameters.update(OUTPUT="memory:", REPORT=str(Path("r.html").absolute()))
    context, log, loop, outcome = QgsProcessingContext(), Log(), QEventLoop(), []
    task = QgsProcessingAlgRunnerTask(algorithm, parameters, context, log)
    task.executed.connect(lambda success, results: (outcome.append(success), loop.quit()))
    QgsApplication.taskManager().addTask(task)
    loop.exec()
    assert outcome == [True], log.errors
    html = Path("r.html").read_text(encoding="utf-8")
    assert "<script>" not in html and "&lt;script&gt;" in html and html.count("<img") == 2
    assert "14:00 (12:20–15:40)" in html and "0.110, 0.110" in html


def test_refusals():
    path = logger_file(half_space())
    with refused("Cancelled"):
        analyse(path, log=Log(cancel_at=50), REPORT=Path("r.html"))
    with refused("also an input"):
        run("soillogger", INPUT=path, DEPTHS="0 .1 .2 .3", OUTPUT=path)
    path = logger_file(half_space() * 0 - 200)
    with refused("No probe.*-200"):
        analyse(path)
    path = logger_file(half_space()[:, ::144], MINUTES[::144])
    with refused("two readings a day"):
        analyse(path)


def test_a_real_profile_against_a_plain_reading_of_its_file(field_data):
    path, depths = field_data / "loggers" / "ITEX1U_7_CTL.csv", [-0.05, 0, 0.05, 0.1]
    result = analyse(path, depths)
    table = np.loadtxt(path, str, delimiter=",", skiprows=1, encoding="utf-8")
    for date in set(table[:, 0]):
        day = datetime.strptime(date, "%d/%m/%y").date().isoformat()
        for z, values in zip(depths, table[table[:, 0] == date, 2:].astype(float).T):
            assert (result.days[day, z]["temp_max"], result.days[day, z]["temp_min"]) == (values.max(), values.min())
    assert result["DAY_COUNT"] == 189 and "failed" not in result.log.warnings
