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
    points: Annotated[list[Site], Field(max_length=10_000)] = []
    """Study points over one gridded hindcast. Each gets its report, and `site` may be left out."""
    data: Data
    iec: Iec = Iec()
    climate: Climate = Climate()
    distributions: Distributions = Distributions()
    extremes: Extremes = Extremes()
    access: Access = Access()
    synthesis: Synthesis = Synthesis()
    validation: Validation | None = None
    mcp: Mcp | None = None
    devices: Devices = []
    """The converters to assess: names of built-in ones, or mappings."""
    economics: Economics = Economics()
    uncertainty: Uncertainty = Uncertainty()
    report: Report = Report()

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
