"""Spectral and gridded files made for the test, in the layouts that the real records lack."""

import numpy as np
import pandas as pd
import pytest
import wavespectra  # noqa: F401 - adds the .spec writers
import xarray as xr
from support import spec_for

import reportgen
from reportgen.sources.gridded import spectra

TIME = pd.date_range("2020", periods=5, freq="3h")
FREQUENCY, DIRECTION = np.linspace(0.05, 0.3, 26), np.arange(0, 360, 10.0)
PLACE = (40.0, -125.0, 400)


def from_the_west():
    """Hm0 = 2 m, per degree."""
    density = np.outer(
        np.exp(-(((FREQUENCY - 0.1) / 0.02) ** 2)),
        np.maximum(np.cos(np.radians(DIRECTION - 270)), 0) ** 2,
    )
    density *= 0.25 / (density.sum() * 0.01 * 10)
    coordinates = {"time": TIME, "site": [1], "freq": FREQUENCY, "dir": DIRECTION}
    efth = xr.DataArray(np.broadcast_to(density, (5, 1, *density.shape)).copy(), coordinates)
    return xr.Dataset({"efth": efth, "lat": ("site", [40.0]), "lon": ("site", [235.0])})


def assert_is_that_sea(path, **data):
    table = reportgen.analyse(spec_for(path, place=PLACE, data=data)).record.table
    assert list(table.index) == list(TIME)
    assert table[["hm0", "tp", "theta_j_max", "directionality"]].to_numpy() == pytest.approx(
        np.tile([2, 10, 270, 8 / (3 * np.pi)], (5, 1)), rel=0.005
    )


@pytest.mark.parametrize("writer", ["swan", "ww3", "octopus", "json"])
def test_what_wavespectra_writes(tmp_path, writer):
    getattr(from_the_west().spec, f"to_{writer}")(str(tmp_path / "spectra"))
    assert_is_that_sea(tmp_path / "spectra")


def test_logarithms_per_radian_going_to_and_descending_in_chunks(tmp_path, monkeypatch):
    monkeypatch.setattr(spectra, "_CHUNK_VALUES", 2000)
    dataset = from_the_west().isel(dir=slice(None, None, -1), freq=slice(None, None, -1))
    dataset["efth"] = np.log10(dataset["efth"] * 180 / np.pi + 1e-12).assign_attrs(
        units="log10(m2 s rad-1 +1E-12)"
    )
    dataset.assign_coords(dir=(dataset["dir"] + 180) % 360).to_netcdf(tmp_path / "spectra.nc")
    with pytest.raises(reportgen.InputError, match="direction_convention"):
        assert_is_that_sea(tmp_path / "spectra.nc")
    assert_is_that_sea(tmp_path / "spectra.nc", direction_convention="to")


def test_a_curvilinear_grid_with_cf_names_only(tmp_path):
    heights = np.broadcast_to([[np.nan, 150.0], [300, 400]], (5, 2, 2))

    def field(values, standard_name, units):
        return (
            ("t", "y", "x"),
            values,
            {"standard_name": f"sea_surface_{standard_name}", "units": units},
        )

    xr.Dataset(
        {
            "a": field(heights, "wave_significant_height", "cm"),
            "hs": field(heights / 2, "swell_wave_significant_height", "cm"),
            "c": field(heights * 0 + 90, "wave_to_direction", "degree"),
            "lat": (("y", "x"), [[40, 40.1], [40.3, 40.4]]),
            "lon": (("y", "x"), [[235, 235.1], [235, 235.1]]),
        },
        {"t": xr.date_range("2020", periods=5, freq="3h", calendar="noleap", use_cftime=True)},
    ).to_netcdf(tmp_path / "grid.nc")
    results = reportgen.analyse(spec_for(tmp_path / "grid.nc", place=PLACE))
    assert (results.record["hm0"][0], results.record["direction"][0], results.data.kind) == (
        1.5,
        270,
        "modelled",
    )
    assert (results.data.longitude, results.data.distance_km) == pytest.approx(
        (-124.9, 14.0), abs=0.05
    )
