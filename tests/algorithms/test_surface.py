"""What stands on a synthetic surface model, its shadows, and the fit that takes them out."""

import numpy as np
import pytest
from scipy import ndimage

from thermoprospect.algorithms.images import ArrayImage, Window
from thermoprospect.algorithms.surface import smoothing
from thermoprospect.algorithms.surface.colours import Channels, background, beyond
from thermoprospect.algorithms.surface.cover import Cover
from thermoprospect.algorithms.surface.fitting import fit_surface
from thermoprospect.algorithms.surface.heights import Light, Relief, cast_shadow
from thermoprospect.algorithms.surface.predictors import Scene, Setting
from thermoprospect.algorithms.surface.refining import explained_and_cover
from thermoprospect.algorithms.surface.register import find_shift
from thermoprospect.algorithms.surface.regression import robust_fit
from thermoprospect.algorithms.surface.site import Site

PIXEL_M = 0.5
SOUTH, EAST = PIXEL_M * np.indices((160, 160), np.float32)
NOISE = np.random.default_rng(0).normal(size=(4, 160, 160)).astype(np.float32)


def block(side_m, height_m):
    return np.float32(height_m) * ((np.abs(EAST - 40) < side_m / 2) & (np.abs(SOUTH - 40) < side_m / 2))


def mound(sigma_m, height_m):
    return np.float32(height_m) * np.exp(-((EAST - 40) ** 2 + (SOUTH - 40) ** 2) / np.float32(2 * sigma_m**2))


@pytest.mark.parametrize(
    ("thing", "standing_m"),
    [(block(2, 0.6), 0.6), (block(5, 1.5), 1.5), (block(18, 4), 4), (mound(5, 1), 0), (mound(12, 6), 0)],
    ids=["bush", "shrub", "building", "barrow", "hill"],
)
def test_what_counts_as_standing(thing, standing_m):
    relief = Relief(800 + 0.01 * EAST + thing, PIXEL_M, 0.003)
    assert relief.standing[80, 80] == pytest.approx(standing_m, abs=0.15) and relief.standing[20:50].max() < 0.05
    assert relief.ground[80, 80] - relief.ground[80, 10] == pytest.approx(thing.max() - standing_m + 0.35, abs=0.25)


@pytest.mark.parametrize(("turn_deg", "elevation_deg", "away"), [(180, 45, (-1, 0)), (90, 30, (0, -1))])
def test_a_shadow_falls_away_from_the_sun_and_is_as_long_as_its_height_says(turn_deg, elevation_deg, away):
    shade = cast_shadow(block(10, 4), PIXEL_M, Light(turn_deg, elevation_deg), 4) > 0.5
    length_m = 4 / np.tan(np.radians(elevation_deg))
    assert shade.sum() * PIXEL_M**2 / 9.5 == pytest.approx(length_m, abs=1)
    middle = [SOUTH[shade].mean() - 40, EAST[shade].mean() - 40]
    assert middle == pytest.approx(np.multiply(away, 4.75 + length_m / 2), abs=0.5)


def test_the_cover_of_a_scene():
    bands = np.full((3, 160, 160), 0.2, np.float32)  # Green, red and near infrared.
    bands[:, :20, :20], bands[:, :20, 140:] = np.c_[[0.1, 0.05, 0.5]][..., None], np.c_[[0.08, 0.04, 0.01]][..., None]
    channels, heights = Channels(0.2, green=0, red=1, infrared=2), block(18, 4)
    bands[:, 150:], heights[150:] = np.nan, np.nan
    cover = Scene(heights, channels.indices(bands), Setting(PIXEL_M, (Light(180, 45),), channels.green_from)).cover()
    places = [(120, 20), (10, 10), (80, 80), (59, 80), (10, 150)]
    assert [cover[place] for place in places] == list(Cover) and np.isnan(cover[150:]).all()


def test_colour_indices():
    bands = np.array([0.98, 2.98, 0.98, 4.98], np.float32).reshape(4, 1, 1) / 10
    infrared = Channels(0.1, red=0, green=1, blue=2, infrared=3).indices(bands).ravel()
    assert infrared == pytest.approx([np.log(2.5), 0.5 * 4 / 6, -2 / 8], rel=1e-5)
    assert Channels(0.1, red=0, green=1, blue=2).indices(bands[:3]).ravel()[1:] == pytest.approx([2 / 4, 0])


def test_the_background_keeps_fields_and_drops_marks():
    found = background(np.float32(1) * (EAST >= 20) + block(6, 5), PIXEL_M)
    assert found[80, [20, 60, 80]] == pytest.approx([0, 1, 1])
    assert beyond(np.float32([0.1, -0.15, 0.3, np.nan]), 0.1) == pytest.approx([0, -0.075, 0.3, 0])


@pytest.mark.parametrize("sigma_px", [1.2, 4, 12])
def test_blurs_are_gaussian(sigma_px):
    values = mound(4, 1)
    assert smoothing.blur(values, sigma_px) == pytest.approx(ndimage.gaussian_filter(values, sigma_px), abs=0.015)


