"""From the survey's inputs to the images that are searched, all on the day image's grid."""

from __future__ import annotations

from ....algorithms.destriping.correction import Removal
from ....algorithms.errors import ThermoError
from ....algorithms.translation import tr
from ....algorithms.units import Unit
from ....geodata.rasters.engine import sample, write
from ....geodata.rasters.padding import without_padding
from ....geodata.rasters.raster import Band, Raster, RasterSource
from ....geodata.rasters.regrid import aligned, overlap
from ....geodata.rasters.stack import Stack
from ....geodata.rasters.temperature import Celsius, check_together, in_celsius
from ....geodata.rasters.writer import RasterOutput
from ....geodata.text.numerals import DecimalMark
from ...align.coregister import Coregister
from ...calibrate.elc_temperature import ElcTemperature
from ...enhance.destripe import Destripe
from ...run import Run
from ...thermal_inertia.ati import Ati
from .albedo import make_albedo
from .columns import temperature_column
from .steps import POSITION_KEYS, Product, Steps, alignment_summary


class Preparation:
    """`day` is the image whose grid the results take: the night image, if that is the only one."""

    def __init__(self, run: Run, steps: Steps) -> None:
        self._run, self._steps = run, steps
        self._first = "DAY" if run.has_raster("DAY") else "NIGHT"
        self._paired = run.has_raster("DAY") and run.has_raster("NIGHT")
        self._lacking = tr("There is no night image.") if run.has_raster("DAY") else tr("There is no day image.")
        self.day = run.raster(self._first, f"{self._first}_BAND")
        self._titles = {"day": tr("Day"), "night": tr("Night")}
        self._all_celsius = True
        self._read_as: dict[str, Celsius] = {}
        self._night_fits = not run.flag("ALIGN")

    def check_inputs(self) -> None:
        """An input that cannot be read, or shows another place, is an error and not a step to skip."""
        run = self._run
        run.mask(self.day)
        for key in run.layers.rasters:
            raster = run.raster(key, f"{key}_BAND" if key in ("DAY", "NIGHT") else None)
            sample(run, Stack.of(raster), raster.name)
            if key in ("DAY", "NIGHT"):
                raster.require_measurements()
            if raster.grid.georeferenced and self.day.grid.georeferenced and not (key == "NIGHT" and run.file("GCPS")):
                overlap(raster, self.day)

    def products(self) -> list[Product]:
        run, steps = self._run, self._steps
        steps.advance(8)
        day = self._thermal(self._first.lower(), self.day)
        steps.advance(30)
        night = None
        if self._paired:
            raster = self._aligned_night()
            steps.advance(36)
            if raster.grid.georeferenced == self.day.grid.georeferenced:
                night = self._thermal("night", raster)
        else:
            steps.skip(tr("Alignment"), self._lacking, expected=True)
        steps.advance(44)
        albedo = make_albedo(run, steps, self.day)
        steps.advance(48)
        return [each for each in (day, night, *self._inertia(day, night, albedo), albedo) if each]

    def _aligned_night(self) -> Raster:
        run, title = self._run, tr("Alignment")
        night = run.raster("NIGHT", "NIGHT_BAND")
        if not run.flag("ALIGN"):
            self._steps.skip(title, tr("ALIGN is off."), expected=True)
            return night
        unaligned = tr("Marks from the night image lie where that image's own georeferencing puts them.")
        with self._steps.optional(title, unaligned if night.grid.georeferenced else ""):
            results = self._steps.call(
                title,
                Coregister,
                REFERENCE=self.day.source,
                MOVING=night.source,
                REFERENCE_BAND=self.day.numbers[0],
                MOVING_BAND=night.numbers[0],
                OUTPUT=self._steps.scratch("night_aligned.tif"),
                REPORT=self._steps.scratch("alignment.html"),
                **self._steps.passed_on("GCPS"),
            ).results
            self._steps.done(title, alignment_summary(results))
            self._night_fits = True
            band = run.raster("NIGHT").numbers.index(night.numbers[0]) + 1
            return run.open(RasterSource(results["OUTPUT"], night.name), [band])
        return night

    def _thermal(self, key: str, raster: Raster) -> Product:
        """In °C if that can be had, and without drift."""
        name, title = self._titles[key], tr("Drift, {image}", image=self._titles[key])
        best = self._calibrated(key, raster)
        source = self._in_celsius(key, best, calibrated=best is not raster)
        outcome = self._steps.call(
            title,
            Destripe,
            INPUT=source,
            MASK=self._run.layers.features.get("MASK"),
            REMOVE=int(Removal.DRIFT),
            OUTPUT=self._steps.stage(f"{key}_corrected.tif"),
        )
        self._steps.done(
            title,
            tr(
                "A smooth surface was subtracted, and the mean was kept. Any real trend across the site was removed "
                "too."
            ),
        )
        return outcome.product(key, name)

    def _calibrated(self, key: str, raster: Raster) -> Raster:
        run, title = self._run, tr("Calibration, {image}", image=self._titles[key])
        if "TARGETS" not in run.layers.features:
            self._steps.skip(title, tr("There are no ground targets."), expected=True)
            return raster
        with self._steps.optional(title):
            column = run.text(f"{key.upper()}_FIELD") or temperature_column(
                run.layers.features["TARGETS"].table(run.choice("DECIMAL_MARK", DecimalMark)).header,
                key,
                alone=not self._paired,
            )
            results = self._steps.call(
                title,
                ElcTemperature,
                INPUT=raster.source,
                BAND=raster.numbers[0],
                TARGETS=run.layers.features["TARGETS"],
                VALUE_FIELD=column,
                OUTPUT=self._steps.scratch(f"{key}_calibrated.tif"),
                REPORT=self._steps.scratch(f"{key}.html"),
                **self._steps.passed_on("RADIUS", "NAME_FIELD", "VALUE_UNIT", *POSITION_KEYS),
            ).results
            text = tr("{count} targets, field “{column}”.", count=results["TARGET_COUNT"], column=column)
            if results["LOO_RMSE"] is not None:
                text += " " + tr("Leave-one-out error {error:.2f} K.", error=results["LOO_RMSE"])
            self._steps.done(title, text)
            return run.open(RasterSource(results["OUTPUT"], raster.name))
        return raster

    def _in_celsius(self, key: str, raster: Raster, *, calibrated: bool) -> RasterSource:
        """A copy on the day image's grid: in °C, or else in its own units."""
        run = self._run
        try:
            image = without_padding(run, raster) if calibrated else self._celsius(key, raster)
            unit = "°C"
            if isinstance(image, Celsius):
                self._read_as[key] = image
        except ThermoError as error:
            run.check_cancelled()
            self._all_celsius = False
            run.warn(tr("{error} Its marks are measured in its own units.", error=error))
            image, unit = without_padding(run, raster), raster.value_unit or "DN"
        output = RasterOutput(self._steps.scratch(f"{key}.tif"), [Band(self._titles[key], unit)])
        write(run, Stack.of(self.day, aligned(run, raster, self.day, image)), lambda tile: tile.values, [output])
        return RasterSource(output.path, raster.name)

    def _celsius(self, key: str, raster: Raster) -> Celsius:
        """The unit that was set for frames has been applied in making their mosaic."""
        run, parameter = self._run, f"{key.upper()}_UNIT"
        unit = Unit.AUTOMATIC if run.file(f"{key.upper()}_FOLDER") else run.choice(parameter, Unit)
        return in_celsius(run, raster, unit, parameter)

    def _inertia(self, day: Product, night: Product | None, albedo: Product | None) -> list[Product]:
        title = tr("Difference and ATI")
        if not self._paired:
            self._steps.skip(title, self._lacking, expected=True)
        elif night is None or not self._night_fits:
            self._steps.skip(
                title,
                tr(
                    "The night image is not aligned to the day image. Give seed points. If the two are already "
                    "aligned, turn ALIGN off."
                ),
            )
        elif not self._all_celsius:
            self._steps.skip(title, tr("Both images must be temperatures. Give ground targets, or set the units."))
        else:
            with self._steps.optional(title):
                if len(self._read_as) == 2:
                    check_together(self._run, self._read_as["day"], self._read_as["night"])
                outcome = self._steps.call(
                    title,
                    Ati,
                    DAY=day.source,
                    NIGHT=night.source,
                    ALBEDO=self._run.number("ALBEDO"),
                    ALBEDO_RASTER=albedo.source if albedo else None,
                    OUTPUT=self._steps.stage("ati.tif"),
                    DIFFERENCE=self._steps.stage("difference.tif"),
                )
                self._steps.done(title, tr("ATI = (1 − albedo) / (day − night)."))
                return [
                    outcome.product("difference", tr("Day-night difference"), "DIFFERENCE"),
                    outcome.product("ati", tr("Apparent thermal inertia")),
                ]
        return []
