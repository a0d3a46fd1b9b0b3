"""The PDF, by WeasyPrint."""

import contextlib
import io
import logging
import sys

from reportgen.errors import InputError, ReportgenError

_INSTALL = {
    "darwin": "brew install pango",
    "win32": "pacman -S mingw-w64-ucrt-x86_64-pango (in MSYS2)",
}
_INSTALL_ON_LINUX = "sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0"


class PangoMissing(ReportgenError):
    def __init__(self) -> None:
        command = _INSTALL.get(sys.platform, _INSTALL_ON_LINUX)
        super().__init__(
            f"No PDF was written, only the HTML, because Pango is missing. Install it with: {command}"
        )


class _Failures(logging.Handler):
    """WeasyPrint only logs a missing image, and goes on without it."""

    def __init__(self) -> None:
        super().__init__(logging.ERROR)
        self.messages: list[str] = []

    def emit(self, record: logging.LogRecord) -> None:
        self.messages.append(record.getMessage()[:300])


def to_pdf(html: str) -> bytes:
    try:
        with contextlib.redirect_stdout(io.StringIO()):  # it prints advice of its own
            import weasyprint
    except OSError:
        raise PangoMissing from None

    failures, logger = _Failures(), logging.getLogger("weasyprint")
    logger.addHandler(failures)
    try:
        # Everything is embedded by now, so no file and no address is ever needed.
        fetcher = weasyprint.urls.URLFetcher(allowed_protocols=["data"])
        pdf: bytes = weasyprint.HTML(string=html, url_fetcher=fetcher).write_pdf()
    finally:
        logger.removeHandler(failures)
    if failures.messages:
        raise InputError(
            f"The PDF would be incomplete: {failures.messages[0]}. "
            "In a template, embed a file of the theme with {{ asset('name.png') }}."
        )
    return pdf
