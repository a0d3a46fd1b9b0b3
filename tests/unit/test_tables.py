"""Tables in the forms that people save them in."""

import gzip
import tempfile
import zipfile
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st
from support import run, sea, spec_for, write_spec

import reportgen
from reportgen.resources import config
from reportgen.sources.tables.headings import meaning

SERIES = sea(20, "6h", "2020-01-05")
MONTHS = {"es": "ene", "pt": "jan", "fr": "janv.", "en": "January"}
TIMES = {
    "iso": (["time"], lambda t: [f"{t:%Y-%m-%dT%H:%M:%SZ}"]),
    "offset": (["Timestamp"], lambda t: [f"{t + pd.Timedelta(hours=5.5):%Y-%m-%d %H:%M}+05:30"]),
    "zone in header": (
        ["Fecha (GMT-3)"],
        lambda t: [f"{t - pd.Timedelta(hours=3):%d/%m/%Y %H:%M}"],
    ),
    "american": (["Date Time"], lambda t: [f"{t.month}/{t.day}/{t:%y %I:%M %p}"]),
    "two columns": (["Data", "Hora"], lambda t: [f"{t:%d.%m.%Y}", f"{t:%H:%M}"]),
    "five columns": (
        ["Année", "Mois", "Jour", "Heure", "Minute"],
        lambda t: [t.year, t.month, t.day, t.hour, t.minute],
    ),
    "compact": (["date"], lambda t: [f"{t:%Y%m%d%H%M}"]),
    "date and hhmm": (["date", "time"], lambda t: [f"{t:%Y%m%d}", int(f"{t:%H%M}")]),
    "excel": (["time"], lambda t: [(t - pd.Timestamp("1899-12-30")) / pd.Timedelta(days=1)]),
    "epoch": (["epoch"], lambda t: [int(t.timestamp())]),
    **{
        language: (["Date"], lambda t, name=name: [f"{t.day} {name} {t:%Y %H:%M}"])
        for language, name in MONTHS.items()
    },
}
HEADINGS = [
    (["Hs (m)", "Tp (s)", "Dir (°)"], 1),
    (["ALTURA SIGNIFICANTE [cm]", "Periodo de pico", "Dirección media"], 100),
    (["Altura significativa", "Período de pico (s)", "Direção média"], 1),
    (["hauteur_significative_m", "période de pic", "direction moyenne"], 1),
    (["VHM0", "VTPK", "VMDR"], 1),
    (["WaveHeight_ft", "PeakPeriod", "MeanWaveDirection"], 1 / 0.3048),
]


def read(path, **data):
    return reportgen.analyse(spec_for(path, data=data))


def read_text(tmp_path, text, **data):
    (tmp_path / "sea.csv").write_text(text, encoding="utf-8")
    return read(tmp_path / "sea.csv", **data)


def assert_is_the_series(results):
    table = results.record.table[list(SERIES)]
    assert list(table.index) == list(SERIES.index)
    assert table.to_numpy() == pytest.approx(SERIES.to_numpy(), abs=1e-4)


