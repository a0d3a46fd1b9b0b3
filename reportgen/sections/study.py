"""What a section is given, and what all of them together produce."""

from __future__ import annotations

import zlib
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from reportgen.record.description import Description
from reportgen.record.model import Record
from reportgen.serialise import PLOT_ONLY, optional, plain
from reportgen.spec.models import Spec

if TYPE_CHECKING:
    from reportgen.sections.access.analysis import Access
    from reportgen.sections.climate.analysis import Climate
    from reportgen.sections.contours.analysis import Contours
    from reportgen.sections.distributions.analysis import Distributions
    from reportgen.sections.extremes.analysis import Extremes
    from reportgen.sections.feasibility.analysis import Feasibility
    from reportgen.sections.iec.analysis import Verdict
    from reportgen.sections.mcp.analysis import Mcp
    from reportgen.sections.resource.analysis import Resource
    from reportgen.sections.synthesis.analysis import Synthesis
    from reportgen.sections.uncertainty.analysis import Uncertainty
    from reportgen.sections.validation.analysis import Validation

RESULTS_VERSION = 1


@dataclass(frozen=True)
class Assumption:
    """A value that the results rest on, and whether the spec gave it."""

    topic: str
    name: str
    value: str
    given: bool
    source: str | None = None


@dataclass(frozen=True)
class Place:
    name: str
    latitude: float
    longitude: float
    depth: float


@dataclass
class Results:
    """Every number in a report. A section that did not run is None."""

    site: Place
    data: Description
    record: Record = field(metadata=PLOT_ONLY, repr=False)
    iec: Verdict = field(init=False)
    resource: Resource | None = optional()
    climate: Climate | None = optional()
    distributions: Distributions | None = optional()
    extremes: Extremes | None = optional()
    contours: Contours | None = optional()
    access: Access | None = optional()
    feasibility: Feasibility | None = optional()
    synthesis: Synthesis | None = optional()
    uncertainty: Uncertainty | None = optional()
    validation: Validation | None = optional()
    mcp: Mcp | None = optional()
    skipped: dict[str, str] = field(default_factory=dict)
    """For each section that could not run, the reason."""
    warnings: list[str] = field(default_factory=list)
    """The first line of each is for the report's reader. A second tells the author the mend."""
    assumptions: list[Assumption] = field(default_factory=list)

    def to_dict(self) -> dict[str, Any]:
        """The contents of `results.json`."""
        return {"version": RESULTS_VERSION, **plain(self)}


@dataclass(frozen=True)
class Study:
    """The spec, the results so far, and the files that they have drawn on."""

    spec: Spec
    folder: Path
    results: Results
    inputs: list[Path]
    offline: bool

    @property
    def record(self) -> Record:
        return self.results.record

    def rng(self, purpose: str, index: int = 0) -> np.random.Generator:
        """A random stream of its own for each purpose, so that one section never shifts another."""
        return np.random.default_rng([self.spec.report.seed, zlib.crc32(purpose.encode()), index])

    def assume(
        self, topic: str, name: str, value: str, given: bool, source: str | None = None
    ) -> None:
        self.results.assumptions.append(Assumption(topic, name, value, given, source))
