"""The pieces of the filters, each against an answer that is known from geometry or from scipy."""

import numpy as np
import pytest
from helpers.marks import box, circle, line, never, path, pit, ring
from pytest import approx
from scipy import ndimage

from thermoprospect.algorithms.anomalies.filters import cross_sections, joining, levels, periods
from thermoprospect.algorithms.anomalies.filters.block_spectra import BlockSpectra
from thermoprospect.algorithms.anomalies.filters.claims import Claims, fill_disc
from thermoprospect.algorithms.anomalies.filters.patterns import Regular, find_patterns
from thermoprospect.algorithms.anomalies.filters.ranks import without_ranks
from thermoprospect.algorithms.anomalies.filters.rings import accept_rings
from thermoprospect.algorithms.anomalies.marks import Limits, Pattern
from thermoprospect.algorithms.images import Window

NOISE = np.random.default_rng(0).normal(size=(240, 260)).astype(np.float32)
Y, X = np.indices(NOISE.shape) + 0.5
ALL = np.ones(NOISE.shape, bool)


def level_of(values, **options):
    return levels.Level(values.astype(np.float32), ALL, 1e-6, **options)


@pytest.mark.parametrize("kept", [None, Window(70, 60, 90, 80)])
@pytest.mark.parametrize("doublings", [1, 2])
def test_the_band_pass_is_a_difference_of_gaussians(kept, doublings):
    level = level_of(NOISE, kept=kept)
    truth = ndimage.gaussian_filter(NOISE, 1.5) - ndimage.gaussian_filter(NOISE, 1.5 * 2**doublings)
    truth = truth[level.window.within(level.extent)]
    for transfer in (level.band_pass(1.5, doublings), levels.band_pass(level.frequency_squared, 1.5, doublings)):
        assert np.abs(level.response(transfer)[0] - truth)[9:-9, 9:-9].max() < 0.004


def test_scores_are_standard_deviations_of_the_noise_nearby():
    level = level_of(NOISE * np.where(X < 130, 0.1, 0.3))
    scores, _ = level.scores(level.band_pass(1.4))
    assert [scores[:, :70].std(), scores[:, 190:].std()] == approx([1, 1], abs=0.17)
    plain = level_of(NOISE)
    assert plain.calm.mean() == approx(0.94, abs=0.04)
    response, spread = plain.response(plain.band_pass(2))
    assert spread == approx((response * plain.calm).std() * 1.02, rel=0.03)


def test_samples_lie_where_they_are_asked_for_and_lose_the_slope():
    level, centres = level_of(0.3 * X - 0.1 * Y), np.array([(50.2, 70.9), (120, 30)])
    assert (
        level.at(centres) == approx([7.97, 33], abs=1e-3) and np.isnan(level.at(np.array([(-3, 9), (270, 9.0)]))).all()
    )
    assert level.halved().at(centres / 2) == approx([7.97, 33], abs=1e-3)
    assert level.slopes(centres, 9) == approx(np.array([(0.3, 0.3), (-0.1, -0.1)]), abs=1e-4)
    assert np.ptp(level.around(centres[:1], circle(0, 0, 6)[None], 9)) < 1e-3
    blurred = ndimage.gaussian_filter(NOISE, 0.8, truncate=2.5)
    assert level_of(NOISE).at(np.array([(20.5, 10.5)])) == approx(blurred[10, 20], abs=1e-4)


def test_peaks_of_either_sign_the_strongest_first():
    scores = np.zeros((20, 30), np.float32)
    scores[[5, 5, 12, 15], [7, 8, 20, 3]] = 6, 5.5, -9, 4
    centres, values = levels.peaks(scores, 5)
    assert (centres.tolist(), values.tolist()) == ([[20.5, 12.5], [7.5, 5.5]], [-9, 6])
    assert levels.peaks(scores, 3, most=1)[1].tolist() == [-9]


def test_medians_and_half_heights():
    assert [levels.middle(np.array(each)) for each in ([9, np.nan, 1, 2.0], [4, 1, 2.0, 9])] == [2, 3]
    found = levels.half_height(np.array([[1, 0.8, 0.4, 0.9], [1, 1, 1, 1.0]]), 0.5)
    assert found[0] == approx(1.75) and np.isnan(found[1])


