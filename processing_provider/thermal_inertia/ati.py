"""Apparent thermal inertia."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingOutputNumber

from ...algorithms.apparent_inertia import AtiModel
from ...algorithms.translation import tr
from ...geodata.workflows.ati import AtiSettings, write_ati
from .. import parameters as p, styles
from ..base import Algorithm
from ..run import Run
from .day_and_night import pair_of, pair_options, pair_parameters


class Ati(Algorithm):
    ID = "ati"
    GROUP = "thermal_inertia"

    def displayName(self) -> str:
        return tr("Apparent thermal inertia")

    def help_paragraphs(self) -> list[str]:
        return [
            tr("Maps how strongly the ground resists warming and cooling, which shows buried fills and walls."),
            tr(
                "The apparent thermal inertia is ATI = (1 − albedo) / (day − night). Wet or dense ground warms and "
                "cools only a little, and has a high ATI. Loose, dry fill has a low ATI. Co-register the night image "
                "first, because a misalignment of one pixel draws a false line along every edge."
            ),
            tr(
                "The model of Price (1977) multiplies this by 2SV / √(ω(1 + α² + √2α)). S is the solar constant, V is "
                "the air's transmittance, ω is the Earth's rate of rotation and α is the flux ratio. The model of "
                "Kahle and Alley multiplies that result by the daily mean of the cosine of the sun's zenith angle. "
                "The model of Price (1985) multiplies the simple form by 1000π times the first harmonic of that "
                "cosine. Within one scene the four models differ only by a constant factor, and show the same picture."
            ),
            tr(
                "ATI depends on the times of the flights and on the weather, so compare values only within one "
                "survey. Slopes, shadows and crops change it too. Where the day is hardly warmer than the night, the "
                "result is nodata."
            ),
        ]

    def declare(self) -> list[Any]:
        price = tr("This is used by the models of Price (1977) and of Kahle and Alley.")
        return [
            *pair_parameters(),
            p.choice("MODEL", tr("Model"), tr("The models differ only by a constant factor."), AtiModel),
            p.text(
                "DAY_TIME",
                tr("Time of the day flight, such as 2022-06-16T11:21-06:00"),
                tr(
                    "Write the time in ISO 8601 with a UTC offset. The models of Kahle and Alley and of Price (1985) "
                    "need it to compute the sun's declination."
                ),
            ),
            p.mask(),
            *p.advanced(
                *pair_options(),
                p.number("SOLAR_CONSTANT", tr("Solar constant S (W m⁻²)"), price, 1361, 1, 2000),
                p.number("TRANSMITTANCE", tr("Transmittance V"), price, 0.75, 0.01, 1),
                p.number("FLUX_RATIO", tr("Flux ratio α, air to ground"), price, 0, 0, 100),
            ),
            p.raster_output("OUTPUT", tr("Apparent thermal inertia"), tr("In the simple model, the unit is K⁻¹.")),
            p.raster_output(
                "DIFFERENCE",
                tr("Day-night difference"),
                tr("This is the day temperature minus the night temperature, in K."),
                optional=True,
            ),
            QgsProcessingOutputNumber("VALID_COUNT", tr("Pixels with a result")),
            QgsProcessingOutputNumber("BELOW_FLOOR_COUNT", tr("Pixels under the least difference")),
        ]

    def execute(self, run: Run) -> dict[str, Any]:
        settings = AtiSettings(
            model=run.choice("MODEL", AtiModel),
            albedo=run.number("ALBEDO"),
            min_difference_k=run.number("MIN_DIFFERENCE"),
            day_time=run.time("DAY_TIME"),
            latitude_deg=run.optional_number("LATITUDE"),
            solar_constant_w_m2=run.number("SOLAR_CONSTANT"),
            transmittance=run.number("TRANSMITTANCE"),
            flux_ratio=run.number("FLUX_RATIO"),
        )
        day, bands = run.raster("DAY", "DAY_BAND"), settings.bands
        output = run.outputs.raster("OUTPUT", bands[:1], styles.inertia)
        change = run.outputs.optional_raster("DIFFERENCE", bands[1:], styles.thermal)
        counts = write_ati(run, day, pair_of(run), settings, output, change, mask=run.mask(day))
        return {"VALID_COUNT": counts["valid"], "BELOW_FLOOR_COUNT": counts["low"]}
