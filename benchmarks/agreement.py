"""Whether reportgen and the usual libraries give the same answers."""

from collections.abc import Iterator
from typing import Any

# A line of the printed table, and whether it meets its target.
Row = tuple[str, str, str, bool]


def _within(name: str, ours: list[float], theirs: list[float], share: float) -> Row:
    worst = max(abs(own / other - 1) for own, other in zip(ours, theirs, strict=True))
    return name, f"{100 * worst:.2f} % apart", f"≤ {100 * share:g} %", worst <= share


def with_baseline(results: dict[str, Any], baseline: dict[str, Any]) -> Iterator[Row]:
    def mean(name: str) -> float:
        return results["resource"][name]["annual"]["mean"]

    names, means = ("hm0", "te", "spectral_width"), baseline["means"]
    yield _within("Mean Hm0, Te and ε0", [*map(mean, names)], [means[n] for n in names], 0.005)
    yield _within(
        "Mean J, MHKiT on backward differences", [mean("j")], [means["j_backward"]], 0.025
    )

    shortfall = max(
        value - results["distributions"][key.split()[0]][key.split()[1]]["mean_log_likelihood"]
        for key, value in baseline["likelihoods"].items()
    )
    yield (
        "Mean log-likelihood of 12 fits, less SciPy's",
        f"{-shortfall:+.4f} at worst",
        "≥ −0.001",
        shortfall <= 0.001,
    )

    values = [item["value"] for item in results["extremes"]["hm0"]["return_values"]]
    yield _within("1-, 25-, 50- and 100-year Hm0", values, baseline["return_values"], 0.015)
    peaks = [line["peak_hm0"] for line in results["contours"]["lines"] if line["years"] == 50]
    yield _within("Peak of the 50-year contour", peaks, [baseline["contour_peak"]], 0.015)


def with_adfuller(results: dict[str, Any], baseline: dict[str, Any]) -> Row:
    tests = [
        tests for name, tests in results["climate"]["dickey_fuller"].items() if name != "annual"
    ]
    ours = [test["statistic"] for test in tests[0] if test["criterion"].upper() == "AIC"]
    return _within("Dickey-Fuller statistic", ours, [baseline["statistic"]], 0.001)
