"""The site spec as a whole."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from reportgen.resources import config
from reportgen.spec.analyses import (
    Access,
    Climate,
    Distributions,
    Extremes,
    Mcp,
    Synthesis,
    Uncertainty,
    Validation,
)
from reportgen.spec.base import Latitude, Longitude, Model, Share, Text, one_of
from reportgen.spec.data import Data
from reportgen.spec.feasibility import Devices, Economics
from reportgen.spec.report import Report

ClassLimits = Annotated[list[Share | None], Field(min_length=3, max_length=3)]


class Site(Model):
    name: Text
    """The site's name, printed as written."""
    latitude: Latitude
    """Degrees north, or degrees and minutes with N or S."""
    longitude: Longitude
    """Degrees east, or degrees and minutes with E or W."""
    depth: float = Field(gt=0, le=11_000)
    """Mean water depth, m."""
    description: Text | None = None
    """A paragraph on the site, for the report."""


class Iec(Model):
    required_class: int = Field(1, alias="class", ge=1, le=3)
    """The class required of this study: 1 reconnaissance, 2 feasibility, 3 design."""
    limits: dict[Annotated[str, one_of(tuple(config("iec")["limits"]))], ClassLimits] = {}
    """Replacements for the limits in `configs/iec.yaml`: three values, for classes 1, 2 and 3."""
    confirmed: bool = False
    """True once you have checked the built-in limits against your copy of the standard."""


class Spec(Model):
    """A reportgen site spec."""

    extends: str | None = None
    """A spec of shared defaults. This file's keys win."""
    site: Site
    """The name, latitude, longitude and depth of the site."""
    points: Annotated[list[Site], Field(max_length=10_000)] = []
    """Study points over one gridded hindcast. Each gets its report, and `site` may be left out."""
    data: Data
    """Exactly one of files, ndbc, sea_state, scatter and demo, and how to read it."""
    iec: Iec = Iec()
    """The class check."""
    climate: Climate = Climate()
    """Variability, trend, forecast and the length of a campaign."""
    distributions: Distributions = Distributions()
    """The laws fitted to height and period."""
    extremes: Extremes = Extremes()
    """Return values and contours."""
    access: Access = Access()
    """Weather windows."""
    synthesis: Synthesis = Synthesis()
    """Synthetic sea states."""
    validation: Validation | None = None
    """Holds a modelled `data` against measurements."""
    mcp: Mcp | None = None
    """Extends a short `data` by measure-correlate-predict."""
    devices: Devices = []
    """The converters to assess: names of built-in ones, or mappings."""
    economics: Economics = Economics()
    """Costs, tariff and plants."""
    uncertainty: Uncertainty = Uncertainty()
    report: Report = Report()
    """The document."""

    @model_validator(mode="after")
    def _one_comparison(self) -> Self:
        if self.validation and self.mcp:
            raise ValueError(
                "has both 'validation', for modelled data, and 'mcp', for measured data. Keep one."
            )
        if self.validation and self.data.kind == "measured":
            raise ValueError(
                "validates 'data', whose kind is measured. Put the model under 'data'."
            )
        return self
