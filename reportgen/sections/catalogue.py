"""The list of sections, in the order in which they run."""

from dataclasses import dataclass
from importlib import import_module
from types import ModuleType

from reportgen.sections.needs import (
    Need,
    every_month,
    given,
    observed_days,
    observed_years,
    periods,
    records,
    time_series,
)
from reportgen.spec.models import Spec


@dataclass(frozen=True)
class Section:
    name: str
    needs: tuple[Need, ...] = ()
    after: tuple[str, ...] = ()
    """The sections whose results this one draws on."""
    asked_by: tuple[str, ...] = ()
    """The spec keys without which the section has no subject, and so is not mentioned."""
    sets_basis: bool = False
    """The other sections and the class verdict rest on it, so it runs first, and always."""

    def has_subject(self, spec: Spec) -> bool:
        return not self.asked_by or any(
            spec.given(key) and getattr(spec, key) for key in self.asked_by
        )


SECTIONS = (
    Section("validation", (given("validation"),), asked_by=("validation",), sets_basis=True),
    Section("mcp", (given("mcp"),), asked_by=("mcp",), sets_basis=True),
    Section("resource"),
    Section("climate", (time_series, periods, every_month("j"))),
    Section("distributions", (time_series, records(300))),
    Section("extremes", (time_series, every_month("hm0"), observed_years(2))),
    Section(
        "contours",
        (time_series, periods, every_month("te"), observed_years(2)),
        after=("extremes",),
    ),
    Section("access", (time_series, observed_days(20))),
    Section("feasibility", (given("devices"), periods), asked_by=("devices", "economics")),
    Section(
        "synthesis",
        (time_series, periods, every_month("te"), observed_years(1)),
        after=("feasibility",),
    ),
    Section(
        "uncertainty", (time_series, periods, every_month("j")), after=("feasibility", "synthesis")
    ),
)


def module(section: str, part: str) -> ModuleType:
    """A section's `analysis` or `exhibits`, imported only when it is used."""
    return import_module(f"reportgen.sections.{section}.{part}")
