import numpy as np
import pandas as pd
import pytest
from support import ROOT, sea, spec_for

import reportgen
from reportgen.stats.agreement import cell_errors, pair_in_time


def validated(tmp_path, model, buoy, **keys):
    model.to_csv(tmp_path / "model.csv")
    buoy.to_csv(tmp_path / "buoy.csv")
    return reportgen.analyse(
        spec_for(
            tmp_path / "model.csv", validation={"data": {"files": tmp_path / "buoy.csv"}}, **keys
        )
    )


def test_weighted_errors_on_paper(tmp_path):
    # Cell A: 18 pairs at 1 m, errors 0, 10, 20 %. Cell B: 9 pairs at 2 m, errors −10, −5, 0 %.
    # Cell C: 2 pairs, too few. With one period, the energies are 18 × 1² and 9 × 2², so 1/3 and 2/3.
    heights = np.r_[[1.0] * 18, [2.0] * 9, 3, 3]
    errors = np.r_[[0, 0.1, 0.2] * 6, [-0.1, -0.05, 0] * 3, 0.5, 0.5]
    buoy = pd.DataFrame(
        {"hm0": heights, "te": 8.5}, index=pd.date_range("2020", periods=29, freq="D", name="time")
    )
    found = validated(tmp_path, buoy.assign(hm0=heights * (1 + errors)), buoy).validation
    assert found.weighted["hm0"].systematic[1] == pytest.approx(0.1 / 3 - 0.05 * 2 / 3)
    assert found.weighted["hm0"].random[1] == pytest.approx(
        (0.12 / 17) ** 0.5 / 3 + (0.015 / 8) ** 0.5 * 2 / 3
    )
    assert found.hm0.bias == pytest.approx((1.8 - 0.9 + 3) / 29)
    # Six of the model's seas fall at 1.8 and 1.9 m, and two at 4.5 m, in cells that hold no pairs.
    assert found.coverage[1] == pytest.approx(21 / 29)


def test_cells_without_enough_pairs_give_no_error():
    assert np.isnan(cell_errors(np.ones(2), np.array([0, 1]), np.ones(2), 2).weighted(3)).all()


@pytest.mark.parametrize(
    ("first", "second", "tolerance", "expected"),
    [
        ([0, 180, 360], [-10, 50, 110, 170, 230], 30, ([0, 1], [0, 3])),
        ([0, 60, 120], [30, 90, 150], 30, ([0, 2], [0, 1])),
        ([0, 30, 60, 90], [0, 90], 15, ([0, 3], [0, 1])),
    ],
)
def test_pairing_across_steps_and_offsets(first, second, tolerance, expected):
    assert tuple(map(list, pair_in_time(np.array(first), np.array(second), tolerance))) == expected


def test_peak_period_is_never_compared_with_energy_period(tmp_path):
    results = validated(tmp_path, sea(), sea().rename(columns={"tp": "te"}))
    assert results.validation.te is results.validation.tp is results.validation.j is None
    assert {row.key: row.met for row in results.iec.requirements}["te_systematic"] is None


def test_a_wrong_time_zone_is_noticed(tmp_path):
    assert validated(tmp_path, sea(), sea(step="30min")).validation.better_shift_hours is None
    results = validated(tmp_path, sea(), sea().shift(freq="8h"))
    assert results.validation.better_shift_hours == 8
    assert "time zone" in results.warnings[0]


@pytest.mark.parametrize("section", ["validation", "mcp"])
def test_no_overlap_gives_both_periods(tmp_path, section):
    sea().to_csv(tmp_path / "a.csv")
    sea(start="2021-06-01").to_csv(tmp_path / "b.csv")
    with pytest.raises(
        reportgen.InputError, match=r"2020-01-01 to 2020-02-09.*2021-06-01 to 2021-07-10"
    ):
        reportgen.analyse(
            spec_for(tmp_path / "a.csv", **{section: {"data": {"files": tmp_path / "b.csv"}}})
        )


def test_a_fully_described_accurate_model_reaches_class_three():
    results = reportgen.analyse(ROOT / "examples/validation/site.yaml")
    assert all(row.met for row in results.iec.requirements)
    assert (results.iec.required_class, results.iec.met, results.iec.reached_class) == (3, True, 3)
    assert results.uncertainty.power.budget["model"].value == pytest.approx(
        results.validation.power_error
    )


def test_mcp_runs_the_report_on_the_long_term_series():
    results = reportgen.analyse(ROOT / "examples/mcp/site.yaml")
    assert (
        results.data.kind,
        round(results.data.span_years),
        round(results.mcp.campaign.span_years),
    ) == ("predicted", 20, 1)
    assert results.resource.j.balanced_mean == pytest.approx(results.mcp.long_term_mean)
    assert results.mcp.campaign_anomaly == pytest.approx(
        results.mcp.campaign_mean / results.mcp.long_term_mean - 1, abs=0.01
    )
    assert results.uncertainty.power.budget["model"].origin == "computed"
    assert results.mcp.sectors > 1
