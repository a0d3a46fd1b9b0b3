"""Validation and MCP on seas made from buoy 46022 by known changes."""

import numpy as np
import pytest
from support import real_spec, spec_for

import reportgen
from reportgen.waves.bulk import bulk_power


@pytest.fixture(scope="module")
def buoy(records):
    return reportgen.analyse(real_spec(records, "ndbc-46022-spectra")).record.table[["hm0", "te"]]


def saved(table, path):
    table.reset_index().to_parquet(path)
    return {"files": path}


@pytest.mark.parametrize("name", ["hm0", "te"])
@pytest.mark.parametrize(
    ("bias", "noise", "expected"),
    [
        (0.017, 0.01, 3), (0.023, 0.01, 2), (-0.047, 0.01, 2), (-0.053, 0.01, 1), (0.097, 0.01, 1), (0.103, 0.01, None),
        (0, 0.067, 3), (0, 0.073, 2), (0, 0.096, 2), (0, 0.105, 1), (0, 0.144, 1), (0, 0.157, None),
    ],
)  # fmt: skip
def test_a_model_lands_on_the_right_side_of_each_limit(buoy, tmp_path, name, bias, noise, expected):
    measured = buoy["2006":"2007"]
    factors = 1 + bias + noise * np.random.default_rng(0).uniform(-(3**0.5), 3**0.5, len(measured))
    model = saved(measured.assign(**{name: measured[name] * factors}), tmp_path / "model.parquet")
    spec = spec_for(
        "", ["validation"], validation={"data": saved(measured, tmp_path / "buoy.parquet")}
    ) | {"data": model}
    assert reportgen.analyse(spec).validation.weighted[name].reached_class == expected


@pytest.mark.parametrize("method", ["regression", "quantile"])
def test_one_year_recovers_the_long_term_power(buoy, tmp_path, method):
    buoy = buoy[buoy.index.hour % 3 == 0]
    noise = np.random.default_rng(1).standard_normal((2, len(buoy)))
    site = buoy.assign(
        hm0=(0.15 + 0.7 * buoy["hm0"]) * np.exp(0.1 * noise[0]),
        te=(0.5 + 0.9 * buoy["te"]) * np.exp(0.05 * noise[1]),
    )
    power = site.assign(
        j=bulk_power(site["hm0"].to_numpy(), site["te"].to_numpy(), 400, "pierson-moskowitz")
    )["j"]
    truth = np.average(
        power.groupby(site.index.month).mean(),
        weights=[31, 28.25, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31],
    )
    reference, errors = saved(buoy, tmp_path / "reference.parquet"), []
    for year in ("1997", "2001", "2002", "2005", "2006", "2007", "2008", "2009", "2016"):
        spec = spec_for("", ["mcp"], mcp={"data": reference, "method": method}) | {
            "data": saved(site.loc[year], tmp_path / "site.parquet")
        }
        found = reportgen.analyse(spec).mcp
        errors.append([abs(found.long_term_mean / truth - 1), abs(found.campaign_mean / truth - 1)])
    predicted, own = np.transpose(errors)
    print(
        f"{method}: worst {predicted.max():.3f}, mean {predicted.mean():.3f}; own year {own.mean():.3f}"
    )
    assert predicted.max() < 0.03
    assert predicted.mean() < own.mean()
