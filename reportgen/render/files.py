"""A rendered document as the files of the output folder."""

from collections.abc import Collection
from datetime import date

from reportgen.progress import announce
from reportgen.render import pdf, tables
from reportgen.render.document import Document


def document_files(
    document: Document, formats: Collection[str], issued: date, warnings: list[str]
) -> dict[str, bytes]:
    files: dict[str, bytes] = {}
    if "html" in formats or "pdf" in formats:
        files |= {f"figures/{name}.svg": svg for name, svg in document.figures.items()}
        files |= {
            f"tables/{name}.csv": tables.as_csv(table) for name, table in document.tables.items()
        }
    if "xlsx" in formats:
        from reportgen.render.workbook import as_workbook

        files["tables.xlsx"] = as_workbook(document, issued)
    if "pdf" in formats:
        announce("Laying out the PDF")
        try:
            files["report.pdf"] = pdf.to_pdf(document.html)
        except pdf.PangoMissing as missing:
            warnings.append(str(missing))
    if "html" in formats or ("pdf" in formats and "report.pdf" not in files):
        files["report.html"] = document.html.encode()
    return files
