import numpy as np
import pandas as pd
import pytest
from support import analyse_table, sea


def test_statistics_are_numpys(tmp_path):
    table = sea(400)
    found = analyse_table(tmp_path, table).resource.hm0
    height = table["hm0"]
    assert (found.annual.mean, found.annual.std, found.annual.p90) == pytest.approx(
        (height.mean(), height.std(), height.quantile(0.9))
    )
    monthly = height.groupby(table.index.month).mean()
    assert found.monthly.mean == pytest.approx(list(monthly))
    assert found.monthly_variability == pytest.approx(monthly.max() - monthly.min())


def test_a_gappy_winter_does_not_lower_the_headline_mean(tmp_path):
    table = sea(366, "3h")
    table["hm0"] += np.where(table.index.month <= 3, 2, 0)
    whole = analyse_table(tmp_path, table).resource.j
    gappy = analyse_table(
        tmp_path, table[(table.index.month > 3) | (table.index.day % 3 == 0)]
    ).resource.j
    assert gappy.annual.mean < 0.8 * whole.annual.mean
    assert gappy.balanced_mean == pytest.approx(whole.balanced_mean, rel=0.02)


def test_part_of_a_year_has_no_annual_figure(tmp_path):
    resource = analyse_table(tmp_path, sea(100)).resource
    assert resource.j.balanced_mean is resource.season is resource.annual_energy_mwh_per_m is None


def test_a_change_of_time_step_does_not_weight_the_denser_part(tmp_path):
    rough = sea(91, "30min", "2020-04-01")
    rough["hm0"] += 2
    results = analyse_table(tmp_path, pd.concat([sea(91, "3h"), rough]))
    assert results.resource.hm0.annual.mean == pytest.approx(sea(91)["hm0"].mean() + 1, rel=0.002)
    assert results.data.return_rate == pytest.approx(1, abs=0.001)
    assert results.data.longest_step_hours == 3


def test_directions_around_north(tmp_path):
    table = sea(10)
    table["direction"] = np.resize([340, 350, 0, 10, 20], len(table))
    found = analyse_table(tmp_path, table).resource.direction.annual
    assert (found.mean, found.p10, found.p90) == pytest.approx((0, 340, 20), abs=1e-6)
    assert found.std == pytest.approx(14.2, abs=0.1)


def test_scatter_bins_are_closed_below_and_weighted_by_energy(tmp_path):
    time = pd.date_range("2020-01-01", periods=4, freq="1D", name="time")
    table = pd.DataFrame(
        {"hm0": [1.5, 1.5, 1.5, 3.0], "te": [8, 8, 8, 8], "direction": [30, 30, 30, 359]},
        index=time,
    )
    resource = analyse_table(tmp_path, table).resource
    assert resource.scatter.annual.percent[[3, 6], 8] == pytest.approx([75, 25])
    assert resource.scatter.energy.percent[[3, 6], 8] == pytest.approx([300 / 7, 400 / 7])
    assert resource.directions.sectors[1].time_share == 0.75
    assert resource.directions.main_sector.start == 330


def test_energy_period_is_derived_and_labelled(tmp_path):
    table = sea()
    results = analyse_table(tmp_path, table, data={"te_from": {"tp": 0.9}})
    assert results.resource.te.annual.mean == pytest.approx(0.9 * table["tp"].mean())
    assert results.resource.te.derived
    assert results.resource.j.derived
    assert results.resource.spectral_width is results.resource.j_theta_max is None


def test_the_end_date_is_included_whole(tmp_path):
    results = analyse_table(tmp_path, sea(), data={"start": "2020-01-02", "end": "2020-01-03"})
    assert results.data.records == 48
