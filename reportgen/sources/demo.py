"""Seeded, generated sea states, for a report that needs no data."""

import numpy as np
import pandas as pd

from reportgen.arrays import Array
from reportgen.resources import config
from reportgen.sources.reading import Reading, Request
from reportgen.spec.data import Demo
from reportgen.stats.pbf import pbf_from_moments
from reportgen.stats.persistence import Persistence
from reportgen.stats.synthesis import Generator, MonthlyMarginals, MovingAverage, SeasonalCurve
from reportgen.waves.bulk import bulk_power, te_ratios
from reportgen.waves.directional import resolve_fourier
from reportgen.waves.dispersion import shortest_period


def generate(options: Demo, request: Request) -> Reading:
    climate, ratios = config("demo"), te_ratios(request.data.spectrum)
    first = climate["first_year"]
    time = pd.date_range(
        str(first), str(first + options.years), freq=f"{options.step_hours}h", inclusive="left"
    )
    months = (time.month.to_numpy() - 1 + (6 if request.latitude < 0 else 0)) % 12
    rng = np.random.default_rng(request.seed)
    generator = _generator(months, options.step_hours, ratios["tz"])
    hm0, te = generator.realise(rng)
    errors = options.noise * np.random.default_rng([request.seed, 1]).standard_normal(
        (2, len(time))
    )
    hm0, te = hm0 * (1 + options.bias) * np.exp(errors[0]), te * np.exp(errors[1] / 2)

    def wandering(name: str) -> Array:
        average = generator.averages[1]
        scores = np.clip(average.smooth(average.noise(rng)), -3.5, 3.5)
        return np.asarray(climate[name]["mean"] + climate[name]["std"] * scores)

    direction, spread = np.radians(wandering("direction")), np.radians(wandering("spread"))
    first_moment, second_moment = (
        np.exp(1j * n * direction - (n * spread) ** 2 / 2) for n in (1, 2)
    )
    power = bulk_power(hm0, te, request.depth, request.data.spectrum)
    peak, angle = resolve_fourier(power[:, None], first_moment[:, None], second_moment[:, None])
    ratio = climate["hmax_ratio"]
    table = pd.DataFrame(
        {
            "hm0": hm0,
            "hmax": hm0 * rng.normal(ratio["mean"], ratio["std"], len(time)),
            "te": te,
            "tp": te / ratios["tp"],
            "tz": te / ratios["tz"],
            "j": power,
            "spectral_width": wandering("spectral_width"),
            "j_theta_max": peak,
            "theta_j_max": angle,
            "directionality": peak / power,
        },
        index=time,
    )
    return Reading(
        table if request.data.kind == "modelled" else _with_faults(table),
        "Generated demonstration data",
        [],
        spectral=True,
    )


def _generator(months: Array, step_hours: int, te_over_tz: float) -> Generator:
    climate = config("demo")
    marginals, averages = [], []
    for variable in (climate["hm0"], climate["te"]):
        means, stds = (SeasonalCurve(*variable[name]).monthly() for name in ("mean", "std"))
        laws = [
            pbf_from_moments(m, s, variable["skewness"]) for m, s in zip(means, stds, strict=True)
        ]
        marginals.append(MonthlyMarginals(laws))
        averages.append(
            MovingAverage(
                Persistence("hhk", variable["hurst"], variable["q_hours"] / step_hours, 0.9),
                len(months),
            )
        )
    least_tz = float(shortest_period(np.array(1.0), 0.75 * config("quality")["design_steepness"]))
    return Generator(
        (marginals[0], marginals[1]),
        (averages[0], averages[1]),
        np.full(12, climate["correlation"]),
        months,
        least_tz * te_over_tz,
    )


def _with_faults(table: pd.DataFrame) -> pd.DataFrame:
    climate = config("demo")
    table.loc[table.index[[int(at * len(table)) for at in climate["spikes_at"]]], "hm0"] *= 4
    start = table.index[int(climate["outage"]["at"] * len(table))]
    return table[
        (table.index < start) | (table.index > start + pd.Timedelta(days=climate["outage"]["days"]))
    ]
