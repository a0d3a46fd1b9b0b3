"""The site spec as a whole."""

from typing import Annotated

from pydantic import Field

from reportgen.resources import config
from reportgen.spec.analyses import Access, Climate, Distributions, Extremes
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
    data: Data
    iec: Iec = Iec()
    climate: Climate = Climate()
    distributions: Distributions = Distributions()
    extremes: Extremes = Extremes()
    access: Access = Access()
    devices: Devices = []
    """The converters to assess: names of built-in ones, or mappings."""
    economics: Economics = Economics()
    report: Report = Report()
