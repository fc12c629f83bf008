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


@pytest.mark.slow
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


def away(values, minutes, gone, celsius):
    """A logger that takes a quarter of an hour to follow a move."""
    offsets, share = np.where(gone, celsius - values, 0), 1 - np.exp(-(minutes[1] - minutes[0]) / 15)
    for index in range(1, len(minutes)):
        offsets[:, index] = offsets[:, index - 1] + share * (offsets[:, index] - offsets[:, index - 1])
    return values + offsets


@pytest.mark.slow
@pytest.mark.parametrize(
    ("days", "step", "depths", "first_h", "last_h", "celsius"),
    [
        (5, 30, [0], 6, 0, 22),
        (3, 10, [0], 0, 20, 21),
        (4, 60, [0], 5, 3, 23),
        (4, 15, [0], 0, 11, 52),
        (6, 5, DEPTHS, 15, 9, 21),
        (6, 120, [0, 0.1], 13, 0, 45),
        (30, 60, [0, 0.2], 200, 100, 20),
        (7, 30, [0], 0, 4 * 24 + 20, 21),
        (5, 20, [0.1, 0.2], 10, 0, -2),
    ],
)
def test_hours_out_of_the_ground_are_left_out(days, step, depths, first_h, last_h, celsius):
    minutes = np.arange(0, days * 1440, step)
    gone = (minutes < 60 * first_h) | (minutes >= days * 1440 - 60 * last_h)
    values = away(half_space(depths, minutes), minutes, gone, celsius + 0.3 * np.sin(minutes / 170))
    result = analyse(logger_file(values, minutes), depths)
    flights = [int(result[key][:2]) * 60 + int(result[key][3:]) for key in ("DAY_FLIGHT", "NIGHT_FLIGHT")]
    assert flights == pytest.approx([840, 120], abs=max(step / 2, 10))
    assert ("The first" in result.log.warnings, "The last" in result.log.warnings) == (first_h > 0, last_h > 0)
    for depth in depths:
        kept = sum(day["readings"] for (_, z), day in result.days.items() if z == depth)
        assert 0 <= (~gone).sum() - kept <= max(120 / step, 1)


def test_the_hours_can_be_given_or_kept():
    path = logger_file(away(half_space([0]), MINUTES, MINUTES < 300, 22))
    for hours, readings in ((0, 144), (8, 96)):
        result = analyse(path, [0], SKIP_START=hours, SKIP_END=24)
        assert result.days["2024-06-01", 0]["readings"] == readings and len(result.days) == 11
    with refused("leave nothing"):
        analyse(path, [0], SKIP_START=200, SKIP_END=200)


def test_a_move_without_a_step_gives_no_advice():
    """The room is as warm as the ground when the logger goes in."""
    minutes = MINUTES[: 3 * 144]
    result = analyse(logger_file(away(half_space([0], minutes), minutes, minutes < 720, 22), minutes), [0])
    assert (result["DAY_FLIGHT"], result["NIGHT_FLIGHT"]) == ("14:00", "02:00")
    assert "leaves out 2024-06-01" in result.log.warnings


def test_a_surface_that_is_warmest_at_night_is_doubted():
    assert "warmest at 02:00" in analyse(logger_file(30 - half_space())).log.warnings


@pytest.mark.parametrize("sunny", [[0], [4], [1, 3], [0, 1, 2, 3, 4]])
@pytest.mark.parametrize(("depth", "step", "rise_k"), [(0, 60, 40), (0.03, 60, 30), (0.03, 180, 30), (0.05, 30, 22)])
def test_sunny_days_count(sunny, depth, step, rise_k):
    """The sun reaches the plot late, and shade comes back at once."""
    minutes = np.arange(0, 5 * 1440, step)
    sun = np.interp(minutes % 1440 / 60, [8, 10, 12, 14, 15, 17, 22], [0, 0.3, 1, 1, 0.55, 0.25, 0])
    values = 10 + 2 * np.cos(OMEGA * (minutes - 840)) + rise_k * sun * np.isin(minutes // 1440, sunny)
    result = analyse(logger_file(values[None], minutes), [depth])
    assert sum(day["readings"] for day in result.days.values()) == len(minutes) and "SKIP" not in result.log.warnings


@pytest.mark.parametrize(
    ("name", "depths", "highest"),
    [
        ("indoors_first_5days", [0], 12),
        ("first_probe_empty", [-0.1, 0, 0.1], 23),
        ("tinytag_rh", [0], 23),
        ("time_before_date", [0], 23),
        ("hour_column", [0], 23),
        ("hobo_comma_comma", [0], 23),
    ],
)
def test_files_once_misread(field_data, name, depths, highest):
    result = analyse(field_data / "faults" / f"{name}.csv", depths)
    assert (result["DAY_FLIGHT"], result["NIGHT_FLIGHT"]) == ("13:00", "01:00")
    assert max(day["temp_max"] for day in result.days.values()) == pytest.approx(highest, abs=0.01)
    assert result["DAMPING_DEPTH"] == (pytest.approx(0.12, abs=0.002) if len(depths) > 1 else None)


def test_humidity_is_no_second_probe_and_sun_is_no_fault(field_data):
    with refused("has 1 columns of temperatures"):
        analyse(field_data / "faults" / "tinytag_rh.csv", [0, 0.1])
    result = analyse(field_data / "faults" / "sunny_and_dull.csv", [0.03])
    assert [day["temp_max"] for day in result.days.values()] == [15, 37] * 3 and result["DAY_COUNT"] == 6


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "depths", "count"),
    [
        ("20024354_comma.csv", [0], 48),
        ("HOBO_RH_logger.csv", [0], 958),
        ("ITEX1U_7_CTL.csv", [-0.05, 0, 0.05, 0.1], 4556),
        ("data_94184102_0.csv", [0.08, -0.02, -0.15], 17580),
        ("ibutton.csv", [0], 599),
    ],
)
def test_real_records_lose_nothing(field_data, name, depths, count):
    result = analyse(field_data / "loggers" / name, depths)
    assert sum(day["readings"] for day in result.days.values()) == count * len(depths)
    # The HOBO's first two days were spent indoors.
    assert (
        ("SKIP" in result.log.warnings) == ("leaves out 2016-06-23" in result.log.warnings) == name.startswith("HOBO")
    )


def test_depths_in_the_wrong_order():
    result = analyse(logger_file(half_space()), DEPTHS[::-1])
    assert "Check the order of" in result.log.warnings and result["DAMPING_DEPTH"] is None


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
