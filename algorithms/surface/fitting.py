"""Fitting a surface to patches of a site."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..images import MapFunction, Window
from .cover import Cover
from .heights import Light, Relief, roughness
from .model import Surface
from .predictors import TANGLED, Kind, Scene, Setting
from .register import Sunlit, find_light, find_shift, fine_detail, tamed
from .regression import Detail, fit_misfit, predicted, robust_fit, spread
from .site import Site
from .smoothing import blur, enlarged, extreme, ramp, slopes

_MARGIN_PX = 32
"""Read around each patch. Less cuts off the shadows that fall into it; more takes time."""
_MOST_PIXELS = 60_000
"""About so many enter the fit. More changes little, and takes memory."""
_SUNLIT_PATCHES = 3
"""The sun is sought on so many patches: those with most standing in them. More take time."""
_EARLIER_TURN_DEG = 22
"""Shade is also cast from this far either side of a sun that was found, since the ground stays cool where it was."""
_MARK_SPREADS, _MARK_BLUR_M, _MARK_REACH_M = 3.0, 1.2, 7.0
"""Open ground that stands out by this much over such a blur may be a mark, which moves the trend within this reach.
More reach keeps marks in hollows more whole, and leaves less ground to fit."""
_MOST_MARKED = 0.7
"""Where a larger share of the ground is near such marks, they are its ordinary texture."""


@dataclass(frozen=True)
class _Sample:
    """Pixels of one patch. `raw` and `detail` are (predictors, pixels), with and without their trend."""

    kinds: list[Kind]
    raw: np.ndarray
    detail: np.ndarray
    target: np.ndarray
    places: tuple[np.ndarray, ...]
    shape: tuple[int, ...]
    is_open: np.ndarray


def fit_surface(
    site: Site,
    patches: Sequence[Window],
    setting: Setting,
    *,
    seek_sun: bool,
    map_function: MapFunction = map,
    check: Callable[[], None] = lambda: None,
) -> Surface:
    """`patches` are those of the site, and not empty. With `seek_sun`, the setting's lights come from the image."""
    windows = [patch.grown(_MARGIN_PX) for patch in patches]
    thermals = list(map_function(lambda window: site.thermal.read(window)[0], windows))
    level = _median(thermals)
    thermals = [each - np.float32(level) for each in thermals]
    if site.colours is not None:
        colours = list(map_function(site.read_colours, windows))
        setting = replace(setting, usual_greenness=_median([each[1] for each in colours]))
        pairs = [_pair(thermal, each[:2], each[0]) for thermal, each in zip(thermals, colours)]
        site = replace(site, colours_shift=find_shift(pairs, setting.pixel_m))
        del colours, pairs
    if site.heights is not None:
        heights = list(map_function(site.read_heights, windows))
        setting = replace(setting, usual_roughness_m=_usual_roughness_m(heights))
        pairs = list(map_function(lambda both: _heights_pair(both[0], both[1], setting), zip(thermals, heights)))
        site = replace(site, heights_shift=find_shift(pairs, setting.pixel_m))
        del heights, pairs
        if seek_sun:
            setting = replace(setting, lights=_lights(site, windows, thermals, setting, check))
    stride = sum(patch.area for patch in patches) // _MOST_PIXELS + 1

    def sample(index: int) -> _Sample:
        inner = patches[index].within(windows[index])
        return _sample(thermals[index], site.scene(windows[index], setting), inner, stride)

    return _fit(site, setting, list(map_function(sample, range(len(patches)))), level, check)


def _median(images: Sequence[np.ndarray]) -> float:
    values = np.concatenate([image[~np.isnan(image)] for image in images])
    return float(np.median(values)) if values.size else 0.0


