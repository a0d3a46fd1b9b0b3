import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from reportgen.constants import GRAVITY, WATER_DENSITY
from reportgen.sources import spectral
from reportgen.stats.summary import turn
from reportgen.waves.bulk import bulk_power, te_ratios
from reportgen.waves.directional import resolve_fourier, resolve_sectors
from reportgen.waves.dispersion import group_velocity, wave_number
from reportgen.waves.geography import distance_km
from reportgen.waves.spectra import centred_widths, spectral_parameters

FREQUENCY = np.linspace(0.02, 2, 1981)


def pierson_moskowitz(hm0, tp, frequency=FREQUENCY):
    return 5 / 16 * hm0**2 * tp**-4 * frequency**-5 * np.exp(-1.25 * (frequency * tp) ** -4.0)


def parameters(density, depth):
    found = spectral_parameters(FREQUENCY, centred_widths(FREQUENCY), density[None], depth)
    return {name: values[0] for name, values in found.items()}


@given(st.floats(0.005, 3), st.floats(0.1, 11_000))
def test_wave_number_solves_the_dispersion_relation(frequency, depth):
    k = wave_number(np.array(frequency), depth)
    assert GRAVITY * k * np.tanh(k * depth) == pytest.approx(
        (2 * np.pi * frequency) ** 2, rel=1e-12
    )


def test_group_velocity_is_the_slope_of_the_dispersion_relation():
    f = np.array([0.05, 0.1, 0.2])
    slope = 2 * np.pi * 2e-6 / (wave_number(f + 1e-6, 30) - wave_number(f - 1e-6, 30))
    assert group_velocity(f, 30) == pytest.approx(slope, rel=1e-7)


def test_pierson_moskowitz_moments_match_their_closed_forms():
    from math import gamma

    found = parameters(pierson_moskowitz(3, 10), 5000)
    assert found["hm0"] == pytest.approx(3, rel=1e-4)
    assert found["te"] == pytest.approx(10 * gamma(1.25) / 1.25**0.25, rel=1e-4)
    assert found["tp"] == pytest.approx(10)
    assert found["spectral_width"] == pytest.approx(
        (gamma(1.5) / gamma(1.25) ** 2 - 1) ** 0.5, rel=1e-3
    )


def test_power_in_deep_water():
    found = parameters(pierson_moskowitz(3, 10), 5000)
    expected = WATER_DENSITY * GRAVITY**2 * found["hm0"] ** 2 * found["te"] / (64 * np.pi) / 1000
    assert found["j"] == pytest.approx(expected, rel=1e-9)
    assert bulk_power(found["hm0"], found["te"], 5000, "jonswap") == pytest.approx(
        expected, rel=1e-6
    )


def test_power_in_shallow_water():
    expected = WATER_DENSITY * GRAVITY * 0.1**2 / 16 * (GRAVITY * 0.2) ** 0.5 / 1000
    assert parameters(pierson_moskowitz(0.1, 20), 0.2)["j"] == pytest.approx(expected, rel=3e-3)
    assert bulk_power(np.array(0.1), np.array(17.1), 0.2, "pierson-moskowitz") == pytest.approx(
        expected, rel=3e-3
    )


@pytest.mark.parametrize("depth", [8, 30, 80])
def test_bulk_power_equals_that_of_its_spectrum_at_any_depth(depth):
    found = parameters(pierson_moskowitz(2, 12), depth)
    assert bulk_power(found["hm0"], found["te"], depth, "pierson-moskowitz") == pytest.approx(
        found["j"], rel=1e-3
    )


def test_period_ratios_are_the_published_ones():
    for spectrum, tp, tz in (("pierson-moskowitz", 0.857, 1.206), ("jonswap", 0.903, 1.162)):
        assert (te_ratios(spectrum)["tp"], te_ratios(spectrum)["tz"]) == pytest.approx(
            (tp, tz), abs=1.1e-3
        )


@pytest.mark.parametrize(
    ("spreading", "expected"),
    [
        (lambda angle: np.maximum(np.cos(angle), 0) ** 2, 8 / (3 * np.pi)),
        (lambda angle: np.cos(angle / 2) ** 2, 1 / np.pi + 1 / 4),
        (lambda angle: np.ones_like(angle), 1 / np.pi),
    ],
)
def test_directional_power_of_a_known_spreading(spreading, expected):
    directions = np.arange(0.5, 360, 1)
    power = spreading(np.radians(directions - 70))
    peak, _ = resolve_sectors(power[None] / power.sum(), directions)
    assert peak[0] == pytest.approx(expected, rel=1e-4)


def test_fourier_series_is_exact_for_a_spreading_that_it_can_hold():
    # cos⁴(θ/2) has r1 = 2/3, r2 = 1/6 and no higher harmonic.
    first, second = 2 / 3 * np.exp(1j * np.radians(203.3)), 1 / 6 * np.exp(2j * np.radians(203.3))
    peak, angle = resolve_fourier(np.ones((1, 1)), np.array([[first]]), np.array([[second]]))
    directions = np.arange(0, 360, 0.25)
    power = np.cos(np.radians(directions - 203.3) / 2) ** 4
    assert peak[0] == pytest.approx(
        resolve_sectors(power[None] / power.sum(), directions)[0][0], rel=1e-5
    )
    assert angle[0] == pytest.approx(203.3)


@given(st.floats(0, 360), st.integers(0, 100))
def test_rotation_turns_the_direction_and_nothing_else(rotation, seed):
    rng = np.random.default_rng(seed)
    bands, directions = spectral.Bands("test", np.linspace(0.04, 0.4, 12)), np.arange(0, 360, 15.0)
    density = rng.random((5, 12, 24)) ** 8
    first = 0.7 * np.exp(1j * rng.normal(1, 0.6, (5, 12)))
    spin = np.exp(1j * np.radians(rotation))
    pairs = [
        [
            spectral.from_directional(range(5), bands, density, directions + by, 40)
            for by in (0, rotation)
        ],
        [
            spectral.from_fourier(
                range(5), bands, density[..., 0], first * by, (first * by) ** 2, 40
            )
            for by in (1, spin)
        ],
    ]
    for before, after in pairs:
        for name in before:
            if name in ("theta_j_max", "direction"):
                assert turn(after[name] - before[name], rotation) == pytest.approx(0, abs=1e-6)
            else:
                assert after[name].to_numpy() == pytest.approx(before[name].to_numpy(), rel=1e-9)


def test_a_degree_of_latitude_and_the_date_line():
    assert distance_km(10, 20, 11, 20) == pytest.approx(111.19, abs=0.01)
    assert distance_km(0, 179.5, 0, -179.5) == pytest.approx(111.19, abs=0.01)