def test_sections():
    offsets = cross_sections.sample_offsets(2)
    section = np.array([9, 0, 4, 1, 2, 6, 0, 0, 0.0])
    assert offsets.tolist() == [-2, -1.5, -1, -0.5, 0, 0.5, 1, 1.5, 2]
    assert cross_sections.top_of(section[None], offsets) == 3 and cross_sections.crest_of(section, offsets, 1) == 5
    assert cross_sections.two_sided(np.array([1, 1, 0.1]), np.array([0.3, -1, 1])).tolist() == [True, False, False]


@pytest.mark.parametrize("centre", [(30.3, 20.8), (1, 2), (-20, 5)])
def test_a_disc_is_filled_to_its_edge(centre):
    canvas = np.zeros(X.shape)
    fill_disc(canvas, np.array(centre), 6.2, 3)
    assert (canvas == 3 * (np.hypot(X - centre[0], Y - centre[1]) <= 6.2)).all()


def test_a_claim_explains_what_is_not_far_stronger_and_faint_echoes_beside_it():
    claims, points = Claims((99, 99)), np.array([(50, 40), (59, 40), (63, 40.0)])
    claims.claim(points[:1], 5, -2)
    explained = [claims.explain(points, contrast).tolist() for contrast in (1, -3, 5)]
    assert explained == [[True, True, False], [True, False, False], [False] * 3]


def test_rings_claim_their_band_and_a_shaft_its_hollow():
    claims, limits = Claims((200, 200)), Limits(5, 45, 5)
    offered = [ring(50, 50), ring(51, 50), ring(150, 50, 14), ring(50, 150, score=4), ring(140, 140, 70)]
    assert [round(each.centre[0]) for each in accept_rings(offered, limits, claims)] == [50, 150]
    assert claims.explain(np.array([(50, 50), (150, 50), (175, 140), (70, 150.0)]), 1.5).tolist() == [0, 1, 1, 0]


def stripes(spacing, degrees):
    across = Y * np.cos(np.radians(degrees)) - X * np.sin(np.radians(degrees))
    return np.cos(2 * np.pi * across / spacing).astype(np.float32)


@pytest.mark.parametrize(("spacing", "degrees"), [(9.3, 25), (31.7, 115), (14, 90)])
def test_the_direction_and_period_of_stripes(spacing, degrees):
    block = (stripes(spacing, degrees) + NOISE)[None, :, :240]
    spectra, angles = BlockSpectra(block), np.radians([degrees])
    assert np.degrees(next(next(spectra.directions()))) % 180 == approx(degrees, abs=1)
    assert spectra.may_repeat(np.array([0]), angles, 3.6)[0] and not spectra.may_repeat(np.array([0]), angles, 40)[0]
    (totals,) = periods.binned(block, ALL[None, :, :240], angles)
    assert periods.period_of(totals, 3.6) / periods.BINS_PER_PIXEL == approx(spacing, rel=0.003)


@pytest.mark.parametrize(
    "values",
    [NOISE, NOISE + 3 * (np.abs(np.abs(Y - 120) - 15) < 2), NOISE + np.where(X < 130, stripes(20, 0), stripes(13, 0))],
    ids=["noise", "two ditches", "ends that differ"],
)
def test_what_does_not_repeat_has_no_period(values):
    (totals,) = periods.binned(values[None].astype(np.float32), ALL[None], np.zeros(1))
    assert periods.period_of(totals, 3.6) is None


def test_folding_keeps_what_repeats():
    wave = np.sin(np.arange(200) * 2 * np.pi / 20.5)
    assert periods.folded(wave + 5 * (np.arange(200) == 90), 20.5) == approx(wave, abs=0.03)


@pytest.mark.parametrize("degrees", [20, 125])
def test_a_pattern_is_taken_out_of_its_field_and_a_ditch_along_it_stays(degrees):
    wave, field = stripes(22, degrees), X < 170
    lines = np.clip(4 * wave - 3, 0, 1) * field
    across = (Y - 120) * np.cos(np.radians(degrees)) - (X - 80) * np.sin(np.radians(degrees))
    ditch = (wave < -0.9) & (np.abs(across) < 12)
    regular = find_patterns((lines + ditch + 0.02 * X + 0.05 * NOISE).astype(np.float32), ALL, 240, never)
    pattern = joining.joined_patterns(regular.patterns)[0]
    assert (np.degrees(pattern.angle), pattern.spacing, pattern.contrast) == approx((degrees, 22, 0.95), rel=0.07)
    left = (lines - regular.values)[30:-30, 30:]
    assert left[:, :110].std() < 0.05 and left[:, 180:].std() < 0.03
    assert np.median(regular.reach[lines > 0.9]) == approx(0.9, abs=0.15)


