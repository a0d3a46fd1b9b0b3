"""Figures and tables of the measure-correlate-predict chapter."""

from reportgen.exhibits.model import Exhibits
from reportgen.sections.data.exhibits import columns_table
from reportgen.sections.study import Results
from reportgen.sections.validation.exhibits import comparison_exhibits
from reportgen.spec.models import Spec


def exhibits(results: Results, spec: Spec) -> Exhibits:
    result = results.mcp
    assert result is not None
    found = comparison_exhibits("mcp", result.held_out, "Predicted", spec.iec.required_class)
    return found | (
        {"mcp-columns": columns_table(result.campaign)} if result.campaign.columns else {}
    )
