"""The `report` part of the spec: what the document holds and how it is labelled."""

from typing import Annotated

from pydantic import Field

from reportgen.spec.base import ONE_OR_MANY, Day, Model, Text, one_of

SECTION_NAMES = (
    "validation", "mcp", "resource", "climate", "distributions", "extremes", "contours", "access",
    "feasibility", "synthesis", "uncertainty",
)  # fmt: skip
FORMATS = ("html", "pdf", "json")

SectionName = Annotated[str, one_of(SECTION_NAMES)]


class Report(Model):
    title: Text | None = None
    """The title on the cover."""
    audience: Annotated[str, one_of(("technical", "regulator", "investor"))] = "technical"
    """Who the document is written for. The results are the same."""
    client: Text | None = None
    """Whom the report is for."""
    author: Text | None = None
    """Who wrote it."""
    reference: Text | None = None
    """The document's number."""
    revision: Text | None = None
    """The document's revision."""
    date: Day | None = None
    """The date of issue. By default the day of the build."""
    theme: str | None = None
    """The folder of an organisation's theme."""
    formats: Annotated[list[Annotated[str, one_of(FORMATS)]], ONE_OR_MANY] = ["html", "pdf"]
    """What to write. `results.json` is always written."""
    sections: Annotated[list[SectionName], ONE_OR_MANY] | None = None
    """Run only these sections and what they need, and print them in this order."""
    seed: int = Field(1, ge=0)
    """Seed of every random draw."""
