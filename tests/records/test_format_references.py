"""Every provider's real files give their reference values, with no help from the spec."""

import numpy as np
import pytest
import xarray as xr
from support import PLACES, real_spec, run, spec_for, write_spec

import reportgen

NORTH_SEA = (52.5, 3.5, 30)


@pytest.mark.parametrize(
    ("files", "place", "data", "expected"),
    [
        ("ndbc-44013-realtime", PLACES["ndbc-44013-realtime"], {}, {"records": 1075, "hm0": 0.831}),
        ("ndbc-other/46097h201908qc.txt", None, {}, {"records": 744, "hm0": 1.195}),
        ("ndbc-other/46097.txt", None, {}, {"hm0": 2.18}),
        ("ndbc-other/42098w9999.nc", (27.59, -82.93, 14), {}, {"records": 100, "hm0": 0.68}),
        (
            "ndbc-other/41001_swden_2008.nc",
            (34.6, -72.6, 4000),
            {},
            {"records": 302 - 38},
        ),  # lack bands
        (
            "belmullet",
            PLACES["belmullet"],
            {"select": {"station_id": "Berth B"}},
            {"records": 134, "hm0": 1.030, "te": 6.335},
        ),
        ("nazare/*.nc", PLACES["nazare"], {}, {"records": 48_839, "hm0": 2.225, "max": 9.64}),
        ("north-sea-grids/ERA5*", NORTH_SEA, {}, {"records": 67, "hm0": 2.650, "te": 6.434}),
        ("north-sea-grids/CMEMS*", NORTH_SEA, {}, {"records": 8 + 7}),
        ("wave-models/ww3file.nc", (19.95, 92.1, 100), {}, {"hm0": 0.722, "direction": 208}),
        ("wave-models/era5file.nc", (36, -144, 4000), {}, {"records": 1, "hm0": 8.37}),
        ("datawell/*.hi?", None, {}, {"hm0": 3.31}),
        ("sam", None, {}, {"records": 2920, "hm0": 3.163, "te": 9.631}),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_reference_values(records, files, place, data, expected):
    results = reportgen.analyse(spec_for(records / files, place=place, data=data))
    found = {
        name: statistics.annual.mean for name, statistics in results.resource.variables().items()
    }
    found |= {"records": results.data.records, "max": results.resource.hm0.annual.max}
    assert {key: found[key] for key in expected} == pytest.approx(expected, rel=0.005, abs=0.005)
    assert results.data.kind == (
        "modelled" if files.startswith(("north", "wave-models", "sam")) else "measured"
    )


@pytest.mark.parametrize(
    ("files", "place", "heights"),
    [
        ("wave-models/swanfile.spec", (-38.17, 174.67, 30), [1.72, 2.76, 2.93, 2.67, 4.26]),
        ("datawell/*.spt", None, [0.85, 0.91]),
    ],
)
def test_each_height(records, files, place, heights):
    assert list(
        reportgen.analyse(spec_for(records / files, place=place)).record["hm0"]
    ) == pytest.approx(heights, abs=0.01)


@pytest.mark.parametrize(
    "data",
    [
        {},
        {"flags": {"column": "Flag", "reject": [1, 9]}},
        {"flags": {"column": "Flag", "reject": []}},
    ],
)
def test_bideford_drops_the_fault_and_keeps_the_storm(records, data):
    results = reportgen.analyse(real_spec(records, "bideford", data=data))
    assert results.data.quality.largest_removed[0].hm0 == 26.53
    assert 7.71 in results.record["hm0"]
    if data.get("flags", {}).get("reject") != []:
        assert results.resource.hm0.annual.max == 7.71


def test_bideford_flag_zero(records):
    results = reportgen.analyse(
        real_spec(records, "bideford", ["resource", "extremes"], data={"select": {"Flag": 0}})
    )
    assert (results.resource.hm0.annual.mean, results.extremes.hmax_ratio) == pytest.approx(
        (1.178, 1.51), rel=0.005
    )


@pytest.mark.parametrize(
    ("files", "place", "cause"),
    [
        ("ndbc-other/41001i2015.txt.gz", None, "directions alone"),
        ("ndbc-other/46002c2016-head.txt", None, "no wave heights"),
        ("cdip", (33.86, -118.64, 360), "waveFlagPrimary"),
        ("belmullet", None, "several stations"),
        ("datawell/*.hiw", None, "no Hm0"),
        ("north-sea-grids/ERA5*", (52.5, -20, 30), "km from the site"),
    ],
)
def test_refusals(records, tmp_path, files, place, cause):
    outcome = run("check", write_spec(tmp_path, spec_for(records / files, place=place)))
    assert outcome.exit_code == 2
    assert cause in outcome.stderr


def test_a_site_on_land_takes_the_nearest_sea_cell(records):
    data = reportgen.analyse(
        spec_for(records / "north-sea-grids/ERA5_DutchCoast.nc", place=(52.0, 5.0, 10))
    ).data
    assert 20 < data.distance_km < 70
    assert data.points == 220


def test_cdip_coefficients_give_the_providers_own_direction(records):
    spec = spec_for(
        records / "cdip",
        place=(33.86, -118.64, 360),
        data={"flags": {"column": "waveFlagPrimary", "reject": []}},
    )
    table = reportgen.analyse(spec).record.table
    with xr.open_dataset(records / "cdip/028p0_d24_rt.nc", decode_timedelta=False) as own:
        weights = (
            own["waveEnergyDensity"]
            * own["waveBandwidth"]
            * np.hypot(own["waveA1Value"], own["waveB1Value"])
        )
        mean = (
            np.angle(
                (weights * np.exp(1j * np.radians(own["waveMeanDirection"]))).sum("waveFrequency"),
                deg=True,
            )
            % 360
        )
        variance = (own["waveEnergyDensity"] * own["waveBandwidth"]).sum("waveFrequency")
        assert list(table["hm0"]) == pytest.approx(list(4 * np.sqrt(variance.to_numpy())), rel=1e-5)
        assert list(table["direction"]) == pytest.approx(list(mean), abs=2)


@pytest.mark.parametrize(
    "files",
    [
        "north-sea-grids/ERA5_DutchCoast.nc",
        "nazare/Naz_IR_TS_MO_6200199.nc",
        "nazare/era5.xlsx",
        "wave-models/swanfile.spec",
        "bideford/Bdf_waves2010.txt.gz",
    ],
)
def test_a_truncated_file_is_refused(records, tmp_path, files):
    content, cut = (records / files).read_bytes(), tmp_path / files.partition("/")[2]
    cut.write_bytes(content[: len(content) * 6 // 10])
    with pytest.raises(reportgen.InputError, match="cut short"):
        reportgen.analyse(spec_for(cut, data={"max_distance_km": 20_000}))


def test_era5_against_the_nazare_buoy(records):
    buoy = {"data": {"files": str(records / "nazare/Naz_IR_TS_MO_6200199.nc")}}
    results = reportgen.analyse(
        spec_for(
            records / "nazare/era5.xlsx", place=PLACES["nazare"], validation=buoy, iec={"class": 2}
        )
    )
    height = results.validation.hm0
    assert results.validation.pairs == pytest.approx(3002, abs=10)
    assert (height.bias, height.rmse, height.correlation) == pytest.approx(
        (-0.211, 0.486, 0.955), abs=0.003
    )
    assert results.iec.met is False
    assert {"time_step_hours", "hm0_systematic"} <= {
        row.key for row in results.iec.requirements if row.met is False
    }