@settings(max_examples=150)
@given(
    time=st.sampled_from(list(TIMES)),
    headings=st.sampled_from(HEADINGS),
    separator=st.sampled_from([",", ";", "\t", "|", ", ", "   "]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
    newline=st.sampled_from(["\n", "\r\n", "\r"]),
    wrapper=st.sampled_from(["plain", "gzip", "zip"]),
    quirks=st.sets(
        st.sampled_from(
            ["comma", "title", "footer", "blank", "reversed", "swell", "quoted", "missing"]
        )
    ),
)
def test_a_known_series_survives_any_dialect(
    time, headings, separator, encoding, newline, wrapper, quirks
):
    (time_names, stamp), (names, factor) = TIMES[time], headings
    mark = "," if "comma" in quirks and ("," not in separator or "quoted" in quirks) else "."

    def cell(value):
        text = f"{value:.4f}".replace(".", mark) if isinstance(value, float) else str(value)
        return f'"{text}"' if "quoted" in quirks else text

    rows = [
        [*stamp(t), height * factor, period, direction]
        for t, height, period, direction in SERIES.itertuples()
    ]
    rows += [[*stamp(pd.Timestamp("2020-01-25")), -999.9, -999.9, -999.9]] * ("missing" in quirks)
    rows = [[*time_names, *names], *rows[:: -1 if "reversed" in quirks else 1]]
    if "swell" in quirks:
        rows = [[*row, 0.5 if index else "Swell Hs (m)"] for index, row in enumerate(rows)]
    lines = [separator.join(map(cell, row)) for row in rows]
    lines[9:9] = [""] * ("blank" in quirks)
    lines = (
        ["Boya exterior, 2020", ""] * ("title" in quirks)
        + lines
        + ["", "End of data"] * ("footer" in quirks)
    )
    content = (newline.join(lines) + newline).encode(encoding)

    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "waves"
        if wrapper == "zip":
            with zipfile.ZipFile(path, "w") as archive:
                archive.writestr("README.txt", "About these data")
                archive.writestr("data/waves.csv", content)
        else:
            path.write_bytes(gzip.compress(content) if wrapper == "gzip" else content)
        assert_is_the_series(read(path))


def test_a_workbooks_second_sheet_and_parquet(tmp_path):
    with xlsxwriter.Workbook(
        tmp_path / "sea.xlsx", {"default_date_format": "dd/mm/yy hh:mm"}
    ) as book:
        book.add_worksheet("Notes").write(0, 0, "Wave data")
        sheet = book.add_worksheet("Data")
        for row, cells in enumerate(
            [["Buoy 7"], ["Date", "Hs", "Tp", "Dir"], ["", "m", "s", "deg"], *SERIES.itertuples()],
            1,
        ):
            sheet.write_row(row, 1, cells)
    assert_is_the_series(read(tmp_path / "sea.xlsx"))
    SERIES.tz_localize("UTC").tz_convert("Asia/Tokyo").to_parquet(tmp_path / "sea.parquet")
    assert_is_the_series(read(tmp_path / "sea.parquet"))


@pytest.mark.parametrize("step", [1, -1])
def test_daylight_saving(tmp_path, step):
    series = sea(4, start="2020-10-23")
    local = series.set_axis(
        series.index.tz_localize("UTC").tz_convert("Europe/Madrid").tz_localize(None)
    )[::step]
    for text, data in (
        (local.to_csv(), {"timezone": "Europe/Madrid"}),
        (local.rename_axis("time (Europe/Madrid)").to_csv(), {}),
    ):
        assert (
            read_text(tmp_path, text, **data).record.table["hm0"].to_dict()
            == series["hm0"].to_dict()
        )


def test_dates_that_a_spreadsheet_half_swapped_are_put_back(tmp_path):
    stamps = [f"{t:%m/%d/%Y %H:%M}" if t.day <= 12 else f"{t:%d/%m/%Y %H:%M}" for t in SERIES.index]
    assert_is_the_series(read_text(tmp_path, SERIES.set_axis(stamps).to_csv(index_label="time")))


ROWS = "2020-01-01 00:00,{0}\n2020-01-01 01:00,{0}\n"


@pytest.mark.parametrize(
    ("text", "key", "settled", "height"),
    [
        ("time,Hs\n01/02/2020,1.5\n01/03/2020,1.5\n", "day_first", True, 1.5),
        ("time,Hs\n13/01/2020,1.5\n01/14/2020,1.5\n", "day_first", True, 1.5),
        (
            "time,Hs,Hs corrected\n" + ROWS.format("1.5,1.6"),
            "columns",
            {"hm0": "Hs corrected"},
            1.6,
        ),
        ("time,Hs,Hs\n" + ROWS.format("1.5,1.6"), "columns", {"hm0": 3}, 1.6),
        (
            "time,Swell height,Wind wave height\n" + ROWS.format("1.5,1.6"),
            "columns",
            {"hm0": "swell height"},
            1.5,
        ),
        ("time,Hs,Period\n" + ROWS.format("1.5,8"), "columns", {"tz": "Period"}, 1.5),
        ("time,Hs\n" + ROWS.format("150"), "units", {"hm0": "cm"}, 1.5),
        (
            "time,Hs,station\n" + ROWS.format("1.5,A") + ROWS.format("2.5,B"),
            "select",
            {"station": "B"},
            2.5,
        ),
        ("time (local),Hs\n" + ROWS.format("1.5"), "timezone", "UTC-3", 1.5),
        (ROWS.format("1.5,8"), "columns", {"time": 1, "hm0": 2, "tp": 3}, 1.5),
    ],
)
def test_an_ambiguity_names_the_key_that_settles_it(tmp_path, text, key, settled, height):
    with pytest.raises(reportgen.InputError, match=f"'data.{key}"):
        read_text(tmp_path, text)
    assert list(read_text(tmp_path, text, **{key: settled}).record["hm0"]) == [height] * 2


@pytest.mark.parametrize(
    "text",
    [
        "Date Time, GMT+00:00,Hs (m),Tp\n" + ROWS.format("1.5,8"),
        "time,Wind (m/s, at 10 m),Hs,Tp\n" + ROWS.format("7,1.5,8"),
        "time,Hs,Tp,comment\n" + ROWS.format("1.5,8"),
        ",hm0,tp,\n" + ROWS.format("1.5,8,"),
        "# time Hs Tp\n2020-01-01 00:00 1.5 8\n2020-01-01 01:00 1.5 8\n",
        "time,Hs,Tp\n,cm,s\n" + ROWS.format("150,8") + "Mean,150,8\n",
        "time,Hs,Tp\n20-01-01 00:00,1.5,8\n20-01-02 00:00,1.5,8\n",
    ],
)
def test_awkward_headers_keep_their_columns(tmp_path, text):
    table = read_text(tmp_path, text).record.table
    assert (list(table["hm0"]), list(table["tp"]), table.index[0]) == (
        [1.5] * 2,
        [8] * 2,
        pd.Timestamp("2020"),
    )


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (bytes(range(256)) * 9, "binary"),
        (b"time,Hs,Tp\n", "no table"),
        (gzip.compress(SERIES.to_csv().encode())[:-40], "cut short"),
        (SERIES.to_csv().encode()[:-12], "middle of a row"),
        (b"PK\x03\x04" + bytes(100), "damaged"),
        (b"\x89HDF\r\n\x1a\n" + bytes(100), "damaged"),
        (b"time,Hs,Tp\n" + ROWS.format("1,5,8,2").encode(), "cannot be matched"),
        (b"time,Hs,Tp\n" + ROWS.format("0,0").encode(), "dead calm"),
        (b"time,Hs,Tp\n1801-01-01,1,8\n2199-01-01,1,8\n", "years between"),
        (
            b"time,Hs,Tp\n"
            + ROWS.format("1,8").encode()
            + b"time,Tp,Hs\n"
            + ROWS.format("8,1").encode(),
            "second header",
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_broken_file_exits_2_with_its_cause(tmp_path, content, cause):
    (tmp_path / "sea.csv").write_bytes(content)
    outcome = run("build", write_spec(tmp_path, spec_for("sea.csv")), "-f", "json")
    assert outcome.exit_code == 2
    assert cause in outcome.stderr


@pytest.mark.parametrize(
    ("limit", "value"), [("file_bytes", 1000), ("records", 10), ("table_columns", 3)]
)
def test_stated_limits_are_refused(tmp_path, monkeypatch, limit, value):
    monkeypatch.setitem(config("limits"), limit, value)
    (tmp_path / "sea.gz").write_bytes(gzip.compress(SERIES.to_csv().encode()))
    with pytest.raises(reportgen.InputError, match=f"{value:,}"):
        read(tmp_path / "sea.gz")


def test_missing_codes_are_reported_and_true_nines_kept(tmp_path):
    table = sea()
    table.iloc[5:15, 0], table.iloc[20:30, 1], table.iloc[40:50, 2] = 9.99, 99.0, 99
    results = read_text(tmp_path, table.to_csv())
    assert {use.variable: use.missing_codes for use in results.data.columns} == {
        "time": 0,
        "hm0": 10,
        "tp": 10,
        "direction": 0,
    }


def test_flags_of_known_and_unknown_meaning(tmp_path):
    flags = np.resize([1, 1, 1, 4], len(SERIES))
    unknown = read_text(tmp_path, SERIES.assign(qc=flags).to_csv())
    assert unknown.data.records == 80
    assert "1 (60 rows), 4 (20 rows)" in unknown.warnings[0]
    assert (
        read_text(
            tmp_path, SERIES.assign(qc=flags).to_csv(), flags={"column": "qc", "reject": 4}
        ).data.records
        == 60
    )
    assert (
        read_text(
            tmp_path, SERIES.rename(columns={"hm0": "VHM0"}).assign(VHM0_QC=flags).to_csv()
        ).data.records
        == 60
    )


@pytest.mark.parametrize(
    "heading",
    [
        "VHM0_SW1",
        "VHM0_WW",
        "shww",
        "Hs swell",
        "Wind wave height",
        "Hs (wind sea)",
        "Altura mar de fondo",
        "Wind direction",
        "WDIR",
        "Period of Hmax",
        "Hs_std",
        "Tp swell",
        "Peak directional spread",
        "Temp",
    ],
)
def test_a_part_of_the_sea_is_never_the_whole(heading):
    assert meaning(heading) is None


def test_going_to_is_turned(tmp_path):
    assert (
        read_text(tmp_path, "time,Hs,Wave direction (going to)\n" + ROWS.format("1,90")).record[
            "direction"
        ][0]
        == 270
    )


def test_init_writes_a_spec_that_builds_once_filled_in(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    SERIES.to_csv("boya #1: norte.csv")
    assert run("init", "boya #1: norte.csv").exit_code == 0
    text = Path("site.yaml").read_text(encoding="utf-8")
    assert 'tp from "tp"' in text
    assert run("check", "site.yaml").stderr.count("is empty") == 3
    assert run("init", "boya #1: norte.csv").exit_code == 2
    assert Path("site.yaml").read_text(encoding="utf-8") == text
    for key in ("latitude", "longitude", "depth"):
        text = text.replace(f"{key}:", f"{key}: 40")
    Path("site.yaml").write_text(text, encoding="utf-8")
    assert run("build", "site.yaml", "-f", "json").exit_code == 0