def test_extremes_slopes_and_filling():
    assert np.array_equal(smoothing.extreme(NOISE[0], 7, np.minimum), ndimage.minimum_filter(NOISE[0], 7))
    assert [each[5, 9] for each in smoothing.slopes(4 * EAST - 2 * SOUTH)] == pytest.approx([2, -1])
    trusted = 1 - block(6, 1)
    assert smoothing.inpainted(EAST + block(6, 50), trusted, 4)[80, 80] == pytest.approx(40, abs=0.3)


def test_the_fit_is_not_pulled_by_marks():
    predictors = 30 * NOISE[:3].reshape(3, -1)
    target = np.float32([2, -1, 0]) @ predictors + NOISE[3].ravel()
    target[predictors[2] > 50] += 300
    found = robust_fit(predictors, target, np.ones(len(target)), lambda: None)
    assert found.coefficients == pytest.approx([2, -1, 0], abs=0.02)


def test_a_shift_is_found_and_none_is_invented():
    assert find_shift([(NOISE[0], -np.roll(NOISE[:2], (-2, 3), (1, 2)))], PIXEL_M) == (3, -2)
    assert find_shift([(NOISE[0], NOISE[1:3])], PIXEL_M) == (0, 0)


@pytest.mark.slow
def test_slopes_bushes_and_shade_go_and_a_mark_stays():
    """The sun is in the south and 45° high, so a bush of 2 m shades the four pixels north of it."""
    bushes = ndimage.maximum_filter((NOISE[0] > 2.9) & (block(16, 1) == 0), 4)
    shade = np.any([np.roll(bushes, -step, 0) for step in range(1, 4)], axis=0) & ~bushes
    ground = 12 * ndimage.gaussian_filter(NOISE[1], 8)
    clutter = -15 * np.gradient(ground, PIXEL_M, axis=0) - ndimage.gaussian_filter(5.0 * bushes + 3 * shade, 0.8)
    thermal = ArrayImage((30 + clutter + block(4, 1) + 0.05 * NOISE[2]).astype(np.float32))
    site = Site(thermal, ArrayImage(np.roll(ground + np.float32(2) * bushes, 2, 1)), None)
    surface = fit_surface(site, site.patches(lambda: None), Setting(PIXEL_M), seek_sun=True)
    light = surface.setting.lights[0]
    assert surface.site.heights_shift == (2, 0) and surface.r2 > 0.9
    assert (light.turn_deg, light.elevation_deg) == pytest.approx((180, 45), abs=10)
    image, explained, _, _ = surface.read(surface.extent)
    left = (image - explained - block(4, 1))[8:-8, 8:-8]
    assert left.std() < 0.15 * clutter.std() and np.median(left) == pytest.approx(30, abs=0.3)
    assert left[69:76, 69:76].mean() == pytest.approx(np.median(left), abs=0.2)


def fitted(thermal, heights=None, colours=None):
    site = Site(
        *(None if each is None else ArrayImage(each.astype(np.float32)) for each in (thermal, heights, colours))
    )
    surface = fit_surface(site, site.patches(lambda: None), Setting(PIXEL_M), seek_sun=False)
    image, explained, kept, _ = surface.read(surface.extent)
    return surface, image - explained, kept


@pytest.mark.slow
def test_light_and_dark_things_in_a_photo_each_have_an_effect_of_their_own():
    """Both are cooler than the field, as chalk and shade are."""
    light, dark = (ndimage.maximum_filter(each > 3, 5) for each in NOISE[:2])
    brightness = 0.8 * light - 0.8 * (dark & ~light)
    thermal = 30 - ndimage.gaussian_filter(3 * np.abs(brightness), 0.8) + 0.05 * NOISE[2]
    surface, left, _ = fitted(thermal, colours=np.array([brightness, 0 * brightness, 0 * brightness]))
    assert surface.r2 > 0.95 and left.std() < 0.1 * thermal.std()


@pytest.mark.slow
def test_a_bush_is_replaced_by_the_ground_around_it():
    ground = 30 + 0.02 * EAST
    _, left, kept = fitted(ground - 4 * block(2, 1) + 0.05 * NOISE[0], heights=block(2, 1))
    assert kept[80, 80] < 0.01 and kept[20, 20] > 0.95
    assert left[77:84, 77:84] == pytest.approx(ground[77:84, 77:84], abs=0.15)


def test_fine_detail_is_explained_only_where_the_ground_is_hidden():
    averaged, kept = np.full((8, 8), 20), 1.0 * (np.indices((8, 8))[1] < 4)
    coarse = ArrayImage(np.array([averaged, np.full((8, 8), 2), kept, 3 - 2 * kept], np.float32))
    explained, cover = explained_and_cover(coarse, 4, Window(4, 4, 24, 24), 20 + NOISE[0, :24, :24])
    assert explained[:, :10] == pytest.approx(2) and explained[:, 14:] == pytest.approx(
        2 + NOISE[0, :24, 14:24], abs=1e-4
    )
    assert cover[0].tolist() == [1] * 12 + [3] * 12