def _pair(
    thermal: np.ndarray, others: Sequence[np.ndarray] | np.ndarray, source: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    known = ~np.isnan(thermal + source)
    return tamed(fine_detail(thermal, known)), np.array([fine_detail(each, known) for each in others])


def _usual_roughness_m(heights: Sequence[np.ndarray]) -> float:
    return _median([roughness(each) + each * 0 for each in heights])


def _heights_pair(thermal: np.ndarray, heights: np.ndarray, setting: Setting) -> tuple[np.ndarray, np.ndarray]:
    standing = Relief(heights, setting.pixel_m, setting.usual_roughness_m).standing
    rises = [np.clip(each / setting.pixel_m, -1, 1) for each in slopes(heights)]
    return _pair(thermal, [ramp(standing, 0, 0.5), ramp(standing, 0.5, 2), *rises], heights)


def _lights(
    site: Site, windows: list[Window], thermals: list[np.ndarray], setting: Setting, check: Callable[[], None]
) -> tuple[Light, ...]:
    def scene(index: int) -> Scene:
        check()
        return Scene(site.read_heights(windows[index]), None, setting)

    busiest = sorted(range(len(windows)), key=lambda index: -np.count_nonzero(scene(index).cover() == Cover.STANDING))
    light = find_light([Sunlit(thermals[index], scene(index)) for index in busiest[:_SUNLIT_PATCHES]], check)
    if light is None:
        return ()
    return tuple(replace(light, turn_deg=light.turn_deg + side * _EARLIER_TURN_DEG) for side in (0, -1, 1))


def _sample(thermal: np.ndarray, scene: Scene, inner: tuple[object, slice, slice], stride: int) -> _Sample:
    cover = scene.cover()
    thermal = np.where(np.isnan(cover), np.float32(np.nan), thermal)
    detail = Detail(thermal, scene.setting.pixel_m)
    wanted = np.zeros(thermal.shape, bool)
    wanted[inner[1:]] = True
    rows, columns = np.indices(thermal.shape)
    places = np.nonzero(wanted & ~np.isnan(thermal) & ((columns + 2 * rows) % stride == 0))
    kinds, raw, details = [], [], []
    for kind, factor, values, least in scene.predictors():
        predictor = enlarged(values / np.float32(least), factor, thermal.shape)
        kinds.append(kind)
        raw.append(predictor[places])
        details.append(detail(predictor)[places])
    is_open = cover[places] <= Cover.GREEN
    if scene.relief is not None:
        is_open &= scene.relief.tangle[places] < TANGLED
    return _Sample(kinds, np.array(raw), np.array(details), detail(thermal)[places], places, thermal.shape, is_open)


def _fit(site: Site, setting: Setting, samples: list[_Sample], level: float, check: Callable[[], None]) -> Surface:
    predictors = np.hstack([each.detail for each in samples])
    target = np.concatenate([each.target for each in samples])
    if not target.size:
        return Surface(
            site,
            setting,
            np.zeros(len(predictors), np.float32),
            np.zeros(len(predictors), np.float32),
            level,
            0.0,
            0.0,
            1.0,
            0.0,
        )
    # Relief is fitted on ordinary ground alone, or marks in hollows would teach it to explain them.
    plain = np.array([kind != Kind.RELIEF for kind in samples[0].kinds])
    first = robust_fit(predictors[plain], target, np.ones(len(target), np.float32), check)
    outlying = np.abs(first.residuals) > _MARK_SPREADS * spread(first.residuals)
    parts = np.split(outlying, np.cumsum([len(each.target) for each in samples])[:-1])
    marked = np.concatenate([_near_marks(each, part, setting.pixel_m) for each, part in zip(samples, parts)])
    marked &= marked.mean() <= _MOST_MARKED
    fit = robust_fit(predictors, target, (~marked).astype(np.float32), check)
    del predictors
    raw, noise = np.hstack([each.raw for each in samples]), spread(fit.residuals)
    usual_effect = float(np.median(predicted(fit.coefficients, raw)))
    doubts = fit_misfit(raw, fit.residuals / np.float32(noise), ~marked)
    usual_doubt = float(np.median(predicted(doubts, raw)))
    variance = float(np.var(target, dtype=float))
    r2 = max(1 - float(np.var(fit.residuals, dtype=float)) / variance, 0.0) if variance else 0.0
    return Surface(site, setting, fit.coefficients, doubts, level, usual_effect, usual_doubt, noise, r2)


def _near_marks(sample: _Sample, outlying: np.ndarray, pixel_m: float) -> np.ndarray:
    """The open pixels of the sample around which much of the open ground is outlying."""
    marks, seen = np.zeros((2, *sample.shape), np.float32)
    marks[sample.places], seen[sample.places] = outlying & sample.is_open, 1
    sigma_px = max(_MARK_BLUR_M / pixel_m, 1)
    cores = blur(marks, sigma_px) > 0.5 * blur(seen, sigma_px)
    return extreme(cores, 2 * round(_MARK_REACH_M / pixel_m) + 1, np.maximum)[sample.places] & sample.is_open
