"""The requirement matrix."""

from reportgen.exhibits.model import Column, Exhibits, Table, Verbatim
from reportgen.sections.study import Results
from reportgen.spec.models import Spec

_OUTCOMES = {True: "Met", False: "Not met", None: "Not assessed"}
_MARKS = {"unconfirmed": " †", "own": " ‡"}


def exhibits(results: Results, spec: Spec) -> Exhibits:
    verdict = results.iec
    columns = [
        Column("Requirement"),
        Column(f"Class {verdict.required_class} asks for"),
        Column("This study"),
        Column("Outcome"),
    ]
    rows = [
        [
            row.name,
            row.limit + _MARKS.get(row.origin, ""),
            Verbatim(row.value) if row.value and row.key.startswith("model_") else row.value,
            _OUTCOMES[row.met] + (" (advisory)" if row.advisory and not row.met else ""),
        ]
        for row in verdict.requirements
    ]
    return {
        "iec-matrix": Table(columns, rows, style="outcomes long" if len(rows) > 14 else "outcomes")
    }
