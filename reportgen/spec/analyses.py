"""The options of the statistical sections."""

from typing import Annotated, Any

from pydantic import AfterValidator, BeforeValidator, Field, WithJsonSchema

from reportgen.errors import suggest
from reportgen.spec.base import ONE_OR_MANY, Fraction, Model, Positive, one_of
from reportgen.spec.data import Data

FAMILY_NAMES = (
    "lognormal", "rayleigh", "weibull", "gamma", "generalized-gamma", "generalized-pareto", "pbf",
)  # fmt: skip
_MOST_PARTS = 4


def mixture_parts(name: str) -> list[str]:
    return [
        part.replace("generalized ", "generalized-")
        for part in name.replace("generalized-", "generalized ").split("-")
    ]


def _known_mixture(name: str) -> str:
    parts = mixture_parts(name := name.lower())
    for part in set(parts) - set(FAMILY_NAMES):
        raise ValueError(f"names the unknown family '{part}'. {suggest(part, FAMILY_NAMES)}")
    if not 2 <= len(parts) <= _MOST_PARTS:
        raise ValueError(
            f"must join 2 to {_MOST_PARTS} families with hyphens, such as lognormal-weibull."
        )
    return name


def _auto_as_none(value: Any) -> Any:
    return None if str(value).strip().lower() == "auto" else value


Ascending = Annotated[
    list[Positive],
    Field(min_length=1, max_length=8),
    ONE_OR_MANY,
    AfterValidator(lambda values: sorted(set(values))),
]


class Climate(Model):
    margin: float = Field(3, ge=0.05)
    """The error in a month's mean power that a measuring campaign must detect, kW/m."""
    test_power: Annotated[Fraction, Field(ge=0.5)] = 0.85
    """The probability of detecting it."""
    period_bands: Ascending = [9, 12]
    """The peak periods that divide the roses, s."""
    forecast_years: int = Field(10, ge=1, le=50)
    """How far to forecast the annual power."""


class Distributions(Model):
    families: Annotated[
        list[Annotated[str, one_of(FAMILY_NAMES)]], Field(min_length=1), ONE_OR_MANY
    ] = list(FAMILY_NAMES)
    """The families to fit."""
    mixtures: Annotated[
        list[Annotated[str, AfterValidator(_known_mixture)]], Field(max_length=8), ONE_OR_MANY
    ] = [
        "lognormal-rayleigh",
        "lognormal-weibull",
        "rayleigh-weibull",
    ]
    """Mixtures of two to four families, joined by hyphens."""
    criterion: Annotated[str, one_of(("likelihood", "tail-error"))] = "likelihood"
    """What the fits optimise, and so how they are ranked."""


class Extremes(Model):
    return_periods: Annotated[
        Ascending, AfterValidator(lambda years: _within(years, 0.1, 10_000, "years"))
    ] = [1, 25, 50, 100]
    """In years, for the extremes and the contours."""
    threshold: Annotated[
        Positive | None,
        BeforeValidator(_auto_as_none),
        WithJsonSchema({"type": ["number", "string", "null"]}),
    ] = None
    """The height that defines a storm, m, or `auto`, which is the default."""
    separation_hours: float = Field(48, gt=0, le=1000)
    """Exceedances no farther apart than this are one storm."""
    resamples: int = Field(1000, ge=200, le=20_000)
    """For the confidence intervals."""
    waves: int = Field(1000, ge=10)
    """Waves in a sea state, for the Rayleigh estimate of Hmax."""


def _within(values: list[float], low: float, high: float, unit: str) -> list[float]:
    if values[0] < low or values[-1] > high:
        raise ValueError(f"must lie between {low:g} and {high:,g} {unit}.")
    return values


class Access(Model):
    limits: Ascending = [1.5, 2.0]
    """The significant heights under which a crew can work, m."""
    durations_hours: Annotated[
        Ascending, AfterValidator(lambda hours: _within(hours, 0.5, 720, "hours"))
    ] = [12, 24]
    """How long the work takes."""


class Synthesis(Model):
    years: int = Field(20, ge=2, le=200)
    """The length of each synthetic series."""
    realisations: int = Field(100, ge=1, le=10_000)
    """How many series to generate."""
    seasonal_model: Annotated[str, one_of(("auto", "seven-parameter", "monthly"))] = "auto"
    """`auto` takes the seven-parameter model if it keeps the power of every month."""
    export: int = Field(0, ge=0, le=100)
    """How many of the series to write to `synthetic/` as CSV."""


class Uncertainty(Model):
    """Standard uncertainties, as shares, in place of the computed or assumed ones."""

    measurement: Fraction | None = None
    """Of the mean power."""
    model: Fraction | None = None
    """Of the mean power, from the wave model or from MCP."""
    period_conversion: Fraction | None = None
    """Of a period that is estimated from another."""
    record_length: Fraction | None = None
    """Of the long-term mean, from sampling only some years."""
    interannual: Fraction | None = None
    """Of one year's mean."""
    power_matrix: Fraction | None = None
    """Of a converter's energy."""
    losses: Fraction | None = None
    """Of a converter's energy."""


class Validation(Model):
    data: Data
    """The measurements to hold the modelled `data` against."""


class Mcp(Model):
    data: Data
    """The long record with which to extend the short `data`."""
    method: Annotated[str, one_of(("regression", "quantile"))] = "regression"
    """Variance-preserving regression, or quantile mapping."""
    by_sector: bool = True
    """Fit each 30° sector of the long record apart, where it has enough pairs."""
