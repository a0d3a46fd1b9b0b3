"""The plain calls that a user would write for buoy 46022, with no figure and no document.

Given the folder of spectra it runs the analyses; given a sea_states.csv, the Dickey-Fuller test.
It prints its answers and the time of each step as JSON.
"""

import json
import sys
import time
import warnings
from pathlib import Path

warnings.simplefilter("ignore")
DEPTH = 391.4
seconds, last = {}, time.perf_counter()


def lap(step):
    global last
    now = time.perf_counter()
    seconds[step], last = seconds.get(step, 0) + now - last, now


def sea_states(folder):
    import pandas as pd
    from mhkit.wave import resource

    lap("imports")
    parts = []
    for path in sorted(folder.glob("*.gz")):
        raw = pd.read_csv(path, sep=r"\s+", na_values=999.0).dropna()
        year = raw.iloc[:, 0].where(raw.iloc[:, 0] > 100, raw.iloc[:, 0] + 1900)
        stamps = {
            "year": year,
            "month": raw["MM"],
            "day": raw["DD"],
            "hour": raw["hh"],
            "minute": raw.get("mm", 0),
        }
        spectra = (
            raw.filter(regex=r"^0?\.").set_axis(pd.to_datetime(stamps)).rename(columns=float).T
        )
        lap("reading")
        # MHKiT's own backward differences lose 2.5 % of the power on the 47 bands.
        widths = pd.Series(
            spectra.index.to_series()
            .diff()
            .add(-spectra.index.to_series().diff(-1))
            .div(2)
            .bfill()
            .ffill()
        )
        options = {"frequency_bins": widths.to_numpy()}
        columns = {
            "hm0": resource.significant_wave_height(spectra, **options),
            "te": resource.energy_period(spectra, **options),
            "spectral_width": resource.spectral_width(spectra, **options),
            "j_backward": resource.energy_flux(spectra, DEPTH) / 1000,
        }
        parts.append(
            pd.DataFrame(
                {name: values.to_numpy().ravel() for name, values in columns.items()},
                index=spectra.columns,
            )
        )
        lap("spectral parameters")
    table = pd.concat(parts).sort_index()
    return table[(table["hm0"] >= 0.1) & ~table.index.duplicated()]


def analyses(table):
    import virocon
    from pyextremes import EVA
    from scipy import stats

    lap("imports")
    families = {
        "lognormal": stats.lognorm, "rayleigh": stats.rayleigh, "weibull": stats.weibull_min,
        "gamma": stats.gamma, "generalized-gamma": stats.gengamma, "pbf": stats.burr12,
    }  # fmt: skip
    likelihoods = {
        f"{name} {family}": law.logpdf(values, *law.fit(values, floc=0)).mean()
        for name, values in (("hm0", table["hm0"].to_numpy()), ("te", table["te"].to_numpy()))
        for family, law in families.items()
    }
    lap("distributions")

    model = EVA(table["hm0"].set_axis(table.index.as_unit("ns")))
    model.get_extremes("POT", threshold=6, r="48h")
    model.fit_model(distribution="genpareto")
    year = (table.index[-1] - table.index[0]) / (len(table) / 8766)  # one observed year
    values = model.get_summary(
        [1, 25, 50, 100], return_period_size=year, alpha=0.95, n_samples=1000
    )
    lap("extremes")

    descriptions, fits, _ = virocon.get_OMAE2020_Hs_Tz()
    joint = virocon.GlobalHierarchicalModel(descriptions)
    joint.fit(table[["hm0", "te"]].to_numpy(), fits)
    contour = virocon.IFORMContour(joint, 1 / (50 * 8766))
    lap("contour")
    return {
        "means": table.mean().to_dict(),
        "likelihoods": likelihoods,
        "return_values": list(values["return value"]),
        "contour_peak": contour.coordinates[:, 0].max(),
    }


def dickey_fuller(path):
    import pandas as pd
    from statsmodels.tsa.stattools import adfuller

    power = pd.read_csv(path)["j"].to_numpy()
    lap("reading")
    statistic, _, lags, *_ = adfuller(power, maxlag=int(12 * (len(power) / 100) ** 0.25))
    lap("adfuller")
    return {"statistic": statistic, "lags": int(lags)}


if __name__ == "__main__":
    source = Path(sys.argv[1])
    answers = dickey_fuller(source) if source.is_file() else analyses(sea_states(source))
    print(json.dumps(answers | {"seconds": seconds}))
