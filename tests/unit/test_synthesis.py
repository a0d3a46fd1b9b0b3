import os
import shutil
import subprocess
import sys

import numpy as np
import pytest
from scipy import linalg, stats
from support import analyse_table, demo_spec, sea, spec_for, write_spec

import reportgen
from reportgen.stats import persistence
from reportgen.stats.pbf import Pbf, pbf_from_moments
from reportgen.stats.persistence import Persistence
from reportgen.stats.synthesis import MovingAverage, SeasonalCurve, fit_seasonal_curve

SMALL = {"years": 10, "realisations": 10}


def test_pbf_moments_of_the_thesis():
    law = Pbf(2.916, 3.516, 4.358)
    assert (*law.moments(), law.kurtosis()) == pytest.approx(
        (2.712, 1.396, 0.818, 4.563), abs=1.5e-3
    )
    found = pbf_from_moments(law.moments()[0], law.moments()[1] ** 0.5, law.moments()[2])
    assert (found.a, found.b, found.scale) == pytest.approx((2.916, 3.516, 4.358), rel=1e-4)
    assert law.exceeded(np.array(0.01)) == pytest.approx(
        stats.burr12(2.916, 3.516, scale=4.358).isf(0.01)
    )


@pytest.mark.parametrize("skewness", [-3, 9])
def test_an_unreachable_skewness_keeps_the_mean_and_deviation(skewness):
    assert pbf_from_moments(2, 0.8, skewness).moments()[:2] == pytest.approx((2, 0.64))


def test_a_seasonal_curve_is_recovered():
    found = fit_seasonal_curve(SeasonalCurve(0.7, 0.43, 1.4).monthly())
    assert (found.a, found.b, found.c) == pytest.approx((0.7, 0.43, 1.4))


def fractional_noise(hurst, count, rng):
    """By Davies and Harte's method from the textbook covariance, apart from the code under test."""
    lags = np.arange(count + 1.0)
    covariance = (
        abs(lags - 1) ** (2 * hurst) - 2 * lags ** (2 * hurst) + (lags + 1) ** (2 * hurst)
    ) / 2
    spectrum = np.fft.fft(np.r_[covariance, covariance[-2:0:-1]]).real
    noise = rng.normal(size=2 * count) + 1j * rng.normal(size=2 * count)
    return np.fft.fft(noise * np.sqrt(spectrum / (2 * count))).real[:count]


@pytest.mark.parametrize("gaps", [False, True])
@pytest.mark.parametrize("model", ["hk", "ghk"])
@pytest.mark.parametrize("hurst", [0.6, 0.7, 0.8])
def test_the_hurst_exponent_is_recovered(hurst, model, gaps):
    rng, count, found = np.random.default_rng(1), 58_440, []
    average, scales = (
        MovingAverage(Persistence("ghk", hurst, 10), count),
        persistence.climacogram_scales(count),
    )
    for _ in range(12):
        series = (
            fractional_noise(hurst, count, rng)
            if model == "hk"
            else average.smooth(average.noise(rng))
        )
        if gaps:
            series.reshape(120, -1)[rng.choice(120, 24, replace=False)] = np.nan
        observed = persistence.climacogram(series, scales)
        found.append(persistence.fit_persistence(model, scales, observed, count)[0].hurst)
    assert np.mean(found) == pytest.approx(hurst, abs=0.05)


def test_the_moving_average_has_the_models_climacogram():
    model, scale = Persistence("hhk", 0.7, 8, 0.8), 40
    average = MovingAverage(model, 500)
    covariance = linalg.toeplitz(np.fft.irfft(average.gain**2)[:scale])
    expected = model.climacogram(np.array([1.0, scale]))
    assert (covariance[0, 0], covariance.mean()) == pytest.approx((1, expected[1] / expected[0]))


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("synthesis")
    spec = demo_spec(["uncertainty"], synthesis=SMALL | {"export": 1}, devices=["pelamis"])
    return reportgen.build(spec, folder, formats="json"), folder


