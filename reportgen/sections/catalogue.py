"""The list of sections, in the order in which they run."""

from dataclasses import dataclass
from importlib import import_module
from types import ModuleType

from reportgen.sections.needs import Need


@dataclass(frozen=True)
class Section:
    name: str
    needs: tuple[Need, ...] = ()
    after: tuple[str, ...] = ()
    """The sections whose results this one draws on."""
    asked_by: str | None = None
    """The spec key without which the section has no subject, and so is not mentioned."""


SECTIONS = (Section("resource"),)


def module(section: str, part: str) -> ModuleType:
    """A section's `analysis` or `exhibits`, imported only when it is used."""
    return import_module(f"reportgen.sections.{section}.{part}")