def test_what_is_left_of_a_patterns_line_is_explained():
    reach, pattern = np.ones((400, 400)), Pattern(0, 20, 1, np.array([[100, 60, 140, 100.0]]))

    def is_explained(x=120, y=80, slant=0, contrast=1):
        return Regular(reach, reach, [pattern]).explain(
            line((x - 20, y - slant), (x + 20, y + slant), contrast=contrast)
        )

    assert is_explained() and is_explained(x=170, y=30) and is_explained(contrast=-0.5)
    assert not any(
        is_explained(**own) for own in ({"x": 190}, {"y": 150}, {"slant": 5}, {"contrast": 3}, {"contrast": -1})
    )


def rank(places, **own):
    """Parallel lines that run at a slant, at these distances from the first."""
    return [line((-0.6 * at, 0.8 * at), (80 - 0.6 * at, 60 + 0.8 * at), **own) for at in places]


def test_five_evenly_spaced_lines_are_a_pattern():
    strangers = [*rank([27], contrast=0.5), *rank([100], contrast=-1), line((0, 80), (80, 0), contrast=0.5)]
    kept, patterns = without_ranks([*rank([0, 20, 40.5, 60, 80], contrast=0.5), *strangers], [])
    assert [id(each) for each in kept] == [id(each) for each in strangers] and len(patterns) == 5
    assert (np.tan(patterns[0].angle), patterns[0].spacing, *patterns[0].boxes[0]) == approx(
        (0.75, 20, -10, -10, 90, 70)
    )
    for places in ([0, 20, 40, 60], [0, 20, 40, 80, 100], [0, 20, 47, 60, 93]):
        assert without_ranks(rank(places), [])[1] == []


def test_three_lines_are_enough_where_they_fit_a_known_pattern():
    def kept(places, angle):
        return len(without_ranks(rank(places), [Pattern(angle, 20, 1, np.zeros((1, 4)))])[0])

    slant = np.arctan(0.75)
    assert [kept([0, 20, 80], slant), kept([0, 20, 100], slant), kept([0, 20, 80], -slant)] == [0, 3, 3]


def test_of_two_tiles_finds_the_clearer_is_kept():
    found = [pit(50, 50, score=6), pit(53, 50, 12, score=8), pit(52, 50, 3, score=5), pit(58, 50, score=5.5)]
    assert [each.score for each in joining.without_repeats(found)] == [8, 5.5, 5]


@pytest.mark.parametrize(
    ("second", "count"),
    [
        (line((60, 0), (99, 0)), 1),
        (line((99, 5), (60, 5)), 1),
        (line((30, 1), (70, 1)), 1),
        (line((44, 4), (44, 50)), 1),
        (line((70, 0), (99, 0)), 2),
        (line((50, 8), (99, 8)), 2),
        (line((0, 4), (40, 4)), 2),
        (line((50, 4), (50, 50)), 2),
        (line((44, -30), (44, 30)), 2),
        (line((50, 0), (99, 0), contrast=-1), 2),
    ],
)
@pytest.mark.parametrize("degrees", [0, 55])
def test_pieces_join_over_a_gap_an_overlap_or_a_corner(second, count, degrees):
    cosine, sine = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    ends = [each.points[[0, -1]] @ [[cosine, sine], [-sine, cosine]] + 100 for each in (line((0, 0), (40, 0)), second)]
    pieces = [line(*ends[0]), line(*ends[1], contrast=second.contrast)]
    assert len(joining.joined_lines(pieces)) == count


def test_a_joined_line_is_measured_over_its_pieces():
    (whole,) = joining.joined_lines([line((0, 0), (30, 0), score=3), line((40, 0), (130, 0), score=4, contrast=2)])
    assert (whole.shape, whole.length, whole.score, whole.contrast) == ("line", 130, approx(5), approx(1.75))
    (bent,) = joining.joined_lines([line((0, 0), (60, 0)), line((30, 0), (90, 0), (90, 40))])
    assert (bent.shape, bent.length) == ("line", approx(130, abs=3))


