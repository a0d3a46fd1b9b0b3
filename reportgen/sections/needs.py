"""What a section needs of the data. Each check gives the reason that it is not met, or None."""

from collections.abc import Callable
from typing import TypeAlias

from reportgen.sections.study import Study

Need: TypeAlias = Callable[[Study], str | None]


def duration(years: float) -> str:
    """A length of record in the unit that a reader expects."""
    days = years * 365.25
    if days < 2:
        return "under two days"
    return f"{days:.0f} days" if years < 1 else f"{years:.1f} years"


def time_series(study: Study) -> str | None:
    return None if study.record.is_series else "It needs a time series of sea states."


def periods(study: Study) -> str | None:
    return None if study.record.share("te") else "It needs a wave period, and the data give none."


def every_month(variable: str) -> Need:
    def check(study: Study) -> str | None:
        covered = int(study.record.covered_months(study.record[variable]).sum())
        if covered < 12:
            return f"It needs data in all twelve months of the year, and the record covers {covered or 'none'}."
        return None

    return check


def observed_years(least: float) -> Need:
    return _observed(least, "a year" if least == 1 else f"{least:g} years")


def observed_days(least: float) -> Need:
    return _observed(least / 365.25, f"{least:g} days")


def _observed(years: float, wanted: str) -> Need:
    def check(study: Study) -> str | None:
        # A few lost records, or the want of a leap day, should not cost a whole section.
        if (observed := study.record.observed_years) < 0.97 * years:
            return f"It needs {wanted} of observations, and the record holds {duration(observed)}."
        return None

    return check


def records(least: int) -> Need:
    def check(study: Study) -> str | None:
        count = len(study.record)
        return (
            f"It needs {least:,} records, and the data hold {count:,}." if count < least else None
        )

    return check


def given(key: str) -> Need:
    subject = "a converter to assess" if key == "devices" else "a second record"
    return lambda study: (
        None if getattr(study.spec, key) else f"It needs {subject}.\nAdd '{key}' to the spec."
    )
