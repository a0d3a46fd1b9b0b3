import gzip
import io

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import spec_for

import reportgen
from reportgen.sources.fixed_width import read_aligned

SPECTRAL_HEADER = "#YY  MM DD hh mm .0900 .1000 .1100\n"


def record_of(tmp_path, **files):
    for name, text in files.items():
        (tmp_path / f"{name}.txt.gz").write_bytes(gzip.compress(text.encode()))
    return reportgen.analyse(spec_for(tmp_path / "*.gz"))


def test_header_styles_mix_within_one_file(tmp_path):
    results = record_of(
        tmp_path,
        station="YY MM DD hh WD WVHT DPD APD MWD\n98 12 31 22 10 2.00 10.0 7.0 99\n"
        "98 12 31 23 10 2.10 99.0 7.0 999 5.5\n"
        "#YY MM DD hh mm WDIR WSPD WVHT DPD APD MWD\n#yr mo dy hr mn degT m/s m sec sec degT\n"
        "1999 01 01 00 00 10 3 2.20 MM 7.1 270\n1999 01 01 01 00 10 3 99.00 9.0 7.1 270\n",
    )
    table = results.record.table
    assert list(table["hm0"]) == [2.0, 2.1, 2.2]
    assert list(table["direction"].fillna(-1)) == [99, -1, 270]
    assert table.index[0].year == 1998


def test_a_sea_state_split_over_two_rows_is_one_record(tmp_path):
    rows = "".join(
        f"2019 04 02 {h} 20 1.{h} MM 261\n2019 04 02 {h} 10 1.{h} 15 MM\n2019 04 02 {h} 00 MM MM MM\n"
        for h in (13, 12, 11)
    )
    results = record_of(tmp_path, station="#YY MM DD hh mm WVHT DPD MWD\n" + rows)
    assert (results.data.records, results.data.step_hours, results.data.return_rate) == (3, 1, 1)
    assert results.record.table[["tp", "direction"]].notna().all(axis=None)


def spectral_set(letters):
    values = {
        "w": "1.00 4.50 1.00",
        "d": "200 200 200",
        "i": "200 200 200",
        "j": "80 80 80",
        "k": "45 45 45",
    }
    return {
        f"41010{letter}2019": f"{SPECTRAL_HEADER}2019 02 06 00 40 {values[letter]}\n"
        for letter in letters
    }


def test_five_files_give_the_directional_parameters(tmp_path):
    state = record_of(tmp_path, **spectral_set("wdijk")).record.table.iloc[0]
    assert state["hm0"] == pytest.approx(4 * 0.065**0.5)
    assert state["theta_j_max"] == pytest.approx(200)
    assert state["directionality"] == pytest.approx((1 + 0.8 * 3.141593 / 2 + 0.3) / 3.141593)


def test_an_incomplete_set_keeps_the_density_and_warns(tmp_path):
    results = record_of(tmp_path, **spectral_set("wd"))
    assert results.resource.theta_j_max is None
    assert "lacks the alpha2, r1, r2" in results.warnings[0]


@pytest.mark.parametrize(
    ("files", "cause"),
    [
        (spectral_set("dijk"), "directions alone"),
        ({"renamed": spectral_set("d")["41010d2019"]}, "whole numbers"),
        (
            spectral_set("w") | {"46022w2019": spectral_set("w")["41010w2019"]},
            "several NDBC stations",
        ),
        (
            {"cut": f"{SPECTRAL_HEADER}2019 02 06 00 40 1.00 4.50 1.00\n2019 02 06 01 40 1.0"},
            "cut short",
        ),
        ({"dated": f"{SPECTRAL_HEADER}2019 02 30 00 40 1.00 4.50 1.00\n"}, "not a date"),
    ],
)
def test_what_cannot_be_read_is_refused(tmp_path, files, cause):
    with pytest.raises(reportgen.InputError, match=cause):
        record_of(tmp_path, **files)


@given(st.integers(0, 1000), st.sampled_from(["", "-", "x", " ", ".", "\n"]))
def test_the_fast_parser_agrees_with_numpy_or_declines(seed, damage):
    rng = np.random.default_rng(seed)
    text = "".join(
        f"{a:4.0f}{b:7.2f}{c:7.3f}\n".replace(" 0.", "  .")
        for a, b, c in 10 ** rng.uniform(-2, 2, (6, 3))
    )
    at = rng.integers(len(text))
    text = text[:at] + damage + text[at + len(damage) :]
    found = read_aligned(text)
    assert found is not None or damage
    if found is not None:
        assert (found == np.loadtxt(io.StringIO(text))).all()