def test_pieces_that_go_round_are_a_ring_or_an_enclosure():
    def joined(points):
        (whole,) = joining.joined_lines([line(*part) for part in np.array_split(points, 4)])
        return whole.shape, whole.length

    assert joined(circle(70, 90, 30, 100)) == ("ring", approx(60, abs=0.5))
    assert joined(path(*box(10, 10, 90, 60))[::2]) == ("other", approx(255, abs=6))


def test_blocks_of_one_pattern_are_joined_and_its_overtones_dropped():
    def block(degrees, spacing, contrast, side=10):
        return Pattern(np.radians(degrees), spacing, contrast, np.array([[50, 70, 50 + side, 70 + side]]))

    blocks = [block(176, 21, 1), block(1, 20, 1, 20), block(0, 10, 0.2), block(0, 30, 0.6), block(90, 20, 0.3)]
    first, *others = joining.joined_patterns(blocks)
    assert (np.sin(first.angle), first.spacing, len(first.boxes)) == approx((0, 20.5, 2), abs=1e-3)
    assert [(round(np.degrees(each.angle)), each.spacing) for each in others] == [(0, 30), (90, 20)]


def test_a_pattern_in_a_field_with_a_gap_or_in_one_corner():
    valid = ~((X > 150) & (Y < 100))
    lines = stripes(12, 70) * valid
    regular = find_patterns(lines + 0.1 * NOISE * valid, valid, 240, never)
    assert (lines - regular.values)[valid].std() < 0.12
    plot = (X > 170) & (Y > 150)
    patterns = find_patterns(stripes(7, 30) * plot + 0.3 * NOISE, ALL, 90, never).patterns
    left, top, right, bottom = np.vstack([each.boxes for each in patterns]).T
    assert left.min() > 120 and top.min() > 105 and (right.max(), bottom.max()) == (260, 240)
    assert np.unique(right)[-2] == approx(203 - 90 / 7, abs=2)
    assert [left.max(), top.max()] == approx([170 + 90 / 7, 150 + 90 / 7], abs=1)
    assert not find_patterns(stripes(5, 90)[:20], ALL[:20], 240, never).patterns


def test_lines_that_are_not_quite_evenly_spaced_are_taken_out():
    places = np.arange(10, 240, 40) + np.array([0, 2, 0, -2, 0, 0])
    lines = np.exp(-((Y[..., None] - places) ** 2) / 4).sum(axis=-1).astype(np.float32)
    left = lines - find_patterns(lines + 0.03 * NOISE, ALL, 240, never).values
    assert np.ptp(left[30:-30].mean(axis=1)) < 0.35


def test_one_matching_pattern_among_several_explains_a_line():
    reach, boxes = np.ones((400, 400)), np.array([[100, 60, 140, 100.0], [300, 300, 340, 340]])
    regular = Regular(reach, reach, [Pattern(0.6, 20, 1, boxes), Pattern(2, 20, 1, boxes)])
    assert regular.explain(line((100, 66), (140, 94))) and not regular.explain(line((100, 94), (140, 66)))


@pytest.mark.parametrize("unit", [1e-3, 1e3])
def test_a_shafts_claim_on_its_hollow_scales_with_its_contrast(unit):
    claims = Claims((99, 99))
    list(accept_rings([ring(50, 50, 14, contrast=unit)], Limits(5, 45, 5), claims))
    assert [claims.explain(np.array([(50, 50.0)]), times * unit)[0] for times in (2.5, 3.5)] == [True, False]


def test_a_piece_that_lies_wholly_on_another_is_joined_to_it_and_a_distant_parallel_one_is_not():
    whole = line((0, 0), (100, 0))
    counts = [len(joining.joined_lines([whole, line((40, aside), (60, aside))])) for aside in (1.5, 2.5)]
    assert counts == [1, 2]
    sparse = line((0, 0), (100, 0), paths=(whole.points[::6],))
    assert len(joining.joined_lines([sparse, line((39, 0), (63, 0))])) == 1