def test_an_exported_series_is_physical_and_reads_back(built):
    results, folder = built
    again = reportgen.analyse(spec_for(folder / "synthetic/series-001.csv"))
    series = again.record.table
    assert (again.data.kind, again.data.step_hours, len(series)) == (
        "modelled",
        3,
        len(results.synthesis.exported[0]),
    )
    assert series["hm0"].min() > 0
    assert (2 * np.pi * series["hm0"] / (9.80665 * (series["te"] / 1.207) ** 2)).max() < 0.1001


def test_the_levels_are_in_order_and_follow_the_budget(built):
    results, _ = built
    device = results.uncertainty.devices["pelamis"]
    assert (
        device.one_year.p99_mwh
        < device.one_year.p90_mwh
        < device.lifetime.p90_mwh
        < device.lifetime.p75_mwh
        < device.lifetime.p50_mwh
    )
    assert device.one_year.p50_mwh == results.feasibility.devices["pelamis"].net_mwh
    assert device.one_year.total == pytest.approx(
        np.linalg.norm([item.value for item in device.budget.values()])
    )
    assert device.lcoe_p90 * device.lifetime.p90_mwh == pytest.approx(
        device.lcoe_p50 * device.lifetime.p50_mwh
    )
    assert (device.budget["interannual"].origin, device.budget["power_matrix"].origin) == (
        "computed",
        "assumed",
    )


def test_the_spec_replaces_the_budget_and_a_short_record_takes_pooled_persistence():
    given = {"measurement": "10%", "record_length": 0, "interannual": 0}
    results = reportgen.analyse(
        demo_spec(["uncertainty"], years=2, synthesis=SMALL, uncertainty=given)
    )
    levels = results.uncertainty.power.lifetime
    assert levels.p90 == pytest.approx(
        stats.lognorm(np.log1p(0.01) ** 0.5, scale=levels.p50).ppf(0.1)
    )
    memory = results.synthesis.memory
    assert memory["hm0"].pooled
    assert (memory["hm0"].used.q, memory["te"].used.q, memory["te"].used.hurst) == pytest.approx(
        (14.461, 4.632, 0.783)
    )


def test_a_daily_cycle_is_found_where_there_is_one(tmp_path, built):
    assert not built[0].synthesis.daily_cycle["hm0"].matters
    table = sea(400)
    table["hm0"] *= 1 + 0.1 * np.sin(2 * np.pi * table.index.hour / 24)
    assert (
        analyse_table(tmp_path, table, ["synthesis"], synthesis=SMALL)
        .synthesis.daily_cycle["hm0"]
        .matters
    )


def test_one_seed_gives_the_same_bytes_on_any_number_of_cores_and_in_any_zone(tmp_path):
    spec = write_spec(tmp_path, demo_spec(years=3, synthesis=SMALL, devices=["aquabuoy"]))
    for threads, zone in (("1", "UTC"), ("4", "Asia/Kolkata")):
        environment = os.environ | {
            "OMP_NUM_THREADS": threads,
            "OPENBLAS_NUM_THREADS": threads,
            "TZ": zone,
        }
        command = [
            sys.executable,
            "-m",
            "reportgen",
            "build",
            spec,
            "-f",
            "json",
            "-o",
            tmp_path / threads,
        ]
        pinned = (
            ["taskset", "-c", str(min(os.sched_getaffinity(0)))]
            if threads == "1" and shutil.which("taskset")
            else []
        )
        subprocess.run([*pinned, *command], env=environment, check=True)
    assert (tmp_path / "1/results.json").read_bytes() == (tmp_path / "4/results.json").read_bytes()


@pytest.mark.parametrize(
    ("shorter", "expected"), [(0.3, (0.15, "computed")), (0.04, (0.05, "assumed"))]
)
def test_periods_that_disagree_widen_the_budget(tmp_path, shorter, expected):
    table = sea(400, "3h")
    table["tz"] = table["tp"] * 0.857 / 1.207 * (1 - shorter)
    results = analyse_table(tmp_path, table, ["uncertainty"], synthesis=SMALL)
    item = results.uncertainty.power.budget["period_conversion"]
    assert results.data.derived.tz_difference == pytest.approx(-shorter, abs=0.001)
    assert (round(item.value, 3), item.origin) == expected
