"""Wave-energy resource and feasibility reports from one YAML file.

`build`, `analyse` and the two errors are the public interface; the submodules are internal.
"""

from typing import TYPE_CHECKING, Any

from reportgen.errors import InputError, ReportgenError
from reportgen.version import __version__

if TYPE_CHECKING:
    from reportgen.pipeline import analyse, build

__all__ = ["InputError", "ReportgenError", "__version__", "analyse", "build"]


def __getattr__(name: str) -> Any:
    # Loaded on first use, so that `reportgen --help` does not wait for pandas.
    if name in ("analyse", "build"):
        from reportgen import pipeline

        return getattr(pipeline, name)
    raise AttributeError(f"module 'reportgen' has no attribute {name!r}")
